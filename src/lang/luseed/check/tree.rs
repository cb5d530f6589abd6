//! The resolved tree: a program with its names bound and its many forms reduced to a few, but with
//! no types yet beyond those that were written.
//!
//! A function's expressions lie in one arena, operands before what uses them. Inference can so keep
//! a type for each in an array, once for every way that the function is called, and a chain of any
//! length needs no recursion. An expression with no effects may be an operand more than once.

use std::rc::Rc;

use ecow::EcoString;
use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::kinds::Operation;
use crate::hir::{ClassId, GlobalId, Label, LocalId, Origin};
use crate::lang::common::Name;
use crate::lang::common::operators::Operator;
use crate::lang::luseed::ast::{Access, Literal, TypeName};
use crate::library::Builtin;
use crate::source::Span;
use crate::vocab::ErrorClass;

index_vec::define_index_type! { pub struct FunctionId = u32; }
index_vec::define_index_type! { pub struct FieldId = u32; }
index_vec::define_index_type! { pub struct ModuleId = u32; }
index_vec::define_index_type! { pub struct ExprId = u32; }

#[derive(Default)]
pub(super) struct Program {
    pub functions: IndexVec<FunctionId, Function>,
    pub globals: IndexVec<GlobalId, Variable>,
    pub classes: IndexVec<ClassId, Class>,
    pub fields: IndexVec<FieldId, Field>,
    /// The classes that define a member of each name.
    pub definers: FxHashMap<EcoString, Vec<ClassId>>,
}

pub(super) struct Function {
    pub name: String,
    pub span: Span,
    pub origin: Origin,
    pub viewpoint: Viewpoint,
    pub has_this: bool,
    /// Whether it gives a field its first value.
    pub is_initialiser: bool,
    /// The first so many locals are the parameters, `this` among them.
    pub parameter_count: usize,
    pub locals: IndexVec<LocalId, Variable>,
    pub exprs: IndexVec<ExprId, Expr>,
    pub body: Vec<Stmt>,
    /// What each use of a member calls if its object is [megamorphic](super::megamorphic).
    pub dispatchers: FxHashMap<ExprId, FunctionId>,
}

/// Where code stands, which decides the members that it may use.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Viewpoint {
    pub module: ModuleId,
    pub class: Option<ClassId>,
}

#[derive(Clone)]
pub(super) struct Variable {
    pub name: Name,
    pub declared: Declared,
}

/// What a variable or field may hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Declared {
    Type(TypeName),
    /// A list such as `int marks[3]`.
    TypedList,
    /// No type was written: what is done with the value is checked as the program runs.
    Any,
    /// A temporary, which stands for its one value exactly.
    Alias,
}

pub(super) struct Class {
    pub name: Name,
    pub module: ModuleId,
    pub parent: Option<ClassId>,
    /// Whether it may have members that are not known: a parent on the way up could not be found, or a
    /// syntax error stands in it or in a parent.
    pub is_orphan: bool,
    pub children: Vec<ClassId>,
    /// Those that it defines itself.
    pub members: FxHashMap<EcoString, Member>,
    /// Every field, the parent's first, with the function that gives its first value if it was declared.
    pub layout: Vec<(FieldId, Option<FunctionId>)>,
}

#[derive(Clone, Copy)]
pub(super) struct Member {
    pub kind: MemberKind,
    pub access: Access,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum MemberKind {
    Field(FieldId),
    Method(FunctionId),
}

/// A slot in the objects of a class and of all its children.
pub(super) struct Field {
    pub variable: Variable,
    pub constant: bool,
    pub owner: ClassId,
    pub index: usize,
}

pub(super) enum Stmt {
    /// As [`hir::Stmt::Begin`](crate::hir::Stmt::Begin).
    Begin(Span),
    /// The expression is an [`ExprKind::Initial`] for this variable.
    Let(Var, ExprId),
    Evaluate(ExprId),
    Display(Vec<ExprId>),
    /// Evaluates nothing, but fails if these were declared with different types.
    SameType(Vec<ExprId>, Span),
    Block(Vec<Stmt>),
    If {
        arms: Vec<(ExprId, Vec<Stmt>)>,
        otherwise: Vec<Stmt>,
    },
    Loop {
        label: Label,
        test: Option<ExprId>,
        body: Vec<Stmt>,
        step: Vec<Stmt>,
        span: Span,
    },
    Break(Label),
    Continue(Label),
    /// The expression is an [`ExprKind::Result`].
    Return(ExprId),
    Try {
        body: Vec<Stmt>,
        catches: Vec<Catch>,
        finally: Vec<Stmt>,
    },
    Raise {
        class: ErrorClass,
        message: Vec<ExprId>,
        span: Span,
    },
}

pub(super) struct Catch {
    pub class: ErrorClass,
    pub message: Option<LocalId>,
    pub body: Vec<Stmt>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Var {
    Local(LocalId),
    Global(GlobalId),
}

#[derive(Clone)]
pub(super) enum Place {
    Variable(Var),
    Element { list: ExprId, index: ExprId },
    Field { object: ExprId, member: Rc<MemberName> },
}

pub(super) struct MemberName {
    pub name: Name,
    /// `check` has just found the member, so its absence from some class is no mistake.
    pub probed: bool,
}

pub(super) struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

pub(super) enum ExprKind {
    Literal(Literal),
    Read(Place),
    /// Evaluates the value, then the operands of the place, which has the span.
    Assign(Place, Span, ExprId),
    /// A value as a new variable holds it.
    Initial(Var, ExprId),
    /// A value as the function returns it.
    Result(ExprId),
    /// A value where only one type will do.
    Expect(ExprId, TypeName, Box<Role>),
    /// A value that `foreach` can walk.
    Sequence(ExprId),
    Cast(TypeName, ExprId),
    /// A number as it is, for the operator of this spelling.
    Plus(ExprId, &'static str),
    Minus(ExprId),
    Not(ExprId),
    /// The span is the operator's. `min` and `max` are operators here.
    Binary(Operator, Span, ExprId, ExprId),
    Builtin(&'static Builtin, Box<[ExprId]>),
    /// A list of these values, which holds only one type if it has one.
    ListOf(Vec<ExprId>, Option<TypeName>),
    /// A list of this length, filled with null or with the zero of its type.
    Blank(ExprId, Option<TypeName>),
    /// `(list, length)`: fails if the rest of a table's rows cannot fit, being like its first.
    Forecast(ExprId, ExprId),
    /// Whether a value is a list; and one that holds only this type, if one is given.
    IsList(ExprId, Option<TypeName>),
    /// There is an argument for every parameter.
    Call(FunctionId, Vec<ExprId>),
    /// Calls a method of the object's own class.
    Invoke(ExprId, Rc<MemberName>, Box<[ExprId]>),
    /// An object with its declared fields set, on which `init` is then called, if there is one.
    New {
        class: ClassId,
        init: Option<FunctionId>,
        arguments: Box<[ExprId]>,
    },
    /// Looks for a member, prints what is amiss, and gives the [`Finding`] as an `int`.
    Probe(ExprId, Rc<MemberName>, Usage),
    Choose(ExprId, ExprId, ExprId),
    Ask(Vec<ExprId>),
    Info(Option<ExprId>),
    After(Box<[Stmt]>, ExprId),
    /// A mistake that has been reported. It has no type, so nothing that uses it is reported too.
    Fail(ErrorClass, EcoString),
}

/// Why a type is needed, for the message when a value has another.
#[derive(Clone)]
pub(super) enum Role {
    Condition,
    Size,
    Count,
    Index,
    Cell,
    /// An operand of the operator or built-in function of this name.
    Operand(&'static str),
    Variable(Name),
    Parameter(Name),
}

/// What is done with a member.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Usage {
    Read,
    Write,
    /// With so many arguments.
    Call(usize),
}

/// What `check` learns of a member.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Finding {
    Missing,
    NeedsArguments,
    Usable,
}

impl Variable {
    pub fn temporary(span: Span, declared: Declared) -> Self {
        Self { name: Name { text: EcoString::new(), span }, declared }
    }

    /// Its name, unless it is a temporary.
    pub fn symbol(&self) -> Option<&Name> {
        Some(&self.name).filter(|name| !name.text.is_empty())
    }
}

impl Place {
    pub fn field(object: ExprId, name: Name) -> Self {
        Self::Field { object, member: Rc::new(MemberName { name, probed: false }) }
    }
}

impl ExprKind {
    /// The arguments or items, of which there may be any number.
    pub fn listed_operands(&self) -> &[ExprId] {
        match self {
            Self::ListOf(operands, _) | Self::Call(_, operands) => operands,
            Self::Builtin(_, arguments)
            | Self::Invoke(.., arguments)
            | Self::New { arguments, .. } => arguments,
            _ => &[],
        }
    }

    /// The operand that is evaluated first, in the forms that can be chained without end.
    pub fn leading(&self) -> Option<ExprId> {
        match *self {
            Self::Binary(_, _, first, _)
            | Self::Invoke(first, ..)
            | Self::Read(Place::Element { list: first, .. })
            | Self::Read(Place::Field { object: first, .. }) => Some(first),
            _ => None,
        }
    }
}

impl Program {
    pub fn variable(&self, function: FunctionId, variable: Var) -> &Variable {
        match variable {
            Var::Local(local) => &self.functions[function].locals[local],
            Var::Global(global) => &self.globals[global],
        }
    }
}

impl Function {
    pub fn new(name: String, span: Span, origin: Origin, viewpoint: Viewpoint) -> Self {
        let (locals, exprs, body, dispatchers) = Default::default();
        Self {
            name,
            span,
            origin,
            viewpoint,
            has_this: false,
            is_initialiser: false,
            parameter_count: 0,
            locals,
            exprs,
            body,
            dispatchers,
        }
    }

    /// The parameters that a call writes between its parentheses.
    pub fn written_parameters(&self) -> &[Variable] {
        &self.locals.raw[usize::from(self.has_this)..self.parameter_count]
    }

    /// The written parameters as they were declared: `str food, int grams`.
    pub fn parameter_list(&self) -> String {
        let shown =
            self.written_parameters().iter().map(|Variable { name, declared }| match declared {
                Declared::Type(ty) => format!("{} {}", ty.keyword(), name.text),
                _ => name.text.to_string(),
            });
        shown.collect::<Vec<_>>().join(", ")
    }

    pub fn operation(&self, operator: Operator, operands: [ExprId; 2]) -> Operation {
        let is_literal = |operand: ExprId| {
            matches!(self.exprs[operand].kind, ExprKind::Literal(Literal::Unsuffixed(_)))
        };
        Operation { operator, literals: operands.map(is_literal) }
    }

    pub fn is_this(&self, expr: ExprId) -> bool {
        self.has_this
            && match self.exprs[expr].kind {
                ExprKind::Read(Place::Variable(Var::Local(local))) => local == 0,
                _ => false,
            }
    }
}
