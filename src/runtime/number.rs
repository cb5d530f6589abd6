//! One definition of each awkward operation on machine numbers.

use super::value::Value;
use super::{Failure, Fallible, Runtime};
use crate::vocab::{
    Arithmetic, ErrorClass, Fault, FloatTy, IntTy, MathFunction, Rounding, Tag,
    power_outside_domain, whole_power,
};

/// The code for a maths function. Both tiers call the same, so they give the same bits.
pub fn math(function: MathFunction) -> extern "C" fn(f64) -> f64 {
    macro_rules! exported {
        ($method:ident) => {{
            extern "C" fn $method(x: f64) -> f64 {
                x.$method()
            }
            $method
        }};
    }
    match function {
        MathFunction::Sqrt => exported!(sqrt),
        MathFunction::Sin => exported!(sin),
        MathFunction::Cos => exported!(cos),
        MathFunction::Tan => exported!(tan),
        MathFunction::Asin => exported!(asin),
        MathFunction::Acos => exported!(acos),
        MathFunction::Atan => exported!(atan),
        MathFunction::Exp => exported!(exp),
        MathFunction::Log => exported!(ln),
        MathFunction::Log10 => exported!(log10),
        MathFunction::Log2 => exported!(log2),
        MathFunction::Sinh => exported!(sinh),
        MathFunction::Cosh => exported!(cosh),
        MathFunction::Tanh => exported!(tanh),
        MathFunction::Cbrt => exported!(cbrt),
        MathFunction::Round => exported!(round),
        MathFunction::Floor => exported!(floor),
        MathFunction::Ceil => exported!(ceil),
    }
}

/// A power of floats, with no check.
pub extern "C" fn pow(base: f64, exponent: f64) -> f64 {
    base.powf(exponent)
}

/// A float as a register of this width holds it.
pub fn float_bits(value: f64, width: FloatTy) -> u64 {
    match width {
        FloatTy::F32 => (value as f32).to_bits().into(),
        FloatTy::F64 => value.to_bits(),
    }
}

impl Runtime<'_> {
    pub(super) fn int_power(&self, ty: IntTy, base: u64, exponent: u64) -> Fallible<u64> {
        if ty.value_of(exponent) < 0 {
            return Err(Failure::negative_exponent());
        }
        let result = whole_power(ty.value_of(base), ty.value_of(exponent)).filter(|&n| ty.holds(n));
        result.map(|n| n as u64).ok_or_else(|| self.fault(Fault::Overflow(ty), 0, 0))
    }

    pub(super) fn unsigned(&self, op: Arithmetic, a: u64, b: u64) -> Fallible<u64> {
        let result = match op {
            _ if op.divides() && b == 0 => return Err(Failure::zero_divisor()),
            Arithmetic::Add => a.checked_add(b),
            Arithmetic::Subtract => a.checked_sub(b),
            Arithmetic::Multiply => a.checked_mul(b),
            Arithmetic::Divide | Arithmetic::FloorDivide => Some(a / b),
            Arithmetic::Remainder | Arithmetic::Modulo => Some(a % b),
            Arithmetic::Power => return self.int_power(IntTy::U64, a, b),
            Arithmetic::Min => Some(a.min(b)),
            Arithmetic::Max => Some(a.max(b)),
            Arithmetic::And => Some(a & b),
            Arithmetic::Or => Some(a | b),
            Arithmetic::Xor => Some(a ^ b),
            Arithmetic::ShiftLeft => (u128::from(a) << b.min(64)).try_into().ok(),
            Arithmetic::ShiftRight => Some(a.unbounded_shr(b.min(64) as u32)),
        };
        result.ok_or_else(|| self.fault(Fault::Overflow(IntTy::U64), 0, 0))
    }

    pub(super) fn float(&self, op: Arithmetic, a: f64, b: f64) -> Fallible<f64> {
        Ok(match op {
            _ if op.divides() && b == 0.0 => return Err(Failure::zero_divisor()),
            Arithmetic::Add => a + b,
            Arithmetic::Subtract => a - b,
            Arithmetic::Multiply => a * b,
            Arithmetic::Divide => a / b,
            Arithmetic::FloorDivide => (a / b).floor(),
            Arithmetic::Remainder => a % b,
            Arithmetic::Modulo => match a % b {
                0.0 => 0.0_f64.copysign(b),
                remainder if (remainder < 0.0) != (b < 0.0) => remainder + b,
                remainder => remainder,
            },
            Arithmetic::Power => match power_outside_domain(a, b) {
                Some((class, message)) => return Err(Failure::error(class, message)),
                None => a.powf(b),
            },
            Arithmetic::And
            | Arithmetic::Or
            | Arithmetic::Xor
            | Arithmetic::ShiftLeft
            | Arithmetic::ShiftRight => unreachable!("a float has no bits to work on"),
            Arithmetic::Min => {
                if b < a {
                    b
                } else {
                    a
                }
            }
            Arithmetic::Max => {
                if b > a {
                    b
                } else {
                    a
                }
            }
        })
    }

    /// The whole number that a float converts to, on its way into the named type.
    pub(super) fn whole(&self, value: f64, rounding: Rounding, target: &str) -> Fallible<f64> {
        let (class, problem) = match rounding {
            _ if value.is_nan() => (ErrorClass::Value, "is not a number"),
            _ if value.is_infinite() => (ErrorClass::Overflow, "is not finite"),
            Rounding::Exact if value.fract() != 0.0 => (ErrorClass::Type, "is not a whole number"),
            _ => return Ok(value.trunc()),
        };
        let source = (self.style.kind_name)(Tag::F64);
        let value = self.describe(Value::new(Tag::F64, value.to_bits()));
        let message = format!("the `{source}` {value} {problem}, so it cannot go into `{target}`");
        Err(Failure::error(class, message))
    }

    pub(super) fn int_of_float(&self, value: f64, to: IntTy, rounding: Rounding) -> Fallible<u64> {
        let whole = self.whole(value, rounding, (self.style.int_name)(to))? as i128;
        let unfit = || self.fault(Fault::DoesNotFit { from: Tag::F64, to }, value.to_bits(), 0);
        if to.holds(whole) { Ok(whole as u64) } else { Err(unfit()) }
    }
}

pub(super) fn char_of_int(code: i64) -> Fallible<char> {
    let letter = u32::try_from(code).ok().and_then(char::from_u32);
    letter.ok_or_else(|| {
        Failure::error(ErrorClass::Value, format!("{code} is not the code of any character"))
    })
}
