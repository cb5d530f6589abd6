//! Puts a syntax error into words: the most particular account that fits is the one given.

use super::tokens::is_word_part;
use super::{Failure, Grammar, Token, TokenKind, too_deep};
use crate::diagnostic::Diagnostic;
use crate::lang::common::suggest;

/// A way of writing from another language, and what this one writes instead.
pub(crate) struct Habit {
    pub sign: Sign,
    pub message: &'static str,
    pub help: &'static str,
}

/// How a habit shows on a line that does not parse. The text is matched token by token, outside
/// strings and comments; a space in it stands for any white space or none, and a quote at its
/// end for any text that the quote opens.
pub(crate) enum Sign {
    /// The parser stopped at, inside or just after this text.
    At(&'static str),
    /// The line starts with this text.
    Starts(&'static str),
    /// The line has this text anywhere.
    Has(&'static str),
}

impl Habit {
    pub const fn new(sign: Sign, message: &'static str, help: &'static str) -> Self {
        Self { sign, message, help }
    }
}

pub(super) fn explain<G: Grammar>(failure: &Failure<'_, G::Rule>) -> Diagnostic {
    if failure.exhausted {
        return too_deep(failure.span());
    }
    // The tokens of a line with unclosed text are not those that its writer meant.
    let unclosed = unclosed_text::<G>(failure);
    let own = if unclosed.is_none() { G::explain(failure) } else { None };
    own.or_else(|| habit::<G>(failure))
        .or(unclosed)
        .or_else(|| misspelt_keyword::<G>(failure))
        .or_else(|| unbalanced::<G>(failure))
        .unwrap_or_else(|| unexpected::<G>(failure))
}

fn habit<G: Grammar>(failure: &Failure<'_, G::Rule>) -> Option<Diagnostic> {
    let line = failure.blamed();
    G::HABITS.iter().find_map(|habit| {
        let (pattern, starts) = match habit.sign {
            Sign::At(pattern) => {
                (pattern, failure.at.saturating_sub(pattern.len()).max(line.start)..failure.at + 1)
            }
            Sign::Starts(pattern) => (pattern, line.start..line.start + 1),
            Sign::Has(pattern) => (pattern, line.clone()),
        };
        let found = starts.into_iter().find_map(|start| {
            let matched = matching(failure.tokens.get(start..line.end)?, pattern)?;
            (!matches!(habit.sign, Sign::At(_)) || start + matched.len() >= failure.at)
                .then_some(matched)
        })?;
        let span = failure.span_of(found.first()?).to(failure.span_of(found.last()?));
        Some(Diagnostic::error(span, habit.message).help(habit.help))
    })
}

/// The tokens at the start of `tokens` that spell `pattern`.
fn matching<'t, 's>(tokens: &'t [Token<'s>], pattern: &str) -> Option<&'t [Token<'s>]> {
    let mut rest = pattern;
    for (index, token) in tokens.iter().enumerate() {
        let touches = index == 0 || tokens[index - 1].range().end == token.start;
        rest = rest.strip_prefix(' ').or(touches.then_some(rest))?;
        let is_opening_quote = matches!(rest, "\"" | "'") && token.text.starts_with(rest);
        rest = if is_opening_quote { "" } else { rest.strip_prefix(token.text)? };
        if rest.is_empty() {
            return Some(&tokens[..=index]);
        }
        if token.kind == TokenKind::Word && rest.starts_with(is_word_part) {
            return None;
        }
    }
    None
}

fn unclosed_text<G: Grammar>(failure: &Failure<'_, G::Rule>) -> Option<Diagnostic> {
    failure.line().iter().find_map(|token| match token.kind {
        TokenKind::UnclosedQuote => {
            let quote = token.text.chars().next()?;
            let error = Diagnostic::error(failure.span_of(token), "this quote is never closed");
            Some(
                error
                    .label("the text runs to the end of the line")
                    .help(format!("end the text with `{quote}` on the same line")),
            )
        }
        TokenKind::UnclosedComment => {
            let (_, close) =
                G::LEXICON.block_comments.iter().find(|(open, _)| *open == token.text)?;
            let error = Diagnostic::error(failure.span_of(token), "this comment is never closed");
            Some(error.label("opened here").help(format!("end it with `{close}`")))
        }
        _ => None,
    })
}

/// A word near a keyword: either where that keyword was expected, or as the first of its line,
/// where the grammar took it for a name and stopped later.
fn misspelt_keyword<G: Grammar>(failure: &Failure<'_, G::Rule>) -> Option<Diagnostic> {
    let keywords = G::LEXICON.keywords;
    let is_plain_word =
        |token: &&Token<'_>| token.kind == TokenKind::Word && !keywords.contains(&token.text);
    let expected = keywords
        .iter()
        .copied()
        .filter(|keyword| failure.literals.is_empty() || failure.expects(keyword));
    let found = failure.culprit().filter(is_plain_word);
    let (word, keyword) = found
        .and_then(|word| Some((word, suggest::closest(word.text, expected)?)))
        .or_else(|| {
            let [first, rest @ ..] = failure.line() else { return None };
            let used_as_name = rest
                .first()
                .is_some_and(|next| ["=", ".", "+", "-", "*", "/"].contains(&next.text));
            let first = Some(first).filter(is_plain_word).filter(|_| !used_as_name)?;
            Some((first, suggest::closest(first.text, keywords.iter().copied())?))
        })?;
    let error =
        Diagnostic::error(failure.span_of(word), format!("`{}` is not a keyword", word.text));
    Some(error.maybe_help(suggest::did_you_mean(word.text, [keyword])))
}

fn unbalanced<G: Grammar>(failure: &Failure<'_, G::Rule>) -> Option<Diagnostic> {
    let lexicon = &G::LEXICON;
    let found = failure.found();
    let closes = |found: &Token<'_>, index: usize| {
        lexicon.closer(failure.tokens[index].text) == Some(found.text)
    };
    if let Some(found) =
        found.filter(|found| lexicon.is_closer(found.text) && !failure.line_is_unfinished())
        && failure.open_bracket().is_none()
        && !failure.open.iter().any(|&index| closes(found, index))
    {
        let error = Diagnostic::error(
            failure.span_of(found),
            format!("this `{}` has nothing to close", found.text),
        );
        return Some(error.help("remove it, or add the opening that it belongs to"));
    }
    let index = match failure.open_bracket() {
        Some(index) => index,
        None if found.is_none() => least_closed_block(failure, *failure.open.last()?, lexicon),
        None => return None,
    };
    let opener = &failure.tokens[index];
    let closer = lexicon.closer(opener.text)?;
    let closed_on_this_line = lexicon
        .partner(&failure.tokens, index)
        .is_some_and(|partner| failure.blamed().contains(&partner));
    if found.is_some() && closed_on_this_line
        || !failure.expects(closer) && !failure.between_statements
    {
        return None;
    }
    Some(failure.unclosed(opener, failure.span()))
}

/// The block that lacks its end. Pairing blames the outermost, `index`, since each inner block takes
/// the next end; but an end indented less than its block's first line shows which one was skipped.
fn least_closed_block<R: pest::RuleType>(
    failure: &Failure<'_, R>,
    index: usize,
    lexicon: &super::Lexicon,
) -> usize {
    let mut open = Vec::new();
    for (next, token) in failure.tokens.iter().enumerate().skip(index + 1) {
        if lexicon.opens_block(token.text) {
            open.push(next);
        } else if lexicon.blocks.iter().any(|pair| pair.1 == token.text)
            && let Some(opener) = open.pop()
            && failure.tokens[next - 1].line < token.line
            && failure.indent(next) < failure.indent(opener)
        {
            return opener;
        }
    }
    index
}

fn unexpected<G: Grammar>(failure: &Failure<'_, G::Rule>) -> Diagnostic {
    let found = failure.culprit();
    let shown = found.map(quoted);
    let message = match (expectations::<G>(failure), shown, failure.previous()) {
        (_, Some(found), _) if failure.between_statements => {
            format!("a statement cannot start with {found}")
        }
        (Some(expected), Some(found), _) => format!("expected {expected}, but found {found}"),
        (None, Some(found), _) => format!("{found} cannot stand here"),
        (Some(expected), None, Some(last)) => format!("expected {expected} after {}", quoted(last)),
        (None, None, Some(_)) => "this statement is not finished".to_owned(),
        (_, None, None) => "this file has no program in it, only comments".to_owned(),
    };
    let reserved = found.filter(|found| {
        G::LEXICON.keywords.contains(&found.text) && message.starts_with("expected a name")
    });
    Diagnostic::error(failure.span(), message).maybe_help(
        reserved.map(|word| format!("`{}` is a reserved word; choose another name", word.text)),
    )
}

/// A token as a message shows it. A character that may be invisible is given by its number too.
fn quoted(token: &Token<'_>) -> String {
    let shown: String = token.text.chars().take(40).collect();
    match shown.chars().next() {
        Some(symbol) if token.kind == TokenKind::Symbol && !symbol.is_ascii_graphic() => {
            format!("the character `{symbol}` (U+{:04X})", u32::from(symbol))
        }
        _ => format!("`{shown}`"),
    }
}

/// What could have come next, as a short list.
fn expectations<G: Grammar>(failure: &Failure<'_, G::Rule>) -> Option<String> {
    const PUNCTUATION: &[&str] = &[",", ":", "::", ";", "=", "{"];
    const MOST: usize = 4;
    let mut choices: Vec<String> = Vec::new();
    for described in failure.rules.iter().filter_map(|&rule| G::describe(rule)) {
        if !choices.iter().any(|choice| choice == described) {
            choices.push(described.to_owned());
        }
    }
    // After `+`, the `=` of `+=` was tried too, but is never what was meant.
    let wants_value = choices.iter().any(|choice| choice == "a value");
    if wants_value {
        choices.retain(|choice| choice != "a name" && choice != "a type");
    }
    let lexicon = &G::LEXICON;
    let literals = || failure.literals.iter().map(String::as_str);
    let opens = |literal: &&str| lexicon.closer(literal).is_some();
    let closer = failure.opener().and_then(|opener| lexicon.closer(opener.text));
    let fits = |literal: &str| match literal {
        _ if lexicon.terminator == Some(literal) => failure.open_bracket().is_none(),
        ")" | "]" | "}" => closer == Some(literal),
        _ => PUNCTUATION.contains(&literal),
    };
    let mut tokens: Vec<_> = literals()
        .filter(|literal| fits(literal) && !opens(literal) && (*literal != "=" || !wants_value))
        .collect();
    // Where a value may start, so may many brackets and keywords; naming them would only distract.
    if choices.is_empty() {
        let words: Vec<_> =
            literals().filter(|literal| lexicon.keywords.contains(literal)).collect();
        tokens.extend(
            literals().filter(|literal| lexicon.opens_block(literal) && !words.contains(literal)),
        );
        if tokens.len() + words.len() <= MOST {
            tokens.extend(words);
        }
        if tokens.is_empty() {
            tokens.extend(literals().filter(opens));
        }
    }
    choices.extend(
        tokens
            .iter()
            .map(|token| format!("`{token}`"))
            .filter(|token| !failure.rules.iter().any(|&rule| G::describe(rule) == Some(token))),
    );
    choices.truncate(MOST);
    let last = choices.pop()?;
    Some(if choices.is_empty() { last } else { format!("{} or {last}", choices.join(", ")) })
}
