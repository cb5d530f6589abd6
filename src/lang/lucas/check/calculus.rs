//! The code that combines formulas, and that takes their values.

use super::types::Type;
use super::values::Value;
use crate::calculus::Function;
use crate::hir::{self, ExprKind, Unary};
use crate::lang::common::numeric::{is_integer, widen};
use crate::source::Span;
use crate::vocab::{Arithmetic, Routine};

/// Combines two values, of which one at least is an `expr`, in the variable of the first that is.
pub fn combine_values(
    function: &mut hir::Function,
    operation: Arithmetic,
    left: Value,
    right: Value,
    span: Span,
) -> hir::Expr {
    let right_code = if right.ty == Type::Expr { right.code } else { constant_formula(right.code) };
    if left.ty == Type::Expr {
        return combine(operation, vec![left.code, right_code], span);
    }
    let mut prelude = Vec::new();
    let both =
        [constant_formula(left.code), right_code].map(|code| function.hold(code, &mut prelude));
    let letter = letter_of(both[1].clone());
    hir::Expr::routine(
        Routine::FormulaRename,
        vec![combine(operation, both.into(), span), letter],
        span,
    )
    .after(prelude)
}

/// A number on its way into an integer: a formula's value, slope or area at integers is then
/// computed as a `bigint`, with no rounding.
pub fn exactly(number: hir::Expr, into: &Type) -> hir::Expr {
    let target = if let hir::Type::Int(ty) = into.lowered() { Some(ty) } else { None };
    let ExprKind::Routine(routine, operands) = number.kind() else { return number };
    let (exact, points) = match routine {
        Routine::FormulaValue => (Routine::FormulaExactValue(target), &operands[1..]),
        Routine::FormulaSlope => (Routine::FormulaExactSlope(target), &operands[1..]),
        Routine::FormulaArea => (Routine::FormulaExactArea(target), &operands[1..3]),
        _ => return number,
    };
    let integers = points.iter().map(|point| match point.kind() {
        ExprKind::Unary(Unary::Convert(_), integer) if is_integer(&integer.ty) => {
            Some(widen(integer.clone(), hir::Type::Big))
        }
        _ => None,
    });
    let has_effects = operands.get(3).is_some_and(|tolerance| !tolerance.is_pure());
    match [Some(operands[0].clone())].into_iter().chain(integers).collect() {
        Some(operands) if !has_effects => hir::Expr::routine(exact, operands, number.span),
        _ => number,
    }
}

pub fn constant_formula(number: hir::Expr) -> hir::Expr {
    let span = number.span;
    match number.ty {
        hir::Type::Float(_) => hir::Expr::routine(Routine::FormulaOfFloat, vec![number], span),
        _ => hir::Expr::routine(Routine::FormulaOfBig, vec![widen(number, hir::Type::Big)], span),
    }
}

/// Whether the built-in function `name` can be part of a formula.
pub fn applies_to_formulas(name: &str) -> bool {
    name == "log10" || Function::named(name).is_some()
}

/// A call of such a function. It goes by name, since `log` and `ln` print as they were written.
pub fn applied(name: &str, formula: hir::Expr, span: Span) -> hir::Expr {
    let Some(function) = Function::named(name) else {
        let logarithms = [formula, constant_formula(hir::Expr::big(10.into(), span))]
            .map(|of| applied("log", of, span));
        return combine(Arithmetic::Divide, logarithms.into(), span);
    };
    hir::Expr::routine(Routine::FormulaApply(function), vec![formula], span)
}

pub fn combine(operation: Arithmetic, both: Vec<hir::Expr>, span: Span) -> hir::Expr {
    hir::Expr::routine(Routine::FormulaCombine(operation), both, span)
}

pub fn letter_of(formula: hir::Expr) -> hir::Expr {
    let span = formula.span;
    hir::Expr::routine(Routine::FormulaLetter, vec![formula], span)
}
