//! Binary operators: arithmetic, comparisons with their junctions, `&&` and `||`.

use super::types::{Ty, Value};
use super::{Checker, all};
use crate::diagnostic::Diagnostic;
use crate::hir::{self, Effects, Expr, Spill, Type};
use crate::lang::common::foreign;
use crate::lang::common::operators::Operator;
use crate::lang::square::ast::{self, ExprKind, Link};
use crate::source::Span;
use crate::vocab::{Arithmetic, Comparison, Rounding};

impl Checker<'_> {
    /// A run of operators of one precedence. Only the last goes straight into `goal`.
    pub(super) fn chain(
        &mut self,
        first: &ast::Expr,
        links: &[Link],
        goal: Option<Ty>,
    ) -> Option<Value> {
        if let Some(span) = bar_between_comparisons(links) {
            let help = "to join two comparisons, write `||`; or write `x == 1 | 2`";
            return self.refuse(span, "`|` lists values, not comparisons", help);
        }
        let mut spill = Spill::default();
        let mut left = self.value(first);
        for (index, Link { operator, span, operand }) in links.iter().enumerate() {
            let whole = first.span.to(operand.span);
            let limited = left.map(|left| Value {
                expr: spill.limit(&mut self.body.function, left.expr),
                ..left
            });
            left = match *operator {
                Operator::And | Operator::Or => {
                    let both =
                        limited.and_then(|left| self.truth(left)).zip(self.condition(operand));
                    let join = if *operator == Operator::And { Expr::and } else { Expr::or };
                    Some(settled(both.map(|(left, right)| join(left, right, whole)), whole))
                }
                Operator::Compare(comparison) => {
                    Some(settled(self.comparison(comparison, limited, operand, *span), whole))
                }
                Operator::Arithmetic(operator) => {
                    let other = limited.as_ref().map(|left| left.ty);
                    let goal = goal.filter(|_| index + 1 == links.len());
                    (limited.zip(self.beside(operand, other)))
                        .and_then(|(left, right)| {
                            self.arithmetic(operator, left, right, *span, goal)
                        })
                        .map(|value| value.at(whole))
                }
            };
        }
        left.map(|whole| Value { expr: spill.finish(whole.expr), ..whole })
    }

    /// Applies the operator written at `at`. A quotient of integers is truncated if `goal` is one.
    pub(super) fn arithmetic(
        &mut self,
        operator: Arithmetic,
        left: Value,
        right: Value,
        at: Span,
        goal: Option<Ty>,
    ) -> Option<Value> {
        let span = left.span().to(right.span());
        if operator == Arithmetic::Add && left.ty.is_text() && right.ty.is_text() {
            let mut parts = vec![left.expr];
            self.show(right, &mut parts);
            return Some(Expr::concat(parts, span).into());
        }
        let Some(common) = left.computed_with(&right) else {
            return self.report(self.not_numbers(&left, &right, at));
        };
        let ty = match operator {
            Arithmetic::Divide if common.is_integer() && !goal.is_some_and(Ty::is_integer) => {
                Ty::DOUBLE
            }
            Arithmetic::Power if common == Ty::Exact && left.ty == Ty::UNSIGNED_LONG => left.ty,
            _ => common,
        };
        let result = Expr::arithmetic(operator, left.into_type(ty), right.into_type(ty), span);
        Some(Value::from(match operator {
            Arithmetic::FloorDivide if !ty.is_integer() => {
                result.convert(Type::I64, Rounding::Truncate, span)
            }
            _ => result,
        }))
    }

    fn not_numbers(&self, left: &Value, right: &Value, at: Span) -> Diagnostic {
        let symbol = self.quote(at);
        let joins = left.ty == Ty::Str && symbol.starts_with('+');
        let wrong = if left.ty.is_number() || joins { right } else { left };
        let text = self.quote(wrong.span());
        let help = match wrong.ty {
            Ty::Str | Ty::Char if symbol == "*" && text.starts_with(['"', '\'']) => {
                foreign::REPEAT_TEXT.to_owned()
            }
            Ty::Str => {
                "read a number from text with `int(...)`, or make text with `str(...)`".to_owned()
            }
            _ if joins => {
                format!("join text with `str({text})`, or use an f-string: `f\"... {{{text}}}\"`")
            }
            Ty::Char => format!("`int({text})` is its code, and `char(...)` goes back"),
            Ty::Bool => format!("`int({text})` is 1 or 0"),
            _ => "calculate with a model's fields, one at a time".to_owned(),
        };
        let message = format!(
            "`{symbol}` cannot take {} and {}",
            self.described(left.ty),
            self.described(right.ty)
        );
        self.about_operands(left, right, at, message)
            .help(help)
            .maybe_help(self.read_as_text([left, right]))
    }

    /// The mend, if an operand is a `str` only because `name: get(...)` gave it no type.
    fn read_as_text(&self, operands: [&Value; 2]) -> Option<String> {
        let names = operands.map(|operand| self.quote(operand.span()));
        let name = names.into_iter().find(|name| {
            self.scopes
                .get(name)
                .is_some_and(|variable| self.untyped_reads.contains(&variable.declared))
        })?;
        operands.iter().any(|operand| operand.ty.is_number()).then(|| {
            format!("`{name}` was read with no type, so it is text; write `{name}: int = get(...)`")
        })
    }

    fn about_operands(&self, left: &Value, right: &Value, at: Span, message: String) -> Diagnostic {
        let operands = [left, right].into_iter().filter(|operand| operand.span() != at);
        operands.fold(Diagnostic::error(at, message), |error, operand| {
            error.secondary(operand.span(), self.this_is(operand.ty))
        })
    }

    /// Compares `left` with `right`, which may be a junction.
    pub(super) fn comparison(
        &mut self,
        comparison: Comparison,
        left: Option<Value>,
        right: &ast::Expr,
        at: Span,
    ) -> Option<Expr> {
        let ty = left.as_ref().map(|left| left.ty);
        let ExprKind::Junction(alternatives) = &right.kind else {
            let right = self.beside(right, ty);
            return self.compare(comparison, left?, right?, at);
        };
        let alternatives = all(alternatives.iter().map(|value| self.beside(value, ty)))?;
        let (mut left, mut prelude) = (left?, Vec::new());
        let is_steady = matches!(left.expr.kind(), hir::ExprKind::Local(_))
            && alternatives.iter().all(|value| value.expr.effects() < Effects::Anything);
        if !is_steady {
            left = self.hold(left, &mut prelude);
        }
        let join = if comparison == Comparison::NotEqual { Expr::and } else { Expr::or };
        let mut spill = Spill::default();
        let mut whole = None;
        for value in alternatives {
            let test = self.compare(comparison, left.clone(), value, at)?;
            whole = Some(match whole {
                Some(so_far) => {
                    join(spill.limit(&mut self.body.function, so_far), test, right.span)
                }
                None => test,
            });
        }
        Some(spill.finish(whole?).after(prelude))
    }

    pub(super) fn compare(
        &mut self,
        comparison: Comparison,
        left: Value,
        right: Value,
        at: Span,
    ) -> Option<Expr> {
        let span = left.span().to(right.span());
        let common = left.computed_with(&right).or(left.ty.joined_with(right.ty));
        let is_ordered = |ty: &Ty| ty.is_number() || ty.is_text();
        let Some(ty) = common.filter(|ty| comparison.is_equality() || is_ordered(ty)) else {
            return self.report(self.not_comparable(comparison, &left, &right, at));
        };
        let (left, right) = (left.into_type(ty), right.into_type(ty));
        Some(match (ty, comparison) {
            (Ty::Model(_), Comparison::Equal) => self.equal(ty, left, right, span),
            (Ty::Model(_), _) => self.equal(ty, left, right, span).not(span),
            _ => Expr::compare(comparison, left, right, span),
        })
    }

    fn not_comparable(
        &self,
        test: Comparison,
        left: &Value,
        right: &Value,
        at: Span,
    ) -> Diagnostic {
        let (message, help) = if left.ty == right.ty {
            let message = format!("values of type `{}` have no order", self.type_name(left.ty));
            (message, "compare them with `==` or `!=`")
        } else {
            let help = match (left.ty, right.ty) {
                (Ty::Bool, _) if !test.is_equality() => {
                    "comparisons do not chain: write `low < x && x < high`"
                }
                (Ty::Str, _) | (_, Ty::Str) => {
                    "text goes in quotes and numbers do not; `int(...)` and `str(...)` convert"
                }
                (Ty::Char, _) | (_, Ty::Char) => "a character goes in single quotes: `'1'`",
                _ => "both sides must be of one type",
            };
            (
                format!(
                    "{} cannot be compared with {}",
                    self.described(left.ty),
                    self.described(right.ty)
                ),
                help,
            )
        };
        self.about_operands(left, right, at, message)
            .help(help)
            .maybe_help(self.read_as_text([left, right]))
    }
}

/// A test is a `bool` even where its operands are wrong, or of types not inferred yet.
fn settled(test: Option<Expr>, span: Span) -> Value {
    Value::from(test.unwrap_or(Expr::bool(false, span))).at(span)
}

/// Finds `x == 1 | y == 2`, which reads as a junction with a comparison after it.
fn bar_between_comparisons(links: &[Link]) -> Option<Span> {
    links.windows(2).find_map(|pair| match (&pair[0].operand.kind, &pair[1].operand.kind) {
        (ExprKind::Junction(_), ExprKind::Bool(_)) => None,
        (ExprKind::Junction(_), _) if matches!(pair[0].operator, Operator::Compare(_)) => {
            Some(pair[0].operand.span.to(pair[1].operand.span))
        }
        _ => None,
    })
}
