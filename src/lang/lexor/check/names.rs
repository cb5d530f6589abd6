//! Declares variables, and finds what a name means.

use super::Checker;
use super::expressions::hir_type;
use crate::diagnostic::Diagnostic;
use crate::hir::{Expr, LocalId, Stmt};
use crate::lang::common::checking::declared_twice;
use crate::lang::common::symbols::SymbolKind;
use crate::lang::common::{Name, unknown};
use crate::lang::lexor::ast::{Declaration, Type};
use crate::lang::lexor::hints::names;
use crate::source::Span;

#[derive(Clone, Copy)]
pub(super) struct Variable<'a> {
    pub declaration: &'a Declaration,
    pub local: LocalId,
    is_set: bool,
    first_read: Option<Span>,
}

impl<'a> Checker<'a> {
    pub fn declare(&mut self, declaration: &'a Declaration) -> Option<Stmt> {
        let Declaration { name, ty, value, .. } = declaration;
        let initial = match value {
            Some(value) => self.value_for(declaration, value),
            None => Some(Expr::zero(hir_type(*ty), name.span)),
        };
        let local = self.function.add_local(name, hir_type(*ty));
        let variable = Variable { declaration, local, is_set: value.is_some(), first_read: None };
        if let Err(earlier) = self.variables.declare(name, SymbolKind::Variable, variable) {
            let error = declared_twice(&name.text, earlier.declaration.name.span, name.span);
            return self.refuse(error.help("remove one of the two, or give it another name"));
        }
        self.recorder.describe(name.span, || Some(ty.to_string()));
        Some(Stmt::Let(local, initial?))
    }

    fn variable(&mut self, name: &str, span: Span) -> Option<&mut Variable<'a>> {
        if self.variables.get(name).is_none()
            && self.unknown.is_news(name, self.diagnostics, self.damage)
        {
            let help = format!(
                "declare it after `START SCRIPT` and before it is used, as in `DECLARE INT {name}`"
            );
            let guess = unknown::guess(name, &self.variables, &names::VALUES, ["TRUE", "FALSE"]);
            self.diagnostics.push(unknown::undeclared(name, span).help(guess.unwrap_or(help)));
        }
        self.variables.resolve(name, span, |_| true).filter(|_| !self.damage.may_declare(name))
    }

    pub fn read(&mut self, name: &str, span: Span) -> Option<Expr> {
        let variable = self.variable(name, span)?;
        variable.first_read.get_or_insert(span);
        let local = variable.local;
        Some(self.function.read(local, span))
    }

    pub fn target(&mut self, name: &Name) -> Option<Variable<'a>> {
        let variable = self.variable(&name.text, name.span)?;
        variable.is_set = true;
        Some(*variable)
    }

    pub fn warn_of_unset_variables(&mut self) {
        // After an error, the statement that sets a variable may be the one that is wrong.
        if self.diagnostics.has_errors() {
            return;
        }
        for (_, &Variable { declaration, is_set, first_read, .. }) in self.variables.iter() {
            let Some(read) = first_read.filter(|_| !is_set) else { continue };
            let Name { text, span } = &declaration.name;
            let zero = match declaration.ty {
                Type::Int => "0",
                Type::Float => "0.0",
                Type::Bool => "FALSE",
                Type::Char | Type::String => "empty",
            };
            let warning =
                Diagnostic::warning(read, format!("nothing ever sets `{text}`, so it is {zero}"));
            let help = format!("give it a value, with `{text}=...` or `SCAN: {text}`");
            self.diagnostics.push(warning.secondary(*span, "declared with no value").help(help));
        }
    }
}
