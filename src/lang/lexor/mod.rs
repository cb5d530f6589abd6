//! The LEXOR front end.

mod ast;
mod build;
mod check;
mod expr;
mod grammar;
mod mistakes;

use std::sync::Arc;

use super::common::syntax;
use super::{Context, FrontEnd};
use crate::hir;
use crate::source::SourceFile;

pub(super) struct Lexor;

impl FrontEnd for Lexor {
    type Ast = ast::Script;

    fn parse(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Self::Ast> {
        let root = syntax::parse::<grammar::LexorGrammar>(file, &mut context.diagnostics)?;
        Some(build::script(root, &mut context.diagnostics))
    }

    fn check(script: Self::Ast, context: &mut Context<'_>) -> Option<hir::Program> {
        Some(check::script(&script, &mut context.diagnostics))
    }
}
