//! `quadrille check`

use std::path::Path;

use quadrille::{Diagnostic, Program, Severity};
use serde_json::{Value, json};

use super::args::{CheckArguments, CheckFormat};
use super::load::{self, Unreadable};
use super::{Done, UNREADABLE, console};

pub fn check(arguments: &CheckArguments) -> Done {
    let mut entries = Vec::new();
    let mut worst = 0;
    for path in &arguments.files {
        let checked =
            load::source(path, &arguments.reading).map(|source| match Program::compile(&source) {
                Ok(program) => (0, program.warnings().to_vec()),
                Err(refusal) => (refusal.exit_status(), refusal.diagnostics),
            });
        worst = worst.max(checked.as_ref().map_or(UNREADABLE, |(status, _)| *status));
        match (arguments.format, checked) {
            (CheckFormat::Text, Ok((_, diagnostics))) => console::show(&diagnostics),
            (CheckFormat::Text, Err(unreadable)) => _ = unreadable.report(),
            (CheckFormat::Json, Ok((_, diagnostics))) => {
                entries.extend(diagnostics.iter().map(entry))
            }
            (CheckFormat::Json, Err(unreadable)) => {
                entries.push(unreadable_entry(path, &unreadable))
            }
        }
    }
    if arguments.format == CheckFormat::Json {
        console::print(format!("{:#}\n", Value::Array(entries)))?;
    }
    super::done(worst)
}

fn entry(diagnostic: &Diagnostic) -> Value {
    let at = diagnostic.location();
    json!({
        "file": at.file,
        "line": at.line,
        "column": at.column,
        "end_line": at.end_line,
        "end_column": at.end_column,
        "severity": if diagnostic.severity() == Severity::Error { "error" } else { "warning" },
        "message": diagnostic.message(),
        "help": diagnostic.help(),
    })
}

fn unreadable_entry(path: &Path, unreadable: &Unreadable) -> Value {
    json!({
        "file": load::name(path),
        "line": 1,
        "column": 1,
        "end_line": 1,
        "end_column": 1,
        "severity": "error",
        "message": unreadable.message,
        "help": unreadable.help,
    })
}
