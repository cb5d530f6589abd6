//! Ratios of polynomials in the sine and cosine of one angle. With the tangent of that angle, or
//! of half of it, as the variable, they are ratios of polynomials.

use super::{found, split_constant};
use crate::calculus::Function::{Atan, Cos, Sin, Tan};
use crate::calculus::allowance::Algebra;
use crate::calculus::error::{Error, Result};
use crate::calculus::ratio::is_rational;
use crate::calculus::rational::Rational;
use crate::calculus::tree::{Base, Expr, Term};

impl Algebra<'_> {
    pub(super) fn by_tangent(&self, term: &Term) -> Result<Option<Expr>> {
        let expr = Expr::from(term.clone());
        let Some(angle) = self.common_angle(&expr)? else { return Ok(None) };
        let Some(slope) = self.slope(&angle)? else { return Ok(None) };
        let expr = self.in_terms_of_angle(&expr, &angle)?;
        let tangent = Expr::variable();
        let square = self.raise(&tangent, Rational::whole(2))?;
        let secant_squared = self.add(&square, &Expr::whole(1))?;

        // If no root is left, the sign that this leaves out of both did not matter.
        let cosine = self.raise(&secant_squared, Rational::new(-1, 2))?;
        let sine = self.multiply(&tangent, &cosine)?;
        let Some(mut ratio) = found(self.with_waves(&expr, &angle, &sine, &cosine))? else {
            return Ok(None);
        };
        let mut share = Rational::ONE;
        if !is_rational(&ratio) {
            let sine = self.divide(&self.scale(&tangent, &Rational::whole(2))?, &secant_squared)?;
            let cosine = self.divide(&self.subtract(&Expr::whole(1), &square)?, &secant_squared)?;
            ratio = self.with_waves(&expr, &angle, &sine, &cosine)?;
            share = Rational::new(1, 2);
        }
        let Some(integral) = self.by_partial_fractions(&self.divide(&ratio, &secant_squared)?)?
        else {
            return Ok(None);
        };
        let integral = self.at_tangent(&integral, &self.scale(&angle, &share)?)?;
        self.over(&integral, &self.scale(&slope, &share)?).map(Some)
    }

    /// Replaces the sine and cosine of `angle`; [`Error::NoAntiderivative`] if anything else varies.
    fn with_waves(&self, expr: &Expr, angle: &Expr, sine: &Expr, cosine: &Expr) -> Result<Expr> {
        self.map_bases(expr, &|base| match base {
            Base::Call(Sin, own) if own == angle => Ok(sine.clone()),
            Base::Call(Cos, own) if own == angle => Ok(cosine.clone()),
            Base::Group(group) => self.with_waves(group, angle, sine, cosine),
            _ => Err(Error::NoAntiderivative),
        })
    }

    /// Puts the tangent of `angle` for the variable in what partial fractions gave.
    fn at_tangent(&self, integral: &Expr, angle: &Expr) -> Result<Expr> {
        let tangent = self.call(Tan, angle)?;
        let terms = integral.terms().iter().map(|term| {
            let (constant, varying) = split_constant(term);
            match Expr::from(varying).as_call(Atan) {
                Some(line) => self.distribute(&constant, &self.unbroken_arctangent(line, angle)?),
                None => self.substitute(&term.clone().into(), &tangent),
            }
        });
        self.sum(&terms.collect::<Result<Vec<_>>>()?)
    }

    /// For the line ax + b with a > 0, atan(a·tan(u) + b) jumps at each pole of the tangent. This
    /// has the same derivative and no jump, since its denominator is always positive:
    ///
    /// u + atan((q·cos 2u - p·sin 2u)/(p·cos 2u + q·sin 2u + (1 + a)² + b²)),
    /// with p = 1 - a² + b² and q = 2ab.
    fn unbroken_arctangent(&self, line: &Expr, angle: &Expr) -> Result<Expr> {
        let (one, two) = (Expr::whole(1), Rational::whole(2));
        let line = self.expand(line)?;
        let (a, b) = (self.derivative(&line)?, self.substitute(&line, &Expr::whole(0))?);
        let square = |value: &Expr| self.distribute(value, value);
        let p = self.add(&self.subtract(&one, &square(&a)?)?, &square(&b)?)?;
        let q = self.scale(&self.distribute(&a, &b)?, &two)?;
        let double = self.scale(angle, &two)?;
        let wave = |amplitude, function| self.distribute(amplitude, &self.call(function, &double)?);
        let above = self.subtract(&wave(&q, Cos)?, &wave(&p, Sin)?)?;
        let below = self.sum(&[
            wave(&p, Cos)?,
            wave(&q, Sin)?,
            square(&self.add(&a, &one)?)?,
            square(&b)?,
        ])?;
        let unit = below.leading_magnitude().reciprocal();
        let ratio = self.divide(&self.scale(&above, &unit)?, &self.scale(&below, &unit)?)?;
        self.add(angle, &self.call(Atan, &ratio)?)
    }
}
