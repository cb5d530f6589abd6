//! luseed's named errors, and what happens to one that is found before running.

use crate::diagnostic::{Diagnostic, Diagnostics, Severity};
use crate::vocab::{ErrorClass, ErrorClasses};

const NAMES: [(&str, ErrorClass); 14] = [
    ("Exception", ErrorClass::General),
    ("ArithmeticError", ErrorClass::Arithmetic),
    ("OverflowError", ErrorClass::Overflow),
    ("ZeroDivisionError", ErrorClass::ZeroDivision),
    ("FloatingPointError", ErrorClass::Domain),
    ("LookupError", ErrorClass::Lookup),
    ("IndexError", ErrorClass::Index),
    ("TypeError", ErrorClass::Type),
    ("ValueError", ErrorClass::Value),
    ("NameError", ErrorClass::Name),
    ("AttributeError", ErrorClass::Attribute),
    ("SyntaxError", ErrorClass::Syntax),
    ("AssertionError", ErrorClass::Assertion),
    ("KeyboardInterrupt", ErrorClass::Interrupt),
];

pub(super) fn names<'a>() -> impl Iterator<Item = &'a str> {
    NAMES.iter().map(|(name, _)| *name)
}

pub(super) fn named(name: &str) -> Option<ErrorClass> {
    NAMES.iter().find(|(known, _)| *known == name).map(|(_, class)| *class)
}

/// The end of input has no name of its own. It is not a `ValueError`, so that a loop which asks
/// again after one does not ask for ever.
pub(in crate::lang::luseed) fn name_of(class: ErrorClass) -> &'static str {
    NAMES.iter().find(|(_, known)| *known == class).map_or("Exception", |(name, _)| name)
}

/// What a `catch` that names `class` takes.
pub(super) fn covered_by(class: ErrorClass) -> ErrorClasses {
    use ErrorClass::{Arithmetic, Domain, General, Index, Lookup, Overflow, ZeroDivision};
    match class {
        General => ErrorClasses::ORDINARY,
        Arithmetic => [Arithmetic, Overflow, ZeroDivision, Domain].into_iter().collect(),
        Lookup => [Lookup, Index].into_iter().collect(),
        _ => ErrorClasses::default().with(class),
    }
}

/// The errors that the `try`s around a piece of code, in its own function, would catch.
#[derive(Clone, Copy, Default)]
pub(super) struct Caught(ErrorClasses);

impl Caught {
    /// Within one more `try`, whose catches name these errors.
    pub fn within(self, catches: impl IntoIterator<Item = ErrorClass>) -> Self {
        let covered = catches.into_iter().map(covered_by);
        Self(covered.fold(self.0, |all, more| {
            NAMES
                .iter()
                .map(|row| row.1)
                .filter(|&class| more.contains(class))
                .fold(all, ErrorClasses::with)
        }))
    }

    pub fn includes(self, class: ErrorClass) -> bool {
        self.0.contains(class)
    }

    /// Whether such an error would be shown, and so is worth a costly guess at what was meant.
    pub fn would_show(self, class: ErrorClass, diagnostics: &Diagnostics) -> bool {
        diagnostics.has_room_for(if self.includes(class) {
            Severity::Warning
        } else {
            Severity::Error
        })
    }

    /// Reports an error that is certain if its place is reached. It refuses the program, unless the
    /// program is ready to catch it.
    pub fn report(self, class: ErrorClass, mut found: Diagnostic, diagnostics: &mut Diagnostics) {
        found.message = format!("{}: {}", name_of(class), found.message);
        if self.includes(class) {
            found.severity = Severity::Warning;
            found = found.note("the program runs, because a `try` around this catches the error");
        }
        diagnostics.push(found);
    }
}
