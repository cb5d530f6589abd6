//! Ratios of polynomials. The denominator stays factored as it was written, which prints better
//! and spares most of the work of factoring it.

use super::allowance::{Algebra, descend};
use super::error::{Error, Result};
use super::polynomial::Polynomial;
use super::rational::Rational;
use super::tree::{Base, Expr, Factor};

pub(super) struct Ratio {
    pub numerator: Polynomial,
    pub denominator: Factored,
}

/// A product of powers of distinct primitive polynomials, none constant.
#[derive(Clone, Default)]
pub(super) struct Factored(pub Vec<(Polynomial, u32)>);

impl Factored {
    pub fn include(&mut self, factor: &Polynomial, count: u32) {
        match self.0.iter_mut().find(|(known, _)| known == factor) {
            Some((_, total)) => *total = total.saturating_add(count),
            None if count > 0 && factor.degree() > 0 => self.0.push((factor.clone(), count)),
            None => {}
        }
    }

    /// The factors of this product that `other` lacks.
    fn missing_from(&self, other: &Self) -> Self {
        let present = |factor| {
            other.0.iter().find(|(known, _)| known == factor).map_or(0, |(_, count)| *count)
        };
        let missing = self
            .0
            .iter()
            .map(|(factor, count)| (factor.clone(), count.saturating_sub(present(factor))));
        Self(missing.filter(|(_, count)| *count > 0).collect())
    }

    pub fn expanded(&self, algebra: &Algebra) -> Result<Polynomial> {
        self.0.iter().try_fold(Polynomial::constant(Rational::ONE), |product, (factor, count)| {
            product.times(&factor.power(*count, algebra)?, algebra)
        })
    }
}

/// Whether a formula is a ratio of polynomials with rational coefficients.
pub(super) fn is_rational(expr: &Expr) -> bool {
    expr.terms().iter().flat_map(|term| term.factors()).all(is_rational_factor)
}

pub(super) fn is_rational_factor(factor: &Factor) -> bool {
    factor.power.is_whole()
        && match &factor.base {
            Base::Variable => true,
            Base::Group(group) => descend(|| is_rational(group)),
            _ => false,
        }
}

impl Ratio {
    /// The formula in lowest terms, if it is a ratio of polynomials.
    pub fn of(expr: &Expr, algebra: &Algebra) -> Result<Option<Self>> {
        algebra.spend(expr.extent().size / 4)?;
        is_rational(expr).then(|| Self::convert(expr, algebra)?.reduced(algebra)).transpose()
    }

    fn polynomial(numerator: Polynomial) -> Self {
        Self { numerator, denominator: Factored::default() }
    }

    fn convert(expr: &Expr, algebra: &Algebra) -> Result<Self> {
        let mut sum = Self::polynomial(Polynomial::constant(Rational::ZERO));
        for term in expr.terms() {
            let mut product = Self::polynomial(Polynomial::constant(term.coefficient().clone()));
            for Factor { base, power } in term.factors() {
                let mut base = match base {
                    Base::Group(group) => descend(|| Self::convert(group, algebra))?,
                    _ => Self::polynomial(Polynomial::variable()),
                };
                if power.is_negative() {
                    base = base.reciprocal(algebra)?;
                }
                let count = power.abs().to_u32().ok_or(Error::TooLarge)?;
                product.numerator =
                    product.numerator.times(&base.numerator.power(count, algebra)?, algebra)?;
                for (factor, own) in &base.denominator.0 {
                    product
                        .denominator
                        .include(factor, own.checked_mul(count).ok_or(Error::TooLarge)?);
                }
            }
            sum = sum.plus(&product, algebra)?;
        }
        Ok(sum)
    }

    fn reciprocal(&self, algebra: &Algebra) -> Result<Self> {
        if self.numerator.is_zero() {
            return Err(Error::DivisionByZero);
        }
        let primitive = self.numerator.primitive(algebra)?;
        let scale = &primitive.leading() / &self.numerator.leading();
        let mut ratio =
            Self::polynomial(self.denominator.expanded(algebra)?.scaled(&scale, algebra)?);
        ratio.denominator.include(&primitive, 1);
        Ok(ratio)
    }

    fn plus(mut self, other: &Self, algebra: &Algebra) -> Result<Self> {
        let we_lack = other.denominator.missing_from(&self.denominator);
        let they_lack = self.denominator.missing_from(&other.denominator);
        let ours = self.numerator.times(&we_lack.expanded(algebra)?, algebra)?;
        let theirs = other.numerator.times(&they_lack.expanded(algebra)?, algebra)?;
        self.numerator = ours.plus_multiple(&theirs, &Rational::ONE, algebra)?;
        for (factor, count) in &we_lack.0 {
            self.denominator.include(factor, *count);
        }
        Ok(self)
    }

    fn reduced(self, algebra: &Algebra) -> Result<Self> {
        let Self { mut numerator, denominator: Factored(mut pending) } = self;
        let mut denominator = Factored::default();
        while let Some((factor, count)) = pending.pop().filter(|_| !numerator.is_zero()) {
            let common = numerator.gcd(&factor, algebra)?;
            if common.degree() == 0 {
                denominator.include(&factor, count);
                continue;
            }
            numerator = numerator.divide(&common, algebra)?.0;
            pending.push((factor.divide(&common, algebra)?.0, count));
            pending.extend((count > 1).then(|| (common, count - 1)));
        }
        Ok(Self { numerator, denominator })
    }

    pub fn to_expr(&self, algebra: &Algebra) -> Result<Expr> {
        if self.denominator.0.is_empty() {
            return Ok(self.numerator.to_expr());
        }
        let numerator = self.numerator.primitive(algebra)?;
        let below = self
            .denominator
            .0
            .iter()
            .map(|(factor, count)| Factor::group(&factor.to_expr(), -&Rational::whole(*count)));
        let factors = below.chain([Factor::group(&numerator.to_expr(), Rational::ONE)]);
        algebra.product(&self.numerator.leading() / &numerator.leading(), factors.collect())
    }
}
