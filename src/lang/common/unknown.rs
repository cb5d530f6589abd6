//! Reports the names that mean nothing where they stand.

use ecow::EcoString;
use rustc_hash::FxHashSet;

use super::Scopes;
use super::foreign::Advice;
use super::suggest;
use super::syntax::Damage;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::Span;

/// The unknown names of one function. Each is one mistake, however often it is used there.
#[derive(Default)]
pub(crate) struct UnknownNames(FxHashSet<EcoString>);

impl UnknownNames {
    /// Whether to report this use of `name`: it is the first, a syntax error is not to blame, and the
    /// error would be shown. Ask before working out any help, which reads every name in scope.
    pub fn is_news(&mut self, name: &str, diagnostics: &Diagnostics, damage: &Damage) -> bool {
        !diagnostics.is_full() && !damage.may_have_lost(name) && self.0.insert(name.into())
    }

    /// Says nothing of a name that another error accounts for.
    pub fn excuse(&mut self, name: &str) {
        self.0.insert(name.into());
    }

    /// Reports the next use of `name` too.
    pub fn forget(&mut self, name: &str) {
        self.0.remove(name);
    }
}

pub(crate) fn undeclared(name: &str, span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("`{name}` is not declared"))
}

pub(crate) fn used_before_declaration(name: &str, span: Span, declared: Span) -> Diagnostic {
    Diagnostic::error(span, format!("`{name}` is used before it is declared"))
        .secondary(declared, "declared here")
}

/// The likeliest account of an unknown `name`: that its block has ended, that it is `foreign`, that it
/// misspells a name in `scopes` or one of the `others`, or that it is a letter without its quotes.
pub(crate) fn guess<'n, T>(
    name: &str,
    scopes: &'n Scopes<T>,
    foreign: &Advice,
    others: impl IntoIterator<Item = &'n str>,
) -> Option<String> {
    (scopes.help_if_ended(name))
        .or_else(|| foreign.on(name))
        .or_else(|| suggest::did_you_mean(name, scopes.names().chain(others)))
        .or_else(|| suggest::unquoted_letter(name))
}
