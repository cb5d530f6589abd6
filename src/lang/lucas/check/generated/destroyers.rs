//! The function that destroys one value, for each type that needs it. It ignores null, which is what a
//! moved local and a temporary that was never made both hold.

use rustc_hash::FxHashMap;

use super::Output;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::hir::{self, ClassId, ExprKind, FunctionId, Origin, Stmt, Unary};
use crate::lang::lucas::check::lists::counted_loop;
use crate::lang::lucas::check::types::Type;
use crate::lang::lucas::check::values::writable;
use crate::source::Span;

#[derive(Default)]
pub struct Destroyers {
    by_type: FxHashMap<Type, FunctionId>,
    /// Those that are called, with the place of a call, but have no body yet.
    pending: Vec<(Type, FunctionId, Span)>,
}

impl Output<'_> {
    pub fn destroy(&mut self, value: hir::Expr, ty: &Type) -> Stmt {
        let span = value.span;
        let id = self.destroyers.by_type.get(ty).copied().unwrap_or_else(|| {
            let id = self.reserve_function("", span);
            self.destroyers.by_type.insert(ty.clone(), id);
            self.destroyers.pending.push((ty.clone(), id, span));
            id
        });
        Stmt::Evaluate(hir::Expr::call(id, vec![value], hir::Type::void(), span))
    }

    pub fn generate_destroyers(&mut self, diagnostics: &mut Diagnostics) {
        while let Some((ty, id, span)) = self.destroyers.pending.pop() {
            let name = format!("destroy {}", self.symbols.type_name(&ty));
            let mut function = hir::Function::new(name, span, Origin::Generated, hir::Type::void());
            let parameter = function.add_param(None, ty.lowered());
            let value = function.read(parameter, span);
            let steps = match &ty {
                Type::Class(class) => self.destroy_object(&value, *class, diagnostics),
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
    fn destroy_object(
        &mut self,
        object: &hir::Expr,
        class: ClassId,
        diagnostics: &mut Diagnostics,
    ) -> Vec<Stmt> {
        let mut steps = Vec::new();
        if let Some(destructor) = self.symbols.classes[class].destructor {
            let signature = &self.symbols.signatures[destructor];
            if signature.defined_at.is_none() {
                let name = signature.name;
                let error = Diagnostic::error(
                    name.span,
                    format!("`{}` is declared, but never defined", name.text),
                );
                diagnostics.push(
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
        for index in (0..self.symbols.classes[class].fields.len()).rev() {
            let ty = self.symbols.classes[class].fields[index].ty.clone();
            if self.symbols.needs_destroying(&ty) {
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
