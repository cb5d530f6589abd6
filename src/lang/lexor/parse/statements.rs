//! Builds declarations and statements.

use super::{Builder, Node, Rule};
use crate::diagnostic::Diagnostic;
use crate::lang::common::Name;
use crate::lang::lexor::ast::{Arm, Declaration, Loop, Stmt, StmtKind, Type};
use crate::vocab::Arithmetic;

/// The children of `node` that are not just its keywords.
fn parts<'s>(node: &Node<'s>) -> impl Iterator<Item = Node<'s>> + use<'s> {
    use Rule::{AREA, DECLARE, ELSE, END, EOI, FOR, IF, PRINT, REPEAT, SCAN, SCRIPT, START, WHEN};
    node.children().filter(|child| {
        !matches!(
            child.rule(),
            SCRIPT
                | AREA
                | START
                | END
                | DECLARE
                | PRINT
                | SCAN
                | IF
                | ELSE
                | FOR
                | REPEAT
                | WHEN
                | EOI
        )
    })
}

/// The parts of a rule that always has `N`.
fn exactly<'s, const N: usize>(node: &Node<'s>) -> [Node<'s>; N] {
    let mut parts = parts(node);
    std::array::from_fn(|_| parts.next().expect("the grammar requires this part"))
}

impl Builder<'_> {
    pub(super) fn block(&mut self, node: &Node<'_>) -> Box<[Stmt]> {
        let mut statements = Vec::new();
        for child in parts(node) {
            if child.rule() == Rule::declaration {
                self.declaration(&child);
            } else {
                self.first_statement.get_or_insert(child.span());
                statements.push(self.statement(&child));
            }
        }
        statements.into()
    }

    fn declaration(&mut self, node: &Node<'_>) {
        if let Some(first) = self.first_statement {
            let error =
                Diagnostic::error(node.span(), "`DECLARE` must come directly after `START SCRIPT`");
            self.diagnostics.push(
                error
                    .secondary(first, "the declarations end here")
                    .help("move this line up, above the first statement"),
            );
        }
        let [type_name] = exactly(node);
        let ty = match type_name.text() {
            "INT" => Type::Int,
            "FLOAT" => Type::Float,
            "CHAR" => Type::Char,
            "BOOL" => Type::Bool,
            _ => {
                self.extension(
                    type_name.span(),
                    "the type STRING",
                    "other interpreters may know only INT, FLOAT, CHAR and BOOL",
                );
                Type::String
            }
        };
        for declarator in parts(node).skip(1) {
            let value = declarator.children().nth(1).map(|value| self.whole_value(&value));
            self.declarations.push(Declaration {
                ty,
                type_span: type_name.span(),
                name: declarator.first().into(),
                value,
            });
        }
    }

    fn statement(&mut self, node: &Node<'_>) -> Stmt {
        Stmt { kind: self.kind(node), span: node.span() }
    }

    fn kind(&mut self, node: &Node<'_>) -> StmtKind {
        let span = node.span();
        match node.rule() {
            Rule::assignment => {
                let mut children = node.children();
                let targets = children.run_of(Rule::name).map(Name::from).collect();
                StmtKind::Assign { targets, value: self.whole_value(&children.required()) }
            }
            Rule::step => {
                let [name, sign] = exactly(node);
                let help = format!("write `{0} = {0} {1} 1`", name.text(), &sign.text()[..1]);
                self.extension(span, &format!("`{}`", sign.text()), help);
                let by = if sign.text() == "++" { Arithmetic::Add } else { Arithmetic::Subtract };
                StmtKind::Step { target: name.into(), by }
            }
            Rule::print => {
                let [value] = exactly(node);
                StmtKind::Print(self.whole_value(&value))
            }
            Rule::scan => StmtKind::Scan(parts(node).map(Name::from).collect()),
            Rule::selection => {
                let (mut arms, mut otherwise) = (Vec::new(), Box::default());
                for part in parts(node) {
                    if part.rule() == Rule::arm {
                        let [condition, body] = exactly(&part);
                        arms.push(Arm {
                            condition: self.whole_value(&condition),
                            body: self.block(&body),
                        });
                    } else {
                        otherwise = self.block(&part);
                    }
                }
                StmtKind::If { arms: arms.into(), otherwise }
            }
            Rule::for_loop => {
                let [header, body] = exactly(node);
                let [start, condition, update] = exactly(&header);
                StmtKind::Loop(Box::new(Loop {
                    header: header.span(),
                    start: Some(self.statement(&start)),
                    condition: self.whole_value(&condition),
                    update: Some(self.statement(&update)),
                    body: self.block(&body),
                }))
            }
            Rule::repeat_loop => {
                let [header, body] = exactly(node);
                let [condition] = exactly(&header);
                StmtKind::Loop(Box::new(Loop {
                    header: header.span(),
                    start: None,
                    condition: self.whole_value(&condition),
                    update: None,
                    body: self.block(&body),
                }))
            }
            _ => {
                self.extension(
                    span,
                    &format!("`{}`", node.text()),
                    "other interpreters may not know it; a BOOL variable can do its job",
                );
                if node.text() == "BREAK" { StmtKind::Break } else { StmtKind::Continue }
            }
        }
    }
}
