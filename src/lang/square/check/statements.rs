//! Blocks, and the statements that need no file of their own.

use super::types::ModelId;
use super::{Checker, all};
use crate::hir::{Expr, Label, Stmt};
use crate::lang::common::builtins;
use crate::lang::common::operators::Operator;
use crate::lang::square::ast::{self, ExprKind, StmtKind};
use crate::library::Builtin;
use crate::source::Span;
use crate::vocab::Comparison;

impl Checker<'_> {
    /// Checks statements in the current scope.
    pub(super) fn statements(&mut self, statements: &[ast::Stmt]) -> Vec<Stmt> {
        let mut checked = Vec::with_capacity(statements.len());
        for statement in statements {
            checked.extend(self.recorder.statement(statement.span));
            let last = self.statement(statement, &mut checked);
            checked.extend(last);
        }
        checked
    }

    pub(super) fn block(&mut self, block: &ast::Block) -> Vec<Stmt> {
        self.scoped(block.span, |this| this.statements(block))
    }

    /// A statement that declares adds to `scope`; any other gives its one statement.
    fn statement(&mut self, statement: &ast::Stmt, scope: &mut Vec<Stmt>) -> Option<Stmt> {
        let span = statement.span;
        match &statement.kind {
            StmtKind::Declaration(declaration) => self.declaration(declaration, scope),
            StmtKind::Assignment(assignment) => self.assignment(assignment),
            StmtKind::Read(target, get) => self.read_into(target, get),
            StmtKind::Evaluate(value) => self.evaluate(value),
            StmtKind::Print(values) => self.print(values, span),
            StmtKind::Return(value, span) => self.return_statement(value.as_deref(), *span),
            StmtKind::Exit => self.nearest_loop("exit", span).map(Stmt::Break),
            StmtKind::Skip => self.nearest_loop("skip", span).map(Stmt::Continue),
            StmtKind::Block(body) => Some(Stmt::Block(self.block(body))),
            StmtKind::If(condition, body) => self.plain_if(condition, body),
            StmtKind::When(subject, arms) => self.when(subject.as_deref(), arms),
            StmtKind::Loop(looped) => self.loop_statement(looped),
            StmtKind::Model(index) => self.reach_model(ModelId::new(*index)),
        }
    }

    fn nearest_loop(&mut self, word: &str, span: Span) -> Option<Label> {
        if self.body.loops == 0 {
            let help = "to leave a function or end the program, write `return.`";
            return self.refuse(span, format!("`{word}` can only stand inside a `loop`"), help);
        }
        Some(Label(self.body.loops))
    }

    fn evaluate(&mut self, written: &ast::Expr) -> Option<Stmt> {
        if let ExprKind::Increment(increment) = &written.kind {
            return self.increment(increment, written.span).map(|(_, change)| change);
        }
        let value = self.expression(written, None)?;
        if let ExprKind::Call(name, _) = &written.kind
            && !self.function_names.contains_key(name.text.as_str())
            && let Some(builtin) = Builtin::named(&name.text)
        {
            self.diagnostics.extend(builtins::discarded(builtin, written.span));
        }
        let help = match &written.kind {
            ExprKind::Call(..) | ExprKind::Get(_) => return Some(Stmt::Evaluate(value.expr)),
            _ if !value.expr.is_pure() => return Some(Stmt::Evaluate(value.expr)),
            ExprKind::Chain(_, links)
                if links[0].operator == Operator::Compare(Comparison::Equal) =>
            {
                "`==` compares; to assign, write `=`".to_owned()
            }
            _ => format!("store it in a variable, or write `print({}).`", self.quote(written.span)),
        };
        self.refuse(written.span, "this value is not used for anything", help)
    }

    fn print(&mut self, arguments: &[ast::Expr], span: Span) -> Option<Stmt> {
        let arguments = super::assignments::spread(arguments);
        let values = all(arguments.into_iter().map(|argument| self.value(argument)))?;
        let mut parts = Vec::with_capacity(2 * values.len());
        for (index, value) in values.into_iter().enumerate() {
            parts.extend((index > 0).then(|| Expr::char(' ', span)));
            self.show(value, &mut parts);
        }
        parts.push(Expr::char('\n', span));
        Some(Stmt::Print(parts))
    }
}
