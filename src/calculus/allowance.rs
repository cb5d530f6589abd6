//! Bounds on the time, memory and stack that one operation may take.
//!
//! Symbolic work can explode in ways that are hard to foresee, so it is metered instead: whatever
//! builds or visits a part of a formula spends steps. A step is some tens of nanoseconds and at
//! most some tens of bytes.

use std::cell::Cell;

use super::error::{Error, Result};

/// Asked now and then during long work; `true` ends it with [`Error::Cancelled`].
pub(crate) type Cancelled<'a> = &'a dyn Fn() -> bool;

const STEPS_PER_OPERATION: u64 = 20_000_000;

/// The context of one operation. The rules of algebra are its methods, so that none goes unmetered.
pub(super) struct Algebra<'a> {
    remaining: Cell<u64>,
    cancelled: Cancelled<'a>,
}

impl<'a> Algebra<'a> {
    pub fn new(cancelled: Cancelled<'a>) -> Self {
        Self { remaining: Cell::new(STEPS_PER_OPERATION), cancelled }
    }

    pub fn poll(&self) -> Result<()> {
        if (self.cancelled)() { Err(Error::Cancelled) } else { Ok(()) }
    }

    pub fn spend(&self, steps: u64) -> Result<()> {
        self.poll()?;
        let remaining = self.remaining.get().saturating_sub(steps);
        self.remaining.set(remaining);
        if remaining == 0 { Err(Error::TooLarge) } else { Ok(()) }
    }

    /// Runs optional work on at most `steps` of the allowance; `None` if it reaches any limit.
    pub fn attempt<T>(&self, steps: u64, work: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
        let reserve = self.remaining.get().saturating_sub(steps);
        self.remaining.set(self.remaining.get() - reserve);
        let result = work();
        self.remaining.set(self.remaining.get() + reserve);
        match result {
            Err(error) if error.is_limit() => Ok(None),
            result => result.map(Some),
        }
    }
}

/// Takes one step down a recursive walk. The caller may itself be deep in a program's recursion,
/// so even a walk of bounded depth cannot count on the stack that it was given.
pub(super) fn descend<T>(walk: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(64 << 10, 1 << 20, walk)
}
