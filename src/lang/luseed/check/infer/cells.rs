//! The store of types, and the queue of what must be worked out again when one grows.
//!
//! Types only grow, and each can do so only a few times, so the work is about linear in the size
//! of the program.

use std::collections::VecDeque;

use index_vec::IndexVec;
use smallvec::SmallVec;

use super::Node;
use super::types::{ListId, Type};
use crate::lang::luseed::ast::TypeName;

index_vec::define_index_type! { pub struct CellId = u32; }

/// Where the expression that a cell is the type of stands in the work to be done.
#[derive(Clone, Copy, Default)]
struct Standing {
    is_queued: bool,
    /// It has so many operands that it waits until nothing else does, to read them all fewer times.
    is_patient: bool,
}

/// A union-find set of lists.
struct Family {
    parent: ListId,
    size: u32,
    element: CellId,
    /// A bit for the [`label`] of each sort of list in it.
    labels: u16,
}

/// The number by which a running list says what it holds.
pub(in crate::lang::luseed::check) fn label(holds: Option<TypeName>) -> u8 {
    holds.map_or(0, |ty| ty as u8 + 1)
}

#[derive(Default)]
pub(super) struct Cells {
    /// The type of each variable, field, expression and list element.
    types: IndexVec<CellId, Type>,
    /// The expressions that have read each since it last grew.
    readers: IndexVec<CellId, SmallVec<[Node; 2]>>,
    standings: IndexVec<CellId, Standing>,
    families: IndexVec<ListId, Family>,
    queue: VecDeque<Node>,
    patient: VecDeque<Node>,
}

impl Cells {
    pub fn with_capacity(cells: usize) -> Self {
        Self {
            types: IndexVec::with_capacity(cells),
            readers: IndexVec::with_capacity(cells),
            queue: VecDeque::with_capacity(cells),
            ..Self::default()
        }
    }

    /// Keeps only the types, which have settled.
    pub fn finish(&mut self) {
        let (mut types, families) =
            (std::mem::take(&mut self.types), std::mem::take(&mut self.families));
        types.shrink_to_fit();
        *self = Self { types, families, ..Self::default() };
    }

    pub fn next(&self) -> CellId {
        self.types.next_idx()
    }

    pub fn add(&mut self, ty: Type) -> CellId {
        self.readers.push(SmallVec::new());
        self.standings.push(Standing::default());
        self.types.push(ty)
    }

    pub fn get(&self, cell: CellId) -> &Type {
        &self.types[cell]
    }

    /// Has `reader` queued when the cell next grows.
    pub fn watch(&mut self, cell: CellId, reader: Node) {
        let readers = &mut self.readers[cell];
        if readers.last() != Some(&reader) {
            readers.push(reader);
        }
    }

    /// The type so far, which is then watched.
    pub fn read(&mut self, cell: CellId, reader: Node) -> Type {
        self.watch(cell, reader);
        self.get(cell).clone()
    }

    pub fn enqueue(&mut self, node: Node) {
        let standing = &mut self.standings[node.cell];
        if !std::mem::replace(&mut standing.is_queued, true) {
            if standing.is_patient { &mut self.patient } else { &mut self.queue }.push_back(node);
        }
    }

    pub fn make_patient(&mut self, cell: CellId) {
        self.standings[cell].is_patient = true;
    }

    pub fn dequeue(&mut self) -> Option<Node> {
        let node = self.queue.pop_front().or_else(|| self.patient.pop_front())?;
        self.standings[node.cell].is_queued = false;
        Some(node)
    }

    fn wake(&mut self, cell: CellId) {
        std::mem::take(&mut self.readers[cell]).into_iter().for_each(|reader| self.enqueue(reader));
    }

    /// Makes the cell allow for `ty` too. Two lists that meet in it become one family, and so do
    /// their elements, to any depth.
    pub fn widen(&mut self, cell: CellId, ty: &Type) {
        let mut met = Vec::from_iter(self.join(cell, ty));
        while let Some((one, other)) = met.pop() {
            met.extend(self.merge(one, other));
        }
    }

    fn join(&mut self, cell: CellId, ty: &Type) -> Option<(ListId, ListId)> {
        let held = &mut self.types[cell];
        let before = (held.kinds, held.certainty);
        let met = held.list.zip(ty.list).filter(|(one, other)| one != other);
        held.kinds = held.kinds.union(ty.kinds);
        held.certainty = held.certainty.max(ty.certainty);
        held.list = held.list.or(ty.list);
        if held.classes.include(&ty.classes) || before != (held.kinds, held.certainty) {
            self.wake(cell);
        }
        met
    }

    fn merge(&mut self, one: ListId, other: ListId) -> Option<(ListId, ListId)> {
        let mut roots = [self.root(one), self.root(other)];
        roots.sort_by_key(|&root| self.families[root].size);
        let [smaller, larger] = roots;
        if smaller == larger {
            return None;
        }
        let Family { size, element, labels, .. } = self.families[smaller];
        self.families[smaller].parent = larger;
        self.families[larger].size += size;
        self.add_labels(larger, labels);
        self.wake(element);
        self.join(self.families[larger].element, &self.get(element).clone())
    }

    pub fn new_family(&mut self) -> ListId {
        let (parent, element) = (self.families.next_idx(), self.add(Type::never()));
        self.families.push(Family { parent, size: 1, element, labels: 0 })
    }

    /// The path is short, because the smaller family always joins the larger.
    pub fn root(&self, mut list: ListId) -> ListId {
        while self.families[list].parent != list {
            list = self.families[list].parent;
        }
        list
    }

    /// The readers of this cell are also woken when the family gains a label.
    pub fn element(&self, list: ListId) -> CellId {
        self.families[self.root(list)].element
    }

    /// Notes that the family has a list which holds only this type, or anything.
    pub fn add_sort(&mut self, list: ListId, holds: Option<TypeName>) {
        self.add_labels(self.root(list), 1 << label(holds));
    }

    fn add_labels(&mut self, root: ListId, labels: u16) {
        let family = &mut self.families[root];
        if labels & !family.labels != 0 {
            family.labels |= labels;
            self.wake(self.families[root].element);
        }
    }

    pub fn sorts(&self, list: ListId) -> impl Iterator<Item = Option<TypeName>> + use<> {
        let labels = self.families[self.root(list)].labels;
        TypeName::ALL
            .map(Some)
            .into_iter()
            .chain([None])
            .filter(move |&holds| labels & 1 << label(holds) != 0)
    }
}
