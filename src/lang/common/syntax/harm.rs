//! Says which text each step of a repair leaves in doubt. [`Damage`](super::Damage) acts on it.

use std::ops::Range;

use pest::RuleType;

use super::broken::Broken;
use super::draft::{Edit, Harm, Harms};
use super::echoes::Origin;
use super::indentation::Imbalance;
use super::mend::{Mend, Reach};
use super::{Failure, Grammar, Lexicon, Token, TokenKind};

pub(super) fn of_blanking<R: RuleType>(
    broken: &Broken,
    origin: Origin,
    failure: &Failure<'_, R>,
) -> Harms {
    let is_control = broken
        .parts
        .first()
        .is_some_and(|part| failure.heads_control(failure.index_at(part.start)));
    let of_body = if is_control { Harm::Unscoped } else { Harm::Lost };
    let mut harms: Harms = broken.parts.iter().map(|part| (part.clone(), Harm::Lost)).collect();
    harms.extend(broken.bodies.iter().map(|body| (body.clone(), of_body)));
    if let Some(first) = broken.parts.first()
        && (origin != Origin::New && !is_control || failure.unbalances(&broken.parts))
    {
        harms.push(failure.rest_of_definition(failure.index_at(first.start)));
    }
    harms
}

pub(super) fn of_mend<R: RuleType>(
    mend: &Mend,
    broken: &Broken,
    failure: &Failure<'_, R>,
) -> Harms {
    let line = |index: usize| failure.bytes(failure.line_around(index));
    let edit = mend.edit(failure).range;
    match *mend {
        Mend::Balance(Imbalance::Unclosed { opener, next }) => of_unclosed(opener, next, failure),
        Mend::Balance(Imbalance::Spare { closer }) if failure.line_around(closer).len() > 1 => {
            vec![failure.rest_of_definition(closer)]
        }
        Mend::Balance(_) => Vec::new(),
        Mend::Respell(index, _) | Mend::Head(index, _) => vec![(line(index), Harm::Lost)],
        _ => {
            let statement = broken.parts.first().cloned().unwrap_or_default();
            let (first, changed) =
                (failure.index_at(statement.start.min(edit.start)), failure.index_at(edit.start));
            // A declaration is whole once its `=` is reached.
            let equals =
                failure.tokens[first..].iter().take(changed + 1 - first).find(|it| it.text == "=");
            let rest =
                equals.filter(|_| broken.bodies.is_empty()).map_or(statement.start, |it| it.start);
            let mut harms =
                vec![(rest..statement.end.max(rest), Harm::Lost), (statement, Harm::Doubtful)];
            // A mend at the start of a line may join it to the one above.
            if first == changed && changed > 0 {
                harms.push((line(changed - 1), Harm::Doubtful));
            }
            if !failure.heads_control(first) {
                harms.extend(broken.bodies.iter().map(|body| (body.clone(), Harm::Headless)));
            }
            if failure.unbalances(&[edit]) {
                harms.push(failure.rest_of_definition(first));
            }
            harms
        }
    }
}

/// The block of `opener` is closed before the token `next`. That is sure if its indentation agrees.
pub(super) fn of_unclosed<R: RuleType>(
    opener: usize,
    next: usize,
    failure: &Failure<'_, R>,
) -> Harms {
    let header = failure.line_around(opener);
    let is_header = failure.tokens[opener].kind == TokenKind::Word || opener + 1 == header.end;
    let mut lines = (header.end..next).filter(|&index| failure.starts_line(index)).peekable();
    let indent = failure.indent(opener);
    if is_header && lines.peek().is_some() && lines.all(|line| failure.indent(line) > indent) {
        return Vec::new();
    }
    let is_control = is_header && failure.heads_control(header.start);
    let harm = if is_control { Harm::Unscoped } else { Harm::Lost };
    vec![(failure.bytes(header.start..next.max(header.end)), harm)]
}

/// The lines of a repaired `text`, past the offset `from`, that stand in a block but are not indented, or
/// the reverse. A repair has likely lost a bracket above them.
pub(super) fn of_strays(text: &str, from: usize, lexicon: &Lexicon) -> Harms {
    let tokens = lexicon.scan(text);
    let is_indented = |line: &[Token<'_>]| text[..line[0].start].ends_with([' ', '\t']);
    let lines = tokens.chunk_by(|one, other| one.line == other.line);
    if !lexicon.blocks_are_scopes || !lines.clone().any(is_indented) {
        return Vec::new();
    }
    let (mut depth, mut harms) = (0, Vec::new());
    for line in lines {
        let is_bracket = lexicon.closes_block(line[0].text) || line.len() == 1;
        if line[0].start > from && !is_bracket && is_indented(line) != (depth > 0) {
            harms.push((line[0].start..line[line.len() - 1].range().end, Harm::Lost));
        }
        depth += line.iter().map(|token| lexicon.depth_change(token.text)).sum::<isize>();
    }
    harms
}

/// Whether a declaration lacks the name that it declares, as in `int = 3` or `: int`: it looks so, and
/// with a name there the line can be read. `budget` is the bytes that may be parsed to find out.
pub(super) fn lacks_name<G: Grammar>(failure: &Failure<'_, G::Rule>, budget: &mut usize) -> bool {
    if !seems_to_lack_name::<G>(failure) {
        return false;
    }
    let Some(left) = budget.checked_sub(failure.text.len()) else { return true };
    *budget = left;
    let (at, line) = match (failure.culprit(), failure.previous()) {
        (Some(found), _) => (found.start, found.line),
        (None, Some(previous)) => (previous.range().end, previous.line),
        (None, None) => return false,
    };
    let edit = Edit::insert(at, " name ".to_owned());
    let text = [&failure.text[..at], &edit.text, &failure.text[at..]].concat();
    Reach::of::<G>(&text, failure, |offset| edit.back(offset)) > Reach::Line(line)
}

fn seems_to_lack_name<G: Grammar>(failure: &Failure<'_, G::Rule>) -> bool {
    let wants = |what| failure.rules.iter().any(|&rule| G::describe(rule) == Some(what));
    let found = failure.culprit().map_or("", |found| found.text);
    let follows_name = matches!(found, "" | "=" | "," | ";" | ":" | "(" | "[" | "{" | "]" | ")");
    let is_midway =
        !failure.between_statements && !failure.lexicon.closes_block(failure.previous_text());
    let is_wanted =
        is_midway && wants("a name") && !wants("a value") && failure.previous_text() != ".";
    let is_type = failure.lexicon.keywords.contains(&failure.text_at(failure.at + 1))
        || matches!(failure.text_at(failure.at + 2), "=" | ".");
    let is_annotation = found == ":" && is_type && failure.lexicon.terminator.is_some();
    follows_name && (is_wanted || is_annotation)
}

impl<R: RuleType> Failure<'_, R> {
    /// The bytes of these tokens, of which there is at least one.
    pub(super) fn bytes(&self, tokens: Range<usize>) -> Range<usize> {
        self.tokens[tokens.start].start..self.tokens[tokens.end - 1].range().end
    }

    /// Whether the line that starts at `index` heads a branch or a loop.
    fn heads_control(&self, index: usize) -> bool {
        (index..index + 2).any(|index| self.lexicon.control.contains(&self.text_at(index)))
    }

    /// Whether losing these bytes may change where the blocks after them end.
    fn unbalances(&self, parts: &[Range<usize>]) -> bool {
        let tokens = parts
            .iter()
            .flat_map(|part| &self.tokens[self.index_at(part.start)..self.index_at(part.end)]);
        let mut excess = 0;
        for token in tokens {
            let pairs = || self.lexicon.blocks.iter().flat_map(|&(open, close)| [open, close]);
            if token.kind == TokenKind::UnclosedQuote && pairs().any(|end| token.text.contains(end))
            {
                return true;
            }
            excess += self.lexicon.depth_change(token.text);
        }
        excess != 0 && self.lexicon.blocks_are_scopes
    }

    /// From the line of the token at `index` to the next that is not indented, and closes nothing.
    fn rest_of_definition(&self, index: usize) -> (Range<usize>, Harm) {
        let mut lines = self.line_around(index);
        while let Some(first) = self.tokens.get(lines.end)
            && (self.indent(lines.end) > 0 || self.lexicon.closes_block(first.text))
        {
            lines.end = self.line_around(lines.end).end;
        }
        let harm = if self.lexicon.blocks_are_scopes { Harm::Lost } else { Harm::Unscoped };
        (self.bytes(lines), harm)
    }
}
