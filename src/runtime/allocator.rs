//! What happens when the system has no more memory.
//!
//! The heap and the stacks ask [`System`] directly, and turn a refusal into an ordinary error. Rust's
//! collections, which the front ends and the compiler use throughout, abort instead. Only the global
//! allocator sees that coming.

use std::alloc::{GlobalAlloc, Layout, System};

/// The system's allocator, except that running out of memory calls a function instead of aborting.
/// A program that wants this installs it with `#[global_allocator]`.
#[derive(Debug)]
pub struct Allocator {
    on_exhaustion: extern "C" fn() -> !,
}

impl Allocator {
    /// The function ends the process, and should allocate nothing. Its ABI keeps it from unwinding.
    pub const fn new(on_exhaustion: extern "C" fn() -> !) -> Self {
        Self { on_exhaustion }
    }

    #[inline]
    fn granted(&self, memory: *mut u8) -> *mut u8 {
        if memory.is_null() { (self.on_exhaustion)() } else { memory }
    }
}

// SAFETY: each method passes its request to the system's allocator unchanged, and none unwinds.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise is the same.
        self.granted(unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promise is the same.
        self.granted(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: the caller's promise is the same.
        self.granted(unsafe { System.realloc(memory, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise is the same.
        unsafe { System.dealloc(memory, layout) }
    }
}
