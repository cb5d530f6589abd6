//! Copying the lists and objects that behave as values, and filling a new list.

use super::list::List;
use super::object::{Plan, Ref, for_each_child};
use super::value::Value;
use super::{Fallible, Heap};
use crate::vocab::{Cell, Semantics, Shape, ShapeId, Tag};

impl Heap<'_> {
    /// An owned value that no change to the original can be seen through. It recurses only as deep
    /// as classes are declared within each other, because a list's cells are shared, not walked.
    pub(super) fn copy(&mut self, value: Value) -> Fallible<Value> {
        let Some(object) = value.object() else { return Ok(value) };
        let copy = match &self.shapes[object.shape()] {
            Shape::List { kind, .. } if kind.semantics == Semantics::Value => {
                self.share(List::new(object, *kind))?.object
            }
            Shape::Class(class) if class.semantics == Semantics::Value => {
                self.copy_instance(object)?
            }
            _ => return Ok(value.retain()),
        };
        Ok(Value::new(value.tag, copy.bits()))
    }

    fn copy_instance(&mut self, object: Ref) -> Fallible<Ref> {
        let class = self.class(object.shape());
        let copy = self.allocate(object.shape(), Self::instance_size(class.slots))?;
        // SAFETY: both are instances of this class, and one is fresh.
        unsafe { copy.slot(0).copy_from_nonoverlapping(object.slot(0), class.slots) };
        let counted = || class.fields.iter().filter(|field| field.1.is_counted());
        // Holding the original's parts first keeps the copy whole if memory runs out half way.
        counted().for_each(|&field| _ = copy.field(field).retain());
        for &(slot, cell) in counted() {
            let original = copy.field((slot, cell));
            let own = self.copy(original).inspect_err(|_| self.release(copy))?;
            // SAFETY: a field's bits are in its last slot.
            unsafe { copy.slot(slot + cell.slots() - 1).write(own.bits) };
            self.release_value(original);
        }
        Ok(copy)
    }

    /// A list with a borrowed value in every cell: a copy of it, if the list is itself a value.
    pub(super) fn filled_list(
        &mut self,
        shape: ShapeId,
        length: i64,
        fill: Value,
    ) -> Fallible<List> {
        let (kind, _) = self.list_shape(shape);
        if let Some(original) = fill.object().filter(|_| kind.semantics == Semantics::Value) {
            let count = self.checked_length(kind.cell, length)?;
            self.forecast_copies(original, count, count * kind.cell.width() as usize)?;
        }
        let list = self.zeroed_list(shape, length)?;
        let filled = match fill.object() {
            Some(_) if list.kind.semantics == Semantics::Value => self.fill_with_copies(list, fill),
            None if fill.bits == 0 && is_all_zeroes(kind.cell, fill.tag) => Ok(()),
            object => list.stretches().try_for_each(|cells| {
                object.inspect(|it| it.header().count.update(|count| count + cells.len() as u32));
                list.fill(cells, fill);
                self.monitor.poll()
            }),
        };
        filled.inspect_err(|_| self.release(list.object)).map(|()| list)
    }

    /// The copies share nothing, so a program that never copies a list need never test for sharing.
    fn fill_with_copies(&mut self, list: List, fill: Value) -> Fallible<()> {
        let row = fill.object().and_then(|object| match self.plans[object.shape().index()] {
            Plan::Flat(kind) if kind.semantics == Semantics::Value => Some(List::new(object, kind)),
            _ => None,
        });
        for index in 0..list.length() {
            self.monitor.poll()?;
            let copy = match row {
                Some(row) => Value::new(fill.tag, self.duplicate(row)?.object.bits()),
                None => self.copy(fill)?,
            };
            list.fill(index..index + 1, copy);
            if row.is_none() {
                self.unshare_all(copy)?;
            }
        }
        Ok(())
    }

    pub(super) fn unshare_all(&mut self, value: Value) -> Fallible<()> {
        let mut pending = smallvec::SmallVec::<[Ref; 4]>::from_iter(value.object());
        while let Some(object) = pending.pop() {
            self.monitor.poll()?;
            if let Shape::List { kind, .. } = self.shapes[object.shape()] {
                self.unshare(List::new(object, kind))?;
            }
            for_each_child(self.shapes, object, |child| pending.push(child));
        }
        Ok(())
    }
}

/// Whether a fresh cell already holds the value of this kind whose bits are zero.
fn is_all_zeroes(cell: Cell, tag: Tag) -> bool {
    matches!((cell, tag), (Cell::Plain(_) | Cell::Int32, _) | (Cell::Any, Tag::Null))
}
