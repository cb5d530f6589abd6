//! The signs of floats, as far as their definitions show: enough to drop the test before
//! `sqrt(dx * dx + dy * dy)`, or before dividing by `1 + x * x`.

use super::intervals::Intervals;
use crate::ir::{Cast, FloatOp, Inst, Op, Order, Reg};
use crate::vocab::{Comparison, MathFunction};

/// How far a chain of definitions is followed.
const DEPTH: usize = 6;

/// Each allows a NaN too, which passes both tests.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Sign {
    Unknown,
    NotNegative,
    Positive,
}

/// Whether a comparison is one of the two tests, and cannot fail.
pub fn always_holds(known: &Intervals<'_>, test: &Inst) -> bool {
    let needed = match test.op {
        Op::Compare(Comparison::GreaterOrEqual, Order::Unordered) => Sign::NotNegative,
        Op::Compare(Comparison::Greater, Order::Unordered)
        | Op::Compare(Comparison::NotEqual, Order::Float) => Sign::Positive,
        _ => return false,
    };
    known.constant_float(test.args[1]) == Some(0.0) && sign(known, test.args[0], DEPTH) >= needed
}

fn sign(known: &Intervals<'_>, value: Reg, depth: usize) -> Sign {
    let of_least = |least: f64| match least {
        0.0 => Sign::NotNegative,
        _ if least > 0.0 => Sign::Positive,
        _ => Sign::Unknown,
    };
    let Some((op, args)) = known.definition(value).filter(|_| depth > 0) else {
        return known.constant_float(value).map_or(Sign::Unknown, of_least);
    };
    let operand = |at: usize| sign(known, args[at], depth - 1);
    match op {
        Op::Cast(Cast::IntToFloat) => of_least(known.range(args[0]).low as f64),
        Op::Float(FloatOp::Multiply) if args[0] == args[1] => Sign::NotNegative,
        Op::Float(FloatOp::Abs | FloatOp::Math(MathFunction::Exp)) => Sign::NotNegative,
        Op::Float(FloatOp::Math(MathFunction::Sqrt)) => operand(0).max(Sign::NotNegative),
        // A product of positive floats may be too small to tell from zero.
        Op::Float(FloatOp::Multiply) => operand(0).min(operand(1)).min(Sign::NotNegative),
        Op::Float(FloatOp::Add) => match (operand(0), operand(1)) {
            (Sign::Unknown, _) | (_, Sign::Unknown) => Sign::Unknown,
            (a, b) => a.max(b),
        },
        _ => Sign::Unknown,
    }
}
