//! Builds `loop`, with its range and the many ways to write a step.

use super::{Builder, Node, Rule, part, parts};
use crate::lang::common::Name;
use crate::lang::common::operators::Operator;
use crate::lang::square::ast::{Expr, ExprKind, Link, Loop, Range, Step, StmtKind};
use crate::vocab::Arithmetic;

impl Builder<'_> {
    pub(super) fn loop_statement(&mut self, node: &Node<'_>) -> StmtKind {
        let range = parts(node).find(|child| child.rule() == Rule::range);
        let header = node.first().span().to(range.as_ref().unwrap_or(&node.first()).span());
        let range = range.and_then(|range| self.range(&range));
        let body = self.block(&part(node, Rule::block));
        StmtKind::Loop(Box::new(Loop { range, body, header }))
    }

    fn range(&mut self, node: &Node<'_>) -> Option<Range> {
        let mut parts = parts(node).peekable();
        let (mut counter, mut ty) = (None::<Name>, None);
        if let Some(declared) = parts.next_if(|part| part.rule() == Rule::counter) {
            counter = Some(declared.first().into());
            ty = declared.children().nth(1).map(|ty| self.type_name(&ty));
        }
        let (start, end) = (self.expression(&parts.next()?), self.expression(&parts.next()?));
        let step = parts.next().and_then(|step| self.step(&step, counter.as_ref()));
        Some(Range { counter, ty, start, end, step })
    }

    fn step(&mut self, node: &Node<'_>, counter: Option<&Name>) -> Option<Step> {
        use Arithmetic::{Add, Divide, FloorDivide, Multiply, Subtract};
        let value = self.expression(&part(node, Rule::expression));
        let span = node.span();
        let mut children = node.children();
        let step = |names, operator, amount| Some(Step { names, operator, amount, span });
        let found = match (children.optional(Rule::name).map(Name::from), value.kind) {
            (None, ExprKind::Increment(increment)) if increment.target.fields.is_empty() => {
                let one = Expr { kind: ExprKind::Integer(1), span };
                step([increment.target.variable].into(), increment.operator, one)
            }
            // `i + 2` can only mean `i = i + 2`.
            (None, kind)
                if let Some(counter) = counter.filter(|counter| mentions(node, counter)) =>
            {
                applied_to(counter, kind)
                    .and_then(|(named, operator, amount)| step([named].into(), operator, amount))
            }
            (None, kind) => step(Box::default(), Add, Expr { kind, ..value }),
            (Some(counter), kind) => match self.assignment_operator(&children.required()) {
                Some(operator) => step([counter].into(), operator, Expr { kind, ..value }),
                None => applied_to(&counter, kind).and_then(|(named, operator, amount)| {
                    step([counter, named].into(), operator, amount)
                }),
            },
        };
        let found = found.filter(|step| {
            matches!(step.operator, Add | Subtract | Multiply | Divide | FloorDivide)
        });
        if found.is_none() {
            let help =
                "write a number, or one of `i++`, `i--`, `i += 2`, `i -= 2`, `i *= 2`, `i /= 2`";
            self.refuse(span, "this step does not say whether to count up or down", help);
        }
        found
    }
}

/// The three parts of `counter + 2` and its kin.
fn applied_to(counter: &Name, value: ExprKind) -> Option<(Name, Arithmetic, Expr)> {
    let ExprKind::Chain(first, links) = value else { return None };
    let ExprKind::Variable(variable) = first.kind else { return None };
    let mut links = links.into_vec();
    let Link { operator: Operator::Arithmetic(operator), operand, .. } = links.pop()? else {
        return None;
    };
    let named = Name { text: variable, span: first.span };
    (named.text == counter.text && links.is_empty()).then_some((named, operator, operand))
}

fn mentions(node: &Node<'_>, variable: &Name) -> bool {
    node.rule() == Rule::name && node.text() == variable.text
        || node.children().any(|child| mentions(&child, variable))
}
