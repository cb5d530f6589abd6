//! Ways of writing from other languages, and what Square writes instead.

use crate::lang::common::foreign::{ASSERT, signs};
use crate::lang::common::syntax::Sign::{At, Has, Starts};
use crate::lang::common::syntax::{Habit, Sign};

const fn habit(sign: Sign, (message, help): (&'static str, &'static str)) -> Habit {
    Habit::new(sign, message, help)
}

const fn any(signs: &'static [Sign], (message, help): (&'static str, &'static str)) -> Habit {
    Habit::any(signs, message, help)
}

const IF: (&str, &str) = ("Square has no `if`", "write `when condition [ ... ]`");
const ELSE: (&str, &str) = (
    "Square has no `else` or `elif`",
    "give one `when` several arms: `when [ x > 0 :: print(\"yes\"). _ :: print(\"no\"). ]`",
);
const SWITCH: (&str, &str) = (
    "Square chooses among values with `when`",
    "write `when x [ 1 :: print(\"one\"). _ :: print(\"other\"). ]`",
);
pub(super) const FOR: (&str, &str) =
    ("Square counts with `loop`", "write `loop i: int in range(1, 10) [ ... ]`");
pub(super) const WHILE: (&str, &str) = (
    "Square has no loop with a condition",
    "write `loop [ ... ]`, and leave it with `when condition [ exit. ]`",
);
const FUNCTION: (&str, &str) =
    ("a function starts with `fun`", "write `fun add(a: int, b: int) -> int [ ... ]`");
const DECLARE: (&str, &str) =
    ("a declaration is a name, a colon and a type", "write `count: int = 0.`");
const MODEL: (&str, &str) =
    ("Square groups fields in a model", "write `mod point [ x: int. y: int. ]`");
const COMMENT: (&str, &str) =
    ("a comment starts with `#`", "write `# one line`, or `## several lines ##`");
const PRINT: (&str, &str) = ("Square prints with `print`", "write `print(\"text\", value).`");
const INPUT: (&str, &str) = ("Square reads with `get`", "write `age: int = get(\"Age: \").`");
const IMPORT: (&str, &str) = (
    "Square has nothing to import",
    "remove this line: `sqrt`, `random`, `clock` and their kin are built in",
);
const AND: (&str, &str) = ("Square writes \"and\" as `&&`", "write `a > 0 && b > 0`");
const OR: (&str, &str) =
    ("Square writes \"or\" as `||`", "write `a > 0 || b > 0`, or a junction: `x == 1 | 2`");
pub(super) const ARROW: (&str, &str) =
    ("an arm is written with `::`", "write `value :: statement.`");
const UNEQUAL: (&str, &str) = ("Square writes \"is not equal to\" as `!=`", "write `a != b`");
const BEGIN: (&str, &str) = (
    "a block goes in square brackets, with no words around it",
    "write `fun main() -> void [ ... ]`, `when condition [ ... ]` or `loop [ ... ]`",
);
pub(super) const BRACES: (&str, &str) =
    ("a block goes in square brackets", "write `[ ... ]` instead of `{ ... }`");
const LONG: (&str, &str) = ("this type is one word in Square", "write `long` or `short`");

pub(crate) const HABITS: &[Habit] = &[
    // `//` is also an operator here.
    habit(Starts("//"), COMMENT),
    habit(At("//"), COMMENT),
    any(signs::COMMENT, COMMENT),
    habit(Has("else"), ELSE),
    any(signs::ELSE_IF, ELSE),
    any(&[Starts("if"), Starts("IF")], IF),
    any(signs::SWITCH, SWITCH),
    any(&[Starts("match"), Starts("case"), At("case")], SWITCH),
    any(&[Starts("for"), Starts("FOR")], FOR),
    any(signs::WHILE, WHILE),
    any(signs::FUNCTION, FUNCTION),
    habit(Starts("public"), FUNCTION),
    any(&[Starts("begin"), Starts("START"), Starts("SCRIPT")], BEGIN),
    any(signs::DECLARATION, DECLARE),
    any(&[Starts("struct"), Starts("class"), Starts("model")], MODEL),
    any(signs::PRINT, PRINT),
    any(signs::READ, INPUT),
    any(signs::IMPORT, IMPORT),
    habit(At("assert"), ASSERT),
    any(signs::AND, AND),
    habit(At("&"), (AND.0, "write `a > 0 && b > 0`; for the bits of integers, `bit_and(a, b)`")),
    any(
        &[At("<<"), At(">>")],
        ("Square has no `{}`", "write `shift_left(n, count)` or `shift_right(n, count)`"),
    ),
    any(signs::OR, OR),
    habit(At("~"), ("Square has no `~` alone", "write `bit_not(n)` for bits, or `!` for \"not\"")),
    any(signs::NOT_EQUAL, UNEQUAL),
    habit(Has("long long"), LONG),
    habit(Has("long int"), LONG),
    habit(Has("short int"), LONG),
    habit(At("=>"), ARROW),
    habit(
        Has("end ="),
        ("`print` always ends the line", "build the line in a `str` with `+=`, and print it once"),
    ),
    any(signs::EQUAL, ("Square compares with `==`", "write `a == b`")),
    any(
        signs::POWER,
        ("Square writes a power with `**`", "write `x ** 2`; for bits, `bit_xor(a, b)`"),
    ),
    // `mod` is also a keyword here.
    habit(At("mod"), ("Square writes a remainder with `%`", "write `a % b`")),
    habit(At("f'"), ("an f-string takes double quotes", "write `f\"{value}\"`")),
    habit(At("F\""), ("an f-string starts with a small `f`", "write `f\"{value}\"`")),
    habit(At("= {"), ("a model's values go in square brackets", "write `[3, 4]`")),
    habit(At("{"), BRACES),
    habit(At(";"), ("a statement ends with `.`, not `;`", "write `.` instead")),
    habit(Has("//"), COMMENT),
];
