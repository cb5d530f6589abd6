//! The greatest common divisor, by the half-GCD method.
//!
//! The leading 2k bits of a pair settle the steps of Euclid's algorithm that shorten it by k bits.
//! Those steps are gathered in a matrix, and applied to the whole pair at once. Any matrix with a
//! determinant of ±1 keeps the divisor, so a step that the leading bits got wrong costs only time.

use dashu_int::ops::{BitTest, Gcd};
use dashu_int::{IBig, UBig};

use super::{Piecewise, Stoppable};

/// The larger is first.
type Pair = [UBig; 2];
/// Each row gives one number of a new pair from the old.
type Matrix = [[IBig; 2]; 2];

impl Piecewise<'_> {
    pub(super) fn common_divisor(self, mut pair: Pair) -> Stoppable<UBig> {
        pair.sort_by(|a, b| b.cmp(a));
        // The library's method is quadratic.
        while !pair[1].is_zero() && pair[0].bit_len() > self.piece / 32 {
            self.shorten(&mut pair, 0)?;
        }
        let [a, b] = pair;
        Ok(if b.is_zero() { a } else { a.gcd(b) })
    }

    /// Shortens the smaller of a pair to `target` bits, which is at least half of the larger's.
    fn reduce(self, mut pair: Pair, target: usize) -> Stoppable<Matrix> {
        if let [Ok(a), Ok(b)] = pair.each_ref().map(u128::try_from) {
            return Ok(reduce_words(a, b, target));
        }
        let mut steps = [[IBig::ONE, IBig::ZERO], [IBig::ZERO, IBig::ONE]];
        while pair[1].bit_len() > target {
            let [[a, b], [c, d]] = &steps;
            let combine = |row| Ok([self.dot(row, [a, c])?, self.dot(row, [b, d])?]);
            let [first, second] = &self.shorten(&mut pair, target)?;
            steps = [combine(first)?, combine(second)?];
        }
        Ok(steps)
    }

    /// Takes a pair some way towards `target` bits, and says how.
    fn shorten(self, pair: &mut Pair, target: usize) -> Stoppable<Matrix> {
        const GUARD: usize = 2;
        let [bits, fewer] = pair.each_ref().map(UBig::bit_len);
        let shed = (bits - target).min(bits / 3);
        if shed > bits - fewer + 2 * GUARD {
            let leading = pair.each_ref().map(|number| number >> (bits - 2 * shed));
            let [a, b] = &pair.clone().map(IBig::from);
            let apply = |row: [IBig; 2]| {
                let (sign, number) = self.dot(&row, [a, b])?.into_parts();
                Ok((number, row.map(|factor| factor * sign)))
            };
            let [first, second] = self.reduce(leading, shed + GUARD)?;
            let mut rows = [apply(first)?, apply(second)?];
            rows.sort_by(|a, b| b.0.cmp(&a.0));
            let [(larger, first), (smaller, second)] = rows;
            if larger < pair[0] {
                *pair = [larger, smaller];
                return Ok([first, second]);
            }
        }
        let (quotient, remainder) = self.division(&pair[0], &pair[1])?;
        *pair = [std::mem::take(&mut pair[1]), remainder];
        Ok([[IBig::ZERO, IBig::ONE], [IBig::ONE, -quotient]])
    }

    fn dot(self, row: &[IBig; 2], column: [&IBig; 2]) -> Stoppable<IBig> {
        let times = |a: &IBig, b: &IBig| {
            let [(a_sign, a), (b_sign, b)] = [a, b].map(|factor| factor.clone().into_parts());
            Ok(IBig::from_parts(a_sign * b_sign, self.product(&a, &b)?))
        };
        Ok(times(&row[0], column[0])? + times(&row[1], column[1])?)
    }
}

fn reduce_words(mut a: u128, mut b: u128, target: usize) -> Matrix {
    let mut steps = [[1_i128, 0], [0, 1]];
    while b >> target > 0 {
        let (quotient, [first, second]) = (a / b, steps);
        steps = [second, [0, 1].map(|at| first[at] - quotient as i128 * second[at])];
        (a, b) = (b, a - quotient * b);
    }
    steps.map(|row| row.map(IBig::from))
}
