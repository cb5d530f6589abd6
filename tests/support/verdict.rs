//! What must hold of any text at all. The fuzzers use this file too.

use std::time::Duration;

use quadrille::{Diagnostic, Ending, Options, Program, Severity, Source, Tier};

/// A damaged loop may never end.
const TIME_LIMIT: Duration = Duration::from_millis(200);

/// The source is either refused with an error, or it runs alike in both tiers and leaks nothing. Every
/// diagnostic can be shown, and has a position within `lines` if it is in the file `name`.
///
/// Says whether the program was run to an end in both tiers.
pub fn judge(source: &Source, name: &str, lines: usize) -> bool {
    let program = Program::compile(source);
    let diagnostics = program.as_ref().map_or_else(|it| &*it.diagnostics, Program::warnings);
    for found in diagnostics {
        let (at, report) = (found.location(), found.to_string());
        assert!(at.file != name || at.line <= lines, "{report}");
        assert!(report.contains(&at.to_string()), "{at} is not in\n{report}");
    }
    let has_error = diagnostics.iter().any(|found| found.severity() == Severity::Error);
    assert_eq!(has_error, program.is_err());

    let Ok(program) = program else { return false };
    let Some(interpreted) = run(&program, Tier::Interp) else { return false };
    run(&program, Tier::Jit).inspect(|compiled| assert_eq!(*compiled, interpreted)).is_some()
}

/// The output, error and exit status, unless a limit stopped the run.
fn run(program: &Program, tier: Tier) -> Option<(String, Option<String>, u8)> {
    let options = Options::default().tier(tier).timeout(TIME_LIMIT).max_memory(64 << 20);
    let options = options.seed(1).clock(|| std::time::Duration::ZERO);
    let mut output = Vec::new();
    let outcome = program.run(&options, "1 2 3\n4\n5\n".as_bytes(), &mut output);
    if matches!(outcome.ending, Ending::TimedOut | Ending::OutOfMemory) {
        return None;
    }
    assert_eq!(outcome.statistics.leaked_objects, 0);
    assert_eq!(outcome.statistics.compiled_entries > 0, tier == Tier::Jit);
    let error = outcome.error.as_ref().map(Diagnostic::to_string);
    Some((String::from_utf8_lossy(&output).into_owned(), error, outcome.exit_status()))
}
