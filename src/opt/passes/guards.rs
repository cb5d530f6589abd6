//! The code before a loop that decides whether a faster form of it may run.

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use crate::ir::{
    Block, BlockId, Edge, Exit, Function, Inst, Op, Order, Range, Reg, Region, Ty, WordOp,
};
use crate::opt::analysis::loops::NaturalLoop;
use crate::opt::passes::expand::{self, LENGTH};
use crate::vocab::{Arithmetic, Comparison, IntTy, Routine, Semantics, Site};

/// Sums and a product of a few such numbers cannot overflow a word, and induction variables, sizes and indexes
/// are nearly always among them.
const MODEST: Range = Range::new(-(1 << 30), 1 << 30);

/// Instructions, and then a condition that must hold.
pub type Step = (Vec<Inst>, Reg);

pub struct Guards<'g> {
    function: &'g mut Function,
    /// The function before any loop was split.
    pub original: &'g Function,
    definitions: FxHashMap<Reg, &'g Inst>,
    warm: IndexVec<BlockId, bool>,
    site: Site,
    /// What the loop's parameters start as.
    entry: Vec<Reg>,
    /// For each register that the loop defines, its value beforehand, if that is known.
    early: FxHashMap<Reg, Option<Reg>>,
    steps: Vec<Step>,
    insts: Vec<Inst>,
}

impl<'g> Guards<'g> {
    pub fn new(function: &'g mut Function, original: &'g Function, looped: &NaturalLoop) -> Self {
        let header = &original.blocks[looped.header];
        let defined = looped.blocks.iter().flat_map(|&block| original.blocks[block].definitions());
        Self {
            entry: header
                .params
                .iter()
                .map(|&param| function.temporary(original.ty(param)))
                .collect(),
            function,
            original,
            definitions: original
                .insts()
                .filter_map(|inst| Some((*inst.results.first()?, inst)))
                .collect(),
            warm: original.warm_blocks(),
            site: header.insts.first().map_or(original.entry_site, |inst| inst.site),
            early: defined.map(|reg| (reg, None)).collect(),
            steps: Vec::new(),
            insts: Vec::new(),
        }
    }

    /// The registers that receive the loop's arguments, and at least one step.
    pub fn finish(mut self) -> (Vec<Reg>, Vec<Step>) {
        let always = self.function.int(1);
        self.require(always);
        (self.entry, self.steps)
    }

    /// The loop's instructions that are reached when nothing fails, each after those it uses.
    pub fn warm_insts(&self, looped: &NaturalLoop) -> Vec<(BlockId, usize, &'g Inst)> {
        let (original, blocks) =
            (self.original, looped.blocks.iter().filter(|&&block| self.warm[block]));
        let insts = |&block: &BlockId| {
            original.blocks[block].insts.iter().enumerate().map(move |(at, inst)| (block, at, inst))
        };
        blocks.flat_map(insts).collect()
    }

    pub fn definition(&self, reg: Reg) -> Option<&'g Inst> {
        self.definitions.get(&reg).copied()
    }

    /// The list that some cells belong to.
    pub fn list_of(&self, cells: Reg, semantics: Semantics) -> Option<Reg> {
        expand::list_of(cells, semantics, self.definition(cells))
    }

    pub fn known(&self, reg: Reg) -> Option<i64> {
        self.function.known(reg)
    }

    pub fn ty(&self, reg: Reg) -> Ty {
        self.function.ty(reg)
    }

    /// A register that has, before the loop, the value that this one has in every turn.
    pub fn early(&self, reg: Reg) -> Option<Reg> {
        self.early.get(&reg).copied().unwrap_or(Some(reg))
    }

    pub fn remember(&mut self, reg: Reg, early: Reg) {
        self.early.insert(reg, Some(early));
    }

    /// What the header's parameter at this position starts as.
    pub fn initial(&self, position: usize) -> Reg {
        self.entry[position]
    }

    /// The unchecked form of a sum, difference or product, which it has if its operands are modest.
    pub fn plain_form(&self, inst: &Inst) -> Option<Op> {
        let (Op::Int(op, _) | Op::Routine(Routine::Big(op, _))) = inst.op else { return None };
        let may_be_modest = |&arg: &Reg| {
            !self.original.is_fixed(arg)
                || self.original.known(arg).is_some_and(|n| MODEST.holds(n))
        };
        let is_plain = matches!(op, Arithmetic::Add | Arithmetic::Subtract | Arithmetic::Multiply);
        WordOp::of(op).filter(|_| is_plain && inst.args.iter().all(may_be_modest)).map(Op::Word)
    }

    pub fn int(&mut self, value: i64) -> Reg {
        self.function.int(value)
    }

    pub fn compute(&mut self, op: Op, args: &[Reg], ty: Ty) -> Reg {
        let result = self.function.temporary(ty);
        self.insts.push(Inst::new(op, args, &[result], self.site));
        result
    }

    pub fn word(&mut self, op: WordOp, a: Reg, b: Reg) -> Reg {
        self.compute(Op::Word(op), &[a, b], Ty::I64)
    }

    pub fn word_with(&mut self, op: WordOp, a: Reg, constant: i64) -> Reg {
        let constant = self.int(constant);
        self.word(op, a, constant)
    }

    pub fn require(&mut self, condition: Reg) {
        self.steps.push((std::mem::take(&mut self.insts), condition));
    }

    pub fn require_that(&mut self, comparison: Op, a: Reg, b: Reg) {
        let holds = self.compute(comparison, &[a, b], Ty::Bool);
        self.require(holds);
    }

    pub fn require_with(&mut self, test: Comparison, reg: Reg, constant: i64) {
        let constant = self.int(constant);
        self.require_that(Op::Compare(test, Order::Signed), reg, constant);
    }

    pub fn require_within(&mut self, reg: Reg, range: Range) {
        self.require_with(Comparison::GreaterOrEqual, reg, range.low);
        self.require_with(Comparison::LessOrEqual, reg, range.high);
    }

    pub fn require_fits(&mut self, reg: Reg, ty: IntTy) {
        self.require_within(reg, Range::of_int(ty));
    }

    /// Requires a string to be ASCII, and these to be indexes of it.
    pub fn require_ascii_at(&mut self, text: Reg, indexes: &[Reg]) {
        self.require_with(Comparison::NotEqual, text, 0);
        let [length, size] = [Region::TextLength, Region::TextSize]
            .map(|region| self.compute(Op::Load(region), &[text], LENGTH));
        self.require_that(Op::Compare(Comparison::Equal, Order::Signed), length, size);
        indexes.iter().for_each(|&index| {
            self.require_that(Op::Compare(Comparison::Less, Order::Unsigned), index, length)
        });
    }

    /// A 32-bit number is modest enough as it is. A big integer that is modest is a word.
    pub fn require_modest(&mut self, reg: Reg) {
        if !Range::of(self.function.ty(reg)).within(Range::of_int(IntTy::I32)) {
            self.require_within(reg, MODEST);
        }
    }
}

/// Makes a block of each step, and gives the way in.
pub fn chain(function: &mut Function, steps: Vec<Step>, passed: Edge, failed: &Edge) -> Edge {
    steps.into_iter().rev().fold(passed, |next, (insts, holds)| {
        let exit = Exit::Branch(holds, [next, failed.clone()]);
        function.blocks.push(Block { insts, exit, ..Block::default() }).into()
    })
}
