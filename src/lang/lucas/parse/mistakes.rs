//! Syntax errors in Lucas's own words: blocks that do not pair, and habits from other languages.

use super::{KEYWORDS, Rule};
use crate::diagnostic::Diagnostic;
use crate::lang::common::syntax::Sign::{At, Has, Starts};
use crate::lang::common::syntax::{self, Habit, Token, TokenKind};
use crate::source::Span;

type Failure<'s> = syntax::Failure<'s, Rule>;

const FUNCTION: &str =
    "write `begin function name(int n) -> int`, the statements, and `end function`";
const FOR: &str = "write `begin for (int i = 0; i < n; i++)`, the statements, and `end for`";
const WHILE: &str = "write `begin while (condition)`, the statements, and `end while`";
const IF: &str = "write `begin if (condition)`, the statements, and `end if`";
const ELSE_IF: &str =
    "close the arm above with `end if`, then write `begin else if (condition)` ... `end else if`";
const ELSE: &str = "close the arm above with `end if`, then write `begin else` ... `end else`";
const CLASS: &str = "write `begin class Name`, the members, and `end class`";
const DECLARE: &str = "write the type, then the name: `int count = 0;`";
const NO_POINTERS: &str = "Lucas has no pointers or references";
const NO_BITS: &str = "Lucas has no bit operators";
const BY_VALUE: &str = "use the value itself; a function can give back several: `return a, b;`";

pub(super) const HABITS: &[Habit] = &[
    Habit::new(
        Starts("#include"),
        "Lucas has no `#include`",
        "remove this line: `print`, `read`, vectors and the maths functions are built in",
    ),
    Habit::new(Starts("using namespace"), "Lucas has no namespaces", "remove this line"),
    Habit::new(
        Starts("import"),
        "Lucas has no `import`",
        "remove this line: `print`, `read`, vectors and the maths functions are built in",
    ),
    Habit::new(Starts("#define"), "Lucas has no `#define`", "declare a variable: `int size = 10;`"),
    Habit::new(At("#"), "`#` does not start a comment in Lucas", "write `// ...` or `/* ... */`"),
    Habit::new(
        Starts("%%"),
        "`%%` does not start a comment in Lucas",
        "write `// ...` or `/* ... */`",
    ),
    Habit::new(Has("cout <<"), "Lucas has no `cout`", "write `print(a, b, \"\\n\");`"),
    Habit::new(Has("cin >>"), "Lucas has no `cin`", "write `read(a, b);`"),
    Habit::new(Starts("PRINT:"), "Lucas prints with a function", "write `print(a, b);`"),
    Habit::new(Starts("SCAN:"), "Lucas reads with a function", "write `read(a, b);`"),
    Habit::new(Starts("DECLARE"), "a Lucas declaration has no `DECLARE`", DECLARE),
    Habit::new(Starts("const"), "Lucas has no `const`", "remove it"),
    Habit::new(Starts("final"), "Lucas has no `final`", "remove it"),
    Habit::new(
        Has("static"),
        "Lucas has no `static`",
        "declare it outside every class and function",
    ),
    Habit::new(Has("long long"), "Lucas has no `long long`", "write `bigint`, which has no limit"),
    Habit::new(Has("unsigned"), "Lucas has no `unsigned`", "write `int` or `bigint`"),
    Habit::new(Starts("def"), "Lucas has no `def`", FUNCTION),
    Habit::new(Starts("func"), "Lucas has no `func`", FUNCTION),
    Habit::new(Starts("function"), "a function opens with `begin function`", FUNCTION),
    Habit::new(Starts("class"), "a class opens with `begin class`", CLASS),
    Habit::new(Starts("public class"), "a class opens with `begin class`", CLASS),
    Habit::new(
        Has("struct"),
        "Lucas has no `struct`",
        "write `begin class Name`, `public:`, the members, and `end class`",
    ),
    Habit::new(
        Has("extends"),
        "Lucas has no inheritance",
        "hold an object of the other class as a member",
    ),
    Habit::new(Starts("if"), "an `if` opens with `begin if`", IF),
    Habit::new(Starts("elif"), "Lucas has no `elif`", ELSE_IF),
    Habit::new(Starts("begin elif"), "Lucas has no `elif`", ELSE_IF),
    Habit::new(Starts("else if"), "an `else if` is a block of its own", ELSE_IF),
    Habit::new(Starts("else"), "an `else` is a block of its own", ELSE),
    Habit::new(Starts("for"), "a loop opens with `begin for`", FOR),
    Habit::new(Starts("while"), "a loop opens with `begin while`", WHILE),
    Habit::new(
        At("do"),
        "Lucas has no `do` loop",
        "write `begin while (true)`, and leave it with `break`",
    ),
    Habit::new(
        Has("switch"),
        "Lucas has no `switch`",
        "write `begin if` with `begin else if` arms",
    ),
    Habit::new(At("then"), "an `if` has no `then` in Lucas", "remove it"),
    Habit::new(Has("this->"), NO_POINTERS, "write `this.name`, or just the member's name"),
    Habit::new(At("and"), "`and` is not an operator in Lucas", "write `&&`"),
    Habit::new(At("or"), "`or` is not an operator in Lucas", "write `||`"),
    Habit::new(At("not"), "`not` is not an operator in Lucas", "write `!`"),
    Habit::new(At("mod"), "`mod` is not an operator in Lucas", "write `%`"),
    Habit::new(At("**"), "`**` is not an operator in Lucas", "write `^` for a power"),
    Habit::new(At("==="), "`===` is not an operator in Lucas", "write `==`"),
    Habit::new(At("<>"), "`<>` is not an operator in Lucas", "write `!=`"),
    Habit::new(At("=<"), "`=<` is not an operator", "write `<=`"),
    Habit::new(At("=>"), "`=>` is not an operator", "write `>=`"),
    Habit::new(
        At(":="),
        "`:=` is not an operator in Lucas",
        "write `=`, after a type if it declares: `int n = 0;`",
    ),
    Habit::new(
        At("^="),
        "`^=` is not an operator in Lucas",
        "write `a = a ^ b` for a power; there are no bit operators",
    ),
    Habit::new(At("<<"), NO_BITS, "multiply by a power of two: `a * 2^b`"),
    Habit::new(At(">>"), NO_BITS, "divide by a power of two: `a / 2^b`"),
    Habit::new(At("->"), NO_POINTERS, "reach a member with `.`"),
];

pub(super) fn explain(failure: &Failure<'_>) -> Option<Diagnostic> {
    let is_unclosed_text = |token: &Token<'_>| {
        matches!(token.kind, TokenKind::UnclosedQuote | TokenKind::UnclosedComment)
    };
    if failure.line().iter().any(is_unclosed_text) {
        return None;
    }
    misplaced_block(failure)
        .or_else(|| header(failure))
        .or_else(|| declaration(failure))
        .or_else(|| symbol(failure))
        .or_else(|| unfinished(failure))
}

/// A `begin` whose `end` has not come yet.
struct Open<'s> {
    kind: &'s str,
    span: Span,
    indent: usize,
}

impl Open<'_> {
    fn never_closed(&self, next: Span) -> Diagnostic {
        Diagnostic::error(self.span, format!("this `begin {}` is never closed", self.kind))
            .label("opened here")
            .secondary(next, format!("expected `end {}` before this", self.kind))
            .help(format!("add `end {}` after its last line", self.kind))
    }
}

/// The kind of block that the `begin` or `end` at `index` names, and the span of those words.
fn block_words<'s>(failure: &Failure<'s>, index: usize) -> Option<(&'s str, Span)> {
    let (kind, last) = match failure.tokens.get(index + 1..)? {
        [first, second, ..]
            if (first.text, second.text) == ("else", "if") && first.line == second.line =>
        {
            ("else if", second)
        }
        [only, ..] if ["if", "else", "for", "while", "function", "class"].contains(&only.text) => {
            (only.text, only)
        }
        _ => return None,
    };
    Some((kind, failure.span_of(&failure.tokens[index]).to(failure.span_of(last))))
}

/// The grammar lets any `end` close any block, so a missing one shows only later: at the end of
/// the file, or at a `begin` that cannot stand where it now does. Pairing by kind finds it.
fn misplaced_block(failure: &Failure<'_>) -> Option<Diagnostic> {
    let is_begin = |index: &usize| failure.tokens[*index].text == "begin";
    let stop = match failure.found() {
        None if failure.between_statements => failure.at,
        None => return None,
        Some(found) if found.text == "end" && failure.between_statements => failure.at + 1,
        Some(_) => failure.at.checked_sub(1).filter(is_begin)?,
    };
    let indent = |token: &Token<'_>| {
        token.start - failure.text[..token.start].rfind('\n').map_or(0, |line_end| line_end + 1)
    };
    let mut open: Vec<Open<'_>> = Vec::new();
    // An `end` of the right kind, but further left than its `begin`, may belong to an outer block.
    let mut suspect = None;
    for (index, token) in failure.tokens[..stop].iter().enumerate() {
        if !matches!(token.text, "begin" | "end") {
            continue;
        }
        let Some((kind, span)) = block_words(failure, index) else {
            open.pop_if(|_| token.text == "end");
            continue;
        };
        let starts_line = index == 0 || failure.tokens[index - 1].line < token.line;
        let indent = if starts_line { indent(token) } else { 0 };
        if token.text == "begin" {
            open.push(Open { kind, span, indent });
            continue;
        }
        let closes =
            |block: &Open<'_>| block.kind == kind || (block.kind, kind) == ("else if", "if");
        let block = open.pop();
        match block {
            Some(block) if closes(&block) => {
                if starts_line && indent < block.indent {
                    suspect = suspect.or_else(|| Some(block.never_closed(span)));
                }
            }
            Some(block) if failure.found().is_none_or(|found| found.text != "end") => {
                return suspect.or_else(|| Some(block.never_closed(span)));
            }
            _ => {
                let error = Diagnostic::error(
                    span,
                    format!("this `end {kind}` has no `begin {kind}` to close"),
                );
                return Some(error.help("remove it, or add the opening that it belongs to"));
            }
        }
    }
    if failure.found().is_none() {
        let block = open.last()?;
        return suspect.or_else(|| {
            Some(
                block
                    .never_closed(failure.span())
                    .help(format!("add `end {}` at the end", block.kind)),
            )
        });
    }
    let (kind, span) = block_words(failure, stop)?;
    let innermost = open.last();
    let closes_later = || {
        let count = |word| failure.tokens.iter().filter(|token| token.text == word).count();
        count("end") >= count("begin")
    };
    Some(match (kind, innermost) {
        ("else" | "else if", Some(block)) if matches!(block.kind, "if" | "else if") => {
            block.never_closed(span)
        }
        ("else" | "else if", _) => {
            Diagnostic::error(span, format!("this `begin {kind}` does not follow an `if`"))
                .help("it must come straight after `end if` or `end else if`")
        }
        (_, Some(block)) if !closes_later() => suspect.unwrap_or_else(|| block.never_closed(span)),
        ("function" | "class", Some(block)) => Diagnostic::error(
            span,
            format!("a {kind} cannot be defined inside `begin {}`", block.kind),
        )
        .secondary(block.span, "opened here")
        .help("move it out, above the function that uses it"),
        (_, Some(_)) => Diagnostic::error(span, "a class holds only data members and functions")
            .help("move this into a function"),
        (_, None) => return None,
    })
}

/// Mistakes on the first line of a block.
fn header(failure: &Failure<'_>) -> Option<Diagnostic> {
    let words: Vec<_> = failure.line().iter().map(|token| token.text).collect();
    let found =
        failure.found().filter(|_| !failure.line_is_unfinished()).map_or("", |found| found.text);
    let previous = failure.previous().map_or("", |previous| previous.text);
    let is_type = |word: &str| {
        ["int", "bigint", "double", "boolean", "char", "charseq", "expr", "void", "vector"]
            .contains(&word)
    };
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
        ["begin", "for", ..] if words.iter().filter(|word| **word == ";").count() != 2 => {
            ("a `for` has three parts, with `;` between them", FOR)
        }
        ["begin", "if" | "while" | "else", ..]
            if matches!(previous, "if" | "while" | "]") && failure.expects("(") =>
        {
            ("a condition goes in parentheses", "write `(` before it and `)` after it")
        }
        ["begin" | "decl", "function", first, ..] if is_type(first) => {
            ("a function's result type goes after its parameters", FUNCTION)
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
        ["begin" | "decl", "function", _] => {
            ("a function's name is followed by parentheses", "write `()` if it has no parameters")
        }
        ["begin", _, "(", ..] if previous == "begin" && found == "main" => {
            ("a function opens with `begin function`", "write `begin function main() -> int`")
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
                && (last == "{" || is_type(found) || is_type(previous) || last == ")") =>
        {
            let span = failure.span_of(&failure.line()[0]);
            return Some(
                Diagnostic::error(span, "a function opens with `begin function`").help(FUNCTION),
            );
        }
        _ => return None,
    };
    Some(Diagnostic::error(failure.span(), message).help(help))
}

/// Mistakes after a type.
fn declaration(failure: &Failure<'_>) -> Option<Diagnostic> {
    let (previous, found) = (failure.previous()?.text, failure.found()?);
    let follows_type =
        ["int", "bigint", "double", "boolean", "char", "charseq", "expr", ">"].contains(&previous);
    let (message, help) = match found.text {
        _ if failure.previous()?.line < found.line => return None,
        "*" | "&" if follows_type => (NO_POINTERS.to_owned(), BY_VALUE),
        "[" if follows_type => (
            "an array's length goes after its name".to_owned(),
            "write `int marks[10];`, or use a `vector<int>`",
        ),
        "[" if previous == "=" => {
            ("a list of values goes in braces".to_owned(), "write `{1, 2, 3}`")
        }
        word if follows_type && previous != ">" && KEYWORDS.contains(&word) => {
            (format!("`{word}` is a reserved word, so it cannot be a name"), "choose another name")
        }
        _ if follows_type && previous != ">" && found.kind == TokenKind::Number => {
            ("a name cannot start with a digit".to_owned(), "start it with a letter or `_`")
        }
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
    Some(Diagnostic::error(failure.span(), message).help(help))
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
        "&" if follows_value => {
            (NO_BITS, "write `&&` for \"and\", `+` to join text, or `n % 2` for the lowest bit")
        }
        "&" => (NO_POINTERS, "remove the `&`: `read(n)` needs none"),
        "*" if previous
            .is_none_or(|previous| ["(", "=", ",", ";", "return"].contains(&previous.text)) =>
        {
            (NO_POINTERS, BY_VALUE)
        }
        "|" => (NO_BITS, "write `||` for \"or\""),
        "~" => (NO_BITS, "write `!` for \"not\""),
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
    let brace =
        failure.open.last().map(|&index| &failure.tokens[index]).filter(|open| open.text == "{")?;
    let stops =
        failure.expects("}") && (failure.line_is_unfinished() || failure.found()?.text == ";");
    let error =
        Diagnostic::error(failure.span_of(brace), "this `{` is never closed").label("opened here");
    stops.then(|| {
        error.secondary(failure.span(), "expected `}` by here").help("add the missing `}`")
    })
}
