//! The LEXOR front end: [`parse`] builds the [`ast`], and [`check`] turns it into the typed tree.

mod ast;
mod check;
mod hints;
mod parse;

use std::sync::Arc;

use super::{Context, FrontEnd};
use crate::hir;
use crate::source::SourceFile;
use crate::vocab::{ObjectStyle, Style, Tag};

pub(super) struct Lexor;

const STYLE: Style = Style {
    booleans: ["FALSE", "TRUE"],
    whole_float_suffix: ".0",
    list_brackets: ["[", "]"],
    quotes_in_lists: false,
    objects: ObjectStyle::Fields,
    first_index: 0,
    int_name: |_| "INT",
    kind_name: |tag| match tag {
        Tag::Bool => "BOOL",
        Tag::Char => "CHAR",
        Tag::F32 | Tag::F64 => "FLOAT",
        Tag::Str => "STRING",
        _ => "INT",
    },
    error_name: None,
    definite_integral: None,
};

impl FrontEnd for Lexor {
    type Ast = ast::Program;

    fn parse(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Self::Ast> {
        parse::program(file, context)
    }

    fn check(ast: Self::Ast, context: &mut Context<'_>) -> Option<hir::Program> {
        Some(check::program(&ast, context))
    }
}
