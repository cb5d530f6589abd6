//! Number theory: in machine words where the operands fit one, and else on big integers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::bignum::{self, Piecewise, Stopped};
use crate::runtime::big::{Big, WORKING_COPIES, bytes};
use crate::runtime::{Fallible, Runtime};
use crate::vocab::{Fault, Whole};

/// A modular power of more than about so many products of words takes a noticeable time.
const HEAVY_WORK: u64 = 1 << 22;

/// The operands, if the magnitude of each fits a word.
fn words<const N: usize>(ty: Whole, operands: [u64; N]) -> Option<[i128; N]> {
    let values = operands
        .map(|bits| ty.map_or_else(|| Big::from_bits(bits).wide(), |ty| Some(ty.value_of(bits))));
    let fits = |value: &Option<i128>| value.is_some_and(|value| value.unsigned_abs() >> 64 == 0);
    values.iter().all(fits).then(|| values.map(Option::unwrap_or_default))
}

fn magnitude(value: i128) -> u64 {
    value.unsigned_abs() as u64
}

/// One step of Euclid's brings operands of unlike size together, and Stein's method does the rest.
fn gcd(a: u64, b: u64) -> u64 {
    let (small, large) = (a.min(b), a.max(b));
    large.checked_rem(small).map_or(large, |rest| rest.gcd(&small))
}

fn big_powmod(
    long: Piecewise<'_>,
    [base, exponent, modulus]: [&BigInt; 3],
) -> Result<BigInt, Stopped> {
    let words = base.bits().max(modulus.bits()).div_ceil(64);
    match words.saturating_pow(2).saturating_mul(exponent.bits() + 1) {
        ..HEAVY_WORK => Ok(base.modpow(exponent, modulus)),
        _ => long.powmod(base, exponent, modulus),
    }
}

fn powmod(mut base: u64, mut exponent: u64, modulus: u64) -> u64 {
    let times = |a: u64, b: u64| match a.checked_mul(b) {
        Some(product) => product % modulus,
        None => (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64,
    };
    let mut result = 1 % modulus;
    while exponent > 0 {
        if exponent % 2 == 1 {
            result = times(result, base);
        }
        (base, exponent) = (times(base, base), exponent / 2);
    }
    result
}

impl Runtime<'_> {
    pub(super) fn gcd(&mut self, ty: Whole, operands: [u64; 2]) -> Fallible<u64> {
        match words(ty, operands) {
            Some([a, b]) => self.integer(ty, gcd(magnitude(a), magnitude(b)).into()),
            None => self.on_bigs(operands, |long, [a, b]| long.gcd(a, b)),
        }
    }

    pub(super) fn lcm(&mut self, ty: Whole, operands: [u64; 2]) -> Fallible<u64> {
        let Some([a, b]) = words(ty, operands).map(|pair| pair.map(magnitude)) else {
            return self.on_bigs(operands, |long, [a, b]| match long.gcd(a, b)? {
                zero if zero.is_zero() => Ok(zero),
                common => Ok(long.multiply(&long.div_rem(a, &common)?.0, b)?.into_parts().1.into()),
            });
        };
        self.integer(ty, u128::from(a.checked_div(gcd(a, b)).unwrap_or(0)) * u128::from(b))
    }

    pub(super) fn isqrt(&mut self, ty: Whole, operand: u64) -> Fallible<u64> {
        match words(ty, [operand]) {
            Some([n]) => self.integer(ty, magnitude(n).isqrt().into()),
            None => self.on_bigs([operand], |long, [n]| long.isqrt(n)),
        }
    }

    pub(super) fn powmod(&mut self, ty: Whole, operands: [u64; 3]) -> Fallible<u64> {
        let Some([base, exponent, modulus]) = words(ty, operands) else {
            return self.on_bigs(operands, big_powmod);
        };
        let [base, exponent, modulus] =
            [base.rem_euclid(modulus), exponent, modulus].map(magnitude);
        self.integer(ty, powmod(base, exponent, modulus).into())
    }

    pub(super) fn ratio(&mut self, [a, b]: [Big; 2]) -> Fallible<f64> {
        let is_exact = |word: &i64| word.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS;
        if let Some((a, b)) = a.word().filter(is_exact).zip(b.word().filter(is_exact)) {
            // Adding zero leaves no sign on a zero.
            return Ok(a as f64 / b as f64 + 0.0);
        }
        let (a, b) = (a.value(), b.value());
        self.heap.afford(bytes(a.bits().max(b.bits())) * WORKING_COPIES)?;
        Ok(bignum::ratio_to_f64(&a, &b))
    }

    /// A result as a value of its type.
    fn integer(&mut self, ty: Whole, value: u128) -> Fallible<u64> {
        match (ty, i128::try_from(value)) {
            (Some(ty), Ok(value)) if ty.holds(value) => Ok(value as u64),
            (Some(ty), _) => Err(self.fault(Fault::Overflow(ty), 0, 0)),
            (None, Ok(value)) => self.heap.new_wide(value).map(Big::bits),
            (None, Err(_)) => self.heap.new_big(value.into()).map(Big::bits),
        }
    }

    fn on_bigs<const N: usize>(
        &mut self,
        operands: [u64; N],
        work: fn(Piecewise<'_>, [&BigInt; N]) -> Result<BigInt, Stopped>,
    ) -> Fallible<u64> {
        let operands = operands.map(Big::from_bits);
        let longest = operands.iter().map(|big| big.value().bits()).max().unwrap_or(0);
        self.heap.afford(bytes(longest) * (N + WORKING_COPIES))?;
        let values = operands.each_ref().map(Big::value);
        let result = self.piecewise(|long| work(long, values.each_ref().map(|value| &**value)))?;
        self.heap.new_big(result).map(Big::bits)
    }
}
