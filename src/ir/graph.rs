//! Walking a function's edges and registers.

use index_vec::{IndexVec, index_vec};

use super::{Block, BlockId, Edge, Exit, Function, Inst, Op, Reg};

impl Exit {
    pub fn edges(&self) -> &[Edge] {
        match self {
            Self::Jump(edge) => std::slice::from_ref(edge),
            Self::Branch(_, edges) => edges,
            Self::Return(_) | Self::Unwind => &[],
        }
    }

    pub fn edges_mut(&mut self) -> &mut [Edge] {
        match self {
            Self::Jump(edge) => std::slice::from_mut(edge),
            Self::Branch(_, edges) => edges,
            Self::Return(_) | Self::Unwind => &mut [],
        }
    }

    /// The registers that it reads itself, apart from those that its edges pass on.
    pub fn operands(&self) -> &[Reg] {
        match self {
            Self::Branch(condition, _) => std::slice::from_ref(condition),
            Self::Return(values) => values,
            Self::Jump(_) | Self::Unwind => &[],
        }
    }

    pub fn operands_mut(&mut self) -> &mut [Reg] {
        match self {
            Self::Branch(condition, _) => std::slice::from_mut(condition),
            Self::Return(values) => values,
            Self::Jump(_) | Self::Unwind => &mut [],
        }
    }

    pub fn uses(&self) -> impl Iterator<Item = Reg> {
        self.operands().iter().chain(self.edges().iter().flat_map(|edge| &edge.args)).copied()
    }

    pub fn for_each_use(&mut self, mut visit: impl FnMut(&mut Reg)) {
        self.operands_mut().iter_mut().for_each(&mut visit);
        self.edges_mut().iter_mut().flat_map(|edge| &mut edge.args).for_each(visit);
    }
}

impl Inst {
    pub fn uses(&self) -> impl Iterator<Item = Reg> {
        self.args.iter().chain(self.on_error.iter().flat_map(|edge| &edge.args)).copied()
    }

    pub fn for_each_use(&mut self, mut visit: impl FnMut(&mut Reg)) {
        self.args.iter_mut().for_each(&mut visit);
        self.on_error.iter_mut().flat_map(|edge| &mut edge.args).for_each(visit);
    }
}

impl Block {
    pub fn error_edges(&self) -> impl DoubleEndedIterator<Item = &Edge> {
        self.insts.iter().filter_map(|inst| inst.on_error.as_ref())
    }

    /// The exit's edges, and then the error edges.
    pub fn edges(&self) -> impl DoubleEndedIterator<Item = &Edge> {
        self.exit.edges().iter().chain(self.error_edges())
    }

    pub fn edges_mut(&mut self) -> impl Iterator<Item = &mut Edge> {
        let errors = self.insts.iter_mut().filter_map(|inst| inst.on_error.as_mut());
        self.exit.edges_mut().iter_mut().chain(errors)
    }

    pub fn uses(&self) -> impl Iterator<Item = Reg> {
        self.insts.iter().flat_map(Inst::uses).chain(self.exit.uses())
    }

    pub fn for_each_use(&mut self, mut visit: impl FnMut(&mut Reg)) {
        self.insts.iter_mut().for_each(|inst| inst.for_each_use(&mut visit));
        self.exit.for_each_use(visit);
    }

    pub fn definitions(&self) -> impl Iterator<Item = Reg> {
        self.params.iter().chain(self.insts.iter().flat_map(|inst| &inst.results)).copied()
    }
}

impl Function {
    /// The reachable blocks, each before those it leads to, loops aside. A branch's first edge
    /// comes before its second, and error edges last.
    pub fn reverse_postorder(&self) -> Vec<BlockId> {
        let mut seen = index_vec![false; self.blocks.len()];
        let mut order = Vec::with_capacity(self.blocks.len());
        let mut path = vec![(BlockId::ENTRY, self.blocks[BlockId::ENTRY].edges())];
        while let Some((block, edges)) = path.last_mut() {
            match edges.next_back() {
                Some(edge) if std::mem::replace(&mut seen[edge.block], true) => {}
                Some(edge) => path.push((edge.block, self.blocks[edge.block].edges())),
                None => {
                    order.push(*block);
                    path.pop();
                }
            }
        }
        order.reverse();
        order
    }

    /// Which blocks are reached when nothing fails.
    pub fn warm_blocks(&self) -> IndexVec<BlockId, bool> {
        let mut warm = index_vec![false; self.blocks.len()];
        let mut pending = vec![BlockId::ENTRY];
        while let Some(block) = pending.pop() {
            if !std::mem::replace(&mut warm[block], true) {
                let block = &self.blocks[block];
                let hopeful = block
                    .insts
                    .iter()
                    .filter(|inst| matches!(inst.op, Op::Expect | Op::Attempt(_)));
                let restarts = hopeful.filter_map(|inst| inst.on_error.as_ref());
                pending.extend(block.exit.edges().iter().chain(restarts).map(|edge| edge.block));
            }
        }
        warm
    }

    /// For each block, the source of each edge into it from among these blocks.
    pub fn predecessors(&self, blocks: &[BlockId]) -> IndexVec<BlockId, Vec<BlockId>> {
        let mut sources = index_vec![Vec::new(); self.blocks.len()];
        for &block in blocks {
            self.blocks[block].edges().for_each(|edge| sources[edge.block].push(block));
        }
        sources
    }

    /// How many times each register is read.
    pub fn use_counts(&self) -> IndexVec<Reg, u32> {
        let mut counts = index_vec![0; self.regs.len()];
        self.blocks.iter().flat_map(Block::uses).for_each(|reg| counts[reg] += 1);
        counts
    }
}
