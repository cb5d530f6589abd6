//! Runs every program in `README.md` and `docs/`, and checks what the page says it does.
//!
//! A program is a fenced block marked with its language: `lexor`, `square`, `lucas` or `luseed`.
//! The blocks that follow it, up to the next program or heading, describe its run:
//!
//! - `input`: what it reads;
//! - `output`: all that it prints, give or take white space at the ends of lines and of the whole;
//! - `error`: its errors and warnings, exactly. Without one there must be none.
//!
//! A second word after the language names the file, as in `luseed shapes.lusd`; later programs of the
//! page can import it. The default is `example` with the language's extension. Mark what is not a
//! whole program as `text`.

use std::fs;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use libtest_mimic::{Arguments, Failed, Trial};
use quadrille::{Language, Options, Program, Source, Tier};

#[derive(Default)]
struct Example {
    line: usize,
    file: String,
    text: String,
    input: String,
    output: String,
    error: String,
}

fn main() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let docs = fs::read_dir(root.join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut pages: Vec<_> =
        docs.filter(|path| path.extension().is_some_and(|it| it == "md")).collect();
    pages.push(root.join("README.md"));
    pages.sort();

    let mut trials = Vec::new();
    for page in pages {
        let examples = Arc::new(examples(&fs::read_to_string(&page).unwrap()));
        for index in 0..examples.len() {
            let name =
                format!("{}:{}", page.strip_prefix(root).unwrap().display(), examples[index].line);
            let examples = Arc::clone(&examples);
            trials.push(Trial::test(name, move || test(&examples[index], &examples[..index])));
        }
    }
    assert!(!trials.is_empty(), "no program was found in the manual");
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn examples(page: &str) -> Vec<Example> {
    let mut examples: Vec<Example> = Vec::new();
    let mut in_example = false;
    let mut lines = page.lines().zip(1..);
    while let Some((line, number)) = lines.next() {
        in_example &= !line.starts_with('#');
        let Some(info) = line.trim_start().strip_prefix("```") else { continue };
        let inside = lines.by_ref().map(|(line, _)| line).take_while(|line| line.trim() != "```");
        let text: String = inside.flat_map(|line| [line, "\n"]).collect();
        let (kind, name) =
            info.split_once(' ').map_or((info, None), |(kind, name)| (kind, Some(name)));
        if let Some(language) = Language::ALL.iter().find(|language| language.id() == kind) {
            let file = name.map_or(format!("example.{}", language.extensions()[0]), str::to_owned);
            examples.push(Example { line: number, file, text, ..Example::default() });
            in_example = true;
            continue;
        }
        match (kind, examples.last_mut().filter(|_| in_example)) {
            ("input", Some(example)) => example.input += &text,
            ("output", Some(example)) => example.output += &text,
            ("error", Some(example)) => example.error += &text,
            ("input" | "output" | "error", None) => {
                panic!("line {number}: `{kind}` follows no program")
            }
            _ => {}
        }
    }
    examples
}

fn same(what: &str, found: &str, shown: &str) -> Result<(), Failed> {
    if found.trim_end().lines().map(str::trim_end).eq(shown.trim_end().lines().map(str::trim_end)) {
        return Ok(());
    }
    Err(format!("the {what} is\n{found}\nbut the page shows\n{shown}").into())
}

fn test(example: &Example, earlier: &[Example]) -> Result<(), Failed> {
    let folder = tempfile::tempdir()?;
    for module in earlier {
        fs::write(folder.path().join(&module.file), &module.text)?;
    }
    let source = Source::new(&example.file, example.text.as_str()).imports_from(folder.path());
    let program = match Program::compile(&source) {
        Ok(program) => program,
        Err(refusal) => {
            return same("error", &refusal.to_string(), &example.error).and(same(
                "output",
                "",
                &example.output,
            ));
        }
    };
    for tier in [Tier::Auto, Tier::Jit] {
        let mut output = Vec::new();
        let options = Options::default().tier(tier).timeout(Duration::from_secs(120));
        let outcome = program.run(&options, example.input.as_bytes(), &mut output);
        let reports: Vec<_> =
            program.warnings().iter().chain(&outcome.error).map(ToString::to_string).collect();
        same("error", &reports.join("\n\n"), &example.error)?;
        same("output", &String::from_utf8_lossy(&output), &example.output)?;
    }
    Ok(())
}
