//! Kinds of run-time error.

use super::{IntTy, MathFunction, Tag};

/// What a handler can tell about an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ErrorClass {
    /// Nothing more particular: too deep a recursion, for one.
    General,
    Arithmetic,
    Overflow,
    ZeroDivision,
    /// An argument outside the domain of a maths function.
    Domain,
    Lookup,
    Index,
    Type,
    Value,
    Name,
    Attribute,
    Syntax,
    Assertion,
    EndOfInput,
    /// Ctrl-C.
    Interrupt,
}

/// The classes that one handler takes. There is no hierarchy here: a front end lists them all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ErrorClasses(u32);

impl ErrorClasses {
    /// Every class but `Interrupt`.
    pub const ORDINARY: Self = Self((1 << ErrorClass::Interrupt as u32) - 1);
    pub const ALL: Self = Self::ORDINARY.with(ErrorClass::Interrupt);

    pub const fn with(self, class: ErrorClass) -> Self {
        Self(self.0 | 1 << class as u32)
    }

    pub const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub const fn contains(self, class: ErrorClass) -> bool {
        self.0 & 1 << class as u32 != 0
    }
}

impl FromIterator<ErrorClass> for ErrorClasses {
    fn from_iter<I: IntoIterator<Item = ErrorClass>>(classes: I) -> Self {
        classes.into_iter().fold(Self::default(), Self::with)
    }
}

/// A check that failed. Both tiers report one of these with the same operands, and the runtime
/// words the message, so the tiers cannot differ in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Fault {
    Overflow(IntTy),
    ZeroDivisor,
    /// Operand: the value, which is of kind `from`.
    DoesNotFit {
        from: Tag,
        to: IntTy,
    },
    /// Operand: the argument.
    Domain(MathFunction),
    /// Operands: the index counted from zero, and the length of this list or string.
    Index(Tag),
    /// There is no last element to remove.
    Empty,
    /// A list or object was needed.
    Null(Tag),
    /// Operand: the tag found.
    WrongKind {
        expected: Tag,
    },
    TooDeep,
    /// A poll has found that the program is to stop.
    Stopped,
}
