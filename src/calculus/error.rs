//! What can go wrong with a formula, in words a student can act on.

use std::fmt;

use super::Function;
use super::print::decimal_text;

pub(super) type Result<T> = std::result::Result<T, Error>;

/// Why an operation on a formula has no result.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Error {
    /// The text is not a formula. Columns count characters from 1.
    Malformed {
        column: usize,
        problem: String,
    },
    DivisionByZero,
    OutsideDomain {
        function: Function,
        argument: f64,
    },
    PowerOutsideDomain {
        base: f64,
        exponent: f64,
    },
    /// Infinity or NaN was offered as a constant or as a bound.
    NotFinite(f64),
    ToleranceNotPositive(f64),
    NoAntiderivative,
    Divergent {
        near: f64,
    },
    /// The integral may exist, but could not be computed to the tolerance.
    Inaccurate,
    /// The formula's values exceed the range of doubles between the bounds.
    Overflow,
    TooLarge,
    TooDeep,
    NumberTooLarge,
    Cancelled,
}

impl Error {
    /// Whether a limit of ours was reached, so that a cheaper method may still succeed.
    pub(super) fn is_limit(&self) -> bool {
        matches!(self, Self::TooLarge | Self::TooDeep | Self::NumberTooLarge)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Malformed { column, problem } => write!(out, "{problem} (column {column})"),
            Self::DivisionByZero => write!(out, "division by zero in the formula"),
            Self::OutsideDomain { function, argument } => {
                write!(out, "`{}` is not defined at {}", function.name(), decimal_text(*argument))
            }
            Self::PowerOutsideDomain { base, exponent } => {
                let (base, exponent) = (decimal_text(*base), decimal_text(*exponent));
                write!(out, "{base} to the power {exponent} is not a real number")
            }
            Self::NotFinite(value) => {
                write!(out, "a finite number is needed here, not {}", decimal_text(*value))
            }
            Self::ToleranceNotPositive(value) => {
                write!(out, "the tolerance must be above 0, but it is {}", decimal_text(*value))
            }
            Self::NoAntiderivative => write!(out, "no antiderivative was found for this formula"),
            Self::Divergent { near } => {
                let near = decimal_text(*near);
                write!(out, "the integral diverges: the formula grows too fast near {near}")
            }
            Self::Inaccurate => write!(out, "the integral does not converge to the tolerance"),
            Self::Overflow => write!(out, "the formula is too large to integrate on this range"),
            Self::TooLarge => write!(out, "the formula has grown too large"),
            Self::TooDeep => write!(out, "the formula is nested too deeply"),
            Self::NumberTooLarge => write!(out, "a number in the formula has grown too large"),
            Self::Cancelled => write!(out, "the calculation was stopped"),
        }
    }
}
