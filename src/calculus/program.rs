//! Numeric evaluation: a formula flattened into straight-line steps on doubles.
//!
//! The steps *define* the value. Whatever performs them in order, with IEEE arithmetic, gets the
//! same bits and the same first error, be it the loop here or compiled code. They follow the
//! printed form: `2x^3/3` divides by 3 last, and so is exact at 3.

use rustc_hash::FxHashMap;

use super::Function;
use super::allowance::descend;
use super::error::{Error, Result};
use super::print::Notation;
use super::rational::Rational;
use super::tree::{Base, Expr, Factor, Term};

/// Repeated multiplication loses about a bit each time the exponent doubles.
const MAX_MULTIPLIED_POWER: u32 = 32;

/// One operation. Its operands are the indexes of earlier steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Step {
    Variable,
    /// The bits of a double.
    Constant(u64),
    Add(usize, usize),
    Subtract(usize, usize),
    Multiply(usize, usize),
    Divide(usize, usize),
    Power(usize, usize),
    Call(Function, usize),
}

impl Step {
    #[inline]
    fn perform(self, at: f64, value: impl Fn(usize) -> f64) -> Result<f64> {
        Ok(match self {
            Self::Variable => at,
            Self::Constant(bits) => f64::from_bits(bits),
            Self::Add(left, right) => value(left) + value(right),
            Self::Subtract(left, right) => value(left) - value(right),
            Self::Multiply(left, right) => value(left) * value(right),
            Self::Divide(_, right) if value(right) == 0.0 => return Err(Error::DivisionByZero),
            Self::Divide(left, right) => value(left) / value(right),
            Self::Power(base, exponent) => power(value(base), value(exponent))?,
            Self::Call(function, argument) => super::function::apply(function, value(argument))?,
        })
    }

    fn operands(self) -> [Option<usize>; 2] {
        match self {
            Self::Variable | Self::Constant(_) => [None, None],
            Self::Call(_, operand) => [Some(operand), None],
            Self::Add(left, right)
            | Self::Subtract(left, right)
            | Self::Multiply(left, right)
            | Self::Divide(left, right)
            | Self::Power(left, right) => [Some(left), Some(right)],
        }
    }
}

fn power(base: f64, exponent: f64) -> Result<f64> {
    let value = base.powf(exponent);
    if base == 0.0 && exponent < 0.0 {
        Err(Error::DivisionByZero)
    } else if value.is_nan() && !base.is_nan() && !exponent.is_nan() {
        Err(Error::PowerOutsideDomain { base, exponent })
    } else {
        Ok(value)
    }
}

/// A computed value and a bound on its rounding error.
#[derive(Clone, Copy)]
pub(super) struct Rounded {
    pub value: f64,
    pub error: f64,
}

impl Rounded {
    pub fn exact(value: f64) -> Self {
        Self { value, error: 0.0 }
    }

    /// A double that stands for any real number that rounds to it.
    pub fn near(value: f64) -> Self {
        Self { value, error: value.abs() * f64::EPSILON / 2.0 }
    }
}

/// The steps that evaluate one formula.
pub(crate) struct Program {
    steps: Vec<Step>,
    result: usize,
}

impl Program {
    pub(super) fn new(expr: &Expr, notation: Notation) -> Self {
        let mut builder = Builder { steps: Vec::new(), known: FxHashMap::default(), notation };
        let mut result = builder.sum(expr);
        // A product such as `x(x - 1)` would be -0 at 0, where the polynomial that it prints as is 0.
        if expr.as_term().is_some_and(|term| !term.coefficient().is_negative()) {
            let zero = builder.constant(0.0);
            result = builder.push(Step::Add(result, zero));
        }
        Self { steps: builder.steps, result }
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The step whose value is the formula's.
    pub fn result(&self) -> usize {
        self.result
    }

    pub fn evaluate(&self, at: f64) -> Result<f64> {
        let mut values = smallvec::SmallVec::<[f64; 64]>::with_capacity(self.steps.len());
        for step in &self.steps {
            values.push(step.perform(at, |operand| values[operand])?);
        }
        Ok(values[self.result])
    }

    /// Evaluates with a running bound on the error, by moving each operand by its own bound.
    /// This is how integration tells a true zero or a true growth from cancellation.
    pub(super) fn evaluate_rounded(&self, at: Rounded) -> Result<Rounded> {
        self.bounding_error(at, |_| None)
    }

    /// The value that the formula tends to, where all that stands in its way is a logarithm of
    /// zero. Unlike a quotient by zero, that is infinite with the same sign from either side.
    pub(super) fn limit(&self, at: f64) -> Option<Rounded> {
        // 1^∞ and ∞^0 have no one limit, though a double is given for each.
        let is_constant = |index: usize| matches!(self.steps[index], Step::Constant(_));
        let is_variable_power = |step: &Step| match *step {
            Step::Power(base, exponent) => !is_constant(base) && !is_constant(exponent),
            _ => false,
        };
        if self.steps.iter().any(is_variable_power) {
            return None;
        }
        let of_zero = Error::OutsideDomain { function: Function::Ln, argument: 0.0 };
        let mend = |error: &Error| (*error == of_zero).then_some(f64::NEG_INFINITY);
        self.bounding_error(Rounded::near(at), mend).ok().filter(|limit| !limit.value.is_nan())
    }

    /// `mend` may give a value to a step that fails.
    fn bounding_error(&self, at: Rounded, mend: impl Fn(&Error) -> Option<f64>) -> Result<Rounded> {
        let mut values = smallvec::SmallVec::<[Rounded; 32]>::with_capacity(self.steps.len());
        for &step in &self.steps {
            let value = step
                .perform(at.value, |operand| values[operand].value)
                .or_else(|error| mend(&error).ok_or(error))?;
            let mut error = match step {
                Step::Variable => at.error,
                Step::Constant(_) if value.fract() == 0.0 => 0.0,
                _ if value.is_subnormal() => f64::MIN_POSITIVE,
                _ => value.abs() * f64::EPSILON / 2.0,
            };
            for moved in step
                .operands()
                .into_iter()
                .flatten()
                .filter(|&operand| values[operand].error != 0.0)
            {
                // A move of less than an ulp would be lost, so a larger one is scaled down.
                let Rounded { value: operand, error: bound } = values[moved];
                let distance = bound.max(operand.abs() * 16.0 * f64::EPSILON);
                let shifted = |by: f64| {
                    step.perform(at.value, |index| {
                        values[index].value + if index == moved { by } else { 0.0 }
                    })
                };
                let neighbour = shifted(distance).or_else(|_| shifted(-distance));
                error += neighbour.map_or(f64::INFINITY, |neighbour| {
                    (neighbour - value).abs() * (bound / distance)
                });
            }
            // Past an overflow nothing is known, but what comes back from it (1/inf) is negligible.
            values.push(Rounded {
                value,
                error: if error.is_nan() || value.is_infinite() { 0.0 } else { error },
            });
        }
        Ok(values[self.result])
    }
}

struct Builder {
    steps: Vec<Step>,
    /// Equal steps are performed once.
    known: FxHashMap<Step, usize>,
    notation: Notation,
}

impl Builder {
    fn push(&mut self, step: Step) -> usize {
        let step = self.folded(step).unwrap_or(step);
        *self.known.entry(step).or_insert_with(|| {
            self.steps.push(step);
            self.steps.len() - 1
        })
    }

    /// The step as a constant, unless it varies or fails.
    fn folded(&self, step: Step) -> Option<Step> {
        let constant = |index: usize| match self.steps[index] {
            Step::Constant(bits) => Some(f64::from_bits(bits)),
            _ => None,
        };
        if step == Step::Variable
            || step.operands().into_iter().flatten().any(|operand| constant(operand).is_none())
        {
            return None;
        }
        let value = step.perform(0.0, |operand| constant(operand).unwrap_or_default()).ok()?;
        Some(Step::Constant(value.to_bits()))
    }

    fn constant(&mut self, value: f64) -> usize {
        self.push(Step::Constant(value.to_bits()))
    }

    fn sum(&mut self, expr: &Expr) -> usize {
        let mut total = None;
        for term in expr.terms() {
            let magnitude = descend(|| self.magnitude(term));
            total = Some(match (total, term.coefficient().is_negative()) {
                (None, false) => magnitude,
                (None, true) => {
                    // Subtracting from zero, unlike negating, gives `-x^2` the value 0 at 0.
                    let zero = self.constant(0.0);
                    self.push(Step::Subtract(zero, magnitude))
                }
                (Some(total), false) => self.push(Step::Add(total, magnitude)),
                (Some(total), true) => self.push(Step::Subtract(total, magnitude)),
            });
        }
        total.unwrap_or_else(|| self.constant(0.0))
    }

    fn magnitude(&mut self, term: &Term) -> usize {
        let coefficient = term.coefficient().abs();
        let divides = coefficient.bits() <= 53
            && coefficient.denominator().magnitude().count_ones() > 1
            && self.notation.decimal(&coefficient).is_none();
        let (numerator, denominator) = if divides {
            (
                crate::bignum::to_f64(coefficient.numerator()),
                crate::bignum::to_f64(coefficient.denominator()),
            )
        } else {
            (coefficient.to_f64(), 1.0)
        };
        let factors =
            |below| term.factors().iter().filter(move |factor| factor.power.is_negative() == below);
        let above = self.product(numerator, factors(false)).unwrap_or_else(|| self.constant(1.0));
        match self.product(denominator, factors(true)) {
            Some(below) => self.push(Step::Divide(above, below)),
            None => above,
        }
    }

    /// `None` stands for one.
    fn product<'a>(
        &mut self,
        number: f64,
        factors: impl Iterator<Item = &'a Factor>,
    ) -> Option<usize> {
        let mut product = (number != 1.0).then(|| self.constant(number));
        for factor in factors {
            let base = self.base(&factor.base);
            let value = self.power(base, &factor.power.abs());
            product =
                Some(product.map_or(value, |product| self.push(Step::Multiply(product, value))));
        }
        product
    }

    fn base(&mut self, base: &Base) -> usize {
        let step = match base {
            Base::Variable => Step::Variable,
            Base::Pi => return self.constant(std::f64::consts::PI),
            Base::Group(group) => return self.sum(group),
            Base::Power(base, exponent) => Step::Power(self.sum(base), self.sum(exponent)),
            Base::Call(function, argument) => Step::Call(*function, self.sum(argument)),
        };
        self.push(step)
    }

    fn power(&mut self, base: usize, power: &Rational) -> usize {
        let step = match (power * &Rational::whole(2))
            .to_u32()
            .filter(|halves| halves / 2 <= MAX_MULTIPLIED_POWER)
        {
            Some(1) => Step::Call(Function::Sqrt, base),
            Some(halves) if halves.is_multiple_of(2) => return self.whole_power(base, halves / 2),
            Some(halves) => Step::Multiply(
                self.whole_power(base, halves / 2),
                self.push(Step::Call(Function::Sqrt, base)),
            ),
            None => Step::Power(base, self.constant(power.to_f64())),
        };
        self.push(step)
    }

    fn whole_power(&mut self, base: usize, count: u32) -> usize {
        if count == 1 {
            return base;
        }
        let half = self.whole_power(base, count / 2);
        let square = self.push(Step::Multiply(half, half));
        if count.is_multiple_of(2) { square } else { self.push(Step::Multiply(square, base)) }
    }
}
