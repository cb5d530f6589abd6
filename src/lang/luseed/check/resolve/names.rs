//! What names mean in scopes, and what to say when they mean nothing.

use super::Resolver;
use super::lists::Shape;
use crate::diagnostic::Diagnostic;
use crate::hir::ClassId;
use crate::lang::common::builtins::Builtin;
use crate::lang::common::checking::declared_twice;
use crate::lang::common::{Name, suggest};
use crate::lang::luseed::ast::{Access, Literal};
use crate::lang::luseed::check::errors;
use crate::lang::luseed::check::tree::{ExprId, ExprKind, FunctionId, MemberKind, ModuleId, Var};
use crate::lang::luseed::hints::names;
use crate::lang::luseed::parse::grammar::KEYWORDS;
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
    Builtin(Builtin),
    Swap,
    Number(f64),
    /// A field, in the first value of a later field: the function that gives its own.
    EarlierField(FunctionId),
    /// A name whose import has been refused.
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

impl Resolver<'_> {
    pub(super) fn declare(&mut self, name: &Name, meaning: Meaning, access: Access) {
        if let Err(first) =
            self.scopes.declare(&name.text, Binding { meaning, access, span: name.span })
            && first.meaning != meaning
        {
            let help = "give one of them another name; to change a variable, leave out its type";
            self.diagnostics.push(declared_twice(&name.text, first.span, name.span).help(help));
        }
    }

    pub(super) fn declare_variable(
        &mut self,
        name: &Name,
        variable: Var,
        access: Access,
    ) -> VariableId {
        let owner = self.frame.function;
        let id = self.variables.push(Facts {
            variable,
            owner,
            constant: false,
            value: None,
            is_declared: true,
            shape: None,
            length: None,
            is_reassigned: false,
        });
        self.declare(name, Meaning::Variable(id), access);
        id
    }

    fn is_visible(&self, meaning: Meaning) -> bool {
        let Meaning::Variable(id) = meaning else { return true };
        let facts = &self.variables[id];
        if facts.owner == self.frame.function {
            facts.is_declared
        } else {
            matches!(facts.variable, Var::Global(_))
        }
    }

    pub(super) fn meaning(&self, name: &str) -> Option<Meaning> {
        let mut meanings = self.scopes.meanings(name).map(|(_, binding)| binding.meaning);
        let built_in = || {
            Builtin::named(name).map(Meaning::Builtin).or((name == "swap").then_some(Meaning::Swap))
        };
        meanings.find(|&meaning| self.is_visible(meaning)).or_else(built_in)
    }

    /// The failure for a name that means nothing here. Only its first use in a function is reported.
    pub(super) fn unknown(&mut self, name: &str, span: Span, used: Use) -> ExprId {
        let message = format!("`{name}` is not declared");
        if self.frame.unknown.contains(name) || self.diagnostics.is_full() {
            return self.push(ExprKind::Fail(ErrorClass::Name, message.into()), span);
        }
        // One that is only warned of must not hide a later one that refuses the program.
        if !self.frame.caught.includes(ErrorClass::Name) {
            self.frame.unknown.insert(name.to_owned());
        }
        let error = match self.scopes.get(name) {
            Some(&Binding { meaning: Meaning::Variable(id), span: declared, .. }) => {
                let (message, help) = if self.variables[id].owner == self.frame.function {
                    (
                        format!("`{name}` is used before it is declared"),
                        "move the declaration above this line",
                    )
                } else {
                    (
                        format!(
                            "`{name}` belongs to the block around this function, which it cannot see"
                        ),
                        "pass it as a parameter, or declare it at the top level of the file",
                    )
                };
                Diagnostic::error(span, message).secondary(declared, "declared here").help(help)
            }
            _ if !self.frame.caught.would_show(ErrorClass::Name, self.diagnostics) => {
                Diagnostic::error(span, message)
            }
            _ => Diagnostic::error(span, message).help(self.help_for_unknown(name, used)),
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
        let known = self
            .scopes
            .names()
            .chain(Builtin::names())
            .chain(["swap"])
            .chain(KEYWORDS.iter().copied());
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
        self.scopes
            .help_if_ended(name)
            .or_else(|| foreign.on(name))
            .or_else(|| suggest::did_you_mean(name, known))
            .unwrap_or(otherwise)
    }
}
