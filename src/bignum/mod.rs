//! Algorithms on big integers, for the places where num-bigint is slow, inexact or silent.
//!
//! All are pure functions of `BigInt`s, and know nothing of the heap.

mod arithmetic;

mod divide;
mod float;
mod long;
mod size;

pub(crate) use arithmetic::{add, divide, multiply, power, remainder, subtract};
pub(crate) use float::{ratio_to_f64, to_f32, to_f64};
pub(crate) use long::{Piecewise, Stopped, decimal_digits};
pub(crate) use size::power_bits;

/// Operands for tests: runs of zeros and ones make carries and estimates go wrong if they can.
#[cfg(test)]
fn awkward(random: &mut fastrand::Rng, words: usize) -> num_bigint::BigInt {
    let magnitude = (0..words).fold(num_bigint::BigInt::ZERO, |value, _| {
        (value << 64)
            + [0, 1, u64::MAX, 1 << 63, random.u64(..), random.u64(..) >> random.u32(..64)]
                [random.usize(..6)]
    });
    if random.bool() { -magnitude } else { magnitude }
}
