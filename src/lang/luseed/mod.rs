//! The luseed front end: [`parse`] builds the [`ast`], and [`check`] turns it into the typed tree.

mod ast;
mod check;
pub(crate) mod hints;
mod parse;

use std::sync::Arc;

use super::{Context, FrontEnd};
use crate::hir;
use crate::source::SourceFile;
use crate::vocab::{ObjectStyle, Style};

pub(super) struct Luseed;

const STYLE: Style = Style {
    booleans: ["false", "true"],
    whole_float_suffix: "",
    list_brackets: ["[", "]"],
    quotes_in_lists: true,
    objects: ObjectStyle::ClassName,
    first_index: 1,
    int_name: |_| "int",
    kind_name: check::kind_name,
    error_name: Some(check::error_name),
    definite_integral: None,
};

impl FrontEnd for Luseed {
    type Ast = Vec<ast::Module>;

    fn parse(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Self::Ast> {
        parse::program(file, context)
    }

    fn check(files: Self::Ast, context: &mut Context<'_>) -> Option<hir::Program> {
        check::program(files, context)
    }
}
