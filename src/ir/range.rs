//! Intervals of words, and what arithmetic does to them.

use super::Ty;
use crate::vocab::layout::SMALLEST_WORD;
use crate::vocab::{Arithmetic, IntTy, Tag};

/// The signed words from `low` to `high`, both included. It is empty if they cross.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Range {
    pub low: i64,
    pub high: i64,
}

impl Range {
    pub const ALL: Self = Self::new(i64::MIN, i64::MAX);
    pub const EMPTY: Self = Self::new(i64::MAX, i64::MIN);
    pub const NOT_NEGATIVE: Self = Self::new(0, i64::MAX);
    /// The big integers that are stored as words.
    pub const SMALL_BIG: Self = Self::new(SMALLEST_WORD, i64::MAX);

    pub const fn new(low: i64, high: i64) -> Self {
        Self { low, high }
    }

    pub const fn point(value: i64) -> Self {
        Self::new(value, value)
    }

    /// The words that a register of this type can hold.
    pub const fn of(ty: Ty) -> Self {
        match ty {
            Ty::Bool => Self::new(0, 1),
            Ty::Char => Self::new(0, char::MAX as i64),
            Ty::Tag => Self::new(0, Tag::Object as i64),
            Ty::Ref => Self::NOT_NEGATIVE,
            Ty::Int(IntTy::U64) | Ty::Float(_) | Ty::Big | Ty::Bits => Self::ALL,
            Ty::Int(ty) => Self::new(ty.min() as i64, ty.max() as i64),
        }
    }

    pub const fn of_int(ty: IntTy) -> Self {
        Self::of(Ty::Int(ty))
    }

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub fn single(self) -> Option<i64> {
        (self.low == self.high).then_some(self.low)
    }

    pub fn holds(self, value: i64) -> bool {
        self.low <= value && value <= self.high
    }

    pub fn within(self, outer: Self) -> bool {
        outer.low <= self.low && self.high <= outer.high
    }

    pub fn hull(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.max(other.high))
    }

    pub fn meet(self, other: Self) -> Self {
        let both = Self::new(self.low.max(other.low), self.high.min(other.high));
        if both.is_empty() { Self::EMPTY } else { both }
    }

    /// The results of an operator on words from two ranges, if they all fit a word.
    pub fn exact(op: Arithmetic, a: Self, b: Self) -> Option<Self> {
        let (low, high) = Self::bounds(op, a, b)?;
        Some(Self::new(low.try_into().ok()?, high.try_into().ok()?))
    }

    /// The results of an operator that fails on overflow.
    pub fn checked(op: Arithmetic, a: Self, b: Self) -> Self {
        let clamp = |bound: i128| bound.clamp(i64::MIN.into(), i64::MAX.into()) as i64;
        Self::bounds(op, a, b).map_or(Self::ALL, |(low, high)| Self::new(clamp(low), clamp(high)))
    }

    /// The results of an operator on big integers, if one operand keeps them within a word however
    /// large the other is. Each operand has a range if it is known to be a word.
    pub fn however_large(op: Arithmetic, [a, b]: [Option<Self>; 2]) -> Option<Self> {
        let range = match op {
            Arithmetic::Remainder | Arithmetic::Modulo => {
                Self::checked(op, a.unwrap_or(Self::ALL), b?)
            }
            Arithmetic::And => {
                Self::new(0, [a, b].into_iter().flatten().find(|mask| mask.low >= 0)?.high)
            }
            _ => return None,
        };
        range.within(Self::SMALL_BIG).then_some(range)
    }

    fn bounds(op: Arithmetic, a: Self, b: Self) -> Option<(i128, i128)> {
        let [a_low, a_high, b_low, b_high] = [a.low, a.high, b.low, b.high].map(i128::from);
        // A product is monotonic in each operand, and so is a quotient while the divisor keeps its
        // sign: the extremes are at the corners.
        let corners = |f: fn(i128, i128) -> i128, low, high| {
            let all = [f(a_low, low), f(a_low, high), f(a_high, low), f(a_high, high)];
            all.into_iter().min().zip(all.into_iter().max())
        };
        let largest_remainder = (b_low.abs().max(b_high.abs()) - 1).max(0);
        match op {
            Arithmetic::Add => Some((a_low + b_low, a_high + b_high)),
            Arithmetic::Subtract => Some((a_low - b_high, a_high - b_low)),
            Arithmetic::Multiply => corners(|a, b| a * b, b_low, b_high),
            Arithmetic::Divide if b_low >= 0 => corners(|a, b| a / b, b_low.max(1), b_high.max(1)),
            Arithmetic::FloorDivide if b_low >= 0 => {
                corners(i128::div_euclid, b_low.max(1), b_high.max(1))
            }
            Arithmetic::Divide | Arithmetic::FloorDivide => {
                let magnitude = a_low.abs().max(a_high.abs());
                Some((-magnitude, magnitude))
            }
            Arithmetic::Remainder => {
                Some((a_low.clamp(-largest_remainder, 0), a_high.clamp(0, largest_remainder)))
            }
            Arithmetic::Modulo => Some(((b_low + 1).min(0), (b_high - 1).max(0))),
            Arithmetic::Min => Some((a_low.min(b_low), a_high.min(b_high))),
            Arithmetic::Max => Some((a_low.max(b_low), a_high.max(b_high))),
            Arithmetic::And | Arithmetic::Or | Arithmetic::Xor => {
                // No result needs more bits than the wider operand.
                let widest = [!a_low, a_high, !b_low, b_high, 0].into_iter().max()?;
                let top = (1_i128 << (128 - widest.leading_zeros())) - 1;
                Some(match (op, a_low >= 0, b_low >= 0) {
                    (Arithmetic::And, true, true) => (0, a_high.min(b_high)),
                    (Arithmetic::And, true, false) => (0, a_high),
                    (Arithmetic::And, false, true) => (0, b_high),
                    (_, true, true) => (0, top),
                    _ => (!top, top),
                })
            }
            Arithmetic::ShiftLeft if b_high < 64 => {
                corners(|a, b| a << b, b_low.max(0), b_high.max(0))
            }
            Arithmetic::ShiftRight => {
                corners(|a, b| a >> b, b_low.clamp(0, 63), b_high.clamp(0, 63))
            }
            Arithmetic::Power | Arithmetic::ShiftLeft => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_result_lies_within_its_range() {
        use Arithmetic::*;
        let ranges = || (-4..=4).flat_map(|low| (low..=4).map(move |high| Range::new(low, high)));
        let members = |range: Range| range.low..=range.high;
        let plain = [Add, Subtract, Multiply, Divide, Remainder, FloorDivide, Modulo, Min, Max];
        for op in plain.into_iter().chain([And, Or, Xor, ShiftLeft, ShiftRight]) {
            for (a, b) in ranges().flat_map(|a| ranges().map(move |b| (a, b))) {
                let range = Range::exact(op, a, b).unwrap();
                for (x, y) in members(a).flat_map(|x| members(b).map(move |y| (x, y))) {
                    assert!(op.on_words(x, y).is_none_or(|n| range.holds(n)), "{x} {op:?} {y}");
                }
            }
        }
    }
}
