//! Lucas's types: finding the one that is written, naming it, and its form in the typed tree.

use std::rc::Rc;

use super::Checker;
use crate::hir::{self, ClassId};
use crate::lang::common::Name;
use crate::lang::common::checking::with_article;
use crate::lang::lucas::ast::{self, Primitive, TypeKind};
use crate::vocab::Semantics;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Int,
    Bigint,
    Double,
    Boolean,
    Char,
    Charseq,
    Expr,
    Vector(Rc<Type>),
    /// Its length is fixed when it is made, and is no part of the type.
    Array(Rc<Type>),
    Class(ClassId),
    /// What a function gives if that is not exactly one value.
    Results(Rc<[Type]>),
    /// That of a name whose declaration was refused. No value has it.
    Unknown,
}

impl Type {
    pub fn nothing() -> Self {
        Self::Results(Rc::default())
    }

    pub fn of_results(results: Vec<Self>) -> Self {
        match <[Self; 1]>::try_from(results) {
            Ok([only]) => only,
            Err(results) if results.contains(&Self::Unknown) => Self::Unknown,
            Err(results) => Self::Results(results.into()),
        }
    }

    /// The separate values in this type: just itself, unless it is several results.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Results(parts) => parts,
            _ => std::slice::from_ref(self),
        }
    }

    pub fn known(self) -> Option<Self> {
        (self != Self::Unknown).then_some(self)
    }

    /// This type with so many pairs of square brackets.
    pub fn array(self, dimensions: usize) -> Self {
        let nest =
            |element| (0..dimensions).fold(element, |element, _| Self::Array(Rc::new(element)));
        self.known().map_or(Self::Unknown, nest)
    }

    pub fn element(&self) -> Option<&Self> {
        match self {
            Self::Vector(element) | Self::Array(element) => Some(element),
            _ => None,
        }
    }

    /// The class of this object, or of the objects in this vector or array however deep.
    pub fn innermost_class(&self) -> Option<ClassId> {
        match self {
            Self::Class(class) => Some(*class),
            _ => self.element()?.innermost_class(),
        }
    }

    pub fn is_integer(&self) -> bool {
        matches!(self, Self::Int | Self::Bigint)
    }

    pub fn is_number(&self) -> bool {
        self.is_integer() || *self == Self::Double
    }

    /// Whether a value of this type can change in place, so that sharing it could be noticed.
    pub fn is_aggregate(&self) -> bool {
        matches!(self, Self::Vector(_) | Self::Array(_) | Self::Class(_))
    }

    pub fn lowered(&self) -> hir::Type {
        match self {
            Self::Int => hir::Type::I32,
            Self::Bigint => hir::Type::Big,
            Self::Double => hir::Type::F64,
            Self::Boolean => hir::Type::Bool,
            Self::Char => hir::Type::Char,
            Self::Charseq => hir::Type::Str,
            Self::Expr => hir::Type::Formula,
            Self::Vector(element) | Self::Array(element) => {
                hir::Type::list(element.lowered(), Semantics::Value)
            }
            Self::Class(_) => hir::Type::Object,
            Self::Results(parts) => hir::Type::Record(parts.iter().map(Self::lowered).collect()),
            Self::Unknown => hir::Type::void(),
        }
    }

    /// The type of a number in the typed tree.
    pub fn of_number(ty: &hir::Type) -> Self {
        match ty {
            hir::Type::Big => Self::Bigint,
            hir::Type::Float(_) => Self::Double,
            _ => Self::Int,
        }
    }

    pub fn variable(&self, name: &str) -> hir::Variable {
        hir::Variable { name: name.to_owned(), ty: self.lowered() }
    }
}

impl Checker<'_> {
    /// The type that `written` means inside the class `within`.
    pub(super) fn resolve(&mut self, written: &ast::Type, within: Option<ClassId>) -> Type {
        match &written.kind {
            TypeKind::Primitive(Primitive::Int) => Type::Int,
            TypeKind::Primitive(Primitive::Bigint) => Type::Bigint,
            TypeKind::Primitive(Primitive::Double) => Type::Double,
            TypeKind::Primitive(Primitive::Boolean) => Type::Boolean,
            TypeKind::Primitive(Primitive::Char) => Type::Char,
            TypeKind::Primitive(Primitive::Charseq) => Type::Charseq,
            TypeKind::Primitive(Primitive::Expr) => Type::Expr,
            TypeKind::Vector(element) => {
                let element = self.resolve(element, within).known();
                element.map_or(Type::Unknown, |element| Type::Vector(Rc::new(element)))
            }
            TypeKind::Class(path) => self.class_at(path, within).map_or(Type::Unknown, Type::Class),
        }
    }

    /// The class called `name` as seen from inside `within`.
    pub(super) fn visible_class(&self, name: &str, within: Option<ClassId>) -> Option<ClassId> {
        let mut scopes = self.enclosing(within).map(Some).chain([None]);
        scopes.find_map(|scope| self.class_names.get(&(scope, name)).copied())
    }

    /// `class` and those that it is nested in, innermost first.
    pub(super) fn enclosing(&self, class: Option<ClassId>) -> impl Iterator<Item = ClassId> {
        std::iter::successors(class, |&class| self.classes[class].outer)
    }

    pub(super) fn class_at(&mut self, path: &[Name], within: Option<ClassId>) -> Option<ClassId> {
        let class = self.follow_path(path, within)?;
        for (class, name) in
            self.enclosing(Some(class)).zip(path[1..].iter().rev()).collect::<Vec<_>>()
        {
            let nested = &self.classes[class];
            self.require_access(nested.outer?, nested.access, name, nested.name.span, within);
        }
        Some(class)
    }

    /// The class that `path` names, private or not.
    pub(super) fn follow_path(
        &mut self,
        path: &[Name],
        within: Option<ClassId>,
    ) -> Option<ClassId> {
        let (first, rest) = path.split_first()?;
        let Some(mut class) = self.visible_class(&first.text, within) else {
            return self.refuse(self.unknown_type(first));
        };
        for name in rest {
            let Some(&nested) = self.class_names.get(&(Some(class), name.text.as_str())) else {
                return self.refuse(self.unknown_nested_class(class, name));
            };
            class = nested;
        }
        Some(class)
    }

    /// A type as a program writes it.
    pub(super) fn type_name(&self, ty: &Type) -> String {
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
    pub(super) fn type_list<'t>(&self, types: impl Iterator<Item = &'t Type>) -> String {
        format!("({})", types.map(|ty| self.type_name(ty)).collect::<Vec<_>>().join(", "))
    }

    /// A type in a sentence: "an `int`".
    pub(super) fn described(&self, ty: &Type) -> String {
        with_article(&self.type_name(ty))
    }
}
