//! Tells, before it is checked, whether a run of arithmetic builds a formula.

use super::Checker;
use super::operators::{Operations, operands};
use super::types::Type;
use crate::lang::lucas::ast::{self, Prefix};
use crate::library::Builtin;
use crate::vocab::Arithmetic;

/// What an operand looks like before it is checked.
enum Appearance<'a> {
    Number,
    /// It holds this name of an `expr`.
    Formula(&'a ast::Expr),
    MaybeText,
}

/// Every run of arithmetic is looked into, so going all the way down would be quadratic.
const LOOKAHEAD_DEPTH: usize = 12;

impl<'a> Checker<'a> {
    /// The first name of an `expr` in a run of arithmetic that joins no text.
    pub(super) fn formula_among(&self, written: &'a ast::Expr) -> Option<&'a ast::Expr> {
        match self.appearance(written, LOOKAHEAD_DEPTH) {
            Appearance::Formula(name) => Some(name),
            Appearance::Number | Appearance::MaybeText => None,
        }
    }

    fn appearance(&self, written: &'a ast::Expr, depth: usize) -> Appearance<'a> {
        match &written.kind {
            _ if depth == 0 => Appearance::MaybeText,
            ast::ExprKind::Name(name) => match self.declared(name) {
                Some((Type::Expr, _)) => Appearance::Formula(written),
                Some((Type::Charseq, _)) => Appearance::MaybeText,
                _ => Appearance::Number,
            },
            ast::ExprKind::Bigint(_) | ast::ExprKind::Int(_) | ast::ExprKind::Double(_) => {
                Appearance::Number
            }
            ast::ExprKind::Group(inner) | ast::ExprKind::Prefix(Prefix::Minus, inner) => {
                self.appearance(inner, depth - 1)
            }
            ast::ExprKind::Call(callee, _)
                if callee.as_name().is_some_and(|name| {
                    !self.defines(name)
                        && !Builtin::named(name)
                            .is_some_and(|it| self.binding(name).is_none() && it.may_give_text())
                }) =>
            {
                Appearance::Number
            }
            ast::ExprKind::Chain(first, rest) if is_formula_arithmetic(rest) => {
                let is_sum = matches!(
                    rest[0].0.kind.arithmetic(),
                    Some(Arithmetic::Add | Arithmetic::Subtract)
                );
                let mut found = Appearance::Number;
                for operand in operands(first, rest) {
                    match (&found, self.appearance(operand, depth - 1)) {
                        (_, Appearance::MaybeText) if is_sum => return Appearance::MaybeText,
                        (Appearance::Number, formula @ Appearance::Formula(_)) => found = formula,
                        _ => {}
                    }
                }
                found
            }
            _ => Appearance::MaybeText,
        }
    }
}

pub fn is_formula_arithmetic(operations: &Operations) -> bool {
    operations.iter().all(|(operator, _)| {
        operator
            .kind
            .arithmetic()
            .is_some_and(|operation| operation != Arithmetic::Remainder && !operation.is_bitwise())
    })
}
