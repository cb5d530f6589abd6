//! The cells that a kernel loads and stores, and the guards on their bounds and their overlap.
//!
//! A kernel loads from turns that the loop may never reach, and from branches that it may not take.
//! So it rests on no check of the loop's, and guards all its bounds itself.

use index_vec::IndexVec;

use super::Obstacle;
use super::body::{Linear, Predicate};
use super::lanes::Lanes;
use crate::ir::kernel::{LANES, Lane, Node, NodeId, Stream, StreamId};
use crate::ir::{Op, Order, Reg, Region, Ty, WordOp};
use crate::opt::passes::expand::LENGTH;
use crate::opt::passes::guards::Guards;
use crate::vocab::{Cell, Comparison, ListKind, Semantics, Tag, Width};

pub const SCATTERED: Obstacle = "an index does not move one cell at a time with the counter";

#[derive(Default)]
pub struct Memory {
    accesses: IndexVec<StreamId, Access>,
    /// The cells that are loaded once, before the kernel: their region, their list's cells and index.
    fixed: Vec<(Region, Reg, Reg)>,
    /// Counts loads and stores, in the order of a turn.
    clock: usize,
}

struct Access {
    stream: Stream,
    cells: Reg,
    index: Linear,
    /// The sum of the index's terms.
    root: Reg,
    /// What the turn has stored so far, and when it first did.
    stored: Option<(NodeId, usize)>,
    last_load: usize,
}

fn kind_of(region: Region) -> ListKind {
    match region {
        Region::Cell(kind) => kind,
        _ => ListKind { cell: Cell::Any, semantics: Semantics::Reference },
    }
}

/// The type of lane in which a region is loaded and stored.
pub fn lane_of(region: Region) -> Lane {
    match kind_of(region).cell {
        _ if region == Region::Tag => Lane::I8,
        Cell::Any | Cell::Plain(Tag::F64) | Cell::Optional(Tag::F64) => Lane::F64,
        cell => match cell.width() {
            Width::Byte => Lane::I8,
            Width::Half => Lane::I32,
            Width::Word => Lane::I64,
        },
    }
}

/// The length of the list that has these cells.
fn length(guards: &mut Guards<'_>, region: Region, cells: Reg) -> Result<Reg, Obstacle> {
    let kind = kind_of(region);
    // The bits of a dynamic value may be no pointer at all until its tag has been tested.
    let is_list = |&list: &Reg| kind.semantics == Semantics::Value || guards.ty(list) == Ty::Ref;
    let list = guards.list_of(cells, kind.semantics).filter(is_list);
    let list = list.ok_or("which list it works on is not known beforehand")?;
    guards.require_with(Comparison::NotEqual, list, 0);
    Ok(guards.compute(Op::Load(Region::Length(kind)), &[list], LENGTH))
}

impl Memory {
    pub fn stream(
        &mut self,
        lanes: &mut Lanes<'_, '_>,
        region: Region,
        cells: Reg,
        index: Linear,
    ) -> StreamId {
        self.clock += 1;
        let is_same =
            |it: &Access| (it.stream.region, it.cells, &it.index) == (region, cells, &index);
        self.accesses.position(is_same).unwrap_or_else(|| {
            let alike = self.accesses.iter().find(|it| it.index.terms == index.terms);
            let root = alike.map_or_else(|| index.root(lanes.guards), |it| it.root);
            let stream = Stream {
                region,
                cells: lanes.argument(cells),
                index: lanes.argument(root),
                offset: index.offset,
            };
            self.accesses.push(Access { stream, cells, index, root, stored: None, last_load: 0 })
        })
    }

    pub fn load(&mut self, lanes: &mut Lanes<'_, '_>, id: StreamId) -> NodeId {
        let access = &mut self.accesses[id];
        access.last_load = self.clock;
        access
            .stored
            .map_or_else(|| lanes.add(Node::Load(id), lane_of(access.stream.region)), |it| it.0)
    }

    pub fn store(
        &mut self,
        lanes: &mut Lanes<'_, '_>,
        id: StreamId,
        mut value: NodeId,
        when: Predicate,
    ) -> Result<(), Obstacle> {
        if let Some(mask) = when {
            if lanes.lane(value) == Lane::I8 {
                return Err("it stores a truth value, or a value of any kind, in only some turns");
            }
            let old = self.load(lanes, id);
            value = lanes.select(mask, value, old);
        }
        let stored = &mut self.accesses[id].stored;
        *stored = Some((value, stored.map_or(self.clock, |first| first.1)));
        Ok(())
    }

    /// Loads, before the kernel, a cell that is the same in every turn.
    pub fn load_fixed(
        &mut self,
        guards: &mut Guards<'_>,
        region: Region,
        [cells, index]: [Reg; 2],
        ty: Ty,
    ) -> Result<Reg, Obstacle> {
        let length = length(guards, region, cells)?;
        guards.require_that(Op::Compare(Comparison::Less, Order::Unsigned), index, length);
        self.fixed.push((region, cells, index));
        Ok(guards.compute(Op::Load(region), &[cells, index], ty))
    }

    /// Adds the guards, and gives how many of so many turns are then safe.
    pub fn guard(
        &self,
        lanes: &mut Lanes<'_, '_>,
        mut turns: Reg,
        step: i64,
    ) -> Result<Reg, Obstacle> {
        if self.accesses.is_empty() {
            return Err(SCATTERED);
        }
        let guards = &mut *lanes.guards;
        for (id, access) in self.accesses.iter_enumerated() {
            turns = self.guard_bounds(guards, id, turns, step)?;
            let Some((_, first_store)) = access.stored else { continue };
            for (other_id, other) in self.accesses.iter_enumerated() {
                // How far ahead the other may be and still touch, too early, what a group stores.
                let farthest = match other.stored {
                    _ if other.stream.region != access.stream.region => continue,
                    Some(_) if other_id <= id => continue,
                    Some(_) => LANES - 1,
                    None if other.last_load > first_store => 0,
                    None => -1,
                };
                access.guard_overlap(guards, other, farthest, step)?;
            }
            for &(_, cells, index) in self.fixed.iter().filter(|it| it.0 == access.stream.region) {
                let ahead = access.lead_of(guards, index, 0, step);
                let is_reached = guards.compute(
                    Op::Compare(Comparison::Less, Order::Unsigned),
                    &[ahead, turns],
                    Ty::Bool,
                );
                let until = guards.compute(Op::Select, &[is_reached, ahead, turns], Ty::I64);
                let is_same = guards.compute(
                    Op::Compare(Comparison::Equal, Order::Signed),
                    &[cells, access.cells],
                    Ty::Bool,
                );
                turns = guards.compute(Op::Select, &[is_same, until, turns], Ty::I64);
            }
        }
        Ok(turns)
    }

    /// The first of the streams that differ only in their offsets guards them all.
    fn guard_bounds(
        &self,
        guards: &mut Guards<'_>,
        id: StreamId,
        turns: Reg,
        step: i64,
    ) -> Result<Reg, Obstacle> {
        let Access { stream, cells, root, .. } = self.accesses[id];
        let is_alike = |it: &Access| (it.cells, it.root) == (cells, root);
        if self.accesses.position(is_alike) != Some(id) {
            return Ok(turns);
        }
        let offsets = self.accesses.iter().filter(|it| is_alike(it)).map(|it| it.stream.offset);
        let (lowest, highest) =
            offsets.fold((i64::MAX, i64::MIN), |(low, high), it| (low.min(it), high.max(it)));
        let length = length(guards, stream.region, cells)?;
        let highest = guards.word_with(WordOp::Add, root, highest);
        let room = if step > 0 {
            guards.require_with(Comparison::GreaterOrEqual, root, -lowest);
            guards.word(WordOp::Subtract, length, highest)
        } else {
            guards.require_that(Op::Compare(Comparison::Less, Order::Signed), highest, length);
            guards.word_with(WordOp::Add, root, lowest + 1)
        };
        Ok(guards.word(WordOp::Min, turns, room))
    }

    pub fn finish(self) -> (IndexVec<StreamId, Stream>, Vec<(StreamId, NodeId)>) {
        let stores =
            self.accesses.iter_enumerated().filter_map(|(id, it)| Some((id, it.stored?.0)));
        (self.accesses.iter().map(|access| access.stream).collect(), stores.collect())
    }
}

impl Access {
    /// How many turns it takes this stream to reach `index + offset`.
    fn lead_of(&self, guards: &mut Guards<'_>, index: Reg, offset: i64, step: i64) -> Reg {
        let [ahead, behind] = if step > 0 { [index, self.root] } else { [self.root, index] };
        let distance = if ahead == behind {
            guards.int(0)
        } else {
            guards.word(WordOp::Subtract, ahead, behind)
        };
        guards.word_with(WordOp::Add, distance, step * (offset - self.stream.offset))
    }

    /// Requires another stream to be in another list, a whole group behind, or past `farthest` ahead.
    fn guard_overlap(
        &self,
        guards: &mut Guards<'_>,
        other: &Self,
        farthest: i64,
        step: i64,
    ) -> Result<(), Obstacle> {
        let differs = Op::Compare(Comparison::NotEqual, Order::Signed);
        if other.root == self.root {
            if (1 - LANES..=farthest).contains(&(step * (other.stream.offset - self.stream.offset)))
            {
                if other.cells == self.cells {
                    return Err("each turn needs a cell that a turn just before it stored");
                }
                guards.require_that(differs, other.cells, self.cells);
            }
            return Ok(());
        }
        let lead = self.lead_of(guards, other.root, other.stream.offset, step);
        let past =
            [guards.word_with(WordOp::Add, lead, LANES - 1), guards.int(farthest + LANES - 1)];
        let is_apart =
            guards.compute(Op::Compare(Comparison::Greater, Order::Unsigned), &past, Ty::Bool);
        let is_other = guards.compute(differs, &[other.cells, self.cells], Ty::Bool);
        let either = guards.compute(Op::Word(WordOp::Or), &[is_apart, is_other], Ty::Bool);
        guards.require(either);
        Ok(())
    }
}
