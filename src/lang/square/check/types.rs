//! Square's types, and how they are named and combined.

use super::Checker;
use crate::diagnostic::Diagnostic;
use crate::hir::{Constant, Expr, ExprKind, Type};
use crate::lang::common::checking::with_article;
use crate::lang::common::{Name, numeric, suggest};
use crate::lang::square::ast::{Builtin, TypeName};
use crate::lang::square::hints::names;
use crate::lang::square::int_name;
use crate::source::Span;
use crate::vocab::{FloatTy, IntTy};

index_vec::define_index_type! { pub struct ModelId = u32; }

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ty {
    Bool,
    Char,
    Str,
    Int(IntTy),
    /// What `unsigned long` and a signed type give together, since neither holds the other. No
    /// variable has it: the value is exact until it is stored.
    Exact,
    Float(FloatTy),
    Model(ModelId),
    Void,
}

impl Ty {
    pub const INT: Self = Self::Int(IntTy::I32);
    pub const LONG: Self = Self::Int(IntTy::I64);
    pub const UNSIGNED_LONG: Self = Self::Int(IntTy::U64);
    pub const FLOAT: Self = Self::Float(FloatTy::F32);
    pub const DOUBLE: Self = Self::Float(FloatTy::F64);

    pub fn is_integer(self) -> bool {
        matches!(self, Self::Int(_) | Self::Exact)
    }

    pub fn is_number(self) -> bool {
        self.is_integer() || matches!(self, Self::Float(_))
    }

    pub fn is_text(self) -> bool {
        matches!(self, Self::Str | Self::Char)
    }

    /// The type in which values of these two are combined, if both are numbers.
    pub fn computed_with(self, other: Self) -> Option<Self> {
        let is_signed = |ty| matches!(ty, Self::Int(ty) if ty.min() < 0);
        let common = Self::of(&numeric::common_type(&self.scalar(), &other.scalar())?);
        let mixes_signs = common == Self::UNSIGNED_LONG && (is_signed(self) || is_signed(other));
        Some(match common {
            _ if mixes_signs => Self::Exact,
            Self::INT if [self, other].contains(&Self::Int(IntTy::U16)) => Self::LONG,
            _ => common,
        })
    }

    /// The narrowest type that holds the values of both.
    pub fn joined_with(self, other: Self) -> Option<Self> {
        match self {
            _ if self == other => Some(self),
            _ if self.is_text() && other.is_text() => Some(Self::Str),
            _ => self.computed_with(other),
        }
    }

    /// The type in the typed tree, of anything but a model.
    pub fn scalar(self) -> Type {
        match self {
            Self::Bool => Type::Bool,
            Self::Char => Type::Char,
            Self::Str => Type::Str,
            Self::Int(ty) => Type::Int(ty),
            Self::Exact => Type::Big,
            Self::Float(width) => Type::Float(width),
            Self::Model(_) | Self::Void => Type::void(),
        }
    }

    fn of(scalar: &Type) -> Self {
        match scalar {
            Type::Bool => Self::Bool,
            Type::Char => Self::Char,
            Type::Str => Self::Str,
            Type::Int(ty) => Self::Int(*ty),
            Type::Big => Self::Exact,
            Type::Float(width) => Self::Float(*width),
            _ => Self::Void,
        }
    }
}

impl From<Builtin> for Ty {
    fn from(builtin: Builtin) -> Self {
        match builtin {
            Builtin::Bool => Self::Bool,
            Builtin::Char => Self::Char,
            Builtin::Str => Self::Str,
            Builtin::Int(ty) => Self::Int(ty),
            Builtin::Float(width) => Self::Float(width),
            Builtin::Void => Self::Void,
        }
    }
}

/// A checked expression.
#[derive(Clone)]
pub(super) struct Value {
    pub expr: Expr,
    pub ty: Ty,
    /// Whether it is written as a literal, which may take the type of the operand beside it.
    pub is_literal: bool,
}

impl Value {
    pub fn new(expr: Expr, ty: Ty) -> Self {
        Self { expr, ty, is_literal: false }
    }

    pub fn literal(expr: Expr) -> Self {
        Self { is_literal: true, ..expr.into() }
    }

    pub fn span(&self) -> Span {
        self.expr.span
    }

    /// The same value, as written at `span`.
    pub fn at(mut self, span: Span) -> Self {
        self.expr.span = span;
        self
    }

    /// Its value, if it is an integer known before running.
    pub fn integer(&self) -> Option<i128> {
        match self.expr.kind() {
            ExprKind::Constant(Constant::Int(value)) => Some(*value),
            _ => None,
        }
    }

    /// The type that it counts as beside an operand of type `other`.
    pub fn type_beside(&self, other: Ty) -> Ty {
        match (self.ty, other) {
            (Ty::DOUBLE, Ty::FLOAT) if self.is_literal => other,
            (_, Ty::UNSIGNED_LONG) if self.integer().is_some_and(|value| value >= 0) => other,
            _ => self.ty,
        }
    }

    /// The type in which it is combined with `other`, if both are numbers.
    pub fn computed_with(&self, other: &Self) -> Option<Ty> {
        self.type_beside(other.ty).computed_with(other.type_beside(self.ty))
    }

    /// The type in which all these are combined, if there are any and all are numbers.
    pub fn computed_together(operands: &[&Self]) -> Option<Ty> {
        let (first, rest) = operands.split_first()?;
        let start = first.computed_with(rest.first().unwrap_or(first))?;
        rest.iter().skip(1).try_fold(start, |ty, next| ty.computed_with(next.type_beside(ty)))
    }

    /// Converts to a type of the same family: number to number, or `char` to `str`.
    pub fn into_type(self, ty: Ty) -> Expr {
        let span = self.span();
        match (self.expr.kind(), ty) {
            _ if self.ty == ty => self.expr,
            (_, Ty::Str) => Expr::concat(vec![self.expr], span),
            (&ExprKind::Constant(Constant::Int(value)), Ty::Int(ty)) if ty.holds(value) => {
                Expr::int(value, ty, span)
            }
            (&ExprKind::Constant(Constant::Int(value)), Ty::DOUBLE) => {
                Expr::float(value as f64, FloatTy::F64, span)
            }
            (&ExprKind::Constant(Constant::Float(value)), Ty::FLOAT) => {
                Expr::float(f64::from(value as f32), FloatTy::F32, span)
            }
            _ => numeric::widen(self.expr, ty.scalar()),
        }
    }

    /// A number as it takes part in arithmetic: a `short` as an `int`, and so on.
    pub fn promoted(self) -> Self {
        match self.ty.computed_with(self.ty) {
            Some(ty) if ty != self.ty => self.into_type(ty).into(),
            _ => self,
        }
    }
}

impl From<Expr> for Value {
    /// For anything but a model.
    fn from(expr: Expr) -> Self {
        let ty = Ty::of(&expr.ty);
        Self::new(expr, ty)
    }
}

impl<'a> Checker<'a> {
    pub(super) fn hir_type(&self, ty: Ty) -> Type {
        match ty {
            Ty::Model(model) => self.models[model].record.clone(),
            _ => ty.scalar(),
        }
    }

    pub(super) fn type_name(&self, ty: Ty) -> &'a str {
        match ty {
            Ty::Bool => "bool",
            Ty::Char => "char",
            Ty::Str => "str",
            Ty::Int(ty) => int_name(ty),
            Ty::Exact => int_name(IntTy::U64),
            Ty::Float(FloatTy::F32) => "float",
            Ty::Float(FloatTy::F64) => "double",
            Ty::Model(model) => &self.models[model].definition.name.text,
            Ty::Void => "void",
        }
    }

    /// "an `int`", "a `str`".
    pub(super) fn described(&self, ty: Ty) -> String {
        with_article(self.type_name(ty))
    }

    /// "this is an `int`".
    pub(super) fn this_is(&self, ty: Ty) -> String {
        format!("this is {}", self.described(ty))
    }

    /// The type of a function's result.
    pub(super) fn result_type(&mut self, written: &TypeName) -> Option<Ty> {
        match written {
            TypeName::Builtin(builtin, _) => Some((*builtin).into()),
            TypeName::Named(name) => match self.model_names.get(name.text.as_str()) {
                Some(&model) => {
                    self.recorder.refer(name.span, self.models[model].definition.name.span);
                    Some(Ty::Model(model))
                }
                None if name.text == "string" => Some(Ty::Str),
                None => self.unknown_type(name),
            },
        }
    }

    /// The type of a variable, parameter or field.
    pub(super) fn value_type(&mut self, written: &TypeName) -> Option<Ty> {
        let ty = self.result_type(written)?;
        if ty == Ty::Void {
            let help = "`void` is only for a function that returns nothing";
            return self.refuse(written.span(), "a variable cannot be `void`", help);
        }
        Some(ty)
    }

    fn unknown_type(&mut self, name: &Name) -> Option<Ty> {
        const TYPES: [&str; 8] = ["int", "long", "short", "float", "double", "bool", "char", "str"];
        self.unknown(name, |this| {
            let lowered = name.text.to_lowercase();
            let known = this.model_names.keys().copied().chain(TYPES);
            let help = (names::TYPES.on(&lowered).filter(|_| !TYPES.contains(&lowered.as_str())))
                .or_else(|| suggest::did_you_mean(&name.text, known))
                .unwrap_or_else(|| format!("the types are {}, and models", TYPES.join(", ")));
            Diagnostic::error(name.span, format!("there is no type `{}`", name.text)).help(help)
        })
    }
}
