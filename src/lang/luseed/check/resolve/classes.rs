//! Gives each class its parent, its members and the layout of its objects.

use rustc_hash::FxHashMap;

use super::Resolver;
use super::definitions::{Pending, declared};
use super::names::Meaning;
use super::shapes::Shape;
use crate::diagnostic::Diagnostic;
use crate::hir::ClassId;
use crate::lang::common::checking::declared_twice;
use crate::lang::common::symbols::{Scope, SymbolKind};
use crate::lang::common::syntax::{MAX_NESTING, too_deep};
use crate::lang::common::{Name, suggest};
use crate::lang::luseed::ast::{self, Access};
use crate::lang::luseed::check::errors::{self, Caught};
use crate::lang::luseed::check::tree::{
    Class, Declared, Field, FieldId, FunctionId, Member, MemberKind, Variable,
};

impl Resolver<'_> {
    pub(super) fn declare_class(&mut self, written: &ast::Class) -> ClassId {
        let (module, (children, members, layout)) =
            (self.function().viewpoint.module, Default::default());
        let class = self.program.classes.push(Class {
            name: written.name.clone(),
            module,
            parent: None,
            is_orphan: false,
            children,
            members,
            layout,
        });
        self.declare(&written.name, SymbolKind::Class, Meaning::Class(class), written.access);
        class
    }

    /// Defines the classes of one block, each after its parent.
    pub(super) fn define_classes<'a>(
        &mut self,
        classes: &[(ClassId, &'a ast::Class)],
        pending: &mut Vec<Pending<'a>>,
    ) {
        let mut waiting: FxHashMap<_, _> = classes.iter().copied().collect();
        for &(class, _) in classes {
            let mut line: Vec<(ClassId, &ast::Class, Option<ClassId>)> = Vec::new();
            let mut next = Some(class);
            while let Some((class, written)) = next.and_then(|class| waiting.remove_entry(&class)) {
                next = self.parent(written);
                line.push((class, written, next));
            }
            if line.iter().any(|&(class, ..)| Some(class) == next)
                && let Some((_, written, parent)) = line.last_mut()
            {
                let error = Diagnostic::error(
                    written.name.span,
                    format!("the class `{}` inherits from itself", written.name.text),
                );
                self.diagnostics
                    .push(error.help("a parent must not have its child among its own parents"));
                *parent = None;
            }
            line.into_iter().rev().for_each(|(class, written, parent)| {
                self.define_class(class, written, parent, pending)
            });
        }
    }

    fn parent(&mut self, written: &ast::Class) -> Option<ClassId> {
        let (first, last) = (written.parent.first()?, written.parent.last()?);
        let meaning = match (self.resolve(&first.text, first.span), written.parent.len()) {
            (Some(Meaning::Module(module)), 1) => {
                self.modules[module].namesake().map(Meaning::Class)
            }
            (Some(Meaning::Module(module)), _) => Some(
                self.public_name(module, last, Caught::default())
                    .map_err(|error| self.diagnostics.push(*error))
                    .ok()?,
            ),
            (meaning, parts) => meaning.filter(|_| parts == 1),
        };
        match meaning {
            Some(Meaning::Class(parent)) => return Some(parent),
            Some(Meaning::Broken) => {}
            None if self.damage.may_have_lost(&last.text) => {}
            _ => {
                let help = match errors::named(&last.text) {
                    Some(_) => Some(
                        "the errors are built in and have no children: \
                        raise one with your own message"
                            .to_owned(),
                    ),
                    None if self.diagnostics.is_full() => None,
                    None => suggest::did_you_mean(&last.text, self.scopes.names()),
                };
                self.diagnostics.push(
                    Diagnostic::error(
                        last.span,
                        format!("`{}` is not a class, so it cannot be a parent", last.text),
                    )
                    .maybe_help(help),
                );
            }
        }
        None
    }

    fn define_class<'a>(
        &mut self,
        class: ClassId,
        written: &'a ast::Class,
        parent: Option<ClassId>,
        pending: &mut Vec<Pending<'a>>,
    ) {
        if parent.is_some_and(|parent| self.program.lineage(parent).count() > MAX_NESTING) {
            self.diagnostics.push(too_deep(written.name.span));
        } else if let Some(parent) = parent {
            self.program.classes[parent].children.push(class);
            self.program.classes[class].parent = Some(parent);
            self.program.classes[class].layout = self.program.classes[parent].layout.clone();
        }
        self.program.classes[class].is_orphan = self.damage.touches(written.span)
            || parent.map_or(!written.parent.is_empty(), |parent| {
                self.program.classes[parent].is_orphan
            });
        let mut initialisers = Vec::new();
        for declaration in &written.fields {
            for declarator in &declaration.declarators {
                initialisers.extend(
                    self.declare_field(class, declaration, declarator)
                        .map(|function| (function, declaration, declarator)),
                );
            }
        }
        pending.push(Pending::Fields(initialisers));
        for method in &written.methods {
            let function = self.signature(method, Some(class));
            let access = if method.name.text == "init" { Access::Public } else { method.access };
            self.add_member(class, &method.name, MemberKind::Method(function), access);
            pending.push(Pending::Function(function, method));
        }
        for name in &written.assigned {
            if self.program.definitions(class, &name.text).next().is_none() {
                let field = self.new_field(class, name, Declared::Any, false);
                self.add_member(class, name, MemberKind::Field(field), Access::Public);
            }
        }
    }

    /// A field that a parent has already keeps its slot, and takes a new first value, unless it is private.
    fn declare_field(
        &mut self,
        class: ClassId,
        declaration: &ast::Declaration,
        declarator: &ast::Declarator,
    ) -> Option<FunctionId> {
        let (name, declared) = (&declarator.name, declared(declaration.ty, &declarator.sizes));
        let inherited = self
            .program
            .definitions(class, &name.text)
            .next()
            .filter(|(_, member)| !member.is_private_field());
        let field = match inherited {
            Some((definer, Member { kind: MemberKind::Field(field), span, .. })) => {
                let before = self.program.fields[field].variable.declared;
                if definer != class
                    && before != declared
                    && ![before, declared].contains(&Declared::Any)
                {
                    let error = Diagnostic::error(
                        name.span,
                        format!("`{}` is inherited with another type", name.text),
                    );
                    self.diagnostics.push(
                        error
                            .secondary(span, "the parent's field")
                            .help("use the parent's type, or another name"),
                    );
                }
                self.field_shapes.get_mut(&field).into_iter().for_each(Shape::lose_sizes);
                field
            }
            _ => {
                let field = self.new_field(class, name, declared, declaration.constant);
                let shape = self.field_shape(declaration.ty, &declarator.sizes);
                self.field_shapes.extend(shape.map(|shape| (field, shape)));
                field
            }
        };
        self.add_member(class, name, MemberKind::Field(field), declaration.access).then(|| {
            let initialiser = self.new_function(name, Some(class));
            self.program.functions[initialiser].is_initialiser = true;
            let index = self.program.fields[field].index;
            self.program.classes[class].layout[index].1 = Some(initialiser);
            initialiser
        })
    }

    fn new_field(
        &mut self,
        owner: ClassId,
        name: &Name,
        declared: Declared,
        constant: bool,
    ) -> FieldId {
        let layout = &mut self.program.classes[owner].layout;
        let variable = Variable { name: name.clone(), declared };
        let field =
            self.program.fields.push(Field { variable, constant, owner, index: layout.len() });
        layout.push((field, None));
        field
    }

    /// Whether the name was free.
    fn add_member(
        &mut self,
        class: ClassId,
        name: &Name,
        kind: MemberKind,
        access: Access,
    ) -> bool {
        let clash =
            self.program.definitions(class, &name.text).next().and_then(|(definer, other)| {
                if definer == class {
                    let error = declared_twice(&name.text, other.span, name.span);
                    return Some(
                        error.help("a class has one member of each name, whatever its parameters"),
                    );
                }
                (std::mem::discriminant(&other.kind) != std::mem::discriminant(&kind)).then(|| {
                    Diagnostic::error(
                        name.span,
                        format!("`{}` cannot be both a field and a method", name.text),
                    )
                    .secondary(other.span, "inherited from here")
                    .help("give one of them another name")
                })
            });
        let is_free = clash.is_none();
        self.diagnostics.extend(clash);
        if is_free {
            let symbol = match kind {
                MemberKind::Field(_) => SymbolKind::Field,
                MemberKind::Method(_) => SymbolKind::Method,
            };
            self.recorder.define(name, symbol, Scope::Class(self.program.classes[class].name.span));
            self.program.classes[class]
                .members
                .insert(name.text.clone(), Member { kind, access, span: name.span });
            self.program.definers.entry(name.text.clone()).or_default().push(class);
        }
        is_free
    }
}
