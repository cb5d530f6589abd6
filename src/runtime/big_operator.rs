//! What each operator on big integers computes, and what it will cost. The heap plays no part here.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::{Failure, Fallible};
use crate::bignum::{self, Piecewise, Stopped};
use crate::vocab::Arithmetic;

/// From this size on, a product or a conversion to digits takes some tens of milliseconds.
pub(super) const HEAVY_BITS: u64 = 1 << 20;

/// What an operation will take, with a bound on the size of its result.
#[derive(Clone, Copy)]
pub(super) enum Cost {
    /// It ends within some tens of milliseconds, or is one pass over its operands.
    Light {
        bits: u64,
    },
    Heavy {
        bits: u64,
    },
}

impl Cost {
    /// Fails if the operation has no result.
    pub fn of(op: Arithmetic, left: &BigInt, right: &BigInt) -> Fallible<Self> {
        let (left_bits, right_bits) = (left.bits(), right.bits());
        // Multiplying costs about the longer length times the root of the shorter.
        let is_heavy = |one: u64, other: u64| {
            let (short, long) = (one.min(other), one.max(other));
            short > 64
                && long >= HEAVY_BITS
                && long.saturating_mul(short.isqrt()) >= HEAVY_BITS * HEAVY_BITS.isqrt()
        };
        let (bits, heavy) = match op {
            _ if op.divides() && right.is_zero() => return Err(Failure::zero_divisor()),
            Arithmetic::Add
            | Arithmetic::Subtract
            | Arithmetic::Min
            | Arithmetic::Max
            | Arithmetic::And
            | Arithmetic::Or
            | Arithmetic::Xor => (left_bits.max(right_bits) + 1, false),
            Arithmetic::ShiftLeft if left_bits > 0 => {
                (left_bits.saturating_add(count(right)), false)
            }
            Arithmetic::ShiftLeft | Arithmetic::ShiftRight => (left_bits, false),
            Arithmetic::Multiply => (left_bits + right_bits, is_heavy(left_bits, right_bits)),
            Arithmetic::Divide | Arithmetic::FloorDivide => {
                (left_bits, is_heavy(left_bits.saturating_sub(right_bits), right_bits))
            }
            Arithmetic::Remainder | Arithmetic::Modulo if right_bits <= 64 => (right_bits, false),
            Arithmetic::Remainder | Arithmetic::Modulo => (
                left_bits.max(right_bits),
                is_heavy(left_bits.saturating_sub(right_bits), right_bits),
            ),
            Arithmetic::Power if right.is_negative() => return Err(Failure::negative_exponent()),
            Arithmetic::Power => {
                let bits = bignum::power_bits(left, count(right));
                (bits, bits >= HEAVY_BITS && left.trailing_zeros() != Some(left_bits - 1))
            }
        };
        Ok(if heavy { Self::Heavy { bits } } else { Self::Light { bits } })
    }
}

/// Carries out an operation that [`Cost::of`] has accepted.
pub(super) fn apply(op: Arithmetic, left: Cow<BigInt>, right: &BigInt) -> BigInt {
    match op {
        Arithmetic::Add => bignum::add(left, right),
        Arithmetic::Subtract => bignum::subtract(left, right),
        Arithmetic::Multiply => bignum::multiply(left, right),
        Arithmetic::Divide => bignum::divide(left, right),
        Arithmetic::Remainder => bignum::remainder(left, right),
        Arithmetic::FloorDivide => left.div_floor(right),
        Arithmetic::Modulo => left.mod_floor(right),
        Arithmetic::Power => bignum::power(&left, right),
        Arithmetic::Min => left.min(Cow::Borrowed(right)).into_owned(),
        Arithmetic::Max => left.max(Cow::Borrowed(right)).into_owned(),
        Arithmetic::And => left.into_owned() & right,
        Arithmetic::Or => left.into_owned() | right,
        Arithmetic::Xor => left.into_owned() ^ right,
        Arithmetic::ShiftLeft => left.into_owned() << count(right),
        Arithmetic::ShiftRight => {
            let count = count(right).min(left.bits());
            left.into_owned() >> count
        }
    }
}

/// The same for one that it has found heavy.
pub(super) fn apply_long(
    long: Piecewise<'_>,
    op: Arithmetic,
    left: &BigInt,
    right: &BigInt,
) -> Result<BigInt, Stopped> {
    Ok(match op {
        Arithmetic::Multiply => long.multiply(left, right)?,
        Arithmetic::Divide => long.div_rem(left, right)?.0,
        Arithmetic::Remainder => long.div_rem(left, right)?.1,
        Arithmetic::FloorDivide => long.div_mod_floor(left, right)?.0,
        Arithmetic::Modulo => long.div_mod_floor(left, right)?.1,
        Arithmetic::Power => long.power(left, count(right))?,
        _ => apply(op, Cow::Borrowed(left), right),
    })
}

/// An exponent or the count of a shift, which saturates.
fn count(value: &BigInt) -> u64 {
    value.to_u64().unwrap_or(u64::MAX)
}

/// The common operators on two words' worth of bits. None leaves the case to [`apply`].
pub(super) fn apply_wide(op: Arithmetic, left: i128, right: i128) -> Option<i128> {
    match op {
        Arithmetic::Add => left.checked_add(right),
        Arithmetic::Subtract => left.checked_sub(right),
        Arithmetic::Multiply => left.checked_mul(right),
        Arithmetic::Divide => left.checked_div(right),
        Arithmetic::Remainder => left.checked_rem(right),
        Arithmetic::And => Some(left & right),
        Arithmetic::Or => Some(left | right),
        Arithmetic::Xor => Some(left ^ right),
        Arithmetic::ShiftLeft if right < 127 => left.checked_mul(1 << right.max(0)),
        Arithmetic::ShiftRight => Some(left >> right.clamp(0, 127)),
        _ => None,
    }
}
