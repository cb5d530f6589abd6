//! Differentiation.
//!
//! The product rule gives one flat sum whose like terms merge, so the size of the n-th derivative
//! grows as a power of n rather than exponentially.

use super::Function;
use super::allowance::{Algebra, descend};
use super::error::Result;
use super::rational::Rational;
use super::tree::{Base, Expr, Factor};

impl Algebra<'_> {
    pub fn derivative(&self, expr: &Expr) -> Result<Expr> {
        let mut parts = Vec::new();
        for term in expr.terms() {
            for (index, factor) in term.factors().iter().enumerate() {
                if factor.base.varies() {
                    let inner = descend(|| self.derivative_of_base(&factor.base))?;
                    let mut factors = term.factors().to_vec();
                    factors[index].power = &factor.power - &Rational::ONE;
                    factors.push(Factor::group(&inner, Rational::ONE));
                    parts.push(self.product(term.coefficient() * &factor.power, factors)?);
                }
            }
        }
        self.sum(&parts)
    }

    fn derivative_of_base(&self, base: &Base) -> Result<Expr> {
        match base {
            Base::Variable => Ok(Expr::whole(1)),
            Base::Pi => Ok(Expr::whole(0)),
            Base::Group(group) => self.derivative(group),
            Base::Power(base, exponent) => self.derivative_of_power(base, exponent),
            Base::Call(function, argument) => {
                // The derivative of ln|u| is u'/u on both sides of zero.
                let signed = argument.as_call(Function::Abs).filter(|_| *function == Function::Ln);
                let argument = signed.unwrap_or(argument);
                self.multiply(
                    &self.derivative_of_function(*function, argument)?,
                    &self.derivative(argument)?,
                )
            }
        }
    }

    /// (u^v)' = u^v·(v·ln u)'. A constant exponent takes the power rule, which needs no logarithm.
    fn derivative_of_power(&self, base: &Expr, exponent: &Expr) -> Result<Expr> {
        if base.is_zero() {
            return Ok(Expr::whole(0));
        }
        if !exponent.varies() {
            let lowered = self.power(base, &self.add(exponent, &Expr::whole(-1))?)?;
            return self.multiply_all([exponent, &lowered, &self.derivative(base)?]);
        }
        let logarithm = self.multiply(exponent, &self.call(Function::Ln, base)?)?;
        self.multiply(&self.power(base, exponent)?, &self.derivative(&logarithm)?)
    }

    fn derivative_of_function(&self, function: Function, argument: &Expr) -> Result<Expr> {
        use Function::*;
        let one = Expr::whole(1);
        let square = || self.raise(argument, Rational::whole(2));
        let arcsine = || self.raise(&self.subtract(&one, &square()?)?, Rational::new(-1, 2));
        match function {
            Sqrt => self.divide(&Expr::number(Rational::new(1, 2)), &self.call(Sqrt, argument)?),
            Abs => self.divide(argument, &self.call(Abs, argument)?),
            Exp => self.call(Exp, argument),
            Sin => self.call(Cos, argument),
            Cos => self.negate(&self.call(Sin, argument)?),
            Tan => self.raise(&self.call(Cos, argument)?, Rational::whole(-2)),
            Asin => arcsine(),
            Acos => self.negate(&arcsine()?),
            Atan => self.divide(&one, &self.add(&square()?, &one)?),
            Ln | Log => self.divide(&one, argument),
        }
    }
}
