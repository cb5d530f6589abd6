//! Finds the extent of the statement that a parse has failed in.

use std::ops::Range;

use pest::RuleType;

use super::{Failure, TokenKind, indentation};

/// Finding the end of a block reads the rest of the file, so only so many are looked for.
const MAX_BLOCKS: usize = 60;

/// The statement that a failure is in.
#[derive(Default)]
pub(super) struct Broken {
    /// The bytes to blank: its lines, and the ends of blocks that it opens.
    pub parts: Vec<Range<usize>>,
    /// The bodies of those blocks.
    pub bodies: Vec<Range<usize>>,
}

impl Broken {
    pub fn at<R: RuleType>(failure: &Failure<'_, R>) -> Self {
        let (tokens, lexicon) = (&failure.tokens, &failure.lexicon);
        if failure.exhausted || failure.blamed().is_empty() {
            return Self::default();
        }
        let bytes = |indexes| failure.bytes(indexes);
        let is_block = |index: &usize| lexicon.opens_block(tokens[*index].text);

        let continues = lexicon.continuations.contains(&failure.text_at(failure.at));
        let mut broken = if continues { failure.line_around(failure.at) } else { failure.blamed() };
        if let Some(&outermost) =
            failure.open.iter().rev().take_while(|index| !is_block(index)).last()
        {
            broken.start = broken.start.min(failure.line_around(outermost).start);
            if let Some(partner) = lexicon.partner(tokens, outermost) {
                broken.end = broken.end.max(failure.line_around(partner).end);
            }
        }
        // A header's block may open on a line of its own.
        let is_lone_opener = |index: usize| {
            failure.line_around(index).len() == 1
                && tokens[index].text.len() == 1
                && is_block(&index)
        };
        broken.end += usize::from(is_lone_opener(broken.end));
        // The end of an earlier block, as in `} else {`, must stay.
        let outer =
            failure.open.iter().copied().rfind(|index| is_block(index) && *index < broken.start);
        let is_symbolic_end = |index: usize| {
            tokens[index].text.len() == 1 && lexicon.closes_block(tokens[index].text)
        };
        if broken.start < failure.at && broken.len() > 1 && is_symbolic_end(broken.start) {
            broken.start += 1;
        } else if let Some(end) = outer.and_then(|outer| lexicon.partner(tokens, outer))
            && end > failure.at
            && broken.contains(&end)
        {
            broken.end = end;
        }

        // The body of a broken header is kept, to be read as statements of the enclosing block,
        // unless one of the two holds something else.
        let is_special = |index: usize| {
            let line = failure.line_around(index);
            let header = if line.start == index {
                failure.line_around(index.saturating_sub(1)).start
            } else {
                line.start
            };
            let words =
                if tokens[index].kind == TokenKind::Word { index..line.end } else { header..index };
            tokens[words].iter().any(|token| lexicon.special_blocks.contains(&token.text))
        };
        let (mut parts, mut bodies) = (vec![bytes(broken.clone())], Vec::new());
        let opened = lexicon
            .left_open(&tokens[broken.clone()])
            .into_iter()
            .map(|index| broken.start + index);
        let unmatched =
            opened.chain(Some(broken.end - 1).filter(is_block)).filter(is_block).take(MAX_BLOCKS);
        for opener in unmatched {
            let end = lexicon.partner(tokens, opener);
            bodies.push(bytes(opener..end.unwrap_or(tokens.len())));
            let Some(end) = end else { continue };
            // A word that ends a block takes the rest of its line with it: `end if`.
            let past_end =
                if is_symbolic_end(end) { end + 1 } else { failure.line_around(end).end };
            let from =
                if is_special(opener) || outer.is_some_and(is_special) { opener } else { end };
            parts.push(bytes(from..past_end));
        }
        if bodies.is_empty() {
            let under = indentation::lines_under(failure, broken.clone());
            bodies.extend((!under.is_empty()).then(|| bytes(under)));
        }
        Self { parts, bodies }
    }
}
