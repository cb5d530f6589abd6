//! Equality of contents, for values of any kind, however deep or circular.

use rustc_hash::FxHashSet;

use super::big::Big;
use super::object::Ref;
use super::text::Text;
use super::value::{Value, char_of};
use super::{Fallible, Runtime};
use crate::vocab::{Semantics, Shape, Tag};

/// Two lists or instances of one size, and how many of their parts are known to be equal.
struct Pair(Ref, Ref, usize);

impl Runtime<'_> {
    pub(super) fn equal(&self, mut a: Value, mut b: Value) -> Fallible<bool> {
        let mut open: Vec<Pair> = Vec::new();
        // A pair that is met again is either equal or already being compared.
        let mut seen = FxHashSet::default();
        loop {
            match self.parts_to_compare(a, b) {
                Err(false) => return self.poll().map(|()| false),
                Ok(pair) if open.is_empty() || seen.insert((pair.0, pair.1)) => open.push(pair),
                _ => {}
            }
            (a, b) = loop {
                let Some(Pair(left, right, index)) = open.last_mut() else { return Ok(true) };
                *index += 1;
                match self.part(*left, *index - 1).zip(self.part(*right, *index - 1)) {
                    Some(parts) => break parts,
                    None => open.pop(),
                };
            };
            self.poll()?;
        }
    }

    /// The containers whose parts decide, or else the answer.
    fn parts_to_compare(&self, a: Value, b: Value) -> Result<Pair, bool> {
        if a.is_null() || b.is_null() {
            return Err(a.is_null() && b.is_null());
        }
        match (a.tag, b.tag, a.object().zip(b.object())) {
            (Tag::List, Tag::List, Some((a, b))) => {
                let same_length = self.heap.list(a).length() == self.heap.list(b).length();
                same_length.then_some(Pair(a, b, 0)).ok_or(false)
            }
            (Tag::Object, Tag::Object, Some((a, b))) => {
                match self.heap.class(a.shape()).semantics {
                    Semantics::Value if a.shape() == b.shape() => Ok(Pair(a, b, 0)),
                    _ => Err(a == b),
                }
            }
            _ => Err(self.scalars_equal(a, b)),
        }
    }

    fn scalars_equal(&self, a: Value, b: Value) -> bool {
        let (a, b) = if a.tag <= b.tag { (a, b) } else { (b, a) };
        match (a.tag, b.tag) {
            (Tag::Str, Tag::Str) => {
                Text::from_bits(a.bits).as_str() == Text::from_bits(b.bits).as_str()
            }
            (Tag::Char, Tag::Str) => Text::from_bits(b.bits).as_str().chars().eq([char_of(a.bits)]),
            (Tag::Big, Tag::Big) => Big::from_bits(a.bits).compare(Big::from_bits(b.bits)).is_eq(),
            (Tag::Formula, Tag::Formula) => self.formulas_equal(a.bits, b.bits),
            (Tag::Int, Tag::F32 | Tag::F64) => b.as_float() == Some(a.bits as i64 as f64),
            (Tag::F32 | Tag::F64, _) => a.as_float() == b.as_float(),
            _ => a.tag == b.tag && a.bits == b.bits,
        }
    }

    /// An element of a list or a field of an instance.
    pub(super) fn part(&self, container: Ref, index: usize) -> Option<Value> {
        match &self.heap.shapes[container.shape()] {
            Shape::Class(class) => class.fields.get(index).map(|&field| container.field(field)),
            _ => {
                let list = self.heap.list(container);
                (index < list.length()).then(|| list.get(index))
            }
        }
    }

    /// The index of the first element that equals the value.
    pub(super) fn search(&self, list: Ref, wanted: Value) -> Fallible<Option<usize>> {
        let list = self.heap.list(list);
        if matches!(wanted.tag, Tag::Bool | Tag::Char | Tag::Int) {
            let is_wanted = |value: Value| value.bits == wanted.bits && value.tag == wanted.tag;
            for mut cells in list.stretches() {
                if let Some(index) = cells.find(|&index| is_wanted(list.get(index))) {
                    return Ok(Some(index));
                }
                self.poll()?;
            }
            return Ok(None);
        }
        for (index, value) in list.values().enumerate() {
            if self.equal(value, wanted)? {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }
}
