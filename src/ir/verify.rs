//! Checks that a function is well formed.
//!
//! The interpreter reads registers and operands with no bounds check, which is sound because it
//! verifies a function's structure before it first runs it. The full check, that every register is
//! assigned before it is read, follows lowering and each pass in builds with debug assertions.

use super::{
    BlockId, Cast, Counted, Edge, Exit, FloatOp, Function, Guarded, Inst, Op, Order, Program, Reg,
    Ty,
};
use crate::vocab::{Cell, FloatTy, OperandType, Shape};

/// What a register's type must be: a float of some width, or else a word.
type Bank = Option<FloatTy>;

pub fn verify(program: &Program, function: &Function) -> Result<(), String> {
    verify_structure(program, function)?;
    let is_assigned = |reg: Reg| !function.is_fixed(reg) && !function.params.contains(&reg);
    let live = super::live_in(function, &function.reverse_postorder(), is_assigned);
    match live[BlockId::ENTRY].first() {
        Some(reg) => Err(format!("r{} may be read before it is assigned", reg.index())),
        None => Ok(()),
    }
}

/// Every register and block exists, and every operation has operands of the right number and bank.
pub fn verify_structure(program: &Program, function: &Function) -> Result<(), String> {
    let verifier = Verifier { program, function };
    for (id, block) in function.blocks.iter_enumerated() {
        let problem = |what: String| Err(format!("b{}: {what}", id.index()));
        if block.uses().chain(block.definitions()).any(|reg| reg >= function.regs.next_idx()) {
            return problem("a register does not exist".to_owned());
        } else if block.definitions().any(|reg| function.is_fixed(reg)) {
            return problem("a constant is assigned".to_owned());
        } else if let Some(edge) = block.edges().find(|edge| !verifier.fits_target(edge)) {
            return problem(format!("the edge to b{} does not fit it", edge.block.index()));
        } else if let Some(inst) = block.insts.iter().find(|inst| !verifier.is_well_typed(inst)) {
            return problem(format!("wrong operands: {}", function.show(program, inst)));
        }
        let fits = match &block.exit {
            Exit::Branch(condition, _) => verifier.bank(*condition).is_none(),
            Exit::Return(values) => verifier.are(values, function.results.iter().copied()),
            Exit::Jump(_) | Exit::Unwind => true,
        };
        if !fits {
            return problem("the exit has wrong operands".to_owned());
        }
    }
    Ok(())
}

struct Verifier<'a> {
    program: &'a Program,
    function: &'a Function,
}

impl Verifier<'_> {
    fn bank(&self, reg: Reg) -> Bank {
        self.function.ty(reg).float()
    }

    fn are(&self, regs: &[Reg], types: impl Iterator<Item = Ty>) -> bool {
        regs.iter().map(|&reg| self.bank(reg)).eq(types.map(Ty::float))
    }

    fn fits_target(&self, edge: &Edge) -> bool {
        let target = self.function.blocks.get(edge.block).filter(|_| edge.block != BlockId::ENTRY);
        target.is_some_and(|b| self.are(&edge.args, b.params.iter().map(|&p| self.function.ty(p))))
    }

    fn is_well_typed(&self, inst: &Inst) -> bool {
        let Inst { args, results, .. } = inst;
        let counts = |ins, outs| args.len() == ins && results.len() == outs;
        let words = |regs: &[Reg]| regs.iter().all(|&reg| self.bank(reg).is_none());
        let all_words = |ins, outs| counts(ins, outs) && words(args) && words(results);
        let alike =
            |from: usize| args[from..].iter().all(|&a| self.bank(a) == self.bank(results[0]));
        let floats = |ins| counts(ins, 1) && alike(0) && !words(results);
        let element = |cell| if matches!(cell, Cell::Any | Cell::Optional(_)) { 2 } else { 1 };
        match inst.op {
            _ if inst.on_error.is_some() && !inst.op.can_fail() => false,
            Op::Move => counts(1, 1) && alike(0),
            Op::Select => counts(3, 1) && words(&args[..1]) && alike(1),
            Op::Word(_) | Op::Int(..) | Op::Attempt(_) | Op::CompareBig(_) | Op::Descend => {
                all_words(2, 1)
            }
            Op::Float(FloatOp::Negate | FloatOp::Abs) => floats(1),
            Op::Float(FloatOp::Math(_)) | Op::Math(_) => {
                floats(1) && self.bank(args[0]) == Some(FloatTy::F64)
            }
            Op::Float(_) | Op::Divide => floats(2),
            Op::Compare(_, Order::Float | Order::Unordered) => {
                counts(2, 1)
                    && words(results)
                    && !words(args)
                    && self.bank(args[0]) == self.bank(args[1])
            }
            Op::Compare(..) => all_words(2, 1),
            Op::Cast(cast) => {
                counts(1, 1)
                    && match cast {
                        Cast::IntToFloat => words(args) && !words(results),
                        Cast::Resize => !words(args) && !words(results) && !alike(0),
                        Cast::Reinterpret => words(args) != words(results),
                    }
            }
            Op::Narrow(..) | Op::TextLength | Op::Length(_) => all_words(1, 1),
            Op::Check(_) => {
                (1..=3).contains(&args.len()) && results.is_empty() && words(&args[..1])
            }
            Op::Retain(Counted::Dynamic) | Op::Release(Counted::Dynamic) => all_words(2, 0),
            Op::Retain(_) | Op::Release(_) | Op::NonNull(_) | Op::Unshare(_) => all_words(1, 0),
            Op::Load(region) => counts(region.operands(), 1) && words(args),
            Op::Store(region) => {
                counts(region.operands() + 1, 0) && words(&args[..region.operands()])
            }
            Op::New(shape) => match self.program.shapes.get(shape) {
                Some(Shape::Class(class)) => counts(class.slots, 1),
                _ => false,
            },
            Op::Call(callee) => self.program.functions.get(callee).is_some_and(|callee| {
                self.are(args, callee.params.iter().map(|&param| callee.ty(param)))
                    && self.are(results, callee.results.iter().copied())
            }),
            Op::Routine(routine) => {
                let signature = routine.signature();
                let fits = |(&reg, &operand): (&Reg, &OperandType)| {
                    operand == OperandType::Bits || self.bank(reg) == Ty::from(operand).float()
                };
                counts(signature.params.len(), signature.result.iter().len())
                    && args.iter().zip(signature.params).all(fits)
                    && results.iter().zip(&signature.result).all(fits)
            }
            Op::Loop(_) | Op::Mark | Op::Trace => counts(0, 0),
            Op::Get(indexing) => counts(2, element(indexing.kind.cell)) && words(args),
            Op::GetFilled(_) => counts(2, 1) && words(args),
            Op::Set(indexing) => counts(2 + element(indexing.kind.cell), 0) && words(&args[..2]),
            Op::Push(_) => counts(2, 0) && words(&args[..1]),
            Op::Pop(_) => counts(1, 1) && words(args),
            Op::VacantTag | Op::Guarded(Guarded::Int(_)) => all_words(3, 1),
            Op::Guarded(Guarded::Narrow(..)) => all_words(2, 1),
            Op::Reserve(_) | Op::CheckFilled => all_words(3, 0),
            Op::Expect => all_words(1, 0),
            Op::Vector(id) => self.function.kernels.get(id).is_some_and(|kernel| {
                !args.is_empty() && results.len() == 1 + kernel.sums.len() && words(results)
            }),
            Op::MarkVacant => all_words(4, 0),
        }
    }
}
