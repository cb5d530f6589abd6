//! Arithmetic, comparisons and conversions.
//!
//! A big integer whose bounds keep it within a word is held in an integer register, and arithmetic
//! on such stays plain machine arithmetic for as long as the bounds allow.

use smallvec::smallvec;

use super::Lowering;
use super::value::{Hold, Value};
use crate::hir::{Expr, Type};
use crate::ir::{Bounds, Cast, FloatOp, Op, Order, Range, Reg, Ty, WordOp};
use crate::vocab::{
    Arithmetic, Comparison, Fault, FloatTy, IntTy, MathFunction, Ownership, Rounding, Routine, Tag,
};

impl<'a> Lowering<'a> {
    /// What is known of the word in a register.
    fn range(&self, reg: Reg) -> Range {
        let known = self.function.known(reg).map(Range::point);
        known.or(self.ranges.get(&reg).copied()).unwrap_or(Range::of(self.function.ty(reg)))
    }

    /// The bounds of a big integer, if it is known to be a word.
    pub(super) fn small(&self, big: Reg) -> Option<Range> {
        (self.function.ty(big) != Ty::Big).then(|| self.range(big).meet(Range::SMALL_BIG))
    }

    fn bounded(&mut self, op: Op, args: &[Reg], range: Range) -> Value {
        let result = self.compute(op, args, Ty::I64);
        self.ranges.insert(result, range);
        Value::stable(result)
    }

    pub(super) fn arithmetic(&mut self, op: Arithmetic, a: Value, b: Value, ty: &Type) -> Value {
        let (x, y) = (a.reg(), b.reg());
        let squares = op == Arithmetic::Power && self.function.known(y) == Some(2);
        Value::stable(match *ty {
            Type::Big if squares => {
                let again = Value::stable(x);
                return self.big(Arithmetic::Multiply, again, a);
            }
            Type::Big => return self.big(op, a, b),
            Type::Float(width) => self.float(op, x, y, width),
            Type::Int(IntTy::U64) => {
                self.compute(Op::Routine(Routine::Unsigned(op)), &[x, y], Ty::Int(IntTy::U64))
            }
            Type::Int(ty) => match op {
                _ if squares => {
                    self.compute(Op::Int(Arithmetic::Multiply, ty), &[x, x], Ty::Int(ty))
                }
                Arithmetic::Power => {
                    self.compute(Op::Routine(Routine::IntPower(ty)), &[x, y], Ty::Int(ty))
                }
                _ => self.compute(Op::Int(op, ty), &[x, y], Ty::Int(ty)),
            },
            _ => unreachable!("{ty:?} has no arithmetic"),
        })
    }

    fn big(&mut self, op: Arithmetic, a: Value, b: Value) -> Value {
        let args = [a.reg(), b.reg()];
        if let Some((left, right)) = self.small(args[0]).zip(self.small(args[1]))
            && let Some(range) =
                Range::exact(op, left, right).filter(|r| r.within(Range::SMALL_BIG))
        {
            let op = match op {
                Arithmetic::Add => Op::Word(WordOp::Add),
                Arithmetic::Subtract => Op::Word(WordOp::Subtract),
                Arithmetic::Multiply => Op::Word(WordOp::Multiply),
                _ => Op::Int(op, IntTy::I64),
            };
            return self.bounded(op, &args, range);
        }
        let is_owned = |value: &Value| matches!(value.hold, Hold::Owned(_));
        let swap = op.commutes() && is_owned(&b) && !is_owned(&a) && args[0] != args[1];
        let (a, b) = if swap { (b, a) } else { (a, b) };
        let left = if is_owned(&a) { Ownership::Consumed } else { Ownership::Borrowed };
        let (routine, args) = (Op::Routine(Routine::Big(op, left)), [a.reg(), b.reg()]);

        let range = Range::however_large(op, args.map(|arg| self.small(arg)));
        let result = match range {
            Some(range) => self.bounded(routine, &args, range).reg(),
            None => self.compute(routine, &args, Ty::Big),
        };
        self.hand_over(a);
        self.drop_value(b);
        self.owned(smallvec![result])
    }

    fn float(&mut self, op: Arithmetic, a: Reg, b: Reg, width: FloatTy) -> Reg {
        let ty = Ty::Float(width);
        let two = match width {
            FloatTy::F32 => 2_f32.to_bits().into(),
            FloatTy::F64 => 2_f64.to_bits() as i64,
        };
        match op {
            Arithmetic::Add => self.compute(Op::Float(FloatOp::Add), &[a, b], ty),
            Arithmetic::Subtract => self.compute(Op::Float(FloatOp::Subtract), &[a, b], ty),
            Arithmetic::Multiply => self.compute(Op::Float(FloatOp::Multiply), &[a, b], ty),
            Arithmetic::Divide => self.compute(Op::Divide, &[a, b], ty),
            // The quotient is rounded to its own width first, so that it agrees with `/`.
            Arithmetic::FloorDivide => {
                let quotient = self.compute(Op::Divide, &[a, b], ty);
                let wide = self.resize(quotient, FloatTy::F64);
                let floor = Op::Float(FloatOp::Math(MathFunction::Floor));
                let whole = self.compute(floor, &[wide], Ty::F64);
                self.resize(whole, width)
            }
            Arithmetic::Power if self.function.known(b) == Some(two) => {
                self.compute(Op::Float(FloatOp::Multiply), &[a, a], ty)
            }
            Arithmetic::Min | Arithmetic::Max => {
                let test =
                    if op == Arithmetic::Min { Comparison::Less } else { Comparison::Greater };
                let second = self.compute(Op::Compare(test, Order::Float), &[b, a], Ty::Bool);
                self.compute(Op::Select, &[second, b, a], ty)
            }
            _ => {
                let wide = [a, b].map(|reg| self.resize(reg, FloatTy::F64));
                let result = self.compute(Op::Routine(Routine::Float(op)), &wide, Ty::F64);
                self.resize(result, width)
            }
        }
    }

    fn resize(&mut self, float: Reg, width: FloatTy) -> Reg {
        let ty = Ty::Float(width);
        match (self.function.known(float), width) {
            _ if self.function.ty(float) == ty => float,
            (Some(bits), FloatTy::F32) => {
                self.function.constant(ty, (f64::from_bits(bits as u64) as f32).to_bits().into())
            }
            (Some(bits), FloatTy::F64) => {
                self.function.constant(ty, f64::from(f32::from_bits(bits as u32)).to_bits())
            }
            (None, _) => self.compute(Op::Cast(Cast::Resize), &[float], ty),
        }
    }

    pub(super) fn negate(&mut self, value: Value, ty: &Type) -> Value {
        if let Type::Float(width) = *ty {
            return Value::stable(self.compute(
                Op::Float(FloatOp::Negate),
                &value.regs,
                Ty::Float(width),
            ));
        }
        let zero = self.zero(ty);
        self.arithmetic(Arithmetic::Subtract, zero, value, ty)
    }

    pub(super) fn abs(&mut self, value: Value, ty: &Type) -> Value {
        match *ty {
            Type::Float(width) => {
                Value::stable(self.compute(Op::Float(FloatOp::Abs), &value.regs, Ty::Float(width)))
            }
            Type::Int(ty) if ty.min() == 0 => value,
            _ => {
                let negated = self.negate(Value::stable(value.reg()), ty);
                self.arithmetic(Arithmetic::Max, negated, value, ty)
            }
        }
    }

    pub(super) fn compare(&mut self, test: Comparison, left: &'a Expr, right: &'a Expr) -> Value {
        let [a, b] = self.pair(left, right);
        let (args, zero) = ([a.reg(), b.reg()], self.function.int(0));
        let signed = Op::Compare(test, Order::Signed);
        let (op, args) = match left.ty {
            Type::Int(IntTy::U64) => (Op::Compare(test, Order::Unsigned), args),
            Type::Bool | Type::Char | Type::Int(_) => (signed, args),
            Type::Float(_) => (Op::Compare(test, Order::Float), args),
            // A value that can be a word is never large, so a word equals only itself.
            Type::Big => match args.map(|arg| self.small(arg).is_some()) {
                [true, true] => (signed, args),
                [true, false] | [false, true] if test.is_equality() => (signed, args),
                _ => (Op::CompareBig(test), args),
            },
            Type::Str => {
                (signed, [self.compute(Op::Routine(Routine::CompareText), &args, Ty::I64), zero])
            }
            Type::List(_) | Type::Object if args.contains(&zero) => (signed, args),
            Type::Object if self.survey.objects_compare_by_identity => (signed, args),
            _ => {
                let both = [self.tagged(&left.ty, &a), self.tagged(&right.ty, &b)].concat();
                let equal = self.compute(Op::Routine(Routine::Equal), &both, Ty::Bool);
                (Op::Compare(test.negated(), Order::Signed), [equal, zero])
            }
        };
        self.apply(op, &args, vec![a, b], &Type::Bool)
    }

    pub(super) fn convert(
        &mut self,
        value: Value,
        from: &Type,
        to: &Type,
        rounding: Rounding,
    ) -> Value {
        let reg = value.reg();
        let is_word =
            *from != Type::Int(IntTy::U64) && (*from != Type::Big || self.small(reg).is_some());
        let routine = match (from, to) {
            _ if from == to => return value,
            (Type::Float(_), &Type::Float(width)) => return Value::stable(self.resize(reg, width)),
            (Type::Float(_), _) => {
                let wide = self.resize(reg, FloatTy::F64);
                let routine = match *to {
                    Type::Int(ty) => Routine::IntOfFloat(ty, rounding),
                    _ => Routine::BigOfFloat(rounding),
                };
                return self.apply(Op::Routine(routine), &[wide], Vec::new(), to);
            }
            (_, &Type::Float(width)) if is_word => {
                return Value::stable(self.int_to_float(reg, width));
            }
            (Type::Big, &Type::Float(width)) => Routine::FloatOfBig(width),
            (_, &Type::Float(width)) => Routine::FloatOfUnsigned(width),
            (_, Type::Big) if is_word && self.range(reg).within(Range::SMALL_BIG) => {
                return Value::stable(reg);
            }
            (&Type::Int(ty), Type::Big) => Routine::BigOfInt(ty),
            (Type::Big, &Type::Int(ty @ (IntTy::I64 | IntTy::U64))) if !is_word => {
                Routine::IntOfBig(ty)
            }
            (_, &Type::Int(ty)) => return self.narrow(value, from, ty),
            (Type::Big, Type::Char) => {
                let code = self.convert(value, from, &Type::I64, rounding);
                return self.convert(code, &Type::I64, to, rounding);
            }
            (_, Type::Char) => Routine::CharOfInt,
            _ => unreachable!("{from:?} does not convert to {to:?}"),
        };
        self.apply(Op::Routine(routine), &[reg], vec![value], to)
    }

    fn int_to_float(&mut self, int: Reg, width: FloatTy) -> Reg {
        let ty = Ty::Float(width);
        match (self.function.known(int), width) {
            (Some(n), FloatTy::F32) => self.function.constant(ty, (n as f32).to_bits().into()),
            (Some(n), FloatTy::F64) => self.function.constant(ty, (n as f64).to_bits()),
            (None, _) => self.compute(Op::Cast(Cast::IntToFloat), &[int], ty),
        }
    }

    /// A large big integer needs no test of its own: as a word it is below every narrow type.
    fn narrow(&mut self, value: Value, from: &Type, to: IntTy) -> Value {
        let (reg, from) = (value.reg(), from.tag().unwrap_or(Tag::Int));
        let mut allowed = Range::of_int(to);
        if from == Tag::Unsigned || to == IntTy::U64 {
            allowed = allowed.meet(Range::NOT_NEGATIVE);
        }
        let fault = Fault::DoesNotFit { from, to };
        let result = if self.range(reg).within(allowed) {
            reg
        } else if allowed == Range::of_int(to) {
            self.compute(Op::Narrow(to, fault, Bounds::Both), &[reg], Ty::Int(to))
        } else {
            let most = self.function.int(allowed.high);
            let fits = Op::Compare(Comparison::LessOrEqual, Order::Unsigned);
            let fits = self.compute(fits, &[reg, most], Ty::Bool);
            self.emit(Op::Check(fault), &[fits, reg], &[]);
            self.compute(Op::Move, &[reg], Ty::Int(to))
        };
        self.hand_over(value);
        Value::stable(result)
    }
}
