//! The parts that every language's syntax tree has.

use std::fmt;
use std::ops::Deref;

use crate::source::Span;

/// A statement or an expression of this kind, and where it stands.
pub(crate) struct Spanned<Kind> {
    pub kind: Kind,
    pub span: Span,
}

impl<Kind: fmt::Debug> fmt::Debug for Spanned<Kind> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} {:?}", self.kind, self.span)
    }
}

/// Statements with a scope of their own.
pub(crate) struct Block<Stmt> {
    pub statements: Box<[Stmt]>,
    pub span: Span,
}

impl<Stmt> Default for Block<Stmt> {
    fn default() -> Self {
        Self { statements: Box::default(), span: Span::default() }
    }
}

impl<Stmt> Deref for Block<Stmt> {
    type Target = [Stmt];

    fn deref(&self) -> &[Stmt] {
        &self.statements
    }
}

impl<Stmt: fmt::Debug> fmt::Debug for Block<Stmt> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.statements.fmt(f)
    }
}
