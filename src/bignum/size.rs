//! The size of a result, known before it is computed, so that a limit can refuse it.

use num_bigint::BigInt;

use super::divide::bits_from;

/// At least the bits of `base^exponent`, and barely more. Saturates.
pub(crate) fn power_bits(base: &BigInt, exponent: u64) -> u64 {
    if base.bits() <= 1 {
        return 1;
    }
    let shift = base.bits().saturating_sub(64);
    let logarithm = (bits_from(base.magnitude(), shift) as f64).log2() + shift as f64;
    (logarithm * exponent as f64 * (1.0 + 1e-12) + 1.0) as u64
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bignum::awkward;

    #[test]
    fn bounds_a_power_closely() {
        let mut random = fastrand::Rng::with_seed(4);
        for round in 0..2_000 {
            let (base, exponent) = (awkward(&mut random, 1 + round % 3), random.u32(..60));
            let bits = base.pow(exponent).bits();
            assert!(
                (bits..=bits + 1).contains(&power_bits(&base, exponent.into())),
                "{base}^{exponent}"
            );
        }
        assert_eq!(power_bits(&BigInt::from(3), u64::MAX), u64::MAX);
    }
}
