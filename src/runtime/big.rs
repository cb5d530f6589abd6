//! Big integers: a machine word until that overflows, and then a heap object.

use std::borrow::Cow;
use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};

use super::object::Ref;
use super::parse::{integer_syntax, unreadable};
use super::{Failure, Fallible, Heap, Runtime, number};
use crate::vocab::layout::SMALLEST_WORD;
use crate::vocab::{Arithmetic, Fault, FloatTy, IntTy, Operand, Rounding, ShapeId, Tag};

/// A live big integer, encoded as [`layout`](crate::vocab::layout) describes. A value that can be
/// a word always is one.
#[derive(Clone, Copy)]
pub(super) struct Big(i64);

struct Large {
    value: BigInt,
    /// What the heap has been charged for the digits.
    charged: usize,
}

impl Big {
    #[inline]
    pub fn from_bits(bits: u64) -> Self {
        Self(bits as i64)
    }

    #[inline]
    pub fn bits(self) -> u64 {
        self.0 as u64
    }

    #[inline]
    pub fn object(self) -> Option<Ref> {
        if self.0 < SMALLEST_WORD { Ref::from_bits((self.0 ^ i64::MIN) as u64) } else { None }
    }

    fn word(self) -> Option<i64> {
        (self.0 >= SMALLEST_WORD).then_some(self.0)
    }

    pub fn value(&self) -> Cow<'_, BigInt> {
        match self.object() {
            // SAFETY: a live big integer holds a `Large`, which changes only once it is consumed.
            Some(object) => Cow::Borrowed(unsafe { &(*object.payload::<Large>()).value }),
            None => Cow::Owned(self.0.into()),
        }
    }

    pub fn compare(self, other: Self) -> Ordering {
        match (self.word(), other.word()) {
            (Some(a), Some(b)) => a.cmp(&b),
            _ => self.value().cmp(&other.value()),
        }
    }

    /// A short form, for a message.
    pub fn describe(self) -> String {
        match self.value().bits() {
            ..200 => self.value().to_string(),
            bits => format!("of about {:.0} digits", bits as f64 * std::f64::consts::LOG10_2),
        }
    }
}

impl Heap<'_> {
    pub(super) fn new_big(&mut self, value: BigInt) -> Fallible<Big> {
        if let Some(word @ SMALLEST_WORD..) = value.to_i64() {
            return Ok(Big(word));
        }
        let charged = value.bits().div_ceil(8) as usize;
        self.charge(charged)?;
        let object = self.new_boxed(ShapeId::BIG, Large { value, charged });
        object
            .inspect_err(|_| self.refund(charged))
            .map(|object| Big(object.bits() as i64 ^ i64::MIN))
    }

    pub(super) fn free_big(&mut self, object: Ref) {
        // SAFETY: an object of this shape holds a `Large`, and this one has no references left.
        let large = unsafe { self.unbox::<Large>(object) };
        self.refund(large.charged);
    }
}

impl Runtime<'_> {
    pub(super) fn big(&mut self, op: Arithmetic, left: Operand, a: Big, b: Big) -> Fallible<Big> {
        if let Some((a, b)) = a.word().zip(b.word())
            && let Some(word @ SMALLEST_WORD..) = number::signed(op, a, b)
        {
            return Ok(Big(word));
        }
        let result = self.large(op, &a.value(), &b.value())?;
        let result = self.heap.new_big(result)?;
        if let (Operand::Consumed, Some(object)) = (left, a.object()) {
            self.heap.release(object);
        }
        Ok(result)
    }

    fn large(&mut self, op: Arithmetic, a: &BigInt, b: &BigInt) -> Fallible<BigInt> {
        self.heap.afford(((a.bits() + b.bits()) / 8) as usize)?;
        Ok(match op {
            _ if op.divides() && b.is_zero() => return Err(Failure::zero_divisor()),
            Arithmetic::Add => a + b,
            Arithmetic::Subtract => a - b,
            Arithmetic::Multiply => a * b,
            Arithmetic::Divide => a / b,
            Arithmetic::Remainder => a % b,
            Arithmetic::FloorDivide => a.div_floor(b),
            Arithmetic::Modulo => a.mod_floor(b),
            Arithmetic::Power if b.is_negative() => return Err(Failure::negative_exponent()),
            Arithmetic::Power if a.bits() <= 1 => a.pow(2 + u32::from(b.is_odd())),
            Arithmetic::Power => {
                let exponent = b.to_u32().unwrap_or(u32::MAX);
                self.heap
                    .afford((a.bits() as f64 * b.to_f64().unwrap_or(f64::MAX) / 8.0) as usize)?;
                a.pow(exponent)
            }
            Arithmetic::Min => a.min(b).clone(),
            Arithmetic::Max => a.max(b).clone(),
        })
    }

    pub(super) fn big_digits(&mut self, big: Big) -> Fallible<String> {
        self.heap.afford((big.value().bits() / 3) as usize)?;
        Ok(big.value().to_string())
    }

    pub(super) fn parse_big(&mut self, text: &str) -> Fallible<Big> {
        let value = integer_syntax(text).and_then(|digits| digits.parse().ok());
        let name = (self.style.kind_name)(Tag::Big);
        self.heap.new_big(value.ok_or_else(|| unreadable(text, name, "a whole number"))?)
    }

    pub(super) fn big_of_int(&mut self, bits: u64, ty: IntTy) -> Fallible<Big> {
        self.heap.new_big(ty.value_of(bits).into())
    }

    pub(super) fn big_of_float(&mut self, value: f64, rounding: Rounding) -> Fallible<Big> {
        let whole = self.whole(value, rounding, (self.style.kind_name)(Tag::Big))?;
        self.heap.new_big(BigInt::from_f64(whole).unwrap_or_default())
    }

    pub(super) fn int_of_big(&self, big: Big, to: IntTy) -> Fallible<u64> {
        let value = big.word().map(i128::from).or_else(|| big.value().to_i128());
        let fitting = value.filter(|&value| to.holds(value)).map(|value| value as u64);
        fitting.ok_or_else(|| self.fault(Fault::DoesNotFit { from: Tag::Big, to }, big.bits(), 0))
    }
}

pub(super) fn float_of_big(big: Big, width: FloatTy) -> u64 {
    match (width, big.word()) {
        (FloatTy::F32, Some(word)) => (word as f32).to_bits().into(),
        (FloatTy::F64, Some(word)) => (word as f64).to_bits(),
        (FloatTy::F32, None) => big.value().to_f32().unwrap_or_default().to_bits().into(),
        (FloatTy::F64, None) => big.value().to_f64().unwrap_or_default().to_bits(),
    }
}
