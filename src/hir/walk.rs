//! Visiting every part of a tree.

use super::{Expr, ExprKind, Place, Stmt};

/// Any part of a function's body.
#[derive(Clone, Copy)]
pub enum Node<'a> {
    Stmt(&'a Stmt),
    Expr(&'a Expr),
    Place(&'a Place),
}

impl<'a> Node<'a> {
    /// Visits this node and all below it, parents first.
    pub fn walk(self, visit: &mut impl FnMut(Node<'a>)) {
        visit(self);
        let mut descend = |child: Node<'a>| child.walk(visit);
        match self {
            Self::Stmt(stmt) => stmt.for_each_child(&mut descend),
            Self::Expr(expr) => expr.kind().for_each_child(&mut descend),
            Self::Place(place) => place.for_each_child(&mut descend),
        }
    }
}

type Visitor<'v, 'a> = &'v mut dyn FnMut(Node<'a>);

fn exprs<'a>(exprs: impl IntoIterator<Item = &'a Expr>, visit: Visitor<'_, 'a>) {
    exprs.into_iter().map(Node::Expr).for_each(visit);
}

fn stmts<'a>(stmts: &'a [Stmt], visit: Visitor<'_, 'a>) {
    stmts.iter().map(Node::Stmt).for_each(visit);
}

impl ExprKind {
    pub(super) fn for_each_child<'a>(&'a self, visit: Visitor<'_, 'a>) {
        match self {
            Self::Constant(_) | Self::Local(_) | Self::Global(_) | Self::Take(_) => {}
            Self::Unary(_, a) | Self::Member(a, _) | Self::Field(a, ..) => exprs([a], visit),
            Self::Arithmetic(_, a, b)
            | Self::Compare(_, a, b)
            | Self::And(a, b)
            | Self::Or(a, b)
            | Self::Element(a, b)
            | Self::ListFilled { length: a, fill: b, .. } => exprs([a, b], visit),
            Self::If(a, b, c) => exprs([a, b, c], visit),
            Self::Concat(all)
            | Self::Call(_, all)
            | Self::Routine(_, all)
            | Self::Record(all)
            | Self::NewObject(_, all)
            | Self::ListOf(all, _)
            | Self::List(_, all) => exprs(all, visit),
            Self::Block(body, value) => {
                stmts(body, visit);
                exprs([value], visit);
            }
        }
    }
}

impl Place {
    fn for_each_child<'a>(&'a self, visit: Visitor<'_, 'a>) {
        match self {
            Self::Local(_) | Self::Global(_) => {}
            Self::Member(record, _) => visit(Node::Place(record)),
            Self::Field { object, .. } => exprs([object], visit),
            Self::Element { list, index, .. } => exprs([list, index], visit),
        }
    }
}

impl Stmt {
    fn for_each_child<'a>(&'a self, visit: Visitor<'_, 'a>) {
        match self {
            Self::Begin(_) | Self::Break(_) | Self::Continue(_) => {}
            Self::Let(_, value)
            | Self::Evaluate(value)
            | Self::Return(value)
            | Self::Raise { message: value, .. } => exprs([value], visit),
            Self::Assign(place, value) => {
                exprs([value], visit);
                visit(Node::Place(place));
            }
            Self::Print(values) => exprs(values, visit),
            Self::Block(body) | Self::Labelled(_, body) | Self::Defer(body) => stmts(body, visit),
            Self::If { arms, otherwise } => {
                for (condition, body) in arms {
                    exprs([condition], visit);
                    stmts(body, visit);
                }
                stmts(otherwise, visit);
            }
            Self::Switch { subject, cases, otherwise } => {
                exprs([subject], visit);
                cases.iter().for_each(|(_, body)| stmts(body, visit));
                stmts(otherwise, visit);
            }
            Self::Loop(looped) => {
                exprs(&looped.condition, visit);
                stmts(&looped.body, visit);
                stmts(&looped.step, visit);
            }
            Self::Try(tried) => {
                stmts(&tried.body, visit);
                tried.catches.iter().for_each(|catch| stmts(&catch.body, visit));
                stmts(&tried.finally, visit);
            }
        }
    }
}
