//! Dense polynomials with rational coefficients.

use num_bigint::BigInt;

use super::allowance::Algebra;
use super::error::{Error, Result};
use super::rational::{Rational, gcd};
use super::tree::{Base, Expr, Factor, Term};

const MAX_DEGREE: usize = 4096;

/// Coefficients by rising powers; the last is not zero.
#[derive(Clone, PartialEq)]
pub(super) struct Polynomial(Vec<Rational>);

impl Polynomial {
    pub fn new(mut coefficients: Vec<Rational>) -> Self {
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        Self(coefficients)
    }

    pub fn constant(value: Rational) -> Self {
        Self::new(vec![value])
    }

    pub fn variable() -> Self {
        Self(vec![Rational::ZERO, Rational::ONE])
    }

    pub fn coefficients(&self) -> &[Rational] {
        &self.0
    }

    pub fn coefficient(&self, power: usize) -> Rational {
        self.0.get(power).cloned().unwrap_or(Rational::ZERO)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// Zero for any constant.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn leading(&self) -> Rational {
        self.coefficient(self.degree())
    }

    pub fn derivative(&self) -> Self {
        let powers = self.0.iter().enumerate().skip(1);
        Self(powers.map(|(power, coefficient)| coefficient * &Rational::whole(power)).collect())
    }

    pub fn to_expr(&self) -> Expr {
        let powers =
            self.0.iter().enumerate().rev().filter(|(_, coefficient)| !coefficient.is_zero());
        let terms = powers.map(|(power, coefficient)| {
            let factor =
                (power > 0).then(|| Factor { base: Base::Variable, power: Rational::whole(power) });
            Term::from_sorted(coefficient.clone(), factor.into_iter().collect())
        });
        Expr::from_sorted(terms.collect())
    }

    /// Adds `other · by · x^shift`, which every other operation is made of. May leave leading zeros.
    fn accumulate(
        &mut self,
        other: &Self,
        by: &Rational,
        shift: usize,
        algebra: &Algebra,
    ) -> Result<()> {
        if by.is_zero() {
            return Ok(());
        }
        if other.degree() + shift > MAX_DEGREE {
            return Err(Error::TooLarge);
        }
        algebra.spend(1 + other.0.len() as u64 / 4)?;
        self.0.resize(self.0.len().max(other.0.len() + shift), Rational::ZERO);
        for (total, coefficient) in self.0[shift..].iter_mut().zip(&other.0) {
            if !coefficient.is_zero() {
                *total = algebra.checked(&*total + &(by * coefficient))?;
            }
        }
        Ok(())
    }

    pub fn plus_multiple(&self, other: &Self, by: &Rational, algebra: &Algebra) -> Result<Self> {
        let mut total = self.clone();
        total.accumulate(other, by, 0, algebra)?;
        Ok(Self::new(total.0))
    }

    pub fn scaled(&self, by: &Rational, algebra: &Algebra) -> Result<Self> {
        Self(Vec::new()).plus_multiple(self, by, algebra)
    }

    pub fn times(&self, other: &Self, algebra: &Algebra) -> Result<Self> {
        let mut product = Self(Vec::new());
        for (shift, coefficient) in other.0.iter().enumerate() {
            product.accumulate(self, coefficient, shift, algebra)?;
        }
        Ok(Self::new(product.0))
    }

    pub fn power(&self, exponent: u32, algebra: &Algebra) -> Result<Self> {
        if self.degree().saturating_mul(exponent as usize) > MAX_DEGREE {
            return Err(Error::TooLarge);
        }
        if exponent == 0 {
            return Ok(Self::constant(Rational::ONE));
        }
        let half = self.power(exponent / 2, algebra)?;
        let square = half.times(&half, algebra)?;
        if exponent.is_multiple_of(2) { Ok(square) } else { square.times(self, algebra) }
    }

    /// Quotient and remainder by a divisor other than zero.
    pub fn divide(&self, divisor: &Self, algebra: &Algebra) -> Result<(Self, Self)> {
        let mut remainder = self.clone();
        let mut quotient = vec![Rational::ZERO; self.0.len().saturating_sub(divisor.degree())];
        for (shift, digit) in quotient.iter_mut().enumerate().rev() {
            *digit = &remainder.0[shift + divisor.degree()] / &divisor.leading();
            remainder.accumulate(divisor, &-&*digit, shift, algebra)?;
        }
        Ok((Self::new(quotient), Self::new(remainder.0)))
    }

    pub fn exact_quotient(&self, divisor: &Self, algebra: &Algebra) -> Result<Option<Self>> {
        let (quotient, remainder) = self.divide(divisor, algebra)?;
        Ok(remainder.is_zero().then_some(quotient))
    }

    /// The multiple that has coprime whole coefficients, the leading one positive.
    pub fn primitive(&self, algebra: &Algebra) -> Result<Self> {
        if self.is_zero() {
            return Ok(self.clone());
        }
        let monic = self.scaled(&self.leading().reciprocal(), algebra)?;
        let mut multiple = BigInt::ONE;
        for denominator in monic.0.iter().map(Rational::denominator) {
            multiple = denominator / gcd(&multiple, denominator) * multiple;
            algebra.checked(Rational::whole(multiple.clone()))?;
        }
        monic.scaled(&Rational::whole(multiple), algebra)
    }

    /// The primitive greatest common divisor.
    pub fn gcd(&self, other: &Self, algebra: &Algebra) -> Result<Self> {
        let (mut left, mut right) = (self.clone(), other.clone());
        while !right.is_zero() {
            let remainder = left.divide(&right, algebra)?.1.primitive(algebra)?;
            left = std::mem::replace(&mut right, remainder);
        }
        left.primitive(algebra)
    }

    /// The primitive polynomial that has the same roots, each once.
    pub fn square_free(&self, algebra: &Algebra) -> Result<Self> {
        let repeated = self.gcd(&self.derivative(), algebra)?;
        self.divide(&repeated, algebra)?.0.primitive(algebra)
    }
}
