//! Adaptive Gauss–Kronrod quadrature, for ranges on which the formula is smooth.

use std::ops::AddAssign;

use crate::calculus::allowance::Algebra;
use crate::calculus::error::{Error, Result};
use crate::calculus::program::{Program, Rounded};

/// Each node of the 15-point Kronrod rule on [0, 1], with its weight there and in the 7-point
/// Gauss rule. Every node is used on both sides, so the weights of the centre are halved.
const NODES: [(f64, f64, f64); 8] = [
    (0.991_455_371_120_812_6, 0.022_935_322_010_529_224, 0.0),
    (0.949_107_912_342_758_5, 0.063_092_092_629_978_56, 0.129_484_966_168_869_7),
    (0.864_864_423_359_769_1, 0.104_790_010_322_250_19, 0.0),
    (0.741_531_185_599_394_5, 0.140_653_259_715_525_92, 0.279_705_391_489_276_64),
    (0.586_087_235_467_691_1, 0.169_004_726_639_267_9, 0.0),
    (0.405_845_151_377_397_2, 0.190_350_578_064_785_42, 0.381_830_050_505_118_9),
    (0.207_784_955_007_898_48, 0.204_432_940_075_298_89, 0.0),
    (0.0, 0.209_482_141_084_727_82 / 2.0, 0.417_959_183_673_469_4 / 2.0),
];

/// An integral over some range.
#[derive(Clone, Copy, Default)]
pub(super) struct Estimate {
    pub value: f64,
    /// What the method may have missed.
    pub error: f64,
    /// The integral of the absolute value.
    pub magnitude: f64,
    /// What rounding may have added, which no subdivision removes.
    pub noise: f64,
}

impl AddAssign for Estimate {
    fn add_assign(&mut self, other: Self) {
        self.value += other.value;
        self.error += other.error;
        self.magnitude += other.magnitude;
        self.noise += other.noise;
    }
}

/// Two ends, in either order.
pub(super) type Range = (f64, f64);

#[derive(Clone, Copy)]
pub(super) struct Quadrature<'a> {
    pub program: &'a Program,
    pub algebra: &'a Algebra<'a>,
    /// Weighs the formula by nothing at the first end and fully at the second, smoothly.
    pub fade: Option<Range>,
}

impl<'a> Quadrature<'a> {
    pub fn new(program: &'a Program, algebra: &'a Algebra<'a>) -> Self {
        Self { program, algebra, fade: None }
    }

    /// Adds the integral over `ranges` to `known`, halving them until the error is within
    /// `tolerance` of the total or is down to rounding.
    pub fn refine(&self, ranges: &[Range], known: Estimate, tolerance: f64) -> Result<Estimate> {
        let mut panels = ranges
            .iter()
            .map(|&range| Ok((range, self.panel(range)?)))
            .collect::<Result<Vec<_>>>()?;
        loop {
            self.algebra.spend(1 + panels.len() as u64 / 8)?;
            let mut total = known;
            panels.iter().for_each(|(_, estimate)| total += *estimate);
            let count = panels.len();
            let share = tolerance * total.value.abs() / count as f64;
            for index in 0..count {
                let ((start, end), estimate) = panels[index];
                if estimate.error > share.max(estimate.noise) {
                    let middle = start.midpoint(end);
                    panels[index] = ((start, middle), self.panel((start, middle))?);
                    panels.push(((middle, end), self.panel((middle, end))?));
                }
            }
            if panels.len() == count {
                return Ok(total);
            }
        }
    }

    pub fn panel(&self, (start, end): Range) -> Result<Estimate> {
        self.algebra.spend(16 + 4 * self.program.steps().len() as u64)?;
        let (centre, radius) = (start.midpoint(end), (end / 2.0 - start / 2.0).abs());
        let mut estimate = Estimate::default();
        for (node, kronrod, gauss) in NODES {
            for point in [centre - radius * node, centre + radius * node] {
                let Rounded { value, error } =
                    self.program.evaluate_rounded(Rounded::near(point))?;
                let radius = radius * self.fade.map_or(1.0, |range| fading(range, point));
                estimate += Estimate {
                    value: radius * kronrod * value,
                    error: radius * (kronrod - gauss) * value,
                    magnitude: radius * kronrod * value.abs(),
                    noise: radius * kronrod * (error + 4.0 * f64::EPSILON * value.abs()),
                };
            }
        }
        if !(estimate.magnitude + estimate.noise).is_finite() {
            return Err(Error::Overflow);
        }
        Ok(Estimate {
            error: estimate.error.abs(),
            noise: estimate.noise + f64::MIN_POSITIVE,
            ..estimate
        })
    }
}

/// Rises from 0 to 1 across a range, with every derivative zero at both ends.
fn fading((start, end): Range, point: f64) -> f64 {
    let share = ((point - start) / (end - start)).clamp(0.0, 1.0).abs();
    1.0 / (1.0 + (2.0 / share - 2.0 / (1.0 - share)).exp())
}

/// Cuts a range ever finer towards `point`, so that a peak there is seen however narrow it is.
pub(super) fn graded(point: f64, towards: f64) -> Vec<Range> {
    let finest = ((towards - point).abs().min(1.0) * 1e-12).max(point.abs() * 1e-10);
    let mut ranges = Vec::new();
    let mut outer = towards;
    while (outer - point).abs() > finest {
        let inner = point + (outer - point) / 16.0;
        ranges.push((inner, outer));
        outer = inner;
    }
    ranges.push((point, outer));
    ranges
}
