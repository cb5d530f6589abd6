//! The integral up to a singular point.
//!
//! The range is cut into shells, each half as far from the point as the last. Near a power or a
//! logarithm their integrals form a sum of geometric series, whose limit Wynn's epsilon algorithm
//! finds from a few terms. That matters because doubles cannot come close enough to, say, 1 to sum
//! 1/sqrt(1 - x) directly. The algorithm would as happily "sum" a growing series, so divergence is
//! ruled out first.

use super::quadrature::{Estimate, Quadrature};
use crate::calculus::error::{Error, Result};
use crate::calculus::program::Rounded;

/// How many partial sums one extrapolation looks at.
const WINDOW: usize = 15;

/// An extrapolation that wavers more than this, relative to the magnitude, is not believed at any
/// tolerance: a series that diverges like log log n looks that steady.
const MAX_WAVERING: f64 = 1e-7;

const STEPS_PER_SHELL: u64 = 2_000_000;

/// Points ever nearer to `point`, while their distance from it still has some digits.
fn approach(point: f64, from: f64) -> impl Iterator<Item = f64> {
    let nearest = (point.abs() * 1e-12).max((from - point).abs().min(1.0) * 1e-60).max(1e-300);
    let distances = std::iter::successors(Some(from - point), |distance| Some(distance / 2.0));
    distances
        .take_while(move |distance| distance.abs() >= nearest)
        .map(move |distance| point + distance)
}

impl Quadrature<'_> {
    /// Whether the formula grows at least as fast as 1/distance, judged at the nearest points at
    /// which its value is more than rounding error.
    pub fn diverges(&self, point: f64, towards: f64) -> Result<bool> {
        let mut moments = Vec::new();
        for near in approach(point, towards).step_by(2) {
            self.algebra.spend(1 + self.program.steps().len() as u64 / 4)?;
            if let Ok(Rounded { value, error }) = self.program.evaluate_rounded(Rounded::near(near))
                && error <= 1e-4 * value.abs()
            {
                moments.push((value * (near - point)).abs());
            }
        }
        let span = (moments.len() / 2).clamp(1, 3);
        let mut peaks =
            moments.rchunks(span).map(|chunk| chunk.iter().copied().fold(0.0, f64::max));
        Ok(
            matches!((peaks.next(), peaks.next()), (Some(last), Some(earlier)) if last > 0.0 && last >= 0.999 * earlier),
        )
    }

    pub fn tail(&self, point: f64, towards: f64) -> Result<Estimate> {
        let mut total = Estimate::default();
        let mut sums = Vec::new();
        let mut best: Option<Estimate> = None;
        // A bound on what is left, if the shells go on shrinking as they do.
        let mut left_over = None;
        let mut previous = 0.0;
        for (outer, inner) in approach(point, towards).zip(approach(point, towards).skip(1)) {
            let shell = self.algebra.attempt(STEPS_PER_SHELL, || {
                self.refine(&[(inner, outer)], Estimate::default(), 1e-13)
            });
            let shell = match shell {
                Ok(Some(shell)) => shell,
                // So near the point, a denominator can round to zero.
                Ok(None) | Err(Error::DivisionByZero | Error::Overflow)
                    if sums.len() >= WINDOW / 2 =>
                {
                    break;
                }
                other => return Err(other.err().unwrap_or(Error::Inaccurate)),
            };
            if total.magnitude > 0.0 && shell.magnitude.max(shell.noise) <= 1e-17 * total.magnitude
            {
                return Ok(total);
            }
            if shell.magnitude > 1e-290 && shell.noise > 1e-3 * shell.magnitude
                || shell.noise > 1e-9 * total.magnitude.max(shell.magnitude).max(1e-290)
            {
                break;
            }
            total += shell;
            sums.push(total.value);
            left_over = (shell.magnitude <= 0.75 * previous).then_some(3.0 * shell.magnitude);
            if shell.magnitude < previous {
                let (value, wavering) = extrapolate(&sums[sums.len().saturating_sub(WINDOW)..]);
                // Of two that are both down to rounding, the later has seen more of the formula.
                let to_beat =
                    best.map_or(MAX_WAVERING, |best| best.error / best.magnitude).max(1e-14);
                if wavering <= to_beat * total.magnitude {
                    best = Some(Estimate { value, error: wavering, ..total });
                }
            }
            previous = shell.magnitude;
        }
        let summed =
            left_over.map(|left_over| Estimate { error: total.error + left_over, ..total });
        best.into_iter()
            .chain(summed)
            .min_by(|left, right| left.error.total_cmp(&right.error))
            .ok_or(Error::Inaccurate)
    }
}

/// The steadiest estimate of a sequence's limit, and how much its last three values differ.
fn extrapolate(sums: &[f64]) -> (f64, f64) {
    let mut best = (0.0, f64::INFINITY);
    let mut before = vec![0.0; sums.len()];
    let mut column = sums.to_vec();
    while let [.., first, second, last] = column[..] {
        let wavering = (last - second).abs() + (last - first).abs();
        // Every other column holds estimates; those between are scaffolding.
        if (sums.len() - column.len()).is_multiple_of(2) && wavering < best.1 {
            best = (last, wavering);
        }
        let next = column
            .windows(2)
            .zip(&before[1..])
            .map(|(pair, before)| before + 1.0 / (pair[1] - pair[0]))
            .collect();
        before = std::mem::replace(&mut column, next);
    }
    best
}
