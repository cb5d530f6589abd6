//! Ratios of polynomials, by partial fractions.

use crate::calculus::Function;
use crate::calculus::allowance::Algebra;
use crate::calculus::error::Result;
use crate::calculus::factor::split;
use crate::calculus::polynomial::Polynomial;
use crate::calculus::ratio::{Factored, Ratio};
use crate::calculus::rational::Rational;
use crate::calculus::tree::Expr;

/// The b² - 4ac of a quadratic.
pub(super) fn discriminant(quadratic: &Polynomial) -> Rational {
    let [c, b, a] = [0, 1, 2].map(|power| quadratic.coefficient(power));
    &(&b * &b) - &(&Rational::whole(4) * &(&a * &c))
}

impl Algebra<'_> {
    pub(super) fn by_partial_fractions(&self, expr: &Expr) -> Result<Option<Expr>> {
        let Some(Ratio { mut numerator, denominator }) = Ratio::of(expr, self)? else {
            return Ok(None);
        };
        let Some(mut denominator) = self.irreducible(&denominator)? else { return Ok(None) };
        let mut parts = Vec::new();
        // With A = N/C modulo q, N/(C·q^m) is A/q^m + ((N - A·C)/q)/(C·q^(m-1)).
        while let Some((factor, count)) = denominator.0.pop() {
            let cofactor = denominator.expanded(self)?;
            let inverse = self.inverse_modulo(&cofactor, &factor)?;
            let mut numerators = Vec::new();
            for _ in 0..count {
                let residue = numerator
                    .divide(&factor, self)?
                    .1
                    .times(&inverse, self)?
                    .divide(&factor, self)?
                    .1;
                let rest = numerator.plus_multiple(
                    &residue.times(&cofactor, self)?,
                    &Rational::whole(-1),
                    self,
                )?;
                numerator = rest.divide(&factor, self)?.0;
                numerators.push(residue);
                self.spend(1)?;
            }
            parts.push(self.of_fractions(&numerators, &factor)?);
        }
        let raised = numerator
            .coefficients()
            .iter()
            .zip(1..)
            .map(|(coefficient, power)| coefficient / &Rational::whole(power));
        parts.push(Polynomial::new([Rational::ZERO].into_iter().chain(raised).collect()).to_expr());
        self.sum(&parts).map(Some)
    }

    pub(super) fn irreducible(&self, denominator: &Factored) -> Result<Option<Factored>> {
        let mut irreducible = Factored::default();
        for (polynomial, count) in &denominator.0 {
            let Some(factors) = split(polynomial, self)? else { return Ok(None) };
            let mut rest = polynomial.clone();
            for factor in factors {
                while let Some(quotient) = rest.exact_quotient(&factor, self)? {
                    rest = quotient;
                    irreducible.include(&factor, *count);
                }
            }
        }
        Ok(Some(irreducible))
    }

    /// Modulo a quadratic, a value times its conjugate is a number, as with complex numbers.
    pub(super) fn inverse_modulo(
        &self,
        value: &Polynomial,
        modulus: &Polynomial,
    ) -> Result<Polynomial> {
        let value = value.divide(modulus, self)?.1;
        let (constant, slope) = (value.coefficient(0), value.coefficient(1));
        let sum_of_roots = -&(&modulus.coefficient(1) / &modulus.leading());
        let conjugate = Polynomial::new(vec![&constant + &(&slope * &sum_of_roots), -&slope]);
        let norm = value.times(&conjugate, self)?.divide(modulus, self)?.1.leading();
        conjugate.scaled(&norm.reciprocal(), self)
    }

    /// Integrates the fractions over the powers of one factor q, given from the highest down.
    fn of_fractions(&self, numerators: &[Polynomial], factor: &Polynomial) -> Result<Expr> {
        let derivative = factor.derivative();
        let (base, slope) = (factor.to_expr(), derivative.to_expr());
        let mut parts = Vec::new();
        // The multiple of 1/q^m still to be integrated. For a linear q there never is one.
        let mut carried = Rational::ZERO;
        for (numerator, power) in numerators.iter().zip((1..=numerators.len() as i64).rev()) {
            let (multiple, remainder) = numerator.divide(&derivative, self)?;
            let of_power =
                if power == 1 && factor.degree() == 2 && discriminant(factor).is_negative() {
                    self.call(Function::Ln, &base)?
                } else {
                    self.of_power(&base, &Expr::whole(-power))?
                };
            parts.push(self.scale(&of_power, &multiple.leading())?);
            carried = self.checked(&carried + &remainder.leading())?;
            if power > 1 && !carried.is_zero() {
                // ∫1/q^m = (q'/q^(m-1) + 2a(2m - 3)·∫1/q^(m-1)) / ((1 - m)·discriminant)
                let scale = &carried / &(&Rational::whole(1 - power) * &discriminant(factor));
                parts.push(self.scale(
                    &self.multiply(&slope, &self.raise(&base, Rational::whole(1 - power))?)?,
                    &scale,
                )?);
                carried = &scale * &(&factor.leading() * &Rational::whole(4 * power - 6));
            }
        }
        if !carried.is_zero() {
            parts.push(
                self.scale(
                    &self.of_reciprocal_quadratic(&slope, &discriminant(factor))?,
                    &carried,
                )?,
            );
        }
        self.sum(&parts)
    }

    fn of_reciprocal_quadratic(&self, slope: &Expr, discriminant: &Rational) -> Result<Expr> {
        let root = self.call(Function::Sqrt, &Expr::number(discriminant.abs()))?;
        let integral = if discriminant.is_negative() {
            self.scale(
                &self.call(Function::Atan, &self.divide(slope, &root)?)?,
                &Rational::whole(2),
            )?
        } else {
            let [below, above] = [self.subtract(slope, &root)?, self.add(slope, &root)?];
            self.subtract(
                &self.logarithm_of_magnitude(&below)?,
                &self.logarithm_of_magnitude(&above)?,
            )?
        };
        self.over(&integral, &root)
    }
}
