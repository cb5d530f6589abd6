//! Builds declarations, functions and classes.

use super::{Builder, Children, Node, Rule, access, after_keyword, optional_type, written};
use crate::diagnostic::Diagnostic;
use crate::lang::common::Name;
use crate::lang::common::syntax::{MAX_NESTING, too_deep};
use crate::lang::luseed::ast::{Access, Class, Declaration, Declarator, Function, StmtKind};

impl Builder<'_> {
    pub(super) fn declaration(&mut self, node: &Node<'_>) -> Declaration {
        let mut parts = node.children();
        Declaration {
            access: access(&mut parts),
            constant: parts.optional(Rule::CONST).is_some(),
            ty: optional_type(&mut parts),
            declarators: parts.map(|declarator| self.declarator(&declarator)).collect(),
        }
    }

    fn declarator(&mut self, node: &Node<'_>) -> Declarator {
        let mut parts = node.children();
        let name = self.new_name(parts.required());
        let mut sizes = Vec::new();
        while let Some(size) = parts.optional(Rule::size) {
            // Each dimension is a list within a list.
            if sizes.len() == MAX_NESTING {
                self.diagnostics.push_fatal(too_deep(size.span()));
            }
            sizes.push(self.expression(&size.first()));
        }
        Declarator {
            name,
            sizes: sizes.into(),
            value: parts.next().map(|value| self.expression(&value)),
        }
    }

    pub(super) fn definition(&mut self, node: &Node<'_>) -> StmtKind {
        let mut parts = node.children();
        let access = access(&mut parts);
        let defined = parts.required();
        match defined.rule() {
            Rule::class => StmtKind::Class(Box::new(self.class(access, &defined))),
            _ => StmtKind::Function(Box::new(self.function(access, defined.children()))),
        }
    }

    fn function(&mut self, access: Access, mut parts: Children<'_>) -> Function {
        parts.optional(Rule::FUNC);
        let name = match parts.optional(Rule::INIT) {
            Some(init) => Name { text: "init".into(), span: init.span() },
            None => self.new_name(parts.required()),
        };
        let mut listed = parts.required().children();
        let this = listed.optional(Rule::THIS).map(|this| this.span());
        let parameters = listed.map(|parameter| {
            let mut parts = parameter.children();
            (optional_type(&mut parts), self.new_name(parts.required()))
        });
        let parameters = parameters.collect();
        Function { access, name, this, parameters, body: self.body(&parts.required()) }
    }

    fn method(&mut self, access: Access, parts: Children<'_>) -> Function {
        let method = self.function(access, parts);
        if let (None, Some((None, first))) = (method.this, method.parameters.first())
            && first.text == "self"
        {
            let error =
                Diagnostic::error(first.span, "a method's own object is called `this`, not `self`");
            self.diagnostics.push(error.help("write `this` here, and `this.name` in the body"));
        } else if method.name.text == "__init__" {
            let error = Diagnostic::error(
                method.name.span,
                "`__init__` would not run when an object is made",
            );
            self.diagnostics.push(error.help("luseed writes `init(this, ...): { ... }`"));
        }
        method
    }

    fn class(&mut self, class_access: Access, node: &Node<'_>) -> Class {
        let mut parts = after_keyword(node);
        let name = self.new_name(parts.required());
        let parent =
            parts.optional(Rule::parent).iter().flat_map(Node::children).map(Name::from).collect();
        let outer = std::mem::take(&mut self.assigned_fields);
        let (mut fields, mut methods) = (Vec::new(), Vec::new());
        for member in parts {
            let mut parts = member.children();
            if member.rule() == Rule::method {
                let access = access(&mut parts);
                methods.push(self.method(access, parts));
                continue;
            }
            let content = parts.required();
            self.terminate(&member, written(&content), parts);
            if content.rule() != Rule::PASS {
                fields.push(self.declaration(&content));
            }
        }
        let assigned = std::mem::replace(&mut self.assigned_fields, outer);
        Class { access: class_access, name, parent, fields, methods, assigned, span: node.span() }
    }
}
