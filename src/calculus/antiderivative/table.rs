//! One power or one function of a linear argument, as a table of integrals lists them.

use crate::calculus::Function;
use crate::calculus::allowance::Algebra;
use crate::calculus::error::Result;
use crate::calculus::rational::Rational;
use crate::calculus::tree::{Base, Expr, Factor, Term};

impl Algebra<'_> {
    pub(super) fn by_table(&self, term: &Term) -> Result<Option<Expr>> {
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

    pub(super) fn of_power(&self, base: &Expr, exponent: &Expr) -> Result<Expr> {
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
}
