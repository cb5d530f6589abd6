//! Ways of writing that beginners bring from other languages, and what luseed writes instead.

use crate::lang::common::syntax::Habit;
use crate::lang::common::syntax::Sign::{At, Has, Starts};

pub(super) const FUNC: &str = "write `func Name(int x): { ... }`, with no result type";
const DECLARE: &str = "start with the type: `int count = 0;`";
pub(super) const DISPLAY: &str = "write `display(\"text\", value);`";
pub(super) const ASK: &str = "write `age = ask(\"Age? \");`";
const CHOOSE: &str = "write `if(...) then: { ... } elif(...) then: { ... } else: { ... }`";
pub(super) const PARENT: &str = "write `class Child(Parent): { ... }`";
pub(super) const NEW: &str = "call the class itself: `obj pet = Dog();`";
pub(super) const CATCH: &str = "write `catch (ValueError): { ... }`";
pub(super) const ELIF: &str = "write `elif(...) then: { ... }`";

#[rustfmt::skip]
pub(super) const HABITS: &[Habit] = &[
    Habit::new(Has("else if"), "luseed has no `else if`", ELIF),
    Habit::new(Has("elseif"), "luseed has no `elseif`", ELIF),
    Habit::new(At("&&"), "luseed has no `&&`", "write `and`"),
    Habit::new(At("||"), "luseed has no `||`", "write `or`"),
    Habit::new(At("==="), "luseed has no `===`", "write `==`"),
    Habit::new(At("<>"), "luseed has no `<>`", "write `!=`"),
    Habit::new(At("=!"), "luseed has no `=!`", "write `!=`"),
    Habit::new(At("mod"), "luseed has no `mod`", "write `%`"),
    Habit::new(At("is"), "luseed has no `is`", "compare with `==`"),
    Habit::new(Starts("for each"), "`foreach` is one word", "write `foreach(item in items):`"),
    Habit::new(At("\\"), "`\\` has a meaning only inside quotes", "a line end is `\"\\n\"`"),
    Habit::new(At("=<"), "luseed has no `=<`", "write `<=`"),
    Habit::new(At("=>"), "luseed has no `=>`", "write `>=`"),
    Habit::new(At(":="), "luseed has no `:=`", "assign with `=`"),
    Habit::new(At("**="), "luseed has no `**=`", "write `x = x ** n;`"),
    Habit::new(At("->"), "luseed has no `->`", "reach a field with `.`; a function has no written result type"),
    Habit::new(At("^"), "luseed has no `^`", "a power is `2 ** 8`"),
    Habit::new(At("?"), "luseed has no `? :` operator", CHOOSE),
    Habit::new(Starts("def"), "luseed has no `def`", FUNC),
    Habit::new(Starts("function"), "luseed has no `function`", FUNC),
    Habit::new(Starts("fn"), "luseed has no `fn`", FUNC),
    Habit::new(Has("void"), "luseed has no `void`", FUNC),
    Habit::new(Has("static"), "luseed has no `static`", "a method with no `this` parameter can be called on its class"),
    Habit::new(Starts("var"), "luseed has no `var`", DECLARE),
    Habit::new(Starts("let"), "luseed has no `let`", DECLARE),
    Habit::new(Starts("DECLARE"), "luseed has no `DECLARE`", DECLARE),
    Habit::new(Starts("long"), "luseed has no `long`", "an `int` already has 64 bits"),
    Habit::new(Starts("short"), "luseed has no `short`", "write `int`"),
    Habit::new(Starts("final"), "luseed has no `final`", "write `const int SIZE = 10;`"),
    Habit::new(Starts("global"), "luseed has no `global`", "remove this line: a function can assign top-level variables as it is"),
    Habit::new(Starts("print"), "luseed has no `print`", DISPLAY),
    Habit::new(Starts("PRINT"), "luseed has no `PRINT`", DISPLAY),
    Habit::new(Starts("cout"), "luseed has no `cout`", DISPLAY),
    Habit::new(Starts("SCAN"), "luseed has no `SCAN`", ASK),
    Habit::new(Starts("cin"), "luseed has no `cin`", ASK),
    Habit::new(Starts("SCRIPT AREA"), "a luseed program has no `SCRIPT AREA`", "start with the first statement, or with `main(): { ... }`"),
    Habit::new(Starts("switch"), "luseed has no `switch`", CHOOSE),
    Habit::new(Starts("when"), "luseed has no `when`", CHOOSE),
    Habit::new(Has("begin"), "luseed has no `begin` and `end`", "put a body between `{` and `}`"),
    Habit::new(Starts("except"), "luseed has no `except`", CATCH),
    Habit::new(Starts("throw"), "luseed has no `throw`", "write `raise ValueError(\"why\");`"),
    Habit::new(At("as"), "luseed has no `as`", "name an error's message like this: `catch (ValueError e):`"),
    Habit::new(Has("new"), "luseed has no `new`", NEW),
    Habit::new(At("extends"), "luseed has no `extends`", PARENT),
    Habit::new(At("import *"), "`*` cannot be imported", "write `from math import all;`"),
    Habit::new(At("[]"), "these brackets need a size, and stand after the name", "write `int marks[5];`, or `list marks = [1, 2, 3];`; a parameter is `list marks`"),
    Habit::new(At("= {"), "a list's values go in square brackets", "write `[1, 2, 3]`"),
    Habit::new(At("f\""), "luseed has no `f` strings", DISPLAY),
    Habit::new(At("$\""), "luseed has no `$` strings", DISPLAY),
    Habit::new(At("!"), "luseed has no `!`", "write `not(...)`"),
    Habit::new(At("&"), "luseed has no `&`", "join text with `+`, and conditions with `and`"),
    Habit::new(Starts("quit"), "`quit` only closes the `info` guide", "leave `main` with `return;`, or a loop with `break;`"),
];

/// The habit that a word is by itself the sign of.
pub(super) fn shown_by(word: &str) -> Option<&'static Habit> {
    HABITS
        .iter()
        .find(|habit| matches!(habit.sign, Starts(text) | Has(text) | At(text) if text == word))
}

pub(super) fn is_foreign(word: &str) -> bool {
    shown_by(word).is_some()
}
