//! From text to the syntax tree, warning of slips and extensions on the way.

mod expressions;
pub(super) mod grammar;
mod statements;

use std::sync::Arc;

use self::grammar::{LexorGrammar, Rule};
use super::ast::{Declaration, Program};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lang::Context;
use crate::lang::common::syntax;
use crate::source::{SourceFile, Span};

type Node<'s> = syntax::Node<'s, Rule>;
type Children<'s> = syntax::Children<'s, Rule>;

pub(super) fn program(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Program> {
    syntax::parse::<LexorGrammar, _>(file, context, |root, diagnostics| {
        let (declarations, first_statement, open_bracket) = Default::default();
        let mut builder = Builder { diagnostics, declarations, first_statement, open_bracket };
        let body = builder.block(&root);
        let (span, file) = (root.first().span(), root.file().span());
        Program { span, file, declarations: builder.declarations, body }
    })
}

struct Builder<'d> {
    diagnostics: &'d mut Diagnostics,
    declarations: Vec<Declaration>,
    /// The first statement that is not a declaration.
    first_statement: Option<Span>,
    /// A `[]` of this statement that stood for `[`, and awaits its partner.
    open_bracket: Option<Span>,
}

impl Builder<'_> {
    fn extension(&mut self, span: Span, what: &str, help: impl Into<String>) {
        self.diagnostics.push(
            Diagnostic::warning(span, format!("{what} is not part of standard LEXOR")).help(help),
        );
    }
}
