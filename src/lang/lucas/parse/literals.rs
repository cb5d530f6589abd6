//! Builds numbers, characters and text.

use num_bigint::BigInt;

use super::expressions::chained;
use super::{Builder, Node};
use crate::diagnostic::Diagnostic;
use crate::lang::common::literals;
use crate::lang::lucas::ast::{Expr, ExprKind, Operator, OperatorKind, Primitive, Type, TypeKind};
use crate::source::Span;
use crate::vocab::Arithmetic;

const ESCAPES: &[(char, char)] = &[
    ('n', '\n'),
    ('r', '\r'),
    ('t', '\t'),
    ('v', '\u{B}'),
    ('\\', '\\'),
    ('\'', '\''),
    ('"', '"'),
    ('?', '?'),
];

/// A literal with more digits than this is computed when the program runs, within its limits.
const MAX_FOLDED_DIGITS: usize = 4096;

impl Builder<'_> {
    pub(super) fn quoted(&mut self, node: &Node<'_>) -> String {
        literals::quoted(node.text(), node.span(), ESCAPES, self.diagnostics)
    }

    pub(super) fn number(&mut self, text: &str, span: Span) -> ExprKind {
        let (digits, is_int) =
            text.strip_suffix('I').map_or((text, false), |digits| (digits, true));
        if digits.contains(['.', '-']) {
            let value = literals::float(digits);
            if is_int {
                let error =
                    Diagnostic::error(span, "`I` marks an `int`, but this number has a fraction");
                self.diagnostics.push(error.help("remove the `I`"));
            } else if value.is_none() {
                let error = Diagnostic::error(span, "this number is too large for a `double`");
                self.diagnostics
                    .push(error.help("without a point it is a `bigint`, which has no limit"));
            }
            return ExprKind::Double(value.unwrap_or_default());
        }
        let (mantissa, exponent) = digits.split_once(['e', 'E']).unwrap_or((digits, "0"));
        let value = match (mantissa.parse::<i64>(), exponent.parse::<usize>()) {
            (Ok(small), Ok(0)) => BigInt::from(small),
            (_, Ok(zeros)) if zeros.saturating_add(mantissa.len()) <= MAX_FOLDED_DIGITS => {
                mantissa.parse::<BigInt>().unwrap_or_default() * BigInt::from(10).pow(zeros as u32)
            }
            // The checker refuses it, as it does any `int` literal that is out of range.
            _ if is_int => BigInt::from(i64::MAX),
            _ => return computed_literal(mantissa, exponent, span),
        };
        if is_int {
            ExprKind::Int(value.try_into().unwrap_or(i64::MAX))
        } else {
            ExprKind::Bigint(value)
        }
    }
}

/// `bigint("mantissa") * 10^bigint("exponent")`
fn computed_literal(mantissa: &str, exponent: &str, span: Span) -> ExprKind {
    let expr = |kind| Expr { kind, span };
    let read = |digits: &str| {
        let ty = Box::new(Type { kind: TypeKind::Primitive(Primitive::Bigint), span });
        expr(ExprKind::Construct(ty, [expr(ExprKind::Charseq(digits.into()))].into()))
    };
    let operator = |operation| Operator { kind: OperatorKind::Arithmetic(operation), span };
    let scale = chained(
        expr(ExprKind::Bigint(10.into())),
        [(operator(Arithmetic::Power), read(exponent))].into(),
    );
    chained(read(mantissa), [(operator(Arithmetic::Multiply), scale)].into()).kind
}
