//! Shorthands for building trees, which work out the type where the operands decide it.

use std::sync::Arc;

use num_bigint::BigInt;

use super::{
    Constant, Effects, Expr, ExprKind, Function, FunctionId, GlobalId, LocalId, Place, Stmt, Type,
    Unary,
};
use crate::source::Span;
use crate::vocab::{
    Arithmetic, Comparison, ErrorClass, FloatTy, IntTy, MathFunction, Rounding, Routine,
};

impl Expr {
    pub fn constant(value: Constant, ty: Type, span: Span) -> Self {
        Self::new(ExprKind::Constant(value), ty, span)
    }

    pub fn zero(ty: Type, span: Span) -> Self {
        Self::constant(Constant::Zero, ty, span)
    }

    pub fn bool(value: bool, span: Span) -> Self {
        Self::constant(Constant::Bool(value), Type::Bool, span)
    }

    pub fn char(value: char, span: Span) -> Self {
        Self::constant(Constant::Char(value), Type::Char, span)
    }

    pub fn int(value: i128, ty: IntTy, span: Span) -> Self {
        debug_assert!(ty.holds(value));
        Self::constant(Constant::Int(value), Type::Int(ty), span)
    }

    pub fn float(value: f64, width: FloatTy, span: Span) -> Self {
        Self::constant(Constant::Float(value), Type::Float(width), span)
    }

    pub fn big(value: BigInt, span: Span) -> Self {
        Self::constant(Constant::Big(value), Type::Big, span)
    }

    pub fn str(text: impl Into<Arc<str>>, span: Span) -> Self {
        Self::constant(Constant::Str(text.into()), Type::Str, span)
    }

    pub fn global(global: GlobalId, ty: Type, span: Span) -> Self {
        Self::new(ExprKind::Global(global), ty, span)
    }

    pub fn unary(self, op: Unary, ty: Type, span: Span) -> Self {
        Self::new(ExprKind::Unary(op, self), ty, span)
    }

    pub fn not(self, span: Span) -> Self {
        self.unary(Unary::Not, Type::Bool, span)
    }

    /// A maths function of a number, as a 64-bit float.
    pub fn math(self, function: MathFunction, span: Span) -> Self {
        let own = self.span;
        self.convert(Type::F64, Rounding::Exact, own).unary(Unary::Math(function), Type::F64, span)
    }

    /// Converts to another type of number, if it is another.
    pub fn convert(self, ty: Type, rounding: Rounding, span: Span) -> Self {
        if self.ty == ty { self } else { self.unary(Unary::Convert(rounding), ty, span) }
    }

    pub fn arithmetic(op: Arithmetic, left: Self, right: Self, span: Span) -> Self {
        debug_assert_eq!(left.ty, right.ty);
        let ty = left.ty.clone();
        Self::new(ExprKind::Arithmetic(op, left, right), ty, span)
    }

    pub fn compare(op: Comparison, left: Self, right: Self, span: Span) -> Self {
        Self::new(ExprKind::Compare(op, left, right), Type::Bool, span)
    }

    pub fn and(self, right: Self, span: Span) -> Self {
        Self::new(ExprKind::And(self, right), Type::Bool, span)
    }

    pub fn or(self, right: Self, span: Span) -> Self {
        Self::new(ExprKind::Or(self, right), Type::Bool, span)
    }

    pub fn choose(condition: Self, then: Self, otherwise: Self, span: Span) -> Self {
        debug_assert_eq!(then.ty, otherwise.ty);
        let ty = then.ty.clone();
        Self::new(ExprKind::If(condition, then, otherwise), ty, span)
    }

    /// Joins printed forms. A first part that is itself a join is extended, so a chain stays flat.
    pub fn concat(parts: Vec<Self>, span: Span) -> Self {
        let mut flat = Vec::with_capacity(parts.len());
        for part in parts {
            match part.kind() {
                ExprKind::Concat(inner)
                    if flat.is_empty() && inner.len() < usize::from(Spill::DEPTH) =>
                {
                    if let ExprKind::Concat(inner) = part.into_kind() {
                        flat = inner;
                    }
                }
                _ => flat.push(part),
            }
        }
        Self::new(ExprKind::Concat(flat), Type::Str, span)
    }

    pub fn call(function: FunctionId, args: Vec<Self>, result: Type, span: Span) -> Self {
        Self::new(ExprKind::Call(function, args), result, span)
    }

    pub fn routine(routine: Routine, args: Vec<Self>, span: Span) -> Self {
        let ty = routine.signature().result.map_or_else(Type::void, Type::from);
        Self::new(ExprKind::Routine(routine, args), ty, span)
    }

    pub fn record(members: Vec<Self>, span: Span) -> Self {
        let ty = Type::Record(members.iter().map(|member| member.ty.clone()).collect());
        Self::new(ExprKind::Record(members), ty, span)
    }

    /// Runs statements first, if there are any.
    pub fn after(self, prelude: Vec<Stmt>) -> Self {
        if prelude.is_empty() {
            return self;
        }
        let (ty, span) = (self.ty.clone(), self.span);
        Self::new(ExprKind::Block(prelude, self), ty, span)
    }

    /// An expression of any type that fails when it is reached.
    pub fn failure(class: ErrorClass, message: Self, ty: Type, span: Span) -> Self {
        Self::zero(ty, span).after(vec![Stmt::Raise { class, message, span }])
    }

    /// Whether evaluating it twice in a row is the same as evaluating it once, but for the time.
    pub fn is_pure(&self) -> bool {
        self.effects() == Effects::None
    }

    /// The place that this expression reads, if it reads one.
    pub fn to_place(&self) -> Option<Place> {
        let span = self.span;
        Some(match self.kind() {
            ExprKind::Local(local) => Place::Local(*local),
            ExprKind::Global(global) => Place::Global(*global),
            ExprKind::Member(record, index) => Place::Member(Box::new(record.to_place()?), *index),
            ExprKind::Field(object, class, index) => {
                Place::Field { object: object.clone(), class: *class, index: *index, span }
            }
            ExprKind::Element(list, index) if list.ty != Type::Str => {
                Place::Element { list: list.clone(), index: index.clone(), span }
            }
            _ => return None,
        })
    }
}

impl Stmt {
    pub fn when(condition: Expr, then: Vec<Self>) -> Self {
        Self::If { arms: vec![(condition, then)], otherwise: Vec::new() }
    }
}

impl Function {
    pub fn read(&self, local: LocalId, span: Span) -> Expr {
        Expr::new(ExprKind::Local(local), self.locals[local].ty.clone(), span)
    }

    /// Evaluates a value now, at the end of `prelude`, and gives an expression for it that can be
    /// used any number of times.
    pub fn hold(&mut self, value: Expr, prelude: &mut Vec<Stmt>) -> Expr {
        if matches!(value.kind(), ExprKind::Constant(_)) {
            return value;
        }
        let (local, span) = (self.add_temporary(value.ty.clone()), value.span);
        prelude.push(Stmt::Let(local, value));
        self.read(local, span)
    }
}

/// Keeps a long chain of left-associative operators shallow, by moving what has been built so
/// far into a temporary now and then. Pass the left operand through [`limit`](Self::limit) before
/// each operator, and the whole through [`finish`](Self::finish).
#[derive(Default)]
pub struct Spill {
    prelude: Vec<Stmt>,
}

impl Spill {
    const DEPTH: u16 = 64;

    pub fn limit(&mut self, function: &mut Function, left: Expr) -> Expr {
        if left.depth() < Self::DEPTH {
            return left;
        }
        let (ty, span) = (left.ty.clone(), left.span);
        let local = function.add_temporary(ty.clone());
        self.prelude.push(Stmt::Let(local, left));
        Expr::new(ExprKind::Take(local), ty, span)
    }

    pub fn finish(self, whole: Expr) -> Expr {
        whole.after(self.prelude)
    }
}
