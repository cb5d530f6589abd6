//! The binary operators, each by the cheapest method that its operands allow.
//!
//! An owned left operand is changed in place wherever the method is linear.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Pow, Signed, ToPrimitive, Zero};

use super::divide::{word_quotient, word_remainder};

pub(crate) fn add(left: Cow<BigInt>, right: &BigInt) -> BigInt {
    match left {
        Cow::Owned(left) => left + right,
        Cow::Borrowed(left) => left + right,
    }
}

pub(crate) fn subtract(left: Cow<BigInt>, right: &BigInt) -> BigInt {
    match left {
        Cow::Owned(left) => left - right,
        Cow::Borrowed(left) => left - right,
    }
}

pub(crate) fn multiply(left: Cow<BigInt>, right: &BigInt) -> BigInt {
    match right.to_i64() {
        Some(word) => left.into_owned() * word,
        None => &*left * right,
    }
}

/// Rounds towards zero. The divisor is not zero.
pub(crate) fn divide(left: Cow<BigInt>, right: &BigInt) -> BigInt {
    if let Some(quotient) = word_quotient(&left, right) {
        return quotient.into();
    }
    match right.to_u64() {
        Some(word) if word.is_power_of_two() => {
            let (sign, magnitude) = left.into_owned().into_parts();
            BigInt::from_biguint(sign, magnitude >> word.trailing_zeros())
        }
        Some(word) => left.into_owned() / word,
        None => &*left / right,
    }
}

/// Has the sign of the dividend. The divisor is not zero.
pub(crate) fn remainder(left: Cow<BigInt>, right: &BigInt) -> BigInt {
    if let Some(word) = right.magnitude().to_u64() {
        return BigInt::from_biguint(left.sign(), word_remainder(left.magnitude(), word).into());
    }
    match word_quotient(&left, right) {
        Some(0) => left.into_owned(),
        Some(1) => subtract(left, right),
        Some(quotient) => match left {
            Cow::Owned(left) => left - right * quotient,
            Cow::Borrowed(left) => left - right * quotient,
        },
        None => &*left % right,
    }
}

/// The exponent is not negative, and the caller has checked the size of the result.
pub(crate) fn power(base: &BigInt, exponent: &BigInt) -> BigInt {
    if base.bits() <= 1 {
        return if exponent.is_zero() {
            BigInt::ONE
        } else if exponent.is_odd() {
            base.clone()
        } else {
            base.abs()
        };
    }
    // Factors of two are a shift, which is a third of the work for a power of ten.
    let twos = base.trailing_zeros().unwrap_or(0);
    let exponent = exponent.to_u64().unwrap_or(u64::MAX);
    Pow::pow(base >> twos, exponent) << (twos * exponent)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bignum::awkward;

    #[test]
    fn each_operator_agrees_with_the_library() {
        let mut random = fastrand::Rng::with_seed(5);
        for round in 0..20_000 {
            let (left, right) = (awkward(&mut random, round % 11), awkward(&mut random, round % 4));
            for operand in [Cow::Borrowed(&left), Cow::Owned(left.clone())] {
                assert_eq!(add(operand.clone(), &right), &left + &right);
                assert_eq!(subtract(operand.clone(), &right), &left - &right);
                assert_eq!(multiply(operand.clone(), &right), &left * &right);
                if !right.is_zero() {
                    assert_eq!(
                        (divide(operand.clone(), &right), remainder(operand, &right)),
                        left.div_rem(&right)
                    );
                }
            }
            let exponent = random.u32(..6);
            assert_eq!(power(&right, &exponent.into()), Pow::pow(&right, exponent));
        }
    }
}
