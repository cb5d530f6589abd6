//! What a block defines: variables, and the functions, classes and imports that are known all
//! through it.
//!
//! Function bodies are resolved at the end of their block, when every top-level variable that they
//! may use has its shape.

use super::build::fold;
use super::flow::can_finish;
use super::names::{Meaning, VariableId};
use super::shapes::Shape;
use super::{Frame, Resolver};
use crate::diagnostic::Diagnostic;
use crate::hir::{ClassId, Origin};
use crate::lang::common::Name;
use crate::lang::common::operators::Operator;
use crate::lang::common::symbols::SymbolKind;
use crate::lang::luseed::ast::{self, Access, Imported, Literal, TypeName};
use crate::lang::luseed::check::tree::{
    Declared, ExprId, ExprKind, Function, FunctionId, Role, Stmt, Var, Variable, Viewpoint,
};
use crate::source::Span;

/// A body that waits for the end of its block.
pub(super) enum Pending<'a> {
    Function(FunctionId, &'a ast::Function),
    /// The first values of one class's fields, in order.
    Fields(Vec<(FunctionId, &'a ast::Declaration, &'a ast::Declarator)>),
}

pub(super) fn declared(ty: Option<TypeName>, sizes: &[ast::Expr]) -> Declared {
    match (ty, sizes) {
        (None, []) => Declared::Any,
        (Some(ty), []) => Declared::Type(ty),
        (None | Some(TypeName::List), _) => Declared::Type(TypeName::List),
        (Some(_), _) => Declared::TypedList,
    }
}

impl Resolver<'_> {
    /// Declares what may be used above its definition in `block`.
    pub(super) fn hoist<'a>(&mut self, block: &'a [ast::Stmt]) -> Vec<Pending<'a>> {
        let (mut pending, mut classes, mut wholesale) = (Vec::new(), Vec::new(), Vec::new());
        for statement in block {
            match &statement.kind {
                ast::StmtKind::Declaration(declaration) if self.scopes.depth() == 0 => {
                    self.hoist_globals(declaration)
                }
                ast::StmtKind::Function(function) => {
                    let id = self.signature(function, None);
                    self.declare(
                        &function.name,
                        SymbolKind::Function,
                        Meaning::Function(id),
                        function.access,
                    );
                    self.judge_plain_function(function);
                    pending.push(Pending::Function(id, function));
                }
                ast::StmtKind::Class(class) => classes.push((self.declare_class(class), &**class)),
                ast::StmtKind::Import(import) if matches!(import.names, Imported::All) => {
                    wholesale.push(import)
                }
                ast::StmtKind::Import(import) => self.declare_imported(import),
                _ => {}
            }
        }
        wholesale.into_iter().for_each(|import| self.declare_imported(import));
        self.define_classes(&classes, &mut pending);
        pending
    }

    fn hoist_globals(&mut self, declaration: &ast::Declaration) {
        for declarator in &declaration.declarators {
            let variable = Variable {
                name: declarator.name.clone(),
                declared: declared(declaration.ty, &declarator.sizes),
            };
            let global = Var::Global(self.program.globals.push(variable));
            self.declare_written(global, declaration, declarator);
        }
    }

    fn declare_written(
        &mut self,
        variable: Var,
        declaration: &ast::Declaration,
        declarator: &ast::Declarator,
    ) -> VariableId {
        let written = declarator
            .value
            .as_ref()
            .filter(|_| declaration.constant && declarator.sizes.is_empty());
        let value = written.and_then(|value| match (declaration.ty?, &value.kind) {
            (TypeName::Int, _) => self.constant(value).map(Literal::Int),
            (TypeName::Double, ast::ExprKind::Literal(Literal::Unsuffixed(value))) => {
                Some(Literal::Double(*value))
            }
            _ => None,
        });
        let kind = if declaration.constant { SymbolKind::Constant } else { SymbolKind::Variable };
        let id = self.declare_variable(&declarator.name, kind, variable, declaration.access);
        let facts = &mut self.variables[id];
        facts.value = value;
        facts.is_declared = matches!(variable, Var::Local(_));
        id
    }

    /// The value of an int expression made of literals and constants.
    pub(super) fn constant(&self, expr: &ast::Expr) -> Option<i64> {
        match &expr.kind {
            ast::ExprKind::Literal(Literal::Int(value)) => Some(*value),
            ast::ExprKind::Name(name) => match self.scopes.get(name)?.meaning {
                Meaning::Variable(id) => match self.variables[id].value {
                    Some(Literal::Int(value)) => Some(value),
                    _ => None,
                },
                _ => None,
            },
            ast::ExprKind::Chain(first, rest) => {
                rest.iter().try_fold(self.constant(first)?, |left, ((operator, _), right)| {
                    let Operator::Arithmetic(operator) = *operator else { return None };
                    fold(operator, left, self.constant(right)?)
                })
            }
            _ => None,
        }
    }

    fn judge_plain_function(&mut self, function: &ast::Function) {
        if let Some(this) = function.this {
            let error = Diagnostic::error(this, "only a method has `this`");
            self.diagnostics.push(error.help("move the function into a class, or remove `this`"));
        } else if function.name.text == "main" && !function.parameters.is_empty() {
            let error = Diagnostic::error(function.name.span, "`main` takes no parameters");
            self.diagnostics.push(error.help("write `main():`, and read what it needs with `ask`"));
        } else if function.name.text == "main" && self.scopes.depth() > 0 {
            let error = Diagnostic::error(
                function.name.span,
                "`main` must stand at the top level of the file",
            );
            self.diagnostics.push(
                error.help("move it out of this block, or close the block above it with `}`"),
            );
        }
    }

    pub(super) fn new_function(&mut self, name: &Name, class: Option<ClassId>) -> FunctionId {
        let viewpoint = Viewpoint { class, ..self.function().viewpoint };
        let owner = class
            .map_or(String::new(), |class| format!("{}.", self.program.classes[class].name.text));
        self.program.functions.push(Function::new(
            owner + &name.text,
            name.span,
            Origin::Written,
            viewpoint,
        ))
    }

    /// Makes a function with its parameters, so that calls to it can be resolved before its body.
    pub(super) fn signature(
        &mut self,
        written: &ast::Function,
        class: Option<ClassId>,
    ) -> FunctionId {
        let id = self.new_function(&written.name, class);
        let this =
            written.this.map(|span| (Some(TypeName::Obj), Name { text: "this".into(), span }));
        let function = &mut self.program.functions[id];
        function.has_this = this.is_some();
        let parameters = this.iter().chain(&written.parameters);
        function.locals.extend(
            parameters
                .map(|(ty, name)| Variable { name: name.clone(), declared: declared(*ty, &[]) }),
        );
        function.parameter_count = function.locals.len();
        id
    }

    pub(super) fn resolve_pending(&mut self, pending: Pending<'_>) {
        self.scopes.enter(match &pending {
            Pending::Function(_, written) => written.name.span.to(written.body.span),
            Pending::Fields(_) => Span::default(),
        });
        match pending {
            Pending::Function(id, written) => self.with_body(id, |this| {
                for (local, parameter) in this.function().locals.clone().into_iter_enumerated() {
                    let (name, variable) = (&parameter.name, Var::Local(local));
                    this.declare_variable(name, SymbolKind::Parameter, variable, Access::Unmarked);
                }
                let mut body = this.statements(&written.body);
                if this.damage.touches(written.name.span.to(written.body.span)) {
                    let unknown = this.reported(written.name.span);
                    body.push(this.give(unknown));
                } else if can_finish(&written.body) {
                    let null = this.literal(Literal::Null, written.name.span);
                    body.push(this.give(null));
                }
                body
            }),
            Pending::Fields(fields) => {
                for (id, declaration, declarator) in fields {
                    self.with_body(id, |this| {
                        let mut body = Vec::new();
                        let (mut value, _) = this.first_value(declaration, declarator, &mut body);
                        if let Declared::Type(ty) = declared(declaration.ty, &declarator.sizes) {
                            value = this.expect(value, ty, Role::Variable(declarator.name.clone()));
                        }
                        body.push(this.give(value));
                        body
                    });
                    self.introduce(&declarator.name, Meaning::EarlierField(id), Access::Unmarked);
                }
            }
        }
        self.scopes.leave();
    }

    fn with_body(&mut self, function: FunctionId, body: impl FnOnce(&mut Self) -> Vec<Stmt>) {
        let outer = std::mem::replace(&mut self.frame, Frame::new(function));
        self.function_mut().body = body(self);
        self.function_mut().exprs.raw.shrink_to_fit();
        self.frame = outer;
    }

    pub(super) fn give(&mut self, value: ExprId) -> Stmt {
        Stmt::Return(self.push(ExprKind::Result(value), self.span_of(value)))
    }

    pub(super) fn declaration(&mut self, declaration: &ast::Declaration, out: &mut Vec<Stmt>) {
        for declarator in &declaration.declarators {
            let (value, shape) = self.first_value(declaration, declarator, out);
            let id = match self.scopes.get(&declarator.name.text) {
                Some(hoisted) if self.scopes.depth() == 0 => match hoisted.meaning {
                    Meaning::Variable(id) if hoisted.span == declarator.name.span => id,
                    // It was declared twice, which has been reported.
                    _ => continue,
                },
                _ => {
                    let local = self
                        .new_local(&declarator.name, declared(declaration.ty, &declarator.sizes));
                    self.declare_written(local, declaration, declarator)
                }
            };
            let length = match (&shape, declarator.value.as_ref().map(|value| &value.kind)) {
                (Some(shape), None | Some(ast::ExprKind::List(_))) => shape.known_length(),
                (None, Some(ast::ExprKind::List(items)))
                    if declaration.ty == Some(TypeName::List) =>
                {
                    Some(items.len() as i64)
                }
                _ => None,
            };
            let facts = &mut self.variables[id];
            (facts.is_declared, facts.shape, facts.length) = (true, shape, length);
            let variable = facts.variable;
            out.push(self.initialise(variable, value));
        }
    }

    pub(super) fn new_local(&mut self, name: &Name, declared: Declared) -> Var {
        Var::Local(self.function_mut().locals.push(Variable { name: name.clone(), declared }))
    }

    /// What a declaration gives its variable or field, and the shape that it fixes for a list.
    fn first_value(
        &mut self,
        declaration: &ast::Declaration,
        declarator: &ast::Declarator,
        prelude: &mut Vec<Stmt>,
    ) -> (ExprId, Option<Shape>) {
        let ast::Declarator { name, sizes, value } = declarator;
        if declaration.constant && value.is_none() {
            let error =
                Diagnostic::error(name.span, format!("the constant `{}` has no value", name.text));
            self.diagnostics.push(
                error.help(format!("give it one where it is declared: `{} = ...`", name.text)),
            );
        }
        if sizes.is_empty() {
            let value = match value {
                Some(value) => self.value(value),
                None => self.zero(declaration.ty, name.span),
            };
            return (value, None);
        }
        let shape = self.shape(declaration.ty, sizes, prelude);
        (self.new_list(&shape, name, value.as_ref()), Some(shape))
    }

    fn zero(&mut self, ty: Option<TypeName>, span: Span) -> ExprId {
        let zero = match ty {
            Some(TypeName::Int) => Literal::Int(0),
            Some(TypeName::Float) => Literal::Float(0.0),
            Some(TypeName::Double) => Literal::Double(0.0),
            Some(TypeName::Char) => Literal::Char('\0'),
            Some(TypeName::Str) => Literal::Str("".into()),
            Some(TypeName::Bool) => Literal::Bool(false),
            Some(TypeName::Obj | TypeName::List) | None => Literal::Null,
        };
        self.literal(zero, span)
    }
}
