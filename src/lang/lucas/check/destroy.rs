//! Destructors: which values have one, and the code that calls them on time.
//!
//! Each type that needs it gets a generated function that destroys one value. It ignores null,
//! which is what a moved local and a temporary that was never made both hold.

use rustc_hash::FxHashMap;

use super::Checker;
use super::array::counted_loop;
use super::types::Type;
use super::value::{Source, Value, writable};
use crate::diagnostic::Diagnostic;
use crate::hir::{self, ClassId, ExprKind, FunctionId, Origin, Place, Stmt, Unary};
use crate::source::Span;

#[derive(Default)]
pub struct Destroyers {
    by_type: FxHashMap<Type, FunctionId>,
    /// Those that are called, with the place of a call, but have no body yet.
    pending: Vec<(Type, FunctionId, Span)>,
}

impl Checker<'_> {
    pub(super) fn needs_destroying(&self, ty: &Type) -> bool {
        ty.innermost_class().is_some_and(|class| self.classes[class].needs_destroying)
    }

    pub(super) fn destroy_at_scope_end(&mut self, variable: &Value) -> Option<Stmt> {
        if !self.needs_destroying(&variable.ty) {
            return None;
        }
        // A destructor may change its object, and anything else.
        self.note_change(variable.source);
        self.note_change_of_globals();
        Some(Stmt::Defer(vec![self.destroy(variable.code.clone(), &variable.ty)]))
    }

    /// A value that is looked at and not kept. A fresh one is destroyed at the end of the statement.
    pub(super) fn borrowed(&mut self, value: Value) -> Value {
        if value.source != Source::Fresh || !self.needs_destroying(&value.ty) {
            return value;
        }
        let (ty, span) = (value.code.ty.clone(), value.code.span);
        let local = self.frame.function.add_local("", ty.clone());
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

    /// Ends the lives of the temporaries that `code` makes, once it has its value.
    pub(super) fn with_temporaries(&mut self, code: hir::Expr) -> hir::Expr {
        code.after(std::mem::take(&mut self.frame.temporaries))
    }

    fn destroy(&mut self, value: hir::Expr, ty: &Type) -> Stmt {
        let span = value.span;
        let id = self.destroyers.by_type.get(ty).copied().unwrap_or_else(|| {
            let id = self.reserve_function("", span);
            self.destroyers.by_type.insert(ty.clone(), id);
            self.destroyers.pending.push((ty.clone(), id, span));
            id
        });
        Stmt::Evaluate(hir::Expr::call(id, vec![value], hir::Type::void(), span))
    }

    pub(super) fn generate_destroyers(&mut self) {
        while let Some((ty, id, span)) = self.destroyers.pending.pop() {
            let name = format!("destroy {}", self.type_name(&ty));
            let mut function = hir::Function::new(name, span, Origin::Generated, hir::Type::void());
            let parameter = function.add_param("value", ty.lowered());
            let value = function.read(parameter, span);
            let steps = match &ty {
                Type::Class(class) => self.destroy_object(&value, *class),
                _ => ty.element().map_or_else(Vec::new, |element| {
                    let length = value.clone().unary(Unary::Length, hir::Type::I64, span);
                    counted_loop(&mut function, 0, length, |index| {
                        let kind = ExprKind::Element(writable(value.clone()), index);
                        self.destroy(hir::Expr::new(kind, element.lowered(), span), element)
                    })
                }),
            };
            function.body = vec![Stmt::when(
                value.unary(Unary::IsNull, hir::Type::Bool, span).not(span),
                steps,
            )];
            self.functions[id] = function;
        }
    }

    /// The object first, then its members from the last to the first.
    fn destroy_object(&mut self, object: &hir::Expr, class: ClassId) -> Vec<Stmt> {
        let mut steps = Vec::new();
        if let Some(destructor) = self.classes[class].destructor {
            let signature = &self.signatures[destructor];
            if signature.defined_at.is_none() {
                let name = signature.name;
                let error = Diagnostic::error(
                    name.span,
                    format!("`{}` is declared, but never defined", name.text),
                );
                self.report(
                    error
                        .secondary(object.span, "it is needed for this")
                        .help("define it, or remove the `decl`"),
                );
            }
            steps.push(Stmt::Evaluate(hir::Expr::call(
                destructor,
                vec![object.clone()],
                hir::Type::void(),
                object.span,
            )));
        }
        for index in (0..self.classes[class].fields.len()).rev() {
            let ty = self.classes[class].fields[index].ty.clone();
            if self.needs_destroying(&ty) {
                let member = hir::Expr::new(
                    ExprKind::Field(object.clone(), class, index),
                    ty.lowered(),
                    object.span,
                );
                steps.push(self.destroy(member, &ty));
            }
        }
        steps
    }
}
