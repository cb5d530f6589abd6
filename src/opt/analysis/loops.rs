//! Finding natural loops, and copying their blocks.

use rustc_hash::{FxHashMap, FxHashSet};

use super::dominators::Dominators;
use super::effects::{Effects, Summaries};
use crate::ir::{Block, BlockId, Edge, Exit, Function, Inst};

pub struct NaturalLoop {
    pub header: BlockId,
    /// In reverse postorder, so the header is first.
    pub blocks: Vec<BlockId>,
    /// The blocks that lead back to the header.
    pub latches: Vec<BlockId>,
    pub is_innermost: bool,
}

/// Inner loops come before those around them.
pub fn find(dominators: &Dominators) -> Vec<NaturalLoop> {
    let mut loops: Vec<NaturalLoop> = Vec::new();
    for (at, &header) in dominators.order.iter().enumerate().rev() {
        let sources = dominators.predecessors[header].iter().copied();
        let latches: Vec<_> =
            sources.filter(|&source| dominators.is_back_edge(source, header)).collect();
        if latches.is_empty() {
            continue;
        }
        let (mut members, mut pending) = (FxHashSet::from_iter([header]), latches.clone());
        while let Some(block) = pending.pop() {
            if members.insert(block) {
                pending.extend(&dominators.predecessors[block]);
            }
        }
        let blocks = dominators.order[at..].iter().copied().filter(|block| members.contains(block));
        let is_innermost = !loops.iter().any(|inner| members.contains(&inner.header));
        loops.push(NaturalLoop {
            header,
            blocks: blocks.take(members.len()).collect(),
            latches,
            is_innermost,
        });
    }
    loops
}

/// The loops that are expected to turn. One that only a careful version leads back into is not.
pub fn to_tune(function: &Function) -> Vec<NaturalLoop> {
    let (mut loops, is_rare) =
        (find(&Dominators::new(function)), |&block: &BlockId| function.blocks[block].is_rare);
    loops.retain(|looped| is_rare(&looped.header) || !looped.latches.iter().all(is_rare));
    loops
}

/// Those of them that have no loop within, and are no careful version.
pub fn hot_inner(function: &Function) -> Vec<NaturalLoop> {
    let mut loops = to_tune(function);
    loops.retain(|looped| looped.is_innermost && !function.blocks[looped.header].is_rare);
    loops
}

impl NaturalLoop {
    /// Adds an empty block, with parameters like the header's, that is the only way in.
    pub fn add_preheader(&self, function: &mut Function) -> BlockId {
        let mut params = function.blocks[self.header].params.clone();
        params.iter_mut().for_each(|param| *param = function.temporary(function.ty(*param)));
        let (known, exit) =
            (function.blocks.len(), Exit::Jump(Edge { block: self.header, args: params.clone() }));
        let is_rare = function.blocks[self.header].is_rare;
        let before = function.blocks.push(Block { params, insts: Vec::new(), exit, is_rare });
        self.redirect_entries(function, known, before);
        before
    }

    pub fn insts<'f>(&self, function: &'f Function) -> impl Iterator<Item = &'f Inst> {
        self.blocks.iter().flat_map(|&block| &function.blocks[block].insts)
    }

    pub fn size(&self, function: &Function) -> usize {
        self.insts(function).count() + self.blocks.len()
    }

    pub fn effects(&self, function: &Function, summaries: &Summaries) -> Effects {
        self.insts(function).map(|inst| summaries.of(function, inst)).collect()
    }

    /// Copies the loop and gives the copy's blocks, header first. Its back edges lead to `next`. It
    /// assigns the same registers as the original, so SSA form must be constructed again.
    pub fn copy(&self, function: &mut Function, next: BlockId) -> Vec<BlockId> {
        let copies: Vec<_> = self.blocks.iter().map(|_| function.add_block()).collect();
        let mut renamed: FxHashMap<_, _> =
            self.blocks.iter().copied().zip(copies.iter().copied()).collect();
        renamed.insert(self.header, next);
        for (&original, &copy) in self.blocks.iter().zip(&copies) {
            let mut block = function.blocks[original].clone();
            block
                .edges_mut()
                .for_each(|edge| edge.block = *renamed.get(&edge.block).unwrap_or(&edge.block));
            function.blocks[copy] = block;
        }
        copies
    }

    /// Sends every edge into the loop from outside to another block instead.
    pub fn redirect_entries(&self, function: &mut Function, known: usize, to: BlockId) {
        let outside = function.blocks.indices().filter(|block| block.index() < known);
        for source in outside.filter(|block| !self.latches.contains(block)) {
            redirect(function, source, self.header, to);
        }
    }
}

pub fn redirect(function: &mut Function, source: BlockId, from: BlockId, to: BlockId) {
    function.blocks[source]
        .edges_mut()
        .filter(|edge| edge.block == from)
        .for_each(|edge| edge.block = to);
}
