//! The domains and values of the functions that a formula may call.

use super::error::{Error, Result};
pub(crate) use crate::vocab::FormulaFunction as Function;

pub(super) fn apply(function: Function, argument: f64) -> Result<f64> {
    let (outside, value) = match function {
        Function::Sqrt => (argument < 0.0, argument.sqrt()),
        Function::Abs => (false, argument.abs()),
        Function::Exp => (false, argument.exp()),
        Function::Sin => (argument.is_infinite(), argument.sin()),
        Function::Cos => (argument.is_infinite(), argument.cos()),
        Function::Tan => (argument.is_infinite(), argument.tan()),
        Function::Asin => (argument.abs() > 1.0, argument.asin()),
        Function::Acos => (argument.abs() > 1.0, argument.acos()),
        Function::Atan => (false, argument.atan()),
        Function::Ln | Function::Log => (argument <= 0.0, argument.ln()),
    };
    if outside { Err(Error::OutsideDomain { function, argument }) } else { Ok(value) }
}
