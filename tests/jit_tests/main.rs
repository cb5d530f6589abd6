//! Runs every program under `jit-tests/` in every tier, and holds it to its comments.

mod expectations;
#[path = "../support/mod.rs"]
mod support;

use std::fs;
use std::path::Path;

use libtest_mimic::{Arguments, Trial};
use quadrille::{Diagnostic, Ending, Options, Outcome, Program, Source, Tier};

use expectations::Expectations;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Mode {
    Interpreted,
    Compiled,
    TieringUp,
    CollectingEagerly,
}

impl Mode {
    const ALL: [Self; 4] =
        [Self::Interpreted, Self::Compiled, Self::TieringUp, Self::CollectingEagerly];

    fn apply(self, options: Options) -> Options {
        match self {
            Self::Interpreted => options.tier(Tier::Interp),
            Self::Compiled => options.tier(Tier::Jit),
            Self::TieringUp => options.hot(2),
            Self::CollectingEagerly => options.hot(2).collect_eagerly(),
        }
    }
}

fn main() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("jit-tests");
    let trial = |path: std::path::PathBuf| {
        Trial::test(support::test_name(&path, &root), move || Ok(test(&path)?))
    };
    libtest_mimic::run(
        &Arguments::from_args(),
        support::programs(&root).into_iter().map(trial).collect(),
    )
    .exit();
}

fn require(holds: bool, complaint: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(complaint()) }
}

fn test(path: &Path) -> Result<(), String> {
    let bytes = fs::read(path).map_err(|error| error.to_string())?;
    let expected = Expectations::read(&String::from_utf8_lossy(&bytes))?;
    let source =
        Source::new(path.to_string_lossy(), bytes).imports_from(support::import_folder(path));
    let program = match Program::compile(&source.strict(expected.strict)) {
        Ok(program) => program,
        Err(refusal) => return check_diagnostics(&refusal.diagnostics, &expected),
    };
    check_diagnostics(program.warnings(), &expected)?;

    let mut first_error = None;
    for mode in Mode::ALL {
        let mut output = Vec::new();
        let outcome = program.run(
            &mode.apply(expected.options.clone()),
            expected.input.as_bytes(),
            &mut output,
        );
        check_run(&outcome, &String::from_utf8_lossy(&output), &expected)
            .and_then(|()| check_tier(&outcome, mode, &expected))
            .map_err(|complaint| format!("{mode:?}: {complaint}"))?;

        // Where the clock stops a program is not the program's doing.
        let error = outcome
            .error
            .filter(|_| outcome.ending != Ending::TimedOut)
            .map(|error| error.to_string())
            .unwrap_or_default();
        let first = first_error.get_or_insert_with(|| error.clone());
        require(*first == error, || {
            format!("the tiers differ.\nInterpreted:\n{first}\n{mode:?}:\n{error}")
        })?;
    }
    Ok(())
}

fn check_diagnostics(found: &[Diagnostic], expected: &Expectations) -> Result<(), String> {
    let mut unmet: Vec<_> = expected.diagnostics.iter().collect();
    for diagnostic in found {
        let index = unmet.iter().position(|expected| expected.matches(diagnostic));
        unmet.remove(index.ok_or_else(|| format!("not expected:\n{diagnostic}"))?);
    }
    require(unmet.is_empty(), || format!("expected, but not reported: {unmet:?}"))
}

fn check_run(outcome: &Outcome, output: &str, expected: &Expectations) -> Result<(), String> {
    match (&outcome.error, &expected.runtime_error) {
        (None, None) => {}
        (Some(error), Some(expected)) if expected.matches(error) => {}
        (Some(error), expected) => return Err(format!("expected {expected:?}, but got\n{error}")),
        (None, Some(expected)) => return Err(format!("expected {expected:?}, but it finished")),
    }
    require(output == expected.output, || {
        format!("\n printed {output:?}\nexpected {:?}", expected.output)
    })?;
    let (status, leaked) = (outcome.exit_status(), outcome.statistics.leaked_objects);
    require(status == expected.exit_status(), || format!("exit status {status}"))?;
    require(leaked == 0, || format!("{leaked} objects were left on the heap"))
}

fn check_tier(outcome: &Outcome, mode: Mode, expected: &Expectations) -> Result<(), String> {
    let compiled: Vec<_> = outcome.statistics.compilations.iter().map(|done| done.unit).collect();
    let entered = outcome.statistics.compiled_entries > 0;
    let as_it_should = match mode {
        Mode::Interpreted => compiled.is_empty() && !entered,
        Mode::Compiled => entered,
        Mode::TieringUp | Mode::CollectingEagerly => {
            expected.compiles.iter().all(|unit| entered && compiled.contains(unit))
        }
    };
    require(as_it_should && outcome.jit_unavailable.is_none(), || {
        format!(
            "compiled {compiled:?}; entered machine code: {entered}; compiler's trouble: {:?}",
            outcome.jit_unavailable
        )
    })
}
