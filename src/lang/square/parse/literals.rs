//! Builds numbers, characters, strings and f-strings.

use super::{Builder, Node, Rule};
use crate::lang::common::literals::{self, BASIC_ESCAPES};
use crate::lang::common::slips;
use crate::lang::square::ast::{Expr, ExprKind, Piece};
use crate::source::Span;
use crate::vocab::IntTy;

impl Builder<'_> {
    /// A number with the `minus` before it, if any, so that a type's smallest value can be written.
    pub(super) fn number(&mut self, node: &Node<'_>, minus: Option<Span>) -> Expr {
        let (digits, span) = (node.text(), minus.unwrap_or(node.span()).to(node.span()));

        let (kind, help) = if digits.bytes().all(|byte| byte.is_ascii_digit()) {
            let value = literals::integer(digits, minus.is_some())
                .filter(|&value| IntTy::I64.holds(value) || IntTy::U64.holds(value));
            (
                value.map(ExprKind::Integer),
                "no integer type holds it; add `.0` to make it a `double`",
            )
        } else {
            let sign = if minus.is_some() { -1.0 } else { 1.0 };
            let value = literals::float::<f64>(digits);
            (value.map(|value| ExprKind::Float(sign * value)), "a `double` holds up to 1.7e308")
        };
        if kind.is_none() {
            self.refuse(span, "this number is too large", help);
        }
        Expr { kind: kind.unwrap_or(ExprKind::Integer(0)), span }
    }

    /// Any other literal.
    pub(super) fn literal(&mut self, node: &Node<'_>) -> ExprKind {
        match node.rule() {
            Rule::boolean => ExprKind::Bool(node.text().eq_ignore_ascii_case("true")),
            Rule::string => ExprKind::Str(self.quoted(node).into()),
            Rule::character => {
                let text = self.quoted(node);
                ExprKind::Char(literals::character(&text, node.span(), self.diagnostics))
            }
            _ => {
                let text = node.text();
                slips::unquote(&text[1..], node.span().part(1..text.len()), self.diagnostics);
                ExprKind::Format(node.children().map(|piece| self.piece(&piece)).collect())
            }
        }
    }

    fn quoted(&mut self, node: &Node<'_>) -> String {
        literals::quoted(node.text(), node.span(), BASIC_ESCAPES, self.diagnostics)
    }

    fn piece(&mut self, node: &Node<'_>) -> Piece {
        if node.rule() == Rule::hole {
            let mut children = node.children();
            let value = self.expression(&children.required());
            return Piece::Value {
                value,
                format: children.next().map(|it| specification(&it).into()),
            };
        }
        let (raw, start) = (node.raw_text(), node.span().start);
        let span = Span { start, end: start + raw.len() as u32 };
        let text = literals::unescape(raw, span, BASIC_ESCAPES, self.diagnostics);
        Piece::Text(text.replace("{{", "{").replace("}}", "}").into())
    }
}

/// What follows the `:` in a hole. A space before plain fixed decimals, as in `{x: .2f}`, is only a space;
/// in any other specification it stands for a sign.
fn specification(format: &Node<'_>) -> Expr {
    let written = &format.text()[1..];
    let decimals = written
        .trim_start()
        .strip_prefix('.')
        .and_then(|rest| rest.strip_suffix('f')?.parse::<u8>().ok());
    let text = decimals.map_or(written.into(), |decimals| format!(".{decimals}f").into());
    Expr { kind: ExprKind::Str(text), span: format.span() }
}
