//! The stack of registers.
//!
//! A callee's frame lies just past its caller's registers, where the caller has put the arguments.
//! A small header before each frame says how to return from it. The stack grows by segments, so
//! that it takes no room from the heap until a recursion needs it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::{Cell, RefCell};
use std::ptr::{self, NonNull};

use super::code::{Code, Instr, Slot};
use crate::address_space;
use crate::ir::{Op, Program};

/// What the first segment has for recursive calls. Each later one doubles the stack, up to a point.
const FIRST_WORDS: usize = 32 << 10;
const MOST_WORDS: usize = 2 << 20;
/// The bytes that the system must have left after a segment, for the error that ends a recursion.
const SPARE: usize = 2 << 20;

#[repr(C)]
pub struct Header<'a> {
    pub code: *const Code<'a>,
    /// Null in the first frame of a call from outside.
    pub resume: *const Instr,
    pub caller: Frame,
    pub result: *mut u64,
}

pub const HEADER_WORDS: usize = size_of::<Header<'_>>() / size_of::<u64>();

/// The registers of one call. Every slot that its code names lies within the stack, since the code
/// was verified and its extent was checked when the frame was made.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Frame(*mut u64);

impl Frame {
    pub fn base(self) -> *mut u64 {
        self.0
    }

    #[inline(always)]
    pub fn address(self, slot: Slot) -> *mut u64 {
        self.0.wrapping_add(slot as usize)
    }

    #[inline(always)]
    pub fn inner(self, slot: Slot) -> Self {
        Self(self.address(slot))
    }

    #[inline(always)]
    pub fn header<'a>(self) -> *mut Header<'a> {
        self.0.wrapping_sub(HEADER_WORDS).cast()
    }

    #[inline(always)]
    pub fn bits(self, slot: Slot) -> u64 {
        // SAFETY: the slot lies within the stack, all of which is initialised.
        unsafe { self.address(slot).read() }
    }

    #[inline(always)]
    pub fn set_bits(self, slot: Slot, bits: u64) {
        // SAFETY: the slot lies within the stack.
        unsafe { self.address(slot).write(bits) }
    }

    #[inline(always)]
    pub fn int(self, slot: Slot) -> i64 {
        self.bits(slot) as i64
    }

    #[inline(always)]
    pub fn set_int(self, slot: Slot, value: i64) {
        self.set_bits(slot, value as u64);
    }

    #[inline(always)]
    pub fn float(self, slot: Slot) -> f64 {
        f64::from_bits(self.bits(slot))
    }

    #[inline(always)]
    pub fn set_float(self, slot: Slot, value: f64) {
        self.set_bits(slot, value.to_bits());
    }
}

struct Segment {
    start: NonNull<u64>,
    words: usize,
}

impl Segment {
    /// None if the system refuses.
    fn new(words: usize) -> Option<Self> {
        // SAFETY: the size is not zero.
        let start = NonNull::new(unsafe { System.alloc_zeroed(layout(words.max(1))) })?.cast();
        Some(Self { start, words: words.max(1) })
    }
}

impl Drop for Segment {
    fn drop(&mut self) {
        // SAFETY: this is the memory and the layout from `new`.
        unsafe { System.dealloc(self.start.as_ptr().cast(), layout(self.words)) };
    }
}

pub struct Stack {
    /// Where a call from compiled code may begin.
    top: Cell<*mut u64>,
    /// Of the segment in use.
    end: Cell<*mut u64>,
    /// The words of that segment and those beneath it.
    words: Cell<usize>,
    first_words: usize,
    /// Segments that have been left. The last was the lowest.
    spare: RefCell<Vec<Segment>>,
}

impl Stack {
    /// It has no segment yet.
    pub fn new(program: &Program) -> Self {
        let functions = || program.functions.iter();
        let frames = functions().map(|f| 2 * (f.regs.len() + f.results.len() + HEADER_WORDS));
        let recurses = functions().flat_map(|f| f.insts()).any(|inst| inst.op == Op::Descend);
        Self {
            top: Cell::new(ptr::null_mut()),
            end: Cell::new(ptr::null_mut()),
            words: Cell::new(0),
            first_words: frames.sum::<usize>() + if recurses { FIRST_WORDS } else { 0 },
            spare: RefCell::default(),
        }
    }

    /// Does some work in a fresh segment, which has room for a frame of this code. None if the system
    /// has too little memory.
    pub fn in_new_segment<T>(&self, code: &Code<'_>, work: impl FnOnce() -> T) -> Option<T> {
        let (needed, beneath) = (HEADER_WORDS + code.extent, self.words.get());
        let spare = self.spare.borrow_mut().pop().filter(|segment| segment.words >= needed);
        let segment = spare.or_else(|| {
            let words = needed.max(self.first_words).max(beneath.min(MOST_WORDS));
            let is_granted = beneath == 0 || address_space::has_room(8 * words + beneath + SPARE);
            Segment::new(Some(words).filter(|_| is_granted)?)
        })?;
        let start = segment.start.as_ptr();
        let (top, end) =
            (self.top.replace(start), self.end.replace(start.wrapping_add(segment.words)));
        self.words.set(beneath + segment.words);
        let result = work();
        self.words.set(beneath);
        self.top.set(top);
        self.end.set(end);
        self.spare.borrow_mut().push(segment);
        Some(result)
    }

    pub fn top(&self) -> *mut u64 {
        self.top.get()
    }

    pub fn set_top(&self, top: *mut u64) {
        self.top.set(top);
    }

    #[inline(always)]
    pub fn has_room(&self, frame: Frame, code: &Code<'_>) -> bool {
        frame.0.wrapping_add(code.extent) <= self.end.get()
    }

    /// A frame for a call from outside the interpreter, which leaves its results in its first slots.
    pub fn first_frame(&self, code: &Code<'_>) -> Option<Frame> {
        let frame = Frame(self.top().wrapping_add(HEADER_WORDS));
        self.has_room(frame, code).then(|| {
            let header = Header { code, resume: ptr::null(), caller: frame, result: frame.0 };
            // SAFETY: the header lies between the top and the end of the stack.
            unsafe { frame.header().write(header) };
            frame
        })
    }
}

fn layout(words: usize) -> Layout {
    Layout::array::<u64>(words).expect("the stack is far smaller than the address space")
}
