//! Where things lie in memory, for code that reaches into the heap without calling the runtime.
//! The runtime asserts that its own structures agree.
//!
//! A big integer is a plain machine word, with no tag to shift out, so one that is known to be
//! small is just an integer and needs no conversion. The price is the lowest 2^48 words, which
//! stand for pointers to large ones; the few values that would lie there are stored as large.

/// Every heap object begins with a 32-bit count of references and a 32-bit shape.
pub const COUNT: i32 = 0;
pub const SHAPE: i32 = 4;

/// The 32-bit number of elements in a list, or of characters in a string.
pub const LENGTH: i32 = 8;

/// An object's first slot. Each is a word.
pub const SLOTS: i32 = 8;

/// The first cell of a list of fixed length.
pub const FIXED_CELLS: i32 = 16;

/// A growable list has a 32-bit capacity, a pointer to its cells, and a word that is not zero while
/// another list may share those cells.
pub const CAPACITY: i32 = 12;
pub const CELLS_POINTER: i32 = 16;
pub const SHARED: i32 = 24;

/// A string has a 32-bit size and room, both in bytes, and then its UTF-8.
pub const TEXT_SIZE: i32 = 12;
/// In a string that is all ASCII: what to add to its address to find the string that has its bytes.
pub const TEXT_DISPLACEMENT: i32 = 16;
pub const TEXT_ROOM: i32 = 24;
pub const TEXT_BYTES: i32 = 28;

/// A formula has the address of its machine code and a pointer to its derivative. Each is zero until
/// it has been made.
pub const FORMULA_DERIVATIVE: i32 = 8;
pub const FORMULA_CODE: i32 = 16;

/// The least big integer that is stored as a word.
pub const SMALLEST_WORD: i64 = i64::MIN + (1 << 48);

/// The most elements or characters that a list or string may have.
pub const MAX_LENGTH: usize = i32::MAX as usize;
