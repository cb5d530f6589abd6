//! Integration by parts: the integral of u·v' is u·v less the integral of u'·v.

use super::Search;
use crate::calculus::Function::{Abs, Acos, Asin, Atan, Ln};
use crate::calculus::allowance::Algebra;
use crate::calculus::error::Result;
use crate::calculus::ratio::is_rational;
use crate::calculus::rational::Rational;
use crate::calculus::tree::{Base, Expr, Factor, Term};

impl Algebra<'_> {
    /// Differentiates a power of a logarithm or an inverse function, and integrates the rest. That
    /// lowers the power and brings in no other call, so the recursion ends.
    pub(super) fn by_parts(&self, term: &Term, search: Search) -> Result<Option<Expr>> {
        let (call, rest) = self.separate(term, |factor| matches!(factor.base, Base::Call(..)))?;
        let Some(argument) = call.as_term().and_then(Term::as_factor).and_then(inverted) else {
            return Ok(None);
        };
        let argument = argument.as_call(Abs).unwrap_or(argument);
        if argument.extent().degree.is_none() && !is_rational(argument) {
            return Ok(None);
        }
        let integrated = self.integrate(&self.expand(&rest)?, Search::DIRECT)?;
        let Some(integrated) = integrated.filter(|integrated| !has_call(integrated)) else {
            return Ok(None);
        };
        self.less_remainder(&call, &self.derivative(&call)?, &integrated, search)
    }

    /// Differentiates the logarithms and inverse functions, or else the polynomial. Nothing says
    /// that this leads anywhere, so it counts as a guess.
    pub(super) fn by_guessed_parts(&self, term: &Term, search: Search) -> Result<Option<Expr>> {
        let Some(search) = search.after_guess() else { return Ok(None) };
        let (mut chosen, mut rest) = self.separate(term, |factor| inverted(factor).is_some())?;
        if !chosen.varies() {
            (chosen, rest) = self.separate(term, |factor| factor.extent().degree.is_some())?;
        }
        if !chosen.varies() {
            return Ok(None);
        }
        let Some(integrated) = self.integrate(&rest, search)? else { return Ok(None) };
        let derivative = self.with_common_factors(&self.derivative(&chosen)?)?;
        self.less_remainder(&chosen, &derivative, &integrated, search)
    }

    /// u·v less the integral of u'·v.
    fn less_remainder(
        &self,
        chosen: &Expr,
        derivative: &Expr,
        integrated: &Expr,
        search: Search,
    ) -> Result<Option<Expr>> {
        let remainder = self.integrate(&self.distribute(integrated, derivative)?, search)?;
        remainder
            .map(|remainder| self.subtract(&self.distribute(integrated, chosen)?, &remainder))
            .transpose()
    }

    /// The product of the factors that are chosen, and that of the others.
    fn separate(&self, term: &Term, is_chosen: impl Fn(&Factor) -> bool) -> Result<(Expr, Expr)> {
        let (chosen, rest) = term.factors().iter().cloned().partition(is_chosen);
        Ok((self.product(Rational::ONE, chosen)?, self.product(Rational::ONE, rest)?))
    }
}

/// The argument, if this is a logarithm or an inverse function to a positive whole power.
fn inverted(factor: &Factor) -> Option<&Expr> {
    match &factor.base {
        Base::Call(Ln | Atan | Asin | Acos, argument) => factor.power.to_u32().map(|_| argument),
        _ => None,
    }
}

fn has_call(expr: &Expr) -> bool {
    let mut found = false;
    expr.for_each_factor(&mut |factor| {
        found |= matches!(&factor.base, Base::Call(_, argument) if argument.varies())
    });
    found
}
