//! The symbol tables: every class, data member and signature. Nothing here generates code.

mod containment;
mod declarations;
mod lookup;
mod overloads;

use ecow::EcoString;
use index_vec::IndexVec;
use rustc_hash::FxHashMap;

pub use self::lookup::Lookup;
use super::types::Type;
use crate::diagnostic::Diagnostic;
use crate::hir::{ClassId, FunctionId};
use crate::lang::common::checking::{self, with_article};
use crate::lang::common::symbols::Recorder;
use crate::lang::common::syntax::Damage;
use crate::lang::lucas::ast::{self, Access};
use crate::source::{Name, Span};

/// How many of a function's overloads an error points to.
const MOST_SHOWN: usize = 8;

pub struct Symbols<'a> {
    pub classes: IndexVec<ClassId, Class<'a>>,
    /// By the class they are nested in, if any, and their name.
    pub class_names: FxHashMap<(Option<ClassId>, &'a str), ClassId>,
    pub signatures: IndexVec<FunctionId, Signature<'a>>,
    pub free_functions: FxHashMap<&'a str, Vec<FunctionId>>,
    /// Which function each definition is, by the place of its name.
    pub definitions: FxHashMap<Span, FunctionId>,
    by_parameters: FxHashMap<(Role, EcoString, Vec<Type>), FunctionId>,
    recorder: &'a Recorder,
    damage: &'a Damage,
}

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
    /// Whether a syntax error may have cost it members.
    pub is_damaged: bool,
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

impl Signature<'_> {
    /// The name that stands for it as a symbol.
    pub fn definition(&self) -> Span {
        self.defined_at.unwrap_or(self.name.span)
    }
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

impl<'a> Symbols<'a> {
    /// The class called `name` as seen from inside `within`.
    pub fn visible_class(&self, name: &str, within: Option<ClassId>) -> Option<ClassId> {
        let mut scopes = self.enclosing(within).map(Some).chain([None]);
        scopes.find_map(|scope| self.class_names.get(&(scope, name)).copied())
    }

    /// `class` and those that it is nested in, innermost first.
    pub fn enclosing(&self, class: Option<ClassId>) -> impl Iterator<Item = ClassId> {
        std::iter::successors(class, |&class| self.classes[class].outer)
    }

    /// A type as a program writes it.
    pub fn type_name(&self, ty: &Type) -> String {
        match ty {
            Type::Int => "int".to_owned(),
            Type::Bigint => "bigint".to_owned(),
            Type::Double => "double".to_owned(),
            Type::Boolean => "boolean".to_owned(),
            Type::Char => "char".to_owned(),
            Type::Charseq => "charseq".to_owned(),
            Type::Expr => "expr".to_owned(),
            Type::Vector(element) => format!("vector<{}>", self.type_name(element)),
            Type::Array(element) => format!("{}[]", self.type_name(element)),
            Type::Class(class) => self.classes[*class].name.text.to_string(),
            Type::Results(parts) => self.type_list(parts.iter()),
            Type::Unknown => "?".to_owned(),
        }
    }

    /// `(int, double)`
    pub fn type_list<'t>(&self, types: impl Iterator<Item = &'t Type>) -> String {
        format!("({})", types.map(|ty| self.type_name(ty)).collect::<Vec<_>>().join(", "))
    }

    /// `(int, double) -> int`
    fn written_form(&self, signature: &Signature<'_>) -> String {
        let parameters = self.type_list(signature.parameters.iter());
        match signature.result.parts() {
            [] => parameters,
            _ => format!("{parameters} -> {}", self.type_name(&signature.result)),
        }
    }

    /// Records the type of the symbol that `name` defines.
    pub fn describe(&self, name: &Name, ty: &Type) {
        self.recorder.describe(name.span, || (*ty != Type::Unknown).then(|| self.type_name(ty)));
    }

    /// A type in a sentence: "an `int`".
    pub fn described(&self, ty: &Type) -> String {
        with_article(&self.type_name(ty))
    }

    pub fn overloads(&self, role: Role, name: &str) -> &[FunctionId] {
        match role {
            Role::Free => self.free_functions.get(name).map_or(&[], Vec::as_slice),
            Role::Constructor(class) => &self.classes[class].constructors,
            Role::Destructor(class) => self.classes[class].destructor.as_slice(),
            Role::Method(class) => match self.classes[class].members.get(name) {
                Some(Member::Methods(methods)) => methods,
                _ => &[],
            },
        }
    }

    /// The overload that has exactly these parameters.
    pub fn overload(&self, role: Role, name: &Name, parameters: Vec<Type>) -> Option<FunctionId> {
        self.by_parameters.get(&(role, name.text.clone(), parameters)).copied()
    }

    pub fn needs_destroying(&self, ty: &Type) -> bool {
        ty.innermost_class().is_some_and(|class| self.classes[class].needs_destroying)
    }

    /// Whether a function adopts a parameter of type `ty` if it changes it.
    pub fn could_adopt(&self, function: FunctionId, ty: &Type) -> bool {
        ty.is_aggregate() && self.signatures[function].result.parts().contains(ty)
    }

    /// The function that makes an object with its data members initialised, before any constructor runs.
    pub fn allocator(&self, class: ClassId) -> FunctionId {
        self.signatures.next_idx() + class.index()
    }
}

pub fn declared_twice(name: &Name, first: Span) -> Diagnostic {
    checking::declared_twice(&name.text, first, name.span)
        .help("choose another name; to change a variable, assign it without its type")
}
