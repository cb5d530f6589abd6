//! Block layout: makes the edge that stays in a loop a branch's second, which is the one that is laid
//! out next.

use crate::ir::{Exit, Function};
use crate::opt::analysis::loops;
use crate::opt::emit::Emitter;
use crate::vocab::Comparison;

pub fn orient(function: &mut Function) -> bool {
    let mut changed = false;
    for looped in loops::to_tune(function) {
        for &id in &looped.blocks {
            let Exit::Branch(condition, [then, other]) = function.blocks[id].exit.clone() else {
                continue;
            };
            if !looped.blocks.contains(&then.block) || looped.blocks.contains(&other.block) {
                continue;
            }
            let mut insts = std::mem::take(&mut function.blocks[id].insts);
            let leaves = Emitter::appending(function, &mut insts).compare_with(
                Comparison::Equal,
                condition,
                0,
            );
            function.blocks[id].insts = insts;
            function.blocks[id].exit = Exit::Branch(leaves, [other, then]);
            changed = true;
        }
    }
    changed
}
