//! The values of arguments that can be seen without running anything.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::hir::{Constant, Expr, ExprKind, Type, Unary};
use crate::source::Span;

/// None too where working it out would fail.
pub(super) fn integer(expr: &Expr) -> Option<BigInt> {
    let value = match expr.kind() {
        _ if !matches!(expr.ty, Type::Int(_) | Type::Big) => return None,
        ExprKind::Constant(Constant::Int(value)) => (*value).into(),
        ExprKind::Constant(Constant::Big(value)) => value.clone(),
        ExprKind::Unary(Unary::Convert(_), operand) => integer(operand)?,
        ExprKind::Unary(Unary::Negate, operand) => -integer(operand)?,
        ExprKind::Unary(Unary::Length, operand) => text(operand)?.chars().count().into(),
        ExprKind::Arithmetic(operator, left, right) => {
            operator.on_words(integer(left)?.to_i64()?, integer(right)?.to_i64()?)?.into()
        }
        _ => return None,
    };
    match expr.ty {
        Type::Int(ty) => ty.holds(value.to_i128()?).then_some(value),
        _ => Some(value),
    }
}

/// Its sign and whether it is whole are right, but a narrow float may have digits to spare.
pub(super) fn float(expr: &Expr) -> Option<f64> {
    match expr.kind() {
        ExprKind::Constant(Constant::Float(value)) => Some(*value),
        ExprKind::Unary(Unary::Negate, operand) => float(operand).map(|value| -value),
        ExprKind::Unary(Unary::Convert(_), operand) if expr.ty == Type::F64 => float(operand),
        _ => integer(expr)?.to_f64(),
    }
}

pub(super) fn text(expr: &Expr) -> Option<String> {
    match expr.kind() {
        ExprKind::Constant(Constant::Str(text)) => Some(text.to_string()),
        ExprKind::Constant(Constant::Char(letter)) if *letter != '\0' => Some(letter.to_string()),
        ExprKind::Concat(parts) => parts.iter().map(text).collect(),
        _ => None,
    }
}

pub(super) fn printed(expr: &Expr) -> Option<String> {
    text(expr).or_else(|| Some(integer(expr)?.to_string()))
}

pub(super) fn truth(condition: &Expr) -> Option<bool> {
    match condition.kind() {
        ExprKind::Compare(test, left, right) => {
            Some(test.holds(Some(integer(left)?.cmp(&integer(right)?))))
        }
        _ => None,
    }
}

/// A constant in place of an integer or a text whose value can be seen.
pub(super) fn folded(expr: Expr) -> Expr {
    match (&expr.ty, integer(&expr)) {
        (_, Some(value)) => integer_of(value, &expr.ty, expr.span),
        (Type::Str, _) if let Some(text) = text(&expr) => Expr::str(text, expr.span),
        _ => expr,
    }
}

/// A constant of an integer type that holds it.
pub(super) fn integer_of(value: impl Into<BigInt>, ty: &Type, span: Span) -> Expr {
    match (ty, value.into()) {
        (&Type::Int(ty), value) => Expr::int(value.to_i128().expect("the type holds it"), ty, span),
        (_, value) => Expr::big(value, span),
    }
}
