//! Functions, `return`, and the top level with its call of `main`.

use super::conversions::Destination;
use super::inference::Trial;
use super::names::{Variable, declared_twice};
use super::types::{Ty, Value};
use super::{Body, Checker, assign};
use crate::diagnostic::Diagnostic;
use crate::hir::{Expr, Function, FunctionId, Origin, Stmt, Type};
use crate::lang::common::checking::missing_return;
use crate::lang::common::symbols::SymbolKind;
use crate::lang::square::ast;
use crate::source::Span;

/// What a call needs to know of a function. A type that is `None` is wrong, or not inferred yet.
pub(super) struct Signature<'a> {
    pub definition: &'a ast::Function,
    pub parameters: Vec<Option<Ty>>,
    pub result: Option<Ty>,
    /// Whether the result is to be learnt from the `return`s.
    pub is_inferred: bool,
}

impl Checker<'_> {
    pub(super) fn declare_functions(&mut self) {
        for definition in &self.program.functions {
            let name = &definition.name;
            self.check_spelling(name);
            let parameters =
                definition.parameters.iter().map(|it| self.value_type(&it.ty)).collect();
            let is_whole = !self.damage.touches(name.span.to(definition.end));
            let result = match &definition.result {
                Some(written) => self.result_type(written),
                None => (is_whole && !definition.returns_value).then_some(Ty::Void),
            };
            let is_inferred = is_whole && definition.result.is_none() && definition.returns_value;
            let id =
                self.signatures.push(Signature { definition, parameters, result, is_inferred });
            self.recorder.define(name, SymbolKind::Function, self.scopes.scope());
            self.functions.push(Function::new(
                &name.text,
                name.span,
                Origin::Written,
                Type::void(),
            ));
            let first = *self.function_names.entry(&name.text).or_insert(id);
            let other = (first != id).then(|| self.signatures[first].definition.name.span);
            if let Some(other) = other.or(self.scopes.get(&name.text).map(|model| model.declared)) {
                self.diagnostics.push(declared_twice(name, other));
            }
            if let Some(parameter) = definition.parameters.first().filter(|_| name.text == "main") {
                let error = Diagnostic::error(parameter.name.span, "`main` takes no parameters");
                self.diagnostics
                    .push(error.help("write `fun main() -> void`, and read with `get`"));
            }
        }
    }

    pub(super) fn define_functions(&mut self) {
        for id in self.signatures.indices() {
            self.functions[id] = self.check_function(id, None).function;
            let signature = &self.signatures[id];
            self.recorder
                .describe(signature.definition.name.span, || Some(self.written_form(signature)));
        }
        // Calls of a function with no type were dropped in silence, which only an error excuses.
        let untyped = self.signatures.iter().find(|it| it.is_inferred && it.result.is_none());
        if let Some(signature) =
            untyped.filter(|_| !self.diagnostics.has_errors() && self.damage.is_empty())
        {
            let name = &signature.definition.name;
            let message = format!("nothing says what type `{}` returns", name.text);
            self.refuse::<()>(name.span, message, "state it after the parameters: `-> int`");
        }
    }

    /// `(a: int, b: int) -> int`
    fn written_form(&self, signature: &Signature<'_>) -> String {
        let name_of = |ty: Option<Ty>| ty.map_or("?", |ty| self.type_name(ty));
        let parameters = signature.definition.parameters.iter().zip(&signature.parameters);
        let parameters: Vec<_> =
            parameters.map(|(it, &ty)| format!("{}: {}", it.name.text, name_of(ty))).collect();
        format!("({}) -> {}", parameters.join(", "), name_of(signature.result))
    }

    pub(super) fn check_function(&mut self, id: FunctionId, trial: Option<Trial>) -> Body {
        let Signature { definition, result, .. } = self.signatures[id];
        let (name, result) = (&definition.name, result.unwrap_or(Ty::Void));
        let function = Function::new(&name.text, name.span, Origin::Written, self.hir_type(result));
        let body = Body { trial, ..Body::new(function, Some(id)) };
        self.within(body, name.span.to(definition.end), |this| {
            for (index, parameter) in definition.parameters.iter().enumerate() {
                let ast::Parameter { name, is_const, .. } = parameter;
                let value = this.signatures[id].parameters[index].map(|ty| {
                    let local = this.body.function.add_param(Some(name), this.hir_type(ty));
                    Value::new(this.body.function.read(local, name.span), ty)
                });
                let variable = Variable { is_const: *is_const, ..Variable::new(name, value) };
                this.declare(name, SymbolKind::Parameter, variable);
            }
            let mut body = this.statements(&definition.body);
            if result != Ty::Void && !matches!(body.last(), Some(Stmt::Return(_))) {
                body.push(missing_return(name, definition.end));
            }
            body
        })
    }

    /// Builds the function that the program starts in.
    pub(super) fn top_level(&mut self) -> FunctionId {
        let mut body = self.statements(&self.program.statements);
        let (mut start, end) = (self.start_models(), self.call_main());
        start.append(&mut self.prologue);
        body.reserve_exact(start.len() + 1);
        body.splice(..0, start);
        body.extend(end);
        let empty = Function::new("", self.program.span, Origin::TopLevel, Type::void());
        let function = std::mem::replace(&mut self.body.function, empty);
        self.functions.push(Function { body, ..function })
    }

    /// Runs `main`, unless it has run. Only a program that calls it needs to keep track.
    fn call_main(&mut self) -> Option<Stmt> {
        let main = *self.function_names.get("main")?;
        let (span, result) = (self.functions[main].span, self.functions[main].result.clone());
        let call = Stmt::Evaluate(Expr::call(main, Vec::new(), result, span));
        if !self.main_is_called {
            return Some(call);
        }
        let has_run = self.new_global(None, Type::Bool, span);
        self.functions[main].body.insert(0, assign(&has_run, Expr::bool(true, span)));
        Some(Stmt::when(has_run.not(span), vec![call]))
    }

    pub(super) fn return_statement(
        &mut self,
        value: Option<&ast::Expr>,
        span: Span,
    ) -> Option<Stmt> {
        let nothing = Stmt::Return(Expr::zero(Type::void(), span));
        let Some(id) = self.body.id else {
            let Some(value) = value else { return Some(nothing) };
            let help = "a bare `return.` ends the program; `print` shows a value";
            return self.refuse(value.span, "only a function can return a value", help);
        };
        let Signature { definition, result, .. } = self.signatures[id];
        let name = &definition.name.text;
        let declared = definition.result.as_ref().map(ast::TypeName::span);
        match (value, result) {
            (Some(value), _) if self.body.trial.is_some() => self.note_return(value, result),
            (None, Some(Ty::Void) | None) => Some(nothing),
            (None, Some(ty)) => {
                let message = format!("`{name}` must return {}", self.described(ty));
                self.refuse(span, message, "put the value after `return`")
            }
            (Some(value), Some(Ty::Void)) => {
                let value = self.expression(value, None)?;
                if value.ty == Ty::Void {
                    return Some(Stmt::Block(vec![Stmt::Evaluate(value.expr), nothing]));
                }
                let message = format!("`{name}` is `void`, so it cannot return a value");
                let help = format!("write `-> {}`, or a bare `return.`", self.type_name(value.ty));
                self.refuse(value.span(), message, help)
            }
            (Some(value), None) if declared.is_none() => self.expression(value, None).and(None),
            (Some(value), _) => {
                self.stored(value, result, Destination::Result { name, declared }).map(Stmt::Return)
            }
        }
    }
}
