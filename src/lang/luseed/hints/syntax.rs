//! Words for the syntax errors that show in the shape of a line, or in the token where parsing stopped.

use super::habits::{ASK, CATCH, DISPLAY, ELIF, FUNC, NEW, PARENT, is_foreign, shown_by};
use crate::diagnostic::Diagnostic;
use crate::lang::common::suggest;
use crate::lang::common::syntax::{self, Token, TokenKind};
use crate::lang::luseed::parse::grammar::{ACCESS, CONST, KEYWORDS, Rule, TYPES};
use crate::source::Span;

type Failure<'s> = syntax::Failure<'s, Rule>;

fn modifiers<'m>() -> impl Iterator<Item = &'m str> {
    ACCESS.iter().chain(CONST.iter()).copied()
}

const METHOD: &str = "write `func Name(this): { ... }`, or `init(this, int x): { ... }`";

const FOR: &str = "write `for(int i = 1; i <= n; i++):` to count, or `foreach(item in items):`";

pub(crate) fn explain(failure: &Failure<'_>) -> Option<Diagnostic> {
    misshapen_line(failure)
        .or_else(|| python_operator(failure))
        .or_else(|| misplaced_token(failure))
        .or_else(|| missing_punctuation(failure))
}

/// The error for a statement at `span` that is followed by another on its line with no `;` between.
pub(crate) fn run_on(statement: &str, span: Span) -> Diagnostic {
    if let Some(error) = shown_by(statement, span) {
        return error;
    }
    if let Some(help) = suggest::did_you_mean(statement, KEYWORDS.iter().copied()) {
        return Diagnostic::error(span, format!("`{statement}` is not a keyword")).help(help);
    }
    match statement.strip_suffix("new").filter(|before| before.ends_with([' ', '='])) {
        Some(before) => {
            Diagnostic::error(span.part(before.len()..statement.len()), "luseed has no `new`")
                .help(NEW)
        }
        None => Diagnostic::error(span.after(), "expected `;` or an operator here").help(
            "end each statement with `;`, and put an operator \
            between two values; a name has no spaces in it",
        ),
    }
}

/// The help for a line that stops short where `rest` begins, if Python's `//` is the likely cause.
pub(crate) fn division_as_comment(rest: &str) -> Option<String> {
    let comment = rest.lines().next()?.trim();
    (comment.starts_with("//") && comment.ends_with([';', '{', '}', ':']))
        .then(|| "`//` starts a comment; to divide and round down, write `~`".to_owned())
}

/// `a // b` or `item in items`.
fn python_operator(failure: &Failure<'_>) -> Option<Diagnostic> {
    if failure.line_is_unfinished() {
        let help = division_as_comment(&failure.text[failure.previous()?.range().end..])?;
        return Some(Diagnostic::error(failure.span(), "this line is not finished").help(help));
    }
    let is_loop = failure.line().iter().any(|token| token.text.starts_with("for"));
    (failure.found()?.text == "in" && failure.expects("and") && !is_loop).then(|| {
        Diagnostic::error(failure.span(), "`in` belongs to `foreach`, and cannot search")
            .help("walk the list with `foreach(item in items):`, and compare each item with `==`")
    })
}

fn is_name(token: &Token<'_>) -> bool {
    token.kind == TokenKind::Word && !KEYWORDS.contains(&token.text)
}

/// Whether the innermost open bracket or block is the body of a class.
fn is_in_class(failure: &Failure<'_>) -> bool {
    let Some(&open) = failure.open.last().filter(|&&open| failure.tokens[open].text == "{") else {
        return false;
    };
    let mut header = failure.tokens[..open]
        .iter()
        .rev()
        .take_while(|token| !["{", "}", ";"].contains(&token.text));
    header.any(|token| token.text == "class")
}

fn misshapen_line(failure: &Failure<'_>) -> Option<Diagnostic> {
    let line = failure.line();
    let (prefix, line) = line.split_at(
        line.iter().take_while(|token| modifiers().any(|word| word == token.text)).count(),
    );
    let words: Vec<_> = line.iter().map(|token| token.text).collect();
    let is_type = |word| TYPES.contains(&word);
    let is_constant = prefix.last().is_some_and(|last| last.text.starts_with("const"));
    let (index, message, help) = match words[..] {
        [ty, "main", "(", ..] if is_type(ty) => {
            (0, "`main` has no result type", "write `main(): { ... }`")
        }
        [ty, _, "(", ..] if is_type(ty) && is_name(&line[1]) => {
            (0, "a function starts with `func`, not with a type", FUNC)
        }
        ["func", ty, _, "(", ..] if is_type(ty) => {
            (1, "a function has no written result type", FUNC)
        }
        ["func", _, ":" | "{", ..] if is_name(&line[1]) => {
            (1, "a function needs parentheses, even with no parameters", FUNC)
        }
        ["main", ":" | "{", ..] => (0, "`main` needs parentheses", "write `main(): { ... }`"),
        ["func", _, "(", _, ":", ty, ..] if is_type(ty) => {
            (4, "a parameter's type goes before its name", FUNC)
        }
        [_, ":", ty, "=" | ";", ..] if is_type(ty) && is_name(&line[0]) => {
            (1, "the type comes first, then the name", "write `int count = 0;`")
        }
        ["main", "(", ..] if is_in_class(failure) => (
            0,
            "`main` is no method: it stands outside every class",
            "move it below the class's closing `}`",
        ),
        [_, "(", ..] if is_name(&line[0]) && is_in_class(failure) => {
            (0, "a method starts with `func`, and a constructor is called `init`", METHOD)
        }
        ["for", _, "in", ..]
        | ["for", "(", _, "in" | ":", ..]
        | ["for", "(", _, _, "in" | ":", ..] => (0, "`for` counts; it does not walk a list", FOR),
        ["for", ..]
            if failure.found().is_some()
                && words.contains(&",")
                && words.iter().take_while(|&&word| word != "{").all(|&word| word != ";") =>
        {
            (0, "the three parts of a `for` are separated by `;`", FOR)
        }
        ["foreach", ..]
            if words.iter().take_while(|&&word| word != ")").any(|&word| word == ";") =>
        {
            (0, "`foreach` walks a list; it does not count", FOR)
        }
        ["import" | "from", ..] if words.contains(&"as") => {
            (0, "what is imported cannot be renamed", "remove the `as` and the name after it")
        }
        ["import", ..]
            if words.contains(&".")
                || line.get(1).is_some_and(|next| next.kind == TokenKind::Quoted) =>
        {
            (
                1,
                "a module is named by one word, with no quotes and no extension",
                "write `import shapes;` for `shapes.lusd`",
            )
        }
        ["raise", ..] if failure.previous_text() == "raise" => {
            (0, "`raise` needs the name of an error", "write `raise ValueError(\"why\");`")
        }
        ["repeat" | "loop", ":" | "{", ..] => (
            0,
            "this loop does not say how long it runs",
            "write `repeat(5):`, `while(condition):` or `do: { ... } until(condition);`",
        ),
        [_, ":", "for" | "foreach" | "while" | "do" | "repeat", ..] if is_name(&line[0]) => {
            (0, "the name of a loop follows `loop`", "write `loop outer: for(...)`")
        }
        ["class", _, ":", _, ..] if is_name(&line[3]) => {
            (3, "a parent class goes in parentheses", PARENT)
        }
        ["display", next, ..] if next != "(" => (0, "`display` needs parentheses", DISPLAY),
        ["ask", next, ..] if next != "(" => (0, "`ask` needs parentheses", ASK),
        [_, "=", ..] if is_constant && is_name(&line[0]) && !is_in_class(failure) => {
            (0, "a constant needs a type", "write `const int SIZE = 10;`")
        }
        [word, name, "=" | ";" | "," | "[", ..]
            if line[..2].iter().all(is_name) && !is_foreign(word) =>
        {
            let help = suggest::did_you_mean(
                word,
                TYPES.iter().copied().chain(modifiers()).chain(["return"]),
            )
            .unwrap_or_else(|| {
                format!(
                    "the types are int, float, double, char, str, bool, \
                    list and obj; an object of any class is `obj {name}`"
                )
            });
            return Some(
                Diagnostic::error(failure.span_of(&line[0]), format!("`{word}` is not a type"))
                    .help(help),
            );
        }
        _ => return None,
    };
    Some(Diagnostic::error(failure.span_of(&line[index]), message).help(help))
}

fn misplaced_token(failure: &Failure<'_>) -> Option<Diagnostic> {
    const AFTER_IF: &str = "it must come straight after the body of an `if` or `elif`; \
        a body of several statements needs `{` and `}`";
    const AFTER_TRY: &str = "it must come straight after the body of a `try` or `catch`";
    if let Some(stop) =
        failure.previous().filter(|previous| previous.text == "." && failure.line_is_unfinished())
    {
        return Some(
            Diagnostic::error(failure.span_of(stop), "a statement does not end with `.`")
                .help("write `;`"),
        );
    }
    let found = failure.found()?;
    let previous = failure.previous_text();
    let is_after_number = previous == "."
        && failure.tokens[..failure.at - 1]
            .last()
            .is_some_and(|token| token.kind == TokenKind::Number);
    let opener = failure.opener().map_or("", |opener| opener.text);
    let line_has = |word| failure.line().iter().any(|token| token.text == word);
    let (starts, names) = (
        failure.between_statements,
        TYPES.contains(&previous) || ["func", "class", "."].contains(&previous),
    );
    let error = |message: &str, help: &str| {
        Some(Diagnostic::error(failure.span_of(found), message).help(help))
    };
    match found.text {
        "while" if failure.expects("until") => error(
            "a `do` loop ends with `until`, not `while`",
            "write `until(...)` with the opposite condition: the loop stops when it is true",
        ),
        "else" | "elif" | "catch" | "finally"
            if previous == ";" && failure.text_at(failure.at.saturating_sub(2)) == "}" =>
        {
            let error = Diagnostic::error(
                failure.span_of(failure.previous()?),
                format!("this `;` ends the statement before its `{}`", found.text),
            );
            Some(error.help("remove the `;`"))
        }
        _ if failure.follows_typed_argument(&TYPES) => error(
            "an argument is written without its type",
            "give just the value: `f(3)`; to convert it, write `int(value)`",
        ),
        "else" if starts => error("this `else` has no `if` before it", AFTER_IF),
        "elif" if starts => error("this `elif` has no `if` before it", AFTER_IF),
        "catch" if starts => error("this `catch` has no `try` before it", AFTER_TRY),
        "finally" if starts => error("this `finally` has no `try` before it", AFTER_TRY),
        "until" if starts => {
            error("this `until` has no `do` before it", "write `do: { ... } until(...);`")
        }
        "except" => error("luseed has no `except`", CATCH),
        "then" if failure.expects(":") => error("only `if` and `elif` take `then`", "remove it"),
        "init" | "initialize" if starts => {
            error("`init` belongs inside a class", "move it between the class's braces")
        }
        "this" if TYPES.contains(&previous) => error(
            "a field made through `this` has no type",
            "write `this.name = ...;`, or declare the field in the class, outside its methods",
        ),
        ";" if failure.expects("{") && failure.expects(":") && !starts => error(
            "this `;` stands where the body should",
            "remove it, and write the body between `{` and `}`; an empty one is `{ pass; }`",
        ),
        "(" if previous == "else" => error("`else` takes no condition", ELIF),
        "(" if is_in_class(failure)
            && failure.previous().is_some_and(is_name)
            && failure.expects(";") =>
        {
            error("a method starts with `func`, and a constructor is called `init`", METHOD)
        }
        "[" if opener == "("
            && (line_has("func") || line_has("init"))
            && !failure.expects("[")
            && failure.text_at(failure.at + 1) != "]" =>
        {
            error("a parameter has no size", "write `list marks`, which takes a list of any size")
        }
        "," if opener == "(" && line_has("catch") && !failure.expects(",") => error(
            "a `catch` names one error",
            "write one `catch` for each, or name an error that covers them all",
        ),
        "," if ["", "{"].contains(&opener) && failure.expects("and") => match line_has("return") {
            true => error("a function returns one value", "return a list: `return [a, b];`"),
            false => error(
                "a statement has one target and one value",
                "write one assignment for each; `swap(a, b);` exchanges two",
            ),
        },
        word if found.kind == TokenKind::Number
            && !TYPES.contains(&previous)
            && word.trim_start_matches(|digit: char| digit.is_ascii_digit()).len() == 1
            && !word.ends_with(['e', 'E', 'f', 'F', 'L']) =>
        {
            error(
                &format!("`{word}` is neither a number nor a name"),
                "a product needs its `*`, as in `2 * x`",
            )
        }
        "," if opener == "[" && !failure.expects(",") && previous != "," => {
            error("each index has its own brackets", "write `grid[row][column]`")
        }
        ":" if opener == "[" => {
            error("luseed has no slices", "copy the part that you need with a loop")
        }
        ":" if opener == "(" && line_has("foreach") && !line_has("in") => {
            error("`foreach` takes `in`, not `:`", "write `foreach(item in items):`")
        }
        "=" if opener == "(" && (line_has("func") || line_has("init")) && !failure.expects("=") => {
            error("a parameter has no default value", "remove it, and pass a value in every call")
        }
        _ if is_after_number => {
            error("a number has one point, with digits after it", "write it like `5.0`")
        }
        word if found.kind == TokenKind::Word
            && starts
            && is_in_class(failure)
            && !is_foreign(word) =>
        {
            error(
                "a class holds only fields and methods",
                "move this statement into a method, or close the class above it with `}`",
            )
        }
        word if KEYWORDS.contains(&word) && names => error(
            &format!("`{word}` is a reserved word, so it cannot be a name"),
            "choose another name",
        ),
        word if found.kind == TokenKind::Number && TYPES.contains(&previous) => error(
            &format!("`{word}` cannot be a name, as it starts with a digit"),
            "start the name with a letter",
        ),
        _ => None,
    }
}

/// A word or a value stands where only punctuation can.
fn missing_punctuation(failure: &Failure<'_>) -> Option<Diagnostic> {
    let found = failure.found().filter(|found| {
        matches!(found.kind, TokenKind::Word | TokenKind::Number | TokenKind::Quoted)
    })?;
    let has_better_account = failure.line().iter().any(|token| is_foreign(token.text))
        || found.kind == TokenKind::Quoted && failure.previous()?.text == "f"
        || suggest::closest(found.text, ["then"]).is_some();
    if has_better_account || failure.between_statements {
        return None;
    }
    let at = failure.span_of(failure.previous()?).after();
    if failure.expects("{") && failure.expects(":") && found.text != "if" {
        let error = Diagnostic::error(at, "a body needs braces, or a `:` before it");
        return Some(error.help("write `: {` here, and `}` after the last statement of the body"));
    }
    let in_brackets = failure.opener().is_some_and(|opener| opener.text != "{");
    let in_values = in_brackets
        && failure.expects(",")
        && failure.expects("=")
        && !failure.line_is_unfinished()
        && !KEYWORDS.contains(&found.text);
    in_values.then(|| {
        Diagnostic::error(at, "a `,` or an operator is missing here")
            .help("separate values with commas: `display(\"n is \", n);`")
    })
}
