//! The typed tree: what every front end produces, and all that the engine sees of a program.
//!
//! It is structured, and every conversion is explicit. It says nothing of reference counts or
//! clean-ups, which lowering adds. A front end builds expressions through the constructors on
//! [`Expr`], and must hand over a well-typed tree: the engine trusts it.
//!
//! Operands are evaluated left to right. Walks over the tree recurse, so a flat chain of
//! operators must go through [`Spill`], which keeps it shallow.

mod build;
mod expr;
mod stmt;
mod types;
mod walk;

use index_vec::IndexVec;

pub use build::Spill;
pub use expr::{Constant, Effects, Expr, ExprKind, ListOp, Unary};
pub use stmt::{Catch, Label, Loop, Place, Stmt, Try};
pub use types::Type;
pub use walk::Node;

use crate::source::{Name, Span};
use crate::vocab::{Semantics, Style};

index_vec::define_index_type! { pub struct FunctionId = u32; }
index_vec::define_index_type! { pub struct GlobalId = u32; }
index_vec::define_index_type! { pub struct LocalId = u32; }
index_vec::define_index_type! { pub struct ClassId = u32; }

/// A whole program, imported files included.
#[derive(Debug)]
pub struct Program {
    pub style: Style,
    pub functions: IndexVec<FunctionId, Function>,
    /// Each starts as the zero of its type. Lowering makes registers of those that only the entry
    /// function touches.
    pub globals: IndexVec<GlobalId, Variable>,
    pub classes: IndexVec<ClassId, Class>,
    /// Takes and gives nothing, and is never called.
    pub entry: FunctionId,
}

/// A local, global or field.
#[derive(Clone, Debug)]
pub struct Variable {
    /// The name that defines it, whose span is what tools know its symbol by. A temporary has none.
    pub symbol: Option<Name>,
    pub ty: Type,
}

/// The layout of an object. A child class begins with its parent's fields, so that one field
/// access serves both.
#[derive(Clone, Debug)]
pub struct Class {
    pub name: String,
    /// Of any type but a record.
    pub fields: Vec<Variable>,
    pub semantics: Semantics,
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: String,
    pub span: Span,
    pub origin: Origin,
    /// The first so many locals are the parameters. They may be assigned.
    pub param_count: usize,
    pub locals: IndexVec<LocalId, Variable>,
    pub result: Type,
    /// Reaching the end returns the zero of the result type.
    pub body: Vec<Stmt>,
}

/// Where a function comes from, which decides how it shows in a run-time error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The programmer wrote it.
    Written,
    /// The statements outside any function.
    TopLevel,
    /// The front end made it. It never shows: an error inside is reported at the call to it.
    Generated,
}

impl Function {
    pub fn new(name: impl Into<String>, span: Span, origin: Origin, result: Type) -> Self {
        let (locals, body) = Default::default();
        Self { name: name.into(), span, origin, param_count: 0, locals, result, body }
    }

    /// Adds a parameter. All of them come before any other local.
    pub fn add_param(&mut self, symbol: Option<&Name>, ty: Type) -> LocalId {
        debug_assert_eq!(self.param_count, self.locals.len());
        self.param_count += 1;
        self.locals.push(Variable { symbol: symbol.cloned(), ty })
    }

    /// Adds a variable of the program's, which a [`Stmt::Let`] must bring into scope.
    pub fn add_local(&mut self, symbol: &Name, ty: Type) -> LocalId {
        self.locals.push(Variable { symbol: Some(symbol.clone()), ty })
    }

    /// Adds a local that the program knows nothing of. It too needs a [`Stmt::Let`].
    pub fn add_temporary(&mut self, ty: Type) -> LocalId {
        self.locals.push(Variable { symbol: None, ty })
    }
}
