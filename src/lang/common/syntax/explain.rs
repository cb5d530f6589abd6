//! Puts a syntax error into words: the most particular account that fits is the one given.

use pest::RuleType;

use super::expected::unexpected;
use super::indentation::first_unclosed;
use super::mend::Mend;
use super::{Failure, Grammar, Token, TokenKind, habits, too_deep};
use crate::diagnostic::Diagnostic;
use crate::lang::common::{slips, suggest};

/// `mends` are the changes that were found to let the parse go on.
pub(super) fn explain<G: Grammar>(failure: &Failure<'_, G::Rule>, mends: &[Mend]) -> Diagnostic {
    if failure.exhausted {
        return too_deep(failure.span());
    }
    // The tokens of a line with unclosed text are not those that its writer meant.
    let unclosed = unclosed_text::<G>(failure);
    let own = || {
        (typeset_sign::<G>(failure))
            .or_else(|| comma_in_number(failure))
            .or_else(|| G::explain(failure))
    };
    let mended = mended(failure, mends);
    let is_sure = matches!(mends.first(), Some(Mend::Balance(_) | Mend::Join(_)));
    (unclosed.is_none().then(|| mended.clone().filter(|_| is_sure).or_else(own)).flatten())
        .or_else(|| habits::explain::<G>(failure))
        .or(unclosed)
        .or(mended)
        .or_else(|| misspelt_keyword::<G>(failure))
        .or_else(|| unbalanced::<G>(failure, mends))
        .unwrap_or_else(|| unexpected::<G>(failure, mends))
}

/// A sign from a textbook or a slide, such as `≥`.
fn typeset_sign<G: Grammar>(failure: &Failure<'_, G::Rule>) -> Option<Diagnostic> {
    let is_typeset = |token: &&Token<'_>| {
        token.kind == TokenKind::Symbol
            && !token.text.is_ascii()
            && !token.text.contains(slips::is_dash)
    };
    let sign = failure.line().iter().find(is_typeset)?;
    let plain = match sign.text {
        "≥" | "⩾" => ">=",
        "≤" | "⩽" => "<=",
        "≠" => G::LEXICON.not_equal,
        "×" | "·" | "⋅" | "∗" => "*",
        "÷" | "⁄" => "/",
        "→" => "->",
        _ => return None,
    };
    let message =
        format!("`{}` is a sign from mathematics, which programs spell differently", sign.text);
    Some(Diagnostic::error(failure.span_of(sign), message).help(format!("write `{plain}`")))
}

/// `1,000` or `3,14`, where no value can follow a comma.
fn comma_in_number<R: RuleType>(failure: &Failure<'_, R>) -> Option<Diagnostic> {
    let [first, comma, found] = failure.tokens.get(failure.at.checked_sub(2)?..=failure.at)? else {
        return None;
    };
    let is_digits = |token: &Token<'_>| token.text.bytes().all(|byte| byte.is_ascii_digit());
    let touches = comma.range().end == found.start;
    (comma.text == "," && is_digits(first) && is_digits(found) && touches && !failure.expects("-"))
        .then(|| failure.error("a number has no commas in it", "write it like `1000.50`"))
}

/// The account that the likeliest mend gives, if it is more than a guess among many.
fn mended<R: RuleType>(failure: &Failure<'_, R>, mends: &[Mend]) -> Option<Diagnostic> {
    let at =
        |index: usize, message| Diagnostic::error(failure.span_of(&failure.tokens[index]), message);
    Some(match *mends.first()? {
        Mend::Balance(ref imbalance) => imbalance.explain(failure),
        Mend::Join(index) => {
            let sign = format!("{}{}", failure.text_at(index - 1), failure.text_at(index));
            at(index, format!("`{sign}` has no space in it")).help(format!("write `{sign}`"))
        }
        Mend::Replace(index, sign) => {
            at(index, format!("expected `{sign}`, but found `{}`", failure.text_at(index)))
                .help(format!("write `{sign}` instead"))
        }
        Mend::Respell(index, ref words) if words.contains(' ') => {
            at(index, format!("`{words}` is two words")).help(format!("write `{words}`"))
        }
        Mend::Respell(index, ref keyword) => {
            not_a_keyword(failure, &failure.tokens[index], keyword)
        }
        Mend::Head(index, word)
            if mends.iter().all(|mend| matches!(mend, Mend::Head(..) | Mend::Replace(..))) =>
        {
            at(index, format!("this line needs `{word}` at its start"))
                .help(format!("write `{word} {}`", failure.tokens[index].text))
        }
        _ => return None,
    })
}

fn not_a_keyword<R: RuleType>(
    failure: &Failure<'_, R>,
    word: &Token<'_>,
    meant: &str,
) -> Diagnostic {
    Diagnostic::error(failure.span_of(word), format!("`{}` is not a keyword", word.text))
        .maybe_help(suggest::did_you_mean(word.text, [meant]))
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
    Some(not_a_keyword(failure, word, keyword))
}

fn unbalanced<G: Grammar>(failure: &Failure<'_, G::Rule>, mends: &[Mend]) -> Option<Diagnostic> {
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
        return Some(failure.stray(found));
    }
    let Some(index) = failure.open_bracket() else {
        let block = found.is_none().then(|| first_unclosed(failure))??;
        return Some(block.explain(failure));
    };
    let opener = &failure.tokens[index];
    let closer = lexicon.closer(opener.text)?;
    let closing_helps =
        mends.iter().any(|mend| matches!(mend, Mend::Mark(mark) if *mark == closer));
    if !mends.is_empty() && !closing_helps && failure.opener_is_closed() {
        return None;
    }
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
