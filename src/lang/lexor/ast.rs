//! The syntax tree of a LEXOR program.

use std::fmt;

use ecow::EcoString;

use crate::lang::common::Name;
use crate::lang::common::ast::Spanned;
use crate::lang::common::operators::{Operator, Operators};
use crate::source::Span;
use crate::vocab::{Arithmetic, Comparison};

#[derive(Debug)]
pub struct Program {
    /// Its first word.
    pub span: Span,
    pub file: Span,
    pub declarations: Vec<Declaration>,
    pub body: Box<[Stmt]>,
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

pub type Stmt = Spanned<StmtKind>;

#[derive(Debug)]
pub enum StmtKind {
    /// `x=y=4`
    Assign {
        targets: Box<[Name]>,
        value: Expr,
    },
    /// `i++` or `i--`
    Step {
        target: Name,
        by: Arithmetic,
    },
    Print(Expr),
    Scan(Box<[Name]>),
    If {
        arms: Box<[Arm]>,
        otherwise: Box<[Stmt]>,
    },
    Loop(Box<Loop>),
    Break,
    Continue,
}

/// A `FOR`, or a `REPEAT WHEN`, which has only the condition.
#[derive(Debug)]
pub struct Loop {
    pub header: Span,
    pub start: Option<Stmt>,
    pub condition: Expr,
    pub update: Option<Stmt>,
    pub body: Box<[Stmt]>,
}

#[derive(Debug)]
pub struct Arm {
    pub condition: Expr,
    pub body: Box<[Stmt]>,
}

pub type Expr = Spanned<ExprKind>;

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
