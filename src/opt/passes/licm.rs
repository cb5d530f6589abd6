//! Loop-invariant code motion (LICM). It moves what is safe to do early: arithmetic, globals, and the
//! length and cells pointer of a list, even from a branch that may never be taken.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use crate::ir::{BlockId, FloatOp, Function, Inst, Op, Reg, Region, Ty};
use crate::opt::analysis::dominators::{Dominators, Point};
use crate::opt::analysis::effects::{Effects, Summaries};
use crate::opt::analysis::loops::{self, NaturalLoop};
use crate::opt::emit::Emitter;

pub fn hoist(function: &mut Function, summaries: &Summaries) -> bool {
    let (mut loops, mut changed) = (loops::to_tune(function), false);
    while !loops.is_empty() {
        let looped = loops.remove(0);
        let insts = take_invariants(function, &looped, summaries);
        if insts.is_empty() {
            continue;
        }
        let before = looped.add_preheader(function);
        function.blocks[before].insts = insts;
        for outer in &mut loops {
            outer
                .blocks
                .iter()
                .position(|&block| block == looped.header)
                .inspect(|&at| outer.blocks.insert(at, before));
        }
        changed = true;
    }
    changed
}

fn take_invariants(
    function: &mut Function,
    looped: &NaturalLoop,
    summaries: &Summaries,
) -> Vec<Inst> {
    let (written, warm) = (looped.effects(function, summaries), function.warm_blocks());
    let definitions = looped.blocks.iter().flat_map(|&block| function.blocks[block].definitions());
    let mut varying: FxHashSet<Reg> = definitions.collect();
    let (mut hoisted, dominators) = (Vec::new(), OnceCell::new());
    // Asked before any instruction is taken out, since error edges are part of the graph.
    let has_math = |block: BlockId| function.blocks[block].insts.iter().any(is_slow);
    let runs_in_every_turn = |block: BlockId| {
        let dominators = dominators.get_or_init(|| Dominators::new(function));
        looped
            .latches
            .iter()
            .all(|&latch| dominators.dominates(Point::start(block), Point::start(latch)))
    };
    let certain: Vec<_> = looped
        .blocks
        .iter()
        .copied()
        .filter(|&block| has_math(block) && runs_in_every_turn(block))
        .collect();
    for &block in looped.blocks.iter().filter(|&&block| warm[block]) {
        for mut inst in std::mem::take(&mut function.blocks[block].insts) {
            if !is_safe_early(function, &inst)
                || is_slow(&inst) && !certain.contains(&block)
                || inst.args.iter().any(|arg| varying.contains(arg))
                || Effects::read_by(inst.op, function.ty(inst.results[0])).overlaps(written)
            {
                function.blocks[block].insts.push(inst);
                continue;
            }
            if let (Op::Load(_), &[list]) = (inst.op, &inst.args[..]) {
                // The test for null stays behind, where it was.
                inst.args[0] = Emitter::replacing(&inst, function, &mut hoisted).or_nothing(list);
            }
            varying.remove(&inst.results[0]);
            hoisted.push(inst);
        }
    }
    hoisted
}

/// Whether it is too slow to do in vain.
fn is_slow(inst: &Inst) -> bool {
    matches!(inst.op, Op::Float(FloatOp::Math(_)))
}

fn is_safe_early(function: &Function, inst: &Inst) -> bool {
    match inst.op {
        Op::Load(Region::Global(_)) => true,
        // The bits of a dynamic value may be no pointer at all until its tag has been checked.
        Op::Load(Region::Length(_) | Region::CellsPointer(_)) => {
            function.ty(inst.args[0]) == Ty::Ref
        }
        // A comparison is free beside its branch, but would hold a register if it were moved.
        Op::Compare(..) => false,
        op => op.is_speculable(),
    }
}
