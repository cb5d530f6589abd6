//! Calls: what is called, and which overload.

use super::conversions::Purpose;
use super::symbols::{Member, Role};
use super::types::Type;
use super::values::Value;
use super::{Checker, all};
use crate::hir;
use crate::lang::common::Name;
use crate::lang::common::builtins;
use crate::lang::lucas::ast;
use crate::library::Builtin;
use crate::source::Span;

impl<'a> Checker<'a> {
    pub(super) fn call(
        &mut self,
        callee: &'a ast::Expr,
        arguments: &'a [ast::Expr],
        span: Span,
    ) -> Option<Value> {
        match &callee.kind {
            ast::ExprKind::Name(name) if self.binding(name).is_none() => {
                self.call_by_name(name, callee.span, arguments, span)
            }
            ast::ExprKind::Path(path)
                if self.symbols.visible_class(&path[0].text, self.frame.role.class()).is_none() =>
            {
                self.refuse(self.path_as_value(path, callee.span))
            }
            ast::ExprKind::Path(path) => {
                let class = self.lookup().class_at(path)?;
                self.construct(&Type::Class(class), arguments, span)
            }
            ast::ExprKind::Member(object, name) => {
                self.refuse_module(object, name)?;
                let object = self.receiver(object)?;
                self.call_member(object, name, arguments, span)
            }
            _ => {
                let value = self.value(callee)?;
                self.call_value(value, callee.as_name(), arguments, span)
            }
        }
    }

    /// Whether the program has a function or class of this name, which hides a built-in one.
    pub(super) fn defines(&self, name: &str) -> bool {
        self.role_of(name).is_some()
            || self.symbols.visible_class(name, self.frame.role.class()).is_some()
    }

    /// A method of the current class hides a free function.
    pub(super) fn role_of(&self, name: &str) -> Option<Role> {
        let roles = self.frame.role.class().map(Role::Method).into_iter().chain([Role::Free]);
        roles.into_iter().find(|&role| !self.symbols.overloads(role, name).is_empty())
    }

    /// For an expression that stands as a statement.
    pub(super) fn warn_if_discarded(&mut self, written: &ast::Expr) {
        if let ast::ExprKind::Call(callee, _) = &written.kind
            && let ast::ExprKind::Name(name) = &callee.kind
            && self.role_of(name).is_none()
            && self.symbols.visible_class(name, self.frame.role.class()).is_none()
            && let Some(warning) =
                Builtin::named(name).and_then(|builtin| builtins::discarded(builtin, written.span))
        {
            self.report(warning);
        }
    }

    fn call_by_name(
        &mut self,
        text: &'a str,
        at: Span,
        arguments: &'a [ast::Expr],
        span: Span,
    ) -> Option<Value> {
        if self.damage.may_declare(text) {
            return None;
        }
        if let Some(role) = self.role_of(text) {
            let this = role.class().and_then(|_| self.frame.this(at));
            let values = self.arguments(role, text, arguments)?;
            return self.invoke(role, &Name { text: text.into(), span: at }, this, values, span);
        }
        match self.symbols.visible_class(text, self.frame.role.class()) {
            Some(class) => {
                self.recorder.refer(at, self.symbols.classes[class].name.span);
                self.construct(&Type::Class(class), arguments, span)
            }
            None => self.call_library(text, at, arguments, span),
        }
    }

    fn call_member(
        &mut self,
        object: Value,
        name: &Name,
        arguments: &'a [ast::Expr],
        span: Span,
    ) -> Option<Value> {
        let Type::Class(class) = object.ty else {
            return self.call_library_member(object, name, arguments, span);
        };
        if self.damage.may_declare(&name.text) {
            return None;
        }
        if let Some(Member::Methods(_)) =
            self.symbols.classes[class].members.get(name.text.as_str())
        {
            let values = self.arguments(Role::Method(class), &name.text, arguments)?;
            return self.invoke(Role::Method(class), name, Some(object), values, span);
        }
        let member = self.member(object, name, name.span)?;
        self.call_value(member, Some(&name.text), arguments, span)
    }

    fn call_value(
        &mut self,
        value: Value,
        name: Option<&str>,
        arguments: &'a [ast::Expr],
        span: Span,
    ) -> Option<Value> {
        if value.ty == Type::Expr {
            return self.call_on_formula(
                value,
                &Name { text: "eval".into(), span },
                arguments,
                span,
            );
        }
        self.refuse(self.not_a_function(&value, name))
    }

    /// A list or a formula is read as the type that all the overloads have in its place.
    pub(super) fn arguments(
        &mut self,
        role: Role,
        name: &str,
        written: &'a [ast::Expr],
    ) -> Option<Vec<Value>> {
        let candidates = self.symbols.overloads(role, name);
        self.in_order(written.iter().enumerate(), |checker, (index, argument)| {
            let signatures =
                candidates.iter().map(|&id| &checker.symbols.signatures[id].parameters);
            let mut types = signatures
                .filter(|types| candidates.len() == 1 || types.len() == written.len())
                .filter_map(|types| types.get(index));
            let wanted = types.next().filter(|first| types.all(|other| other == *first)).cloned();
            if wanted == Some(Type::Unknown) {
                return None;
            }
            checker.value_for(argument, wanted.as_ref())
        })
    }

    pub(super) fn invoke(
        &mut self,
        role: Role,
        name: &Name,
        object: Option<Value>,
        values: Vec<Value>,
        span: Span,
    ) -> Option<Value> {
        let given: Vec<_> = values.iter().map(|value| value.ty.clone()).collect();
        let id = self.lookup().choose_overload(role, name, &given, span)?;
        let signature = &self.symbols.signatures[id];
        if !matches!(role, Role::Constructor(_)) {
            self.recorder.refer(name.span, signature.definition());
        }
        let values = all(values
            .into_iter()
            .zip(&signature.parameters)
            .map(|(value, ty)| self.convert(value, ty, Purpose::Argument(&name.text))))?;
        let result =
            signature.result.clone().known().filter(|_| !self.missing_results.contains(&id))?;
        self.lookup().require_callable(id, name);

        let mut prelude = Vec::new();
        let arguments = self.pass(id, object, values, &mut prelude);
        let lowered =
            if matches!(role, Role::Constructor(_)) { hir::Type::Object } else { result.lowered() };
        Some(Value::fresh(hir::Expr::call(id, arguments, lowered, span).after(prelude), result))
    }
}
