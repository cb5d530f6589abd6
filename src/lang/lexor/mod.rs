//! The LEXOR front end.

use std::sync::Arc;

use super::{Context, FrontEnd};
use crate::diagnostic::Diagnostic;
use crate::hir;
use crate::source::SourceFile;

pub(super) struct Lexor;

impl FrontEnd for Lexor {
    type Ast = std::convert::Infallible;

    fn parse(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Self::Ast> {
        context.diagnostics.push(Diagnostic::error(file.span(), "LEXOR is not implemented yet"));
        None
    }

    fn check(ast: Self::Ast, _context: &mut Context<'_>) -> Option<hir::Program> {
        match ast {}
    }
}
