//! Goes on after a syntax error, by changing a copy of the file and parsing again.
//!
//! A [mend](super::mend) that restores a keyword or a block is kept. Else the broken statement is
//! blanked, and so are its [echoes](super::echoes), which are not reported. Where no more errors can be
//! told apart, the repair goes on in silence, for the checker's sake.

use std::ops::Range;

use super::broken::Broken;
use super::draft::{self, Draft, Edit, Harm, Harms};
use super::echoes::{Echoes, Origin};
use super::explain::explain;
use super::harm;
use super::indentation::{self, Imbalance};
use super::mend::{self, Mend, Reach};
use super::{Failure, Grammar, TokenKind};
use crate::diagnostic::Diagnostics;
use crate::source::SourceFile;

/// Each round, and each guess at a mend, parses the file from its start, so all are capped.
const MAX_ROUNDS: usize = 60;
pub(super) const MAX_BYTES_PARSED: usize = 4 << 20;
const MAX_BYTES_GUESSED: usize = 1 << 20;

/// Reports the syntax errors of a file that does not parse, and gives a draft that does, if it finds one.
pub(super) fn repair<G: Grammar>(
    file: &SourceFile,
    diagnostics: &mut Diagnostics,
) -> Option<Draft> {
    let (mut draft, mut echoes) = (Draft::of(file), Echoes::default());
    let (mut parsed, mut is_silent, mut first_failure) = (0, false, None);
    // Guesses made for the checker's sake take nothing from those that messages rest on.
    let [mut budget, mut spare] = [MAX_BYTES_GUESSED; 2];
    for _ in 0..MAX_ROUNDS {
        let Some(failure) = Failure::find::<G>(&draft) else {
            draft.harm(harm::of_strays(draft.text(), first_failure?, &G::LEXICON));
            return Some(draft);
        };
        first_failure.get_or_insert(failure.offset);
        let is_in_comment = failure.found().is_some_and(|it| it.kind == TokenKind::UnclosedComment);
        let ends_file = is_in_comment || failure.found().is_none();
        let is_last = failure.exhausted || ends_file || !G::can_go_on(&failure);
        let broken = Broken::at(&failure);
        let rival = if is_last { &[][..] } else { &broken.parts };

        let origin = echoes.judge(&failure, &draft.blanks);
        let found = (origin != Origin::Echo)
            .then(|| better_than_blanking::<G>(&failure, mend::guesses::<G>, rival, &mut budget))
            .flatten()
            .filter(|(mends, _)| origin == Origin::New || matches!(mends[0], Mend::Balance(_)));
        let mut blamed = None;
        if !is_silent && (origin == Origin::New || found.is_some()) {
            let mends = found.as_ref().map_or(&[][..], |(mends, _)| mends);
            let error = explain::<G>(&failure, mends);
            blamed = Some(error.primary.span);
            diagnostics.push(error);
        }
        parsed += failure.text.len();
        if failure.exhausted || parsed > MAX_BYTES_PARSED {
            return None;
        }

        let kept = |(mends, reach): (Vec<Mend>, Reach)| {
            let is_whole = reach == Reach::End && !is_in_comment;
            match mends[0].is_structural() {
                true => mends.into_iter().next(),
                false => mends.into_iter().find(|mend| is_whole && !mend.joins_lines(&failure)),
            }
        };
        let ends = |failure: &Failure<'_, G::Rule>| {
            indentation::missing_ends(failure).into_iter().map(Mend::Balance).collect()
        };
        let mend = (found.and_then(kept))
            .or_else(|| kept(better_than_blanking::<G>(&failure, ends, rival, &mut spare)?))
            .or_else(|| kept(better_than_blanking::<G>(&failure, mend::cuts, rival, &mut spare)?));
        let has_lost_name = harm::lacks_name::<G>(&failure, &mut spare);
        if let Some(mend) = mend {
            let (edit, harms) = (mend.edit(&failure), harm::of_mend(&mend, &broken, &failure));
            draft.harm(harms);
            draft.apply(edit);
        } else if let Some((edit, harm)) = is_last.then(|| last_resort::<G>(&failure)).flatten() {
            is_silent = true;
            draft.harm(harm);
            draft.apply(edit);
        } else if is_last && (!ends_file || broken.parts.is_empty()) {
            return None;
        } else {
            is_silent |= is_last;
            echoes.note_blanking(&failure, &broken.parts);
            draft.harm(harm::of_blanking(&broken, origin, &failure));
            draft.blank(&broken.parts);
        }
        draft.has_lost_name |= has_lost_name;
        draft.harmed.extend(blamed.map(|span| (span, Harm::Lost)));
    }
    None
}

/// What to do about a failure that no statement is to blame for, and what that costs.
fn last_resort<G: Grammar>(failure: &Failure<'_, G::Rule>) -> Option<(Edit, Harms)> {
    let end = failure.text.len();
    let replace = |range: Range<usize>, text: &str| {
        (Edit { range: range.clone(), text: text.to_owned() }, vec![(range, Harm::Lost)])
    };
    match failure.found() {
        _ if !G::can_go_on(failure) => {
            G::mend_frame(failure).map(|(range, text)| replace(range, text))
        }
        Some(_) => Some(replace(failure.bytes(failure.blamed()).start..end, "")),
        None if failure.between_statements => {
            let mend = Imbalance::Unclosed { opener: *failure.open.last()?, next: failure.at };
            let harm = harm::of_unclosed(*failure.open.first()?, failure.at, failure);
            Some((mend.edit(failure), harm))
        }
        None => None,
    }
}

/// The mends that take the parse as far as blanking `broken` would, if there are any and `budget` has
/// the bytes to try them.
fn better_than_blanking<G: Grammar>(
    failure: &Failure<'_, G::Rule>,
    guesses: impl FnOnce(&Failure<'_, G::Rule>) -> Vec<Mend>,
    broken: &[Range<usize>],
    budget: &mut usize,
) -> Option<(Vec<Mend>, Reach)> {
    if failure.exhausted || failure.text.len() > *budget {
        return None;
    }
    let guesses = Some(guesses(failure)).filter(|guesses| !guesses.is_empty())?;
    *budget = budget.checked_sub((guesses.len() + 1) * failure.text.len())?;
    let mut blanked = failure.text.to_owned();
    draft::blank(&mut blanked, broken);
    let rival = Reach::of::<G>(&blanked, failure, |offset| offset);
    Some(mend::best::<G>(failure, guesses, rival)).filter(|(mends, _)| !mends.is_empty())
}
