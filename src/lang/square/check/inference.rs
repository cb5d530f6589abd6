//! Infers the result type of each function that does not state one.
//!
//! A *trial* checks a function, keeps the types that it returns, and throws the rest away. A call
//! whose type is not known yet contributes nothing, so a recursive function learns its type from its
//! base case. A function is tried again when one that it calls changes type. Types only widen, so
//! this ends. Callees go first, so it takes few trials; and one that has had more than the others waits
//! for them, so a function that calls many is not tried again for each.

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

#[derive(Default)]
struct Work {
    functions: IndexVec<FunctionId, Progress>,
    /// The functions to try again, by their trials so far and then their rank.
    waiting: BTreeSet<(usize, usize, FunctionId)>,
    /// Those whose last trial had errors.
    faulty: BTreeSet<FunctionId>,
}

#[derive(Clone, Default)]
struct Progress {
    trials: usize,
    /// Its place in an order that has callees first.
    rank: usize,
    callers: Vec<FunctionId>,
}

impl Work {
    fn wake_callers(&mut self, id: FunctionId) {
        let turn = |&caller: &FunctionId| {
            (self.functions[caller].trials, self.functions[caller].rank, caller)
        };
        self.waiting.extend(self.functions[id].callers.iter().map(turn));
    }
}

impl Checker<'_> {
    pub(super) fn infer_results(&mut self) {
        let inferred: Vec<_> =
            self.signatures.indices().filter(|&id| self.signatures[id].is_inferred).collect();
        let mut work = Work {
            functions: index_vec![Progress::default(); self.signatures.len()],
            ..Work::default()
        };
        let mut callees: IndexVec<FunctionId, _> = index_vec![Vec::new(); self.signatures.len()];
        for &id in &inferred {
            callees[id] = self.retry(id, &mut work).callees;
        }

        let order = callees_first(&inferred, &callees);
        for (rank, &id) in order.iter().enumerate() {
            work.functions[id].rank = rank;
            callees[id].iter().for_each(|&callee| work.functions[callee].callers.push(id));
        }
        inferred.iter().for_each(|&id| work.wake_callers(id));
        self.settle(&mut work);

        // With no error to blame, a function still without a type never returns: any will do.
        for id in order {
            if self.signatures[id].result.is_none() {
                self.retry(id, &mut work);
            }
            if self.signatures[id].result.is_none()
                && work.faulty.is_empty()
                && self.damage.is_empty()
            {
                self.signatures[id].result = Some(Ty::INT);
                work.wake_callers(id);
            }
        }
        self.settle(&mut work);
    }

    fn settle(&mut self, work: &mut Work) {
        while let Some((.., id)) = work.waiting.pop_first() {
            self.retry(id, work);
        }
    }

    fn retry(&mut self, id: FunctionId, work: &mut Work) -> Trial {
        let before = self.signatures[id].result;
        let trial = self.try_function(id);
        work.functions[id].trials += 1;
        if trial.has_errors {
            work.faulty.insert(id)
        } else {
            work.faulty.remove(&id)
        };
        if self.signatures[id].result != before {
            work.wake_callers(id);
        }
        trial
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
