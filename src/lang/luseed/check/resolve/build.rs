//! Shorthands for the nodes that compound forms are spelt out in.

use ecow::EcoString;

use super::Resolver;
use crate::hir::Label;
use crate::lang::common::operators::Operator;
use crate::lang::luseed::ast::{Literal, TypeName};
use crate::lang::luseed::check::tree::{
    Declared, Expr, ExprId, ExprKind, Place, Role, Stmt, Var, Variable,
};
use crate::library::Builtin;
use crate::source::Span;
use crate::vocab::{Arithmetic, Comparison, Effects};

impl Resolver<'_> {
    pub(super) fn push(&mut self, kind: ExprKind, span: Span) -> ExprId {
        let effects = &mut self.frame.effects;
        match kind {
            ExprKind::Assign(..) => {
                effects.all += 1;
                effects.assignments += 1;
            }
            ExprKind::Call(..)
            | ExprKind::Invoke(..)
            | ExprKind::New { .. }
            | ExprKind::Ask(_)
            | ExprKind::Info(_)
            | ExprKind::ListOf(..)
            | ExprKind::After(..) => effects.all += 1,
            ExprKind::Builtin(builtin, _) if builtin.effects != Effects::None => effects.all += 1,
            _ => {}
        }
        self.function_mut().exprs.push(Expr { kind, span })
    }

    pub(super) fn kind_of(&self, expr: ExprId) -> &ExprKind {
        &self.function().exprs[expr].kind
    }

    pub(super) fn span_of(&self, expr: ExprId) -> Span {
        self.function().exprs[expr].span
    }

    pub(super) fn literal(&mut self, literal: Literal, span: Span) -> ExprId {
        self.push(ExprKind::Literal(literal), span)
    }

    pub(super) fn int(&mut self, value: i64, span: Span) -> ExprId {
        self.literal(Literal::Int(value), span)
    }

    pub(super) fn text(&mut self, text: impl Into<EcoString>, span: Span) -> ExprId {
        self.literal(Literal::Str(text.into()), span)
    }

    pub(super) fn read(&mut self, variable: Var, span: Span) -> ExprId {
        self.push(ExprKind::Read(Place::Variable(variable)), span)
    }

    pub(super) fn assign(&mut self, place: Place, value: ExprId, span: Span) -> Stmt {
        Stmt::Evaluate(self.push(ExprKind::Assign(place, span, value), span))
    }

    pub(super) fn expect(&mut self, value: ExprId, ty: TypeName, role: Role) -> ExprId {
        self.push(ExprKind::Expect(value, ty, Box::new(role)), self.span_of(value))
    }

    pub(super) fn binary(
        &mut self,
        operator: Operator,
        left: ExprId,
        right: ExprId,
        span: Span,
    ) -> ExprId {
        self.push(ExprKind::Binary(operator, span, left, right), span)
    }

    pub(super) fn compare(&mut self, test: Comparison, left: ExprId, right: ExprId) -> ExprId {
        self.binary(Operator::Compare(test), left, right, self.span_of(left))
    }

    /// Arithmetic on ints, worked out now if both are known.
    pub(super) fn arithmetic(
        &mut self,
        operator: Arithmetic,
        left: ExprId,
        right: ExprId,
    ) -> ExprId {
        let span = self.span_of(left);
        match self
            .known_int(left)
            .zip(self.known_int(right))
            .and_then(|(left, right)| fold(operator, left, right))
        {
            Some(value) => self.int(value, span),
            None => self.binary(Operator::Arithmetic(operator), left, right, span),
        }
    }

    pub(super) fn known_int(&self, expr: ExprId) -> Option<i64> {
        match self.kind_of(expr) {
            ExprKind::Literal(Literal::Int(value)) => Some(*value),
            _ => None,
        }
    }

    pub(super) fn length(&mut self, sequence: ExprId) -> ExprId {
        self.push(
            ExprKind::Builtin(Builtin::known("len"), [sequence].into()),
            self.span_of(sequence),
        )
    }

    pub(super) fn after(&mut self, prelude: Vec<Stmt>, value: ExprId) -> ExprId {
        if prelude.is_empty() {
            value
        } else {
            self.push(ExprKind::After(prelude.into(), value), self.span_of(value))
        }
    }

    pub(super) fn initialise(&mut self, variable: Var, value: ExprId) -> Stmt {
        Stmt::Let(variable, self.push(ExprKind::Initial(variable, value), self.span_of(value)))
    }

    /// A variable with no name, given its value at the end of `prelude`.
    pub(super) fn temporary(
        &mut self,
        value: ExprId,
        declared: Declared,
        prelude: &mut Vec<Stmt>,
    ) -> Var {
        let temporary = Variable::temporary(self.span_of(value), declared);
        let variable = Var::Local(self.function_mut().locals.push(temporary));
        prelude.push(self.initialise(variable, value));
        variable
    }

    /// Evaluates a value at the end of `prelude`, and gives an expression that can stand for it
    /// any number of times.
    pub(super) fn hold(&mut self, value: ExprId, prelude: &mut Vec<Stmt>) -> ExprId {
        if matches!(self.kind_of(value), ExprKind::Literal(_)) {
            return value;
        }
        let variable = self.temporary(value, Declared::Alias, prelude);
        self.read(variable, self.span_of(value))
    }

    pub(super) fn new_label(&mut self) -> Label {
        self.frame.label_count += 1;
        Label(self.frame.label_count)
    }

    /// A loop over 1 to `last`, which must not change. `body` is given the count.
    pub(super) fn count_to(
        &mut self,
        last: ExprId,
        label: Label,
        span: Span,
        body: impl FnOnce(&mut Self, ExprId) -> Vec<Stmt>,
    ) -> Stmt {
        let (one, mut statements) = (self.int(1, span), Vec::new());
        let counter = self.temporary(one, Declared::Type(TypeName::Int), &mut statements);
        let count = self.read(counter, span);
        let test = Some(self.compare(Comparison::LessOrEqual, count, last));
        let body = body(self, count);
        let next = self.arithmetic(Arithmetic::Add, count, one);
        let step = vec![self.assign(Place::Variable(counter), next, span)];
        statements.push(Stmt::Loop { label, test, body, step, span });
        Stmt::Block(statements)
    }
}

pub(super) fn when(condition: ExprId, then: Vec<Stmt>) -> Stmt {
    Stmt::If { arms: vec![(condition, then)], otherwise: Vec::new() }
}

/// The result of an operator on two ints, where it is an int and there is no doubt about it.
pub(super) fn fold(operator: Arithmetic, left: i64, right: i64) -> Option<i64> {
    match operator {
        Arithmetic::Add => left.checked_add(right),
        Arithmetic::Subtract => left.checked_sub(right),
        Arithmetic::Multiply => left.checked_mul(right),
        Arithmetic::FloorDivide if right > 0 => Some(left.div_euclid(right)),
        Arithmetic::Modulo if right > 0 => Some(left.rem_euclid(right)),
        Arithmetic::Power => left.checked_pow(right.try_into().ok()?),
        _ => None,
    }
}
