//! A value meeting a type: by being stored or passed, or by a cast.

use super::values::{Value, int};
use super::{Emitter, complaints};
use crate::hir::{self, Constant, Effects, Expr, ExprKind, Stmt};
use crate::lang::common::builtins::parsed;
use crate::lang::common::numeric::is_not_zero;
use crate::lang::common::operators::Operator;
use crate::lang::luseed::ast::TypeName;
use crate::lang::luseed::check::kinds::{Operation, is_reference};
use crate::lang::luseed::check::tree::{self, Declared, ExprId, Role};
use crate::source::Span;
use crate::vocab::{Arithmetic, ErrorClass, Rounding, Tag};

/// An expression whose meaning may depend on the type that it goes into. That type can differ from
/// one run of it to the next, as with an argument for a virtual method.
#[derive(Clone)]
pub(super) enum Offer {
    Value(Value),
    /// The line that `ask` read, which is converted to any type.
    Answer(Expr),
    /// `left / right`, which is truncated if both are ints and it goes into an int.
    Quotient {
        operands: Box<[Value; 2]>,
        operation: Operation,
        at: Span,
        whole: ExprId,
    },
}

impl Offer {
    pub fn effects(&self) -> Effects {
        match self {
            Self::Value(Value { expr, .. }) | Self::Answer(expr) => expr.effects(),
            Self::Quotient { operands, .. } => {
                operands[0].expr.effects().max(operands[1].expr.effects())
            }
        }
    }
}

/// A string literal of one character, as that character.
pub(super) fn as_character(value: &Value) -> Option<Value> {
    let ExprKind::Constant(Constant::Str(text)) = value.expr.kind() else { return None };
    Some(Value::plain(Tag::Char, Expr::char(text.parse().ok()?, value.span)))
}

/// A scalar as another kind of scalar.
pub(super) fn converted(value: Expr, to: Tag, span: Span) -> Expr {
    match (&value.ty, to) {
        (from, _) if from.tag() == Some(to) => value,
        (_, Tag::Str) => Expr::concat(vec![value], span),
        (hir::Type::Str, _) => parsed(value, &hir::Type::of_kind(to), span),
        (_, Tag::Bool) => is_not_zero(value, span),
        (hir::Type::Bool, _) => {
            converted(Expr::choose(value, int(1, span), int(0, span), span), to, span)
        }
        _ => value.convert(hir::Type::of_kind(to), Rounding::Truncate, span),
    }
}

impl Emitter<'_> {
    pub(super) fn offer(&mut self, id: ExprId) -> Offer {
        match self.source().exprs[id].kind {
            tree::ExprKind::Ask(_) => Offer::Answer(self.value(id).expr),
            tree::ExprKind::Binary(
                operator @ Operator::Arithmetic(Arithmetic::Divide),
                at,
                left,
                right,
            ) => {
                let operands = Box::new([self.value(left), self.value(right)]);
                let operation = self.source().operation(operator, [left, right]);
                self.forewarn_operands(operation, at, &operands[0].ty, &operands[1].ty);
                Offer::Quotient { operands, operation, at, whole: id }
            }
            _ => Offer::Value(self.value(id)),
        }
    }

    /// An offer that can be taken several times, even after expressions with these effects.
    pub(super) fn share_offer(
        &mut self,
        offer: Offer,
        later: Effects,
        prelude: &mut Vec<Stmt>,
    ) -> Offer {
        let later = later.max(offer.effects());
        match offer {
            Offer::Value(value) => Offer::Value(self.share_value(value, later, prelude)),
            Offer::Answer(line) => Offer::Answer(self.share(line, later, prelude)),
            Offer::Quotient { operands, operation, at, whole } => {
                let operands =
                    Box::new(operands.map(|operand| self.share_value(operand, later, prelude)));
                Offer::Quotient { operands, operation, at, whole }
            }
        }
    }

    /// The value that an offer has where no type is asked for.
    pub(super) fn take(&mut self, offer: Offer) -> Value {
        match offer {
            Offer::Value(value) => value,
            Offer::Answer(line) => Value::plain(Tag::Str, line),
            Offer::Quotient { operands, operation, at, whole } => {
                let ([left, right], ty) = (*operands, self.type_of(whole));
                Value {
                    expr: self.binary(operation, at, left, right, ty),
                    ty: ty.clone(),
                    span: self.source().exprs[whole].span,
                }
            }
        }
    }

    /// The value as a variable, parameter or field that was `declared` so holds it.
    pub(super) fn take_into(
        &mut self,
        offer: Offer,
        declared: Declared,
        role: impl FnOnce() -> Role,
    ) -> Value {
        match declared {
            Declared::Type(ty) => self.take_as(offer, ty, &role()),
            Declared::TypedList => self.take_as(offer, TypeName::List, &role()),
            Declared::Any | Declared::Alias => self.take(offer),
        }
    }

    pub(super) fn take_as(&mut self, offer: Offer, ty: TypeName, role: &Role) -> Value {
        let tag = ty.tag();
        let value = match offer {
            Offer::Answer(line) if !is_reference(tag) => {
                let span = line.span;
                return Value::plain(tag, converted(line, tag, span));
            }
            Offer::Quotient { operands, at, .. }
                if tag == Tag::Int
                    && operands.iter().all(|operand| operand.ty.kinds.contains(Tag::Int)) =>
            {
                let operands = self.both_evaluated(*operands, ty.accepts());
                let [left, right] =
                    operands.map(|operand| self.take_as(Offer::Value(operand), ty, role).expr);
                return Value::plain(tag, Expr::arithmetic(Arithmetic::Divide, left, right, at));
            }
            _ => self.take(offer),
        };
        let span = value.span;
        let value = if tag == Tag::Char { as_character(&value).unwrap_or(value) } else { value };
        let value = self.restrict(value, ty.accepts(), ErrorClass::Type, &|found| {
            complaints::mismatch(ty, role, found, span)
        });
        if is_reference(tag) { value } else { Value::plain(tag, self.convert(value, tag, span)) }
    }

    /// Converts a scalar of any of its kinds.
    pub(super) fn convert(&mut self, value: Value, to: Tag, span: Span) -> Expr {
        self.by_kind(value, &hir::Type::of_kind(to), &mut |_, _, value| {
            converted(value.expr, to, span)
        })
    }

    pub(super) fn cast(&mut self, ty: TypeName, operand: ExprId, span: Span) -> Value {
        let (value, tag) = (self.value(operand), ty.tag());
        if ty == TypeName::Str {
            return Value::plain(tag, converted(value.expr, tag, span));
        }
        let value = as_character(&value).filter(|_| ty == TypeName::Char).unwrap_or(value);
        let value = self.restrict(value, ty.converts(), ErrorClass::Type, &|found| {
            complaints::no_cast(ty, found, span)
        });
        if is_reference(tag) { value } else { Value::plain(tag, self.convert(value, tag, span)) }
    }
}
