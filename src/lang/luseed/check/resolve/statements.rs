//! Blocks, conditionals and error handling.

use super::Resolver;
use super::names::Meaning;
use crate::diagnostic::Diagnostic;
use crate::hir::Origin;
use crate::lang::common::builtins;
use crate::lang::common::operators::Operator;
use crate::lang::common::symbols::SymbolKind;
use crate::lang::common::{Name, suggest};
use crate::lang::luseed::ast::{self, Access, Literal, Prefix, TypeName};
use crate::lang::luseed::check::errors;
use crate::lang::luseed::check::tree::{Catch, Declared, ExprId, ExprKind, Role, Stmt};
use crate::source::Span;
use crate::vocab::{Comparison, ErrorClass};

/// The `=` of an assignment that stands where a condition should.
fn assignment_as_condition(condition: &ast::Expr) -> Option<Span> {
    match &condition.kind {
        ast::ExprKind::Assign { operator: None, at, .. } => Some(*at),
        ast::ExprKind::Prefix(Prefix::Not, operand) => assignment_as_condition(operand),
        ast::ExprKind::Chain(first, rest)
            if matches!(rest[0].0.0, Operator::And | Operator::Or) =>
        {
            assignment_as_condition(first)
                .or_else(|| rest.iter().find_map(|(_, operand)| assignment_as_condition(operand)))
        }
        _ => None,
    }
}

/// The warning for `x == 2;`.
fn comparison_as_statement(statement: &ast::Expr) -> Option<Diagnostic> {
    let ast::ExprKind::Chain(_, rest) = &statement.kind else { return None };
    let [((Operator::Compare(Comparison::Equal), at), _)] = rest[..] else { return None };
    Some(
        Diagnostic::warning(at, "`==` compares, and nothing uses the result")
            .help("to assign, write `=`"),
    )
}

impl Resolver<'_> {
    /// The statements of the scope that is open.
    pub(super) fn statements(&mut self, block: &[ast::Stmt]) -> Vec<Stmt> {
        let pending = self.hoist(block);
        let mut out = Vec::with_capacity(block.len());
        block.iter().for_each(|statement| self.statement(statement, &mut out));
        pending.into_iter().for_each(|pending| self.resolve_pending(pending));
        out
    }

    pub(super) fn scoped<T>(&mut self, extent: Span, work: impl FnOnce(&mut Self) -> T) -> T {
        self.scopes.enter(extent);
        let result = work(self);
        self.scopes.leave();
        result
    }

    pub(super) fn block(&mut self, block: &ast::Block) -> Vec<Stmt> {
        self.scoped(block.span, |this| this.statements(block))
    }

    fn statement(&mut self, statement: &ast::Stmt, out: &mut Vec<Stmt>) {
        let is_definition =
            matches!(statement.kind, ast::StmtKind::Function(_) | ast::StmtKind::Class(_));
        if self.recorder.is_on() && !is_definition {
            out.push(Stmt::Begin(statement.span));
        }
        let resolved = match &statement.kind {
            ast::StmtKind::Declaration(declaration) => return self.declaration(declaration, out),
            ast::StmtKind::Function(_) | ast::StmtKind::Class(_) => return,
            ast::StmtKind::Import(import) => return out.extend(self.start_module(&import.module)),
            ast::StmtKind::Jump { kind, target, span } => {
                return out.extend(self.jump(*kind, target.as_ref(), *span));
            }
            ast::StmtKind::Evaluate(expr) => {
                self.diagnostics.extend(comparison_as_statement(expr));
                let effect = self.effect(expr);
                if let &ExprKind::Builtin(builtin, _) = self.kind_of(effect) {
                    self.diagnostics.extend(builtins::discarded(builtin, expr.span));
                }
                Stmt::Evaluate(effect)
            }
            ast::StmtKind::Block(block) => Stmt::Block(self.block(block)),
            ast::StmtKind::If { arms, otherwise } => {
                let arms = arms
                    .iter()
                    .map(|(condition, body)| (self.condition(condition), self.block(body)))
                    .collect();
                Stmt::If { arms, otherwise: self.block(otherwise) }
            }
            ast::StmtKind::Loop(looped) => self.scoped(statement.span, |this| this.looped(looped)),
            ast::StmtKind::Return { value, span } => {
                self.return_from_function(value.as_deref(), *span)
            }
            ast::StmtKind::Try(attempt) => self.attempt(attempt),
            ast::StmtKind::Raise { error, message, span } => self.raise(error, message, *span),
        };
        out.push(resolved);
    }

    pub(super) fn condition(&mut self, condition: &ast::Expr) -> ExprId {
        if let Some(at) = assignment_as_condition(condition) {
            return self.refuse(
                Diagnostic::error(at, "`=` assigns, but a condition must compare")
                    .help("write `==`"),
            );
        }
        let value = self.value(condition);
        self.expect(value, TypeName::Bool, Role::Condition)
    }

    fn return_from_function(&mut self, value: Option<&ast::Expr>, span: Span) -> Stmt {
        let value = match value {
            Some(value) => self.value(value),
            None => self.literal(Literal::Null, span),
        };
        if self.function().origin == Origin::TopLevel {
            let error = Diagnostic::error(span, "this `return` is outside any function");
            let help = "put the statements of a function between `{` and `}`; \
                to end the program early, put it in `main`";
            return Stmt::Evaluate(self.refuse(error.help(help)));
        }
        self.give(value)
    }

    fn error_class(&mut self, name: &Name) -> ErrorClass {
        errors::named(&name.text).unwrap_or_else(|| {
            // A class that was meant as a child of an error has been refused already.
            if let Some(Meaning::Class(class)) = self.meaning(&name.text)
                && self.program.classes[class].is_orphan
            {
                return ErrorClass::General;
            }
            let all =
                || format!("the errors are {}", errors::names().collect::<Vec<_>>().join(", "));
            let help = suggest::did_you_mean(&name.text, errors::names()).unwrap_or_else(all);
            self.diagnostics.push(
                Diagnostic::error(name.span, format!("luseed has no error called `{}`", name.text))
                    .help(help),
            );
            ErrorClass::General
        })
    }

    fn attempt(&mut self, ast::Try { body, catches, finally }: &ast::Try) -> Stmt {
        let class = |catch: &ast::Catch| {
            catch.error.as_ref().map_or(ErrorClass::General, |name| self.error_class(name))
        };
        let classes: Vec<_> = catches.iter().map(class).collect();
        let outer = self.frame.caught;
        self.frame.caught = outer.within(classes.iter().copied());
        let body = self.block(body);
        self.frame.caught = outer;
        let catches =
            catches.iter().zip(classes).map(|(catch, class)| self.catch(catch, class)).collect();
        Stmt::Try { body, catches, finally: self.block(finally) }
    }

    fn catch(&mut self, catch: &ast::Catch, class: ErrorClass) -> Catch {
        let body = catch.body.span;
        self.scopes.enter(catch.message.as_ref().map_or(body, |name| name.span.to(body)));
        let message = catch.message.as_ref().map(|name| {
            let local = self.function().locals.next_idx();
            let variable = self.new_local(name, Declared::Type(TypeName::Str));
            self.declare_variable(name, SymbolKind::Variable, variable, Access::Unmarked);
            local
        });
        let body = self.statements(&catch.body);
        self.scopes.leave();
        Catch { class, message, body }
    }

    fn raise(&mut self, error: &Name, message: &[ast::Expr], span: Span) -> Stmt {
        let class = self.error_class(error);
        let mut message: Vec<_> = message.iter().map(|part| self.value(part)).collect();
        if message.is_empty() {
            message.push(self.text("", span));
        }
        Stmt::Raise { class, message, span }
    }
}
