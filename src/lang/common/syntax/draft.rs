//! The copy of a file that recovery changes, and the way from a place in it back to the file.

use std::ops::Range;

use crate::source::{SourceFile, Span};

/// How much of a stretch of text a repair has cost the checker.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Harm {
    /// It was blanked or guessed at, or it has lost the function or class that it was in.
    Lost,
    /// It is the head of a statement whose rest is lost. What it declares still stands.
    Doubtful,
    /// It is read as it was written, but maybe in the wrong block.
    Unscoped,
    /// It is the body of a function whose header was guessed at.
    Headless,
}

/// Byte ranges of the failure's text.
pub(super) type Harms = Vec<(Range<usize>, Harm)>;

/// Text to put in place of some bytes.
pub(super) struct Edit {
    pub range: Range<usize>,
    pub text: String,
}

impl Edit {
    pub fn insert(at: usize, text: String) -> Self {
        Self { range: at..at, text }
    }

    /// Where `offset` lies after the edit.
    fn forward(&self, offset: usize) -> usize {
        moved(offset, self.range.start, self.range.len(), self.text.len())
    }

    /// Where `offset` lay before the edit.
    pub fn back(&self, offset: usize) -> usize {
        moved(offset, self.range.start, self.text.len(), self.range.len())
    }
}

/// Where `offset` goes when `old` bytes at `start` become `new` bytes.
fn moved(offset: usize, start: usize, old: usize, new: usize) -> usize {
    if offset < start + old { offset.min(start) } else { offset - old + new }
}

pub(super) struct Draft {
    text: String,
    whole: Span,
    edits: Vec<Edit>,
    /// Where each blanked stretch starts.
    pub blanks: Vec<usize>,
    /// Stretches of the file itself.
    pub harmed: Vec<(Span, Harm)>,
    /// Whether a declaration may have lost the very name that it declares.
    pub has_lost_name: bool,
}

impl Draft {
    pub fn of(file: &SourceFile) -> Self {
        let text = file.text().to_owned();
        let (edits, blanks, harmed) = Default::default();
        Self { text, whole: file.span(), edits, blanks, harmed, has_lost_name: false }
    }

    /// Gives up the text. [`Self::span`] still works.
    pub fn take_text(&mut self) -> String {
        std::mem::take(&mut self.text)
    }

    pub fn harm(&mut self, parts: Harms) {
        for (range, harm) in parts {
            self.harmed.push((self.span(range), harm));
        }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn span(&self, range: Range<usize>) -> Span {
        let back = |offset| self.edits.iter().rfold(offset, |offset, edit| edit.back(offset));
        self.whole.part(back(range.start)..back(range.end))
    }

    pub fn apply(&mut self, edit: Edit) {
        self.text.replace_range(edit.range.clone(), &edit.text);
        self.blanks.iter_mut().for_each(|start| *start = edit.forward(*start));
        self.edits.push(edit);
    }

    pub fn blank(&mut self, parts: &[Range<usize>]) {
        blank(&mut self.text, parts);
        self.blanks.extend(parts.iter().map(|part| part.start));
    }
}

/// Turns `parts` into white space, keeping every offset and line.
pub(super) fn blank(text: &mut String, parts: &[Range<usize>]) {
    for part in parts {
        let space = |byte| if byte == b'\n' { '\n' } else { ' ' };
        let spaces: String = text[part.clone()].bytes().map(space).collect();
        text.replace_range(part.clone(), &spaces);
    }
}
