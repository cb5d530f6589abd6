//! Infers the result type of each function that does not state one.
//!
//! A *trial* checks a function, keeps the types that it returns, and throws the rest away. A call
//! whose type is not known yet contributes nothing, so a recursive function learns its type from its
//! base case. A function is tried again when one that it calls changes type. Types only widen, so
//! this ends; callees go first, so it takes few trials.

use std::collections::BTreeSet;

use index_vec::{IndexVec, index_vec};

use super::Checker;
use super::types::Ty;
use crate::hir::{FunctionId, Stmt};
use crate::lang::square::ast;

/// What one trial finds.
#[derive(Default)]
pub(super) struct Trial {
    /// The type of each returned value, and whether it is a literal.
    returned: Vec<(Ty, bool)>,
    /// The functions called whose types are inferred too.
    pub callees: Vec<FunctionId>,
    has_errors: bool,
}

impl Checker<'_> {
    pub(super) fn infer_results(&mut self) {
        let inferred: Vec<_> =
            self.signatures.indices().filter(|&id| self.signatures[id].is_inferred()).collect();
        let mut callees: IndexVec<FunctionId, _> = index_vec![Vec::new(); self.signatures.len()];
        let mut callers: IndexVec<FunctionId, _> = index_vec![Vec::new(); callees.len()];
        let mut faulty = BTreeSet::new();
        let mut trial = |this: &mut Self, id| {
            let trial = this.try_function(id);
            if trial.has_errors {
                faulty.insert(id)
            } else {
                faulty.remove(&id)
            };
            (trial.callees, faulty.is_empty())
        };
        let mut is_sound = true;
        for &id in &inferred {
            (callees[id], is_sound) = trial(self, id);
        }
        let order = callees_first(&inferred, &callees);
        for (rank, &id) in order.iter().enumerate() {
            callees[id].iter().for_each(|&callee| callers[callee].push(rank));
        }
        let mut waiting: BTreeSet<_> = callers.iter().flatten().copied().collect();
        let mut unsettled = order.iter();
        loop {
            while let Some(id) = waiting.pop_first().map(|rank| order[rank]) {
                let before = self.signatures[id].result;
                (_, is_sound) = trial(self, id);
                if self.signatures[id].result != before {
                    waiting.extend(&callers[id]);
                }
            }
            // With no error to blame, a function still without a type never returns: any will do.
            let endless = unsettled.find(|&&id| is_sound && self.signatures[id].result.is_none());
            let Some(&id) = endless else { return };
            self.signatures[id].result = Some(Ty::INT);
            waiting.extend(&callers[id]);
        }
    }

    /// Checks a function for its result type alone, and widens that type to what it returns.
    fn try_function(&mut self, id: FunctionId) -> Trial {
        let reported = std::mem::take(self.diagnostics);
        let (globals, prologue) = (self.globals.len(), self.prologue.len());
        let trial = self.check_function(id, Some(Trial::default())).trial.unwrap_or_default();
        self.globals.truncate(globals);
        self.prologue.truncate(prologue);
        let has_errors = std::mem::replace(self.diagnostics, reported).has_errors();

        let result = &mut self.signatures[id].result;
        let returns_float = trial.returned.iter().any(|&(ty, _)| ty == Ty::FLOAT);
        for &(ty, is_literal) in &trial.returned {
            let ty = match ty {
                Ty::Exact => Ty::UNSIGNED_LONG,
                Ty::DOUBLE if is_literal && returns_float => Ty::FLOAT,
                _ => ty,
            };
            *result = Some(result.map_or(ty, |so_far| widened(so_far, ty)));
        }
        Trial { has_errors, ..trial }
    }

    /// Takes note of a `return` during a trial. `so_far` gives a type to `[a, b]`.
    pub(super) fn note_return(&mut self, value: &ast::Expr, so_far: Option<Ty>) -> Option<Stmt> {
        let value = self.expression(value, so_far.filter(|ty| matches!(ty, Ty::Model(_))))?;
        self.body.trial.as_mut()?.returned.push((value.ty, value.is_literal));
        None
    }
}

/// A result type that must take `other` too. Where none can, the first stays and the other is refused.
fn widened(result: Ty, other: Ty) -> Ty {
    match result.joined_with(other) {
        Some(Ty::Exact) => Ty::UNSIGNED_LONG,
        Some(joined) => joined,
        None if result == Ty::Bool && other.is_number() => other,
        None => result,
    }
}

/// The functions reached from `roots`, each after those it calls, cycles aside.
fn callees_first(
    roots: &[FunctionId],
    callees: &IndexVec<FunctionId, Vec<FunctionId>>,
) -> Vec<FunctionId> {
    let mut seen: IndexVec<FunctionId, bool> = index_vec![false; callees.len()];
    let mut order = Vec::new();
    let mut path = vec![(None, roots.iter())];
    while let Some((caller, rest)) = path.last_mut() {
        if let Some(&callee) = rest.find(|&&callee| !seen[callee]) {
            seen[callee] = true;
            path.push((Some(callee), callees[callee].iter()));
        } else {
            order.extend(*caller);
            path.pop();
        }
    }
    order
}
