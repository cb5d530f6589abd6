//! Finds the arguments that can be moved into a call, because nothing reads them afterwards.
//!
//! In `v = f(g(v), 1)` and in `rows[i] = f(rows[i])` the old value is about to be overwritten, and in
//! `return f(v)` it is about to go. This reads the syntax tree, before the calls are checked;
//! [`passing`](super::passing) then acts on it.

use rustc_hash::FxHashSet;

use super::Checker;
use super::frame::{Binding, Slot, Touch, Variable};
use super::symbols::Role;
use crate::lang::lucas::ast::{Expr, ExprKind, OperatorKind};
use crate::source::Span;

/// What is never read again once a statement's value has been worked out.
pub enum Spent<'s> {
    Locals(&'s dyn Fn(&str) -> bool),
    /// A variable, a member or an element, as it is written.
    Place(&'s Expr),
}

impl Spent<'_> {
    fn is(&self, argument: &Expr) -> bool {
        match self {
            Self::Locals(is_spent) => argument.as_name().is_some_and(is_spent),
            Self::Place(place) => are_alike(place, argument),
        }
    }

    fn is_within(&self, variable: &str) -> bool {
        match self {
            Self::Locals(is_spent) => is_spent(variable),
            Self::Place(place) => root(place) == Some(variable),
        }
    }
}

impl Checker<'_> {
    /// The spans of the arguments to move: of the call that is `written`, or of one within it.
    pub(super) fn movable(&self, written: &[Expr], spent: &Spent<'_>) -> FxHashSet<Span> {
        let mut call = written.first().filter(|_| written.len() == 1);
        // The indexes of a place must mean the same when they are read again as an argument.
        let has_indexes = matches!(spent, Spent::Place(place) if place.bare().as_name().is_none());
        while let Some(ExprKind::Call(callee, arguments)) = call.map(|call| &call.bare().kind) {
            let steady =
                arguments.iter().take_while(|argument| !has_indexes || !self.may_assign(argument));
            let reached = &arguments[..arguments.len().min(steady.count() + 1)];
            if has_indexes && self.may_assign(callee) {
                break;
            }
            if reached.iter().any(|argument| spent.is(argument)) {
                return reached.iter().filter(|it| spent.is(it)).map(|it| it.span).collect();
            }
            let mut readers =
                arguments.iter().enumerate().filter(|(_, it)| self.may_read(it, spent));
            call = match (readers.next(), readers.next()) {
                (Some((at, _)), None)
                    if callee.as_name().is_some() && !self.may_read(callee, spent) =>
                {
                    reached.get(at)
                }
                _ => None,
            };
        }
        FxHashSet::default()
    }

    fn may_assign(&self, written: &Expr) -> bool {
        any_part(written, &|part| match &part.kind {
            ExprKind::Step { .. } | ExprKind::Construct(..) | ExprKind::List(_) => true,
            ExprKind::Chain(_, rest) => matches!(rest[0].0.kind, OperatorKind::Assign(_)),
            ExprKind::Call(callee, _) => callee.as_name().is_none_or(|name| self.defines(name)),
            _ => false,
        })
    }

    fn may_read(&self, written: &Expr, spent: &Spent<'_>) -> bool {
        let shared = match spent {
            Spent::Place(place) => root(place).filter(|name| self.local_type(name).is_none()),
            Spent::Locals(_) => None,
        };
        any_part(written, &|part| match &part.kind {
            ExprKind::Name(name) if spent.is_within(name) => true,
            ExprKind::Name(name) => shared.is_some_and(|shared| self.may_reach(name, shared)),
            // A method or a constructor may read any global.
            ExprKind::Call(callee, _) => shared.is_some() && callee.as_name().is_none(),
            ExprKind::Construct(..) | ExprKind::List(_) => shared.is_some(),
            _ => false,
        })
    }

    /// Whether a name may lead to a global or a member of another name. `this` may be a global.
    fn may_reach(&self, name: &str, shared: &str) -> bool {
        let is_member = matches!(self.binding(shared), Some(Binding::Field(..)));
        match self.binding(name) {
            Some(Binding::Variable(Variable { slot: Slot::Local(_), .. })) => false,
            Some(Binding::Variable(global)) => {
                (is_member || shared == "this") && global.ty.is_aggregate()
            }
            Some(Binding::Field(..)) => !is_member,
            None if self.role_of(name) == Some(Role::Free) => {
                let overloads = self.symbols.overloads(Role::Free, name);
                overloads.iter().any(|&id| self.reach_of(id).globals != Touch::Nothing)
            }
            None => self.defines(name) || name == "this",
        }
    }
}

/// The variable that a place is, or is a part of.
fn root(place: &Expr) -> Option<&str> {
    match &place.bare().kind {
        ExprKind::Index(whole, _) | ExprKind::Member(whole, _) => root(whole),
        ExprKind::Name(name) => Some(name),
        _ => None,
    }
}

fn any_part(whole: &Expr, test: &dyn Fn(&Expr) -> bool) -> bool {
    let within = |part: &Expr| any_part(part, test);
    test(whole)
        || match &whole.kind {
            ExprKind::Group(part)
            | ExprKind::Prefix(_, part)
            | ExprKind::Step { place: part, .. }
            | ExprKind::Member(part, _) => within(part),
            ExprKind::Tuple(parts) | ExprKind::List(parts) | ExprKind::Construct(_, parts) => {
                parts.iter().any(within)
            }
            ExprKind::Chain(first, rest) => {
                within(first)
                    || rest.iter().any(|(operator, operand)| {
                        within(operand)
                            || matches!(&operator.kind, OperatorKind::Choice(arm) if within(arm))
                    })
            }
            ExprKind::Call(callee, arguments) => within(callee) || arguments.iter().any(within),
            ExprKind::Index(list, index) => within(list) || within(index),
            ExprKind::Bigint(_)
            | ExprKind::Int(_)
            | ExprKind::Double(_)
            | ExprKind::Boolean(_)
            | ExprKind::Char(_)
            | ExprKind::Charseq(_)
            | ExprKind::Name(_)
            | ExprKind::Path(_) => false,
        }
}

/// Whether two places, or two of their indexes, are written the same.
fn are_alike(one: &Expr, other: &Expr) -> bool {
    use ExprKind::{Bigint, Call, Chain, Index, Int, Member, Name};
    match (&one.bare().kind, &other.bare().kind) {
        (Name(one), Name(other)) => one == other,
        (Int(one), Int(other)) => one == other,
        (Bigint(one), Bigint(other)) => one == other,
        (Index(a, i), Index(b, j)) => are_alike(a, b) && are_alike(i, j),
        (Member(a, one), Member(b, other)) => one.text == other.text && are_alike(a, b),
        (Call(a, none), Call(b, neither)) => none.len() + neither.len() == 0 && are_alike(a, b),
        (Chain(a, one), Chain(b, other)) => {
            one.len() == other.len()
                && are_alike(a, b)
                && one.iter().zip(other).all(|((p, a), (q, b))| {
                    let operators = p.kind.arithmetic().zip(q.kind.arithmetic());
                    operators.is_some_and(|(p, q)| p == q) && are_alike(a, b)
                })
        }
        _ => false,
    }
}
