//! The syntax tree: a program as it was written, less its punctuation and noise words.

use ecow::EcoString;

use crate::lang::common::Name;
use crate::lang::common::ast::{self, Spanned};
use crate::lang::common::operators::{Operator, Operators};
use crate::source::Span;
use crate::vocab::{Arithmetic, Comparison};

/// One file.
#[derive(Debug)]
pub(crate) struct Module {
    pub name: String,
    pub body: Block,
}

pub(crate) type Block = ast::Block<Stmt>;
pub(crate) type Stmt = Spanned<StmtKind>;

#[derive(Debug)]
pub(crate) enum StmtKind {
    Declaration(Declaration),
    Function(Box<Function>),
    Class(Box<Class>),
    Import(Box<Import>),
    Evaluate(Expr),
    Block(Block),
    If { arms: Box<[(Expr, Block)]>, otherwise: Block },
    Loop(Box<Loop>),
    Jump { kind: Jump, target: Option<Name>, span: Span },
    Return { value: Option<Box<Expr>>, span: Span },
    Try(Box<Try>),
    Raise { error: Box<Name>, message: Box<[Expr]>, span: Span },
}

/// A type that a program can write.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum TypeName {
    Int,
    Float,
    Double,
    Char,
    Str,
    Bool,
    Obj,
    List,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Access {
    Unmarked,
    Public,
    Protected,
    Private,
}

#[derive(Debug)]
pub(crate) struct Declaration {
    pub access: Access,
    pub constant: bool,
    /// Only a field may have none.
    pub ty: Option<TypeName>,
    pub declarators: Box<[Declarator]>,
}

#[derive(Debug)]
pub(crate) struct Declarator {
    pub name: Name,
    pub sizes: Box<[Expr]>,
    pub value: Option<Expr>,
}

/// A function or a method. Every spelling of `init` has that name here.
#[derive(Debug)]
pub(crate) struct Function {
    pub access: Access,
    pub name: Name,
    pub this: Option<Span>,
    pub parameters: Box<[(Option<TypeName>, Name)]>,
    pub body: Block,
}

#[derive(Debug)]
pub(crate) struct Class {
    pub access: Access,
    pub name: Name,
    /// The parent's name, after that of its module if it has one. Empty for a class with no parent.
    pub parent: Box<[Name]>,
    pub fields: Vec<Declaration>,
    pub methods: Vec<Function>,
    /// Each `name` of a `this.name = …` in the methods.
    pub assigned: Vec<Name>,
    pub span: Span,
}

#[derive(Debug)]
pub(crate) struct Import {
    pub module: Name,
    pub names: Imported,
}

#[derive(Debug)]
pub(crate) enum Imported {
    Module,
    All,
    Some(Box<[Name]>),
}

#[derive(Debug)]
pub(crate) struct Loop {
    pub name: Option<Name>,
    pub keyword: Span,
    pub kind: LoopKind,
    pub body: Block,
}

#[derive(Debug)]
pub(crate) enum LoopKind {
    For { start: Block, test: Option<Expr>, step: Block },
    Foreach { ty: Option<TypeName>, name: Name, values: Expr },
    While(Expr),
    DoUntil(Expr),
    Repeat(Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Jump {
    Break,
    Continue,
    Pass,
}

#[derive(Debug)]
pub(crate) struct Try {
    pub body: Block,
    pub catches: Box<[Catch]>,
    pub finally: Block,
}

#[derive(Debug)]
pub(crate) struct Catch {
    pub error: Option<Name>,
    pub message: Option<Name>,
    pub body: Block,
}

pub(crate) type Expr = Spanned<ExprKind>;

#[derive(Debug)]
pub(crate) enum ExprKind {
    Literal(Literal),
    Name(EcoString),
    Keyword(Keyword),
    List(Box<[Expr]>),
    Cast(TypeName, Box<Expr>),
    Prefix(Prefix, Box<Expr>),
    /// Operators of one level, from left to right.
    Chain(Box<Expr>, Box<[((Operator, Span), Expr)]>),
    /// Each suffix has the span of the whole up to its own end.
    Postfix(Box<Expr>, Box<[(Suffix, Span)]>),
    Assign {
        target: Box<Expr>,
        operator: Option<Operator>,
        at: Span,
        value: Box<Expr>,
    },
    Info(Option<Box<Expr>>),
    /// A keyword as the argument of `info`.
    Topic(EcoString),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Literal {
    Null,
    Bool(bool),
    Int(i64),
    Float(f32),
    /// Written with a point and no `f`: a `double`, but a `float` beside one.
    Unsuffixed(f64),
    /// A `double` wherever it stands: the value of a constant.
    Double(f64),
    Char(char),
    Str(EcoString),
}

/// A keyword that stands where a name could.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Keyword {
    This,
    Display,
    Ask,
    Check,
    InheritAll,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Prefix {
    Plus,
    Minus,
    Not,
    /// `++` or `--`, by what it adds.
    Step(i8),
}

#[derive(Debug)]
pub(crate) enum Suffix {
    Member(Name),
    Index(Expr),
    Call(Box<[Argument]>),
    Step(i8),
}

#[derive(Debug)]
pub(crate) struct Argument {
    /// Where a type was written before it.
    pub typed: Option<Span>,
    pub value: Expr,
}

impl TypeName {
    pub const ALL: [Self; 8] = [
        Self::Int,
        Self::Float,
        Self::Double,
        Self::Char,
        Self::Str,
        Self::Bool,
        Self::Obj,
        Self::List,
    ];

    pub fn keyword(self) -> &'static str {
        match self {
            Self::Int => "int",
            Self::Float => "float",
            Self::Double => "double",
            Self::Char => "char",
            Self::Str => "str",
            Self::Bool => "bool",
            Self::Obj => "obj",
            Self::List => "list",
        }
    }
}

/// `/` is the true quotient. `min` and `max` are called as functions, and then work as operators.
pub(super) const OPERATORS: Operators = Operators(&[
    ("or", Operator::Or, 0),
    ("and", Operator::And, 1),
    ("==", Operator::Compare(Comparison::Equal), 2),
    ("!=", Operator::Compare(Comparison::NotEqual), 2),
    ("<", Operator::Compare(Comparison::Less), 3),
    ("<=", Operator::Compare(Comparison::LessOrEqual), 3),
    (">", Operator::Compare(Comparison::Greater), 3),
    (">=", Operator::Compare(Comparison::GreaterOrEqual), 3),
    ("+", Operator::Arithmetic(Arithmetic::Add), 4),
    ("-", Operator::Arithmetic(Arithmetic::Subtract), 4),
    ("*", Operator::Arithmetic(Arithmetic::Multiply), 5),
    ("/", Operator::Arithmetic(Arithmetic::Divide), 5),
    ("~", Operator::Arithmetic(Arithmetic::FloorDivide), 5),
    ("%", Operator::Arithmetic(Arithmetic::Modulo), 5),
    ("**", Operator::Arithmetic(Arithmetic::Power), 6),
    ("min", Operator::Arithmetic(Arithmetic::Min), 7),
    ("max", Operator::Arithmetic(Arithmetic::Max), 7),
]);
