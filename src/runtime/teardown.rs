//! How a large heap gives way to a stop.
//!
//! Freeing or marking a large heap follows its pointers, and can take many seconds where they are
//! scattered. A stop must not wait for that. If no handler can take it, the heap is *abandoned*: each
//! object gets a count that cannot reach zero, the program unwinds without freeing any, and the pages
//! are given back whole. If one can, the program may go on, so the heap is only put in *haste*: it
//! postpones its freeing until it has grown again, and is abandoned if the run ends first.

use super::object::{Header, Ref};
use super::{Cause, Fallible, Heap};
use crate::vocab::{ErrorClass, ShapeId};

/// A smaller heap is quick to free object by object, which also shows whether any was leaked.
const LARGE_HEAP: usize = 16 << 20;
/// More than there can be references to one object, with room to add some.
const IMMORTAL: u32 = 3 << 30;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Upkeep {
    Counted,
    Abandoned,
}

/// Work on the heap was left unfinished, for a stop.
pub(super) struct CutShort;

pub(super) struct Haste {
    /// Freeing polls when these bits of the number of objects freed are nearly all zero.
    pub poll_mask: u64,
    /// The size of the heap at which it ends. None if it has not begun.
    until: Option<usize>,
    /// Objects that have lost their last reference.
    postponed: Vec<Ref>,
}

impl Default for Haste {
    fn default() -> Self {
        Self { poll_mask: 0xFFFF, until: None, postponed: Vec::new() }
    }
}

impl Haste {
    pub fn is_on(&self) -> bool {
        self.until.is_some()
    }

    pub fn is_over_at(&self, size: usize) -> bool {
        self.until.is_some_and(|until| size >= until)
    }
}

impl Heap<'_> {
    #[inline]
    fn is_slow_to_free(&self) -> bool {
        self.used() >= LARGE_HEAP && self.upkeep == Upkeep::Counted
    }

    fn may_catch(&self, cause: Cause) -> bool {
        matches!(cause, Cause::Error(class) if self.caught.contains(class))
    }

    /// Fails if long work should give way to a stop.
    #[inline]
    pub(super) fn may_go_on(&self) -> Result<(), CutShort> {
        let is_stopping = || self.haste.is_on() || self.monitor.pending_stop().is_some();
        if self.is_slow_to_free() && is_stopping() { Err(CutShort) } else { Ok(()) }
    }

    fn is_bound_to_stop(&self) -> bool {
        self.monitor.pending_stop().is_some_and(|cause| !self.may_catch(cause))
    }

    /// Whether a stop is pending that will have the heap abandoned.
    pub(super) fn is_doomed(&self) -> bool {
        self.is_slow_to_free() && self.is_bound_to_stop()
    }

    /// A poll for the middle of an update, which no handler must see half done.
    #[inline]
    pub(super) fn poll_unless_caught(&self) -> Fallible<()> {
        if self.is_bound_to_stop() { self.monitor.poll() } else { Ok(()) }
    }

    #[cold]
    pub(super) fn prepare_to_unwind(&mut self, cause: Cause) {
        match cause {
            _ if !self.is_slow_to_free() => {}
            _ if !self.may_catch(cause) => self.abandon(),
            Cause::Error(ErrorClass::Interrupt) => self.hurry(),
            _ => {}
        }
    }

    fn hurry(&mut self) {
        self.haste.poll_mask = 0;
        self.haste.until = self.haste.until.or(Some(self.used() + LARGE_HEAP));
    }

    /// Leaves an object for later, with all those that were waiting to be freed.
    #[cold]
    pub(super) fn postpone(&mut self, object: Ref) {
        self.hurry();
        self.haste.postponed.append(&mut self.dying);
        self.haste.postponed.push(object);
    }

    /// Ends the haste, and frees what was postponed.
    pub(super) fn catch_up(&mut self) -> Result<(), CutShort> {
        self.dying.append(&mut std::mem::take(&mut self.haste).postponed);
        if let Some(object) = self.dying.pop() {
            self.free(object);
        }
        if self.haste.is_on() { Err(CutShort) } else { Ok(()) }
    }

    /// Makes every object last to the end of the run, whatever its count and its mark were.
    #[cold]
    pub(super) fn abandon(&mut self) {
        if std::mem::replace(&mut self.upkeep, Upkeep::Abandoned) == Upkeep::Abandoned {
            return;
        }
        self.haste = Haste::default();
        let mut objects = 0;
        for object in self.objects() {
            let Header { count, shape } = object.header();
            shape.update(|shape| shape & !Header::MARK);
            // This count tells a list whether it may write to its cells, and is always right.
            if object.shape() != ShapeId::CELLS {
                count.set(IMMORTAL);
            }
            objects += 1;
        }
        self.freed += objects;
    }
}

#[cfg(test)]
mod tests {
    use index_vec::IndexVec;

    use super::*;
    use crate::runtime::{Collection, Monitor, Request};
    use crate::vocab::{Cell, ClassShape, ErrorClasses, Semantics, Shape, Tag};

    const LINKS: usize = LARGE_HEAP / 16 + 1;

    /// Gives a test a heap that holds one chain of objects, and the chain's head.
    fn with_chain(links: usize, caught: ErrorClasses, test: impl FnOnce(Heap<'_>, Ref)) {
        let mut shapes = IndexVec::<ShapeId, _>::from_iter(Shape::BUILT_IN);
        let link = shapes.push(Shape::Class(ClassShape {
            name: "Link".into(),
            semantics: Semantics::Reference,
            fields: [(0, Cell::Plain(Tag::Object))].into(),
            slots: 1,
        }));
        let mut heap = Heap::new(&shapes, caught, 1 << 30, Collection::OnGrowth, Monitor::idle());
        let head = (0..links).fold(None, |next: Option<Ref>, _| {
            let object = Ref::from_bits(heap.new_instance(link, 1).unwrap())?;
            // SAFETY: the class has this slot.
            unsafe { object.slot(0).write(next.map_or(0, Ref::bits)) };
            Some(object)
        });
        test(heap, head.unwrap());
    }

    fn assert_ends_empty(heap: Heap<'_>, links: usize) {
        let report = heap.finish();
        assert_eq!((report.allocations, report.leaked_objects), (links as u64, 0));
    }

    #[test]
    fn a_stop_cuts_the_freeing_of_a_large_heap_short() {
        for caught in [ErrorClasses::ORDINARY, ErrorClasses::ALL] {
            with_chain(LINKS, caught, |mut heap, head| {
                heap.monitor.interrupt().request(Request::Interrupt);
                heap.release(head);
                assert_eq!(heap.objects().count(), LINKS - 1);
                assert_ends_empty(heap, LINKS);
            });
        }
    }

    #[test]
    fn a_stop_cuts_a_collection_short_and_nothing_is_freed_afterwards() {
        with_chain(LINKS, ErrorClasses::ALL, |mut heap, head| {
            heap.monitor.interrupt().request(Request::Terminate);
            assert!(heap.free_cycles().is_err());
            heap.release(head);
            assert_eq!(heap.objects().count(), LINKS);
            assert_ends_empty(heap, LINKS);
        });
    }

    #[test]
    fn a_small_heap_leaves_the_counts_in_use() {
        with_chain(1000, ErrorClasses::ORDINARY, |mut heap, head| {
            heap.monitor.interrupt().request(Request::Interrupt);
            assert!(heap.free_cycles().is_ok());
            heap.release(head);
            assert_eq!(heap.objects().count(), 0);
            assert_ends_empty(heap, 1000);
        });
    }

    #[test]
    fn a_program_that_catches_the_stop_gets_its_memory_back() {
        with_chain(LINKS, ErrorClasses::ALL, |mut heap, head| {
            heap.monitor.interrupt().request(Request::Interrupt);
            let cause = heap.monitor.poll().unwrap_err().cause;
            heap.prepare_to_unwind(cause);
            heap.release(head);
            assert_eq!(heap.objects().count(), LINKS - 1);
            assert!(heap.afford(1000 << 20).is_ok());
            assert_eq!(heap.objects().count(), 0);
        });
    }

    /// The requests come at whatever point the collector has reached.
    #[test]
    fn a_collection_that_gives_way_to_such_a_stop_leaves_every_count_right() {
        with_chain(LINKS, ErrorClasses::ALL, |mut heap, _| {
            let mut cut_short = 0;
            for delay in [0, 1, 2, 4, 8, 16, 32].map(std::time::Duration::from_millis) {
                let monitor = heap.monitor.clone();
                let interrupt = monitor.interrupt();
                std::thread::scope(|scope| {
                    let request = scope.spawn(move || {
                        std::thread::sleep(delay);
                        interrupt.request(Request::Interrupt);
                    });
                    if delay.is_zero() {
                        request.join().unwrap();
                    }
                    cut_short += usize::from(heap.free_cycles().is_err());
                });
                assert!(monitor.poll().is_err());
                let is_as_made = |object: Ref| {
                    object.header().count.get() == 1 && object.header().shape.get() < Header::MARK
                };
                assert_eq!(heap.objects().filter(|&object| is_as_made(object)).count(), LINKS);
            }
            assert!(cut_short > 0);
            heap.abandon();
            assert_ends_empty(heap, LINKS);
        });
    }
}
