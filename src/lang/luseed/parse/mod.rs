//! Text to syntax tree, with a warning for each slip that the grammar lets through.

mod definitions;
mod expressions;
pub(super) mod grammar;
mod imports;
mod statements;

use std::sync::Arc;

pub(super) use self::imports::{MATH, program};
use crate::lang::Context;

use self::grammar::{LuseedGrammar, Rule};
use super::ast::{Access, Block, Module, TypeName};
use super::hints;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lang::common::syntax;
use crate::lang::common::{Name, slips};
use crate::source::{SourceFile, Span};

const LONGEST_NAME: usize = 100;

type Node<'s> = syntax::Node<'s, Rule>;
type Children<'s> = syntax::Children<'s, Rule>;

/// A file's tree, and the modules that it imports, wherever in it the statements stand.
struct Parsed {
    module: Module,
    imports: Vec<Name>,
}

/// Parses `file` as the module called `name`, or reports its syntax errors.
fn parse(file: &Arc<SourceFile>, name: &str, context: &mut Context<'_>) -> Option<Parsed> {
    syntax::parse::<LuseedGrammar, _>(file, context, |root, diagnostics| {
        let (file, (imports, assigned_fields)) = (root.file(), Default::default());
        let mut builder =
            Builder { file, diagnostics, imports, assigned_fields, open_assignments: 0 };
        let body = Block { span: file.span(), ..builder.statements(&root) };
        Parsed { module: Module { name: name.to_owned(), body }, imports: builder.imports }
    })
}

struct Builder<'b> {
    file: &'b SourceFile,
    diagnostics: &'b mut Diagnostics,
    imports: Vec<Name>,
    /// The `this.name`s assigned so far in the class being built.
    assigned_fields: Vec<Name>,
    /// How many assignments the expression being built is the value of.
    open_assignments: usize,
}

impl Builder<'_> {
    /// A name where it is declared, which is where its spelling is judged.
    fn new_name(&mut self, node: Node<'_>) -> Name {
        let name = Name::from(node);
        let text = &name.text;
        let fault = if text.starts_with('_') || text.ends_with('_') {
            Some(("a name should not start or end with `_`", "keep `_` between letters or digits"))
        } else if !text.is_ascii() {
            Some((
                "a name should use only the letters A to Z, digits and `_`",
                "spell it with those",
            ))
        } else if text.len() > LONGEST_NAME {
            Some(("a name should be at most 100 characters long", "shorten it"))
        } else {
            None
        };
        self.diagnostics.extend(
            fault.map(|(message, help)| Diagnostic::warning(name.span, message).help(help)),
        );
        name
    }

    /// Judges the end of the statement `whole`, whose last part is at `content`; `rest` is what
    /// follows that part.
    fn terminate(&mut self, whole: &Node<'_>, content: Span, rest: Children<'_>) {
        if !rest.at(Rule::no_semicolon) {
            return;
        }
        let text = self.file.text();
        let next = self.file.range(whole.span()).start + whole.raw_text().len();
        let gap = &text[self.file.range(content).end..next];
        let ends_line = gap.contains('\n');
        self.diagnostics.push(
            if ends_line || next == text.len() || text[next..].starts_with('}') {
                slips::missing_terminator(content, ';')
                    .maybe_help(hints::syntax::division_as_comment(gap))
            } else {
                hints::syntax::run_on(&text[self.file.range(content)], content)
            },
        );
    }
}

/// The children of a rule that starts with a keyword, less that keyword.
fn after_keyword<'s>(node: &Node<'s>) -> Children<'s> {
    let mut parts = node.children();
    parts.next();
    parts
}

/// The span of a node without the comment that pest may have skipped after its last token.
fn written(node: &Node<'_>) -> Span {
    let mut last = *node;
    loop {
        let closes =
            [Rule::group, Rule::list, Rule::index, Rule::size, Rule::arguments, Rule::info];
        match last.children().last().filter(|_| !closes.contains(&last.rule())) {
            Some(child) => last = child,
            None => return Span { start: node.span().start, end: last.span().end },
        }
    }
}

fn access(parts: &mut Children<'_>) -> Access {
    match parts.optional(Rule::access).map(|node| node.text()) {
        Some("public") => Access::Public,
        Some("protected") => Access::Protected,
        Some(_) => Access::Private,
        None => Access::Unmarked,
    }
}

/// A long spelling, such as `integer`, is the short one with a noise word after it.
fn type_name(node: &Node<'_>) -> TypeName {
    let spelt = |ty: &TypeName| node.text().starts_with(ty.keyword());
    TypeName::ALL.into_iter().find(spelt).unwrap_or(TypeName::List)
}

fn optional_type(parts: &mut Children<'_>) -> Option<TypeName> {
    parts.optional(Rule::type_name).map(|node| type_name(&node))
}
