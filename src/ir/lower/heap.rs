//! Making and reading objects, lists and strings.

use smallvec::smallvec;

use super::Lowering;
use super::tables::{Tables, flatten, is_counted, list_kind};
use super::value::{Hold, Value};
use crate::hir::{ClassId, Expr, ListOp, Type};
use crate::ir::{Indexing, Op, Reg, Region, Regs, Ty, WordOp};
use crate::vocab::{IntTy, Routine, ShapeId, Tag};

impl<'a> Lowering<'a> {
    pub(super) fn new_object(&mut self, class: ClassId, fields: &'a [Expr]) -> Value {
        let fields = self.operands(fields);
        let fields: Vec<_> = fields.into_iter().map(|field| self.own_briefly(field)).collect();
        let slots: Regs = fields.iter().flat_map(|field| field.regs.iter().copied()).collect();
        let object = self.compute(Op::New(Tables::class_shape(class)), &slots, Ty::Ref);
        fields.into_iter().rev().for_each(|field| _ = self.hand_over(field));
        self.owned(smallvec![object])
    }

    pub(super) fn field(
        &mut self,
        object: &'a Expr,
        class: ClassId,
        index: usize,
        expr: &Expr,
    ) -> Value {
        let object = self.expr(object);
        self.span = expr.span;
        self.emit(Op::NonNull(Tag::Object), &object.regs, &[]);
        let regs = self.load_field(object.reg(), class, index);
        self.part_of(object, regs, Hold::Memory)
    }

    pub(super) fn load_field(&mut self, object: Reg, class: ClassId, index: usize) -> Regs {
        let types = flatten(&self.program.classes[class].fields[index].ty);
        let slots = (self.tables.field_slot(class, index)..).zip(types);
        slots.map(|(slot, ty)| self.compute(Op::Load(Region::Slot(slot)), &[object], ty)).collect()
    }

    /// A few plain fields are copied one by one, which the optimiser can see through.
    pub(super) fn copy_instance(&mut self, object: Value, class: ClassId) -> Value {
        const FEW: usize = 12;
        let fields = &self.program.classes[class].fields;
        self.emit(Op::NonNull(Tag::Object), &object.regs, &[]);
        if fields.len() > FEW || fields.iter().any(|field| is_counted(&field.ty)) {
            return self.apply(
                Op::Routine(Routine::Copy),
                &[object.reg()],
                vec![object],
                &Type::Object,
            );
        }
        let slots: Regs = (0..fields.len())
            .flat_map(|index| self.load_field(object.reg(), class, index))
            .collect();
        self.apply(Op::New(Tables::class_shape(class)), &slots, vec![object], &Type::Object)
    }

    pub(super) fn class_of(&mut self, object: Value) -> Value {
        self.emit(Op::NonNull(Tag::Object), &object.regs, &[]);
        let shape = self.compute(Op::Load(Region::Shape), &object.regs, Ty::Int(IntTy::I32));
        let first = self.function.int(ShapeId::FIRST_CLASS.raw().into());
        let class = self.compute(Op::Word(WordOp::Subtract), &[shape, first], Ty::I64);
        self.part_of_scalar(object, class)
    }

    pub(super) fn indexing(&self, list: &Type) -> Indexing {
        Indexing { kind: list_kind(list), first: self.program.style.first_index as u8 }
    }

    fn new_list(&mut self, ty: &Type, label: u8, length: Reg, [tag, bits]: [Reg; 2]) -> Reg {
        let shape = self.tables.list_shape(list_kind(ty), label);
        let shape = self.function.int(shape.raw().into());
        self.compute(Op::Routine(Routine::NewList), &[shape, length, tag, bits], Ty::Ref)
    }

    pub(super) fn list_of(&mut self, items: &'a [Expr], label: u8, ty: &Type) -> Value {
        let [length, zero] = [items.len() as i64, 0].map(|n| self.function.int(n));
        let (span, list) = (self.span, self.new_list(ty, label, length, [zero, zero]));
        let list = self.owned(smallvec![list]);
        let set = Op::Set(Indexing { kind: list_kind(ty), first: 0 });
        for (index, item) in (0..).zip(items) {
            let item = self.expr(item);
            self.span = span;
            let index = self.function.int(index);
            self.store_with(set, &[list.reg(), index], item);
        }
        list
    }

    /// Emits an operation that takes over its last operand if it succeeds.
    pub(super) fn store_with(&mut self, op: Op, place: &[Reg], value: Value) {
        let value = self.own_briefly(value);
        self.emit(op, &[place, &value.regs].concat(), &[]);
        self.hand_over(value);
    }

    pub(super) fn list_filled(
        &mut self,
        length: &'a Expr,
        fill: &'a Expr,
        label: u8,
        ty: &Type,
    ) -> Value {
        let [length, value] = self.pair(length, fill);
        let tagged = self.tagged(&fill.ty, &value);
        let list = self.new_list(ty, label, length.reg(), tagged);
        self.drop_all(vec![length, value]);
        self.owned(smallvec![list])
    }

    pub(super) fn length(&mut self, value: Value, of: &Type) -> Value {
        let op = if *of == Type::Str { Op::TextLength } else { Op::Length(list_kind(of)) };
        self.apply(op, &[value.reg()], vec![value], &Type::I32)
    }

    pub(super) fn element(&mut self, list: &'a Expr, index: &'a Expr, ty: &Type) -> Value {
        let [whole, index] = self.pair(list, index);
        if list.ty == Type::Str {
            let at = match self.program.style.first_index {
                0 => index.reg(),
                first => {
                    let first = self.function.int(first);
                    self.compute(Op::Word(WordOp::Subtract), &[index.reg(), first], Ty::I64)
                }
            };
            return self.apply(
                Op::Routine(Routine::CharAt),
                &[whole.reg(), at],
                vec![whole, index],
                ty,
            );
        }
        let Type::List(list_type) = &list.ty else { unreachable!("{:?} is indexed", list.ty) };
        let regs = self.temporaries(&list_type.element);
        self.emit(Op::Get(self.indexing(&list.ty)), &[whole.reg(), index.reg()], &regs);
        // An index that passed the check is a word, and needs no release.
        self.hand_over(index);
        self.part_of(whole, regs, Hold::Memory)
    }

    pub(super) fn writable(&mut self, list: Value, ty: &Type) -> Value {
        if self.survey.may_be_shared(ty) {
            self.emit(Op::NonNull(Tag::List), &list.regs, &[]);
            self.emit(Op::Unshare(list_kind(ty).cell), &list.regs, &[]);
        }
        list
    }

    pub(super) fn list_op(&mut self, op: ListOp, args: &'a [Expr], ty: &Type) -> Value {
        let cell = list_kind(&args[0].ty).cell;
        let mut values = self.operands(args);
        let regs: Regs = values.iter().map(Value::reg).collect();
        let store = match op {
            ListOp::Pop => return self.apply(Op::Pop(cell), &regs, values, ty),
            ListOp::Remove => return self.apply(Op::Routine(Routine::Remove), &regs, values, ty),
            ListOp::Search => {
                let [tag, bits] = self.tagged(&args[1].ty, &values[1]);
                return self.apply(
                    Op::Routine(Routine::Search),
                    &[regs[0], tag, bits],
                    values,
                    &Type::I32,
                );
            }
            ListOp::Push => Op::Push(cell),
            ListOp::Insert => Op::Routine(Routine::Insert),
        };
        let element = values.pop().expect("the element comes last");
        self.store_with(store, &regs[..values.len()], element);
        self.drop_all(values);
        self.zero(ty)
    }
}
