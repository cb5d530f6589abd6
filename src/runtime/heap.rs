//! The allocator.
//!
//! Small objects come from pages of one size each, through a free list that compiled code pops
//! inline. A free cell keeps a header that says so, which lets the cycle collector and the leak
//! check walk a page with no other bookkeeping.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ptr::{self, NonNull};
use std::rc::Rc;

use super::account::{Account, Cycles};
use super::large::{Contents, LargeObjects};
use super::object::{Header, Plan, Ref};
use super::teardown::{CutShort, Haste, Upkeep};
use super::text_index::TextIndexes;
use super::{Failure, Fallible, Monitor, Shapes};
use crate::vocab::{Cell, ErrorClasses, Semantics, Shape, ShapeId, Tag};

const PAGE: usize = 16 << 10;
const PAGE_LAYOUT: Layout = Layout::new::<[u64; PAGE / 8]>();
const CLASSES: usize = Heap::LARGEST_SMALL / 8 + 1;
/// How many bytes eager collections may walk before they give way to ordinary ones.
const EAGER_WORK: usize = 32 << 20;

/// When cycles are looked for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Collection {
    /// When the heap has doubled.
    #[default]
    OnGrowth,
    /// At every chance, to test the collector, until that has taken a fixed amount of work.
    Eager,
}

#[repr(C)]
struct FreeCell {
    header: Header,
    next: *mut FreeCell,
}

struct Page {
    start: NonNull<u8>,
    cell_size: usize,
}

pub struct Heap<'a> {
    /// By size in words.
    free: [*mut FreeCell; CLASSES],
    pages: Vec<Page>,
    large: LargeObjects,
    pub(super) text_indexes: TextIndexes,
    pub(super) shapes: &'a Shapes,
    /// Long work on the heap polls it.
    pub(super) monitor: Rc<Monitor<'a>>,
    /// For each shape, what freeing it takes.
    pub(super) plans: Box<[Plan]>,
    /// For each shape, its size if it is small and holds no reference, and else zero. Compiled code
    /// frees such an object by itself.
    pub leaf_sizes: Box<[u32]>,
    /// Objects whose last reference is gone, so that freeing a long chain does not recurse.
    pub(super) dying: Vec<Ref>,
    account: Account,
    cycles: Cycles,
    eager_work: usize,
    pub(super) freed: u64,
    pub(super) upkeep: Upkeep,
    pub(super) haste: Haste,
    /// Whether any object has held a Rust value.
    pub(super) has_boxed: bool,
    /// The errors that some handler in the program takes.
    pub(super) caught: ErrorClasses,
}

#[derive(Clone, Copy, Debug)]
pub struct HeapReport {
    pub peak_bytes: usize,
    pub allocations: u64,
    pub leaked_objects: usize,
}

impl<'a> Heap<'a> {
    pub const LARGEST_SMALL: usize = 256;
    /// The free list for small objects of some size begins that many bytes past this, within a heap.
    pub const FREE_LISTS: usize = std::mem::offset_of!(Self, free);
    /// Where a free cell keeps the next.
    pub const NEXT_FREE: i32 = std::mem::offset_of!(FreeCell, next) as i32;
    /// Where, within a heap, the number of objects that have been freed is.
    pub const FREED: usize = std::mem::offset_of!(Self, freed);

    pub fn new(
        shapes: &'a Shapes,
        caught: ErrorClasses,
        limit: usize,
        collection: Collection,
        monitor: Rc<Monitor<'a>>,
    ) -> Self {
        let cycles = if shapes.iter().any(can_close_a_cycle) {
            Cycles::Possible
        } else {
            Cycles::Impossible
        };
        let is_eager = cycles == Cycles::Possible && collection == Collection::Eager;
        Self {
            free: [ptr::null_mut(); CLASSES],
            pages: Vec::new(),
            large: LargeObjects::default(),
            text_indexes: TextIndexes::default(),
            shapes,
            monitor,
            plans: shapes.iter().map(Plan::new).collect(),
            leaf_sizes: shapes.iter().map(|shape| Plan::new(shape).leaf_size()).collect(),
            dying: Vec::new(),
            account: Account::new(limit, cycles),
            cycles,
            eager_work: if is_eager { EAGER_WORK } else { 0 },
            freed: 0,
            upkeep: Upkeep::Counted,
            haste: Haste::default(),
            has_boxed: false,
            caught,
        }
    }

    /// The size that an object of so many bytes takes.
    pub const fn rounded(size: usize) -> usize {
        if size < size_of::<FreeCell>() { size_of::<FreeCell>() } else { size.next_multiple_of(8) }
    }

    /// An object with one reference. It must be filled before the next allocation, which may collect.
    #[inline(always)]
    pub(super) fn allocate(&mut self, shape: ShapeId, size: usize) -> Fallible<Ref> {
        self.allocate_with(shape, size, Contents::Anything)
    }

    #[inline(always)]
    pub(super) fn allocate_with(
        &mut self,
        shape: ShapeId,
        size: usize,
        contents: Contents,
    ) -> Fallible<Ref> {
        let size = Self::rounded(size);
        let is_small = size <= Self::LARGEST_SMALL;
        let object = match is_small.then(|| self.pop(size)).flatten() {
            Some(cell) => cell,
            None => self.allocate_slowly(size, contents)?,
        };
        // SAFETY: the object is fresh, and is so many bytes long.
        unsafe {
            if is_small && contents == Contents::Zeroes {
                object.at::<u8>(0).write_bytes(0, size);
            }
            object.at::<Header>(0).write(Header::new(shape));
        }
        Ok(object)
    }

    #[inline]
    fn pop(&mut self, size: usize) -> Option<Ref> {
        let cell = NonNull::new(self.free[size / 8])?;
        // SAFETY: a free list links only free cells of live pages.
        unsafe {
            self.free[size / 8] = cell.as_ref().next;
            Some(Ref::new(cell.cast()))
        }
    }

    #[inline]
    fn push(&mut self, object: Ref, size: usize) {
        let cell = object.at::<FreeCell>(0);
        // SAFETY: the cell is no longer in use, and no cell is smaller than a `FreeCell`.
        unsafe { cell.write(FreeCell { header: Header::default(), next: self.free[size / 8] }) };
        self.free[size / 8] = cell;
    }

    #[cold]
    fn allocate_slowly(&mut self, size: usize, contents: Contents) -> Fallible<Ref> {
        if self.eager_work > 0 {
            self.eager_work = self.eager_work.saturating_sub(self.account.used().max(PAGE));
            self.collect()?;
        }
        if size > Self::LARGEST_SMALL {
            self.charge(size)?;
            return self.large.add(size, contents).ok_or_else(|| self.refused(size));
        }
        let cell = loop {
            match self.pop(size) {
                Some(cell) => break cell,
                None => self.add_page(size)?,
            }
        };
        if self.eager_work > 0 {
            // With the lists empty the next allocation comes here too; collecting rebuilds them.
            self.free.fill(ptr::null_mut());
        }
        Ok(cell)
    }

    fn add_page(&mut self, cell_size: usize) -> Fallible<()> {
        self.charge(PAGE)?;
        // SAFETY: a page is not empty.
        let start = NonNull::new(unsafe { System.alloc(PAGE_LAYOUT) });
        let page = Page { start: start.ok_or_else(|| self.refused(PAGE))?, cell_size };
        page.cells().rev().for_each(|cell| self.push(cell, cell_size));
        self.pages.push(page);
        Ok(())
    }

    #[inline]
    pub(super) fn deallocate(&mut self, object: Ref, size: usize) {
        let size = Self::rounded(size);
        self.freed += 1;
        if size <= Self::LARGEST_SMALL {
            self.push(object, size);
        } else {
            // SAFETY: the caller vouches for the object and its size, which is a large one.
            unsafe { self.deallocate_large(object, size) };
        }
    }

    /// # Safety
    /// The object is a large one of this rounded size, and nothing refers to it.
    #[inline(never)]
    unsafe fn deallocate_large(&mut self, object: Ref, size: usize) {
        self.refund(size);
        self.forget_index(object);
        // SAFETY: the caller vouches for the object.
        unsafe { self.large.remove(object) };
    }

    /// Makes a large object larger. It may move.
    ///
    /// # Safety
    /// The object is a large one of the rounded size `old`, and only the result is used afterwards.
    pub(super) unsafe fn enlarge(&mut self, object: Ref, old: usize, new: usize) -> Fallible<Ref> {
        self.charge(new - old)?;
        self.forget_index(object);
        // SAFETY: the caller vouches for the object.
        unsafe { self.large.resize(object, new) }.ok_or_else(|| self.refused(new - old))
    }

    /// # Safety
    /// Nothing in the page is used again.
    unsafe fn give_back(&mut self, page: &Page) {
        self.refund(PAGE);
        // SAFETY: `add_page` made it with this layout.
        unsafe { System.dealloc(page.start.as_ptr(), PAGE_LAYOUT) };
    }

    fn refused(&mut self, size: usize) -> Box<Failure> {
        self.refund(size);
        Failure::system_exhausted()
    }

    pub(super) fn used(&self) -> usize {
        self.account.used()
    }

    /// The bytes in pages of small objects, whether in use or free.
    pub(super) fn paged(&self) -> usize {
        self.pages.len() * PAGE
    }

    /// How many more bytes the limit allows.
    pub(super) fn headroom(&self) -> usize {
        self.account.headroom()
    }

    /// Fails unless so many more bytes can be had. It may collect.
    #[inline]
    pub(super) fn afford(&mut self, size: usize) -> Fallible<()> {
        if self.account.allows(size) { Ok(()) } else { self.make_room(size) }
    }

    #[cold]
    fn make_room(&mut self, size: usize) -> Fallible<()> {
        self.poll_unless_caught()?;
        self.large.trim();
        if self.haste.is_over_at(self.used()) {
            let _ = self.catch_up();
        }
        if self.account.wants_collection(size) {
            self.collect()?;
            self.account.note_collection(size);
        }
        // A collection that gave way to a stop might have made the room.
        self.account.review(size).or_else(|full| self.monitor.poll().and(Err(full)))
    }

    /// Counts memory against the limit, before it is asked for. It may collect.
    #[inline]
    pub(super) fn charge(&mut self, size: usize) -> Fallible<()> {
        self.afford(size).map(|()| self.account.add(size))
    }

    #[inline]
    pub(super) fn refund(&mut self, size: usize) {
        self.account.remove(size);
    }

    /// Frees the own memory of each object that is not to be kept. `keep` sees each object once.
    /// Only a stop that dooms the heap cuts it short.
    pub(super) fn retain_objects(&mut self, keep: impl Fn(Ref) -> bool) -> Result<(), CutShort> {
        let large: Vec<_> = self.large.iter().filter(|&object| !keep(object)).collect();
        for page in 0..self.pages.len() {
            if self.is_doomed() {
                return Err(CutShort);
            }
            let garbage = self.pages[page].cells().filter(|&cell| !cell.is_free() && !keep(cell));
            garbage.for_each(|object| self.free_shell(object));
        }
        large.into_iter().for_each(|object| self.free_shell(object));
        Ok(())
    }

    /// Every live object.
    pub(super) fn objects(&self) -> impl Iterator<Item = Ref> {
        let small = self.pages.iter().flat_map(Page::cells).filter(|cell| !cell.is_free());
        small.chain(self.large.iter())
    }

    /// Frees cycles, gives empty pages back, and rebuilds the free lists in address order.
    fn collect(&mut self) -> Fallible<()> {
        let freed = self.catch_up().and_then(|()| match self.cycles {
            Cycles::Possible => self.free_cycles(),
            Cycles::Impossible => Ok(()),
        });
        if freed.is_err() || self.upkeep == Upkeep::Abandoned {
            return self.poll_unless_caught();
        }
        self.free.fill(ptr::null_mut());
        let mut pages = std::mem::take(&mut self.pages);
        pages.retain(|page| {
            let empty = page.cells().all(Ref::is_free);
            if empty {
                // SAFETY: nothing in the page is live or on a list.
                unsafe { self.give_back(page) };
            } else {
                let free = page.cells().rev().filter(|cell| cell.is_free());
                free.for_each(|cell| self.push(cell, page.cell_size));
            }
            !empty
        });
        self.pages = pages;
        Ok(())
    }

    /// Ends the heap's life. Every reference from outside it should have been released.
    pub(super) fn finish(mut self) -> HeapReport {
        let is_hasty = self.haste.is_on();
        if is_hasty || self.objects().next().is_some() && self.free_cycles().is_err() {
            self.abandon();
        }
        let leaked_objects = match self.upkeep {
            Upkeep::Counted => self.objects().count(),
            Upkeep::Abandoned => 0,
        };
        let allocations = self.freed + leaked_objects as u64;
        if self.upkeep == Upkeep::Abandoned && self.has_boxed {
            let _ = self.retain_objects(|object| !object.is_boxed());
        }
        for page in std::mem::take(&mut self.pages) {
            // SAFETY: the run is over.
            unsafe { self.give_back(&page) };
        }
        HeapReport { peak_bytes: self.account.peak(), allocations, leaked_objects }
    }
}

impl Page {
    fn cells(&self) -> impl DoubleEndedIterator<Item = Ref> + use<> {
        let Self { start, cell_size } = *self;
        // SAFETY: each cell lies within the page. `add_page` writes its header before anything reads it.
        (0..PAGE / cell_size).map(move |i| unsafe { Ref::new(start.add(i * cell_size).cast()) })
    }
}

/// Values are trees, so only a shape with reference semantics can lead back to itself.
fn can_close_a_cycle(shape: &Shape) -> bool {
    let links = |cell| matches!(cell, Cell::Any | Cell::Plain(Tag::List | Tag::Object));
    match shape {
        Shape::List { kind, .. } => kind.semantics == Semantics::Reference && links(kind.cell),
        Shape::Class(class) => {
            class.semantics == Semantics::Reference && class.fields.iter().any(|f| links(f.1))
        }
        _ => false,
    }
}
