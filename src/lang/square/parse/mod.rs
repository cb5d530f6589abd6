//! From text to the syntax tree.

mod expressions;
pub(super) mod grammar;
mod literals;
mod loops;
mod statements;

use std::sync::Arc;

use self::grammar::{Rule, SquareGrammar};
use super::ast;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lang::Context;
use crate::lang::common::syntax;
use crate::source::{SourceFile, Span};

type Node<'s> = syntax::Node<'s, Rule>;
type Children<'s> = syntax::Children<'s, Rule>;

pub(super) fn program(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<ast::Program> {
    syntax::parse::<SquareGrammar, _>(file, context, |root, diagnostics| {
        let (file, program) = (root.file(), ast::Program::default());
        let mut builder = Builder { file, diagnostics, program, depth: 0, returns_value: false };
        let statements =
            ast::Block { statements: builder.statements(root.children()), span: file.span() };
        ast::Program { statements, span: file.span().part(0..0), ..builder.program }
    })
}

/// Builds the syntax tree, and refuses what the grammar lets through for the sake of a better error.
struct Builder<'a> {
    file: &'a SourceFile,
    diagnostics: &'a mut Diagnostics,
    /// Collects the functions and models.
    program: ast::Program,
    /// How many blocks are open.
    depth: usize,
    /// Whether the function being read has returned a value.
    returns_value: bool,
}

impl Builder<'_> {
    fn refuse(&mut self, span: Span, message: impl Into<String>, help: impl Into<String>) {
        self.diagnostics.push(Diagnostic::error(span, message).help(help));
    }
}

/// The children of `node` that carry meaning.
fn parts<'s>(node: &Node<'s>) -> impl Iterator<Item = Node<'s>> + use<'s> {
    use Rule::{FROM, FUN, IN, LOOP, MOD, PRINT, RANGE, RETURN, THEN, TO, WHEN};
    let words = [FROM, FUN, IN, LOOP, MOD, PRINT, RANGE, RETURN, THEN, TO, WHEN];
    node.children().filter(move |child| !words.contains(&child.rule()))
}

/// The child of `node` that the grammar guarantees to be a `rule`.
fn part<'s>(node: &Node<'s>, rule: Rule) -> Node<'s> {
    node.children().find(|child| child.rule() == rule).expect("the grammar requires this part")
}
