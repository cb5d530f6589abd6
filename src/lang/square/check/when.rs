//! `when`, in all its forms.

use rustc_hash::FxHashSet;

use super::conversions::Destination;
use super::types::{Ty, Value};
use super::{Checker, all};
use crate::hir::{Expr, Stmt};
use crate::lang::common::operators::Operator;
use crate::lang::square::ast::{self, Arm, ExprKind, Link, Pattern, Subject};
use crate::vocab::{Comparison, IntTy};

/// Fewer arms than this are tested faster one by one than through a table.
const FEWEST_CASES: usize = 4;

impl Checker<'_> {
    pub(super) fn plain_if(&mut self, subject: &Subject, body: &ast::Block) -> Option<Stmt> {
        // Damaged statements may have been arms, whose subject can be of any type.
        let may_have_arms = self.damage.touches(body.span);
        let value = self.subject(subject).filter(|value| value.ty == Ty::Bool || !may_have_arms);
        let condition = value.and_then(|value| self.truth(value));
        let body = self.block(body);
        Some(Stmt::when(condition?, body))
    }

    fn subject(&mut self, subject: &Subject) -> Option<Value> {
        let Some(written) = &subject.ty else { return self.value(&subject.value) };
        let ty = self.value_type(written);
        let name = self.quote(subject.value.span);
        let destination = Destination::Subject { name, declared: written.span() };
        Some(Value::new(self.stored(&subject.value, ty, destination)?, ty?))
    }

    pub(super) fn when(&mut self, subject: Option<&Subject>, arms: &[Arm]) -> Option<Stmt> {
        let mut body = Vec::new();
        let held = subject.and_then(|it| self.subject(it)).map(|it| self.hold(it, &mut body));
        let choice = match held.as_ref().zip(integer_cases(arms)) {
            Some((held, cases)) if matches!(held.ty, Ty::Int(ty) if ty != IntTy::U64) => {
                self.switch(held.clone(), cases, arms)
            }
            _ => {
                self.body.subject = held;
                let tests = all(arms.iter().map(|arm| self.test(&arm.pattern, subject.is_some())));
                let bodies: Vec<_> = arms.iter().map(|arm| self.block(&arm.body)).collect();
                let mut checked: Vec<_> = tests?.into_iter().zip(bodies).collect();
                let last = checked.pop_if(|_| arms.last().is_some_and(is_otherwise));
                let otherwise = last.map(|(_, body)| body).unwrap_or_default();
                match checked.is_empty() {
                    true => Stmt::Block(otherwise),
                    false => Stmt::If { arms: checked, otherwise },
                }
            }
        };
        if body.is_empty() {
            return Some(choice);
        }
        body.push(choice);
        Some(Stmt::Block(body))
    }

    /// The condition under which an arm matches.
    fn test(&mut self, pattern: &Pattern, has_subject: bool) -> Option<Expr> {
        let subject = self.body.subject.clone();
        match pattern {
            Pattern::Otherwise(span) => Some(Expr::bool(true, *span)),
            Pattern::Open(test) if !has_subject => self.refuse(
                test.span,
                "this comparison has no left side, and the `when` has no subject",
                "write `when x [ ... ]`, or give the whole condition",
            ),
            Pattern::Open(test) => self.condition(test),
            Pattern::Whole(test) if !has_subject => self.condition(test),
            Pattern::Whole(values @ ast::Expr { kind: ExprKind::Junction(_), span }) => {
                self.comparison(Comparison::Equal, subject, values, *span)
            }
            Pattern::Whole(ast::Expr { kind: ExprKind::Chain(first, links), .. })
                if links[0].operator == Operator::Or
                    && matches!(
                        first.kind,
                        ExprKind::Integer(_) | ExprKind::Char(_) | ExprKind::Str(_)
                    ) =>
            {
                self.refuse(
                    links[0].span,
                    "an arm lists its values with `|`",
                    "write `1 | 2 :: ...`",
                )
            }
            Pattern::Whole(written) => {
                let value = self.beside(written, subject.as_ref().map(|subject| subject.ty));
                let (subject, value) = (subject?, value?);
                // Beside any subject but a `bool`, a whole condition can only mean itself.
                if value.ty == Ty::Bool && subject.ty != Ty::Bool && !value.is_literal {
                    return Some(value.expr);
                }
                self.compare(Comparison::Equal, subject, value, written.span)
            }
        }
    }

    fn switch(&mut self, subject: Value, mut cases: Vec<Vec<i64>>, arms: &[Arm]) -> Stmt {
        let mut taken = FxHashSet::default();
        cases.iter_mut().for_each(|values| values.retain(|&value| taken.insert(value)));
        let mut bodies = arms.iter().map(|arm| self.block(&arm.body));
        let cases = cases.into_iter().zip(&mut bodies).filter(|(values, _)| !values.is_empty());
        let cases = cases.collect();
        let otherwise = bodies.next().unwrap_or_default();
        Stmt::Switch { subject: subject.into_type(Ty::LONG), cases, otherwise }
    }
}

fn is_otherwise(arm: &Arm) -> bool {
    matches!(arm.pattern, Pattern::Otherwise(_))
}

/// The values of each arm, if all but a last `_` list integer literals, and there are enough.
fn integer_cases(arms: &[Arm]) -> Option<Vec<Vec<i64>>> {
    let listed = &arms[..arms.len() - usize::from(is_otherwise(arms.last()?))];
    if listed.len() < FEWEST_CASES {
        return None;
    }
    listed.iter().map(|arm| integers(&arm.pattern)).collect()
}

fn integers(pattern: &Pattern) -> Option<Vec<i64>> {
    let values = match pattern {
        Pattern::Whole(values) => values,
        Pattern::Open(ast::Expr { kind: ExprKind::Chain(first, links), .. }) => {
            match (&first.kind, &links[..]) {
                (
                    ExprKind::Subject,
                    [Link { operator: Operator::Compare(Comparison::Equal), operand, .. }],
                ) => operand,
                _ => return None,
            }
        }
        _ => return None,
    };
    let integer = |value: &ast::Expr| match value.kind {
        ExprKind::Integer(value) => i64::try_from(value).ok(),
        _ => None,
    };
    match &values.kind {
        ExprKind::Junction(values) => values.iter().map(integer).collect(),
        _ => Some(vec![integer(values)?]),
    }
}
