//! Correctly rounded conversions to doubles.
//!
//! num-bigint's own conversion overlooks some of the low bits that break a tie.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::Zero;

use super::divide::bits_from;

/// The nearest double, or infinity.
pub(crate) fn to_f64(value: &BigInt) -> f64 {
    let magnitude = round(value.magnitude(), false, 0);
    if value.sign() == Sign::Minus { -magnitude } else { magnitude }
}

/// The nearest single, or infinity.
pub(crate) fn to_f32(value: &BigInt) -> f32 {
    // The leading bits fit a double exactly; their last one stands for all that were cut.
    let dropped = value.bits().saturating_sub(53);
    let is_inexact = value.trailing_zeros().is_some_and(|zeros| zeros < dropped);
    let leading = bits_from(value.magnitude(), dropped) as u64 | u64::from(is_inexact);
    let magnitude = round(&leading.into(), false, dropped as i64) as f32;
    if value.sign() == Sign::Minus { -magnitude } else { magnitude }
}

/// The double nearest to a fraction whose denominator is not zero.
pub(crate) fn ratio_to_f64(numerator: &BigInt, denominator: &BigInt) -> f64 {
    if numerator.is_zero() {
        return 0.0;
    }
    if numerator.bits() <= 53 && denominator.bits() <= 53 {
        return to_f64(numerator) / to_f64(denominator);
    }
    // Scaled so that the quotient has a few more bits than a double.
    let exponent = numerator.bits() as i64 - denominator.bits() as i64 - 60;
    let (quotient, remainder) = (numerator.magnitude() << (-exponent).max(0))
        .div_rem(&(denominator.magnitude() << exponent.max(0)));
    let magnitude = round(&quotient, !remainder.is_zero(), exponent);
    if numerator.sign() == denominator.sign() { magnitude } else { -magnitude }
}

/// Rounds `value · 2^exponent` to nearest, ties to even. `inexact` says that a fractional part was cut
/// from `value`, which must then be wider than a double.
fn round(value: &BigUint, inexact: bool, exponent: i64) -> f64 {
    const LEAST_EXPONENT: i64 = -1074;
    let dropped = (value.bits() as i64 - 53).max(LEAST_EXPONENT - exponent).max(0) as u64;
    let mut kept = bits_from(value, dropped) as u64;
    if dropped > 0 && value.bit(dropped - 1) {
        let is_tie = !inexact && value.trailing_zeros() == Some(dropped - 1);
        kept += u64::from(!is_tie || kept % 2 == 1);
    }
    // Two factors, since a power of two in the range of the result need not be a normal double.
    let exponent = (exponent + dropped as i64).min(2_000);
    let power_of_two = |exponent: i64| f64::from_bits(((exponent + 1023) as u64) << 52);
    kept as f64 * power_of_two(exponent / 2) * power_of_two(exponent - exponent / 2)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bignum::awkward;

    #[test]
    fn agrees_with_reading_the_decimal_text() {
        let mut random = fastrand::Rng::with_seed(3);
        for round in 0..5_000 {
            let value = awkward(&mut random, round % 19);
            assert_eq!(Ok(to_f64(&value)), value.to_string().parse());
            assert_eq!(Ok(to_f32(&value)), value.to_string().parse());
            let places = random.u32(..700);
            assert_eq!(
                Ok(ratio_to_f64(&value, &BigInt::from(10).pow(places))),
                format!("{value}e-{places}").parse()
            );
        }
    }

    #[test]
    fn any_low_bit_breaks_a_tie() {
        let tie = BigInt::from((1_u64 << 53) + 1) << 200;
        assert_eq!(to_f64(&tie), 2_f64.powi(253));
        for bit in 0..200 {
            assert_eq!(to_f64(&(&tie + (BigInt::ONE << bit))), 2_f64.powi(253).next_up());
        }
    }
}
