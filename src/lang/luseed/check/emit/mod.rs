//! Resolved tree and inferred types to typed tree.
//!
//! Each instance that the program can reach becomes a function. A value of one kind has a plain
//! type, and only a really mixed one carries a tag ([`values`]). Wherever an operation may meet a
//! kind that it does not take, a test raises the error; where it is certain to, the error is also
//! reported now.

mod builtins;
mod calls;
mod complaints;
mod construction;
mod conversions;
mod expressions;
mod guide;
mod lists;
mod objects;
mod operators;
mod statements;
mod values;

use index_vec::IndexVec;
use rustc_hash::{FxHashMap, FxHashSet};

use super::errors::Caught;
use super::infer::{Inference, InstanceId};
use super::kinds::Operation;
use super::tree::{self, Var};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::hir::{self, Expr, Function, FunctionId, Origin, Stmt, Variable};
use crate::lang::luseed::STYLE;
use crate::source::Span;
use crate::vocab::{ErrorClass, Kinds, Semantics};

pub(super) fn emit(
    program: &tree::Program,
    entry: tree::FunctionId,
    types: &Inference<'_>,
    diagnostics: &mut Diagnostics,
) -> Option<hir::Program> {
    let start = types.some_instance(entry)?;
    let mut emitter = Emitter {
        program,
        types,
        diagnostics,
        functions: IndexVec::new(),
        instances: FxHashMap::default(),
        waiting: Vec::new(),
        helpers: FxHashMap::default(),
        instance: start,
        function: placeholder(),
        spares: Vec::new(),
        caught: Caught::default(),
        is_quiet: false,
    };
    let entry = emitter.function_for(start);
    emitter.emit_waiting();

    // What cannot be reached is emitted for the sake of its errors, and then dropped.
    let reachable = emitter.functions.len();
    let emitted: FxHashSet<_> =
        emitter.instances.keys().map(|&instance| types.function(instance)).collect();
    for instance in program
        .functions
        .indices()
        .filter(|function| !emitted.contains(function))
        .filter_map(|function| types.some_instance(function))
    {
        emitter.function_for(instance);
        emitter.emit_waiting();
    }
    emitter.functions.truncate(reachable);

    let global = |(id, global): (_, &tree::Variable)| Variable {
        symbol: global.symbol().cloned(),
        ty: emitter.layout(types.global(id)),
    };
    let globals = program.globals.iter_enumerated().map(global).collect();
    let classes = program.classes.iter().map(|class| emitter.class(class)).collect();
    Some(hir::Program { style: STYLE, functions: emitter.functions, globals, classes, entry })
}

struct Emitter<'e> {
    program: &'e tree::Program,
    types: &'e Inference<'e>,
    diagnostics: &'e mut Diagnostics,
    functions: IndexVec<FunctionId, Function>,
    instances: FxHashMap<InstanceId, FunctionId>,
    /// Instances that have been called, but not emitted yet.
    waiting: Vec<(InstanceId, FunctionId)>,
    helpers: FxHashMap<Helper, FunctionId>,
    /// The instance being emitted, and what it is becoming.
    instance: InstanceId,
    function: Function,
    /// Declares the temporaries that last through the statement in hand.
    spares: Vec<Stmt>,
    caught: Caught,
    /// Whether the code in hand is one of several cases, so that no error in it is certain.
    is_quiet: bool,
}

/// A function that the program did not write, made once however often it is needed.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Helper {
    /// An operator on operands of many kinds, with their layouts and that of the result.
    Operator(Operation, [Kinds; 2], [hir::Type; 3]),
    /// Makes an object of a class with many fields.
    New(hir::ClassId),
    ShowPage,
    Browse,
}

fn placeholder() -> Function {
    Function::new("", Span::default(), Origin::Generated, hir::Type::void())
}

impl<'e> Emitter<'e> {
    /// The function that the instance being emitted is a copy of.
    fn source(&self) -> &'e tree::Function {
        &self.program.functions[self.types.function(self.instance)]
    }

    fn report(&mut self, class: ErrorClass, error: Diagnostic) {
        if !self.is_quiet {
            self.caught.report(class, error, self.diagnostics);
        }
    }

    fn quietly<T>(&mut self, is_quiet: bool, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.is_quiet;
        self.is_quiet |= is_quiet;
        let result = work(self);
        self.is_quiet = outer;
        result
    }

    fn function_for(&mut self, instance: InstanceId) -> FunctionId {
        *self.instances.entry(instance).or_insert_with(|| {
            let id = self.functions.push(placeholder());
            self.waiting.push((instance, id));
            id
        })
    }

    fn emit_waiting(&mut self) {
        while let Some((instance, id)) = self.waiting.pop() {
            self.instance = instance;
            let source = self.source();
            self.function = Function::new(
                &source.name,
                source.span,
                source.origin,
                self.result_layout(instance),
            );
            for (id, local) in source.locals.iter_enumerated() {
                let layout = self.layout(self.types.variable(instance, Var::Local(id)));
                self.function.locals.push(Variable { symbol: local.symbol().cloned(), ty: layout });
            }
            // What a dispatcher meets depends on its callers, which report what is certain.
            self.is_quiet = source.origin == Origin::Generated;
            self.function.param_count = source.parameter_count;
            self.function.body = self.statements(&source.body);
            self.functions[id] = std::mem::replace(&mut self.function, placeholder());
        }
    }

    /// Calls a helper. The first time, `define` makes its body from its parameters.
    fn call_helper(
        &mut self,
        helper: Helper,
        name: &str,
        arguments: Vec<Expr>,
        result: hir::Type,
        span: Span,
        define: impl FnOnce(&mut Self, Vec<Expr>) -> Vec<Stmt>,
    ) -> Expr {
        let id = self.helpers.get(&helper).copied().unwrap_or_else(|| {
            let caller = std::mem::replace(
                &mut self.function,
                Function::new(name, span, Origin::Generated, result.clone()),
            );
            let parameters = arguments.iter().map(|argument| {
                let parameter = self.function.add_param(None, argument.ty.clone());
                self.function.read(parameter, span)
            });
            let parameters = parameters.collect();
            self.function.body = define(self, parameters);
            let id = self.functions.push(std::mem::replace(&mut self.function, caller));
            self.helpers.insert(helper, id);
            id
        });
        Expr::call(id, arguments, result, span)
    }

    fn class(&self, class: &tree::Class) -> hir::Class {
        let field = |&(field, _): &(tree::FieldId, _)| Variable {
            symbol: self.program.fields[field].variable.symbol().cloned(),
            ty: self.field_layout(field),
        };
        hir::Class {
            name: class.name.text.to_string(),
            fields: class.layout.iter().map(field).collect(),
            semantics: Semantics::Reference,
        }
    }
}
