//! Division whose quotient or divisor is one word.
//!
//! num-bigint runs its general algorithm however close in size the operands are. Yet their leading
//! bits nearly always settle such a quotient, and digit-extraction loops ask for little else.

use num_bigint::{BigInt, BigUint};

/// The quotient, rounded towards zero, if it is below 2^61 and the leading bits leave no doubt.
pub(super) fn word_quotient(dividend: &BigInt, divisor: &BigInt) -> Option<i64> {
    if divisor.bits() == 0 || dividend.bits() > divisor.bits() + 60 {
        return None;
    }
    let shift = dividend.bits().max(divisor.bits()).saturating_sub(127);
    let [above, below] = [dividend, divisor].map(|operand| bits_from(operand.magnitude(), shift));
    // The bits dropped add less than one to each, so the quotient lies between these two.
    let quotient = above / below;
    if shift > 0 && above / (below + 1) != quotient {
        return None;
    }
    let quotient = i64::try_from(quotient).ok()?;
    Some(if dividend.sign() == divisor.sign() { quotient } else { -quotient })
}

/// The remainder by a word that is not zero.
pub(super) fn word_remainder(dividend: &BigUint, divisor: u64) -> u64 {
    let mut words = dividend.iter_u64_digits();
    if divisor.is_power_of_two() {
        return words.next().unwrap_or(0) & (divisor - 1);
    }
    let divisor = u128::from(divisor);
    let is_long = words.len() > 8 && divisor < 1 << 63;
    let words = words.rev().map(u128::from);
    if !is_long {
        return words.fold(0, |rest, word| (rest << 64 | word) % divisor) as u64;
    }
    // Multiplying is much faster than dividing, so two words are kept that are merely congruent
    // to what has been read. Both weights are below 2^63, so the sum cannot overflow.
    let low_weight = ((1 << 64) % divisor) as u64;
    let high_weight = (u128::from(low_weight).pow(2) % divisor) as u64;
    let weighted = |word: u64, weight: u64| u128::from(word) * u128::from(weight);
    let step = |rest: u128, word| {
        weighted((rest >> 64) as u64, high_weight) + weighted(rest as u64, low_weight) + word
    };
    (words.fold(0, step) % divisor) as u64
}

/// The low 128 bits of `value >> shift`.
pub(super) fn bits_from(value: &BigUint, shift: u64) -> u128 {
    let mut words = value.iter_u64_digits().skip((shift / 64) as usize).map(u128::from);
    let [low, middle, high] = std::array::from_fn(|_| words.next().unwrap_or(0));
    let offset = (shift % 64) as u32;
    ((middle << 64 | low) >> offset) | high.unbounded_shl(128 - offset)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::bignum::awkward;

    #[test]
    fn is_right_whenever_it_answers() {
        let mut random = fastrand::Rng::with_seed(2);
        let mut answered = 0;
        for round in 0..20_000 {
            let divisor = awkward(&mut random, 1 + round % 6);
            let near_multiple = &divisor * awkward(&mut random, 1) + random.i32(-1..=1);
            for dividend in [near_multiple, awkward(&mut random, 1 + round % 7)] {
                if let Some(quotient) = word_quotient(&dividend, &divisor) {
                    assert_eq!(
                        BigInt::from(quotient),
                        &dividend / &divisor,
                        "{dividend} / {divisor}"
                    );
                    answered += 1;
                }
            }
        }
        assert!(answered > 10_000);
    }

    #[test]
    fn answers_for_huge_operands_of_like_size() {
        let divisor = BigInt::from(7).pow(5_000);
        assert_eq!(word_quotient(&(&divisor * -22 / 7), &divisor), Some(-3));
    }
}
