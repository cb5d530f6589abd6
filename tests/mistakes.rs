//! Snapshots of all that is said about each program under `tests/mistakes/`: its source, and below
//! it the errors and warnings, those of a run included. A snapshot lies beside its program.

mod support;

use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{fs, io};

use libtest_mimic::{Arguments, Trial};
use quadrille::{Diagnostic, Options, Program, Source};

fn main() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/mistakes");
    let trial = |path: PathBuf| {
        Trial::test(support::test_name(&path, &root), move || {
            test(&path);
            Ok(())
        })
    };
    libtest_mimic::run(
        &Arguments::from_args(),
        support::programs(&root).into_iter().map(trial).collect(),
    )
    .exit();
}

fn diagnostics(source: &Source) -> Vec<Diagnostic> {
    let program = match Program::compile(source) {
        Ok(program) => program,
        Err(refusal) => return refusal.diagnostics,
    };
    let options = Options::default().timeout(Duration::from_secs(60));
    let error = program.run(&options, io::empty(), io::sink()).error;
    program.warnings().iter().cloned().chain(error).collect()
}

fn test(path: &Path) {
    let text = fs::read_to_string(path).unwrap();
    let (name, imports) =
        (path.file_name().unwrap().to_string_lossy(), support::import_folder(path));
    let found = diagnostics(&Source::new(name, text.as_str()).imports_from(&imports));
    assert!(!found.is_empty(), "nothing is said about this mistake");

    let reports: Vec<_> = found.iter().map(Diagnostic::to_string).collect();
    let reports = reports.join("\n\n").replace(&*imports.join("").to_string_lossy(), "");
    let snapshot = format!("{}\n\n----\n\n{reports}", text.trim_end());
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(path.parent().unwrap());
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    settings
        .bind(|| insta::assert_snapshot!(path.file_stem().unwrap().to_str().unwrap(), snapshot));
}
