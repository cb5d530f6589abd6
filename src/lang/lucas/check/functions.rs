//! Checks the bodies of functions, and builds the entry function from the top level of the file.

use super::Checker;
use super::frame::{Frame, Slot};
use super::statements::set_exit_status;
use super::symbols::Role;
use super::types::Type;
use super::values::{Source, Value};
use crate::diagnostic::Diagnostic;
use crate::hir::{self, ClassId, ExprKind, FunctionId, LocalId, Origin, Place, Stmt};
use crate::lang::common::checking::missing_return;
use crate::lang::common::suggest;
use crate::lang::common::symbols::SymbolKind;
use crate::lang::lucas::ast::{self, Item, StmtKind};
use crate::source::{Name, Span};

impl<'a> Checker<'a> {
    /// Checks the whole file in order, and gives the body of the entry function.
    pub(super) fn top_level(&mut self) -> Vec<Stmt> {
        let main = self.main();
        let mut body = Vec::with_capacity(self.program.items.len() + 1);
        for item in &self.program.items {
            match item {
                Item::Class(class) => self.class(class, None),
                Item::Function(function) => self.function(function),
                Item::Statement(statement) => match main {
                    Some(main) if !matches!(statement.kind, StmtKind::Declaration(_)) => {
                        self.report(beside_main(
                            statement,
                            self.symbols.signatures[main].name.span,
                        ));
                    }
                    _ => self.statement(statement, &mut body),
                },
            }
        }
        if let Some(main) = main {
            let signature = &self.symbols.signatures[main];
            let call =
                hir::Expr::call(main, Vec::new(), signature.result.lowered(), signature.name.span);
            body.push(if signature.result.is_integer() {
                set_exit_status(call)
            } else {
                Stmt::Evaluate(call)
            });
        }
        body
    }

    fn main(&mut self) -> Option<FunctionId> {
        const HELP: &str = "write `begin function main() -> int`";
        let candidates = self.symbols.overloads(Role::Free, "main").to_vec();
        for &id in &candidates {
            let main = &self.symbols.signatures[id];
            let message = match &main.result {
                _ if !main.parameters.is_empty() => "`main` takes no parameters",
                _ if main.defined_at.is_none() => "`main` is declared, but never defined",
                Type::Int | Type::Bigint | Type::Unknown => continue,
                result if result.parts().is_empty() => continue,
                _ => "`main` gives an `int`, the exit status, or nothing",
            };
            self.report(Diagnostic::error(main.name.span, message).help(HELP));
        }
        let runs_something = |item: &Item| match item {
            Item::Statement(statement) => !matches!(statement.kind, StmtKind::Declaration(_)),
            Item::Class(_) | Item::Function(_) => false,
        };
        if candidates.is_empty()
            && self.damage.is_empty()
            && !self.program.items.iter().any(runs_something)
            && let Some(near) =
                suggest::closest("main", self.symbols.free_functions.keys().copied())
        {
            let span = self.symbols.signatures[self.symbols.free_functions[near][0]].name.span;
            let error = Diagnostic::error(span, "nothing would run: this program has no `main`");
            self.report(error.maybe_help(suggest::did_you_mean(near, ["main"])));
        }
        candidates.first().copied()
    }

    fn class(&mut self, class: &'a ast::Class, outer: Option<ClassId>) {
        let id = self.symbols.class_names[&(outer, class.name.text.as_str())];
        let Some(members) =
            class.members.as_ref().filter(|_| *self.symbols.classes[id].name == class.name)
        else {
            return;
        };
        for (_, member) in members {
            if let ast::Member::Class(nested) = member {
                self.class(nested, Some(id));
            }
        }
        self.allocator(id);
        for (_, member) in members {
            if let ast::Member::Function(function) = member {
                self.function(function);
            }
        }
    }

    /// Makes `build`'s statements the body of the function `id`.
    fn define(
        &mut self,
        id: FunctionId,
        frame: Frame<'a>,
        extent: Span,
        build: impl FnOnce(&mut Self) -> Vec<Stmt>,
    ) {
        let outer = std::mem::replace(&mut self.frame, frame);
        self.variables.enter(extent);
        let body = build(self);
        self.variables.leave();
        let frame = std::mem::replace(&mut self.frame, outer);
        self.reaches.insert(id, frame.reach);
        self.output.functions[id] = hir::Function { body, ..frame.function };
    }

    fn allocator(&mut self, class: ClassId) {
        let (id, name) = (self.symbols.allocator(class), self.symbols.classes[class].name);
        let function =
            hir::Function::new(&name.text, name.span, Origin::Written, hir::Type::Object);
        let frame = Frame::new(function, Role::Constructor(class), Type::nothing());
        self.define(id, frame, name.span, |checker| {
            let this = checker.frame.function.add_temporary(hir::Type::Object);
            checker.frame.this = Some(this);
            let fields: Vec<_> = checker.symbols.classes[class]
                .fields
                .iter()
                .map(|field| (field.declarator, field.ty.clone()))
                .collect();
            let values: Vec<_> = fields
                .iter()
                .filter_map(|(declarator, ty)| checker.initial_value(declarator, ty))
                .collect();
            let object = |values| {
                hir::Expr::new(ExprKind::NewObject(class, values), hir::Type::Object, name.span)
            };
            if !checker.frame.uses_this {
                return vec![Stmt::Return(object(values))];
            }
            // An initialiser reads an earlier member, so the object must exist first.
            let blank = object(
                values.iter().map(|value| hir::Expr::zero(value.ty.clone(), value.span)).collect(),
            );
            let read = checker.frame.function.read(this, name.span);
            let stores = values.into_iter().enumerate().map(|(index, value)| {
                Stmt::Assign(
                    Place::Field { object: read.clone(), class, index, span: name.span },
                    value,
                )
            });
            [Stmt::Let(this, blank)]
                .into_iter()
                .chain(stores)
                .chain([Stmt::Return(read.clone())])
                .collect()
        });
    }

    fn function(&mut self, function: &'a ast::Function) {
        let name = &function.name;
        let (Some(body), Some(&id)) = (&function.body, self.symbols.definitions.get(&name.span))
        else {
            return;
        };
        let signature = &self.symbols.signatures[id];
        let (role, parameters) = (signature.role, signature.parameters.clone());
        let result = if matches!(role, Role::Constructor(_)) {
            hir::Type::Object
        } else {
            signature.result.lowered()
        };
        let shown = role.class().map_or(name.text.to_string(), |class| {
            format!("{}::{}", self.symbols.classes[class].name.text, name.text)
        });
        let built = hir::Function::new(shown, name.span, Origin::Written, result);
        let frame = Frame { id: Some(id), ..Frame::new(built, role, signature.result.clone()) };
        self.define(id, frame, name.span.to(body.end), |checker| {
            let mut statements = Vec::with_capacity(body.statements.len() + 1);
            let parameters = checker.parameters(function, parameters, &mut statements);
            body.statements
                .iter()
                .for_each(|statement| checker.statement(statement, &mut statements));
            if !matches!(body.statements.last(), Some(ast::Stmt { kind: StmtKind::Return(_), .. }))
            {
                statements.extend(checker.reach_end(function, body.end));
            }
            let mut copies = Vec::new();
            for (index, local, value) in parameters {
                if !checker.frame.changed_locals.contains(&local) {
                    continue;
                }
                if checker.symbols.could_adopt(id, &value.ty) {
                    checker.frame.reach.adopted.push(index);
                } else {
                    copies.push(Stmt::Assign(Place::Local(local), value.owned()));
                }
            }
            statements.splice(..0, copies);
            statements
        });
    }

    /// Brings `this` and the parameters into scope, and gives the aggregates with their places.
    fn parameters(
        &mut self,
        function: &'a ast::Function,
        types: Vec<Type>,
        body: &mut Vec<Stmt>,
    ) -> Vec<(usize, LocalId, Value)> {
        // It is not written, so it is defined by the empty span after the function's name.
        let this = Name { text: "this".into(), span: function.name.span.after() };
        if let Some(class) = self.frame.role.class() {
            self.recorder.define(&this, SymbolKind::Parameter, self.variables.scope());
            self.symbols.describe(&this, &Type::Class(class));
        }
        if matches!(self.frame.role, Role::Method(_) | Role::Destructor(_)) {
            self.frame.this = Some(self.frame.function.add_param(Some(&this), hir::Type::Object));
        }
        let mut aggregates = Vec::new();
        for (index, (parameter, ty)) in function.parameters.iter().zip(types).enumerate() {
            let Some(name) = &parameter.name else {
                if let ast::TypeKind::Class(path) = &parameter.ty.kind {
                    self.frame.unknown_names.excuse(&path[0].text);
                }
                continue;
            };
            let local = self.frame.function.add_param(Some(name), ty.lowered());
            let value = Value {
                code: self.frame.function.read(local, name.span),
                ty: ty.clone(),
                source: Source::Local(local),
            };
            body.extend(self.destroy_at_scope_end(&value));
            aggregates.extend(ty.is_aggregate().then_some((index, local, value)));
            self.bind(name, SymbolKind::Parameter, ty, Slot::Local(local), None);
        }
        if let Role::Constructor(class) = self.frame.role {
            let this = self.frame.function.add_local(&this, hir::Type::Object);
            self.frame.this = Some(this);
            body.push(Stmt::Let(this, self.allocate(class, function.name.span)));
        }
        aggregates
    }

    fn reach_end(&mut self, function: &ast::Function, end: Span) -> Option<Stmt> {
        if self.frame.result.parts().is_empty() {
            return Some(self.frame.bare_return(end));
        }
        (!self.frame.is_main()).then(|| missing_return(&function.name, end))
    }
}

/// The error for a statement at the top level of a program that has a `main`.
fn beside_main(statement: &ast::Stmt, main: Span) -> Diagnostic {
    let help = if let StmtKind::Evaluate(values) = &statement.kind
        && let [ast::Expr { kind: ast::ExprKind::Call(callee, _), .. }] = &values[..]
        && callee.as_name() == Some("main")
    {
        "remove it: `main` runs without being called"
    } else {
        "move it into `main`; beside a `main`, only declarations stand at the top level"
    };
    Diagnostic::error(statement.span, "this statement is outside every function")
        .secondary(main, "the program starts here")
        .help(help)
}
