//! The functions that a formula may call: their names, domains and values.

use super::error::{Error, Result};

/// A function of one argument. A product lists its calls in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Function {
    Sqrt,
    /// Needed to write antiderivatives such as `ln(abs(x))`.
    Abs,
    Exp,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Ln,
    /// Another name for [`Self::Ln`]. A formula written with it prints with it.
    Log,
}

impl Function {
    pub(super) const ALL: [Self; 11] = {
        use Function::*;
        [Sin, Cos, Tan, Asin, Acos, Atan, Exp, Log, Ln, Sqrt, Abs]
    };

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|function| function.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Sqrt => "sqrt",
            Self::Abs => "abs",
            Self::Exp => "exp",
            Self::Sin => "sin",
            Self::Cos => "cos",
            Self::Tan => "tan",
            Self::Asin => "asin",
            Self::Acos => "acos",
            Self::Atan => "atan",
            Self::Ln => "ln",
            Self::Log => "log",
        }
    }

    pub(super) fn apply(self, argument: f64) -> Result<f64> {
        let (outside, value) = match self {
            Self::Sqrt => (argument < 0.0, argument.sqrt()),
            Self::Abs => (false, argument.abs()),
            Self::Exp => (false, argument.exp()),
            Self::Sin => (argument.is_infinite(), argument.sin()),
            Self::Cos => (argument.is_infinite(), argument.cos()),
            Self::Tan => (argument.is_infinite(), argument.tan()),
            Self::Asin => (argument.abs() > 1.0, argument.asin()),
            Self::Acos => (argument.abs() > 1.0, argument.acos()),
            Self::Atan => (false, argument.atan()),
            Self::Ln | Self::Log => (argument <= 0.0, argument.ln()),
        };
        if outside { Err(Error::OutsideDomain { function: self, argument }) } else { Ok(value) }
    }
}
