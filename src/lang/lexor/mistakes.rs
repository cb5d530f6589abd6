//! What beginners get wrong in LEXOR's syntax, and what to tell them.

use super::grammar::{KEYWORDS, Rule};
use crate::diagnostic::Diagnostic;
use crate::lang::common::suggest;
use crate::lang::common::syntax::Sign::{At, Has, Starts};
use crate::lang::common::syntax::{self, Habit, Sign, Token, TokenKind};

type Failure<'s> = syntax::Failure<'s, Rule>;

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
    Habit::new(At("!"), "LEXOR has no `!`", "write `NOT`"),
    Habit::new(At("=<"), "these signs are in the wrong order", "write `<=`"),
    Habit::new(At("=>"), "these signs are in the wrong order", "write `>=`"),
    Habit::new(At(":="), "LEXOR has no `:=`", "assign with `=`"),
    Habit::new(At("THEN"), "LEXOR has no `THEN`", "write `START IF` on the next line"),
];

/// The mistakes that take more than a table to see, the most particular first.
pub(super) fn explain(failure: &Failure<'_>) -> Option<Diagnostic> {
    if failure.line().iter().any(|token| token.kind == TokenKind::UnclosedQuote) {
        return None;
    }
    [frame, block, wrong_case, header, declaration, operand, separator]
        .iter()
        .find_map(|account| account(failure))
}

fn text_at<'s>(failure: &Failure<'s>, index: usize) -> &'s str {
    failure.tokens.get(index).map_or("", |token| token.text)
}

fn first_word<'s>(failure: &Failure<'s>) -> &'s str {
    failure.line().first().map_or("", |token| token.text)
}

/// The token found, if the fault is on its line.
fn found<'f, 's>(failure: &'f Failure<'s>) -> Option<&'f Token<'s>> {
    failure.found().filter(|found| failure.offset >= found.start && !failure.line_is_unfinished())
}

fn here(
    failure: &Failure<'_>,
    message: impl Into<String>,
    help: impl Into<String>,
) -> Option<Diagnostic> {
    Some(Diagnostic::error(failure.span(), message).help(help))
}

/// `SCRIPT AREA`, `START SCRIPT` and what follows `END SCRIPT`.
pub(super) fn frame(failure: &Failure<'_>) -> Option<Diagnostic> {
    const OPENING: [&str; 4] = ["SCRIPT", "AREA", "START", "SCRIPT"];
    let span = failure.found().map_or(failure.span(), |found| failure.span_of(found));
    if let Some(expected) =
        OPENING.get(failure.at).filter(|&&word| word != text_at(failure, failure.at))
    {
        let message = if failure.at < 2 {
            "a LEXOR program begins with `SCRIPT AREA`"
        } else {
            "`START SCRIPT` must follow `SCRIPT AREA`"
        };
        let error = Diagnostic::error(span, message)
            .help("begin with the two lines `SCRIPT AREA` and `START SCRIPT`");
        return Some(
            error.maybe_help(suggest::did_you_mean(text_at(failure, failure.at), [*expected])),
        );
    }
    let ended = failure.at >= OPENING.len() + 2
        && [text_at(failure, failure.at - 2), text_at(failure, failure.at - 1)]
            == ["END", "SCRIPT"];
    ended.then(|| {
        Diagnostic::error(span, "only comments may follow `END SCRIPT`")
            .help("move this above `END SCRIPT`")
    })
}

/// A `START` or an `END` that is missing or of the wrong kind.
fn block(failure: &Failure<'_>) -> Option<Diagnostic> {
    let previous = failure.previous()?;
    let pair = |index: usize| {
        failure
            .span_of(&failure.tokens[index])
            .to(failure.span_of(&failure.tokens[(index + 1).min(failure.tokens.len() - 1)]))
    };
    let unclosed = |opener: usize| {
        let kind = text_at(failure, opener + 1);
        let error = Diagnostic::error(pair(opener), format!("this `START {kind}` is never closed"))
            .label("opened here");
        error.help(format!("add `END {kind}` after its last statement"))
    };
    if previous.text == "END" {
        let end = failure.at - 1;
        let opener = failure.opener_of(end)?;
        let (kind, written) =
            (text_at(failure, opener + 1), found(failure).map_or("", |found| found.text));
        let outer = failure.open.iter().any(|&outer| text_at(failure, outer + 1) == written);
        let error = match (kind, written) {
            ("SCRIPT", "IF" | "FOR" | "REPEAT") => {
                Diagnostic::error(pair(end), format!("this `END {written}` has nothing to close"))
                    .help(format!("remove it, or add the `START {written}` that it belongs to"))
            }
            _ if outer => {
                unclosed(opener).secondary(pair(end), format!("expected `END {kind}` before this"))
            }
            _ => Diagnostic::error(failure.span(), format!("expected `END {kind}` here"))
                .secondary(pair(opener), "to close this"),
        };
        return Some(error);
    }
    if previous.text == "START" {
        let kind = ["IF", "FOR", "REPEAT"].into_iter().find(|kind| failure.expects(kind))?;
        return here(
            failure,
            format!("expected `START {kind}` here"),
            format!("this block goes between `START {kind}` and `END {kind}`"),
        );
    }
    let next = text_at(failure, failure.at);
    let on_next_line = failure.found().is_none_or(|found| found.line > previous.line);
    if failure.expects("START")
        && on_next_line
        && next != "{"
        && suggest::closest(next, ["START"]).is_none()
    {
        let kind = Some(first_word(failure))
            .filter(|word| ["FOR", "REPEAT"].contains(word))
            .unwrap_or("IF");
        let help = format!("put the statements between the lines `START {kind}` and `END {kind}`");
        return here(failure, format!("expected `START {kind}` after this line"), help);
    }
    let opener = *failure.open.last().filter(|_| failure.between_statements)?;
    match next {
        "" => Some(unclosed(opener)),
        "ELSE" if text_at(failure, opener + 1) == "IF" => {
            Some(unclosed(opener).secondary(failure.span(), "expected `END IF` before this"))
        }
        "ELSE" => {
            here(failure, "this `ELSE` has no `IF`", "`ELSE` goes on the line after an `END IF`")
        }
        "START" => here(
            failure,
            "this `START` follows no `IF`, `ELSE`, `FOR` or `REPEAT WHEN`",
            "add the line that says when the block runs",
        ),
        _ => None,
    }
}

/// `print: x` and `a and b`. A lower-case word is a name, so the grammar may stop only after it.
fn wrong_case(failure: &Failure<'_>) -> Option<Diagnostic> {
    let keyword = |token: &Token<'_>| {
        KEYWORDS.iter().find(|word| word.eq_ignore_ascii_case(token.text) && **word != token.text)
    };
    let line = failure.line();
    let is_statement = |first: &&Token<'_>| match line.get(1).map_or("", |next| next.text) {
        "=" => false,
        "(" => !first.text.eq_ignore_ascii_case("print"),
        _ => !is_type(first.text),
    };
    let negation = failure.previous().filter(|word| word.text.eq_ignore_ascii_case("not"));
    let suspects = [
        line.first().filter(is_statement),
        negation,
        found(failure).filter(|_| failure.previous().is_some_and(|last| last.text != ":")),
    ];
    let (word, keyword) =
        suspects.into_iter().flatten().find_map(|word| Some((word, keyword(word)?)))?;
    let error = Diagnostic::error(
        failure.span_of(word),
        format!("`{}` is not a keyword: keywords are in capitals", word.text),
    );
    Some(error.help(format!("write `{keyword}`")))
}

fn is_type(word: &str) -> bool {
    ["INT", "FLOAT", "CHAR", "BOOL", "STRING"].iter().any(|name| name.eq_ignore_ascii_case(word))
}

/// The punctuation of `PRINT:`, `SCAN:`, `IF ( )`, `FOR ( , , )` and `REPEAT WHEN ( )`.
fn header(failure: &Failure<'_>) -> Option<Diagnostic> {
    let next = found(failure).map_or("", |found| found.text);
    match (first_word(failure), failure.previous()?.text, next) {
        (_, "PRINT", _) => here(failure, "`PRINT` needs a colon after it", "write `PRINT: value`"),
        (_, "SCAN", _) => here(failure, "`SCAN` needs a colon after it", "write `SCAN: name`"),
        ("SCAN", ":" | ",", _) => here(
            failure,
            "`SCAN` takes the names of variables",
            "write `SCAN: x, y`; to show a prompt, `PRINT` it first",
        ),
        ("SCAN", _, "&") => {
            here(failure, "`SCAN` separates its variables with commas", "write `SCAN: x, y`")
        }
        ("IF" | "ELSE" | "REPEAT", "IF" | "WHEN", _) => {
            here(failure, "a condition goes in parentheses", "write it as `(x > 0)`")
        }
        ("REPEAT", "REPEAT", _) => {
            here(failure, "expected `WHEN` after `REPEAT`", "write `REPEAT WHEN (condition)`")
        }
        ("FOR", _, ";") => here(
            failure,
            "`FOR` separates its three parts with commas",
            "write `FOR (i=1, i<=10, i=i+1)`",
        ),
        ("FOR", "(", _) if is_type(next) => here(
            failure,
            "a variable cannot be declared in `FOR`",
            "declare it after `START SCRIPT`, and write `FOR (i=1, i<=10, i=i+1)`",
        ),
        ("FOR", last, _) if last == "FOR" || next == ")" && failure.expects(",") => here(
            failure,
            "`FOR` takes a start, a condition and an update, in parentheses",
            "write `FOR (i=1, i<=10, i=i+1)`",
        ),
        ("IF" | "ELSE" | "REPEAT" | "FOR", _, ":") => here(
            failure,
            "LEXOR puts no colon here",
            "remove it; the block begins with a `START` line",
        ),
        ("IF" | "ELSE" | "REPEAT" | "FOR" | "PRINT", _, "=")
            if failure.rules.contains(&Rule::operator)
                && !matches!(text_at(failure, failure.at + 1), "<" | ">") =>
        {
            here(failure, "`=` stores a value, and cannot compare", "compare with `==`")
        }
        _ => None,
    }
}

fn declaration(failure: &Failure<'_>) -> Option<Diagnostic> {
    let line = failure.line();
    if let [first, second, ..] = line
        && is_type(first.text)
        && second.kind == TokenKind::Word
    {
        let error =
            Diagnostic::error(failure.span_of(first), "a declaration starts with `DECLARE`");
        return Some(error.help(format!(
            "write `DECLARE {} {}`",
            first.text.to_uppercase(),
            second.text
        )));
    }
    let word = found(failure)?;
    if failure.previous()?.text == "DECLARE" && word.kind == TokenKind::Word {
        if line.get(2).is_none_or(|name| name.kind != TokenKind::Word) {
            return here(
                failure,
                "expected a type after `DECLARE`",
                format!("write `DECLARE INT {}`, or FLOAT, CHAR or BOOL", word.text),
            );
        }
        let meant = match word.text.to_uppercase().as_str() {
            "INTEGER" | "LONG" | "SHORT" => "write `INT`",
            "DOUBLE" | "REAL" => "write `FLOAT`",
            "BOOLEAN" => "write `BOOL`",
            "CHARACTER" => "write `CHAR`",
            _ => "the types are INT, FLOAT, CHAR and BOOL",
        };
        return here(failure, format!("LEXOR has no type `{}`", word.text), meant);
    }
    let wants_name = line[0].text == "DECLARE"
        && failure.previous().is_some_and(|last| last.text == "," || is_type(last.text));
    (wants_name && word.kind == TokenKind::Number).then(|| {
        here(failure, "a name cannot start with a digit", "start it with a letter or `_`")
    })?
}

/// Things that are values in other languages.
fn operand(failure: &Failure<'_>) -> Option<Diagnostic> {
    let (token, previous) = (found(failure)?, failure.previous()?);
    let after_name = previous.kind == TokenKind::Word
        && !KEYWORDS.contains(&previous.text)
        && previous.line == token.line;
    let in_escape = failure.line().iter().find(|open| {
        open.text == "["
            && open.start <= token.start
            && !failure.text[open.start..].starts_with("[]")
    });
    let indexes = after_name
        && failure.text[token.start..].starts_with('[')
        && previous.range().end == token.start;
    match token.text {
        _ if indexes => here(failure, "LEXOR has no arrays", "use one variable for each value"),
        _ if let Some(open) = in_escape => {
            let error = Diagnostic::error(
                failure.span_of(open),
                "an escape holds exactly one character, as in `[#]`",
            );
            Some(error.help("put longer text in double quotes"))
        }
        "(" if after_name
            && failure.line()[0].start != previous.start
            && !["input", "ask", "get"].contains(&previous.text) =>
        {
            let error = Diagnostic::error(
                failure.span_of(previous),
                format!("`{}` cannot be called: LEXOR has no functions", previous.text),
            );
            Some(error.help("to multiply, write `*` before the parenthesis"))
        }
        "NOT" if !failure.between_statements && failure.rules.contains(&Rule::integer) => here(
            failure,
            "`NOT` cannot follow this operator directly",
            "put it in parentheses: `(NOT ...)`",
        ),
        "#" if !failure.between_statements => here(
            failure,
            "`#` cannot stand by itself",
            "write `[#]` to print it, or `%%` to start a comment",
        ),
        text if token.kind == TokenKind::Number
            && text
                .trim_start_matches(|digit: char| digit.is_ascii_digit())
                .starts_with(['e', 'E']) =>
        {
            here(
                failure,
                "LEXOR numbers have no exponent",
                "write all the digits, as in `1500000.0`",
            )
        }
        text if token.kind == TokenKind::Number && failure.offset > token.start => here(
            failure,
            format!("`{text}` is not a number"),
            "a number has only digits and a point; to multiply, write `*`",
        ),
        _ => None,
    }
}

/// Something more on a line whose statement was complete.
fn separator(failure: &Failure<'_>) -> Option<Diagnostic> {
    let token = found(failure).filter(|_| failure.expects("\n") && !failure.between_statements)?;
    let starts_statement = ["PRINT", "SCAN", "DECLARE", "IF", "ELSE", "FOR", "REPEAT", "END"]
        .contains(&token.text)
        || token.kind == TokenKind::Word && text_at(failure, failure.at + 1) == "=";
    match (first_word(failure), token.text, token.kind) {
        (_, ";", _) => {
            here(failure, "a LEXOR statement ends with its line, and has no `;`", "remove the `;`")
        }
        ("DECLARE", name, TokenKind::Word) if !KEYWORDS.contains(&name) => here(
            failure,
            "expected a comma before the next name",
            "write `DECLARE INT x, y`; a name has no spaces",
        ),
        ("IF" | "ELSE" | "FOR" | "REPEAT", ..) if starts_statement && failure.expects("START") => {
            here(
                failure,
                "a statement cannot share a line with its condition",
                "put it in a block, between a `START` line and an `END` line",
            )
        }
        _ if starts_statement => {
            here(failure, "a line holds only one statement", "start a new line here")
        }
        ("PRINT", ",", _) => {
            here(failure, "`PRINT` joins its values with `&`, not with commas", "write `&` here")
        }
        ("PRINT", _, TokenKind::Word | TokenKind::Number | TokenKind::Quoted) => here(
            failure,
            "expected `&` between the values to print",
            "join values with `&`, and put text in double quotes",
        ),
        _ => None,
    }
}
