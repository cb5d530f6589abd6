//! Builds expressions, and gives their operators precedence.

use super::{Builder, Children, Node, Rule};
use crate::diagnostic::Diagnostic;
use crate::lang::common::operators::Operator;
use crate::lang::common::{chain, literals, slips};
use crate::lang::lexor::ast::{Expr, ExprKind, OPERATORS, Prefix};
use crate::source::Span;

fn prefixed(prefix: Prefix, span: Span, operand: Expr) -> Expr {
    Expr { span: span.to(operand.span), kind: ExprKind::Prefix(prefix, Box::new(operand)) }
}

impl Builder<'_> {
    /// A value that is not part of another, within which each `[]` must find its partner.
    pub(super) fn whole_value(&mut self, node: &Node<'_>) -> Expr {
        let value = self.expr(node);
        if let Some(span) = self.open_bracket.take() {
            let warning =
                Diagnostic::warning(span, "this `[]` prints `[`, and no second `[]` closes it");
            self.diagnostics.push(warning.help("write `[[]` for `[` and `[]]` for `]`"));
        }
        value
    }

    fn expr(&mut self, node: &Node<'_>) -> Expr {
        let (text, span) = (node.text(), node.span());
        let kind = match node.rule() {
            Rule::value => return self.value(node.children()),
            Rule::group => self.expr(&node.first()).kind,
            Rule::integer => ExprKind::Int(text.into()),
            Rule::float => ExprKind::Float(text.into()),
            Rule::boolean => ExprKind::Bool(text == "TRUE"),
            Rule::string => ExprKind::String(slips::unquote(text, span, self.diagnostics).0.into()),
            Rule::character => ExprKind::Char(self.character(text, span)),
            Rule::new_line => ExprKind::Char('\n'),
            Rule::escape => ExprKind::Char(text.chars().nth(1).unwrap_or_default()),
            Rule::bracket => {
                self.open_bracket = self.open_bracket.xor(Some(span));
                ExprKind::Char(if self.open_bracket.is_some() { '[' } else { ']' })
            }
            _ => ExprKind::Variable(text.into()),
        };
        Expr { kind, span }
    }

    fn character(&mut self, literal: &str, span: Span) -> char {
        let (inside, _) = slips::unquote(literal, span, self.diagnostics);
        if inside == "\\n" {
            self.diagnostics.push(
                Diagnostic::error(span, "LEXOR has no backslash escapes")
                    .help("write `$` for a new line"),
            );
            return '\n';
        }
        literals::character(inside, span, self.diagnostics)
    }

    /// A value's children are one flat run of operands and operators, which keeps pest's tree small.
    /// An `&` leaves no trace there: a piece ends where no operator follows.
    fn value(&mut self, mut children: Children<'_>) -> Expr {
        let first = self.logic(&mut children);
        if children.peek().is_none() {
            return first;
        }
        let mut pieces = vec![first];
        while children.peek().is_some() {
            pieces.push(self.logic(&mut children));
        }
        let span = pieces[0].span.to(pieces[pieces.len() - 1].span);
        Expr { kind: ExprKind::Join(pieces.into()), span }
    }

    fn logic(&mut self, children: &mut Children<'_>) -> Expr {
        self.chain(children, &[Rule::AND, Rule::OR], Self::negation)
    }

    fn negation(&mut self, children: &mut Children<'_>) -> Expr {
        match children.optional(Rule::NOT) {
            Some(not) => prefixed(Prefix::Not, not.span(), self.negation(children)),
            None => self.chain(children, &[Rule::operator], Self::signed),
        }
    }

    fn signed(&mut self, children: &mut Children<'_>) -> Expr {
        let Some(sign) = children.optional(Rule::sign) else {
            return self.expr(&children.required());
        };
        let is_minus = slips::undash(sign.text(), sign.span(), self.diagnostics) == "-";
        prefixed(
            if is_minus { Prefix::Minus } else { Prefix::Plus },
            sign.span(),
            self.signed(children),
        )
    }

    fn chain(
        &mut self,
        children: &mut Children<'_>,
        operators: &[Rule],
        operand: fn(&mut Self, &mut Children<'_>) -> Expr,
    ) -> Expr {
        let first = operand(self, children);
        let rest = std::iter::from_fn(|| {
            let operator = operators.iter().find_map(|&rule| children.optional(rule))?;
            Some((self.operator(&operator), operand(self, children)))
        });
        chain::fold(
            first,
            rest,
            |&operator| OPERATORS.precedence(operator),
            |first, rest| {
                let span = rest.iter().fold(first.span, |span, (_, operand)| span.to(operand.span));
                Expr { kind: ExprKind::Chain(Box::new(first), rest), span }
            },
        )
    }

    fn operator(&mut self, node: &Node<'_>) -> Operator {
        let written = slips::undash(node.text(), node.span(), self.diagnostics);
        let meant = match &*written {
            ">>" => ">",
            "!=" => "<>",
            standard => standard,
        };
        if meant != written {
            let warning = Diagnostic::warning(
                node.span(),
                format!("LEXOR has no `{written}`; it is read as `{meant}`"),
            );
            self.diagnostics.push(warning.help(format!("write `{meant}`")));
        }
        OPERATORS.spelt(meant).expect("the grammar has no other operators")
    }
}
