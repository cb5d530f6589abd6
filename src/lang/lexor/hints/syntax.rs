//! Syntax errors in LEXOR's own words.

use std::ops::Range;

use crate::diagnostic::Diagnostic;
use crate::lang::common::foreign;
use crate::lang::common::suggest;
use crate::lang::common::syntax::{self, Token, TokenKind, never_closed};
use crate::lang::lexor::parse::grammar::{KEYWORDS, Rule, TYPES};

type Failure<'s> = syntax::Failure<'s, Rule>;

/// The mistakes that take more than a table to see, the most particular first.
pub(crate) fn explain(failure: &Failure<'_>) -> Option<Diagnostic> {
    [frame, block, remainder_as_comment, wrong_case, header, declaration, operand, separator]
        .iter()
        .find_map(|account| account(failure))
}

fn first_word<'s>(failure: &Failure<'s>) -> &'s str {
    failure.line().first().map_or("", |token| token.text)
}

/// The token found, if the fault is on its line.
fn found<'f, 's>(failure: &'f Failure<'s>) -> Option<&'f Token<'s>> {
    failure.culprit().filter(|found| failure.offset >= found.start)
}

const OPENING: [&str; 4] = ["SCRIPT", "AREA", "START", "SCRIPT"];

/// The bytes that are wrong in a [`frame`], and what should stand there.
pub(crate) fn mend_frame(failure: &Failure<'_>) -> Option<(Range<usize>, &'static str)> {
    if failure.at >= OPENING.len() {
        return Some((failure.found()?.start..failure.text.len(), ""));
    }
    let is_opening = |word: &Token<'_>| {
        OPENING.contains(&word.text) || suggest::closest(word.text, OPENING).is_some()
    };
    let lines = failure.tokens.chunk_by(|one, other| one.line == other.line);
    let last = lines.take(2).take_while(|line| line.iter().any(is_opening)).flatten().last();
    Some((0..last.map_or(0, |last| last.range().end), "SCRIPT AREA\nSTART SCRIPT\n"))
}

/// `SCRIPT AREA`, `START SCRIPT` and what follows `END SCRIPT`.
pub(crate) fn frame(failure: &Failure<'_>) -> Option<Diagnostic> {
    let span = failure.found().map_or(failure.span(), |found| failure.span_of(found));
    if let Some(expected) =
        OPENING.get(failure.at).filter(|&&word| word != failure.text_at(failure.at))
    {
        let message = if failure.at < 2 {
            "a LEXOR program begins with `SCRIPT AREA`"
        } else {
            "`START SCRIPT` must follow `SCRIPT AREA`"
        };
        let error = Diagnostic::error(span, message)
            .help("begin with the two lines `SCRIPT AREA` and `START SCRIPT`");
        return Some(
            error.maybe_help(suggest::did_you_mean(failure.text_at(failure.at), [*expected])),
        );
    }
    let ended = failure.at >= OPENING.len() + 2
        && [failure.text_at(failure.at - 2), failure.text_at(failure.at - 1)] == ["END", "SCRIPT"];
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
        let kind = failure.text_at(opener + 1);
        never_closed(pair(opener), &format!("START {kind}"))
            .help(format!("add `END {kind}` after its last statement"))
    };
    if previous.text == "END" {
        let end = failure.at - 1;
        let opener = failure.opener_of(end)?;
        let (kind, written) =
            (failure.text_at(opener + 1), found(failure).map_or("", |found| found.text));
        let outer = !written.is_empty()
            && failure.open.iter().any(|&outer| failure.text_at(outer + 1) == written);
        let error = match (kind, written) {
            ("SCRIPT", "IF" | "FOR" | "REPEAT") => {
                Diagnostic::error(pair(end), format!("this `END {written}` has nothing to close"))
                    .help(format!("remove it, or add the `START {written}` that it belongs to"))
            }
            _ if outer => {
                unclosed(opener).secondary(pair(end), format!("expected `END {kind}` before this"))
            }
            _ => Diagnostic::error(failure.span(), format!("expected `END {kind}` here"))
                .secondary(pair(opener), "to close this")
                .help(format!("write `END {kind}`")),
        };
        return Some(error);
    }
    if previous.text == "START" {
        let kind = ["IF", "FOR", "REPEAT"].into_iter().find(|kind| failure.expects(kind))?;
        return Some(failure.error(
            format!("expected `START {kind}` here"),
            format!("this block goes between `START {kind}` and `END {kind}`"),
        ));
    }
    let next = failure.text_at(failure.at);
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
        return Some(failure.error(format!("expected `START {kind}` after this line"), help));
    }
    let opener = *failure.open.last().filter(|_| failure.between_statements)?;
    match next {
        "" => Some(unclosed(opener)),
        "ELSE" if failure.text_at(opener + 1) == "IF" => {
            Some(unclosed(opener).secondary(failure.span(), "expected `END IF` before this"))
        }
        "ELSE" => Some(
            failure.error("this `ELSE` has no `IF`", "`ELSE` goes on the line after an `END IF`"),
        ),
        "START" if failure.line().len() > 2 => Some(failure.error(
            "a `START` line has no condition",
            "write two lines: `IF (x > 0)`, and below it `START IF`",
        )),
        "START" => Some(failure.error(
            "this `START` follows no `IF`, `ELSE`, `FOR` or `REPEAT WHEN`",
            "add the line that says when the block runs",
        )),
        _ => None,
    }
}

/// `(x%%2==1)`
fn remainder_as_comment(failure: &Failure<'_>) -> Option<Diagnostic> {
    let rest = &failure.text[failure.previous()?.range().end..];
    let mut after = rest.trim_start_matches(' ').strip_prefix("%%")?.lines();
    (failure.opener()?.text == "(" && after.next()?.contains(')'))
        .then(|| failure.error("`%%` starts a comment", "a remainder is written with one `%`"))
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
    TYPES.iter().any(|name| name.eq_ignore_ascii_case(word))
}

/// The punctuation of `PRINT:`, `SCAN:`, `IF ( )`, `FOR ( , , )` and `REPEAT WHEN ( )`.
fn header(failure: &Failure<'_>) -> Option<Diagnostic> {
    let next = found(failure).map_or("", |found| found.text);
    match (first_word(failure), failure.previous()?.text, next) {
        (_, "PRINT", _) => {
            Some(failure.error("`PRINT` needs a colon after it", "write `PRINT: value`"))
        }
        (_, "SCAN", _) => {
            Some(failure.error("`SCAN` needs a colon after it", "write `SCAN: name`"))
        }
        ("SCAN", ":" | ",", _) => Some(failure.error(
            "`SCAN` takes the names of variables",
            "write `SCAN: x, y`; to show a prompt, `PRINT` it first",
        )),
        ("SCAN", _, "&") => {
            Some(failure.error("`SCAN` separates its variables with commas", "write `SCAN: x, y`"))
        }
        ("IF" | "ELSE" | "REPEAT", "IF" | "WHEN", _) => {
            Some(failure.error("a condition goes in parentheses", "write it as `(x > 0)`"))
        }
        ("REPEAT", "REPEAT", "UNTIL") => Some(failure.error(
            "LEXOR has no `UNTIL`",
            "write `REPEAT WHEN` with the opposite condition: the loop runs while it is true",
        )),
        ("REPEAT", "REPEAT", _) => {
            Some(failure.error("expected `WHEN` after `REPEAT`", "write `REPEAT WHEN (condition)`"))
        }
        ("FOR", _, ";") => Some(failure.error(
            "`FOR` separates its three parts with commas",
            "write `FOR (i=1, i<=10, i=i+1)`",
        )),
        ("FOR", "(", _) if is_type(next) => Some(failure.error(
            "a variable cannot be declared in `FOR`",
            "declare it after `START SCRIPT`, and write `FOR (i=1, i<=10, i=i+1)`",
        )),
        ("FOR", last, _) if last == "FOR" || next == ")" && failure.expects(",") => {
            Some(failure.error(
                "`FOR` takes a start, a condition and an update, in parentheses",
                "write `FOR (i=1, i<=10, i=i+1)`",
            ))
        }
        ("FOR", _, "+" | "-" | "*" | "/") if failure.expects("=") => Some(failure.error(
            "the last part of a `FOR` must store the next value",
            "write `FOR (i=1, i<=10, i=i+1)`",
        )),
        ("ELSE", "ELSE", "(") => {
            Some(failure.error("`ELSE` takes no condition", "write `ELSE IF (condition)`"))
        }
        ("IF" | "ELSE" | "REPEAT" | "FOR", _, ":") => {
            Some(failure.error(
                "LEXOR puts no colon here",
                "remove it; the block begins with a `START` line",
            ))
        }
        ("IF" | "ELSE" | "REPEAT" | "FOR" | "PRINT", _, "=")
            if failure.rules.contains(&Rule::operator)
                && !matches!(failure.text_at(failure.at + 1), "<" | ">") =>
        {
            Some(failure.error("`=` stores a value, and cannot compare", "compare with `==`"))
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
        if line.get(2).is_none_or(|name| name.kind != TokenKind::Word || is_type(name.text)) {
            return Some(failure.error(
                "expected a type after `DECLARE`",
                format!("write `DECLARE INT {}`, or FLOAT, CHAR or BOOL", word.text),
            ));
        }
        let meant = super::names::TYPES.on(&word.text.to_lowercase());
        let meant = meant.unwrap_or_else(|| "the types are INT, FLOAT, CHAR and BOOL".to_owned());
        return Some(failure.error(format!("LEXOR has no type `{}`", word.text), meant));
    }
    if line[0].text == "DECLARE" && failure.previous_text() == "," && is_type(word.text) {
        return Some(failure.error("one declaration has one type", "start another `DECLARE` line"));
    }
    let wants_name = line[0].text == "DECLARE"
        && failure.previous().is_some_and(|last| last.text == "," || is_type(last.text));
    (wants_name && word.kind == TokenKind::Number)
        .then(|| failure.error("a name cannot start with a digit", "start it with a letter or `_`"))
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
        _ if indexes => {
            Some(failure.error("LEXOR has no arrays", "use one variable for each value"))
        }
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
            Some(error.help(match foreign::in_library(previous.text) {
                Some(_) => {
                    "work it out with operators and loops, as on any other LEXOR interpreter"
                }
                None => "to multiply, write `*` before the parenthesis",
            }))
        }
        "NOT" if !failure.between_statements && failure.rules.contains(&Rule::integer) => {
            Some(failure.error(
                "`NOT` cannot follow this operator directly",
                "put it in parentheses: `(NOT ...)`",
            ))
        }
        "\\" => Some(failure.error("LEXOR has no `\\` escapes", "write `$` to end a line")),
        "#" if !failure.between_statements => Some(failure.error(
            "`#` cannot stand by itself",
            "write `[#]` to print it, or `%%` to start a comment",
        )),
        text if token.kind == TokenKind::Number
            && text
                .trim_start_matches(|digit: char| digit.is_ascii_digit())
                .starts_with(['e', 'E']) =>
        {
            Some(
                failure.error(
                    "LEXOR numbers have no exponent",
                    "write all the digits, as in `1500000.0`",
                ),
            )
        }
        text if token.kind == TokenKind::Number && failure.offset > token.start => {
            Some(failure.error(
                format!("`{text}` is not a number"),
                "a number has only digits and a point; to multiply, write `*`",
            ))
        }
        _ => None,
    }
}

/// Something more on a line whose statement was complete.
fn separator(failure: &Failure<'_>) -> Option<Diagnostic> {
    let token = found(failure).filter(|_| failure.expects("\n") && !failure.between_statements)?;
    let starts_statement = ["PRINT", "SCAN", "DECLARE", "IF", "ELSE", "FOR", "REPEAT", "END"]
        .contains(&token.text)
        || token.kind == TokenKind::Word && failure.text_at(failure.at + 1) == "=";
    match (first_word(failure), token.text, token.kind) {
        (_, ";", _) => Some(
            failure.error("a LEXOR statement ends with its line, and has no `;`", "remove the `;`"),
        ),
        ("DECLARE", name, TokenKind::Word) if !KEYWORDS.contains(&name) => Some(failure.error(
            "expected a comma before the next name",
            "write `DECLARE INT x, y`; a name has no spaces",
        )),
        ("IF" | "ELSE" | "FOR" | "REPEAT", ..) if starts_statement && failure.expects("START") => {
            Some(failure.error(
                "a statement cannot share a line with its condition",
                "put it in a block, between a `START` line and an `END` line",
            ))
        }
        _ if starts_statement => {
            Some(failure.error("a line holds only one statement", "start a new line here"))
        }
        ("PRINT", ",", _) => Some(
            failure.error("`PRINT` joins its values with `&`, not with commas", "write `&` here"),
        ),
        ("PRINT", _, TokenKind::Word | TokenKind::Number | TokenKind::Quoted) => {
            Some(failure.error(
                "expected `&` between the values to print",
                "join values with `&`, and put text in double quotes",
            ))
        }
        _ => None,
    }
}
