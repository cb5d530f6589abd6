//! Writes a formula as text that reads back as the same function.
//!
//! Only a leading number is multiplied without a `*`, and a denominator of several parts is
//! bracketed, so nothing depends on how tightly a reader binds `1/2x`.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::One;

use super::Function;
use super::allowance::descend;
use super::rational::Rational;
use super::tree::{Base, Expr, Factor, Term};

/// The habits of whoever wrote a formula, which its printed form follows.
#[derive(Clone, Copy, Default)]
pub(super) struct Notation {
    /// `0.5x` rather than `x/2`.
    pub decimals: bool,
    /// `log` rather than `ln`.
    pub log: bool,
}

impl Notation {
    pub fn join(self, other: Self) -> Self {
        Self { decimals: self.decimals || other.decimals, log: self.log || other.log }
    }

    /// The double to write for a number; `None` for one better written exactly, such as `1/3`.
    pub fn decimal(self, number: &Rational) -> Option<f64> {
        let denominator = number.denominator();
        let exact = if number.is_whole() {
            number.bits() <= 53
        } else {
            number.bits() <= 20 && !BigInt::from(10).pow(20).is_multiple_of(denominator)
        };
        (self.decimals && !exact).then(|| number.to_f64()).filter(|value| value.is_normal())
    }
}

/// The fewest digits that read back as `value`.
pub(super) fn decimal_text(value: f64) -> String {
    if value.is_nan() {
        "nan".to_owned()
    } else if value == 0.0 || (1e-5..1e16).contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

pub(super) fn print(expr: &Expr, variable: char, notation: Notation) -> String {
    let mut printer = Printer { text: String::new(), variable, notation };
    printer.sum(expr);
    printer.text
}

struct Printer {
    text: String,
    variable: char,
    notation: Notation,
}

impl Printer {
    fn sum(&mut self, expr: &Expr) {
        if expr.is_zero() {
            self.text.push('0');
        }
        for (index, term) in expr.terms().iter().enumerate() {
            self.text.push_str(match (index, term.coefficient().is_negative()) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            });
            descend(|| self.magnitude(term));
        }
    }

    fn magnitude(&mut self, term: &Term) {
        let coefficient = term.coefficient().abs();
        let digits = |number: &BigInt| (!number.is_one()).then(|| number.to_string());
        let (numerator, denominator) = match self.notation.decimal(&coefficient) {
            Some(value) => (Some(decimal_text(value)), None),
            None => (digits(coefficient.numerator()), digits(coefficient.denominator())),
        };
        let (below, above): (Vec<_>, Vec<_>) =
            term.factors().iter().partition(|factor| factor.power.is_negative());
        self.product(numerator.or_else(|| above.is_empty().then(|| "1".to_owned())), &above);
        match below.len() + usize::from(denominator.is_some()) {
            0 => {}
            1 => {
                self.text.push('/');
                self.product(denominator, &below);
            }
            _ => {
                self.text.push_str("/(");
                self.product(denominator, &below);
                self.text.push(')');
            }
        }
    }

    fn product(&mut self, number: Option<String>, factors: &[&Factor]) {
        self.text.push_str(number.as_deref().unwrap_or_default());
        for (index, factor) in factors.iter().enumerate() {
            if index > 0 {
                self.text.push('*');
            }
            let start = self.text.len();
            self.factor(&factor.base, &factor.power.abs());
            // A digit would run into the number; a lone `e` or `I` could pass for its suffix.
            let joins = self.text[start..].starts_with(|first: char| first.is_ascii_digit())
                || factor.base == Base::Variable && matches!(self.variable, 'e' | 'E' | 'I');
            if index == 0 && number.is_some() && joins {
                self.text.insert(start, '*');
            }
        }
    }

    fn factor(&mut self, base: &Base, power: &Rational) {
        if *power == Rational::new(1, 2) {
            self.text.push_str("sqrt");
            return match base {
                Base::Group(group) => self.bracketed(group),
                _ => self.bracketed(&base.clone().into()),
            };
        }
        match base {
            Base::Variable => self.text.push(self.variable),
            Base::Pi => self.text.push_str("pi"),
            Base::Group(group) => self.operand(group),
            Base::Power(..) if !power.is_one() => self.bracketed(&base.clone().into()),
            Base::Power(base, exponent) => {
                self.operand(base);
                self.text.push('^');
                self.operand(exponent);
            }
            Base::Call(function, argument) => {
                let respelled = *function == Function::Ln && self.notation.log;
                self.text.push_str(if respelled { Function::Log } else { *function }.name());
                self.bracketed(argument);
            }
        }
        if !power.is_one() {
            self.text.push('^');
            self.operand(&Expr::number(power.clone()));
        }
    }

    /// Writes one side of a `^`.
    fn operand(&mut self, expr: &Expr) {
        let is_bare = match expr.as_number() {
            Some(number) => {
                !number.is_negative()
                    && (number.is_whole() || self.notation.decimal(&number).is_some())
            }
            None => matches!(expr.as_base(), Some(Base::Variable | Base::Pi | Base::Call(..))),
        };
        if is_bare { self.sum(expr) } else { self.bracketed(expr) }
    }

    fn bracketed(&mut self, expr: &Expr) {
        self.text.push('(');
        self.sum(expr);
        self.text.push(')');
    }
}
