//! The functions that print and compare a model, generated when a program first needs them.

use super::Checker;
use super::models::member;
use super::types::{ModelId, Ty, Value};
use crate::hir::{Expr, ExprKind, Function, FunctionId, Origin, Stmt, Type};
use crate::source::Span;
use crate::vocab::Comparison;

impl Checker<'_> {
    /// Adds what prints as `value` to `parts`, of which none is a record.
    pub(super) fn show(&mut self, value: Value, parts: &mut Vec<Expr>) {
        let span = value.span();
        match (value.ty, value.expr.kind()) {
            (Ty::Model(id), _) => {
                parts.push(Expr::call(self.printer(id), vec![value.expr], Type::Str, span));
            }
            // The parts of a join print as it does, with no string made to hold them.
            (_, ExprKind::Concat(_)) => {
                if let ExprKind::Concat(inner) = value.expr.into_kind() {
                    parts.extend(inner);
                }
            }
            _ => parts.push(value.expr),
        }
    }

    /// Whether two values of one type are equal.
    pub(super) fn equal(&mut self, ty: Ty, left: Expr, right: Expr, span: Span) -> Expr {
        match ty {
            Ty::Model(id) => Expr::call(self.comparer(id), vec![left, right], Type::Bool, span),
            _ => Expr::compare(Comparison::Equal, left, right, span),
        }
    }

    /// An empty function of `N` values of a model, and what reads them.
    fn routine<const N: usize>(
        &self,
        id: ModelId,
        verb: &str,
        result: Type,
    ) -> (Function, [Expr; N]) {
        let name = &self.models[id].definition.name;
        let mut function =
            Function::new(format!("{verb} {}", name.text), name.span, Origin::Generated, result);
        let operands = std::array::from_fn(|_| {
            let parameter = function.add_param(None, self.models[id].record.clone());
            function.read(parameter, name.span)
        });
        (function, operands)
    }

    /// Gives `point[x = 3, y = 4]`.
    fn printer(&mut self, id: ModelId) -> FunctionId {
        if let Some(printer) = self.models[id].printer {
            return printer;
        }
        let (mut function, [model]) = self.routine(id, "show", Type::Str);
        let span = function.span;
        let mut parts = Vec::new();
        let mut text = format!("{}[", self.type_name(Ty::Model(id)));
        for (index, field) in self.models[id].fields.clone().into_iter().enumerate() {
            let ty = field.ty.unwrap_or(Ty::INT);
            let quote = match ty {
                Ty::Str => "\"",
                Ty::Char => "'",
                _ => "",
            };
            let comma = if index == 0 { "" } else { ", " };
            parts.push(Expr::str(format!("{text}{comma}{} = {quote}", field.name.text), span));
            self.show(Value::new(member(model.clone(), index, span), ty), &mut parts);
            quote.clone_into(&mut text);
        }
        parts.push(Expr::str(text + "]", span));
        function.body.push(Stmt::Return(Expr::concat(parts, span)));
        *self.models[id].printer.insert(self.functions.push(function))
    }

    fn comparer(&mut self, id: ModelId) -> FunctionId {
        if let Some(comparer) = self.models[id].comparer {
            return comparer;
        }
        let (mut function, models) = self.routine::<2>(id, "compare", Type::Bool);
        let span = function.span;
        for (index, field) in self.models[id].fields.clone().into_iter().enumerate() {
            let [left, right] = models.clone().map(|model| member(model, index, span));
            let differs = self.equal(field.ty.unwrap_or(Ty::INT), left, right, span).not(span);
            function.body.push(Stmt::when(differs, vec![Stmt::Return(Expr::bool(false, span))]));
        }
        function.body.push(Stmt::Return(Expr::bool(true, span)));
        *self.models[id].comparer.insert(self.functions.push(function))
    }
}
