//! Large native stacks, in an address space that may be limited.

use crate::address_space;

/// Less than this is no better than the stack that a thread has already.
const SMALLEST: usize = 512 << 10;

/// Runs `work` on a stack of its own of this size, if one can be had, and tells it how much room it
/// has.
pub fn on_new<T>(size: usize, work: impl FnOnce(usize) -> T) -> T {
    let size = size.max(SMALLEST);
    if size > SMALLEST || address_space::has_room(2 * SMALLEST) {
        stacker::grow(size, || work(size))
    } else {
        work(stacker::remaining_stack().unwrap_or(0).min(SMALLEST / 8))
    }
}
