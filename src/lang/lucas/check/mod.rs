//! Checks a Lucas program and builds its typed tree.
//!
//! [`declare`] first gathers every class and signature; bodies are then checked in the order of the
//! text. A step that meets a mistake reports it and gives `None`, and whatever depends on that step
//! stays silent, so one mistake makes one error.

mod array;
mod assign;
mod bigint_math;
mod calculus;
mod call;
mod construct;
mod containment;
mod convert;
mod declare;
mod destroy;
mod expression;
mod formula;
mod formula_detection;
mod function;
mod hints;
mod library;
mod operator;
mod overwrite;
mod passing;
mod statement;
mod symbols;
mod types;
mod value;
mod variable;
mod zero_initialisation;

use ecow::EcoString;
use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use destroy::Destroyers;
use function::Frame;
use passing::Reach;
use symbols::{Class, Role, Signature, Variable};
use types::Type;

use super::{STYLE, ast};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::hir::{self, ClassId, FunctionId, GlobalId};
use crate::lang::common::Scopes;
use crate::lang::common::checking::all;
use crate::source::Span;
use crate::vocab::{MathFunction, Semantics};

struct Checker<'a> {
    diagnostics: &'a mut Diagnostics,
    program: &'a ast::Program,
    classes: IndexVec<ClassId, Class<'a>>,
    /// By the class they are nested in, if any, and their name.
    class_names: FxHashMap<(Option<ClassId>, &'a str), ClassId>,
    /// The functions that the program declares. Generated ones are numbered after them.
    signatures: IndexVec<FunctionId, Signature<'a>>,
    free_functions: FxHashMap<&'a str, Vec<FunctionId>>,
    by_parameters: FxHashMap<(Role, EcoString, Vec<Type>), FunctionId>,
    /// Which function each definition is, by the place of its name.
    definitions: FxHashMap<Span, FunctionId>,
    functions: IndexVec<FunctionId, hir::Function>,
    /// Known once a function's body has been checked.
    reaches: FxHashMap<FunctionId, Reach>,
    globals: IndexVec<GlobalId, hir::Variable>,
    /// The outermost scope holds the globals.
    variables: Scopes<Variable>,
    destroyers: Destroyers,
    /// The generated functions that assign the members of a class with many.
    overwriters: FxHashMap<ClassId, FunctionId>,
    /// The functions of [`bigint_math`] that have been generated.
    scaled_functions: Vec<(MathFunction, FunctionId)>,
    frame: Frame<'a>,
}

pub(super) fn program(program: &ast::Program, diagnostics: &mut Diagnostics) -> hir::Program {
    let mut checker = Checker {
        diagnostics,
        program,
        classes: IndexVec::new(),
        class_names: FxHashMap::default(),
        signatures: IndexVec::new(),
        free_functions: FxHashMap::default(),
        by_parameters: FxHashMap::default(),
        definitions: FxHashMap::default(),
        functions: IndexVec::new(),
        reaches: FxHashMap::default(),
        globals: IndexVec::new(),
        variables: Scopes::default(),
        destroyers: Destroyers::default(),
        overwriters: FxHashMap::default(),
        scaled_functions: Vec::new(),
        frame: Frame::top_level(program.span),
    };
    checker.declare_all();
    let entry = checker.top_level();
    checker.generate_destroyers();
    checker.zero_initialise_globals(entry);
    let classes = checker.classes.iter().map(|class| hir::Class {
        name: class.name.text.to_string(),
        fields: class
            .fields
            .iter()
            .map(|field| field.ty.variable(&field.declarator.name.text))
            .collect(),
        semantics: Semantics::Value,
    });
    hir::Program {
        style: STYLE,
        classes: classes.collect(),
        functions: checker.functions,
        globals: checker.globals,
        entry,
    }
}

impl Checker<'_> {
    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    fn refuse<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.report(error);
        None
    }

    /// Numbers a function whose body is filled in later.
    fn reserve_function(&mut self, name: &str, span: Span) -> FunctionId {
        self.functions.push(hir::Function::new(
            name,
            span,
            hir::Origin::Generated,
            hir::Type::void(),
        ))
    }
}
