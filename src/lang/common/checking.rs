//! Steps and errors that every checker has.

use super::Name;
use crate::diagnostic::Diagnostic;
use crate::hir::{Expr, Function, Place, Stmt};
use crate::source::Span;
use crate::vocab::ErrorClass;

/// All of the results, or none. Unlike `collect`, it goes on after a failure, to report the rest.
pub(crate) fn all<T>(results: impl IntoIterator<Item = Option<T>>) -> Option<Vec<T>> {
    let results = results.into_iter();
    let (mut found, mut count) = (Vec::with_capacity(results.size_hint().0), 0);
    found.extend(results.inspect(|_| count += 1).flatten());
    (found.len() == count).then_some(found)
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

/// The name of a type in a sentence: "an `int`", "a `str`".
pub(crate) fn with_article(name: &str) -> String {
    let has_vowel =
        name.starts_with(['a', 'e', 'i', 'o', 'A', 'E', 'I', 'O']) || name.starts_with("un");
    format!("{} `{name}`", if has_vowel { "an" } else { "a" })
}

/// The value of the first of `arms` whose condition holds, or else `otherwise`: `a ? b : c ? d : e`.
/// A long run is a statement, which is flat.
pub(crate) fn first_that_holds(
    function: &mut Function,
    arms: Vec<(Expr, Expr)>,
    otherwise: Expr,
    span: Span,
) -> Expr {
    const MOST_NESTED: usize = 4;
    if arms.len() <= MOST_NESTED {
        let choose = |rest, (condition, value)| Expr::choose(condition, value, rest, span);
        return arms.into_iter().rfold(otherwise, choose);
    }
    let ty = otherwise.ty.clone();
    let chosen = function.add_temporary(ty.clone());
    let choose = |value| vec![Stmt::Assign(Place::Local(chosen), value)];
    let arms = arms.into_iter().map(|(condition, value)| (condition, choose(value))).collect();
    let choice = Stmt::If { arms, otherwise: choose(otherwise) };
    function.read(chosen, span).after(vec![Stmt::Let(chosen, Expr::zero(ty, span)), choice])
}

/// The error for a call of any function with too few or too many arguments.
pub(crate) fn wrong_argument_count(
    name: &str,
    expected: usize,
    given: usize,
    call: Span,
) -> Diagnostic {
    let expected = counted(expected, "argument");
    Diagnostic::error(call, format!("`{name}` takes {expected}, but is given {given}"))
}
