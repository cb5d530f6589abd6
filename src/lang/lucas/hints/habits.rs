//! Ways of writing from other languages, and what Lucas writes instead.

use crate::lang::common::foreign::{ASSERT, signs};
use crate::lang::common::syntax::Habit;
use crate::lang::common::syntax::Sign::{At, Has, Starts};

pub(super) const FUNCTION: &str =
    "write `begin function name(int n) -> int`, the statements, and `end function`";
pub(super) const FOR: &str =
    "write `begin for (int i = 0; i < n; i++)`, the statements, and `end for`";
const WHILE: &str = "write `begin while (condition)`, the statements, and `end while`";
const IF: &str = "write `begin if (condition)`, the statements, and `end if`";
const ELSE_IF: &str =
    "close the arm above with `end if`, then write `begin else if (condition)` ... `end else if`";
const ELSE: &str = "close the arm above with `end if`, then write `begin else` ... `end else`";
const CLASS: &str = "write `begin class Name`, the members, and `end class`";
const DECLARE: &str = "write the type, then the name: `int count = 0;`";
pub(super) const NO_POINTERS: &str = "Lucas has no pointers or references";

const LACKS: &str = "Lucas has no `{}`";
const NO_OPERATOR: &str = "`{}` is not an operator in Lucas";
const NO_COMMENT: &str = "`{}` does not start a comment in Lucas";
const COMMENT: &str = "write `// ...` or `/* ... */`";

pub(crate) const HABITS: &[Habit] = &[
    Habit::new(Starts("using namespace"), "Lucas has no namespaces", "remove this line"),
    Habit::any(
        signs::IMPORT,
        LACKS,
        "remove this line: `print`, `read`, vectors, `random`, `clock` \
            and the maths functions are built in",
    ),
    Habit::new(Starts("#define"), LACKS, "declare a variable: `int size = 10;`"),
    Habit::new(At("#"), NO_COMMENT, COMMENT),
    Habit::any(signs::COMMENT, NO_COMMENT, COMMENT),
    Habit::new(Has("cout <<"), "Lucas has no `cout`", "write `print(a, b, \"\\n\");`"),
    Habit::new(Has("cin >>"), "Lucas has no `cin`", "write `read(a, b);`"),
    Habit::new(
        At("f\""),
        "Lucas has no `f` strings",
        "write `print(\"n is \", n);`, with `format(x, \".2f\")` for decimals",
    ),
    Habit::new(At("assert"), ASSERT.0, ASSERT.1),
    Habit::any(signs::PRINT, "Lucas prints with a function", "write `print(a, b);`"),
    Habit::any(signs::READ, "Lucas reads with a function", "write `read(a, b);`"),
    Habit::any(signs::DECLARATION, "a Lucas declaration has no `{}`", DECLARE),
    Habit::any(&[Starts("const"), Starts("final")], LACKS, "remove it"),
    Habit::new(Has("static"), LACKS, "declare it outside every class and function"),
    Habit::new(Has("long long"), LACKS, "write `bigint`, which has no limit"),
    Habit::new(Has("unsigned"), LACKS, "write `int` or `bigint`"),
    Habit::new(Starts("begin func"), "a function opens with `begin function`", FUNCTION),
    Habit::any(signs::FUNCTION, LACKS, FUNCTION),
    Habit::new(Starts("function"), "a function opens with `begin function`", FUNCTION),
    Habit::new(Starts("class"), "a class opens with `begin class`", CLASS),
    Habit::new(Starts("public class"), "a class opens with `begin class`", CLASS),
    Habit::new(
        Has("struct"),
        LACKS,
        "write `begin class Name`, `public:`, the members, and `end class`",
    ),
    Habit::new(
        Has("extends"),
        "Lucas has no inheritance",
        "hold an object of the other class as a member",
    ),
    Habit::new(Starts("if"), "an `if` opens with `begin if`", IF),
    Habit::new(Starts("begin elseif"), "`else if` is two words", ELSE_IF),
    Habit::new(Starts("begin elif"), "Lucas has no `elif`", ELSE_IF),
    Habit::any(signs::ELSE_IF, LACKS, ELSE_IF),
    Habit::new(Starts("else if"), "an `else if` is a block of its own", ELSE_IF),
    Habit::new(Starts("else"), "an `else` is a block of its own", ELSE),
    Habit::new(Starts("for"), "a loop opens with `begin for`", FOR),
    Habit::new(Starts("while"), "a loop opens with `begin while`", WHILE),
    Habit::new(
        At("do"),
        "Lucas has no `do` loop",
        "write `begin while (true)`, and leave it with `break`",
    ),
    Habit::any(signs::SWITCH, LACKS, "write `begin if` with `begin else if` arms"),
    Habit::new(At("then"), "an `if` has no `then` in Lucas", "remove it"),
    Habit::new(Has("this->"), NO_POINTERS, "write `this.name`, or just the member's name"),
    Habit::any(signs::AND, NO_OPERATOR, "write `&&`"),
    Habit::any(signs::OR, NO_OPERATOR, "write `||`"),
    Habit::new(At("not"), NO_OPERATOR, "write `!`"),
    Habit::any(signs::REMAINDER, NO_OPERATOR, "write `%`"),
    Habit::any(signs::POWER, NO_OPERATOR, "write `^` for a power"),
    Habit::any(signs::EQUAL, NO_OPERATOR, "write `==`"),
    Habit::any(signs::NOT_EQUAL, NO_OPERATOR, "write `!=`"),
    Habit::any(signs::AT_MOST, "`{}` is not an operator", "write `<=`"),
    Habit::any(signs::AT_LEAST, "`{}` is not an operator", "write `>=`"),
    Habit::any(signs::ASSIGN, NO_OPERATOR, "write `=`, after a type if it declares: `int n = 0;`"),
    Habit::new(At("^="), NO_OPERATOR, "write `a = a ^ b` for a power, or `a = bit_xor(a, b)`"),
    Habit::new(At("->"), NO_POINTERS, "reach a member with `.`"),
];
