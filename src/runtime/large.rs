//! The objects that are too large for a page. Each comes from the system, behind a word that says
//! where it stands in the list of them all, so it leaves that list in constant time.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ptr::NonNull;

use super::object::Ref;

const PREFIX: usize = size_of::<usize>();

/// What fresh memory holds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Contents {
    Anything,
    /// Zeroed pages that are never written cost nothing.
    Zeroes,
}

#[derive(Default)]
pub(super) struct LargeObjects(Vec<(Ref, Layout)>);

impl LargeObjects {
    pub fn iter(&self) -> impl Iterator<Item = Ref> {
        self.0.iter().map(|entry| entry.0)
    }

    /// An object whose header is yet to be written. None if the system refuses.
    pub fn add(&mut self, size: usize, contents: Contents) -> Option<Ref> {
        // SAFETY: the size is not zero, and the memory is as long as `enter` needs.
        unsafe {
            let memory = match contents {
                Contents::Anything => System.alloc(layout(size)),
                Contents::Zeroes => System.alloc_zeroed(layout(size)),
            };
            let object = enter(NonNull::new(memory)?, self.0.len());
            self.0.push((object, layout(size)));
            Some(object)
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
            let memory = System.realloc(prefix(object).cast(), self.0[index].1, PREFIX + size);
            self.0[index] = (enter(NonNull::new(memory)?, index), layout(size));
            Some(self.0[index].0)
        }
    }

    /// # Safety
    /// The object is one of these, and is not used again.
    pub unsafe fn remove(&mut self, object: Ref) {
        // SAFETY: the caller vouches for the object, and every other in the list is live.
        unsafe {
            let index = prefix(object).read();
            let (_, layout) = self.0.swap_remove(index);
            self.0.get(index).inspect(|(moved, _)| prefix(*moved).write(index));
            System.dealloc(prefix(object).cast(), layout);
        }
    }
}

impl Drop for LargeObjects {
    fn drop(&mut self) {
        for &(object, layout) in &self.0 {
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
