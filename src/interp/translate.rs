//! Lays a function out as the interpreter's instructions.

use std::cell::Cell;

use index_vec::{IndexVec, index_vec};

use super::Tiering;
use super::code::{Code, Instr, Slot};
use super::frame::HEADER_WORDS;
use crate::ir::{
    self, BlockId, Exit, Function, FunctionId, Inst, Op, Order, Program, Reg, RegKind, Ty,
};
use crate::runtime::Runtime;
use crate::vocab::Comparison;

/// A loop's header of at most this size is repeated at its end, which saves a jump in each turn.
const SMALL_HEADER: usize = 6;

pub fn translate<'a>(
    program: &'a Program,
    id: FunctionId,
    runtime: &Runtime<'a>,
    tiering: &dyn Tiering,
) -> Code<'a> {
    let function = &program.functions[id];
    if let Err(problem) = ir::verify_structure(program, function) {
        unreachable!("lowering `{}` went wrong: {problem}", function.name);
    }
    let outgoing = function.regs.len().max(function.results.len()) + HEADER_WORDS;
    let calls = function.insts().filter(|inst| matches!(inst.op, Op::Call(_)));
    let widest = calls.map(|call| call.args.len().max(call.results.len())).max().unwrap_or(0);
    let turns = |id_in| tiering.turns_until_hot(id, id_in).unwrap_or(u32::MAX).max(1);
    let code = Code {
        id,
        function,
        instrs: Vec::with_capacity(function.size()),
        origins: Vec::with_capacity(function.size()),
        block_starts: index_vec![u32::MAX; function.blocks.len()],
        slots: function.regs.indices().map(Reg::raw).collect(),
        extent: outgoing + widest.max(function.results.len()).max(1),
        countdowns: function.loops.indices().map(|id| Cell::new(turns(id))).collect(),
    };
    let translator = Translator {
        function,
        runtime,
        code,
        outgoing: outgoing as Slot,
        uses: function.use_counts(),
        in_loop: false,
        preloaded: Vec::new(),
        jumps: Vec::new(),
    };
    translator.finish()
}

pub struct Translator<'t, 'a> {
    pub function: &'a Function,
    pub runtime: &'t Runtime<'a>,
    pub code: Code<'a>,
    /// Where a callee's frame begins.
    outgoing: Slot,
    pub uses: IndexVec<Reg, u32>,
    in_loop: bool,
    /// The constants that loops use, which are loaded once, on entry.
    preloaded: Vec<Reg>,
    jumps: Vec<(usize, BlockId)>,
}

impl<'a> Translator<'_, 'a> {
    fn finish(mut self) -> Code<'a> {
        let function = self.function;
        let mut in_loop = index_vec![false; function.blocks.len()];
        for looped in &function.loops {
            if !in_loop[looped.header] {
                in_loop[looped.header..looped.end].raw.fill(true);
            }
        }
        let (warm, mut order) = (function.warm_blocks(), function.reverse_postorder());
        order.sort_by_key(|&block| !warm[block]);
        let (skipped, placed): (Vec<_>, Vec<_>) =
            order.iter().partition(|&&b| self.skip_empty(b) != b);
        for (at, &block) in placed.iter().enumerate() {
            self.in_loop = in_loop[block];
            self.code.block_starts[block] = self.code.instrs.len() as u32;
            self.block(block, placed.get(at + 1).copied());
        }
        for block in skipped {
            self.code.block_starts[block] = self.code.block_starts[self.skip_empty(block)];
        }
        for (at, target) in std::mem::take(&mut self.jumps) {
            let distance = self.code.block_starts[target] as i32 - at as i32 - 1;
            *self.code.instrs[at].offset_mut().expect("only jumps are listed") = distance;
        }

        self.preloaded.sort_unstable();
        self.preloaded.dedup();
        let loads = self.preloaded.iter().filter_map(|&reg| self.load(reg.raw(), reg));
        let loads: Vec<_> = loads.collect();
        self.code
            .block_starts
            .iter_mut()
            .for_each(|start| *start = start.saturating_add(loads.len() as u32));
        self.code.origins.splice(..0, loads.iter().map(|_| &[][..]));
        self.code.instrs.splice(..0, loads);
        self.code
    }

    /// Where control really goes from a block that may only jump on. Every cycle has a header,
    /// which is never empty.
    fn skip_empty(&self, mut id: BlockId) -> BlockId {
        while let ir::Block { insts, exit: Exit::Jump(edge), .. } = &self.function.blocks[id]
            && insts.is_empty()
            && id != BlockId::ENTRY
        {
            id = edge.block;
        }
        id
    }

    pub fn push(&mut self, instr: Instr, origin: &'a [Inst]) {
        self.code.instrs.push(instr);
        self.code.origins.push(origin);
    }

    fn push_jump(&mut self, instr: Instr, target: BlockId) {
        self.jumps.push((self.code.instrs.len(), target));
        self.push(instr, &[]);
    }

    /// The instruction that loads a constant or literal, if the register is one.
    fn load(&self, to: Slot, reg: Reg) -> Option<Instr> {
        match self.function.regs[reg].kind {
            RegKind::Constant(bits) => Some(Instr::Constant(to, bits)),
            RegKind::Literal(id) => Some(Instr::Constant(to, self.runtime.literal(id.index()))),
            RegKind::Temporary | RegKind::Variable => None,
        }
    }

    /// The slot of an operand. If it is a constant, this sees that it is there.
    pub fn operand(&mut self, reg: Reg) -> Slot {
        match self.load(reg.raw(), reg) {
            Some(_) if self.in_loop => self.preloaded.push(reg),
            Some(load) => self.push(load, &[]),
            None => {}
        }
        reg.raw()
    }

    pub fn copy(&mut self, to: Slot, from: Reg) {
        let slot = self.code.slots[from];
        if let Some(instr) = self.load(to, from).or((slot != to).then_some(Instr::Move(to, slot))) {
            self.push(instr, &[]);
        }
    }

    fn block(&mut self, id: BlockId, following: Option<BlockId>) {
        let block = &self.function.blocks[id];
        self.aim_arguments(&block.insts);
        let (mut insts, mut test) = (&block.insts[..], None);
        if let (Exit::Branch(condition, _), [before @ .., last]) = (&block.exit, insts)
            && last.results[..] == [*condition]
            && self.uses[*condition] == 1
            && self.function.regs[*condition].kind == RegKind::Temporary
            && self.branches_on(last)
        {
            (insts, test) = (before, Some(last));
        }
        while !insts.is_empty() {
            insts = &insts[self.select(insts)..];
        }
        match &block.exit {
            Exit::Jump(edge) => self.jump(edge.block, following),
            Exit::Branch(condition, edges) => {
                let [then, other] = edges.each_ref().map(|edge| self.skip_empty(edge.block));
                let (truth, taken, other) = if following == Some(then) {
                    (false, other, then)
                } else {
                    (true, then, other)
                };
                let instr = match test {
                    Some(test) => self.fused_jump(test, truth),
                    None if truth => Instr::JumpIf(self.operand(*condition), 0),
                    None => Instr::JumpUnless(self.operand(*condition), 0),
                };
                self.push_jump(instr, taken);
                if following != Some(other) {
                    self.push_jump(Instr::Jump(0), other);
                }
            }
            Exit::Return(values) => self.return_values(values),
            Exit::Unwind => self.push(Instr::Unwind, &[]),
        }
    }

    fn jump(&mut self, target: BlockId, following: Option<BlockId>) {
        let target = self.skip_empty(target);
        let block = &self.function.blocks[target];
        let is_back_edge = self.code.block_starts[target] != u32::MAX;
        if is_back_edge
            && block.insts.len() <= SMALL_HEADER
            && matches!(block.exit, Exit::Branch(..))
        {
            self.block(target, following);
        } else if following != Some(target) {
            self.push_jump(Instr::Jump(0), target);
        }
    }

    /// Has each temporary that is only an argument computed where the callee will find it.
    fn aim_arguments(&mut self, insts: &[Inst]) {
        let mut since_call = 0;
        for (at, call) in
            insts.iter().enumerate().filter(|(_, inst)| matches!(inst.op, Op::Call(_)))
        {
            for inst in &insts[since_call..at] {
                if let [result] = inst.results[..]
                    && self.uses[result] == 1
                    && self.function.regs[result].kind == RegKind::Temporary
                    && let Some(position) = call.args.iter().position(|&arg| arg == result)
                {
                    self.code.slots[result] = self.outgoing + position as Slot;
                }
            }
            since_call = at + 1;
        }
    }

    pub fn call(&mut self, callee: FunctionId, origin: &'a [Inst]) {
        let (inst, outgoing) = (&origin[0], self.outgoing);
        (outgoing..).zip(&inst.args).for_each(|(slot, &arg)| self.copy(slot, arg));
        let first = inst.results.first().map_or(outgoing, |reg| reg.raw());
        self.push(Instr::Call(callee, outgoing, first), origin);
        for (slot, result) in (outgoing..).zip(&inst.results).skip(1) {
            self.push(Instr::Move(result.raw(), slot), &[]);
        }
    }

    fn return_values(&mut self, values: &[Reg]) {
        let first = match *values {
            [value] => self.operand(value),
            _ => {
                // By way of free slots, since the first ones may hold some of the values.
                let spare = self.outgoing;
                (spare..).zip(values).for_each(|(slot, &value)| self.copy(slot, value));
                (0..values.len() as Slot)
                    .for_each(|at| self.push(Instr::Move(at, spare + at), &[]));
                0
            }
        };
        self.push(Instr::Return(first), &[]);
    }

    /// Whether there is an instruction that makes this comparison and jumps on it.
    fn branches_on(&self, inst: &Inst) -> bool {
        match inst.op {
            Op::Compare(_, Order::Signed) => true,
            Op::Compare(test, Order::Float) => {
                !test.is_equality() && self.function.ty(inst.args[0]) == Ty::F64
            }
            _ => false,
        }
    }

    /// The instruction that jumps when a comparison has this truth.
    fn fused_jump(&mut self, inst: &Inst, truth: bool) -> Instr {
        use Comparison::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
        let Op::Compare(test, order) = inst.op else { unreachable!("`branches_on` said so") };
        let test = if truth || order == Order::Float { test } else { test.negated() };
        let (a, b) = (self.operand(inst.args[0]), inst.args[1]);
        let small =
            self.function.known(b).filter(|n| n.unsigned_abs() < 1 << 30 && order == Order::Signed);
        if let Some(n) = small.map(|n| n as i32) {
            return match test {
                Equal => Instr::JumpEqualConstant(a, n, 0),
                NotEqual => Instr::JumpNotEqualConstant(a, n, 0),
                Less => Instr::JumpLessConstant(a, n, 0),
                LessOrEqual => Instr::JumpLessConstant(a, n + 1, 0),
                Greater => Instr::JumpGreaterConstant(a, n, 0),
                GreaterOrEqual => Instr::JumpGreaterConstant(a, n - 1, 0),
            };
        }
        let b = self.operand(b);
        let (a, b) = if matches!(test, Greater | GreaterOrEqual) { (b, a) } else { (a, b) };
        match (test, order) {
            (Less | Greater, Order::Float) => Instr::JumpLessFloat(truth, a, b, 0),
            (_, Order::Float) => Instr::JumpLessOrEqualFloat(truth, a, b, 0),
            (Less | Greater, _) => Instr::JumpLess(a, b, 0),
            (LessOrEqual | GreaterOrEqual, _) => Instr::JumpLessOrEqual(a, b, 0),
            (Equal, _) => Instr::JumpEqual(a, b, 0),
            (NotEqual, _) => Instr::JumpNotEqual(a, b, 0),
        }
    }
}
