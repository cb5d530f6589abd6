//! Shows that a formula is zero wherever it is defined, which is how two are compared.
//!
//! No method decides that for every formula. This one keeps only the zeros, not the values, and so
//! can go further than simplification: it multiplies through by every denominator.

use super::Function::{Cos, Sin};
use super::allowance::{Algebra, descend};
use super::error::Result;
use super::rational::Rational;
use super::tree::{Base, Expr, Factor, Term};

const STEPS_PER_IDENTITY: u64 = 500_000;

impl Algebra<'_> {
    /// `false` only means "not evidently".
    pub fn vanishes(&self, expr: &Expr) -> Result<bool> {
        let simplified = self.simplify(expr)?;
        // Distinct powers of the variable and of pi cannot cancel.
        if simplified.extent().depth == 1 {
            return Ok(simplified.is_zero());
        }
        let numerator = self.attempt(STEPS_PER_IDENTITY, || {
            let mut rest = match self.common_angle(&simplified)? {
                Some(angle) => self.in_terms_of_angle(&simplified, &angle)?,
                None => simplified.clone(),
            };
            rest = self.with_groups_alike(&rest)?;
            // Multiplying out a denominator brings the ones inside it to the top.
            loop {
                let next = self.without_denominators(&self.expand(&rest)?)?;
                if next == rest {
                    return self.without_squares_of(Cos, Sin, &rest);
                }
                rest = next;
            }
        })?;
        Ok(numerator.is_some_and(|numerator| numerator.is_zero()))
    }

    /// Takes a number out of each group, so that √(1 - x²/9) is seen to be a third of √(9 - x²).
    fn with_groups_alike(&self, expr: &Expr) -> Result<Expr> {
        let terms = expr.terms().iter().map(|term| {
            let mut factors = Vec::new();
            for factor in term.factors() {
                let Base::Group(group) = &factor.base else {
                    factors.push(factor.clone());
                    continue;
                };
                let group = self.expand(&descend(|| self.with_groups_alike(group))?)?;
                let number = if group.varies() { group.leading_magnitude() } else { Rational::ONE };
                let parts = [self.scale(&group, &number.reciprocal())?, Expr::number(number)];
                factors.extend(parts.map(|part| Factor::group(&part, factor.power.clone())));
            }
            self.product(term.coefficient().clone(), factors)
        });
        self.sum(&terms.collect::<Result<Vec<_>>>()?)
    }

    /// Multiplies each term by the lowest whole powers that leave none of them a negative one.
    fn without_denominators(&self, sum: &Expr) -> Result<Expr> {
        let mut below: Vec<Factor> = (sum.terms().iter().flat_map(Term::factors))
            .filter(|factor| factor.power.is_negative())
            .map(|Factor { base, power }| Factor {
                base: base.clone(),
                power: Rational::whole(-power.floor()),
            })
            .collect();
        below.sort_by(|left, right| right.cmp(left));
        below.dedup_by(|lower, highest| lower.base == highest.base);
        let terms = sum.terms().iter().map(|term| {
            let product =
                self.product(term.coefficient().clone(), [term.factors(), &below].concat())?;
            product.as_term().map_or(Ok(product.clone()), |term| self.with_proper_roots(term))
        });
        self.sum(&terms.collect::<Result<Vec<_>>>()?)
    }

    /// Multiplies out the whole part of each power of a group: (x + 1)^(3/2) has √(x + 1) twice.
    fn with_proper_roots(&self, term: &Term) -> Result<Expr> {
        let mut wholes = Expr::whole(1);
        let mut factors = term.factors().to_vec();
        for Factor { base, power } in &mut factors {
            if let Base::Group(group) = base {
                let whole = Rational::whole(power.floor());
                *power = &*power - &whole;
                wholes = self.distribute(&wholes, &self.expand(&self.raise(group, whole)?)?)?;
            }
        }
        self.distribute(&wholes, &self.product(term.coefficient().clone(), factors)?)
    }
}
