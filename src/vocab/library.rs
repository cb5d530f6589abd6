//! The routines behind the built-in functions.
//!
//! The code for a call checks each argument that it can before it comes here, so most of these cannot
//! fail for what they are given. Positions count characters from zero.

use super::routine::Signature;
use super::{Effects, FloatTy, IntTy, OperandType};

/// The first words of global memory hold the state of the random number generator. There, compiled code
/// can advance it with plain loads and stores.
pub const GENERATOR_WORDS: usize = 4;

/// An integer type, or with none, big integers.
pub type Whole = Option<IntTy>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LibraryRoutine {
    /// `(y, x)`
    Atan2,
    Hypot,
    /// `(number, decimals)`, where the number prints at this width.
    RoundTo(FloatTy),
    Gcd(Whole),
    Lcm(Whole),
    Isqrt(Whole),
    /// `(base, exponent, modulus)`
    Powmod(Whole),
    Ratio,

    /// The generator's next output.
    RandomWord,
    /// `(low, high, word)`, given the first word that it needs.
    RandomBetween,
    RandomBigBetween,
    Seed,
    Clock,
    ArgumentCount,
    /// `(index)`
    Argument,

    /// `(tag, bits, specification)`, of a number, a boolean, a character or a string.
    Format,
    /// `(text, from, count)`
    Substring,
    /// `(text, part)`: the first position, or -1.
    Find,
    Trim,
    /// `(text, old, new)`
    Replace,
    ReverseText,
    TextInCase(Case),
    CharInCase(Case),
    TextIs(CharClass),
    CharIs(CharClass),

    /// `(list, text, separator)`: a list of the same shape as the first. With an empty separator it
    /// splits at runs of white space.
    Split,
    /// `(list, separator)`
    Join,
    Sort,
    ReverseList,

    HasWord,
    HasLine,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Case {
    Upper,
    Lower,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CharClass {
    /// `0` to `9`, so that text of digits can be read as a number.
    Digit,
    /// Of any alphabet.
    Letter,
    Space,
}

impl CharClass {
    pub fn holds(self, letter: char) -> bool {
        match self {
            Self::Digit => letter.is_ascii_digit(),
            Self::Letter => letter.is_alphabetic(),
            Self::Space => letter.is_whitespace(),
        }
    }
}

impl LibraryRoutine {
    pub(super) fn signature(self) -> Signature {
        use Effects::{Generator, Hidden};
        use OperandType::{Big, Bits, Bool, Char, Str};
        const INT: OperandType = OperandType::Int(IntTy::I64);
        const F64: OperandType = OperandType::Float(FloatTy::F64);
        const PURE: Effects = Effects::None;
        let whole = |ty: Whole| Some(ty.map_or(Big, OperandType::Int));
        let (params, result, effects): (&[OperandType], _, _) = match self {
            Self::Atan2 | Self::Hypot => (&[F64, F64], Some(F64), PURE),
            Self::RoundTo(_) => (&[F64, INT], Some(F64), PURE),
            Self::Gcd(ty) | Self::Lcm(ty) => (&[Bits, Bits], whole(ty), PURE),
            Self::Isqrt(ty) => (&[Bits], whole(ty), PURE),
            Self::Powmod(ty) => (&[Bits, Bits, Bits], whole(ty), PURE),
            Self::Ratio => (&[Big, Big], Some(F64), PURE),
            Self::RandomWord => (&[], Some(INT), Generator),
            Self::RandomBetween => (&[INT, INT, INT], Some(INT), Generator),
            Self::RandomBigBetween => (&[Big, Big, INT], Some(Big), Generator),
            Self::Seed => (&[Big], None, Generator),
            Self::Clock => (&[], Some(F64), Hidden),
            Self::ArgumentCount => (&[], Some(INT), Hidden),
            Self::Argument => (&[INT], Some(Str), Hidden),
            Self::Format => (&[Bits, Bits, Str], Some(Str), PURE),
            Self::Substring => (&[Str, INT, INT], Some(Str), PURE),
            Self::Find => (&[Str, Str], Some(INT), PURE),
            Self::Trim | Self::ReverseText | Self::TextInCase(_) => (&[Str], Some(Str), PURE),
            Self::Replace => (&[Str, Str, Str], Some(Str), PURE),
            Self::CharInCase(_) => (&[Char], Some(Char), PURE),
            Self::TextIs(_) => (&[Str], Some(Bool), PURE),
            Self::CharIs(_) => (&[Char], Some(Bool), PURE),
            Self::Split => (&[Bits, Str, Str], Some(Bits), Hidden),
            Self::Join => (&[Bits, Str], Some(Str), Hidden),
            Self::Sort | Self::ReverseList => (&[Bits], Some(Bits), Hidden),
            Self::HasWord | Self::HasLine => (&[], Some(Bool), Hidden),
        };
        Signature { params, result, effects }
    }

    /// Whether a call whose result is not used can be left out: it is pure, and only a limit on time or
    /// memory could make it fail.
    pub fn is_removable(self) -> bool {
        let may_fail = match self {
            // The smallest word has no opposite, and a multiple may overflow.
            Self::Gcd(ty) | Self::Lcm(ty) => ty.is_some(),
            _ => self == Self::Format,
        };
        self.signature().effects == Effects::None && !may_fail
    }
}
