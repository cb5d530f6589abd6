//! What syntax errors have cost a program, so that checking the rest reports no false error.
//!
//! An error of the checker's is dropped if it marks damaged text. That leaves what the text would have
//! defined for others. Its words are kept for that: a name among them is not reported as unknown, and
//! one that it seems to declare is of no known type.

use std::collections::BTreeSet;
use std::ops::Bound;
use std::sync::Arc;

use ecow::EcoString;
use rustc_hash::FxHashSet;

use super::draft::{Draft, Harm};
use super::tokens::is_word_part;
use super::{Lexicon, Token, TokenKind};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::{SourceFile, Sources, Span};

/// Words that stand before a value, where others stand before a name being declared.
const BEFORE_VALUES: &[&str] =
    &["return", "and", "or", "not", "in", "to", "from", "then", "typeof"];

#[derive(Default)]
pub(crate) struct Damage {
    /// The whole of each repaired copy, and the way back from it.
    copies: Vec<(Span, Draft)>,
    /// In the files as they were written: in order, and apart.
    spans: Vec<Span>,
    words: BTreeSet<EcoString>,
    declared: FxHashSet<EcoString>,
    has_lost_any_name: bool,
}

impl Damage {
    pub fn is_empty(&self) -> bool {
        self.copies.is_empty() && self.spans.is_empty()
    }

    /// Where a span of a repaired copy lies in the file that was written.
    pub fn original(&self, span: Span) -> Span {
        let copy = self.copies.iter().find(|(whole, _)| whole.meets(span.part(0..0)));
        copy.map_or(span, |(whole, draft)| {
            draft.span((span.start - whole.start) as usize..(span.end - whole.start) as usize)
        })
    }

    pub fn touches(&self, span: Span) -> bool {
        let span = self.original(span);
        let next = self.spans.partition_point(|damaged| damaged.end < span.start);
        self.spans.get(next).is_some_and(|damaged| damaged.meets(span))
    }

    #[inline]
    pub fn mentions(&self, word: &str) -> bool {
        !self.words.is_empty() && self.words.contains(word)
    }

    /// Whether what the checker has for `name` may be hidden, overloaded or mistyped by damaged text.
    #[inline]
    pub fn may_declare(&self, name: &str) -> bool {
        !self.declared.is_empty() && self.declared.contains(name)
    }

    /// Whether the damage may be why `name` is unknown.
    pub fn may_have_lost(&self, name: &str) -> bool {
        // A lost sign may have joined it to what follows, as in `grid2][2]`.
        let mut next = self.words.range::<str, _>((Bound::Included(name), Bound::Unbounded));
        let is_joined = name.len() > 2 && next.next().is_some_and(|word| word.starts_with(name));
        self.has_lost_any_name || is_joined || self.mentions(name) || self.may_declare(name)
    }

    /// Notes that names were lost which the text does not show, as those of a whole module.
    pub fn lose_any_name(&mut self) {
        self.has_lost_any_name = true;
    }

    /// Whether an error of the checker's might go away with the syntax errors.
    pub fn may_cause(&self, error: &Diagnostic, sources: &Sources) -> bool {
        error.spans().any(|span| self.touches(span))
            || self.may_declare(sources.text(error.primary.span))
    }

    /// Takes note of a draft of `file` that parses, and makes a source of it.
    pub(super) fn adopt(
        &mut self,
        mut draft: Draft,
        file: &SourceFile,
        lexicon: &Lexicon,
        sources: &mut Sources,
    ) -> Option<Arc<SourceFile>> {
        let copy = sources.add(file.name(), draft.take_text()).ok()?;
        for &(span, harm) in &draft.harmed {
            self.add(span, harm, file, lexicon);
        }
        self.has_lost_any_name |= draft.has_lost_name;
        self.copies.push((copy.span(), draft));
        Some(copy)
    }

    /// Takes note of the lines of `parsed`, which is `file` or its copy, that have errors.
    pub(super) fn add_errors(
        &mut self,
        diagnostics: &Diagnostics,
        parsed: &SourceFile,
        file: &SourceFile,
        lexicon: &Lexicon,
    ) {
        let spans = diagnostics.errors().map(|error| error.primary.span);
        let mut last = None;
        for span in spans.filter(|span| span.meets(parsed.span())) {
            let span = self.original(span);
            let [first, end] = [span, span.after()].map(|end| file.line_range(file.line_of(end)));
            let lines = file.span().part(first.start..end.end);
            if last.replace(lines) != Some(lines) {
                self.add(lines, Harm::Lost, file, lexicon);
            }
        }
    }

    fn add(&mut self, span: Span, harm: Harm, file: &SourceFile, lexicon: &Lexicon) {
        let text = &file.text()[file.range(span)];
        let is_whole = matches!(harm, Harm::Lost | Harm::Doubtful);
        if is_whole {
            self.add_span(span);
        }
        for line in lexicon.scan(text).chunk_by(|one, other| one.line == other.line) {
            let extent = line[0].start..line[line.len() - 1].range().end;
            if is_whole {
                self.add_words(line, &text[extent]);
            } else if line.len() == 1
                || line.iter().any(|token| lexicon.jumps.contains(&token.text))
            {
                // A lone word may be another language's `begin`, and a jump may have lost its loop.
                self.add_span(span.part(extent));
            }
            if harm == Harm::Lost || harm == Harm::Unscoped && lexicon.blocks_are_scopes {
                self.declared.extend(declared_names(line, lexicon).map(EcoString::from));
            }
        }
    }

    fn add_span(&mut self, span: Span) {
        let first = self.spans.partition_point(|other| other.end < span.start);
        let past = self.spans.partition_point(|other| other.start <= span.end);
        let merged = self.spans[first..past].iter().fold(span, |all, &other| all.to(other));
        self.spans.splice(first..past, [merged]);
    }

    fn add_words(&mut self, line: &[Token<'_>], text: &str) {
        // After a lost quote there is no telling code from text.
        let is_garbled = line.iter().any(|token| {
            matches!(token.kind, TokenKind::UnclosedQuote | TokenKind::UnclosedComment)
        });
        let words: Vec<_> = match is_garbled {
            true => {
                text.split(|next| !is_word_part(next)).filter(|word| !word.is_empty()).collect()
            }
            false => line
                .iter()
                .filter(|token| matches!(token.kind, TokenKind::Word | TokenKind::Number))
                .map(|token| token.text)
                .collect(),
        };
        // A stray space or sign may have cut a name in two.
        let joined = words.windows(2).flat_map(|pair| [pair.concat(), pair.join("_")]);
        self.words.extend(joined.map(EcoString::from));
        self.words.extend(words.into_iter().map(EcoString::from));
    }
}

/// The names that a line seems to declare, in any of the languages: `int a, b`, `func f`, `a, b: int`.
fn declared_names<'s>(line: &[Token<'s>], lexicon: &Lexicon) -> impl Iterator<Item = &'s str> {
    let text = |index: usize| line.get(index).map_or("", |token| token.text);
    let is_word = |index: usize| line.get(index).is_some_and(|token| token.kind == TokenKind::Word);
    let has_vector = line.iter().any(|token| token.text == "vector");
    let is_type = move |index: usize| match text(index) {
        ">" => has_vector,
        word => {
            is_word(index) && !BEFORE_VALUES.contains(&word) && !lexicon.control.contains(&word)
        }
    };
    // The names before a colon: `a, b: int`.
    let mut annotated = vec![false; line.len() + 2];
    for index in (0..line.len()).rev() {
        let is_colon = text(index + 1) == ":" && text(index + 2) != ":";
        annotated[index] =
            is_word(index) && (is_colon || text(index + 1) == "," && annotated[index + 2]);
    }
    let (mut depth, mut list_depth) = (0, None);
    let declares = move |&index: &usize| {
        depth += isize::from(matches!(text(index), "(" | "[" | "{"))
            - isize::from(matches!(text(index), ")" | "]" | "}"));
        if !is_word(index) || lexicon.keywords.contains(&text(index)) {
            return false;
        }
        let follows_type = index > 0 && is_type(index - 1);
        let follows_comma = list_depth == Some(depth) && text(index - 1) == ",";
        list_depth = list_depth.or(follows_type.then_some(depth));
        follows_type || follows_comma || annotated[index]
    };
    (0..line.len()).filter(declares).map(text)
}
