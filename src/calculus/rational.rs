//! Exact fractions, always in lowest terms with a positive denominator.

use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::error::{Error, Result};
use crate::bignum;

/// The widest number in a formula, some ten thousand digits. Reducing a fraction is quadratic.
pub(super) const MAX_BITS: u64 = 1 << 15;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Rational {
    numerator: BigInt,
    denominator: BigInt,
}

impl Rational {
    pub const ZERO: Self = Self { numerator: BigInt::ZERO, denominator: BigInt::ONE };
    pub const ONE: Self = Self { numerator: BigInt::ONE, denominator: BigInt::ONE };

    /// The denominator must not be zero.
    pub fn new(numerator: impl Into<BigInt>, denominator: impl Into<BigInt>) -> Self {
        let (numerator, denominator) = (numerator.into(), denominator.into());
        if denominator.is_one() {
            return Self { numerator, denominator };
        }
        let common = gcd(&numerator, &denominator) * denominator.signum();
        Self { numerator: numerator / &common, denominator: denominator / common }
    }

    pub fn whole(value: impl Into<BigInt>) -> Self {
        Self { numerator: value.into(), denominator: BigInt::ONE }
    }

    /// The shortest decimal that reads back as `value`: whoever wrote `0.1` meant one tenth.
    pub fn from_f64(value: f64) -> Result<Self> {
        if !value.is_finite() {
            return Err(Error::NotFinite(value));
        }
        Self::from_decimal(&format!("{value:e}"))
    }

    /// Reads well-formed text such as `12`, `-.5` or `1.5e-7`.
    pub fn from_decimal(text: &str) -> Result<Self> {
        let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
        let exponent: i32 = exponent.parse().map_err(|_| Error::NumberTooLarge)?;
        if digits.len() as u64 > MAX_BITS / 3 {
            return Err(Error::NumberTooLarge);
        }
        let digits: BigInt = [whole, fraction].concat().parse().unwrap_or_default();
        let exponent = BigInt::from(exponent) - fraction.len();
        let scale = Self::whole(10).checked_pow(&exponent).ok_or(Error::NumberTooLarge)?;
        Ok(&Self::whole(digits) * &scale)
    }

    pub fn numerator(&self) -> &BigInt {
        &self.numerator
    }

    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    pub fn is_one(&self) -> bool {
        *self == Self::ONE
    }

    pub fn is_negative(&self) -> bool {
        self.numerator.is_negative()
    }

    pub fn is_whole(&self) -> bool {
        self.denominator.is_one()
    }

    pub fn is_even(&self) -> bool {
        self.is_whole() && self.numerator.is_even()
    }

    pub fn to_i32(&self) -> Option<i32> {
        self.numerator.to_i32().filter(|_| self.is_whole())
    }

    pub fn to_u32(&self) -> Option<u32> {
        self.numerator.to_u32().filter(|_| self.is_whole())
    }

    pub fn to_f64(&self) -> f64 {
        bignum::ratio_to_f64(&self.numerator, &self.denominator)
    }

    pub fn bits(&self) -> u64 {
        self.numerator.bits().max(self.denominator.bits())
    }

    /// The steps that arithmetic on this number costs.
    pub fn cost(&self) -> u64 {
        let odd_bits = |part: &BigInt| part.bits() - part.trailing_zeros().unwrap_or(0);
        let reduction = odd_bits(&self.numerator).min(odd_bits(&self.denominator));
        1 + self.bits() / 256 + reduction.saturating_sub(64) / 2 * (1 + reduction / 2048)
    }

    pub fn abs(&self) -> Self {
        Self { numerator: self.numerator.abs(), denominator: self.denominator.clone() }
    }

    pub fn floor(&self) -> BigInt {
        self.numerator.div_floor(&self.denominator)
    }

    /// The number must not be zero.
    pub fn reciprocal(&self) -> Self {
        let numerator = &self.denominator * self.numerator.signum();
        Self { numerator, denominator: self.numerator.abs() }
    }

    /// The power of a number other than zero, unless it would be too wide.
    pub fn checked_pow(&self, exponent: &BigInt) -> Option<Self> {
        if self.bits() == 1 {
            return Some(if exponent.is_even() { Self::ONE } else { self.clone() });
        }
        let count = exponent.magnitude().to_u32()?;
        let widest = self.numerator.abs().max(self.denominator.clone());
        if bignum::power_bits(&widest, count.into()) > MAX_BITS {
            return None;
        }
        let power =
            Self { numerator: self.numerator.pow(count), denominator: self.denominator.pow(count) };
        Some(if exponent.is_negative() { power.reciprocal() } else { power })
    }

    /// The root of a positive number, if it is rational.
    pub fn exact_root(&self, degree: &BigInt) -> Option<Self> {
        if self.is_one() {
            return Some(Self::ONE);
        }
        let degree = degree.to_u32().filter(|&degree| u64::from(degree) <= self.bits())?;
        let root =
            |value: &BigInt| Some(value.nth_root(degree)).filter(|root| root.pow(degree) == *value);
        Some(Self { numerator: root(&self.numerator)?, denominator: root(&self.denominator)? })
    }
}

/// Euclid's algorithm. The library's binary one is slow when one operand is much the shorter.
pub(super) fn gcd(left: &BigInt, right: &BigInt) -> BigInt {
    if let (Some(left), Some(right)) = (left.magnitude().to_u64(), right.magnitude().to_u64()) {
        return left.gcd(&right).into();
    }
    let (Some(left_twos), Some(right_twos)) = (left.trailing_zeros(), right.trailing_zeros())
    else {
        return (left + right).abs();
    };
    let (mut left, mut right) = (left.abs() >> left_twos, right.abs() >> right_twos);
    while !right.is_zero() {
        left %= &right;
        std::mem::swap(&mut left, &mut right);
    }
    left << left_twos.min(right_twos)
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.denominator == other.denominator {
            return self.numerator.cmp(&other.numerator);
        }
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Neg for &Rational {
    type Output = Rational;

    fn neg(self) -> Rational {
        Rational { numerator: -&self.numerator, denominator: self.denominator.clone() }
    }
}

impl Add for &Rational {
    type Output = Rational;

    fn add(self, other: Self) -> Rational {
        if self.denominator == other.denominator {
            return Rational::new(&self.numerator + &other.numerator, self.denominator.clone());
        }
        Rational::new(
            &self.numerator * &other.denominator + &other.numerator * &self.denominator,
            &self.denominator * &other.denominator,
        )
    }
}

impl Sub for &Rational {
    type Output = Rational;

    fn sub(self, other: Self) -> Rational {
        self.add(&other.neg())
    }
}

impl Mul for &Rational {
    type Output = Rational;

    fn mul(self, other: Self) -> Rational {
        if self.is_one() {
            return other.clone();
        }
        Rational::new(&self.numerator * &other.numerator, &self.denominator * &other.denominator)
    }
}

impl Div for &Rational {
    type Output = Rational;

    fn div(self, other: Self) -> Rational {
        self.mul(&other.reciprocal())
    }
}
