//! Kinds of number and the operators on them.

use std::cmp::Ordering;
use std::fmt;

use super::ErrorClass;

/// A fixed-width integer type. Every one lives in a 64-bit register; the type is the range that
/// results are checked against.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum IntTy {
    I16,
    U16,
    I32,
    U32,
    I64,
    U64,
}

impl IntTy {
    pub const fn min(self) -> i128 {
        match self {
            Self::I16 => i16::MIN as i128,
            Self::I32 => i32::MIN as i128,
            Self::I64 => i64::MIN as i128,
            Self::U16 | Self::U32 | Self::U64 => 0,
        }
    }

    pub const fn max(self) -> i128 {
        match self {
            Self::I16 => i16::MAX as i128,
            Self::U16 => u16::MAX as i128,
            Self::I32 => i32::MAX as i128,
            Self::U32 => u32::MAX as i128,
            Self::I64 => i64::MAX as i128,
            Self::U64 => u64::MAX as i128,
        }
    }

    pub const fn holds(self, value: i128) -> bool {
        self.min() <= value && value <= self.max()
    }

    /// Whether every value of `other` is a value of this type.
    pub const fn includes(self, other: Self) -> bool {
        self.holds(other.min()) && self.holds(other.max())
    }

    /// The number that a register of this type stands for.
    pub const fn value_of(self, bits: u64) -> i128 {
        match self {
            Self::U64 => bits as i128,
            _ => bits as i64 as i128,
        }
    }
}

impl fmt::Display for IntTy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// An IEEE 754 width.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FloatTy {
    F32,
    F64,
}

/// A binary operator on numbers. Overflow, a zero divisor and a power outside its domain are
/// run-time errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    /// Truncates on integers; the true quotient on floats.
    Divide,
    /// Has the sign of the dividend.
    Remainder,
    /// Rounds the quotient down, on floats too.
    FloorDivide,
    /// Has the sign of the divisor.
    Modulo,
    Power,
    Min,
    Max,
    // These five are on integers only, as two's complement.
    And,
    Or,
    Xor,
    /// By a count that is not negative. It may overflow.
    ShiftLeft,
    /// By a count that is not negative. It rounds down.
    ShiftRight,
}

/// Why a power of floats has no value, if it has none.
pub fn power_outside_domain(base: f64, exponent: f64) -> Option<(ErrorClass, &'static str)> {
    if base == 0.0 && exponent < 0.0 {
        Some((
            ErrorClass::ZeroDivision,
            "division by zero: zero cannot be raised to a negative power",
        ))
    } else if base < 0.0 && exponent.is_finite() && exponent.fract() != 0.0 {
        Some((
            ErrorClass::Domain,
            "a negative number cannot be raised to a power that is not whole",
        ))
    } else {
        None
    }
}

/// None for a negative exponent, or on overflow.
pub fn whole_power(base: i128, exponent: i128) -> Option<i128> {
    // Only 0, 1 and -1 survive a huge exponent, and for them only its parity matters.
    let exponent = if exponent > 200 { 200 + exponent % 2 } else { exponent };
    base.checked_pow(exponent.try_into().ok()?)
}

impl Arithmetic {
    /// The operator on signed words. None if it fails or overflows.
    #[inline]
    pub fn on_words(self, a: i64, b: i64) -> Option<i64> {
        // Flooring differs from truncating just when the remainder's sign is not the divisor's.
        let differs = |remainder: i64| remainder != 0 && (remainder ^ b) < 0;
        match self {
            Self::Add => a.checked_add(b),
            Self::Subtract => a.checked_sub(b),
            Self::Multiply => a.checked_mul(b),
            Self::Divide => a.checked_div(b),
            Self::FloorDivide => Some(a.checked_div(b)? - i64::from(differs(a % b))),
            Self::Remainder | Self::Modulo if b == 0 => None,
            Self::Modulo if differs(a.wrapping_rem(b)) => Some(a.wrapping_rem(b) + b),
            Self::Remainder | Self::Modulo => Some(a.wrapping_rem(b)),
            Self::Power => whole_power(a.into(), b.into())?.try_into().ok(),
            Self::Min => Some(a.min(b)),
            Self::Max => Some(a.max(b)),
            Self::And => Some(a & b),
            Self::Or => Some(a | b),
            Self::Xor => Some(a ^ b),
            Self::ShiftLeft => (i128::from(a) << b.clamp(0, 64)).try_into().ok(),
            Self::ShiftRight => Some(a >> b.clamp(0, 63)),
        }
    }

    pub const fn commutes(self) -> bool {
        matches!(self, Self::Add | Self::Multiply | Self::And | Self::Or | Self::Xor)
    }

    pub const fn is_bitwise(self) -> bool {
        matches!(self, Self::And | Self::Or | Self::Xor | Self::ShiftLeft | Self::ShiftRight)
    }

    pub const fn divides(self) -> bool {
        matches!(self, Self::Divide | Self::Remainder | Self::FloorDivide | Self::Modulo)
    }
}

/// A comparison. With a NaN on either side, only `NotEqual` holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

impl Comparison {
    /// Whether the comparison holds of operands that are ordered so, or unordered.
    pub fn holds(self, order: Option<Ordering>) -> bool {
        let Some(order) = order else { return self == Self::NotEqual };
        match self {
            Self::Equal => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::LessOrEqual => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::GreaterOrEqual => order.is_ge(),
        }
    }

    /// The same test with its operands exchanged.
    pub const fn swapped(self) -> Self {
        match self {
            Self::Equal | Self::NotEqual => self,
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Greater => Self::Less,
            Self::GreaterOrEqual => Self::LessOrEqual,
        }
    }

    /// The opposite test, for operands that are always ordered.
    pub const fn negated(self) -> Self {
        match self {
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::GreaterOrEqual,
            Self::LessOrEqual => Self::Greater,
            Self::Greater => Self::LessOrEqual,
            Self::GreaterOrEqual => Self::Less,
        }
    }

    pub const fn is_equality(self) -> bool {
        matches!(self, Self::Equal | Self::NotEqual)
    }
}

/// A function from a 64-bit float to another. An argument outside its domain is an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum MathFunction {
    Sqrt,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Exp,
    /// The natural logarithm.
    Log,
    Log10,
    Log2,
    Sinh,
    Cosh,
    Tanh,
    Cbrt,
    Floor,
    Ceil,
    /// Takes halves away from zero.
    Round,
}

/// The arguments that a maths function refuses: those that compare so with a bound. A NaN is never
/// among them, and is passed on.
#[derive(Clone, Copy)]
pub struct Outside {
    /// Whether it is the argument's magnitude that is compared.
    pub by_magnitude: bool,
    pub test: Comparison,
    pub bound: f64,
}

impl MathFunction {
    /// None for a function that is defined everywhere.
    pub const fn outside(self) -> Option<Outside> {
        let (by_magnitude, test, bound) = match self {
            Self::Sqrt => (false, Comparison::Less, 0.0),
            Self::Log | Self::Log10 | Self::Log2 => (false, Comparison::LessOrEqual, 0.0),
            Self::Asin | Self::Acos => (true, Comparison::Greater, 1.0),
            Self::Sin | Self::Cos | Self::Tan => (true, Comparison::Greater, f64::MAX),
            Self::Atan | Self::Exp | Self::Sinh | Self::Cosh | Self::Tanh | Self::Cbrt => {
                return None;
            }
            Self::Floor | Self::Ceil | Self::Round => return None,
        };
        Some(Outside { by_magnitude, test, bound })
    }

    /// What it asks of its argument, for an error.
    pub const fn domain(self) -> &'static str {
        match self {
            Self::Sqrt => "a square root needs a number that is not negative",
            Self::Log | Self::Log10 | Self::Log2 => "a logarithm needs a number above zero",
            Self::Asin => "`asin` needs a number from -1 to 1",
            Self::Acos => "`acos` needs a number from -1 to 1",
            _ => "this function needs a finite number",
        }
    }

    #[inline]
    pub fn accepts(self, x: f64) -> bool {
        self.outside().is_none_or(|Outside { by_magnitude, test, bound }| {
            !test.holds(if by_magnitude { x.abs() } else { x }.partial_cmp(&bound))
        })
    }
}

/// What becomes of a float that is converted to an integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rounding {
    Truncate,
    /// Anything but a whole value is an error.
    Exact,
}
