//! What the checker knows of classes, functions and variables.

use rustc_hash::FxHashMap;

use super::Checker;
use super::types::Type;
use crate::diagnostic::Diagnostic;
use crate::hir::{ClassId, FunctionId, GlobalId, LocalId};
use crate::lang::common::Name;
use crate::lang::common::checking;
use crate::lang::lucas::ast::{self, Access};
use crate::source::Span;

pub struct Class<'a> {
    pub name: &'a Name,
    pub outer: Option<ClassId>,
    /// As a member of `outer`.
    pub access: Access,
    /// Absent if there is only a `decl`.
    pub definition: Option<&'a [(Access, ast::Member)]>,
    pub fields: Vec<Field<'a>>,
    pub members: FxHashMap<&'a str, Member>,
    pub constructors: Vec<FunctionId>,
    pub destructor: Option<FunctionId>,
    /// Whether it has a destructor, or holds something that has.
    pub needs_destroying: bool,
    /// Whether it has methods, or holds something that has.
    pub has_methods: bool,
    /// Whether it holds something that has methods.
    pub holds_methods: bool,
    /// Makes an object with its data members initialised, before any constructor runs.
    pub allocator: FunctionId,
}

pub enum Member {
    Field(usize),
    Methods(Vec<FunctionId>),
}

pub struct Field<'a> {
    pub declarator: &'a ast::Declarator,
    pub ty: Type,
    pub access: Access,
}

pub struct Signature<'a> {
    /// Where it is first declared or defined.
    pub name: &'a Name,
    pub role: Role,
    pub access: Access,
    pub parameters: Vec<Type>,
    pub result: Type,
    /// The name in its definition.
    pub defined_at: Option<Span>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Role {
    Free,
    Method(ClassId),
    Constructor(ClassId),
    Destructor(ClassId),
}

impl Role {
    pub fn class(self) -> Option<ClassId> {
        match self {
            Self::Free => None,
            Self::Method(class) | Self::Constructor(class) | Self::Destructor(class) => Some(class),
        }
    }
}

#[derive(Clone)]
pub struct Variable {
    pub ty: Type,
    pub slot: Slot,
    pub span: Span,
    /// Of an `expr`: its variable at this point of the text, where that is certain.
    pub letter: Option<char>,
    /// How many loops stand around the declaration.
    pub loop_depth: usize,
    /// One that is not yet may be what an unknown name stands for.
    pub is_used: bool,
}

#[derive(Clone, Copy)]
pub enum Slot {
    Local(LocalId),
    Global(GlobalId),
}

impl Checker<'_> {
    /// Reports a use, from inside the class `within`, of a private member of `class`.
    pub(super) fn require_access(
        &mut self,
        class: ClassId,
        access: Access,
        used: &Name,
        declared: Span,
        within: Option<ClassId>,
    ) {
        if access == Access::Public || self.enclosing(within).any(|outer| outer == class) {
            return;
        }
        let class = &self.classes[class].name.text;
        let error = Diagnostic::error(used.span, format!("`{}` is private to the class `{class}`", used.text))
            .secondary(declared, "declared here")
            .help("members are private until `public:`; put that line above it, or reach it through a public function");
        self.report(error);
    }

    pub(super) fn declared_twice(&mut self, name: &Name, first: Span) {
        let error = checking::declared_twice(&name.text, first, name.span)
            .help("choose another name; to change a variable, assign it without its type");
        self.report(error);
    }
}
