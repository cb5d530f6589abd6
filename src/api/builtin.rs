//! The built-in functions, for tools and manuals.

use std::fmt;

use crate::library;
use crate::vocab::Effects;

/// One way to call a built-in function of Square, Lucas and luseed. It prints as a call: `min(a, b)`.
#[derive(Clone, Copy, Debug)]
pub struct Builtin(&'static library::Builtin);

impl Builtin {
    /// All of them, in the order of the manual.
    pub fn all() -> impl Iterator<Item = Self> {
        library::Builtin::all().map(Self)
    }

    /// The name that a program calls it by.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// What a call gives or does, as a phrase in Markdown.
    pub fn summary(self) -> &'static str {
        self.0.summary
    }

    /// Whether its result depends on its arguments alone, and it changes nothing.
    pub fn is_pure(self) -> bool {
        self.0.effects == Effects::None
    }
}

impl fmt::Display for Builtin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = self.0.parameters.iter().map(|&(name, _)| name).collect();
        write!(f, "{}({})", self.0.name, names.join(", "))
    }
}
