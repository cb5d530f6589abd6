//! Builds statements.

use super::{Builder, Node, Rule, after_keyword, optional_type, written};
use crate::diagnostic::Diagnostic;
use crate::lang::common::Name;
use crate::lang::luseed::ast::{
    Block, Catch, Import, Imported, Jump, Loop, LoopKind, Stmt, StmtKind, Try,
};

impl Builder<'_> {
    /// The statements that are the children of `node`.
    pub(super) fn statements(&mut self, node: &Node<'_>) -> Block {
        let mut block = Vec::new();
        node.children().for_each(|node| self.statement(&node, &mut block));
        Block { statements: block.into(), span: node.span() }
    }

    pub(super) fn body(&mut self, node: &Node<'_>) -> Block {
        if node.rule() == Rule::lone_statement {
            self.warn_of_indented_sequel(node);
        }
        self.statements(node)
    }

    /// A body with no braces is one statement, however the lines after it are indented.
    fn warn_of_indented_sequel(&mut self, lone: &Node<'_>) {
        let text = self.file.text();
        let start = self.file.range(lone.span()).start;
        let before = text[..start].trim_end_matches([' ', '\t']);
        let indent = &text[before.len()..start];
        let Some(header) =
            before.strip_suffix('\n').and_then(|above| above.trim_end().lines().next_back())
        else {
            return;
        };
        let after = &text[self.file.range(lone.span()).end..];
        let sequel = after.trim_start();
        let gap = &after[..after.len() - sequel.len()];
        let is_aligned =
            gap.rsplit_once('\n').is_some_and(|(_, next_indent)| next_indent == indent);
        if is_aligned && !header.starts_with(indent) && sequel.starts_with(char::is_alphabetic) {
            let at = text.len() - sequel.len();
            let word = sequel.find(|next: char| !next.is_alphanumeric()).unwrap_or(sequel.len());
            let warning = Diagnostic::warning(
                self.file.span().part(at..at + word),
                "this line is indented like the body above, but is not part of it",
            )
            .secondary(lone.span(), "without braces, the body is this one statement")
            .help("put `{` and `}` around all the statements of the body");
            self.diagnostics.push(warning);
        }
    }

    /// An `else` or `elif` belongs to the nearest `if`, even where it is lined up with an outer one.
    fn warn_of_outdented_arm(&mut self, conditional: &Node<'_>, keyword: &Node<'_>) {
        let indent = |node: &Node<'_>| {
            let before = &self.file.text()[..self.file.range(node.span()).start];
            let above = before.trim_end_matches([' ', '\t']);
            above.ends_with('\n').then_some((before.len() - above.len(), above))
        };
        if let (Some((inner, above)), Some((outer, _))) = (indent(conditional), indent(keyword))
            && outer < inner
            && above.trim_end().ends_with(':')
        {
            let message = format!(
                "this `{}` belongs to the nearest `if`, not to the one it is lined up with",
                keyword.text()
            );
            let warning = Diagnostic::warning(keyword.span(), message)
                .secondary(conditional.first().span(), "it belongs to this")
                .help("put `{` and `}` around the body of the outer `if`");
            self.diagnostics.push(warning);
        }
    }

    fn statement(&mut self, node: &Node<'_>, block: &mut Vec<Stmt>) {
        let span = node.span();
        let kind = match node.rule() {
            Rule::terminated | Rule::evaluation => {
                let mut parts = node.children();
                let content = parts.required();
                if parts.at(Rule::no_semicolon) {
                    self.terminate(node, written(&content), parts);
                }
                return self.statement(&content, block);
            }
            Rule::import => {
                for module in after_keyword(node) {
                    block.push(Stmt { kind: self.import(module.into(), Imported::Module), span });
                }
                return;
            }
            Rule::from_import => self.import_from(node),
            Rule::expression => StmtKind::Evaluate(self.expression(node)),
            Rule::declaration => StmtKind::Declaration(self.declaration(node)),
            Rule::definition => self.definition(node),
            Rule::block => StmtKind::Block(self.body(node)),
            Rule::if_statement => self.conditional(node),
            Rule::try_statement => self.attempt(node),
            Rule::named_loop => {
                let mut parts = after_keyword(node);
                let name = self.new_name(parts.required());
                self.any_loop(&parts.required(), Some(name))
            }
            Rule::jump => {
                let mut parts = node.children();
                let keyword = parts.required();
                let kind = match keyword.rule() {
                    Rule::BREAK => Jump::Break,
                    Rule::CONTINUE => Jump::Continue,
                    _ => Jump::Pass,
                };
                StmtKind::Jump { kind, target: parts.next().map(Name::from), span: keyword.span() }
            }
            Rule::return_statement => {
                let value =
                    after_keyword(node).next().map(|value| Box::new(self.expression(&value)));
                StmtKind::Return { value, span: node.first().span() }
            }
            Rule::raise => {
                let mut parts = after_keyword(node);
                let error = Box::new(parts.required().into());
                let arguments = parts.next().map(|arguments| self.arguments(&arguments));
                let message =
                    arguments.into_iter().flatten().map(|argument| argument.value).collect();
                StmtKind::Raise { error, message, span: written(node) }
            }
            Rule::EOI => return,
            _ => self.any_loop(node, None),
        };
        block.push(Stmt { kind, span });
    }

    fn import(&mut self, module: Name, names: Imported) -> StmtKind {
        self.imports.push(module.clone());
        StmtKind::Import(Box::new(Import { module, names }))
    }

    fn import_from(&mut self, node: &Node<'_>) -> StmtKind {
        let mut parts = after_keyword(node);
        let module = parts.required().into();
        parts.next();
        let all = parts.optional(Rule::ALL).map(|_| Imported::All);
        self.import(module, all.unwrap_or_else(|| Imported::Some(parts.map(Name::from).collect())))
    }

    fn conditional(&mut self, node: &Node<'_>) -> StmtKind {
        let (mut arms, mut otherwise) = (Vec::new(), Block::default());
        let mut parts = node.children();
        while let Some(keyword) = parts.next() {
            let part = parts.required();
            if keyword.rule() != Rule::IF {
                self.warn_of_outdented_arm(node, &keyword);
            }
            if keyword.rule() == Rule::ELSE {
                otherwise = self.body(&part);
            } else {
                let mut arm = part.children();
                let condition = self.expression(&arm.required());
                arm.optional(Rule::THEN);
                arms.push((condition, self.body(&arm.required())));
            }
        }
        StmtKind::If { arms: arms.into(), otherwise }
    }

    fn attempt(&mut self, node: &Node<'_>) -> StmtKind {
        let mut parts = after_keyword(node);
        let body = self.body(&parts.required());
        let mut catches = Vec::new();
        while let Some(catch) = parts.optional(Rule::catch) {
            let mut parts = after_keyword(&catch);
            let error = parts.optional(Rule::name).map(Name::from);
            let message = parts.optional(Rule::name).map(|name| self.new_name(name));
            catches.push(Catch { error, message, body: self.body(&parts.required()) });
        }
        let finally = parts.nth(1).map(|body| self.body(&body)).unwrap_or_default();
        StmtKind::Try(Box::new(Try { body, catches: catches.into(), finally }))
    }

    fn any_loop(&mut self, node: &Node<'_>, name: Option<Name>) -> StmtKind {
        let mut parts = node.children();
        let keyword = parts.required().span();
        let kind = match node.rule() {
            Rule::for_loop => LoopKind::For {
                start: self.statements(&parts.required()),
                test: parts.required().children().next().map(|test| self.expression(&test)),
                step: self.statements(&parts.required()),
            },
            Rule::foreach_loop => {
                let ty = optional_type(&mut parts);
                let first = parts.required();
                let name = self.new_name(parts.optional(Rule::name).unwrap_or(first));
                parts.next();
                LoopKind::Foreach { ty, name, values: self.expression(&parts.required()) }
            }
            Rule::while_loop => LoopKind::While(self.expression(&parts.required())),
            Rule::repeat_loop => LoopKind::Repeat(self.expression(&parts.required())),
            _ => {
                let body = self.body(&parts.required());
                let until = parts.required();
                let mut rest = after_keyword(&until);
                let test = rest.required();
                self.terminate(&until, written(&test), rest);
                let kind = LoopKind::DoUntil(self.expression(&test));
                return StmtKind::Loop(Box::new(Loop { name, keyword, kind, body }));
            }
        };
        StmtKind::Loop(Box::new(Loop { name, keyword, kind, body: self.body(&parts.required()) }))
    }
}
