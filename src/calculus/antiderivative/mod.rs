//! Antiderivatives, by a list of rules tried in turn on each term.
//!
//! A rule gives `None` for a term that is not of its form. Logarithms that a rule introduces are
//! of absolute values, so the result is defined wherever the integrand is.
//!
//! The rules come in two ranks. Those of the second reach further, but are slower to fail and give
//! longer results, so they are tried only on what the first rank cannot do.

mod fractions;
mod parts;
mod roots;
mod substitution;
mod table;
mod tangent;
mod waves;

use super::Function;
use super::allowance::{Algebra, descend};
use super::error::{Error, Result};
use super::rational::Rational;
use super::simplify::MAX_EXPANDED_DEGREE;
use super::tree::{Base, Expr, Term};

const MAX_GUESSES: u32 = 4;
const STEPS_FOR_SECOND_RANK: u64 = 4_000_000;

#[derive(Clone, Copy)]
enum Rank {
    First,
    Second,
}

/// How far a search may go from here.
#[derive(Clone, Copy)]
struct Search {
    rank: Rank,
    /// How many more steps that may lead nowhere, such as substitutions, can be nested.
    guesses: u32,
}

impl Search {
    const DIRECT: Self = Self { rank: Rank::First, guesses: 0 };

    fn after_guess(self) -> Option<Self> {
        Some(Self { guesses: self.guesses.checked_sub(1)?, ..self })
    }
}

type Rule<'a> = &'a dyn Fn() -> Result<Option<Expr>>;

impl Algebra<'_> {
    pub fn antiderivative(&self, expr: &Expr) -> Result<Expr> {
        let integral = match self.search(expr, Rank::First)? {
            None => {
                self.attempt(STEPS_FOR_SECOND_RANK, || self.search(expr, Rank::Second))?.flatten()
            }
            integral => integral,
        };
        integral.ok_or(Error::NoAntiderivative)
    }

    /// An antiderivative, if the first rank of rules finds one.
    pub fn evident_antiderivative(&self, expr: &Expr) -> Result<Option<Expr>> {
        self.search(expr, Rank::First)
    }

    fn search(&self, expr: &Expr, rank: Rank) -> Result<Option<Expr>> {
        let search = Search { rank, guesses: MAX_GUESSES };
        let mut integral = self.integrate(expr, search)?;
        if integral.is_none() {
            let simpler = self.simplify(expr)?;
            if simpler != *expr {
                integral = self.integrate(&simpler, search)?;
            }
        }
        Ok(integral.map(|integral| integral.without_constant()))
    }

    fn integrate(&self, expr: &Expr, search: Search) -> Result<Option<Expr>> {
        let mut parts = Vec::new();
        let mut stubborn = Vec::new();
        for term in expr.terms() {
            let (constant, varying) = split_constant(term);
            match descend(|| self.integrate_term(&varying, search))? {
                Some(integral) => parts.push(self.distribute(&constant, &integral)?),
                None => stubborn.push(term.clone()),
            }
        }
        if !stubborn.is_empty() {
            let Some(integral) = self.integrate_together(&Expr::from_sorted(stubborn), search)?
            else {
                return Ok(None);
            };
            parts.push(integral);
        }
        self.sum(&parts).map(Some)
    }

    /// Terms may have an antiderivative together and none alone: `2x*exp(x^2 + x) + exp(x^2 + x)`.
    fn integrate_together(&self, sum: &Expr, search: Search) -> Result<Option<Expr>> {
        if sum.as_term().is_some() {
            return Ok(None);
        }
        match self.by_partial_fractions(sum)? {
            None => self.by_substitution(&self.with_common_factor(sum)?, search),
            integral => Ok(integral),
        }
    }

    /// Integrates a product of factors that all vary.
    fn integrate_term(&self, term: &Term, search: Search) -> Result<Option<Expr>> {
        let expr = Expr::from(term.clone());
        let by_expansion = || match self.expand(&expr)? {
            expanded if expanded == expr => Ok(None),
            expanded => self.integrate(&expanded, search),
        };
        // Such a result prints multiplied out, where `(x + 1)^3/3` would show a constant term.
        if term.extent().degree.is_some_and(|degree| degree < MAX_EXPANDED_DEGREE)
            && term.extent().depth > 0
        {
            return by_expansion();
        }
        let by_fractions = || self.by_partial_fractions(&expr);
        let by_substitution = || self.by_substitution(&expr, search);
        // A high power is better kept whole, which only a substitution can do.
        let has_high_power = term.factors().iter().any(|factor| {
            matches!(factor.base, Base::Group(_)) && factor.power.abs() > Rational::whole(4)
        });
        match search.rank {
            Rank::First => first_success(&[
                &|| self.by_table(term),
                &|| self.by_sine_or_cosine(term),
                &|| self.by_waves(term),
                &|| self.by_parts(term, search),
                if has_high_power { &by_substitution } else { &by_fractions },
                if has_high_power { &by_fractions } else { &by_substitution },
                &by_expansion,
            ]),
            Rank::Second => first_success(&[
                // This one never searches, so it comes before those that could use up the steps.
                &|| self.by_quadratic_root(term),
                &|| self.integrate_term(term, Search { rank: Rank::First, ..search }),
                &|| self.by_common_angle(term, search),
                &|| self.by_tangent(term),
                &|| self.by_logarithm(term, search),
                &|| self.by_guessed_parts(term, search),
                &by_substitution,
                &by_expansion,
            ]),
        }
    }

    /// The `a` of `ax + b`.
    fn slope(&self, expr: &Expr) -> Result<Option<Expr>> {
        if expr.extent().degree != Some(1) {
            return Ok(None);
        }
        Ok(Some(self.expand(&self.derivative(expr)?)?).filter(|slope| !slope.is_zero()))
    }

    fn logarithm_of_magnitude(&self, expr: &Expr) -> Result<Expr> {
        self.call(Function::Ln, &self.call(Function::Abs, expr)?)
    }

    /// Divides each term by a constant, which keeps a sum flat.
    fn over(&self, sum: &Expr, constant: &Expr) -> Result<Expr> {
        let reciprocal = self.raise(constant, Rational::whole(-1))?;
        self.distribute(sum, &reciprocal)
    }
}

/// What is too large for one rule may be easy for the next.
fn first_success(rules: &[Rule]) -> Result<Option<Expr>> {
    let mut failure = Ok(None);
    for rule in rules {
        match rule() {
            Ok(None) => {}
            Err(error) if error.is_limit() => failure = Err(error),
            result => return result,
        }
    }
    failure
}

/// Turns the failure of a rewriting into `None`.
fn found(rewritten: Result<Expr>) -> Result<Option<Expr>> {
    match rewritten {
        Err(Error::NoAntiderivative) => Ok(None),
        rewritten => rewritten.map(Some),
    }
}

/// A term as a constant times a product of factors that vary.
fn split_constant(term: &Term) -> (Expr, Term) {
    let (varying, constant) =
        term.factors().iter().cloned().partition(|factor| factor.base.varies());
    (
        Term::from_sorted(term.coefficient().clone(), constant).into(),
        Term::from_sorted(Rational::ONE, varying),
    )
}
