//! The built-in functions that the languages share.
//!
//! Each is one row of [`table`]: its name, what it takes and gives, its effects, its documentation and
//! the code for a call. The front ends know no function by name. One that needs more than the operations
//! of the typed tree calls a [`LibraryRoutine`](crate::vocab::LibraryRoutine) from its row.

mod call;
mod constants;
mod signature;
mod table;
#[cfg(test)]
mod tests;

pub use call::{Call, Dialect, Objection};
pub use signature::{Conversion, Gives, Takes};

use std::fmt;

use crate::hir::Expr;
use crate::vocab::{Arithmetic, Effects, FloatTy, MathFunction, Tag};

/// A function or constant that a program can use without defining it. The program's own names hide
/// these.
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
    /// An expression, perhaps after some statements, and how its value prints.
    pub example: (&'static str, &'static str),
    pub body: Body,
}

/// How a call is carried out.
#[derive(Clone, Copy, Debug)]
pub enum Body {
    /// It is not called: its name stands for this.
    Constant(f64),
    /// An arithmetic operator under a name. A language may apply its own rules for operators to it.
    Operator(Arithmetic),
    /// A function of one float.
    Math(MathFunction),
    /// Makes the code, which is of the type [`Call::result`].
    Code(fn(&mut Call<'_>) -> Expr),
}

impl Builtin {
    /// The rows under each heading of the manual.
    pub fn groups() -> &'static [(&'static str, &'static [Self])] {
        table::GROUPS
    }

    fn functions() -> impl Iterator<Item = &'static Self> + Clone {
        let rows = Self::groups().iter().flat_map(|group| group.1);
        rows.filter(|row| !matches!(row.body, Body::Constant(_)))
    }

    /// The first function of this name.
    pub fn named(name: &str) -> Option<&'static Self> {
        Self::functions().find(|row| row.name == name)
    }

    /// A function that a front end has syntax for.
    pub fn known(name: &str) -> &'static Self {
        Self::named(name).expect("the table has this row")
    }

    /// The value of the constant of this name.
    pub fn constant(name: &str) -> Option<f64> {
        table::NUMBERS.iter().find_map(|row| match row.body {
            Body::Constant(value) if row.name == name => Some(value),
            _ => None,
        })
    }

    /// The rows about numbers, constants included.
    pub fn mathematics() -> &'static [Self] {
        table::NUMBERS
    }

    /// The names of the functions.
    pub fn names<'a>() -> impl Iterator<Item = &'a str> {
        Self::functions().map(|row| row.name)
    }

    /// The rows of the same name, this one among them.
    pub fn overloads(&self) -> impl Iterator<Item = &'static Self> {
        Self::functions().filter(|row| row.name == self.name)
    }

    /// What each parameter takes.
    pub fn takes(&self) -> impl Iterator<Item = Takes> {
        self.parameters.iter().map(|&(_, takes)| takes)
    }

    /// The example, without the statements before it.
    pub fn example_call(&self) -> &'static str {
        self.example.0.rsplit("; ").next().unwrap_or_default()
    }

    pub fn may_give_text(&self) -> bool {
        match self.gives {
            Gives::Kind(tag) => tag == Tag::Str,
            Gives::Like(index) => self.parameters[index].1.kinds.contains(Tag::Str),
            Gives::Integer | Gives::Count | Gives::ListOf(_) => false,
        }
    }

    /// The code for a call, and what is sure to go wrong with it, if anything is.
    pub fn emit(&self, mut call: Call<'_>) -> (Expr, Option<Objection>) {
        let code = match self.body {
            Body::Constant(value) => Expr::float(value, FloatTy::F64, call.span),
            Body::Operator(operator) => {
                let [left, right] = call.arguments();
                Expr::arithmetic(operator, left, right, call.span)
            }
            Body::Math(function) => table::of_float(function, &mut call),
            Body::Code(emit) => emit(&mut call),
        };
        call.finish(code)
    }
}

/// Rows are told apart by identity.
impl PartialEq for Builtin {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

/// As it is used: `min(a, b)`, or `pi`.
impl fmt::Display for Builtin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = self.parameters.iter().map(|&(name, _)| name).collect();
        match self.body {
            Body::Constant(_) => f.write_str(self.name),
            _ => write!(f, "{}({})", self.name, names.join(", ")),
        }
    }
}
