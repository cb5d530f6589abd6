//! Checks a program and builds its typed tree.
//!
//! A method that gives `None` has reported an error, or met something whose error was reported
//! elsewhere. Its callers stay silent, so that one mistake gives one error.

mod assignments;
mod calls;
mod conversions;
mod expressions;
mod functions;
mod inference;
mod loops;
mod model_routines;
mod models;
mod names;
mod operators;
mod statements;
mod types;
mod when;

use index_vec::IndexVec;
use rustc_hash::{FxHashMap, FxHashSet};

use self::functions::Signature;
use self::models::Model;
use self::names::Variable;
use self::types::{ModelId, Value};
use super::ast;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::hir::{self, Expr, FunctionId, GlobalId, Origin, Stmt, Type};
use crate::lang::Context;
use crate::lang::common::Scopes;
use crate::lang::common::checking::{all, counted};
use crate::lang::common::symbols::Recorder;
use crate::lang::common::syntax::Damage;
use crate::lang::common::unknown::UnknownNames;
use crate::source::{Name, Sources, Span};

/// The typed tree of `program`, which is of no use if an error was reported.
pub(super) fn program(program: &ast::Program, context: &mut Context<'_>) -> hir::Program {
    let Context { sources, diagnostics, recorder, damage, .. } = context;
    let top_level = hir::Function::new("top level", program.span, Origin::TopLevel, Type::void());
    let mut checker = Checker {
        program,
        sources,
        diagnostics,
        recorder,
        damage,
        functions: IndexVec::new(),
        globals: IndexVec::new(),
        signatures: IndexVec::new(),
        function_names: FxHashMap::default(),
        models: IndexVec::new(),
        model_names: FxHashMap::default(),
        scopes: Scopes::new(program.statements.span, recorder),
        untyped_reads: FxHashSet::default(),
        body: Body::new(top_level, None),
        prologue: Vec::new(),
        main_is_called: false,
    };
    checker.declare_models();
    checker.declare_functions();
    checker.declare_globals();
    recorder.paused(|| checker.infer_results());
    checker.define_models();
    checker.define_functions();
    let entry = checker.top_level();
    let Checker { functions, globals, .. } = checker;
    hir::Program { style: super::STYLE, functions, globals, classes: IndexVec::new(), entry }
}

struct Checker<'a> {
    program: &'a ast::Program,
    sources: &'a Sources,
    diagnostics: &'a mut Diagnostics,
    recorder: &'a Recorder,
    damage: &'a Damage,
    /// The program's own functions come first, in the order of `signatures`.
    functions: IndexVec<FunctionId, hir::Function>,
    globals: IndexVec<GlobalId, hir::Variable>,
    signatures: IndexVec<FunctionId, Signature<'a>>,
    function_names: FxHashMap<&'a str, FunctionId>,
    models: IndexVec<ModelId, Model<'a>>,
    model_names: FxHashMap<&'a str, ModelId>,
    /// The outermost scope holds the top-level variables.
    scopes: Scopes<Variable>,
    /// Where `name: get(...)` has declared a variable.
    untyped_reads: FxHashSet<Span>,
    body: Body,
    /// What runs before the first statement of the program.
    prologue: Vec<Stmt>,
    /// Whether the program has a call of `main` anywhere.
    main_is_called: bool,
}

/// The function that is being built.
struct Body {
    function: hir::Function,
    /// Which of the program's functions it is, if any.
    id: Option<FunctionId>,
    /// How many loops are open.
    loops: u32,
    /// What the arms being checked compare with.
    subject: Option<Value>,
    /// Present during a trial, which is made only to learn the result type.
    trial: Option<inference::Trial>,
    unknown: UnknownNames,
}

impl Body {
    fn new(function: hir::Function, id: Option<FunctionId>) -> Self {
        Self {
            function,
            id,
            loops: 0,
            subject: None,
            trial: None,
            unknown: UnknownNames::default(),
        }
    }

    fn is_top_level(&self) -> bool {
        self.function.origin == Origin::TopLevel
    }
}

impl<'a> Checker<'a> {
    fn report<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.diagnostics.push(error);
        None
    }

    fn refuse<T>(
        &mut self,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Option<T> {
        self.report(Diagnostic::error(span, message).help(help))
    }

    /// Reports an unknown name, unless it has been. A trial needs to know only that there is an error.
    fn unknown<T>(&mut self, name: &Name, explain: impl FnOnce(&Self) -> Diagnostic) -> Option<T> {
        if self.body.trial.is_some() {
            return self.report(Diagnostic::error(name.span, ""));
        }
        let is_news = self.body.unknown.is_news(&name.text, self.diagnostics, self.damage);
        is_news.then(|| self.report(explain(self)))?
    }

    /// The source at `span` for use in a help line, or dots if it is too long for one.
    fn quote(&self, span: Span) -> &'a str {
        let text = self.sources.text(span);
        if text.len() > 40 || text.contains('\n') { "..." } else { text }
    }

    /// Evaluates `value` at the end of `prelude`, for use any number of times.
    fn hold(&mut self, value: Value, prelude: &mut Vec<Stmt>) -> Value {
        Value { expr: self.body.function.hold(value.expr, prelude), ..value }
    }

    /// Builds a function other than the current one.
    fn within(
        &mut self,
        body: Body,
        extent: Span,
        build: impl FnOnce(&mut Self) -> Vec<Stmt>,
    ) -> Body {
        let outer = std::mem::replace(&mut self.body, body);
        self.body.function.body = self.scoped(extent, build);
        std::mem::replace(&mut self.body, outer)
    }

    fn scoped<T>(&mut self, extent: Span, check: impl FnOnce(&mut Self) -> T) -> T {
        self.scopes.enter(extent);
        let checked = check(self);
        self.scopes.leave();
        checked
    }

    fn new_global(&mut self, symbol: Option<&Name>, ty: Type, span: Span) -> Expr {
        let global = self.globals.push(hir::Variable { symbol: symbol.cloned(), ty: ty.clone() });
        Expr::global(global, ty, span)
    }

    /// A statement that runs `body` only the first time it is reached.
    fn once(&mut self, body: Stmt, span: Span) -> Stmt {
        let done = self.new_global(None, Type::Bool, span);
        Stmt::when(done.clone().not(span), vec![assign(&done, Expr::bool(true, span)), body])
    }
}

/// Stores into the variable or field that `target` reads.
fn assign(target: &Expr, value: Expr) -> Stmt {
    Stmt::Assign(target.to_place().expect("only variables and fields are assigned"), value)
}
