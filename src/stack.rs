//! Large native stacks, in an address space that may be limited.

use crate::address_space;

const SMALLEST: usize = 16 << 20;

/// Runs `work` on a stack of its own, and tells it the size: what was wanted, unless that would take
/// more than half of the address space that is left.
pub fn on_new<T>(wanted: usize, work: impl FnOnce(usize) -> T) -> T {
    let mut size = wanted;
    while size > SMALLEST && !address_space::has_room(2 * size) {
        size /= 2;
    }
    stacker::grow(size, || work(size))
}
