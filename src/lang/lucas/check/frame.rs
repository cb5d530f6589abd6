//! The function that is being built: its variables, its temporaries, and what it may change.

use rustc_hash::FxHashSet;

use super::symbols::Role;
use super::types::Type;
use super::values::{Source, Value, writable};
use crate::hir::{
    self, ClassId, Effects, ExprKind, FunctionId, GlobalId, LocalId, Node, Origin, Stmt,
};
use crate::lang::common::unknown::UnknownNames;
use crate::source::{Name, Span};

#[derive(Clone)]
pub struct Variable {
    pub ty: Type,
    pub slot: Slot,
    pub span: Span,
    /// Of an `expr`: its variable at this point of the text, where that is certain.
    pub letter: Option<char>,
    /// How many loops stand around the declaration.
    pub loop_depth: usize,
    /// One that is not yet may be what an unknown name stands for.
    pub is_used: bool,
}

#[derive(Clone, Copy)]
pub enum Slot {
    Local(LocalId),
    Global(GlobalId),
}

/// What a name stands for, short of a function or class.
pub enum Binding<'c> {
    Variable(&'c Variable),
    /// A member of the object of the current method.
    Field(ClassId, usize),
}

/// A block around the current statement. Its label in the typed tree is its place among them.
pub struct JumpTarget<'a> {
    pub name: Option<&'a Name>,
    pub kind: BlockKind,
}

#[derive(Clone, Copy, PartialEq)]
pub enum BlockKind {
    Arm,
    Loop,
}

/// What a call of a function may do to aggregates other than its own.
#[derive(Clone, Default)]
pub struct Reach {
    pub globals: Touch,
    pub changes_this: bool,
    /// The places of the parameters that it adopts.
    pub adopted: Vec<usize>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Touch {
    #[default]
    Nothing,
    Reads,
    Changes,
}

/// The function being checked.
pub struct Frame<'a> {
    pub function: hir::Function,
    /// Absent outside the functions that the program defines.
    pub id: Option<FunctionId>,
    pub role: Role,
    pub this: Option<LocalId>,
    pub uses_this: bool,
    /// What a `return` must give.
    pub result: Type,
    pub jump_targets: Vec<JumpTarget<'a>>,
    pub loop_depth: usize,
    /// What declares and destroys the temporaries of the current statement.
    pub temporaries: Vec<Stmt>,
    pub reach: Reach,
    /// The arguments that are variables never read again.
    pub given_up: FxHashSet<Span>,
    /// The locals that are changed in place. A parameter among them needs a copy of its own.
    pub changed_locals: FxHashSet<LocalId>,
    /// Counts what may change an aggregate, to tell whether any of it lies between two points.
    pub changes: usize,
    pub unknown_names: UnknownNames,
    /// The variable of the formula whose plain part is being checked, where it cannot stand.
    pub barred_letter: Option<char>,
}

impl Frame<'_> {
    pub fn new(function: hir::Function, role: Role, result: Type) -> Self {
        Self {
            function,
            id: None,
            role,
            this: None,
            uses_this: false,
            result,
            jump_targets: Vec::new(),
            loop_depth: 0,
            temporaries: Vec::new(),
            reach: Reach::default(),
            given_up: FxHashSet::default(),
            changed_locals: FxHashSet::default(),
            changes: 0,
            unknown_names: UnknownNames::default(),
            barred_letter: None,
        }
    }

    /// A script may return an exit status, as `main` does.
    pub fn top_level(span: Span) -> Self {
        Self::new(
            hir::Function::new("top level", span, Origin::TopLevel, hir::Type::void()),
            Role::Free,
            Type::Int,
        )
    }

    pub fn is_top_level(&self) -> bool {
        self.function.origin == Origin::TopLevel
    }

    pub fn is_main(&self) -> bool {
        self.role == Role::Free && self.function.name == "main"
    }

    /// The aggregate `value`, about to be changed in place.
    pub fn for_change(&mut self, value: Value) -> hir::Expr {
        self.note_change(value.source);
        writable(value.code)
    }

    pub fn note_change(&mut self, source: Source) {
        self.changes += 1;
        match source {
            Source::Local(local) => drop(self.changed_locals.insert(local)),
            Source::Global { .. } => self.reach.globals = Touch::Changes,
            Source::This => self.reach.changes_this = true,
            Source::Fresh | Source::Temporary => {}
        }
    }

    pub fn note_change_of_globals(&mut self) {
        self.changes += 1;
        self.reach.globals = Touch::Changes;
    }

    /// Evaluates a value now, and gives one that can be read later.
    pub fn hold(&mut self, value: Value, prelude: &mut Vec<Stmt>) -> Value {
        value.map(|code| self.function.hold(code, prelude))
    }

    /// Evaluates the indexes along a path now, so that it can be followed later, more than once,
    /// and after code that has the effects `later`.
    pub fn pin(&mut self, path: hir::Expr, later: Effects, prelude: &mut Vec<Stmt>) -> hir::Expr {
        let later = later.max(path.effects());
        if later == Effects::None {
            return path;
        }
        let (ty, span) = (path.ty.clone(), path.span);
        let kind = match path.into_kind() {
            ExprKind::Field(object, class, index) => {
                ExprKind::Field(self.pin(object, later, prelude), class, index)
            }
            ExprKind::Element(list, index) => {
                let list = self.pin(list, later, prelude);
                let is_settled = later == Effects::Memory && reads_only_locals(&index);
                ExprKind::Element(
                    list,
                    if is_settled { index } else { self.function.hold(index, prelude) },
                )
            }
            root @ (ExprKind::Local(_) | ExprKind::Global { .. }) => root,
            temporary => {
                return self.function.hold(hir::Expr::new(temporary, ty, span), prelude);
            }
        };
        hir::Expr::new(kind, ty, span)
    }

    /// The aggregate that a call changes. Its lists get cells of their own only after the
    /// `arguments` are evaluated, because one of those may copy it.
    pub fn changed_with(
        &mut self,
        object: Value,
        arguments: &mut Vec<hir::Expr>,
        prelude: &mut Vec<Stmt>,
    ) -> hir::Expr {
        let later = arguments.iter().map(hir::Expr::effects).max().unwrap_or(Effects::None);
        let may_copy = arguments
            .iter()
            .any(|argument| matches!(argument.ty, hir::Type::Object | hir::Type::List(_)));
        let is_plain_object = object.code.ty == hir::Type::Object
            && matches!(object.code.kind(), hir::ExprKind::Local(_));
        let object = object.map(|path| self.pin(path, later, prelude));
        if (may_copy || later > Effects::None) && !is_plain_object {
            *arguments =
                arguments.drain(..).map(|argument| self.function.hold(argument, prelude)).collect();
        }
        self.for_change(object)
    }

    /// Ends the lives of the temporaries that `code` makes, once it has its value.
    pub fn with_temporaries(&mut self, code: hir::Expr) -> hir::Expr {
        code.after(std::mem::take(&mut self.temporaries))
    }

    pub fn bare_return(&self, span: Span) -> Stmt {
        let function = &self.function;
        Stmt::Return(match (self.role, self.this) {
            (Role::Constructor(_), Some(this)) => function.read(this, span),
            _ => hir::Expr::zero(function.result.clone(), span),
        })
    }

    pub fn this(&mut self, span: Span) -> Option<Value> {
        let (local, class) = self.this.zip(self.role.class())?;
        self.uses_this = true;
        Some(Value {
            code: self.function.read(local, span),
            ty: Type::Class(class),
            source: Source::This,
        })
    }
}

fn reads_only_locals(code: &hir::Expr) -> bool {
    let mut reads_memory = !code.is_pure();
    Node::Expr(code).walk(&mut |node| {
        if let Node::Expr(part) = node {
            reads_memory |= matches!(part.kind(), ExprKind::Global { .. })
                || matches!(part.ty, hir::Type::Object | hir::Type::List(_));
        }
    });
    !reads_memory
}
