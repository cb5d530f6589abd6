//! What may be stored where, and the conversions that a program asks for.

use super::Checker;
use super::types::{Ty, Value};
use crate::diagnostic::Diagnostic;
use crate::hir::{Expr, Type};
use crate::lang::common::Name;
use crate::lang::common::builtins::parsed;
use crate::lang::common::numeric::is_not_zero;
use crate::lang::square::ast::{self, ExprKind, Path};
use crate::source::Span;
use crate::vocab::Rounding;

/// Where a value is going, for messages.
#[derive(Clone, Copy)]
pub(super) enum Destination<'n> {
    /// A variable, parameter or field.
    Variable { name: &'n str, declared: Option<Span> },
    /// The result of a function.
    Result { name: &'n str, declared: Option<Span> },
    /// The subject in `when x: int`.
    Subject { name: &'n str, declared: Span },
}

impl<'n> Destination<'n> {
    /// What `name` declares.
    pub fn named(name: &'n Name) -> Self {
        Self::Variable { name: &name.text, declared: Some(name.span) }
    }
}

impl Checker<'_> {
    pub(super) fn destination<'n>(&self, path: &'n Path) -> Destination<'n> {
        let variable = self.visible(&path.variable).filter(|_| path.fields.is_empty());
        let declared = variable.map(|(_, variable)| variable.declared);
        Destination::Variable { name: &path.last().text, declared }
    }

    /// Checks a value that goes straight into something of type `ty`.
    pub(super) fn stored(
        &mut self,
        written: &ast::Expr,
        ty: Option<Ty>,
        destination: Destination<'_>,
    ) -> Option<Expr> {
        let Some(ty) = ty else { return self.type_alone(written).and(None) };
        let value = self.value_for(written, Some(ty))?;
        self.store(value, ty, destination)
    }

    /// Checks a value whose destination is wrong, for its own errors only.
    pub(super) fn type_alone(&mut self, written: &ast::Expr) -> Option<Ty> {
        if let ExprKind::List(items) | ExprKind::Batch(items) = &written.kind {
            for item in items {
                self.type_alone(item);
            }
            return None;
        }
        self.value(written).map(|value| value.ty)
    }

    pub(super) fn store(&mut self, value: Value, ty: Ty, to: Destination<'_>) -> Option<Expr> {
        let span = value.span();
        match (value.ty, ty) {
            (from, _) if from == ty => Some(value.expr),
            (Ty::Char, Ty::Str) | (Ty::Float(_), Ty::Float(_)) => Some(value.into_type(ty)),
            (Ty::Int(_) | Ty::Exact, _) if ty.is_number() => Some(value.into_type(ty)),
            (Ty::Bool, _) if ty.is_number() => {
                let warning = Diagnostic::warning(span, "this `bool` is used as a number, 1 or 0");
                self.diagnostics.push(warning.help(format!("write `int({})`", self.quote(span))));
                Some(number_of(value, ty))
            }
            (from, _) => self.report(self.mismatch(from, ty, to, span)),
        }
    }

    fn mismatch(&self, from: Ty, to: Ty, destination: Destination<'_>, span: Span) -> Diagnostic {
        let (verb, name, declared) = match destination {
            Destination::Variable { name, declared } => ("holds", name, declared),
            Destination::Result { name, declared } => ("returns", name, declared),
            Destination::Subject { name, declared } => {
                let message =
                    format!("`{name}` is {}, not {}", self.described(from), self.described(to));
                return Diagnostic::error(declared, message)
                    .help("leave the type out, or correct it");
            }
        };
        let (value, wanted) = (self.quote(span), self.type_name(to));
        let message = match from {
            Ty::Float(_) if to.is_integer() => {
                format!("`{name}` {verb} whole numbers, but this value may have a fraction")
            }
            _ => format!(
                "`{name}` {verb} {}, but this is {}",
                self.described(to),
                self.described(from)
            ),
        };
        let help = match (from, to) {
            (Ty::Float(_), Ty::Int(_)) => {
                format!("drop the fraction with `{wanted}({value})`, or use the type `double`")
            }
            (Ty::Str, Ty::Char) => "a `char` is one character in single quotes: `'a'`".to_owned(),
            (Ty::Str, Ty::Bool) => "write `true` or `false`, without quotes".to_owned(),
            (_, Ty::Bool) if from.is_number() => format!("compare it: `{value} != 0`"),
            (_, Ty::Model(_)) => {
                format!("list the fields of {} in brackets: `[...]`", self.described(to))
            }
            (Ty::Model(_), _) => format!("choose one of its fields: `{value}.name`"),
            _ => format!("convert it with `{wanted}({value})`"),
        };
        let error = Diagnostic::error(span, message).label(self.this_is(from)).help(help);
        match declared {
            Some(declared) => error.secondary(declared, format!("declared as `{wanted}` here")),
            None => error,
        }
    }

    /// `int(x)` and its kin.
    pub(super) fn convert(&mut self, to: Ty, written: &ast::Expr, span: Span) -> Option<Value> {
        let value = self.value_for(written, Some(to).filter(|to| *to != Ty::Void))?;
        let from = value.ty;
        let converted = match (from, to) {
            _ if from == to => value.expr,
            (_, Ty::Str) => {
                let mut parts = Vec::new();
                self.show(value, &mut parts);
                Expr::concat(parts, span)
            }
            (Ty::Str, _) if !matches!(to, Ty::Model(_) | Ty::Void) => {
                parsed(value.expr, &to.scalar(), span)
            }
            (Ty::Bool | Ty::Char, _) if to.is_number() => number_of(value, to),
            (_, Ty::Char) if from.is_integer() => {
                value.into_type(Ty::LONG).convert(Type::Char, Rounding::Exact, span)
            }
            (_, Ty::Bool) if from.is_number() => is_not_zero(value.expr, span),
            _ if from.is_number() && to.is_number() => {
                value.expr.convert(to.scalar(), Rounding::Truncate, span)
            }
            _ => {
                let message = format!(
                    "{} cannot be converted to {}",
                    self.described(from),
                    self.described(to)
                );
                return self.report(Diagnostic::error(span, message));
            }
        };
        Some(converted.into())
    }
}

/// A `bool` as 1 or 0, or a `char` as its code, in the number type `ty`.
pub(super) fn number_of(value: Value, ty: Ty) -> Expr {
    let span = value.span();
    Value::from(value.expr.convert(Type::I32, Rounding::Exact, span)).into_type(ty)
}
