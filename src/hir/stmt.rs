//! Statements. Every `Vec<Stmt>` is a scope.

use super::{ClassId, Expr, GlobalId, LocalId};
use crate::source::Span;
use crate::vocab::{ErrorClass, ErrorClasses};

/// Names a loop or a labelled block. A jump goes to the nearest enclosing one of that label.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label(pub u32);

#[derive(Clone, Debug)]
pub enum Stmt {
    /// What follows, up to the next one in this scope, is the statement of the source at this span.
    /// A statement of the source may become any number of these, and only tools need to know which,
    /// so a plain run's tree has none.
    Begin(Span),
    /// Gives a local its first value, and keeps it alive to the end of the scope.
    Let(LocalId, Expr),
    /// Evaluates the value, then the operands of the place, then stores.
    Assign(Place, Expr),
    Evaluate(Expr),
    /// Evaluates values of any type but a record, then prints them with nothing between.
    Print(Vec<Expr>),
    Block(Vec<Stmt>),
    /// A block that `Break` can leave.
    Labelled(Label, Vec<Stmt>),
    /// Runs the first arm whose condition holds.
    If {
        arms: Vec<(Expr, Vec<Stmt>)>,
        otherwise: Vec<Stmt>,
    },
    /// Runs the case that lists the value of an integer.
    Switch {
        subject: Expr,
        cases: Vec<(Vec<i64>, Vec<Stmt>)>,
        otherwise: Vec<Stmt>,
    },
    Loop(Box<Loop>),
    Break(Label),
    /// Goes on with the loop's step.
    Continue(Label),
    /// A function with no result returns the zero of the empty record.
    Return(Expr),
    /// Runs when the rest of this scope is left by any way but an error, the latest first, and
    /// after a returned value has been evaluated. It must not jump out.
    Defer(Vec<Stmt>),
    Try(Box<Try>),
    /// Fails with a string as the message.
    Raise {
        class: ErrorClass,
        message: Expr,
        span: Span,
    },
}

/// `while condition { body; step }`. The step may `Break`, which makes a loop that tests last.
#[derive(Clone, Debug)]
pub struct Loop {
    pub label: Label,
    pub condition: Option<Expr>,
    pub body: Vec<Stmt>,
    pub step: Vec<Stmt>,
    /// The header: where an interruption, or the loop's compilation, is reported.
    pub span: Span,
}

/// A time or memory limit runs neither the catches nor `finally`.
#[derive(Clone, Debug)]
pub struct Try {
    pub body: Vec<Stmt>,
    /// Tried in order.
    pub catches: Vec<Catch>,
    /// Runs however the body and the catches are left.
    pub finally: Vec<Stmt>,
}

#[derive(Clone, Debug)]
pub struct Catch {
    pub classes: ErrorClasses,
    /// A string local that holds the message within the body. It needs no `Let`.
    pub message: Option<LocalId>,
    pub body: Vec<Stmt>,
}

/// Something that can be assigned.
#[derive(Clone, Debug)]
pub enum Place {
    Local(LocalId),
    Global(GlobalId),
    /// A member of a record in a local or global.
    Member(Box<Place>, usize),
    Field {
        object: Expr,
        class: ClassId,
        index: usize,
        span: Span,
    },
    Element {
        list: Expr,
        index: Expr,
        span: Span,
    },
}
