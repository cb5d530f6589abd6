//! The operations that are too long to emit inline. The runtime defines each once, and both
//! tiers call that definition.

use super::{
    Arithmetic, ErrorClass, ErrorClasses, Fault, FloatTy, FormulaFunction, IntTy, LibraryRoutine,
    Rounding,
};

/// An operation of the runtime. Operands are borrowed and the result is owned, unless a variant
/// says otherwise. Any routine may fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Routine {
    // Input. Reading past the end is an `EndOfInput` error.
    /// The rest of the current line, without its line end; or the next line, if words have been read
    /// from this one and only white space is left.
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
    Library(LibraryRoutine),
    /// `(status)`: sets what the process exits with if the program runs to its end.
    SetExitStatus,

    /// `(list, made, length)`: fails at once if a list of this length cannot be, or cannot fit. Its
    /// elements are taken to be like the first few that have been made, if those are all alike.
    ForecastList,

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
    FormulaApply(FormulaFunction),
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
    /// Does nothing but [poll](Self::polls).
    Poll,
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
    /// `(error)`: always fails with it, and adds no site to its trail. The operand is left empty.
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

/// The most that a routine may do besides giving its result or failing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effects {
    /// Its result depends on its operands alone, none of which can change.
    None,
    /// It reads what can change, or changes what no instruction can load: input, output, the error in
    /// flight. Two such calls are never merged or reordered.
    Hidden,
    /// It changes the state of the random number generator.
    Generator,
    /// It may make lists share their cells.
    SharesCells,
    /// It may change the elements or the length of any list.
    WritesLists,
}

/// What a routine takes, gives and does.
#[derive(Clone, Copy, Debug)]
pub struct Signature {
    pub params: &'static [OperandType],
    pub result: Option<OperandType>,
    pub effects: Effects,
}

impl Routine {
    pub fn signature(self) -> Signature {
        use Effects::{Hidden, SharesCells, WritesLists};
        use OperandType::{Big, Bits, Bool, Char, Float, Formula, Int, Str};
        const INT: OperandType = Int(IntTy::I64);
        const F64: OperandType = Float(FloatTy::F64);
        const PURE: Effects = Effects::None;
        let (params, result, effects): (&[OperandType], _, _) = match self {
            Self::ReadLine | Self::ReadWord | Self::ReadFilledLine => (&[], Some(Str), Hidden),
            Self::ReadChar => (&[], Some(Char), Hidden),
            Self::InputAtEnd | Self::InputIsTerminal | Self::ErrorIs(_) => {
                (&[], Some(Bool), Hidden)
            }
            Self::ParseInt(ty) => (&[Str], Some(Int(ty)), PURE),
            Self::ParseBig => (&[Str], Some(Big), PURE),
            Self::ParseFloat(width) => (&[Str], Some(Float(width)), PURE),
            Self::ParseBool => (&[Str], Some(Bool), PURE),
            Self::ParseChar => (&[Str], Some(Char), PURE),
            Self::ExpectFields => (&[Str, INT], None, PURE),
            Self::FieldOfLine => (&[Str, INT], Some(Str), PURE),
            Self::Library(routine) => return routine.signature(),
            Self::SetExitStatus => (&[INT], None, Hidden),
            Self::FormulaVariable => (&[Char], Some(Formula), PURE),
            Self::FormulaPi => (&[], Some(Formula), PURE),
            Self::FormulaOfBig => (&[Big], Some(Formula), PURE),
            Self::FormulaOfFloat => (&[F64], Some(Formula), PURE),
            Self::FormulaCombine(_) | Self::FormulaCompose => {
                (&[Formula, Formula], Some(Formula), PURE)
            }
            Self::FormulaNegate
            | Self::FormulaApply(_)
            | Self::FormulaDerivative
            | Self::FormulaAntiderivative => (&[Formula], Some(Formula), PURE),
            Self::FormulaRename => (&[Formula, Char], Some(Formula), PURE),
            Self::FormulaLetter => (&[Formula], Some(Char), PURE),
            Self::FormulaParse => (&[Str, Char], Some(Formula), PURE),
            // These count towards compiling the formula.
            Self::FormulaValue | Self::FormulaSlope => (&[Formula, F64], Some(F64), Hidden),
            Self::FormulaArea => (&[Formula, F64, F64, F64], Some(F64), Hidden),
            Self::FormulaExactValue(_) | Self::FormulaExactSlope(_) => {
                (&[Formula, Big], Some(Big), Hidden)
            }
            Self::FormulaExactArea(_) => (&[Formula, Big, Big], Some(Big), Hidden),
            Self::Print | Self::Fail(_) => (&[Bits, Bits], None, Hidden),
            Self::Append => (&[Str, Bits, Bits], Some(Str), Hidden),
            Self::CompareText => (&[Str, Str], Some(INT), PURE),
            Self::CharAt => (&[Str, INT], Some(Char), PURE),
            Self::Equal => (&[Bits, Bits, Bits, Bits], Some(Bool), Hidden),
            Self::CharOfInt => (&[INT], Some(Char), PURE),
            Self::IntPower(ty) => (&[INT, INT], Some(Int(ty)), PURE),
            Self::Unsigned(_) => (&[Bits, Bits], Some(Int(IntTy::U64)), PURE),
            Self::Float(_) => (&[F64, F64], Some(F64), PURE),
            Self::Big(..) => (&[Big, Big], Some(Big), PURE),
            Self::CompareBig => (&[Big, Big], Some(INT), PURE),
            Self::BigOfInt(_) => (&[Bits], Some(Big), PURE),
            Self::BigOfFloat(_) => (&[F64], Some(Big), PURE),
            Self::IntOfBig(ty) => (&[Big], Some(Int(ty)), PURE),
            Self::IntOfFloat(ty, _) => (&[F64], Some(Int(ty)), PURE),
            Self::FloatOfBig(width) => (&[Big], Some(Float(width)), PURE),
            Self::FloatOfUnsigned(width) => (&[Bits], Some(Float(width)), PURE),
            Self::NewList => (&[INT, INT, Bits, Bits], Some(Bits), Hidden),
            Self::ForecastList => (&[Bits, INT, INT], None, Hidden),
            Self::NewObject => (&[Bits], Some(Bits), Hidden),
            Self::Copy => (&[Bits], Some(Bits), SharesCells),
            Self::Unshare | Self::Reserve => (&[Bits], None, WritesLists),
            Self::Free | Self::Rethrow => (&[Bits], None, Hidden),
            Self::Insert => (&[Bits, INT, Bits], None, WritesLists),
            Self::Remove => (&[Bits, INT], Some(Bits), WritesLists),
            Self::Search => (&[Bits, Bits, Bits], Some(INT), Hidden),
            Self::LabelOf => (&[Bits], Some(INT), Hidden),
            Self::Poll | Self::Propagate => (&[], None, Hidden),
            Self::Raise(_) => (&[Str], None, Hidden),
            Self::CatchError => (&[], Some(Bits), Hidden),
            Self::ErrorMessage => (&[Bits], Some(Str), Hidden),
        };
        Signature { params, result, effects }
    }

    pub fn effects(self) -> Effects {
        self.signature().effects
    }

    /// Whether it begins by failing if the program is to stop. A new routine does, so that no run of
    /// them outlasts a stop; one whose own work can be long also polls as it goes.
    #[inline(always)]
    pub fn polls(self) -> bool {
        match self {
            // These serve an error, or have no way to fail.
            Self::Fail(_)
            | Self::Raise(_)
            | Self::Propagate
            | Self::ErrorIs(_)
            | Self::CatchError
            | Self::ErrorMessage
            | Self::Free
            | Self::CompareBig => false,
            // These take constant time, or poll if their formula is long.
            Self::FormulaVariable
            | Self::FormulaPi
            | Self::FormulaLetter
            | Self::FormulaRename
            | Self::FormulaValue => false,
            // These poll whenever they fill a buffer, or need a new one.
            Self::Print | Self::Append | Self::NewObject => false,
            _ => true,
        }
    }

    /// Whether it is a pure built-in function whose result is a reference. With a retain, one call can
    /// stand for a later one for as long as its result lives.
    pub fn makes_equal_objects(self) -> bool {
        matches!(self, Self::Library(_)) && self.effects() == Effects::None && !self.is_repeatable()
    }

    /// Whether one call can stand for a later one on the same operands. A result that is a reference
    /// cannot, since each call gives one to own.
    pub fn is_repeatable(self) -> bool {
        use OperandType::{Big, Bits, Formula, Str};
        let Signature { result, effects, .. } = self.signature();
        effects == Effects::None && !matches!(result, Some(Big | Str | Formula | Bits))
    }
}
