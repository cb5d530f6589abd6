//! The normal form: a sum of terms, each a number times rational powers of bases.
//!
//! `3x^2*sin(x)/(x + 1)` is one term: 3, with the factors `x`², `(x + 1)`⁻¹ and `sin(x)`¹. Terms
//! and factors are sorted into the order in which they print, and like ones are merged, so
//! formulas that differ only by arrangement are the same tree. Products of sums are *not*
//! multiplied out: `(x - 1)^9` is far more accurate to evaluate as it stands.
//!
//! `algebra` establishes these invariants; the constructors here only assemble.

use std::cmp::Ordering;
use std::rc::Rc;

use super::Function;
use super::allowance::descend;
use super::rational::Rational;

/// A sum. Zero has no terms.
#[derive(Clone)]
pub(super) struct Expr(Rc<Sum>);

struct Sum {
    terms: Vec<Term>,
    extent: Extent,
}

/// A product with a coefficient other than zero.
#[derive(Clone)]
pub(super) struct Term(Rc<Product>);

struct Product {
    coefficient: Rational,
    factors: Vec<Factor>,
    extent: Extent,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Factor {
    pub base: Base,
    pub power: Rational,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Base {
    Variable,
    /// A sum, or a term that its power cannot be spread over: `(x + 1)^2`, `sqrt(2x)`.
    Group(Expr),
    Pi,
    /// A power whose exponent is not a rational number: `2^x`, `x^pi`.
    Power(Expr, Expr),
    /// Never of `Sqrt`, which is a power, nor of `Log`.
    Call(Function, Expr),
}

/// What is known of a subtree without walking it.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    /// Counts a shared subtree each time it occurs, and so bounds the cost of any walk.
    pub size: u64,
    pub depth: u32,
    /// The bits of the widest number.
    pub widest: u64,
    pub varies: bool,
    /// A bound on the degree, if this is a polynomial. Any constant may be a coefficient.
    pub degree: Option<u32>,
}

impl Extent {
    pub const EMPTY: Self = Self { size: 0, depth: 0, widest: 0, varies: false, degree: Some(0) };

    pub fn join(self, other: Self, degree: impl Fn(u32, u32) -> u32) -> Self {
        Self {
            size: self.size.saturating_add(other.size),
            depth: self.depth.max(other.depth),
            widest: self.widest.max(other.widest),
            varies: self.varies || other.varies,
            degree: self.degree.zip(other.degree).map(|(left, right)| degree(left, right)),
        }
    }

    fn of_number(number: &Rational) -> Self {
        Self { size: 1 + number.bits() / 512, widest: number.bits(), ..Self::EMPTY }
    }
}

impl Expr {
    pub fn from_sorted(terms: Vec<Term>) -> Self {
        let mut extent =
            terms.iter().fold(Extent::EMPTY, |sum, term| sum.join(term.extent(), u32::max));
        extent.depth += 1;
        Self(Rc::new(Sum { terms, extent }))
    }

    pub fn number(value: Rational) -> Self {
        if value.is_zero() {
            Self::from_sorted(Vec::new())
        } else {
            Term::from_sorted(value, Vec::new()).into()
        }
    }

    pub fn whole(value: i64) -> Self {
        Self::number(Rational::whole(value))
    }

    pub fn variable() -> Self {
        Base::Variable.into()
    }

    pub fn terms(&self) -> &[Term] {
        &self.0.terms
    }

    pub fn extent(&self) -> Extent {
        self.0.extent
    }

    pub fn varies(&self) -> bool {
        self.0.extent.varies
    }

    pub fn is_zero(&self) -> bool {
        self.terms().is_empty()
    }

    pub fn as_term(&self) -> Option<&Term> {
        match self.terms() {
            [term] => Some(term),
            _ => None,
        }
    }

    pub fn as_number(&self) -> Option<Rational> {
        match self.terms() {
            [] => Some(Rational::ZERO),
            [term] if term.factors().is_empty() => Some(term.coefficient().clone()),
            _ => None,
        }
    }

    /// The base that this consists of, with no coefficient and no power.
    pub fn as_base(&self) -> Option<&Base> {
        let term = self.as_term().filter(|term| term.coefficient().is_one())?;
        term.as_factor().filter(|factor| factor.power.is_one()).map(|factor| &factor.base)
    }

    /// The argument, if this is just a call of `function`.
    pub fn as_call(&self, function: Function) -> Option<&Expr> {
        self.as_base()?.argument_of(function)
    }

    /// The size of the first coefficient; one for zero.
    pub fn leading_magnitude(&self) -> Rational {
        self.terms().first().map_or(Rational::ONE, |term| term.coefficient().abs())
    }

    pub fn without_constant(&self) -> Self {
        Self::from_sorted(
            self.terms().iter().filter(|term| term.extent().varies).cloned().collect(),
        )
    }

    /// Visits every factor at any depth, outer ones first.
    pub fn for_each_factor(&self, visit: &mut impl FnMut(&Factor)) {
        for factor in self.terms().iter().flat_map(Term::factors) {
            visit(factor);
            for operand in factor.base.operands() {
                descend(|| operand.for_each_factor(visit));
            }
        }
    }
}

impl From<Term> for Expr {
    fn from(term: Term) -> Self {
        Self::from_sorted(vec![term])
    }
}

impl From<Base> for Expr {
    fn from(base: Base) -> Self {
        Term::from_sorted(Rational::ONE, vec![Factor { base, power: Rational::ONE }]).into()
    }
}

impl Drop for Sum {
    fn drop(&mut self) {
        if self.extent.depth > 8 {
            descend(|| self.terms.clear());
        }
    }
}

impl Term {
    pub fn from_sorted(coefficient: Rational, factors: Vec<Factor>) -> Self {
        let extent = factors.iter().fold(Extent::of_number(&coefficient), |product, factor| {
            product.join(factor.extent(), u32::saturating_add)
        });
        Self(Rc::new(Product { coefficient, factors, extent }))
    }

    pub fn coefficient(&self) -> &Rational {
        &self.0.coefficient
    }

    pub fn factors(&self) -> &[Factor] {
        &self.0.factors
    }

    pub fn extent(&self) -> Extent {
        self.0.extent
    }

    pub fn as_factor(&self) -> Option<&Factor> {
        match self.factors() {
            [factor] => Some(factor),
            _ => None,
        }
    }

    pub fn with_coefficient(&self, coefficient: Rational) -> Self {
        Self::from_sorted(coefficient, self.factors().to_vec())
    }

    pub fn power_of(&self, base: &Base) -> Option<&Rational> {
        self.factors().iter().find(|factor| factor.base == *base).map(|factor| &factor.power)
    }

    /// The order of a sum: by falling powers of the variable, then constants last. Like terms,
    /// which differ only in their coefficients, are equal.
    pub fn order(&self, other: &Self) -> Ordering {
        let zero = Rational::ZERO;
        let [ours, theirs] =
            [self, other].map(|term| term.power_of(&Base::Variable).unwrap_or(&zero));
        let pairs = self.factors().iter().zip(other.factors());
        let mut factors = pairs.map(|(ours, theirs)| {
            ours.base.cmp(&theirs.base).then_with(|| theirs.power.cmp(&ours.power))
        });
        theirs
            .cmp(ours)
            .then(other.extent().varies.cmp(&self.extent().varies))
            .then_with(|| factors.find(|order| order.is_ne()).unwrap_or(Ordering::Equal))
            .then(other.factors().len().cmp(&self.factors().len()))
    }
}

impl Factor {
    /// `expr` to a power, for [`super::allowance::Algebra::product`] to bring into normal form.
    pub fn group(expr: &Expr, power: Rational) -> Self {
        Self { base: Base::Group(expr.clone()), power }
    }

    pub fn extent(&self) -> Extent {
        let own = Extent::of_number(&self.power);
        let mut extent =
            self.base.operands().fold(own, |all, operand| all.join(operand.extent(), u32::max));
        extent.varies |= matches!(self.base, Base::Variable);
        extent.degree = match self.base {
            _ if !extent.varies => Some(0),
            Base::Variable => self.power.to_u32(),
            Base::Group(_) => extent
                .degree
                .zip(self.power.to_u32())
                .map(|(degree, power)| degree.saturating_mul(power)),
            _ => None,
        };
        extent
    }
}

impl Base {
    pub fn operands(&self) -> impl Iterator<Item = &Expr> {
        let operands = match self {
            Self::Variable | Self::Pi => [None, None],
            Self::Group(operand) | Self::Call(_, operand) => [Some(operand), None],
            Self::Power(base, exponent) => [Some(base), Some(exponent)],
        };
        operands.into_iter().flatten()
    }

    pub fn varies(&self) -> bool {
        matches!(self, Self::Variable) || self.operands().any(Expr::varies)
    }

    pub fn argument_of(&self, function: Function) -> Option<&Expr> {
        match self {
            Self::Call(called, argument) if *called == function => Some(argument),
            _ => None,
        }
    }

    /// The order of a product: constants first.
    pub fn order(&self, other: &Self) -> Ordering {
        self.varies().cmp(&other.varies()).then_with(|| self.cmp(other))
    }
}

impl Ord for Expr {
    /// Compares sizes first, so that the links of a long chain are told apart without a walk.
    fn cmp(&self, other: &Self) -> Ordering {
        if Rc::ptr_eq(&self.0, &other.0) {
            return Ordering::Equal;
        }
        fn key(term: &Term) -> (&[Factor], &Rational) {
            (term.factors(), term.coefficient())
        }
        let walk = || self.terms().iter().map(key).cmp(other.terms().iter().map(key));
        self.extent().size.cmp(&other.extent().size).then_with(|| descend(walk))
    }
}

impl PartialOrd for Expr {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Expr {}
