//! Random numbers, from Blackman and Vigna's xoshiro256++.
//!
//! The sequence that a seed gives is a promise, so nothing here may change which outputs are drawn or
//! what is made of them. The optimiser has the same step as operations of the IR.

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::ToPrimitive;

use crate::runtime::big::{Big, WORKING_COPIES, bytes};
use crate::runtime::{Fallible, Runtime};
use crate::vocab::GENERATOR_WORDS;

/// The first outputs of SplitMix64.
pub(super) fn seeded(mut seed: u64) -> [u64; GENERATOR_WORDS] {
    std::array::from_fn(|_| {
        seed = seed.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (seed ^ seed >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    })
}

pub(super) struct Generator<'s>(&'s mut [u64; GENERATOR_WORDS]);

impl Generator<'_> {
    #[inline]
    pub fn next(&mut self) -> u64 {
        let [a, b, c, d] = *self.0;
        *self.0 = [a ^ d ^ b, b ^ c ^ a, c ^ a ^ b << 17, (d ^ b).rotate_left(45)];
        a.wrapping_add(d).rotate_left(23).wrapping_add(a)
    }

    /// A number from 0 to `most`, by Lemire's method: the high half of `word` times their count. Where
    /// the low half shows that this would favour some, another word is drawn.
    pub fn at_most(&mut self, most: u64, mut word: u64) -> u64 {
        let Some(count) = most.checked_add(1) else { return word };
        loop {
            let product = u128::from(word) * u128::from(count);
            if product as u64 >= count || product as u64 >= count.wrapping_neg() % count {
                return (product >> 64) as u64;
            }
            word = self.next();
        }
    }

    /// The same past one word: as many bits as `most` has, the lowest word first, until they fit.
    fn at_most_big(&mut self, most: &BigUint, mut word: u64) -> BigUint {
        let words = most.bits().div_ceil(64);
        loop {
            let mut drawn: Vec<_> =
                [word].into_iter().chain((1..words).map(|_| self.next())).collect();
            drawn[words as usize - 1] >>= 64 * words - most.bits();
            let halves = drawn.into_iter().flat_map(|word| [word as u32, (word >> 32) as u32]);
            let number = BigUint::new(halves.collect());
            if number <= *most {
                return number;
            }
            word = self.next();
        }
    }
}

impl Runtime<'_> {
    pub(super) fn generator(&mut self) -> Generator<'_> {
        // SAFETY: the globals begin with these words. No slice of all the globals is made, since both
        // tiers keep pointers to the others.
        Generator(unsafe { &mut *self.globals.as_mut_ptr().cast() })
    }

    pub(super) fn seed(&mut self, seed: Big) {
        let seed = seed.value();
        let low = seed.iter_u64_digits().next().unwrap_or(0);
        *self.generator().0 =
            seeded(if seed.sign() == Sign::Minus { low.wrapping_neg() } else { low });
    }

    pub(super) fn random_big(&mut self, [low, high]: [Big; 2], word: u64) -> Fallible<Big> {
        if let Some((low, high)) = low.word().zip(high.word()) {
            let offset = self.generator().at_most(high.abs_diff(low), word);
            return self.heap.new_wide(i128::from(low) + i128::from(offset));
        }
        let (low, high) = (low.value(), high.value());
        self.heap.afford(bytes(low.bits().max(high.bits())) * WORKING_COPIES)?;
        let most = (&*high - &*low).into_parts().1;
        let offset = match most.to_u64() {
            Some(most) => self.generator().at_most(most, word).into(),
            None => self.generator().at_most_big(&most, word),
        };
        self.heap.new_big(BigInt::from(offset) + &*low)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// From the authors' C programs.
    #[test]
    fn the_generators_give_the_reference_values() {
        let mut state = [1, 2, 3, 4];
        let outputs: [u64; 10] = std::array::from_fn(|_| Generator(&mut state).next());
        let expected = [
            41943041,
            58720359,
            3588806011781223,
            3591011842654386,
            9228616714210784205,
            9973669472204895162,
            14011001112246962877,
            12406186145184390807,
            15849039046786891736,
            10450023813501588000,
        ];
        assert_eq!(outputs, expected);
        let words =
            [6457827717110365317, 3203168211198807973, 9817491932198370423, 4593380528125082431];
        assert_eq!(seeded(1234567), words);
    }

    /// Of 3 * 2^62 numbers, a plain product would give the multiples of 3 half of the time, and a plain
    /// remainder the lowest third.
    #[test]
    fn a_range_near_the_size_of_a_word_has_no_bias() {
        let mut state = seeded(1);
        let mut generator = Generator(&mut state);
        let (mut multiples, mut low, mut low_of_big) = (0, 0, 0);
        for _ in 0..30_000 {
            let word = generator.next();
            let number = generator.at_most((3 << 62) - 1, word);
            multiples += i32::from(number.is_multiple_of(3));
            low += i32::from(number < 1 << 62);
            let word = generator.next();
            let number = generator.at_most_big(&BigUint::from((3_u128 << 100) - 1), word);
            low_of_big += i32::from(number.bits() <= 100);
        }
        assert!([multiples, low, low_of_big].iter().all(|count| (9_600..10_400).contains(count)));
    }
}
