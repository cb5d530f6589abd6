//! Keeps in a register a cell that every turn of an inner loop adds to, as `sums[i] += a[i][j]` does.
//! Through memory, each turn would wait for the store of the one before.
//!
//! The stores stay, so memory is always right, and no way out of the loop has anything to do.

use rustc_hash::FxHashSet;

use super::{expand, ssa};
use crate::ir::{Function, Inst, Op, Order, Reg, Region, Ty};
use crate::opt::analysis::effects::{Effects, Summaries};
use crate::opt::analysis::loops::{self, NaturalLoop};
use crate::opt::emit::Emitter;
use crate::vocab::{Comparison, ListKind, Semantics};

struct Promoted {
    kind: ListKind,
    list: Reg,
    /// Its list's cells, and its index.
    place: [Reg; 2],
    ty: Ty,
}

pub fn promote(function: &mut Function, summaries: &Summaries) -> bool {
    let mut changed = false;
    for looped in loops::hot_inner(function) {
        if let Some(cell) = choose(function, &looped, summaries) {
            keep_in_register(function, &looped, &cell);
            changed = true;
        }
    }
    if changed {
        ssa::construct(function);
    }
    changed
}

fn choose(function: &Function, looped: &NaturalLoop, summaries: &Summaries) -> Option<Promoted> {
    let defined = looped.blocks.iter().flat_map(|&block| function.blocks[block].definitions());
    let varying: FxHashSet<Reg> = defined.collect();
    let usual = || {
        let blocks = looped.blocks.iter().map(|&block| &function.blocks[block]);
        blocks.filter(|block| !block.is_rare).flat_map(|block| &block.insts)
    };
    usual().find_map(|store| {
        let (Op::Store(Region::Cell(kind)), &[cells, index, value]) = (store.op, &store.args[..])
        else {
            return None;
        };
        let (place, ty) = ([cells, index], function.ty(value).float().map_or(Ty::I64, Ty::Float));
        let is_load = |inst: &Inst| {
            inst.op == Op::Load(Region::Cell(kind))
                && inst.args[..] == place
                && function.ty(inst.results[0]).float() == ty.float()
        };
        // The bits of a pointer must keep their own type.
        let is_number = ty != Ty::I64 || !kind.cell.is_counted();
        if !is_number || place.iter().any(|reg| varying.contains(reg)) || !usual().any(is_load) {
            return None;
        }
        let writes =
            |inst: &&Inst| summaries.of(function, inst).overlaps(Effects::of_cells(kind.cell));
        let is_beside =
            |inst: &Inst| inst.op == store.op && inst.args[0] == cells && inst.args[1] != index;
        if usual().any(is_beside)
            || !looped.insts(function).filter(writes).all(|inst| matches!(inst.op, Op::Store(_)))
        {
            return None;
        }
        let pointer = function.insts().find(|inst| inst.results[..] == [cells]);
        let list = expand::list_of(cells, kind.semantics, pointer)?;
        let is_list = kind.semantics == Semantics::Value || function.ty(list) == Ty::Ref;
        is_list.then_some(Promoted { kind, list, place, ty })
    })
}

fn keep_in_register(function: &mut Function, looped: &NaturalLoop, cell: &Promoted) {
    let (before, held) = (looped.add_preheader(function), function.variable(cell.ty));
    let (load, store) = (Op::Load(Region::Cell(cell.kind)), Op::Store(Region::Cell(cell.kind)));
    let mut insts = Vec::new();
    let mut emitter = Emitter::appending(function, &mut insts);
    let safe = emitter.cell_or_nothing(cell.kind, cell.list, cell.place);
    emitter.emit(load, &safe, &[held]);
    function.blocks[before].insts = insts;
    for &block in &looped.blocks {
        let mut insts = Vec::new();
        for inst in std::mem::take(&mut function.blocks[block].insts) {
            let value = inst.results.first().or(inst.args.last()).copied();
            let is_alike = value.is_some_and(|value| function.ty(value).float() == cell.ty.float());
            let is_cell = is_alike && inst.args.starts_with(&cell.place);
            let mut emitter = Emitter::replacing(&inst, function, &mut insts);
            if inst.op == load && is_cell {
                emitter.emit(Op::Move, &[held], &inst.results);
                continue;
            }
            emitter.emit(inst.op, &inst.args, &inst.results);
            if inst.op == store && is_cell {
                emitter.emit(Op::Move, &inst.args[2..], &[held]);
            } else if inst.op == store {
                // Nearly always it was another list, and then nothing waits for this load.
                let is_same =
                    emitter.compare(Comparison::Equal, Order::Signed, inst.args[0], cell.place[0]);
                let again = emitter.compute(load, &safe, cell.ty);
                emitter.emit(Op::Select, &[is_same, again, held], &[held]);
            }
        }
        function.blocks[block].insts = insts;
    }
}
