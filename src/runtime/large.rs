//! The objects that are too large for a page. Each comes from the system, behind a word that says
//! where it stands in the list of them all, so it leaves that list in constant time.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ops::RangeInclusive;
use std::ptr::NonNull;

use super::object::Ref;

const PREFIX: usize = size_of::<usize>();

/// The system's allocator hands blocks of these sizes back to the kernel, only to fault them in again
/// in a loop's next turn. So a few are kept for reuse, up to the largest of these sizes in all.
const WORTH_KEEPING: RangeInclusive<usize> = 32 << 10..=32 << 20;
const MOST_KEPT: usize = 8;

/// What fresh memory holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Contents {
    Anything,
    /// Zeroed pages that are never written cost nothing.
    Zeroes,
}

#[derive(Default)]
pub(super) struct LargeObjects {
    live: Vec<(Ref, Layout)>,
    kept: Vec<(NonNull<u8>, Layout)>,
}

impl LargeObjects {
    pub fn iter(&self) -> impl Iterator<Item = Ref> {
        self.live.iter().map(|entry| entry.0)
    }

    /// An object whose header is yet to be written. None if the system refuses.
    pub fn add(&mut self, size: usize, contents: Contents) -> Option<Ref> {
        // SAFETY: the size is not zero, and the memory is as long as `enter` needs.
        unsafe {
            let (memory, layout) = match self.reuse(size) {
                Some((memory, layout)) => {
                    if contents == Contents::Zeroes {
                        memory.write_bytes(0, PREFIX + size);
                    }
                    (memory.as_ptr(), layout)
                }
                None if contents == Contents::Zeroes => {
                    (System.alloc_zeroed(layout(size)), layout(size))
                }
                None => (System.alloc(layout(size)), layout(size)),
            };
            let object = enter(NonNull::new(memory)?, self.live.len());
            self.live.push((object, layout));
            Some(object)
        }
    }

    /// A block that was kept, and is little larger than this. If none is, they make way for a new one.
    fn reuse(&mut self, size: usize) -> Option<(NonNull<u8>, Layout)> {
        if size < *WORTH_KEEPING.start() {
            return None;
        }
        let suits = PREFIX + size..=PREFIX + size + size / 16;
        let found = self.kept.iter().rposition(|(_, layout)| suits.contains(&layout.size()));
        found.map(|at| self.kept.swap_remove(at)).or_else(|| {
            self.trim();
            None
        })
    }

    /// Gives back the blocks that were kept.
    pub fn trim(&mut self) {
        for (memory, layout) in self.kept.drain(..) {
            // SAFETY: it was made with this layout, and holds no object.
            unsafe { System.dealloc(memory.as_ptr(), layout) };
        }
    }

    /// Gives the object, which may have moved. None, with no change, if the system refuses.
    ///
    /// # Safety
    /// The object is one of these.
    pub unsafe fn resize(&mut self, object: Ref, size: usize) -> Option<Ref> {
        // SAFETY: the caller vouches for the object, which stays whole when it moves.
        unsafe {
            let index = prefix(object).read();
            let memory = System.realloc(prefix(object).cast(), self.live[index].1, PREFIX + size);
            self.live[index] = (enter(NonNull::new(memory)?, index), layout(size));
            Some(self.live[index].0)
        }
    }

    /// # Safety
    /// The object is one of these, and is not used again.
    pub unsafe fn remove(&mut self, object: Ref) {
        // SAFETY: the caller vouches for the object, and every other in the list is live.
        unsafe {
            let index = prefix(object).read();
            let (_, layout) = self.live.swap_remove(index);
            self.live.get(index).inspect(|(moved, _)| prefix(*moved).write(index));
            let kept: usize = self.kept.iter().map(|(_, layout)| layout.size()).sum();
            let is_kept = self.kept.len() < MOST_KEPT
                && WORTH_KEEPING.contains(&layout.size())
                && kept + layout.size() <= *WORTH_KEEPING.end();
            match NonNull::new(prefix(object).cast()).filter(|_| is_kept) {
                Some(memory) => self.kept.push((memory, layout)),
                None => System.dealloc(prefix(object).cast(), layout),
            }
        }
    }
}

impl Drop for LargeObjects {
    fn drop(&mut self) {
        self.trim();
        for &(object, layout) in &self.live {
            // SAFETY: it was made with this layout, and no object outlives its heap.
            unsafe { System.dealloc(prefix(object).cast(), layout) };
        }
    }
}

/// # Safety
/// The memory is aligned, and has room for the prefix and an object.
unsafe fn enter(memory: NonNull<u8>, index: usize) -> Ref {
    // SAFETY: the caller vouches for the room.
    unsafe {
        memory.cast().write(index);
        Ref::new(memory.add(PREFIX).cast())
    }
}

fn prefix(object: Ref) -> *mut usize {
    object.at::<usize>(0).wrapping_sub(1)
}

fn layout(size: usize) -> Layout {
    Layout::from_size_align(PREFIX + size, 8).expect("the heap's limit is far below any layout's")
}
