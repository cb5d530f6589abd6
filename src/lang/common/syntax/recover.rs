//! Goes on after a syntax error, by blanking the broken statement and parsing again.
//!
//! Blanking keeps every offset, so later errors point into the real file. It can also break what
//! follows (an `else` loses its `if`, a `try` its `catch`); such echoes are blanked in turn and not
//! reported.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::explain::explain;
use super::{Failure, Grammar, Lexicon, TokenKind};
use crate::diagnostic::Diagnostics;
use crate::source::SourceFile;

/// Each round parses the file from its start, so both their number and their total size are capped.
const MAX_ROUNDS: usize = 60;
const MAX_BYTES_PARSED: usize = 4 << 20;

/// Reports the syntax errors of a file that does not parse.
pub(super) fn report_all<G: Grammar>(file: &SourceFile, diagnostics: &mut Diagnostics) {
    let mut text = file.text().to_owned();
    let mut blanked: Vec<Range<usize>> = Vec::new();
    let mut lost_continuations = FxHashSet::default();
    // Keywords that the program has tried to declare as names, and so will go on using.
    let mut misused = FxHashSet::default();
    let mut parsed = 0;
    for _ in 0..MAX_ROUNDS {
        let Some(failure) = Failure::find::<G>(&text, file.span()) else { return };
        let is_bereft = !failure.between_statements
            && lost_continuations.iter().any(|word: &&str| failure.expects(word));
        let is_misuse = [failure.found(), failure.previous()]
            .into_iter()
            .flatten()
            .any(|word| misused.contains(word.text));
        misused.extend(keyword_for_name::<G>(&failure));
        if !is_bereft && !is_misuse && !is_echo(&failure, &G::LEXICON, &blanked) {
            diagnostics.push(explain::<G>(&failure));
        }
        parsed += text.len();
        let ends_file = failure.found().is_none_or(|it| it.kind == TokenKind::UnclosedComment);
        let is_last = failure.exhausted || ends_file || !G::can_go_on(&failure);
        if is_last || parsed > MAX_BYTES_PARSED {
            return;
        }
        for range in broken_parts(&failure, &G::LEXICON) {
            let words = G::LEXICON.scan(&file.text()[range.clone()]).into_iter().map(|it| it.text);
            lost_continuations.extend(words.filter(|word| G::LEXICON.continuations.contains(word)));
            let spaces: String = text[range.clone()]
                .bytes()
                .map(|byte| if byte == b'\n' { '\n' } else { ' ' })
                .collect();
            text.replace_range(range.clone(), &spaces);
            blanked.push(range);
        }
    }
}

/// The keyword that stands where a name is being declared or assigned, as in `int end = 3`.
fn keyword_for_name<G: Grammar>(failure: &Failure<'_, G::Rule>) -> Option<&'static str> {
    let found = failure.culprit().filter(|_| !failure.between_statements)?;
    let is_declared = matches!(failure.text_at(failure.at + 1), "=" | ";" | "[");
    G::LEXICON.keywords.iter().copied().find(|&keyword| is_declared && keyword == found.text)
}

/// Whether earlier errors, or blanking them, may be all that is wrong here.
fn is_echo<R: pest::RuleType>(
    failure: &Failure<'_, R>,
    lexicon: &Lexicon,
    blanked: &[Range<usize>],
) -> bool {
    if blanked.is_empty() {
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
    let follows_blank = blanked.iter().any(|range| gap.contains(&range.start));
    let dangles = is_second || continues(found.text) || lexicon.opens_block(found.text);
    let stray_end = failure.line().first().is_some_and(|first| {
        lexicon.is_closer(first.text)
            && (first.start == found.start || first.kind == TokenKind::Word)
    });
    stray_end || follows_blank && (dangles || failure.line_is_unfinished())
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

    let mut broken = failure.blamed();
    if let Some(&outermost) = failure.open.iter().rev().take_while(|index| !is_block(index)).last()
    {
        broken.start = broken.start.min(failure.line_around(outermost).start);
        if let Some(partner) = lexicon.partner(tokens, outermost) {
            broken.end = broken.end.max(failure.line_around(partner).end);
        }
    }
    // The end of an earlier block, as in `} else {`, must stay.
    let outer =
        failure.open.iter().copied().rfind(|index| is_block(index) && *index < broken.start);
    let is_symbolic_end = |index: usize| {
        tokens[index].text.len() == 1
            && lexicon.blocks.iter().any(|pair| pair.1 == tokens[index].text)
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
