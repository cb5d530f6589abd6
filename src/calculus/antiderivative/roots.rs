//! A ratio of polynomials times the square root of a quadratic Q.
//!
//! Textbooks substitute a sine or a tangent, and must then mind the signs. Here the integrand is
//! written R/√Q. The derivative of S·√Q is (S'Q + SQ'/2)/√Q, so a suitable ratio S takes one
//! repeated pole or the highest power out of R. In the end only multiples of 1/√Q and of
//! 1/((x - r)√Q) are left, and each of those has a formula.

use super::fractions::discriminant;
use crate::calculus::Function;
use crate::calculus::allowance::Algebra;
use crate::calculus::error::Result;
use crate::calculus::polynomial::Polynomial;
use crate::calculus::ratio::{Factored, Ratio};
use crate::calculus::rational::Rational;
use crate::calculus::tree::{Base, Expr, Factor, Term};

impl Algebra<'_> {
    /// The quadratic under a root, unless it is a square or is never positive.
    fn radicand(&self, expr: &Expr) -> Result<Option<Polynomial>> {
        if expr.extent().degree != Some(2) {
            return Ok(None);
        }
        Ok(Ratio::of(expr, self)?.map(|ratio| ratio.numerator).filter(|quadratic| {
            let discriminant = discriminant(quadratic);
            quadratic.degree() == 2
                && !discriminant.is_zero()
                && !(quadratic.leading().is_negative() && discriminant.is_negative())
        }))
    }

    /// The square root of `ax² + bx + c`, or its reciprocal.
    pub(super) fn of_quadratic_root(
        &self,
        quadratic: &Expr,
        power: &Rational,
    ) -> Result<Option<Expr>> {
        if power.abs() != Rational::new(1, 2) {
            return Ok(None);
        }
        let Some(polynomial) = self.radicand(quadratic)? else { return Ok(None) };
        let (leading, discriminant) = (polynomial.leading(), discriminant(&polynomial));
        let sqrt = |expr: &Expr| self.call(Function::Sqrt, expr);
        let (root, scale) = (sqrt(quadratic)?, sqrt(&Expr::number(leading.abs()))?);
        let half_slope = self.scale(&polynomial.derivative().to_expr(), &Rational::new(1, 2))?;
        let inverse = if leading.is_negative() {
            let radius = sqrt(&Expr::number(&discriminant / &Rational::whole(4)))?;
            self.call(Function::Asin, &self.divide(&self.negate(&half_slope)?, &radius)?)?
        } else {
            self.logarithm_of_magnitude(&self.add(&half_slope, &self.multiply(&scale, &root)?)?)?
        };
        let of_reciprocal = self.divide(&inverse, &scale)?;
        if power.is_negative() {
            return Ok(Some(of_reciprocal));
        }
        let twice = self.subtract(
            &self.multiply(&half_slope, &root)?,
            &self.scale(&of_reciprocal, &(&discriminant / &Rational::whole(4)))?,
        )?;
        self.scale(&twice, &(&Rational::new(1, 2) / &leading)).map(Some)
    }

    pub(super) fn by_quadratic_root(&self, term: &Term) -> Result<Option<Expr>> {
        let mut roots = term.factors().iter().filter(|factor| !factor.power.is_whole());
        let (Some(Factor { base: Base::Group(radicand), power }), None) =
            (roots.next(), roots.next())
        else {
            return Ok(None);
        };
        let Some(quadratic) = self.radicand(radicand)? else { return Ok(None) };
        let half = Rational::new(1, 2);
        let half_slope = self.scale(&quadratic.derivative().to_expr(), &half)?;
        let mut rest = self.multiply(&term.clone().into(), &self.raise(radicand, half.clone())?)?;
        let mut taken = Expr::whole(0);
        let rest = loop {
            let Some(Ratio { numerator, denominator }) = Ratio::of(&rest, self)? else {
                return Ok(None);
            };
            let Some(denominator) = self.irreducible(&denominator)? else { return Ok(None) };
            let ratio = Ratio { numerator, denominator };
            let Some(step) = self.reduction(&ratio, &quadratic)? else { break ratio };
            let accounted = self.add(
                &self.multiply(&self.derivative(&step)?, radicand)?,
                &self.multiply(&step, &half_slope)?,
            )?;
            rest = self.subtract(&ratio.to_expr(self)?, &accounted)?;
            taken = self.add(&taken, &step)?;
        };
        // Whole powers of Q that the integrand has below the line stay with the root.
        let below = Rational::whole((-power).floor()).max(Rational::ZERO);
        let above =
            self.in_lowest_terms(&self.multiply(&taken, &self.raise(radicand, below.clone())?)?)?;
        let algebraic = self.multiply(&above, &self.raise(radicand, &half - &below)?)?;
        let rest = self.of_simple_poles(&rest, radicand, &quadratic)?;
        rest.map(|rest| self.add(&algebraic, &rest)).transpose()
    }

    /// An S that accounts for the worst part of R, if R is not yet as simple as it can be.
    fn reduction(&self, ratio: &Ratio, quadratic: &Polynomial) -> Result<Option<Expr>> {
        for (index, (factor, count)) in ratio.denominator.0.iter().enumerate() {
            // With S = A/p^power, the part of S'Q + SQ'/2 over p^count is A·p'·multiple·others.
            let (power, multiple, others) = match quadratic.exact_quotient(factor, self)? {
                Some(others) => (*count, Rational::new(1 - 2 * i64::from(*count), 2), others),
                None if *count > 1 => {
                    (count - 1, Rational::whole(1 - i64::from(*count)), quadratic.clone())
                }
                None => continue,
            };
            let weight = factor.derivative().scaled(&multiple, self)?.times(&others, self)?;
            let above = self.residue(ratio, index, &weight)?.to_expr();
            let below = self.raise(&factor.to_expr(), Rational::whole(power))?;
            return self.divide(&above, &below).map(Some);
        }
        let whole = ratio.numerator.divide(&ratio.denominator.expanded(self)?, self)?.0;
        let Some(power) = whole.degree().checked_sub(1) else { return Ok(None) };
        let coefficient = &whole.leading() / &(&quadratic.leading() * &Rational::whole(power + 1));
        let power = Factor { base: Base::Variable, power: Rational::whole(power) };
        self.product(coefficient, vec![power]).map(Some)
    }

    /// The numerator, over `weight` and the denominator's other factors, modulo the one at `index`.
    fn residue(&self, ratio: &Ratio, index: usize, weight: &Polynomial) -> Result<Polynomial> {
        let mut others = ratio.denominator.0.clone();
        let (factor, _) = others.remove(index);
        let divisor = Factored(others).expanded(self)?.times(weight, self)?;
        let inverse = self.inverse_modulo(&divisor, &factor)?;
        Ok(ratio.numerator.times(&inverse, self)?.divide(&factor, self)?.1)
    }

    /// Integrates R/√Q for an R that no reduction applies to.
    fn of_simple_poles(
        &self,
        ratio: &Ratio,
        radicand: &Expr,
        quadratic: &Polynomial,
    ) -> Result<Option<Expr>> {
        let Some(of_one) = self.of_quadratic_root(radicand, &Rational::new(-1, 2))? else {
            return Ok(None);
        };
        let constant = ratio.numerator.divide(&ratio.denominator.expanded(self)?, self)?.0;
        let mut parts = vec![self.scale(&of_one, &constant.leading())?];
        for (index, (factor, _)) in ratio.denominator.0.iter().enumerate() {
            if factor.degree() > 1 {
                return Ok(None);
            }
            let multiple = self.residue(ratio, index, &factor.derivative())?.leading();
            let monic = factor.scaled(&factor.leading().reciprocal(), self)?;
            parts.push(self.scale(&self.of_pole(&monic, radicand, quadratic)?, &multiple)?);
        }
        self.sum(&parts).map(Some)
    }

    /// The integral of 1/((x - r)√Q), where r is no root of Q.
    fn of_pole(
        &self,
        offset: &Polynomial,
        radicand: &Expr,
        quadratic: &Polynomial,
    ) -> Result<Expr> {
        let sqrt = |number: Rational| self.call(Function::Sqrt, &Expr::number(number));
        let height = quadratic.divide(offset, self)?.1.leading();
        let slope = quadratic.derivative().divide(offset, self)?.1.leading();
        // Q(r) + Q'(r)(x - r)/2
        let line = Polynomial::constant(height.clone())
            .plus_multiple(offset, &(&slope / &Rational::whole(2)), self)?
            .to_expr();
        let (offset, scale) = (offset.to_expr(), sqrt(height.abs())?);
        let integral = if height.is_negative() {
            let radius = sqrt(&discriminant(quadratic) / &Rational::whole(4))?;
            let reach = self.multiply(&radius, &self.call(Function::Abs, &offset)?)?;
            self.call(Function::Asin, &self.divide(&line, &reach)?)?
        } else {
            let root = self.multiply(&scale, &self.call(Function::Sqrt, radicand)?)?;
            self.subtract(
                &self.logarithm_of_magnitude(&offset)?,
                &self.logarithm_of_magnitude(&self.add(&line, &root)?)?,
            )?
        };
        self.over(&integral, &scale)
    }
}
