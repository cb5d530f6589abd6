//! Inlines calls, recursive ones included.
//!
//! The calls that run most often for their size go first, until a budget is spent. A recursive call
//! that stays a call still has its base case tested on the spot, since about half of all calls in a
//! recursion end there.

use index_vec::{IndexVec, index_vec};

use super::simplify_cfg;
use crate::ir::{Block, BlockId, Edge, Exit, Function, FunctionId, Inst, Op, Reg, Regs};
use crate::opt::Context;
use crate::opt::analysis::dominators::Dominators;
use crate::opt::analysis::loops;

/// No larger than the call that it replaces, more or less.
const TINY: usize = 16;
const LARGEST_IN_LOOP: usize = 250;
const LARGEST_ELSEWHERE: usize = 60;
/// How large a function may grow by inlining in all, and by inlining itself.
const BUDGET: usize = 1200;
const RECURSION_BUDGET: usize = 140;
const ROUNDS: usize = 6;

struct Call {
    block: BlockId,
    index: usize,
    callee: FunctionId,
    loop_depth: usize,
}

pub fn inline(function: &mut Function, context: &mut Context<'_, '_>) -> bool {
    let mut changed = false;
    for _ in 0..ROUNDS {
        let (mut calls, sizes) = (calls(function), &context.optimiser.sizes);
        calls.retain(|call| sizes[call.callee] <= 2 * LARGEST_IN_LOOP);
        calls.sort_by_key(|call| (std::cmp::Reverse(call.loop_depth), sizes[call.callee]));
        let (mut size, mut chosen) = (function.size(), Vec::new());
        for call in calls {
            let body = context.body(call.callee);
            let recurs = body.insts().any(|inst| inst.op == Op::Call(call.callee));
            let (largest, budget) = match call.loop_depth {
                _ if recurs && context.id != Some(call.callee) => (0, 0),
                _ if recurs => (LARGEST_ELSEWHERE, RECURSION_BUDGET),
                _ if body.size() <= TINY => (TINY, 2 * BUDGET),
                0 => (LARGEST_ELSEWHERE, BUDGET),
                _ => (LARGEST_IN_LOOP, BUDGET),
            };
            if body.size() <= largest && size + body.size() <= budget {
                size += body.size();
                chosen.push((call, body));
            }
        }
        if chosen.is_empty() {
            break;
        }
        // From the end of each block backwards, so that splitting it moves no call still to come.
        chosen.sort_by_key(|(call, _)| std::cmp::Reverse(call.index));
        chosen.iter().for_each(|(call, body)| splice(function, call, body));
        simplify_cfg::drop_unreachable(function);
        changed = true;
    }
    let own = context.id;
    for call in calls(function).iter().rev().filter(|call| own == Some(call.callee)) {
        if let Some(guard) = base_case(&context.body(call.callee), call.callee) {
            splice(function, call, &guard);
            changed = true;
        }
    }
    changed
}

/// The calls that are reached when nothing fails.
fn calls(function: &Function) -> Vec<Call> {
    let mut depths = index_vec![0; function.blocks.len()];
    let loops = loops::find(&Dominators::new(function));
    loops.iter().flat_map(|looped| &looped.blocks).for_each(|&block| depths[block] += 1);
    let (warm, mut calls) = (function.warm_blocks(), Vec::new());
    for (block, contents) in function.blocks.iter_enumerated().filter(|(block, _)| warm[*block]) {
        for (index, inst) in contents.insts.iter().enumerate() {
            if let Op::Call(callee) = inst.op {
                calls.push(Call { block, index, callee, loop_depth: depths[block] });
            }
        }
    }
    calls
}

/// A stand-in for a function that begins by testing for a quick return: it makes that test, and
/// calls the function only if it must.
fn base_case(body: &Function, id: FunctionId) -> Option<Function> {
    let is_quick = |block: &Block| {
        block.insts.len() <= 4 && block.insts.iter().all(|inst| inst.op.is_speculable())
    };
    let returns = |edge: &Edge| {
        let block = &body.blocks[edge.block];
        is_quick(block) && matches!(block.exit, Exit::Return(_))
    };
    let entry = Some(&body.blocks[BlockId::ENTRY]).filter(|entry| is_quick(entry))?;
    let Exit::Branch(_, edges) = &entry.exit else { return None };
    let slow = 1 - edges.iter().position(returns)?;
    let mut guard = body.clone();
    let results: Regs = body.results.iter().map(|&ty| guard.temporary(ty)).collect();
    // The entry's site shows in no trace, so the call is reported once, where it was written.
    let insts = vec![Inst::new(Op::Call(id), &body.params, &results, body.entry_site)];
    let call = guard.blocks.push(Block { insts, exit: Exit::Return(results), ..Block::default() });
    guard.blocks[BlockId::ENTRY].exit.edges_mut()[slow] = call.into();
    simplify_cfg::drop_unreachable(&mut guard);
    Some(guard)
}

fn splice(function: &mut Function, call: &Call, body: &Function) {
    let block = &mut function.blocks[call.block];
    let (rest, exit) = (block.insts.split_off(call.index + 1), std::mem::take(&mut block.exit));
    let Inst { args, results, site, on_error, .. } = block.insts.pop().expect("the call is there");
    let after = function.blocks.push(Block {
        params: results.into_vec(),
        insts: rest,
        exit,
        ..Block::default()
    });
    // An error that would have left the callee notes the call, and goes where the call's would.
    let insts = vec![Inst::new(Op::Trace, &[], &[], site)];
    let failed = function.blocks.push(Block {
        insts,
        exit: on_error.map_or(Exit::Unwind, Exit::Jump),
        ..Block::default()
    });

    let mut regs: IndexVec<Reg, Option<Reg>> = index_vec![None; body.regs.len()];
    body.params.iter().zip(args).for_each(|(&param, arg)| regs[param] = Some(arg));
    let first = function.blocks.next_idx();
    for mut block in body.blocks.iter().cloned() {
        let mut rename = |reg: &mut Reg| {
            *reg = *regs[*reg].get_or_insert_with(|| function.add_reg(body.regs[*reg]))
        };
        block.for_each_use(&mut rename);
        block
            .params
            .iter_mut()
            .chain(block.insts.iter_mut().flat_map(|inst| &mut inst.results))
            .for_each(rename);
        block.edges_mut().for_each(|edge| edge.block += first.index());
        for inst in block.insts.iter_mut().filter(|inst| inst.op.can_fail()) {
            inst.on_error.get_or_insert_with(|| failed.into());
        }
        match &block.exit {
            Exit::Return(values) => {
                block.exit = Exit::Jump(Edge { block: after, args: values.to_vec() })
            }
            Exit::Unwind => block.exit = Exit::Jump(failed.into()),
            Exit::Jump(_) | Exit::Branch(..) => {}
        }
        function.blocks.push(block);
    }
    function.blocks[call.block].exit = Exit::Jump(first.into());
}
