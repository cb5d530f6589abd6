//! Big integers: a machine word until that overflows, and then a heap object.
//!
//! Every operation is priced before it starts. Its result is charged to the heap first; a light one
//! changes an unshared operand in place; a heavy one runs where it can be abandoned.

use std::borrow::Cow;
use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};

use super::object::Ref;
use super::parse::unreadable;
use super::{Failure, Fallible, Heap, Runtime};
use crate::bignum;
use crate::vocab::layout::SMALLEST_WORD;
use crate::vocab::{Arithmetic, Fault, FloatTy, IntTy, Operand, Rounding, ShapeId, Tag};

/// From this size on, a product or a conversion to digits takes some tens of milliseconds.
const HEAVY_BITS: u64 = 1 << 20;

/// The divide-and-conquer algorithms hold about this many numbers of their result's size.
const WORKING_COPIES: usize = 4;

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
        if let Some(word) = as_word(&value) {
            return Ok(word);
        }
        let charged = bytes(value.bits());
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
    #[inline]
    pub(super) fn big(&mut self, op: Arithmetic, left: Operand, a: Big, b: Big) -> Fallible<Big> {
        if let Some((a, b)) = a.word().zip(b.word())
            && let Some(word @ SMALLEST_WORD..) = op.on_words(a, b)
        {
            return Ok(Big(word));
        }
        self.large(op, left, a, b)
    }

    #[inline(never)]
    fn large(&mut self, op: Arithmetic, left: Operand, a: Big, b: Big) -> Fallible<Big> {
        let consumed = a.object().filter(|_| left == Operand::Consumed);
        let right = b.value();
        let cost = Cost::of(op, &a.value(), &right)?;
        let result = match (cost, consumed) {
            // In `x * x` the one reference is lent as the right operand too.
            (Cost::Light { bits }, Some(object)) if object.is_unique() && a.0 != b.0 => {
                // SAFETY: a large big integer holds a `Large`, and nothing else refers to this one.
                let large = unsafe { &mut *object.payload::<Large>() };
                let Some(word) = self.in_place(op, large, &right, bits)? else { return Ok(a) };
                word
            }
            _ => self.afresh(op, &a.value(), &right, cost)?,
        };
        if let Some(object) = consumed {
            self.heap.release(object);
        }
        Ok(result)
    }

    /// Gives the result only if it has shrunk to a word. A failure leaves the operand as it was.
    fn in_place(
        &mut self,
        op: Arithmetic,
        left: &mut Large,
        right: &BigInt,
        bits: u64,
    ) -> Fallible<Option<Big>> {
        let growth = bytes(bits).saturating_sub(left.charged);
        self.heap.charge(growth)?;
        left.value = apply(op, Cow::Owned(std::mem::take(&mut left.value)), right);
        let charged = bytes(left.value.bits());
        self.heap.refund(left.charged + growth - charged);
        left.charged = charged;
        Ok(as_word(&left.value))
    }

    fn afresh(
        &mut self,
        op: Arithmetic,
        left: &BigInt,
        right: &BigInt,
        cost: Cost,
    ) -> Fallible<Big> {
        let (Cost::Light { bits } | Cost::Heavy { bits }) = cost;
        let value = if matches!(cost, Cost::Heavy { .. }) {
            self.heap.afford(bytes(bits).saturating_mul(WORKING_COPIES))?;
            let (left, right) = (left.clone(), right.clone());
            self.interruptibly(move || apply(op, Cow::Owned(left), &right))?
        } else {
            self.heap.afford(bytes(bits))?;
            apply(op, Cow::Borrowed(left), right)
        };
        self.heap.new_big(value)
    }

    pub(super) fn big_digits(&mut self, big: Big) -> Fallible<String> {
        let value = big.value();
        if value.bits() < HEAVY_BITS {
            return Ok(value.to_string());
        }
        self.heap.afford((value.bits() / 3) as usize + bytes(value.bits()) * WORKING_COPIES)?;
        let value = value.into_owned();
        self.interruptibly(move || value.to_string())
    }

    pub(super) fn parse_big(&mut self, text: &str) -> Fallible<Big> {
        let digits = text.trim();
        let bits = digits.len() as u64 * 10 / 3;
        let value = if bits < HEAVY_BITS {
            bignum::parse_decimal(digits)
        } else {
            self.heap.afford(digits.len() + bytes(bits) * WORKING_COPIES)?;
            let digits = digits.to_owned();
            self.interruptibly(move || bignum::parse_decimal(&digits))?
        };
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
        (FloatTy::F32, None) => bignum::to_f32(&big.value()).to_bits().into(),
        (FloatTy::F64, None) => bignum::to_f64(&big.value()).to_bits(),
    }
}

fn as_word(value: &BigInt) -> Option<Big> {
    value.to_i64().filter(|&word| word >= SMALLEST_WORD).map(Big)
}

fn bytes(bits: u64) -> usize {
    bits.div_ceil(64) as usize * 8
}

/// What an operation will take, with a bound on the size of its result.
#[derive(Clone, Copy)]
enum Cost {
    /// It ends within some tens of milliseconds, or is one pass over its operands.
    Light {
        bits: u64,
    },
    Heavy {
        bits: u64,
    },
}

impl Cost {
    /// Fails if the operation has no result.
    fn of(op: Arithmetic, left: &BigInt, right: &BigInt) -> Fallible<Self> {
        let (left_bits, right_bits) = (left.bits(), right.bits());
        // Multiplying costs about the longer length times the root of the shorter.
        let is_heavy = |one: u64, other: u64| {
            let (short, long) = (one.min(other), one.max(other));
            short > 64
                && long >= HEAVY_BITS
                && long.saturating_mul(short.isqrt()) >= HEAVY_BITS * HEAVY_BITS.isqrt()
        };
        let (bits, heavy) = match op {
            _ if op.divides() && right.is_zero() => return Err(Failure::zero_divisor()),
            Arithmetic::Add | Arithmetic::Subtract | Arithmetic::Min | Arithmetic::Max => {
                (left_bits.max(right_bits) + 1, false)
            }
            Arithmetic::Multiply => (left_bits + right_bits, is_heavy(left_bits, right_bits)),
            Arithmetic::Divide | Arithmetic::FloorDivide => {
                (left_bits, is_heavy(left_bits.saturating_sub(right_bits), right_bits))
            }
            Arithmetic::Remainder | Arithmetic::Modulo if right_bits <= 64 => (right_bits, false),
            Arithmetic::Remainder | Arithmetic::Modulo => (
                left_bits.max(right_bits),
                is_heavy(left_bits.saturating_sub(right_bits), right_bits),
            ),
            Arithmetic::Power if right.is_negative() => return Err(Failure::negative_exponent()),
            Arithmetic::Power => {
                let bits = bignum::power_bits(left, right.to_u64().unwrap_or(u64::MAX));
                (bits, bits >= HEAVY_BITS && left.trailing_zeros() != Some(left_bits - 1))
            }
        };
        Ok(if heavy { Self::Heavy { bits } } else { Self::Light { bits } })
    }
}

/// Carries out an operation that [`Cost::of`] has accepted.
fn apply(op: Arithmetic, left: Cow<BigInt>, right: &BigInt) -> BigInt {
    match op {
        Arithmetic::Add => bignum::add(left, right),
        Arithmetic::Subtract => bignum::subtract(left, right),
        Arithmetic::Multiply => bignum::multiply(left, right),
        Arithmetic::Divide => bignum::divide(left, right),
        Arithmetic::Remainder => bignum::remainder(left, right),
        Arithmetic::FloorDivide => left.div_floor(right),
        Arithmetic::Modulo => left.mod_floor(right),
        Arithmetic::Power => bignum::power(&left, right),
        Arithmetic::Min => left.min(Cow::Borrowed(right)).into_owned(),
        Arithmetic::Max => left.max(Cow::Borrowed(right)).into_owned(),
    }
}
