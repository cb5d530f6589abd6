//! Syntax errors that are particular to luseed: ways of writing brought from other languages, and
//! words in the wrong place.

use super::Rule;
use crate::diagnostic::Diagnostic;
use crate::lang::common::suggest;
use crate::lang::common::syntax::Sign::{At, Has, Starts};
use crate::lang::common::syntax::{Failure, Habit, TokenKind};
use crate::source::Span;

#[rustfmt::skip]
pub(in crate::lang::luseed) const KEYWORDS: &[&str] = &[
    "all", "and", "ask", "bool", "boolean", "break", "catch", "char", "character", "check", "class",
    "const", "constant", "continue", "display", "do", "double", "elif", "else", "false", "False",
    "finally", "float", "for", "foreach", "from", "func", "if", "import", "in", "info",
    "information", "inheritall", "init", "initialize", "int", "integer", "list", "main", "not",
    "null", "obj", "object", "or", "private", "protected", "public", "quit", "raise", "repeat",
    "return", "str", "string", "then", "this", "true", "True", "try", "until", "while",
];

#[rustfmt::skip]
const TYPES: &[&str] = &[
    "int", "integer", "float", "double", "char", "character", "str", "string", "bool", "boolean",
    "obj", "object", "list",
];

const FUNC: &str = "write `func Name(int x): { ... }`, with no result type";
const DECLARE: &str = "start with the type: `int count = 0;`";
const DISPLAY: &str = "write `display(\"text\", value);`";
const ASK: &str = "write `age = ask(\"Age? \");`";
const CHOOSE: &str = "write `if(...) then: { ... } elif(...) then: { ... } else: { ... }`";
const PARENT: &str = "write `class Child(Parent): { ... }`";
const NEW: &str = "call the class itself: `obj pet = Dog();`";
const CATCH: &str = "write `catch (ValueError): { ... }`";
const ELIF: &str = "write `elif(...) then: { ... }`";

#[rustfmt::skip]
pub(super) const HABITS: &[Habit] = &[
    Habit::new(Has("else if"), "luseed has no `else if`", ELIF),
    Habit::new(Has("elseif"), "luseed has no `elseif`", ELIF),
    Habit::new(At("&&"), "luseed has no `&&`", "write `and`"),
    Habit::new(At("||"), "luseed has no `||`", "write `or`"),
    Habit::new(At("==="), "luseed has no `===`", "write `==`"),
    Habit::new(At("<>"), "luseed has no `<>`", "write `!=`"),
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
    Habit::new(At("!"), "luseed has no `!`", "write `not(...)`"),
    Habit::new(At("&"), "luseed has no `&`", "join text with `+`, and conditions with `and`"),
    Habit::new(Starts("quit"), "`quit` only closes the `info` guide", "leave `main` with `return;`, or a loop with `break;`"),
];

fn habit_word(habit: &Habit) -> &'static str {
    let (Starts(text) | Has(text) | At(text)) = habit.sign;
    text
}

/// The error for a statement at `span` that is followed by another on its line with no `;` between.
pub(super) fn run_on(statement: &str, span: Span) -> Diagnostic {
    match statement.strip_suffix("new").filter(|before| before.ends_with([' ', '='])) {
        Some(before) => {
            Diagnostic::error(span.part(before.len()..statement.len()), "luseed has no `new`")
                .help(NEW)
        }
        None => Diagnostic::error(span.after(), "expected `;` or an operator here")
            .help("end each statement with `;`, and put an operator between two values"),
    }
}

pub(super) fn explain(failure: &Failure<'_, Rule>) -> Option<Diagnostic> {
    let line = failure.line();
    let modifiers = ["public", "private", "protected", "const", "constant"];
    let line = &line[line.iter().take_while(|token| modifiers.contains(&token.text)).count()..];
    let words: Vec<_> = line.iter().map(|token| token.text).collect();
    let is_name =
        |index: usize| line[index].kind == TokenKind::Word && !KEYWORDS.contains(&words[index]);
    let error = |index: usize, message: String, help: &str| {
        Some(Diagnostic::error(failure.span_of(&line[index]), message).help(help))
    };
    let is_habit = |word| HABITS.iter().any(|habit| habit_word(habit) == word);
    match words[..] {
        [ty, "main", "(", ..] if TYPES.contains(&ty) => {
            error(0, "`main` has no result type".into(), "write `main(): { ... }`")
        }
        [ty, _, "(", ..] if TYPES.contains(&ty) && is_name(1) => {
            error(0, "a function starts with `func`, not with a type".into(), FUNC)
        }
        ["func", ty, _, "(", ..] if TYPES.contains(&ty) => {
            error(1, "a function has no written result type".into(), FUNC)
        }
        ["for", ..]
            if words.contains(&"in")
                || !words.contains(&";") && words[..words.len() - 2].contains(&":") =>
        {
            error(
                0,
                "`for` counts; it does not walk a list".into(),
                "write `foreach(item in items):`, or `for(int i = 1; i <= n; i++):`",
            )
        }
        ["class", _, ":", _, ..] if is_name(3) => {
            error(3, "a parent class goes in parentheses".into(), PARENT)
        }
        ["display" | "ask", next, ..] if next != "(" => error(
            0,
            format!("`{}` needs parentheses", words[0]),
            if words[0] == "ask" { ASK } else { DISPLAY },
        ),
        [word, _, "=" | ";" | "," | "[", ..] if is_name(0) && is_name(1) && !is_habit(word) => {
            let help = suggest::did_you_mean(word, TYPES.iter().copied().chain(modifiers)).unwrap_or_else(|| {
                format!("the types are int, float, double, char, str, bool, list and obj; an object of any class is `obj {}`", words[1])
            });
            error(0, format!("`{word}` is not a type"), &help)
        }
        _ => misplaced(failure),
    }
}

/// Errors that show in the one token at which parsing stopped.
fn misplaced(failure: &Failure<'_, Rule>) -> Option<Diagnostic> {
    let found = failure.found()?;
    let previous = failure.previous().map_or("", |previous| previous.text);
    if previous == "." && failure.line_is_unfinished() {
        let error = Diagnostic::error(
            failure.span_of(failure.previous()?),
            "a statement does not end with `.`",
        );
        return Some(error.help("write `;`"));
    }
    let is_value = matches!(found.kind, TokenKind::Word | TokenKind::Number | TokenKind::Quoted);
    let is_foreign = HABITS
        .iter()
        .any(|habit| failure.line().iter().any(|token| habit_word(habit) == token.text));
    if is_value
        && !is_foreign
        && !failure.between_statements
        && suggest::closest(found.text, ["then"]).is_none()
    {
        let at = failure.span_of(failure.previous()?).after();
        let in_brackets = failure.open.last().is_some_and(|&open| failure.tokens[open].text != "{");
        if failure.expects("{")
            && failure.expects(":")
            && found.text != "then"
            && found.text != "if"
        {
            let error = Diagnostic::error(at, "a body needs braces, or a `:` before it");
            return Some(
                error.help("write `: {` here, and `}` after the last statement of the body"),
            );
        } else if in_brackets
            && failure.expects(",")
            && !failure.line_is_unfinished()
            && !KEYWORDS.contains(&found.text)
            && failure.line()[0].text != "func"
        {
            return Some(
                Diagnostic::error(at, "a `,` or an operator is missing here")
                    .help("separate values with commas: `display(\"n is \", n);`"),
            );
        }
    }
    let (message, help) = match found.text {
        "while" if failure.expects("until") => (
            "a `do` loop ends with `until`, not `while`".into(),
            "write `until(...)` with the opposite condition: the loop stops when it is true",
        ),
        "else" | "elif" if failure.between_statements => (
            format!("this `{}` has no `if` before it", found.text),
            "it must come straight after the body of an `if` or `elif`; a body of several statements needs `{` and `}`",
        ),
        "catch" | "finally" if failure.between_statements => (
            format!("this `{}` has no `try` before it", found.text),
            "it must come straight after the body of a `try` or `catch`",
        ),
        "except" => ("luseed has no `except`".into(), CATCH),
        "until" if failure.between_statements => {
            ("this `until` has no `do` before it".into(), "write `do: { ... } until(...);`")
        }
        "then" if failure.expects(":") => ("only `if` and `elif` take `then`".into(), "remove it"),
        "init" | "initialize" if failure.between_statements => {
            ("`init` belongs inside a class".into(), "move it between the class's braces")
        }
        ";" if failure.expects("{") && !failure.between_statements => (
            "this `;` stands where the body should".into(),
            "remove it, and write the body between `{` and `}`; an empty one is `{ pass; }`",
        ),
        "(" if previous == "else" => ("`else` takes no condition".into(), ELIF),
        word if KEYWORDS.contains(&word)
            && (TYPES.contains(&previous) || ["func", "class", "."].contains(&previous)) =>
        {
            (format!("`{word}` is a reserved word, so it cannot be a name"), "choose another name")
        }
        word if found.kind == TokenKind::Number && TYPES.contains(&previous) => (
            format!("`{word}` cannot be a name, as it starts with a digit"),
            "start the name with a letter",
        ),
        _ => return None,
    };
    Some(Diagnostic::error(failure.span_of(found), message).help(help))
}
