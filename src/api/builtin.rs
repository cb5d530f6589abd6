//! The built-in functions, for tools and manuals.

use std::fmt;

use crate::library;
use crate::vocab::Effects;

/// One way to call a built-in function of Square, Lucas and luseed, or one of their constants. It prints
/// as it is used: `min(a, b)`, or `pi`.
#[derive(Clone, Copy, Debug)]
pub struct Builtin {
    row: &'static library::Builtin,
    group: &'static str,
}

impl Builtin {
    /// All of them, in the order of the manual.
    pub fn all() -> impl Iterator<Item = Self> {
        let groups = library::Builtin::groups().iter();
        groups.flat_map(|&(group, rows)| rows.iter().map(move |row| Self { row, group }))
    }

    /// The name that a program uses.
    pub fn name(self) -> &'static str {
        self.row.name
    }

    /// The heading that it stands under in the manual.
    pub fn group(self) -> &'static str {
        self.group
    }

    /// What a call gives or does, as a phrase in Markdown.
    pub fn summary(self) -> &'static str {
        self.row.summary
    }

    /// An expression in Lucas, perhaps after some statements, and how its value prints. The program's one
    /// argument is `40`, and its input is the two lines `12` and `green apples`.
    pub fn example(self) -> (&'static str, &'static str) {
        self.row.example
    }

    /// Whether it changes nothing, and its result depends only on values that cannot change.
    pub fn is_pure(self) -> bool {
        self.row.effects == Effects::None
    }
}

impl fmt::Display for Builtin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.row.fmt(f)
    }
}
