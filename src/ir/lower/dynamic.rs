//! Values whose kind is known only at run time: a tag in one register, and bits in another.

use smallvec::smallvec;

use super::Lowering;
use super::tables::{flatten, list_kind};
use super::value::{Hold, Value};
use crate::hir::{Expr, ExprKind, Type};
use crate::ir::{Cast, Op, Order, Reg, Ty};
use crate::vocab::{Cell, Comparison, Fault, Tag};

impl<'a> Lowering<'a> {
    /// A value as the runtime takes one of any kind.
    pub(super) fn tagged(&mut self, ty: &Type, value: &Value) -> [Reg; 2] {
        match ty.tag() {
            Some(tag) => [self.function.int(tag as i64), value.reg()],
            None => [value.regs[0], value.regs[1]],
        }
    }

    fn equals(&mut self, reg: Reg, constant: i64) -> Reg {
        let constant = self.function.int(constant);
        self.compute(Op::Compare(Comparison::Equal, Order::Signed), &[reg, constant], Ty::Bool)
    }

    pub(super) fn boxed(&mut self, value: Value, from: &Type) -> Value {
        let [mut tag, mut bits] = self.tagged(from, &value);
        match from {
            Type::Float(_) => bits = self.compute(Op::Cast(Cast::Reinterpret), &[bits], Ty::I64),
            Type::List(_) | Type::Object => {
                let (is_null, null) = (self.equals(bits, 0), self.function.int(Tag::Null as i64));
                tag = self.compute(Op::Select, &[is_null, null, tag], Ty::Tag);
            }
            _ => {}
        }
        Value { regs: smallvec![tag, bits], hold: value.hold }
    }

    pub(super) fn unbox(&mut self, value: Value, to: &Type) -> Value {
        let Some(expected) = to.tag() else { return value };
        let (mut tag, mut bits, ty) = (value.regs[0], value.regs[1], flatten(to)[0]);
        let wanted = self.function.int(expected as i64);
        if matches!(to, Type::List(_) | Type::Object) {
            let (is_null, null) = (self.equals(tag, Tag::Null as i64), self.function.int(0));
            tag = self.compute(Op::Select, &[is_null, wanted, tag], Ty::Tag);
            bits = self.compute(Op::Select, &[is_null, null, bits], Ty::I64);
        }
        let matches = self.equals(tag, expected as i64);
        self.emit(Op::Check(Fault::WrongKind { expected }), &[matches, tag], &[]);
        let op = if ty.float().is_some() { Op::Cast(Cast::Reinterpret) } else { Op::Move };
        let is_same = self.function.ty(bits) == ty;
        let regs = smallvec![if is_same { bits } else { self.compute(op, &[bits], ty) }];
        match value.hold {
            Hold::Owned(_) => {
                self.hand_over(value);
                self.owned(regs)
            }
            hold => Value { regs, hold },
        }
    }

    /// Unboxes an element as it is read, where its list holds only that kind and null.
    pub(super) fn filled_element(&mut self, element: &'a Expr, to: &Type) -> Option<Value> {
        let ExprKind::Element(list, index) = element.kind() else { return None };
        if !matches!(list.ty, Type::List(_))
            || list_kind(&list.ty).cell != Cell::Optional(to.tag()?)
        {
            return None;
        }
        let op = Op::GetFilled(self.indexing(&list.ty));
        self.span = element.span;
        let values = self.operands([list, index]);
        Some(self.apply(op, &[values[0].reg(), values[1].reg()], values, to))
    }
}
