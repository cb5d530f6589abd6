//! Products, quotients, powers and roots of magnitudes.

use dashu_int::UBig;
use dashu_int::ops::{BitTest, DivRem, SquareRoot};

use super::{Piecewise, Stoppable};

/// How many bits of an exponent cost one multiplication, besides their squarings.
const WINDOW: usize = 5;

impl Piecewise<'_> {
    /// Karatsuba's method.
    pub(super) fn product(self, a: &UBig, b: &UBig) -> Stoppable<UBig> {
        self.poll()?;
        let (short, long) = if a.bit_len() < b.bit_len() { (a, b) } else { (b, a) };
        if long.bit_len() <= self.piece || short.bit_len() <= 64 {
            return Ok(if a == b { a.sqr() } else { a * b });
        }
        let half = long.bit_len() / 2;
        let (low, high) = long.clone().split_bits(half);
        if short.bit_len() <= half.max(self.piece) {
            return Ok((self.product(&high, short)? << half) + self.product(&low, short)?);
        }
        let (other_low, other_high) = short.clone().split_bits(half);
        let (lows, highs) = (self.product(&low, &other_low)?, self.product(&high, &other_high)?);
        let crossed = self.product(&(low + high), &(other_low + other_high))? - &lows - &highs;
        Ok((((highs << half) + crossed) << half) + lows)
    }

    /// Burnikel and Ziegler's method: the quotient in two halves, each from the leading bits alone.
    pub(super) fn division(self, a: &UBig, b: &UBig) -> Stoppable<(UBig, UBig)> {
        self.poll()?;
        let quotient_bits = a.bit_len().saturating_sub(b.bit_len());
        if a.bit_len() <= self.piece / 2 || quotient_bits.min(b.bit_len()) <= 64 {
            return Ok(a.div_rem(b));
        }
        if let Some(cut @ 1..) = b.bit_len().checked_sub(quotient_bits + 2) {
            // Without their last bits, the operands give a quotient that is at most one too large.
            let ((a_low, a_high), (b_low, b_high)) =
                (a.clone().split_bits(cut), b.clone().split_bits(cut));
            let (quotient, rest) = self.division(&a_high, &b_high)?;
            let (rest, owed) = ((rest << cut) + a_low, self.product(&quotient, &b_low)?);
            return Ok(match rest >= owed {
                true => (quotient, rest - owed),
                false => (quotient - 1_u8, rest + b - owed),
            });
        }
        let half = quotient_bits / 2;
        let (low, high) = a.clone().split_bits(half);
        let (first, rest) = self.division(&high, b)?;
        let (second, rest) = self.division(&((rest << half) + low), b)?;
        Ok(((first << half) + second, rest))
    }

    pub(super) fn raised(self, base: &UBig, exponent: u64) -> Stoppable<UBig> {
        // Factors of two are a shift, which is a third of the work for a power of ten.
        let twos = base.trailing_zeros().unwrap_or(0);
        let (odd, mut power) = (base >> twos, UBig::ONE);
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.product(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, &odd)?;
            }
        }
        Ok(power << (twos * exponent as usize))
    }

    /// By a sliding window over the exponent.
    pub(super) fn raised_modulo(self, base: &UBig, exponent: &UBig, by: &UBig) -> Stoppable<UBig> {
        let times = |a: &UBig, b: &UBig| Ok(self.division(&self.product(a, b)?, by)?.1);
        // A table of long numbers would take more memory than the heap was asked for.
        let widest = if by.bit_len() <= self.piece / 64 { WINDOW } else { 1 };
        let (square, mut odd_powers) = (times(base, base)?, vec![base.clone()]);
        for index in 1..1 << (widest - 1) {
            odd_powers.push(times(&odd_powers[index - 1], &square)?);
        }
        let (mut power, mut end) = (UBig::ONE % by, exponent.bit_len());
        while end > 0 {
            let lowest = (end.saturating_sub(widest)..end).find(|&at| exponent.bit(at));
            let start = lowest.filter(|_| exponent.bit(end - 1)).unwrap_or(end - 1);
            let mut window = 0;
            for at in (start..end).rev() {
                window = 2 * window + usize::from(exponent.bit(at));
                power = times(&power, &power)?;
            }
            if window > 0 {
                power = times(&power, &odd_powers[window / 2])?;
            }
            end = start;
        }
        Ok(power)
    }

    /// One step of Newton's method doubles the bits of the root of the upper half.
    pub(super) fn root(self, value: &UBig) -> Stoppable<UBig> {
        self.poll()?;
        if value.bit_len() <= self.piece / 2 {
            return Ok(value.sqrt());
        }
        let quarter = value.bit_len() / 4 - 1;
        let above = (self.root(&(value >> (2 * quarter)))? + 1_u8) << quarter;
        let root = (self.division(value, &above)?.0 + above) >> 1;
        Ok(if self.product(&root, &root)? > *value { root - 1_u8 } else { root })
    }
}
