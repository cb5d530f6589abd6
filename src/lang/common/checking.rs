//! Steps and errors that every checker has.

use super::Name;
use crate::diagnostic::Diagnostic;
use crate::hir::{Expr, Stmt};
use crate::source::Span;
use crate::vocab::ErrorClass;

/// All of the results, or none. Unlike `collect`, it goes on after a failure, to report the rest.
pub(crate) fn all<T>(results: impl IntoIterator<Item = Option<T>>) -> Option<Vec<T>> {
    let results: Vec<_> = results.into_iter().collect();
    results.into_iter().collect()
}

/// "1 field", "2 fields".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The error for two declarations of `name`, at whichever comes later.
pub(crate) fn declared_twice(name: &str, one: Span, other: Span) -> Diagnostic {
    Diagnostic::error(one.max(other), format!("`{name}` is declared twice"))
        .secondary(one.min(other), "first declared here")
}

/// What stands at the `end` of a function that must return a value.
pub(crate) fn missing_return(function: &Name, end: Span) -> Stmt {
    let message =
        format!("the function `{}` reached its end without returning a value", function.text);
    Stmt::Raise { class: ErrorClass::General, message: Expr::str(message, end), span: end }
}
