//! Modules: what each makes public, and bringing that into a scope.

use std::f64::consts::E;

use rustc_hash::FxHashMap;

use super::Resolver;
use super::build::when;
use super::names::{Binding, Meaning};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::hir::ClassId;
use crate::lang::common::symbols::{Scope, SymbolKind};
use crate::lang::common::{Name, foreign, suggest};
use crate::lang::luseed::ast::{self, Access, Imported, Literal, TypeName};
use crate::lang::luseed::check::errors::Caught;
use crate::lang::luseed::check::tree::{
    Declared, ExprKind, FunctionId, ModuleId, Place, Stmt, Var, Variable,
};
use crate::lang::luseed::hints::names;
use crate::lang::luseed::parse::MATH;
use crate::library::Builtin;
use crate::source::Span;
use crate::vocab::ErrorClass;

/// What `from math import all` brings. The module's other names are built in anyway, and must neither hide
/// a program's own nor clash with them.
const ALL_OF_MATH: [&str; 19] = [
    "sqrt", "sin", "cos", "tan", "asin", "acos", "atan", "exp", "log", "ln", "log10", "floor",
    "ceil", "abs", "min", "max", "len", "pi", "e",
];

pub(super) struct Module {
    name: String,
    names: FxHashMap<String, Binding>,
    /// Its top level, and the variable that says whether that has run.
    start: Option<(FunctionId, Var)>,
}

impl Module {
    pub fn math() -> Self {
        let names = Builtin::mathematics().iter().map(|row| row.name).chain(["len"]);
        let names = names
            .filter_map(|name| Some((name, Meaning::built_in(name)?)))
            .chain([("e", Meaning::Number(E))]);
        let public = |(name, meaning): (&str, _)| {
            (name.to_owned(), Binding { meaning, access: Access::Public, span: Span::default() })
        };
        Self { name: MATH.to_owned(), names: names.map(public).collect(), start: None }
    }

    fn public(&self) -> impl Iterator<Item = (&str, Binding)> {
        let public = self.names.iter().filter(|(_, binding)| binding.access == Access::Public);
        public.map(|(name, binding)| (name.as_str(), *binding))
    }

    pub fn defines(&self, name: &str) -> bool {
        self.names.contains_key(name)
    }

    /// The public class with the module's own name, for which that name also stands.
    pub fn namesake(&self) -> Option<ClassId> {
        match self.names.get(&self.name)? {
            Binding { meaning: Meaning::Class(class), access: Access::Public, .. } => Some(*class),
            _ => None,
        }
    }

    fn get(
        &self,
        name: &Name,
        caught: Caught,
        diagnostics: &Diagnostics,
    ) -> Result<Binding, Box<Diagnostic>> {
        let (text, module) = (&name.text, &self.name);
        match self.names.get(text.as_str()) {
            Some(binding) if binding.access == Access::Public => Ok(*binding),
            Some(binding) => {
                let error = Diagnostic::error(
                    name.span,
                    format!("`{text}` is not public, so only `{module}` itself may use it"),
                );
                Err(error
                    .secondary(binding.span, "declared here")
                    .help("write `public` before its declaration")
                    .into())
            }
            None => {
                let is_shown = caught.would_show(ErrorClass::Attribute, diagnostics);
                let help = is_shown
                    .then(|| suggest::did_you_mean(text, self.public().map(|(name, _)| name)))
                    .flatten()
                    .or_else(|| names::FUNCTIONS.on(text))
                    .or_else(|| foreign::in_library(text).filter(|_| module == MATH));
                Err(Diagnostic::error(name.span, format!("the module `{module}` has no `{text}`"))
                    .maybe_help(help)
                    .into())
            }
        }
    }
}

impl Resolver<'_> {
    /// Records the top-level names of the file just resolved, for the files that import it.
    pub(super) fn export(&mut self, file: &ast::Module) {
        let names =
            self.scopes.iter().map(|(name, binding)| (name.text.to_string(), *binding)).collect();
        let has_run = Variable::temporary(file.body.span, Declared::Type(TypeName::Bool));
        let has_run = self.program.globals.push(has_run);
        let start = Some((self.frame.function, Var::Global(has_run)));
        self.modules.push(Module { name: file.name.clone(), names, start });
    }

    fn module_named(&self, name: &Name) -> Option<ModuleId> {
        self.modules.position(|module| module.name == name.text)
    }

    /// What `name` means to those who import `module`.
    pub(super) fn public_name(
        &self,
        module: ModuleId,
        name: &Name,
        caught: Caught,
    ) -> Result<Meaning, Box<Diagnostic>> {
        match self.modules[module].get(name, caught, self.diagnostics) {
            _ if self.damage.may_declare(&name.text) => Ok(Meaning::Broken),
            Err(_) if self.damage.may_have_lost(&name.text) => Ok(Meaning::Broken),
            found => found.map(|binding| {
                self.recorder.refer(name.span, binding.span);
                binding.meaning
            }),
        }
    }

    /// A module that could not be read has been reported, and its names mean nothing.
    pub(super) fn declare_imported(&mut self, import: &ast::Import) {
        let (name, module) = (&import.module, self.module_named(&import.module));
        if !matches!(import.names, Imported::Module) {
            self.recorder.define(name, SymbolKind::Module, Scope::Block(name.span));
        }
        match (&import.names, module) {
            (Imported::Module, _) => {
                let meaning = module.map_or(Meaning::Broken, Meaning::Module);
                self.declare(name, SymbolKind::Module, meaning, Access::Unmarked);
            }
            (Imported::Some(names), _) => {
                for name in names {
                    let found =
                        module.map(|module| self.public_name(module, name, Caught::default()));
                    let meaning = found.unwrap_or(Ok(Meaning::Broken)).unwrap_or_else(|error| {
                        self.diagnostics.push(*error);
                        Meaning::Broken
                    });
                    self.introduce(name, meaning, Access::Unmarked);
                }
            }
            (Imported::All, None) => self.damage.lose_any_name(),
            (Imported::All, Some(module)) => {
                let public = self.modules[module].public();
                for (text, Binding { meaning, span, .. }) in
                    public.filter(|(text, _)| name.text != MATH || ALL_OF_MATH.contains(text))
                {
                    let binding = Binding { meaning, access: Access::Unmarked, span: name.span };
                    // A name that the scope has already hides the module's.
                    let _ = self.scopes.introduce(Name { text: text.into(), span }, binding);
                }
            }
        }
    }

    /// Runs the top level of an imported module, the first time that it is imported.
    pub(super) fn start_module(&mut self, name: &Name) -> Option<Stmt> {
        let (top_level, has_run) = self.modules[self.module_named(name)?].start?;
        let span = name.span;
        let (before, yes) = (self.read(has_run, span), self.literal(Literal::Bool(true), span));
        let first_time = self.push(ExprKind::Not(before), span);
        let note = self.assign(Place::Variable(has_run), yes, span);
        let run = Stmt::Evaluate(self.push(ExprKind::Call(top_level, Vec::new()), span));
        Some(when(first_time, vec![note, run]))
    }
}
