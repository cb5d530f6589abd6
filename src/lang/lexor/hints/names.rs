//! What LEXOR writes for the names of other languages.

use crate::lang::common::foreign::{Advice, types, values};

pub(crate) const VALUES: Advice = Advice(&[
    (values::LINE_END, "write `$` to end a line"),
    (values::NULL, "every variable holds a value, such as `0`"),
]);

pub(crate) const TYPES: Advice = Advice(&[
    (types::INTEGER, "write `INT`"),
    (types::WIDE_INTEGER, "write `INT`"),
    (types::FLOAT, "write `FLOAT`"),
    (types::BOOLEAN, "write `BOOL`"),
    (types::CHARACTER, "write `CHAR`"),
]);
