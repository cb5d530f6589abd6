//! What Square writes for the names of other languages.

use crate::lang::common::foreign::{Advice, functions, members, types, values};

const PRINT: &str = "write `print(f\"total: {total}\").`";
const READ: &str = "write `age: int = get(\"Age: \").`";

pub(crate) const VALUES: Advice = Advice(&[
    (&["break"], "write `exit.` to leave a loop"),
    (&["continue"], "write `skip.` to go on with the next pass of a loop"),
    (&["else", "default", "otherwise"], "the arm for every other case is `_ :: ...`"),
    (values::PASS, "a block may be empty: `[ ]`"),
    (values::NULL, "every variable holds a value, such as `0` or `\"\"`"),
    (values::LINE_END, "`print` ends the line by itself"),
    (values::CONSOLE, PRINT),
    (values::KEYBOARD, READ),
    (values::MATHS, "the maths functions stand alone: `sqrt(2)`"),
]);

pub(crate) const FUNCTIONS: Advice = Advice(&[
    (functions::PRINT, PRINT),
    (functions::READ, READ),
    (functions::LENGTH, "write `len(text)`"),
    (functions::TO_TEXT, "write `str(value)`"),
    (functions::TO_INTEGER, "write `int(text)`"),
]);

pub(crate) const METHODS: Advice = Advice(&[
    (members::LENGTH, "write `len(text)`"),
    (members::EQUALS, "compare with `==`"),
    (members::TO_TEXT, "write `str(value)`"),
    (&["log", "println", "print"], "write `print(value).`"),
]);

pub(crate) const TYPES: Advice = Advice(&[
    (types::INTEGER, "Square writes `int`"),
    (types::WIDE_INTEGER, "Square writes `long`"),
    (types::BOOLEAN, "Square writes `bool`"),
    (types::TEXT, "Square writes `str`"),
    (types::CHARACTER, "Square writes `char`"),
    (types::FLOAT, "Square writes `double`"),
    (&["none"], "Square writes `void`"),
    (types::LIST, "Square has no arrays; a model groups values"),
]);
