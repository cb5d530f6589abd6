//! Calls: what is called, and which overload.

use super::convert::{Purpose, distance};
use super::declare::MOST_SHOWN;
use super::symbols::{Member, Role};
use super::types::Type;
use super::value::Value;
use super::{Checker, all};
use crate::diagnostic::Diagnostic;
use crate::hir::{self, FunctionId};
use crate::lang::common::Name;
use crate::lang::common::checking::wrong_argument_count;
use crate::lang::lucas::ast;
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
                if self.visible_class(&path[0].text, self.frame.role.class()).is_none() =>
            {
                self.refuse(self.path_as_value(path, callee.span))
            }
            ast::ExprKind::Path(path) => {
                let class = self.class_at(path, self.frame.role.class())?;
                self.construct(&Type::Class(class), arguments, span)
            }
            ast::ExprKind::Member(object, name) => {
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
        self.role_of(name).is_some() || self.visible_class(name, self.frame.role.class()).is_some()
    }

    /// A method of the current class hides a free function.
    pub(super) fn role_of(&self, name: &str) -> Option<Role> {
        let roles = self.frame.role.class().map(Role::Method).into_iter().chain([Role::Free]);
        roles.into_iter().find(|&role| !self.overloads(role, name).is_empty())
    }

    fn call_by_name(
        &mut self,
        text: &'a str,
        at: Span,
        arguments: &'a [ast::Expr],
        span: Span,
    ) -> Option<Value> {
        if let Some(role) = self.role_of(text) {
            let this = role.class().and_then(|_| self.this(at));
            let values = self.arguments(role, text, arguments)?;
            return self.invoke(role, &Name { text: text.into(), span: at }, this, values, span);
        }
        match self.visible_class(text, self.frame.role.class()) {
            Some(class) => self.construct(&Type::Class(class), arguments, span),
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
        if let Some(Member::Methods(_)) = self.classes[class].members.get(name.text.as_str()) {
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
        self.in_order(written.iter().enumerate(), |checker, (index, argument)| {
            let candidates = checker.overloads(role, name);
            let signatures = candidates.iter().map(|&id| &checker.signatures[id].parameters);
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
        let id = self.choose_overload(role, name, &values, span)?;
        let parameters = self.signatures[id].parameters.clone();
        let values = all(values
            .into_iter()
            .zip(&parameters)
            .map(|(value, ty)| self.convert(value, ty, Purpose::Argument(&name.text))))?;
        let result = self.signatures[id].result.clone().known()?;
        self.require_callable(id, name);

        let mut prelude = Vec::new();
        let arguments = self.pass(id, object, values, &mut prelude);
        let lowered =
            if matches!(role, Role::Constructor(_)) { hir::Type::Object } else { result.lowered() };
        Some(Value::fresh(hir::Expr::call(id, arguments, lowered, span).after(prelude), result))
    }

    fn require_callable(&mut self, id: FunctionId, used: &Name) {
        let signature = &self.signatures[id];
        let (declared, text) = (signature.name.span, &used.text);
        if signature.defined_at.is_none() {
            let error =
                Diagnostic::error(used.span, format!("`{text}` is declared, but never defined"));
            self.report(
                error
                    .secondary(declared, "declared here")
                    .help("define it with `begin function`, with the same parameter types"),
            );
        } else if let Some(class) = signature.role.class() {
            self.require_access(class, signature.access, used, declared, self.frame.role.class());
        } else if used.span < declared {
            let results = match signature.result.parts() {
                [] => String::new(),
                parts => format!(" -> {}", self.type_list(parts.iter())),
            };
            let warning = Diagnostic::warning(
                used.span,
                format!("`{text}` is called above its definition, with no `decl`"),
            )
            .secondary(declared, "defined here")
            .help(format!(
                "write `decl function {text}{}{results};` at the top",
                self.type_list(signature.parameters.iter())
            ));
            self.report(warning);
        }
    }

    /// The overload that is at least as near as every other in every argument.
    fn choose_overload(
        &mut self,
        role: Role,
        name: &Name,
        values: &[Value],
        span: Span,
    ) -> Option<FunctionId> {
        let exact =
            self.overload(role, name, values.iter().map(|value| value.ty.clone()).collect());
        if exact.is_some() {
            return exact;
        }
        let candidates = self.overloads(role, &name.text);
        let parameters = |id: FunctionId| &self.signatures[id].parameters;
        if candidates.iter().any(|&id| parameters(id).contains(&Type::Unknown)) {
            return None;
        }
        if let [only] = *candidates {
            let expected = parameters(only).len();
            if expected == values.len() {
                return Some(only);
            }
            let error = wrong_argument_count(&name.text, expected, values.len(), span)
                .secondary(self.signatures[only].name.span, "declared here");
            return self.refuse(
                error.help(format!("it takes `{}`", self.type_list(parameters(only).iter()))),
            );
        }
        let distances = |id: FunctionId| -> Option<Vec<u8>> {
            let types = Some(parameters(id)).filter(|types| types.len() == values.len())?;
            values.iter().zip(types).map(|(value, ty)| distance(&value.ty, ty)).collect()
        };
        let viable: Vec<_> =
            candidates.iter().filter_map(|&id| Some((id, distances(id)?))).collect();
        let nearest = viable.iter().min_by_key(|(_, distances)| {
            distances.iter().map(|&each| usize::from(each)).sum::<usize>()
        });
        if let Some((id, nearest)) = nearest
            && viable.iter().all(|(other, distances)| {
                other == id
                    || nearest != distances
                        && nearest.iter().zip(distances).all(|(near, far)| near <= far)
            })
        {
            return Some(*id);
        }
        let given = self.type_list(values.iter().map(|value| &value.ty));
        let (message, shown, help) = match viable.is_empty() {
            true => (
                format!("no `{}` takes `{given}`", name.text),
                candidates.to_vec(),
                "give the arguments that one of them takes",
            ),
            false => (
                format!("more than one `{}` fits `{given}` equally well", name.text),
                viable.iter().map(|(id, _)| *id).collect(),
                "convert an argument to choose one, as in `int(n)` or `double(n)`",
            ),
        };
        let error = shown.into_iter().take(MOST_SHOWN).fold(
            Diagnostic::error(span, message),
            |error, id| {
                error.secondary(
                    self.signatures[id].name.span,
                    format!("this one takes `{}`", self.type_list(parameters(id).iter())),
                )
            },
        );
        self.refuse(error.help(help))
    }
}
