//! The operations that are too long to emit inline. The runtime defines each once, and both
//! tiers call that definition.

use super::{Arithmetic, ErrorClass, ErrorClasses, Fault, FloatTy, IntTy, Rounding};
use crate::calculus;

/// An operation of the runtime. Operands are borrowed and the result is owned, unless a variant
/// says otherwise. Any routine may fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Routine {
    // Input. Reading past the end is an `EndOfInput` error.
    /// The rest of the current line, without its line end.
    ReadLine,
    /// The next run of characters that are not white space.
    ReadWord,
    /// The next character that is not white space.
    ReadChar,
    /// The rest of the current line, or else the next line that is not blank.
    ReadFilledLine,
    InputAtEnd,
    InputIsTerminal,

    // Text. The parsers ignore surrounding white space, and a `Value` error quotes the text.
    ParseInt(IntTy),
    ParseBig,
    /// Takes an integer too, and a closing `f`.
    ParseFloat(FloatTy),
    /// In any letter case, and in quotes or not.
    ParseBool,
    /// In quotes or not.
    ParseChar,
    /// `(line, count)`: a `Value` error unless the line has that many fields between commas.
    ExpectFields,
    /// `(line, index)`: that field, from zero, trimmed.
    FieldOfLine,
    /// `(value, decimals)`: the float with that many decimals.
    FixedDecimals,
    /// `(status)`: sets what the process exits with if the program runs to its end.
    SetExitStatus,

    // Formulas. A null formula is zero, in the variable `x`.
    /// `(letter)`: the formula that is just that variable.
    FormulaVariable,
    FormulaPi,
    FormulaOfBig,
    FormulaOfFloat,
    /// `Add`, `Subtract`, `Multiply`, `Divide` or `Power`. Both operands' variables are taken to
    /// be the same one; the result has the letter of the left.
    FormulaCombine(Arithmetic),
    FormulaNegate,
    FormulaApply(calculus::Function),
    /// `(outer, inner)`: the outer formula with the inner in place of its variable.
    FormulaCompose,
    /// `(formula, letter)`
    FormulaRename,
    FormulaLetter,
    /// `(text, letter)`
    FormulaParse,
    FormulaDerivative,
    FormulaAntiderivative,
    /// `(formula, point)`
    FormulaValue,
    /// `(formula, point)`
    FormulaSlope,
    /// `(formula, from, to, relative tolerance)`
    FormulaArea,
    /// The three above on big integers: exact where the function is rational, else by way of a
    /// float. A result that is not whole is an error that names both types: the result is
    /// bound for the integer type given, or else stays a big integer.
    FormulaExactValue(Option<IntTy>),
    FormulaExactSlope(Option<IntTy>),
    /// `(formula, from, to)`
    FormulaExactArea(Option<IntTy>),

    // The rest are emitted by lowering, never by a front end. A value of any kind is passed as a
    // tag and its bits.
    /// `(tag, bits)`
    Print,
    /// `(text, tag, bits)`: consumes the text if it succeeds, in place if it is not shared.
    Append,
    /// The order of two strings: -1, 0 or 1.
    CompareText,
    /// `(text, index from zero)`
    CharAt,
    /// `(tag, bits, tag, bits)`: equality of contents.
    Equal,
    CharOfInt,
    IntPower(IntTy),
    /// Arithmetic on unsigned 64-bit integers.
    Unsigned(Arithmetic),
    /// The operators that no machine instruction does, on floats widened to 64 bits.
    Float(Arithmetic),
    Big(Arithmetic, Ownership),
    /// The order of two big integers: -1, 0 or 1.
    CompareBig,
    BigOfInt(IntTy),
    BigOfFloat(Rounding),
    IntOfBig(IntTy),
    IntOfFloat(IntTy, Rounding),
    FloatOfBig(FloatTy),
    FloatOfUnsigned(FloatTy),
    /// `(shape)`: an object whose slots are yet to be filled.
    NewObject,
    /// `(shape, length, tag, bits)`: a list with that value, or a copy of it, in every cell.
    NewList,
    /// A copy of a list or object that has value semantics.
    Copy,
    /// The copy of copy-on-write: gives a list cells of its own.
    Unshare,
    /// Makes room for one more element.
    Reserve,
    /// `(object)`: frees an object that has lost its last reference.
    Free,
    /// `(list, index from zero, bits)`: consumes the element if it succeeds.
    Insert,
    /// `(list, index from zero)`: gives the element.
    Remove,
    /// `(list, tag, bits)`: the first index of an equal element, from zero, or -1.
    Search,
    /// `(list)`: the label that it was made with.
    LabelOf,
    /// `(operand, operand)`: always fails.
    Fail(Fault),
    /// Always fails, with the error in flight: a call that it came out of.
    Propagate,
    /// `(message)`: always fails.
    Raise(ErrorClass),
    /// Whether the error in flight is of one of these classes. A limit is of none.
    ErrorIs(ErrorClasses),
    /// Stops the error in flight and gives it as a value.
    CatchError,
    ErrorMessage,
    /// `(error)`: always fails, and adds no site to the error's trail.
    Rethrow,
}

/// Whether an operation takes over its left operand, which lets it work in place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ownership {
    Borrowed,
    /// Taken over only if the operation succeeds. If the right operand is the same object,
    /// something else holds a reference to it.
    Consumed,
}

/// The type of a routine's operand or result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OperandType {
    Bool,
    Char,
    Int(IntTy),
    Float(FloatTy),
    Big,
    Str,
    Formula,
    /// Any 64 bits, whose meaning the routine learns from another operand.
    Bits,
}

/// What a routine takes and gives.
#[derive(Clone, Copy, Debug)]
pub struct Signature {
    pub params: &'static [OperandType],
    pub result: Option<OperandType>,
}

impl Routine {
    pub fn signature(self) -> Signature {
        use OperandType::{Big, Bits, Bool, Char, Formula, Str};
        const INT: OperandType = OperandType::Int(IntTy::I64);
        const F64: OperandType = OperandType::Float(FloatTy::F64);
        let (params, result): (&[OperandType], _) = match self {
            Self::ReadLine | Self::ReadWord | Self::ReadFilledLine => (&[], Some(Str)),
            Self::ReadChar => (&[], Some(Char)),
            Self::InputAtEnd | Self::InputIsTerminal | Self::ErrorIs(_) => (&[], Some(Bool)),
            Self::ParseInt(ty) => (&[Str], Some(OperandType::Int(ty))),
            Self::ParseBig => (&[Str], Some(Big)),
            Self::ParseFloat(width) => (&[Str], Some(OperandType::Float(width))),
            Self::ParseBool => (&[Str], Some(Bool)),
            Self::ParseChar => (&[Str], Some(Char)),
            Self::ExpectFields => (&[Str, INT], None),
            Self::FieldOfLine => (&[Str, INT], Some(Str)),
            Self::FixedDecimals => (&[F64, INT], Some(Str)),
            Self::SetExitStatus => (&[INT], None),
            Self::FormulaVariable => (&[Char], Some(Formula)),
            Self::FormulaPi => (&[], Some(Formula)),
            Self::FormulaOfBig => (&[Big], Some(Formula)),
            Self::FormulaOfFloat => (&[F64], Some(Formula)),
            Self::FormulaCombine(_) | Self::FormulaCompose => (&[Formula, Formula], Some(Formula)),
            Self::FormulaNegate
            | Self::FormulaApply(_)
            | Self::FormulaDerivative
            | Self::FormulaAntiderivative => (&[Formula], Some(Formula)),
            Self::FormulaRename => (&[Formula, Char], Some(Formula)),
            Self::FormulaLetter => (&[Formula], Some(Char)),
            Self::FormulaParse => (&[Str, Char], Some(Formula)),
            Self::FormulaValue | Self::FormulaSlope => (&[Formula, F64], Some(F64)),
            Self::FormulaArea => (&[Formula, F64, F64, F64], Some(F64)),
            Self::FormulaExactValue(_) | Self::FormulaExactSlope(_) => (&[Formula, Big], Some(Big)),
            Self::FormulaExactArea(_) => (&[Formula, Big, Big], Some(Big)),
            Self::Print | Self::Fail(_) => (&[Bits, Bits], None),
            Self::Append => (&[Str, Bits, Bits], Some(Str)),
            Self::CompareText => (&[Str, Str], Some(INT)),
            Self::CharAt => (&[Str, INT], Some(Char)),
            Self::Equal => (&[Bits, Bits, Bits, Bits], Some(Bool)),
            Self::CharOfInt => (&[INT], Some(Char)),
            Self::IntPower(ty) => (&[INT, INT], Some(OperandType::Int(ty))),
            Self::Unsigned(_) => (&[Bits, Bits], Some(OperandType::Int(IntTy::U64))),
            Self::Float(_) => (&[F64, F64], Some(F64)),
            Self::Big(..) => (&[Big, Big], Some(Big)),
            Self::CompareBig => (&[Big, Big], Some(INT)),
            Self::BigOfInt(_) => (&[Bits], Some(Big)),
            Self::BigOfFloat(_) => (&[F64], Some(Big)),
            Self::IntOfBig(ty) => (&[Big], Some(OperandType::Int(ty))),
            Self::IntOfFloat(ty, _) => (&[F64], Some(OperandType::Int(ty))),
            Self::FloatOfBig(width) => (&[Big], Some(OperandType::Float(width))),
            Self::FloatOfUnsigned(width) => (&[Bits], Some(OperandType::Float(width))),
            Self::NewList => (&[INT, INT, Bits, Bits], Some(Bits)),
            Self::Copy | Self::NewObject => (&[Bits], Some(Bits)),
            Self::Unshare | Self::Reserve | Self::Free | Self::Rethrow => (&[Bits], None),
            Self::Insert => (&[Bits, INT, Bits], None),
            Self::Remove => (&[Bits, INT], Some(Bits)),
            Self::Search => (&[Bits, Bits, Bits], Some(INT)),
            Self::LabelOf => (&[Bits], Some(INT)),
            Self::Propagate => (&[], None),
            Self::Raise(_) => (&[Str], None),
            Self::CatchError => (&[], Some(Bits)),
            Self::ErrorMessage => (&[Bits], Some(Str)),
        };
        Signature { params, result }
    }
}
