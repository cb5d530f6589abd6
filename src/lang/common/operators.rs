//! The binary operators that every language has, and the table in which each spells and ranks them.

use crate::vocab::{Arithmetic, Comparison};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operator {
    Arithmetic(Arithmetic),
    Compare(Comparison),
    And,
    Or,
}

/// A language's operators, each with its spelling and its precedence: a higher one binds tighter.
pub(crate) struct Operators(pub &'static [(&'static str, Operator, u8)]);

impl Operators {
    pub fn spelt(&self, text: &str) -> Option<Operator> {
        self.0.iter().find(|(spelling, ..)| *spelling == text).map(|&(_, operator, _)| operator)
    }

    /// The first spelling of `operator`.
    pub fn spelling(&self, operator: Operator) -> &'static str {
        self.row(operator).map_or("", |&(spelling, ..)| spelling)
    }

    pub fn precedence(&self, operator: Operator) -> u8 {
        self.row(operator).map_or(0, |&(.., precedence)| precedence)
    }

    fn row(&self, operator: Operator) -> Option<&(&'static str, Operator, u8)> {
        self.0.iter().find(|(_, listed, _)| *listed == operator)
    }
}

/// Which value of its place a `++` or `--` gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Moment {
    Before,
    After,
}
