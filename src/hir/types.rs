//! The types of the typed tree.

use std::sync::Arc;

use crate::vocab::{FloatTy, IntTy, Kinds, OperandType, Semantics, Tag};

/// A static type. Each has a zero: 0, false, NUL, the empty string, the formula 0, or null.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Bool,
    Char,
    Int(IntTy),
    Float(FloatTy),
    /// An integer of any size. Arithmetic whose operands bound it within a machine word, such as
    /// a converted `I32` plus a constant, is lowered to plain machine arithmetic.
    Big,
    Str,
    Formula,
    /// Several values side by side in registers: a model, several results, or none. It cannot be
    /// an element of a list or a field of an object. A front end refuses one whose
    /// [`width`](Self::width) passes [`MAX_WIDTH`](Self::MAX_WIDTH).
    Record(Arc<[Type]>),
    /// A reference to a list, or null.
    List(Arc<ListType>),
    /// A reference to an object of any class, or null.
    Object,
    /// A tag and 64 bits, in two registers. It may hold `Null`, `Absent`, `Bool`, `Char`, `Int`
    /// (an `I64`), `F32`, `F64`, `Str`, `List` or `Object`. A list of `Null` and one scalar kind
    /// is stored as compactly as a list of that scalar.
    Dyn(Kinds),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ListType {
    pub element: Type,
    pub semantics: Semantics,
}

impl Type {
    pub const I32: Self = Self::Int(IntTy::I32);
    pub const I64: Self = Self::Int(IntTy::I64);
    pub const F32: Self = Self::Float(FloatTy::F32);
    pub const F64: Self = Self::Float(FloatTy::F64);

    /// The most registers that one value may take.
    pub const MAX_WIDTH: usize = 1024;

    /// The type of no value.
    pub fn void() -> Self {
        Self::Record(Arc::default())
    }

    pub fn is_void(&self) -> bool {
        matches!(self, Self::Record(members) if members.is_empty())
    }

    pub fn list(element: Self, semantics: Semantics) -> Self {
        Self::List(Arc::new(ListType { element, semantics }))
    }

    /// The usual type of a scalar of this kind: the inverse of [`tag`](Self::tag). Any other kind is
    /// given a pointer.
    pub fn of_kind(tag: Tag) -> Self {
        match tag {
            Tag::Bool => Self::Bool,
            Tag::Char => Self::Char,
            Tag::Int => Self::I64,
            Tag::Unsigned => Self::Int(IntTy::U64),
            Tag::F32 => Self::F32,
            Tag::F64 => Self::F64,
            Tag::Big => Self::Big,
            Tag::Str => Self::Str,
            Tag::Formula => Self::Formula,
            Tag::Null | Tag::Absent | Tag::List | Tag::Object => Self::Object,
        }
    }

    /// How many registers a value takes.
    pub fn width(&self) -> usize {
        match self {
            Self::Record(members) => members.iter().map(Self::width).sum(),
            Self::Dyn(_) => 2,
            _ => 1,
        }
    }

    /// The tag of every value of this type, null aside. A record or a `Dyn` has none.
    pub fn tag(&self) -> Option<Tag> {
        Some(match self {
            Self::Bool => Tag::Bool,
            Self::Char => Tag::Char,
            Self::Int(IntTy::U64) => Tag::Unsigned,
            Self::Int(_) => Tag::Int,
            Self::Float(width) => Tag::of_float(*width),
            Self::Big => Tag::Big,
            Self::Str => Tag::Str,
            Self::Formula => Tag::Formula,
            Self::List(_) => Tag::List,
            Self::Object => Tag::Object,
            Self::Record(_) | Self::Dyn(_) => return None,
        })
    }
}

impl From<OperandType> for Type {
    fn from(operand: OperandType) -> Self {
        match operand {
            OperandType::Bool => Self::Bool,
            OperandType::Char => Self::Char,
            OperandType::Int(ty) => Self::Int(ty),
            OperandType::Float(width) => Self::Float(width),
            OperandType::Big => Self::Big,
            OperandType::Str => Self::Str,
            OperandType::Formula => Self::Formula,
            OperandType::Bits => Self::I64,
        }
    }
}
