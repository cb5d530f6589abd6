//! The built-in functions that the languages share.
//!
//! Each is one row of [`table`]: its name, what it takes and gives, its effects, its documentation and
//! the code for a call. The front ends know no function by name. One that needs more than the operations
//! of the typed tree calls a [`Routine`](crate::vocab::Routine) from its row.

mod signature;
mod table;
#[cfg(test)]
mod tests;

pub use signature::{Conversion, Gives, Takes};

use crate::hir::{Expr, Type};
use crate::source::Span;
use crate::vocab::{Arithmetic, Effects, MathFunction};

/// A function that a program can call without defining it. The program's own names hide these.
///
/// Rows may share a name if they differ in the number of their parameters.
#[derive(Debug)]
pub struct Builtin {
    pub name: &'static str,
    pub parameters: &'static [(&'static str, Takes)],
    pub gives: Gives,
    pub effects: Effects,
    /// What a call gives or does, as a phrase that may name the parameters.
    pub summary: &'static str,
    pub body: Body,
}

/// How a call is carried out.
#[derive(Clone, Copy, Debug)]
pub enum Body {
    /// An arithmetic operator under a name. A language may apply its own rules for operators to it.
    Operator(Arithmetic),
    /// A function of one float.
    Math(MathFunction),
    /// Makes the code, which is of the type [`Call::result`].
    Code(fn(Call) -> Expr),
}

/// A call whose arguments have been checked and converted.
pub struct Call {
    pub arguments: Vec<Expr>,
    pub result: Type,
    pub span: Span,
}

impl Builtin {
    pub fn all() -> impl Iterator<Item = &'static Self> + Clone {
        let rows = table::BUILTINS.iter();
        #[cfg(test)]
        let rows = rows.chain(tests::ADDED);
        rows
    }

    /// The first row of this name.
    pub fn named(name: &str) -> Option<&'static Self> {
        Self::all().find(|row| row.name == name)
    }

    /// `len`, which a front end also needs for its own loops.
    pub fn length() -> &'static Self {
        Self::named("len").expect("the table has this row")
    }

    pub fn names<'a>() -> impl Iterator<Item = &'a str> {
        Self::all().map(|row| row.name)
    }

    /// The row of the same name that takes so many arguments.
    pub fn taking(&self, count: usize) -> Option<&'static Self> {
        Self::all().find(|row| row.name == self.name && row.parameters.len() == count)
    }

    /// What each parameter takes.
    pub fn takes(&self) -> impl Iterator<Item = Takes> {
        self.parameters.iter().map(|&(_, takes)| takes)
    }

    pub fn emit(&self, call: Call) -> Expr {
        match self.body {
            Body::Operator(operator) => {
                let ([left, right], _, span) = call.split();
                Expr::arithmetic(operator, left, right, span)
            }
            Body::Math(function) => {
                let ([number], _, span) = call.split();
                number.math(function, span)
            }
            Body::Code(emit) => emit(call),
        }
    }
}

/// Rows are told apart by identity.
impl PartialEq for Builtin {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Call {
    /// The arguments, of which the row declares `N`, the type of the result, and the span.
    fn split<const N: usize>(self) -> ([Expr; N], Type, Span) {
        let arguments = self.arguments.try_into().expect("the checker has counted the arguments");
        (arguments, self.result, self.span)
    }
}
