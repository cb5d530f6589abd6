//! The cycle collector, by trial deletion: frees what reference counting cannot.
//!
//! Subtracting every reference that comes from inside the heap leaves a count only on the objects
//! that something outside holds: a register or a global. Whatever those do not reach is garbage.
//! So the collector needs no list of roots, and compiled code no stack maps.

use std::iter::repeat;

use super::Heap;
use super::object::{Header, Ref, for_each_child, visit_batch};
use super::teardown::{CutShort, Upkeep};

fn is_marked(object: Ref) -> bool {
    object.header().shape.get() & Header::MARK != 0
}

fn flip_mark(object: Ref) {
    object.header().shape.update(|shape| shape ^ Header::MARK);
}

/// Clears the mark, and says whether it was set.
fn take_mark(object: Ref) -> bool {
    is_marked(object).then(|| flip_mark(object)).is_some()
}

impl Heap<'_> {
    /// A stop may cut it short, which leaves the heap as it was, or else abandoned.
    pub(super) fn free_cycles(&mut self) -> Result<(), CutShort> {
        if self.upkeep == Upkeep::Abandoned {
            return Ok(());
        }
        let swept = self
            .subtract_references()
            .and_then(|()| self.mark())
            .and_then(|()| self.retain_objects(take_mark));
        if swept.is_err() && self.is_doomed() {
            self.abandon();
        }
        swept
    }

    /// Gives the children of these objects their counts back, unless no count matters any more.
    #[cold]
    fn undo(&self, objects: impl Iterator<Item = (Ref, usize)>) -> CutShort {
        if !self.is_doomed() {
            for (object, from) in objects {
                let mut rest = Some(from);
                while let Some(from) = rest {
                    rest = visit_batch(self.shapes, object, from, |child| _ = child.retain());
                }
            }
        }
        CutShort
    }

    fn subtract_references(&self) -> Result<(), CutShort> {
        for (done, object) in self.objects().enumerate() {
            self.may_go_on().map_err(|_| self.undo(self.objects().take(done).zip(repeat(0))))?;
            for_each_child(self.shapes, object, |child| _ = child.drop_reference());
        }
        Ok(())
    }

    fn mark(&self) -> Result<(), CutShort> {
        let shapes = self.shapes;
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
                if self.may_go_on().is_err() {
                    let begun = reached.into_iter().zip(repeat(0)).chain(long_lists);
                    let unreached = self.objects().filter(|&object| !take_mark(object));
                    return Err(
                        self.undo(begun.chain([(object, from)]).chain(unreached.zip(repeat(0))))
                    );
                }
                let rest = visit_batch(shapes, object, from, |child| {
                    if !is_marked(child.retain()) {
                        flip_mark(child);
                        reached.push(child);
                    }
                });
                long_lists.extend(rest.map(|from| (object, from)));
            }
        }

        Ok(())
    }
}
