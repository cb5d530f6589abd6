//! What Lucas writes for the names of other languages.

use crate::lang::common::foreign::{Advice, functions, members, types, values};

/// For a word that stands where a type would, in lower case.
pub(crate) const TYPES: Advice = Advice(&[
    (types::TEXT, "text is a `charseq`"),
    (types::BOOLEAN, "write `boolean`"),
    (types::FLOAT, "write `double`"),
    (types::WIDE_INTEGER, "write `bigint`, which has no limit"),
    (types::INTEGER, "write `int`"),
    (types::CHARACTER, "write `char`"),
    (types::LIST, "write `vector<int>`"),
    (&["void"], "a function that gives nothing has no `->`; one that takes nothing has `()`"),
    (&["var", "let", "auto"], "write the type itself: `int count = 0;`"),
    (&["print", "printf", "read"], "its arguments go in parentheses, as in `print(a, b);`"),
    (&["delete", "free"], "nothing is freed by hand: a value ends with its variable"),
    (&["then", "do"], "remove it: a block's statements follow its condition directly"),
    (&["goto"], "there is no `goto`; `break` and `continue` can name a loop's label"),
]);

const CONSOLE: &str = "print with `print(a, b);`, and read with `read(a, b);`";

pub(crate) const VALUES: Advice = Advice(&[
    (&["True", "TRUE"], "write `true`"),
    (&["False", "FALSE"], "write `false`"),
    (values::NULL, "Lucas has no null and no pointers: every variable holds a value"),
    (values::LINE_END, "write `\"\\n\"` for a line end"),
    (&["this"], "`this` stands only before a member, inside a class: `this.count`"),
    (values::SELF, "inside a class, write the member's name alone, or `this.name`"),
    (values::CONSOLE, CONSOLE),
    (values::KEYBOARD, CONSOLE),
    (values::MATHS, "the maths functions stand alone: `sqrt(2)`"),
    (values::PASS, "a block may be empty: remove this"),
]);

pub(crate) const FUNCTIONS: Advice = Advice(&[
    (functions::PRINT, "write `print(value, \"\\n\");`"),
    (functions::READ, "declare a variable, then fill it: `read(name);`"),
    (functions::TO_TEXT, "write `charseq(value)`, or join it to a text with `+`"),
    (&["float"], "write `double(value)`"),
    (functions::TO_INTEGER, "write `int(text)`"),
    (functions::LENGTH, "write `value.size()`"),
    (&["swap"], "write `a, b = b, a;`"),
    (functions::EXIT, "return the exit status from `main`"),
    (&["diff", "intg", "eval"], "it is a member of a formula: `f.diff()`"),
]);

pub(crate) const FORMULA_MEMBERS: Advice = Advice(&[
    (&["derivative", "differentiate", "derive"], "write `diff()`"),
    (&["integrate", "integral"], "write `intg()`"),
    (&["evaluate", "at", "value"], "write `eval(point)`"),
    (&["var"], "`var` is no function: write `f.var = 't';`"),
]);

const SEARCH: (&[&str], &str) = (
    &["find", "index", "indexOf", "contains"],
    "write `search(value)`, which gives -1 if it is absent",
);

pub(crate) const VECTOR_MEMBERS: Advice = Advice(&[
    (members::APPEND, "write `push_back(value)`"),
    (&["pop"], "write `pop_back()`"),
    (&["remove", "erase"], "write `delete(index)`"),
    (&["clear"], "assign an empty list: `v = {};`"),
    SEARCH,
]);

const FIXED: &str = "an array's length is fixed; use a vector";

pub(crate) const ARRAY_MEMBERS: Advice =
    Advice(&[(members::APPEND, FIXED), (&["pop_back", "insert", "delete"], FIXED), SEARCH]);

/// Of a vector, an array or a `charseq`.
pub(crate) const SEQUENCE_MEMBERS: Advice = Advice(&[
    (members::LENGTH, "write `size()`"),
    (&["empty", "isEmpty"], "write `size() == 0`"),
    (members::ELEMENT, "write `[index]`, which is checked"),
    (members::EQUALS, "compare with `==`"),
]);
