//! A long sum that is still being added to.
//!
//! Adding one term to a sum in normal form copies the sum, so building it term by term would be
//! quadratic. A series keeps a few partial sums of falling sizes, as a log-structured merge tree
//! does, and adds them up when the whole is first needed.

use std::cell::OnceCell;
use std::rc::Rc;

use super::rational::Rational;
use super::tree::{Expr, Extent, Term};

/// A sum of fewer terms is as quick to copy.
const SHORTEST: usize = 64;
/// Each part is at least so many times as long as the next.
const RATIO: usize = 8;

#[derive(Clone)]
pub(super) enum Series {
    Whole(Expr),
    Parts(Rc<Parts>),
}

pub(super) struct Parts {
    parts: Vec<Expr>,
    whole: OnceCell<Expr>,
}

impl Series {
    pub fn whole(&self) -> &Expr {
        match self {
            Self::Whole(whole) => whole,
            Self::Parts(parts) => parts.whole.get_or_init(|| total(&parts.parts)),
        }
    }

    fn parts(&self) -> &[Expr] {
        match self {
            Self::Parts(parts) if parts.whole.get().is_none() => &parts.parts,
            _ => std::slice::from_ref(self.whole()),
        }
    }

    /// Bounds on the extent of the whole.
    pub fn extent(&self) -> Extent {
        bound(self.parts().iter())
    }

    fn length(&self) -> usize {
        self.parts().iter().map(|part| part.terms().len()).sum()
    }

    /// The sum, if one operand is long, and `allows` any formula within the bounds that it is given.
    pub fn plus(&self, other: &Self, allows: impl Fn(Extent) -> bool) -> Option<Self> {
        let (long, short) =
            if self.length() < other.length() { (other, self) } else { (self, other) };
        if long.length() < SHORTEST || !allows(bound(long.parts().iter().chain(short.parts()))) {
            return None;
        }
        let (mut parts, mut last) = (long.parts().to_vec(), short.whole().clone());
        while let Some(part) = parts.pop_if(|part| part.terms().len() < RATIO * last.terms().len())
        {
            last = total(&[part, last]);
        }
        parts.extend(Some(last).filter(|last| !last.is_zero()));
        Some(Self::Parts(Rc::new(Parts { parts, whole: OnceCell::new() })))
    }
}

fn bound<'e>(parts: impl Iterator<Item = &'e Expr>) -> Extent {
    // The sum of two fractions is at most one bit wider than both together.
    let join = |sum: Extent, part: Extent| Extent {
        widest: sum.widest + part.widest + 1,
        ..sum.join(part, u32::max)
    };
    parts.map(Expr::extent).reduce(join).unwrap_or(Extent::EMPTY)
}

/// Its limits have been checked beforehand, and its work is bounded by theirs.
fn total(parts: &[Expr]) -> Expr {
    let mut terms: Vec<&Term> = parts.iter().flat_map(Expr::terms).collect();
    terms.sort_by(|left, right| left.order(right));
    let merged =
        terms.chunk_by(|left, right| left.order(right).is_eq()).filter_map(|like| match like {
            [only] => Some((*only).clone()),
            _ => {
                let total =
                    like.iter().fold(Rational::ZERO, |total, term| &total + term.coefficient());
                (!total.is_zero()).then(|| like[0].with_coefficient(total))
            }
        });
    Expr::from_sorted(merged.collect())
}
