//! The words that every layer shares: kinds of number, operators, kinds of error, and the
//! routines of the runtime. Plain data, and what the operators do to plain words.

mod error;
mod formula;
pub mod layout;
mod library;
mod number;
mod routine;
mod shape;
mod style;
mod tag;

pub use error::{ErrorClass, ErrorClasses, Fault};
pub use formula::FormulaFunction;
pub use library::{Case, CharClass, GENERATOR_WORDS, LibraryRoutine, Whole};
pub use number::{
    Arithmetic, Comparison, FloatTy, IntTy, MathFunction, Outside, Rounding, power_outside_domain,
    whole_power,
};
pub use routine::{Effects, OperandType, Ownership, Routine};
pub use shape::{Cell, ClassShape, ListKind, Shape, ShapeId, Site, Width};
pub use style::{ObjectStyle, Style};
pub use tag::{Kinds, Tag};

/// How the values of a list or class behave when they are passed around.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Semantics {
    /// Shared by reference. Such a list has a fixed length, and such objects compare by identity.
    Reference,
    /// Copied explicitly, with all they hold. Such a list can grow, and such objects compare by
    /// their fields.
    Value,
}
