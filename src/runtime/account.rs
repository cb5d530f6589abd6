//! The account of the heap's memory: against its limit, against what the system has left, and
//! against the time for a collection.

use super::failure::size_in_words;
use super::{Cause, Failure, Fallible};
use crate::address_space;

const FIRST_COLLECTION: usize = 2 << 20;
/// Past this, a 32-bit count of references could overflow.
const LARGEST_LIMIT: usize = 16 << 30;
/// The system is asked whether it has more each time the heap has grown by a sixteenth, or by this.
const STRIDE: usize = 1 << 20;
/// What the system must have left besides.
const SPARE: usize = 3 << 20;

pub(super) struct Account {
    used: usize,
    peak: usize,
    limit: usize,
    /// None if the program's shapes cannot form a cycle.
    collect_at: Option<usize>,
    /// The system is known to have room for a heap of this size.
    vouched: usize,
    /// The least of those three.
    next_review: usize,
}

/// Whether a program's objects can refer to each other in a ring.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Cycles {
    Possible,
    Impossible,
}

impl Account {
    pub fn new(limit: usize, cycles: Cycles) -> Self {
        let collect_at = (cycles == Cycles::Possible).then_some(FIRST_COLLECTION);
        let limit = limit.min(LARGEST_LIMIT);
        Self {
            used: 0,
            peak: 0,
            limit,
            collect_at,
            vouched: STRIDE,
            next_review: limit.min(STRIDE),
        }
    }

    pub fn used(&self) -> usize {
        self.used
    }

    pub fn peak(&self) -> usize {
        self.peak
    }

    /// How many more bytes the limit allows.
    pub fn headroom(&self) -> usize {
        self.limit.saturating_sub(self.used)
    }

    /// Whether so many more bytes can be had without a [`review`](Self::review).
    #[inline]
    pub fn allows(&self, size: usize) -> bool {
        self.used.saturating_add(size) <= self.next_review
    }

    /// Whether to collect before reviewing a request for so many more bytes.
    pub fn wants_collection(&mut self, size: usize) -> bool {
        size > self.headroom()
            || self.collect_at.is_some_and(|at| self.used + size > at)
            || !self.system_allows(size)
    }

    /// The next collection comes when what is left, with this request, has doubled.
    pub fn note_collection(&mut self, size: usize) {
        if let Some(at) = &mut self.collect_at {
            *at = FIRST_COLLECTION.max(self.used.saturating_add(size).saturating_mul(2));
        }
    }

    /// Fails unless both the limit and the system allow so many more bytes.
    pub fn review(&mut self, size: usize) -> Fallible<()> {
        self.next_review = 0;
        if size > self.headroom() {
            let limit = size_in_words(self.limit);
            let message = format!("out of memory: this needs more than the heap limit of {limit}");
            return Err(Failure::new(Cause::OutOfMemory, message));
        }
        if !self.system_allows(size) {
            return Err(Failure::system_exhausted());
        }
        self.next_review = self.limit.min(self.vouched).min(self.collect_at.unwrap_or(usize::MAX));
        Ok(())
    }

    /// Digits, formulas and the runtime's own tables come from Rust's allocator, which cannot fail
    /// in good order. So the heap stops growing while the system still has some to spare for them.
    fn system_allows(&mut self, size: usize) -> bool {
        let (wanted, stride) = (self.used + size, STRIDE.max(self.used / 16));
        if wanted > self.vouched && address_space::has_room(size + 2 * stride + SPARE) {
            self.vouched = wanted + stride;
        }
        wanted <= self.vouched
    }

    #[inline]
    pub fn add(&mut self, size: usize) {
        self.used += size;
        self.peak = self.peak.max(self.used);
    }

    #[inline]
    pub fn remove(&mut self, size: usize) {
        self.used -= size;
    }
}
