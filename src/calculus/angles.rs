//! Writes sines, cosines and tangents of multiples of one angle by that angle's sine and cosine.

use num_integer::Integer;

use super::Function::{Cos, Sin, Tan};
use super::allowance::Algebra;
use super::error::Result;
use super::rational::Rational;
use super::tree::{Base, Expr};

/// Spelling out sin(n·u) takes a polynomial of degree n.
const MAX_MULTIPLE: i32 = 24;

impl Algebra<'_> {
    /// The largest angle of which the first that varies, and all in proportion to it, are multiples.
    pub fn common_angle(&self, expr: &Expr) -> Result<Option<Expr>> {
        self.spend(expr.extent().size)?;
        let mut angles = Vec::new();
        expr.for_each_factor(&mut |factor| match &factor.base {
            Base::Call(Sin | Cos | Tan, angle) if angle.varies() => angles.push(angle.clone()),
            _ => {}
        });
        let Some(first) = angles.first() else { return Ok(None) };
        let mut parts = Rational::ONE;
        for angle in &angles {
            if let Some(ratio) = self.proportion(angle, first)? {
                parts =
                    self.checked(Rational::whole(parts.numerator().lcm(ratio.denominator())))?;
            }
        }
        self.scale(first, &parts.reciprocal()).map(Some)
    }

    /// Calls whose arguments are not small multiples of `angle` stay as they are.
    pub fn in_terms_of_angle(&self, expr: &Expr, angle: &Expr) -> Result<Expr> {
        self.map_bases(expr, &|base| {
            if let Base::Call(function @ (Sin | Cos | Tan), own) = base
                && let Some(multiple) =
                    self.proportion(own, angle)?.and_then(|ratio| ratio.to_i32())
                && (-MAX_MULTIPLE..=MAX_MULTIPLE).contains(&multiple)
            {
                let (sine, cosine) = self.of_multiple(angle, multiple)?;
                return match function {
                    Sin => Ok(sine),
                    Cos => Ok(cosine),
                    _ => self.divide(&sine, &cosine),
                };
            }
            self.map_operands(base, &|operand| self.in_terms_of_angle(operand, angle))
        })
    }

    /// The number that `unit` is multiplied by to give `expr`, if there is one.
    fn proportion(&self, expr: &Expr, unit: &Expr) -> Result<Option<Rational>> {
        let ([first, ..], [first_of_unit, ..]) = (expr.terms(), unit.terms()) else {
            return Ok(None);
        };
        let ratio = first.coefficient() / first_of_unit.coefficient();
        Ok((self.scale(unit, &ratio)? == *expr).then_some(ratio))
    }

    /// The sine and cosine of a multiple of an angle, by the addition formulas.
    fn of_multiple(&self, angle: &Expr, multiple: i32) -> Result<(Expr, Expr)> {
        let rise = self.scale(&self.call(Sin, angle)?, &Rational::whole(multiple.signum()))?;
        let run = self.call(Cos, angle)?;
        (0..multiple.abs()).try_fold((Expr::whole(0), Expr::whole(1)), |(sine, cosine), _| {
            Ok((
                self.add(&self.distribute(&sine, &run)?, &self.distribute(&cosine, &rise)?)?,
                self.subtract(&self.distribute(&cosine, &run)?, &self.distribute(&sine, &rise)?)?,
            ))
        })
    }
}
