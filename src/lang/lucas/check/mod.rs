//! Checks a Lucas program and builds its typed tree.
//!
//! The [`symbols`] come first: every class and signature, complete before any body is read, and never
//! changed after. The [`Checker`] then goes through the bodies in the order of the text. It builds each
//! in a [`Frame`], and adds it to the [`Output`].
//!
//! A step that meets a mistake reports it and gives `None`, and whatever depends on that step stays
//! silent, so one mistake makes one error.

mod arrays;
mod assignments;
mod calculus;
mod calls;
mod construction;
mod conversions;
mod destructors;
mod expressions;
mod formula_detection;
mod formulas;
mod frame;
mod functions;
mod generated;
mod library;
mod lists;
mod moves;
mod names;
mod operators;
mod passing;
mod statements;
mod symbols;
mod types;
mod unknown_names;
mod values;

use rustc_hash::{FxHashMap, FxHashSet};

use self::frame::{Frame, Reach, Variable};
use self::generated::Output;
use self::symbols::{Lookup, Symbols};
use super::ast;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::hir::{self, FunctionId};
use crate::lang::Context;
use crate::lang::common::Scopes;
use crate::lang::common::checking::all;
use crate::lang::common::symbols::Recorder;
use crate::lang::common::syntax::Damage;

struct Checker<'a> {
    program: &'a ast::Program,
    symbols: &'a Symbols<'a>,
    diagnostics: &'a mut Diagnostics,
    recorder: &'a Recorder,
    damage: &'a Damage,
    /// The outermost scope holds the globals.
    variables: Scopes<Variable>,
    frame: Frame<'a>,
    output: Output<'a>,
    /// Known once a function's body has been checked.
    reaches: FxHashMap<FunctionId, Reach>,
    /// The functions that return a value but lack their `->`, so that calls which want one are right.
    missing_results: FxHashSet<FunctionId>,
}

pub(super) fn program(program: &ast::Program, context: &mut Context<'_>) -> hir::Program {
    let Context { diagnostics, recorder, damage, .. } = context;
    let symbols = &Symbols::of(program, diagnostics, recorder, damage);
    let mut checker = Checker {
        program,
        symbols,
        diagnostics,
        recorder,
        damage,
        variables: Scopes::new(program.span, recorder),
        frame: Frame::top_level(program.span.part(0..0)),
        output: Output::new(symbols),
        reaches: FxHashMap::default(),
        missing_results: FxHashSet::default(),
    };
    let body = checker.top_level();
    checker.output.finish(hir::Function { body, ..checker.frame.function }, checker.diagnostics)
}

impl<'a> Checker<'a> {
    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    fn refuse<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.report(error);
        None
    }

    fn lookup(&mut self) -> Lookup<'_, 'a> {
        let within = self.frame.role.class();
        Lookup { symbols: self.symbols, within, diagnostics: self.diagnostics }
    }
}
