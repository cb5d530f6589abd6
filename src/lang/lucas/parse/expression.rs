//! Builds expressions from the flat run of operands and operators that the grammar gives.

use num_bigint::BigInt;

use super::{Builder, Node, Rule, type_name};
use crate::diagnostic::Diagnostic;
use crate::lang::common::syntax::{MAX_NESTING, too_deep};
use crate::lang::common::{Name, chain, literals, slips};
use crate::lang::lucas::ast::{
    Expr, ExprKind, Letters, Moment, Operator, OperatorKind, Prefix, Primitive, Type, TypeKind,
};
use crate::source::Span;
use crate::vocab::{Arithmetic, Comparison};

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

/// Room for a few suffixes at each level of nesting.
const MAX_HIDDEN_DEPTH: usize = 4 * MAX_NESTING;

/// A literal with more digits than this is computed when the program runs, within its limits.
const MAX_FOLDED_DIGITS: usize = 4096;

impl Builder<'_> {
    /// The expressions that are the children of `node`.
    pub(super) fn expressions(&mut self, node: &Node<'_>) -> Vec<Expr> {
        node.children().map(|child| self.expression(&child)).collect()
    }

    pub(super) fn expression(&mut self, node: &Node<'_>) -> Expr {
        let parts: Vec<_> = node.children().collect();
        let mut parts = &parts[..];
        let first = self.prefixed(&mut parts);
        let mut rest = Vec::new();
        while !parts.is_empty() {
            let operator = self.operator(&mut parts);
            rest.push((operator, self.prefixed(&mut parts)));
        }
        chain::fold(first, rest, precedence, chained)
    }

    fn operator(&mut self, parts: &mut &[Node<'_>]) -> Operator {
        let node = &parts[0];
        let span = node.span();
        let kind = match node.rule() {
            Rule::choice => OperatorKind::Choice(Box::new(self.expression(&node.first()))),
            Rule::infix => infix(&slips::undash(node.text(), span, self.diagnostics)),
            _ => {
                self.refuse_word_operator(node);
                return Operator { kind: OperatorKind::Implied, span };
            }
        };
        *parts = &parts[1..];
        Operator { kind, span }
    }

    /// `a and b` reads as three factors side by side.
    fn refuse_word_operator(&mut self, node: &Node<'_>) {
        let symbol = match node.text() {
            "and" | "AND" => "&&",
            "or" | "OR" => "||",
            "mod" => "%",
            _ => return,
        };
        let error = Diagnostic::error(
            node.span(),
            format!("`{}` is not an operator in Lucas", node.text()),
        );
        self.diagnostics.push(error.help(format!("write `{symbol}`")));
    }

    fn prefixed(&mut self, parts: &mut &[Node<'_>]) -> Expr {
        let Some(prefix) = take(parts, |node| node.rule() == Rule::prefix) else {
            return self.power(parts);
        };
        let operand = self.prefixed(parts);
        let span = prefix.span().to(operand.span);
        let kind = match prefix.children().next() {
            Some(step) if step.rule() == Rule::step => self.step(&step, operand, Moment::After),
            Some(ty) => ExprKind::Construct(Box::new(type_name(&ty)), vec![operand]),
            None => {
                match (&*slips::undash(prefix.text(), prefix.span(), self.diagnostics), operand) {
                    ("-", Expr { kind: ExprKind::Bigint(value), .. }) => ExprKind::Bigint(-value),
                    ("-", Expr { kind: ExprKind::Int(value), .. }) => ExprKind::Int(-value),
                    ("-", operand) => ExprKind::Prefix(Prefix::Minus, Box::new(operand)),
                    ("+", operand) => ExprKind::Prefix(Prefix::Plus, Box::new(operand)),
                    ("!", operand) => ExprKind::Prefix(Prefix::Not, Box::new(operand)),
                    (_, operand) => ExprKind::Prefix(Prefix::TypeOf, Box::new(operand)),
                }
            }
        };
        Expr { kind, span }
    }

    fn step(&mut self, node: &Node<'_>, place: Expr, gives: Moment) -> ExprKind {
        let is_up = slips::undash(node.text(), node.span(), self.diagnostics) == "++";
        let change = if is_up { Arithmetic::Add } else { Arithmetic::Subtract };
        ExprKind::Step { place: Box::new(place), change, gives }
    }

    /// A sign in an exponent covers the rest of the tower: `2^-3^2` is `2^(-(3^2))`.
    fn power(&mut self, parts: &mut &[Node<'_>]) -> Expr {
        let base = self.suffixed(parts);
        let mut exponents = Vec::new();
        while let Some(caret) =
            take(parts, |node| node.rule() == Rule::infix && node.raw_text() == "^")
        {
            let signs = parts.iter().take_while(|node| node.rule() == Rule::prefix).count();
            let exponent = match signs {
                0 => Some(self.suffixed(parts)),
                _ => self.deeper(signs, caret.span(), |builder| builder.prefixed(parts)),
            };
            let Some(exponent) = exponent else {
                *parts = &[];
                break;
            };
            let kind = OperatorKind::Arithmetic(Arithmetic::Power);
            exponents.push((Operator { kind, span: caret.span() }, exponent));
        }
        if exponents.is_empty() { base } else { chained(base, exponents) }
    }

    fn suffixed(&mut self, parts: &mut &[Node<'_>]) -> Expr {
        let (primary, rest) = (&parts[0], &parts[1..]);
        let is_suffix = |node: &&Node<'_>| {
            matches!(
                node.rule(),
                Rule::arguments | Rule::index | Rule::member | Rule::nested | Rule::step
            )
        };
        // The parentheses of `2(x + 1)` are left to be the next factor, with suffixes of their own.
        let multiplies = matches!(primary.rule(), Rule::number | Rule::group | Rule::arguments)
            && rest.first().is_some_and(|next| next.rule() == Rule::arguments);
        let count = if multiplies { 0 } else { rest.iter().take_while(is_suffix).count() };
        let (suffixes, rest) = rest.split_at(count);
        *parts = rest;
        let built = self.deeper(count, primary.span(), |builder| {
            let base = builder.primary(primary);
            suffixes.iter().fold(base, |base, suffix| builder.suffix(base, suffix))
        });
        let built =
            built.unwrap_or(Expr { kind: ExprKind::Tuple(Vec::new()), span: primary.span() });
        if matches!(&built.kind, ExprKind::Member(_, member) if member.text == "var")
            && let [equals, letter, rest @ ..] = rest
            && equals.raw_text() == "="
        {
            let is_literal = letter.rule() == Rule::character && rest.is_empty();
            let letter = is_literal.then(|| self.primary(letter));
            self.note_letter(letter.as_ref());
        }
        built
    }

    fn suffix(&mut self, base: Expr, suffix: &Node<'_>) -> Expr {
        let span = base.span.to(suffix.span());
        let kind = match suffix.rule() {
            Rule::arguments => {
                let arguments = self.expressions(suffix);
                if base.as_name() == Some("read") && arguments.iter().any(is_letter_of_formula) {
                    self.note_letter(None);
                }
                ExprKind::Call(Box::new(base), arguments)
            }
            Rule::index => {
                ExprKind::Index(Box::new(base), Box::new(self.expression(&suffix.first())))
            }
            Rule::member => ExprKind::Member(Box::new(base), Name::from(suffix.first())),
            Rule::nested => {
                let mut path = match base.kind {
                    ExprKind::Name(text) => vec![Name { text, span: base.span }],
                    ExprKind::Path(path) => path,
                    _ => {
                        let error = Diagnostic::error(
                            suffix.span(),
                            "`::` follows only the name of a class",
                        );
                        self.diagnostics.push(error.help("reach a member with `.`"));
                        Vec::new()
                    }
                };
                path.push(Name::from(suffix.first()));
                ExprKind::Path(path)
            }
            _ => self.step(suffix, base, Moment::Before),
        };
        Expr { kind, span }
    }

    fn deeper(
        &mut self,
        levels: usize,
        span: Span,
        build: impl FnOnce(&mut Self) -> Expr,
    ) -> Option<Expr> {
        if self.hidden_depth + levels > MAX_HIDDEN_DEPTH {
            self.diagnostics.push(too_deep(span));
            return None;
        }
        self.hidden_depth += levels;
        let built = build(self);
        self.hidden_depth -= levels;
        Some(built)
    }

    /// Notes that some formula's variable is set to `value`, or to something not known.
    pub(super) fn note_letter(&mut self, value: Option<&Expr>) {
        match (&mut self.letters, value.map(|value| &value.kind)) {
            (letters, Some(ExprKind::Char(letter))) if letters.contains(*letter) => {}
            (Letters::Only(letters), Some(ExprKind::Char(letter))) => letters.push(*letter),
            (letters, _) => *letters = Letters::Any,
        }
    }

    pub(super) fn primary(&mut self, node: &Node<'_>) -> Expr {
        let (text, span) = (node.text(), node.span());
        let kind = match node.rule() {
            Rule::name => ExprKind::Name(text.to_owned()),
            Rule::number => self.number(text, span),
            Rule::boolean => ExprKind::Boolean(text == "true"),
            Rule::string => ExprKind::Charseq(self.quoted(node)),
            Rule::character => {
                let inside = self.quoted(node);
                ExprKind::Char(literals::character(&inside, span, self.diagnostics))
            }
            Rule::list => ExprKind::List(self.expressions(node)),
            Rule::type_of => {
                ExprKind::Prefix(Prefix::TypeOf, Box::new(self.primary(&node.first())))
            }
            Rule::construction => {
                let mut parts = node.children();
                let ty = Box::new(type_name(&parts.required()));
                match parts.optional(Rule::list) {
                    Some(list) => ExprKind::Construct(ty, vec![self.primary(&list)]),
                    None => ExprKind::Construct(ty, self.expressions(&parts.required())),
                }
            }
            _ => match <[Expr; 1]>::try_from(self.expressions(node)) {
                Ok([inner]) => ExprKind::Group(Box::new(inner)),
                Err(several) => ExprKind::Tuple(several),
            },
        };
        Expr { kind, span }
    }

    fn quoted(&mut self, node: &Node<'_>) -> String {
        let (inside, span) = slips::unquote(node.text(), node.span(), self.diagnostics);
        literals::unescape(inside, span, ESCAPES, self.diagnostics)
    }

    fn number(&mut self, text: &str, span: Span) -> ExprKind {
        let (digits, is_int) =
            text.strip_suffix('I').map_or((text, false), |digits| (digits, true));
        if digits.contains(['.', '-']) {
            let value = literals::fraction(digits);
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
        if is_int { ExprKind::Int(value) } else { ExprKind::Bigint(value) }
    }
}

/// `bigint("mantissa") * 10^bigint("exponent")`
fn computed_literal(mantissa: &str, exponent: &str, span: Span) -> ExprKind {
    let expr = |kind| Expr { kind, span };
    let read = |digits: &str| {
        let ty = Box::new(Type { kind: TypeKind::Primitive(Primitive::Bigint), span });
        expr(ExprKind::Construct(ty, vec![expr(ExprKind::Charseq(digits.to_owned()))]))
    };
    let operator = |operation| Operator { kind: OperatorKind::Arithmetic(operation), span };
    let scale = chained(
        expr(ExprKind::Bigint(10.into())),
        vec![(operator(Arithmetic::Power), read(exponent))],
    );
    chained(read(mantissa), vec![(operator(Arithmetic::Multiply), scale)]).kind
}

fn is_letter_of_formula(expr: &Expr) -> bool {
    matches!(&expr.bare().kind, ExprKind::Member(_, member) if member.text == "var")
}

fn take<'p, 's>(
    parts: &mut &'p [Node<'s>],
    wanted: impl FnOnce(&Node<'s>) -> bool,
) -> Option<&'p Node<'s>> {
    let (first, rest) = parts.split_first().filter(|(first, _)| wanted(first))?;
    *parts = rest;
    Some(first)
}

fn chained(first: Expr, rest: Vec<(Operator, Expr)>) -> Expr {
    let span = rest.last().map_or(first.span, |(_, last)| first.span.to(last.span));
    Expr { kind: ExprKind::Chain(Box::new(first), rest), span }
}

fn infix(symbol: &str) -> OperatorKind {
    let operation = match symbol {
        "=" => return OperatorKind::Assign(None),
        "&&" => return OperatorKind::And,
        "||" => return OperatorKind::Or,
        "==" => return OperatorKind::Compare(Comparison::Equal),
        "!=" => return OperatorKind::Compare(Comparison::NotEqual),
        "<" => return OperatorKind::Compare(Comparison::Less),
        "<=" => return OperatorKind::Compare(Comparison::LessOrEqual),
        ">" => return OperatorKind::Compare(Comparison::Greater),
        ">=" => return OperatorKind::Compare(Comparison::GreaterOrEqual),
        "+" | "+=" => Arithmetic::Add,
        "-" | "-=" => Arithmetic::Subtract,
        "*" | "*=" => Arithmetic::Multiply,
        "/" | "/=" => Arithmetic::Divide,
        _ => Arithmetic::Remainder,
    };
    if symbol.ends_with('=') {
        OperatorKind::Assign(Some(operation))
    } else {
        OperatorKind::Arithmetic(operation)
    }
}

fn precedence(operator: &Operator) -> u8 {
    match operator.kind {
        OperatorKind::Assign(_) => 0,
        OperatorKind::Choice(_) => 1,
        OperatorKind::Or => 2,
        OperatorKind::And => 3,
        OperatorKind::Compare(comparison) if comparison.is_equality() => 4,
        OperatorKind::Compare(_) => 5,
        OperatorKind::Arithmetic(Arithmetic::Add | Arithmetic::Subtract) => 6,
        OperatorKind::Arithmetic(_) | OperatorKind::Implied => 7,
    }
}
