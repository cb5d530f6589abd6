//! What the heap needs to know about a program's lists and classes.

use super::{Semantics, Tag};

index_vec::define_index_type! {
    /// Stands in every heap object's header.
    pub struct ShapeId = u32;
}

index_vec::define_index_type! {
    /// A place in the source where something can fail.
    pub struct Site = u32;
}

/// How a value is stored in a list or a field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cell {
    /// Always of this kind, or a null list or object.
    Plain(Tag),
    Int32,
    /// A scalar of this kind, or null, which is stored as [`Cell::VACANT`]. Only an integer can
    /// have those bits itself, so only a list of integers has tags too, and they are looked at only
    /// for a cell that reads `VACANT`.
    Optional(Tag),
    /// A list keeps a byte of tag for each cell, after the cells. An object keeps a word of tag,
    /// and the bits in the next.
    Any,
}

/// The size of a cell. Narrow cells are sign-extended when read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Width {
    Byte = 1,
    Half = 4,
    Word = 8,
}

impl Cell {
    /// Fits a byte, is no boolean or character, and as a float of either width is a NaN that
    /// arithmetic never makes.
    pub const VACANT: i64 = -117;

    pub const fn width(self) -> Width {
        match self {
            Self::Plain(tag) | Self::Optional(tag) => match tag {
                Tag::Bool => Width::Byte,
                Tag::Char | Tag::F32 => Width::Half,
                _ => Width::Word,
            },
            Self::Int32 => Width::Half,
            Self::Any => Width::Word,
        }
    }

    pub const fn has_tags(self) -> bool {
        matches!(self, Self::Any | Self::Optional(Tag::Int))
    }

    /// Whether the cell may own a heap object.
    pub const fn is_counted(self) -> bool {
        match self {
            Self::Plain(tag) => tag.is_pointer() || matches!(tag, Tag::Big),
            Self::Any => true,
            Self::Int32 | Self::Optional(_) => false,
        }
    }

    /// How many words it takes in an object.
    pub const fn slots(self) -> usize {
        if matches!(self, Self::Any) { 2 } else { 1 }
    }
}

/// The layout of a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ListKind {
    pub cell: Cell,
    pub semantics: Semantics,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Not an object: memory waiting on a free list.
    Free,
    Text,
    Big,
    Formula,
    /// An error that has been caught.
    Error,
    /// The cells of growable lists. Its count is of the lists that share them.
    Cells,
    List {
        kind: ListKind,
        label: u8,
    },
    Class(ClassShape),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClassShape {
    pub name: String,
    /// Each field's first slot, and how it is stored.
    pub fields: Vec<(usize, Cell)>,
    pub slots: usize,
    pub semantics: Semantics,
}

impl Shape {
    /// Every table of shapes begins with these, and goes on with the classes in order.
    pub const BUILT_IN: [Self; 6] =
        [Self::Free, Self::Text, Self::Big, Self::Formula, Self::Error, Self::Cells];
}

impl ShapeId {
    pub const FREE: Self = Self::from_raw_unchecked(0);
    pub const TEXT: Self = Self::from_raw_unchecked(1);
    pub const BIG: Self = Self::from_raw_unchecked(2);
    pub const FORMULA: Self = Self::from_raw_unchecked(3);
    pub const ERROR: Self = Self::from_raw_unchecked(4);
    pub const CELLS: Self = Self::from_raw_unchecked(5);
    pub const FIRST_CLASS: Self = Self::from_raw_unchecked(6);
}
