//! The integral up to a singular point.
//!
//! The range is cut into shells, each half as far from the point as the last. Near a power or a
//! logarithm their integrals form a sum of geometric series, whose limit Wynn's epsilon algorithm
//! finds from a few terms. That matters because doubles cannot come close enough to, say, 1 to sum
//! 1/sqrt(1 - x) directly. The algorithm would as happily "sum" a growing series, so divergence is
//! ruled out first.
//!
//! A formula such as cos(1/x) waves ever faster, so each sum stops at a chance phase and they form
//! no series. If the last shell is faded out instead of cut off, the waves in it cancel, while what
//! does not wave still gives geometric series.

use super::quadrature::{Estimate, Quadrature, Range};
use crate::calculus::error::{Error, Result};
use crate::calculus::program::Rounded;

/// How many partial sums one extrapolation looks at.
const WINDOW: usize = 15;

/// An extrapolation that wavers more than this, relative to the magnitude, is not believed at any
/// tolerance: a series that diverges like log log n looks that steady.
const MAX_WAVERING: f64 = 1e-7;

/// Relative to the magnitude, an error that is as good as rounding allows.
const SETTLED: f64 = 1e-13;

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
        let last_two = peaks.next().zip(peaks.next());
        Ok(last_two.is_some_and(|(last, earlier)| last > 0.0 && last >= 0.999 * earlier))
    }

    pub fn tail(&self, point: f64, towards: f64) -> Result<Estimate> {
        let mut total = Estimate::default();
        let mut sums = Vec::new();
        let mut best: Option<Estimate> = None;
        // A bound on what is left, if the shells go on shrinking as they do.
        let mut left_over = None;
        let mut previous = 0.0;
        // Each shell with the integral up to it.
        let mut shells = Vec::new();
        // Where the waves become too many to follow, and the size of the last shell before that.
        let mut wild = None;
        for (outer, inner) in approach(point, towards).zip(approach(point, towards).skip(1)) {
            let shell = match self.shell((inner, outer)) {
                Ok(Some(shell)) => shell,
                Ok(None) => {
                    wild = Some((outer, previous));
                    break;
                }
                // So near the point, a denominator can round to zero.
                Err(Error::DivisionByZero | Error::Overflow) if sums.len() >= WINDOW / 2 => {
                    break;
                }
                Err(error) => return Err(error),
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
            shells.push(((inner, outer), total));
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
        // So few shells show no trend.
        let is_seen = wild.is_none() || sums.len() >= WINDOW / 2;
        let mut best = closer(best, summed).filter(|_| is_seen);
        if let Some((from, last)) = wild
            && best.is_none_or(|best| best.error > SETTLED * best.magnitude)
            && !self.swells(point, from, last)?
        {
            best = closer(best, self.faded(&shells)?);
        }
        best.ok_or(Error::Inaccurate)
    }

    /// `None` if the formula waves too often in it.
    fn shell(&self, range: Range) -> Result<Option<Estimate>> {
        self.algebra
            .attempt(STEPS_PER_SHELL, || self.refine(&[range], Estimate::default(), SETTLED))
    }

    /// Whether a shell nearer than `from` is, at a glance, much larger than `last`. Extrapolation
    /// would pass over such a peak.
    fn swells(&self, point: f64, from: f64, last: f64) -> Result<bool> {
        for range in approach(point, from).skip(1).zip(approach(point, from)) {
            match self.panel(range) {
                Ok(shell) if shell.magnitude > 2.0 * last => return Ok(true),
                Err(Error::Cancelled) => return Err(Error::Cancelled),
                _ => {}
            }
        }
        Ok(false)
    }

    /// The limit of the sums in which each shell in turn is faded out.
    fn faded(&self, shells: &[(Range, Estimate)]) -> Result<Option<Estimate>> {
        let mut sums = Vec::new();
        let mut best = None;
        for &(range, mut total) in shells {
            let Some(shell) = Self { fade: Some(range), ..*self }.shell(range)? else { break };
            total += shell;
            sums.push(total.value);
            let (value, wavering) = extrapolate(&sums[sums.len().saturating_sub(WINDOW)..]);
            // Only the last counts, since it has seen the most of the formula.
            best = (wavering <= MAX_WAVERING * total.magnitude).then_some(Estimate {
                value,
                error: wavering,
                ..total
            });
        }
        Ok(best)
    }
}

fn closer(first: Option<Estimate>, second: Option<Estimate>) -> Option<Estimate> {
    first.into_iter().chain(second).min_by(|left, right| left.error.total_cmp(&right.error))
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
