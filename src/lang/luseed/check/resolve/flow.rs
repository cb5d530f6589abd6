//! Whether a function can reach its end, and so give `null`.
//!
//! A function that returns an `int` on every path must have a plain `int` result, both to run
//! unboxed and so that misusing the result is found early.

use crate::lang::luseed::ast::{
    Block, Expr, ExprKind, Jump, Literal, Loop, LoopKind, Stmt, StmtKind, Try,
};

pub(super) fn can_finish(body: &[Stmt]) -> bool {
    Paths::default().block(body)
}

#[derive(Default)]
struct Paths<'a> {
    /// The loops around the statement in hand, innermost last.
    loops: Vec<Exits<'a>>,
}

struct Exits<'a> {
    name: Option<&'a str>,
    is_broken: bool,
    is_continued: bool,
}

fn is_always(condition: &Expr, value: bool) -> bool {
    matches!(condition.kind, ExprKind::Literal(Literal::Bool(written)) if written == value)
}

impl<'a> Paths<'a> {
    fn block(&mut self, block: &'a [Stmt]) -> bool {
        block.iter().all(|statement| self.statement(statement))
    }

    /// Whether any of the blocks can finish. All are visited, for the jumps in them.
    fn any(&mut self, blocks: impl Iterator<Item = &'a Block>) -> bool {
        blocks.filter(|block| self.block(block)).count() > 0
    }

    fn statement(&mut self, statement: &'a Stmt) -> bool {
        match &statement.kind {
            StmtKind::Return { .. } | StmtKind::Raise { .. } => false,
            StmtKind::Block(block) => self.block(block),
            StmtKind::If { arms, otherwise } => {
                self.any(arms.iter().map(|(_, body)| body).chain([otherwise]))
            }
            StmtKind::Try(attempt) => {
                let Try { body, catches, finally } = &**attempt;
                self.any(catches.iter().map(|catch| &catch.body).chain([body]))
                    & self.block(finally)
            }
            StmtKind::Loop(looped) => self.looped(looped),
            StmtKind::Jump { kind: kind @ (Jump::Break | Jump::Continue), target, .. } => {
                let is_target = |exits: &&mut Exits<'_>| {
                    target.as_ref().is_none_or(|target| exits.name == Some(&target.text))
                };
                if let Some(exits) = self.loops.iter_mut().rfind(is_target) {
                    *(if *kind == Jump::Break {
                        &mut exits.is_broken
                    } else {
                        &mut exits.is_continued
                    }) = true;
                }
                false
            }
            _ => true,
        }
    }

    fn looped(&mut self, looped: &'a Loop) -> bool {
        let name = looped.name.as_ref().map(|name| name.text.as_str());
        self.loops.push(Exits { name, is_broken: false, is_continued: false });
        let body_finishes = self.block(&looped.body);
        self.loops.pop().is_some_and(|exits| {
            exits.is_broken
                || match &looped.kind {
                    LoopKind::While(test) | LoopKind::For { test: Some(test), .. } => {
                        !is_always(test, true)
                    }
                    LoopKind::For { test: None, .. } => false,
                    LoopKind::DoUntil(test) => {
                        (body_finishes || exits.is_continued) && !is_always(test, false)
                    }
                    LoopKind::Foreach { .. } | LoopKind::Repeat(_) => true,
                }
        })
    }
}
