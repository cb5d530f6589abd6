//! Strings: UTF-8 with spare room at the end, so that one with a single owner grows in place.
//!
//! A long string that is shared can grow in constant time too. The result is then a *view*: a head
//! that shows the start of a hidden string, its *base*. The view that reaches the end of the base may
//! add to it, which no shorter view can see. So `s = f(s)` is linear, whoever else holds `s`.
//!
//! Indexing counts characters. In ASCII that is the byte itself; for the rest see
//! [`text_index`](super::text_index).

use std::cell::Cell;
use std::mem::offset_of;

use super::object::{Header, Ref};
use super::text_index::Cursor;
use super::{Cause, Failure, Fallible, Heap};
use crate::vocab::{ShapeId, layout};

#[repr(C)]
struct Head {
    header: Header,
    length: Cell<u32>,
    size: Cell<u32>,
    /// In a small string, its [`Cursor`]. In a view, the distance to its base. Else zero.
    link: Cell<u64>,
    /// A view has none to spare, so compiled code never writes to one.
    room: Cell<u32>,
    /// Keeps the first bytes out of the padding, which a reference to the head would freeze.
    bytes: Cell<[u8; 4]>,
}

const BYTES: usize = layout::TEXT_BYTES as usize;
const _: () = assert!(offset_of!(Head, length) == layout::LENGTH as usize);
const _: () = assert!(offset_of!(Head, size) == layout::TEXT_SIZE as usize);
const _: () = assert!(offset_of!(Head, link) == layout::TEXT_DISPLACEMENT as usize);
const _: () = assert!(offset_of!(Head, room) == layout::TEXT_ROOM as usize);
const _: () = assert!(offset_of!(Head, bytes) == BYTES);

/// A shorter string is copied about as quickly as a view is made.
const SHORTEST_VIEWED: usize = 1 << 10;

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
    fn is_small(self) -> bool {
        self.head().is_none_or(|head| BYTES + head.room.get() as usize <= Heap::LARGEST_SMALL)
    }

    /// If this is a view, the string that has its bytes. The view owns a reference to that.
    #[inline]
    pub fn base(self) -> Option<Ref> {
        let distance = self.head()?.link.get();
        Ref::from_bits(self.bits().wrapping_add(distance))
            .filter(|_| distance != 0 && !self.is_small())
    }

    /// Where a small string keeps its cursor, unless it is all ASCII.
    pub fn cursor(&self) -> Option<&Cell<Cursor>> {
        let head = self.head().filter(|head| self.is_small() && head.size != head.length)?;
        // SAFETY: a cursor is two numbers that fill the word.
        Some(unsafe { &*head.link.as_ptr().cast() })
    }

    #[inline]
    pub fn as_str(&self) -> &str {
        let (Some(object), Some(head)) = (self.base().or(self.0), self.head()) else { return "" };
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
        match self.base() {
            Some(_) => size_of::<Head>(),
            None => self.head().map_or(0, |head| BYTES + head.room.get() as usize),
        }
    }

    #[inline]
    fn has_room_for(self, size: usize) -> bool {
        self.head().is_some_and(|head| size <= head.room.get() as usize)
    }

    /// A new reference to the same string.
    pub fn shared(self) -> Self {
        Self(self.0.map(Ref::retain))
    }

    /// # Safety
    /// The string has room for the piece, and has one owner or is a base.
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
            numbers.write([0, 0, 0, 0, (size - BYTES) as u32]);
        }
        Ok(object.into())
    }

    /// Consumes a string, unless this fails, and gives it with a piece of so many characters added.
    /// If the piece lies in the string itself, something else holds a reference to that.
    #[inline]
    pub(super) fn append(&mut self, mut text: Text, piece: &str, length: usize) -> Fallible<Text> {
        let size = text.as_str().len() + piece.len();
        let is_unique = text.0.is_some_and(Ref::is_unique);
        if !is_unique || !text.has_room_for(size) {
            if text.base().is_some() || !is_unique && size - piece.len() >= SHORTEST_VIEWED {
                return self.append_in_view(text, piece, length);
            }
            text = self.with_room(text, size)?;
        }
        // SAFETY: it has one owner and the room, so the piece cannot lie in it.
        unsafe { text.push(piece, length) };
        Ok(text)
    }

    /// The same for a string that is shared, or is a view.
    #[inline(never)]
    fn append_in_view(&mut self, text: Text, piece: &str, length: usize) -> Fallible<Text> {
        let old = text.as_str().len();
        let needed = old + piece.len();
        let is_unique = |text: Text| text.0.is_some_and(Ref::is_unique);
        let base = text.base().map(Text::from).filter(|base| base.as_str().len() == old);
        let base = match base {
            Some(base) if base.has_room_for(needed) => base.shared(),
            // Nothing else sees these bytes any more, so they go back to being a plain string.
            Some(base) if is_unique(text) && is_unique(base) => {
                return self.append_to_base(text, base, piece, length);
            }
            _ => {
                self.poll_unless_caught()?;
                // Only a string that has been growing is likely to go on.
                let spare = match base {
                    Some(_) => needed / 2,
                    None if text.has_room_for(old + old / 4) => needed / 16,
                    None => 0,
                };
                let base = self.text_with_room(self.room_for(needed, spare))?;
                // SAFETY: the base is fresh, and has the room.
                unsafe { base.push(text.as_str(), text.length()) };
                base
            }
        };
        let view = match text.0.filter(|_| is_unique(text)) {
            Some(view) => {
                text.base().inspect(|&old| self.release(old));
                view
            }
            None => {
                let view = self.allocate(ShapeId::TEXT, size_of::<Head>());
                view.inspect_err(|_| self.release_text(base))
                    .inspect(|_| self.release_text(text))?
            }
        };
        // SAFETY: the base has the room, past all that any view shows. The view is as large as a head.
        unsafe {
            base.push(piece, length);
            view.at::<Head>(0).write(Head {
                header: Header::new(ShapeId::TEXT),
                length: Cell::new(base.length() as u32),
                size: Cell::new(needed as u32),
                link: Cell::new(base.bits().wrapping_sub(view.bits())),
                room: Cell::new(needed as u32),
                bytes: Cell::default(),
            });
        }
        Ok(view.into())
    }

    /// The view is the only reference to its base, and shows all of it.
    fn append_to_base(
        &mut self,
        view: Text,
        base: Text,
        piece: &str,
        length: usize,
    ) -> Fallible<Text> {
        let grown = self.append(base, piece, length)?;
        view.0.inspect(|&view| self.deallocate(view, size_of::<Head>()));
        Ok(grown)
    }

    fn room_for(&self, needed: usize, spare: usize) -> usize {
        (needed + spare.min(self.headroom() / 4) + 8).min(layout::MAX_LENGTH).max(needed)
    }

    /// The same string, unshared, with room for so many bytes. It is consumed only on success.
    #[inline(never)]
    fn with_room(&mut self, text: Text, needed: usize) -> Fallible<Text> {
        if needed > Self::LARGEST_SMALL {
            self.poll_unless_caught()?;
        }
        let growing = text.0.filter(|object| object.is_unique());
        let room = self.room_for(needed, growing.map_or(0, |_| needed / 2));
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
