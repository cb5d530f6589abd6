//! The Square front end: [`parse`] builds the [`ast`], and [`check`] turns it into the typed tree.

mod ast;
mod check;
mod parse;

use std::sync::Arc;

use super::{Context, FrontEnd};
use crate::hir;
use crate::source::SourceFile;

pub(super) struct Square;

impl FrontEnd for Square {
    type Ast = ast::Program;

    fn parse(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Self::Ast> {
        parse::program(file, &mut context.diagnostics)
    }

    fn check(ast: Self::Ast, context: &mut Context<'_>) -> Option<hir::Program> {
        Some(check::program(&ast, &context.sources, &mut context.diagnostics))
    }
}
