//! Checks declarations and statements, and builds the typed tree: one function, whose locals are
//! the script's variables.
//!
//! A part that has an error gives `None`, and what contains it says nothing more.

mod expressions;
mod names;
mod statements;

use self::names::Variable;
use super::{STYLE, ast};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::hir::{self, Function, Origin};
use crate::lang::Context;
use crate::lang::common::Scopes;
use crate::lang::common::symbols::Recorder;
use crate::lang::common::syntax::Damage;
use crate::lang::common::unknown::UnknownNames;

pub(super) fn program(program: &ast::Program, context: &mut Context<'_>) -> hir::Program {
    let Context { diagnostics, recorder, damage, .. } = context;
    let mut checker = Checker {
        diagnostics,
        recorder,
        damage,
        function: Function::new("script", program.span, Origin::TopLevel, hir::Type::void()),
        variables: Scopes::new(program.file, recorder),
        unknown: UnknownNames::default(),
        in_loop: false,
    };
    let mut body = Vec::with_capacity(program.declarations.len() + program.body.len());
    for declaration in &program.declarations {
        body.extend(recorder.statement(declaration.name.span));
        body.extend(checker.declare(declaration));
    }
    for statement in &program.body {
        checker.statement(statement, &mut body);
    }
    checker.warn_of_unset_variables();

    let (mut functions, globals, classes): (index_vec::IndexVec<_, _>, _, _) = Default::default();
    let entry = functions.push(Function { body, ..checker.function });
    hir::Program { style: STYLE, functions, globals, classes, entry }
}

struct Checker<'a> {
    diagnostics: &'a mut Diagnostics,
    recorder: &'a Recorder,
    damage: &'a Damage,
    function: Function,
    variables: Scopes<Variable<'a>>,
    unknown: UnknownNames,
    in_loop: bool,
}

impl Checker<'_> {
    fn refuse<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.diagnostics.push(error);
        None
    }
}
