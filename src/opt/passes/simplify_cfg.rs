//! Simplifies the control-flow graph after each pass: no unreachable blocks, no parameters that always
//! receive the same value, no jumps to jumps, no blocks that could be one, and no unused results.

use index_vec::{IndexVec, index_vec};

use super::dead_code;
use super::ssa::Aliases;
use crate::ir::{Block, BlockId, Edge, Exit, Function, Reg};

pub fn simplify(function: &mut Function) {
    loop {
        drop_unreachable(function);
        remove_trivial_params(function);
        dead_code::remove(function);
        if !(thread_jumps(function) | merge_blocks(function)) {
            return;
        }
    }
}

/// Also numbers the blocks in reverse postorder.
pub fn drop_unreachable(function: &mut Function) {
    let order = function.reverse_postorder();
    let mut numbers = index_vec![BlockId::ENTRY; function.blocks.len()];
    order.iter().enumerate().for_each(|(number, &block)| numbers[block] = BlockId::new(number));
    function.blocks =
        order.iter().map(|&block| std::mem::take(&mut function.blocks[block])).collect();
    function
        .blocks
        .iter_mut()
        .flat_map(Block::edges_mut)
        .for_each(|edge| edge.block = numbers[edge.block]);
}

fn remove_trivial_params(function: &mut Function) {
    let mut incoming: IndexVec<BlockId, Vec<&[Reg]>> =
        index_vec![Vec::new(); function.blocks.len()];
    let edges = function.blocks.iter().flat_map(Block::edges).filter(|edge| !edge.args.is_empty());
    edges.for_each(|edge| incoming[edge.block].push(&edge.args));
    let (mut aliases, mut found) = (Aliases::new(function), 0);
    loop {
        let before = found;
        for (block, edges) in function.blocks.iter().zip(&incoming) {
            for (at, &param) in block.params.iter().enumerate() {
                let mut values =
                    edges.iter().map(|args| aliases.resolve(args[at])).filter(|&v| v != param);
                if aliases.resolve(param) == param
                    && let Some(value) = values.next()
                    && values.all(|other| other == value)
                {
                    aliases.set(param, value);
                    found += 1;
                }
            }
        }
        if found == before {
            break;
        }
    }
    if found > 0 {
        dead_code::retain_params(function, |param| aliases.resolve(param) == param);
        aliases.apply(function);
    }
}

/// Sends edges past blocks that do nothing but decide where to go, when the edge decides it.
fn thread_jumps(function: &mut Function) -> bool {
    let uses = function.use_counts();
    let is_passage = |block: &Block| {
        let only_here = |&param: &Reg| {
            block.exit.uses().filter(|&reg| reg == param).count() == uses[param] as usize
        };
        block.insts.is_empty() && block.params.iter().all(only_here)
    };
    // A block is numbered after all that lead to it, unless it heads a loop, which must stay one.
    let mut passages: IndexVec<BlockId, bool> = function.blocks.iter().map(is_passage).collect();
    for (id, block) in function.blocks.iter_enumerated() {
        block.edges().filter(|edge| edge.block <= id).for_each(|edge| passages[edge.block] = false);
    }
    let mut changed = false;
    for id in function.blocks.indices() {
        let mut block = std::mem::take(&mut function.blocks[id]);
        for edge in block.edges_mut() {
            while let Some(onward) = passages[edge.block].then(|| follow(function, edge)).flatten()
            {
                (*edge, changed) = (onward, true);
            }
        }
        if let Exit::Branch(condition, [then, other]) = &block.exit
            && let Some(holds) = function.known(*condition).or((then == other).then_some(1))
        {
            (block.exit, changed) =
                (Exit::Jump(if holds != 0 { then } else { other }.clone()), true);
        }
        function.blocks[id] = block;
    }
    changed
}

fn follow(function: &Function, edge: &Edge) -> Option<Edge> {
    let block = &function.blocks[edge.block];
    let passed = |reg: Reg| {
        block.params.iter().position(|&param| param == reg).map_or(reg, |at| edge.args[at])
    };
    let onward = match &block.exit {
        Exit::Jump(onward) => onward,
        Exit::Branch(condition, edges) => {
            &edges[usize::from(function.known(passed(*condition))? == 0)]
        }
        Exit::Return(_) | Exit::Unwind => return None,
    };
    Some(Edge { block: onward.block, args: onward.args.iter().map(|&arg| passed(arg)).collect() })
}

fn merge_blocks(function: &mut Function) -> bool {
    let mut entries = index_vec![0; function.blocks.len()];
    function.blocks.iter().flat_map(Block::edges).for_each(|edge| entries[edge.block] += 1);
    let mut changed = false;
    for id in function.blocks.indices() {
        while let Exit::Jump(Edge { block: next, args }) = &function.blocks[id].exit
            && (entries[*next] == 1 && args.is_empty() && *next != id)
        {
            let next = *next;
            let mut next = std::mem::take(&mut function.blocks[next]);
            function.blocks[id].insts.append(&mut next.insts);
            (function.blocks[id].exit, changed) = (next.exit, true);
        }
    }
    changed
}
