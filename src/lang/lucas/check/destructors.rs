//! Calls destructors on time: at the end of a variable's scope, or of a temporary's statement.

use super::Checker;
use super::values::{Source, Value};
use crate::hir::{self, Place, Stmt};

impl Checker<'_> {
    pub(super) fn destroy_at_scope_end(&mut self, variable: &Value) -> Option<Stmt> {
        if !self.symbols.needs_destroying(&variable.ty) {
            return None;
        }
        // A destructor may change its object, and anything else.
        self.frame.note_change(variable.source);
        self.frame.note_change_of_globals();
        Some(Stmt::Defer(vec![self.output.destroy(variable.code.clone(), &variable.ty)]))
    }

    /// A value that is looked at and not kept. A fresh one is destroyed at the end of the statement.
    pub(super) fn borrowed(&mut self, value: Value) -> Value {
        if value.source != Source::Fresh || !self.symbols.needs_destroying(&value.ty) {
            return value;
        }
        let (ty, span) = (value.code.ty.clone(), value.code.span);
        let local = self.frame.function.add_temporary(ty.clone());
        let temporary = Value {
            code: self.frame.function.read(local, span),
            ty: value.ty,
            source: Source::Temporary,
        };
        let destruction = self.destroy_at_scope_end(&temporary);
        self.frame.temporaries.push(Stmt::Let(local, hir::Expr::zero(ty, span)));
        self.frame.temporaries.extend(destruction);
        temporary.map(|read| read.after(vec![Stmt::Assign(Place::Local(local), value.code)]))
    }
}
