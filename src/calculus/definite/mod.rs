//! Definite integrals.
//!
//! Subtracting two values of an antiderivative would give 1/x² across 0 a value, so the points
//! where the formula breaks down are found first (`points`), and each is tested for divergence
//! (`tail`). Then the first of these that applies gives the result:
//!
//! 1. exact arithmetic, for a polynomial;
//! 2. an antiderivative, if it is continuous there and loses few digits to cancellation;
//! 3. adaptive quadrature (`quadrature`), extrapolated towards each singular point (`tail`);
//! 4. the limit of an antiderivative, where a logarithm makes that extrapolation too slow.

mod points;
mod quadrature;
mod tail;

use num_bigint::BigInt;

use self::points::Landscape;
use self::quadrature::{Estimate, Quadrature};
use super::allowance::{Algebra, Cancelled};
use super::error::{Error, Result};
use super::exact::{Exact, Unreduced};
use super::print::Notation;
use super::program::{Program, Rounded};
use super::ratio::is_rational;
use super::rational::Rational;
use super::tree::Expr;
use crate::bignum;

/// The relative error allowed when none is asked for.
pub(crate) const DEFAULT_TOLERANCE: f64 = 1e-10;

/// About the best that sums of doubles can promise. A smaller tolerance is taken as this.
const FINEST_TOLERANCE: f64 = 1e-13;

/// An antiderivative is only a short cut here, so the search for one is brief.
const STEPS_FOR_ANTIDERIVATIVE: u64 = 500_000;

/// Past this, powers of a bound that has seventeen digits are too long to be worth computing.
const MAX_EXACT_DEGREE: u32 = 200;

/// A formula prepared for integration between any bounds.
pub(crate) struct Integrand {
    program: Program,
    landscape: Landscape,
    antiderivative: Option<Antiderivative>,
}

struct Antiderivative {
    expr: Expr,
    program: Program,
    landscape: Landscape,
}

impl Integrand {
    pub(super) fn new(expr: &Expr, notation: Notation, algebra: &Algebra) -> Result<Self> {
        let landscape = Landscape::of(expr, algebra)?;
        let antiderivative = algebra.attempt(STEPS_FOR_ANTIDERIVATIVE, || {
            let expr = algebra.evident_antiderivative(expr)?.ok_or(Error::NoAntiderivative)?;
            Ok(Antiderivative {
                program: Program::new(&expr, notation),
                landscape: Landscape::of(&expr, algebra)?,
                expr,
            })
        });
        let antiderivative = match antiderivative {
            Err(Error::Cancelled) => return Err(Error::Cancelled),
            antiderivative => antiderivative.ok().flatten(),
        };
        Ok(Self { program: Program::new(expr, notation), landscape, antiderivative })
    }

    /// The integral, to a relative `tolerance`.
    pub fn between(&self, from: f64, to: f64, tolerance: f64, cancelled: Cancelled) -> Result<f64> {
        if let Some(bound) = [from, to].into_iter().find(|bound| !bound.is_finite()) {
            return Err(Error::NotFinite(bound));
        }
        if tolerance.is_nan() || tolerance <= 0.0 {
            return Err(Error::ToleranceNotPositive(tolerance));
        }
        if from == to {
            return Ok(0.0);
        }
        let algebra = Algebra::new(cancelled);
        let (low, high) = (from.min(to), from.max(to));
        let value = match self.upwards(low, high, tolerance.max(FINEST_TOLERANCE), &algebra) {
            Err(error) if error.is_limit() => Err(Error::Inaccurate),
            value => value,
        }?;
        Ok(if from < to { value } else { 0.0 - value })
    }

    /// The exact integral; `None` unless the antiderivative is a ratio of polynomials with no pole
    /// between the bounds.
    pub fn exactly_between(
        &self,
        from: &BigInt,
        to: &BigInt,
        cancelled: Cancelled,
    ) -> Result<Option<Exact>> {
        let Some(antiderivative) =
            self.antiderivative.as_ref().filter(|found| is_rational(&found.expr))
        else {
            return Ok(None);
        };
        let algebra = Algebra::new(cancelled);
        let [low, high] = [from.min(to), from.max(to)]
            .map(|bound| bignum::to_f64(bound).clamp(f64::MIN, f64::MAX));
        if !self.landscape.singular_points(low, high, &algebra)?.is_empty() {
            return Ok(None);
        }
        let [from, to] = [from, to].map(|bound| Rational::whole(bound.clone()));
        Ok(Some(Unreduced::difference(&antiderivative.expr, &from, &to, &algebra)?.to_exact()))
    }

    fn upwards(&self, low: f64, high: f64, tolerance: f64, algebra: &Algebra) -> Result<f64> {
        let quadrature = Quadrature::new(&self.program, algebra);
        let singular = self.landscape.singular_points(low, high, algebra)?;
        for (point, towards) in halves(&with_ends(singular.clone(), low, high)) {
            if singular.contains(&point) && quadrature.diverges(point, towards)? {
                return Err(Error::Divergent { near: point });
            }
        }
        let antiderivative = (self.antiderivative.as_ref())
            .filter(|_| singular.iter().all(|&point| point == low || point == high));
        if let Some(antiderivative) = antiderivative
            && let Some(value) = self.by_antiderivative(antiderivative, low, high, algebra)?
        {
            return Ok(value);
        }
        match (self.by_quadrature(low, high, &singular, tolerance, algebra), antiderivative) {
            (Err(Error::Inaccurate), Some(antiderivative)) => {
                antiderivative.between_limits(low, high, algebra)
            }
            (value, _) => value,
        }
    }

    fn by_quadrature(
        &self,
        low: f64,
        high: f64,
        singular: &[f64],
        tolerance: f64,
        algebra: &Algebra,
    ) -> Result<f64> {
        let quadrature = Quadrature::new(&self.program, algebra);
        let mut points = self.landscape.landmarks(low, high, algebra)?;
        points.retain(|&point| singular.iter().all(|&other| !points::coincide(point, other)));
        points.extend(singular);
        let mut tails = Estimate::default();
        let mut ranges = Vec::new();
        for (point, towards) in halves(&with_ends(points, low, high)) {
            if singular.contains(&point) {
                tails += quadrature.tail(point, towards)?;
            } else {
                ranges.extend(quadrature::graded(point, towards));
            }
        }
        let total = quadrature.refine(&ranges, tails, tolerance.min(DEFAULT_TOLERANCE) / 10.0)?;
        // Where the parts cancel, no relative error can be promised, only one beside their size.
        let floor = (FINEST_TOLERANCE * total.magnitude).max(total.noise);
        if total.error > (tolerance * total.value.abs()).max(10.0 * floor) {
            return Err(Error::Inaccurate);
        }
        Ok(tidied(total))
    }

    fn by_antiderivative(
        &self,
        antiderivative: &Antiderivative,
        low: f64,
        high: f64,
        algebra: &Algebra,
    ) -> Result<Option<f64>> {
        let Antiderivative { expr, program, .. } = antiderivative;
        if expr.extent().degree.is_some_and(|degree| degree <= MAX_EXACT_DEGREE)
            && is_rational(expr)
        {
            let exact = || {
                Unreduced::difference(
                    expr,
                    &Rational::from_f64(low)?,
                    &Rational::from_f64(high)?,
                    algebra,
                )
            };
            if let Some(value) = algebra.attempt(STEPS_FOR_ANTIDERIVATIVE, exact)? {
                return Ok(Some(value.to_f64()));
            }
        }
        if self.program.evaluate(low.midpoint(high)).is_err()
            || antiderivative.breaks_between(low, high, algebra)?
        {
            return Ok(None);
        }
        let [Ok(start), Ok(end)] =
            [low, high].map(|bound| program.evaluate_rounded(Rounded::exact(bound)))
        else {
            return Ok(None);
        };
        Ok(rise(start, end))
    }
}

impl Antiderivative {
    fn breaks_between(&self, low: f64, high: f64, algebra: &Algebra) -> Result<bool> {
        let points = self.landscape.singular_points(low, high, algebra)?;
        Ok(points.iter().any(|&point| low < point && point < high))
    }

    /// The difference of the limits at the bounds. From 0, 1/(x·ln(x)²) still has a thousandth of
    /// its area left at the least double, so nothing else can find it.
    fn between_limits(&self, low: f64, high: f64, algebra: &Algebra) -> Result<f64> {
        if self.breaks_between(low, high, algebra)? {
            return Err(Error::Inaccurate);
        }
        let limit = |near: f64| match self.program.limit(near) {
            Some(limit) if limit.value.is_infinite() => Err(Error::Divergent { near }),
            limit => limit.ok_or(Error::Inaccurate),
        };
        rise(limit(low)?, limit(high)?).ok_or(Error::Inaccurate)
    }
}

/// The difference of two values, unless cancellation has taken its digits.
fn rise(start: Rounded, end: Rounded) -> Option<f64> {
    let value = end.value - start.value;
    (value.is_finite() && start.error + end.error <= FINEST_TOLERANCE * value.abs())
        .then_some(value)
}

fn with_ends(mut points: Vec<f64>, low: f64, high: f64) -> Vec<f64> {
    points.extend([low, high]);
    points.sort_by(f64::total_cmp);
    points.dedup();
    points
}

/// Cuts each gap in two, so that a piece has one point to attend to: that point and its far end.
fn halves(points: &[f64]) -> impl Iterator<Item = (f64, f64)> {
    points.windows(2).flat_map(|gap| [gap[0], gap[1]].map(|point| (point, gap[0].midpoint(gap[1]))))
}

/// Drops digits that are only rounding, so that an area of 4 is not 3.9999999999999996.
fn tidied(Estimate { value, magnitude, noise, .. }: Estimate) -> f64 {
    if value.abs() <= noise.clamp(f64::EPSILON * magnitude, FINEST_TOLERANCE * magnitude) {
        return 0.0;
    }
    let short = format!("{value:.5e}").parse().unwrap_or(value);
    if (short - value).abs() <= FINEST_TOLERANCE / 2.0 * value.abs() { short } else { value }
}
