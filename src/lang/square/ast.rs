//! The syntax tree of a Square program. Runs of operators and of arms are flat.

use ecow::EcoString;

use crate::lang::common::Name;
use crate::lang::common::ast::{self, Spanned};
use crate::lang::common::operators::{Moment, Operator, Operators};
use crate::source::Span;
use crate::vocab::{Arithmetic, Comparison, FloatTy, IntTy};

/// Functions and models belong to the whole program, so they stand apart from its statements.
#[derive(Debug, Default)]
pub(crate) struct Program {
    pub models: Vec<Model>,
    pub functions: Vec<Function>,
    pub statements: Block,
    /// The start of the file.
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct Model {
    pub name: Name,
    pub fields: Box<[Declaration]>,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct Function {
    pub name: Name,
    pub parameters: Box<[Parameter]>,
    pub result: Option<TypeName>,
    /// Whether any `return` in the body has a value.
    pub returns_value: bool,
    pub body: Block,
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

pub(crate) type Block = ast::Block<Stmt>;
pub(crate) type Stmt = Spanned<StmtKind>;

#[derive(Debug)]
pub(crate) enum StmtKind {
    Declaration(Box<Declaration>),
    Assignment(Assignment),
    /// `name: get("...")`
    Read(Box<Path>, Box<Expr>),
    Evaluate(Expr),
    Print(Box<[Expr]>),
    /// With the place of the keyword.
    Return(Option<Box<Expr>>, Span),
    Exit,
    Skip,
    Block(Block),
    /// A `when` that has no arms.
    If(Box<Subject>, Block),
    When(Option<Box<Subject>>, Box<[Arm]>),
    Loop(Box<Loop>),
    /// Where the model of this index is defined.
    Model(usize),
}

/// `a, b: int = 1, 2`, which may turn out to assign.
#[derive(Debug)]
pub(crate) struct Declaration {
    pub is_const: bool,
    pub is_static: bool,
    pub names: Box<[Name]>,
    pub ty: TypeName,
    pub update: Option<Update>,
}

#[derive(Debug)]
pub(crate) struct Assignment {
    pub targets: Box<[Path]>,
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
    pub values: Box<[Expr]>,
}

#[derive(Debug)]
pub(crate) struct Subject {
    pub value: Expr,
    pub ty: Option<TypeName>,
}

#[derive(Debug)]
pub(crate) struct Arm {
    pub pattern: Pattern,
    pub body: Block,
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
    pub body: Block,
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
    /// Each place where the step names its variable; a bare number has none.
    pub names: Box<[Name]>,
    pub operator: Arithmetic,
    pub amount: Expr,
    pub span: Span,
}

/// A variable, or a field reached from one.
#[derive(Clone, Debug)]
pub(crate) struct Path {
    pub variable: Name,
    pub fields: Box<[Name]>,
}

pub(crate) type Expr = Spanned<ExprKind>;

#[derive(Debug)]
pub(crate) enum ExprKind {
    Integer(i128),
    Float(f64),
    Bool(bool),
    Char(char),
    Str(EcoString),
    Format(Box<[Piece]>),
    Variable(EcoString),
    /// A field.
    Path(Box<Path>),
    /// The left side that an arm leaves out.
    Subject,
    /// `[a, b]`
    List(Box<[Expr]>),
    /// `p.[x, y]`, as the paths `p.x` and `p.y`.
    Batch(Box<[Expr]>),
    Call(Box<Name>, Box<[Expr]>),
    Convert(Builtin, Box<[Expr]>),
    Get(Box<[Expr]>),
    Increment(Box<Increment>),
    Prefix(Prefix, Box<Expr>),
    /// Operators of one precedence, applied from the left.
    Chain(Box<Expr>, Box<[Link]>),
    /// `a | b | c`
    Junction(Box<[Expr]>),
    /// `a ? b : c ? d : e`: conditions with their values, and the last value.
    Conditional(Box<[(Expr, Expr)]>, Box<Expr>),
}

/// A part of an f-string.
#[derive(Debug)]
pub(crate) enum Piece {
    Text(EcoString),
    /// With the specification after its `:`, as a string.
    Value {
        value: Expr,
        format: Option<Box<Expr>>,
    },
}

/// `x++` and its kin.
#[derive(Debug)]
pub(crate) struct Increment {
    pub target: Path,
    pub operator: Arithmetic,
    pub gives: Moment,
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

/// The precedences left out are those of `? :` and of the `|` of a junction.
pub(super) const OPERATORS: Operators = Operators(&[
    ("||", Operator::Or, 1),
    ("&&", Operator::And, 2),
    ("==", Operator::Compare(Comparison::Equal), 3),
    ("!=", Operator::Compare(Comparison::NotEqual), 3),
    ("<", Operator::Compare(Comparison::Less), 4),
    ("<=", Operator::Compare(Comparison::LessOrEqual), 4),
    (">", Operator::Compare(Comparison::Greater), 4),
    (">=", Operator::Compare(Comparison::GreaterOrEqual), 4),
    ("+", Operator::Arithmetic(Arithmetic::Add), 6),
    ("-", Operator::Arithmetic(Arithmetic::Subtract), 6),
    ("*", Operator::Arithmetic(Arithmetic::Multiply), 7),
    ("/", Operator::Arithmetic(Arithmetic::Divide), 7),
    ("%", Operator::Arithmetic(Arithmetic::Modulo), 7),
    ("~/", Operator::Arithmetic(Arithmetic::FloorDivide), 7),
    ("//", Operator::Arithmetic(Arithmetic::FloorDivide), 7),
    ("**", Operator::Arithmetic(Arithmetic::Power), 8),
]);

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
        Self { variable, fields: Box::default() }
    }
}
