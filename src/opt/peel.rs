//! Takes checks and loads that give the same each turn out of a loop, by peeling off its first turn.
//!
//! The peeled turn makes them just where the program did, so one that fails does so after the same
//! output. The loop that is left comes after that turn, and value numbering finds them all done.

use rustc_hash::FxHashSet;

use super::dominators::{Dominators, Point};
use super::effects::{Effects, Summaries};
use super::loops::{self, NaturalLoop};
use super::numbering::is_repeatable;
use super::ssa;
use crate::ir::{Function, Op, Reg, Region, Ty};

const LARGEST_LOOP: usize = 200;
/// How much peeling may add to one function.
const BUDGET: usize = 900;

pub fn peel(function: &mut Function, summaries: &Summaries) -> bool {
    let dominators = Dominators::new(function);
    let mut added = 0;
    for looped in loops::find(&dominators).iter().filter(|looped| looped.is_innermost) {
        let size = looped.size(function);
        if size <= LARGEST_LOOP
            && added + size <= BUDGET
            && gains(function, looped, &dominators, summaries)
        {
            let known = function.blocks.len();
            let turn = looped.copy_turn(function, looped.header);
            looped.redirect_entries(function, known, turn[0]);
            added += size;
        }
    }
    if added > 0 {
        ssa::construct(function);
    }
    added > 0
}

/// Whether every turn repeats something that hoisting alone could not move.
fn gains(
    function: &Function,
    looped: &NaturalLoop,
    dominators: &Dominators,
    summaries: &Summaries,
) -> bool {
    let written = looped.effects(function, summaries);
    let definitions = looped.blocks.iter().flat_map(|&block| function.blocks[block].definitions());
    let mut varying: FxHashSet<Reg> = definitions.collect();
    let in_every_turn = |&&block: &&_| {
        looped
            .latches
            .iter()
            .all(|&latch| dominators.dominates(Point::end(block), Point::end(latch)))
    };
    for inst in
        looped.blocks.iter().filter(in_every_turn).flat_map(|&block| &function.blocks[block].insts)
    {
        let ty = inst.results.first().map_or(Ty::I64, |&result| function.ty(result));
        let operands = if let Op::Check(_) = inst.op { &inst.args[..1] } else { &inst.args[..] };
        if is_repeatable(inst.op)
            && !Effects::read_by(inst.op, ty).overlaps(written)
            && operands.iter().all(|arg| !varying.contains(arg))
        {
            if !inst.op.is_speculable() && !matches!(inst.op, Op::Load(Region::Global(_))) {
                return true;
            }
            inst.results.iter().for_each(|result| _ = varying.remove(result));
        }
    }
    false
}
