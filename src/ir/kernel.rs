//! The body of a vectorised loop: what [`LANES`] turns do side by side.
//!
//! A kernel has no branch and cannot fail. It works out a *group* of turns before it stores anything.
//! If any of them would have done something unusual, it stores nothing and stops, and the scalar loop
//! goes on from the first turn of that group.

use index_vec::IndexVec;

use super::{FloatOp, Order, Region, WordOp};
use crate::vocab::{Comparison, Site};

index_vec::define_index_type! { pub struct KernelId = u32; }
index_vec::define_index_type! { pub struct NodeId = u32; }
index_vec::define_index_type! { pub struct StreamId = u32; }

/// How many turns make a group.
pub const LANES: i64 = 4;

/// The position of an operand of the instruction that runs a kernel.
pub type Argument = usize;

#[derive(Clone, Debug)]
pub struct Kernel {
    /// What each turn adds to every index: 1 or -1.
    pub step: i64,
    /// How many groups go between two tests for the end.
    pub unrolling: i64,
    pub streams: IndexVec<StreamId, Stream>,
    /// Each comes after those that it uses.
    pub nodes: IndexVec<NodeId, (Node, Lane)>,
    /// A turn is unusual if one of these is negative, or in bytes is not zero.
    pub stops: Vec<NodeId>,
    pub stores: Vec<(StreamId, NodeId)>,
    /// Each is added up over all the turns that are done, and cannot overflow.
    pub sums: Vec<NodeId>,
}

/// Consecutive cells, or their tags: one for each turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stream {
    pub region: Region,
    pub cells: Argument,
    /// With `offset`, the index in the first turn.
    pub index: Argument,
    pub offset: i64,
}

/// The type of a node's value in one turn. A *mask* is an integer of all ones or all zeros.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Lane {
    I8,
    I32,
    I64,
    F64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// The same in every turn.
    Splat(Argument),
    /// This in the first turn, and a step further in each.
    Count(Argument),
    Load(StreamId),
    /// It wraps. Bytes do not carry into each other.
    Word(WordOp, NodeId, NodeId),
    /// Keeps the sign.
    ShiftRight(NodeId, u8),
    Float(FloatOp, NodeId, NodeId),
    /// Gives a mask as wide as its operands.
    Compare(Comparison, Order, NodeId, NodeId),
    /// `(mask, then, otherwise)`
    Select(NodeId, NodeId, NodeId),
    /// The same number in another type of lane, which holds it.
    Convert(NodeId),
    /// Between a float and its bits.
    Reinterpret(NodeId),
}

/// What became of an inner loop over a list.
#[derive(Clone, Copy, Debug)]
pub struct Remark {
    pub site: Site,
    /// Why it was not vectorised, if it was not.
    pub obstacle: Option<&'static str>,
}

impl Lane {
    /// The integer of the same width.
    pub fn mask(self) -> Self {
        self.min(Self::I64)
    }
}
