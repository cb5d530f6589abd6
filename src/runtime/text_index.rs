//! Finding a character by its index, in a string that is not all ASCII.
//!
//! Each string has a cursor, so that walking it in either direction is linear. A long one also gets
//! breadcrumbs, the offsets of evenly spaced characters, the first time that it is indexed.

use rustc_hash::FxHashMap;

use super::Heap;
use super::object::Ref;
use super::text::Text;
use super::value::char_of;

/// How many characters lie between two breadcrumbs.
const STRIDE: usize = 32;

/// A character of a string, and where it begins.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub(super) struct Cursor {
    index: u32,
    offset: u32,
}

/// They stay right as a string grows, and must go when it moves or is freed.
pub(super) type TextIndexes = FxHashMap<Ref, TextIndex>;

#[derive(Default)]
pub(super) struct TextIndex {
    cursor: Cursor,
    breadcrumbs: Vec<u32>,
}

impl Cursor {
    /// The string has a character of this index.
    #[inline]
    fn moved_to(self, index: usize, text: &str) -> Self {
        let (from, mut offset) = (self.index as usize, self.offset as usize);
        (from..index).for_each(|_| offset = text.ceil_char_boundary(offset + 1));
        (index..from).for_each(|_| offset = text.floor_char_boundary(offset - 1));
        Self { index: index as u32, offset: offset as u32 }
    }
}

impl TextIndex {
    fn breadcrumb(&mut self, number: usize, text: &str) -> Cursor {
        let at = |number: usize, offset| Cursor { index: (number * STRIDE) as u32, offset };
        for next in self.breadcrumbs.len()..=number {
            let last = self.breadcrumbs.last().map_or(at(0, 0), |&offset| at(next - 1, offset));
            self.breadcrumbs.push(last.moved_to(next * STRIDE, text).offset);
        }
        at(number, self.breadcrumbs[number])
    }

    fn find(&mut self, index: usize, text: &str) -> Cursor {
        if index.abs_diff(self.cursor.index as usize) <= STRIDE / 4 {
            return self.cursor.moved_to(index, text);
        }
        let start = self.breadcrumb(index / STRIDE, text);
        let (offset, rest) = (start.offset as usize, index % STRIDE);
        match text.as_bytes()[offset..offset + rest].is_ascii() {
            true => Cursor { index: index as u32, offset: (offset + rest) as u32 },
            false => start.moved_to(index, text),
        }
    }
}

impl Heap<'_> {
    #[inline]
    pub(super) fn char_at(&mut self, text: Text, index: usize) -> Option<char> {
        let letters = Some(text.as_str()).filter(|_| index < text.length())?;
        if letters.len() == text.length() {
            return Some(char_of(letters.as_bytes()[index].into()));
        }
        letters[self.offset(text, index)..].chars().next()
    }

    /// Where a character begins, in bytes. Any index past the last gives the end.
    pub(super) fn offset(&mut self, text: Text, index: usize) -> usize {
        let letters = text.as_str();
        let holder = text.base().or(Ref::from_bits(text.bits()));
        let Some(holder) = holder.filter(|_| index < text.length()) else { return letters.len() };
        if letters.len() == text.length() {
            return index;
        }
        if let Some(cursor) = text.cursor() {
            let start = Some(cursor.get()).filter(|at| index >= at.index as usize / 2);
            cursor.set(start.unwrap_or_default().moved_to(index, letters));
            return cursor.get().offset as usize;
        }
        // All the views of one base share its index.
        let known = self.text_indexes.entry(holder).or_default();
        known.cursor = known.find(index, Text::from(holder).as_str());
        known.cursor.offset as usize
    }

    /// A large object is about to move, or to be freed.
    #[inline]
    pub(super) fn forget_index(&mut self, object: Ref) {
        if !self.text_indexes.is_empty() {
            self.text_indexes.remove(&object);
        }
    }
}
