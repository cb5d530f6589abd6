//! Antiderivatives, by a list of rules tried in turn on each term.
//!
//! The rules here cover one factor with a linear argument, and integration by parts. The others
//! are `waves` (exp, sin and cos), `fractions` (ratios of polynomials) and `substitution`, the only
//! one that searches. A rule gives `None` for a term that is not of its form. Logarithms that a
//! rule introduces are of absolute values, so the result is defined wherever the integrand is.

mod fractions;
mod substitution;
mod waves;

use super::Function;
use super::allowance::{Algebra, descend};
use super::error::{Error, Result};
use super::ratio::{Ratio, is_rational};
use super::rational::Rational;
use super::simplify::MAX_EXPANDED_DEGREE;
use super::tree::{Base, Expr, Factor, Term};

/// How many substitutions may be made one inside another.
const MAX_SUBSTITUTIONS: u32 = 4;

impl Algebra<'_> {
    pub fn antiderivative(&self, expr: &Expr) -> Result<Expr> {
        let mut integral = self.integrate(expr, MAX_SUBSTITUTIONS)?;
        if integral.is_none() {
            let simpler = self.simplify(expr)?;
            if simpler != *expr {
                integral = self.integrate(&simpler, MAX_SUBSTITUTIONS)?;
            }
        }
        Ok(integral.ok_or(Error::NoAntiderivative)?.without_constant())
    }

    fn integrate(&self, expr: &Expr, substitutions: u32) -> Result<Option<Expr>> {
        let mut parts = Vec::new();
        let mut stubborn = Vec::new();
        for term in expr.terms() {
            let (constant, varying) = split_constant(term);
            match descend(|| self.integrate_term(&varying, substitutions))? {
                Some(integral) => parts.push(self.distribute(&constant, &integral)?),
                None => stubborn.push(term.clone()),
            }
        }
        if !stubborn.is_empty() {
            let Some(integral) =
                self.integrate_together(&Expr::from_sorted(stubborn), substitutions)?
            else {
                return Ok(None);
            };
            parts.push(integral);
        }
        self.sum(&parts).map(Some)
    }

    /// Terms may have an antiderivative together and none alone: `2x*exp(x^2 + x) + exp(x^2 + x)`.
    fn integrate_together(&self, sum: &Expr, substitutions: u32) -> Result<Option<Expr>> {
        if sum.as_term().is_some() {
            return Ok(None);
        }
        match self.by_partial_fractions(sum)? {
            None => self.by_substitution(&self.with_common_factor(sum)?, substitutions),
            integral => Ok(integral),
        }
    }

    /// Integrates a product of factors that all vary.
    fn integrate_term(&self, term: &Term, substitutions: u32) -> Result<Option<Expr>> {
        let expr = Expr::from(term.clone());
        let by_expansion = || match self.expand(&expr)? {
            expanded if expanded == expr => Ok(None),
            expanded => self.integrate(&expanded, substitutions),
        };
        // Such a result prints multiplied out, where `(x + 1)^3/3` would show a constant term.
        if term.extent().degree.is_some_and(|degree| degree < MAX_EXPANDED_DEGREE)
            && term.extent().depth > 0
        {
            return by_expansion();
        }
        let by_fractions = || self.by_partial_fractions(&expr);
        let by_substitution = || self.by_substitution(&expr, substitutions);
        // A high power is better kept whole, which only a substitution can do.
        let has_high_power = term.factors().iter().any(|factor| {
            matches!(factor.base, Base::Group(_)) && factor.power.abs() > Rational::whole(4)
        });
        let rules: [&dyn Fn() -> Result<Option<Expr>>; 7] = [
            &|| self.by_table(term),
            &|| self.by_sine_or_cosine(term),
            &|| self.by_waves(term),
            &|| self.by_parts(term, substitutions),
            if has_high_power { &by_substitution } else { &by_fractions },
            if has_high_power { &by_fractions } else { &by_substitution },
            &by_expansion,
        ];
        // What is too large for one rule may be easy for the next.
        let mut failure = Ok(None);
        for rule in rules {
            match rule() {
                Ok(None) => {}
                Err(error) if error.is_limit() => failure = Err(error),
                result => return result,
            }
        }
        failure
    }

    /// The `a` of `ax + b`.
    fn slope(&self, expr: &Expr) -> Result<Option<Expr>> {
        if expr.extent().degree != Some(1) {
            return Ok(None);
        }
        Ok(Some(self.expand(&self.derivative(expr)?)?).filter(|slope| !slope.is_zero()))
    }

    fn logarithm_of_magnitude(&self, expr: &Expr) -> Result<Expr> {
        self.call(Function::Ln, &self.call(Function::Abs, expr)?)
    }

    fn by_table(&self, term: &Term) -> Result<Option<Expr>> {
        let Factor { base, power } = match term.factors() {
            [] => return Ok(Some(Expr::variable())),
            [factor] => factor,
            _ => return Ok(None),
        };
        let argument = base.operands().next().cloned().unwrap_or_else(Expr::variable);
        let Some(slope) = self.slope(&argument)? else {
            return if matches!(base, Base::Group(_)) {
                self.of_quadratic_root(&argument, power)
            } else {
                Ok(None)
            };
        };
        let integral = match base {
            Base::Variable | Base::Group(_) => {
                Some(self.of_power(&argument, &Expr::number(power.clone()))?)
            }
            Base::Power(_, exponent) if !exponent.varies() => {
                Some(self.of_power(&argument, &self.scale(exponent, power)?)?)
            }
            Base::Call(function, _) if power.is_one() => self.of_function(*function, &argument)?,
            _ => None,
        };
        integral.map(|integral| self.over(&integral, &slope)).transpose()
    }

    /// Divides each term by a constant, which keeps a sum flat.
    fn over(&self, sum: &Expr, constant: &Expr) -> Result<Expr> {
        let reciprocal = self.raise(constant, Rational::whole(-1))?;
        self.distribute(sum, &reciprocal)
    }

    fn of_power(&self, base: &Expr, exponent: &Expr) -> Result<Expr> {
        match self.add(exponent, &Expr::whole(1))? {
            raised if raised.is_zero() => self.logarithm_of_magnitude(base),
            raised => self.divide(&self.power(base, &raised)?, &raised),
        }
    }

    /// The integral of f(u) with respect to u, which for these is u·f(u) less a correction.
    fn of_function(&self, function: Function, argument: &Expr) -> Result<Option<Expr>> {
        let (one, half) = (Expr::whole(1), Rational::new(1, 2));
        let square = self.raise(argument, Rational::whole(2))?;
        let root = || self.call(Function::Sqrt, &self.subtract(&one, &square)?);
        let product = self.multiply(argument, &self.call(function, argument)?)?;
        let correction = match function {
            Function::Ln => argument.clone(),
            Function::Asin => self.negate(&root()?)?,
            Function::Acos => root()?,
            Function::Atan => {
                self.scale(&self.call(Function::Ln, &self.add(&square, &one)?)?, &half)?
            }
            Function::Abs => self.scale(&product, &half)?,
            _ => return Ok(None),
        };
        self.subtract(&product, &correction).map(Some)
    }

    /// The square root of `ax² + bx + c`, or its reciprocal.
    fn of_quadratic_root(&self, quadratic: &Expr, power: &Rational) -> Result<Option<Expr>> {
        if quadratic.extent().degree != Some(2) || power.abs() != Rational::new(1, 2) {
            return Ok(None);
        }
        let Some(Ratio { numerator: polynomial, .. }) = Ratio::of(quadratic, self)? else {
            return Ok(None);
        };
        let (leading, discriminant) =
            (polynomial.coefficient(2), fractions::discriminant(&polynomial));
        if leading.is_zero()
            || discriminant.is_zero()
            || leading.is_negative() && discriminant.is_negative()
        {
            return Ok(None);
        }
        let sqrt = |expr: &Expr| self.call(Function::Sqrt, expr);
        let (root, scale) = (sqrt(quadratic)?, sqrt(&Expr::number(leading.abs()))?);
        let half_slope = self.scale(&polynomial.derivative().to_expr(), &Rational::new(1, 2))?;
        let inverse = if leading.is_negative() {
            let radius = sqrt(&Expr::number(&discriminant / &Rational::whole(4)))?;
            self.call(Function::Asin, &self.divide(&self.negate(&half_slope)?, &radius)?)?
        } else {
            self.logarithm_of_magnitude(&self.add(&half_slope, &self.multiply(&scale, &root)?)?)?
        };
        let of_reciprocal = self.divide(&inverse, &scale)?;
        if power.is_negative() {
            return Ok(Some(of_reciprocal));
        }
        let twice = self.subtract(
            &self.multiply(&half_slope, &root)?,
            &self.scale(&of_reciprocal, &(&discriminant / &Rational::whole(4)))?,
        )?;
        self.scale(&twice, &(&Rational::new(1, 2) / &leading)).map(Some)
    }

    /// Differentiates a power of a logarithm or an inverse function, and integrates the rest. That
    /// lowers the power and brings in no other call, so the recursion ends.
    fn by_parts(&self, term: &Term, substitutions: u32) -> Result<Option<Expr>> {
        use Function::*;
        let (calls, rest): (Vec<_>, Vec<_>) = term
            .factors()
            .iter()
            .cloned()
            .partition(|factor| matches!(factor.base, Base::Call(..)));
        let [Factor { base: Base::Call(Ln | Atan | Asin | Acos, argument), power }] = &calls[..]
        else {
            return Ok(None);
        };
        let argument = argument.as_call(Abs).unwrap_or(argument);
        let is_simple = argument.extent().degree.is_some() || is_rational(argument);
        if power.to_u32().is_none() || !is_simple {
            return Ok(None);
        }
        let rest = self.expand(&self.product(Rational::ONE, rest)?)?;
        let Some(integrated) = self.integrate(&rest, 0)?.filter(|integrated| !has_call(integrated))
        else {
            return Ok(None);
        };
        let call = self.product(Rational::ONE, calls)?;
        let remaining = self.distribute(&integrated, &self.derivative(&call)?)?;
        let Some(remaining) = self.integrate(&remaining, substitutions)? else { return Ok(None) };
        self.subtract(&self.distribute(&integrated, &call)?, &remaining).map(Some)
    }
}

/// A term as a constant times a product of factors that vary.
fn split_constant(term: &Term) -> (Expr, Term) {
    let (varying, constant) =
        term.factors().iter().cloned().partition(|factor| factor.base.varies());
    (
        Term::from_sorted(term.coefficient().clone(), constant).into(),
        Term::from_sorted(Rational::ONE, varying),
    )
}

fn has_call(expr: &Expr) -> bool {
    let mut found = false;
    expr.for_each_factor(&mut |factor| {
        found |= matches!(&factor.base, Base::Call(_, argument) if argument.varies())
    });
    found
}
