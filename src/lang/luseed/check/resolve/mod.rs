//! Syntax tree to resolved tree: binds names, lays out classes, and spells out the compound forms.
//!
//! It reports the mistakes that need no types. Each becomes an [`ExprKind::Fail`], so that checking
//! goes on, and so that the program can run when a `try` is ready for the error.

mod build;
mod calls;
mod classes;
mod definitions;
mod expressions;
mod flow;
mod indexes;
mod lists;
mod loops;
mod modules;
mod names;
mod places;
mod probes;
mod shapes;
mod statements;

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use self::indexes::ConstantIndex;
use self::modules::Module;
use self::names::{Binding, Facts, VariableId};
use self::shapes::Shape;
use super::errors::Caught;
use super::tree::{
    ExprId, ExprKind, FieldId, Function, FunctionId, ModuleId, Program, Stmt, Viewpoint,
};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::hir::{Label, Origin};
use crate::lang::Context;
use crate::lang::common::symbols::Recorder;
use crate::lang::common::syntax::Damage;
use crate::lang::common::unknown::UnknownNames;
use crate::lang::common::{Name, Scopes};
use crate::lang::luseed::ast;
use crate::source::Span;
use crate::vocab::ErrorClass;

/// Resolves `files`, each of which comes after those that it imports. Gives the function that runs
/// the last.
pub(super) fn resolve(
    files: &[ast::Module],
    context: &mut Context<'_>,
) -> Option<(Program, FunctionId)> {
    let Context { diagnostics, recorder, damage, .. } = context;
    let mut resolver = Resolver {
        program: Program::default(),
        diagnostics,
        recorder,
        damage,
        scopes: Scopes::new(Span::default(), recorder),
        frame: Frame::new(FunctionId::new(0)),
        modules: IndexVec::from_vec(vec![Module::math()]),
        variables: IndexVec::new(),
        field_shapes: FxHashMap::default(),
        constant_indexes: Vec::new(),
    };
    if ["import", "from"].iter().any(|word| resolver.damage.mentions(word)) {
        resolver.damage.lose_any_name();
    }
    let (program_file, imported) = files.split_last()?;
    for file in imported {
        resolver.module(file);
        resolver.export(file);
    }
    resolver.module(program_file);
    let entry = resolver.frame.function;
    resolver.call_main();
    resolver.warn_if_nothing_runs(program_file);
    resolver.function_mut().exprs.raw.shrink_to_fit();
    resolver.report_indexes_past_the_end();
    Some((resolver.program, entry))
}

struct Resolver<'r> {
    program: Program,
    diagnostics: &'r mut Diagnostics,
    recorder: &'r Recorder,
    damage: &'r mut Damage,
    scopes: Scopes<Binding>,
    frame: Frame,
    modules: IndexVec<ModuleId, Module>,
    variables: IndexVec<VariableId, Facts>,
    field_shapes: FxHashMap<FieldId, Shape>,
    constant_indexes: Vec<ConstantIndex>,
}

/// The state of the function whose body is being resolved.
struct Frame {
    function: FunctionId,
    /// The loops around this point, innermost last.
    loops: Vec<(Option<Name>, Label)>,
    label_count: u32,
    caught: Caught,
    effects: EffectCount,
    unknown: UnknownNames,
}

/// How many expressions with effects have been made. Where it has not moved, what was resolved
/// in between can be evaluated twice.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct EffectCount {
    all: usize,
    assignments: usize,
}

impl Frame {
    fn new(function: FunctionId) -> Self {
        let (loops, caught, effects, unknown) = Default::default();
        Self { function, loops, label_count: 0, caught, effects, unknown }
    }
}

impl Resolver<'_> {
    fn module(&mut self, file: &ast::Module) {
        let viewpoint = Viewpoint { module: self.modules.next_idx(), class: None };
        let top_level = Function::new(
            file.name.clone(),
            file.body.span.part(0..0),
            Origin::TopLevel,
            viewpoint,
        );
        self.frame = Frame::new(self.program.functions.push(top_level));
        self.scopes = Scopes::new(file.body.span, self.recorder);
        self.function_mut().body = self.statements(&file.body);
    }

    fn call_main(&mut self) {
        if let Some(&Binding { meaning: names::Meaning::Function(main), span, .. }) =
            self.scopes.get("main")
            && self.program.functions[main].parameter_count == 0
        {
            let call = self.push(ExprKind::Call(main, Vec::new()), span);
            self.function_mut().body.push(Stmt::Evaluate(call));
        }
    }

    /// A file of definitions alone is a module, unless one of them is meant to be `main`.
    fn warn_if_nothing_runs(&mut self, file: &ast::Module) {
        let mut functions = file.body.iter().filter_map(|statement| match &statement.kind {
            ast::StmtKind::Function(function) => Some(&function.name),
            _ => None,
        });
        if self
            .function()
            .body
            .iter()
            .all(|statement| matches!(statement, Stmt::Begin(_) | Stmt::Let(..)))
            && let Some(near) =
                functions.find(|name| name.text.eq_ignore_ascii_case("main") && name.text != "main")
            && self.function().exprs.iter().all(|expr| !matches!(expr.kind, ExprKind::Call(..)))
        {
            let warning =
                Diagnostic::warning(near.span, "nothing runs: this program has no `main`");
            self.diagnostics.push(warning.help("letter case matters: write `main`"));
        }
    }

    fn function(&self) -> &Function {
        &self.program.functions[self.frame.function]
    }

    fn function_mut(&mut self) -> &mut Function {
        &mut self.program.functions[self.frame.function]
    }

    /// Reports an error that is certain, and gives the expression that raises it.
    fn mistake(&mut self, class: ErrorClass, error: Diagnostic) -> ExprId {
        let failure =
            self.push(ExprKind::Fail(class, error.message.as_str().into()), error.primary.span);
        self.frame.caught.report(class, error, self.diagnostics);
        failure
    }

    /// Reports an error that no `try` excuses, and gives an expression to go on with.
    fn refuse(&mut self, error: Diagnostic) -> ExprId {
        let span = error.primary.span;
        self.diagnostics.push(error);
        self.reported(span)
    }

    /// Stands for something that an error elsewhere has left without a meaning.
    fn reported(&mut self, span: Span) -> ExprId {
        self.push(ExprKind::Fail(ErrorClass::Syntax, "".into()), span)
    }
}
