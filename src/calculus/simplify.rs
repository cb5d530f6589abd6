//! Rewritings that go beyond the normal form, and the choice among them of the form to print.
//!
//! None is always an improvement, so the shortest result wins. The exception is a polynomial of
//! modest degree, which always prints multiplied out.

use super::Function;
use super::allowance::{Algebra, descend};
use super::error::Result;
use super::ratio::Ratio;
use super::rational::Rational;
use super::tree::{Base, Expr, Extent, Factor};

/// Beyond this degree a multiplied-out power is unreadable, and evaluates mostly to rounding error.
pub(super) const MAX_EXPANDED_DEGREE: u32 = 20;

const STEPS_PER_REWRITING: u64 = 100_000;
const STEPS_PER_SIMPLIFICATION: u64 = 2_000_000;

pub(super) fn is_compact(extent: Extent) -> bool {
    extent.depth == 1
        || extent.degree.is_none_or(|degree| extent.size < 256 + 8 * u64::from(degree))
}

impl Algebra<'_> {
    /// The form to print.
    pub fn simplify(&self, expr: &Expr) -> Result<Expr> {
        let simplified = self.attempt(STEPS_PER_SIMPLIFICATION, || {
            let shortest = self.shortest(expr)?;
            match shortest.extent().degree {
                Some(1..=MAX_EXPANDED_DEGREE) => self.expand(&shortest),
                _ => Ok(shortest),
            }
        });
        match simplified {
            // A denominator turned out to be zero. That is for evaluation to report.
            Err(error) if error != super::Error::Cancelled => Ok(expr.clone()),
            simplified => Ok(simplified?.unwrap_or_else(|| expr.clone())),
        }
    }

    fn shortest(&self, expr: &Expr) -> Result<Expr> {
        if expr.extent().depth == 1 {
            return Ok(expr.clone());
        }
        let expr = self
            .map_bases(expr, &|base| self.map_operands(base, &|operand| self.shortest(operand)))?;
        let rewritings: [&dyn Fn() -> Result<Expr>; 4] = [
            &|| self.expand(&expr),
            &|| self.in_lowest_terms(&expr),
            &|| self.without_squares_of(Function::Cos, Function::Sin, &expr),
            &|| self.without_squares_of(Function::Sin, Function::Cos, &expr),
        ];
        let mut best = expr.clone();
        for rewriting in rewritings {
            let candidate = self.attempt(STEPS_PER_REWRITING, rewriting)?;
            best = candidate
                .filter(|candidate| candidate.extent().size < best.extent().size)
                .unwrap_or(best);
        }
        Ok(best)
    }

    /// Multiplies out a polynomial that has become far longer than its degree warrants. A
    /// recurrence such as Chebyshev's would otherwise double in size every step or two.
    pub fn compact(&self, expr: Expr) -> Result<Expr> {
        let extent = expr.extent();
        if is_compact(extent) {
            return Ok(expr);
        }
        let expanded = self.attempt(STEPS_PER_SIMPLIFICATION, || self.expand(&expr))?;
        Ok(expanded.filter(|expanded| expanded.extent().size < extent.size).unwrap_or(expr))
    }

    /// Multiplies out products and whole powers of sums, outside of calls and denominators.
    pub fn expand(&self, expr: &Expr) -> Result<Expr> {
        let mut parts = Vec::new();
        for term in expr.terms() {
            let mut sums = Vec::new();
            let mut others = Vec::new();
            for factor in term.factors() {
                match (&factor.base, factor.power.to_u32()) {
                    (Base::Group(sum), Some(count)) if sum.terms().len() > 1 => {
                        sums.push((sum, count))
                    }
                    _ => others.push(factor.clone()),
                }
            }
            let mut product = self.product(term.coefficient().clone(), others)?;
            for (sum, count) in sums {
                let sum = descend(|| self.expand(sum))?;
                for _ in 0..count {
                    product = self.distribute(&product, &sum)?;
                }
            }
            parts.push(product);
        }
        self.sum(&parts)
    }

    /// Multiplies each term of one sum by each term of another.
    pub fn distribute(&self, left: &Expr, right: &Expr) -> Result<Expr> {
        let pairs = left
            .terms()
            .iter()
            .flat_map(|left| right.terms().iter().map(move |right| (left, right)));
        let products = pairs.map(|(left, right)| {
            self.product(
                left.coefficient() * right.coefficient(),
                [left.factors(), right.factors()].concat(),
            )
        });
        self.sum(&products.collect::<Result<Vec<_>>>()?)
    }

    /// A ratio of polynomials as one reduced fraction; anything else unchanged.
    pub fn in_lowest_terms(&self, expr: &Expr) -> Result<Expr> {
        Ratio::of(expr, self)?.map_or_else(|| Ok(expr.clone()), |ratio| ratio.to_expr(self))
    }

    /// Uses sin² + cos² = 1 to leave at most first powers of `function`, if that saves a term.
    pub fn without_squares_of(
        &self,
        function: Function,
        other: Function,
        expr: &Expr,
    ) -> Result<Expr> {
        let (expanded, mut terms) = (self.expand(expr)?, Vec::new());
        for term in expanded.terms() {
            let mut factors = term.factors().to_vec();
            for factor in term.factors() {
                if let (Some(angle), Some(count @ 2..)) =
                    (factor.base.argument_of(function), factor.power.to_u32())
                {
                    let square = self.raise(&self.call(other, angle)?, Rational::whole(2))?;
                    factors.push(Factor::group(
                        &self.subtract(&Expr::whole(1), &square)?,
                        Rational::whole(count / 2),
                    ));
                    factors.push(Factor {
                        base: factor.base.clone(),
                        power: -&Rational::whole(count / 2 * 2),
                    });
                }
            }
            terms.push(self.product(term.coefficient().clone(), factors)?);
        }
        let rewritten = self.expand(&self.sum(&terms)?)?;
        Ok(if rewritten.terms().len() < expanded.terms().len() { rewritten } else { expanded })
    }

    /// Takes the common factor out of each outermost group, which may let groups cancel.
    pub fn with_common_factors(&self, expr: &Expr) -> Result<Expr> {
        self.map_bases(expr, &|base| match base {
            Base::Group(sum) => self.with_common_factor(&self.expand(sum)?),
            _ => Ok(base.clone().into()),
        })
    }

    /// A sum as one product: what its terms share, times a sum whose first coefficient is one.
    pub fn with_common_factor(&self, sum: &Expr) -> Result<Expr> {
        let [first, _, ..] = sum.terms() else { return Ok(sum.clone()) };
        let mut common: Vec<Factor> = Vec::new();
        for Factor { base, .. } in sum.terms().iter().flat_map(|term| term.factors()) {
            self.spend((sum.terms().len() + common.len()) as u64)?;
            if common.iter().all(|known| known.base != *base) {
                let powers = sum
                    .terms()
                    .iter()
                    .map(|term| term.power_of(base).cloned().unwrap_or(Rational::ZERO));
                common.extend(powers.min().map(|power| Factor { base: base.clone(), power }));
            }
        }
        let common = self.product(first.coefficient().clone(), common)?;
        let rest = self.distribute(sum, &self.raise(&common, Rational::whole(-1))?)?;
        self.multiply(&common, &self.expand(&rest)?)
    }
}
