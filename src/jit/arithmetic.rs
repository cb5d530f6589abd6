//! Arithmetic, comparisons and conversions on machine numbers.

use cranelift_codegen::ir::condcodes::{CondCode, FloatCC, IntCC};
use cranelift_codegen::ir::{Block, InstBuilder, InstructionData, Opcode, Value, types};

use super::machine_type;
use super::translate::Translator;
use crate::ir::{Bounds, Cast, FloatOp, Guarded, Inst, Order, Reg, WordOp};
use crate::runtime::number;
use crate::vocab::{Arithmetic, Comparison, Fault, IntTy, MathFunction, Routine};

pub fn signed(test: Comparison) -> IntCC {
    match test {
        Comparison::Equal => IntCC::Equal,
        Comparison::NotEqual => IntCC::NotEqual,
        Comparison::Less => IntCC::SignedLessThan,
        Comparison::LessOrEqual => IntCC::SignedLessThanOrEqual,
        Comparison::Greater => IntCC::SignedGreaterThan,
        Comparison::GreaterOrEqual => IntCC::SignedGreaterThanOrEqual,
    }
}

pub fn ordered(test: Comparison) -> FloatCC {
    match test {
        Comparison::Equal => FloatCC::Equal,
        Comparison::NotEqual => FloatCC::NotEqual,
        Comparison::Less => FloatCC::LessThan,
        Comparison::LessOrEqual => FloatCC::LessThanOrEqual,
        Comparison::Greater => FloatCC::GreaterThan,
        Comparison::GreaterOrEqual => FloatCC::GreaterThanOrEqual,
    }
}

impl Translator<'_, '_> {
    pub fn pair(&mut self, inst: &Inst) -> (Value, Value) {
        (self.value(inst.args[0]), self.value(inst.args[1]))
    }

    /// A truth value to branch on: the comparison itself, where the register is one widened.
    pub fn condition(&mut self, reg: Reg) -> Value {
        let value = self.value(reg);
        let dfg = &self.builder.func.dfg;
        match dfg.value_def(value).inst().map(|inst| dfg.insts[inst]) {
            Some(InstructionData::Unary { opcode: Opcode::Uextend, arg }) => arg,
            _ => value,
        }
    }

    /// A truth value that holds just when this one does not.
    pub fn inverse(&mut self, condition: Value) -> Value {
        let dfg = &self.builder.func.dfg;
        match dfg.value_def(condition).inst().map(|inst| dfg.insts[inst]) {
            Some(InstructionData::IntCompare { cond, args: [a, b], .. }) => {
                self.builder.ins().icmp(cond.complement(), a, b)
            }
            Some(InstructionData::FloatCompare { cond, args: [a, b], .. }) => {
                self.builder.ins().fcmp(cond.complement(), a, b)
            }
            _ => self.builder.ins().icmp_imm_s(IntCC::Equal, condition, 0),
        }
    }

    pub fn compare(&mut self, test: Comparison, order: Order, inst: &Inst) -> Value {
        if (test, order, self.function.known(inst.args[1]))
            == (Comparison::Equal, Order::Signed, Some(0))
        {
            let operand = self.condition(inst.args[0]);
            let is_zero = self.inverse(operand);
            return self.builder.ins().uextend(types::I64, is_zero);
        }
        let (mut a, mut b) = self.pair(inst);
        if matches!(order, Order::Float | Order::Unordered) && !test.is_equality() {
            (a, b) = (self.in_register(inst.args[0]), self.in_register(inst.args[1]));
        }
        let holds = match order {
            Order::Signed => self.builder.ins().icmp(signed(test), a, b),
            Order::Unsigned => self.builder.ins().icmp(signed(test).unsigned(), a, b),
            Order::Float => self.builder.ins().fcmp(ordered(test), a, b),
            Order::Unordered => self.builder.ins().fcmp(ordered(test.negated()).complement(), a, b),
        };
        self.builder.ins().uextend(types::I64, holds)
    }

    pub fn word(&mut self, op: WordOp, inst: &Inst) -> Value {
        let (a, b) = self.pair(inst);
        match op {
            // Without signs, flooring needs no correction, and a constant divisor a shorter product.
            WordOp::Divide(op @ (Arithmetic::FloorDivide | Arithmetic::Modulo), IntTy::I64) => {
                let unsigned = |this: &mut Self, has_sign| {
                    let signs = if this.function.known(inst.args[1]).is_some_and(|b| b > 0) {
                        a
                    } else {
                        this.builder.ins().bor(a, b)
                    };
                    this.require(IntCC::SignedGreaterThanOrEqual, signs, 0, has_sign);
                    this.divide(op, IntTy::U64, a, b)
                };
                self.either(unsigned, |this| this.divide(op, IntTy::I64, a, b))
            }
            _ => self.plain_word(op, a, b),
        }
    }

    /// All but the divisions work on vectors too.
    pub fn plain_word(&mut self, op: WordOp, a: Value, b: Value) -> Value {
        let ins = self.builder.ins();
        match op {
            WordOp::Add => ins.iadd(a, b),
            WordOp::Subtract => ins.isub(a, b),
            WordOp::Multiply => ins.imul(a, b),
            WordOp::Min => ins.smin(a, b),
            WordOp::Max => ins.smax(a, b),
            WordOp::And => ins.band(a, b),
            WordOp::Or => ins.bor(a, b),
            WordOp::Xor => ins.bxor(a, b),
            WordOp::ShiftLeft => ins.ishl(a, b),
            WordOp::ShiftRight => ins.sshr(a, b),
            WordOp::RotateLeft => ins.rotl(a, b),
            WordOp::Divide(op, ty) => self.divide(op, ty, a, b),
            WordOp::HasRemainder => self.has_remainder(a, b),
        }
    }

    /// A quotient that is not whole lies at least `1 / b` from a whole number. Rounding it to `n`
    /// bits moves it by at most `a / b / 2^n`, so while `a < 2^n` it cannot become whole.
    fn has_remainder(&mut self, a: Value, b: Value) -> Value {
        let by_floats = |ty, bits: u32| {
            move |this: &mut Self, too_large| {
                this.require(IntCC::UnsignedLessThan, a, 1 << bits, too_large);
                let [a, b] = [a, b].map(|word| this.builder.ins().fcvt_from_sint(ty, word));
                let quotient = this.builder.ins().fdiv(a, b);
                let whole = this.builder.ins().floor(quotient);
                this.builder.ins().fcmp(FloatCC::GreaterThan, quotient, whole)
            }
        };
        let by_words = |this: &mut Self| {
            let remainder = this.builder.ins().srem(a, b);
            this.builder.ins().icmp_imm_s(IntCC::NotEqual, remainder, 0)
        };
        let holds = self.either(by_floats(types::F32, f32::MANTISSA_DIGITS), |this| {
            this.either(by_floats(types::F64, f64::MANTISSA_DIGITS), by_words)
        });
        self.builder.ins().uextend(types::I64, holds)
    }

    pub fn divide(&mut self, op: Arithmetic, ty: IntTy, a: Value, b: Value) -> Value {
        let (is_signed, is_narrow) = (ty.min() < 0, !matches!(ty, IntTy::I64 | IntTy::U64));
        let wants_quotient = matches!(op, Arithmetic::Divide | Arithmetic::FloorDivide);
        let [x, y] =
            [a, b].map(|n| if is_narrow { self.builder.ins().ireduce(types::I32, n) } else { n });
        let truncated = match (is_signed, wants_quotient) {
            (true, true) => self.builder.ins().sdiv(x, y),
            (true, false) => self.builder.ins().srem(x, y),
            (false, true) => self.builder.ins().udiv(x, y),
            (false, false) => self.builder.ins().urem(x, y),
        };
        let truncated = match (is_narrow, is_signed) {
            (true, true) => self.builder.ins().sextend(types::I64, truncated),
            (true, false) => self.builder.ins().uextend(types::I64, truncated),
            (false, _) => truncated,
        };
        if !is_signed || matches!(op, Arithmetic::Divide | Arithmetic::Remainder) {
            return truncated;
        }
        let remainder = if wants_quotient {
            let product = self.builder.ins().imul(truncated, b);
            self.builder.ins().isub(a, product)
        } else {
            truncated
        };
        // All ones just when the remainder's sign is opposite to the divisor's.
        let is_negative = self.builder.ins().icmp_imm_s(IntCC::SignedLessThan, b, 0);
        let negated = self.builder.ins().ineg(remainder);
        let relative = self.builder.ins().select(is_negative, negated, remainder);
        let differs = self.builder.ins().sshr_imm_u(relative, 63);
        let correction = if wants_quotient { differs } else { self.builder.ins().band(differs, b) };
        self.builder.ins().iadd(truncated, correction)
    }

    /// A sum, difference or product of words, and whether it overflowed.
    pub fn overflowing(&mut self, op: Arithmetic, operands: &[Reg]) -> (Value, Value) {
        let (a, b) = (self.value(operands[0]), self.value(operands[1]));
        // Cranelift does not fuse an overflow flag with its branch, but it does a comparison: with a
        // constant, the result has wrapped just if it has moved the wrong way.
        if let (Some(constant), Arithmetic::Add | Arithmetic::Subtract) =
            (self.function.known(operands[1]), op)
        {
            let adds = op == Arithmetic::Add;
            let result =
                if adds { self.builder.ins().iadd(a, b) } else { self.builder.ins().isub(a, b) };
            let wrong_way = if adds == (constant >= 0) {
                IntCC::SignedLessThan
            } else {
                IntCC::SignedGreaterThan
            };
            return (result, self.builder.ins().icmp(wrong_way, result, a));
        }
        match op {
            Arithmetic::Add => self.builder.ins().sadd_overflow(a, b),
            Arithmetic::Subtract => self.builder.ins().ssub_overflow(a, b),
            _ => self.builder.ins().smul_overflow(a, b),
        }
    }

    /// Only the sum, difference and product of whole words outlast expansion.
    pub fn checked(&mut self, op: Arithmetic, ty: IntTy, inst: &Inst) -> Value {
        let (result, overflowed) = self.overflowing(op, &inst.args);
        self.aside(true, overflowed, |this, _| {
            this.fail(inst, Routine::Fail(Fault::Overflow(ty)), &[])
        });
        result
    }

    pub fn attempt(&mut self, op: Arithmetic, inst: &Inst) -> Value {
        let (result, overflowed) = self.overflowing(op, &inst.args);
        self.aside(true, overflowed, |this, _| this.follow(inst.on_error.as_ref()));
        result
    }

    pub fn guarded(&mut self, guarded: Guarded, inst: &Inst) -> Value {
        let [odd, after] = [(); 2].map(|()| self.builder.create_block());
        let (fault, result) = match guarded {
            Guarded::Int(op) => {
                let (result, overflowed) = self.overflowing(op, &inst.args[1..]);
                self.rarely(true, overflowed, odd);
                (Fault::Overflow(IntTy::I64), result)
            }
            Guarded::Narrow(ty, fault, bounds) => {
                let word = self.value(inst.args[1]);
                self.require_fits(word, ty, bounds, odd);
                (fault, word)
            }
        };
        self.builder.ins().jump(after, &[]);
        self.on_rare_path(odd, |this| {
            let guard = this.condition(inst.args[0]);
            this.return_if(false, guard, after);
            this.fail(inst, Routine::Fail(fault), &[result]);
        });
        self.enter(after);
        result
    }

    /// Narrowing and widening again would test both bounds at once, but Cranelift would then repeat
    /// the arithmetic before it at the narrow width.
    pub fn require_fits(&mut self, word: Value, ty: IntTy, bounds: Bounds, beyond: Block) {
        if bounds != Bounds::Upper {
            self.require(IntCC::SignedGreaterThanOrEqual, word, ty.min() as i64, beyond);
        }
        if bounds != Bounds::Lower {
            self.require(IntCC::SignedLessThanOrEqual, word, ty.max() as i64, beyond);
        }
    }

    pub fn narrow(&mut self, ty: IntTy, fault: Fault, bounds: Bounds, inst: &Inst) -> Value {
        let (word, [beyond, after]) =
            (self.value(inst.args[0]), [(); 2].map(|()| self.builder.create_block()));
        self.require_fits(word, ty, bounds, beyond);
        self.builder.ins().jump(after, &[]);
        let operands = if matches!(fault, Fault::Overflow(_)) { &[][..] } else { &[word] };
        self.on_rare_path(beyond, |this| this.fail(inst, Routine::Fail(fault), operands));
        self.enter(after);
        word
    }

    /// Cranelift builds a constant float afresh at each use. One made from its bits is built once,
    /// before the loop.
    fn in_register(&mut self, float: Reg) -> Value {
        let Some(bits) = self.function.known(float).filter(|&bits| bits != 0) else {
            return self.value(float);
        };
        let bits = self.int(bits);
        self.typed_as(float, bits)
    }

    pub fn float(&mut self, op: FloatOp, inst: &Inst) -> Value {
        let mut args = self.values(&inst.args);
        if matches!(op, FloatOp::Subtract | FloatOp::Divide) {
            args[0] = self.in_register(inst.args[0]);
        }
        self.plain_float(op, &args)
    }

    /// Those that are one instruction work on vectors too.
    pub fn plain_float(&mut self, op: FloatOp, args: &[Value]) -> Value {
        let ins = self.builder.ins();
        match op {
            FloatOp::Add => ins.fadd(args[0], args[1]),
            FloatOp::Subtract => ins.fsub(args[0], args[1]),
            FloatOp::Multiply => ins.fmul(args[0], args[1]),
            FloatOp::Divide => ins.fdiv(args[0], args[1]),
            FloatOp::Negate => ins.fneg(args[0]),
            FloatOp::Abs => ins.fabs(args[0]),
            FloatOp::Power => self.call_rust(number::pow as *const (), args, &[types::F64])[0],
            FloatOp::Math(MathFunction::Sqrt) => ins.sqrt(args[0]),
            FloatOp::Math(MathFunction::Floor) => ins.floor(args[0]),
            FloatOp::Math(MathFunction::Ceil) => ins.ceil(args[0]),
            FloatOp::Math(MathFunction::Round) => self.round(args[0]),
            FloatOp::Math(function) => {
                self.call_rust(number::math(function) as *const (), args, &[types::F64])[0]
            }
        }
    }

    /// Adding the float just below a half carries exactly the halves and more to the next integer.
    pub fn round(&mut self, float: Value) -> Value {
        let almost_half = self.builder.ins().f64const(0.5_f64.next_down());
        let step = self.builder.ins().fcopysign(almost_half, float);
        let moved = self.builder.ins().fadd(float, step);
        self.builder.ins().trunc(moved)
    }

    pub fn cast(&mut self, cast: Cast, inst: &Inst) -> Value {
        let (value, to) =
            (self.value(inst.args[0]), machine_type(self.function.ty(inst.results[0])));
        match cast {
            Cast::IntToFloat => self.builder.ins().fcvt_from_sint(to, value),
            Cast::Resize if to == types::F64 => self.builder.ins().fpromote(to, value),
            Cast::Resize => self.builder.ins().fdemote(to, value),
            Cast::Reinterpret if to == types::I64 => self.bits_of(value),
            Cast::Reinterpret => self.typed_as(inst.results[0], value),
        }
    }
}
