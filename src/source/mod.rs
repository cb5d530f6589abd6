//! Program text, and places in it.
//!
//! Every file of a program lies in one address space, each after the last with a gap of one. So a
//! [`Span`] is two numbers that also name its file, and nothing below the front ends carries a
//! file around.

mod decode;

use std::fmt;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use ecow::EcoString;

pub use decode::DecodeError;
pub(crate) use decode::{MAX_SOURCE_BYTES, decode};

/// A stretch of program text, as byte offsets into [`Sources`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default)]
pub struct Span {
    /// The offset of the first byte.
    pub start: u32,
    /// The offset just past the last byte.
    pub end: u32,
}

impl Span {
    /// The smallest span that covers both.
    pub fn to(self, other: Span) -> Span {
        Span { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    /// The empty span just past this one, where something missing belongs.
    pub fn after(self) -> Span {
        Span { start: self.end, end: self.end }
    }

    /// Whether the two share a byte, or touch.
    pub fn meets(self, other: Span) -> bool {
        self.start <= other.end && other.start <= self.end
    }

    /// A part of this span, given in bytes from its start.
    pub fn part(self, bytes: Range<usize>) -> Span {
        Span { start: self.start + bytes.start as u32, end: self.start + bytes.end as u32 }
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "@{}..{}", self.start, self.end)
    }
}

/// A name as the program wrote it.
#[derive(Clone, PartialEq, Eq)]
pub struct Name {
    /// A short one is held in place, and a long one is shared by its clones.
    pub text: EcoString,
    pub span: Span,
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} {:?}", self.text, self.span)
    }
}

/// A place in a file as an editor shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line, from 1.
    pub line: usize,
    /// The column, from 1, in characters.
    pub column: usize,
}

/// One decoded file. Its lines end in `\n` alone.
#[derive(Debug)]
pub(crate) struct SourceFile {
    name: String,
    text: String,
    base: u32,
    /// Built on first use: a run without diagnostics never needs it.
    line_starts: OnceLock<Vec<u32>>,
    /// How many characters lie before each multiple of [`STRIDE`] bytes, so that a column costs the
    /// same however long its line is.
    characters: OnceLock<Vec<u32>>,
}

const STRIDE: usize = 256;

fn count_characters(bytes: &[u8]) -> u32 {
    bytes.iter().filter(|&&byte| !matches!(byte, 0x80..0xC0)).count() as u32
}

impl SourceFile {
    /// The path as the user gave it.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The span of the whole text.
    pub fn span(&self) -> Span {
        Span { start: self.base, end: self.base + self.text.len() as u32 }
    }

    /// Where `span` lies in [`Self::text`], clamped to it.
    pub fn range(&self, span: Span) -> Range<usize> {
        let local =
            |offset: u32| self.text.floor_char_boundary(offset.saturating_sub(self.base) as usize);
        local(span.start)..local(span.end.max(span.start))
    }

    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            let after_breaks = self.text.match_indices('\n').map(|(at, _)| at as u32 + 1);
            std::iter::once(0).chain(after_breaks).collect()
        })
    }

    /// The line, from 1, on which `span` starts.
    pub fn line_of(&self, span: Span) -> usize {
        let offset = self.range(span).start as u32;
        self.line_starts().partition_point(|&start| start <= offset)
    }

    /// Where the line numbered `line` lies in the text, without its line end.
    pub fn line_range(&self, line: usize) -> Range<usize> {
        let starts = self.line_starts();
        let end = starts.get(line).map_or(self.text.len(), |&next| next as usize - 1);
        starts.get(line - 1).map_or(end, |&start| start as usize)..end
    }

    /// The text of the line numbered `line`.
    pub fn line(&self, line: usize) -> &str {
        &self.text[self.line_range(line)]
    }

    /// Where `span` starts.
    pub fn position(&self, span: Span) -> Position {
        let line = self.line_of(span);
        let [first, at] =
            [self.line_range(line), self.range(span)].map(|it| self.characters_before(it.start));
        Position { line, column: (at - first) as usize + 1 }
    }

    fn characters_before(&self, offset: usize) -> u32 {
        let bytes = self.text.as_bytes();
        let totals = self.characters.get_or_init(|| {
            let sums = bytes.chunks(STRIDE).scan(0, |total, chunk| {
                *total += count_characters(chunk);
                Some(*total)
            });
            std::iter::once(0).chain(sums).collect()
        });
        totals[offset / STRIDE] + count_characters(&bytes[offset - offset % STRIDE..offset])
    }
}

/// The files of one program. The first is the one that was asked for; the rest are its imports.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sources {
    files: Vec<Arc<SourceFile>>,
}

impl Sources {
    /// Adds text that [`decode`] gave. Fails only when the files together outgrow a span's offsets.
    pub fn add(
        &mut self,
        name: impl Into<String>,
        text: String,
    ) -> Result<Arc<SourceFile>, DecodeError> {
        let base = self.files.last().map_or(0, |last| last.span().end + 1);
        if u64::from(base) + text.len() as u64 >= u64::from(u32::MAX) {
            return Err(DecodeError::TooLarge);
        }
        let (line_starts, characters) = Default::default();
        let file = Arc::new(SourceFile { name: name.into(), text, base, line_starts, characters });
        self.files.push(Arc::clone(&file));
        Ok(file)
    }

    /// The file in which `span` starts. There must be at least one file.
    pub fn file(&self, span: Span) -> &Arc<SourceFile> {
        &self.files[self.files.partition_point(|file| file.base <= span.start) - 1]
    }

    pub fn text(&self, span: Span) -> &str {
        let file = self.file(span);
        &file.text[file.range(span)]
    }

    /// `FILE:LINE:COLUMN` of the start of `span`.
    pub fn place(&self, span: Span) -> String {
        let file = self.file(span);
        let Position { line, column } = file.position(span);
        format!("{}:{line}:{column}", file.name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_span_names_its_file_and_counts_characters() {
        let mut sources = Sources::default();
        let first = sources.add("a", "one\n".into()).unwrap();
        let second = sources.add("b", "x\nñé y".into()).unwrap();
        let y = second.span().part(7..8);
        assert_eq!(sources.text(y), "y");
        assert_eq!(sources.place(y), "b:2:4");
        assert_eq!(sources.place(first.span().after()), "a:2:1");
        assert_eq!(second.line(2), "ñé y");

        let long = sources.add("c", format!("a\n{}z", "é".repeat(1000))).unwrap();
        assert_eq!(sources.place(long.span().part(2002..2003)), "c:2:1001");
    }
}
