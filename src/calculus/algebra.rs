//! Arithmetic that keeps formulas in normal form.
//!
//! A rule may widen a formula's domain (`x/x` is 1) but never changes a value: `sqrt(x^2)` is not
//! `x`.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::Function;
use super::allowance::{Algebra, descend};
use super::error::{Error, Result};
use super::rational::{MAX_BITS, Rational};
use super::tree::{Base, Expr, Extent, Factor, Term};

const MAX_SIZE: u64 = 1_000_000;
pub(super) const MAX_DEPTH: u32 = 2_000;

pub(super) fn within_limits(extent: Extent) -> Result<()> {
    match extent {
        _ if extent.size > MAX_SIZE => Err(Error::TooLarge),
        _ if extent.depth > MAX_DEPTH => Err(Error::TooDeep),
        _ if extent.widest > MAX_BITS => Err(Error::NumberTooLarge),
        _ => Ok(()),
    }
}

impl Algebra<'_> {
    /// Every result passes through here, which is what enforces the limits.
    fn finish(&self, terms: Vec<Term>) -> Result<Expr> {
        self.spend(4 + terms.len() as u64)?;
        let expr = Expr::from_sorted(terms);
        within_limits(expr.extent()).map(|()| expr)
    }

    /// Pays for a number that has just been computed.
    pub fn checked(&self, number: Rational) -> Result<Rational> {
        self.spend(number.cost())?;
        if number.bits() > MAX_BITS { Err(Error::NumberTooLarge) } else { Ok(number) }
    }

    pub fn sum(&self, parts: &[Expr]) -> Result<Expr> {
        self.spend(parts.iter().map(|part| part.terms().len() as u64).sum())?;
        let mut terms: Vec<&Term> = parts.iter().flat_map(Expr::terms).collect();
        terms.sort_by(|left, right| left.order(right));
        let mut merged = Vec::with_capacity(terms.len());
        for like in terms.chunk_by(|left, right| left.order(right).is_eq()) {
            merged.extend(self.merge(like)?);
        }
        self.finish(merged)
    }

    fn merge(&self, like: &[&Term]) -> Result<Option<Term>> {
        if let [only] = *like {
            return Ok(Some(only.clone()));
        }
        let total = like
            .iter()
            .try_fold(Rational::ZERO, |total, term| self.checked(&total + term.coefficient()))?;
        Ok((!total.is_zero()).then(|| like[0].with_coefficient(total)))
    }

    pub fn add(&self, left: &Expr, right: &Expr) -> Result<Expr> {
        let Some(term) = right.as_term() else {
            return self.sum(&[left.clone(), right.clone()]);
        };
        // A series is built a term at a time, which should not compare all the earlier ones.
        let terms = left.terms();
        let (before, term, after) = match terms.binary_search_by(|other| other.order(term)) {
            Ok(at) => (&terms[..at], self.merge(&[&terms[at], term])?, &terms[at + 1..]),
            Err(at) => (&terms[..at], Some(term.clone()), &terms[at..]),
        };
        self.finish([before, term.as_slice(), after].concat())
    }

    pub fn subtract(&self, left: &Expr, right: &Expr) -> Result<Expr> {
        self.add(left, &self.negate(right)?)
    }

    pub fn negate(&self, expr: &Expr) -> Result<Expr> {
        self.scale(expr, &Rational::whole(-1))
    }

    pub fn scale(&self, expr: &Expr, by: &Rational) -> Result<Expr> {
        if by.is_zero() {
            return Ok(Expr::whole(0));
        }
        if by.is_one() {
            return Ok(expr.clone());
        }
        let scaled = expr.terms().iter().map(|term| {
            self.spend(2 * term.factors().len() as u64)?;
            Ok(term.with_coefficient(self.checked(term.coefficient() * by)?))
        });
        self.finish(scaled.collect::<Result<_>>()?)
    }

    pub fn multiply(&self, left: &Expr, right: &Expr) -> Result<Expr> {
        self.multiply_all([left, right])
    }

    pub fn multiply_all<'e>(&self, parts: impl IntoIterator<Item = &'e Expr>) -> Result<Expr> {
        self.product(
            Rational::ONE,
            parts.into_iter().map(|part| Factor::group(part, Rational::ONE)).collect(),
        )
    }

    pub fn divide(&self, left: &Expr, right: &Expr) -> Result<Expr> {
        self.multiply(left, &self.raise(right, Rational::whole(-1))?)
    }

    pub fn raise(&self, base: &Expr, power: Rational) -> Result<Expr> {
        self.product(Rational::ONE, vec![Factor::group(base, power)])
    }

    pub fn power(&self, base: &Expr, exponent: &Expr) -> Result<Expr> {
        if let Some(power) = exponent.as_number() {
            self.raise(base, power)
        } else if let Some(argument) = base.as_call(Function::Exp) {
            self.call(Function::Exp, &self.multiply(argument, exponent)?)
        } else if base.as_number().is_some_and(|base| base.is_one()) {
            Ok(base.clone())
        } else {
            self.atom(Base::Power(base.clone(), exponent.clone()))
        }
    }

    fn atom(&self, base: Base) -> Result<Expr> {
        self.finish(vec![Term::from_sorted(
            Rational::ONE,
            vec![Factor { base, power: Rational::ONE }],
        )])
    }

    /// The product of any factors. Opening a group can make bases meet, and merging their powers
    /// can let another group open (`sqrt(2x)*sqrt(2x)`), so the two alternate until neither acts.
    pub fn product(&self, mut coefficient: Rational, mut factors: Vec<Factor>) -> Result<Expr> {
        loop {
            let mut opened = Vec::with_capacity(factors.len());
            while let Some(factor) = factors.pop() {
                self.spend(3)?;
                match self.open(&factor)? {
                    Some((number, parts)) => {
                        coefficient = self.checked(&coefficient * &number)?;
                        factors.extend(parts);
                    }
                    None => opened.push(factor),
                }
            }
            let count = opened.len();
            factors = self.merge_powers(opened)?;
            if factors.len() == count {
                break;
            }
        }
        self.merge_exponentials(&mut factors)?;
        match factors.as_slice() {
            _ if coefficient.is_zero() => Ok(Expr::whole(0)),
            [Factor { base: Base::Group(sum), power }] if power.is_one() => {
                self.scale(sum, &coefficient)
            }
            _ => self.finish(vec![Term::from_sorted(coefficient, factors)]),
        }
    }

    /// A factor as a number times simpler factors, if it has that form.
    fn open(&self, Factor { base, power }: &Factor) -> Result<Option<(Rational, Vec<Factor>)>> {
        let group = match base {
            _ if power.is_zero() => return Ok(Some((Rational::ONE, Vec::new()))),
            Base::Call(Function::Abs, argument) if power.is_even() => {
                return Ok(Some((Rational::ONE, vec![Factor::group(argument, power.clone())])));
            }
            Base::Group(group) => group,
            _ => return Ok(None),
        };
        if let Some(number) = group.as_number() {
            return open_number(&number, power);
        }
        let Some(term) = group.as_term() else { return Ok(None) };
        let coefficient = term.coefficient();
        // A root goes inside only where no sign can be lost, and only if that leaves no `sqrt(2)`.
        let spreads = power.is_whole()
            || term.as_factor().is_some_and(|factor| !factor.power.is_even())
                && !coefficient.is_negative()
                && coefficient.exact_root(power.denominator()).is_some();
        if !spreads {
            return Ok(None);
        }
        let mut parts = Vec::with_capacity(term.factors().len() + 1);
        for factor in term.factors() {
            parts.push(Factor {
                base: factor.base.clone(),
                power: self.checked(&factor.power * power)?,
            });
        }
        if power.is_one() || coefficient.is_one() {
            return Ok(Some((coefficient.clone(), parts)));
        }
        parts.push(Factor::group(&Expr::number(coefficient.clone()), power.clone()));
        Ok(Some((Rational::ONE, parts)))
    }

    fn merge_powers(&self, mut factors: Vec<Factor>) -> Result<Vec<Factor>> {
        factors.sort_by(|left, right| left.base.order(&right.base));
        let mut merged: Vec<Factor> = Vec::with_capacity(factors.len());
        for factor in factors {
            match merged.last_mut() {
                Some(last) if last.base == factor.base => {
                    last.power = self.checked(&last.power + &factor.power)?
                }
                _ => merged.push(factor),
            }
        }
        Ok(merged)
    }

    /// Leaves at most one `exp` in a product, to the first power.
    fn merge_exponentials(&self, factors: &mut Vec<Factor>) -> Result<()> {
        let exponentials = factors
            .iter()
            .filter_map(|factor| Some((factor.base.argument_of(Function::Exp)?, &factor.power)));
        let exponentials: Vec<_> = exponentials.collect();
        if exponentials.len() <= 1 && exponentials.iter().all(|(_, power)| power.is_one()) {
            return Ok(());
        }
        let arguments = exponentials.iter().map(|(argument, power)| self.scale(argument, power));
        let argument = self.sum(&arguments.collect::<Result<Vec<_>>>()?)?;
        factors.retain(|factor| factor.base.argument_of(Function::Exp).is_none());
        if !argument.is_zero() {
            let base = Base::Call(Function::Exp, argument);
            let at = factors.partition_point(|factor| factor.base.order(&base).is_lt());
            factors.insert(at, Factor { base, power: Rational::ONE });
        }
        Ok(())
    }

    pub fn call(&self, function: Function, argument: &Expr) -> Result<Expr> {
        use Function::*;
        if let Some(value) = known_value(function, argument) {
            return Ok(value);
        }
        let negated = !argument.is_zero()
            && argument.terms().iter().all(|term| term.coefficient().is_negative());
        match function {
            Sqrt => self.raise(argument, Rational::new(1, 2)),
            Log => self.call(Ln, argument),
            Cos | Abs if negated => self.call(function, &self.negate(argument)?),
            Sin | Tan | Asin | Atan if negated => {
                self.negate(&self.call(function, &self.negate(argument)?)?)
            }
            _ => self.atom(Base::Call(function, argument.clone())),
        }
    }

    /// Rebuilds a formula with something else in the place of each outermost base.
    pub fn map_bases(&self, expr: &Expr, replace: &dyn Fn(&Base) -> Result<Expr>) -> Result<Expr> {
        let terms = expr.terms().iter().map(|term| {
            let factors = term.factors().iter().map(|factor| {
                Ok(Factor::group(&descend(|| replace(&factor.base))?, factor.power.clone()))
            });
            self.product(term.coefficient().clone(), factors.collect::<Result<_>>()?)
        });
        self.sum(&terms.collect::<Result<Vec<_>>>()?)
    }

    /// Rebuilds a base with something else in the place of each operand.
    pub fn map_operands(
        &self,
        base: &Base,
        replace: &dyn Fn(&Expr) -> Result<Expr>,
    ) -> Result<Expr> {
        match base {
            Base::Variable | Base::Pi => Ok(base.clone().into()),
            Base::Group(group) => replace(group),
            Base::Power(base, exponent) => self.power(&replace(base)?, &replace(exponent)?),
            Base::Call(function, argument) => self.call(*function, &replace(argument)?),
        }
    }

    /// Composition: `value` takes the place of the variable.
    pub fn substitute(&self, expr: &Expr, value: &Expr) -> Result<Expr> {
        if !expr.varies() {
            return Ok(expr.clone());
        }
        self.map_bases(expr, &|base| match base {
            Base::Variable => Ok(value.clone()),
            _ => self.map_operands(base, &|operand| self.substitute(operand, value)),
        })
    }
}

/// Takes what is rational out of a power of a number: `8^(3/2)` is `16sqrt(2)`. A power too wide
/// to write out, such as `9^9^9`, stays as it is.
fn open_number(number: &Rational, power: &Rational) -> Result<Option<(Rational, Vec<Factor>)>> {
    if number.is_zero() {
        return if power.is_negative() {
            Err(Error::DivisionByZero)
        } else {
            Ok(Some((Rational::ZERO, Vec::new())))
        };
    }
    if power.is_one() {
        return Ok(Some((number.clone(), Vec::new())));
    }
    if number.is_negative() && !power.is_whole() {
        return Err(Error::PowerOutsideDomain { base: number.to_f64(), exponent: power.to_f64() });
    }
    let remains = |number: Rational, power| vec![Factor::group(&Expr::number(number), power)];
    if power.is_whole() {
        return Ok(number.checked_pow(power.numerator()).map(|value| (value, Vec::new())));
    }
    if let Some(root) = number.exact_root(power.denominator()) {
        return Ok(Some((
            Rational::ONE,
            remains(root, Rational::whole(power.numerator().clone())),
        )));
    }
    let floor = power.floor();
    if !floor.is_zero() {
        let fraction = power - &Rational::whole(floor.clone());
        return Ok(number
            .checked_pow(&floor)
            .map(|value| (value, remains(number.clone(), fraction))));
    }
    let radicand = (number.numerator() * number.denominator()).to_u32();
    let Some(radicand) = radicand.filter(|_| *power == Rational::new(1, 2)) else {
        return Ok(None);
    };
    let root = (1..=radicand.isqrt().min(1000))
        .rfind(|root| radicand.is_multiple_of(root * root))
        .unwrap_or(1);
    let outside = Rational::new(root, number.denominator().clone());
    Ok((!outside.is_one())
        .then(|| (outside, remains(Rational::whole(radicand / (root * root)), power.clone()))))
}

/// A call that needs no function: `cos(pi)`, `ln(exp(x))`, `abs(x^2 + 1)`.
fn known_value(function: Function, argument: &Expr) -> Option<Expr> {
    use Function::*;
    let is_one = || argument.as_number().is_some_and(|number| number.is_one());
    match function {
        Sin => Some(Expr::whole([0, 1, 0, -1][quarter_turns(argument)?])),
        Cos => Some(Expr::whole([1, 0, -1, 0][quarter_turns(argument)?])),
        Tan if quarter_turns(argument)?.is_multiple_of(2) => Some(Expr::whole(0)),
        Asin | Atan if argument.is_zero() => Some(Expr::whole(0)),
        Acos | Ln if is_one() => Some(Expr::whole(0)),
        Exp if argument.is_zero() => Some(Expr::whole(1)),
        Exp => argument.as_call(Ln).cloned(),
        Ln => argument.as_call(Exp).cloned(),
        Abs if is_never_negative(argument) => Some(argument.clone()),
        _ => None,
    }
}

/// How many right angles, modulo four, if the angle is a whole number of them.
fn quarter_turns(angle: &Expr) -> Option<usize> {
    if angle.is_zero() {
        return Some(0);
    }
    let term = angle.as_term()?;
    term.as_factor().filter(|factor| factor.base == Base::Pi && factor.power.is_one())?;
    let turns = term.coefficient() * &Rational::whole(2);
    turns.numerator().mod_floor(&BigInt::from(4)).to_usize().filter(|_| turns.is_whole())
}

/// Judged by the outermost signs and powers alone, so `false` only means "not evidently".
fn is_never_negative(expr: &Expr) -> bool {
    let factor_is = |Factor { base, power }: &Factor| {
        power.is_even()
            || !power.is_whole()
            || matches!(base, Base::Pi | Base::Call(Function::Exp | Function::Abs, _))
    };
    expr.terms()
        .iter()
        .all(|term| !term.coefficient().is_negative() && term.factors().iter().all(factor_is))
}
