//! Symbolic and numeric calculus on real functions of one variable.
//!
//! This is a pure library: it knows nothing of the heap, the IR or any language. A [`Formula`] is
//! immutable and always in a normal form (`tree`), which every operation keeps (`algebra`). Its
//! numbers are exact; rounding happens only in a [`Program`], the one definition of numeric
//! evaluation.
//!
//! No input takes unbounded time, memory or stack: each operation draws on an allowance of work
//! (`allowance`), which is also where it learns that it has been cancelled.

mod algebra;
mod allowance;
mod angles;
mod antiderivative;
mod definite;
mod derivative;
mod error;
mod exact;
mod factor;
mod formula;
mod function;
mod identity;
mod polynomial;
mod print;
mod program;
mod ratio;
mod rational;
mod read;
mod series;
mod simplify;
#[cfg(test)]
mod tests;
mod tree;

pub(crate) use allowance::Cancelled;
pub(crate) use definite::{DEFAULT_TOLERANCE, Integrand};
pub(crate) use error::Error;
pub(crate) use exact::Exact;
pub(crate) use formula::{Formula, Operator};
pub(crate) use function::Function;
pub(crate) use program::{Program, Step};
