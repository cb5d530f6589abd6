//! Builds expressions: precedence, and the values of literals.

use super::{Builder, Children, Node, Rule, after_keyword, type_name};
use crate::diagnostic::Diagnostic;
use crate::lang::common::operators::Operator;
use crate::lang::common::syntax::{MAX_NESTING, too_deep};
use crate::lang::common::{Name, chain, literals, slips};
use crate::lang::luseed::ast::{
    Argument, Expr, ExprKind, Keyword, Literal, OPERATORS, Prefix, Suffix,
};
use crate::source::Span;
use crate::vocab::Arithmetic;

const ESCAPES: &[(char, char)] = &[
    ('n', '\n'),
    ('t', '\t'),
    ('v', '\u{B}'),
    ('r', '\r'),
    ('0', '\0'),
    ('\\', '\\'),
    ('"', '"'),
    ('\'', '\''),
];

const POWER: Operator = Operator::Arithmetic(Arithmetic::Power);

fn is_sign(node: &Node<'_>) -> bool {
    node.rule() == Rule::prefix && !["++", "--", "not"].contains(&node.text())
}

fn is_infix(node: &Node<'_>) -> bool {
    matches!(node.rule(), Rule::operator | Rule::assignment)
}

fn step(node: &Node<'_>) -> i8 {
    if node.text() == "++" { 1 } else { -1 }
}

fn group(first: Expr, rest: Box<[((Operator, Span), Expr)]>) -> Expr {
    let Some((_, last)) = rest.last() else { return first };
    Expr { span: first.span.to(last.span), kind: ExprKind::Chain(Box::new(first), rest) }
}

impl Builder<'_> {
    pub(super) fn expression(&mut self, node: &Node<'_>) -> Expr {
        self.rest_of_expression(&mut node.children())
    }

    fn rest_of_expression(&mut self, parts: &mut Children<'_>) -> Expr {
        let first = self.term(parts);
        let rest = std::iter::from_fn(|| {
            let node = parts.optional(Rule::operator)?;
            let operator =
                OPERATORS.spelt(&slips::undash(node.text(), node.span(), self.diagnostics))?;
            Some(((operator, node.span()), self.term(parts)))
        });
        let left = chain::fold(first, rest, |&(operator, _)| OPERATORS.precedence(operator), group);
        match parts.next() {
            Some(operator) => self.assignment(left, &operator, parts),
            None => left,
        }
    }

    fn assignment(&mut self, target: Expr, operator: &Node<'_>, value: &mut Children<'_>) -> Expr {
        let at = operator.span();
        if self.open_assignments > MAX_NESTING {
            self.diagnostics.push_fatal(too_deep(at));
            return target;
        }
        let spelling = slips::undash(operator.text(), at, self.diagnostics);
        let operator = OPERATORS.spelt(spelling.trim_end_matches('='));
        if let (None, ExprKind::Postfix(base, suffixes)) = (operator, &target.kind)
            && let (ExprKind::Keyword(Keyword::This), [(Suffix::Member(field), _)]) =
                (&base.kind, &suffixes[..])
        {
            self.assigned_fields.push(field.clone());
        }
        self.open_assignments += 1;
        let value = Box::new(self.rest_of_expression(value));
        self.open_assignments -= 1;
        let span = target.span.to(value.span);
        Expr { kind: ExprKind::Assign { target: Box::new(target), operator, at, value }, span }
    }

    /// Signs, and then a run of powers: `-2 ** 2` is -4.
    fn term(&mut self, parts: &mut Children<'_>) -> Expr {
        if let Some(sign) = parts.next_if(is_sign) {
            return self.prefixed(&sign, parts, Self::term);
        }
        let base = self.operand(parts);
        let mut powers = Vec::new();
        while let Some(power) =
            parts.next_if(|part| part.rule() == Rule::operator && part.text() == "**")
        {
            powers.push(((POWER, power.span()), self.operand(parts)));
        }
        group(base, powers.into())
    }

    fn prefixed(
        &mut self,
        prefix: &Node<'_>,
        parts: &mut Children<'_>,
        operand: fn(&mut Self, &mut Children<'_>) -> Expr,
    ) -> Expr {
        let operator = match &*slips::undash(prefix.text(), prefix.span(), self.diagnostics) {
            "+" => Prefix::Plus,
            "-" => Prefix::Minus,
            "not" => Prefix::Not,
            _ => Prefix::Step(step(prefix)),
        };
        // The smallest int has no positive counterpart to negate.
        let is_smallest = |next: &Node<'_>| {
            next.rule() == Rule::number && literals::integer(next.text(), true) == Some(i64::MIN)
        };
        let is_alone = |parts: &Children<'_>| {
            parts.clone().nth(1).is_none_or(|after| is_infix(&after) && after.text() != "**")
        };
        if operator == Prefix::Minus
            && parts.peek().as_ref().is_some_and(is_smallest)
            && is_alone(parts)
            && let Some(digits) = parts.next()
        {
            return Expr {
                kind: ExprKind::Literal(Literal::Int(i64::MIN)),
                span: prefix.span().to(digits.span()),
            };
        }
        let operand = operand(self, parts);
        let span = prefix.span().to(operand.span);
        let kind = match (operator, &operand.kind) {
            (Prefix::Minus, &ExprKind::Literal(Literal::Int(value))) if value != i64::MIN => {
                ExprKind::Literal(Literal::Int(-value))
            }
            (Prefix::Minus, &ExprKind::Literal(Literal::Unsuffixed(value))) => {
                ExprKind::Literal(Literal::Unsuffixed(-value))
            }
            _ => ExprKind::Prefix(operator, Box::new(operand)),
        };
        Expr { kind, span }
    }

    fn operand(&mut self, parts: &mut Children<'_>) -> Expr {
        let node = parts.required();
        match node.rule() {
            Rule::prefix => return self.prefixed(&node, parts, Self::operand),
            Rule::cast => {
                let operand = self.operand(parts);
                let span = node.span().to(operand.span);
                return Expr {
                    kind: ExprKind::Cast(type_name(&node.first()), Box::new(operand)),
                    span,
                };
            }
            _ => {}
        }
        let base = self.primary(&node);
        let (mut suffixes, mut span) = (Vec::new(), base.span);
        while let Some(node) = parts.next_if(|part| !is_infix(part)) {
            span = span.to(node.span());
            suffixes.push((self.suffix(&node), span));
        }
        if suffixes.is_empty() {
            base
        } else {
            Expr { kind: ExprKind::Postfix(Box::new(base), suffixes.into()), span }
        }
    }

    fn suffix(&mut self, node: &Node<'_>) -> Suffix {
        match node.rule() {
            Rule::index => Suffix::Index(self.expression(&node.first())),
            Rule::arguments => Suffix::Call(self.arguments(node)),
            Rule::step => Suffix::Step(step(node)),
            _ => Suffix::Member(match node.children().next() {
                Some(name) if name.rule() == Rule::name => name.into(),
                init => {
                    Name { text: "init".into(), span: init.map_or(node.span(), |init| init.span()) }
                }
            }),
        }
    }

    pub(super) fn arguments(&mut self, node: &Node<'_>) -> Box<[Argument]> {
        let mut parts = node.children();
        std::iter::from_fn(|| {
            let typed = parts.optional(Rule::argument_type).map(|ty| ty.span());
            Some(Argument { typed, value: self.expression(&parts.next()?) })
        })
        .collect()
    }

    fn primary(&mut self, node: &Node<'_>) -> Expr {
        let kind = match node.rule() {
            Rule::name | Rule::MAIN => ExprKind::Name(node.text().into()),
            Rule::group => self.expression(&node.first()).kind,
            Rule::list => {
                ExprKind::List(node.children().map(|item| self.expression(&item)).collect())
            }
            Rule::conversion => {
                let mut parts = node.children();
                let ty = type_name(&parts.required());
                ExprKind::Cast(ty, Box::new(self.expression(&parts.required().first())))
            }
            Rule::info => ExprKind::Info(
                after_keyword(node).next().map(|topic| Box::new(self.primary(&topic))),
            ),
            Rule::expression => return self.expression(node),
            Rule::keyword_topic => ExprKind::Topic(node.text().into()),
            Rule::THIS => ExprKind::Keyword(Keyword::This),
            Rule::DISPLAY => ExprKind::Keyword(Keyword::Display),
            Rule::ASK => ExprKind::Keyword(Keyword::Ask),
            Rule::CHECK => ExprKind::Keyword(Keyword::Check),
            Rule::INHERITALL => ExprKind::Keyword(Keyword::InheritAll),
            _ => ExprKind::Literal(self.literal(node)),
        };
        Expr { kind, span: node.span() }
    }

    fn literal(&mut self, node: &Node<'_>) -> Literal {
        match node.rule() {
            Rule::TRUE => Literal::Bool(true),
            Rule::FALSE => Literal::Bool(false),
            Rule::NULL => Literal::Null,
            Rule::number => self.number(node),
            rule => {
                let text = literals::quoted(node.text(), node.span(), ESCAPES, self.diagnostics);
                match rule {
                    Rule::string => Literal::Str(text.into()),
                    _ => Literal::Char(literals::character(&text, node.span(), self.diagnostics)),
                }
            }
        }
    }

    fn number(&mut self, node: &Node<'_>) -> Literal {
        let text = node.text();
        let (value, limit) = if let Some(digits) = text.strip_suffix(['f', 'F']) {
            (
                literals::float(digits).map(Literal::Float),
                "a `float` reaches about 3.4e38; leave out the `f` for a `double`",
            )
        } else if text.contains(['.', 'e', 'E']) {
            (literals::float(text).map(Literal::Unsuffixed), "a `double` reaches about 1.8e308")
        } else {
            (
                literals::integer(text, false).map(Literal::Int),
                "an `int` reaches 9223372036854775807; add `.0` for a `double`",
            )
        };
        value.unwrap_or_else(|| {
            self.diagnostics
                .push(Diagnostic::error(node.span(), "this number is too large").help(limit));
            Literal::Int(0)
        })
    }
}
