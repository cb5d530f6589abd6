//! What each instruction of a loop becomes in its kernel.
//!
//! Integers go in lanes of 32 bits wherever their cells allow. Every operation on those is checked,
//! since the loop itself has 64.

use super::body::{Body, CARRIED, Linear, SMALL, Sum, Value};
use super::memory::{SCATTERED, lane_of};
use super::{MOST_TURNS, Obstacle};
use crate::ir::kernel::{Lane, Node, NodeId};
use crate::ir::{Cast, Counted, FloatOp, Inst, Op, Order, Range, Reg, Region, Ty, WordOp};
use crate::vocab::layout::SMALLEST_WORD;
use crate::vocab::{Arithmetic, Cell, Comparison, Fault, FloatTy, IntTy, MathFunction, Tag};

/// How many terms a turn may add to one sum.
const MOST_TERMS: usize = 2;

const NO_FORM: Obstacle = "it has an operation that vector instructions lack";

pub fn arithmetic(op: Op) -> Option<Arithmetic> {
    match op {
        Op::Word(op) => op.arithmetic(),
        Op::Int(op, _) | Op::Attempt(op) => Some(op),
        _ => None,
    }
}

impl Body<'_, '_> {
    /// Gives the instruction's result, if it has one.
    pub fn perform(&mut self, inst: &Inst) -> Result<Option<Value>, Obstacle> {
        let function = self.lanes.guards.original;
        if inst
            .args
            .iter()
            .chain(&inst.results)
            .any(|&reg| function.ty(reg) == Ty::Float(FloatTy::F32))
        {
            return Err("it works on 32-bit floats");
        }
        let args: Vec<_> = inst.args.iter().map(|&arg| self.value(arg)).collect();
        match (inst.op, &args[..]) {
            (Op::Loop(_) | Op::Mark, _) => {}
            (Op::Check(Fault::WrongKind { expected: Tag::F64 }), _)
                if self.check_float(inst.args[0]) => {}
            (Op::Check(_) | Op::Expect, [condition, ..]) => {
                self.require(condition.clone(), true)?
            }
            (Op::CheckFilled | Op::MarkVacant, [_, _, bits, ..]) => self.require_filled(bits)?,
            (Op::Retain(Counted::Dynamic) | Op::Release(Counted::Dynamic), [tag, _]) => {
                self.require_plain(tag)?
            }
            (Op::Store(region @ (Region::Cell(_) | Region::Tag)), [cells, index, value]) => {
                self.store(region, cells, index, value.clone())?;
            }
            (Op::Store(_), _) => return Err("it changes something besides the cells of lists"),
            (Op::Retain(_) | Op::Release(_), _) => {
                return Err("it works on strings, lists, objects or big integers");
            }
            (Op::Call(_) | Op::Routine(_) | Op::New(_), _) => return Err("it makes a call"),
            _ if inst.results.is_empty() => return Err(NO_FORM),
            _ => return self.evaluate(inst, &args).map(Some),
        }
        Ok(None)
    }

    fn evaluate(&mut self, inst: &Inst, args: &[Value]) -> Result<Value, Obstacle> {
        let ty = self.lanes.guards.original.ty(inst.results[0]);
        let uniform =
            args.iter().map(|arg| if let Value::Uniform(reg) = arg { Some(*reg) } else { None });
        let uniform: Option<Vec<_>> = uniform.collect();
        let kept = self.replaced_by(inst.results[0]).filter(|kept| args.contains(kept));
        Ok(match (inst.op, args) {
            (Op::VacantTag, [_, _, bits]) => {
                self.require_filled(bits)?;
                Value::Uniform(self.lanes.guards.int(Tag::Int as i64))
            }
            _ if let Some(args) = uniform => Value::Uniform(self.beforehand(inst.op, &args, ty)?),
            (Op::Move, [value]) => value.clone(),
            (Op::Load(region @ (Region::Cell(_) | Region::Tag)), [cells, index]) => {
                self.load(region, cells, index, ty)?
            }
            (Op::Load(_), _) => return Err("each turn looks into another row, object or string"),
            (Op::Narrow(IntTy::I32, ..), [value]) => match value {
                Value::Lanes(node) if self.lanes.lane(*node) == Lane::I64 => return Err(NO_FORM),
                Value::Sum(sum) if sum.lane == Lane::I64 => return Err(CARRIED),
                _ => value.clone(),
            },
            (Op::Select, [condition, then, otherwise]) => {
                let holds = self.mask(condition.clone())?;
                match kept.filter(|kept| kept == then || kept == otherwise) {
                    Some(kept) => self.require(Value::Mask(holds), kept == *then).map(|()| kept)?,
                    None => self.select(holds, then.clone(), otherwise.clone())?,
                }
            }
            (Op::Word(op @ (WordOp::Min | WordOp::Max)), [a, b]) if let Some(kept) = kept => {
                let test = if op == WordOp::Min { Comparison::Less } else { Comparison::Greater };
                let beats =
                    self.compare(test, Order::Signed, if *a == kept { b } else { a }, &kept)?;
                self.require(beats, false).map(|()| kept)?
            }
            (Op::Compare(test, order), [a, b]) => self.compare(test, order, a, b)?,
            (Op::Float(op), [a, ..]) => self.float(op, a, &args[args.len() - 1])?,
            (Op::Cast(Cast::IntToFloat), [value]) => {
                let [int] = self.alike([value.clone()])?;
                Value::Lanes(self.lanes.convert(int, Lane::F64))
            }
            (Op::Cast(Cast::Reinterpret), [value]) => {
                let [from, to] =
                    if ty == Ty::F64 { [Lane::I64, Lane::F64] } else { [Lane::F64, Lane::I64] };
                let node = self.node(value.clone(), from)?;
                Value::Lanes(self.lanes.reinterpret(node, to))
            }
            (Op::Word(WordOp::ShiftRight), [value, Value::Uniform(count)])
                if let Some(count @ 0..32) = self.lanes.guards.known(*count) =>
            {
                let [node] = self.alike([value.clone()])?;
                Value::Lanes(
                    self.lanes.add(Node::ShiftRight(node, count as u8), self.lanes.lane(node)),
                )
            }
            (op, [a, b]) => self.integer(op, a, b)?,
            _ => return Err(NO_FORM),
        })
    }

    /// Does before the kernel what is the same in every turn.
    fn beforehand(&mut self, op: Op, args: &[Reg], ty: Ty) -> Result<Reg, Obstacle> {
        let guards = &mut *self.lanes.guards;
        Ok(match op {
            Op::Load(region @ (Region::Cell(_) | Region::Tag)) => {
                self.memory.load_fixed(guards, region, [args[0], args[1]], ty)?
            }
            Op::Narrow(to, ..) => {
                guards.require_fits(args[0], to);
                args[0]
            }
            Op::Int(op, _) | Op::Attempt(op) => {
                args.iter().for_each(|&arg| guards.require_modest(arg));
                guards.compute(Op::Word(WordOp::of(op).ok_or(NO_FORM)?), args, ty)
            }
            Op::Load(_) => return Err("which list it works on is not known beforehand"),
            _ if op.is_speculable() => guards.compute(op, args, ty),
            _ => return Err(NO_FORM),
        })
    }

    fn load(
        &mut self,
        region: Region,
        cells: &Value,
        index: &Value,
        ty: Ty,
    ) -> Result<Value, Obstacle> {
        let (&Value::Uniform(cells), Value::Linear(index)) = (cells, index) else {
            return Err(SCATTERED);
        };
        let stream = self.memory.stream(&mut self.lanes, region, cells, index.clone());
        let node = self.memory.load(&mut self.lanes, stream);
        Ok(Value::Lanes(match lane_of(region) {
            Lane::I64 | Lane::F64 => {
                self.lanes.reinterpret(node, if ty == Ty::F64 { Lane::F64 } else { Lane::I64 })
            }
            Lane::I8 | Lane::I32 => node,
        }))
    }

    fn store(
        &mut self,
        region: Region,
        cells: &Value,
        index: &Value,
        value: Value,
    ) -> Result<(), Obstacle> {
        let (&Value::Uniform(cells), Value::Linear(index)) = (cells, index) else {
            return Err(SCATTERED);
        };
        let lane = lane_of(region);
        let own = if let Value::Lanes(node) = value { Some(self.lanes.lane(node)) } else { None };
        let node = match (lane, &value) {
            (_, Value::Uniform(_)) => self.node(value, lane)?,
            (Lane::I64 | Lane::F64, _) => {
                let node = self.node(value, own.unwrap_or(Lane::I64).max(Lane::I64))?;
                self.lanes.reinterpret(node, lane)
            }
            _ if own.unwrap_or(Lane::I32) <= lane => self.node(value, lane)?,
            _ => return Err(NO_FORM),
        };
        let stream = self.memory.stream(&mut self.lanes, region, cells, index.clone());
        self.memory.store(&mut self.lanes, stream, node, self.predicate)
    }

    /// A null among floats is a NaN. Says whether this is a test for that, and has been seen to.
    fn check_float(&mut self, condition: Reg) -> bool {
        let guards = &self.lanes.guards;
        let Some(Inst { op: Op::Compare(Comparison::NotEqual, Order::Signed), args, .. }) =
            guards.definition(condition)
        else {
            return false;
        };
        match (self.value(args[0]), guards.known(args[1]), self.predicate) {
            (Value::Lanes(bits), Some(Cell::VACANT), None)
                if self.lanes.lane(bits) == Lane::I64 =>
            {
                let float = self.lanes.reinterpret(bits, Lane::F64);
                self.lanes.stop_if_nan(float);
                true
            }
            _ => false,
        }
    }

    fn require_filled(&mut self, bits: &Value) -> Result<(), Obstacle> {
        let vacant = Value::Uniform(self.lanes.guards.int(Cell::VACANT));
        let is_vacant = self.compare(Comparison::Equal, Order::Signed, bits, &vacant)?;
        self.require(is_vacant, false)
    }

    /// A turn is unusual if this is the tag of something that is counted.
    fn require_plain(&mut self, tag: &Value) -> Result<(), Obstacle> {
        if let Value::Lanes(tags) = *tag
            && self.lanes.lane(tags) == Lane::I8
        {
            let [step, top] =
                [0x80 - Tag::Big as i64, 0x80].map(|byte| self.lanes.constant(byte, Lane::I8));
            let raised = self.lanes.word(WordOp::Add, tags, step);
            let is_counted = self.lanes.word(WordOp::And, raised, top);
            self.lanes.stop_at(is_counted);
            return Ok(());
        }
        let first = Value::Uniform(self.lanes.guards.int(Tag::Big as i64));
        let is_plain = self.compare(Comparison::Less, Order::Signed, tag, &first)?;
        self.require(is_plain, true)
    }

    fn compare(
        &mut self,
        test: Comparison,
        order: Order,
        a: &Value,
        b: &Value,
    ) -> Result<Value, Obstacle> {
        let guards = &mut *self.lanes.guards;
        let constant = if let Value::Uniform(reg) = b { guards.known(*reg) } else { None };
        Ok(match (a, b, test, constant) {
            (Value::Uniform(a), Value::Uniform(b), ..) => {
                Value::Uniform(guards.compute(Op::Compare(test, order), &[*a, *b], Ty::Bool))
            }
            (Value::Mask(mask), _, Comparison::Equal, Some(0)) => {
                Value::Mask(self.lanes.not(*mask))
            }
            // A big integer that is kept in a word is tested for still being one.
            (_, _, Comparison::GreaterOrEqual, Some(SMALLEST_WORD))
                if order == Order::Signed && self.is_far_from_overflow(a) =>
            {
                Value::Uniform(self.lanes.guards.int(1))
            }
            _ => {
                let [a, b] = self.alike([a.clone(), b.clone()])?;
                Value::Mask(self.lanes.compare_in(order, test, a, b))
            }
        })
    }

    fn is_far_from_overflow(&mut self, value: &Value) -> bool {
        match *value {
            Value::Lanes(node) => self.lanes.lane(node) < Lane::I64,
            Value::Sum(sum) => {
                self.room_for_term(sum);
                true
            }
            Value::Linear(_) | Value::Mask(_) => true,
            Value::Uniform(_) => false,
        }
    }

    fn float(&mut self, op: FloatOp, a: &Value, b: &Value) -> Result<Value, Obstacle> {
        if matches!(op, FloatOp::Power | FloatOp::Math(_))
            && op != FloatOp::Math(MathFunction::Sqrt)
        {
            return Err(NO_FORM);
        }
        let [a, b] = self.alike([a.clone(), b.clone()])?;
        Ok(Value::Lanes(self.lanes.float(op, a, b)))
    }

    fn integer(&mut self, op: Op, a: &Value, b: &Value) -> Result<Value, Obstacle> {
        use WordOp::{Add, And, Divide, Multiply, Or, Subtract};
        let word = arithmetic(op).and_then(WordOp::of).ok_or(NO_FORM)?;
        let node = match (word, a, b) {
            (Divide(..), ..) => return Err("it divides integers"),
            (And | Or, Value::Mask(a), Value::Mask(b)) => {
                return Ok(Value::Mask(self.lanes.word(word, *a, *b)));
            }
            (Add | Subtract, Value::Sum(sum), term) | (Add, term, Value::Sum(sum)) => {
                return self.add_to(*sum, word, term);
            }
            (Add | Subtract, Value::Linear(linear), Value::Uniform(term))
            | (Add, Value::Uniform(term), Value::Linear(linear))
                if let Some(moved) = self.moved(linear, word, *term) =>
            {
                return Ok(Value::Linear(moved));
            }
            _ => {
                let [a, b] = self.alike([a.clone(), b.clone()])?;
                let result = self.lanes.word(word, a, b);
                let is_wide = self.lanes.lane(a) == Lane::I64;
                if word == Multiply && is_wide {
                    return Err("it multiplies 64-bit integers");
                } else if !(is_wide && matches!(op, Op::Word(_))) {
                    self.check_overflow(word, [a, b], result);
                }
                result
            }
        };
        Ok(Value::Lanes(node))
    }

    fn check_overflow(&mut self, op: WordOp, [a, b]: [NodeId; 2], result: NodeId) {
        let lanes = &mut self.lanes;
        let overflows = match op {
            WordOp::Add | WordOp::Subtract => {
                let other = if op == WordOp::Add { result } else { a };
                let signs = [lanes.word(WordOp::Xor, a, result), lanes.word(WordOp::Xor, b, other)];
                lanes.word(WordOp::And, signs[0], signs[1])
            }
            // The product of the two as floats is exact wherever it is near the limit.
            WordOp::Multiply => {
                let [a, b] = [a, b].map(|factor| lanes.convert(factor, Lane::F64));
                let product = lanes.float(FloatOp::Multiply, a, b);
                let size = lanes.float(FloatOp::Abs, product, product);
                let limit = lanes.constant(f64::from(i32::MAX).to_bits() as i64, Lane::F64);
                lanes.compare(Comparison::Greater, size, limit)
            }
            _ => return,
        };
        lanes.stop_if(overflows, self.predicate);
    }

    fn moved(&mut self, linear: &Linear, op: WordOp, term: Reg) -> Option<Linear> {
        let mut moved = linear.clone();
        match self.lanes.guards.known(term) {
            Some(constant) => {
                let change = if op == WordOp::Add { constant } else { constant.checked_neg()? };
                moved.offset =
                    linear.offset.checked_add(change).filter(|&offset| SMALL.holds(offset))?;
            }
            None if linear.terms.len() < linear.terms.inline_size() => {
                self.lanes.guards.require_within(term, SMALL);
                moved.terms.push((op, term));
            }
            None => return None,
        }
        Some(moved)
    }

    /// How large each term may be, so that no part of the sum can overflow, in whatever order.
    fn room_for_term(&mut self, sum: Sum) -> Reg {
        let guards = &mut *self.lanes.guards;
        let most = if sum.lane == Lane::I32 { i32::MAX.into() } else { 1 << 62 };
        let (first, zero, limit) = (guards.initial(sum.position), guards.int(0), guards.int(most));
        guards.require_within(first, Range::new(-most, most));
        let negated = guards.word(WordOp::Subtract, zero, first);
        let size = guards.word(WordOp::Max, first, negated);
        let room = guards.word(WordOp::Subtract, limit, size);
        guards.word_with(WordOp::ShiftRight, room, (MOST_TURNS * MOST_TERMS as i64).ilog2().into())
    }

    fn add_to(&mut self, sum: Sum, op: WordOp, term: &Value) -> Result<Value, Obstacle> {
        let [own] = self.alike([term.clone()])?;
        if sum.terms == MOST_TERMS || self.lanes.lane(own) > sum.lane {
            return Err(CARRIED);
        }
        let (most, zero) = (self.room_for_term(sum), self.lanes.guards.int(0));
        if self.lanes.lane(own) < sum.lane {
            self.lanes.guards.require_with(Comparison::Greater, most, i32::MAX.into());
        } else {
            let least = self.lanes.guards.word(WordOp::Subtract, zero, most);
            for (test, bound) in [(Comparison::Greater, most), (Comparison::Less, least)] {
                let is_beyond = self.compare(test, Order::Signed, term, &Value::Uniform(bound))?;
                self.require(is_beyond, false)?;
            }
        }
        let term = self.lanes.convert(own, sum.lane);
        let added = match (sum.added, op) {
            (None, WordOp::Add) => term,
            (added, _) => {
                let added = added.unwrap_or_else(|| self.lanes.constant(0, sum.lane));
                self.lanes.word(op, added, term)
            }
        };
        Ok(Value::Sum(Sum { added: Some(added), terms: sum.terms + 1, ..sum }))
    }
}
