//! The syntax tree of a LEXOR program.

use std::fmt;

use crate::lang::common::Name;
use crate::source::Span;
use crate::vocab::{Arithmetic, Comparison};

#[derive(Debug)]
pub struct Script {
    pub span: Span,
    pub declarations: Vec<Declaration>,
    pub body: Vec<Statement>,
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
        targets: Vec<Name>,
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
        targets: Vec<Name>,
        span: Span,
    },
    If {
        arms: Vec<Arm>,
        otherwise: Vec<Statement>,
    },
    For {
        header: Span,
        start: Box<Statement>,
        condition: Expr,
        update: Box<Statement>,
        body: Vec<Statement>,
    },
    Repeat {
        header: Span,
        condition: Expr,
        body: Vec<Statement>,
    },
    Break(Span),
    Continue(Span),
}

#[derive(Debug)]
pub struct Arm {
    pub condition: Expr,
    pub body: Vec<Statement>,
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
    Int(String),
    Float(String),
    /// Also `$` and the escapes.
    Char(char),
    Bool(bool),
    String(String),
    Variable(String),
    Prefix(Prefix, Box<Expr>),
    /// Operators of one precedence, applied from the left.
    Chain(Box<Expr>, Vec<(Operator, Expr)>),
    /// Two or more values joined by `&`.
    Join(Vec<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    Plus,
    Minus,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Arithmetic(Arithmetic),
    Compare(Comparison),
    And,
    Or,
}

impl Operator {
    const SPELLINGS: [(&str, Self); 13] = [
        ("+", Self::Arithmetic(Arithmetic::Add)),
        ("-", Self::Arithmetic(Arithmetic::Subtract)),
        ("*", Self::Arithmetic(Arithmetic::Multiply)),
        ("/", Self::Arithmetic(Arithmetic::Divide)),
        ("%", Self::Arithmetic(Arithmetic::Remainder)),
        ("==", Self::Compare(Comparison::Equal)),
        ("<>", Self::Compare(Comparison::NotEqual)),
        ("<", Self::Compare(Comparison::Less)),
        ("<=", Self::Compare(Comparison::LessOrEqual)),
        (">", Self::Compare(Comparison::Greater)),
        (">=", Self::Compare(Comparison::GreaterOrEqual)),
        ("AND", Self::And),
        ("OR", Self::Or),
    ];

    pub fn spelt(text: &str) -> Option<Self> {
        Self::SPELLINGS
            .iter()
            .find(|(spelling, _)| *spelling == text)
            .map(|(_, operator)| *operator)
    }

    /// Higher binds tighter.
    pub fn precedence(self) -> u8 {
        match self {
            Self::Or => 0,
            Self::And => 1,
            Self::Compare(comparison) if comparison.is_equality() => 2,
            Self::Compare(_) => 3,
            Self::Arithmetic(Arithmetic::Add | Arithmetic::Subtract) => 4,
            Self::Arithmetic(_) => 5,
        }
    }
}

impl fmt::Display for Operator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spelling = Self::SPELLINGS.iter().find(|(_, operator)| operator == self);
        f.write_str(spelling.map_or("", |(spelling, _)| spelling))
    }
}
