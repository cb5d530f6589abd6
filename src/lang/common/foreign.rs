//! What beginners bring from other languages, grouped by what they mean by it.
//!
//! Each list is written once, here. A language's `hints` pair a list with what it writes instead.

/// Lists of names, each with the help for any of them.
pub(crate) struct Advice(pub &'static [(&'static [&'static str], &'static str)]);

impl Advice {
    pub fn on(&self, name: &str) -> Option<String> {
        self.0.iter().find(|(names, _)| names.contains(&name)).map(|(_, help)| (*help).to_owned())
    }
}

/// Names that stand for a value or a statement.
pub(crate) mod values {
    pub const NULL: &[&str] = &["null", "NULL", "nullptr", "None", "nil", "undefined"];
    pub const LINE_END: &[&str] = &["endl"];
    pub const CONSOLE: &[&str] = &["System", "Console", "console", "cout"];
    pub const KEYBOARD: &[&str] = &["Scanner", "cin"];
    pub const MATHS: &[&str] = &["Math", "math"];
    pub const PI: &[&str] = &["pi", "PI", "M_PI"];
    pub const SELF: &[&str] = &["self"];
    pub const PASS: &[&str] = &["pass"];
}

pub(crate) mod functions {
    pub const PRINT: &[&str] =
        &["print", "println", "printf", "puts", "write", "display", "output"];
    pub const READ: &[&str] =
        &["input", "scanf", "scan", "read", "readLine", "ask", "get", "gets", "getline"];
    pub const POWER: &[&str] = &["pow", "power"];
    pub const LENGTH: &[&str] = &["strlen", "length", "size", "sizeof"];
    pub const ROUND: &[&str] = &["round"];
    pub const ABS: &[&str] = &["fabs"];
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
