//! Gathers every class, data member and signature, before any body is checked.

use super::{Class, Field, Lookup, MOST_SHOWN, Member, Role, Signature, Symbols, declared_twice};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::hir::{self, ClassId, FunctionId};
use crate::lang::common::symbols::{Recorder, Scope, SymbolKind};
use crate::lang::common::syntax::Damage;
use crate::lang::lucas::ast::{self, Access, Item, TypeKind};
use crate::lang::lucas::check::types::Type;
use crate::source::{Name, Span};

struct Declarer<'d, 'a> {
    symbols: Symbols<'a>,
    diagnostics: &'d mut Diagnostics,
}

impl<'a> Symbols<'a> {
    pub fn of(
        program: &'a ast::Program,
        diagnostics: &mut Diagnostics,
        recorder: &'a Recorder,
        damage: &'a Damage,
    ) -> Self {
        let (classes, class_names, signatures, free_functions, definitions, by_parameters) =
            Default::default();
        let symbols = Self {
            classes,
            class_names,
            signatures,
            free_functions,
            definitions,
            by_parameters,
            recorder,
            damage,
        };
        let mut declarer = Declarer { symbols, diagnostics };
        declarer.declare_all(&program.items);
        let mut symbols = declarer.symbols;
        symbols.refuse_classes_that_hold_themselves(diagnostics);
        symbols.note_what_classes_hold();
        if recorder.is_on() {
            symbols.record(program.span);
        }
        symbols
    }

    fn record(&self, file: Span) {
        let scope_in = |class: Option<ClassId>| {
            class.map_or(Scope::Block(file), |class| Scope::Class(self.classes[class].name.span))
        };
        for class in &self.classes {
            self.recorder.define(class.name, SymbolKind::Class, scope_in(class.outer));
            for Field { declarator, ty, .. } in &class.fields {
                self.recorder.define(
                    &declarator.name,
                    SymbolKind::Field,
                    Scope::Class(class.name.span),
                );
                self.describe(&declarator.name, ty);
            }
        }
        for signature in &self.signatures {
            let (class, span) = (signature.role.class(), signature.definition());
            let kind = class.map_or(SymbolKind::Function, |_| SymbolKind::Method);
            self.recorder.define(&Name { span, ..signature.name.clone() }, kind, scope_in(class));
            self.recorder.refer(signature.name.span, span);
            self.recorder.describe(span, || Some(self.written_form(signature)));
        }
    }
}

impl<'a> Declarer<'_, 'a> {
    fn lookup(&mut self, within: Option<ClassId>) -> Lookup<'_, 'a> {
        Lookup { symbols: &self.symbols, within, diagnostics: self.diagnostics }
    }

    fn declare_all(&mut self, items: &'a [Item]) {
        for item in items {
            if let Item::Class(class) = item {
                self.declare_class(class, None, Access::Public);
            }
        }
        for class in self.symbols.classes.indices() {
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
    }

    fn declare_class(&mut self, class: &'a ast::Class, outer: Option<ClassId>, access: Access) {
        let name = &class.name;
        let id = *self.symbols.class_names.entry((outer, &name.text)).or_insert_with(|| {
            self.symbols.classes.push(Class {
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
                is_damaged: false,
            })
        });
        let first = self.symbols.classes[id].name.span;
        let Some(members) = &class.members else {
            return self.symbols.recorder.refer(name.span, first);
        };
        if self.symbols.classes[id].definition.is_some() {
            return self.diagnostics.push(declared_twice(name, self.symbols.classes[id].name.span));
        }
        self.symbols.recorder.refer(first, name.span);
        self.symbols.classes[id].is_damaged = self.symbols.damage.touches(class.span);
        self.symbols.classes[id].name = name;
        self.symbols.classes[id].definition = Some(members);
        for (access, member) in members {
            if let ast::Member::Class(nested) = member {
                self.declare_class(nested, Some(id), *access);
            }
        }
    }

    fn declare_members(&mut self, class: ClassId) {
        for (access, member) in self.symbols.classes[class].definition.unwrap_or_default() {
            match member {
                ast::Member::Class(_) => {}
                ast::Member::Function(function) => {
                    self.declare_function(function, Some(class), *access)
                }
                ast::Member::Fields(declaration) => {
                    let ty = self.lookup(Some(class)).resolve(&declaration.ty);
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
        let Class { fields, members, .. } = &mut self.symbols.classes[class];
        let first = match members.get(name.text.as_str()) {
            Some(Member::Field(index)) => fields[*index].declarator.name.span,
            Some(Member::Methods(methods)) => self.symbols.signatures[methods[0]].name.span,
            None => {
                members.insert(&name.text, Member::Field(fields.len()));
                return fields.push(field);
            }
        };
        self.diagnostics.push(declared_twice(name, first));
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
            None => self
                .symbols
                .visible_class(&name.text, None)
                .map(|class| self.symbols.classes[class].name.span),
            Some(class) => match self.symbols.classes[class].members.get(name.text.as_str()) {
                Some(Member::Field(index)) => {
                    Some(self.symbols.classes[class].fields[*index].declarator.name.span)
                }
                _ => None,
            },
        };
        if let Some(first) = clash {
            return self.diagnostics.push(declared_twice(name, first));
        }
        if let Some(earlier) = self.symbols.overload(role, name, signature.parameters.clone()) {
            return self.redeclare(earlier, &signature);
        }
        self.symbols.by_parameters.insert(
            (role, name.text.clone(), signature.parameters.clone()),
            self.symbols.signatures.next_idx(),
        );
        let id = self.symbols.signatures.push(signature);
        self.symbols.definitions.extend(function.body.as_ref().map(|_| (name.span, id)));
        match role {
            Role::Free => self.symbols.free_functions.entry(&name.text).or_default().push(id),
            Role::Constructor(class) => self.symbols.classes[class].constructors.push(id),
            Role::Destructor(class) => self.symbols.classes[class].destructor = Some(id),
            Role::Method(class) => {
                let member = self.symbols.classes[class]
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
        let Some(class) = self.lookup(None).follow_path(&function.owner) else { return };
        let Some(signature) = self.signature(function, Some(class), Access::Private) else {
            return;
        };
        if let Some(declared) =
            self.symbols.overload(signature.role, signature.name, signature.parameters.clone())
        {
            return self.redeclare(declared, &signature);
        }
        if self.symbols.classes[class].is_damaged {
            return;
        }
        let Name { text, span } = &function.name;
        let parameters = self.symbols.type_list(signature.parameters.iter());
        let class = &self.symbols.classes[class].name.text;
        let error = Diagnostic::error(
            *span,
            format!("the class `{class}` does not declare `{text}{parameters}`"),
        );
        let others: Vec<_> =
            self.symbols.overloads(signature.role, text).iter().copied().take(MOST_SHOWN).collect();
        let error = others.iter().fold(error, |error, &other| {
            error.secondary(
                self.symbols.signatures[other].name.span,
                "this one has other parameters",
            )
        });
        self.diagnostics.push(error.help(format!(
            "declare it inside the class, with `decl function {text}{parameters}` and its results"
        )));
        // It is likely the definition of one of them, whose calls need no error of their own.
        others.into_iter().for_each(|other| self.symbols.signatures[other].result = Type::Unknown);
    }

    /// A second `decl` of a function, or its definition.
    fn redeclare(&mut self, id: FunctionId, again: &Signature<'_>) {
        let (first, Name { text, span }) = (&self.symbols.signatures[id], again.name);
        if again.defined_at.is_none() {
            self.symbols.recorder.refer(*span, first.name.span);
        }
        if let (Some(first), Some(_)) = (first.defined_at, again.defined_at) {
            let error = Diagnostic::error(
                *span,
                format!("`{text}` is defined twice with the same parameter types"),
            );
            return self.diagnostics.push(
                error
                    .secondary(first, "first defined here")
                    .help("rename one, or give it other parameters"),
            );
        }
        if first.result != again.result && ![&first.result, &again.result].contains(&&Type::Unknown)
        {
            let [before, now] = [first, again]
                .map(|signature| self.symbols.type_list(signature.result.parts().iter()));
            let error = Diagnostic::error(
                *span,
                format!("`{text}` gives `{now}` here, but was declared to give `{before}`"),
            );
            self.diagnostics.push(
                error
                    .secondary(first.name.span, "declared here")
                    .help("write the same types after both `->`"),
            );
            self.symbols.signatures[id].result = Type::Unknown;
        }
        if let Some(definition) = again.defined_at {
            self.symbols.signatures[id].defined_at = Some(definition);
            self.symbols.definitions.insert(definition, id);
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
        if let Role::Constructor(class) | Role::Destructor(class) = role {
            let class = self.symbols.classes[class].name;
            let start = name.span.end - class.text.len() as u32;
            self.symbols.recorder.refer(Span { start, ..name.span }, class.span);
        }
        let mut resolve_all = |all: &[ast::Parameter]| -> Vec<_> {
            all.iter()
                .map(|each| self.lookup(class).resolve(&each.ty).array(each.dimensions.len()))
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
        // Those of a definition are declared with its body.
        let declared =
            function.parameters.iter().zip(&parameters).filter(|_| function.body.is_none());
        for (name, ty) in declared.filter_map(|(it, ty)| Some((it.name.as_ref()?, ty))) {
            self.symbols.recorder.define(name, SymbolKind::Parameter, Scope::Block(name.span));
            self.symbols.describe(name, ty);
        }
        let nameless = function
            .parameters
            .iter()
            .find(|parameter| parameter.name.is_none() && function.body.is_some());
        if let Some(parameter) = untyped.or(nameless) {
            let error =
                Diagnostic::error(parameter.ty.span, "a parameter needs both a type and a name");
            self.diagnostics.push(error.help("write `(int a, int b)`, or `()` for none"));
        }
        if let Some(excess) = function.results.get(hir::Type::MAX_WIDTH) {
            self.diagnostics.push(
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
            self.diagnostics.push(error.help("remove the `->` and what follows it"));
            result = Type::Unknown;
        }
        if let (Role::Destructor(_), Some(parameter)) = (role, function.parameters.first()) {
            self.diagnostics.push(
                Diagnostic::error(parameter.ty.span, "a destructor takes no parameters")
                    .help("write `()`"),
            );
        }
        let defined_at = function.body.as_ref().map(|_| name.span);
        Some(Signature { name, role, access, parameters, result, defined_at })
    }

    fn role(&mut self, name: &Name, class: Option<ClassId>) -> Option<Role> {
        let class_name = class.map(|class| self.symbols.classes[class].name.text.as_str());
        match (class, name.text.strip_prefix('~')) {
            (None, None) => Some(Role::Free),
            (Some(class), None) if class_name == Some(&name.text) => Some(Role::Constructor(class)),
            (Some(class), None) => Some(Role::Method(class)),
            (Some(class), destroyed) if destroyed == class_name => Some(Role::Destructor(class)),
            (_, Some(_)) => {
                let help = class_name.map_or("move it inside the class".to_owned(), |class| {
                    format!("write `~{class}`")
                });
                self.lookup(class).refuse(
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
