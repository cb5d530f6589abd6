//! The syntax tree of a Square program. Runs of operators and of arms are flat.

use crate::lang::common::Name;
use crate::source::Span;
use crate::vocab::{Arithmetic, Comparison, FloatTy, IntTy};

/// Functions and models belong to the whole program, so they stand apart from its statements.
#[derive(Debug, Default)]
pub(crate) struct Program {
    pub models: Vec<Model>,
    pub functions: Vec<Function>,
    pub statements: Vec<Stmt>,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct Model {
    pub name: Name,
    pub fields: Vec<Declaration>,
}

#[derive(Debug)]
pub(crate) struct Function {
    pub name: Name,
    pub parameters: Vec<Parameter>,
    pub result: Option<TypeName>,
    /// Whether any `return` in the body has a value.
    pub returns_value: bool,
    pub body: Vec<Stmt>,
    /// The closing bracket.
    pub end: Span,
}

#[derive(Debug)]
pub(crate) struct Parameter {
    pub name: Name,
    pub ty: TypeName,
    pub is_const: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum TypeName {
    Builtin(Builtin, Span),
    Named(Name),
}

/// A type that has a keyword.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Builtin {
    Bool,
    Char,
    Str,
    Int(IntTy),
    Float(FloatTy),
    Void,
}

#[derive(Debug)]
pub(crate) enum Stmt {
    Declaration(Declaration),
    Assignment(Assignment),
    /// `name: get("...")`
    Read(Path, Expr),
    Evaluate(Expr),
    Print(Vec<Expr>, Span),
    Return(Option<Expr>, Span),
    Exit(Span),
    Skip(Span),
    Block(Vec<Stmt>),
    /// A `when` that has no arms.
    If(Subject, Vec<Stmt>),
    When(Option<Subject>, Vec<Arm>),
    Loop(Box<Loop>),
    /// Where the model of this index is defined.
    Model(usize),
}

/// `a, b: int = 1, 2`, which may turn out to assign.
#[derive(Debug)]
pub(crate) struct Declaration {
    pub is_const: bool,
    pub is_static: bool,
    pub names: Vec<Name>,
    pub ty: TypeName,
    pub update: Option<Update>,
}

#[derive(Debug)]
pub(crate) struct Assignment {
    pub targets: Vec<Path>,
    /// Whether the targets are written as `p.[x, y]`.
    pub is_batch: bool,
    pub update: Update,
}

/// An assignment's operator and what follows it.
#[derive(Debug)]
pub(crate) struct Update {
    /// `None` for a plain `=`.
    pub operator: Option<Arithmetic>,
    pub span: Span,
    pub values: Vec<Expr>,
}

#[derive(Debug)]
pub(crate) struct Subject {
    pub value: Expr,
    pub ty: Option<TypeName>,
}

#[derive(Debug)]
pub(crate) struct Arm {
    pub pattern: Pattern,
    pub body: Vec<Stmt>,
}

#[derive(Debug)]
pub(crate) enum Pattern {
    Otherwise(Span),
    /// A condition that holds an [`ExprKind::Subject`].
    Open(Expr),
    /// A value to compare with the subject, or a condition.
    Whole(Expr),
}

#[derive(Debug)]
pub(crate) struct Loop {
    pub range: Option<Range>,
    pub body: Vec<Stmt>,
    pub header: Span,
}

#[derive(Debug)]
pub(crate) struct Range {
    pub counter: Option<Name>,
    pub ty: Option<TypeName>,
    pub start: Expr,
    pub end: Expr,
    pub step: Option<Step>,
}

#[derive(Debug)]
pub(crate) struct Step {
    /// The variable that the step names; a bare number names none.
    pub counter: Option<Name>,
    pub operator: Arithmetic,
    pub amount: Expr,
    pub span: Span,
}

/// A variable, or a field reached from one.
#[derive(Clone, Debug)]
pub(crate) struct Path {
    pub variable: Name,
    pub fields: Vec<Name>,
}

#[derive(Debug)]
pub(crate) struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) enum ExprKind {
    Integer(i128),
    Fraction(f64),
    Bool(bool),
    Char(char),
    Str(String),
    Format(Vec<Piece>),
    Path(Path),
    /// The left side that an arm leaves out.
    Subject,
    /// `[a, b]`
    List(Vec<Expr>),
    /// `p.[x, y]`, as the paths `p.x` and `p.y`.
    Batch(Vec<Expr>),
    Call(Name, Vec<Expr>),
    Convert(Builtin, Vec<Expr>),
    Get(Vec<Expr>),
    Increment(Box<Increment>),
    Prefix(Prefix, Box<Expr>),
    /// Operators of one precedence, applied from the left.
    Chain(Box<Expr>, Vec<Link>),
    /// `a | b | c`
    Junction(Vec<Expr>),
    /// `a ? b : c ? d : e`: conditions with their values, and the last value.
    Conditional(Vec<(Expr, Expr)>, Box<Expr>),
}

/// A part of an f-string.
#[derive(Debug)]
pub(crate) enum Piece {
    Text(String),
    Value { value: Expr, decimals: Option<u8> },
}

/// `x++` and its kin.
#[derive(Debug)]
pub(crate) struct Increment {
    pub target: Path,
    pub operator: Arithmetic,
    pub is_prefix: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Prefix {
    Plus,
    Minus,
    Not,
}

/// An operator, where it stands, and its right operand.
#[derive(Debug)]
pub(crate) struct Link {
    pub operator: Operator,
    pub span: Span,
    pub operand: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Arithmetic(Arithmetic),
    Compare(Comparison),
    And,
    Or,
}

impl TypeName {
    pub fn span(&self) -> Span {
        match self {
            Self::Builtin(_, span) => *span,
            Self::Named(name) => name.span,
        }
    }
}

impl Path {
    pub fn span(&self) -> Span {
        self.variable.span.to(self.last().span)
    }

    /// The name of the variable or field that the path ends at.
    pub fn last(&self) -> &Name {
        self.fields.last().unwrap_or(&self.variable)
    }
}

impl From<Name> for Path {
    fn from(variable: Name) -> Self {
        Self { variable, fields: Vec::new() }
    }
}
