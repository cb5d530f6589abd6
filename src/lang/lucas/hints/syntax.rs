//! Syntax errors in Lucas's own words.

use super::habits::{FOR, FUNCTION, NO_POINTERS};
use super::pairing::misplaced_block;
use super::{Failure, is_primitive};
use crate::diagnostic::Diagnostic;
use crate::lang::common::syntax::{Token, TokenKind};
use crate::lang::lucas::parse::grammar::{KEYWORDS, PRIMITIVES};

const BY_VALUE: &str = "use the value itself; a function can give back several: `return a, b;`";

const ARRAY: &str = "write `int marks[10];`, or use a `vector<int>`";

pub(crate) fn explain(failure: &Failure<'_>) -> Option<Diagnostic> {
    misplaced_block(failure)
        .or_else(|| word_after_condition(failure))
        .or_else(|| header(failure))
        .or_else(|| declaration(failure))
        .or_else(|| symbol(failure))
        .or_else(|| unfinished(failure))
        .or_else(|| side_by_side(failure))
}

/// `begin while (n > 0) do`. The word is read as a type, so the grammar stops only on the next line.
fn word_after_condition(failure: &Failure<'_>) -> Option<Diagnostic> {
    let above = failure.line_around(failure.at).start.checked_sub(1)?;
    let [first, .., close, word] = &failure.tokens[failure.line_around(above)] else { return None };
    matches!((first.text, close.text, word.text), ("begin", ")", "do" | "then")).then(|| {
        let message = format!("Lucas has no `{}` after a condition", word.text);
        Diagnostic::error(failure.span_of(word), message).help("remove it")
    })
}

/// Mistakes on the first line of a block.
fn header(failure: &Failure<'_>) -> Option<Diagnostic> {
    let words: Vec<_> = failure.line().iter().map(|token| token.text).collect();
    let found = failure.culprit().map_or("", |found| found.text);
    let previous = failure.previous_text();
    let is_type = |word| is_primitive(word) || word == "void" || word == "vector";
    let has_arrow = words.windows(2).any(|pair| pair == ["-", ">"]);
    let (message, help) = match words[..] {
        ["begin", .., "{"] | ["{"] if found == "{" || previous == "{" => (
            "a Lucas block has no braces",
            "remove them, and close the block with `end` and its kind, as in `end if`",
        ),
        ["begin", "class", _, ":", _, ..] => {
            ("Lucas has no inheritance", "hold an object of the other class as a member")
        }
        ["begin", .., ":"] if found == ":" => {
            ("a block's first line has no `:` in Lucas", "remove it")
        }
        ["begin", ..]
            if failure.expects("]")
                && failure.text_at(failure.at - 2) == "["
                && !failure.expects("+") =>
        {
            ("a label is one word", "join its parts, as in `[Label1]`")
        }
        ["begin", "for", ..] if words.iter().filter(|word| **word == ";").count() != 2 => {
            ("a `for` has three parts, with `;` between them", FOR)
        }
        ["begin", "if" | "while" | "else", ..]
            if matches!(previous, "if" | "while" | "]") && failure.expects("(") =>
        {
            ("a condition goes in parentheses", "write `(` before it and `)` after it")
        }
        ["begin", "if" | "while" | "else", ..] if previous == ")" && matches!(found, "&" | "|") => {
            ("the whole condition goes in one pair of parentheses", "write `(a && b)`")
        }
        ["begin", "else", "(", ..] => {
            ("an `else` has no condition", "write `begin else if (condition)`")
        }
        ["begin" | "decl", "function", ..] if found == "-" && has_arrow && failure.expects(")") => {
            return Some(failure.unclosed(failure.opener()?, failure.span()));
        }
        ["begin" | "decl", "function", .., last]
            if is_type(last) && !words.contains(&">") && words.contains(&")") =>
        {
            ("a result type follows `->`", FUNCTION)
        }
        ["begin" | "decl", "function", first, ..] if is_type(first) => {
            ("a function's result type goes after its parameters", FUNCTION)
        }
        ["begin" | "decl", "function", ..] if found == "=" && previous == ")" => {
            ("a result type follows `->`", FUNCTION)
        }
        ["begin" | "decl", "function", ..] if found == "=" => (
            "a parameter cannot have a default value",
            "write a second function of the same name without it",
        ),
        ["begin" | "decl", "function", ..] if found == ":" && previous != ")" => {
            ("a parameter's type goes before its name", "write `(int n)`")
        }
        ["begin" | "decl", "function", ..] if found == ":" => (
            "`:` cannot follow a function's parameters",
            "write `->` before a result type; give members their values in the body",
        ),
        ["begin" | "decl", "function", _] | ["begin" | "decl", "function", _, "-", ">", ..] => {
            ("a function's name is followed by parentheses", "write `()` if it has no parameters")
        }
        ["begin", name, "(", ..] if previous == "begin" && (name == "main" || has_arrow) => {
            ("a function opens with `begin function`", FUNCTION)
        }
        [_, ":", ty, ..] if found == ":" && is_type(ty) && !KEYWORDS.contains(&previous) => {
            ("the type comes first, then the name", "write `int count = 0;`")
        }
        [_, "[", "]", name, ..] if found == "]" && !KEYWORDS.contains(&name) => {
            ("an array's length goes after its name", ARRAY)
        }
        ["public" | "private", ..] if !words.contains(&"class") && !words.contains(&"static") => (
            "`public` and `private` head a part of a class",
            "write `public:` or `private:` on a line before the members",
        ),
        ["decl", ..] if found == "decl" => {
            ("a `decl` cannot stand inside a function", "move it to the top of the file")
        }
        [first, name, "(", .., last]
            if is_type(first)
                && !KEYWORDS.contains(&name)
                && (words.contains(&"{") || is_type(found) || is_type(previous) || last == ")") =>
        {
            let span = failure.span_of(&failure.line()[0]);
            return Some(
                Diagnostic::error(span, "a function opens with `begin function`").help(FUNCTION),
            );
        }
        _ => return None,
    };
    Some(failure.error(message, help))
}

/// Mistakes after a type.
fn declaration(failure: &Failure<'_>) -> Option<Diagnostic> {
    let (previous, found) = (failure.previous()?.text, failure.found()?);
    let follows_type = is_primitive(previous) || previous == ">";
    let (message, help) = match found.text {
        _ if failure.previous()?.line < found.line => return None,
        _ if failure.follows_typed_argument(&PRIMITIVES)
            && !failure.line().iter().any(|token| token.text == "begin") =>
        {
            match failure.line()[0].text {
                "(" => (
                    "a declaration is not in parentheses".to_owned(),
                    "declare the variables first, then assign them together: `a, b = f();`",
                ),
                _ => (
                    "an argument is written without its type".to_owned(),
                    "give just the value: `f(3)`; to convert it, write `int(value)`",
                ),
            }
        }
        "*" | "&" if follows_type => (NO_POINTERS.to_owned(), BY_VALUE),
        "[" if follows_type => ("an array's length goes after its name".to_owned(), ARRAY),
        "[" if previous == "=" => {
            ("a list of values goes in braces".to_owned(), "write `{1, 2, 3}`")
        }
        word if follows_type && previous != ">" && KEYWORDS.contains(&word) => {
            (format!("`{word}` is a reserved word, so it cannot be a name"), "choose another name")
        }
        _ if follows_type && previous != ">" && found.kind == TokenKind::Number => {
            ("a name cannot start with a digit".to_owned(), "start it with a letter or `_`")
        }
        word if previous == ","
            && is_primitive(word)
            && failure.line().first().is_some_and(|first| is_primitive(first.text)) =>
        {
            ("one declaration has one type".to_owned(), "end it with `;`, and start another")
        }
        "(" if matches!(previous, "print" | "printf" | "read") => (
            "a class holds only data members and functions".to_owned(),
            "move this into a function",
        ),
        _ if previous == "vector" => {
            ("a vector must say what it holds".to_owned(), "write `vector<int>`")
        }
        _ if previous == "print" || previous == "printf" => {
            ("what is printed goes in parentheses".to_owned(), "write `print(a, b);`")
        }
        _ if previous == "new" => {
            ("Lucas has no `new`".to_owned(), "write `int marks[10];` or `vector<int> marks(10);`")
        }
        _ => return None,
    };
    Some(failure.error(message, help))
}

/// The operators of C that Lucas lacks.
fn symbol(failure: &Failure<'_>) -> Option<Diagnostic> {
    let found = failure.found()?;
    let previous = failure.previous().filter(|previous| previous.line == found.line);
    let follows_value = previous.is_some_and(|previous| {
        previous.kind != TokenKind::Symbol && previous.text != "return"
            || [")", "]"].contains(&previous.text)
    });
    let in_signature = failure.line().iter().any(|token| token.text == "function");
    let (message, help) = match found.text {
        "&" | "*" if in_signature => (NO_POINTERS, BY_VALUE),
        "&" if follows_value => return None,
        "&" => (NO_POINTERS, "remove the `&`: `read(n)` needs none"),
        "*" if previous
            .is_none_or(|previous| ["(", "=", ",", ";", "return"].contains(&previous.text)) =>
        {
            (NO_POINTERS, BY_VALUE)
        }
        _ => return None,
    };
    Some(Diagnostic::error(failure.span_of(found), message).help(help))
}

/// A list or a statement that stops short of its closing mark.
fn unfinished(failure: &Failure<'_>) -> Option<Diagnostic> {
    let previous = failure.previous()?;
    if previous.text == "." && failure.line_is_unfinished() {
        let error = Diagnostic::error(
            failure.span_of(previous),
            "a statement does not end with `.` in Lucas",
        );
        return Some(error.help("write `;`"));
    }
    let brace = failure.opener().filter(|open| open.text == "{")?;
    let stops = failure.expects("}")
        && (failure.line_is_unfinished() && !failure.opener_is_closed()
            || failure.text_at(failure.at) == ";");
    stops.then(|| failure.unclosed(brace, failure.span()))
}

/// Something that cannot follow a whole value or a declared name.
fn side_by_side(failure: &Failure<'_>) -> Option<Diagnostic> {
    let found = failure.culprit()?;
    let is_name =
        |token: &Token<'_>| token.kind == TokenKind::Word && !KEYWORDS.contains(&token.text);
    let (message, help) = match (found.kind, failure.previous()?) {
        (TokenKind::Symbol, _) if matches!(found.text, "$" | "@" | "`" | "\\") => (
            format!("`{}` has no meaning outside quotes", found.text),
            "remove it; a line end is `\"\\n\"`",
        ),
        // A name before it may be a misspelt keyword, or another language's.
        (TokenKind::Number | TokenKind::Quoted, previous)
            if failure.expects("&&") && !is_name(previous) =>
        {
            ("something is missing before this".to_owned(), "add an operator, a `,` or a `;`")
        }
        (TokenKind::Word, previous)
            if is_name(found)
                && is_name(previous)
                && is_primitive(failure.line().first()?.text) =>
        {
            (
                "a name cannot have a space in it".to_owned(),
                "join the words with `_`; or put a `,` between two names, or `=` before a value",
            )
        }
        _ => return None,
    };
    Some(failure.error(message, help))
}
