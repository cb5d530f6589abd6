//! Checks a program and builds its typed tree.
//!
//! ```text
//! ast ─resolve→ tree ─infer→ types
//!                └─────────────┴─emit→ typed tree
//! ```
//!
//! Lists, fields, results and many parameters have no written type in luseed, and the engine is
//! statically typed. So names are bound first, then the whole program's types are inferred, and only
//! then is anything checked against them.

mod emit;
mod errors;
mod infer;
mod kinds;
mod megamorphic;
mod members;
mod resolve;
mod symbols;
mod tree;

pub(super) use self::errors::name_of as error_name;
pub(super) use self::kinds::name as kind_name;
use super::ast;
use crate::hir;
use crate::lang::Context;

/// Takes the files, each after those that it imports.
pub(super) fn program(files: Vec<ast::Module>, context: &mut Context<'_>) -> Option<hir::Program> {
    let (mut program, entry) = resolve::resolve(&files, context)?;
    drop(files);
    megamorphic::add_dispatchers(&mut program);
    let types = infer::Inference::of(&program, entry);
    if context.recorder.is_on() {
        symbols::record(&program, &types, &context.recorder);
    }
    emit::emit(&program, entry, &types, &mut context.diagnostics)
}
