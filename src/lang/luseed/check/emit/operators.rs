//! Binary operators.
//!
//! Where every pair of kinds that can meet computes in one type, each operand is brought to it and
//! the operator is a plain one. Only otherwise is there a branch on both tags.

use super::conversions::{as_character, converted};
use super::values::{Value, discard, raise};
use super::{Emitter, Helper, complaints};
use crate::hir::{self, Effects, Expr, ExprKind, Stmt};
use crate::lang::common::operators::Operator;
use crate::lang::luseed::ast::OPERATORS;
use crate::lang::luseed::check::infer::{Certainty, Type};
use crate::lang::luseed::check::kinds::{NULL, Operation};
use crate::source::Span;
use crate::vocab::{Comparison, ErrorClass, Kinds, Tag};

/// With more pairs of kinds than this, the branches go in a helper function.
const MOST_INLINE_CASES: usize = 4;

/// An operator on two operands that are both of kind `tag`.
fn apply(operator: Operator, tag: Tag, left: Expr, right: Expr, at: Span) -> Expr {
    match operator {
        Operator::Arithmetic(_) if tag == Tag::Str => {
            Expr::concat(vec![left, unwrapped(right)], at)
        }
        Operator::Arithmetic(operator) => Expr::arithmetic(operator, left, right, at),
        Operator::Compare(test) => Expr::compare(test, left, right, at),
        Operator::And => left.and(right, at),
        Operator::Or => left.or(right, at),
    }
}

/// `n` for `str(n)`, which can then be joined on without a string of its own.
fn unwrapped(text: Expr) -> Expr {
    let is_scalar = |part: &Expr| part.ty.tag().is_some_and(|tag| !tag.is_pointer());
    let is_one_scalar = |parts: &[Expr]| matches!(parts, [only] if is_scalar(only));
    if !matches!(text.kind(), ExprKind::Concat(parts) if is_one_scalar(parts)) {
        return text;
    }
    let span = text.span;
    match text.into_kind() {
        ExprKind::Concat(mut parts) => parts.swap_remove(0),
        other => Expr::new(other, hir::Type::Str, span),
    }
}

/// A one-character literal is a `char` when it is compared with one.
fn beside(value: Value, other: &Type) -> Value {
    let is_character = other.kinds.contains(Tag::Char) && !other.kinds.contains(Tag::Str);
    as_character(&value).filter(|_| is_character).unwrap_or(value)
}

impl Emitter<'_> {
    /// Gives an expression in the layout of `result`.
    pub(super) fn binary(
        &mut self,
        operation: Operation,
        at: Span,
        mut left: Value,
        mut right: Value,
        result: &Type,
    ) -> Expr {
        let operator = operation.operator;
        match operator {
            Operator::And | Operator::Or => {
                return apply(operator, Tag::Bool, left.expr, right.expr, at);
            }
            Operator::Compare(test) => {
                left = beside(left, &right.ty);
                right = beside(right, &left.ty);
                if test.is_equality() {
                    let equal = self.equality(
                        Operation { operator: Operator::Compare(Comparison::Equal), ..operation },
                        at,
                        left,
                        right,
                    );
                    return if test == Comparison::Equal { equal } else { equal.not(at) };
                }
            }
            Operator::Arithmetic(_) => {}
        }
        self.forewarn_operands(operation, at, &left.ty, &right.ty);
        let [left, right] = self.usable(operation, at, [left, right]);
        let layout = self.layout(result);
        let mut cases = operation.cases(left.ty.kinds, right.ty.kinds);
        if let Some(tag) =
            cases.next().flatten().filter(|&first| cases.all(|case| case == Some(first)))
        {
            let [left, right] = [left, right].map(|operand| self.convert(operand, tag, at));
            return in_layout(apply(operator, tag, left, right, at), layout);
        }
        self.by_pair(operation, at, [left, right], layout, &|left, right, layout| match operation
            .operands(left.0, right.0)
        {
            Some(tag) => in_layout(
                apply(operator, tag, converted(left.1, tag, at), converted(right.1, tag, at), at),
                layout,
            ),
            None => Expr::zero(layout, at).after(vec![raise(
                ErrorClass::Type,
                complaints::operands(operator, Some(left.0), Some(right.0), at),
            )]),
        })
    }

    /// The operands, each failing at once if it is of a kind that suits no kind of the other.
    fn usable(&mut self, operation: Operation, at: Span, [left, right]: [Value; 2]) -> [Value; 2] {
        let (lefts, rights) = (left.ty.kinds, right.ty.kinds);
        let suits = |left, right| operation.cases(left, right).any(|case| case.is_some());
        if !suits(lefts, rights) {
            return [left, right];
        }
        let usable_lefts = lefts.iter().filter(|&tag| suits(Kinds::of(tag), rights)).collect();
        let usable_rights: Kinds =
            rights.iter().filter(|&tag| suits(lefts, Kinds::of(tag))).collect();
        let complaint = |left, right| complaints::operands(operation.operator, left, right, at);
        let [left, right] = self.both_evaluated([left, right], usable_lefts);
        let left = self.test_kinds(left, usable_lefts, ErrorClass::Type, &|found| {
            complaint(Some(found), usable_rights.single())
        });
        let right = self.test_kinds(right, usable_rights, ErrorClass::Type, &|found| {
            complaint(usable_lefts.single(), Some(found))
        });
        [left, right]
    }

    pub(super) fn forewarn_operands(
        &mut self,
        operation: Operation,
        at: Span,
        left: &Type,
        right: &Type,
    ) {
        let mut cases = operation.cases(left.possible(), right.possible()).peekable();
        if cases.peek().is_some() && cases.all(|case| case.is_none()) {
            let [left, right] = [left, right]
                .map(|ty| ty.kinds.iter().last().filter(|_| ty.certainty < Certainty::Dynamic));
            self.report(
                ErrorClass::Type,
                complaints::operands(operation.operator, left, right, at),
            );
        }
    }

    fn equality(&mut self, operation: Operation, at: Span, left: Value, right: Value) -> Expr {
        if right.ty.is_at_most_null() && matches!(right.expr.kind(), ExprKind::Constant(_)) {
            return left.is(Tag::Null);
        }
        if left.ty.is_at_most_null() {
            return right.is(Tag::Null).after(discard(left.expr).into_iter().collect());
        }
        if left.ty.plain_kind().is_some() && left.expr.ty == right.expr.ty {
            return Expr::compare(Comparison::Equal, left.expr, right.expr, at);
        }
        self.by_pair(operation, at, [left, right], hir::Type::Bool, &|left, right, _| {
            let operands = [left.1, right.1];
            let [left, right] = match operation.operands(left.0, right.0) {
                None => return Expr::bool(false, at),
                Some(Tag::Null) => return Expr::bool(true, at),
                // Lists of different layouts are compared cell by cell, as tagged values.
                Some(Tag::List) => operands.map(|list| {
                    list.unary(hir::Unary::Box, hir::Type::Dyn(NULL.with(Tag::List)), at)
                }),
                Some(tag) => operands.map(|operand| converted(operand, tag, at)),
            };
            Expr::compare(Comparison::Equal, left, right, at)
        })
    }

    /// Branches on the kinds of two operands. `arm` need not use them.
    fn by_pair(
        &mut self,
        operation: Operation,
        at: Span,
        operands: [Value; 2],
        layout: hir::Type,
        arm: &PairArm<'_>,
    ) -> Expr {
        let branches = |this: &mut Self, [left, right]: [Value; 2]| {
            this.by_kind(left, &layout, &mut |this, left_tag, left| {
                this.by_kind(right.clone(), &layout, &mut |_, right_tag, right| {
                    arm((left_tag, left.expr.clone()), (right_tag, right.expr), layout.clone())
                })
            })
        };
        let kinds = [operands[0].ty.kinds, operands[1].ty.kinds];
        if operation.cases(kinds[0], kinds[1]).count() <= MOST_INLINE_CASES {
            let (mut prelude, [left, right]) = (Vec::new(), operands);
            let left = self.share_value(left, right.expr.effects(), &mut prelude);
            let right = self.share_value(right, Effects::None, &mut prelude);
            return branches(self, [left, right]).after(prelude);
        }
        let [left, right] = operands;
        let helper = Helper::Operator(
            operation,
            kinds,
            [left.expr.ty.clone(), right.expr.ty.clone(), layout.clone()],
        );
        self.call_helper(
            helper,
            OPERATORS.spelling(operation.operator),
            vec![left.expr, right.expr],
            layout.clone(),
            at,
            |this, parameters| {
                let operand =
                    |index: usize, ty| Value { expr: parameters[index].clone(), ty, span: at };
                vec![Stmt::Return(branches(this, [operand(0, left.ty), operand(1, right.ty)]))]
            },
        )
    }
}

/// The code for two operands of known kinds, in the layout given.
type PairArm<'a> = dyn Fn((Tag, Expr), (Tag, Expr), hir::Type) -> Expr + 'a;

/// A scalar, boxed if the layout is not its own.
pub(super) fn in_layout(scalar: Expr, layout: hir::Type) -> Expr {
    let span = scalar.span;
    if scalar.ty == layout { scalar } else { scalar.unary(hir::Unary::Box, layout, span) }
}
