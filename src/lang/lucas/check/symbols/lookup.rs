//! Finds what a written type means, and whether a member may be used, from one place in the program.

use std::rc::Rc;

use super::Symbols;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::hir::ClassId;
use crate::lang::common::{Name, suggest};
use crate::lang::lucas::ast::{self, Access, Primitive, TypeKind};
use crate::lang::lucas::check::types::Type;
use crate::lang::lucas::hints::names;
use crate::lang::lucas::parse::grammar::KEYWORDS;
use crate::source::Span;

/// The symbols as some code sees them. It reports what that code cannot find or may not use.
pub struct Lookup<'l, 'a> {
    pub symbols: &'l Symbols<'a>,
    /// The class that the code is in.
    pub within: Option<ClassId>,
    pub diagnostics: &'l mut Diagnostics,
}

impl Lookup<'_, '_> {
    pub(super) fn refuse<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.diagnostics.push(error);
        None
    }

    /// The type that `written` means here.
    pub fn resolve(&mut self, written: &ast::Type) -> Type {
        match &written.kind {
            TypeKind::Primitive(Primitive::Int) => Type::Int,
            TypeKind::Primitive(Primitive::Bigint) => Type::Bigint,
            TypeKind::Primitive(Primitive::Double) => Type::Double,
            TypeKind::Primitive(Primitive::Boolean) => Type::Boolean,
            TypeKind::Primitive(Primitive::Char) => Type::Char,
            TypeKind::Primitive(Primitive::Charseq) => Type::Charseq,
            TypeKind::Primitive(Primitive::Expr) => Type::Expr,
            TypeKind::Vector(element) => {
                let element = self.resolve(element).known();
                element.map_or(Type::Unknown, |element| Type::Vector(Rc::new(element)))
            }
            TypeKind::Class(path) => self.class_at(path).map_or(Type::Unknown, Type::Class),
        }
    }

    pub fn class_at(&mut self, path: &[Name]) -> Option<ClassId> {
        let class = self.follow_path(path)?;
        for (class, name) in
            self.symbols.enclosing(Some(class)).zip(path[1..].iter().rev()).collect::<Vec<_>>()
        {
            let nested = &self.symbols.classes[class];
            self.require_access(nested.outer?, nested.access, name, nested.name.span);
        }
        let is_doubtful = path.iter().any(|name| self.symbols.damage.may_declare(&name.text));
        (!is_doubtful).then_some(class)
    }

    /// The class that `path` names, private or not.
    pub fn follow_path(&mut self, path: &[Name]) -> Option<ClassId> {
        let (first, rest) = path.split_first()?;
        let Some(mut class) = self.symbols.visible_class(&first.text, self.within) else {
            return self.is_news(first).then(|| self.refuse(self.unknown_type(first)))?;
        };
        self.symbols.recorder.refer(first.span, self.symbols.classes[class].name.span);
        for name in rest {
            let Some(&nested) = self.symbols.class_names.get(&(Some(class), name.text.as_str()))
            else {
                return self
                    .is_news(name)
                    .then(|| self.refuse(self.unknown_nested_class(class, name)))?;
            };
            class = nested;
            self.symbols.recorder.refer(name.span, self.symbols.classes[class].name.span);
        }
        Some(class)
    }

    /// Reports a use from here of a private member of `class`.
    pub fn require_access(&mut self, class: ClassId, access: Access, used: &Name, declared: Span) {
        if access == Access::Public
            || self.symbols.classes[class].is_damaged
            || self.symbols.enclosing(self.within).any(|outer| outer == class)
        {
            return;
        }
        let class = &self.symbols.classes[class].name.text;
        let error = Diagnostic::error(
            used.span,
            format!("`{}` is private to the class `{class}`", used.text),
        )
        .secondary(declared, "declared here")
        .help(
            "members are private until `public:`; put that line above it, \
                or reach it through a public function",
        );
        self.diagnostics.push(error);
    }

    /// Each declaration with an unknown type is a mistake of its own.
    fn is_news(&self, name: &Name) -> bool {
        !self.diagnostics.is_full() && !self.symbols.damage.may_have_lost(&name.text)
    }

    fn unknown_type(&self, name: &Name) -> Diagnostic {
        let text = name.text.as_str();
        let error = Diagnostic::error(name.span, format!("`{text}` is not a type"));
        let nested = || {
            let outer = self.symbols.classes.iter().find(|class| class.name.text == text)?.outer?;
            Some(format!(
                "it is nested in a class: write `{}::{text}`",
                self.symbols.classes[outer].name.text
            ))
        };
        let known = self
            .symbols
            .class_names
            .keys()
            .map(|(_, class)| *class)
            .chain(KEYWORDS.iter().copied());
        let help = nested()
            .or_else(|| names::TYPES.on(text))
            .or_else(|| suggest::did_you_mean(text, known))
            .or_else(|| names::TYPES.on(&text.to_lowercase()));
        error
            .help(
                "the types are int, bigint, double, boolean, char, \
            charseq, expr, vector<...> and the program's classes",
            )
            .maybe_help(help)
    }

    fn unknown_nested_class(&self, class: ClassId, name: &Name) -> Diagnostic {
        let (outer, text) = (&self.symbols.classes[class].name.text, &name.text);
        if self.symbols.classes[class].members.contains_key(text.as_str()) {
            return Diagnostic::error(
                name.span,
                format!("`{text}` belongs to each `{outer}`, not to the class"),
            )
            .help(format!("reach a member through an object: `item.{text}`"));
        }
        let error =
            Diagnostic::error(name.span, format!("`{outer}` has no class `{text}` inside it"));
        let nested = self.symbols.class_names.keys().filter(|(within, _)| *within == Some(class));
        error.maybe_help(suggest::did_you_mean(text, nested.map(|(_, name)| *name)))
    }
}
