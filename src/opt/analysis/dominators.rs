//! The dominator tree: which places every path must pass through.
//!
//! An error edge may leave a block before any of it has run, so a block is two points: its start,
//! which error edges leave from, and its end. What a block's instructions establish holds only where
//! its end dominates.

use index_vec::{IndexVec, index_vec};

use crate::ir::{BlockId, Function};

index_vec::define_index_type! { pub struct Point = u32; }

impl Point {
    pub fn start(block: BlockId) -> Self {
        Self::new(2 * block.index())
    }

    pub fn end(block: BlockId) -> Self {
        Self::new(2 * block.index() + 1)
    }

    pub fn block(self) -> BlockId {
        BlockId::new(self.index() / 2)
    }
}

pub struct Dominators {
    /// The reachable blocks, in reverse postorder.
    pub order: Vec<BlockId>,
    /// For each block, the source of each edge into it.
    pub predecessors: IndexVec<BlockId, Vec<BlockId>>,
    parents: IndexVec<Point, Option<Point>>,
    /// Each point's number in a walk of the tree, and how many points it dominates.
    subtrees: IndexVec<Point, (u32, u32)>,
}

impl Dominators {
    /// Every cycle is entered through one block, so one pass in reverse postorder is enough.
    pub fn new(function: &Function) -> Self {
        let order = function.reverse_postorder();
        let points = 2 * function.blocks.len();
        let mut parents: IndexVec<Point, Option<Point>> = index_vec![None; points];
        let mut depths: IndexVec<Point, u32> = index_vec![0; points];
        for &id in &order {
            let (start, end) = (Point::start(id), Point::end(id));
            depths[start] = parents[start].map_or(1, |parent| depths[parent] + 1);
            (parents[end], depths[end]) = (Some(start), depths[start] + 1);
            let block = &function.blocks[id];
            let errors = block.error_edges().map(|edge| (start, edge));
            for (mut source, edge) in
                block.exit.edges().iter().map(|edge| (end, edge)).chain(errors)
            {
                let target = Point::start(edge.block);
                if depths[target] > 0 {
                    continue;
                }
                let mut other = parents[target].unwrap_or(source);
                while source != other {
                    let deeper =
                        if depths[source] > depths[other] { &mut source } else { &mut other };
                    *deeper = parents[*deeper].expect("the entry dominates both");
                }
                parents[target] = Some(source);
            }
        }

        let in_order = || order.iter().flat_map(|&block| [Point::start(block), Point::end(block)]);
        let mut subtrees: IndexVec<Point, (u32, u32)> = index_vec![(0, 1); points];
        for point in in_order().rev() {
            parents[point].inspect(|&parent| subtrees[parent].1 += subtrees[point].1);
        }
        let mut taken = depths;
        for point in in_order() {
            if let Some(parent) = parents[point] {
                subtrees[point].0 = subtrees[parent].0 + taken[parent];
                taken[parent] += subtrees[point].1;
            }
            taken[point] = 1;
        }
        Self { predecessors: function.predecessors(&order), order, parents, subtrees }
    }

    pub fn dominates(&self, earlier: Point, later: Point) -> bool {
        let (first, count) = self.subtrees[earlier];
        self.subtrees[later].0.wrapping_sub(first) < count
    }

    /// The last point that every path to this block passes.
    pub fn parent(&self, block: BlockId) -> Option<Point> {
        self.parents[Point::start(block)]
    }

    pub fn is_back_edge(&self, from: BlockId, to: BlockId) -> bool {
        self.dominates(Point::start(to), Point::start(from))
    }
}
