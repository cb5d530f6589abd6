//! The syntax tree of a LEXOR program.

use std::fmt;

use ecow::EcoString;

use crate::lang::common::Name;
use crate::lang::common::operators::{Operator, Operators};
use crate::source::Span;
use crate::vocab::{Arithmetic, Comparison};

#[derive(Debug)]
pub struct Script {
    pub span: Span,
    pub declarations: Vec<Declaration>,
    pub body: Box<[Statement]>,
}

/// One variable of a `DECLARE` line.
#[derive(Debug)]
pub struct Declaration {
    pub ty: Type,
    pub type_span: Span,
    pub name: Name,
    pub value: Option<Expr>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Int,
    Float,
    Char,
    Bool,
    String,
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_uppercase())
    }
}

#[derive(Debug)]
pub enum Statement {
    /// `x=y=4`
    Assign {
        targets: Box<[Name]>,
        value: Expr,
    },
    /// `i++` or `i--`
    Step {
        target: Name,
        by: Arithmetic,
        span: Span,
    },
    Print(Expr),
    Scan {
        targets: Box<[Name]>,
        span: Span,
    },
    If {
        arms: Box<[Arm]>,
        otherwise: Box<[Statement]>,
    },
    Loop(Box<Loop>),
    Break(Span),
    Continue(Span),
}

/// A `FOR`, or a `REPEAT WHEN`, which has only the condition.
#[derive(Debug)]
pub struct Loop {
    pub header: Span,
    pub start: Option<Statement>,
    pub condition: Expr,
    pub update: Option<Statement>,
    pub body: Box<[Statement]>,
}

#[derive(Debug)]
pub struct Arm {
    pub condition: Expr,
    pub body: Box<[Statement]>,
}

pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

impl fmt::Debug for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} {:?}", self.kind, self.span)
    }
}

#[derive(Debug)]
pub enum ExprKind {
    /// The digits, since whether they fit depends on a minus before them.
    Int(EcoString),
    Float(EcoString),
    /// Also `$` and the escapes.
    Char(char),
    Bool(bool),
    String(EcoString),
    Variable(EcoString),
    Prefix(Prefix, Box<Expr>),
    /// Operators of one precedence, applied from the left.
    Chain(Box<Expr>, Box<[(Operator, Expr)]>),
    /// Two or more values joined by `&`.
    Join(Box<[Expr]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    Plus,
    Minus,
    Not,
}

pub(super) const OPERATORS: Operators = Operators(&[
    ("OR", Operator::Or, 0),
    ("AND", Operator::And, 1),
    ("==", Operator::Compare(Comparison::Equal), 2),
    ("<>", Operator::Compare(Comparison::NotEqual), 2),
    ("<", Operator::Compare(Comparison::Less), 3),
    ("<=", Operator::Compare(Comparison::LessOrEqual), 3),
    (">", Operator::Compare(Comparison::Greater), 3),
    (">=", Operator::Compare(Comparison::GreaterOrEqual), 3),
    ("+", Operator::Arithmetic(Arithmetic::Add), 4),
    ("-", Operator::Arithmetic(Arithmetic::Subtract), 4),
    ("*", Operator::Arithmetic(Arithmetic::Multiply), 5),
    ("/", Operator::Arithmetic(Arithmetic::Divide), 5),
    ("%", Operator::Arithmetic(Arithmetic::Remainder), 5),
]);
