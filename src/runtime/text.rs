//! Strings: UTF-8 with spare room at the end, so that one with a single owner grows in place.
//!
//! Indexing counts characters. In ASCII that is the byte itself; any other string remembers the
//! last place it was indexed at, so that walking it in either direction is linear.

use std::cell::Cell;
use std::mem::offset_of;

use super::object::{Header, Ref};
use super::value::char_of;
use super::{Cause, Failure, Fallible, Heap};
use crate::vocab::{ShapeId, layout};

#[repr(C)]
struct Head {
    header: Header,
    length: Cell<u32>,
    size: Cell<u32>,
    room: Cell<u32>,
    /// A character's index and its offset in bytes.
    cursor: Cell<[u32; 2]>,
    /// Keeps the first bytes out of the padding, which a reference to the head would freeze.
    bytes: Cell<[u8; 4]>,
}

const BYTES: usize = layout::TEXT_BYTES as usize;
const _: () = assert!(offset_of!(Head, length) == layout::LENGTH as usize);
const _: () = assert!(offset_of!(Head, size) == layout::TEXT_SIZE as usize);
const _: () = assert!(offset_of!(Head, room) == layout::TEXT_ROOM as usize);
const _: () = assert!(offset_of!(Head, bytes) == BYTES);

/// A live string. Null is the empty one.
#[derive(Clone, Copy)]
pub(super) struct Text(Option<Ref>);

impl From<Ref> for Text {
    fn from(object: Ref) -> Self {
        Self(Some(object))
    }
}

impl Text {
    #[inline]
    pub fn from_bits(bits: u64) -> Self {
        Self(Ref::from_bits(bits))
    }

    #[inline]
    pub fn bits(self) -> u64 {
        self.0.map_or(0, Ref::bits)
    }

    #[inline]
    fn head(&self) -> Option<&Head> {
        // SAFETY: a live string begins with a head, all of which is in cells.
        self.0.map(|object| unsafe { &*object.at::<Head>(0) })
    }

    #[inline]
    pub fn as_str(&self) -> &str {
        let (Some(object), Some(head)) = (self.0, self.head()) else { return "" };
        // SAFETY: the first `size` bytes are UTF-8, and change only once the string is consumed.
        unsafe {
            let bytes = std::slice::from_raw_parts(object.at(BYTES), head.size.get() as usize);
            std::str::from_utf8_unchecked(bytes)
        }
    }

    /// The number of characters.
    #[inline]
    pub fn length(self) -> usize {
        self.head().map_or(0, |head| head.length.get() as usize)
    }

    pub fn footprint(self) -> usize {
        self.head().map_or(0, |head| BYTES + head.room.get() as usize)
    }

    #[inline]
    pub fn char_at(self, index: usize) -> Option<char> {
        let text = Some(self.as_str()).filter(|_| index < self.length())?;
        if text.len() == self.length() {
            return Some(char_of(text.as_bytes()[index].into()));
        }
        text[self.offset(index)..].chars().next()
    }

    /// Where a character begins, in bytes. Any index past the last gives the end.
    pub fn offset(self, index: usize) -> usize {
        let text = self.as_str();
        let Some(head) =
            self.head().filter(|_| index < self.length() && text.len() > self.length())
        else {
            return if index < self.length() { index } else { text.len() };
        };
        let [at, offset] = head.cursor.get().map(|n| n as usize);
        let found = if index >= at {
            text[offset..].char_indices().nth(index - at).map(|(i, _)| offset + i)
        } else if index < at / 2 {
            text.char_indices().nth(index).map(|(i, _)| i)
        } else {
            text[..offset].char_indices().nth_back(at - index - 1).map(|(i, _)| i)
        };
        let offset = found.expect("the index is below the length");
        head.cursor.set([index as u32, offset as u32]);
        offset
    }

    /// A new reference to the same string.
    pub fn shared(self) -> Self {
        Self(self.0.map(Ref::retain))
    }

    /// # Safety
    /// The string has one owner and room for the piece, which is not part of it.
    #[inline]
    unsafe fn push(self, piece: &str, length: usize) {
        let (Some(object), Some(head)) = (self.0, self.head()) else { return };
        let end = object.at::<u8>(BYTES + head.size.get() as usize);
        // SAFETY: the caller vouches for the room.
        unsafe {
            match piece.as_bytes() {
                [byte] => end.write(*byte),
                bytes => end.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len()),
            }
        }
        head.size.update(|size| size + piece.len() as u32);
        head.length.update(|old| old + length as u32);
    }
}

impl Heap<'_> {
    pub(super) fn new_text(&mut self, text: &str) -> Fallible<Text> {
        if text.is_empty() {
            return Ok(Text(None));
        }
        let fresh = self.text_with_room(text.len())?;
        // SAFETY: the string is fresh, and has the room.
        unsafe { fresh.push(text, text.chars().count()) };
        Ok(fresh)
    }

    #[inline(always)]
    fn text_with_room(&mut self, room: usize) -> Fallible<Text> {
        if room > layout::MAX_LENGTH {
            self.afford(room)?;
            return Err(Failure::new(Cause::OutOfMemory, "a string cannot be larger than 2 GiB"));
        }
        let size = Self::rounded(BYTES + room.max(1));
        let object = self.allocate(ShapeId::TEXT, size)?;
        // SAFETY: these are the five numbers of the head, between the header and the bytes.
        unsafe {
            let numbers = object.at::<[u32; 5]>(offset_of!(Head, length));
            numbers.write([0, 0, (size - BYTES) as u32, 0, 0]);
        }
        Ok(object.into())
    }

    /// Consumes a string, unless this fails, and gives it with a piece of so many characters added.
    /// If the piece lies in the string itself, something else holds a reference to that.
    #[inline]
    pub(super) fn append(&mut self, mut text: Text, piece: &str, length: usize) -> Fallible<Text> {
        let size = text.as_str().len() + piece.len();
        if !text.0.is_some_and(Ref::is_unique) || BYTES + size > text.footprint() {
            text = self.with_room(text, size)?;
        }
        // SAFETY: it has one owner and the room, so the piece cannot lie in it.
        unsafe { text.push(piece, length) };
        Ok(text)
    }

    /// The same string, unshared, with room for so many bytes. It is consumed only on success.
    #[inline(never)]
    fn with_room(&mut self, text: Text, needed: usize) -> Fallible<Text> {
        if needed > Self::LARGEST_SMALL {
            self.poll_unless_caught()?;
        }
        let growing = text.0.filter(|object| object.is_unique());
        let spare = if growing.is_some() { (needed / 2).min(self.headroom() / 4) } else { 0 };
        let room = (needed + spare + 8).min(layout::MAX_LENGTH).max(needed);
        if let Some(object) = growing
            && text.footprint() > Self::LARGEST_SMALL
            && room <= layout::MAX_LENGTH
        {
            let size = Self::rounded(BYTES + room);
            // SAFETY: the string is large, and its one reference is given up for the result.
            let grown = Text::from(unsafe { self.enlarge(object, text.footprint(), size)? });
            grown.head().inspect(|head| head.room.set((size - BYTES) as u32));
            return Ok(grown);
        }
        let copy = self.text_with_room(room)?;
        // SAFETY: the copy is fresh, and has the room.
        unsafe { copy.push(text.as_str(), text.length()) };
        self.release_text(text);
        Ok(copy)
    }

    pub(super) fn release_text(&mut self, text: Text) {
        if let Some(object) = text.0 {
            self.release(object);
        }
    }
}
