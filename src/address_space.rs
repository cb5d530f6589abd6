//! Asking whether the system would give more memory, before work that could not survive a refusal.

use region::Protection;

/// How finely [`share`] measures.
const GRAIN: usize = 64 << 10;

/// Whether so many more bytes could be had now. Asking touches no page.
pub fn has_room(bytes: usize) -> bool {
    region::alloc(bytes, Protection::READ_WRITE).is_ok()
}

/// How much to reserve of what is `wanted`, so as to take no more than one of so many `parts` of
/// what is left. A share has no steps in it, so more room never leaves less for everything else.
pub fn share(wanted: usize, parts: usize) -> usize {
    if has_room(wanted * parts) {
        return wanted;
    }
    let (mut granted, mut refused) = (0, wanted.div_ceil(GRAIN));
    while refused - granted > 1 {
        let middle = granted.midpoint(refused);
        *(if has_room(middle * GRAIN * parts) { &mut granted } else { &mut refused }) = middle;
    }
    granted * GRAIN
}

/// About where the top of the native stack is.
#[inline(always)]
pub fn stack_pointer() -> usize {
    let landmark = 0_u8;
    std::ptr::from_ref(std::hint::black_box(&landmark)).addr()
}
