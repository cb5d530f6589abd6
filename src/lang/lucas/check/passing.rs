//! Passing aggregates by value, without the copies that nobody could notice.
//!
//! An argument is lent, and the caller copies it only if the call may change the original. A callee
//! that changes a parameter copies it on entry, unless it could give it back as a result. It then
//! *adopts* it, and the caller makes the copy, or none if it has no more use for the original. That
//! is what keeps `v = sorted(v)`, Lucas's only way to change a caller's vector, from copying.

use rustc_hash::FxHashMap;

use super::Checker;
use super::frame::{Reach, Touch};
use super::types::Type;
use super::values::{Source, Value, within_writable};
use crate::hir::{self, Effects, ExprKind, FunctionId, Stmt};

/// The types of a call's aggregates, by their source.
#[derive(Default)]
struct Sources<'v> {
    /// None where they differ, so that one may be a part of another.
    types: FxHashMap<Source, Option<&'v Type>>,
    has_globals: bool,
}

impl<'v> Sources<'v> {
    fn of(object: Option<&Value>, arguments: &'v [Value]) -> Self {
        let mut types = FxHashMap::from_iter(object.map(|object| (object.source, None)));
        for Value { ty, source, .. } in arguments.iter().filter(|value| value.ty.is_aggregate()) {
            types.entry(*source).or_insert(Some(ty)).take_if(|known| *known != ty);
        }
        let has_globals = types.keys().any(|source| matches!(source, Source::Global { .. }));
        Self { types, has_globals }
    }

    /// Whether all that [may overlap](Source::may_overlap) an argument are its siblings, which are
    /// cheap to copy in its stead.
    fn has_only_siblings(&self, source: Source) -> bool {
        self.types.get(&source).is_some_and(Option::is_some)
            && !(source.is_shared() && self.has_globals && self.types.contains_key(&Source::This))
    }
}

impl Checker<'_> {
    /// The worst is assumed of a function that has not been checked yet.
    pub(super) fn reach_of(&self, function: FunctionId) -> Reach {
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

    /// For each source, the place of the one argument that is moved out of it.
    fn moves(
        &self,
        reach: &Reach,
        object: Option<&Value>,
        values: &[Value],
    ) -> FxHashMap<Source, usize> {
        let sources = Sources::of(object, values);
        let is_moved = |Value { code, source, .. }: &Value| {
            self.frame.given_up.contains(&code.span)
                && source.is_variable()
                && (reach.globals == Touch::Nothing || !source.is_shared())
                && sources.has_only_siblings(*source)
                && code.is_pure()
                && (!is_in_list(code)
                    || object.is_none_or(|object| is_variable_or_member(&object.code)))
        };
        let adopted =
            reach.adopted.iter().filter(|&&index| values.get(index).is_some_and(is_moved));
        adopted.map(|&index| (values[index].source, index)).collect()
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
        let moves = self.moves(&reach, object.as_ref(), &values);
        // A list around what is moved gets cells of its own last, since another argument may copy it.
        let is_staged = moves.values().any(|&index| is_in_list(&values[index].code));
        let changed = object.as_ref().filter(|_| reach.changes_this).map(|object| object.source);
        let mut arguments = Vec::new();
        for (index, value) in values.into_iter().enumerate() {
            let source = value.source;
            if moves.get(&source) == Some(&index) {
                self.frame.note_change(source);
                let mut path = value.code;
                if is_staged {
                    path = self.frame.pin(path, Effects::Anything, prelude);
                    prelude.push(Stmt::Evaluate(path.clone()));
                }
                arguments.push(within_writable(path));
                continue;
            }
            let needs_copy = reach.adopted.binary_search(&index).is_ok()
                || moves.contains_key(&source)
                || reach.globals == Touch::Changes && source.is_shared()
                || changed.is_some_and(|object| object.may_overlap(source));
            let code = if needs_copy { value.owned() } else { value.code };
            arguments.push(if is_staged { self.frame.function.hold(code, prelude) } else { code });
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

fn is_in_list(path: &hir::Expr) -> bool {
    match path.kind() {
        ExprKind::Field(object, ..) => is_in_list(object),
        kind => matches!(kind, ExprKind::Element(..)),
    }
}

/// No argument can make such a path lead elsewhere, so it may be followed after them.
fn is_variable_or_member(path: &hir::Expr) -> bool {
    match path.kind() {
        ExprKind::Field(object, ..) => is_variable_or_member(object),
        kind => matches!(kind, ExprKind::Local(_)),
    }
}
