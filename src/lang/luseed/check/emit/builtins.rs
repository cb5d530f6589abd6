//! Calls of built-in functions. A dynamic argument gets a branch for each kind that it may be.

use super::values::{Value, discard};
use super::{Emitter, complaints};
use crate::diagnostic::Diagnostic;
use crate::hir::{self, Effects, Expr};
use crate::lang::common::builtins::{self, Caller, Refusal};
use crate::lang::common::numeric::widen;
use crate::lang::luseed::STYLE;
use crate::lang::luseed::check::infer::Type;
use crate::lang::luseed::check::kinds::widest;
use crate::lang::luseed::check::tree::ExprId;
use crate::library::{Builtin, Conversion, Dialect, Gives, Takes};
use crate::source::Span;
use crate::vocab::{ErrorClass, Kinds, Tag};

const DIALECT: Dialect = Dialect { style: &STYLE, widest: hir::Type::I64, count: hir::Type::I64 };

/// What all the branches of one call share.
struct Call<'c> {
    builtin: &'c Builtin,
    result: &'c Type,
    /// Whether the language promises the kind of each argument.
    kinds_are_certain: bool,
    span: Span,
}

impl Emitter<'_> {
    pub(super) fn builtin(
        &mut self,
        builtin: &Builtin,
        arguments: &[ExprId],
        result: &Type,
        span: Span,
    ) -> Expr {
        let mut values: Vec<_> = arguments.iter().map(|&argument| self.value(argument)).collect();
        let kinds_are_certain = values.iter().all(|value| value.ty.possible().single().is_some());
        let mut prelude = Vec::new();
        // Each branch uses every argument, and all are evaluated before any is found to be wrong.
        if values.len() > 1 && values.iter().any(|value| value.ty.kinds.single().is_none()) {
            let later =
                values.iter().map(|value| value.expr.effects()).max().unwrap_or(Effects::None);
            values = values
                .into_iter()
                .map(|value| self.share_value(value, later, &mut prelude))
                .collect();
        }
        let check = |(value, takes): (Value, Takes)| {
            let span = value.span;
            self.restrict(value, takes.kinds, ErrorClass::Type, &|found| {
                complaints::misfit(builtin, takes, found, span)
            })
        };
        let values = values.into_iter().zip(builtin.takes()).map(check).collect();
        self.branch(&Call { builtin, result, kinds_are_certain, span }, values, 0).after(prelude)
    }

    /// Branches on the kind of each argument from `index` on.
    fn branch(&mut self, call: &Call<'_>, mut values: Vec<Value>, index: usize) -> Expr {
        if index == values.len() {
            return self.plain_call(call, values);
        }
        let (value, layout) = (values.remove(index), self.layout(call.result));
        if value.ty.kinds == Kinds::NONE {
            values.insert(index, value);
            return Self::unreached(values.into_iter().map(|value| value.expr), layout, call.span);
        }
        let mut arms_left = value.ty.kinds.iter().count();
        self.by_kind(value, &layout, &mut |this, _, value| {
            arms_left -= 1;
            let mut values =
                if arms_left == 0 { std::mem::take(&mut values) } else { values.clone() };
            values.insert(index, value);
            this.branch(call, values, index + 1)
        })
    }

    /// The call, where each argument is of one kind.
    fn plain_call(&mut self, call: &Call<'_>, values: Vec<Value>) -> Expr {
        let (&Call { builtin, span, .. }, layout) = (call, self.layout(call.result));
        let common =
            widest(builtins::operands(builtin, &values).filter_map(|it| it.ty.kinds.single()));
        let like = match builtin.gives {
            Gives::Like(index) => Some(values[index].ty.clone()),
            Gives::ListOf(_) => Some(call.result.clone()),
            Gives::Kind(_) | Gives::Integer | Gives::Count => None,
        };
        let arguments =
            values.into_iter().zip(builtin.takes()).map(|(value, takes)| match common {
                Some(tag) if takes.conversion == Conversion::Operand => {
                    widen(value.expr, hir::Type::of_kind(tag))
                }
                _ => value.expr,
            });
        let caller = Caller {
            dialect: &DIALECT,
            function: &mut self.function,
            new_list: Some(layout.clone()),
            span,
        };
        let expr = match builtins::call(builtin, arguments.collect(), caller) {
            Ok(expr) => expr,
            Err(Refusal::Certain(objection, expr)) => {
                if call.kinds_are_certain || !objection.depends_on_kinds {
                    self.report(
                        objection.class,
                        Diagnostic::error(objection.span, objection.message),
                    );
                }
                expr
            }
            Err(Refusal::Misfit(_)) => {
                unreachable!("each argument is of a kind that the function takes")
            }
        };
        match (expr.ty.tag(), like) {
            (None, _) => Expr::zero(layout, span).after(discard(expr).into_iter().collect()),
            (Some(Tag::List), Some(ty)) => Value { expr, ty, span }.laid_out_as(layout),
            (Some(tag), _) => Value::plain(tag, expr).laid_out_as(layout),
        }
    }
}
