//! The names that other languages have built in, and what Lucas writes instead.

use super::types::Type;

/// What Lucas writes for a word of another language that stands where a type would.
pub fn foreign_type(name: &str) -> Option<&'static str> {
    Some(match name {
        "string" | "String" | "str" | "STRING" => "text is a `charseq`",
        "bool" | "BOOL" => "write `boolean`",
        "float" | "FLOAT" | "decimal" | "real" => "write `double`",
        "long" | "BigInteger" => "write `bigint`, which has no limit",
        "short" | "byte" | "Integer" | "integer" | "size_t" => "write `int`",
        "void" => "a function that gives nothing has no `->`; one that takes nothing has `()`",
        "var" | "let" | "auto" => "write the type itself: `int count = 0;`",
        "list" | "List" | "ArrayList" | "array" => "write `vector<int>`",
        "print" | "printf" | "read" => "its arguments go in parentheses, as in `print(a, b);`",
        "delete" | "free" => "nothing is freed by hand: a value ends with its variable",
        "then" | "do" => "remove it: a block's statements follow its condition directly",
        "goto" => "there is no `goto`; `break` and `continue` can name a loop's label",
        _ => return None,
    })
}

pub fn foreign_value(name: &str) -> Option<&'static str> {
    Some(match name {
        "True" | "TRUE" => "write `true`",
        "False" | "FALSE" => "write `false`",
        "null" | "NULL" | "nullptr" | "None" => {
            "Lucas has no null and no pointers: every variable holds a value"
        }
        "endl" => "write `\"\\n\"` for a line end",
        "this" => "`this` stands only before a member, inside a class: `this.count`",
        "self" => "inside a class, write the member's name alone, or `this.name`",
        "System" | "console" => "print with `print(a, b);`, and read with `read(a, b);`",
        "Math" | "math" => "the maths functions stand alone: `sqrt(2)`",
        "pi" | "PI" | "M_PI" => {
            "`pi` is known only in a formula; elsewhere, declare `double pi = acos(-1);`"
        }
        "pass" => "a block may be empty: remove this",
        _ => return None,
    })
}

pub fn foreign_function(name: &str) -> Option<&'static str> {
    Some(match name {
        "println" | "puts" | "display" | "write" => "write `print(value, \"\\n\");`",
        "input" | "scanf" | "scan" | "gets" | "getline" => {
            "declare a variable, then fill it: `read(name);`"
        }
        "pow" | "power" => "write `a^b`",
        "str" | "to_string" | "string" => "write `charseq(value)`, or join it to a text with `+`",
        "float" => "write `double(value)`",
        "stoi" | "atoi" => "write `int(text)`",
        "strlen" | "size" | "sizeof" | "length" => "write `value.size()`",
        "fabs" => "write `abs`",
        "round" => "write `floor(x + 0.5)`",
        "swap" => "write `a, b = b, a;`",
        "exit" => "return the exit status from `main`",
        "diff" | "intg" | "eval" => "it is a member of a formula: `f.diff()`",
        _ => return None,
    })
}

pub fn foreign_method(ty: &Type, name: &str) -> Option<&'static str> {
    Some(match (ty, name) {
        (Type::Expr, "derivative" | "differentiate" | "derive") => "write `diff()`",
        (Type::Expr, "integrate" | "integral") => "write `intg()`",
        (Type::Expr, "evaluate" | "at" | "value") => "write `eval(point)`",
        (Type::Expr, "var") => "`var` is no function: write `f.var = 't';`",
        (Type::Vector(_), "append" | "add" | "push") => "write `push_back(value)`",
        (Type::Vector(_), "pop") => "write `pop_back()`",
        (Type::Vector(_), "remove" | "erase") => "write `delete(index)`",
        (Type::Vector(_), "clear") => "assign an empty list: `v = {};`",
        (Type::Vector(_) | Type::Array(_), "find" | "index" | "indexOf" | "contains") => {
            "write `search(value)`, which gives -1 if it is absent"
        }
        (Type::Array(_), "push_back" | "pop_back" | "insert" | "delete") => {
            "an array's length is fixed; use a vector"
        }
        (Type::Vector(_) | Type::Array(_) | Type::Charseq, _) => match name {
            "length" | "len" | "count" => "write `size()`",
            "empty" | "isEmpty" => "write `size() == 0`",
            "at" | "get" | "charAt" | "front" | "back" => "write `[index]`, which is checked",
            "equals" => "compare with `==`",
            _ => return None,
        },
        _ => return None,
    })
}
