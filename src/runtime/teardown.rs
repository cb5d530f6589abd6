//! Fast teardown of the heap: gives up on counting references once a run is bound to end.
//!
//! Freeing or marking a large heap follows its pointers, and can take many seconds where they are
//! scattered. A stop must not wait for that. So each object gets a count that cannot reach zero, the
//! program unwinds without freeing any, and the pages are given back whole.

use super::object::Header;
use super::{Cause, Heap};
use crate::vocab::ShapeId;

/// A smaller heap is quick to free object by object, which also shows whether any was leaked.
const LARGE_HEAP: usize = 16 << 20;
/// More than there can be references to one object, with room to add some.
const IMMORTAL: u32 = 3 << 30;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Upkeep {
    Counted,
    Abandoned,
}

/// Work on the heap was left unfinished, and the heap must be abandoned before it is used again.
pub(super) struct CutShort;

impl Heap<'_> {
    /// Fails if long work should give way to a request to stop.
    #[inline]
    pub(super) fn may_go_on(&self) -> Result<(), CutShort> {
        match self.interrupt.requested() {
            Some(reason) if self.is_doomed_by(reason.into()) => Err(CutShort),
            _ => Ok(()),
        }
    }

    /// Whether such a failure is a reason to abandon the heap: no handler can take it.
    #[cold]
    pub(super) fn is_doomed_by(&self, cause: Cause) -> bool {
        let may_be_caught = matches!(cause, Cause::Error(class) if self.caught.contains(class));
        self.upkeep == Upkeep::Counted && self.used() >= LARGE_HEAP && !may_be_caught
    }

    /// Makes every object last to the end of the run, whatever its count and its mark were.
    #[cold]
    pub(super) fn abandon(&mut self) {
        self.upkeep = Upkeep::Abandoned;
        self.dying.clear();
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
    use crate::runtime::object::Ref;
    use crate::runtime::{Collection, Interrupt, StopReason};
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
        let interrupt = Interrupt::default();
        let mut heap = Heap::new(&shapes, caught, 1 << 30, Collection::OnGrowth, &interrupt);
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
        with_chain(LINKS, ErrorClasses::ORDINARY, |mut heap, head| {
            heap.interrupt.request(StopReason::Interrupted);
            heap.release(head);
            assert_eq!(heap.objects().count(), LINKS - 1);
            assert_ends_empty(heap, LINKS);
        });
    }

    #[test]
    fn a_stop_cuts_a_collection_short_and_nothing_is_freed_afterwards() {
        with_chain(LINKS, ErrorClasses::ALL, |mut heap, head| {
            heap.interrupt.request(StopReason::TimedOut);
            assert_eq!(heap.afford(2 << 30).unwrap_err().cause, Cause::TimedOut);
            heap.release(head);
            assert_eq!(heap.objects().count(), LINKS);
            assert_ends_empty(heap, LINKS);
        });
    }

    #[test]
    fn a_small_heap_and_a_stop_that_may_be_caught_leave_the_counts_in_use() {
        for (links, caught) in [(1000, ErrorClasses::ORDINARY), (LINKS, ErrorClasses::ALL)] {
            with_chain(links, caught, |mut heap, head| {
                heap.interrupt.request(StopReason::Interrupted);
                heap.free_cycles();
                heap.release(head);
                assert_eq!(heap.objects().count(), 0);
                assert_ends_empty(heap, links);
            });
        }
    }
}
