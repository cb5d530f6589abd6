//! Lists, with unboxed cells.
//!
//! A list of fixed length keeps its cells right after its head. A growable one keeps them in a
//! copy-on-write buffer, which copies of the list share until one of them is about to change. So a
//! copy that the program could not observe costs no more than a head.

use std::cell::Cell as Shared;
use std::mem::offset_of;
use std::ptr::{self, NonNull};

use super::large::Contents;
use super::object::{Header, Ref};
use super::value::Value;
use super::{Cause, Failure, Fallible, Heap};
use crate::vocab::{Cell, ErrorClass, ListKind, Semantics, Shape, ShapeId, Tag, Width, layout};

#[repr(C)]
struct Growable {
    header: Header,
    length: Shared<u32>,
    capacity: Shared<u32>,
    /// Null while the capacity is zero.
    cells: Shared<*mut u8>,
    maybe_shared: Shared<u64>,
}

const _: () = assert!(offset_of!(Growable, length) == layout::LENGTH as usize);
const _: () = assert!(offset_of!(Growable, capacity) == layout::CAPACITY as usize);
const _: () = assert!(offset_of!(Growable, cells) == layout::CELLS_POINTER as usize);
const _: () = assert!(offset_of!(Growable, maybe_shared) == layout::SHARED as usize);

impl Growable {
    #[inline]
    fn adopt(&self, buffer: Ref, capacity: usize) {
        self.cells.set(buffer.at(size_of::<Header>()));
        self.capacity.set(capacity as u32);
    }
}

/// A live list.
#[derive(Clone, Copy)]
pub(super) struct List {
    pub object: Ref,
    pub kind: ListKind,
}

impl List {
    pub fn new(object: Ref, kind: ListKind) -> Self {
        Self { object, kind }
    }

    pub fn length(self) -> usize {
        // SAFETY: both layouts keep their length here.
        unsafe { self.object.at::<u32>(layout::LENGTH as usize).read() as usize }
    }

    pub fn set_length(self, length: usize) {
        // SAFETY: both layouts keep their length here.
        unsafe { self.object.at::<u32>(layout::LENGTH as usize).write(length as u32) }
    }

    fn growable(&self) -> Option<&Growable> {
        // SAFETY: a list with value semantics has this layout, all of which is in cells.
        (self.kind.semantics == Semantics::Value).then(|| unsafe { &*self.object.at(0) })
    }

    /// The object that holds a growable list's cells.
    #[inline]
    fn buffer(self) -> Option<Ref> {
        let cells = NonNull::new(self.growable()?.cells.get())?;
        // SAFETY: the cells follow their buffer's header, and it lives while any list shares it.
        Some(unsafe { Ref::new(cells.sub(size_of::<Header>()).cast()) })
    }

    #[inline]
    pub fn shares_cells(self) -> bool {
        self.buffer().is_some_and(|buffer| !buffer.is_unique())
    }

    fn cell(self, index: usize) -> *mut u8 {
        let inline = self.object.at::<u8>(layout::FIXED_CELLS as usize);
        let cells = self.growable().map_or(inline, |head| head.cells.get());
        cells.wrapping_add(index * self.kind.cell.width() as usize)
    }

    /// Only lists of fixed length have tags.
    fn tag(self, index: usize) -> *mut Tag {
        self.cell(self.length()).wrapping_add(index).cast()
    }

    /// Its bytes, but for spare capacity.
    pub fn least_size(self) -> usize {
        match (self.kind.semantics, self.length()) {
            (Semantics::Reference, length) => fixed_size(self.kind.cell, length),
            (Semantics::Value, 0) => size_of::<Growable>(),
            (Semantics::Value, length) => {
                size_of::<Growable>() + buffer_size(self.kind.cell, length)
            }
        }
    }

    /// Borrows an element.
    #[inline]
    pub fn get(self, index: usize) -> Value {
        assert!(index < self.length());
        let cell = self.cell(index);
        // SAFETY: the cell, and its tag if the list has tags, lie within the list.
        unsafe {
            let bits = match self.kind.cell.width() {
                Width::Byte => cell.cast::<i8>().read().into(),
                Width::Half => cell.cast::<i32>().read().into(),
                Width::Word => cell.cast::<i64>().read(),
            };
            let tag = match self.kind.cell {
                Cell::Plain(tag) => tag,
                Cell::Int32 => Tag::Int,
                Cell::Optional(tag) if bits != Cell::VACANT => tag,
                Cell::Optional(Tag::Int) | Cell::Any => self.tag(index).read(),
                Cell::Optional(_) => Tag::Null,
            };
            Value::new(tag, bits as u64)
        }
    }

    /// The indexes, in runs that are short enough to go through between two polls.
    pub fn stretches(self) -> impl Iterator<Item = std::ops::Range<usize>> {
        const STRETCH: usize = 1 << 20;
        let length = self.length();
        (0..length).step_by(STRETCH).map(move |start| start..length.min(start + STRETCH))
    }

    pub fn values(self) -> impl DoubleEndedIterator<Item = Value> + ExactSizeIterator {
        (0..self.length()).map(move |index| self.get(index))
    }

    /// Writes a value over a run of cells, with no thought for references.
    #[inline]
    pub fn fill(self, indexes: std::ops::Range<usize>, value: Value) {
        assert!(indexes.end <= self.length());
        let vacant = matches!(self.kind.cell, Cell::Optional(_)) && value.tag == Tag::Null;
        let bits = if vacant { Cell::VACANT as u64 } else { value.bits };
        let (first, count) = (self.cell(indexes.start), indexes.len());
        // SAFETY: the cells, and their tags if the list has tags, lie within the list.
        unsafe {
            match self.kind.cell.width() {
                Width::Byte => first.write_bytes(bits as u8, count),
                Width::Half => {
                    (0..count).for_each(|i| first.cast::<u32>().add(i).write(bits as u32))
                }
                Width::Word => (0..count).for_each(|i| first.cast::<u64>().add(i).write(bits)),
            }
            if self.kind.cell.has_tags() && value.tag != Tag::Null {
                self.tag(indexes.start).write_bytes(value.tag as u8, count);
            }
        }
    }

    /// Moves the elements from one index on, so that they start at another. The capacity allows it.
    pub fn shift(self, from: usize, to: usize) {
        let count = self.length() - from;
        assert!(self.growable().is_some_and(|head| to + count <= head.capacity.get() as usize));
        // SAFETY: both runs lie within the capacity.
        unsafe {
            ptr::copy(self.cell(from), self.cell(to), count * self.kind.cell.width() as usize)
        };
        self.set_length(to + count);
    }
}

fn fixed_size(cell: Cell, length: usize) -> usize {
    let each = cell.width() as usize + usize::from(cell.has_tags());
    length.saturating_mul(each).saturating_add(layout::FIXED_CELLS as usize)
}

fn buffer_size(cell: Cell, capacity: usize) -> usize {
    capacity.saturating_mul(cell.width() as usize).saturating_add(size_of::<Header>())
}

impl Heap<'_> {
    pub(super) fn list(&self, object: Ref) -> List {
        List::new(object, self.list_shape(object.shape()).0)
    }

    pub(super) fn list_shape(&self, shape: ShapeId) -> (ListKind, u8) {
        match self.shapes[shape] {
            Shape::List { kind, label } => (kind, label),
            ref other => unreachable!("{other:?} is used as a list"),
        }
    }

    #[inline]
    pub(super) fn checked_length(&mut self, cell: Cell, length: i64) -> Fallible<usize> {
        let length = usize::try_from(length).map_err(|_| {
            Failure::error(ErrorClass::Value, format!("a size cannot be negative, but is {length}"))
        })?;
        if length <= layout::MAX_LENGTH {
            return Ok(length);
        }
        self.afford(fixed_size(cell, length))?;
        let message = format!("more than {} elements cannot be stored", layout::MAX_LENGTH);
        Err(Failure::new(Cause::OutOfMemory, message))
    }

    /// A list whose cells and tags are all zero bits.
    pub(super) fn zeroed_list(&mut self, shape: ShapeId, length: i64) -> Fallible<List> {
        let (kind, _) = self.list_shape(shape);
        let length = self.checked_length(kind.cell, length)?;
        let size = match kind.semantics {
            Semantics::Reference => fixed_size(kind.cell, length),
            Semantics::Value => size_of::<Growable>(),
        };
        let list = List::new(self.allocate_with(shape, size, Contents::Zeroes)?, kind);
        if let Some(head) = list.growable().filter(|_| length > 0) {
            let buffer = self.allocate_with(
                ShapeId::CELLS,
                buffer_size(kind.cell, length),
                Contents::Zeroes,
            );
            head.adopt(buffer.inspect_err(|_| self.release(list.object))?, length);
        }
        list.set_length(length);
        Ok(list)
    }

    #[inline]
    pub(super) fn free_list(&mut self, list: List) {
        let Some(head) = list.growable() else {
            return self.deallocate(list.object, fixed_size(list.kind.cell, list.length()));
        };
        self.leave_buffer(list, head);
        self.deallocate(list.object, size_of::<Growable>());
    }

    /// Stops being one of the lists that share a buffer. What the cells hold is left alone.
    #[inline]
    fn leave_buffer(&mut self, list: List, head: &Growable) {
        if let Some(buffer) = list.buffer().filter(|buffer| buffer.drop_reference()) {
            self.deallocate(buffer, buffer_size(list.kind.cell, head.capacity.get() as usize));
        }
    }

    /// A growable list of the same shape, with no cells.
    #[inline]
    fn empty_like(&mut self, list: List) -> Fallible<List> {
        let head = self.allocate(list.object.shape(), size_of::<Growable>())?;
        // SAFETY: these are all the words of the fresh head, after its header.
        unsafe { head.at::<[u64; 3]>(size_of::<Header>()).write([0; 3]) };
        Ok(List::new(head, list.kind))
    }

    /// A copy, with cells of its own, of a growable list that holds no references.
    #[inline]
    pub(super) fn duplicate(&mut self, list: List) -> Fallible<List> {
        let (copy, length) = (self.empty_like(list)?, list.length());
        if let Some(head) = copy.growable().filter(|_| length > 0) {
            let buffer =
                self.buffer_with(list, length).inspect_err(|_| self.release(copy.object))?;
            head.adopt(buffer, length);
            copy.set_length(length);
        }
        Ok(copy)
    }

    /// A second head on the same cells.
    #[inline]
    pub(super) fn share(&mut self, list: List) -> Fallible<List> {
        let copy = self.empty_like(list)?;
        if let Some((old, new)) = list.growable().zip(copy.growable())
            && let Some(buffer) = list.buffer().filter(|_| list.length() > 0)
        {
            new.adopt(buffer.retain(), old.capacity.get() as usize);
            new.length.set(old.length.get());
            old.maybe_shared.set(1);
            new.maybe_shared.set(1);
        }
        Ok(copy)
    }

    /// Gives a growable list cells of its own, if it shares them.
    #[inline]
    pub(super) fn unshare(&mut self, list: List) -> Fallible<()> {
        let Some(head) = list.growable() else { return Ok(()) };
        if list.shares_cells() {
            match list.kind.cell.is_counted() {
                true => self.copy_elements(list, head)?,
                false => self.move_cells(list, head, list.length())?,
            }
        }
        head.maybe_shared.set(0);
        Ok(())
    }

    fn copy_elements(&mut self, list: List, head: &Growable) -> Fallible<()> {
        let fresh = self.zeroed_list(list.object.shape(), list.length() as i64)?;
        let copied = list.values().enumerate().try_for_each(|(index, value)| {
            self.monitor.poll()?;
            self.copy(value).map(|copy| fresh.fill(index..index + 1, copy))
        });
        if let (Ok(()), Some(other)) = (&copied, fresh.growable()) {
            head.cells.swap(&other.cells);
            head.capacity.swap(&other.capacity);
        }
        self.release(fresh.object);
        copied
    }

    /// Gives a list a fresh buffer with the same bits in it.
    #[inline]
    fn move_cells(&mut self, list: List, head: &Growable, capacity: usize) -> Fallible<()> {
        let buffer = self.buffer_with(list, capacity)?;
        self.leave_buffer(list, head);
        head.adopt(buffer, capacity);
        Ok(())
    }

    /// A fresh buffer that begins with the bits of a list's elements.
    #[inline]
    fn buffer_with(&mut self, list: List, capacity: usize) -> Fallible<Ref> {
        debug_assert!(capacity >= list.length());
        let buffer = self.allocate(ShapeId::CELLS, buffer_size(list.kind.cell, capacity))?;
        let size = list.length() * list.kind.cell.width() as usize;
        if size > 0 {
            // SAFETY: the fresh buffer has room for at least the list's elements.
            unsafe { ptr::copy_nonoverlapping(list.cell(0), buffer.at(size_of::<Header>()), size) };
        }
        Ok(buffer)
    }

    /// Makes room in a growable list for one more element.
    pub(super) fn reserve(&mut self, list: List) -> Fallible<()> {
        self.unshare(list)?;
        let Some(head) = list.growable() else { return Ok(()) };
        let (cell, capacity) = (list.kind.cell, head.capacity.get() as usize);
        if list.length() < capacity {
            return Ok(());
        }
        self.checked_length(cell, capacity as i64 + 1)?;
        let affordable = self.headroom() / 2 / cell.width() as usize;
        let wanted = (capacity + capacity.min(affordable).max(4)).min(layout::MAX_LENGTH);
        let [old, new] = [capacity, wanted].map(|cells| Self::rounded(buffer_size(cell, cells)));
        match list.buffer().filter(|_| old > Self::LARGEST_SMALL) {
            // SAFETY: the buffer is large and this list's alone, whose head lets go of the old address.
            Some(buffer) => head.adopt(unsafe { self.enlarge(buffer, old, new)? }, wanted),
            None => self.move_cells(list, head, wanted)?,
        }
        Ok(())
    }
}
