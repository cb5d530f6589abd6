//! Ways of writing that beginners bring from other languages, and what luseed writes instead.

use crate::diagnostic::Diagnostic;
use crate::lang::common::foreign::{ASSERT, signs};
use crate::lang::common::syntax::Habit;
use crate::lang::common::syntax::Sign::{At, Has, Starts};
use crate::lang::luseed::parse::grammar::LuseedGrammar;
use crate::source::Span;

pub(super) const FUNC: &str = "write `func Name(int x): { ... }`, with no result type";
const DECLARE: &str = "start with the type: `int count = 0;`";
pub(super) const DISPLAY: &str = "write `display(\"text\", value);`";
pub(super) const ASK: &str = "write `age = ask(\"Age? \");`";
const CHOOSE: &str = "write `if(...) then: { ... } elif(...) then: { ... } else: { ... }`";
pub(super) const PARENT: &str = "write `class Child(Parent): { ... }`";
pub(super) const NEW: &str = "call the class itself: `obj pet = Dog();`";
pub(super) const CATCH: &str = "write `catch (ValueError): { ... }`";
pub(super) const ELIF: &str = "write `elif(...) then: { ... }`";

const LACKS: &str = "luseed has no `{}`";

pub(crate) const HABITS: &[Habit] = &[
    Habit::new(Has("else if"), LACKS, ELIF),
    Habit::any(signs::ELSE_IF, LACKS, ELIF),
    Habit::any(signs::COMMENT, "`{}` does not start a comment in luseed", "write `// ...`"),
    Habit::any(signs::AND, LACKS, "write `and`"),
    Habit::any(signs::OR, LACKS, "write `or`"),
    Habit::any(signs::EQUAL, LACKS, "write `==`"),
    Habit::any(signs::NOT_EQUAL, LACKS, "write `!=`"),
    Habit::any(signs::REMAINDER, LACKS, "write `%`"),
    Habit::new(At("is"), LACKS, "compare with `==`"),
    Habit::new(Starts("for each"), "`foreach` is one word", "write `foreach(item in items):`"),
    Habit::new(At("\\"), "`\\` has a meaning only inside quotes", "a line end is `\"\\n\"`"),
    Habit::any(signs::AT_MOST, LACKS, "write `<=`"),
    Habit::any(signs::AT_LEAST, LACKS, "write `>=`"),
    Habit::any(signs::ASSIGN, LACKS, "assign with `=`"),
    Habit::new(At("**="), LACKS, "write `x = x ** n;`"),
    Habit::new(At("->"), LACKS, "reach a field with `.`; a function has no written result type"),
    Habit::any(signs::POWER, LACKS, "a power is `2 ** 8`; for bits, write `bit_xor(a, b)`"),
    Habit::new(At("|"), LACKS, "join conditions with `or`, and bits with `bit_or(a, b)`"),
    Habit::new(At("assert"), ASSERT.0, ASSERT.1),
    Habit::new(At("?"), "luseed has no `? :` operator", CHOOSE),
    Habit::any(signs::FUNCTION, LACKS, FUNC),
    Habit::new(Has("void"), LACKS, FUNC),
    Habit::new(
        Has("static"),
        LACKS,
        "a method with no `this` parameter can be called on its class",
    ),
    Habit::any(signs::DECLARATION, LACKS, DECLARE),
    Habit::new(Starts("long"), LACKS, "an `int` already has 64 bits"),
    Habit::new(Starts("short"), LACKS, "write `int`"),
    Habit::new(Starts("final"), LACKS, "write `const int SIZE = 10;`"),
    Habit::new(
        Starts("global"),
        LACKS,
        "remove this line: a function can assign top-level variables as it is",
    ),
    Habit::any(&[Starts("print"), Starts("PRINT")], LACKS, DISPLAY),
    Habit::any(signs::PRINT, LACKS, DISPLAY),
    Habit::any(signs::READ, LACKS, ASK),
    Habit::new(
        Starts("SCRIPT AREA"),
        "a luseed program has no `SCRIPT AREA`",
        "start with the first statement, or with `main(): { ... }`",
    ),
    Habit::any(signs::SWITCH, LACKS, CHOOSE),
    Habit::new(Has("begin"), "luseed has no `begin` and `end`", "put a body between `{` and `}`"),
    Habit::new(Starts("except"), LACKS, CATCH),
    Habit::new(Starts("throw"), LACKS, "write `raise ValueError(\"why\");`"),
    Habit::new(At("as"), LACKS, "name an error's message like this: `catch (ValueError e):`"),
    Habit::new(Has("new"), LACKS, NEW),
    Habit::new(At("extends"), LACKS, PARENT),
    Habit::new(At("import *"), "`*` cannot be imported", "write `from math import all;`"),
    Habit::new(
        At("[]"),
        "these brackets need a size, and stand after the name",
        "write `int marks[5];`, or `list marks = [1, 2, 3];`; a parameter is `list marks`",
    ),
    Habit::new(At("= {"), "a list's values go in square brackets", "write `[1, 2, 3]`"),
    Habit::new(
        At("f\""),
        "luseed has no `f` strings",
        "write `display(\"text\", value);`, with `format(x, \".2f\")` for decimals",
    ),
    Habit::new(At("$\""), "luseed has no `$` strings", DISPLAY),
    Habit::new(At("!"), LACKS, "write `not(...)`"),
    Habit::new(
        At("&"),
        LACKS,
        "join text with `+`, conditions with `and`, and bits with `bit_and(a, b)`",
    ),
    Habit::any(
        &[At("<<"), At(">>")],
        LACKS,
        "write `shift_left(n, count)` or `shift_right(n, count)`",
    ),
    Habit::new(
        Starts("quit"),
        "`quit` only closes the `info` guide",
        "leave `main` with `return;`, or a loop with `break;`",
    ),
];

/// The error for the `word` at `span`, if it is by itself the sign of a habit.
pub(super) fn shown_by(word: &str, span: Span) -> Option<Diagnostic> {
    let mut signs = Habit::signs::<LuseedGrammar>();
    let (sign, habit) = signs.find(|(sign, _)| sign.text().trim_end_matches(':') == word)?;
    Some(habit.error(sign, span))
}

pub(super) fn is_foreign(word: &str) -> bool {
    shown_by(word, Span::default()).is_some()
}
