//! Tells a new syntax error from the echo of an earlier one.
//!
//! Blanking a statement can break what follows: an `else` loses its `if`, a `try` its `catch`.

use std::ops::Range;

use pest::RuleType;
use rustc_hash::FxHashSet;

use super::{Failure, TokenKind, indentation};

/// What a failure may owe to earlier ones.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    New,
    /// An echo, unless a bracket is found missing or to spare: the file never was in balance.
    Doubtful,
    Echo,
}

#[derive(Default)]
pub(super) struct Echoes {
    lost_continuations: FxHashSet<&'static str>,
    /// Keywords that the program has tried to declare as names, and so will go on using.
    misused: FxHashSet<&'static str>,
    /// How far the file's brackets were out of balance, for no reason known yet.
    first_excess: Option<isize>,
}

impl Echoes {
    /// `blanks` are where the blanked stretches start.
    pub fn judge<R: RuleType>(&mut self, failure: &Failure<'_, R>, blanks: &[usize]) -> Origin {
        let is_bereft = if failure.between_statements {
            !self.lost_continuations.is_empty()
                && failure.lexicon.continuations.contains(&failure.text_at(failure.at))
        } else {
            self.lost_continuations.iter().any(|word| failure.expects(word))
        };
        let mut near = [failure.found(), failure.previous()].into_iter().flatten();
        let is_misuse = near.any(|word| self.misused.contains(word.text));
        self.misused.extend(keyword_for_name(failure));
        let excess = indentation::excess(&failure.lexicon, &failure.tokens);
        let is_unbalanced = *self.first_excess.get_or_insert(excess) == excess && excess != 0;
        match is_bereft || is_misuse || follows_blank(failure, blanks) {
            false => Origin::New,
            true if is_unbalanced => Origin::Doubtful,
            true => Origin::Echo,
        }
    }

    pub fn note_blanking<R: RuleType>(&mut self, failure: &Failure<'_, R>, parts: &[Range<usize>]) {
        for part in parts {
            let tokens = &failure.tokens[failure.index_at(part.start)..failure.index_at(part.end)];
            let is_lost = |word: &&&str| tokens.iter().any(|token| token.text == **word);
            self.lost_continuations.extend(failure.lexicon.continuations.iter().filter(is_lost));
        }
        // The imbalance may be this line's, as when a quote runs over its last bracket.
        if indentation::excess(&failure.lexicon, failure.line()) != 0 {
            self.first_excess = Some(0);
        }
    }
}

/// The keyword that stands where a name is being declared or assigned, as in `int end = 3`.
fn keyword_for_name<R: RuleType>(failure: &Failure<'_, R>) -> Option<&'static str> {
    let found = failure.culprit().filter(|_| !failure.between_statements)?;
    let is_declared = matches!(failure.text_at(failure.at + 1), "=" | ";" | "[");
    failure.lexicon.keywords.iter().copied().find(|&keyword| is_declared && keyword == found.text)
}

/// Whether a blanked statement may be all that is wrong here.
fn follows_blank<R: RuleType>(failure: &Failure<'_, R>, blanks: &[usize]) -> bool {
    let lexicon = &failure.lexicon;
    if blanks.is_empty() {
        return false;
    }
    let Some(found) = failure.found() else { return true };
    // A grammar in which a line end is a token stops there, well before the token found.
    let stop = if failure.between_statements { found.start } else { failure.offset };
    // The grammar may stop at the second word of `begin else`, or just after a lone `until`.
    let continues = |word| lexicon.continuations.contains(&word);
    let previous = failure.previous_text();
    let is_second = continues(previous) || continues(found.text) && lexicon.opens_block(previous);
    let before = failure.tokens[..failure.at - usize::from(is_second)].last();
    let gap = before.map_or(0, |before| before.range().end)..=stop;
    let is_next = blanks.iter().any(|start| gap.contains(start));
    let dangles = is_second || continues(found.text) || lexicon.opens_block(found.text);
    let stray_end = failure.line().first().is_some_and(|first| {
        lexicon.is_closer(first.text)
            && (first.start == found.start || first.kind == TokenKind::Word)
    });
    stray_end || is_next && (dangles || failure.line_is_unfinished())
}
