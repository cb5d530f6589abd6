//! Reads a formula that was typed while the program runs.
//!
//! ```text
//! sum     = product (("+" | "-") product)*
//! product = signed (("*" | "/") signed | power)*     a bare power starts with a letter or "("
//! signed  = ("+" | "-") signed | power
//! power   = primary ("^" signed)?
//! primary = number | variable | "pi" | function? "(" sum ")"
//! ```
//!
//! Names may run together, as in `2xsin(x)`. A chain is gathered and combined once, so that a
//! long one takes neither stack nor quadratic time.

use super::Function;
use super::algebra::MAX_DEPTH;
use super::allowance::{Algebra, descend};
use super::error::{Error, Result};
use super::print::Notation;
use super::rational::Rational;
use super::tree::{Base, Expr, Factor};

/// Enough for the printed form of the deepest formula.
const MAX_NESTING: u32 = 4 * MAX_DEPTH;

pub(super) fn read(text: &str, variable: char, algebra: &Algebra) -> Result<(Expr, Notation)> {
    let mut reader =
        Reader { text, rest: text, variable, nesting: 0, notation: Notation::default(), algebra };
    let expr = reader.sum()?;
    match reader.peek() {
        None => Ok((expr, reader.notation)),
        Some(')') => Err(reader.malformed("this `)` closes nothing")),
        Some(_) => Err(reader.unexpected("an operator")),
    }
}

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
    variable: char,
    nesting: u32,
    notation: Notation,
    algebra: &'a Algebra<'a>,
}

impl Reader<'_> {
    /// The next character that is not a space, with a word processor's signs made plain.
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next().map(|next| match next {
            '−' | '–' => '-',
            '×' | '·' => '*',
            '÷' => '/',
            _ => next,
        })
    }

    fn accept(&mut self, expected: char) -> bool {
        let found = self.peek() == Some(expected);
        if found {
            self.rest = &self.rest[self.rest.ceil_char_boundary(1)..];
        }
        found
    }

    fn accept_word(&mut self, word: &str) -> bool {
        self.rest.strip_prefix(word).map(|rest| self.rest = rest).is_some()
    }

    fn malformed(&self, problem: impl Into<String>) -> Error {
        let column = 1 + self.text[..self.text.len() - self.rest.len()].chars().count();
        Error::Malformed { column, problem: problem.into() }
    }

    fn unexpected(&mut self, expected: &str) -> Error {
        match self.peek() {
            Some(found) => {
                self.malformed(format!("expected {expected}, but found `{}`", found.escape_debug()))
            }
            None => self.malformed(format!("expected {expected}, but the formula ends")),
        }
    }

    fn sum(&mut self) -> Result<Expr> {
        let mut terms = vec![self.product()?];
        loop {
            if self.accept('+') {
                terms.push(self.product()?);
            } else if self.accept('-') {
                terms.push(self.algebra.negate(&self.product()?)?);
            } else {
                return self.algebra.sum(&terms);
            }
        }
    }

    fn product(&mut self) -> Result<Expr> {
        let mut factors = vec![Factor::group(&self.signed()?, Rational::ONE)];
        loop {
            if self.accept('/') {
                factors.push(Factor::group(&self.signed()?, Rational::whole(-1)));
            } else if self.accept('*')
                || self.peek().is_some_and(|next| next.is_alphabetic() || next == '(')
            {
                if self.peek() == Some('*') {
                    return Err(self.malformed("a power is written with `^`, not `**`"));
                }
                factors.push(Factor::group(&self.signed()?, Rational::ONE));
            } else {
                return self.algebra.product(Rational::ONE, factors);
            }
        }
    }

    fn signed(&mut self) -> Result<Expr> {
        if self.nesting == MAX_NESTING {
            return Err(Error::TooDeep);
        }
        self.nesting += 1;
        let expr = descend(|| {
            if self.accept('-') {
                self.algebra.negate(&self.signed()?)
            } else if self.accept('+') {
                self.signed()
            } else {
                let base = self.primary()?;
                if self.accept('^') { self.algebra.power(&base, &self.signed()?) } else { Ok(base) }
            }
        });
        self.nesting -= 1;
        expr
    }

    fn primary(&mut self) -> Result<Expr> {
        match self.peek() {
            Some('(') => self.bracketed(),
            Some('0'..='9' | '.') => self.number(),
            Some(letter) if letter.is_alphabetic() => self.name(),
            _ => Err(self.unexpected(&format!("a number, `{}`, a function or `(`", self.variable))),
        }
    }

    fn bracketed(&mut self) -> Result<Expr> {
        let opening = self.rest;
        self.accept('(');
        let expr = self.sum()?;
        if self.accept(')') {
            Ok(expr)
        } else if self.peek().is_some() {
            Err(self.unexpected("an operator or `)`"))
        } else {
            self.rest = opening;
            Err(self.malformed("this `(` is never closed"))
        }
    }

    fn number(&mut self) -> Result<Expr> {
        fn after_digits(text: &str) -> &str {
            text.trim_start_matches(|next: char| next.is_ascii_digit())
        }
        let mut rest = after_digits(self.rest);
        rest = rest.strip_prefix('.').map_or(rest, after_digits);
        if self.rest.len() - rest.len() == 1 && self.rest.starts_with('.') {
            return Err(self.malformed("this `.` has no digits"));
        }
        if let Some(exponent) = rest.strip_prefix(['e', 'E']) {
            let digits = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
            rest =
                if after_digits(digits).len() < digits.len() { after_digits(digits) } else { rest };
        }
        let text = &self.rest[..self.rest.len() - rest.len()];
        self.rest = rest;
        self.notation.decimals |= text.contains(['.', '-']);
        Ok(Expr::number(self.algebra.checked(Rational::from_decimal(text)?)?))
    }

    fn name(&mut self) -> Result<Expr> {
        let start = self.rest;
        if let Some(function) =
            Function::ALL.into_iter().find(|function| self.accept_word(function.name()))
        {
            if self.peek() == Some('(') {
                self.notation.log |= function == Function::Log;
                return self.algebra.call(function, &self.bracketed()?);
            }
        } else if self.accept_word("pi") || self.accept_word("π") {
            return Ok(Base::Pi.into());
        } else if self.accept(self.variable) {
            return Ok(Expr::variable());
        }
        // The message names the whole word, even if it began like something known.
        let before =
            self.text[..self.text.len() - start.len()].trim_end_matches(char::is_alphabetic);
        self.rest = &self.text[before.len()..];
        let word: String =
            self.rest.chars().take_while(|next| next.is_alphanumeric()).take(40).collect();
        let variable = self.variable;
        let function = Function::ALL.iter().map(|function| function.name()).find(|name| {
            word.strip_prefix(name).is_some_and(|rest| rest.chars().all(|next| next == variable))
        });
        Err(self.malformed(match function {
            Some(name) => format!("`{name}` needs brackets, as in `{name}({variable})`"),
            None if word == "e" => {
                format!("`e` is not known: write `exp({variable})` for e^{variable}")
            }
            None if word.chars().count() == 1 => {
                format!("`{word}` is not known: the variable is `{variable}`")
            }
            None => {
                let functions = Function::ALL.map(Function::name).join(" ");
                format!(
                    "`{word}` is not known: a formula may use `{variable}`, `pi` and `{functions}`"
                )
            }
        }))
    }
}
