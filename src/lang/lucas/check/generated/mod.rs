//! The program that is being built, and the functions in it that nobody wrote.

mod bigint_math;
mod destroyers;
mod overwrite;
mod zero_initialisation;

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

pub use self::bigint_math::shrinks;
use self::destroyers::Destroyers;
use super::symbols::Symbols;
use super::types::Type;
use crate::diagnostic::Diagnostics;
use crate::hir::{self, ClassId, FunctionId, GlobalId};
use crate::lang::lucas::STYLE;
use crate::source::{Name, Span};
use crate::vocab::{MathFunction, Semantics};

pub struct Output<'a> {
    symbols: &'a Symbols<'a>,
    /// Those of the program's signatures, then each class's allocator, then the generated ones.
    pub functions: IndexVec<FunctionId, hir::Function>,
    globals: IndexVec<GlobalId, (Name, Type)>,
    destroyers: Destroyers,
    overwriters: FxHashMap<ClassId, FunctionId>,
    scaled_functions: Vec<(MathFunction, FunctionId)>,
}

impl<'a> Output<'a> {
    pub fn new(symbols: &'a Symbols<'a>) -> Self {
        let (functions, globals, destroyers, overwriters, scaled_functions) = Default::default();
        let mut output =
            Self { symbols, functions, globals, destroyers, overwriters, scaled_functions };
        let functions = symbols.signatures.iter().map(|signature| signature.name);
        for name in functions.chain(symbols.classes.iter().map(|class| class.name)) {
            output.reserve_function(&name.text, name.span);
        }
        output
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

    pub fn add_global(&mut self, name: &Name, ty: &Type) -> GlobalId {
        self.globals.push((name.clone(), ty.clone()))
    }

    pub fn finish(
        mut self,
        top_level: hir::Function,
        diagnostics: &mut Diagnostics,
    ) -> hir::Program {
        let entry = self.functions.push(top_level);
        self.generate_destroyers(diagnostics);
        self.zero_initialise_globals(entry);
        let classes = self.symbols.classes.iter().map(|class| hir::Class {
            name: class.name.text.to_string(),
            fields: class.fields.iter().map(|it| it.ty.variable(&it.declarator.name)).collect(),
            semantics: Semantics::Value,
        });
        let globals = self.globals.iter().map(|(name, ty)| ty.variable(name)).collect();
        hir::Program {
            style: STYLE,
            classes: classes.collect(),
            functions: self.functions,
            globals,
            entry,
        }
    }
}
