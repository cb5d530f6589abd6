//! Goes on after a syntax error, by changing a copy of the file and parsing again.
//!
//! A [mend](super::mend) that restores a keyword or a block is kept. Else the broken statement is
//! blanked, and so are its [echoes](super::echoes), which are not reported.

use std::ops::Range;

use super::draft::{self, Draft};
use super::echoes::{Echoes, Origin};
use super::explain::explain;
use super::mend::{self, Mend, Reach};
use super::{Failure, Grammar, Lexicon, TokenKind};
use crate::diagnostic::Diagnostics;
use crate::source::SourceFile;

/// Each round, and each guess at a mend, parses the file from its start, so all are capped.
const MAX_ROUNDS: usize = 60;
const MAX_BYTES_PARSED: usize = 4 << 20;
const MAX_BYTES_GUESSED: usize = 1 << 20;

/// Reports the syntax errors of a file that does not parse.
pub(super) fn report_all<G: Grammar>(file: &SourceFile, diagnostics: &mut Diagnostics) {
    let (mut draft, mut echoes) = (Draft::of(file), Echoes::default());
    let (mut parsed, mut budget) = (0, MAX_BYTES_GUESSED);
    for _ in 0..MAX_ROUNDS {
        let Some(failure) = Failure::find::<G>(&draft) else { return };
        let ends_file = failure.found().is_none_or(|it| it.kind == TokenKind::UnclosedComment);
        let is_last = failure.exhausted || ends_file || !G::can_go_on(&failure);
        let broken = if is_last { Vec::new() } else { broken_parts(&failure, &G::LEXICON) };

        let origin = echoes.judge(&failure, &draft.blanks);
        let found = (origin != Origin::Echo)
            .then(|| better_than_blanking::<G>(&failure, &broken, &mut budget))
            .flatten()
            .filter(|(mends, _)| origin == Origin::New || matches!(mends[0], Mend::Balance(_)));
        let (mends, reach) = found.unzip();
        if origin == Origin::New || mends.is_some() {
            diagnostics.push(explain::<G>(&failure, mends.as_deref().unwrap_or_default()));
        }

        parsed += failure.text.len();
        if reach == Some(Reach::End) || parsed > MAX_BYTES_PARSED {
            return;
        }
        match mends.into_iter().flatten().next().filter(Mend::is_structural) {
            Some(mend) => draft.apply(mend.edit(&failure)),
            None if is_last => return,
            None => {
                echoes.note_blanking(&failure, &broken);
                draft.blank(&broken);
            }
        }
    }
}

/// The mends that take the parse as far as blanking `broken` would, if there are any and `budget` has
/// the bytes to try them.
fn better_than_blanking<G: Grammar>(
    failure: &Failure<'_, G::Rule>,
    broken: &[Range<usize>],
    budget: &mut usize,
) -> Option<(Vec<Mend>, Reach)> {
    if failure.exhausted || failure.text.len() > *budget {
        return None;
    }
    let guesses = mend::guesses::<G>(failure);
    *budget = budget.checked_sub((guesses.len() + 1) * failure.text.len())?;
    let mut blanked = failure.text.to_owned();
    draft::blank(&mut blanked, broken);
    let rival = Reach::of::<G>(&blanked, failure, |offset| offset);
    Some(mend::best::<G>(failure, guesses, rival)).filter(|(mends, _)| !mends.is_empty())
}

/// The byte ranges to blank: the lines of the broken statement, and the ends of blocks that it opens.
fn broken_parts<R: pest::RuleType>(
    failure: &Failure<'_, R>,
    lexicon: &Lexicon,
) -> Vec<Range<usize>> {
    let tokens = &failure.tokens;
    let bytes =
        |indexes: Range<usize>| tokens[indexes.start].start..tokens[indexes.end - 1].range().end;
    let is_block = |index: &usize| lexicon.opens_block(tokens[*index].text);

    let continues = lexicon.continuations.contains(&failure.text_at(failure.at));
    let mut broken = if continues { failure.line_around(failure.at) } else { failure.blamed() };
    if let Some(&outermost) = failure.open.iter().rev().take_while(|index| !is_block(index)).last()
    {
        broken.start = broken.start.min(failure.line_around(outermost).start);
        if let Some(partner) = lexicon.partner(tokens, outermost) {
            broken.end = broken.end.max(failure.line_around(partner).end);
        }
    }
    // A header's block may open on a line of its own.
    let is_lone_opener = |index: usize| {
        failure.line_around(index).len() == 1 && tokens[index].text.len() == 1 && is_block(&index)
    };
    broken.end += usize::from(is_lone_opener(broken.end));
    // The end of an earlier block, as in `} else {`, must stay.
    let outer =
        failure.open.iter().copied().rfind(|index| is_block(index) && *index < broken.start);
    let is_symbolic_end =
        |index: usize| tokens[index].text.len() == 1 && lexicon.closes_block(tokens[index].text);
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
    let mut parts = vec![bytes(broken.clone())];
    let opened =
        lexicon.left_open(&tokens[broken.clone()]).into_iter().map(|index| broken.start + index);
    let unmatched =
        opened.chain(Some(broken.end - 1).filter(is_block)).filter(is_block).take(MAX_ROUNDS);
    for opener in unmatched {
        let Some(end) = lexicon.partner(tokens, opener) else { continue };
        // A word that ends a block takes the rest of its line with it: `end if`.
        let past_end = if is_symbolic_end(end) { end + 1 } else { failure.line_around(end).end };
        let from = if is_special(opener) || outer.is_some_and(is_special) { opener } else { end };
        parts.push(bytes(from..past_end));
    }
    parts
}
