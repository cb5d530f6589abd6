//! The LEXOR front end: [`parse`] builds the [`ast`], and [`check`] turns it into the typed tree.

mod ast;
mod check;
mod parse;

use std::sync::Arc;

use super::{Context, FrontEnd};
use crate::hir;
use crate::source::SourceFile;

pub(super) struct Lexor;

impl FrontEnd for Lexor {
    type Ast = ast::Script;

    fn parse(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Self::Ast> {
        parse::script(file, &mut context.diagnostics)
    }

    fn check(script: Self::Ast, context: &mut Context<'_>) -> Option<hir::Program> {
        Some(check::script(&script, &mut context.diagnostics))
    }
}
