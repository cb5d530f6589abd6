//! The functions that a formula may call, and their names.

/// A function of one argument. A product lists its calls in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum FormulaFunction {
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

impl FormulaFunction {
    pub const ALL: [Self; 11] = {
        use FormulaFunction::*;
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
}
