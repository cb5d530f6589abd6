//! Finds the points of an interval that quadrature must not step over blindly.
//!
//! A formula can break down only where one of its parts is zero: a denominator, the argument of a
//! logarithm, the cosine under a tangent. And it can hide a narrow peak only about a zero or a
//! turning point of such a part, or of an exponent. So the search is for zeros of those parts.

use crate::calculus::Function;
use crate::calculus::allowance::Algebra;
use crate::calculus::error::Result;
use crate::calculus::print::Notation;
use crate::calculus::program::{Program, Rounded};
use crate::calculus::ratio::Ratio;
use crate::calculus::tree::{Base, Expr, Factor};

const SAMPLES: u32 = 512;
const MAX_ISOLATED_DEGREE: u32 = 40;
const STEPS_PER_CURVE: u64 = 200_000;

/// The parts of a formula whose zeros matter.
pub(super) struct Landscape {
    guards: Vec<Curve>,
    exponents: Vec<Curve>,
}

impl Landscape {
    pub fn of(expr: &Expr, algebra: &Algebra) -> Result<Self> {
        let mut factors = Vec::new();
        expr.for_each_factor(&mut |factor| {
            factors.extend(factor.base.varies().then(|| factor.clone()))
        });
        let (mut guards, mut exponents) = (Vec::new(), Vec::new());
        for Factor { base, power } in factors {
            let whole = || algebra.map_operands(&base, &|operand| Ok(operand.clone()));
            if power.is_negative() || !power.is_whole() {
                guards.push(whole()?);
            } else if power.numerator().bits() > 5 {
                exponents.push(whole()?);
            }
            match &base {
                Base::Call(Function::Ln | Function::Abs, argument) => guards.push(argument.clone()),
                Base::Call(Function::Tan, angle) => {
                    guards.push(algebra.call(Function::Cos, angle)?)
                }
                Base::Call(Function::Asin | Function::Acos, argument) => {
                    guards.extend([
                        algebra.add(argument, &Expr::whole(1))?,
                        algebra.add(argument, &Expr::whole(-1))?,
                    ]);
                }
                Base::Call(Function::Exp | Function::Atan, argument) => {
                    exponents.push(argument.clone())
                }
                Base::Power(base, exponent) => {
                    guards.push(base.clone());
                    exponents.push(exponent.clone());
                }
                _ => {}
            }
        }
        let curves = |mut parts: Vec<Expr>| {
            parts.retain(Expr::varies);
            parts.sort();
            parts.dedup();
            parts.iter().map(|part| Curve::of(part, algebra)).collect::<Result<_>>()
        };
        Ok(Self { guards: curves(guards)?, exponents: curves(exponents)? })
    }

    /// Where the formula may be infinite, undefined or not smooth, in rising order.
    pub fn singular_points(&self, low: f64, high: f64, algebra: &Algebra) -> Result<Vec<f64>> {
        let mut points = Vec::new();
        for guard in &self.guards {
            points.extend(guard.survey(low, high, algebra)?.zeros);
        }
        Ok(distinct(points, low, high))
    }

    /// Where the formula may change abruptly, in rising order.
    pub fn landmarks(&self, low: f64, high: f64, algebra: &Algebra) -> Result<Vec<f64>> {
        let mut points = Vec::new();
        for curve in self.guards.iter().chain(&self.exponents) {
            let Survey { zeros, turns } = curve.survey(low, high, algebra)?;
            points.extend(zeros.into_iter().chain(turns));
        }
        Ok(distinct(points, low, high))
    }
}

/// Whether two computed points are the same but for rounding.
pub(super) fn coincide(left: f64, right: f64) -> bool {
    (left - right).abs() <= 64.0 * f64::EPSILON * left.abs()
}

fn distinct(mut points: Vec<f64>, low: f64, high: f64) -> Vec<f64> {
    for point in &mut points {
        *point = [low, high].into_iter().find(|&end| coincide(end, *point)).unwrap_or(*point);
    }
    points.sort_by(f64::total_cmp);
    points.dedup_by(|later, earlier| coincide(*later, *earlier));
    points
}

/// A function with its derivatives. Between the zeros of one, the one before is monotonic and so
/// has at most one zero. For a polynomial the chain goes down to a line, and no zero is missed;
/// for anything else it stops at the first derivative, whose zeros are sought by sampling.
struct Curve {
    chain: Vec<Program>,
    samples: u32,
}

struct Survey {
    zeros: Vec<f64>,
    turns: Vec<f64>,
}

impl Curve {
    fn of(expr: &Expr, algebra: &Algebra) -> Result<Self> {
        let mut chain = vec![expr.clone()];
        algebra.spend(expr.extent().size)?;
        let complete = algebra.attempt(STEPS_PER_CURVE, || {
            let is_modest =
                expr.extent().degree.is_some_and(|degree| degree <= MAX_ISOLATED_DEGREE);
            // Rounding blurs a repeated root, so each is made simple.
            if is_modest && let Some(Ratio { numerator, .. }) = Ratio::of(expr, algebra)? {
                let simple = numerator.square_free(algebra)?;
                if simple.degree() < numerator.degree() {
                    chain[0] = simple.to_expr();
                }
            }
            let mut last = if is_modest { algebra.expand(&chain[0])? } else { expr.clone() };
            while last.varies() && (is_modest || chain.len() == 1) {
                last = algebra.derivative(&last)?;
                chain.push(last.clone());
            }
            Ok(is_modest)
        })?;
        let chain = chain.iter().map(|link| Program::new(link, Notation::default())).collect();
        Ok(Self { chain, samples: if complete == Some(true) { 0 } else { SAMPLES } })
    }

    fn survey(&self, low: f64, high: f64, algebra: &Algebra) -> Result<Survey> {
        // Uneven samples cannot fall in step with a periodic function.
        let samples = (1..self.samples).map(|index| {
            let share =
                (f64::from(index) + (f64::from(index * index) * std::f64::consts::E).fract() - 0.5)
                    / f64::from(SAMPLES);
            (low * (1.0 - share) + high * share).clamp(low, high)
        });
        let mut points: Vec<f64> = samples.chain([low, high, 0.0_f64.clamp(low, high)]).collect();
        let (mut zeros, mut turns) = (Vec::new(), Vec::new());
        for program in self.chain.iter().rev() {
            points.extend(&zeros);
            points.sort_by(f64::total_cmp);
            turns = std::mem::replace(&mut zeros, crossings(program, &points, algebra)?);
        }
        let touches = |&point: &f64| {
            let rounded = self.chain[0].evaluate_rounded(Rounded::near(point));
            rounded.is_ok_and(|Rounded { value, error }| {
                value.abs() <= 2.0 * error && error.is_finite()
            })
        };
        zeros.extend(
            turns.iter().copied().chain([low, high, 0.0_f64.clamp(low, high)]).filter(touches),
        );
        Ok(Survey { zeros, turns })
    }
}

/// Where the sign changes between neighbouring points.
fn crossings(program: &Program, points: &[f64], algebra: &Algebra) -> Result<Vec<f64>> {
    let evaluate = |point| {
        program.evaluate(point).ok().filter(|value| !value.is_nan()).map(|value| (point, value))
    };
    let cost = |evaluations: usize| (1 + evaluations * program.steps().len() / 8) as u64;
    algebra.spend(cost(points.len()))?;
    let values: Vec<_> = points.iter().copied().filter_map(evaluate).collect();
    let mut zeros = Vec::new();
    for pair in values.windows(2).filter(|pair| (pair[0].1 < 0.0) != (pair[1].1 < 0.0)) {
        algebra.spend(cost(64))?;
        let (mut left, mut right) = (pair[0], pair[1]);
        while left.1 != 0.0 && right.1 != 0.0 {
            let Some(middle) = between(left.0, right.0).and_then(evaluate) else { break };
            if (middle.1 < 0.0) == (left.1 < 0.0) { left = middle } else { right = middle }
        }
        zeros.push(if left.1.abs() < right.1.abs() { left.0 } else { right.0 });
    }
    Ok(zeros)
}

/// The middle one of the doubles between two, so that 64 bisections always suffice.
fn between(left: f64, right: f64) -> Option<f64> {
    let middle =
        f64::from_bits(left.abs().to_bits().midpoint(right.abs().to_bits())).copysign(left + right);
    let middle = if left < 0.0 && right > 0.0 { 0.0 } else { middle };
    (left < middle && middle < right).then_some(middle)
}
