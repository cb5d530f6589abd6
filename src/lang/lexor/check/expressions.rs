//! Checks expressions.

use super::Checker;
use crate::diagnostic::Diagnostic;
use crate::hir::{self, Expr, Spill, Unary};
use crate::lang::common::checking::all;
use crate::lang::common::operators::Operator;
use crate::lang::common::{literals, numeric};
use crate::lang::lexor::ast::{self, ExprKind, OPERATORS, Prefix, Type};
use crate::source::Span;
use crate::vocab::{Arithmetic, Comparison, FloatTy, IntTy};

pub(super) fn hir_type(ty: Type) -> hir::Type {
    match ty {
        Type::Int => hir::Type::I32,
        Type::Float => hir::Type::F32,
        Type::Char => hir::Type::Char,
        Type::Bool => hir::Type::Bool,
        Type::String => hir::Type::Str,
    }
}

pub(super) fn type_of(value: &Expr) -> Type {
    match value.ty {
        hir::Type::Int(_) => Type::Int,
        hir::Type::Float(_) => Type::Float,
        hir::Type::Char => Type::Char,
        hir::Type::Bool => Type::Bool,
        _ => Type::String,
    }
}

/// A type with its article, for messages.
pub(super) fn described(ty: Type) -> String {
    format!("{} {ty}", if ty == Type::Int { "an" } else { "a" })
}

fn mismatch(value: &Expr, message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(value.span, message).label(format!("this is {}", described(type_of(value))))
}

/// `"TRUE"` is a BOOL, except beside a string, where it is the text that it looks like.
fn as_written(value: Expr, written: &ast::Expr, beside: &Expr) -> Expr {
    match &written.kind {
        ExprKind::String(text) if beside.ty == hir::Type::Str => {
            Expr::str(text.as_str(), value.span)
        }
        _ => value,
    }
}

impl Checker<'_> {
    pub fn expr(&mut self, expr: &ast::Expr) -> Option<Expr> {
        let span = expr.span;
        Some(match &expr.kind {
            ExprKind::Int(digits) => self.integer(digits, false, span)?,
            ExprKind::Float(digits) => match literals::float::<f32>(digits) {
                Some(value) => Expr::float(value.into(), FloatTy::F32, span),
                None => {
                    return self
                        .refuse(Diagnostic::error(span, "this number is too large for a FLOAT"));
                }
            },
            ExprKind::Char(character) => Expr::char(*character, span),
            ExprKind::Bool(value) => Expr::bool(*value, span),
            ExprKind::String(text) if text == "TRUE" || text == "FALSE" => {
                Expr::bool(text == "TRUE", span)
            }
            ExprKind::String(text) => Expr::str(text.as_str(), span),
            ExprKind::Variable(name) => self.read(name, span)?,
            ExprKind::Prefix(prefix, operand) => self.prefix(*prefix, operand, span)?,
            ExprKind::Chain(first, rest) => self.chain(first, rest)?,
            ExprKind::Join(_) => Expr::concat(self.pieces(expr)?, span),
        })
    }

    /// The values that `&` joins, or the one value.
    pub fn pieces(&mut self, expr: &ast::Expr) -> Option<Vec<Expr>> {
        let pieces = match &expr.kind {
            ExprKind::Join(pieces) => pieces,
            _ => std::slice::from_ref(expr),
        };
        all(pieces.iter().map(|piece| self.expr(piece)))
    }

    pub fn condition(&mut self, condition: &ast::Expr) -> Option<Expr> {
        let value = self.expr(condition)?;
        let help = match (type_of(&value), &condition.kind) {
            (Type::Bool, _) => return Some(value),
            (_, ExprKind::Join(_)) => "`&` joins text; to combine conditions, write `AND`",
            (Type::String, _) => "the BOOL values are `\"TRUE\"` and `\"FALSE\"`, in capitals",
            _ => "compare it with something, as in `x <> 0`",
        };
        self.refuse(mismatch(&value, "a condition must be a BOOL").help(help))
    }

    fn integer(&mut self, digits: &str, negated: bool, span: Span) -> Option<Expr> {
        let Some(value) = literals::integer::<i32>(digits, negated) else {
            let error = Diagnostic::error(
                span,
                "this number does not fit in an INT, which holds -2147483648 to 2147483647",
            );
            return self.refuse(error.help("add `.0` to make it a FLOAT"));
        };
        Some(Expr::int(value.into(), IntTy::I32, span))
    }

    fn prefix(&mut self, prefix: Prefix, operand: &ast::Expr, span: Span) -> Option<Expr> {
        if let (Prefix::Minus, ExprKind::Int(digits)) = (prefix, &operand.kind) {
            return self.integer(digits, true, span);
        }
        let value = self.expr(operand)?;
        let ty = value.ty.clone();
        match prefix {
            Prefix::Not if ty == hir::Type::Bool => Some(value.not(span)),
            Prefix::Not => self.refuse(
                mismatch(&value, "`NOT` needs a BOOL")
                    .help("compare it with something, as in `x == 0`"),
            ),
            _ if !numeric::is_number(&ty) => {
                self.refuse(mismatch(&value, "only a number can have a sign"))
            }
            Prefix::Minus => Some(value.unary(Unary::Negate, ty, span)),
            Prefix::Plus => Some(value),
        }
    }

    fn chain(&mut self, first: &ast::Expr, rest: &[(Operator, ast::Expr)]) -> Option<Expr> {
        let mut spill = Spill::default();
        let mut result = self.expr(first);
        for (index, (operator, operand)) in rest.iter().enumerate() {
            let operands = result.zip(self.expr(operand));
            result = operands.and_then(|(left, right)| {
                let left = if index == 0 { as_written(left, first, &right) } else { left };
                let right = as_written(right, operand, &left);
                let left = spill.limit(&mut self.function, left);
                self.binary(*operator, left, right, first.span.to(operand.span))
            });
        }
        Some(spill.finish(result?))
    }

    fn binary(&mut self, operator: Operator, left: Expr, right: Expr, span: Span) -> Option<Expr> {
        match operator {
            Operator::Arithmetic(arithmetic) => self.arithmetic(arithmetic, (left, right), span),
            Operator::Compare(comparison) => self.compare(comparison, left, right, span),
            _ if let Some(wrong) =
                [&left, &right].into_iter().find(|side| side.ty != hir::Type::Bool) =>
            {
                let operator = OPERATORS.spelling(operator);
                let error = mismatch(wrong, format!("`{operator}` needs a BOOL on each side"));
                self.refuse(
                    error.help(format!(
                        "write each comparison in full, as in `x > 0 {operator} x < 9`"
                    )),
                )
            }
            Operator::And => Some(left.and(right, span)),
            Operator::Or => Some(left.or(right, span)),
        }
    }

    pub fn arithmetic(
        &mut self,
        operator: Arithmetic,
        (left, right): (Expr, Expr),
        span: Span,
    ) -> Option<Expr> {
        if let Some(wrong) = [&left, &right].into_iter().find(|side| !numeric::is_number(&side.ty))
        {
            let error = mismatch(
                wrong,
                format!(
                    "`{}` works only on numbers",
                    OPERATORS.spelling(Operator::Arithmetic(operator))
                ),
            );
            let joins = operator == Arithmetic::Add && wrong.ty != hir::Type::Bool;
            return self
                .refuse(error.maybe_help(joins.then(|| "to join values, write `&`".to_owned())));
        }
        let (left, right) = numeric::promote(left, right)?;
        Some(Expr::arithmetic(operator, left, right, span))
    }

    fn compare(
        &mut self,
        comparison: Comparison,
        left: Expr,
        right: Expr,
        span: Span,
    ) -> Option<Expr> {
        let types = (type_of(&left), type_of(&right));
        let help = match types {
            (Type::Int | Type::Float, Type::Int | Type::Float) => {
                let (left, right) = numeric::promote(left, right)?;
                return Some(Expr::compare(comparison, left, right, span));
            }
            (one, other) if one == other && (one == Type::Char || comparison.is_equality()) => {
                return Some(Expr::compare(comparison, left, right, span));
            }
            (one, other) if one == other => Some("only `==` and `<>` compare these"),
            (Type::Bool, Type::Int | Type::Float)
                if matches!(left.kind(), hir::ExprKind::Compare(..)) =>
            {
                Some("comparisons do not chain: write `a < b AND b < c`")
            }
            (Type::Char, _) | (_, Type::Char) => Some("a CHAR goes in single quotes, as in `'y'`"),
            (Type::Bool, _) | (_, Type::Bool) => {
                Some("the BOOL values are `\"TRUE\"` and `\"FALSE\"`, in capitals")
            }
            _ => None,
        };
        let message = format!(
            "`{}` cannot compare {} with {}",
            OPERATORS.spelling(Operator::Compare(comparison)),
            described(types.0),
            described(types.1)
        );
        self.refuse(Diagnostic::error(span, message).maybe_help(help.map(str::to_owned)))
    }
}
