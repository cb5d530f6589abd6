//! Finds from indentation where the bracket of a block is missing or to spare.
//!
//! Pairing alone cannot: each block takes the next end, so the fault shows only much later.

use std::ops::Range;

use pest::RuleType;

use super::draft::Edit;
use super::{Failure, Lexicon, Token, TokenKind};
use crate::diagnostic::Diagnostic;

/// Indexes are those of the failure's tokens.
pub(super) enum Imbalance {
    /// The block of `opener` should have been closed before `next`.
    Unclosed {
        opener: usize,
        next: usize,
    },
    /// The block of `closer` should have been opened after `header`.
    Unopened {
        closer: usize,
        header: usize,
    },
    Spare {
        closer: usize,
    },
}

impl Imbalance {
    pub fn edit<R: RuleType>(&self, failure: &Failure<'_, R>) -> Edit {
        let after = |index: usize, text: &str| {
            Edit::insert(failure.tokens[index].range().end, format!(" {text} "))
        };
        let partner = |index: usize| failure.lexicon.other_end(failure.tokens[index].text);
        match *self {
            Self::Unclosed { opener, next } if failure.tokens[opener].kind == TokenKind::Word => {
                after(next - 1, &format!("\n{} {}\n", partner(opener), failure.text_at(opener + 1)))
            }
            Self::Unclosed { opener, next } => after(next - 1, partner(opener)),
            Self::Unopened { closer, header } => after(header, partner(closer)),
            Self::Spare { closer } => {
                Edit { range: failure.tokens[closer].range(), text: " ".to_owned() }
            }
        }
    }

    pub fn explain<R: RuleType>(&self, failure: &Failure<'_, R>) -> Diagnostic {
        let span = |index: usize| failure.span_of(&failure.tokens[index]);
        match *self {
            Self::Unclosed { opener, next } => {
                failure.unclosed(&failure.tokens[opener], span(next - 1).after())
            }
            Self::Unopened { closer, header } => {
                let opening = failure.lexicon.other_end(failure.tokens[closer].text);
                Diagnostic::error(span(header).after(), format!("this block has no `{opening}`"))
                    .secondary(span(closer), "it ends here")
                    .help(format!("add `{opening}` here"))
            }
            Self::Spare { closer } => failure.stray(&failure.tokens[closer]),
        }
    }
}

/// The places to blame, if the file's blocks do not pair.
pub(super) fn suspects<R: RuleType>(failure: &Failure<'_, R>) -> impl Iterator<Item = Imbalance> {
    let excess = excess(&failure.lexicon, &failure.tokens);
    let unclosed = (excess > 0).then(|| first_unclosed(failure)).flatten();
    let closer = (excess < 0).then(|| first_early_closer(failure)).flatten();
    let unopened = closer
        .and_then(|closer| Some(Imbalance::Unopened { closer, header: header(failure, closer)? }));
    [unclosed, unopened, closer.map(|closer| Imbalance::Spare { closer })].into_iter().flatten()
}

/// Where the end may be missing of a block that is written with words, the likeliest place first.
pub(super) fn missing_ends<R: RuleType>(failure: &Failure<'_, R>) -> Vec<Imbalance> {
    let (tokens, lexicon) = (&failure.tokens, &failure.lexicon);
    let is_word = |index: usize| tokens[index].kind == TokenKind::Word;
    let opens = |index: usize| is_word(index) && lexicon.opens_block(tokens[index].text);
    let closes = |index: usize| is_word(index) && lexicon.closes_block(tokens[index].text);
    let count = |wanted: &dyn Fn(usize) -> bool| (0..tokens.len()).filter(|&it| wanted(it)).count();
    if count(&opens) <= count(&closes) {
        return Vec::new();
    }
    let (mut open, mut by_indent, mut by_kind) = (Vec::<usize>::new(), None, None);
    for next in 0..tokens.len().min(failure.at + 1) {
        if let Some(&opener) = open.last() {
            let kinds = [opener + 1, opener + 2].map(|index| failure.text_at(index));
            let is_its_end = closes(next) && kinds.contains(&failure.text_at(next + 1));
            if by_indent.is_none() && failure.starts_line(next) {
                let (own, theirs) = (failure.indent(next), failure.indent(opener));
                let is_indented =
                    failure.indent(failure.line_around(opener).end.min(next)) > theirs;
                let has_ended = is_indented && (own < theirs || own == theirs && !is_its_end);
                by_indent = has_ended.then_some(Imbalance::Unclosed { opener, next });
            }
            if by_kind.is_none() && closes(next) && !is_its_end {
                by_kind = Some(Imbalance::Unclosed { opener, next });
            }
        }
        if opens(next) {
            open.push(next);
        } else if closes(next) {
            open.pop();
        }
    }
    let next = if failure.found().is_some() { failure.blamed().start } else { failure.at };
    let last = open.into_iter().rfind(|&opener| opener < next);
    [by_indent, by_kind, last.map(|opener| Imbalance::Unclosed { opener, next })]
        .into_iter()
        .flatten()
        .collect()
}

/// The tokens that look like the body of `header`, though no bracket says so: the lines after it that
/// are indented further, or are a lone word such as another language's `begin`.
pub(super) fn lines_under<R: RuleType>(
    failure: &Failure<'_, R>,
    header: Range<usize>,
) -> Range<usize> {
    let (indent, mut end) = (failure.indent(header.start), header.end);
    while let Some(first) = failure.tokens.get(end) {
        let line = failure.line_around(end);
        if failure.indent(end) <= indent && (line.len() > 1 || first.kind != TokenKind::Word) {
            break;
        }
        end = line.end;
    }
    header.end..end
}

/// How many more blocks these tokens open with a bracket than they close.
pub(super) fn excess(lexicon: &Lexicon, tokens: &[Token<'_>]) -> isize {
    tokens.iter().map(|it| isize::from(opens(lexicon, it)) - isize::from(closes(lexicon, it))).sum()
}

fn opens(lexicon: &Lexicon, token: &Token<'_>) -> bool {
    token.kind == TokenKind::Symbol && lexicon.opens_block(token.text)
}

fn closes(lexicon: &Lexicon, token: &Token<'_>) -> bool {
    token.kind == TokenKind::Symbol && lexicon.closes_block(token.text)
}

/// The first indented block that is still open where a line starts as far left as its own.
pub(super) fn first_unclosed<R: RuleType>(failure: &Failure<'_, R>) -> Option<Imbalance> {
    let mut open: Vec<usize> = Vec::new();
    for (next, token) in failure.tokens.iter().enumerate().take(failure.at + 1) {
        if let Some(&opener) = open.last().filter(|_| failure.starts_line(next)) {
            let (own, theirs) = (failure.indent(next), failure.indent(opener));
            let is_indented =
                !failure.starts_line(opener + 1) || failure.indent(opener + 1) > theirs;
            if is_indented && (own < theirs || own == theirs && !closes(&failure.lexicon, token)) {
                return Some(Imbalance::Unclosed { opener, next });
            }
        }
        if opens(&failure.lexicon, token) {
            open.push(next);
        } else if closes(&failure.lexicon, token) {
            open.pop();
        }
    }
    Some(Imbalance::Unclosed { opener: open.pop()?, next: failure.at })
        .filter(|_| failure.found().is_none())
}

/// The first end that closes a block whose lines go on, or that has no block to close.
fn first_early_closer<R: RuleType>(failure: &Failure<'_, R>) -> Option<usize> {
    let mut open = Vec::new();
    for (index, token) in failure.tokens.iter().enumerate() {
        if opens(&failure.lexicon, token) {
            open.push(index);
        } else if closes(&failure.lexicon, token) {
            let Some(opener) = open.pop() else { return Some(index) };
            let next_line = failure.line_around(index).end;
            let goes_on = |line: usize| failure.indent(line) > failure.indent(opener);
            let is_early = match failure.starts_line(index) {
                true => goes_on(index),
                false => {
                    failure.tokens[opener].line < token.line
                        && failure.tokens.get(next_line).is_some_and(|next| {
                            goes_on(next_line)
                                || closes(&failure.lexicon, next)
                                    && failure.indent(next_line) == failure.indent(opener)
                        })
                }
            };
            if is_early {
                return Some(index);
            }
        }
    }
    None
}

/// The last token of the line that heads the indented lines above `closer`.
fn header<R: RuleType>(failure: &Failure<'_, R>, closer: usize) -> Option<usize> {
    let indent = Some(failure.indent(closer)).filter(|_| failure.starts_line(closer))?;
    let line_ends = (0..closer).rev().filter(|&index| failure.starts_line(index + 1));
    line_ends.into_iter().find(|&end| failure.indent(end) <= indent).filter(|&end| end + 1 < closer)
}
