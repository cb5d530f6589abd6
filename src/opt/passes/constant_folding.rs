//! Constant folding, and the rules of algebra that value numbering applies to each instruction.

use super::value_numbering::Numbering;
use crate::ir::{Cast, Counted, FloatOp, Inst, Op, Order, Reg, Region, Regs, Ty, WordOp};
use crate::runtime::number::float_bits;
use crate::vocab::{Arithmetic, Cell, Comparison, Fault, Tag, Width};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Folded {
    Kept,
    /// The instruction has been changed, and may fold further.
    Rewritten,
    /// Its result is this, and it cannot fail.
    Value(Reg),
    Removed,
}

fn rewrite(inst: &mut Inst, op: Op, args: &[Reg]) -> Option<Folded> {
    (inst.op, inst.args) = (op, args.into());
    Some(Folded::Rewritten)
}

fn log2(value: i64) -> Option<i64> {
    (value > 0 && value.count_ones() == 1).then(|| value.trailing_zeros().into())
}

impl Numbering<'_> {
    pub fn fold(&mut self, inst: &mut Inst) -> Folded {
        let args = inst.args.clone();
        let folded = match (inst.op, &args[..]) {
            (Op::Move, &[value]) => Some(Folded::Value(value)),
            (Op::Select, &[condition, a, b]) => self.select(condition, a, b).map(Folded::Value),
            (Op::Word(op), &[a, b]) => self.word(inst, op, a, b),
            (Op::Int(op, _) | Op::Attempt(op), &[a, b]) => {
                match (self.function.known(a), self.function.known(b)) {
                    (Some(a), Some(b)) => op.on_words(a, b).and_then(|result| self.int(result)),
                    (Some(_), None) if op.commutes() => rewrite(inst, inst.op, &[b, a]),
                    _ => None,
                }
            }
            (Op::Narrow(ty, ..), &[value]) => self
                .function
                .known(value)
                .filter(|&n| ty.holds(n.into()))
                .map(|_| Folded::Value(value)),
            (Op::Compare(test, order), &[a, b]) => self.compare(inst, test, order, a, b),
            (Op::Float(op), _) => self.float(inst, op, &args),
            (Op::Cast(Cast::Reinterpret), &[bits])
                if let Some(folded) = self.load_as_float(inst, bits) =>
            {
                Some(folded)
            }
            (Op::Store(Region::Cell(_)), &[cells, index, bits]) => {
                self.store_as_float(inst, [cells, index], bits)
            }
            (Op::Cast(cast), &[value]) => self.cast(cast, value, self.function.ty(inst.results[0])),
            (Op::Check(fault), &[condition, ..]) => self.check(inst, fault, condition),
            (Op::Expect, &[condition]) => {
                (self.truth(condition) == Some(true)).then_some(Folded::Removed)
            }
            (Op::Retain(counted), _) => self.count(inst, counted, Op::Retain),
            (Op::Release(counted), _) => self.count(inst, counted, Op::Release),
            _ => None,
        };
        folded.unwrap_or(Folded::Kept)
    }

    fn int(&mut self, value: i64) -> Option<Folded> {
        Some(Folded::Value(self.function.int(value)))
    }

    fn float_constant(&mut self, value: f64, ty: Ty) -> Option<Reg> {
        Some(self.function.constant(ty, float_bits(value, ty.float()?)))
    }

    fn select(&mut self, condition: Reg, a: Reg, b: Reg) -> Option<Reg> {
        if let Some(holds) = self.truth(condition).or((a == b).then_some(true)) {
            return Some(if holds { a } else { b });
        }
        // The bits of an optional integer are the vacant ones already when its tag says null.
        let (Op::Compare(Comparison::NotEqual, _), &[tag, null]) = self.definition(condition)?
        else {
            return None;
        };
        let (Op::VacantTag, &[_, _, bits]) = self.definition(tag)? else { return None };
        let constants = [null, b].map(|reg| self.function.known(reg));
        (bits == a && constants == [Some(Tag::Null as i64), Some(Cell::VACANT)]).then_some(a)
    }

    fn word(&mut self, inst: &mut Inst, op: WordOp, a: Reg, b: Reg) -> Option<Folded> {
        use Arithmetic::{Divide, FloorDivide, Modulo};
        use WordOp::{Add, And, Multiply, Or, ShiftRight, Subtract, Xor};
        let constant = match (self.function.known(a), self.function.known(b)) {
            (Some(a), Some(b)) => return self.int(op.apply(a, b)?),
            (Some(_), None) if matches!(op, Add | Multiply | And | Or | Xor) => {
                return rewrite(inst, inst.op, &[b, a]);
            }
            (_, constant) => constant?,
        };
        let mut with =
            |this: &mut Self, op, left, n| rewrite(inst, op, &[left, this.function.int(n)]);
        match (op, constant) {
            (Add | Or | Xor | WordOp::ShiftLeft | ShiftRight, 0) | (Multiply, 1) => {
                Some(Folded::Value(a))
            }
            (Multiply | And, 0) => Some(Folded::Value(b)),
            (Or, 1) if self.function.ty(a) == Ty::Bool => Some(Folded::Value(b)),
            (Xor, 1) if self.function.ty(a) == Ty::Bool => {
                with(self, Op::Compare(Comparison::Equal, Order::Signed), a, 0)
            }
            (Subtract, _) => with(self, Op::Word(Add), a, constant.wrapping_neg()),
            (Add, _) => {
                let (Op::Word(Add), &[inner, first]) = self.definition(a)? else { return None };
                let sum = self.function.known(first)?.wrapping_add(constant);
                // Only where the two cancel: else the inner operand would be kept alive for nothing.
                (sum == 0).then_some(Folded::Value(inner))
            }
            (WordOp::Divide(Modulo, _), _) => {
                log2(constant).and_then(|_| with(self, Op::Word(And), a, constant - 1))
            }
            (WordOp::Divide(FloorDivide, _), _) => {
                with(self, Op::Word(ShiftRight), a, log2(constant)?)
            }
            (WordOp::Divide(Divide, _), _) => {
                // Truncating is flooring when nothing is left over.
                let (shift, [mask, zero]) =
                    (log2(constant)?, [constant - 1, 0].map(|n| self.function.int(n)));
                let rest = self.lookup(Op::Word(And), &[a, mask], Ty::I64)?;
                let is_exact = self.lookup(
                    Op::Compare(Comparison::Equal, Order::Signed),
                    &[rest, zero],
                    Ty::Bool,
                )?;
                self.truth(is_exact)?.then(|| with(self, Op::Word(ShiftRight), a, shift))?
            }
            _ => None,
        }
    }

    fn compare(
        &mut self,
        inst: &mut Inst,
        test: Comparison,
        order: Order,
        a: Reg,
        b: Reg,
    ) -> Option<Folded> {
        let is_float = matches!(order, Order::Float | Order::Unordered);
        let constant = match (self.function.known(a), self.function.known(b)) {
            (Some(_), Some(_)) if is_float => {
                return self.int(
                    order
                        .holds_of_floats(
                            test,
                            self.function.known_float(a)?,
                            self.function.known_float(b)?,
                        )
                        .into(),
                );
            }
            (Some(a), Some(b)) => {
                let ordering =
                    if order == Order::Signed { a.cmp(&b) } else { (a as u64).cmp(&(b as u64)) };
                return self.int(test.holds(Some(ordering)).into());
            }
            (Some(_), None) => return rewrite(inst, Op::Compare(test.swapped(), order), &[b, a]),
            _ if a == b && !is_float => {
                return self.int(test.holds(Some(std::cmp::Ordering::Equal)).into());
            }
            (_, constant) => constant?,
        };
        let (op, operands) = self.definition(a)?;
        let (operands, signed) = (Regs::from(operands), Op::Compare(test, Order::Signed));
        match (op, &operands[..]) {
            (Op::Cast(Cast::IntToFloat), &[int]) if constant == 0 => {
                rewrite(inst, signed, &[int, self.function.int(0)])
            }
            _ if is_float || !test.is_equality() => None,
            (Op::Compare(inner, order), _) if matches!(constant, 0 | 1) => {
                match (constant == 1) == (test == Comparison::Equal) {
                    true => Some(Folded::Value(a)),
                    false => rewrite(inst, order.opposite(inner), &operands),
                }
            }
            (Op::Word(WordOp::Add), &[inner, added]) => {
                let target = constant.wrapping_sub(self.function.known(added)?);
                rewrite(inst, signed, &[inner, self.function.int(target)])
            }
            // Whatever its sign, a number is a multiple of a power of two just if its low bits are zero.
            (Op::Word(WordOp::Divide(Arithmetic::Remainder, _)), &[inner, divisor])
                if constant == 0 =>
            {
                let mask = self.function.int((1 << log2(self.function.known(divisor)?)?) - 1);
                let low_bits = self.compute(inst, Op::Word(WordOp::And), &[inner, mask], Ty::I64);
                rewrite(inst, signed, &[low_bits, b])
            }
            (Op::Select, &[condition, then, other]) => {
                let holds = |arm| Some(test.holds(Some(self.function.known(arm)?.cmp(&constant))));
                match (holds(then)?, holds(other)?) {
                    (true, false) => Some(Folded::Value(condition)),
                    (false, true) => rewrite(
                        inst,
                        Op::Compare(Comparison::Equal, Order::Signed),
                        &[condition, self.function.int(0)],
                    ),
                    (either, _) => self.int(either.into()),
                }
            }
            _ => None,
        }
    }

    fn float(&mut self, inst: &mut Inst, op: FloatOp, args: &[Reg]) -> Option<Folded> {
        let (ty, last) =
            (self.function.ty(args[0]), self.function.known_float(args[args.len() - 1])?);
        let result = match (op, self.function.known_float(args[0])) {
            (FloatOp::Negate, _) => -last,
            (FloatOp::Add, Some(first)) => first + last,
            (FloatOp::Subtract, Some(first)) => first - last,
            (FloatOp::Multiply, Some(first)) => first * last,
            (FloatOp::Divide, Some(first)) => first / last,
            // The reciprocal of a power of two is exact, so the product has the quotient's bits.
            (FloatOp::Divide, None)
                if last.to_bits() << 12 == 0 && (1e-30..1e30).contains(&last.abs()) =>
            {
                return rewrite(
                    inst,
                    Op::Float(FloatOp::Multiply),
                    &[args[0], self.float_constant(1.0 / last, ty)?],
                );
            }
            _ => return None,
        };
        self.float_constant(result, ty).map(Folded::Value)
    }

    fn cast(&mut self, cast: Cast, value: Reg, to: Ty) -> Option<Folded> {
        let result = match (cast, self.function.known(value)) {
            (Cast::IntToFloat, Some(n)) if to == Ty::F64 => self.float_constant(n as f64, to)?,
            (Cast::IntToFloat, Some(n)) => self.float_constant((n as f32).into(), to)?,
            (Cast::Resize, Some(_)) => {
                self.float_constant(self.function.known_float(value)?, to)?
            }
            (Cast::Reinterpret, Some(bits)) => self.function.constant(to, bits as u64),
            (Cast::Reinterpret, None) => match self.definition(value)? {
                (Op::Cast(Cast::Reinterpret), &[float])
                    if to.float().is_some() && self.function.ty(float) == to =>
                {
                    float
                }
                _ => return None,
            },
            _ => return None,
        };
        Some(Folded::Value(result))
    }

    /// Reading a cell again is cheaper than moving its bits between the two banks of registers.
    fn load_as_float(&mut self, inst: &mut Inst, bits: Reg) -> Option<Folded> {
        let (load @ Op::Load(Region::Cell(kind)), place) = self.definition(bits)? else {
            return None;
        };
        let is_unchanged = self.lookup(load, place, Ty::I64) == Some(bits);
        let is_float =
            kind.cell.width() == Width::Word && self.function.ty(inst.results[0]) == Ty::F64;
        (is_unchanged && is_float).then(|| rewrite(inst, load, place))?
    }

    fn store_as_float(
        &mut self,
        inst: &mut Inst,
        [cells, index]: [Reg; 2],
        bits: Reg,
    ) -> Option<Folded> {
        let (Op::Cast(Cast::Reinterpret), &[float]) = self.definition(bits)? else { return None };
        (self.function.ty(float) == Ty::F64)
            .then(|| rewrite(inst, inst.op, &[cells, index, float]))?
    }

    fn check(&mut self, inst: &mut Inst, fault: Fault, condition: Reg) -> Option<Folded> {
        if self.truth(condition) == Some(true) {
            return Some(Folded::Removed);
        }
        // Unboxing an optional integer needs no tag while its cell is as it was.
        let (Fault::WrongKind { expected: Tag::Int }, &[_, tag]) = (fault, &inst.args[..]) else {
            return None;
        };
        let (Op::VacantTag, cell) = self.definition(tag)? else { return None };
        let cell = Regs::from(cell);
        (self.lookup(Op::VacantTag, &cell, Ty::Tag) == Some(tag))
            .then(|| rewrite(inst, Op::CheckFilled, &cell))?
    }

    fn count(
        &mut self,
        inst: &mut Inst,
        counted: Counted,
        op: fn(Counted) -> Op,
    ) -> Option<Folded> {
        let (value, null) = (inst.args[inst.args.len() - 1], self.function.int(0));
        match counted {
            _ if value == null => Some(Folded::Removed),
            Counted::Big if self.function.ty(value) != Ty::Big => Some(Folded::Removed),
            Counted::Dynamic => {
                match Tag::from_bits(self.function.known(inst.args[0])? as u64).is_pointer() {
                    true => rewrite(inst, op(Counted::Pointer), &[value]),
                    false => Some(Folded::Removed),
                }
            }
            Counted::Pointer => {
                let exists = self.lookup(
                    Op::Compare(Comparison::NotEqual, Order::Signed),
                    &[value, null],
                    Ty::Bool,
                )?;
                match self.truth(exists)? {
                    true => rewrite(inst, op(Counted::NonNull), &[value]),
                    false => Some(Folded::Removed),
                }
            }
            Counted::Big | Counted::NonNull => None,
        }
    }
}
