//! Large native stacks, in an address space that may be limited.

use region::Protection;

const SMALLEST: usize = 16 << 20;

/// Runs `work` on a stack of its own, and tells it the size: what was wanted, unless that would take
/// more than half of the address space that is left.
pub fn on_new<T>(wanted: usize, work: impl FnOnce(usize) -> T) -> T {
    let mut size = wanted;
    while size > SMALLEST && region::alloc(2 * size, Protection::NONE).is_err() {
        size /= 2;
    }
    stacker::grow(size, || work(size))
}
