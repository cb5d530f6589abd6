//! Text to AST: classes, functions and types here, the rest beside it.

mod expressions;
pub(super) mod grammar;
mod literals;
mod statements;

use std::sync::Arc;

use self::grammar::{LucasGrammar, Rule};
use crate::lang::Context;
use crate::lang::common::symbols::Recorder;

use super::ast::{
    Access, Body, Class, Dimension, Function, Item, Letters, Member, Parameter, Primitive, Program,
    Type, TypeKind,
};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lang::common::{Name, slips, syntax};
use crate::source::{SourceFile, Span};

type Node<'s> = syntax::Node<'s, Rule>;
type Children<'s> = syntax::Children<'s, Rule>;

pub(super) fn program(file: &Arc<SourceFile>, context: &mut Context<'_>) -> Option<Program> {
    let recorder = &context.recorder.clone();
    syntax::parse::<LucasGrammar, _>(file, context, |root, diagnostics| {
        let (file, letters) = (root.file(), Letters::Only([Letters::DEFAULT].into()));
        let mut builder = Builder { file, diagnostics, recorder, letters, hidden_depth: 0 };
        let items = root.children().filter_map(|node| builder.item(&node)).collect();
        Program { items, letters: builder.letters, span: file.span() }
    })
}

struct Builder<'a> {
    file: &'a SourceFile,
    diagnostics: &'a mut Diagnostics,
    recorder: &'a Recorder,
    letters: Letters,
    /// How many suffixes and signed exponents stand over the expression being built. They are flat
    /// in the grammar, so the limit on nesting does not see them, but they make the AST deep.
    hidden_depth: usize,
}

impl Builder<'_> {
    fn item(&mut self, node: &Node<'_>) -> Option<Item> {
        Some(match node.rule() {
            Rule::class | Rule::class_decl => Item::Class(Box::new(self.class(node))),
            Rule::function | Rule::function_decl => Item::Function(Box::new(self.function(node))),
            Rule::EOI => return None,
            _ => Item::Statement(self.statement(node)?),
        })
    }

    fn class(&mut self, node: &Node<'_>) -> Class {
        let mut parts = node.children();
        let name = Name::from(parts.required());
        let members = parts.optional(Rule::members).map(|members| self.members(&members));
        if members.is_some() {
            self.block_end(node, Some(&name), &parts.required());
        }
        self.terminator(parts);
        Class { name, members, span: node.span() }
    }

    fn members(&mut self, node: &Node<'_>) -> Box<[(Access, Member)]> {
        let mut access = Access::Private;
        let mut members = Vec::new();
        for node in node.children() {
            let member = match node.rule() {
                Rule::access => {
                    let is_public = node.text().starts_with("public");
                    access = if is_public { Access::Public } else { Access::Private };
                    continue;
                }
                Rule::class | Rule::class_decl => Member::Class(self.class(&node)),
                Rule::function | Rule::function_decl => Member::Function(self.function(&node)),
                _ => {
                    let mut parts = node.children();
                    let fields = self.declaration(&parts.required());
                    self.terminator(parts);
                    Member::Fields(fields)
                }
            };
            members.push((access, member));
        }
        members.into()
    }

    fn function(&mut self, node: &Node<'_>) -> Function {
        let mut parts = node.children();
        let (owner, name) = function_name(&parts.required());
        let parameters = self.parameters(&parts.required());
        let results = parts.optional(Rule::arrow).map_or_else(Box::default, |arrow| {
            slips::undash(arrow.text(), arrow.span(), self.diagnostics);
            self.parameters(&parts.required())
        });
        let body = parts.optional(Rule::block).map(|block| {
            let (statements, end) = (self.statements(&block), parts.required());
            self.block_end(node, Some(&name), &end);
            let repeated = end.children().filter(|part| part.rule() == Rule::function_name);
            for (again, first) in repeated.flat_map(|label| function_name(&label).0).zip(&owner) {
                self.recorder.refer(again.span, first.span);
            }
            Body { statements, end: end.span() }
        });
        self.terminator(parts);
        Function { owner, name, parameters, results, body }
    }

    fn parameters(&mut self, node: &Node<'_>) -> Box<[Parameter]> {
        let parameter = |node: Node<'_>| {
            let mut parts = node.children();
            let ty = type_name(&parts.required());
            let name = parts.optional(Rule::name).map(Name::from);
            Parameter { ty, name, dimensions: self.dimensions(&mut parts) }
        };
        node.children().map(parameter).collect()
    }

    fn dimensions(&mut self, parts: &mut Children<'_>) -> Box<[Dimension]> {
        let mut dimensions = Vec::new();
        while let Some(node) = parts.optional(Rule::dimension) {
            if dimensions.len() == syntax::MAX_NESTING {
                self.diagnostics.push_fatal(syntax::too_deep(node.span()));
            }
            let length = node.children().next().map(|length| self.expression(&length));
            dimensions.push(Dimension { length, span: node.span() });
        }
        dimensions.into()
    }

    /// Warns if what is left of a declaration's parts is a missing `;`.
    fn terminator(&mut self, mut rest: Children<'_>) {
        if let Some(missing) = rest.optional(Rule::missing_terminator) {
            self.diagnostics.push(slips::missing_terminator(missing.span(), ';'));
        }
    }

    /// Checks that `end` names the kind and the label of `block`.
    fn block_end(&mut self, block: &Node<'_>, label: Option<&Name>, end: &Node<'_>) {
        let kind = match block.rule() {
            Rule::class => "class",
            Rule::function => "function",
            Rule::for_loop => "for",
            Rule::while_loop => "while",
            Rule::if_arm => "if",
            Rule::else_if_arm => "else if",
            _ => "else",
        };
        let mut parts = end.children();
        let written = parts.optional(Rule::block_kind).map(|node| match node.text() {
            text if text.starts_with("else") && text.ends_with("if") => "else if",
            text => text,
        });
        let end_label = parts.next().map(|node| function_name(&node).1);
        let error = if written != Some(kind) && (kind, written) != ("else if", Some("if")) {
            let message = match written {
                Some(written) => format!("`end {written}` cannot close `begin {kind}`"),
                None => "`end` must say what it closes".to_owned(),
            };
            Diagnostic::error(end.span(), message)
                .secondary(opening(block), "opened here")
                .help(format!("write `end {kind}`"))
        } else {
            let Some(found) = end_label else { return };
            if let Some(label) = label.filter(|label| label.text == found.text) {
                return self.recorder.refer(found.span, label.span);
            }
            mismatched_label(kind, opening(block), label, &found)
        };
        self.diagnostics.push(error);
    }
}

fn mismatched_label(kind: &str, opening: Span, label: Option<&Name>, found: &Name) -> Diagnostic {
    let Name { text, span } = found;
    match label {
        Some(label) => Diagnostic::error(
            *span,
            format!("this `{kind}` is called `{}`, not `{text}`", label.text),
        )
        .secondary(label.span, "named here")
        .help(format!("write `end {kind} {}`, or just `end {kind}`", label.text)),
        None => Diagnostic::error(
            *span,
            format!("this `{kind}` has no label, so it cannot end with `{text}`"),
        )
        .secondary(opening, "opened here")
        .help(format!("remove `{text}`, or open the block with `begin {kind} [{text}]`")),
    }
}

/// The first words of a block, such as `begin else if`.
fn opening(block: &Node<'_>) -> Span {
    let header = block.first().span().start - block.span().start;
    let words = block.raw_text()[..header as usize].trim_end_matches(|c: char| !c.is_alphabetic());
    block.span().part(0..words.len())
}

/// The classes before `::`, and the name itself with its `~`.
fn function_name(node: &Node<'_>) -> (Box<[Name]>, Name) {
    let mut parts = node.children();
    let mut names: Vec<Name> = parts.run_of(Rule::name).map(Name::from).collect();
    let name = match parts.optional(Rule::tilde) {
        Some(tilde) => {
            let class = parts.required();
            Name { text: format!("~{}", class.text()).into(), span: tilde.span().to(class.span()) }
        }
        None => names.pop().expect("the grammar requires a name"),
    };
    (names.into(), name)
}

fn type_name(node: &Node<'_>) -> Type {
    let kind = match node.rule() {
        Rule::type_name => return type_name(&node.first()),
        Rule::vector_type => TypeKind::Vector(Box::new(type_name(&node.first()))),
        Rule::path => TypeKind::Class(node.children().map(Name::from).collect()),
        _ => TypeKind::Primitive(match node.text() {
            "int" => Primitive::Int,
            "bigint" => Primitive::Bigint,
            "double" => Primitive::Double,
            "boolean" => Primitive::Boolean,
            "char" => Primitive::Char,
            "charseq" => Primitive::Charseq,
            _ => Primitive::Expr,
        }),
    };
    Type { kind, span: node.span() }
}
