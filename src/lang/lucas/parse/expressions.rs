//! Builds expressions from the flat run of operands and operators that the grammar gives.

use super::{Builder, Children, Node, Rule, type_name};
use crate::diagnostic::Diagnostic;
use crate::lang::common::operators::{Moment, Operator as Binary};
use crate::lang::common::syntax::{MAX_NESTING, too_deep};
use crate::lang::common::{Name, chain, literals, slips};
use crate::lang::lucas::ast::{Expr, ExprKind, Letters, OPERATORS, Operator, OperatorKind, Prefix};
use crate::source::Span;
use crate::vocab::Arithmetic;

/// Room for a few suffixes at each level of nesting.
const MAX_HIDDEN_DEPTH: usize = 4 * MAX_NESTING;

impl Builder<'_> {
    /// The expressions that are the children of `node`.
    pub(super) fn expressions(&mut self, node: &Node<'_>) -> Box<[Expr]> {
        node.children().map(|child| self.expression(&child)).collect()
    }

    pub(super) fn expression(&mut self, node: &Node<'_>) -> Expr {
        let mut parts = node.children();
        let first = self.prefixed(&mut parts);
        let rest =
            std::iter::from_fn(|| Some((self.operator(&mut parts)?, self.prefixed(&mut parts))));
        chain::fold(first, rest, precedence, chained)
    }

    fn operator(&mut self, parts: &mut Children<'_>) -> Option<Operator> {
        let node = parts.peek()?;
        let span = node.span();
        let kind = match node.rule() {
            Rule::choice => OperatorKind::Choice(Box::new(self.expression(&node.first()))),
            Rule::infix => infix(&slips::undash(node.text(), span, self.diagnostics)),
            _ => {
                self.refuse_word_operator(&node);
                return Some(Operator { kind: OperatorKind::Implied, span });
            }
        };
        parts.next();
        Some(Operator { kind, span })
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

    fn prefixed(&mut self, parts: &mut Children<'_>) -> Expr {
        let Some(prefix) = parts.optional(Rule::prefix) else {
            return self.power(parts);
        };
        let operand = self.prefixed(parts);
        let span = prefix.span().to(operand.span);
        let kind = match prefix.children().next() {
            Some(step) if step.rule() == Rule::step => self.step(&step, operand, Moment::After),
            Some(ty) => ExprKind::Construct(Box::new(type_name(&ty)), [operand].into()),
            None => {
                match (&*slips::undash(prefix.text(), prefix.span(), self.diagnostics), operand) {
                    ("-", Expr { kind: ExprKind::Bigint(value), .. }) => ExprKind::Bigint(-value),
                    ("-", Expr { kind: ExprKind::Int(value), .. }) => ExprKind::Int(-value),
                    ("-", operand) => ExprKind::Prefix(Prefix::Minus, Box::new(operand)),
                    ("+", operand) => ExprKind::Prefix(Prefix::Plus, Box::new(operand)),
                    ("!", operand) => ExprKind::Prefix(Prefix::Not, Box::new(operand)),
                    ("~", operand) => ExprKind::Prefix(Prefix::Complement, Box::new(operand)),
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
    fn power(&mut self, parts: &mut Children<'_>) -> Expr {
        let base = self.suffixed(parts);
        let mut exponents = Vec::new();
        while let Some(caret) =
            parts.next_if(|node| node.rule() == Rule::infix && node.raw_text() == "^")
        {
            let signs = parts.clone().take_while(|node| node.rule() == Rule::prefix).count();
            let exponent = match signs {
                0 => Some(self.suffixed(parts)),
                _ => self.deeper(signs, caret.span(), |builder| builder.prefixed(parts)),
            };
            let Some(exponent) = exponent else {
                parts.for_each(drop);
                break;
            };
            let kind = OperatorKind::Arithmetic(Arithmetic::Power);
            exponents.push((Operator { kind, span: caret.span() }, exponent));
        }
        if exponents.is_empty() { base } else { chained(base, exponents.into()) }
    }

    fn suffixed(&mut self, parts: &mut Children<'_>) -> Expr {
        let primary = parts.required();
        let is_suffix = |node: &Node<'_>| {
            matches!(
                node.rule(),
                Rule::arguments | Rule::index | Rule::member | Rule::nested | Rule::step
            )
        };
        // The parentheses of `2(x + 1)` are left to be the next factor, with suffixes of their own.
        let multiplies = matches!(primary.rule(), Rule::number | Rule::group | Rule::arguments)
            && parts.at(Rule::arguments);
        let suffixes = parts.clone();
        let count =
            std::iter::from_fn(|| parts.next_if(|node| !multiplies && is_suffix(node))).count();
        let built = self.deeper(count, primary.span(), |builder| {
            let base = builder.primary(&primary);
            suffixes.take(count).fold(base, |base, suffix| builder.suffix(base, &suffix))
        });
        let built =
            built.unwrap_or(Expr { kind: ExprKind::Tuple(Box::default()), span: primary.span() });

        let mut rest = parts.clone();
        if built.is_letter() && rest.next().is_some_and(|next| next.raw_text() == "=") {
            let literal = rest.optional(Rule::character).filter(|_| rest.peek().is_none());
            let letter = literal.map(|literal| self.primary(&literal));
            self.note_letter(letter.as_ref());
        }
        built
    }

    fn suffix(&mut self, base: Expr, suffix: &Node<'_>) -> Expr {
        let span = base.span.to(suffix.span());
        let kind = match suffix.rule() {
            Rule::arguments => {
                let arguments = self.expressions(suffix);
                if base.as_name() == Some("read") && arguments.iter().any(Expr::is_letter) {
                    self.note_letter(None);
                }
                ExprKind::Call(Box::new(base), arguments)
            }
            Rule::index => {
                ExprKind::Index(Box::new(base), Box::new(self.expression(&suffix.first())))
            }
            Rule::member => ExprKind::Member(Box::new(base), Box::new(suffix.first().into())),
            Rule::nested => {
                let mut path = match base.kind {
                    ExprKind::Name(text) => vec![Name { text, span: base.span }],
                    ExprKind::Path(path) => path.into_vec(),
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
                ExprKind::Path(path.into())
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
            self.diagnostics.push_fatal(too_deep(span));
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
            (Letters::Only(letters), Some(ExprKind::Char(letter))) => drop(letters.insert(*letter)),
            (letters, _) => *letters = Letters::Any,
        }
    }

    pub(super) fn primary(&mut self, node: &Node<'_>) -> Expr {
        let (text, span) = (node.text(), node.span());
        let kind = match node.rule() {
            Rule::name => ExprKind::Name(text.into()),
            Rule::number => self.number(text, span),
            Rule::boolean => ExprKind::Boolean(text == "true"),
            Rule::string => ExprKind::Charseq(self.quoted(node).into()),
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
                    Some(list) => ExprKind::Construct(ty, [self.primary(&list)].into()),
                    None => ExprKind::Construct(ty, self.expressions(&parts.required())),
                }
            }
            _ => match <[Expr; 1]>::try_from(self.expressions(node).into_vec()) {
                Ok([inner]) => ExprKind::Group(Box::new(inner)),
                Err(several) => ExprKind::Tuple(several.into()),
            },
        };
        Expr { kind, span }
    }
}

pub(super) fn chained(first: Expr, rest: Box<[(Operator, Expr)]>) -> Expr {
    let span = rest.last().map_or(first.span, |(_, last)| first.span.to(last.span));
    Expr { kind: ExprKind::Chain(Box::new(first), rest), span }
}

fn infix(symbol: &str) -> OperatorKind {
    match (OPERATORS.spelt(symbol), OPERATORS.spelt(symbol.trim_end_matches('='))) {
        (Some(Binary::Arithmetic(operation)), _) => OperatorKind::Arithmetic(operation),
        (Some(Binary::Compare(comparison)), _) => OperatorKind::Compare(comparison),
        (Some(Binary::And), _) => OperatorKind::And,
        (Some(Binary::Or), _) => OperatorKind::Or,
        (None, Some(Binary::Arithmetic(operation))) => OperatorKind::Assign(Some(operation)),
        (None, _) => OperatorKind::Assign(None),
    }
}

fn precedence(operator: &Operator) -> u8 {
    OPERATORS.precedence(match operator.kind {
        OperatorKind::Assign(_) => return 0,
        OperatorKind::Choice(_) => return 1,
        OperatorKind::Or => Binary::Or,
        OperatorKind::And => Binary::And,
        OperatorKind::Compare(comparison) => Binary::Compare(comparison),
        OperatorKind::Arithmetic(operation) => Binary::Arithmetic(operation),
        OperatorKind::Implied => Binary::Arithmetic(Arithmetic::Multiply),
    })
}
