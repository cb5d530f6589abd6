//! The Lucas front end: [`parse`] builds the [`ast`], and [`check`] turns it into the typed tree.

mod ast;
mod check;
mod hints;
mod parse;

use std::sync::Arc;

use super::{Context, FrontEnd};
use crate::hir;
use crate::source::SourceFile;
use crate::vocab::{IntTy, ObjectStyle, Style, Tag};

pub(super) struct Lucas;

const STYLE: Style = Style {
    booleans: ["false", "true"],
    whole_float_suffix: "",
    list_brackets: ["{", "}"],
    quotes_in_lists: false,
    objects: ObjectStyle::Fields,
    first_index: 0,
    // Lengths and positions are the only other integers.
    int_name: |ty| if ty == IntTy::I32 { "int" } else { "64-bit integer" },
    kind_name: |tag| match tag {
        Tag::Bool => "boolean",
        Tag::Char => "char",
        Tag::Int | Tag::Unsigned => "int",
        Tag::F32 | Tag::F64 => "double",
        Tag::Big => "bigint",
        Tag::Str => "charseq",
        Tag::Formula => "expr",
        Tag::List => "vector or array",
        Tag::Object | Tag::Null | Tag::Absent => "object",
    },
    error_name: None,
    definite_integral: Some("intg(a, b)"),
};

impl FrontEnd for Lucas {
    type Ast = ast::Program;

    fn parse(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Self::Ast> {
        parse::program(file, context)
    }

    fn check(ast: Self::Ast, context: &mut Context<'_>) -> Option<hir::Program> {
        Some(check::program(&ast, context))
    }
}
