//! What each language's manual says an operation gives. Whole numbers are computed exactly and
//! then held against their type; nothing here comes from the product.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};
use quadrille::Language::{self, Lexor, Lucas, Luseed, Square};

use super::number::{Kind, Number};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    FloorDivide,
    Power,
    Min,
    Max,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    Binary(Binary),
    /// Holds if the operands are ordered in this way, or, if `negated`, unless they are.
    Compare {
        order: Ordering,
        negated: bool,
    },
    Negate,
    Abs,
    Floor,
    Ceiling,
    SquareRoot,
    /// A conversion that is written out.
    Cast(Kind),
    /// The conversion that an assignment makes.
    Store(Kind),
    /// A quotient that goes straight into a whole number.
    StoreQuotient(Kind),
}

impl Operation {
    /// The kind of variable that it assigns, if any.
    pub fn target(self) -> Option<Kind> {
        match self {
            Self::Store(kind) | Self::StoreQuotient(kind) => Some(kind),
            _ => None,
        }
    }
}

/// Why an operation gives no value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    RunTimeError,
    /// The language lacks it, or does not say.
    Undefined,
}

#[derive(Clone, Debug)]
pub struct Operand {
    pub kind: Kind,
    pub value: Number,
}

type Answer<T = Number> = Result<T, Stop>;

fn require(condition: bool, otherwise: Stop) -> Answer<()> {
    if condition { Ok(()) } else { Err(otherwise) }
}

/// What is printed for the operation. One with a single operand ignores `right`.
pub fn printed(
    language: Language,
    operation: Operation,
    left: &Operand,
    right: &Operand,
) -> Answer<String> {
    let (own, common) =
        (computing_kind(left.kind, left.kind), computing_kind(left.kind, right.kind));
    let widest = if language == Lucas { Kind::Big } else { Kind::Signed(64) };
    let has_calls = require(language != Lexor, Stop::Undefined);
    let (a, b) = (&left.value, &right.value);
    let number = match operation {
        Operation::Compare { order, negated } => {
            let truth = compare(common, a, b, order, negated).to_string();
            return Ok(if language == Lexor { truth.to_uppercase() } else { truth });
        }
        Operation::Binary(operator) => binary(language, operator, common, a, b),
        // The manual does not say what type a negated `unsigned long` has.
        Operation::Negate if own == Kind::Unsigned(64) => Err(Stop::Undefined),
        Operation::Negate => signed(own, a, |whole| -whole, |float| -float),
        Operation::Abs => has_calls.and(signed(own, a, BigInt::abs, f64::abs)),
        Operation::Floor => has_calls.and(round(widest, a, f64::floor)),
        Operation::Ceiling => has_calls.and(round(widest, a, f64::ceil)),
        Operation::SquareRoot if a.double().is_nan() => Err(Stop::Undefined),
        Operation::SquareRoot => has_calls
            .and(require(a.double() >= 0.0, Stop::RunTimeError))
            .map(|()| Number::Double(a.double().sqrt())),
        Operation::Cast(Kind::Unsigned(_)) => Err(Stop::Undefined),
        Operation::Cast(kind) => has_calls.and(convert(kind, a)),
        Operation::Store(kind) if kind.is_whole() && !left.kind.is_whole() => {
            require(language == Lucas, Stop::Undefined)?;
            require(a.double().fract() == 0.0, Stop::RunTimeError).and(convert(kind, a))
        }
        Operation::Store(kind) => convert(kind, a),
        Operation::StoreQuotient(kind) => {
            require(matches!(language, Square | Luseed) && kind.is_whole(), Stop::Undefined)?;
            let (Number::Whole(a), Number::Whole(b)) = (a, b) else { return Err(Stop::Undefined) };
            require(!b.is_zero(), Stop::RunTimeError)?;
            fit(common, a / b).and(fit(kind, a / b))
        }
    };
    Ok(number?.printed(language))
}

fn computing_kind(left: Kind, right: Kind) -> Kind {
    use Kind::{Big, Double, Float, Signed, Unsigned};
    match (left, right) {
        (Double, _) | (_, Double) => Double,
        (Float, _) | (_, Float) => Float,
        (Big, _) | (_, Big) | (Unsigned(64), Signed(_)) | (Signed(_), Unsigned(64)) => Big,
        (Unsigned(64), _) | (_, Unsigned(64)) => Unsigned(64),
        (Signed(..=32), Signed(..=32)) => Signed(32),
        _ => Signed(64),
    }
}

fn fit(kind: Kind, value: BigInt) -> Answer {
    require(kind.holds(&value), Stop::RunTimeError).map(|()| Number::Whole(value))
}

fn truncated(value: &Number) -> Answer<BigInt> {
    match value {
        Number::Whole(value) => Ok(value.clone()),
        _ => BigInt::from_f64(value.double().trunc()).ok_or(Stop::RunTimeError),
    }
}

fn convert(kind: Kind, value: &Number) -> Answer {
    match kind {
        Kind::Float => Ok(Number::Float(value.float())),
        Kind::Double => Ok(Number::Double(value.double())),
        _ => fit(kind, truncated(value)?),
    }
}

fn round(kind: Kind, value: &Number, direction: fn(f64) -> f64) -> Answer {
    match value {
        Number::Whole(_) => convert(kind, value),
        _ => convert(kind, &Number::Double(direction(value.double()))),
    }
}

/// An operation on the sign alone, which is exact at either width.
fn signed(
    kind: Kind,
    value: &Number,
    whole: fn(&BigInt) -> BigInt,
    float: fn(f64) -> f64,
) -> Answer {
    match value {
        Number::Whole(value) => fit(kind, whole(value)),
        _ => convert(kind, &Number::Double(float(value.double()))),
    }
}

fn compare(kind: Kind, a: &Number, b: &Number, order: Ordering, negated: bool) -> bool {
    let found = match (a, b) {
        (Number::Whole(a), Number::Whole(b)) => Some(a.cmp(b)),
        _ if kind == Kind::Float => a.float().partial_cmp(&b.float()),
        _ => a.double().partial_cmp(&b.double()),
    };
    // With a NaN, only "not equal" holds.
    found.map_or(negated && order.is_eq(), |found| (found == order) != negated)
}

fn binary(language: Language, operator: Binary, kind: Kind, a: &Number, b: &Number) -> Answer {
    use Binary::{Divide, FloorDivide, Max, Min, Power, Remainder};
    let floors = matches!(language, Square | Luseed);
    require(floors || operator != FloorDivide, Stop::Undefined)?;
    require(language != Lexor || !matches!(operator, Power | Min | Max), Stop::Undefined)?;
    // The manual does not say what type a power of `unsigned long` and a signed type has.
    require((language, operator, kind) != (Square, Power, Kind::Big), Stop::Undefined)?;
    match (a, b) {
        (Number::Whole(_), Number::Whole(_)) if operator == Divide && floors => {
            binary(language, Divide, Kind::Double, &Number::Double(a.double()), b)
        }
        (Number::Whole(a), Number::Whole(b)) => fit(kind, on_wholes(operator, floors, kind, a, b)?),
        _ if operator == FloorDivide && language == Luseed => {
            let [a, b] = [a, b].map(|operand| convert(Kind::Signed(64), operand));
            binary(language, FloorDivide, Kind::Signed(64), &a?, &b?)
        }
        _ => {
            let (a, b) = (convert(kind, a)?.double(), convert(kind, b)?.double());
            let divides = matches!(operator, Divide | Remainder | FloorDivide);
            require(!divides || b != 0.0, Stop::RunTimeError)?;
            // For the basic operators, rounding a double's result gives just what a float would.
            let result = convert(kind, &Number::Double(on_floats(operator, floors, a, b)?))?;
            if operator == FloorDivide {
                round(Kind::Signed(64), &result, f64::floor)
            } else {
                Ok(result)
            }
        }
    }
}

fn on_wholes(operator: Binary, floors: bool, kind: Kind, a: &BigInt, b: &BigInt) -> Answer<BigInt> {
    let divides = matches!(operator, Binary::Divide | Binary::Remainder | Binary::FloorDivide);
    require(!divides || !b.is_zero(), Stop::RunTimeError)?;
    Ok(match operator {
        Binary::Add => a + b,
        Binary::Subtract => a - b,
        Binary::Multiply => a * b,
        Binary::Divide => a / b,
        Binary::FloorDivide => a.div_floor(b),
        Binary::Remainder if floors => a.mod_floor(b),
        Binary::Remainder => a % b,
        Binary::Min => a.min(b).clone(),
        Binary::Max => a.max(b).clone(),
        Binary::Power if b.is_negative() => return Err(Stop::RunTimeError),
        Binary::Power => match b.to_u8() {
            Some(exponent) => a.pow(exponent.into()),
            None if a.bits() <= 1 => a.pow(2 + u32::from(b.is_odd())),
            // Such a power is beyond any fixed width, and a matter of memory otherwise.
            None if kind == Kind::Big => return Err(Stop::Undefined),
            None => return Err(Stop::RunTimeError),
        },
    })
}

fn on_floats(operator: Binary, floors: bool, a: f64, b: f64) -> Answer<f64> {
    let finite = require(a.is_finite() && b.is_finite(), Stop::Undefined);
    Ok(match operator {
        Binary::Add => a + b,
        Binary::Subtract => a - b,
        Binary::Multiply => a * b,
        Binary::Divide | Binary::FloorDivide => a / b,
        Binary::Remainder => match a % b {
            0.0 if floors => 0.0_f64.copysign(b),
            rest if floors && (rest < 0.0) != (b < 0.0) => rest + b,
            rest => rest,
        },
        Binary::Power => {
            finite?;
            require(!a.powf(b).is_nan() && (a != 0.0 || b >= 0.0), Stop::RunTimeError)?;
            a.powf(b)
        }
        Binary::Min | Binary::Max => {
            require(a < b || b < a, Stop::Undefined)?;
            if (a < b) == (operator == Binary::Min) { a } else { b }
        }
    })
}
