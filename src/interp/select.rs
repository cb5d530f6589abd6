//! Chooses the instruction for an operation, or for a pair that can be fused.

use super::code::{Addressing, Instr, Slot};
use super::translate::Translator;
use crate::ir::{Cast, Counted, FloatOp, Indexing, Inst, Op, Order, Reg, Region, Ty};
use crate::vocab::{Arithmetic, Cell, IntTy, MathFunction, Routine, Tag, Width};

impl<'a> Translator<'_, 'a> {
    /// Translates the first instruction or two, and says how many.
    pub fn select(&mut self, insts: &'a [Inst]) -> usize {
        if let [first, second, ..] = insts
            && let Some(instr) = self.fused(first, second)
        {
            self.push(instr, &insts[..2]);
            return 2;
        }
        let inst = &insts[0];
        match inst.op {
            Op::Call(callee) => self.call(callee, &insts[..1]),
            Op::Move | Op::Cast(Cast::Reinterpret) => self.copy(self.result(inst), inst.args[0]),
            _ => {
                let instr = self.single(inst).unwrap_or(Instr::Step);
                self.push(instr, &insts[..1]);
            }
        }
        1
    }

    fn result(&self, inst: &Inst) -> Slot {
        self.code.slots[inst.results[0]]
    }

    fn arg(&mut self, inst: &Inst, at: usize) -> Slot {
        self.operand(inst.args[at])
    }

    fn unary(&mut self, inst: &Inst, make: fn(Slot, Slot) -> Instr) -> Instr {
        make(self.result(inst), self.arg(inst, 0))
    }

    fn binary(&mut self, inst: &Inst, make: impl FnOnce(Slot, Slot, Slot) -> Instr) -> Instr {
        make(self.result(inst), self.arg(inst, 0), self.arg(inst, 1))
    }

    fn fused(&mut self, first: &Inst, second: &Inst) -> Option<Instr> {
        match (first.op, second.op) {
            (Op::NonNull(_), Op::Load(_) | Op::Store(_) | Op::Unshare(_))
                if second.args.first() == first.args.first() =>
            {
                self.single(second)
            }
            (Op::Word(op), Op::Narrow(IntTy::I32, ..))
                if second.args == first.results && self.uses[first.results[0]] == 1 =>
            {
                self.integer(op.arithmetic()?, IntTy::I32, first, self.result(second))
            }
            _ => None,
        }
    }

    fn single(&mut self, inst: &Inst) -> Option<Instr> {
        let result_ty = inst.results.first().map(|&reg| self.function.ty(reg));
        let is_wide = result_ty == Some(Ty::F64);
        let global =
            |slot: u32| self.runtime.globals.as_ptr().wrapping_add(slot as usize).cast_mut();
        Some(match inst.op {
            Op::Int(op, ty) => self.integer(op, ty, inst, self.result(inst))?,
            Op::Word(op) => self.integer(op.arithmetic()?, IntTy::I64, inst, self.result(inst))?,
            Op::Narrow(IntTy::I32, ..) => self.unary(inst, Instr::Narrow32),
            Op::Routine(Routine::Big(op, _)) => {
                self.binary(inst, |to, a, b| Instr::Big(op, to, a, b))
            }
            Op::Compare(test, Order::Signed) | Op::CompareBig(test) => {
                self.binary(inst, |to, a, b| Instr::Compare(test, to, a, b))
            }
            Op::Descend => {
                let cost = self.function.known(inst.args[1])?.try_into().ok()?;
                Instr::Descend(self.result(inst), self.arg(inst, 0), cost)
            }
            Op::Float(FloatOp::Add) if is_wide => self.binary(inst, Instr::AddFloat),
            Op::Float(FloatOp::Subtract) if is_wide => self.binary(inst, Instr::SubtractFloat),
            Op::Float(FloatOp::Multiply) if is_wide => self.binary(inst, Instr::MultiplyFloat),
            Op::Divide if is_wide => self.binary(inst, Instr::DivideFloat),
            Op::Float(FloatOp::Add) => self.narrow_float(Arithmetic::Add, inst),
            Op::Float(FloatOp::Subtract) => self.narrow_float(Arithmetic::Subtract, inst),
            Op::Float(FloatOp::Multiply) => self.narrow_float(Arithmetic::Multiply, inst),
            Op::Divide => self.narrow_float(Arithmetic::Divide, inst),
            Op::Math(MathFunction::Sqrt) => self.unary(inst, Instr::Sqrt),
            Op::Cast(Cast::IntToFloat) if is_wide => self.unary(inst, Instr::IntToFloat),
            Op::Retain(Counted::Pointer) => Instr::Retain(self.arg(inst, 0)),
            Op::Release(Counted::Pointer) => Instr::Release(self.arg(inst, 0)),
            Op::Retain(Counted::Big) => Instr::RetainBig(self.arg(inst, 0)),
            Op::Release(Counted::Big) => Instr::ReleaseBig(self.arg(inst, 0)),
            Op::Load(Region::Global(slot)) => Instr::LoadGlobal(self.result(inst), global(slot)),
            Op::Store(Region::Global(slot)) => {
                let global = global(slot);
                Instr::StoreGlobal(self.arg(inst, 0), global)
            }
            Op::NonNull(_) | Op::Check(_) => Instr::NonZero(self.arg(inst, 0)),
            Op::Load(Region::Slot(slot)) => {
                Instr::LoadField(self.result(inst), self.arg(inst, 0), slot)
            }
            Op::Store(Region::Slot(slot)) => {
                Instr::StoreField(self.arg(inst, 1), self.arg(inst, 0), slot)
            }
            Op::Load(Region::Shape) => self.unary(inst, Instr::LoadShape),
            Op::New(shape) => Instr::New(self.result(inst), shape),
            Op::Length(_) | Op::TextLength => self.unary(inst, Instr::Length),
            Op::Unshare(_) => Instr::Unshare(self.arg(inst, 0)),
            Op::Get(at) | Op::GetFilled(at) if inst.results.len() == 1 => {
                let make = match (inst.op, at.kind.cell.width()) {
                    (Op::GetFilled(_), Width::Word) => Instr::GetFilledWord,
                    (Op::GetFilled(_), _) => return None,
                    (_, Width::Byte) => Instr::GetByte,
                    (_, Width::Half) => Instr::GetHalf,
                    (_, Width::Word) => Instr::GetWord,
                };
                self.binary(inst, |to, list, index| make(addressing(at), to, list, index))
            }
            Op::Get(at) => {
                let tag = self.optional_word(at, &inst.results)?;
                self.binary(inst, |to, list, index| {
                    Instr::GetOptionalWord(addressing(at), tag, to, list, index)
                })
            }
            Op::Set(at) if self.optional_word(at, &inst.args[2..]).is_some() => {
                Instr::SetOptionalWord(
                    addressing(at),
                    self.arg(inst, 2),
                    self.arg(inst, 0),
                    self.arg(inst, 1),
                )
            }
            Op::Set(at) => self.set(at, inst)?,
            Op::Routine(_) => Instr::Routine,
            Op::Loop(id) => Instr::Turn(id, &raw const self.code.countdowns[id]),
            _ => return None,
        })
    }

    /// The kind in a list of optional words, if the tag and bits are registers side by side.
    fn optional_word(&self, at: Indexing, regs: &[Reg]) -> Option<Tag> {
        let (Cell::Optional(kind), &[tag, bits]) = (at.kind.cell, regs) else { return None };
        let are_adjacent =
            bits == tag + 1 && !self.function.is_fixed(tag) && !self.function.is_fixed(bits);
        (are_adjacent && at.kind.cell.width() == Width::Word).then_some(kind)
    }

    fn narrow_float(&mut self, op: Arithmetic, inst: &Inst) -> Instr {
        self.binary(inst, |to, a, b| Instr::NarrowFloat(op, to, a, b))
    }

    fn integer(&mut self, op: Arithmetic, ty: IntTy, inst: &Inst, to: Slot) -> Option<Instr> {
        let constant = self.function.known(inst.args[1]).and_then(|n| match op {
            Arithmetic::Add => i32::try_from(n).ok(),
            Arithmetic::Subtract => i32::try_from(n.checked_neg()?).ok(),
            _ => None,
        });
        let make = match (op, ty, constant) {
            (_, IntTy::I32, Some(n)) => {
                return Some(Instr::AddConstant32(to, self.arg(inst, 0), n));
            }
            (_, IntTy::I64, Some(n)) => {
                return Some(Instr::AddConstant64(to, self.arg(inst, 0), n));
            }
            (Arithmetic::Add, IntTy::I32, _) => Instr::Add32,
            (Arithmetic::Add, IntTy::I64, _) => Instr::Add64,
            (Arithmetic::Subtract, IntTy::I32, _) => Instr::Subtract32,
            (Arithmetic::Subtract, IntTy::I64, _) => Instr::Subtract64,
            (Arithmetic::Multiply, IntTy::I32, _) => Instr::Multiply32,
            (Arithmetic::Multiply, IntTy::I64, _) => Instr::Multiply64,
            (Arithmetic::Divide, ..) => Instr::Quotient,
            (Arithmetic::Remainder, ..) => Instr::Remainder,
            (Arithmetic::FloorDivide | Arithmetic::Modulo, ..) => {
                return Some(Instr::Floor(op, to, self.arg(inst, 0), self.arg(inst, 1)));
            }
            _ => return Some(Instr::Int(op, ty, to, self.arg(inst, 0), self.arg(inst, 1))),
        };
        Some(make(to, self.arg(inst, 0), self.arg(inst, 1)))
    }

    fn set(&mut self, at: Indexing, inst: &Inst) -> Option<Instr> {
        let cell = at.kind.cell;
        let make = match (cell, cell.width()) {
            _ if cell.is_counted() => return None,
            (Cell::Optional(tag), _) if self.function.known(inst.args[2]) != Some(tag as i64) => {
                return None;
            }
            (Cell::Optional(Tag::Int), _) => Instr::SetFilledWord,
            (_, Width::Byte) => Instr::SetByte,
            (_, Width::Half) => Instr::SetHalf,
            (_, Width::Word) => Instr::SetWord,
        };
        let value = self.arg(inst, inst.args.len() - 1);
        Some(make(addressing(at), value, self.arg(inst, 0), self.arg(inst, 1)))
    }
}

fn addressing(indexing: Indexing) -> Addressing {
    Addressing { semantics: indexing.kind.semantics, first: indexing.first }
}
