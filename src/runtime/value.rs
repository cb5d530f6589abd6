//! A value of any kind, for the operations that work on all: printing, comparing, copying.

use super::big::Big;
use super::object::Ref;
use crate::vocab::Tag;

/// A tag, and bits that are a live value of that kind. Of an `F32`, only the low half counts; of
/// `Null` and `Absent`, nothing.
#[derive(Clone, Copy, Debug)]
pub(super) struct Value {
    pub tag: Tag,
    pub bits: u64,
}

impl Value {
    #[inline]
    pub fn new(tag: Tag, bits: u64) -> Self {
        Self { tag, bits }
    }

    /// From two registers.
    #[inline]
    pub fn from_bits(tag: u64, bits: u64) -> Self {
        Self::new(Tag::from_bits(tag), bits)
    }

    /// The heap object that the value refers to, if it refers to one.
    #[inline]
    pub fn object(self) -> Option<Ref> {
        match self.tag {
            Tag::Big => Big::from_bits(self.bits).object(),
            tag if tag.is_pointer() => Ref::from_bits(self.bits),
            _ => None,
        }
    }

    pub fn is_null(self) -> bool {
        match self.tag {
            Tag::Null | Tag::Absent => true,
            Tag::List | Tag::Object => self.bits == 0,
            _ => false,
        }
    }

    #[inline]
    pub fn retain(self) -> Self {
        self.object().map(Ref::retain);
        self
    }

    /// A float of either width.
    pub fn as_float(self) -> Option<f64> {
        match self.tag {
            Tag::F32 => Some(f32::from_bits(self.bits as u32).into()),
            Tag::F64 => Some(f64::from_bits(self.bits)),
            _ => None,
        }
    }
}

/// The character in a register.
pub(super) fn char_of(bits: u64) -> char {
    char::from_u32(bits as u32).unwrap_or(char::REPLACEMENT_CHARACTER)
}
