//! Lucas's types, and their forms in the typed tree.

use std::rc::Rc;

use crate::hir::{self, ClassId};
use crate::lang::common::Name;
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

    /// How far a conversion goes, for choosing among overloads; `None` if there is none.
    pub fn distance(&self, to: &Self) -> Option<u8> {
        Some(match (self, to) {
            _ if self == to => 0,
            (Self::Int, Self::Bigint) | (Self::Bigint, Self::Int) => 1,
            (Self::Int | Self::Bigint, Self::Double) => 2,
            (Self::Double, Self::Bigint) => 3,
            (Self::Double, Self::Int) => 4,
            (_, Self::Expr) if self.is_number() => 5,
            _ => return None,
        })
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

    /// The inverse of [`lowered`](Self::lowered), for a type that is not an aggregate.
    pub fn of_scalar(ty: &hir::Type) -> Self {
        match ty {
            hir::Type::Big => Self::Bigint,
            hir::Type::Float(_) => Self::Double,
            hir::Type::Bool => Self::Boolean,
            hir::Type::Char => Self::Char,
            hir::Type::Str => Self::Charseq,
            _ if ty.is_void() => Self::nothing(),
            _ => Self::Int,
        }
    }

    pub fn variable(&self, name: &Name) -> hir::Variable {
        hir::Variable { symbol: Some(name.clone()), ty: self.lowered() }
    }
}
