//! The value of an expression, and who owns it.

use super::Lowering;
use super::cleanup::Ticket;
use super::tables::flatten;
use crate::hir::{Effects, Expr, Type};
use crate::ir::{Counted, Op, Reg, RegKind, Regs, Ty};

#[derive(Debug)]
#[must_use = "an owned value must be consumed or dropped"]
pub struct Value {
    pub regs: Regs,
    pub hold: Hold,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hold {
    /// Nothing can change it or free it.
    Stable,
    /// In a variable's own registers, or borrowed from them.
    Variable,
    /// Borrowed from a global, a field or a cell.
    Memory,
    /// It is released if an error unwinds past.
    Owned(Ticket),
}

impl Value {
    pub fn stable(reg: Reg) -> Self {
        Self { regs: smallvec::smallvec![reg], hold: Hold::Stable }
    }

    pub fn reg(&self) -> Reg {
        self.regs[0]
    }
}

impl<'a> Lowering<'a> {
    pub(super) fn zero(&mut self, ty: &Type) -> Value {
        let regs = flatten(ty).into_iter().map(|ty| self.function.constant(ty, 0)).collect();
        Value { regs, hold: Hold::Stable }
    }

    /// The parts of a value that may hold references. The registers' own types decide, so a big
    /// integer that is known to be a word, or a number just boxed, has none.
    fn counted_parts<'r>(&self, regs: &'r [Reg]) -> Vec<(Counted, &'r [Reg])> {
        let part = |(at, &reg)| match self.function.ty(reg) {
            Ty::Ref => Some((Counted::Pointer, &regs[at..=at])),
            Ty::Big => Some((Counted::Big, &regs[at..=at])),
            Ty::Bits => Some((Counted::Dynamic, &regs[at - 1..=at])),
            _ => None,
        };
        regs.iter().enumerate().filter_map(part).collect()
    }

    pub(super) fn holds_references(&self, regs: &[Reg]) -> bool {
        regs.iter().any(|&reg| matches!(self.function.ty(reg), Ty::Ref | Ty::Big | Ty::Bits))
    }

    pub(super) fn retain(&mut self, regs: &[Reg]) {
        for (counted, part) in self.counted_parts(regs) {
            self.emit(Op::Retain(counted), part, &[]);
        }
    }

    pub(super) fn release(&mut self, regs: &[Reg]) {
        for (counted, part) in self.counted_parts(regs) {
            self.emit(Op::Release(counted), part, &[]);
        }
    }

    /// Takes charge of fresh registers whose references have been counted already.
    pub(super) fn owned(&mut self, regs: Regs) -> Value {
        let hold = match self.holds_references(&regs) {
            true => Hold::Owned(self.protect(regs.clone())),
            false => Hold::Stable,
        };
        Value { regs, hold }
    }

    /// The same value, owned and in registers that nothing else assigns.
    pub(super) fn own(&mut self, value: Value) -> Value {
        if let Hold::Owned(_) = value.hold {
            return value;
        }
        let regs = value.regs.iter().map(|&reg| self.snapshot(reg)).collect::<Regs>();
        self.retain(&regs);
        self.owned(regs)
    }

    /// The same value with its references counted, for use before any variable is assigned.
    pub(super) fn own_briefly(&mut self, value: Value) -> Value {
        if let Hold::Owned(_) = value.hold {
            return value;
        }
        self.retain(&value.regs);
        self.owned(value.regs)
    }

    pub(super) fn snapshot(&mut self, reg: Reg) -> Reg {
        match self.function.regs[reg].kind {
            RegKind::Variable => self.compute(Op::Move, &[reg], self.function.ty(reg)),
            _ => reg,
        }
    }

    /// Hands an owned value's references over to whatever has just taken it.
    pub(super) fn hand_over(&mut self, value: Value) -> Regs {
        if let Hold::Owned(ticket) = value.hold {
            self.unprotect(ticket);
        }
        value.regs
    }

    /// Gives registers whose references the caller must store at once.
    pub(super) fn consume(&mut self, value: Value) -> Regs {
        let value = self.own_briefly(value);
        self.hand_over(value)
    }

    pub(super) fn drop_value(&mut self, value: Value) {
        if let Hold::Owned(_) = value.hold {
            let regs = self.hand_over(value);
            self.release(&regs);
        }
    }

    pub(super) fn drop_all(&mut self, values: Vec<Value>) {
        values.into_iter().rev().for_each(|value| self.drop_value(value));
    }

    /// A part that was borrowed from a value, which is itself no longer needed.
    pub(super) fn part_of(&mut self, whole: Value, regs: Regs, hold: Hold) -> Value {
        let part = Value { regs, hold };
        if !matches!(whole.hold, Hold::Owned(_)) {
            return part;
        }
        let part = self.own(part);
        self.drop_value(whole);
        part
    }

    /// The same value, safe from whatever has these effects.
    pub(super) fn shield(&mut self, value: Value, effects: Effects) -> Value {
        let is_variable = |&reg: &Reg| self.function.regs[reg].kind == RegKind::Variable;
        match (value.hold, effects) {
            (Hold::Memory, Effects::Memory | Effects::Anything)
            | (Hold::Variable, Effects::Anything) => self.own(value),
            (Hold::Stable, Effects::Anything) if value.regs.iter().any(is_variable) => {
                self.own(value)
            }
            _ => value,
        }
    }

    /// Evaluates operands in order, so that none is disturbed by those after it.
    pub(super) fn operands(&mut self, exprs: impl IntoIterator<Item = &'a Expr>) -> Vec<Value> {
        let exprs: smallvec::SmallVec<[_; 4]> = exprs.into_iter().collect();
        let last_with = |effects| exprs.iter().rposition(|expr| expr.effects() >= effects);
        let (memory, anything) = (last_with(Effects::Memory), last_with(Effects::Anything));
        let span = self.span;
        let values = exprs.iter().enumerate().map(|(at, expr)| {
            let value = self.expr(expr);
            match Some(at) {
                at if at < anything => self.shield(value, Effects::Anything),
                at if at < memory => self.shield(value, Effects::Memory),
                _ => value,
            }
        });
        let values = values.collect();
        self.span = span;
        values
    }

    pub(super) fn pair(&mut self, a: &'a Expr, b: &'a Expr) -> [Value; 2] {
        self.operands([a, b]).try_into().expect("two operands give two values")
    }

    /// Assigns registers, all at once.
    pub(super) fn copy_regs(&mut self, to: &[Reg], from: &[Reg]) {
        if let ([to], [from]) = (to, from)
            && self.function.regs[*from].kind == RegKind::Temporary
            && let Some(last) = self.function.blocks[self.block].insts.last_mut()
            && last.results[..] == [*from]
        {
            last.results[0] = *to;
            return;
        }
        let mut from = Regs::from(from);
        for (at, source) in from.iter_mut().enumerate() {
            if to[..at].contains(source) {
                *source = self.snapshot(*source);
            }
        }
        for (&to, from) in to.iter().zip(from).filter(|(to, from)| **to != *from) {
            self.emit(Op::Move, &[from], &[to]);
        }
    }
}
