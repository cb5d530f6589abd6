//! What all heap objects have in common: the header, counting references, and being freed.

use std::cell::Cell as Shared;
use std::ptr::NonNull;

use super::list::List;
use super::text::Text;
use super::value::Value;
use super::{Failure, Fallible, Heap, Shapes};
use crate::vocab::{Cell, ClassShape, ListKind, Shape, ShapeId, Tag, layout};

#[derive(Default)]
#[repr(C, align(8))]
pub(super) struct Header {
    pub count: Shared<u32>,
    /// The top bit is the cycle collector's mark.
    pub shape: Shared<u32>,
}

const _: () = assert!(std::mem::offset_of!(Header, count) == layout::COUNT as usize);
const _: () = assert!(std::mem::offset_of!(Header, shape) == layout::SHAPE as usize);

impl Header {
    pub const MARK: u32 = 1 << 31;

    /// With one reference.
    pub fn new(shape: ShapeId) -> Self {
        Self { count: Shared::new(1), shape: Shared::new(shape.raw()) }
    }
}

/// A pointer to a heap object that is live for as long as the handle is used. It owns nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Ref(NonNull<Header>);

impl Ref {
    /// # Safety
    /// It points to a cell or large object of the heap.
    pub unsafe fn new(header: NonNull<Header>) -> Self {
        Self(header)
    }

    /// The object in a register, unless that is null. The runtime's entry points vouch for it.
    #[inline]
    pub fn from_bits(bits: u64) -> Option<Self> {
        NonNull::new(std::ptr::with_exposed_provenance_mut(bits as usize)).map(Self)
    }

    #[inline]
    pub fn bits(self) -> u64 {
        self.0.as_ptr().expose_provenance() as u64
    }

    #[inline]
    pub fn header(&self) -> &Header {
        // SAFETY: the object is live, and a header is only changed through its cells.
        unsafe { self.0.as_ref() }
    }

    #[inline]
    pub fn shape(self) -> ShapeId {
        ShapeId::from_raw_unchecked(self.header().shape.get() & !Header::MARK)
    }

    pub fn is_free(self) -> bool {
        self.shape() == ShapeId::FREE
    }

    /// Whether it holds a Rust value, which may own memory outside the heap.
    pub fn is_boxed(self) -> bool {
        [ShapeId::BIG, ShapeId::FORMULA, ShapeId::ERROR].contains(&self.shape())
    }

    #[inline]
    pub fn is_unique(self) -> bool {
        self.header().count.get() == 1
    }

    /// The address of a part of the object.
    #[inline]
    pub fn at<T>(self, offset: usize) -> *mut T {
        self.0.as_ptr().wrapping_byte_add(offset).cast()
    }

    #[inline]
    pub fn retain(self) -> Self {
        self.header().count.update(|count| count + 1);
        self
    }

    /// Drops one reference, and says whether it was the last.
    #[inline]
    pub fn drop_reference(self) -> bool {
        self.header().count.update(|count| count - 1);
        self.header().count.get() == 0
    }

    /// The Rust value in an object made by [`Heap::new_boxed`].
    pub fn payload<T>(self) -> *mut T {
        self.at(size_of::<Header>())
    }

    /// One slot of an instance of a class.
    #[inline]
    pub fn slot(self, slot: usize) -> *mut u64 {
        self.at(layout::SLOTS as usize + 8 * slot)
    }

    /// A field of an instance, as its class's shape gives it.
    #[inline]
    pub fn field(self, (slot, cell): (usize, Cell)) -> Value {
        // SAFETY: the slots of a field lie within every instance of its class.
        let read = |slot| unsafe { self.slot(slot).read() };
        match cell {
            Cell::Plain(tag) => Value::new(tag, read(slot)),
            Cell::Int32 => Value::new(Tag::Int, read(slot)),
            Cell::Any | Cell::Optional(_) => Value::new(Tag::from_bits(read(slot)), read(slot + 1)),
        }
    }
}

/// What it takes to free an object of one shape, worked out beforehand for the common case.
#[derive(Clone, Copy)]
pub(super) enum Plan {
    /// An instance that owns only plain pointers, in the slots of this mask.
    Simple {
        size: u32,
        pointers: u32,
    },
    Text,
    /// A list that owns nothing but its cells.
    Flat(ListKind),
    General,
}

impl Plan {
    pub fn leaf_size(self) -> u32 {
        match self {
            Self::Simple { size, pointers: 0 } if size as usize <= Heap::LARGEST_SMALL => size,
            _ => 0,
        }
    }

    pub fn new(shape: &Shape) -> Self {
        let class = match shape {
            Shape::Class(class) => class,
            Shape::Text => return Self::Text,
            Shape::List { kind, .. } if !kind.cell.is_counted() => return Self::Flat(*kind),
            _ => return Self::General,
        };
        let mut pointers = 0;
        for &(slot, cell) in class.fields.iter().filter(|field| field.1.is_counted()) {
            match cell {
                Cell::Plain(tag) if tag.is_pointer() && slot < 32 => pointers |= 1 << slot,
                _ => return Self::General,
            }
        }
        Self::Simple { size: Heap::instance_size(class.slots) as u32, pointers }
    }
}

impl<'a> Heap<'a> {
    pub const fn instance_size(slots: usize) -> usize {
        Self::rounded(layout::SLOTS as usize + 8 * slots)
    }

    /// An instance of a class that has so many slots. They must be filled before anything else is
    /// allocated.
    #[inline]
    pub fn new_instance(&mut self, shape: ShapeId, slots: usize) -> Fallible<u64> {
        self.allocate(shape, Self::instance_size(slots)).map(Ref::bits)
    }

    pub(super) fn class(&self, shape: ShapeId) -> &'a ClassShape {
        match &self.shapes[shape] {
            Shape::Class(class) => class,
            other => unreachable!("{other:?} is used as a class"),
        }
    }

    /// An object that holds a Rust value.
    pub(super) fn new_boxed<T>(&mut self, shape: ShapeId, payload: T) -> Fallible<Ref> {
        const { assert!(align_of::<T>() <= align_of::<Header>()) };
        let object = self.allocate(shape, size_of::<Header>() + size_of::<T>())?;
        self.has_boxed = true;
        // SAFETY: there is room for a `T` after the header, and it is aligned.
        unsafe { object.payload::<T>().write(payload) };
        Ok(object)
    }

    /// Frees an object that holds a Rust value, and gives the value.
    ///
    /// # Safety
    /// `new_boxed` made it from a `T`, and nothing refers to it any more.
    pub(super) unsafe fn unbox<T>(&mut self, object: Ref) -> T {
        // SAFETY: the caller vouches for the type, and the value is read out just once.
        let payload = unsafe { object.payload::<T>().read() };
        self.deallocate(object, size_of::<Header>() + size_of::<T>());
        payload
    }

    /// Adds a reference to a value of any kind.
    ///
    /// # Safety
    /// The bits are a live value of that kind.
    #[inline]
    pub unsafe fn retain_bits(tag: Tag, bits: u64) {
        Value::new(tag, bits).retain();
    }

    /// Drops a reference to a value of any kind.
    ///
    /// # Safety
    /// The bits are a live value of that kind, and the caller owns a reference to it.
    #[inline]
    pub unsafe fn release_bits(&mut self, tag: Tag, bits: u64) {
        self.release_value(Value::new(tag, bits));
    }

    /// Frees an object.
    ///
    /// # Safety
    /// The bits point to an object whose count has just reached zero.
    #[inline]
    pub unsafe fn free_bits(&mut self, bits: u64) {
        if let Some(object) = Ref::from_bits(bits) {
            self.free(object);
        }
    }

    #[inline]
    pub(super) fn release_value(&mut self, value: Value) {
        if let Some(object) = value.object() {
            self.release(object);
        }
    }

    #[inline]
    pub(super) fn release(&mut self, object: Ref) {
        if object.drop_reference() {
            self.free(object);
        }
    }

    /// Frees an object, and all that only it kept alive.
    #[inline(never)]
    pub(super) fn free(&mut self, mut object: Ref) {
        loop {
            let mut next = None;
            match self.plans[object.shape().index()] {
                Plan::Simple { size, mut pointers } => {
                    while pointers != 0 {
                        // SAFETY: the plan lists slots of this shape.
                        let bits =
                            unsafe { object.slot(pointers.trailing_zeros() as usize).read() };
                        pointers &= pointers - 1;
                        if let Some(child) = Ref::from_bits(bits)
                            && child.drop_reference()
                            && let Some(waiting) = next.replace(child)
                        {
                            self.dying.push(waiting);
                        }
                    }
                    self.deallocate(object, size as usize);
                }
                Plan::Text => {
                    next = Text::from(object).base().filter(|base| base.drop_reference());
                    self.deallocate(object, Text::from(object).footprint());
                }
                Plan::Flat(kind) => self.free_list(List::new(object, kind)),
                Plan::General => self.free_any(object),
            }
            match next.or_else(|| self.dying.pop()) {
                // Only now and then, which is cheaper. A list and its cells count as two.
                Some(next)
                    if self.freed & self.haste.poll_mask < 2 && self.may_go_on().is_err() =>
                {
                    return self.postpone(next);
                }
                Some(next) => object = next,
                None => return,
            }
        }
    }

    /// A long list comes here once for each batch of its elements, and waits beneath them with its
    /// place in its count, which it no longer needs.
    #[inline(never)]
    fn free_any(&mut self, object: Ref) {
        let (from, beneath) = (object.header().count.get() as usize, self.dying.len());
        let rest = visit_batch(self.shapes, object, from, |child| {
            if child.drop_reference() {
                self.dying.push(child);
            }
        });
        match rest {
            Some(from) => {
                object.header().count.set(from as u32);
                self.dying.insert(beneath, object);
            }
            None => self.free_shell(object),
        }
    }

    /// Frees an object's own memory, leaving alone the objects that it refers to.
    pub(super) fn free_shell(&mut self, object: Ref) {
        match &self.shapes[object.shape()] {
            Shape::Text => self.deallocate(object, Text::from(object).footprint()),
            Shape::Big => self.free_big(object),
            Shape::Formula => self.free_formula(object),
            // SAFETY: catching an error boxes it with this shape, and it has no references left.
            Shape::Error => drop(unsafe { self.unbox::<Box<Failure>>(object) }),
            Shape::List { kind, .. } => self.free_list(List::new(object, *kind)),
            Shape::Class(class) => self.deallocate(object, Self::instance_size(class.slots)),
            Shape::Free | Shape::Cells => unreachable!("nothing refers to these as objects"),
        }
    }
}

/// Visits each reference that an object owns. Cells that several lists share belong to the last.
#[inline]
pub(super) fn for_each_child(shapes: &Shapes, object: Ref, mut visit: impl FnMut(Ref)) {
    let mut rest = Some(0);
    while let Some(from) = rest {
        rest = visit_batch(shapes, object, from, &mut visit);
    }
}

/// The same, but of a list only so many elements from an index on. Gives the index to go on from.
/// A walk that keeps the children for later thus needs no memory in proportion to a list.
#[inline]
pub(super) fn visit_batch(
    shapes: &Shapes,
    object: Ref,
    from: usize,
    visit: impl FnMut(Ref),
) -> Option<usize> {
    const BATCH: usize = 1024;
    match &shapes[object.shape()] {
        Shape::List { kind, .. } if kind.cell.is_counted() => {
            let list = Some(List::new(object, *kind)).filter(|list| !list.shares_cells())?;
            let end = list.length().min(from + BATCH);
            (from..end).filter_map(|index| list.get(index).object()).for_each(visit);
            (end < list.length()).then_some(end)
        }
        Shape::Class(class) => {
            class.fields.iter().filter_map(|&field| object.field(field).object()).for_each(visit);
            None
        }
        Shape::Text => {
            Text::from(object).base().into_iter().for_each(visit);
            None
        }
        _ => None,
    }
}
