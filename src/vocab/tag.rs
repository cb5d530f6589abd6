//! The run-time kind of a value whose type is not known statically.

use super::FloatTy;

/// Says how to read the 64 bits beside it. Zeroed memory reads as `Null`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[repr(u8)]
pub enum Tag {
    Null,
    /// A field that has not been assigned yet.
    Absent,
    Bool,
    Char,
    Int,
    /// An unsigned 64-bit integer.
    Unsigned,
    F32,
    F64,
    Big,
    // From here on the bits are a counted pointer.
    Str,
    Formula,
    List,
    Object,
}

impl Tag {
    pub const ALL: [Self; 13] = [
        Self::Null,
        Self::Absent,
        Self::Bool,
        Self::Char,
        Self::Int,
        Self::Unsigned,
        Self::F32,
        Self::F64,
        Self::Big,
        Self::Str,
        Self::Formula,
        Self::List,
        Self::Object,
    ];

    /// The tag that a register holds.
    pub const fn from_bits(bits: u64) -> Self {
        Self::ALL[bits as usize]
    }

    pub const fn of_float(width: FloatTy) -> Self {
        match width {
            FloatTy::F32 => Self::F32,
            FloatTy::F64 => Self::F64,
        }
    }

    pub const fn is_pointer(self) -> bool {
        self as u8 >= Self::Str as u8
    }
}

/// A set of tags.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Kinds(u16);

impl Kinds {
    pub const NONE: Self = Self(0);

    pub const fn of(tag: Tag) -> Self {
        Self(1 << tag as u8)
    }

    pub const fn with(self, tag: Tag) -> Self {
        self.union(Self::of(tag))
    }

    pub const fn without(self, tag: Tag) -> Self {
        Self(self.0 & !Self::of(tag).0)
    }

    pub const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub const fn intersection(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub const fn difference(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub const fn contains(self, tag: Tag) -> bool {
        self.0 & Self::of(tag).0 != 0
    }

    pub fn iter(self) -> impl Iterator<Item = Tag> {
        let mut rest = self.0;
        std::iter::from_fn(move || {
            let lowest = *Tag::ALL.get(rest.trailing_zeros() as usize)?;
            rest &= rest - 1;
            Some(lowest)
        })
    }

    /// The one tag in the set, if there is exactly one.
    pub fn single(self) -> Option<Tag> {
        self.iter().next().filter(|_| self.0.is_power_of_two())
    }
}

impl FromIterator<Tag> for Kinds {
    fn from_iter<I: IntoIterator<Item = Tag>>(tags: I) -> Self {
        tags.into_iter().fold(Self::NONE, Self::with)
    }
}

impl std::fmt::Debug for Kinds {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
