//! Expressions: the dispatch, and constants, calls, records and joining.

use num_traits::ToPrimitive;
use smallvec::smallvec;

use super::Lowering;
use super::tables::{flatten, member_regs};
use super::value::{Hold, Value};
use crate::hir::{Constant, Effects, Expr, ExprKind, FunctionId, GlobalId, Stmt, Type, Unary};
use crate::ir::{Literal, Op, Order, Reg, RegInfo, RegKind, Region, Regs, Ty, WordOp};
use crate::vocab::layout::SMALLEST_WORD;
use crate::vocab::{Comparison, FloatTy, Routine, Tag};

impl<'a> Lowering<'a> {
    pub(super) fn expr(&mut self, expr: &'a Expr) -> Value {
        self.span = expr.span;
        let ty = &expr.ty;
        match expr.kind() {
            ExprKind::Constant(constant) => self.constant(constant, ty),
            ExprKind::Local(local) => {
                Value { regs: self.locals[*local].clone(), hold: Hold::Variable }
            }
            ExprKind::Global(global) => self.global(*global, 0..ty.width()),
            ExprKind::Take(local) => {
                let variable = self.locals[*local].clone();
                let regs = variable.iter().map(|&reg| self.snapshot(reg)).collect();
                let zero = self.zero(ty);
                self.copy_regs(&variable, &zero.regs);
                self.owned(regs)
            }
            ExprKind::Unary(op, operand) => self.unary(*op, operand, expr),
            ExprKind::Arithmetic(op, a, b) => {
                let [a, b] = self.pair(a, b);
                self.arithmetic(*op, a, b, ty)
            }
            ExprKind::Compare(op, a, b) => self.compare(*op, a, b),
            ExprKind::And(..) | ExprKind::Or(..) => {
                self.choose(expr, ty, |this, holds| Value::stable(this.function.int(holds.into())))
            }
            ExprKind::If(condition, then, other) => self
                .choose(condition, ty, |this, holds| this.expr(if holds { then } else { other })),
            ExprKind::Concat(parts) => {
                let values = self.operands(parts);
                self.concat(parts, values)
            }
            ExprKind::Call(callee, args) => self.call(*callee, args, ty),
            ExprKind::Routine(routine, args) => {
                let args = self.operands(args);
                let regs: Regs = args.iter().map(Value::reg).collect();
                self.apply(Op::Routine(*routine), &regs, args, ty)
            }
            ExprKind::Record(members) => self.record(members),
            ExprKind::Member(record, index) => self.member(record, *index),
            ExprKind::NewObject(class, fields) => self.new_object(*class, fields),
            ExprKind::Field(object, class, index) => self.field(object, *class, *index, expr),
            ExprKind::ListOf(items, label) => self.list_of(items, *label, ty),
            ExprKind::ListFilled { length, fill, label } => {
                self.list_filled(length, fill, *label, ty)
            }
            ExprKind::Element(list, index) => self.element(list, index, ty),
            ExprKind::List(op, args) => self.list_op(*op, args, ty),
            ExprKind::Block(body, value) => self.block_value(body, value),
        }
    }

    /// Emits an operation that borrows some values and gives an owned result, then drops them.
    pub(super) fn apply(&mut self, op: Op, args: &[Reg], borrowed: Vec<Value>, ty: &Type) -> Value {
        let results = self.temporaries(ty);
        self.emit(op, args, &results);
        self.drop_all(borrowed);
        self.owned(results)
    }

    fn constant(&mut self, constant: &Constant, ty: &Type) -> Value {
        let mut literal = |ty, literal| {
            let kind = RegKind::Literal(self.tables.literal(literal));
            Value::stable(self.function.add_reg(RegInfo { ty, kind }))
        };
        let word = match constant {
            Constant::Zero => return self.zero(ty),
            Constant::Str(text) if text.is_empty() => 0,
            Constant::Str(text) => return literal(Ty::Ref, Literal::Text(text.clone())),
            Constant::Big(value) => match value.to_i64() {
                Some(word @ SMALLEST_WORD..) => word,
                _ => return literal(Ty::Big, Literal::Big(value.clone())),
            },
            Constant::Bool(value) => (*value).into(),
            Constant::Char(value) => u32::from(*value).into(),
            Constant::Int(value) => *value as i64,
            Constant::Float(value) => {
                return Value::stable(match ty {
                    Type::Float(FloatTy::F32) => self
                        .function
                        .constant(Ty::Float(FloatTy::F32), (*value as f32).to_bits().into()),
                    _ => self.function.constant(Ty::F64, value.to_bits()),
                });
            }
            Constant::Absent => {
                let regs = smallvec![self.function.int(Tag::Absent as i64), self.function.int(0)];
                return Value { regs, hold: Hold::Stable };
            }
        };
        Value::stable(self.function.int(word))
    }

    /// Some of a global's registers.
    pub(super) fn global(&mut self, global: GlobalId, part: std::ops::Range<usize>) -> Value {
        let Some(slot) = self.tables.global_slot(global) else {
            return Value {
                regs: self.private_globals[&global][part].into(),
                hold: Hold::Variable,
            };
        };
        let types = flatten(&self.program.globals[global].ty);
        let load = |at| self.compute(Op::Load(Region::Global(slot + at as u32)), &[], types[at]);
        Value { regs: part.map(load).collect(), hold: Hold::Memory }
    }

    fn unary(&mut self, op: Unary, operand: &'a Expr, expr: &'a Expr) -> Value {
        let (from, to) = (&operand.ty, &expr.ty);
        if op == Unary::Unbox
            && let Some(value) = self.filled_element(operand, to)
        {
            return value;
        }
        let value = self.expr(operand);
        self.span = expr.span;
        let reg = value.reg();
        match op {
            Unary::Not => {
                let one = self.function.int(1);
                Value::stable(self.compute(Op::Word(WordOp::Xor), &[reg, one], Ty::Bool))
            }
            Unary::Negate => self.negate(value, to),
            Unary::Abs => self.abs(value, to),
            Unary::Math(function) => {
                Value::stable(self.compute(Op::Math(function), &[reg], Ty::F64))
            }
            Unary::Convert(rounding) => self.convert(value, from, to, rounding),
            Unary::Box => self.boxed(value, from),
            Unary::Unbox => self.unbox(value, to),
            Unary::TagOf => self.part_of_scalar(value, reg),
            Unary::IsNull => {
                let (test, null) =
                    (Op::Compare(Comparison::Equal, Order::Signed), self.function.int(0));
                self.apply(test, &[reg, null], vec![value], to)
            }
            Unary::NonNull => {
                self.emit(Op::NonNull(Tag::Object), &[reg], &[]);
                value
            }
            Unary::ClassOf => self.class_of(value),
            Unary::Length => self.length(value, from),
            Unary::LabelOf => self.apply(Op::Routine(Routine::LabelOf), &[reg], vec![value], to),
            Unary::Copy if matches!(to, Type::List(_) | Type::Object) => {
                self.apply(Op::Routine(Routine::Copy), &[reg], vec![value], to)
            }
            Unary::Copy => value,
            Unary::CopyInstance(class) => self.copy_instance(value, class),
            Unary::Writable => self.writable(value, from),
        }
    }

    /// A register that was worked out from a value, which is no longer needed.
    pub(super) fn part_of_scalar(&mut self, whole: Value, reg: Reg) -> Value {
        self.drop_value(whole);
        Value::stable(reg)
    }

    fn call(&mut self, callee: FunctionId, args: &'a [Expr], ty: &Type) -> Value {
        let effects = if self.survey.overwrites(callee) { Effects::Memory } else { Effects::None };
        let args = self.operands(args);
        let args: Vec<_> = args.into_iter().map(|arg| self.shield(arg, effects)).collect();
        let mut regs: Regs = args.iter().flat_map(|arg| arg.regs.iter().copied()).collect();
        let is_recursive = self.survey.is_recursive_call(self.id, callee);
        if is_recursive {
            // The cost is added once the size of the frame is known.
            regs.push(self.compute(Op::Descend, &[self.budget], Ty::I64));
        } else if self.survey.takes_budget(callee) {
            regs.push(self.budget);
        }
        let result = self.apply(Op::Call(callee), &regs, args, ty);
        if is_recursive && self.survey.may_be_slow_unpolled(self.id) {
            self.emit(Op::Routine(Routine::Poll), &[], &[]);
        }
        result
    }

    fn record(&mut self, members: &'a [Expr]) -> Value {
        let members = self.operands(members);
        let regs: Regs = members.into_iter().flat_map(|member| self.consume(member)).collect();
        if !self.holds_references(&regs) {
            return Value { regs, hold: Hold::Stable };
        }
        let regs = regs.into_iter().map(|reg| self.snapshot(reg)).collect();
        self.owned(regs)
    }

    fn member(&mut self, mut record: &'a Expr, index: usize) -> Value {
        let (mut part, _) = member_regs(&record.ty, index);
        while let ExprKind::Member(outer, index) = record.kind() {
            let start = member_regs(&outer.ty, *index).0.start;
            (part, record) = (start + part.start..start + part.end, outer);
        }
        if let ExprKind::Global(global) = record.kind() {
            return self.global(*global, part);
        }
        let whole = self.expr(record);
        let hold = if matches!(whole.hold, Hold::Owned(_)) { Hold::Memory } else { whole.hold };
        let regs = whole.regs[part].into();
        self.part_of(whole, regs, hold)
    }

    /// Joins the values of some parts, onto the first if that is a string.
    pub(super) fn concat(&mut self, parts: &[Expr], values: Vec<Value>) -> Value {
        let mut rest = parts.iter().zip(values).peekable();
        let mut text = match rest.next_if(|(part, _)| part.ty == Type::Str) {
            Some((_, first)) => self.own(first),
            None => self.zero(&Type::Str),
        };
        for (part, value) in rest {
            let [tag, bits] = self.tagged(&part.ty, &value);
            let longer =
                self.compute(Op::Routine(Routine::Append), &[text.reg(), tag, bits], Ty::Ref);
            self.hand_over(text);
            self.drop_value(value);
            text = self.owned(smallvec![longer]);
        }
        text
    }

    fn block_value(&mut self, body: &'a [Stmt], value: &'a Expr) -> Value {
        let height = self.open_scope();
        body.iter().for_each(|stmt| self.stmt(stmt));
        let value = self.expr(value);
        let value = self.own(value);
        let regs = self.hand_over(value);
        self.close_scope(height, &regs);
        self.owned(regs)
    }
}
