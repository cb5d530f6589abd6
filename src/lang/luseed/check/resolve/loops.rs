//! The five loops as one, and the jumps out of them.

use super::Resolver;
use super::build::when;
use super::definitions::declared;
use crate::diagnostic::Diagnostic;
use crate::hir::Label;
use crate::lang::common::symbols::SymbolKind;
use crate::lang::common::{Name, suggest};
use crate::lang::luseed::ast::{self, Access, Jump, LoopKind, TypeName};
use crate::lang::luseed::check::tree::{ExprKind, Place, Role, Stmt};
use crate::source::Span;

impl Resolver<'_> {
    /// A loop, in a scope of its own for what its header declares.
    pub(super) fn looped(&mut self, looped: &ast::Loop) -> Stmt {
        let (label, span) = (self.new_label(), looped.keyword);
        if let Some(name) = &looped.name {
            self.recorder.define(name, SymbolKind::Label, self.scopes.scope());
        }
        let mut statements = Vec::new();
        let whole = match &looped.kind {
            LoopKind::For { start, test, step } => {
                statements = self.statements(start);
                let test = test.as_ref().map(|test| self.condition(test));
                let step = self.statements(step);
                Stmt::Loop { label, test, body: self.loop_body(looped, label), step, span }
            }
            LoopKind::While(test) => {
                let test = Some(self.condition(test));
                Stmt::Loop {
                    label,
                    test,
                    body: self.loop_body(looped, label),
                    step: Vec::new(),
                    span,
                }
            }
            LoopKind::DoUntil(test) => {
                let body = self.loop_body(looped, label);
                let step = vec![when(self.condition(test), vec![Stmt::Break(label)])];
                Stmt::Loop { label, test: None, body, step, span }
            }
            LoopKind::Repeat(times) => {
                let times = self.value(times);
                let times = self.expect(times, TypeName::Int, Role::Count);
                let times = self.hold(times, &mut statements);
                self.count_to(times, label, span, |this, _| this.loop_body(looped, label))
            }
            LoopKind::Foreach { ty, name, values } => {
                let written = self.value(values);
                let list = self.push(ExprKind::Sequence(written), values.span);
                let list = self.hold(list, &mut statements);
                let length = self.length(list);
                let length = self.hold(length, &mut statements);
                self.count_to(length, label, span, |this, index| {
                    let element =
                        this.push(ExprKind::Read(Place::Element { list, index }), name.span);
                    let variable = this.new_local(name, declared(*ty, &[]));
                    this.declare_variable(name, SymbolKind::Variable, variable, Access::Unmarked);
                    let mut body = vec![this.initialise(variable, element)];
                    body.extend(this.loop_body(looped, label));
                    body
                })
            }
        };
        statements.push(whole);
        Stmt::Block(statements)
    }

    fn loop_body(&mut self, looped: &ast::Loop, label: Label) -> Vec<Stmt> {
        if let Some(name) = &looped.name
            && let Some(outer) = self
                .frame
                .loops
                .iter()
                .flat_map(|(outer, _)| outer)
                .find(|outer| outer.text == name.text)
        {
            let error = Diagnostic::error(
                name.span,
                format!("this loop is inside another called `{}`", name.text),
            );
            self.diagnostics
                .push(error.secondary(outer.span, "the other loop").help("give each its own name"));
        }
        self.frame.loops.push((looped.name.clone(), label));
        let body = self.block(&looped.body);
        self.frame.loops.pop();
        body
    }

    pub(super) fn jump(&mut self, kind: Jump, target: Option<&Name>, span: Span) -> Option<Stmt> {
        let loops = &self.frame.loops;
        let is_target = |name: &Option<Name>| {
            target.is_none_or(|target| name.as_ref().is_some_and(|name| name.text == target.text))
        };
        let found = loops.iter().rfind(|(name, _)| is_target(name));
        if let (Some(target), Some((Some(name), _))) = (target, found) {
            self.recorder.refer(target.span, name.span);
        }
        let error = match (found, kind, target) {
            (Some(&(_, label)), Jump::Break, _) => return Some(Stmt::Break(label)),
            (Some(&(_, label)), Jump::Continue, _) => return Some(Stmt::Continue(label)),
            (Some(_), Jump::Pass, _) | (None, Jump::Pass, None) => return None,
            (None, _, Some(Name { text, span })) => {
                let names = loops.iter().flat_map(|(name, _)| name).map(|name| name.text.as_str());
                let help = suggest::did_you_mean(text, names)
                    .unwrap_or_else(|| format!("name a loop by writing `loop {text}:` before it"));
                Diagnostic::error(
                    *span,
                    format!("no loop around this statement is called `{text}`"),
                )
                .help(help)
            }
            (None, _, None) => {
                let word = if kind == Jump::Break { "break" } else { "continue" };
                Diagnostic::error(span, format!("this `{word}` is not inside a loop"))
                    .help("to leave a function, write `return;`")
            }
        };
        self.diagnostics.push(error);
        None
    }
}
