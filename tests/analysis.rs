//! What each front end keeps for tools: tokens, symbols and references, with errors or without.

mod support;

use std::collections::BTreeSet;
use std::path::Path;
use std::{fs, io};

use quadrille::{Analysis, Location, Options, Program, Source, SymbolKind, TokenCategory};

fn analyse(name: &str, text: &str) -> Analysis {
    Source::new(name, text).analyse().unwrap()
}

/// A line for each symbol: its kind, name and type, the line that defines it, and those that use it.
fn symbols(analysis: &Analysis) -> Vec<String> {
    let written = analysis.symbols().map(|symbol| {
        let owner = symbol.owner.map(|owner| format!("{owner}.")).unwrap_or_default();
        let ty = symbol.ty.map(|ty| format!(": {ty}")).unwrap_or_default();
        let uses: Vec<_> = symbol.references.iter().map(|at| at.line).collect();
        format!(
            "{:?} {owner}{}{ty} at {} used {uses:?}",
            symbol.kind, symbol.name, symbol.definition.line
        )
    });
    written.collect()
}

/// Each program of the suite, correct or not, with its analysis.
fn suite() -> impl Iterator<Item = (Source, String, Analysis)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folders = ["jit-tests", "tests/mistakes", "examples", "benches"];
    folders.into_iter().flat_map(|folder| support::programs(&root.join(folder))).filter_map(
        |path| {
            let text = fs::read_to_string(&path).ok()?;
            let source = Source::new(path.to_string_lossy(), text.as_str())
                .imports_from(support::import_folder(&path));
            let analysis = source.analyse().ok()?;
            Some((source, text, analysis))
        },
    )
}

fn place(at: &Location) -> (String, usize, usize) {
    (at.file.clone(), at.end_line, at.end_column)
}

#[test]
fn the_tokens_and_comments_are_all_of_the_text() {
    let visible = |text: &str| {
        text.replace(|it: char| it.is_whitespace() || matches!(it, '\u{200B}' | '\u{FEFF}'), "")
    };
    for (_, text, analysis) in suite().filter(|it| !it.1.starts_with("#!")) {
        let Some(first) = analysis.tokens().next().map(|token| token.location.file) else {
            continue;
        };
        let tokens = analysis.tokens().filter(|token| token.location.file == first);
        assert_eq!(
            visible(&tokens.map(|token| token.text).collect::<String>()),
            visible(&text),
            "{first}"
        );
    }
}

#[test]
fn every_use_of_a_name_that_a_correct_program_defines_is_recorded() {
    let (mut checked, mut missed) = (0, Vec::new());
    for (_, text, analysis) in suite().filter(|it| it.2.diagnostics().is_empty()) {
        let (mut names, mut known) = (BTreeSet::new(), BTreeSet::new());
        for symbol in analysis.symbols() {
            known.extend(
                symbol
                    .references
                    .iter()
                    .chain([&symbol.definition])
                    .map(|at| (place(at), symbol.name.trim_start_matches('~'))),
            );
            names.insert(symbol.name);
            assert!(
                symbol.ty.is_some()
                    || !matches!(symbol.kind, SymbolKind::Variable | SymbolKind::Function)
                    || text.contains("foreach"),
                "{symbol:?}"
            );
        }
        for token in analysis
            .tokens()
            .filter(|it| it.category == TokenCategory::Name && names.contains(it.text))
        {
            checked += 1;
            if !known.contains(&(place(&token.location), token.text)) {
                missed.push(format!("{} {}", token.location, token.text));
            }
        }
    }
    assert!(checked > 5000, "only {checked} names were found");
    assert_eq!(missed, [""; 0]);
}

#[test]
fn an_analysis_has_the_diagnostics_and_the_program_of_a_plain_run() {
    let printed = |program: &Program| {
        let mut output = Vec::new();
        let outcome = program.run(&Options::default(), io::empty(), &mut output);
        (output, outcome.error.map(|error| error.to_string()))
    };
    for (source, text, analysis) in suite() {
        let plain = Program::compile(&source);
        let diagnostics =
            plain.as_ref().map_or_else(|refusal| &*refusal.diagnostics, Program::warnings);
        assert_eq!(format!("{:?}", analysis.diagnostics()), format!("{diagnostics:?}"));
        assert_eq!(analysis.program().is_some(), plain.is_ok());
        // The others may run for long, or need limits.
        if text.contains(" expect")
            && !text.contains(" options: ")
            && let (Some(recorded), Ok(plain)) = (analysis.program(), &plain)
        {
            assert_eq!(printed(recorded), printed(plain), "{text}");
        }
    }
}
