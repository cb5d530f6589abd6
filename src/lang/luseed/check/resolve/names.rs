//! What names mean in scopes, and what to say when they mean nothing.

use index_vec::IndexVec;

use super::Resolver;
use super::shapes::Shape;
use crate::diagnostic::Diagnostic;
use crate::hir::ClassId;
use crate::lang::common::checking::declared_twice;
use crate::lang::common::symbols::SymbolKind;
use crate::lang::common::{Name, foreign, unknown};
use crate::lang::luseed::ast::{Access, Literal};
use crate::lang::luseed::check::errors;
use crate::lang::luseed::check::kinds::is_reference;
use crate::lang::luseed::check::tree::Declared;
use crate::lang::luseed::check::tree::{ExprId, ExprKind, FunctionId, MemberKind, ModuleId, Var};
use crate::lang::luseed::hints::names;
use crate::lang::luseed::parse::grammar::KEYWORDS;
use crate::library::Builtin;
use crate::source::Span;
use crate::vocab::ErrorClass;

index_vec::define_index_type! { pub struct VariableId = u32; }

#[derive(Clone, Copy)]
pub(super) struct Binding {
    pub meaning: Meaning,
    pub access: Access,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Meaning {
    Variable(VariableId),
    Function(FunctionId),
    Class(ClassId),
    Module(ModuleId),
    Builtin(&'static Builtin),
    Swap,
    Number(f64),
    /// A field, in the first value of a later field: the function that gives its own.
    EarlierField(FunctionId),
    /// A name that an error elsewhere has left without a meaning.
    Broken,
}

/// What is known of a named variable.
pub(super) struct Facts {
    pub variable: Var,
    /// The function that declares it.
    pub owner: FunctionId,
    pub constant: bool,
    /// That of a constant, where it is plain to see.
    pub value: Option<Literal>,
    /// Whether resolution has passed its declaration.
    pub is_declared: bool,
    pub shape: Option<Shape>,
    /// The length of the list that it is declared with.
    pub length: Option<i64>,
    /// Whether it is ever given a list of some other length.
    pub is_reassigned: bool,
}

/// How an unknown name is used.
#[derive(Clone, Copy)]
pub(super) enum Use {
    Value,
    Call,
}

impl Meaning {
    pub fn built_in(name: &str) -> Option<Self> {
        Builtin::named(name)
            .map(Self::Builtin)
            .or_else(|| Builtin::constant(name).map(Self::Number))
            .or((name == "swap").then_some(Self::Swap))
    }

    fn is_visible(self, variables: &IndexVec<VariableId, Facts>, from: FunctionId) -> bool {
        let Self::Variable(id) = self else { return true };
        let facts = &variables[id];
        if facts.owner == from {
            facts.is_declared
        } else {
            matches!(facts.variable, Var::Global(_))
        }
    }
}

impl Resolver<'_> {
    /// Defines a symbol.
    pub(super) fn declare(
        &mut self,
        name: &Name,
        kind: SymbolKind,
        meaning: Meaning,
        access: Access,
    ) {
        self.recorder.define(name, kind, self.scopes.scope());
        self.introduce(name, meaning, access);
    }

    /// Gives a name a meaning that is defined elsewhere.
    pub(super) fn introduce(&mut self, name: &Name, meaning: Meaning, access: Access) {
        let binding = Binding { meaning, access, span: name.span };
        if let Err(first) = self.scopes.introduce(name.clone(), binding)
            && first.meaning != meaning
        {
            let help = "give one of them another name; to change a variable, leave out its type";
            self.diagnostics.push(declared_twice(&name.text, first.span, name.span).help(help));
        }
    }

    pub(super) fn declare_variable(
        &mut self,
        name: &Name,
        kind: SymbolKind,
        variable: Var,
        access: Access,
    ) -> VariableId {
        let owner = self.frame.function;
        let id = self.variables.push(Facts {
            variable,
            owner,
            constant: kind == SymbolKind::Constant,
            value: None,
            is_declared: true,
            shape: None,
            length: None,
            is_reassigned: false,
        });
        self.declare(name, kind, Meaning::Variable(id), access);
        id
    }

    /// What `name` would mean here.
    pub(super) fn meaning(&self, name: &str) -> Option<Meaning> {
        let mut meanings = self.scopes.meanings(name).map(|(_, binding)| binding.meaning);
        let is_visible =
            |meaning: &Meaning| meaning.is_visible(&self.variables, self.frame.function);
        meanings.find(is_visible).or_else(|| Meaning::built_in(name))
    }

    /// What a use of `name` means.
    pub(super) fn resolve(&mut self, name: &str, span: Span) -> Option<Meaning> {
        let is_visible = |it: &Binding| it.meaning.is_visible(&self.variables, self.frame.function);
        let meaning = self.scopes.resolve(name, span, is_visible).map(|binding| binding.meaning);
        if !self.damage.is_empty() && self.is_doubtful(name, meaning) {
            return Some(Meaning::Broken);
        }
        meaning.or_else(|| Meaning::built_in(name))
    }

    /// Whether a syntax error may have cost `name` its declaration, or a value of some other class.
    fn is_doubtful(&self, name: &str, meaning: Option<Meaning>) -> bool {
        let may_vary = |id: VariableId| match self
            .program
            .variable(self.frame.function, self.variables[id].variable)
            .declared
        {
            Declared::Type(ty) => is_reference(ty.tag()),
            Declared::TypedList | Declared::Any | Declared::Alias => true,
        };
        self.damage.may_declare(name)
            || self.damage.mentions(name)
                && matches!(meaning, Some(Meaning::Variable(id)) if may_vary(id))
    }

    /// The failure for a name that means nothing here. Only its first use in a function is reported.
    pub(super) fn unknown(&mut self, name: &str, span: Span, used: Use) -> ExprId {
        let undeclared = unknown::undeclared(name, span);
        if !self.frame.unknown.is_news(name, self.diagnostics, self.damage) {
            return self.push(ExprKind::Fail(ErrorClass::Name, undeclared.message.into()), span);
        }
        // One that is only warned of must not hide a later one that refuses the program.
        if self.frame.caught.includes(ErrorClass::Name) {
            self.frame.unknown.forget(name);
        }
        let error = match self.scopes.get(name) {
            Some(&Binding { meaning: Meaning::Variable(id), span: declared, .. }) => {
                if self.variables[id].owner == self.frame.function {
                    unknown::used_before_declaration(name, span, declared)
                        .help("move the declaration above this line")
                } else {
                    let message = format!(
                        "`{name}` belongs to the block around this function, which it cannot see"
                    );
                    Diagnostic::error(span, message)
                        .secondary(declared, "declared here")
                        .help("pass it as a parameter, or declare it at the top level of the file")
                }
            }
            _ if !self.frame.caught.would_show(ErrorClass::Name, self.diagnostics) => undeclared,
            _ => undeclared.help(self.help_for_unknown(name, used)),
        };
        self.mistake(ErrorClass::Name, error)
    }

    fn help_for_unknown(&self, name: &str, used: Use) -> String {
        let function = self.function();
        if let Some(class) = function.viewpoint.class
            && let Some((_, member)) = self.program.definitions(class, name).next()
        {
            if !function.has_this && matches!(member.kind, MemberKind::Field(_)) {
                return format!(
                    "a field belongs to an object: give the method `this` as its first parameter, \
                     and write `this.{name}`"
                );
            }
            let owner =
                if function.has_this { "this" } else { &self.program.classes[class].name.text };
            let call = if matches!(member.kind, MemberKind::Method(_)) { "(...)" } else { "" };
            return format!("a member of the class is written `{owner}.{name}{call}`");
        }
        let known = Builtin::names().chain(["swap"]).chain(KEYWORDS.iter().copied());
        let (foreign, otherwise) = match used {
            Use::Value => {
                (names::VALUES, format!("declare it first, with its type, as in `int {name} = 0;`"))
            }
            Use::Call if errors::named(name).is_some() => {
                (names::FUNCTIONS, format!("to signal this error, write `raise {name}(\"why\");`"))
            }
            Use::Call => {
                (names::FUNCTIONS, format!("define it with `func {name}(...): {{ ... }}`"))
            }
        };
        let in_library = match used {
            Use::Value => foreign::for_value(name),
            Use::Call => foreign::in_library(name),
        };
        (in_library.filter(|_| foreign.on(name).is_none()))
            .or_else(|| unknown::guess(name, &self.scopes, &foreign, known))
            .unwrap_or(otherwise)
    }
}
