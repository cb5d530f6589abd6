//! Statements, and the expressions that branch.

use super::Lowering;
use super::value::Value;
use crate::hir::{self, Constant, Expr, ExprKind, Stmt, Unary};
use crate::ir::{BlockId, Exit, Loop, Op, Order, Reg, Ty};
use crate::vocab::{Comparison, Routine};

impl<'a> Lowering<'a> {
    pub(super) fn stmt(&mut self, stmt: &'a Stmt) {
        match stmt {
            Stmt::Begin(span) => self.span = *span,
            Stmt::Let(local, value) => {
                let value = self.expr(value);
                let (regs, value) = (self.locals[*local].clone(), self.consume(value));
                self.copy_regs(&regs, &value);
                self.own_until_scope_ends(regs);
            }
            Stmt::Assign(place, value) => self.assign(place, value),
            Stmt::Evaluate(value) => {
                let value = self.expr(value);
                self.drop_value(value);
            }
            Stmt::Print(exprs) => {
                let values = self.operands(exprs);
                for (expr, value) in exprs.iter().zip(&values) {
                    self.span = expr.span;
                    let tagged = self.tagged(&expr.ty, value);
                    self.emit(Op::Routine(Routine::Print), &tagged, &[]);
                }
                self.drop_all(values);
            }
            Stmt::Block(body) => self.scope(body),
            Stmt::Labelled(label, body) => {
                let after = self.function.add_block();
                self.labelled(*label, (after, None), |this| this.scope(body));
                self.jump_then(after, after);
            }
            Stmt::If { arms, otherwise } => {
                let after = self.function.add_block();
                for (condition, body) in arms {
                    let [then, other] = [(); 2].map(|()| self.function.add_block());
                    self.condition(condition, [then, other], then);
                    self.scope(body);
                    self.jump_then(after, other);
                }
                self.scope(otherwise);
                self.jump_then(after, after);
            }
            Stmt::Switch { subject, cases, otherwise } => self.switch(subject, cases, otherwise),
            Stmt::Loop(looped) => self.loop_stmt(looped),
            Stmt::Break(label) => self.jump(self.targets(*label).0, &[]),
            Stmt::Continue(label) => {
                self.jump(self.targets(*label).1.expect("only a loop is continued"), &[]);
            }
            Stmt::Return(value) => {
                let value = self.expr(value);
                self.return_value(value);
            }
            Stmt::Defer(body) => self.defer(body),
            Stmt::Try(tried) => self.try_stmt(tried),
            Stmt::Raise { class, message, span } => {
                let message = self.expr(message);
                self.span = *span;
                self.emit(Op::Routine(Routine::Raise(*class)), &message.regs, &[]);
                self.unwind();
                self.hand_over(message);
            }
        }
    }

    fn loop_stmt(&mut self, looped: &'a hir::Loop) {
        let [after, header, body, step] = [(); 4].map(|()| self.function.add_block());
        let id = self.function.loops.push(Loop { header, end: header, span: looped.span });
        self.jump_then(header, header);
        self.span = looped.span;
        self.emit(Op::Loop(id), &[], &[]);
        self.labelled(looped.label, (after, Some(step)), |this| {
            match &looped.condition {
                Some(condition) => this.condition(condition, [body, after], body),
                None => this.jump_then(body, body),
            }
            this.scope(&looped.body);
            this.jump_then(step, step);
            this.scope(&looped.step);
        });
        self.jump_then(header, after);
        self.function.loops[id].end = self.function.blocks.next_idx();
    }

    fn switch(
        &mut self,
        subject: &'a Expr,
        cases: &'a [(Vec<i64>, Vec<Stmt>)],
        otherwise: &'a [Stmt],
    ) {
        let subject = self.expr(subject).reg();
        let [default, after] = [(); 2].map(|()| self.function.add_block());
        let blocks: Vec<_> = cases.iter().map(|_| self.function.add_block()).collect();
        let keys = cases.iter().zip(&blocks);
        let mut keys: Vec<_> =
            keys.flat_map(|(case, &to)| case.0.iter().map(move |&k| (k, to))).collect();
        keys.sort_unstable();
        keys.dedup_by_key(|key| key.0);
        self.search(subject, &keys, default);
        let bodies = cases.iter().map(|case| &case.1[..]).chain([otherwise]);
        for (body, block) in bodies.zip(blocks.into_iter().chain([default])) {
            self.block = block;
            self.scope(body);
            self.jump_then(after, after);
        }
    }

    /// Branches to the block for a value: by halving while there are many, then one by one.
    fn search(&mut self, subject: Reg, keys: &[(i64, BlockId)], default: BlockId) {
        let test = |this: &mut Self, comparison, key| {
            let key = this.function.int(key);
            this.compute(Op::Compare(comparison, Order::Signed), &[subject, key], Ty::Bool)
        };
        if keys.len() > 4 {
            let (low, high) = keys.split_at(keys.len() / 2);
            let is_low = test(self, Comparison::Less, high[0].0);
            let other = self.branch_here(is_low);
            self.search(subject, low, default);
            self.block = other;
            return self.search(subject, high, default);
        }
        for &(key, block) in keys {
            let (found, next) = (test(self, Comparison::Equal, key), self.function.add_block());
            self.exit_to(Exit::Branch(found, [block.into(), next.into()]), next);
        }
        self.jump_then(default, default);
    }

    /// Goes on where a condition holds, and gives the block for where it does not.
    pub(super) fn branch_here(&mut self, condition: Reg) -> BlockId {
        let [then, other] = [(); 2].map(|()| self.function.add_block());
        self.exit_to(Exit::Branch(condition, [then.into(), other.into()]), then);
        other
    }

    /// Branches on a condition, and goes on in `next`.
    fn condition(&mut self, expr: &'a Expr, [then, other]: [BlockId; 2], next: BlockId) {
        match expr.kind() {
            ExprKind::Constant(Constant::Bool(holds)) => {
                self.jump_then(if *holds { then } else { other }, next);
            }
            ExprKind::Unary(Unary::Not, inner) => self.condition(inner, [other, then], next),
            ExprKind::And(a, b) | ExprKind::Or(a, b) => {
                let second = self.function.add_block();
                let is_and = matches!(expr.kind(), ExprKind::And(..));
                self.condition(a, if is_and { [second, other] } else { [then, second] }, second);
                self.condition(b, [then, other], next);
            }
            _ => {
                let holds = self.expr(expr).reg();
                self.exit_to(Exit::Branch(holds, [then.into(), other.into()]), next);
            }
        }
    }

    /// One of two values, as a condition decides.
    pub(super) fn choose(
        &mut self,
        condition: &'a Expr,
        ty: &hir::Type,
        mut arm: impl FnMut(&mut Self, bool) -> Value,
    ) -> Value {
        let [then, other, after] = [(); 3].map(|()| self.function.add_block());
        let regs = self.variables(ty);
        self.condition(condition, [then, other], then);
        for (holds, next) in [(true, other), (false, after)] {
            let value = arm(self, holds);
            let value = self.consume(value);
            self.copy_regs(&regs, &value);
            self.jump_then(after, next);
        }
        self.owned(regs)
    }
}
