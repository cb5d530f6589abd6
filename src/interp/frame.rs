//! The stack of registers.
//!
//! A callee's frame lies just past its caller's registers, where the caller has put the arguments.
//! A small header before each frame says how to return from it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::{self, NonNull};

use super::code::{Code, Instr, Slot};
use crate::ir::{Op, Program};

/// Holds every frame that the budget for recursion allows. Only the pages that are used cost memory.
const RECURSION_WORDS: usize = 66 << 20;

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

pub struct Stack {
    start: NonNull<u64>,
    words: usize,
    /// Where a call from compiled code may begin.
    top: Cell<*mut u64>,
}

impl Stack {
    /// If the system refuses that much memory, the stack is smaller, and a deep recursion ends sooner.
    pub fn new(program: &Program) -> Self {
        let functions = || program.functions.iter();
        let frames = functions().map(|f| 2 * (f.regs.len() + f.results.len() + HEADER_WORDS));
        let recurses = functions().flat_map(|f| f.insts()).any(|inst| inst.op == Op::Descend);
        let mut words = frames.sum::<usize>() + if recurses { RECURSION_WORDS } else { 0 };
        let start = loop {
            // SAFETY: every program has a function, so the size is not zero.
            match NonNull::new(unsafe { System.alloc_zeroed(layout(words)) }) {
                Some(start) => break start.cast(),
                None => words = words.div_ceil(2),
            }
        };
        Self { start, words, top: Cell::new(start.as_ptr()) }
    }

    pub fn top(&self) -> *mut u64 {
        self.top.get()
    }

    pub fn set_top(&self, top: *mut u64) {
        self.top.set(top);
    }

    #[inline(always)]
    pub fn has_room(&self, frame: Frame, code: &Code<'_>) -> bool {
        frame.0.wrapping_add(code.extent) <= self.start.as_ptr().wrapping_add(self.words)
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

impl Drop for Stack {
    fn drop(&mut self) {
        // SAFETY: this is the memory and the layout from `new`.
        unsafe { System.dealloc(self.start.as_ptr().cast(), layout(self.words)) };
    }
}

fn layout(words: usize) -> Layout {
    Layout::array::<u64>(words).expect("the stack is far smaller than the address space")
}
