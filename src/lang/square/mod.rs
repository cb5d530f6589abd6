//! The Square front end: [`parse`] builds the [`ast`], and [`check`] turns it into the typed tree.

mod ast;
mod check;
mod hints;
mod parse;

use std::sync::Arc;

use super::{Context, FrontEnd};
use crate::hir;
use crate::source::SourceFile;
use crate::vocab::{IntTy, ObjectStyle, Style, Tag};

pub(super) struct Square;

const STYLE: Style = Style {
    booleans: ["false", "true"],
    whole_float_suffix: ".0",
    list_brackets: ["[", "]"],
    quotes_in_lists: true,
    objects: ObjectStyle::Fields,
    first_index: 0,
    int_name,
    kind_name: |tag| match tag {
        Tag::Bool => "bool",
        Tag::Char => "char",
        Tag::Int | Tag::Unsigned | Tag::Big => "whole number",
        Tag::F32 => "float",
        Tag::F64 => "double",
        Tag::Str => "str",
        _ => "value",
    },
    error_name: None,
    definite_integral: None,
};

fn int_name(ty: IntTy) -> &'static str {
    match ty {
        IntTy::I16 => "short",
        IntTy::U16 => "unsigned short",
        IntTy::I32 => "int",
        IntTy::U32 => "unsigned int",
        IntTy::I64 => "long",
        IntTy::U64 => "unsigned long",
    }
}

impl FrontEnd for Square {
    type Ast = ast::Program;

    fn parse(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Self::Ast> {
        parse::program(file, context)
    }

    fn check(ast: Self::Ast, context: &mut Context<'_>) -> Option<hir::Program> {
        Some(check::program(&ast, context))
    }
}
