//! Leaving scopes: by falling out, by a jump, and by an error.
//!
//! One stack holds all that must be done on the way out. Errors share a chain of landing blocks, one
//! for each entry, built the first time something can fail beneath it. A jump emits its entries
//! in place, unless they are many: it then shares them in the same way with other jumps to its target.

use super::Lowering;
use super::value::Value;
use crate::hir::{Label, Stmt, Try};
use crate::ir::{BlockId, Exit, Op, Order, Reg, Regs, Ty};
use crate::vocab::{Comparison, ErrorClasses, Routine};

/// A jump past no more entries emits them for itself.
const UNSHARED: usize = 24;

/// Names an entry that releases a temporary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ticket(usize);

#[derive(Default)]
pub struct Cleanups<'a> {
    entries: Vec<Entry<'a>>,
    /// Each label in scope, innermost last.
    labels: Vec<(Label, Target, Option<Target>)>,
    /// No entry from this height up has shared exits.
    shared_below: usize,
    /// Holds the returned value along a shared exit.
    result: Option<Regs>,
}

struct Entry<'a> {
    action: Action<'a>,
    /// Where an error goes to do this and all beneath it.
    landing: Option<BlockId>,
    /// The same for jumps.
    exits: Vec<(Target, BlockId)>,
}

enum Action<'a> {
    /// A temporary that has been handed over.
    Nothing,
    Release(Regs),
    Defer(&'a [Stmt]),
    /// Errors go to the entry's landing, which is set from the start.
    Catch,
    Finally(Finally),
    /// Keeps the entries beneath it in place while a scope is open.
    Scope,
}

/// One copy of a `finally` serves every way out, and a selector says which to go on with.
struct Finally {
    block: BlockId,
    selector: Reg,
    /// Holds a returned value meanwhile.
    result: Regs,
    pending: Vec<Target>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    /// A block, and the height of the stack there.
    Block(BlockId, usize),
    Return,
}

impl<'a> Lowering<'a> {
    fn push(&mut self, action: Action<'a>, landing: Option<BlockId>) -> usize {
        self.cleanups.entries.push(Entry { action, landing, exits: Vec::new() });
        self.cleanups.entries.len() - 1
    }

    pub(super) fn protect(&mut self, regs: Regs) -> Ticket {
        Ticket(self.push(Action::Release(regs), None))
    }

    pub(super) fn unprotect(&mut self, Ticket(at): Ticket) {
        let entries = &mut self.cleanups.entries;
        entries[at].action = Action::Nothing;
        // The landings above led through this one. They were all built upwards from here.
        for entry in entries[at..].iter_mut().take_while(|entry| entry.landing.is_some()) {
            entry.landing = None;
        }
        let stale = entries.iter_mut().take(self.cleanups.shared_below).skip(at);
        stale.for_each(|entry| entry.exits.clear());
        self.cleanups.shared_below = self.cleanups.shared_below.min(at);
        while entries.pop_if(|entry| matches!(entry.action, Action::Nothing)).is_some() {}
    }

    pub(super) fn own_until_scope_ends(&mut self, regs: Regs) {
        if self.holds_references(&regs) {
            self.protect(regs);
        }
    }

    pub(super) fn defer(&mut self, body: &'a [Stmt]) {
        self.push(Action::Defer(body), None);
    }

    /// Where an error goes from here. None if it can leave the function at once.
    pub(super) fn landing(&mut self) -> Option<BlockId> {
        let built = self.cleanups.entries.iter().rposition(|entry| entry.landing.is_some());
        let mut next = built.and_then(|at| self.cleanups.entries[at].landing);
        for at in built.map_or(0, |at| at + 1)..self.cleanups.entries.len() {
            if let Action::Release(regs) = &self.cleanups.entries[at].action {
                let (regs, landing) = (regs.clone(), self.function.add_block());
                let resume = std::mem::replace(&mut self.block, landing);
                self.release(&regs);
                self.exit_to(next.map_or(Exit::Unwind, |next| Exit::Jump(next.into())), resume);
                next = Some(landing);
            }
            self.cleanups.entries[at].landing = next;
        }
        next
    }

    /// Goes on with the error in flight.
    pub(super) fn unwind(&mut self) {
        let landing = self.landing();
        self.exit(landing.map_or(Exit::Unwind, |landing| Exit::Jump(landing.into())));
    }

    pub(super) fn open_scope(&mut self) -> usize {
        self.push(Action::Scope, None)
    }

    /// Closes a scope, while some registers hold references that must outlive it.
    pub(super) fn close_scope(&mut self, height: usize, carried: &[Reg]) {
        (height..self.cleanups.entries.len()).rev().for_each(|at| self.run_cleanup(at, carried));
        self.cleanups.entries.truncate(height);
    }

    pub(super) fn scope(&mut self, body: &'a [Stmt]) {
        let height = self.open_scope();
        body.iter().for_each(|stmt| self.stmt(stmt));
        self.close_scope(height, &[]);
    }

    fn run_cleanup(&mut self, at: usize, carried: &[Reg]) {
        match &self.cleanups.entries[at].action {
            Action::Release(regs) => self.release(&regs.clone()),
            &Action::Defer(body) => {
                let (above, shared_below) =
                    (self.cleanups.entries.split_off(at), self.cleanups.shared_below);
                self.own_until_scope_ends(carried.into());
                self.scope(body);
                self.cleanups.entries.truncate(at);
                self.cleanups.entries.extend(above);
                self.cleanups.shared_below = self.cleanups.shared_below.max(shared_below);
            }
            Action::Nothing | Action::Catch | Action::Finally(_) | Action::Scope => {}
        }
    }

    /// Lowers something with a label in scope, for `Break` and perhaps `Continue`.
    pub(super) fn labelled(
        &mut self,
        label: Label,
        (after, next_turn): (BlockId, Option<BlockId>),
        inside: impl FnOnce(&mut Self),
    ) {
        let height = self.open_scope();
        let target = |block| Target::Block(block, height);
        self.cleanups.labels.push((label, target(after), next_turn.map(target)));
        inside(self);
        self.cleanups.labels.pop();
        self.close_scope(height, &[]);
    }

    /// Where `Break` and `Continue` go.
    pub(super) fn targets(&self, label: Label) -> (Target, Option<Target>) {
        let found = self.cleanups.labels.iter().rfind(|entry| entry.0 == label);
        found.map(|entry| (entry.1, entry.2)).expect("a jump is within its label")
    }

    pub(super) fn return_value(&mut self, value: Value) {
        let runs_code = |entry: &Entry<'_>| matches!(entry.action, Action::Defer(_));
        let value =
            if self.cleanups.entries.iter().any(runs_code) { self.own(value) } else { value };
        let regs = self.consume(value);
        self.jump(Target::Return, &regs);
    }

    /// Leaves for a target, by way of each clean-up and `finally` in between.
    pub(super) fn jump(&mut self, target: Target, carried: &[Reg]) {
        let (top, mut carried) = (self.cleanups.entries.len(), Regs::from(carried));
        let height = if let Target::Block(_, height) = target { height } else { 0 };
        for at in (height..top).rev() {
            let has_work =
                matches!(self.cleanups.entries[at].action, Action::Release(_) | Action::Defer(_));
            if has_work
                && top - height > UNSHARED
                && self.join_shared_exit(at, target, &mut carried)
            {
                return;
            }
            let Action::Finally(finally) = &mut self.cleanups.entries[at].action else {
                self.run_cleanup(at, &carried);
                continue;
            };
            let choice = finally.pending.iter().position(|&known| known == target);
            let choice = choice.unwrap_or_else(|| {
                finally.pending.push(target);
                finally.pending.len() - 1
            });
            let (block, selector, result) =
                (finally.block, finally.selector, finally.result.clone());
            self.copy_regs(&result[..carried.len()], &carried);
            let choice = self.function.int(choice as i64);
            self.copy_regs(&[selector], &[choice]);
            return self.exit(Exit::Jump(block.into()));
        }
        self.exit(match target {
            Target::Block(block, _) => Exit::Jump(block.into()),
            Target::Return => Exit::Return(carried),
        });
    }

    /// Goes to the block that leaves for a target from this entry down, and says whether an earlier
    /// jump has built it. If not, it is the current block.
    fn join_shared_exit(&mut self, at: usize, target: Target, carried: &mut Regs) -> bool {
        if target == Target::Return {
            let ty = &self.program.functions[self.id].result;
            let result = self.cleanups.result.take().unwrap_or_else(|| self.variables(ty));
            self.copy_regs(&result, carried);
            self.cleanups.result = Some(result.clone());
            *carried = result;
        }
        let exits = &mut self.cleanups.entries[at].exits;
        if let Some(&(_, block)) = exits.iter().find(|exit| exit.0 == target) {
            self.exit(Exit::Jump(block.into()));
            return true;
        }
        let block = self.function.add_block();
        exits.push((target, block));
        self.cleanups.shared_below = self.cleanups.shared_below.max(at + 1);
        self.jump_then(block, block);
        false
    }

    pub(super) fn try_stmt(&mut self, tried: &'a Try) {
        const FAILED: i64 = -1;
        if tried.finally.is_empty() {
            return self.try_catch(tried);
        }
        let [on_error, block, after] = [(); 3].map(|()| self.function.add_block());
        let result_ty = &self.program.functions[self.id].result;
        let (result, zero) = (self.variables(result_ty), self.zero(result_ty));
        let [selector, error] = [Ty::I64, Ty::Ref].map(|ty| self.function.variable(ty));
        let [null, failed] = [0, FAILED].map(|n| self.function.int(n));
        self.copy_regs(&result, &zero.regs);
        self.copy_regs(&[error], &[null]);

        let outer = self.open_scope();
        let finally = Finally { block, selector, result: result.clone(), pending: Vec::new() };
        let height = self.push(Action::Finally(finally), Some(on_error));
        self.try_catch(tried);
        self.jump(Target::Block(after, height), &[]);
        let Some(Entry { action: Action::Finally(finally), .. }) = self.cleanups.entries.pop()
        else {
            unreachable!("scopes nest");
        };

        self.block = on_error;
        let limit = self.unless_error_is(ErrorClasses::ALL);
        self.emit(Op::Routine(Routine::CatchError), &[], &[error]);
        self.copy_regs(&[selector], &[failed]);
        self.jump_then(block, limit);
        self.unwind();

        self.block = block;
        let held = self.protect(result.iter().copied().chain([error]).collect());
        self.scope(&tried.finally);
        self.unprotect(held);
        for (choice, &target) in finally.pending.iter().enumerate() {
            let choice = self.function.int(choice as i64);
            let chosen = self.compute(
                Op::Compare(Comparison::Equal, Order::Signed),
                &[selector, choice],
                Ty::Bool,
            );
            let other = self.branch_here(chosen);
            self.jump(target, if target == Target::Return { &result } else { &[] });
            self.block = other;
        }
        self.protect(smallvec::smallvec![error]);
        self.emit(Op::Routine(Routine::Rethrow), &[error], &[]);
        self.unwind();
        self.cleanups.entries.truncate(outer);
        self.block = after;
    }

    fn try_catch(&mut self, tried: &'a Try) {
        if tried.catches.is_empty() {
            return self.scope(&tried.body);
        }
        let [handler, after] = [(); 2].map(|()| self.function.add_block());
        let height = self.push(Action::Catch, Some(handler));
        self.scope(&tried.body);
        self.cleanups.entries.truncate(height);
        self.jump_then(after, handler);
        for catch in &tried.catches {
            let other = self.unless_error_is(catch.classes);
            let height = self.open_scope();
            let error = self.compute(Op::Routine(Routine::CatchError), &[], Ty::Ref);
            let error = self.owned(smallvec::smallvec![error]);
            let message = catch.message.map(|local| self.locals[local].clone());
            if let Some(message) = &message {
                self.emit(Op::Routine(Routine::ErrorMessage), &error.regs, message);
            }
            self.drop_value(error);
            self.own_until_scope_ends(message.unwrap_or_default());
            self.scope(&catch.body);
            self.close_scope(height, &[]);
            self.jump_then(after, other);
        }
        self.unwind();
        self.block = after;
    }

    /// Goes on where the error in flight is of these classes, and gives the block for where not.
    fn unless_error_is(&mut self, classes: ErrorClasses) -> BlockId {
        let matches = self.compute(Op::Routine(Routine::ErrorIs(classes)), &[], Ty::Bool);
        self.branch_here(matches)
    }
}
