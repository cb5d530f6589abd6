//! Asking whether the system would give more memory, before work that could not survive a refusal.

use region::Protection;

/// Whether so many more bytes could be had now. Asking touches no page.
pub fn has_room(bytes: usize) -> bool {
    region::alloc(bytes, Protection::READ_WRITE).is_ok()
}
