//! What luseed writes for the names of other languages.

use crate::lang::common::foreign::{Advice, functions, members, values};

const PRINT: &str = "luseed prints with `display(...)`";
const READ: &str = "luseed reads with `ask(\"prompt\")`";
const EXIT: &str = "leave `main` with `return;`";

pub(crate) const VALUES: Advice = Advice(&[
    (values::CONSOLE, PRINT),
    (values::KEYBOARD, READ),
    (&["end"], "`display` has no `end`: a line ends only where `\"\\n\"` is displayed"),
    (values::SELF, "luseed writes `this`"),
    (&["super", "base"], "luseed writes `inheritall()`"),
    (values::NULL, "luseed writes `null`"),
    (values::LINE_END, "end a line with `\"\\n\"`"),
    (functions::EXIT, EXIT),
    (
        values::MATHS,
        "the maths functions stand alone, as in `sqrt(x)`; or write `import math;` above",
    ),
]);

pub(crate) const FUNCTIONS: Advice = Advice(&[
    (functions::PRINT, PRINT),
    (functions::READ, READ),
    (values::KEYBOARD, READ),
    (&["main"], "define it with a colon after its parentheses: `main(): { ... }`"),
    (&["super", "base"], "luseed writes `inheritall()`"),
    (&["range"], "count with `for(int i = 1; i <= n; i++):`"),
    (functions::LENGTH, "luseed writes `len(...)`"),
    (functions::TO_TEXT, "write `str(value)`"),
    (functions::TO_INTEGER, "write `int(text)`"),
    (functions::EXIT, EXIT),
    (&["hasattr"], "luseed writes `check(thing.name)`"),
]);

const LENGTH: (&[&str], &str) = (members::LENGTH, "write `len(...)` around it");
const FIXED: &str =
    "a list keeps its size: declare it with room enough, and assign its cells with `[i] = ...`";

pub(crate) const LIST_MEMBERS: Advice =
    Advice(&[LENGTH, (members::APPEND, FIXED), (&["insert", "pop", "remove"], FIXED)]);

pub(crate) const TEXT_MEMBERS: Advice =
    Advice(&[LENGTH, (members::ELEMENT, "write `text[i]`, counting from 1")]);

/// Of any value that is not an object.
pub(crate) const MEMBERS: Advice = Advice(&[
    (members::EQUALS, "compare with `==`"),
    (members::TO_TEXT, "write `str(...)` around it"),
]);
