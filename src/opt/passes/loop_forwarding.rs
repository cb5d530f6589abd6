//! Store-to-load forwarding across turns of a loop: keeps in a register what one turn stores and the
//! next loads again, as in `a[i] = a[i - 1] + x`. Through memory, each turn would wait for the store
//! of the one before.

use rustc_hash::FxHashMap;

use super::{expand, ssa};
use crate::ir::{BlockId, Function, Inst, Op, Reg, Region, Ty, WordOp};
use crate::opt::analysis::effects::{Effects, Summaries};
use crate::opt::analysis::loops::{self, NaturalLoop};
use crate::opt::emit::{Emitter, rewrite};
use crate::vocab::{Arithmetic, ListKind};

/// Each costs a register for the whole loop.
const MOST_PER_LOOP: usize = 2;

/// A cell whose index is a parameter of the loop's header plus a constant.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Place {
    kind: ListKind,
    cells: Reg,
    induction: Reg,
    offset: i64,
}

/// A load that can be served from the turn before.
struct Carried {
    place: Place,
    list: Reg,
    ty: Ty,
    /// The results of the loads of `place`.
    loads: Vec<Reg>,
    /// Each load or store of the cell that `place` will be in the next turn: where, and its value.
    sources: Vec<(BlockId, usize, Reg)>,
}

pub fn forward(function: &mut Function, summaries: &Summaries) -> bool {
    let loops = loops::hot_inner(function);
    let definitions = function.insts().filter_map(|inst| Some((*inst.results.first()?, inst)));
    let search = Search { function, summaries, definitions: definitions.collect() };
    let found: Vec<_> = loops.iter().map(|looped| search.carried(looped)).collect();
    let mut replaced = FxHashMap::default();
    for (looped, carried) in loops.iter().zip(found).filter(|(_, carried)| !carried.is_empty()) {
        keep_in_registers(function, looped, &carried, &mut replaced);
    }
    if replaced.is_empty() {
        return false;
    }
    rewrite(function, |emitter, inst| {
        let held = inst.results.first().and_then(|result| replaced.get(result));
        held.inspect(|&&held| emitter.emit(Op::Move, &[held], &inst.results)).is_some()
    });
    ssa::construct(function);
    true
}

struct Search<'s> {
    function: &'s Function,
    summaries: &'s Summaries,
    definitions: FxHashMap<Reg, &'s Inst>,
}

impl Search<'_> {
    fn carried(&self, looped: &NaturalLoop) -> Vec<Carried> {
        let mut places = Vec::new();
        for store in looped.insts(self.function).filter(|inst| matches!(inst.op, Op::Store(_))) {
            places.extend(self.place(store).filter(|place| !places.contains(place)));
        }
        places
            .into_iter()
            .filter_map(|next| self.serving(looped, next))
            .take(MOST_PER_LOOP)
            .collect()
    }

    /// A value as another plus a constant.
    fn split(&self, value: Reg) -> (Reg, i64) {
        let step = self.definitions.get(&value).and_then(|inst| match inst.op {
            Op::Narrow(..) => Some((inst.args[0], 0)),
            Op::Word(WordOp::Add) | Op::Int(Arithmetic::Add, _) => {
                Some((inst.args[0], self.function.known(inst.args[1])?))
            }
            _ => None,
        });
        step.map_or((value, 0), |(inner, added)| {
            let (root, offset) = self.split(inner);
            (root, offset.wrapping_add(added))
        })
    }

    fn place(&self, inst: &Inst) -> Option<Place> {
        let (Op::Load(Region::Cell(kind)) | Op::Store(Region::Cell(kind))) = inst.op else {
            return None;
        };
        let (induction, offset) = self.split(inst.args[1]);
        (!kind.cell.is_counted()).then_some(Place { kind, cells: inst.args[0], induction, offset })
    }

    /// The constant that every turn adds to a parameter of the header.
    fn step(&self, looped: &NaturalLoop, induction: Reg) -> Option<i64> {
        let blocks = &self.function.blocks;
        let position = blocks[looped.header].params.iter().position(|&param| param == induction)?;
        let edges = looped.latches.iter().flat_map(|&latch| blocks[latch].edges());
        let mut nexts = edges
            .filter(|edge| edge.block == looped.header)
            .map(|edge| self.split(edge.args[position]));
        let (root, step) = nexts.next()?;
        (root == induction && step != 0 && nexts.all(|other| other == (root, step))).then_some(step)
    }

    /// The loads that this cell can serve in the next turn, if its value is known as each turn ends.
    fn serving(&self, looped: &NaturalLoop, next: Place) -> Option<Carried> {
        let (function, step) = (self.function, self.step(looped, next.induction)?);
        let place = Place { offset: next.offset.wrapping_sub(step), ..next };
        let definition = self.definitions.get(&place.cells).copied();
        let list = expand::list_of(place.cells, place.kind.semantics, definition)?;
        let mut defined =
            looped.blocks.iter().flat_map(|&block| function.blocks[block].definitions());
        if function.ty(list) != Ty::Ref || defined.any(|reg| reg == place.cells) {
            return None;
        }
        let is_load =
            |inst: &&Inst| matches!(inst.op, Op::Load(_)) && self.place(inst) == Some(place);
        // A float may be loaded as bits too, to be tested for null. The arithmetic is what waits.
        let loaded =
            looped.insts(function).filter(is_load).map(|load| function.ty(load.results[0]));
        let ty = loaded.max_by_key(|ty| ty.float().is_some())?;
        let mut carried = Carried { place, list, ty, loads: Vec::new(), sources: Vec::new() };

        // On entry to each block: whether `place` is as the turn found it, and whether `next` is known.
        let mut states = FxHashMap::from_iter([(looped.header, (true, false))]);
        for &id in &looped.blocks {
            let (block, (mut is_intact, mut is_known)) = (&function.blocks[id], states[&id]);
            for (index, inst) in block.insts.iter().enumerate() {
                let at = self.place(inst);
                if self.summaries.of(function, inst).overlaps(Effects::of_cells(place.kind.cell)) {
                    let misses = |cell: Place| {
                        at.is_some_and(|at| at != cell && at == Place { offset: at.offset, ..cell })
                    };
                    (is_intact, is_known) = (is_intact && misses(place), is_known && misses(next));
                }
                let value = at.and(inst.results.first().or(inst.args.last()));
                let Some(&value) = value.filter(|&&value| function.ty(value).float() == ty.float())
                else {
                    continue;
                };
                if at == Some(next) {
                    carried.sources.push((id, index, value));
                    is_known = true;
                } else if at == Some(place) && is_intact {
                    carried.loads.push(value);
                }
            }
            let usual = block.exit.edges().iter().map(|edge| (edge, (is_intact, is_known)));
            for (edge, state) in usual.chain(block.error_edges().map(|edge| (edge, (false, false))))
            {
                if edge.block == looped.header && !state.1 {
                    return None;
                }
                let met = states.entry(edge.block).or_insert(state);
                *met = (met.0 && state.0, met.1 && state.1);
            }
        }
        (!carried.loads.is_empty()).then_some(carried)
    }
}

/// Gives each cell a variable, and notes which loads are to read that instead.
fn keep_in_registers(
    function: &mut Function,
    looped: &NaturalLoop,
    all: &[Carried],
    replaced: &mut FxHashMap<Reg, Reg>,
) {
    let before = looped.add_preheader(function);
    let (mut first_loads, mut moves) = (Vec::new(), Vec::new());
    for carried in all {
        let (held, found) = (function.variable(carried.ty), function.temporary(carried.ty));
        let mut params =
            function.blocks[looped.header].params.iter().zip(&function.blocks[before].params);
        let (_, &start) =
            params.find(|(param, _)| **param == carried.place.induction).expect("it has a step");
        load_first(&mut Emitter::appending(function, &mut first_loads), carried, start, held);
        moves.push((looped.header, 0, held, found));
        moves.extend(
            carried.sources.iter().map(|&(block, index, value)| (block, index + 1, value, held)),
        );
        replaced.extend(carried.loads.iter().map(|&load| (load, found)));
    }
    function.blocks[before].insts = first_loads;
    moves.sort_unstable();
    for (block, index, from, to) in moves.into_iter().rev() {
        let inst = Inst::new(Op::Move, &[from], &[to], function.entry_site);
        function.blocks[block].insts.insert(index, inst);
    }
}

/// The first turn may never load the cell, so it need not exist. Then any value will do.
fn load_first(emitter: &mut Emitter<'_>, carried: &Carried, start: Reg, into: Reg) {
    let Place { kind, cells, offset, .. } = carried.place;
    let offset = emitter.int(offset);
    let index = emitter.word(WordOp::Add, start, offset);
    let place = emitter.cell_or_nothing(kind, carried.list, [cells, index]);
    emitter.emit(Op::Load(Region::Cell(kind)), &place, &[into]);
}
