//! Value semantics on top of references.
//!
//! Every variable, member and element owns its aggregate alone, so storing one that belongs to
//! something else copies it. Parameters are the exception: see [`passing`](super::passing).

use super::types::Type;
use crate::hir::{self, ExprKind, GlobalId, LocalId, Unary};
use crate::vocab::{IntTy, Semantics};

/// A checked expression.
#[derive(Clone)]
pub struct Value {
    pub code: hir::Expr,
    pub ty: Type,
    pub source: Source,
}

/// What a value is, or is a part of.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Source {
    /// Nothing else has it, so it can be moved. Whoever takes it must see to its destructor.
    Fresh,
    /// Something that lasts until the end of the statement.
    Temporary,
    Local(LocalId),
    Global {
        global: GlobalId,
        /// Whether a method may be running on an element of a list in it.
        may_be_in_use: bool,
    },
    /// The object of the current method.
    This,
}

impl Source {
    pub fn is_variable(self) -> bool {
        !matches!(self, Self::Fresh | Self::Temporary)
    }

    /// Whether any function could change it: `this` may be a global.
    pub fn is_shared(self) -> bool {
        matches!(self, Self::Global { .. } | Self::This)
    }

    pub fn may_overlap(self, other: Self) -> bool {
        match (self, other) {
            (Self::This, other) | (other, Self::This) => other.is_shared(),
            _ => self == other && self.is_variable(),
        }
    }
}

impl Value {
    pub fn fresh(code: hir::Expr, ty: Type) -> Self {
        Self { code, ty, source: Source::Fresh }
    }

    pub fn scalar(code: hir::Expr) -> Self {
        let ty = Type::of_scalar(&code.ty);
        Self::fresh(code, ty)
    }

    pub fn map(self, change: impl FnOnce(hir::Expr) -> hir::Expr) -> Self {
        Self { code: change(self.code), ..self }
    }

    /// The value as it is now, safe from later changes. The program cannot tell it from the
    /// original, so it has no destructor call of its own.
    pub fn copied(self) -> Self {
        if !self.ty.is_aggregate() || self.source == Source::Fresh {
            return self;
        }
        let (ty, span) = (self.code.ty.clone(), self.code.span);
        let is_in_use = matches!(self.source, Source::Global { may_be_in_use: true, .. })
            && self.ty.innermost_class().is_some();
        Self {
            code: if is_in_use {
                unshared_copy(self.code)
            } else if let Type::Class(class) = self.ty {
                self.code.unary(Unary::CopyInstance(class), ty, span)
            } else {
                self.code.unary(Unary::Copy, ty, span)
            },
            ty: self.ty,
            source: Source::Temporary,
        }
    }

    /// The value, or a copy of it, that nothing else has.
    pub fn into_fresh(self) -> Self {
        Self { source: Source::Fresh, ..self.copied() }
    }

    /// The value for a new owner.
    pub fn owned(self) -> hir::Expr {
        self.copied().code
    }
}

/// A copy with cells of its own from the start. A running method changes its object without going
/// through the lists around it, so it would change an ordinary copy of them too.
fn unshared_copy(original: hir::Expr) -> hir::Expr {
    let (ty, span) = (original.ty.clone(), original.span);
    let [zero, one] = [0, 1].map(|number| hir::Expr::int(number, IntTy::I64, span));
    let filled = ExprKind::ListFilled { length: one, fill: original, label: 0 };
    let list = hir::Expr::new(filled, hir::Type::list(ty.clone(), Semantics::Value), span);
    hir::Expr::new(ExprKind::Element(list, zero), ty, span)
}

/// A path in which every list has cells of its own.
pub fn writable(path: hir::Expr) -> hir::Expr {
    let (ty, span) = (path.ty.clone(), path.span);
    let path = within_writable(path);
    if matches!(ty, hir::Type::List(_)) { path.unary(Unary::Writable, ty, span) } else { path }
}

/// A path in which every list before its end has cells of its own.
pub fn within_writable(path: hir::Expr) -> hir::Expr {
    let (ty, span) = (path.ty.clone(), path.span);
    let kind = match path.into_kind() {
        ExprKind::Field(object, class, index) => ExprKind::Field(writable(object), class, index),
        ExprKind::Element(list, index) => ExprKind::Element(writable(list), index),
        root => root,
    };
    hir::Expr::new(kind, ty, span)
}
