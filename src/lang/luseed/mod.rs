//! The luseed front end.
//!
//! ```text
//! files ─load, parse→ ast ─resolve→ tree ─infer→ types
//!                                    └─────────────┴─emit→ typed tree
//! ```
//!
//! Lists, fields, results and many parameters have no written type in luseed, and the engine is
//! statically typed. So names are bound first, then the whole program's types are inferred, and only
//! then is anything checked against them.

mod ast;
mod emit;
mod errors;
mod infer;
pub(crate) mod info;
mod kinds;
mod load;
mod megamorphic;
mod members;
mod parse;
mod resolve;
mod tree;

use std::sync::Arc;

use super::{Context, FrontEnd};
use crate::hir;
use crate::source::SourceFile;

pub(super) struct Luseed;

impl FrontEnd for Luseed {
    type Ast = Vec<ast::Module>;

    fn parse(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Self::Ast> {
        Some(load::load(file, context))
    }

    fn check(files: Self::Ast, context: &mut Context<'_>) -> Option<hir::Program> {
        let (mut program, entry) = resolve::resolve(&files, &mut context.diagnostics)?;
        drop(files);
        megamorphic::add_dispatchers(&mut program);
        let types = infer::Inference::of(&program, entry);
        emit::emit(&program, entry, &types, &mut context.diagnostics)
    }
}
