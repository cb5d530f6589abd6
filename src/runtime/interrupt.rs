//! The word that a running program polls, and that other threads and signal handlers set.
//!
//! Its low bits are the limit of the native stack. Compiled code compares its stack pointer with the
//! whole word on entering a function, so one test finds both a stack that is full and a call for
//! attention, which reads as a limit above every address.

use crate::address_space;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed, Ordering::SeqCst};

/// What the world outside a run may ask of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Request {
    /// Ctrl-C, which a program may catch.
    Interrupt,
    Terminate,
}

/// The [`Monitor`](super::Monitor) has something to see to.
const ATTENTION: usize = 1 << (usize::BITS - 1);

impl Request {
    const fn bit(self) -> usize {
        ATTENTION >> (1 + self as usize)
    }
}

/// It serves one run at a time.
#[derive(Debug, Default)]
#[repr(transparent)]
pub struct Interrupt(AtomicUsize);

impl Interrupt {
    /// The bits that hold the limit of the stack.
    pub const STACK_LIMIT: usize = Request::Terminate.bit() - 1;

    pub fn request(&self, request: Request) {
        self.0.fetch_or(ATTENTION | request.bit(), SeqCst);
    }

    /// The gravest request that stands.
    pub(super) fn requested(&self) -> Option<Request> {
        let word = self.0.load(SeqCst);
        [Request::Terminate, Request::Interrupt].into_iter().find(|it| word & it.bit() != 0)
    }

    pub(super) fn withdraw(&self, request: Request) {
        self.0.fetch_and(!request.bit(), SeqCst);
    }

    #[inline]
    pub fn needs_attention(&self) -> bool {
        self.0.load(Relaxed) & ATTENTION != 0
    }

    pub(super) fn call_attention(&self) {
        self.0.fetch_or(ATTENTION, SeqCst);
    }

    /// Whatever called for attention must be looked for afterwards.
    pub(super) fn clear_attention(&self) {
        self.0.fetch_and(!ATTENTION, SeqCst);
    }

    pub fn set_stack_limit(&self, limit: usize) {
        self.0.fetch_and(!Self::STACK_LIMIT, SeqCst);
        self.0.fetch_or(limit, SeqCst);
    }

    /// Whether the caller is above the limit of the stack.
    pub fn stack_has_room(&self) -> bool {
        address_space::stack_pointer() > self.0.load(Relaxed) & Self::STACK_LIMIT
    }
}
