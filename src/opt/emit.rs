//! Replacing instructions with others that stand in their place.

use crate::ir::{Edge, Function, Inst, Op, Order, Reg, Ty, WordOp};
use crate::vocab::{Comparison, Fault, Site};

/// Adds instructions that have the site and the error edge of the one they replace.
pub struct Emitter<'f> {
    pub function: &'f mut Function,
    insts: &'f mut Vec<Inst>,
    site: Site,
    on_error: Option<Edge>,
}

impl<'f> Emitter<'f> {
    pub fn replacing(inst: &Inst, function: &'f mut Function, insts: &'f mut Vec<Inst>) -> Self {
        Self { function, insts, site: inst.site, on_error: inst.on_error.clone() }
    }

    /// Adds to a block's instructions, at the site of the last.
    pub fn appending(function: &'f mut Function, insts: &'f mut Vec<Inst>) -> Self {
        let site = insts.last().map_or(function.entry_site, |inst| inst.site);
        Self { function, insts, site, on_error: None }
    }

    pub fn emit(&mut self, op: Op, args: &[Reg], results: &[Reg]) {
        let on_error = self.on_error.clone().filter(|_| op.can_fail());
        self.insts.push(Inst { on_error, ..Inst::new(op, args, results, self.site) });
    }

    pub fn compute(&mut self, op: Op, args: &[Reg], ty: Ty) -> Reg {
        let result = self.function.temporary(ty);
        self.emit(op, args, &[result]);
        result
    }

    pub fn int(&mut self, value: i64) -> Reg {
        self.function.int(value)
    }

    pub fn word(&mut self, op: WordOp, a: Reg, b: Reg) -> Reg {
        self.compute(Op::Word(op), &[a, b], Ty::I64)
    }

    pub fn compare(&mut self, test: Comparison, order: Order, a: Reg, b: Reg) -> Reg {
        self.compute(Op::Compare(test, order), &[a, b], Ty::Bool)
    }

    pub fn compare_with(&mut self, test: Comparison, a: Reg, constant: i64) -> Reg {
        let constant = self.int(constant);
        self.compare(test, Order::Signed, a, constant)
    }

    pub fn check(&mut self, holds: Reg, fault: Fault, operands: &[Reg]) {
        self.emit(Op::Check(fault), &[&[holds], operands].concat(), &[]);
    }
}

/// Offers each instruction for replacement. One for which `replace` says no is kept.
pub fn rewrite(function: &mut Function, mut replace: impl FnMut(&mut Emitter<'_>, &Inst) -> bool) {
    for block in function.blocks.indices() {
        let old = std::mem::take(&mut function.blocks[block].insts);
        let mut new = Vec::with_capacity(old.len());
        for inst in old {
            if !replace(&mut Emitter::replacing(&inst, function, &mut new), &inst) {
                new.push(inst);
            }
        }
        function.blocks[block].insts = new;
    }
}
