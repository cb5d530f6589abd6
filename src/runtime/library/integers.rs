//! Number theory: in machine words where the operands fit one, and else on big integers.

use num_bigint::BigInt;
use num_integer::Integer;

use crate::bignum;
use crate::runtime::big::{Big, WORKING_COPIES, bytes};
use crate::runtime::{Fallible, Runtime};
use crate::vocab::{Fault, Whole};

/// Work of more than about so many products of words may take a noticeable time.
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

fn big_gcd(a: &BigInt, b: &BigInt) -> BigInt {
    let (small, large) = if a.bits() < b.bits() { (a, b) } else { (b, a) };
    if small.bits() == 0 { large.gcd(small) } else { (large % small).gcd(small) }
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
            None => self.on_bigs(operands, 64, |[a, b]| big_gcd(&a, &b)),
        }
    }

    pub(super) fn lcm(&mut self, ty: Whole, operands: [u64; 2]) -> Fallible<u64> {
        let Some([a, b]) = words(ty, operands).map(|pair| pair.map(magnitude)) else {
            return self.on_bigs(operands, 64, |[a, b]| {
                let multiple = a.checked_div(&big_gcd(&a, &b)).unwrap_or_default() * b;
                multiple.into_parts().1.into()
            });
        };
        self.integer(ty, u128::from(a.checked_div(gcd(a, b)).unwrap_or(0)) * u128::from(b))
    }

    pub(super) fn isqrt(&mut self, ty: Whole, operand: u64) -> Fallible<u64> {
        match words(ty, [operand]) {
            Some([n]) => self.integer(ty, magnitude(n).isqrt().into()),
            None => self.on_bigs([operand], 1, |[n]| n.sqrt()),
        }
    }

    pub(super) fn powmod(&mut self, ty: Whole, operands: [u64; 3]) -> Fallible<u64> {
        let Some([base, exponent, modulus]) = words(ty, operands) else {
            let passes = Big::from_bits(operands[1]).value().bits();
            return self.on_bigs(operands, passes, |[base, exponent, modulus]| {
                base.modpow(&exponent, &modulus)
            });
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

    /// Does work that takes about so many `passes`, each quadratic in the longest operand.
    fn on_bigs<const N: usize>(
        &mut self,
        operands: [u64; N],
        passes: u64,
        work: fn([BigInt; N]) -> BigInt,
    ) -> Fallible<u64> {
        let operands = operands.map(Big::from_bits);
        let longest = operands.iter().map(|big| big.value().bits()).max().unwrap_or(0);
        self.heap.afford(bytes(longest) * (N + WORKING_COPIES))?;
        let values = operands.map(|big| big.value().into_owned());
        let result = match longest.div_ceil(64).saturating_pow(2).saturating_mul(passes.max(1)) {
            ..HEAVY_WORK => work(values),
            _ => self.interruptibly(move || work(values))?,
        };
        self.heap.new_big(result).map(Big::bits)
    }
}
