//! Ways of writing from other languages, and what LEXOR writes instead.

use crate::lang::common::foreign::signs;
use crate::lang::common::syntax::Habit;
use crate::lang::common::syntax::Sign::{At, Has, Starts};

const LACKS: &str = "LEXOR has no `{}`";
const NO_COMMENT: &str = "this is not how a comment starts in LEXOR";
const COMMENT: &str = "a comment starts with `%%` and runs to the end of its line";
const NO_PRINT: &str = "this is not how LEXOR prints";
const PRINT: &str = "write `PRINT: \"text\" & value & $`";
const NO_READ: &str = "this is not how LEXOR reads input";
const READ: &str = "write `SCAN: x, y`";
const NO_FUNCTIONS: &str = "LEXOR has no functions";
const SCRIPT: &str = "write the statements directly between `START SCRIPT` and `END SCRIPT`";
const NO_COMPOUND: &str = "LEXOR has no compound assignment";
const WRONG_ORDER: &str = "these signs are in the wrong order";

pub(crate) const HABITS: &[Habit] = &[
    Habit::any(signs::IMPORT, "LEXOR has nothing to import", "remove this line"),
    Habit::any(signs::COMMENT, NO_COMMENT, COMMENT),
    Habit::new(Starts("%"), NO_COMMENT, COMMENT),
    Habit::any(signs::PRINT, NO_PRINT, PRINT),
    // A call parses in the other languages, whose checkers know these names.
    Habit::any(
        &[Starts("print ("), Starts("printf"), Starts("display"), Starts("DISPLAY")],
        NO_PRINT,
        PRINT,
    ),
    Habit::any(signs::READ, NO_READ, READ),
    Habit::any(&[Has("input ("), Has("ask ("), Has("get ("), Starts("read (")], NO_READ, READ),
    Habit::any(&[Starts("INPUT"), Starts("READ")], NO_READ, READ),
    Habit::any(
        signs::WHILE,
        "LEXOR has no such loop",
        "write `REPEAT WHEN (condition)`, with its body between `START REPEAT` and `END REPEAT`",
    ),
    Habit::any(signs::ELSE_IF, "LEXOR spells this as two words", "write `ELSE IF (condition)`"),
    Habit::any(signs::SWITCH, LACKS, "write `IF (condition)` with `ELSE IF` arms"),
    Habit::any(signs::FUNCTION, NO_FUNCTIONS, SCRIPT),
    Habit::new(Starts("begin function"), NO_FUNCTIONS, SCRIPT),
    Habit::any(signs::DECLARATION, LACKS, "write `DECLARE INT count=0`"),
    Habit::new(At("+="), NO_COMPOUND, "write it out: `x = x + 1`"),
    Habit::new(At("-="), NO_COMPOUND, "write it out: `x = x - 1`"),
    Habit::new(At("*="), NO_COMPOUND, "write it out: `x = x * 2`"),
    Habit::new(At("/="), NO_COMPOUND, "write it out: `x = x / 2`"),
    Habit::any(
        signs::POWER,
        "LEXOR has no power operator",
        "multiply instead, as in `x * x`, or use a loop",
    ),
    Habit::any(
        &[At("{"), Starts("}")],
        "LEXOR does not use braces",
        "put a block between lines such as `START IF` and `END IF`",
    ),
    Habit::any(signs::AND, LACKS, "write `AND`"),
    Habit::any(signs::OR, LACKS, "write `OR`"),
    Habit::any(signs::NOT_EQUAL, LACKS, "write `<>`"),
    Habit::any(signs::REMAINDER, LACKS, "write `%`"),
    Habit::any(
        &[Starts("SET"), Starts("LET")],
        "an assignment starts with its variable",
        "write `x=2`",
    ),
    Habit::new(At("!"), LACKS, "write `NOT`"),
    Habit::any(signs::AT_MOST, WRONG_ORDER, "write `<=`"),
    Habit::any(signs::AT_LEAST, WRONG_ORDER, "write `>=`"),
    Habit::any(signs::EQUAL, LACKS, "compare with `==`"),
    Habit::new(At("=="), "`==` compares, and cannot store a value", "assign with `=`"),
    Habit::any(signs::ASSIGN, LACKS, "assign with `=`"),
    Habit::new(At("THEN"), LACKS, "write `START IF` on the next line"),
];
