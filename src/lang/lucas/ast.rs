//! A Lucas program as it was written. Runs of operators and of else-if arms stay flat.

use num_bigint::BigInt;

use crate::lang::common::Name;
use crate::source::Span;
use crate::vocab::{Arithmetic, Comparison};

#[derive(Debug)]
pub struct Program {
    pub items: Vec<Item>,
    pub letters: Letters,
    pub span: Span,
}

/// The letters that the variable of any of a program's formulas can be.
#[derive(Debug)]
pub enum Letters {
    Only(Vec<char>),
    /// One is computed, or read from input.
    Any,
}

impl Letters {
    /// The variable of a formula until it is set.
    pub const DEFAULT: char = 'x';

    pub fn contains(&self, letter: char) -> bool {
        match self {
            Self::Only(letters) => letters.contains(&letter),
            Self::Any => true,
        }
    }
}

#[derive(Debug)]
pub enum Item {
    Class(Class),
    Function(Function),
    Statement(Stmt),
}

#[derive(Debug)]
pub struct Class {
    pub name: Name,
    /// Absent from a `decl`.
    pub members: Option<Vec<(Access, Member)>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Public,
    Private,
}

#[derive(Debug)]
pub enum Member {
    Class(Class),
    Function(Function),
    Fields(Declaration),
}

#[derive(Debug)]
pub struct Function {
    /// The class named before `::`, outermost first.
    pub owner: Vec<Name>,
    /// A destructor's begins with `~`.
    pub name: Name,
    pub parameters: Vec<Parameter>,
    pub results: Vec<Parameter>,
    /// Absent from a `decl`.
    pub body: Option<Body>,
}

/// A parameter, or a result, which has no name.
#[derive(Debug)]
pub struct Parameter {
    pub ty: Type,
    pub name: Option<Name>,
    pub dimensions: Vec<Dimension>,
}

#[derive(Debug)]
pub struct Body {
    pub statements: Vec<Stmt>,
    /// The `end function`.
    pub end: Span,
}

#[derive(Debug)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum TypeKind {
    Primitive(Primitive),
    Vector(Box<Type>),
    /// `Outer::Inner`
    Class(Vec<Name>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primitive {
    Int,
    Bigint,
    Double,
    Boolean,
    Char,
    Charseq,
    Expr,
}

/// One pair of square brackets after a name.
#[derive(Debug)]
pub struct Dimension {
    pub length: Option<Expr>,
    pub span: Span,
}

#[derive(Debug)]
pub struct Declaration {
    pub ty: Type,
    pub declarators: Vec<Declarator>,
}

#[derive(Debug)]
pub struct Declarator {
    pub name: Name,
    pub dimensions: Vec<Dimension>,
    pub initialiser: Initialiser,
}

#[derive(Debug)]
pub enum Initialiser {
    None,
    /// `= value`, or a list in braces.
    Value(Expr),
    /// `(a, b)`
    Arguments(Vec<Expr>, Span),
    /// `.var = 't'`
    Letter(Expr),
}

#[derive(Debug)]
pub struct Stmt {
    pub kind: StmtKind,
    /// The whole of a simple statement; the first words of a block.
    pub span: Span,
}

#[derive(Debug)]
pub enum StmtKind {
    Declaration(Declaration),
    /// Evaluated in order, for their effects.
    Evaluate(Vec<Expr>),
    /// `a, b = f()` or `a, b = b, a`
    AssignSeveral {
        places: Vec<Expr>,
        values: Vec<Expr>,
    },
    If {
        arms: Vec<(Expr, Block)>,
        otherwise: Option<Block>,
    },
    Loop(Box<Loop>),
    Break(Option<Name>),
    Continue(Option<Name>),
    Return(Vec<Expr>),
}

#[derive(Debug)]
pub struct Block {
    pub label: Option<Name>,
    pub statements: Vec<Stmt>,
}

/// A `for`, or a `while`, which has only the condition.
#[derive(Debug)]
pub struct Loop {
    pub start: Option<Stmt>,
    pub condition: Option<Expr>,
    pub step: Option<Stmt>,
    pub body: Block,
}

#[derive(Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind {
    Bigint(BigInt),
    Int(BigInt),
    Double(f64),
    Boolean(bool),
    Char(char),
    Charseq(String),
    Name(String),
    /// `Outer::Inner`
    Path(Vec<Name>),
    Group(Box<Expr>),
    /// None or several values in parentheses.
    Tuple(Vec<Expr>),
    /// `{1, 2}`
    List(Vec<Expr>),
    Prefix(Prefix, Box<Expr>),
    /// `++` or `--`.
    Step {
        place: Box<Expr>,
        change: Arithmetic,
        gives: Moment,
    },
    /// Operators of one precedence, never none.
    Chain(Box<Expr>, Vec<(Operator, Expr)>),
    Call(Box<Expr>, Vec<Expr>),
    Index(Box<Expr>, Box<Expr>),
    Member(Box<Expr>, Name),
    /// `int(x)`, `(int) x`, `vector<int>(n, 0)`
    Construct(Box<Type>, Vec<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    Minus,
    Plus,
    Not,
    TypeOf,
}

/// Which value of its place a `++` or `--` gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moment {
    Before,
    After,
}

#[derive(Debug)]
pub struct Operator {
    pub kind: OperatorKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum OperatorKind {
    Arithmetic(Arithmetic),
    /// The multiplication in `2x`.
    Implied,
    Compare(Comparison),
    And,
    Or,
    /// `? value :`
    Choice(Box<Expr>),
    /// `=`, or `+=` and its like.
    Assign(Option<Arithmetic>),
}

impl OperatorKind {
    /// The operation on numbers that this stands for, if any.
    pub fn arithmetic(&self) -> Option<Arithmetic> {
        match self {
            Self::Arithmetic(operation) => Some(*operation),
            Self::Implied => Some(Arithmetic::Multiply),
            _ => None,
        }
    }
}

impl Expr {
    /// This expression without the parentheses around it.
    pub fn bare(&self) -> &Self {
        match &self.kind {
            ExprKind::Group(inner) => inner.bare(),
            _ => self,
        }
    }

    pub fn as_name(&self) -> Option<&str> {
        match &self.kind {
            ExprKind::Name(name) => Some(name),
            _ => None,
        }
    }
}
