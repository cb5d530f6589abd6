//! Gathers every class, data member and signature, before any body is checked.

use super::Checker;
use super::symbols::{Class, Field, Member, Role, Signature};
use super::types::Type;
use crate::diagnostic::Diagnostic;
use crate::hir::{self, ClassId, FunctionId};
use crate::lang::common::Name;
use crate::lang::lucas::ast::{self, Access, Item, TypeKind};

/// How many of a function's overloads an error points to.
pub const MOST_SHOWN: usize = 8;

impl<'a> Checker<'a> {
    pub(super) fn declare_all(&mut self) {
        let items = &self.program.items;
        for item in items {
            if let Item::Class(class) = item {
                self.declare_class(class, None, Access::Public);
            }
        }
        for class in self.classes.indices() {
            self.declare_members(class);
        }
        for item in items {
            match item {
                Item::Function(function) if function.owner.is_empty() => {
                    self.declare_function(function, None, Access::Public)
                }
                Item::Function(function) => self.define_outside(function),
                _ => {}
            }
        }
        for class in self.classes.indices() {
            let name = self.classes[class].name;
            self.classes[class].allocator = self.reserve_function(&name.text, name.span);
        }
        self.refuse_classes_that_hold_themselves();
        for class in self.holders_of(|class| class.destructor.is_some()) {
            self.classes[class].needs_destroying = true;
        }
        let is_method = |member: &Member| matches!(member, Member::Methods(_));
        for class in self.holders_of(|class| class.members.values().any(is_method)) {
            self.classes[class].has_methods = true;
        }
        for class in self.classes.indices() {
            let mut held =
                self.classes[class].fields.iter().filter_map(|field| field.ty.innermost_class());
            self.classes[class].holds_methods = held.any(|held| self.classes[held].has_methods);
        }
    }

    fn declare_class(&mut self, class: &'a ast::Class, outer: Option<ClassId>, access: Access) {
        let name = &class.name;
        let id = *self.class_names.entry((outer, &name.text)).or_insert_with(|| {
            self.classes.push(Class {
                name,
                outer,
                access,
                definition: None,
                fields: Vec::new(),
                members: Default::default(),
                constructors: Vec::new(),
                destructor: None,
                needs_destroying: false,
                has_methods: false,
                holds_methods: false,
                allocator: FunctionId::new(0),
            })
        });
        let Some(members) = &class.members else { return };
        if self.classes[id].definition.is_some() {
            return self.declared_twice(name, self.classes[id].name.span);
        }
        self.classes[id].name = name;
        self.classes[id].definition = Some(members);
        for (access, member) in members {
            if let ast::Member::Class(nested) = member {
                self.declare_class(nested, Some(id), *access);
            }
        }
    }

    fn declare_members(&mut self, class: ClassId) {
        for (access, member) in self.classes[class].definition.unwrap_or_default() {
            match member {
                ast::Member::Class(_) => {}
                ast::Member::Function(function) => {
                    self.declare_function(function, Some(class), *access)
                }
                ast::Member::Fields(declaration) => {
                    let ty = self.resolve(&declaration.ty, Some(class));
                    for declarator in &declaration.declarators {
                        let ty = ty.clone().array(declarator.dimensions.len());
                        self.declare_field(class, Field { declarator, ty, access: *access });
                    }
                }
            }
        }
    }

    fn declare_field(&mut self, class: ClassId, field: Field<'a>) {
        let name = &field.declarator.name;
        let Class { fields, members, .. } = &mut self.classes[class];
        let first = match members.get(name.text.as_str()) {
            Some(Member::Field(index)) => fields[*index].declarator.name.span,
            Some(Member::Methods(methods)) => self.signatures[methods[0]].name.span,
            None => {
                members.insert(&name.text, Member::Field(fields.len()));
                return fields.push(field);
            }
        };
        self.declared_twice(name, first);
    }

    fn declare_function(
        &mut self,
        function: &'a ast::Function,
        class: Option<ClassId>,
        access: Access,
    ) {
        let Some(signature) = self.signature(function, class, access) else { return };
        let (name, role) = (&function.name, signature.role);
        let clash = match class {
            None => self.visible_class(&name.text, None).map(|class| self.classes[class].name.span),
            Some(class) => match self.classes[class].members.get(name.text.as_str()) {
                Some(Member::Field(index)) => {
                    Some(self.classes[class].fields[*index].declarator.name.span)
                }
                _ => None,
            },
        };
        if let Some(first) = clash {
            return self.declared_twice(name, first);
        }
        if let Some(earlier) = self.overload(role, name, signature.parameters.clone()) {
            return self.redeclare(earlier, &signature);
        }
        self.reserve_function(&name.text, name.span);
        self.by_parameters.insert(
            (role, name.text.clone(), signature.parameters.clone()),
            self.signatures.next_idx(),
        );
        let id = self.signatures.push(signature);
        self.definitions.extend(function.body.as_ref().map(|_| (name.span, id)));
        match role {
            Role::Free => self.free_functions.entry(&name.text).or_default().push(id),
            Role::Constructor(class) => self.classes[class].constructors.push(id),
            Role::Destructor(class) => self.classes[class].destructor = Some(id),
            Role::Method(class) => {
                let member = self.classes[class]
                    .members
                    .entry(&name.text)
                    .or_insert(Member::Methods(Vec::new()));
                if let Member::Methods(methods) = member {
                    methods.push(id);
                }
            }
        }
    }

    /// `begin function Class::name`
    fn define_outside(&mut self, function: &'a ast::Function) {
        let Some(class) = self.follow_path(&function.owner, None) else { return };
        let Some(signature) = self.signature(function, Some(class), Access::Private) else {
            return;
        };
        if let Some(declared) =
            self.overload(signature.role, signature.name, signature.parameters.clone())
        {
            return self.redeclare(declared, &signature);
        }
        let Name { text, span } = &function.name;
        let parameters = self.type_list(signature.parameters.iter());
        let class = &self.classes[class].name.text;
        let error = Diagnostic::error(
            *span,
            format!("the class `{class}` does not declare `{text}{parameters}`"),
        );
        let others: Vec<_> =
            self.overloads(signature.role, text).iter().copied().take(MOST_SHOWN).collect();
        let error = others.iter().fold(error, |error, &other| {
            error.secondary(self.signatures[other].name.span, "this one has other parameters")
        });
        self.report(error.help(format!(
            "declare it inside the class, with `decl function {text}{parameters}` and its results"
        )));
        // It is likely the definition of one of them, whose calls need no error of their own.
        others.into_iter().for_each(|other| self.signatures[other].result = Type::Unknown);
    }

    pub(super) fn overloads(&self, role: Role, name: &str) -> &[FunctionId] {
        match role {
            Role::Free => self.free_functions.get(name).map_or(&[], Vec::as_slice),
            Role::Constructor(class) => &self.classes[class].constructors,
            Role::Destructor(class) => self.classes[class].destructor.as_slice(),
            Role::Method(class) => match self.classes[class].members.get(name) {
                Some(Member::Methods(methods)) => methods,
                _ => &[],
            },
        }
    }

    /// The overload that has exactly these parameters.
    pub(super) fn overload(
        &self,
        role: Role,
        name: &Name,
        parameters: Vec<Type>,
    ) -> Option<FunctionId> {
        self.by_parameters.get(&(role, name.text.clone(), parameters)).copied()
    }

    /// A second `decl` of a function, or its definition.
    fn redeclare(&mut self, id: FunctionId, again: &Signature<'_>) {
        let (first, Name { text, span }) = (&self.signatures[id], again.name);
        if let (Some(first), Some(_)) = (first.defined_at, again.defined_at) {
            let error = Diagnostic::error(
                *span,
                format!("`{text}` is defined twice with the same parameter types"),
            );
            return self.report(
                error
                    .secondary(first, "first defined here")
                    .help("rename one, or give it other parameters"),
            );
        }
        if first.result != again.result && ![&first.result, &again.result].contains(&&Type::Unknown)
        {
            let [before, now] =
                [first, again].map(|signature| self.type_list(signature.result.parts().iter()));
            let error = Diagnostic::error(
                *span,
                format!("`{text}` gives `{now}` here, but was declared to give `{before}`"),
            );
            self.report(
                error
                    .secondary(first.name.span, "declared here")
                    .help("write the same types after both `->`"),
            );
            self.signatures[id].result = Type::Unknown;
        }
        if let Some(definition) = again.defined_at {
            self.signatures[id].defined_at = Some(definition);
            self.definitions.insert(definition, id);
        }
    }

    fn signature(
        &mut self,
        function: &'a ast::Function,
        class: Option<ClassId>,
        access: Access,
    ) -> Option<Signature<'a>> {
        let name = &function.name;
        let role = self.role(name, class)?;
        let mut resolve_all = |all: &[ast::Parameter]| -> Vec<_> {
            all.iter()
                .map(|each| self.resolve(&each.ty, class).array(each.dimensions.len()))
                .collect()
        };
        let is_untyped = |parameter: &&ast::Parameter| {
            parameter.name.is_none() && matches!(parameter.ty.kind, TypeKind::Class(_))
        };
        let untyped =
            function.parameters.iter().find(is_untyped).filter(|_| function.body.is_some());
        let mut result = Type::of_results(resolve_all(&function.results));
        let parameters = match untyped {
            Some(_) => vec![Type::Unknown; function.parameters.len()],
            None => resolve_all(&function.parameters),
        };
        let nameless = function
            .parameters
            .iter()
            .find(|parameter| parameter.name.is_none() && function.body.is_some());
        if let Some(parameter) = untyped.or(nameless) {
            let error =
                Diagnostic::error(parameter.ty.span, "a parameter needs both a type and a name");
            self.report(error.help("write `(int a, int b)`, or `()` for none"));
        }
        if let Some(excess) = function.results.get(hir::Type::MAX_WIDTH) {
            self.report(
                Diagnostic::error(excess.ty.span, "too many results: the limit is 1,024")
                    .help("give back a vector"),
            );
            result = Type::Unknown;
        }
        if let (Role::Constructor(_) | Role::Destructor(_), Some(written)) =
            (role, function.results.first())
        {
            let error =
                Diagnostic::error(written.ty.span, "a constructor or destructor gives no result");
            self.report(error.help("remove the `->` and what follows it"));
            result = Type::Unknown;
        }
        if let (Role::Destructor(_), Some(parameter)) = (role, function.parameters.first()) {
            self.report(
                Diagnostic::error(parameter.ty.span, "a destructor takes no parameters")
                    .help("write `()`"),
            );
        }
        let defined_at = function.body.as_ref().map(|_| name.span);
        Some(Signature { name, role, access, parameters, result, defined_at })
    }

    fn role(&mut self, name: &Name, class: Option<ClassId>) -> Option<Role> {
        let class_name = class.map(|class| self.classes[class].name.text.as_str());
        match (class, name.text.strip_prefix('~')) {
            (None, None) => Some(Role::Free),
            (Some(class), None) if class_name == Some(&name.text) => Some(Role::Constructor(class)),
            (Some(class), None) => Some(Role::Method(class)),
            (Some(class), destroyed) if destroyed == class_name => Some(Role::Destructor(class)),
            (_, Some(_)) => {
                let help = class_name.map_or("move it inside the class".to_owned(), |class| {
                    format!("write `~{class}`")
                });
                self.refuse(
                    Diagnostic::error(
                        name.span,
                        "a destructor has the name of the class that it is in",
                    )
                    .help(help),
                )
            }
        }
    }
}
