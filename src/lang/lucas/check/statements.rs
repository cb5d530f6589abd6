//! Statements and control flow.

use super::conversions::Purpose;
use super::frame::{BlockKind, JumpTarget};
use super::moves::Spent;
use super::types::Type;
use super::values::{Source, Value};
use super::{Checker, all};
use crate::diagnostic::Diagnostic;
use crate::hir::{self, ExprKind, Label, LocalId, Place, Stmt};
use crate::lang::common::checking::counted;
use crate::lang::common::numeric::widen;
use crate::lang::common::symbols::SymbolKind;
use crate::lang::common::{Name, suggest};
use crate::lang::lucas::ast::{self, StmtKind};
use crate::source::Span;
use crate::vocab::Routine;

#[derive(Clone, Copy, PartialEq)]
enum Jump {
    Break,
    Continue,
}

impl<'a> Checker<'a> {
    pub(super) fn statement(&mut self, statement: &'a ast::Stmt, out: &mut Vec<Stmt>) {
        let span = statement.span;
        out.extend(self.recorder.statement(span));
        match &statement.kind {
            StmtKind::Declaration(declaration) => self.declaration(declaration, out),
            StmtKind::Evaluate(expressions) => self.simple(out, |checker, out| {
                all(expressions.iter().map(|expression| checker.effect(expression, out))).map(drop)
            }),
            StmtKind::AssignSeveral { places, values } => {
                self.simple(out, |checker, out| checker.assign_several(places, values, span, out))
            }
            StmtKind::Return(values) => {
                self.simple(out, |checker, out| checker.return_statement(values, span, out))
            }
            StmtKind::If { arms, otherwise } => {
                let arms = arms
                    .iter()
                    .map(|(condition, block)| (self.test(condition), self.arm(block)))
                    .collect();
                let otherwise = otherwise.as_ref().map_or_else(Vec::new, |block| self.arm(block));
                out.push(Stmt::If { arms, otherwise });
            }
            StmtKind::Loop(looped) => self.looping(looped, span, out),
            StmtKind::Break(name) => {
                out.extend(self.jump(Jump::Break, name.as_ref(), span).map(Stmt::Break))
            }
            StmtKind::Continue(name) => {
                out.extend(self.jump(Jump::Continue, name.as_ref(), span).map(Stmt::Continue))
            }
        }
    }

    /// A statement with no block in it. Whatever it holds or makes on the way ends with it.
    fn simple(
        &mut self,
        out: &mut Vec<Stmt>,
        build: impl FnOnce(&mut Self, &mut Vec<Stmt>) -> Option<()>,
    ) {
        let mut steps = Vec::new();
        build(self, &mut steps);
        steps.splice(..0, self.frame.temporaries.drain(..));
        if steps.iter().any(|step| matches!(step, Stmt::Let(..))) {
            out.push(Stmt::Block(steps));
        } else {
            out.append(&mut steps);
        }
    }

    fn test(&mut self, condition: &'a ast::Expr) -> hir::Expr {
        let code =
            self.condition(condition).unwrap_or_else(|| hir::Expr::bool(false, condition.span));
        self.frame.with_temporaries(code)
    }

    fn block(&mut self, block: &'a ast::Block, kind: BlockKind) -> (Label, Vec<Stmt>) {
        let label = Label(self.frame.jump_targets.len() as u32);
        self.frame.jump_targets.push(JumpTarget { name: block.label.as_ref(), kind });
        self.variables.enter(block.statements.span);
        if let Some(name) = &block.label {
            self.recorder.define(name, SymbolKind::Label, self.variables.scope());
        }
        let mut body = Vec::with_capacity(block.statements.len());
        block.statements.iter().for_each(|statement| self.statement(statement, &mut body));
        self.variables.leave();
        self.frame.jump_targets.pop();
        (label, body)
    }

    fn arm(&mut self, block: &'a ast::Block) -> Vec<Stmt> {
        let (label, body) = self.block(block, BlockKind::Arm);
        if block.label.is_some() { vec![Stmt::Labelled(label, body)] } else { body }
    }

    fn looping(&mut self, looped: &'a ast::Loop, span: Span, out: &mut Vec<Stmt>) {
        self.variables.enter(looped.body.statements.span);
        let (mut whole, mut step) = (Vec::with_capacity(2), Vec::with_capacity(1));
        looped.start.iter().for_each(|start| self.statement(start, &mut whole));
        self.frame.loop_depth += 1;
        let condition = looped.condition.as_ref().map(|condition| self.test(condition));
        let (label, body) = self.block(&looped.body, BlockKind::Loop);
        looped.step.iter().for_each(|statement| self.statement(statement, &mut step));
        self.frame.loop_depth -= 1;
        self.variables.leave();
        whole.push(Stmt::Loop(Box::new(hir::Loop { label, condition, body, step, span })));
        out.push(Stmt::Block(whole));
    }

    fn jump(&mut self, jump: Jump, name: Option<&Name>, span: Span) -> Option<Label> {
        let targets = &self.frame.jump_targets;
        let word = if jump == Jump::Break { "break" } else { "continue" };
        let found = targets.iter().rposition(|target| match name {
            Some(name) => target.name.is_some_and(|label| label.text == name.text),
            None => target.kind == BlockKind::Loop,
        });
        if let Some((name, label)) = name.zip(found.and_then(|index| targets[index].name)) {
            self.recorder.refer(name.span, label.span);
        }
        let error = match (found, name) {
            (Some(index), _) if targets[index].kind == BlockKind::Loop || jump == Jump::Break => {
                return Some(Label(index as u32));
            }
            (_, None) => Diagnostic::error(span, format!("this `{word}` is not inside a loop"))
                .help("to leave a function, write `return`"),
            (Some(_), Some(name)) => Diagnostic::error(
                name.span,
                format!("`{}` labels an `if`, and only a loop can be continued", name.text),
            )
            .help("name the label of a loop, or write `continue;`"),
            (None, Some(name)) if self.damage.may_have_lost(&name.text) => return None,
            (None, Some(name)) => Diagnostic::error(
                name.span,
                format!("no block around this `{word}` is labelled `{}`", name.text),
            )
            .help(format!("label the loop: `begin for [{}] (...)`", name.text))
            .maybe_help(suggest::did_you_mean(
                &name.text,
                targets.iter().filter_map(|target| Some(target.name?.text.as_str())),
            )),
        };
        self.refuse(error)
    }

    fn return_statement(
        &mut self,
        written: &'a [ast::Expr],
        span: Span,
        out: &mut Vec<Stmt>,
    ) -> Option<()> {
        let result = self.frame.result.clone().known()?;
        let gives_status = self.frame.is_main() || self.frame.is_top_level();
        if written.is_empty() && (gives_status || result.parts().is_empty()) {
            out.push(self.frame.bare_return(span));
            return Some(());
        }
        let expected: Vec<_> = result.parts().iter().map(|ty| (ty, None)).collect();
        let goes = |name: &str| {
            self.local_type(name)
                .is_some_and(|ty| ty.is_aggregate() && !self.symbols.needs_destroying(ty))
        };
        self.frame.given_up = self.movable(written, &Spent::Locals(&goes));
        let values = self.several(written, &expected, out)?;
        if values.len() != expected.len() {
            self.missing_results.extend(self.frame.id.filter(|_| expected.is_empty()));
            return self.refuse(self.wrong_result_count(&values, span));
        }
        let values = all(values
            .into_iter()
            .zip(result.parts())
            .map(|(value, ty)| self.convert(value, ty, Purpose::Result)))?;
        let mut moved = Vec::new();
        let mut codes: Vec<_> =
            values.into_iter().map(|value| self.give_away(value, &mut moved)).collect();
        let mut code =
            if codes.len() == 1 { codes.remove(0) } else { hir::Expr::record(codes, span) };
        moved.retain(|(_, ty)| self.symbols.needs_destroying(ty));
        if !moved.is_empty() {
            code = self.frame.function.hold(code, out);
            out.extend(moved.iter().map(|(local, ty)| {
                Stmt::Assign(Place::Local(*local), hir::Expr::zero(ty.lowered(), span))
            }));
        }
        if self.frame.is_top_level() {
            out.extend([set_exit_status(code), self.frame.bare_return(span)]);
        } else {
            out.push(if result.parts().is_empty() {
                self.frame.bare_return(span)
            } else {
                Stmt::Return(code)
            });
        }
        Some(())
    }

    /// A value for the caller. A whole local is moved, and noted in `moved`.
    fn give_away(&mut self, value: Value, moved: &mut Vec<(LocalId, Type)>) -> hir::Expr {
        let (Source::Local(local), ExprKind::Local(_)) = (value.source, value.code.kind()) else {
            return value.owned();
        };
        if !value.ty.is_aggregate() || moved.iter().any(|(earlier, _)| *earlier == local) {
            return value.owned();
        }
        moved.push((local, value.ty.clone()));
        let is_lent = local.index() < self.frame.function.param_count
            && !self.frame.changed_locals.contains(&local);
        if is_lent { value.owned() } else { value.code }
    }

    fn wrong_result_count(&self, values: &[Value], span: Span) -> Diagnostic {
        let function = &self.frame.function;
        let given = values.iter().map(|value| {
            if value.ty == Type::Bigint && self.frame.is_main() { &Type::Int } else { &value.ty }
        });
        let (given, count) = (self.symbols.type_list(given), values.len());
        let error = match self.frame.result.parts().len() {
            _ if self.frame.is_top_level() => {
                return Diagnostic::error(span, "a script returns one `int`, its exit status");
            }
            0 => Diagnostic::error(
                span,
                format!("`{}` gives no result, but this returns one", function.name),
            )
            .help(format!("write `-> {given}` after its parameters, or a bare `return;`")),
            expected => Diagnostic::error(
                span,
                format!(
                    "`{}` gives {}, but this returns {count}",
                    function.name,
                    counted(expected, "result")
                ),
            )
            .help(format!(
                "return a value for each type in `{}`",
                self.symbols.type_list(self.frame.result.parts().iter())
            )),
        };
        error.secondary(function.span, "defined here")
    }
}

pub fn set_exit_status(status: hir::Expr) -> Stmt {
    let span = status.span;
    Stmt::Evaluate(hir::Expr::routine(
        Routine::SetExitStatus,
        vec![widen(status, hir::Type::I64)],
        span,
    ))
}
