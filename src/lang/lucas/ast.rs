//! A Lucas program as it was written. Runs of operators and of else-if arms stay flat.

use std::collections::BTreeSet;

use ecow::EcoString;
use num_bigint::BigInt;

use crate::lang::common::Name;
use crate::lang::common::ast::{self, Spanned};
use crate::lang::common::operators::{Moment, Operator as Binary, Operators};
use crate::source::Span;
use crate::vocab::{Arithmetic, Comparison};

#[derive(Debug)]
pub struct Program {
    pub items: Box<[Item]>,
    pub letters: Letters,
    /// The whole file.
    pub span: Span,
}

/// The letters that the variable of any of a program's formulas can be.
#[derive(Debug)]
pub enum Letters {
    Only(BTreeSet<char>),
    /// One is computed, or read from input.
    Any,
}

impl Letters {
    /// The variable of a formula until it is set.
    pub const DEFAULT: char = 'x';

    /// The letter, if there is only one.
    pub fn single(&self) -> Option<char> {
        match self {
            Self::Only(letters) if letters.len() == 1 => letters.first().copied(),
            _ => None,
        }
    }

    pub fn contains(&self, letter: char) -> bool {
        match self {
            Self::Only(letters) => letters.contains(&letter),
            Self::Any => true,
        }
    }
}

#[derive(Debug)]
pub enum Item {
    Class(Box<Class>),
    Function(Box<Function>),
    Statement(Stmt),
}

#[derive(Debug)]
pub struct Class {
    pub name: Name,
    /// Absent from a `decl`.
    pub members: Option<Box<[(Access, Member)]>>,
    pub span: Span,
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
    pub owner: Box<[Name]>,
    /// A destructor's begins with `~`.
    pub name: Name,
    pub parameters: Box<[Parameter]>,
    pub results: Box<[Parameter]>,
    /// Absent from a `decl`.
    pub body: Option<Body>,
}

/// A parameter, or a result, which has no name.
#[derive(Debug)]
pub struct Parameter {
    pub ty: Type,
    pub name: Option<Name>,
    pub dimensions: Box<[Dimension]>,
}

#[derive(Debug)]
pub struct Body {
    pub statements: Box<[Stmt]>,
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
    Class(Box<[Name]>),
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
    pub declarators: Box<[Declarator]>,
}

#[derive(Debug)]
pub struct Declarator {
    pub name: Name,
    pub dimensions: Box<[Dimension]>,
    pub initialiser: Initialiser,
}

#[derive(Debug)]
pub enum Initialiser {
    None,
    /// `= value`, or a list in braces.
    Value(Expr),
    /// `(a, b)`
    Arguments(Box<[Expr]>, Span),
    /// `.var = 't'`
    Letter(Expr),
}

/// Its span is the whole of a simple statement, and the first words of a block.
pub type Stmt = Spanned<StmtKind>;

#[derive(Debug)]
pub enum StmtKind {
    Declaration(Box<Declaration>),
    /// Evaluated in order, for their effects.
    Evaluate(Box<[Expr]>),
    /// `a, b = f()` or `a, b = b, a`
    AssignSeveral {
        places: Box<[Expr]>,
        values: Box<[Expr]>,
    },
    If {
        arms: Box<[(Expr, Block)]>,
        otherwise: Option<Box<Block>>,
    },
    Loop(Box<Loop>),
    Break(Option<Name>),
    Continue(Option<Name>),
    Return(Box<[Expr]>),
}

#[derive(Debug)]
pub struct Block {
    pub label: Option<Name>,
    pub statements: ast::Block<Stmt>,
}

/// A `for`, or a `while`, which has only the condition.
#[derive(Debug)]
pub struct Loop {
    pub start: Option<Stmt>,
    pub condition: Option<Expr>,
    pub step: Option<Stmt>,
    pub body: Block,
}

pub type Expr = Spanned<ExprKind>;

#[derive(Debug)]
pub enum ExprKind {
    Bigint(BigInt),
    /// Any that is far too large is the largest here.
    Int(i64),
    Double(f64),
    Boolean(bool),
    Char(char),
    Charseq(EcoString),
    Name(EcoString),
    /// `Outer::Inner`
    Path(Box<[Name]>),
    Group(Box<Expr>),
    /// None or several values in parentheses.
    Tuple(Box<[Expr]>),
    /// `{1, 2}`
    List(Box<[Expr]>),
    Prefix(Prefix, Box<Expr>),
    /// `++` or `--`.
    Step {
        place: Box<Expr>,
        change: Arithmetic,
        gives: Moment,
    },
    /// Operators of one precedence, never none.
    Chain(Box<Expr>, Box<[(Operator, Expr)]>),
    Call(Box<Expr>, Box<[Expr]>),
    Index(Box<Expr>, Box<Expr>),
    Member(Box<Expr>, Box<Name>),
    /// `int(x)`, `(int) x`, `vector<int>(n, 0)`
    Construct(Box<Type>, Box<[Expr]>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prefix {
    Minus,
    Plus,
    Not,
    /// `~`
    Complement,
    TypeOf,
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

/// Looser than all of these are `? :` and, loosest, assignment.
pub(super) const OPERATORS: Operators = Operators(&[
    ("||", Binary::Or, 2),
    ("&&", Binary::And, 3),
    ("|", Binary::Arithmetic(Arithmetic::Or), 4),
    ("&", Binary::Arithmetic(Arithmetic::And), 5),
    ("==", Binary::Compare(Comparison::Equal), 6),
    ("!=", Binary::Compare(Comparison::NotEqual), 6),
    ("<", Binary::Compare(Comparison::Less), 7),
    ("<=", Binary::Compare(Comparison::LessOrEqual), 7),
    (">", Binary::Compare(Comparison::Greater), 7),
    (">=", Binary::Compare(Comparison::GreaterOrEqual), 7),
    ("<<", Binary::Arithmetic(Arithmetic::ShiftLeft), 8),
    (">>", Binary::Arithmetic(Arithmetic::ShiftRight), 8),
    ("+", Binary::Arithmetic(Arithmetic::Add), 9),
    ("-", Binary::Arithmetic(Arithmetic::Subtract), 9),
    ("*", Binary::Arithmetic(Arithmetic::Multiply), 10),
    ("/", Binary::Arithmetic(Arithmetic::Divide), 10),
    ("%", Binary::Arithmetic(Arithmetic::Remainder), 10),
    ("^", Binary::Arithmetic(Arithmetic::Power), 11),
]);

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

    /// Whether this is the `.var` of a formula.
    pub fn is_letter(&self) -> bool {
        matches!(&self.bare().kind, ExprKind::Member(_, member) if member.text == "var")
    }

    pub fn as_name(&self) -> Option<&str> {
        match &self.kind {
            ExprKind::Name(name) => Some(name),
            _ => None,
        }
    }
}
