//! How a value of each inferred type is laid out, and how to branch on its kind.
//!
//! | It can be | Layout |
//! |---|---|
//! | one kind | that kind's own type |
//! | an object or null, a list or null | a pointer that may be null |
//! | only null, or nothing | an object pointer that is always null |
//! | anything else | `Dyn`: a tag and a payload |

use super::Emitter;
use crate::diagnostic::Diagnostic;
use crate::hir::{self, Effects, Expr, ExprKind, Stmt, Unary};
use crate::lang::luseed::check::infer::{InstanceId, ListId, Type};
use crate::lang::luseed::check::kinds::NULL;
use crate::lang::luseed::check::tree::FieldId;
use crate::source::Span;
use crate::vocab::{Comparison, ErrorClass, IntTy, Kinds, Semantics, Tag};

/// How many lists within lists have a static type. A list that can hold itself has no bottom.
const DEEPEST_LIST: usize = 8;

/// An expression in the layout of its type.
#[derive(Clone)]
pub(super) struct Value {
    pub expr: Expr,
    pub ty: Type,
    /// All of its text. The expression's own span is where it fails, which may be just an operator.
    pub span: Span,
}

impl Value {
    pub fn plain(tag: Tag, expr: Expr) -> Self {
        Self { span: expr.span, expr, ty: Type::of(tag) }
    }

    /// The same value in a layout that has room for whatever it is when this runs.
    pub fn laid_out_as(self, layout: hir::Type) -> Expr {
        let (expr, span) = (self.expr, self.span);
        match (&expr.ty, &layout) {
            (from, to) if from == to => expr,
            _ if self.ty.is_at_most_null() => {
                Expr::zero(layout, span).after(discard(expr).into_iter().collect())
            }
            (hir::Type::Dyn(from), hir::Type::Dyn(to)) if from.union(*to) == *to => {
                expr.unary(Unary::Box, layout, span)
            }
            (hir::Type::Dyn(_), _) => expr.unary(Unary::Unbox, layout, span),
            _ => expr.unary(Unary::Box, layout, span),
        }
    }

    /// Whether it is of this kind.
    pub fn is(self, tag: Tag) -> Expr {
        let span = self.span;
        match self.expr.ty {
            _ if !self.ty.kinds.contains(tag) || self.ty.kinds == Kinds::of(tag) => {
                Expr::bool(self.ty.kinds.contains(tag), span)
                    .after(discard(self.expr).into_iter().collect())
            }
            hir::Type::Dyn(_) => has_tag(self.expr, tag),
            _ if tag == Tag::Null => self.expr.unary(Unary::IsNull, hir::Type::Bool, span),
            _ => self.expr.unary(Unary::IsNull, hir::Type::Bool, span).not(span),
        }
    }
}

pub(super) fn has_tag(value: Expr, tag: Tag) -> Expr {
    let span = value.span;
    Expr::compare(
        Comparison::Equal,
        value.unary(Unary::TagOf, hir::Type::I64, span),
        int(tag as i64, span),
        span,
    )
}

pub(super) fn int(value: i64, span: Span) -> Expr {
    Expr::int(value.into(), IntTy::I64, span)
}

/// The statement that evaluates an expression for its effects, if it may have any.
pub(super) fn discard(expr: Expr) -> Option<Stmt> {
    let is_idle = |expr: &Expr| {
        matches!(expr.kind(), ExprKind::Constant(_) | ExprKind::Local(_) | ExprKind::Global(_))
    };
    match expr.kind() {
        ExprKind::Block(..) => match expr.into_kind() {
            ExprKind::Block(statements, value) => {
                Some(Stmt::Block(statements.into_iter().chain(discard(value)).collect()))
            }
            _ => None,
        },
        _ => (!is_idle(&expr)).then_some(Stmt::Evaluate(expr)),
    }
}

/// The statement that raises an error as the program runs. Its message is all that will be shown.
pub(super) fn raise(class: ErrorClass, error: Diagnostic) -> Stmt {
    let span = error.primary.span;
    let message =
        error.help.map_or(error.message.clone(), |help| format!("{}; {help}", error.message));
    Stmt::Raise { class, message: Expr::str(message, span), span }
}

impl Emitter<'_> {
    pub(super) fn layout(&self, ty: &Type) -> hir::Type {
        match (ty.plain_kind(), ty.list) {
            (Some(_), Some(list)) => {
                hir::Type::list(self.element_layout(list), Semantics::Reference)
            }
            (Some(tag), None) => hir::Type::of_kind(tag),
            (None, _) if ty.is_at_most_null() => hir::Type::Object,
            (None, _) => hir::Type::Dyn(ty.kinds),
        }
    }

    pub(super) fn element_layout(&self, list: ListId) -> hir::Type {
        let row = |&list: &ListId| {
            Some(self.types.element(list)).filter(|element| element.plain_kind().is_some())?.list
        };
        match std::iter::successors(Some(list), row).nth(DEEPEST_LIST) {
            Some(_) => hir::Type::Dyn(NULL.with(Tag::List)),
            None => self.layout(self.types.element(list)),
        }
    }

    pub(super) fn field_layout(&self, field: FieldId) -> hir::Type {
        let ty = self.types.field(field);
        if self.types.is_late(field) {
            hir::Type::Dyn(ty.kinds.with(Tag::Absent))
        } else {
            self.layout(ty)
        }
    }

    /// A function that only ever gives `null` gives nothing.
    pub(super) fn result_layout(&self, instance: InstanceId) -> hir::Type {
        let result = self.types.result(instance);
        if result.is_at_most_null() { hir::Type::void() } else { self.layout(result) }
    }

    /// `expr` as a value of type `ty`, where it comes from a place with a layout of its own.
    pub(super) fn loaded(&self, expr: Expr, ty: &Type) -> Value {
        let span = expr.span;
        Value {
            expr: Value { expr, ty: ty.clone(), span }.laid_out_as(self.layout(ty)),
            ty: ty.clone(),
            span,
        }
    }

    /// An expression that can be used several times in place of `expr`, even after others that have
    /// these effects.
    pub(super) fn share(&mut self, expr: Expr, later: Effects, prelude: &mut Vec<Stmt>) -> Expr {
        match expr.kind() {
            ExprKind::Local(_) if later < Effects::Anything => expr,
            _ => self.function.hold(expr, prelude),
        }
    }

    pub(super) fn share_value(
        &mut self,
        value: Value,
        later: Effects,
        prelude: &mut Vec<Stmt>,
    ) -> Value {
        Value { expr: self.share(value.expr, later, prelude), ..value }
    }

    /// Two operands, such that a left one which is not of an `allowed` kind fails only after the
    /// right one has had its effects. Both stay operands, so that a join is still seen to append.
    pub(super) fn both_evaluated(
        &mut self,
        [left, right]: [Value; 2],
        allowed: Kinds,
    ) -> [Value; 2] {
        let may_fail = matches!(left.expr.ty, hir::Type::Dyn(_))
            && left.ty.kinds.difference(allowed) != Kinds::NONE;
        if !may_fail || right.expr.is_pure() {
            return [left, right];
        }
        let [(first, left_taken), (second, right_taken)] =
            [&left.expr, &right.expr].map(|operand| {
                let local = self.function.add_temporary(operand.ty.clone());
                (local, Expr::new(ExprKind::Take(local), operand.ty.clone(), operand.span))
            });
        self.spares.push(Stmt::Let(second, Expr::zero(right.expr.ty.clone(), right.span)));
        let prelude =
            vec![Stmt::Let(first, left.expr), Stmt::Assign(hir::Place::Local(second), right.expr)];
        [Value { expr: left_taken.after(prelude), ..left }, Value { expr: right_taken, ..right }]
    }

    /// The value where it is known to be of these kinds.
    pub(super) fn narrowed(&self, value: Value, kinds: Kinds) -> Value {
        Value { span: value.span, ..self.loaded(value.expr, &value.ty.only(kinds)) }
    }

    /// Branches on the kind of a value. `arm` is given it as each kind in turn, and gives a `result`.
    pub(super) fn by_kind(
        &mut self,
        value: Value,
        result: &hir::Type,
        arm: &mut dyn FnMut(&mut Self, Tag, Value) -> Expr,
    ) -> Expr {
        let span = value.span;
        if let Some(tag) = value.ty.kinds.single() {
            return arm(self, tag, value);
        }
        let mut prelude = Vec::new();
        let value = self.share_value(value, Effects::None, &mut prelude);
        let mut whole = None;
        for tag in value.ty.kinds.iter().collect::<Vec<_>>().into_iter().rev() {
            let then = arm(self, tag, self.narrowed(value.clone(), Kinds::of(tag)));
            whole = Some(match whole {
                Some(otherwise) => Expr::choose(value.clone().is(tag), then, otherwise, span),
                None => then,
            });
        }
        whole.unwrap_or_else(|| Expr::zero(result.clone(), span)).after(prelude)
    }

    /// Reports the error if the value is certain not to be of an `allowed` kind.
    pub(super) fn forewarn(
        &mut self,
        ty: &Type,
        allowed: Kinds,
        class: ErrorClass,
        complaint: &dyn Fn(Tag) -> Diagnostic,
    ) {
        let possible = ty.possible();
        if let Some(found) =
            possible.iter().last().filter(|_| possible.intersection(allowed) == Kinds::NONE)
        {
            self.report(class, complaint(found));
        }
    }

    /// The value, which fails with `complaint` unless it is of an `allowed` kind. A list or object
    /// that may be null is let through, for the operation on it tests that anyway.
    pub(super) fn restrict(
        &mut self,
        value: Value,
        allowed: Kinds,
        class: ErrorClass,
        complaint: &dyn Fn(Tag) -> Diagnostic,
    ) -> Value {
        self.forewarn(&value.ty, allowed, class, complaint);
        self.test_kinds(value, allowed, class, complaint)
    }

    /// [`Self::restrict`], less the early report.
    pub(super) fn test_kinds(
        &mut self,
        value: Value,
        allowed: Kinds,
        class: ErrorClass,
        complaint: &dyn Fn(Tag) -> Diagnostic,
    ) -> Value {
        let refused = value.ty.kinds.difference(allowed);
        if refused == Kinds::NONE {
            return value;
        }
        // Unboxing is itself the test for the usual case, a cell that started as null.
        if refused == NULL && value.ty.kinds.without(Tag::Null).single().is_some() {
            return self.narrowed(value, allowed);
        }
        let mut prelude = Vec::new();
        let value = self.share_value(value, Effects::None, &mut prelude);
        prelude.extend(
            refused
                .iter()
                .map(|tag| Stmt::when(value.clone().is(tag), vec![raise(class, complaint(tag))])),
        );
        let value = self.narrowed(value, allowed);
        Value { expr: value.expr.after(prelude), ..value }
    }

    /// A value of this layout in place of one that is never reached, after these that are.
    pub(super) fn unreached(
        evaluated: impl IntoIterator<Item = Expr>,
        layout: hir::Type,
        span: Span,
    ) -> Expr {
        Expr::zero(layout, span).after(evaluated.into_iter().filter_map(discard).collect())
    }
}
