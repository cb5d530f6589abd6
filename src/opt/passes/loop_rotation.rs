//! Loop unrolling and rotation: unrolls small inner loops, and moves the test of each inner loop from
//! its head to its end.
//!
//! An unrolled loop keeps every test and check, but polls and jumps back once in several turns.

use super::ssa;
use crate::ir::{BlockId, Edge, Exit, Function, Op};
use crate::opt::analysis::loops::{self, NaturalLoop, redirect};

/// How large a loop may become by unrolling, and in how many turns at most.
const UNROLLED_SIZE: usize = 48;
const MOST_TURNS: usize = 4;
const LARGEST_HEADER: usize = 12;
/// In a function larger than this, the time to compile more code is not earned back.
const LARGEST_FUNCTION: usize = 1500;

pub fn unroll_and_rotate(function: &mut Function) -> bool {
    let mut loops = loops::hot_inner(function);
    loops.retain(|_| function.size() <= LARGEST_FUNCTION);
    for looped in &mut loops {
        unroll(function, looped);
        rotate(function, looped);
    }
    if !loops.is_empty() {
        ssa::construct(function);
    }
    !loops.is_empty()
}

fn unroll(function: &mut Function, looped: &mut NaturalLoop) {
    let calls = looped
        .insts(function)
        .any(|inst| matches!(inst.op, Op::Call(_) | Op::Routine(_) | Op::New(_)));
    let turns =
        if calls { 1 } else { (UNROLLED_SIZE / looped.size(function)).clamp(1, MOST_TURNS) };
    let (mut next, mut last_turn) = (looped.header, None);
    for _ in 1..turns {
        let turn = looped.copy(function, next);
        remove_poll(function, turn[0]);
        next = turn[0];
        last_turn.get_or_insert(turn);
    }
    if let Some(turn) = last_turn {
        looped.latches.iter().for_each(|&latch| redirect(function, latch, looped.header, next));
        looped.latches = turn;
    }
}

/// The header becomes a guard that is run once, and a copy of it ends each turn.
fn rotate(function: &mut Function, looped: &NaturalLoop) {
    let header = &function.blocks[looped.header];
    let Exit::Branch(_, edges) = &header.exit else { return };
    let leaves = |edge: &Edge| !looped.blocks.contains(&edge.block);
    if looped.blocks.len() == 1
        || header.insts.len() > LARGEST_HEADER
        || edges.iter().filter(|edge| leaves(edge)).count() != 1
    {
        return;
    }
    // An error in the header that is handled inside the loop would give the loop a second way in.
    if header.error_edges().any(|edge| !leaves(edge)) {
        return;
    }
    let copy = function.blocks.push(header.clone());
    looped.latches.iter().for_each(|&latch| redirect(function, latch, looped.header, copy));
    remove_poll(function, looped.header);
}

fn remove_poll(function: &mut Function, block: BlockId) {
    function.blocks[block].insts.retain(|inst| !matches!(inst.op, Op::Loop(_)));
}
