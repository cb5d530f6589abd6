//! What beginners bring from other languages, grouped by what they mean by it.
//!
//! Each list is written once, here. A language's `hints` pair a list with what it writes instead.

use crate::library::Builtin;

/// Lists of names, each with the help for any of them.
pub(crate) struct Advice(pub &'static [(&'static [&'static str], &'static str)]);

impl Advice {
    pub fn on(&self, name: &str) -> Option<String> {
        self.0.iter().find(|(names, _)| names.contains(&name)).map(|(_, help)| (*help).to_owned())
    }
}

/// What the library has for a function or method of another language. Letter case does not matter.
const LIBRARY: Advice = Advice(&[
    (
        &["rand", "rnd", "nextdouble", "uniform", "drand48"],
        "write `random()` for a number from 0 up to 1, or `random(1, 6)` for an integer",
    ),
    (
        &["randint", "randrange", "nextint", "random_int"],
        "write `random(1, 6)`, which includes both bounds",
    ),
    (&["choice"], "pick a position with `random(first, last)`, which includes both"),
    (&["ord"], "write `int(c)` for the code of a character"),
    (&["chr"], "write `char(n)` for the character with a code"),
    (
        &["srand", "setseed", "randomize", "randomseed"],
        "write `seed(n)`; without it, each run has other random numbers",
    ),
    (
        &["time", "now", "millis", "perf_counter", "nanotime", "currenttimemillis"],
        "write `clock()`, which gives the seconds since the run began",
    ),
    (
        &["argv", "args", "argc"],
        "write `arg(1)` for the first argument, and `arg_count()` for how many there are",
    ),
    (
        &["getline", "readline", "nextline", "gets", "fgets", "readlines", "readln"],
        "write `read_line()`, and `has_line()` to see whether there is one",
    ),
    (
        &["eof", "feof", "hasnext", "hasnextint", "hasnextline"],
        "write `has_word()` or `has_line()`, which are false at the end of the input",
    ),
    (
        &["readint", "readdouble", "readword"],
        "write `read_int()`, `read_double()` or `read_word()`",
    ),
    (&["power", "powf"], "write `pow(x, y)`"),
    (&["fabs"], "write `abs(x)`"),
    (&["fmin", "fmax"], "write `min(a, b)` or `max(a, b)`"),
    (&["lround", "roundf", "rint"], "write `round(x)`, or `round(x, 2)` for two decimals"),
    (&["ceiling"], "write `ceil(x)`"),
    (&["__gcd", "hcf"], "write `gcd(a, b)`"),
    (&["modpow", "pow_mod"], "write `powmod(b, e, m)`"),
    (&["xor"], "write `bit_xor(a, b)`"),
    (&["m_pi"], "write `pi`"),
    (&["infinity", "huge_val"], "write `inf`"),
    (
        &["tofixed", "sprintf", "setprecision", "fixed"],
        "write `format(x, \".2f\")` for two decimals",
    ),
    (
        &["setw", "ljust", "rjust", "center", "zfill", "padstart", "padend"],
        "write `format(value, \">8\")`; `<` pads on the right, and `^` on both sides",
    ),
    (
        &["hex", "bin", "oct"],
        "write `format(n, \"x\")`, or `\"b\"` for binary and `\"o\"` for octal",
    ),
    (&["touppercase", "toupper", "uppercase", "to_upper", "to_uppercase"], "write `upper(s)`"),
    (&["tolowercase", "tolower", "lowercase", "to_lower", "to_lowercase"], "write `lower(s)`"),
    (&["strip", "lstrip", "rstrip"], "write `trim(s)`"),
    (&["substr", "slice", "mid"], "write `substring(s, from, count)`"),
    (&["charat"], "write `char_at(s, i)`"),
    (&["indexof", "index", "strstr"], "write `find(s, part)`"),
    (&["includes"], "write `contains(s, part)`"),
    (&["startswith", "endswith"], "compare a `substring(s, from, count)` with `==`"),
    (&["replaceall"], "write `replace(s, old, new)`"),
    (&["isdigit", "isnumeric"], "write `is_digit(s)`"),
    (&["isalpha", "isletter", "is_alpha"], "write `is_letter(s)`"),
    (&["isspace", "iswhitespace"], "write `is_space(s)`"),
    (&["sort", "qsort"], "write `list = sorted(list)`"),
    (&["reverse", "strrev"], "write `s = reversed(s)`"),
    (&["repeat"], REPEAT_TEXT),
]);

/// For `assert` with no parentheses.
pub(crate) const ASSERT: (&str, &str) =
    ("`assert` is a function", "write `assert(condition)` or `assert(condition, message)`");

/// For `"*" * 10`.
pub(crate) const REPEAT_TEXT: &str = "to repeat a character, pad with it: `format(\"\", \"*<10\")`";

/// The built-in function or constant for a name from elsewhere, or for one that was written as a method.
pub(crate) fn in_library(name: &str) -> Option<String> {
    let name = name.to_lowercase();
    let forms = Builtin::named(&name).into_iter().flat_map(Builtin::overloads);
    let forms: Vec<_> = forms.map(|form| format!("`{form}`")).collect();
    match forms.is_empty() {
        true if Builtin::constant(&name).is_some() => Some(format!("write `{name}`")),
        true => LIBRARY.on(&name),
        false => Some(format!("write {}", forms.join(" or "))),
    }
}

/// The same for a name that is used as a value. Most of those are variables that were not declared.
pub(crate) fn for_value(name: &str) -> Option<String> {
    let names = [
        "PI", "Pi", "M_PI", "Infinity", "INFINITY", "INF", "HUGE_VAL", "EOF", "eof", "argv", "argc",
    ];
    let takes_nothing = Builtin::named(name).is_some_and(|row| row.parameters.is_empty());
    (takes_nothing || names.contains(&name)).then(|| in_library(name))?
}

/// What stands for a module or class of another language's library.
pub(crate) const MODULES: Advice = Advice(&[
    (&["random", "Random"], "`random()`, `random(1, 6)` and `seed(n)` are built in"),
    (&["time", "datetime", "ctime", "chrono"], "`clock()` is built in"),
    (&["sys", "argparse"], "`arg(1)`, `arg_count()`, `read_line()` and `has_line()` are built in"),
    (
        &["string", "String", "Character"],
        "`upper(s)`, `find(s, part)`, `format(value, spec)` and their kin are built in",
    ),
    (&["Arrays", "Collections", "algorithm"], "`sorted(list)` and `reversed(list)` are built in"),
]);

/// Help for `module.member`, where the module is one of another language's library.
pub(crate) fn in_module(module: &str, member: &str) -> Option<String> {
    let is_module = MODULES.on(module).is_some()
        || [values::MATHS, values::KEYBOARD, values::CONSOLE]
            .iter()
            .any(|names| names.contains(&module));
    is_module.then(|| in_library(member).or_else(|| MODULES.on(module)))?
}

/// Names that stand for a value or a statement.
pub(crate) mod values {
    pub const NULL: &[&str] = &["null", "NULL", "nullptr", "None", "nil", "undefined"];
    pub const LINE_END: &[&str] = &["endl"];
    pub const CONSOLE: &[&str] = &["System", "Console", "console", "cout"];
    pub const KEYBOARD: &[&str] = &["Scanner", "cin"];
    pub const MATHS: &[&str] = &["Math", "math"];
    pub const SELF: &[&str] = &["self"];
    pub const PASS: &[&str] = &["pass"];
}

pub(crate) mod functions {
    pub const PRINT: &[&str] =
        &["print", "println", "printf", "puts", "write", "display", "output"];
    pub const READ: &[&str] = &["input", "scanf", "scan", "read", "ask", "get"];
    pub const LENGTH: &[&str] = &["strlen", "length", "size", "sizeof"];
    pub const TO_TEXT: &[&str] = &["str", "string", "to_string"];
    pub const TO_INTEGER: &[&str] = &["stoi", "atoi", "parseInt"];
    pub const EXIT: &[&str] = &["exit"];
}

/// Members of a list or a string.
pub(crate) mod members {
    pub const LENGTH: &[&str] = &["length", "Length", "len", "size", "count", "Count"];
    pub const APPEND: &[&str] = &["append", "add", "Add", "push", "push_back"];
    pub const ELEMENT: &[&str] = &["at", "get", "charAt", "front", "back"];
    pub const EQUALS: &[&str] = &["equals", "Equals"];
    pub const TO_TEXT: &[&str] = &["toString", "ToString"];
}

/// Names of types, in lower case.
pub(crate) mod types {
    pub const INTEGER: &[&str] = &["integer", "number", "short", "byte", "size_t", "i32"];
    pub const WIDE_INTEGER: &[&str] = &["long", "bigint", "biginteger", "i64"];
    pub const FLOAT: &[&str] = &["float", "double", "real", "decimal", "f64"];
    pub const BOOLEAN: &[&str] = &["bool", "boolean"];
    pub const CHARACTER: &[&str] = &["character"];
    pub const TEXT: &[&str] = &["string", "str", "text"];
    pub const LIST: &[&str] = &["list", "array", "arraylist", "vector"];
}

/// Syntax, for [`Habit::any`](super::syntax::Habit::any).
pub(crate) mod signs {
    use crate::lang::common::syntax::Sign::{self, At, Has, Starts};

    pub const COMMENT: &[Sign] = &[At("//"), Has("/*"), Starts("#"), Starts("%%")];
    pub const IMPORT: &[Sign] = &[Starts("#include"), Starts("import"), Starts("using")];
    pub const PRINT: &[Sign] = &[Starts("cout"), Starts("PRINT:"), Starts("System.out")];
    pub const READ: &[Sign] = &[Starts("cin"), Starts("SCAN:"), Starts("scanf")];
    pub const DECLARATION: &[Sign] = &[Starts("var"), Starts("let"), Starts("DECLARE")];
    pub const FUNCTION: &[Sign] =
        &[Starts("def"), Starts("fun"), Starts("func"), Starts("fn"), Starts("function")];
    pub const ELSE_IF: &[Sign] =
        &[Has("elif"), Has("ELIF"), Has("elseif"), Has("ELSEIF"), Has("elsif")];
    pub const SWITCH: &[Sign] = &[Has("switch"), Starts("when")];
    pub const WHILE: &[Sign] = &[
        Starts("while"),
        Starts("WHILE"),
        Starts("do"),
        Starts("repeat"),
        Starts("REPEAT"),
        Starts("loop"),
    ];
    pub const AND: &[Sign] = &[At("&&"), At("and"), At("AND")];
    pub const OR: &[Sign] = &[At("||"), At("or"), At("OR")];
    pub const EQUAL: &[Sign] = &[At("===")];
    pub const NOT_EQUAL: &[Sign] = &[At("<>"), At("=!"), At("!==")];
    pub const AT_MOST: &[Sign] = &[At("=<")];
    pub const AT_LEAST: &[Sign] = &[At("=>")];
    pub const ASSIGN: &[Sign] = &[At(":=")];
    pub const POWER: &[Sign] = &[At("**"), At("^")];
    pub const REMAINDER: &[Sign] = &[At("mod"), At("MOD")];
}
