//! Type speculation: in an inner loop, a dynamic value that may be a float is taken to be one.
//!
//! A list that starts with the int `0` and then holds floats would else test both kinds at every
//! operator. The loop is compiled twice, and each tag is tested once, where it is loaded. A float goes
//! on in the first version, where the tag is then a constant. Anything else takes a side exit to the
//! same point in the second, which finishes the turn.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::ssa;
use crate::ir::{Block, BlockId, Exit, Function, Op, Reg, Ty};
use crate::opt::analysis::dominators::{Dominators, Point};
use crate::opt::analysis::loops::{self, NaturalLoop};
use crate::opt::emit::Emitter;
use crate::vocab::{Comparison, Tag};

const LARGEST_LOOP: usize = 700;
/// How much the second versions may add to one function.
const BUDGET: usize = 2000;

/// For each block that is to be entered only with a float, the tag that says so.
type Tests = FxHashMap<BlockId, Reg>;

pub fn speculate(function: &mut Function) -> bool {
    let (mut tests, mut added) = (Tests::default(), 0);
    for looped in loops::hot_inner(function) {
        let (size, before) = (looped.size(function), tests.len());
        if size <= LARGEST_LOOP && added + size <= BUDGET {
            place_tests(function, &looped, &mut tests);
            added += if tests.len() > before { size } else { 0 };
        }
    }
    if tests.is_empty() {
        return false;
    }
    for looped in loops::hot_inner(function) {
        if looped.blocks.iter().any(|block| tests.contains_key(block)) {
            add_side_exits(function, &looped, &tests);
        }
    }
    ssa::construct(function);
    true
}

fn place_tests(function: &mut Function, looped: &NaturalLoop, tests: &mut Tests) {
    let tested = looped.insts(function).filter(|inst| {
        matches!(inst.op, Op::Compare(Comparison::Equal, _))
            && function.ty(inst.args[0]) == Ty::Tag
            && function.known(inst.args[1]) == Some(Tag::F64 as i64)
    });
    let mut tags: BTreeSet<Reg> = tested.map(|inst| inst.args[0]).collect();
    for &id in &looped.blocks {
        // A tag that a join receives follows from those before it.
        let params = function.blocks[id].params.iter().filter(|_| id != looped.header);
        params.for_each(|param| _ = tags.remove(param));
        for index in (0..function.blocks[id].insts.len()).rev() {
            for tag in function.blocks[id].insts[index].results.clone() {
                if tags.remove(&tag) {
                    tests.insert(split(function, id, index + 1), tag);
                }
            }
        }
    }
    // The rest come into the turn from outside, and are tested once the loop's own test has passed.
    let edges = function.blocks[looped.header].edges().map(|edge| edge.block);
    if let [body] = edges.filter(|block| looped.blocks.contains(block)).collect::<Vec<_>>()[..] {
        tests.extend(tags.into_iter().map(|tag| (split(function, body, 0), tag)));
    }
}

/// Moves the rest of a block to a new one.
fn split(function: &mut Function, id: BlockId, at: usize) -> BlockId {
    let rest = function.blocks.next_idx();
    let block = &mut function.blocks[id];
    let exit = std::mem::replace(&mut block.exit, Exit::Jump(rest.into()));
    let insts = block.insts.split_off(at);
    function.blocks.push(Block { insts, exit, ..Block::default() })
}

fn add_side_exits(function: &mut Function, looped: &NaturalLoop, tests: &Tests) {
    let dominators = Dominators::new(function);
    let (copies, float) = (looped.copy(function, looped.header), function.int(Tag::F64 as i64));
    for (&rest, &copy) in looped.blocks.iter().zip(&copies) {
        function.blocks[copy].is_rare = true;
        let Some(&tag) = tests.get(&rest) else { continue };
        let before = dominators.predecessors[rest][0];
        let mut insts = std::mem::take(&mut function.blocks[before].insts);
        let is_float = Emitter::appending(function, &mut insts).compare_with(
            Comparison::Equal,
            tag,
            Tag::F64 as i64,
        );
        function.blocks[before].insts = insts;
        function.blocks[before].exit = Exit::Branch(is_float, [rest.into(), copy.into()]);
        for &block in &looped.blocks {
            if dominators.dominates(Point::start(rest), Point::start(block)) {
                function.blocks[block]
                    .for_each_use(|reg| *reg = if *reg == tag { float } else { *reg });
            }
        }
    }
}
