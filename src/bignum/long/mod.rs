//! Operations on long numbers, in pieces between which they can be stopped.
//!
//! dashu-int has the fast algorithms, but one call of it may take minutes. So an operand above a
//! certain size is split by the textbook method, and only the pieces go to the library.

mod arithmetic;
mod decimal;
mod gcd;

use dashu_int::UBig;
use num_bigint::{BigInt, BigUint, Sign};

pub(crate) use decimal::decimal_digits;

/// The library multiplies two numbers of so many bits in about a tenth of a second. Its slower
/// operations are given smaller pieces.
const PIECE: usize = 1 << 24;

#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Stopped;

type Stoppable<T> = Result<T, Stopped>;

#[derive(Clone, Copy)]
pub(crate) struct Piecewise<'s> {
    piece: usize,
    must_stop: &'s dyn Fn() -> bool,
}

impl<'s> Piecewise<'s> {
    pub fn new(must_stop: &'s dyn Fn() -> bool) -> Self {
        Self { piece: PIECE, must_stop }
    }

    fn poll(self) -> Stoppable<()> {
        if (self.must_stop)() { Err(Stopped) } else { Ok(()) }
    }

    pub fn multiply(self, left: &BigInt, right: &BigInt) -> Stoppable<BigInt> {
        let product = self.product(&magnitude(left), &magnitude(right))?;
        Ok(signed(left.sign() * right.sign(), &product))
    }

    /// Rounds towards zero. The divisor is not zero.
    pub fn div_rem(self, left: &BigInt, right: &BigInt) -> Stoppable<(BigInt, BigInt)> {
        let (quotient, remainder) = self.division(&magnitude(left), &magnitude(right))?;
        Ok((signed(left.sign() * right.sign(), &quotient), signed(left.sign(), &remainder)))
    }

    /// Rounds down. The divisor is not zero.
    pub fn div_mod_floor(self, left: &BigInt, right: &BigInt) -> Stoppable<(BigInt, BigInt)> {
        let (quotient, remainder) = self.div_rem(left, right)?;
        let was_rounded_up = remainder.sign() == -right.sign();
        Ok(if was_rounded_up { (quotient - 1, remainder + right) } else { (quotient, remainder) })
    }

    /// The base is not zero, and the caller has checked the size of the result.
    pub fn power(self, base: &BigInt, exponent: u64) -> Stoppable<BigInt> {
        let sign = if exponent % 2 == 1 { base.sign() } else { Sign::Plus };
        Ok(signed(sign, &self.raised(&magnitude(base), exponent)?))
    }

    /// The exponent is not negative, and the modulus is positive.
    pub fn powmod(self, base: &BigInt, exponent: &BigInt, modulus: &BigInt) -> Stoppable<BigInt> {
        let base = magnitude(&self.div_mod_floor(base, modulus)?.1);
        let power = self.raised_modulo(&base, &magnitude(exponent), &magnitude(modulus))?;
        Ok(signed(Sign::Plus, &power))
    }

    /// The value is not negative.
    pub fn isqrt(self, value: &BigInt) -> Stoppable<BigInt> {
        Ok(signed(Sign::Plus, &self.root(&magnitude(value))?))
    }

    pub fn gcd(self, left: &BigInt, right: &BigInt) -> Stoppable<BigInt> {
        Ok(signed(Sign::Plus, &self.common_divisor([left, right].map(magnitude))?))
    }
}

fn magnitude(value: &BigInt) -> UBig {
    UBig::from_words(&value.magnitude().to_u64_digits())
}

fn signed(sign: Sign, magnitude: &UBig) -> BigInt {
    let halves = magnitude.as_words().iter().flat_map(|&word| [word as u32, (word >> 32) as u32]);
    BigInt::from_biguint(sign, BigUint::new(halves.collect()))
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use num_integer::Integer;
    use num_traits::{Signed, Zero};

    use super::*;
    use crate::bignum::awkward;

    /// Pieces so small that short operands are split many times over.
    const TINY: usize = 1 << 9;

    #[test]
    fn each_operation_agrees_with_num_bigint_whole_and_in_pieces() {
        let mut random = fastrand::Rng::with_seed(6);
        for round in 0..1500 {
            let piece = [TINY, 8 * TINY, PIECE][round % 3];
            let long = Piecewise { piece, must_stop: &|| false };
            let [a, b, c] = [70, 40, 9].map(|most| {
                let words = random.usize(..most);
                awkward(&mut random, words)
            });
            assert_eq!(long.multiply(&a, &b), Ok(&a * &b));
            assert_eq!(long.multiply(&a, &a), Ok(&a * &a));
            assert_eq!(long.gcd(&(&a * &c), &(&b * &c)), Ok(a.gcd(&b) * c.abs()));
            assert_eq!(long.to_decimal(&a), Ok(a.to_string()));
            let text = format!("{}{}", "0".repeat(round % 90), a.abs());
            assert_eq!(long.parse_digits(&text), Ok(a.abs()));
            for square in [a.abs(), &b * &b, (&b * &b - 1_u8).abs()] {
                assert_eq!(long.isqrt(&square), Ok(square.sqrt()));
            }
            if b.is_zero() {
                continue;
            }
            for dividend in [a.clone(), &a * &b, &a * &b - 1] {
                assert_eq!(long.div_rem(&dividend, &b), Ok(dividend.div_rem(&b)));
                assert_eq!(long.div_mod_floor(&dividend, &b), Ok(dividend.div_mod_floor(&b)));
            }
            let exponent = random.u32(..9);
            assert_eq!(long.power(&b, exponent.into()), Ok(b.pow(exponent)));
            let (exponent, modulus) = (c.abs() >> 400, b.abs());
            assert_eq!(long.powmod(&a, &exponent, &modulus), Ok(a.modpow(&exponent, &modulus)));
        }
    }

    #[test]
    fn each_operation_polls_as_it_goes_and_stops_at_once() {
        type Operation = fn(Piecewise<'_>, &BigInt, &BigInt) -> Stoppable<()>;
        let operations: [Operation; 8] = [
            |long, a, b| long.multiply(a, b).map(drop),
            |long, a, b| long.div_rem(a, b).map(drop),
            |long, _, _| long.power(&3.into(), 20_000).map(drop),
            |long, a, b| long.powmod(a, b, &1001.into()).map(drop),
            |long, a, _| long.isqrt(a).map(drop),
            |long, a, b| long.gcd(a, b).map(drop),
            |long, a, _| long.to_decimal(a).map(drop),
            |long, a, _| long.parse_digits(&a.to_string()).map(drop),
        ];
        let (a, b) = (BigInt::from(3).pow(20_000), BigInt::from(7).pow(5_000));
        for operation in operations {
            let polls = Cell::new(0);
            let must_stop = &|| polls.replace(polls.get() + 1) == 100;
            assert_eq!(operation(Piecewise { piece: TINY, must_stop }, &a, &b), Err(Stopped));
            assert_eq!(polls.get(), 101);
        }
    }
}
