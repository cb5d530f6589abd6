//! Looks for one small change that lets a failed parse go on: a keyword spelt right, a token put in
//! or taken out. The grammar itself judges each guess, so a mend that is kept is fit to be advice.

use std::ops::Range;

use pest::RuleType;
use pest::error::InputLocation;

use super::draft::Edit;
use super::indentation::{self, Imbalance};
use super::{Failure, Grammar, Token, TokenKind};
use crate::lang::common::suggest;

/// The punctuation that is tried where the grammar expects it.
const MARKS: &[&str] = &[")", "]", "(", "[", ",", ":", "::", ";", ".", "=", "->"];
pub(super) const PAIRED_SIGNS: &[&str] =
    &["<=", ">=", "==", "!=", "<>", "+=", "-=", "*=", "/=", "%=", "&&", "||", "->", "::"];
/// How many words near the failure may be misspelt keywords.
const MOST_RESPELT: usize = 3;
/// How many tokens before the failure a cut may start.
const MOST_CUT_BACK: usize = 12;

/// A guess at what the writer meant. Indexes are those of the failure's tokens.
pub(super) enum Mend {
    /// A block's bracket is missing or to spare, where indentation suggests.
    Balance(Imbalance),
    /// This word is a keyword, or two run together.
    Respell(usize, String),
    /// This sign and the one before it are one operator.
    Join(usize),
    /// This sign stands for another.
    Replace(usize, &'static str),
    /// This token starts a line that lacks its first word.
    Head(usize, &'static str),
    /// These three go before the token that could not be read.
    Mark(&'static str),
    Operator,
    Value,
    Remove(usize),
    /// Drops the part of a statement that does not parse, and keeps its head. It is never advice.
    Cut(Range<usize>),
}

impl Mend {
    /// Whether it restores the shape of blocks, which blanking a line would lose.
    pub fn is_structural(&self) -> bool {
        matches!(self, Self::Balance(_) | Self::Respell(..) | Self::Replace(..) | Self::Head(..))
    }

    /// Whether it takes away the end of a line, so that the statement may run on into the next.
    pub fn joins_lines<R: RuleType>(&self, failure: &Failure<'_, R>) -> bool {
        let gone = match *self {
            Self::Remove(index) => index..index + 1,
            Self::Cut(ref cut) => cut.clone(),
            _ => return false,
        };
        let last = gone.start.checked_sub(1).map_or("", |last| failure.text_at(last));
        let ends_statement = matches!(last, ")" | ";" | "." | "{" | "}" | "[" | "]");
        failure.line_around(gone.start).end == gone.end && !ends_statement
    }

    pub fn edit<R: RuleType>(&self, failure: &Failure<'_, R>) -> Edit {
        let replace = |index: usize, text| Edit { range: failure.tokens[index].range(), text };
        let put = |text| {
            let end = failure.previous().map_or(0, |previous| previous.range().end);
            Edit::insert(end, format!(" {text} "))
        };
        match *self {
            Self::Balance(ref imbalance) => imbalance.edit(failure),
            Self::Respell(index, ref words) => replace(index, words.clone()),
            Self::Join(index) => {
                let gap = failure.tokens[index - 1].range().end..failure.tokens[index].start;
                Edit { range: gap, text: String::new() }
            }
            Self::Replace(index, sign) => replace(index, sign.to_owned()),
            Self::Head(index, word) => {
                Edit::insert(failure.tokens[index].start, format!("{word} "))
            }
            Self::Mark(mark) => put(mark),
            Self::Operator => put("*"),
            Self::Value => put("x"),
            Self::Remove(index) => replace(index, " ".to_owned()),
            Self::Cut(ref cut) => {
                let range =
                    failure.tokens[cut.start].start..failure.tokens[cut.end - 1].range().end;
                Edit { range, text: " ".to_owned() }
            }
        }
    }
}

/// Every mend worth trying, the likeliest first.
pub(super) fn guesses<G: Grammar>(failure: &Failure<'_, G::Rule>) -> Vec<Mend> {
    let mut guesses: Vec<_> = indentation::suspects(failure).map(Mend::Balance).collect();
    let near = failure.blamed().start..failure.tokens.len().min(failure.at + 1);
    let respelt = near.clone().rev().filter_map(|index| {
        Some(Mend::Respell(index, respelling(&failure.tokens[index], G::LEXICON.keywords)?))
    });
    guesses.extend(respelt.take(MOST_RESPELT));
    for index in near.clone().filter(|&index| failure.starts_line(index)) {
        guesses.extend(G::LEXICON.heads.iter().map(|word| Mend::Head(index, word)));
    }
    guesses.extend(other_sign(failure));
    guesses.extend(MARKS.iter().filter(|mark| failure.expects(mark)).map(|mark| Mend::Mark(mark)));
    guesses.extend([Mend::Operator, Mend::Value]);
    guesses.extend(failure.culprit().map(|_| Mend::Remove(failure.at)));
    guesses.extend(failure.at.checked_sub(1).filter(|last| near.contains(last)).map(Mend::Remove));
    guesses
}

/// The cuts worth trying, the smallest first. Each ends before a closing bracket or the line's last
/// sign, or at the end of the line.
pub(super) fn cuts<R: RuleType>(failure: &Failure<'_, R>) -> Vec<Mend> {
    let line = failure.blamed();
    let Some(last) = line.end.checked_sub(1) else { return Vec::new() };
    let at = failure.at.min(last);
    let closer =
        failure.open_bracket().and_then(|open| failure.lexicon.partner(&failure.tokens, open));
    let mut ends: Vec<_> = closer
        .into_iter()
        .chain([last, line.end])
        .filter(|end| (at..=line.end).contains(end))
        .collect();
    ends.dedup();
    let starts = (line.start + 1..=at).rev().take(MOST_CUT_BACK);
    let cuts = starts.flat_map(|start| ends.iter().map(move |&end| start..end));
    cuts.filter(|cut| !cut.is_empty()).map(Mend::Cut).collect()
}

/// What the sign that could not be read may have been meant as.
fn other_sign<R: RuleType>(failure: &Failure<'_, R>) -> Option<Mend> {
    let (previous, found, lexicon) = (failure.previous()?, failure.found()?, &failure.lexicon);
    let is_apart = previous.line == found.line && previous.range().end < found.start;
    if is_apart && PAIRED_SIGNS.contains(&&*format!("{}{}", previous.text, found.text)) {
        return Some(Mend::Join(failure.at));
    }
    let meant = match found.text {
        ":" | "," if failure.line_around(failure.at).end == failure.at + 1 => {
            lexicon.terminator.unwrap_or(";")
        }
        ")" | "]" | "}" => lexicon.closer(failure.opener()?.text)?,
        _ => return None,
    };
    (meant != found.text).then_some(Mend::Replace(failure.at, meant))
}

fn respelling(word: &Token<'_>, keywords: &[&str]) -> Option<String> {
    if word.kind != TokenKind::Word || keywords.contains(&word.text) {
        return None;
    }
    let two = keywords.iter().find_map(|first| {
        let second = word.text.strip_prefix(first)?.trim_start_matches('_');
        keywords.contains(&second).then(|| format!("{first} {second}"))
    });
    two.or_else(|| suggest::closest(word.text, keywords.iter().copied()).map(str::to_owned))
}

/// How far a parse gets. It is told in lines, since where in one pest gives up is erratic.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reach {
    /// The line of the last token that could be read.
    Line(usize),
    End,
}

impl Reach {
    /// `back` takes an offset in `text` to one in the failure's text.
    pub fn of<G: Grammar>(
        text: &str,
        failure: &Failure<'_, G::Rule>,
        back: impl Fn(usize) -> usize,
    ) -> Self {
        let Err(error) = G::parse_program(text) else { return Self::End };
        let (InputLocation::Pos(offset) | InputLocation::Span((offset, _))) = error.location;
        let read = &failure.tokens[..failure.index_at(back(offset))];
        Self::Line(read.last().map_or(0, |token| token.line))
    }
}

/// The guesses that take the parse furthest, and how far. It must be past the failure's line, and no
/// less than `rival`.
pub(super) fn best<G: Grammar>(
    failure: &Failure<'_, G::Rule>,
    guesses: Vec<Mend>,
    rival: Reach,
) -> (Vec<Mend>, Reach) {
    let line = failure.found().or(failure.previous()).map_or(0, |token| token.line);
    let reach = |guess: &Mend| {
        let (edit, mut text) = (guess.edit(failure), failure.text.to_owned());
        text.replace_range(edit.range.clone(), &edit.text);
        Reach::of::<G>(&text, failure, |offset| edit.back(offset))
    };
    let tried: Vec<_> = guesses.into_iter().map(|guess| (reach(&guess), guess)).collect();
    let furthest = tried.iter().map(|it| it.0).fold(rival.max(Reach::Line(line + 1)), Reach::max);
    (tried.into_iter().filter(|it| it.0 == furthest).map(|it| it.1).collect(), furthest)
}
