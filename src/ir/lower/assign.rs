//! Assignment, and updating a string or big integer where it lies.
//!
//! `s = s + t` is linear only if the append finds `s` with a single owner. So the place lets go of
//! its reference just before the operation that consumes it.

use std::ops::Range;

use super::Lowering;
use super::tables::{is_counted, member_regs};
use super::value::{Hold, Value};
use crate::hir::{Effects, Expr, ExprKind, GlobalId, Place, Type, Unary};
use crate::ir::{Op, Region, Regs};
use crate::vocab::{Arithmetic, Ownership, Routine, Tag};

/// A place whose operands have been evaluated.
enum Destination<'a> {
    Registers(Regs),
    Global(GlobalId, Range<usize>),
    /// A field or an element, and the values of its operands.
    Heap(&'a Place, Vec<Value>),
}

/// An operation that can work in place on its first operand.
#[derive(Clone, Copy)]
enum Update<'a> {
    Append(&'a [Expr]),
    Big(Arithmetic, [&'a Expr; 2]),
}

impl<'a> Lowering<'a> {
    pub(super) fn assign(&mut self, place: &'a Place, expr: &'a Expr) {
        if let Some(update) = update_of(place, expr) {
            return self.update(place, update, expr);
        }
        let value = self.expr(expr);
        let value = self.shield(value, effects_of(place));
        let value = self.own_briefly(value);
        let destination = self.destination(place);
        self.store(&destination, value);
        self.finish_with(destination);
    }

    fn update(&mut self, place: &'a Place, update: Update<'a>, expr: &'a Expr) {
        self.span = expr.span;
        let values = match update {
            Update::Append(parts) => self.operands(parts),
            Update::Big(_, operands) => self.operands(operands),
        };
        let values: Vec<_> =
            values.into_iter().map(|v| self.shield(v, effects_of(place))).collect();
        let destination = self.destination(place);
        if let Destination::Registers(regs) = &destination
            && values[0].regs == *regs
            && !values[1..].iter().any(|value| value.regs.contains(&regs[0]))
        {
            self.span = expr.span;
            return self.update_variable(update, values);
        }
        let held = |value: Value| if value.hold == Hold::Stable { value } else { self.own(value) };
        let values: Vec<_> = values.into_iter().map(held).collect();
        let empty = self.zero(&expr.ty);
        self.store(&destination, empty);
        self.span = expr.span;
        let result = match update {
            Update::Append(parts) if expr.ty == Type::Str => self.concat(parts, values),
            Update::Append(parts) => {
                let text = self.concat(parts, values);
                self.boxed(text, &Type::Str)
            }
            Update::Big(op, _) => {
                let [a, b] = values.try_into().expect("two operands give two values");
                self.arithmetic(op, a, b, &expr.ty)
            }
        };
        self.store(&destination, result);
        self.finish_with(destination);
    }

    /// The operation takes the variable's own reference, and leaves its result there.
    fn update_variable(&mut self, update: Update<'a>, values: Vec<Value>) {
        let variable = values[0].reg();
        match update {
            Update::Append(parts) => {
                for (part, value) in parts.iter().zip(&values).skip(1) {
                    let [tag, bits] = self.tagged(&part.ty, value);
                    self.emit(Op::Routine(Routine::Append), &[variable, tag, bits], &[variable]);
                }
            }
            Update::Big(op, _) => {
                let op = Op::Routine(Routine::Big(op, Ownership::Consumed));
                self.emit(op, &[variable, values[1].reg()], &[variable]);
            }
        }
        self.drop_all(values);
    }

    fn destination(&mut self, place: &'a Place) -> Destination<'a> {
        match place {
            Place::Field { object, span, .. } => {
                self.span = *span;
                let operands = self.operands([object]);
                self.emit(Op::NonNull(Tag::Object), &operands[0].regs, &[]);
                Destination::Heap(place, operands)
            }
            Place::Element { list, index, span } => {
                self.span = *span;
                Destination::Heap(place, self.operands([list, index]))
            }
            _ => self.variable_destination(place).0,
        }
    }

    fn variable_destination(&mut self, place: &'a Place) -> (Destination<'a>, &'a Type) {
        match place {
            Place::Local(local) => {
                let ty = &self.program.functions[self.id].locals[*local].ty;
                (Destination::Registers(self.locals[*local].clone()), ty)
            }
            Place::Global(global) => {
                let ty = &self.program.globals[*global].ty;
                match self.private_globals.get(global) {
                    Some(regs) => (Destination::Registers(regs.clone()), ty),
                    None => (Destination::Global(*global, 0..ty.width()), ty),
                }
            }
            Place::Member(record, index) => {
                let (whole, ty) = self.variable_destination(record);
                let (part, ty) = member_regs(ty, *index);
                match whole {
                    Destination::Registers(regs) => (Destination::Registers(regs[part].into()), ty),
                    Destination::Global(global, Range { start, .. }) => {
                        (Destination::Global(global, start + part.start..start + part.end), ty)
                    }
                    Destination::Heap(..) => unreachable!("no record lives on the heap"),
                }
            }
            Place::Field { .. } | Place::Element { .. } => {
                unreachable!("no record lives on the heap")
            }
        }
    }

    /// The old value is released last, since the place's own container may hang from it.
    fn store(&mut self, destination: &Destination<'a>, value: Value) {
        match destination {
            Destination::Registers(regs) => {
                let value = self.consume(value);
                self.release(regs);
                self.copy_regs(regs, &value);
            }
            Destination::Global(global, part) => {
                let ty = &self.program.globals[*global].ty;
                let old = is_counted(ty).then(|| self.global(*global, part.clone()).regs);
                let first =
                    self.tables.global_slot(*global).unwrap_or_default() + part.start as u32;
                for (slot, reg) in (first..).zip(self.consume(value)) {
                    self.emit(Op::Store(Region::Global(slot)), &[reg], &[]);
                }
                self.release(&old.unwrap_or_default());
            }
            Destination::Heap(Place::Field { class, index, .. }, operands) => {
                let (object, ty) =
                    (operands[0].reg(), &self.program.classes[*class].fields[*index].ty);
                let old = is_counted(ty).then(|| self.load_field(object, *class, *index));
                for (slot, reg) in
                    (self.tables.field_slot(*class, *index)..).zip(self.consume(value))
                {
                    self.emit(Op::Store(Region::Slot(slot)), &[object, reg], &[]);
                }
                self.release(&old.unwrap_or_default());
            }
            Destination::Heap(place, operands) => {
                let Place::Element { list, span, .. } = place else {
                    unreachable!("it is no field")
                };
                self.span = *span;
                let set = Op::Set(self.indexing(&list.ty));
                self.store_with(set, &[operands[0].reg(), operands[1].reg()], value);
            }
        }
    }

    fn finish_with(&mut self, destination: Destination<'a>) {
        if let Destination::Heap(_, operands) = destination {
            self.drop_all(operands);
        }
    }
}

fn effects_of(place: &Place) -> Effects {
    match place {
        Place::Field { object, .. } => object.effects(),
        Place::Element { list, index, .. } => list.effects().max(index.effects()),
        Place::Local(_) | Place::Global(_) | Place::Member(..) => Effects::None,
    }
}

fn update_of<'a>(place: &Place, expr: &'a Expr) -> Option<Update<'a>> {
    match expr.kind() {
        ExprKind::Concat(parts) => {
            let first = parts.first().filter(|first| first.ty == Type::Str)?;
            seems_to_read(first, place).then_some(Update::Append(parts))
        }
        // Reading a string out of a dynamic place takes many forms, so it is assumed.
        ExprKind::Unary(Unary::Box, text) => match text.kind() {
            ExprKind::Concat(parts)
                if parts.iter().all(is_text_or_scalar) && parts.first()?.ty == Type::Str =>
            {
                Some(Update::Append(parts))
            }
            _ => None,
        },
        ExprKind::Arithmetic(op, a, b) if expr.ty == Type::Big => {
            if seems_to_read(a, place) {
                Some(Update::Big(*op, [a, b]))
            } else {
                // Reading a variable cannot fail, so it may change places with what is pure.
                let is_variable = matches!(place, Place::Local(_) | Place::Global(_));
                let swaps = op.commutes() && is_variable && a.is_pure() && seems_to_read(b, place);
                swaps.then_some(Update::Big(*op, [b, a]))
            }
        }
        _ => None,
    }
}

/// Whether its printed form is the same whatever a place holds.
fn is_text_or_scalar(part: &Expr) -> bool {
    !matches!(part.ty, Type::List(_) | Type::Object | Type::Dyn(_))
}

/// A guess at whether an expression reads this very place. A wrong one only costs a little time.
fn seems_to_read(expr: &Expr, place: &Place) -> bool {
    match (expr.kind(), place) {
        (ExprKind::Local(read), Place::Local(local)) => read == local,
        (ExprKind::Global(read), Place::Global(global)) => read == global,
        (ExprKind::Member(record, read), Place::Member(place, index)) => {
            read == index && seems_to_read(record, place)
        }
        (ExprKind::Field(_, _, read), Place::Field { index, .. }) => read == index,
        (ExprKind::Element(_, read), Place::Element { index, .. }) => {
            std::mem::discriminant(read.kind()) == std::mem::discriminant(index.kind())
        }
        _ => false,
    }
}
