//! What a built-in function takes and gives, in terms that hold in every language.

use crate::vocab::{Kinds, Tag};

/// The values that a parameter takes.
#[derive(Clone, Copy, Debug)]
pub struct Takes {
    pub kinds: Kinds,
    /// The same in words, for an error.
    pub described: &'static str,
    pub conversion: Conversion,
}

/// What happens to an argument before the call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Conversion {
    None,
    /// To the type of this kind: any integer to a 64-bit one, a number to a float, a character to text.
    To(Tag),
    /// All such arguments are brought to one type, as the operands of `+` are.
    Operand,
}

/// The type of a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gives {
    /// A boolean, a character, a 64-bit float or text. `Null` stands for no value.
    Kind(Tag),
    /// The language's widest integer.
    Integer,
    /// The integer in which the language counts elements.
    Count,
    /// A new list of this kind.
    ListOf(Tag),
    /// That of the argument at this index, once converted. A list is a new one.
    Like(usize),
}

impl Takes {
    pub const NUMBER: Self = Self {
        kinds: Kinds::of(Tag::Int).with(Tag::Unsigned).with(Tag::Big).with(Tag::F32).with(Tag::F64),
        described: "a number",
        conversion: Conversion::None,
    };
    pub const DOUBLE: Self = Self { conversion: Conversion::To(Tag::F64), ..Self::NUMBER };
    pub const OPERAND: Self = Self { conversion: Conversion::Operand, ..Self::NUMBER };
    pub const INTEGER: Self = Self {
        kinds: Kinds::of(Tag::Int).with(Tag::Unsigned).with(Tag::Big),
        described: "an integer",
        conversion: Conversion::None,
    };
    pub const INTEGER_OPERAND: Self = Self { conversion: Conversion::Operand, ..Self::INTEGER };
    pub const CONDITION: Self = Self {
        kinds: Kinds::of(Tag::Bool),
        described: "a condition",
        conversion: Conversion::None,
    };
    pub const TEXT_OR_CHAR: Self = Self {
        kinds: Kinds::of(Tag::Str).with(Tag::Char),
        described: "text",
        conversion: Conversion::None,
    };
    pub const TEXT: Self = Self { conversion: Conversion::To(Tag::Str), ..Self::TEXT_OR_CHAR };
    pub const LIST: Self = Self {
        kinds: Kinds::of(Tag::List),
        described: "something that has elements",
        conversion: Conversion::None,
    };
    /// Whatever can be printed.
    pub const VALUE: Self = Self {
        kinds: Self::NUMBER
            .kinds
            .union(Self::TEXT.kinds)
            .with(Tag::Null)
            .with(Tag::Bool)
            .with(Tag::Formula)
            .with(Tag::List)
            .with(Tag::Object),
        described: "one value",
        conversion: Conversion::None,
    };
    pub const SEQUENCE: Self = Self {
        kinds: Kinds::of(Tag::Str).with(Tag::List),
        described: "text, or something that has elements",
        conversion: Conversion::None,
    };
}
