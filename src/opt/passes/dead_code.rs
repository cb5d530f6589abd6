//! Dead code elimination: removes instructions and block parameters whose values nothing needs.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashSet;

use crate::ir::{Block, BlockId, Function, Inst, Op, Reg};

#[derive(Clone, Copy)]
enum Source<'f> {
    Outside,
    Inst(&'f Inst),
    Param(BlockId, usize),
}

pub fn remove(function: &mut Function) {
    let mut sources = index_vec![Source::Outside; function.regs.len()];
    let mut incoming: IndexVec<BlockId, Vec<&[Reg]>> =
        index_vec![Vec::new(); function.blocks.len()];
    let mut pending = Vec::new();
    // An object that is only counted is not needed, if what makes it can be left out.
    let makers =
        function.insts().filter(|inst| matches!(inst.op, Op::Routine(_)) && inst.op.is_removable());
    let made: FxHashSet<Reg> = makers.map(|inst| inst.results[0]).collect();
    let only_counts = |inst: &Inst| {
        matches!(inst.op, Op::Retain(_) | Op::Release(_)) && made.contains(&inst.args[0])
    };
    for (id, block) in function.blocks.iter_enumerated() {
        block
            .params
            .iter()
            .enumerate()
            .for_each(|(at, &param)| sources[param] = Source::Param(id, at));
        for inst in &block.insts {
            match inst.op.is_removable() {
                true => sources[inst.results[0]] = Source::Inst(inst),
                false if only_counts(inst) => {}
                false => pending.extend(&inst.args),
            }
        }
        pending.extend(block.exit.operands());
        block
            .edges()
            .filter(|edge| !edge.args.is_empty())
            .for_each(|edge| incoming[edge.block].push(&edge.args));
    }
    let mut needed: IndexVec<Reg, bool> = index_vec![false; function.regs.len()];
    while let Some(reg) = pending.pop() {
        match sources[reg] {
            _ if std::mem::replace(&mut needed[reg], true) => {}
            Source::Inst(inst) => pending.extend(&inst.args),
            Source::Param(block, at) => pending.extend(incoming[block].iter().map(|args| args[at])),
            Source::Outside => {}
        }
    }
    for block in &mut function.blocks {
        block.insts.retain(|inst| match inst.op.is_removable() {
            true => needed[inst.results[0]],
            false => !only_counts(inst) || needed[inst.args[0]],
        });
    }
    retain_params(function, |param| needed[param]);
}

/// Removes the other parameters, and what edges pass for them.
pub fn retain_params(function: &mut Function, keep: impl Fn(Reg) -> bool) {
    if function.blocks.iter().flat_map(|block| &block.params).all(|&param| keep(param)) {
        return;
    }
    let params: IndexVec<BlockId, _> =
        function.blocks.iter().map(|block| block.params.clone()).collect();
    for edge in function.blocks.iter_mut().flat_map(Block::edges_mut) {
        let mut params = params[edge.block].iter();
        edge.args.retain(|_| params.next().is_some_and(|&param| keep(param)));
    }
    function.blocks.iter_mut().for_each(|block| block.params.retain(|&param| keep(param)));
}
