//! Expressions, but for their binary operators.
//!
//! An expression may be told the type that it goes straight into. That decides what `get` reads,
//! which model `[a, b]` is, and whether `a / b` is truncated.

use super::types::{Ty, Value};
use super::{Checker, all};
use crate::diagnostic::Diagnostic;
use crate::hir::{Expr, Unary};
use crate::lang::common::Name;
use crate::lang::common::checking::first_that_holds;
use crate::lang::common::operators::Moment;
use crate::lang::square::ast::{self, ExprKind, Path, Piece, Prefix};
use crate::library::Builtin;
use crate::source::Span;
use crate::vocab::{FloatTy, IntTy};

impl Checker<'_> {
    pub(super) fn value(&mut self, written: &ast::Expr) -> Option<Value> {
        self.value_for(written, None)
    }

    /// Checks an expression that must have a value.
    pub(super) fn value_for(&mut self, written: &ast::Expr, goal: Option<Ty>) -> Option<Value> {
        let value = self.expression(written, goal)?;
        if let (Ty::Void, ExprKind::Call(name, _)) = (value.ty, &written.kind) {
            let help = format!("call it as a statement, or make `{}` return a value", name.text);
            return self.refuse(written.span, format!("`{}` returns no value", name.text), help);
        }
        Some(value)
    }

    /// Checks the operand on the other side from one of type `other`.
    pub(super) fn beside(&mut self, written: &ast::Expr, other: Option<Ty>) -> Option<Value> {
        match written.kind {
            ExprKind::List(_) | ExprKind::Batch(_) if other.is_none() => {
                self.type_alone(written).and(None)
            }
            ExprKind::List(_) | ExprKind::Batch(_) | ExprKind::Get(_) => {
                self.value_for(written, other)
            }
            _ => self.value(written),
        }
    }

    pub(super) fn condition(&mut self, written: &ast::Expr) -> Option<Expr> {
        let value = self.beside(written, Some(Ty::Bool))?;
        self.truth(value)
    }

    pub(super) fn truth(&mut self, value: Value) -> Option<Expr> {
        let text = self.quote(value.span());
        let help = match value.ty {
            Ty::Bool => return Some(value.expr),
            _ if value.is_literal => {
                "to compare with several values, write `x == 1 | 2`".to_owned()
            }
            Ty::Str => format!("compare it, as in `{text} != \"\"`"),
            ty if ty.is_number() => format!("compare it, as in `{text} != 0`"),
            _ => "compare it with another value".to_owned(),
        };
        let error = Diagnostic::error(value.span(), "a condition must be `true` or `false`");
        self.report(error.label(self.this_is(value.ty)).help(help))
    }

    pub(super) fn expression(&mut self, written: &ast::Expr, goal: Option<Ty>) -> Option<Value> {
        let span = written.span;
        match &written.kind {
            &ExprKind::Integer(value) => {
                let ty = [IntTy::I32, IntTy::I64].into_iter().find(|ty| ty.holds(value));
                Some(Value::literal(Expr::int(value, ty.unwrap_or(IntTy::U64), span)))
            }
            &ExprKind::Float(value) => Some(Value::literal(Expr::float(value, FloatTy::F64, span))),
            &ExprKind::Bool(value) => Some(Value::literal(Expr::bool(value, span))),
            &ExprKind::Char(value) => Some(Value::literal(Expr::char(value, span))),
            ExprKind::Str(text) => Some(Value::literal(Expr::str(text.as_str(), span))),
            ExprKind::Format(pieces) => self.format_string(pieces, span),
            ExprKind::Variable(text) => self.read(&Path::from(Name { text: text.clone(), span })),
            ExprKind::Path(path) => self.read(path),
            ExprKind::Subject => self.body.subject.clone(),
            ExprKind::List(items) | ExprKind::Batch(items) => self.list(written, items, goal),
            ExprKind::Call(name, arguments) => self.call(name, arguments, span),
            ExprKind::Convert(ty, arguments) => self.conversion((*ty).into(), arguments, span),
            ExprKind::Get(prompts) => self.get(prompts, goal.unwrap_or(Ty::Str), span),
            ExprKind::Increment(increment) => self.incremented(increment, span),
            ExprKind::Prefix(Prefix::Not, operand) => {
                Some(self.condition(operand)?.not(span).into())
            }
            ExprKind::Prefix(sign, operand) => self.signed(*sign, operand, span),
            ExprKind::Chain(first, links) => self.chain(first, links, goal),
            ExprKind::Conditional(choices, last) => self.conditional(choices, last, goal, span),
            ExprKind::Junction(_) => self.refuse(
                span,
                "`|` lists the values on the right of a comparison",
                "write `x == 1 | 2`; to join two conditions, write `||`",
            ),
        }
    }

    fn list(
        &mut self,
        written: &ast::Expr,
        items: &[ast::Expr],
        goal: Option<Ty>,
    ) -> Option<Value> {
        let span = written.span;
        match (goal, &written.kind) {
            (Some(Ty::Model(model)), _) => self.fill(model, items, span),
            (_, ExprKind::Batch(_)) if items.len() == 1 => self.value(&items[0]),
            (_, ExprKind::Batch(_)) => self.refuse(
                span,
                "a batch is several values, but one is needed here",
                "name one field, or read them all: `a, b = p.[x, y].`",
            ),
            (Some(ty), _) => self.refuse(
                span,
                format!("{} is one value, and Square has no arrays", self.described(ty)),
                "brackets list the fields of a model: `p: point = [3, 4].`",
            ),
            (None, _) => self.refuse(
                span,
                "nothing says which model these values fill",
                "give the type, as in `p: point = [3, 4].` or `-> point`; `( )` groups arithmetic",
            ),
        }
    }

    fn format_string(&mut self, pieces: &[Piece], span: Span) -> Option<Value> {
        let values = all(pieces.iter().map(|piece| match piece {
            Piece::Text(text) => Some(Expr::str(text.as_str(), span).into()),
            Piece::Value { value, format: None } => self.value(value),
            Piece::Value { value, format: Some(format) } => self.call_builtin(
                Builtin::known("format"),
                &[value, format],
                value.span.to(format.span),
            ),
        }));
        let mut parts = Vec::new();
        values?.into_iter().for_each(|value| self.show(value, &mut parts));
        let text = if parts.is_empty() { Expr::str("", span) } else { Expr::concat(parts, span) };
        Some(text.into())
    }

    fn incremented(&mut self, increment: &ast::Increment, span: Span) -> Option<Value> {
        let (mut value, change) = self.increment(increment, span)?;
        let mut prelude = Vec::new();
        if increment.gives == Moment::Before {
            value = self.hold(value, &mut prelude);
        }
        prelude.push(change);
        Some(value.at(span).expr.after(prelude).into())
    }

    fn signed(&mut self, sign: Prefix, operand: &ast::Expr, span: Span) -> Option<Value> {
        let value = self.value(operand)?.promoted();
        if !value.ty.is_number() {
            let message = format!("only a number has a sign, but {}", self.this_is(value.ty));
            let help = (value.ty == Ty::Bool).then(|| "`!` gives its opposite".to_owned());
            return self.report(Diagnostic::error(span, message).maybe_help(help));
        }
        if sign == Prefix::Plus {
            return Some(value);
        }
        let is_literal = value.is_literal;
        let ty = if value.ty == Ty::UNSIGNED_LONG { Ty::Exact } else { value.ty };
        Some(Value {
            expr: value.into_type(ty).unary(Unary::Negate, ty.scalar(), span),
            ty,
            is_literal,
        })
    }

    fn conditional(
        &mut self,
        choices: &[(ast::Expr, ast::Expr)],
        last: &ast::Expr,
        goal: Option<Ty>,
        span: Span,
    ) -> Option<Value> {
        let conditions = all(choices.iter().map(|(condition, _)| self.condition(condition)));
        let written = choices.iter().map(|(_, value)| value).chain([last]);
        let values: Vec<_> = written.filter_map(|value| self.value_for(value, goal)).collect();
        let ty = self.type_of_choices(&values)?;
        // One known value is enough to give a recursive function its type.
        let Some(conditions) = conditions.filter(|_| values.len() > choices.len()) else {
            return Some(Value::new(Expr::zero(self.hir_type(ty), span), ty));
        };
        let is_literal = ty == Ty::DOUBLE && values.iter().all(|value| value.is_literal);
        let mut values: Vec<_> = values.into_iter().map(|value| value.into_type(ty)).collect();
        let last = values.pop()?;
        let arms = conditions.into_iter().zip(values).collect();
        let expr = first_that_holds(&mut self.body.function, arms, last, span);
        Some(Value { expr, ty, is_literal })
    }

    fn type_of_choices(&mut self, values: &[Value]) -> Option<Ty> {
        let first = values.iter().find(|value| !value.is_literal).or(values.first())?;
        let mut ty = first.ty;
        for value in values {
            let Some(joined) = ty.joined_with(value.type_beside(ty)) else {
                let error =
                    Diagnostic::error(value.span(), "the values of `? :` must be of one type")
                        .label(self.this_is(value.ty))
                        .secondary(first.span(), self.this_is(first.ty));
                return self.report(error.help("convert one of them, as with `str(...)`"));
            };
            ty = joined;
        }
        Some(ty)
    }
}
