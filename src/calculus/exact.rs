//! Exact values of ratios of polynomials.
//!
//! The values may be millions of digits long, where reducing a fraction would take far longer than
//! the rest, so fractions are carried unreduced and divided once at the end.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::allowance::{Algebra, descend};
use super::error::{Error, Result};
use super::rational::Rational;
use super::tree::{Base, Expr, Factor};
use crate::bignum;

/// Some 1.2 million digits: one product of this size takes well under a second.
const MAX_BITS: u64 = 1 << 22;

/// The exact value of a formula.
#[derive(Debug, PartialEq)]
pub(crate) enum Exact {
    Whole(BigInt),
    /// Not a whole number, even if this nearest double is one.
    Fraction(f64),
}

#[derive(Clone)]
pub(super) struct Unreduced {
    numerator: BigInt,
    denominator: BigInt,
}

impl From<&Rational> for Unreduced {
    fn from(number: &Rational) -> Self {
        Self { numerator: number.numerator().clone(), denominator: number.denominator().clone() }
    }
}

impl Unreduced {
    /// The value of a formula for which [`super::ratio::is_rational`] holds.
    pub fn value(expr: &Expr, at: &Self, algebra: &Algebra) -> Result<Self> {
        let mut sum = Self::from(&Rational::ZERO);
        for term in expr.terms() {
            let mut product = Self::from(term.coefficient());
            for Factor { base, power } in term.factors() {
                let factor = match base {
                    Base::Group(group) => {
                        descend(|| Self::value(group, at, algebra))?.power(power)?
                    }
                    _ => at.power(power)?,
                };
                product.numerator = multiply(&product.numerator, &factor.numerator, algebra)?;
                product.denominator = multiply(&product.denominator, &factor.denominator, algebra)?;
            }
            sum = sum.plus(product, algebra)?;
        }
        Ok(sum)
    }

    /// The value at `to` less the value at `from`.
    pub fn difference(
        expr: &Expr,
        from: &Rational,
        to: &Rational,
        algebra: &Algebra,
    ) -> Result<Self> {
        let mut start = Self::value(expr, &from.into(), algebra)?;
        start.numerator = -start.numerator;
        Self::value(expr, &to.into(), algebra)?.plus(start, algebra)
    }

    fn plus(self, other: Self, algebra: &Algebra) -> Result<Self> {
        // By falling powers, the first denominator is usually a multiple of the rest.
        let (scale, remainder) = self.denominator.div_rem(&other.denominator);
        if remainder.is_zero() {
            return Ok(Self {
                numerator: self.numerator + multiply(&other.numerator, &scale, algebra)?,
                ..self
            });
        }
        Ok(Self {
            numerator: multiply(&self.numerator, &other.denominator, algebra)?
                + multiply(&other.numerator, &self.denominator, algebra)?,
            denominator: multiply(&self.denominator, &other.denominator, algebra)?,
        })
    }

    fn power(&self, power: &Rational) -> Result<Self> {
        let raise = |base: &BigInt| {
            let count = power.numerator().magnitude();
            // Powers of 0, 1 and -1 depend only on parity.
            let count =
                if base.bits() <= 1 { Some(2 - u32::from(count.is_odd())) } else { count.to_u32() };
            let count = count.filter(|&count| bignum::power_bits(base, count.into()) <= MAX_BITS);
            count.map(|count| base.pow(count)).ok_or(Error::NumberTooLarge)
        };
        let (numerator, denominator) = (raise(&self.numerator)?, raise(&self.denominator)?);
        match power.is_negative() {
            true if numerator.is_zero() => Err(Error::DivisionByZero),
            true => Ok(Self { numerator: denominator, denominator: numerator }),
            false => Ok(Self { numerator, denominator }),
        }
    }

    pub fn to_f64(&self) -> f64 {
        bignum::ratio_to_f64(&self.numerator, &self.denominator)
    }

    pub fn to_exact(&self) -> Exact {
        let (quotient, remainder) = self.numerator.div_rem(&self.denominator);
        if remainder.is_zero() { Exact::Whole(quotient) } else { Exact::Fraction(self.to_f64()) }
    }
}

fn multiply(left: &BigInt, right: &BigInt, algebra: &Algebra) -> Result<BigInt> {
    let bits = left.bits() + right.bits();
    algebra.spend(1 + bits / 512)?;
    if bits > MAX_BITS + 64 { Err(Error::NumberTooLarge) } else { Ok(left * right) }
}
