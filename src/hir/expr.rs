//! Expressions.

use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use num_bigint::BigInt;

use super::{ClassId, FunctionId, GlobalId, LocalId, Node, Stmt, Type};
use crate::source::Span;
use crate::vocab::{Arithmetic, Comparison, MathFunction, Rounding, Routine};

/// A typed expression. A run-time error in its own operation is reported at its span.
///
/// It is one pointer, so that a node with three operands is no larger than a constant: a dense source
/// has a node for each byte.
#[derive(Clone, Debug)]
pub struct Expr(Box<ExprNode>);

/// What an [`Expr`] points to.
#[derive(Clone, Debug)]
pub struct ExprNode {
    kind: ExprKind,
    pub ty: Type,
    pub span: Span,
    effects: Effects,
    depth: u16,
}

/// The most that evaluating an expression may change. Lowering borrows an operand instead of
/// copying it when what follows cannot change it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effects {
    /// It may still fail.
    None,
    /// Globals, the heap, input and output.
    Memory,
    /// Locals too.
    Anything,
}

#[derive(Clone, Debug)]
pub enum Constant {
    /// The zero of the expression's type, whatever that is.
    Zero,
    Bool(bool),
    Char(char),
    Int(i128),
    /// Rounded to the expression's width.
    Float(f64),
    Big(BigInt),
    Str(Arc<str>),
    /// The `Dyn` that marks a field as not assigned yet.
    Absent,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Constant(Constant),
    Local(LocalId),
    Global(GlobalId),
    /// The value of a local, leaving its zero there.
    Take(LocalId),
    Unary(Unary, Expr),
    /// Both operands have the expression's type: an integer, a float or a big integer.
    Arithmetic(Arithmetic, Expr, Expr),
    /// Both operands have one type. Numbers, characters, booleans and strings are ordered. Lists,
    /// objects, formulas and `Dyn`s (where `1` equals `1.0`) have equality only, by contents or as
    /// their semantics say. Records have none.
    Compare(Comparison, Expr, Expr),
    And(Expr, Expr),
    Or(Expr, Expr),
    If(Expr, Expr, Expr),
    /// The printed forms of values of any type but a record, joined. Assigning one that begins
    /// with a string appends in place when that string is not shared.
    Concat(Vec<Expr>),
    Call(FunctionId, Vec<Expr>),
    Routine(Routine, Vec<Expr>),
    Record(Vec<Expr>),
    Member(Expr, usize),
    /// An object, with a value for each field.
    NewObject(ClassId, Vec<Expr>),
    /// A field of an object that is null (an error), of this class, or of a child of it.
    Field(Expr, ClassId, usize),
    /// A list of these elements, and its label: a number of the front end's own, for
    /// [`Unary::LabelOf`].
    ListOf(Vec<Expr>, u8),
    /// A list of an `I64` length with one value in every cell; with a copy of it, if the list has
    /// value semantics, which shares no cells at any depth. A negative length is an error.
    ListFilled {
        length: Expr,
        fill: Expr,
        label: u8,
    },
    /// An element of a list or a character of a string, by an integer or big integer that counts
    /// from the style's first index. Checked.
    Element(Expr, Expr),
    /// An operation on a list with value semantics: its first operand, which must be
    /// [`Unary::Writable`] if the operation changes it.
    List(ListOp, Vec<Expr>),
    /// Statements and then a value, in a scope of their own. The statements may jump out.
    Block(Vec<Stmt>, Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    Not,
    Negate,
    Abs,
    Math(MathFunction),
    /// To the expression's type: between any two of integer, float and big integer, from a
    /// boolean or character to an integer, or from an integer to a character. A value that does not
    /// fit is an error. The rounding matters only from a float to an integer.
    Convert(Rounding),
    /// To a `Dyn`, from a value or from a `Dyn` of fewer kinds. A null reference gives `Null`.
    Box,
    /// From a `Dyn` to exactly the expression's type, else a `Type` error. `Null` gives a null list
    /// or object. Which type of list it holds is not checked: the front end must know. To another
    /// `Dyn` nothing is checked.
    Unbox,
    /// The tag of a `Dyn`, as an `I64`.
    TagOf,
    /// Whether a list or object is null.
    IsNull,
    /// The same object. Null is an error.
    NonNull,
    /// The number of an object's class, as an `I64`. Null is an error.
    ClassOf,
    /// The length of a string or list, as any integer type of 32 bits or more: none is longer than
    /// an `I32` can count.
    Length,
    /// The label that a list was made with, as an `I64`.
    LabelOf,
    /// A copy of a list or object with value semantics, and of all such that it holds. A list is
    /// copy-on-write: the two share cells until one is made `Writable`.
    Copy,
    /// `Copy` of an object whose class is known. Null is an error.
    CopyInstance(ClassId),
    /// The same list, with cells of its own until the next `Copy` of it or of what holds it. Every
    /// list with value semantics on the path to something that is changed must pass through this:
    /// `m[i][j] = x` stores into `Writable(Element(Writable(m), i))`.
    Writable,
}

/// Indexes are `I64`s from zero, and are checked. An element is stored as given, not copied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListOp {
    /// `(list, element)`
    Push,
    /// `(list)`: gives the last element.
    Pop,
    /// `(list, index, element)`
    Insert,
    /// `(list, index)`: gives the element.
    Remove,
    /// `(list, element)`: the first index of an equal element, or -1, as an integer type.
    Search,
}

impl Deref for Expr {
    type Target = ExprNode;

    fn deref(&self) -> &ExprNode {
        &self.0
    }
}

impl DerefMut for Expr {
    fn deref_mut(&mut self) -> &mut ExprNode {
        &mut self.0
    }
}

const _: () = assert!(size_of::<ExprNode>() <= 96);

impl Expr {
    pub fn new(kind: ExprKind, ty: Type, span: Span) -> Self {
        let mut effects = match &kind {
            ExprKind::Take(_) | ExprKind::Block(..) => Effects::Anything,
            ExprKind::List(ListOp::Search, _) => Effects::None,
            ExprKind::Call(..) | ExprKind::Routine(..) | ExprKind::List(..) => Effects::Memory,
            _ => Effects::None,
        };
        let mut depth = 0;
        kind.for_each_child(&mut |child| {
            if let Node::Expr(child) = child {
                effects = effects.max(child.effects);
                depth = depth.max(child.depth);
            }
        });
        Self(Box::new(ExprNode { kind, ty, span, effects, depth: depth.saturating_add(1) }))
    }

    pub fn kind(&self) -> &ExprKind {
        &self.kind
    }

    pub fn into_kind(self) -> ExprKind {
        self.0.kind
    }

    pub fn effects(&self) -> Effects {
        self.effects
    }

    pub(super) fn depth(&self) -> u16 {
        self.depth
    }
}
