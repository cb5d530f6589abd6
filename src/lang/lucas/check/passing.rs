//! Passing aggregates by value, without the copies that nobody could notice.
//!
//! An argument is lent, and the caller copies it only if the call may change the original. A callee
//! that changes a parameter copies it on entry, unless it could give it back as a result. It then
//! *adopts* it, and the caller makes the copy, or none if it has no more use for the original. That
//! is what keeps `v = sorted(v)`, Lucas's only way to change a caller's vector, from copying.

use rustc_hash::FxHashMap;

use super::Checker;
use super::frame::{Reach, Touch};
use super::values::{Source, Value};
use crate::hir::{self, FunctionId, Stmt};
use crate::lang::lucas::ast;

/// How many of a call's aggregates come from each source.
#[derive(Default)]
struct Sources {
    each: FxHashMap<Source, usize>,
    shared: usize,
}

impl Sources {
    fn of(sources: impl Iterator<Item = Source>) -> Self {
        let mut counts = Self::default();
        for source in sources {
            *counts.each.entry(source).or_default() += 1;
            counts.shared += usize::from(source.is_shared());
        }
        counts
    }

    /// How many of them [may overlap](Source::may_overlap) the variable `source`.
    fn overlapping(&self, source: Source) -> usize {
        let count = |source| self.each.get(&source).copied().unwrap_or(0);
        match source {
            Source::This => self.shared,
            Source::Global { .. } => count(source) + count(Source::This),
            _ => count(source),
        }
    }
}

impl Checker<'_> {
    /// The worst is assumed of a function that has not been checked yet.
    fn reach_of(&self, function: FunctionId) -> Reach {
        self.reaches.get(&function).cloned().unwrap_or_else(|| {
            let parameters = self
                .symbols
                .signatures
                .get(function)
                .map_or(&[][..], |signature| &signature.parameters);
            let adopted = (0..parameters.len())
                .filter(|&index| self.symbols.could_adopt(function, &parameters[index]));
            Reach { globals: Touch::Changes, changes_this: true, adopted: adopted.collect() }
        })
    }

    /// Notes that the variables that are `spent` are not read after the call that is `written`, if it is one.
    pub(super) fn give_up(&mut self, written: &[ast::Expr], spent: impl Fn(&Self, &str) -> bool) {
        if let [only] = written
            && let ast::ExprKind::Call(_, arguments) = &only.bare().kind
        {
            let arguments = arguments
                .iter()
                .filter(|argument| argument.as_name().is_some_and(|name| spent(self, name)));
            self.frame.given_up = arguments.map(|argument| argument.span).collect();
        }
    }

    /// The operands of a call of `function`, after `prelude`.
    pub(super) fn pass(
        &mut self,
        function: FunctionId,
        object: Option<Value>,
        values: Vec<Value>,
        prelude: &mut Vec<Stmt>,
    ) -> Vec<hir::Expr> {
        let reach = self.reach_of(function);
        let aggregates = object.iter().chain(&values).filter(|value| value.ty.is_aggregate());
        let sources = Sources::of(aggregates.map(|value| value.source));
        let changed = object.as_ref().filter(|_| reach.changes_this).map(|object| object.source);
        let mut arguments = Vec::new();
        for (index, value) in values.into_iter().enumerate() {
            let source = value.source;
            let needs_copy = if reach.adopted.binary_search(&index).is_ok() {
                let is_moved = self.frame.given_up.contains(&value.code.span)
                    && source.is_variable()
                    && (reach.globals == Touch::Nothing || !source.is_shared())
                    && sources.overlapping(source) == 1;
                if is_moved {
                    self.frame.note_change(source);
                }
                !is_moved
            } else {
                reach.globals == Touch::Changes && source.is_shared()
                    || changed.is_some_and(|object| object.may_overlap(source))
            };
            arguments.push(if needs_copy { value.owned() } else { value.code });
        }
        // By calling itself, a function does nothing that it does not do anyway.
        let is_recursive = self.frame.id == Some(function);
        self.frame.changes += usize::from(reach.globals == Touch::Changes);
        if !is_recursive {
            self.frame.reach.globals = self.frame.reach.globals.max(reach.globals);
        }
        if let Some(object) = object {
            let unaffected = (is_recursive && object.source == Source::This)
                .then_some(self.frame.reach.changes_this);
            let object = if reach.changes_this {
                self.frame.changed_with(object, &mut arguments, prelude)
            } else {
                object.code
            };
            arguments.insert(0, object);
            self.frame.reach.changes_this = unaffected.unwrap_or(self.frame.reach.changes_this);
        }
        arguments
    }
}
