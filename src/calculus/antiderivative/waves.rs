//! Products of a polynomial, exponentials, sines and cosines, all of linear arguments.

use super::{Rank, Search, split_constant};
use crate::calculus::Function::{self, Cos, Exp, Ln, Sin, Tan};
use crate::calculus::allowance::Algebra;
use crate::calculus::error::Result;
use crate::calculus::rational::Rational;
use crate::calculus::tree::{Base, Expr, Factor, Term};

/// Past this an odd power is turned into waves, whose terms do not cancel each other.
const MAX_SUBSTITUTED_POWER: i32 = 15;

impl Algebra<'_> {
    /// sin^m·cos^n of one angle, which a substitution turns into powers of u and of 1 ± u².
    pub(super) fn by_sine_or_cosine(&self, term: &Term) -> Result<Option<Expr>> {
        let Some(Base::Call(_, angle)) = term.factors().first().map(|factor| &factor.base) else {
            return Ok(None);
        };
        let (mut sines, mut cosines) = (Rational::ZERO, Rational::ZERO);
        for Factor { base, power } in term.factors() {
            match base {
                Base::Call(Sin, argument) if argument == angle => sines = &sines + power,
                Base::Call(Cos, argument) if argument == angle => cosines = &cosines + power,
                Base::Call(Tan, argument) if argument == angle && power.is_whole() => {
                    (sines, cosines) = (&sines + power, &cosines - power)
                }
                _ => return Ok(None),
            }
        }
        let Some(slope) = self.slope(angle)? else { return Ok(None) };
        let odd = |power: &Rational| power.to_i32().filter(|power| power % 2 != 0);
        let small = |power: &Rational| {
            odd(power).filter(|power| (1..=MAX_SUBSTITUTED_POWER).contains(power))
        };
        let total = &sines + &cosines;
        let function = match (small(&sines), small(&cosines)) {
            (Some(sines), Some(cosines)) if sines < cosines => Cos,
            (_, Some(_)) => Sin,
            (Some(_), None) => Cos,
            _ if sines.to_u32().is_some() && cosines.to_u32().is_some() => return Ok(None),
            _ if sines.is_whole() && total.is_even() => Tan,
            _ if odd(&cosines).is_some() => Sin,
            _ if odd(&sines).is_some() => Cos,
            _ => return Ok(None),
        };
        let (sign, kept, square_sign, paired) = match function {
            Sin => (1, sines, -1, &cosines - &Rational::ONE),
            Cos => (-1, cosines, -1, &sines - &Rational::ONE),
            _ => (1, sines, 1, &Rational::whole(-2) - &total),
        };
        let square = self.product(
            Rational::whole(square_sign),
            vec![Factor { base: Base::Variable, power: Rational::whole(2) }],
        )?;
        let pairs =
            Factor::group(&self.add(&square, &Expr::whole(1))?, &paired / &Rational::whole(2));
        let integrand = self.product(
            Rational::whole(sign),
            vec![Factor { base: Base::Variable, power: kept }, pairs],
        )?;
        let Some(integral) = self.integrate(&integrand, Search::DIRECT)? else { return Ok(None) };
        self.over(&self.substitute_back(&integral, &self.call(function, angle)?)?, &slope).map(Some)
    }

    /// Spells out multiples of an angle, which may leave a sum of simpler terms.
    pub(super) fn by_common_angle(&self, term: &Term, search: Search) -> Result<Option<Expr>> {
        let expr = Expr::from(term.clone());
        let Some(angle) = self.common_angle(&expr)? else { return Ok(None) };
        match self.in_terms_of_angle(&expr, &angle)? {
            spelled if spelled == expr => Ok(None),
            spelled => {
                self.integrate(&self.expand(&spelled)?, Search { rank: Rank::First, ..search })
            }
        }
    }

    /// Rewrites the sines and cosines as a sum of single ones, and integrates each by parts.
    pub(super) fn by_waves(&self, term: &Term) -> Result<Option<Expr>> {
        let (mut polynomial, mut exponentials, mut rates, mut circular) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        for factor in term.factors() {
            let (argument, logarithm) = match (&factor.base, factor.power.to_u32()) {
                _ if factor.extent().degree.is_some() => {
                    polynomial.push(factor.clone());
                    continue;
                }
                (Base::Call(function @ (Sin | Cos), angle), Some(count))
                    if self.slope(angle)?.is_some() =>
                {
                    circular.push((*function, self.expand(angle)?, count));
                    continue;
                }
                (Base::Call(Exp, argument), _) => (argument, Expr::whole(1)),
                (Base::Power(base, exponent), _) if !base.varies() => {
                    (exponent, self.call(Ln, base)?)
                }
                _ => return Ok(None),
            };
            let Some(slope) = self.slope(argument)? else { return Ok(None) };
            rates.push(self.scale(&self.distribute(&slope, &logarithm)?, &factor.power)?);
            exponentials.push(factor.clone());
        }
        if exponentials.is_empty() && circular.is_empty() {
            return Ok(None);
        }
        let mut waves = Expr::whole(1);
        for (function, angle, count) in circular {
            for _ in 0..count {
                waves = self.times_wave(&waves, function, &angle)?;
            }
        }
        let polynomial = self.expand(&self.product(Rational::ONE, polynomial)?)?;
        let rate = self.sum(&rates)?;
        let mut parts = Vec::new();
        for term in waves.terms() {
            let (amplitude, function, angle) = as_wave(term);
            let Some(integral) = self.of_wave(&polynomial, &rate, function, &angle)? else {
                return Ok(None);
            };
            parts.push(self.distribute(&amplitude, &integral)?);
        }
        self.distribute(&self.sum(&parts)?, &self.product(Rational::ONE, exponentials)?).map(Some)
    }

    /// Multiplies a sum of waves by one more, by the product-to-sum identities.
    fn times_wave(&self, waves: &Expr, function: Function, angle: &Expr) -> Result<Expr> {
        let mut parts = Vec::new();
        for term in waves.terms() {
            let (amplitude, own_function, own_angle) = as_wave(term);
            let (result, of_sum, of_difference) = match (own_function, function) {
                (Sin, Sin) => (Cos, -1, 1),
                (Sin, _) => (Sin, 1, 1),
                (_, Sin) => (Sin, 1, -1),
                _ => (Cos, 1, 1),
            };
            for (mut sign, mut angle) in [
                (of_sum, self.add(&own_angle, angle)?),
                (of_difference, self.subtract(&own_angle, angle)?),
            ] {
                // Opposite angles must look alike to be collected.
                if angle.terms().first().is_some_and(|term| term.coefficient().is_negative()) {
                    angle = self.negate(&angle)?;
                    sign = if result == Sin { -sign } else { sign };
                }
                parts.push(self.scale(
                    &self.multiply(&amplitude, &self.call(result, &angle)?)?,
                    &Rational::new(sign, 2),
                )?);
            }
        }
        self.sum(&parts)
    }

    /// The integral of polynomial·exp(rate·x)·wave, less its factor exp(rate·x).
    fn of_wave(
        &self,
        polynomial: &Expr,
        rate: &Expr,
        function: Function,
        angle: &Expr,
    ) -> Result<Option<Expr>> {
        let frequency = self.derivative(angle)?;
        let norm =
            self.add(&self.distribute(rate, rate)?, &self.distribute(&frequency, &frequency)?)?;
        if norm.is_zero() {
            return self.integrate(polynomial, Search::DIRECT);
        }
        let (rate, frequency) = (self.over(rate, &norm)?, self.over(&frequency, &norm)?);
        let (cosine, sine) = (self.call(Cos, angle)?, self.call(Sin, angle)?);
        let [mut of_cosine, mut of_sine] =
            [Cos, Sin].map(|part| Expr::whole((part == function).into()));
        let mut polynomial = polynomial.clone();
        let mut parts = Vec::new();
        while !polynomial.is_zero() {
            (of_cosine, of_sine) = (
                self.subtract(
                    &self.distribute(&rate, &of_cosine)?,
                    &self.distribute(&frequency, &of_sine)?,
                )?,
                self.add(
                    &self.distribute(&frequency, &of_cosine)?,
                    &self.distribute(&rate, &of_sine)?,
                )?,
            );
            let wave = self
                .add(&self.distribute(&of_cosine, &cosine)?, &self.distribute(&of_sine, &sine)?)?;
            parts.push(self.distribute(&polynomial, &wave)?);
            polynomial = self.negate(&self.derivative(&polynomial)?)?;
        }
        self.sum(&parts).map(Some)
    }
}

/// The amplitude, function and angle of a term. A constant is a multiple of cos 0.
fn as_wave(term: &Term) -> (Expr, Function, Expr) {
    let (amplitude, varying) = split_constant(term);
    match varying.as_factor().map(|factor| &factor.base) {
        Some(Base::Call(function, angle)) => (amplitude, *function, angle.clone()),
        _ => (amplitude, Cos, Expr::whole(0)),
    }
}
