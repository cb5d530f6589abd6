//! Brings two numbers to one type, so that an operator can take them.

use crate::hir::{Constant, Expr, ExprKind, Type, Unary};
use crate::source::Span;
use crate::vocab::{Comparison, IntTy, Rounding};

pub(crate) fn is_integer(ty: &Type) -> bool {
    matches!(ty, Type::Int(_) | Type::Big)
}

pub(crate) fn is_number(ty: &Type) -> bool {
    is_integer(ty) || matches!(ty, Type::Float(_))
}

/// The type in which two numbers are combined; `None` if either is no number.
///
/// A float wins over an integer, and the wider over the narrower. Integers compute in the first
/// signed type of 32 or 64 bits that holds both, and else as unsigned 64-bit ones.
pub(crate) fn common_type(left: &Type, right: &Type) -> Option<Type> {
    if !is_number(left) || !is_number(right) {
        return None;
    }
    if let (Type::Int(left), Type::Int(right)) = (left, right) {
        let signed = [IntTy::I32, IntTy::I64]
            .into_iter()
            .find(|ty| ty.includes(*left) && ty.includes(*right));
        return Some(Type::Int(signed.unwrap_or(IntTy::U64)));
    }
    [Type::F64, Type::F32, Type::Big].into_iter().find(|ty| ty == left || ty == right)
}

/// The type in which two operands are combined: their [`common_type`], except that a literal such as
/// `3.8` beside a 32-bit float is one too, so that `x == 3.8` holds after `x = 3.8`.
pub(crate) fn operand_type(left: &Expr, right: &Expr) -> Option<Type> {
    let narrows = |literal: &Expr, other: &Expr| other.ty == Type::F32 && is_float_literal(literal);
    if narrows(left, right) || narrows(right, left) {
        Some(Type::F32)
    } else {
        common_type(&left.ty, &right.ty)
    }
}

/// Converts two operands to their [`operand_type`]; `None` if either is no number.
pub(crate) fn promote(left: Expr, right: Expr) -> Option<(Expr, Expr)> {
    let ty = operand_type(&left, &right)?;
    Some((widen(left, ty.clone()), widen(right, ty)))
}

/// Converts a number where nothing is truncated: to a float, or from one integer to another.
pub(crate) fn widen(value: Expr, ty: Type) -> Expr {
    let span = value.span;
    value.convert(ty, Rounding::Exact, span)
}

fn is_float_literal(value: &Expr) -> bool {
    match value.kind() {
        ExprKind::Constant(Constant::Float(_)) => true,
        ExprKind::Unary(Unary::Negate, operand) => is_float_literal(operand),
        _ => false,
    }
}

/// A number as a condition.
pub(crate) fn is_not_zero(number: Expr, span: Span) -> Expr {
    let zero = Expr::zero(number.ty.clone(), span);
    Expr::compare(Comparison::NotEqual, number, zero, span)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::vocab::FloatTy;

    #[test]
    fn integers_compute_in_a_type_that_holds_both() {
        let of = |left, right| common_type(&Type::Int(left), &Type::Int(right));
        assert_eq!(of(IntTy::I16, IntTy::I16), Some(Type::I32));
        assert_eq!(of(IntTy::U32, IntTy::I32), Some(Type::I64));
        assert_eq!(common_type(&Type::Big, &Type::I32), Some(Type::Big));
        assert_eq!(common_type(&Type::Bool, &Type::I32), None);
    }

    #[test]
    fn only_a_literal_narrows_to_its_neighbour() {
        let span = Span::default();
        let single = Expr::zero(Type::F32, span);
        assert_eq!(operand_type(&single, &Expr::float(3.8, FloatTy::F64, span)), Some(Type::F32));
        assert_eq!(operand_type(&single, &Expr::zero(Type::F64, span)), Some(Type::F64));
    }
}
