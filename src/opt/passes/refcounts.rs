//! Reference count elision: cancels a retain against the releases that follow it.
//!
//! A value that is retained was borrowed from some owner, and stays alive for as long as nothing is
//! released. So the retain can be put off until something is. If every path on which nothing fails
//! meets the matching release first, both go, and only the error edges still retain.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{Block, BlockId, Counted, Edge, Exit, Function, Inst, Op, Program, Reg, RegKind};
use crate::opt::analysis::dominators::Dominators;
use crate::vocab::{Ownership, Routine};

/// How many blocks may lie between a retain and its releases.
const REACH: usize = 64;

/// The instructions of a block that lie between a retain and its release, or the block's end.
struct Stretch {
    block: BlockId,
    insts: std::ops::Range<usize>,
    ends_in_release: bool,
}

pub fn cancel(function: &mut Function, program: &Program) -> bool {
    if !function.insts().any(|inst| matches!(inst.op, Op::Retain(_))) {
        return false;
    }
    let (warm, mut changed) = (function.warm_blocks(), false);
    let dominators = Dominators::new(function);
    // Backwards, so that an inner pair is out of the way of the one around it. Twice, for pairs that
    // overlap.
    for _ in 0..2 {
        for &block in dominators.order.iter().rev().filter(|&&block| warm[block]) {
            for index in (0..function.blocks[block].insts.len()).rev() {
                let search = Search { function, program, dominators: &dominators };
                if let Some(stretches) = search.stretches(block, index) {
                    remove_pair(function, stretches);
                    changed = true;
                }
            }
        }
    }
    changed
}

struct Search<'s> {
    function: &'s Function,
    program: &'s Program,
    dominators: &'s Dominators,
}

impl Search<'_> {
    /// All that lies between this instruction, if it is a retain that can go, and its releases.
    fn stretches(&self, home: BlockId, index: usize) -> Option<Vec<Stretch>> {
        let retain = self.function.blocks[home]
            .insts
            .get(index)
            .filter(|inst| matches!(inst.op, Op::Retain(_)))?;
        let value = *retain.args.last()?;
        let (mut stretches, mut seen) = (Vec::new(), FxHashSet::from_iter([home]));
        let mut pending = vec![(home, index + 1)];
        while let Some((id, start)) = pending.pop() {
            let block = &self.function.blocks[id];
            let release = block.insts[start..].iter().position(|inst| releases(inst, retain));
            let insts = start..release.map_or(block.insts.len(), |offset| start + offset);
            if block.insts[insts.clone()].iter().any(|inst| self.needs_count(inst, value))
                || seen.len() > REACH
            {
                return None;
            }
            stretches.push(Stretch { block: id, insts, ends_in_release: release.is_some() });
            if release.is_none() {
                let edges = block.exit.edges();
                if edges.is_empty()
                    || edges.iter().any(|edge| edge.block == home || edge.args.contains(&value))
                {
                    return None;
                }
                pending.extend(
                    edges.iter().filter(|edge| seen.insert(edge.block)).map(|edge| (edge.block, 0)),
                );
            }
        }
        // No path may join these from outside, with a count of its own.
        let open = stretches.iter().filter(|stretch| !stretch.ends_in_release);
        let mut entries = FxHashMap::<BlockId, usize>::default();
        open.flat_map(|stretch| self.function.blocks[stretch.block].exit.edges())
            .for_each(|edge| *entries.entry(edge.block).or_default() += 1);
        entries
            .iter()
            .all(|(&block, &count)| self.dominators.predecessors[block].len() == count)
            .then_some(stretches)
    }

    /// Whether the count must be right by the time of this instruction.
    fn needs_count(&self, inst: &Inst, value: Reg) -> bool {
        // The caller holds a parameter, and the runtime a literal, whatever is released meanwhile.
        let is_held = self.function.params.contains(&value)
            || matches!(self.function.regs[value].kind, RegKind::Literal(_));
        match inst.op {
            Op::Routine(Routine::Append | Routine::Big(_, Ownership::Consumed)) => true,
            Op::Store(region) => inst.args[region.operands()] == value,
            Op::New(_) | Op::Routine(Routine::Insert) | Op::Select | Op::Move => {
                inst.args.contains(&value)
            }
            Op::Release(_) => !is_held,
            Op::Call(callee) => !is_held && self.program.functions[callee].overwrites,
            _ => false,
        }
    }
}

fn releases(inst: &Inst, retain: &Inst) -> bool {
    let is_big = |counted| counted == Counted::Big;
    matches!((retain.op, inst.op), (Op::Retain(a), Op::Release(b)) if is_big(a) == is_big(b))
        && inst.args == retain.args
}

/// The first stretch begins just after the retain.
fn remove_pair(function: &mut Function, stretches: Vec<Stretch>) {
    let (home, index) = (stretches[0].block, stretches[0].insts.start - 1);
    let retain = function.blocks[home].insts[index].clone();
    let mut detours = FxHashMap::<(BlockId, Vec<Reg>), BlockId>::default();
    for Stretch { block, insts, ends_in_release } in stretches {
        for at in insts.clone() {
            let Some(edge) = function.blocks[block].insts[at].on_error.take() else { continue };
            let detour = *detours.entry((edge.block, edge.args.clone())).or_insert_with(|| {
                function.blocks.push(Block {
                    insts: vec![retain.clone()],
                    exit: Exit::Jump(edge),
                    ..Block::default()
                })
            });
            function.blocks[block].insts[at].on_error = Some(Edge::from(detour));
        }
        if ends_in_release {
            function.blocks[block].insts.remove(insts.end);
        }
    }
    function.blocks[home].insts.remove(index);
}
