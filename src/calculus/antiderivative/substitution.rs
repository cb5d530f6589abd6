//! Integration by substitution: finds a g such that the integrand is f(g(x))·g'(x).
//!
//! Each part of the integrand is tried as g. The integrand is divided by g' and rewritten with the
//! variable standing for g, which fails if an x is left outside every g.

use super::{Rank, Search, found, split_constant};
use crate::calculus::Function::{Atan, Cos, Exp, Ln, Sin, Tan};
use crate::calculus::allowance::{Algebra, descend};
use crate::calculus::error::{Error, Result};
use crate::calculus::rational::Rational;
use crate::calculus::tree::{Base, Expr, Factor, Term};

const MAX_CANDIDATES: usize = 32;

/// What a candidate may spend, for each guess still allowed.
const STEPS_PER_CANDIDATE: u64 = 200_000;

impl Algebra<'_> {
    pub(super) fn by_substitution(&self, expr: &Expr, search: Search) -> Result<Option<Expr>> {
        let (Some(term), Some(deeper)) = (expr.as_term(), search.after_guess()) else {
            return Ok(None);
        };
        let mut substituted = Vec::new();
        for inner in self.candidates(term)? {
            let outer =
                self.attempt(STEPS_PER_CANDIDATE, || found(self.outer_function(term, &inner)))?;
            substituted.extend(outer.flatten().map(|outer| (outer, inner)));
        }
        // The right choice usually makes the integrand much shorter, and a wrong one longer.
        substituted.sort_by_key(|(outer, _)| outer.extent().size);
        for (outer, inner) in substituted {
            let steps = STEPS_PER_CANDIDATE * u64::from(search.guesses);
            if let Some(Some(integral)) = self.attempt(steps, || self.integrate(&outer, deeper))? {
                return self.substitute_back(&integral, &inner).map(Some);
            }
        }
        Ok(None)
    }

    /// Takes ln(x) as g even where an x is left outside it, for that x is exp(g).
    pub(super) fn by_logarithm(&self, term: &Term, search: Search) -> Result<Option<Expr>> {
        let (expr, variable) = (Expr::from(term.clone()), Expr::variable());
        let mut has_logarithm = false;
        expr.for_each_factor(&mut |factor| {
            has_logarithm |= factor.base.argument_of(Ln) == Some(&variable)
        });
        if !has_logarithm {
            return Ok(None);
        }
        let inverse = self.call(Exp, &variable)?;
        let outer = self.multiply(&self.substitute(&expr, &inverse)?, &inverse)?;
        let integral = self.integrate(&outer, Search { rank: Rank::First, ..search })?;
        integral.map(|integral| self.at_logarithm(&integral)).transpose()
    }

    /// Puts ln(x) for the variable, so that exp(2x) becomes x^2.
    fn at_logarithm(&self, expr: &Expr) -> Result<Expr> {
        let variable = Expr::variable();
        self.map_bases(expr, &|base| match base {
            Base::Variable => self.call(Ln, &variable),
            Base::Call(Exp, argument) => {
                let (power, rest) = self.take_multiple(argument, &variable)?;
                let rest = self.call(Exp, &self.at_logarithm(&rest)?)?;
                self.multiply(&self.raise(&variable, power)?, &rest)
            }
            _ => self.map_operands(base, &|operand| self.at_logarithm(operand)),
        })
    }

    /// A term atan(tan u) becomes u, which has the same derivative and no jumps.
    pub(super) fn substitute_back(&self, integral: &Expr, inner: &Expr) -> Result<Expr> {
        let integral = self.substitute(integral, inner)?;
        let terms = integral.terms().iter().map(|term| {
            let (constant, varying) = split_constant(term);
            match Expr::from(varying).as_call(Atan).and_then(|argument| argument.as_call(Tan)) {
                Some(angle) => self.distribute(&constant, angle),
                None => Ok(term.clone().into()),
            }
        });
        self.sum(&terms.collect::<Result<Vec<_>>>()?)
    }

    fn candidates(&self, term: &Term) -> Result<Vec<Expr>> {
        self.spend(term.extent().size)?;
        let mut parts = Vec::new();
        let mut linear = Vec::new();
        let mut visit = |Factor { base, power }: &Factor| {
            let root = Rational::new(1, power.denominator().clone());
            parts.extend([root, power.clone()].map(|power| Factor { base: base.clone(), power }));
            for operand in base.operands() {
                if operand.extent().degree == Some(1) {
                    linear.push(operand.clone())
                } else {
                    parts.push(Factor::group(&operand.without_constant(), Rational::ONE))
                }
            }
        };
        for factor in term.factors() {
            match &factor.base {
                Base::Variable if factor.power.is_whole() => {}
                // Multiplying out does as well as a shift of the variable.
                Base::Group(_) if factor.extent().degree == Some(1) => {}
                _ => visit(factor),
            }
            factor.base.operands().for_each(|operand| operand.for_each_factor(&mut visit));
        }
        // In x/(1 + x^4) the inner function x^2 shows only through its derivative.
        parts.extend(
            term.power_of(&Base::Variable)
                .map(|power| Factor { base: Base::Variable, power: power + &Rational::ONE }),
        );
        let mut candidates = Vec::new();
        for part in parts.into_iter().filter(|part| part.base.varies()).take(8 * MAX_CANDIDATES) {
            let mut candidate = self.product(Rational::ONE, vec![part])?.without_constant();
            if let Some(term) = candidate.as_term() {
                candidate = split_constant(term).1.into();
            }
            if let Some(argument) = candidate.as_call(Exp) {
                candidate = self.call(Exp, &argument.without_constant())?;
            }
            if !matches!(candidate.extent().degree, Some(0 | 1)) && !candidates.contains(&candidate)
            {
                candidates.push(candidate);
            }
        }
        candidates.truncate(MAX_CANDIDATES);
        for shifted in linear.into_iter().take(MAX_CANDIDATES) {
            if shifted != Expr::variable() && !candidates.contains(&shifted) {
                candidates.push(shifted);
            }
        }
        Ok(candidates)
    }

    /// The f for which `term` is f(inner)·inner'.
    fn outer_function(&self, term: &Term, inner: &Expr) -> Result<Expr> {
        let mut integrand = Expr::from(term.clone());
        if let Some(slope) = self.slope(inner)? {
            let offset = self.substitute(inner, &Expr::whole(0))?;
            let inverse = self.over(&self.subtract(&Expr::variable(), &offset)?, &slope)?;
            return self.over(&self.substitute(&integrand, &inverse)?, &slope);
        }
        if let Some(angle) = inner.as_call(Sin).or(inner.as_call(Cos)) {
            integrand = self.in_sines_and_cosines(term, angle)?;
        }
        let derivative = self.derivative(inner)?;
        if derivative.is_zero() {
            return Err(Error::NoAntiderivative);
        }
        let quotient = self.divide(&integrand, &derivative)?;
        let Some(quotient) = quotient.as_term() else { return self.rewrite(&quotient, inner) };
        let mut parts = Vec::new();
        let mut stubborn = Vec::new();
        for factor in quotient.factors() {
            match found(self.rewrite_factor(factor, inner))? {
                Some(part) => parts.push(part),
                None => stubborn.push(factor.clone()),
            }
        }
        // The rest may be g' over another way of writing g'.
        let rest =
            self.in_lowest_terms(&self.product(quotient.coefficient().clone(), stubborn)?)?;
        parts.push(match found(self.rewrite(&rest, inner))? {
            Some(part) => part,
            None => self.rewrite(&self.with_common_factors(&rest)?, inner)?,
        });
        self.multiply_all(&parts)
    }

    /// Spells out the factors tan(a) and sin(2a).
    fn in_sines_and_cosines(&self, term: &Term, angle: &Expr) -> Result<Expr> {
        let (sine, cosine) = (self.call(Sin, angle)?, self.call(Cos, angle)?);
        let double = self.scale(angle, &Rational::whole(2))?;
        self.map_bases(&term.clone().into(), &|base| match base {
            Base::Call(Tan, argument) if argument == angle => self.divide(&sine, &cosine),
            Base::Call(Sin, argument) if *argument == double => {
                self.multiply_all([&Expr::whole(2), &sine, &cosine])
            }
            _ => self.map_operands(base, &|operand| Ok(operand.clone())),
        })
    }

    /// `expr` as a function of `inner`, or [`Error::NoAntiderivative`].
    fn rewrite(&self, expr: &Expr, inner: &Expr) -> Result<Expr> {
        let (multiple, rest) = self.take_multiple(expr, inner)?;
        let mut parts = vec![self.scale(&Expr::variable(), &multiple)?];
        for term in rest.terms() {
            let factors = term.factors().iter().map(|factor| {
                Ok(Factor::group(&descend(|| self.rewrite_factor(factor, inner))?, Rational::ONE))
            });
            parts.push(self.product(term.coefficient().clone(), factors.collect::<Result<_>>()?)?);
        }
        self.sum(&parts)
    }

    /// The k and rest with `expr` = k·`part` + rest, where rest has none of the terms of `part`.
    fn take_multiple(&self, expr: &Expr, part: &Expr) -> Result<(Rational, Expr)> {
        if let Some(first) = part.terms().first()
            && let Ok(at) = expr.terms().binary_search_by(|term| term.order(first))
        {
            let multiple = expr.terms()[at].coefficient() / first.coefficient();
            let rest = self.subtract(expr, &self.scale(part, &multiple)?)?;
            if rest.terms().len() + part.terms().len() == expr.terms().len() {
                return Ok((multiple, rest));
            }
        }
        Ok((Rational::ZERO, expr.clone()))
    }

    fn rewrite_factor(&self, factor: &Factor, inner: &Expr) -> Result<Expr> {
        let Factor { base, power } = factor;
        let raised = |power| self.raise(&Expr::variable(), power);
        let one_plus_square = |sign| {
            self.add(
                &self.scale(&raised(Rational::whole(2))?, &Rational::whole(sign))?,
                &Expr::whole(1),
            )
        };
        if !base.varies() {
            return self.product(Rational::ONE, vec![factor.clone()]);
        }
        if let Some(pattern) = inner.as_term().and_then(Term::as_factor) {
            let ratio = power / &pattern.power;
            match (base, &pattern.base) {
                // A root of a whole power would lose the sign: x is not the root of x^2.
                _ if *base == pattern.base
                    && (ratio.is_whole()
                        || pattern.power.is_one()
                        || !pattern.power.is_whole()) =>
                {
                    return raised(ratio);
                }
                (Base::Call(Exp, argument), Base::Call(Exp, unit)) => {
                    let (multiple, rest) = self.take_multiple(argument, unit)?;
                    return self.multiply(
                        &raised(multiple)?,
                        &self.call(Exp, &self.rewrite(&rest, inner)?)?,
                    );
                }
                (Base::Call(own, angle), Base::Call(chosen, unit))
                    if angle == unit && power.is_even() && pattern.power.is_one() =>
                {
                    match (own, chosen) {
                        (Cos, Sin) | (Sin, Cos) => {
                            return self.raise(&one_plus_square(-1)?, power / &Rational::whole(2));
                        }
                        (Cos, Tan) => {
                            return self.raise(&one_plus_square(1)?, power / &Rational::whole(-2));
                        }
                        _ => {}
                    }
                }
                _ => {}
            }
        }
        if *base == Base::Variable {
            return Err(Error::NoAntiderivative);
        }
        self.raise(
            &self.map_operands(base, &|operand| self.rewrite(operand, inner))?,
            power.clone(),
        )
    }
}
