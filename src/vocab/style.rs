//! How one language spells things at run time.

use super::{ErrorClass, IntTy, Tag};

/// All that the engine knows of the language it runs.
#[derive(Clone, Copy, Debug)]
pub struct Style {
    /// How false and true print.
    pub booleans: [&'static str; 2],
    /// What ends a whole float printed plainly: `".0"` or nothing.
    pub whole_float_suffix: &'static str,
    /// What stands around a printed list.
    pub list_brackets: [&'static str; 2],
    /// Whether strings and characters inside a list print in quotes.
    pub quotes_in_lists: bool,
    pub objects: ObjectStyle,
    /// The index of the first element of a list or string.
    pub first_index: i64,
    /// The name of an integer type, for messages.
    pub int_name: fn(IntTy) -> &'static str,
    /// The name of any other kind of value, for messages.
    pub kind_name: fn(Tag) -> &'static str,
    /// The name that an uncaught error's message begins with, in a language that has such names.
    pub error_name: Option<fn(ErrorClass) -> &'static str>,
    /// How a definite integral is asked for, in a language that has formulas.
    pub definite_integral: Option<&'static str>,
}

/// How an object prints.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ObjectStyle {
    /// `1, 2`
    Fields,
    /// `<Point object>`
    ClassName,
}
