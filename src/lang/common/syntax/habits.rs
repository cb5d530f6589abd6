//! Recognises, on a line that does not parse, a way of writing from another language.

use super::tokens::is_word_part;
use super::{Failure, Grammar, Token, TokenKind};
use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// A way of writing from another language, and what this one writes instead.
pub(crate) struct Habit {
    signs: Signs,
    /// A `{}` in it stands for the sign that was seen.
    message: &'static str,
    help: &'static str,
}

enum Signs {
    One(Sign),
    Shared(&'static [Sign]),
}

/// How a habit shows on a line that does not parse. The text is matched token by token, outside
/// strings and comments; a space in it stands for any white space or none, and a quote at its
/// end for any text that the quote opens.
#[derive(Clone, Copy)]
pub(crate) enum Sign {
    /// The parser stopped at, inside or just after this text.
    At(&'static str),
    /// The line starts with this text, and does not assign it as a variable.
    Starts(&'static str),
    /// The line has this text anywhere.
    Has(&'static str),
}

impl Sign {
    pub fn text(self) -> &'static str {
        let (Self::At(text) | Self::Starts(text) | Self::Has(text)) = self;
        text
    }

    /// The tokens that show this sign on the line to blame.
    fn find<'f, 's, G: Grammar>(
        self,
        failure: &'f Failure<'s, G::Rule>,
    ) -> Option<&'f [Token<'s>]> {
        let line = failure.blamed();
        let mut starts = match self {
            Self::At(text) => failure.at.saturating_sub(text.len()).max(line.start)..failure.at + 1,
            Self::Starts(_) if failure.text_at(line.start + 1) == "=" => return None,
            Self::Starts(_) => line.start..line.start + 1,
            Self::Has(_) => line.clone(),
        };
        starts.find_map(|start| {
            let matched = matching(failure.tokens.get(start..line.end)?, self.text())?;
            (!matches!(self, Self::At(_)) || start + matched.len() >= failure.at).then_some(matched)
        })
    }
}

impl Habit {
    pub const fn new(sign: Sign, message: &'static str, help: &'static str) -> Self {
        Self { signs: Signs::One(sign), message, help }
    }

    /// A habit that shows by any of the [signs that languages share](crate::lang::common::foreign),
    /// but for those that are this language's own way of writing.
    pub const fn any(signs: &'static [Sign], message: &'static str, help: &'static str) -> Self {
        Self { signs: Signs::Shared(signs), message, help }
    }

    /// Every sign of every habit of a language, in the order in which they are tried.
    pub fn signs<G: Grammar>() -> impl Iterator<Item = (Sign, &'static Self)> {
        G::HABITS.iter().flat_map(|habit| {
            let (one, shared) = match habit.signs {
                Signs::One(sign) => (Some(sign), &[][..]),
                Signs::Shared(signs) => (None, signs),
            };
            let foreign = shared.iter().copied().filter(|sign| !G::LEXICON.has(sign.text()));
            one.into_iter().chain(foreign).map(move |sign| (sign, habit))
        })
    }

    pub fn error(&self, sign: Sign, span: Span) -> Diagnostic {
        let message = self.message.replace("{}", sign.text().trim_end_matches(':'));
        Diagnostic::error(span, message).help(self.help)
    }
}

pub(super) fn explain<G: Grammar>(failure: &Failure<'_, G::Rule>) -> Option<Diagnostic> {
    Habit::signs::<G>().find_map(|(sign, habit)| {
        let found = sign.find::<G>(failure)?;
        Some(habit.error(sign, failure.span_of(found.first()?).to(failure.span_of(found.last()?))))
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
