//! Routines whose usual case is short enough to do inline. Any other case is left to the runtime,
//! which starts afresh from the same operands.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::{Block, InstBuilder, Value, types};
use cranelift_codegen::isa::CallConv;

use super::arithmetic::signed;
use super::glue::TRUSTED;
use super::translate::Translator;
use super::{machine_type, signature_of};
use crate::ir::{Bounds, FloatOp, Inst, Reg, Ty};
use crate::vocab::{Arithmetic, Comparison, IntTy, Rounding, Routine, Tag, layout};

/// Emits the usual case, branching to the block for any other.
type FastPath<'t, 'a> = fn(&mut Translator<'t, 'a>, Routine, &Inst, Block) -> Value;

impl<'t, 'a> Translator<'t, 'a> {
    pub fn routine(&mut self, routine: Routine, inst: &Inst) {
        if routine == Routine::Poll {
            return self.poll(inst);
        }
        let call = |this: &mut Self| {
            let operands = this.values(&inst.args);
            let bits = this.serve(routine, inst, &operands);
            inst.results.first().map_or(bits, |&result| this.typed_as(result, bits))
        };
        let result = match self.fast_path(routine, inst).filter(|_| !self.is_cold) {
            Some(fast) => self.either(|this, slow| fast(this, routine, inst, slow), call),
            None => call(self),
        };
        inst.results.iter().for_each(|&reg| self.define(reg, result));
    }

    fn fast_path(&self, routine: Routine, inst: &Inst) -> Option<FastPath<'t, 'a>> {
        Some(match routine {
            Routine::Big(Arithmetic::Power, _) | Routine::Unsigned(Arithmetic::Power) => {
                return None;
            }
            Routine::Big(..) => Self::small_big,
            Routine::Unsigned(_) => Self::unsigned,
            Routine::BigOfInt(IntTy::I64)
            | Routine::IntOfBig(IntTy::I64)
            | Routine::FloatOfBig(_) => Self::small_conversion,
            Routine::IntOfFloat(ty, _) if ty != IntTy::U64 => Self::whole_part,
            Routine::BigOfFloat(_) => Self::whole_part,
            Routine::FormulaValue | Routine::FormulaSlope => Self::compiled_formula,
            Routine::Float(Arithmetic::Power) => Self::finite_power,
            Routine::CharOfInt => Self::plain_char,
            Routine::CharAt => Self::ascii_at,
            Routine::Library(routine) if self.is_inline(routine, inst) => Self::library,
            Routine::Append if self.function.known(inst.args[1]) == Some(Tag::Char as i64) => {
                Self::append_ascii
            }
            _ => return None,
        })
    }

    /// The value of a fast path, or of the slow one that it may branch to.
    pub fn either(
        &mut self,
        fast: impl FnOnce(&mut Self, Block) -> Value,
        slow: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let [rare, join] = [(); 2].map(|()| self.builder.create_block());
        let value = fast(self, rare);
        let result = self.builder.append_block_param(join, self.builder.func.dfg.value_type(value));
        self.builder.ins().jump(join, &[value.into()]);
        self.on_rare_path(rare, |this| {
            let value = slow(this);
            this.builder.ins().jump(join, &[value.into()]);
        });
        self.enter(join);
        result
    }

    pub fn require(&mut self, test: IntCC, value: Value, constant: i64, slow: Block) {
        let holds = self.builder.ins().icmp_imm_s(test, value, constant);
        self.rarely(false, holds, slow);
    }

    fn require_word(&mut self, big: Value, slow: Block) {
        self.require(IntCC::SignedGreaterThanOrEqual, big, layout::SMALLEST_WORD, slow);
    }

    pub fn require_words(&mut self, bigs: &[Reg], slow: Block) {
        for &reg in bigs.iter().filter(|&&reg| self.function.ty(reg) == Ty::Big) {
            let big = self.value(reg);
            self.require_word(big, slow);
        }
    }

    pub fn compare_big(&mut self, test: Comparison, inst: &Inst) -> Value {
        // Both paths give two words to compare, so that the comparison can fuse with a branch.
        let (a, b) = self.pair(inst);
        let [rare, join] = [(); 2].map(|()| self.builder.create_block());
        let [x, y] = [(); 2].map(|()| self.builder.append_block_param(join, types::I64));
        self.require_words(&inst.args, rare);
        self.builder.ins().jump(join, &[a.into(), b.into()]);
        self.on_rare_path(rare, |this| {
            let (order, zero) = (this.serve(Routine::CompareBig, inst, &[a, b]), this.int(0));
            this.builder.ins().jump(join, &[order.into(), zero.into()]);
        });
        self.enter(join);
        let holds = self.builder.ins().icmp(signed(test), x, y);
        self.builder.ins().uextend(types::I64, holds)
    }

    fn small_big(&mut self, routine: Routine, inst: &Inst, slow: Block) -> Value {
        let Routine::Big(op, _) = routine else { unreachable!("`fast_path` chose by the routine") };
        let (a, b) = self.pair(inst);
        if op.divides() {
            self.require_words(&inst.args[..1], slow);
            self.require(IntCC::SignedGreaterThan, b, 0, slow);
            return self.divide(op, IntTy::I64, a, b);
        }
        self.require_words(&inst.args, slow);
        match op {
            Arithmetic::Min => self.builder.ins().smin(a, b),
            Arithmetic::Max => self.builder.ins().smax(a, b),
            _ if op.is_bitwise() => {
                let result = self.bitwise(op, (a, b), IntTy::I64, slow);
                self.require_word(result, slow);
                result
            }
            _ => {
                let (result, overflowed) = self.overflowing(op, &inst.args);
                self.rarely(true, overflowed, slow);
                self.require_word(result, slow);
                result
            }
        }
    }

    fn unsigned(&mut self, routine: Routine, inst: &Inst, slow: Block) -> Value {
        let Routine::Unsigned(op) = routine else {
            unreachable!("`fast_path` chose by the routine")
        };
        let (a, b) = self.pair(inst);
        let (result, overflowed) = match op {
            Arithmetic::Add => self.builder.ins().uadd_overflow(a, b),
            Arithmetic::Subtract => self.builder.ins().usub_overflow(a, b),
            Arithmetic::Multiply => self.builder.ins().umul_overflow(a, b),
            Arithmetic::Min => return self.builder.ins().umin(a, b),
            Arithmetic::Max => return self.builder.ins().umax(a, b),
            _ if op.is_bitwise() => return self.bitwise(op, (a, b), IntTy::U64, slow),
            _ => {
                self.rarely(false, b, slow);
                return self.divide(op, IntTy::U64, a, b);
            }
        };
        self.rarely(true, overflowed, slow);
        result
    }

    /// An operator on the bits of whole words, unless it shifts far or loses a bit.
    fn bitwise(&mut self, op: Arithmetic, (a, b): (Value, Value), ty: IntTy, slow: Block) -> Value {
        let right = |this: &mut Self, word| match ty {
            IntTy::U64 => this.builder.ins().ushr(word, b),
            _ => this.builder.ins().sshr(word, b),
        };
        match op {
            Arithmetic::And => return self.builder.ins().band(a, b),
            Arithmetic::Or => return self.builder.ins().bor(a, b),
            Arithmetic::Xor => return self.builder.ins().bxor(a, b),
            _ => self.require(IntCC::UnsignedLessThan, b, 64, slow),
        }
        if op == Arithmetic::ShiftRight {
            return right(self, a);
        }
        let shifted = self.builder.ins().ishl(a, b);
        let back = right(self, shifted);
        let is_whole = self.builder.ins().icmp(IntCC::Equal, back, a);
        self.rarely(false, is_whole, slow);
        shifted
    }

    fn small_conversion(&mut self, _: Routine, inst: &Inst, slow: Block) -> Value {
        let word = self.value(inst.args[0]);
        self.require_word(word, slow);
        match machine_type(self.function.ty(inst.results[0])) {
            types::I64 => word,
            float => self.builder.ins().fcvt_from_sint(float, word),
        }
    }

    fn whole_part(&mut self, routine: Routine, inst: &Inst, slow: Block) -> Value {
        let float = self.value(inst.args[0]);
        let (magnitude, most) =
            (self.builder.ins().fabs(float), self.builder.ins().f64const(2_f64.powi(62)));
        let in_range = self.builder.ins().fcmp(FloatCC::LessThan, magnitude, most);
        self.rarely(false, in_range, slow);
        let whole = self.builder.ins().fcvt_to_sint(types::I64, float);
        if let Routine::IntOfFloat(_, Rounding::Exact) | Routine::BigOfFloat(Rounding::Exact) =
            routine
        {
            let back = self.builder.ins().fcvt_from_sint(types::F64, whole);
            let is_exact = self.builder.ins().fcmp(FloatCC::Equal, back, float);
            self.rarely(false, is_exact, slow);
        }
        if let Routine::IntOfFloat(ty, _) = routine
            && ty != IntTy::I64
        {
            self.require_fits(whole, ty, Bounds::Both, slow);
        }
        whole
    }

    /// Calls a formula's own machine code, which leaves every doubtful case to the runtime as NaN.
    fn compiled_formula(&mut self, routine: Routine, inst: &Inst, slow: Block) -> Value {
        let (mut pointer, at) = self.pair(inst);
        let path = [layout::FORMULA_DERIVATIVE, layout::FORMULA_CODE];
        for &offset in &path[usize::from(routine == Routine::FormulaValue)..] {
            self.rarely(false, pointer, slow);
            pointer = self.builder.ins().load(types::I64, TRUSTED, pointer, offset);
        }
        self.rarely(false, pointer, slow);
        let signature = signature_of(CallConv::Tail, [types::F64], [types::F64, types::I8]);
        let signature = self.builder.import_signature(signature);
        let call = self.builder.ins().call_indirect(signature, pointer, &[at]);
        let value = self.builder.inst_results(call)[0];
        let is_nan = self.builder.ins().fcmp(FloatCC::Unordered, value, value);
        self.rarely(true, is_nan, slow);
        value
    }

    /// Where a power is outside its domain, it or its base is not finite.
    fn finite_power(&mut self, _: Routine, inst: &Inst, slow: Block) -> Value {
        let (base, power) = (self.value(inst.args[0]), self.float(FloatOp::Power, inst));
        let [of_base, of_power] = [base, power].map(|value| self.builder.ins().fabs(value));
        let magnitude = self.builder.ins().fadd(of_base, of_power);
        let infinity = self.builder.ins().f64const(f64::INFINITY);
        let is_finite = self.builder.ins().fcmp(FloatCC::LessThan, magnitude, infinity);
        self.rarely(false, is_finite, slow);
        power
    }

    fn plain_char(&mut self, _: Routine, inst: &Inst, slow: Block) -> Value {
        const FIRST_SURROGATE: i64 = 0xD800;
        let code = self.value(inst.args[0]);
        self.require(IntCC::UnsignedLessThan, code, FIRST_SURROGATE, slow);
        code
    }

    fn ascii_at(&mut self, _: Routine, inst: &Inst, slow: Block) -> Value {
        let (text, index) = self.pair(inst);
        self.rarely(false, text, slow);
        let [length, size] = [layout::LENGTH, layout::TEXT_SIZE]
            .map(|at| self.builder.ins().uload32(TRUSTED, text, at));
        for (test, a, b) in [(IntCC::UnsignedLessThan, index, length), (IntCC::Equal, length, size)]
        {
            let holds = self.builder.ins().icmp(test, a, b);
            self.rarely(false, holds, slow);
        }
        let holder = self.holder_of_ascii(text);
        let address = self.builder.ins().iadd(holder, index);
        self.builder.ins().uload8(types::I64, TRUSTED, address, layout::TEXT_BYTES)
    }

    fn append_ascii(&mut self, _: Routine, inst: &Inst, slow: Block) -> Value {
        let (text, letter) = (self.value(inst.args[0]), self.value(inst.args[2]));
        self.rarely(false, text, slow);
        // NUL prints as nothing.
        let above_nul = self.builder.ins().iadd_imm_s(letter, -1);
        self.require(IntCC::UnsignedLessThan, above_nul, 0x7F, slow);
        let [count, length, size, room] =
            [layout::COUNT, layout::LENGTH, layout::TEXT_SIZE, layout::TEXT_ROOM]
                .map(|at| self.builder.ins().uload32(TRUSTED, text, at));
        self.require(IntCC::Equal, count, 1, slow);
        let has_room = self.builder.ins().icmp(IntCC::UnsignedLessThan, size, room);
        self.rarely(false, has_room, slow);
        let end = self.builder.ins().iadd(text, size);
        self.builder.ins().istore8(TRUSTED, letter, end, layout::TEXT_BYTES);
        for (old, at) in [(length, layout::LENGTH), (size, layout::TEXT_SIZE)] {
            let new = self.builder.ins().iadd_imm_s(old, 1);
            self.builder.ins().istore32(TRUSTED, new, text, at);
        }
        text
    }
}
