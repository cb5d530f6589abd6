//! A syntax error should hide no other error, and cause no false one.
//!
//! Both are tried on the correct programs of the test suite, with one slip made in each at random.
//! `QUADRILLE_DAMAGE_ROUNDS=100` makes a longer run.

mod support;

use std::path::{Path, PathBuf};
use std::{env, fs};

use fastrand::Rng;
use quadrille::{Diagnostic, Language, Program, Refusal, Severity, Source, TokenCategory};

const STRAYS: &[&str] = &["(", ")", "[", "]", "{", "}", "\"", ";", ",", ":", "=", "+", "?", "@"];

/// A program with no errors, and where its tokens lie in its text.
struct Sample {
    path: PathBuf,
    text: String,
    tokens: Vec<(std::ops::Range<usize>, TokenCategory)>,
}

impl Sample {
    fn all() -> Vec<Self> {
        let root = Path::new(env!("CARGO_MANIFEST_DIR"));
        let folders = ["jit-tests", "examples", "benches"]
            .map(|folder| support::programs(&root.join(folder)));
        folders.into_iter().flatten().filter_map(Self::read).collect()
    }

    fn read(path: PathBuf) -> Option<Self> {
        let text = fs::read_to_string(&path)
            .ok()
            .filter(|text| text.is_ascii() && !text.contains('\r'))?;
        let mut sample = Self { path, text, tokens: Vec::new() };
        let analysis = sample.source(&sample.text).analyse().unwrap();
        let starts: Vec<_> =
            [0].into_iter().chain(sample.text.match_indices('\n').map(|it| it.0 + 1)).collect();
        for token in analysis
            .tokens()
            .filter(|it| it.location.file == "sample" && it.category != TokenCategory::Comment)
        {
            let start = starts[token.location.line - 1] + token.location.column - 1;
            sample.tokens.push((start..start + token.text.len(), token.category));
        }
        (analysis.diagnostics().is_empty() && !sample.tokens.is_empty()).then_some(sample)
    }

    fn source(&self, text: &str) -> Source {
        Source::new("sample", text)
            .language(Language::from_path(&self.path).unwrap())
            .imports_from(support::import_folder(&self.path))
    }

    /// The text with one token lost, doubled, misspelt or joined by a stray one.
    fn slip(&self, text: &str, random: &mut Rng) -> String {
        let (range, category) = self.tokens[random.usize(..self.tokens.len())].clone();
        let (token, mut text) = (&self.text[range.clone()], text.to_owned());
        let stray = STRAYS[random.usize(..STRAYS.len())];
        match random.u8(..6) {
            0 | 1 => text.replace_range(range, " "),
            2 => text.insert_str(range.start, &format!("{token} ")),
            3 => text.insert_str(range.start, stray),
            // With its name gone for good, a declaration's uses are rightly reported.
            4 if category != TokenCategory::Name => text.replace_range(range, stray),
            _ => text.replace_range(range.start..range.start + 1, " "),
        }
        text
    }
}

fn errors(refusal: Option<Refusal>) -> Vec<Diagnostic> {
    let found = refusal.into_iter().flat_map(|refusal| refusal.diagnostics);
    found.filter(|found| found.severity() == Severity::Error).collect()
}

fn words(text: &str) -> usize {
    text.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty()).count()
}

fn rounds() -> usize {
    env::var("QUADRILLE_DAMAGE_ROUNDS").map_or(6, |rounds| rounds.parse().unwrap())
}

#[test]
fn a_syntax_error_causes_no_error_of_the_checker() {
    let (mut random, mut tried, mut failures) = (Rng::with_seed(1), 0, Vec::new());
    for sample in Sample::all() {
        for _ in 0..rounds() {
            let text = sample.slip(&sample.text, &mut random);
            let source = sample.source(&text);
            let of_parser = errors(source.syntax_tree().err());
            let Some(first) = of_parser.first() else { continue };
            tried += 1;
            let is_new = |error: &&Diagnostic| {
                !of_parser.iter().any(|it| it.to_string() == error.to_string())
            };
            if let Some(error) = source
                .analyse()
                .unwrap()
                .diagnostics()
                .iter()
                .filter(|it| it.severity() == Severity::Error)
                .find(is_new)
            {
                failures.push(format!("---- {}\n{first}\n{error}", sample.path.display()));
            }
        }
    }
    assert!(tried > 1000, "only {tried} slips were syntax errors");
    // What is left are slips that turn one statement into another, which the text cannot show.
    assert!(
        failures.len() * 400 < tried,
        "{} of {tried}:\n{}",
        failures.len(),
        failures.join("\n")
    );
}

#[test]
fn a_syntax_error_seldom_hides_an_unknown_name() {
    let (mut random, mut tried, mut hidden) = (Rng::with_seed(2), 0, Vec::new());
    for sample in Sample::all() {
        let names: Vec<_> = sample.tokens.iter().filter(|it| it.1 == TokenCategory::Name).collect();
        for _ in 0..rounds() {
            let Some((name, _)) = random.choice(&names) else { break };
            let mut text = sample.text.clone();
            text.replace_range(name.clone(), &"q".repeat(name.len()));
            let [unknown] = &errors(Program::compile(&sample.source(&text)).err())[..] else {
                continue;
            };
            let slipped = sample.slip(&text, &mut random);
            // A declaration that has lost its name may have been that of any unknown one.
            let keeps_names = names.iter().all(|(range, _)| slipped.contains(&text[range.clone()]))
                && words(&slipped) >= words(&text);
            if !keeps_names || sample.source(&text).syntax_tree().is_err() {
                continue;
            }
            let source = sample.source(&slipped);
            let of_parser = errors(source.syntax_tree().err());
            let line = unknown.location().line;
            if !unknown.message().contains("`q")
                || of_parser.is_empty()
                || of_parser.iter().any(|it| it.location().line == line)
            {
                continue;
            }
            tried += 1;
            if !errors(Program::compile(&source).err()).iter().any(|it| it.location().line == line)
            {
                hidden.push(format!("---- {}\n{}\n{unknown}", sample.path.display(), of_parser[0]));
            }
        }
    }
    assert!(tried > 500, "only {tried} programs had both errors");
    // What is left are mostly statements that also use a name whose declaration is broken.
    assert!(hidden.len() * 12 < tried, "{} of {tried}:\n{}", hidden.len(), hidden.join("\n"));
}

fn lines_of_errors(name: &str, text: &str) -> Vec<usize> {
    let found = errors(Program::compile(&Source::new(name, text)).err());
    found.iter().map(|error| error.location().line).collect()
}

#[test]
fn a_syntax_error_a_name_error_and_a_type_error_are_reported_together() {
    let lexor =
        "SCRIPT AREA\nSTART SCRIPT\nDECLARE INT n\nPRINT: (n + 1\nPRINT: m\nn = TRUE\nEND SCRIPT";
    assert_eq!(lines_of_errors("a.lxr", lexor), [4, 5, 6]);
    let square = "n: int = 1.\nprint(n + ).\nprint(m).\nn = \"one\".";
    assert_eq!(lines_of_errors("a.sqr", square), [2, 3, 4]);
    let lucas = "int n = 1;\nprint(n + );\nprint(m);\nn = \"one\";";
    assert_eq!(lines_of_errors("a.luc", lucas), [2, 3, 4]);
    let luseed = "int n = 1;\ndisplay(n + );\ndisplay(m);\nn = \"one\";";
    assert_eq!(lines_of_errors("a.lusd", luseed), [2, 3, 4]);
}

#[test]
fn a_broken_declaration_does_not_make_its_uses_errors() {
    let lexor = "SCRIPT AREA\nSTART SCRIPT\nDECLARE INT n = = 1\nPRINT: n + 1\nEND SCRIPT";
    assert_eq!(lines_of_errors("a.lxr", lexor), [3]);
    assert_eq!(lines_of_errors("a.sqr", "n: int = * 1.\nprint(n + 1)."), [1]);
    assert_eq!(lines_of_errors("a.luc", "int n = * 1;\nprint(n + 1);"), [1]);
    assert_eq!(lines_of_errors("a.lusd", "int n = * 1;\ndisplay(n + 1);"), [1]);
}

#[test]
fn three_uses_of_one_undeclared_name_are_one_error() {
    let lexor = format!("SCRIPT AREA\nSTART SCRIPT\n{}END SCRIPT", "PRINT: m\n".repeat(3));
    assert_eq!(lines_of_errors("a.lxr", &lexor), [3]);
    for (name, line) in
        [("a.sqr", "print(m).\n"), ("a.luc", "print(m);\n"), ("a.lusd", "display(m);\n")]
    {
        assert_eq!(lines_of_errors(name, &line.repeat(3)), [1], "{name}");
    }
}
