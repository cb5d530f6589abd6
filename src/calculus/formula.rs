//! The face of the library: a formula together with how it is written.

use num_bigint::BigInt;

use super::algebra::within_limits;
use super::allowance::{Algebra, Cancelled};
use super::error::Result;
use super::exact::{Exact, Unreduced};
use super::print::{Notation, print};
use super::ratio::is_rational;
use super::rational::Rational;
use super::series::Series;
use super::simplify::is_compact;
use super::tree::{Base, Expr, Extent};
use super::{Function, Integrand, Program};

/// Wider than the exact value of any double.
const MAX_DECIMAL_BITS: u64 = 1_200;

/// A binary operation on formulas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

/// A real function of one variable. Cloning and renaming take constant time.
#[derive(Clone)]
pub(crate) struct Formula {
    sum: Series,
    letter: char,
    notation: Notation,
}

impl Default for Formula {
    /// Zero, in the variable `x`.
    fn default() -> Self {
        Self::new(Expr::whole(0))
    }
}

impl Formula {
    fn new(expr: Expr) -> Self {
        Self { sum: Series::Whole(expr), letter: 'x', notation: Notation::default() }
    }

    fn expr(&self) -> &Expr {
        self.sum.whole()
    }

    fn with(&self, expr: Expr) -> Self {
        Self { sum: Series::Whole(expr), ..*self }
    }

    pub fn variable(letter: char) -> Self {
        Self::new(Expr::variable()).renamed(letter)
    }

    pub fn pi() -> Self {
        Self::new(Base::Pi.into())
    }

    pub fn integer(value: &BigInt) -> Result<Self> {
        let number = Algebra::new(&|| false).checked(Rational::whole(value.clone()))?;
        Ok(Self::new(Expr::number(number)))
    }

    /// A constant that stands for the decimal it prints as, so that `0.1x + 0.2x` is `0.3x`.
    pub fn decimal(value: f64) -> Result<Self> {
        let number = Rational::from_f64(value)?;
        let notation = Notation { decimals: !number.is_whole() || number.bits() > 53, log: false };
        Ok(Self { notation, ..Self::new(Expr::number(number)) })
    }

    pub fn read(text: &str, letter: char, cancelled: Cancelled) -> Result<Self> {
        let (expr, notation) = super::read::read(text, letter, &Algebra::new(cancelled))?;
        Ok(Self { sum: Series::Whole(expr), letter, notation })
    }

    pub fn letter(&self) -> char {
        self.letter
    }

    pub fn renamed(&self, letter: char) -> Self {
        Self { letter, ..self.clone() }
    }

    /// An upper estimate of the memory held, as though nothing were shared.
    pub fn bytes(&self) -> usize {
        128 * (1 + self.sum.extent().size as usize)
    }

    /// The two variables are taken to be the same one; the result has this one's letter.
    pub fn combine(&self, operator: Operator, other: &Self, cancelled: Cancelled) -> Result<Self> {
        let algebra = Algebra::new(cancelled);
        let (left, notation) = (&self.sum, self.notation.join(other.notation));
        let operation = match operator {
            Operator::Add | Operator::Subtract => Algebra::add,
            Operator::Multiply => Algebra::multiply,
            Operator::Divide => Algebra::divide,
            Operator::Power => Algebra::power,
        };
        let right = match operator {
            Operator::Subtract => &Series::Whole(algebra.negate(other.expr())?),
            _ => &other.sum,
        };
        let needs_no_care = |extent: Extent| {
            let is_narrow = !notation.decimals || extent.widest <= MAX_DECIMAL_BITS;
            within_limits(extent).is_ok() && is_compact(extent) && is_narrow
        };
        if matches!(operator, Operator::Add | Operator::Subtract)
            && let Some(sum) = left.plus(right, needs_no_care)
        {
            return Ok(Self { sum, notation, ..*self });
        }
        Self { notation, ..self.clone() }
            .compacted(operation(&algebra, left.whole(), right.whole())?, &algebra)
    }

    /// This formula with `inner` in the place of its variable.
    pub fn compose(&self, inner: &Self, cancelled: Cancelled) -> Result<Self> {
        let algebra = Algebra::new(cancelled);
        let expr = algebra.substitute(self.expr(), inner.expr())?;
        Self { notation: self.notation.join(inner.notation), ..inner.clone() }
            .compacted(expr, &algebra)
    }

    /// [`with`](Self::with), for a formula that a loop builds up, and that should not grow without need.
    fn compacted(&self, expr: Expr, algebra: &Algebra) -> Result<Self> {
        let expr = if self.notation.decimals { rounded(&expr, algebra)? } else { expr };
        Ok(self.with(algebra.compact(expr)?))
    }

    pub fn negated(&self, cancelled: Cancelled) -> Result<Self> {
        Ok(self.with(Algebra::new(cancelled).negate(self.expr())?))
    }

    pub fn call(&self, function: Function, cancelled: Cancelled) -> Result<Self> {
        let mut call = self.with(Algebra::new(cancelled).call(function, self.expr())?);
        call.notation.log |= function == Function::Log;
        Ok(call)
    }

    pub fn derivative(&self, cancelled: Cancelled) -> Result<Self> {
        Ok(self.with(Algebra::new(cancelled).derivative(self.expr())?))
    }

    /// An antiderivative with no constant term.
    pub fn antiderivative(&self, cancelled: Cancelled) -> Result<Self> {
        Ok(self.with(Algebra::new(cancelled).antiderivative(self.expr())?))
    }

    /// Whether the difference can be shown to be zero. The letters do not matter.
    pub fn equals(&self, other: &Self, cancelled: Cancelled) -> Result<bool> {
        let algebra = Algebra::new(cancelled);
        Ok(self.expr() == other.expr()
            || algebra.vanishes(&algebra.subtract(self.expr(), other.expr())?)?)
    }

    /// The simplified text.
    pub fn print(&self, cancelled: Cancelled) -> Result<String> {
        Ok(print(&Algebra::new(cancelled).simplify(self.expr())?, self.letter, self.notation))
    }

    pub fn program(&self) -> Program {
        Program::new(self.expr(), self.notation)
    }

    /// The exact value; `None` unless this is a ratio of polynomials.
    pub fn exact_value(&self, at: &BigInt, cancelled: Cancelled) -> Result<Option<Exact>> {
        let at = Unreduced::from(&Rational::whole(at.clone()));
        let value = || Ok(Unreduced::value(self.expr(), &at, &Algebra::new(cancelled))?.to_exact());
        is_rational(self.expr()).then(value).transpose()
    }

    /// Does the symbolic part of definite integration, which serves any bounds.
    pub fn integrand(&self, cancelled: Cancelled) -> Result<Integrand> {
        Integrand::new(self.expr(), self.notation, &Algebra::new(cancelled))
    }
}

/// Rounds coefficients that repeated arithmetic on decimals has made hundreds of digits long.
fn rounded(expr: &Expr, algebra: &Algebra) -> Result<Expr> {
    if expr.extent().widest <= MAX_DECIMAL_BITS {
        return Ok(expr.clone());
    }
    let terms = expr.terms().iter().map(|term| {
        algebra.spend(1)?;
        let wide =
            (term.coefficient().bits() > MAX_DECIMAL_BITS).then(|| term.coefficient().to_f64());
        match wide.filter(|value| value.is_normal()) {
            Some(value) => Ok(term.with_coefficient(Rational::from_f64(value)?)),
            None => Ok(term.clone()),
        }
    });
    Ok(Expr::from_sorted(terms.collect::<Result<_>>()?))
}
