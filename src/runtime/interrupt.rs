//! Asking a running program to stop, from another thread.
//!
//! The request shares one word with the limit of the native stack. Compiled code compares its stack
//! pointer with that word on entering a function, so one test finds both a stack that is full and a
//! request to stop, which reads as a limit above every address.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{Failure, Fallible};

/// Why a program is asked to stop.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StopReason {
    /// Ctrl-C, which a program may catch.
    Interrupted,
    TimedOut,
}

const INTERRUPTED: usize = 1 << (usize::BITS - 1);
const TIMED_OUT: usize = INTERRUPTED | INTERRUPTED >> 1;

/// The word that a running program watches. It serves one run at a time.
#[derive(Debug, Default)]
#[repr(transparent)]
pub struct Interrupt(AtomicUsize);

impl Interrupt {
    pub fn request(&self, reason: StopReason) {
        let bits = match reason {
            StopReason::Interrupted => INTERRUPTED,
            StopReason::TimedOut => TIMED_OUT,
        };
        self.0.fetch_or(bits, Relaxed);
    }

    #[inline]
    pub fn requested(&self) -> Option<StopReason> {
        match self.0.load(Relaxed) & TIMED_OUT {
            0 => None,
            TIMED_OUT => Some(StopReason::TimedOut),
            _ => Some(StopReason::Interrupted),
        }
    }

    /// Turns a request into an error. Ctrl-C is withdrawn as it is raised, so that a handler can run.
    pub(super) fn poll(&self) -> Fallible<()> {
        let Some(reason) = self.requested() else { return Ok(()) };
        self.withdraw(StopReason::Interrupted);
        Err(Failure::stopped(reason))
    }

    /// Withdraws a request that has been acted on. One for another reason stands.
    pub fn withdraw(&self, reason: StopReason) {
        let _ = self.0.fetch_update(Relaxed, Relaxed, |word| {
            let timed_out = word & TIMED_OUT == TIMED_OUT;
            (timed_out == (reason == StopReason::TimedOut)).then_some(word & !TIMED_OUT)
        });
    }

    pub fn set_stack_limit(&self, limit: usize) {
        let _ = self.0.fetch_update(Relaxed, Relaxed, |word| Some(word & TIMED_OUT | limit));
    }
}
