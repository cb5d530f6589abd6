//! The cycle collector, by trial deletion: frees what reference counting cannot.
//!
//! Subtracting every reference that comes from inside the heap leaves a count only on the objects
//! that something outside holds: a register or a global. Whatever those do not reach is garbage.
//! So the collector needs no list of roots, and compiled code no stack maps.

use super::Heap;
use super::object::{Header, Ref, for_each_child, visit_batch};
use super::teardown::{CutShort, Upkeep};

fn is_marked(object: Ref) -> bool {
    object.header().shape.get() & Header::MARK != 0
}

fn flip_mark(object: Ref) {
    object.header().shape.update(|shape| shape ^ Header::MARK);
}

impl Heap<'_> {
    /// A request to stop may leave the heap abandoned instead.
    pub(super) fn free_cycles(&mut self) {
        if self.upkeep == Upkeep::Counted && self.mark_and_sweep().is_err() {
            self.abandon();
        }
    }

    fn mark_and_sweep(&mut self) -> Result<(), CutShort> {
        let shapes = self.shapes;
        for object in self.objects() {
            self.may_go_on()?;
            for_each_child(shapes, object, |child| _ = child.drop_reference());
        }

        // Marking an object gives its children their counts back. References from garbage stay
        // subtracted, which is just what freeing the garbage would do.
        let (mut reached, mut long_lists) = (Vec::new(), Vec::new());
        for root in self.objects() {
            if root.header().count.get() > 0 && !is_marked(root) {
                flip_mark(root);
                reached.push(root);
            }
            while let Some((object, from)) = reached.pop().zip(Some(0)).or_else(|| long_lists.pop())
            {
                self.may_go_on()?;
                let rest = visit_batch(shapes, object, from, |child| {
                    if !is_marked(child.retain()) {
                        flip_mark(child);
                        reached.push(child);
                    }
                });
                long_lists.extend(rest.map(|from| (object, from)));
            }
        }

        self.retain_objects(|object| is_marked(object).then(|| flip_mark(object)).is_some())
    }
}
