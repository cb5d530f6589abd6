//! Big integers: a machine word until that overflows, and then a heap object.
//!
//! Every operation is priced before it starts. Its result is charged to the heap first; a light one
//! changes an unshared operand in place; a heavy one is done in pieces, with polls between them.

use std::borrow::Cow;
use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};

use super::big_operator::{Cost, HEAVY_BITS, apply, apply_long, apply_wide};
use super::object::Ref;
use super::parse::unreadable;
use super::{Fallible, Heap, Runtime};
use crate::bignum::{self, Piecewise, Stopped};
use crate::vocab::layout::SMALLEST_WORD;
use crate::vocab::{Arithmetic, Fault, FloatTy, IntTy, Ownership, Rounding, ShapeId, Tag};

/// The divide-and-conquer algorithms hold about this many numbers of their result's size.
pub(super) const WORKING_COPIES: usize = 4;

/// A live big integer, encoded as [`layout`](crate::vocab::layout) describes. A value that can be
/// a word always is one.
#[derive(Clone, Copy)]
pub(super) struct Big(i64);

enum Large {
    /// An `i128`. The product of two words, on its way to being reduced, is by far the commonest
    /// large value, and this way it needs no memory beyond its object.
    Wide([u8; 16]),
    Long(Long),
}

struct Long {
    value: BigInt,
    /// A factor that `value` has yet to be multiplied by. A run of small factors is gathered here
    /// until it fills a word or the number is read, so that they cost one pass over the digits.
    pending: u64,
    /// What the heap has been charged for the digits.
    charged: usize,
}

impl Long {
    fn settle(&mut self) {
        self.value *= std::mem::replace(&mut self.pending, 1);
    }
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

    pub fn word(self) -> Option<i64> {
        (self.0 >= SMALLEST_WORD).then_some(self.0)
    }

    /// The heap's part, with no factor pending.
    fn large(&self) -> Option<&Large> {
        let large = self.object()?.payload::<Large>();
        // SAFETY: a live big integer holds a `Large`. It is lent only once it is settled, and after
        // that it changes only when it is consumed.
        unsafe {
            if matches!(&*large, Large::Long(long) if long.pending != 1)
                && let Large::Long(long) = &mut *large
            {
                long.settle();
            }
            Some(&*large)
        }
    }

    /// The value, unless it is stored as digits.
    pub fn wide(self) -> Option<i128> {
        match self.large() {
            None => Some(self.0.into()),
            Some(Large::Wide(bytes)) => Some(i128::from_ne_bytes(*bytes)),
            Some(Large::Long(_)) => None,
        }
    }

    pub fn value(&self) -> Cow<'_, BigInt> {
        match self.large() {
            None => Cow::Owned(self.0.into()),
            Some(Large::Wide(bytes)) => Cow::Owned(i128::from_ne_bytes(*bytes).into()),
            Some(Large::Long(long)) => Cow::Borrowed(&long.value),
        }
    }

    pub fn compare(self, other: Self) -> Ordering {
        match self.wide().zip(other.wide()) {
            Some((a, b)) => a.cmp(&b),
            None => self.value().cmp(&other.value()),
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
        if let Some(wide) = value.to_i128() {
            return self.new_wide(wide);
        }
        let charged = bytes(value.bits());
        self.charge(charged)?;
        self.new_large(Large::Long(Long { value, pending: 1, charged }))
            .inspect_err(|_| self.refund(charged))
    }

    pub(super) fn new_wide(&mut self, value: i128) -> Fallible<Big> {
        match i64::try_from(value) {
            Ok(word @ SMALLEST_WORD..) => Ok(Big(word)),
            _ => self.new_large(Large::Wide(value.to_ne_bytes())),
        }
    }

    fn new_large(&mut self, large: Large) -> Fallible<Big> {
        Ok(Big(self.new_boxed(ShapeId::BIG, large)?.bits() as i64 ^ i64::MIN))
    }

    pub(super) fn free_big(&mut self, object: Ref) {
        // SAFETY: an object of this shape holds a `Large`, and this one has no references left.
        if let Large::Long(long) = unsafe { self.unbox::<Large>(object) } {
            self.refund(long.charged);
        }
    }
}

impl Runtime<'_> {
    #[inline]
    pub(super) fn big(&mut self, op: Arithmetic, left: Ownership, a: Big, b: Big) -> Fallible<Big> {
        if let Some((a, b)) = a.word().zip(b.word())
            && let Some(word @ SMALLEST_WORD..) = op.on_words(a, b)
        {
            return Ok(Big(word));
        }
        self.large(op, left, a, b)
    }

    #[inline(never)]
    fn large(&mut self, op: Arithmetic, left: Ownership, a: Big, b: Big) -> Fallible<Big> {
        let consumed = a.object().filter(|_| left == Ownership::Consumed);
        let unshared = consumed.filter(|object| object.is_unique() && a.0 != b.0);
        if let (Arithmetic::Multiply, Some(object), Some(factor @ 1..)) = (op, unshared, b.word())
            // SAFETY: the object holds a `Large`, and nothing else refers to it.
            && let Large::Long(long) = unsafe { &mut *object.payload::<Large>() }
        {
            return self.multiply_later(long, factor as u64).map(|()| a);
        }
        let result = match a.wide().zip(b.wide()).and_then(|(a, b)| apply_wide(op, a, b)) {
            Some(wide) => self.heap.new_wide(wide)?,
            None => {
                self.poll()?;
                let right = b.value();
                let cost = Cost::of(op, &a.value(), &right)?;
                // SAFETY: the object holds a `Large`, and nothing else refers to it.
                match (cost, unshared.map(|object| unsafe { &mut *object.payload::<Large>() })) {
                    (Cost::Light { bits }, Some(Large::Long(long))) => {
                        let Some(word) = self.in_place(op, long, &right, bits)? else {
                            return Ok(a);
                        };
                        word
                    }
                    _ => self.afresh(op, &a.value(), &right, cost)?,
                }
            }
        };
        if let Some(object) = consumed {
            self.heap.release(object);
        }
        Ok(result)
    }

    fn multiply_later(&mut self, long: &mut Long, factor: u64) -> Fallible<()> {
        if long.pending == 1 || long.pending.checked_mul(factor).is_none() {
            // Each word of factors makes the number at most a word longer.
            let growth = (bytes(long.value.bits()) + 16).saturating_sub(long.charged);
            self.heap.charge(growth)?;
            long.charged += growth;
            long.settle();
        }
        long.pending *= factor;
        Ok(())
    }

    /// Gives the result only if it has shrunk to a word. A failure leaves the operand as it was.
    fn in_place(
        &mut self,
        op: Arithmetic,
        left: &mut Long,
        right: &BigInt,
        bits: u64,
    ) -> Fallible<Option<Big>> {
        let growth = bytes(bits).saturating_sub(left.charged);
        self.heap.charge(growth)?;
        left.value = apply(op, Cow::Owned(std::mem::take(&mut left.value)), right);
        let charged = bytes(left.value.bits());
        self.heap.refund(left.charged + growth - charged);
        left.charged = charged;
        Ok(left.value.to_i64().filter(|&word| word >= SMALLEST_WORD).map(Big))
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
            self.piecewise(|long| apply_long(long, op, left, right))?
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
        self.piecewise(|long| long.to_decimal(&value))
    }

    /// Does long work, which fails if the program is to stop.
    pub(super) fn piecewise<T>(
        &self,
        work: impl FnOnce(Piecewise<'_>) -> Result<T, Stopped>,
    ) -> Fallible<T> {
        let must_stop = || self.monitor.must_stop();
        work(Piecewise::new(&must_stop)).map_err(|Stopped| self.monitor.take_stop())
    }

    pub(super) fn parse_big(&mut self, text: &str) -> Fallible<Big> {
        if let Ok(word) = text.trim().parse::<i64>() {
            return self.heap.new_wide(word.into());
        }
        let name = (self.style.kind_name)(Tag::Big);
        let (sign, digits) = bignum::decimal_digits(text.trim())
            .ok_or_else(|| unreadable(text, name, "a whole number"))?;
        let bits = digits.len() as u64 * 10 / 3;
        if bits >= HEAVY_BITS {
            self.heap.afford(bytes(bits) * WORKING_COPIES)?;
        }
        let (_, magnitude) = self.piecewise(|long| long.parse_digits(digits))?.into_parts();
        self.heap.new_big(BigInt::from_biguint(sign, magnitude))
    }

    pub(super) fn big_of_int(&mut self, bits: u64, ty: IntTy) -> Fallible<Big> {
        self.heap.new_wide(ty.value_of(bits))
    }

    pub(super) fn big_of_float(&mut self, value: f64, rounding: Rounding) -> Fallible<Big> {
        let whole = self.whole(value, rounding, (self.style.kind_name)(Tag::Big))?;
        self.heap.new_big(BigInt::from_f64(whole).unwrap_or_default())
    }

    pub(super) fn int_of_big(&self, big: Big, to: IntTy) -> Fallible<u64> {
        let value = big.wide().or_else(|| big.value().to_i128());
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

pub(super) fn bytes(bits: u64) -> usize {
    bits.div_ceil(64) as usize * 8
}
