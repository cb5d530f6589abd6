//! The typed register IR that both tiers run.
//!
//! A function is a graph of blocks over numbered registers. Any instruction that can fail has an
//! error edge of its own, to the clean-ups and handlers that apply there, so a `try` adds nothing to
//! the path where nothing fails. A failing instruction writes no result.
//!
//! Lowering gives the *baseline* form: variables are registers that are assigned many times, and
//! an operation such as indexing carries its checks within it. The optimiser takes those apart, and
//! puts the function in SSA form with block parameters. It is the same data structure throughout.

mod graph;
pub mod kernel;
mod liveness;
mod lower;
mod op;
mod print;
mod range;
mod verify;

use std::sync::Arc;

use index_vec::IndexVec;
use num_bigint::BigInt;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

pub use liveness::live_in;
pub use lower::lower;
pub use op::{Bounds, Cast, Counted, FloatOp, Guarded, Indexing, Op, Order, Region, WordOp};
pub use print::Line;
pub use range::Range;
pub use verify::{verify, verify_structure};

pub use crate::hir::{FunctionId, Origin};
use crate::source::Span;
use crate::vocab::{
    ErrorClasses, FloatTy, IntTy, OperandType, Routine, Shape, ShapeId, Site, Style,
};

index_vec::define_index_type! { pub struct Reg = u32; }
index_vec::define_index_type! { pub struct BlockId = u32; }
index_vec::define_index_type! { pub struct LoopId = u32; }
index_vec::define_index_type! { pub struct LiteralId = u32; }

pub type Regs = SmallVec<[Reg; 4]>;

#[derive(Clone, Debug)]
pub struct Program {
    pub style: Style,
    pub functions: IndexVec<FunctionId, Function>,
    pub entry: FunctionId,
    /// One for each word of global memory. All but those of the random number generator start zeroed.
    pub globals: Vec<Global>,
    pub shapes: IndexVec<ShapeId, Shape>,
    pub literals: IndexVec<LiteralId, Literal>,
    pub sites: IndexVec<Site, SiteInfo>,
}

impl Program {
    /// The errors that some handler takes. Any other ends the run.
    pub fn caught(&self) -> ErrorClasses {
        let insts = self.functions.iter().flat_map(Function::insts);
        insts.fold(ErrorClasses::default(), |caught, inst| match inst.op {
            Op::Routine(Routine::ErrorIs(classes)) => caught.union(classes),
            _ => caught,
        })
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Global {
    pub ty: Ty,
    /// At most one store to it ever runs, so once it is not zero it is a constant.
    pub written_once: bool,
}

/// A constant that lives on the heap.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Literal {
    Text(Arc<str>),
    Big(BigInt),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SiteInfo {
    /// None for a function's own entry, where a failure is reported at the call.
    pub span: Option<Span>,
    pub function: FunctionId,
}

/// What a register holds. All but the floats are 64-bit words, and may be moved into one another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ty {
    Bool,
    Char,
    Int(IntTy),
    Float(FloatTy),
    /// A big integer that may be large. One that is known to be a word is an `Int`.
    Big,
    /// A counted pointer, or null.
    Ref,
    Tag,
    /// The bits of a dynamic value that may be a pointer. Its tag comes just before it.
    Bits,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RegKind {
    /// Assigned once.
    Temporary,
    Variable,
    /// Never assigned: it has these bits everywhere.
    Constant(u64),
    Literal(LiteralId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RegInfo {
    pub ty: Ty,
    pub kind: RegKind,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: Arc<str>,
    pub span: Span,
    pub origin: Origin,
    pub entry_site: Site,
    /// Whether a call to it may drop a reference that is held in a global, a field or a cell.
    pub overwrites: bool,
    /// Borrowed from the caller. In the baseline form they are the first registers.
    pub params: Vec<Reg>,
    /// Owned by the caller.
    pub results: Vec<Ty>,
    pub regs: IndexVec<Reg, RegInfo>,
    /// The first is the entry, and nothing jumps to it. Some may be unreachable.
    pub blocks: IndexVec<BlockId, Block>,
    /// Meaningful in the baseline form only.
    pub loops: IndexVec<LoopId, Loop>,
    /// The first register of each variable that has a name. The same goes for these.
    pub names: Vec<(Reg, Box<str>)>,
    /// In optimised code only, as are the remarks.
    pub kernels: IndexVec<kernel::KernelId, kernel::Kernel>,
    pub remarks: Vec<kernel::Remark>,
    constants: FxHashMap<RegInfo, Reg>,
}

/// A loop of the source. Its blocks are numbered from its header up to its end.
#[derive(Clone, Copy, Debug)]
pub struct Loop {
    pub header: BlockId,
    pub end: BlockId,
    pub span: Span,
}

#[derive(Clone, Debug, Default)]
pub struct Block {
    pub params: Vec<Reg>,
    pub insts: Vec<Inst>,
    pub exit: Exit,
    /// Part of the careful version of a loop, which is not expected to run.
    pub is_rare: bool,
}

#[derive(Clone, Debug)]
pub struct Inst {
    pub op: Op,
    pub args: Regs,
    pub results: Regs,
    pub site: Site,
    /// Where a failure goes. With none, it leaves the function.
    pub on_error: Option<Edge>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    pub block: BlockId,
    pub args: Vec<Reg>,
}

#[derive(Clone, Debug, Default)]
pub enum Exit {
    Jump(Edge),
    /// The first edge if the condition holds, else the second.
    Branch(Reg, [Edge; 2]),
    Return(Regs),
    /// Leaves the function with the error in flight.
    #[default]
    Unwind,
}

impl Ty {
    pub const I64: Self = Self::Int(IntTy::I64);
    pub const F64: Self = Self::Float(FloatTy::F64);

    pub fn float(self) -> Option<FloatTy> {
        match self {
            Self::Float(width) => Some(width),
            _ => None,
        }
    }
}

impl From<OperandType> for Ty {
    fn from(operand: OperandType) -> Self {
        match operand {
            OperandType::Bool => Self::Bool,
            OperandType::Char => Self::Char,
            OperandType::Int(ty) => Self::Int(ty),
            OperandType::Float(width) => Self::Float(width),
            OperandType::Big => Self::Big,
            OperandType::Str | OperandType::Formula => Self::Ref,
            OperandType::Bits => Self::I64,
        }
    }
}

impl From<BlockId> for Edge {
    fn from(block: BlockId) -> Self {
        Self { block, args: Vec::new() }
    }
}

impl BlockId {
    pub const ENTRY: Self = Self::from_raw_unchecked(0);
}

const VALUES_PER_OPERATION: usize = 8;

impl Block {
    /// Its operations. A call or a return of very many values counts as several.
    pub fn size(&self) -> usize {
        let size = |values: usize| 1 + values / VALUES_PER_OPERATION;
        let returned = if let Exit::Return(values) = &self.exit { values.len() } else { 0 };
        let insts = self.insts.iter().map(|inst| size(inst.args.len() + inst.results.len()));
        insts.sum::<usize>() + size(returned)
    }
}

impl Inst {
    pub fn new(op: Op, args: &[Reg], results: &[Reg], site: Site) -> Self {
        Self { op, args: args.into(), results: results.into(), site, on_error: None }
    }
}

impl Function {
    /// A function with an empty entry block, and nothing else.
    pub fn new(name: Arc<str>, span: Span, origin: Origin, entry_site: Site) -> Self {
        let (params, results, regs, loops, names, constants) = Default::default();
        let blocks = index_vec::index_vec![Block::default()];
        Self {
            name,
            span,
            origin,
            entry_site,
            overwrites: true,
            params,
            results,
            regs,
            blocks,
            loops,
            names,
            kernels: IndexVec::new(),
            remarks: Vec::new(),
            constants,
        }
    }

    pub fn add_block(&mut self) -> BlockId {
        self.blocks.push(Block::default())
    }

    /// A fresh register, or the one that already has this constant.
    pub fn add_reg(&mut self, info: RegInfo) -> Reg {
        match info.kind {
            RegKind::Temporary | RegKind::Variable => self.regs.push(info),
            _ => *self.constants.entry(info).or_insert_with(|| self.regs.push(info)),
        }
    }

    pub fn temporary(&mut self, ty: Ty) -> Reg {
        self.add_reg(RegInfo { ty, kind: RegKind::Temporary })
    }

    pub fn variable(&mut self, ty: Ty) -> Reg {
        self.add_reg(RegInfo { ty, kind: RegKind::Variable })
    }

    /// The constant with these bits. Words of every type share theirs.
    pub fn constant(&mut self, ty: Ty, bits: u64) -> Reg {
        let ty = ty.float().map_or(Ty::I64, Ty::Float);
        let bits = if ty == Ty::Float(FloatTy::F32) { (bits as u32).into() } else { bits };
        self.add_reg(RegInfo { ty, kind: RegKind::Constant(bits) })
    }

    pub fn int(&mut self, value: i64) -> Reg {
        self.constant(Ty::I64, value as u64)
    }

    pub fn ty(&self, reg: Reg) -> Ty {
        self.regs[reg].ty
    }

    /// The bits of a constant.
    pub fn known(&self, reg: Reg) -> Option<i64> {
        match self.regs[reg].kind {
            RegKind::Constant(bits) => Some(bits as i64),
            _ => None,
        }
    }

    /// The value of a constant float, widened.
    pub fn known_float(&self, reg: Reg) -> Option<f64> {
        let bits = self.known(reg)? as u64;
        Some(match self.ty(reg).float()? {
            FloatTy::F32 => f32::from_bits(bits as u32).into(),
            FloatTy::F64 => f64::from_bits(bits),
        })
    }

    /// Whether the register is a constant or a literal.
    pub fn is_fixed(&self, reg: Reg) -> bool {
        matches!(self.regs[reg].kind, RegKind::Constant(_) | RegKind::Literal(_))
    }

    pub fn insts(&self) -> impl Iterator<Item = &Inst> {
        self.blocks.iter().flat_map(|block| &block.insts)
    }

    /// A measure of how long the function takes to compile.
    pub fn size(&self) -> usize {
        self.blocks.iter().map(Block::size).sum()
    }

    /// The same for one of its loops.
    pub fn loop_size(&self, id: LoopId) -> usize {
        self.blocks[self.loops[id].header..self.loops[id].end].iter().map(Block::size).sum()
    }
}
