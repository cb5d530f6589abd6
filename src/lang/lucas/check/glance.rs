//! Tells, before it is checked, whether a run of arithmetic builds a formula.

use super::Checker;
use super::operator::{Operations, operands};
use super::types::Type;
use crate::lang::lucas::ast::{self, Prefix};
use crate::vocab::Arithmetic;

/// What an operand looks like before it is checked.
enum Glance<'a> {
    Number,
    /// It holds this name of an `expr`.
    Formula(&'a ast::Expr),
    MaybeText,
}

/// Every run of arithmetic is glanced at, so going all the way down would be quadratic.
const GLANCE_DEPTH: usize = 12;

impl<'a> Checker<'a> {
    /// The first name of an `expr` in a run of arithmetic that joins no text.
    pub(super) fn formula_among(&self, written: &'a ast::Expr) -> Option<&'a ast::Expr> {
        match self.glance(written, GLANCE_DEPTH) {
            Glance::Formula(name) => Some(name),
            Glance::Number | Glance::MaybeText => None,
        }
    }

    fn glance(&self, written: &'a ast::Expr, depth: usize) -> Glance<'a> {
        match &written.kind {
            _ if depth == 0 => Glance::MaybeText,
            ast::ExprKind::Name(name) => match self.declared(name) {
                Some((Type::Expr, _)) => Glance::Formula(written),
                Some((Type::Charseq, _)) => Glance::MaybeText,
                _ => Glance::Number,
            },
            ast::ExprKind::Bigint(_) | ast::ExprKind::Int(_) | ast::ExprKind::Double(_) => {
                Glance::Number
            }
            ast::ExprKind::Group(inner) | ast::ExprKind::Prefix(Prefix::Minus, inner) => {
                self.glance(inner, depth - 1)
            }
            ast::ExprKind::Call(callee, _)
                if callee.as_name().is_some_and(|name| !self.defines(name)) =>
            {
                Glance::Number
            }
            ast::ExprKind::Chain(first, rest) if is_formula_arithmetic(rest) => {
                let is_sum = matches!(
                    rest[0].0.kind.arithmetic(),
                    Some(Arithmetic::Add | Arithmetic::Subtract)
                );
                let mut found = Glance::Number;
                for operand in operands(first, rest) {
                    match (&found, self.glance(operand, depth - 1)) {
                        (_, Glance::MaybeText) if is_sum => return Glance::MaybeText,
                        (Glance::Number, formula @ Glance::Formula(_)) => found = formula,
                        _ => {}
                    }
                }
                found
            }
            _ => Glance::MaybeText,
        }
    }
}

pub fn is_formula_arithmetic(operations: &Operations) -> bool {
    operations.iter().all(|(operator, _)| {
        operator.kind.arithmetic().is_some_and(|operation| operation != Arithmetic::Remainder)
    })
}
