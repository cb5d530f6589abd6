//! Ways of writing from other languages, and what LEXOR writes instead.

use crate::lang::common::syntax::Sign::{At, Has, Starts};
use crate::lang::common::syntax::{Habit, Sign};

const fn comment(sign: Sign) -> Habit {
    Habit::new(
        sign,
        "this is not how a comment starts in LEXOR",
        "a comment starts with `%%` and runs to the end of its line",
    )
}

const fn printing(sign: Sign) -> Habit {
    Habit::new(sign, "this is not how LEXOR prints", "write `PRINT: \"text\" & value & $`")
}

const fn reading(sign: Sign) -> Habit {
    Habit::new(sign, "this is not how LEXOR reads input", "write `SCAN: x, y`")
}

const fn looping(sign: Sign) -> Habit {
    Habit::new(
        sign,
        "LEXOR has no such loop",
        "write `REPEAT WHEN (condition)`, with its body between `START REPEAT` and `END REPEAT`",
    )
}

const fn else_if(sign: Sign) -> Habit {
    Habit::new(sign, "LEXOR spells this as two words", "write `ELSE IF (condition)`")
}

const fn function(sign: Sign) -> Habit {
    Habit::new(
        sign,
        "LEXOR has no functions",
        "write the statements directly between `START SCRIPT` and `END SCRIPT`",
    )
}

const fn compound(sign: Sign, help: &'static str) -> Habit {
    Habit::new(sign, "LEXOR has no compound assignment", help)
}

const fn power(sign: Sign) -> Habit {
    Habit::new(
        sign,
        "LEXOR has no power operator",
        "multiply instead, as in `x * x`, or use a loop",
    )
}

const fn braces(sign: Sign) -> Habit {
    Habit::new(
        sign,
        "LEXOR does not use braces",
        "put a block between lines such as `START IF` and `END IF`",
    )
}

pub(super) const HABITS: &[Habit] = &[
    comment(At("//")),
    comment(At("/*")),
    comment(Starts("#")),
    comment(Starts("%")),
    printing(Starts("print (")),
    printing(Starts("printf")),
    printing(Starts("cout")),
    printing(Starts("System.out")),
    printing(Starts("display")),
    printing(Starts("DISPLAY")),
    reading(Has("input (")),
    reading(Has("ask (")),
    reading(Has("get (")),
    reading(Starts("read (")),
    reading(Starts("INPUT")),
    reading(Starts("READ")),
    reading(Starts("scanf")),
    reading(Starts("cin")),
    looping(Starts("while")),
    looping(Starts("WHILE")),
    looping(Starts("loop")),
    else_if(Starts("elif")),
    else_if(Starts("ELIF")),
    else_if(Starts("ELSEIF")),
    function(Starts("def")),
    function(Starts("fun")),
    function(Starts("func")),
    function(Starts("begin function")),
    compound(At("+="), "write it out: `x = x + 1`"),
    compound(At("-="), "write it out: `x = x - 1`"),
    compound(At("*="), "write it out: `x = x * 2`"),
    compound(At("/="), "write it out: `x = x / 2`"),
    power(At("**")),
    power(At("^")),
    braces(At("{")),
    braces(Starts("}")),
    Habit::new(At("&&"), "LEXOR has no `&&`", "write `AND`"),
    Habit::new(At("||"), "LEXOR has no `||`", "write `OR`"),
    Habit::new(At("=!"), "LEXOR has no `=!`", "write `<>`"),
    Habit::new(At("MOD"), "LEXOR has no `MOD`", "write `%`"),
    Habit::new(Starts("SET"), "an assignment starts with its variable", "write `x=2`"),
    Habit::new(Starts("LET"), "an assignment starts with its variable", "write `x=2`"),
    Habit::new(At("!"), "LEXOR has no `!`", "write `NOT`"),
    Habit::new(At("=<"), "these signs are in the wrong order", "write `<=`"),
    Habit::new(At("=>"), "these signs are in the wrong order", "write `>=`"),
    Habit::new(At("==="), "LEXOR has no `===`", "compare with `==`"),
    Habit::new(At("=="), "`==` compares, and cannot store a value", "assign with `=`"),
    Habit::new(At(":="), "LEXOR has no `:=`", "assign with `=`"),
    Habit::new(At("THEN"), "LEXOR has no `THEN`", "write `START IF` on the next line"),
];
