//! Conversions: those that happen by themselves, and casts.

use super::Checker;
use super::calculus::{constant_formula, exactly};
use super::types::Type;
use super::values::Value;
use crate::diagnostic::Diagnostic;
use crate::hir::{self, Constant, ExprKind};
use crate::lang::common::builtins::parsed;
use crate::lang::common::numeric::{is_not_zero, widen};
use crate::lang::lucas::ast;
use crate::source::Span;
use crate::vocab::Rounding;

/// What a value is wanted for, to word a mismatch.
#[derive(Clone, Copy)]
pub enum Purpose<'p> {
    /// With the place of its declaration.
    Variable(&'p str, Span),
    Place,
    Element,
    Letter,
    /// A later value of `? :`.
    Choice,
    /// Of the function of this name.
    Argument(&'p str),
    Result,
}

impl<'a> Checker<'a> {
    pub(super) fn value_as(
        &mut self,
        written: &'a ast::Expr,
        ty: &Type,
        purpose: Purpose<'_>,
    ) -> Option<Value> {
        let value = self.value_for(written, Some(ty))?;
        self.convert(value, ty, purpose)
    }

    pub(super) fn convert(
        &mut self,
        value: Value,
        ty: &Type,
        purpose: Purpose<'_>,
    ) -> Option<Value> {
        if value.ty == *ty {
            return Some(value);
        }
        if value.ty.distance(ty).is_none() {
            return self.refuse(self.mismatch(&value, ty, purpose));
        }
        if let (Type::Int, ExprKind::Constant(Constant::Big(literal))) = (ty, value.code.kind())
            && i32::try_from(literal).is_err()
        {
            let warning = Diagnostic::warning(
                value.code.span,
                "this `bigint` does not fit in an `int`, so the program will stop here",
            );
            self.report(warning.help("an `int` holds -2147483648 to 2147483647; use a `bigint`"));
        }
        let code = match ty {
            Type::Expr => constant_formula(value.code),
            Type::Double => widen(value.code, hir::Type::F64),
            _ => widen(exactly(value.code, ty), ty.lowered()),
        };
        Some(Value::fresh(code, ty.clone()))
    }

    fn mismatch(&self, value: &Value, ty: &Type, purpose: Purpose<'_>) -> Diagnostic {
        let (wanted, found) = (self.symbols.described(ty), self.symbols.described(&value.ty));
        let wants = match purpose {
            Purpose::Variable(name, _) => format!("`{name}` is {wanted}"),
            Purpose::Place => format!("this place holds {wanted}"),
            Purpose::Element => format!("each element is {wanted}"),
            Purpose::Letter => "the variable of a formula is a `char`".to_owned(),
            Purpose::Choice => format!("the first choice is {wanted}"),
            Purpose::Argument(function) => format!("`{function}` takes {wanted} here"),
            Purpose::Result => format!("`{}` gives {wanted}", self.frame.function.name),
        };
        let error =
            Diagnostic::error(value.code.span, format!("{wants}, but this value is {found}"));
        let error = match purpose {
            Purpose::Variable(_, declared) => error.secondary(declared, "declared here"),
            _ => error,
        };
        let name = self.symbols.type_name(ty);
        error.maybe_help(match (&value.ty, ty) {
            (Type::Charseq, Type::Char) => Some(
                "a `char` goes in single quotes: `'a'`; `text[0]` takes one from a text".to_owned(),
            ),
            (Type::Char, Type::Charseq) => Some(
                "text goes in double quotes: `\"a\"`; `charseq(c)` makes a text of a `char`"
                    .to_owned(),
            ),
            (Type::Int | Type::Bigint, Type::Boolean) => {
                Some("write `true` or `false`, or compare: `n != 0`".to_owned())
            }
            (Type::Expr, _) if ty.is_number() => {
                Some("take its value at a point: `f.eval(2)`".to_owned())
            }
            (Type::Charseq, Type::Expr) => Some("write the formula without quotes".to_owned()),
            (from, _) if can_cast(from, ty) => Some(format!("convert it with `{name}(...)`")),
            (_, Type::Class(_)) => Some(format!("make one with its constructor: `{name}(...)`")),
            (from, _) if from.element() == Some(ty) => {
                Some("take one element with `[index]`".to_owned())
            }
            (Type::Array(_) | Type::Vector(_), Type::Array(_) | Type::Vector(_)) => {
                Some("copy the elements one by one, in a loop".to_owned())
            }
            (_, Type::Array(_) | Type::Vector(_)) => {
                Some("list the elements in braces: `{1, 2, 3}`".to_owned())
            }
            _ => None,
        })
    }

    /// `int(x)` or `(int) x`.
    pub(super) fn cast(&mut self, written: &'a ast::Expr, ty: &Type, span: Span) -> Option<Value> {
        let value = self.value_for(written, Some(ty))?;
        if !can_cast(&value.ty, ty) {
            let message = format!(
                "{} cannot be converted to {}",
                self.symbols.described(&value.ty),
                self.symbols.described(ty)
            );
            let help = (value.ty == Type::Expr)
                .then(|| "take its value at a point: `f.eval(2)`".to_owned());
            return self.refuse(Diagnostic::error(span, message).maybe_help(help));
        }
        let Value { code, ty: from, .. } = self.borrowed(value);

        let code = match (&from, ty) {
            _ if from == *ty => code,
            (_, Type::Charseq) => hir::Expr::concat(vec![code], span),
            (Type::Charseq, _) => parsed(code, &ty.lowered(), span),
            (_, Type::Expr) => constant_formula(code),
            (_, Type::Boolean) => is_not_zero(code, span),
            (Type::Char | Type::Boolean, _) | (_, Type::Char) => code
                .convert(hir::Type::I32, Rounding::Truncate, span)
                .convert(ty.lowered(), Rounding::Truncate, span),
            _ => code.convert(ty.lowered(), Rounding::Truncate, span),
        };
        Some(Value::fresh(code, ty.clone()))
    }

    /// A test: a `boolean`, or an integer that holds if it is not zero.
    pub(super) fn condition(&mut self, written: &'a ast::Expr) -> Option<hir::Expr> {
        let value = self.value(written)?;
        let help = match value.ty {
            Type::Boolean => return Some(value.code),
            Type::Int | Type::Bigint => return Some(is_not_zero(value.code, written.span)),
            Type::Charseq | Type::Vector(_) => {
                "to ask whether it has anything in it, write `.size() > 0`"
            }
            _ => "compare it with something, as in `a != b`",
        };
        let message = format!(
            "a condition is a `boolean` or an integer, but this is {}",
            self.symbols.described(&value.ty)
        );
        self.refuse(Diagnostic::error(written.span, message).help(help))
    }

    /// An index or a length, which is what `role` says.
    pub(super) fn whole_number(&mut self, value: Value, role: &str) -> Option<hir::Expr> {
        if value.ty.is_integer() {
            return Some(value.code);
        }
        let error = Diagnostic::error(
            value.code.span,
            format!("{role} is an integer, but this is {}", self.symbols.described(&value.ty)),
        );
        self.refuse(error.maybe_help(
            can_cast(&value.ty, &Type::Int).then(|| "convert it with `int(...)`".to_owned()),
        ))
    }
}

fn can_cast(from: &Type, to: &Type) -> bool {
    match (from, to) {
        _ if from == to => true,
        (_, Type::Charseq) => true,
        (_, Type::Expr) => from.is_number(),
        (Type::Char | Type::Boolean | Type::Charseq, _) => to.is_number(),
        (_, Type::Char | Type::Boolean) => from.is_number(),
        _ => from.is_number() && to.is_number(),
    }
}
