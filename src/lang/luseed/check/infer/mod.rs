//! Whole-program inference: the kinds of value that each list, field, parameter and result can hold.
//!
//! The engine has no run-time feedback, so this is what lets code with no written types run unboxed.
//! It is a flow analysis that ignores the order of statements. Every variable, field, family of lists
//! and expression has a cell, which starts empty and grows until nothing changes ([`cells`]); each
//! form of expression has a rule ([`rules`]). A function has a separate set of cells, an *instance*,
//! for each sort of arguments that it is given ([`instances`]).
//!
//! It reports nothing. An operation that cannot succeed simply gives no value.

mod cells;
mod instances;
mod presence;
mod rules;
mod types;

use index_vec::IndexVec;
use rustc_hash::{FxHashMap, FxHashSet};

pub(super) use self::cells::label;
use self::cells::{CellId, Cells};
use self::instances::{Instance, Variants};
pub(super) use self::types::{Certainty, ListId, Type};
use super::tree::{Declared, ExprId, FieldId, Function, FunctionId, Program, Var};
use crate::hir::{ClassId, GlobalId};
use crate::lang::luseed::ast::TypeName;
use crate::vocab::Tag;

index_vec::define_index_type! { pub struct InstanceId = u32; }

/// An expression of one instance, known by the cell that holds its type.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    instance: InstanceId,
    cell: CellId,
}

/// The types of a whole program.
pub(super) struct Inference<'p> {
    program: &'p Program,
    cells: Cells,
    globals: IndexVec<GlobalId, CellId>,
    fields: IndexVec<FieldId, CellId>,
    instances: IndexVec<InstanceId, Instance>,
    variants: IndexVec<FunctionId, Variants>,
    /// The instance that each call reaches, for each function that it can mean.
    callees: FxHashMap<(CellId, FunctionId), InstanceId>,
    /// How many more expressions may go into second and later instances.
    budget: usize,
    /// The classes that objects are made of, each with the one expression that stores its fields'
    /// first values for all.
    constructed: FxHashMap<ClassId, Node>,
    late_fields: FxHashSet<FieldId>,
}

/// About as many cells as inference makes, so that the store of a large program never doubles.
fn room_for(program: &Program) -> usize {
    let of_function = |function: &Function| function.exprs.len() + function.locals.len() + 1;
    let once = program.functions.iter().map(of_function).sum::<usize>() + program.globals.len();
    once + once / 8
}

impl<'p> Inference<'p> {
    pub fn of(program: &'p Program, entry: FunctionId) -> Self {
        let mut inference = Self {
            program,
            cells: Cells::with_capacity(room_for(program)),
            globals: IndexVec::new(),
            fields: IndexVec::new(),
            instances: IndexVec::new(),
            variants: program.functions.iter().map(Variants::new).collect(),
            callees: FxHashMap::default(),
            budget: instances::BUDGET,
            constructed: FxHashMap::default(),
            late_fields: FxHashSet::default(),
        };
        for global in &program.globals {
            let cell = inference.new_variable(global.declared);
            // A function may read it before its declaration has run.
            inference.cells.widen(cell, &Type::of(Tag::Null).held_in(global.declared));
            inference.globals.push(cell);
        }
        inference.fields = program
            .fields
            .iter()
            .map(|field| inference.new_variable(field.variable.declared))
            .collect();
        inference.common_instance(entry);
        inference.settle();
        // Code that never runs is checked too.
        for function in program.functions.indices() {
            if inference.variants[function].any().is_none() {
                inference.uncalled_instance(function);
                inference.settle();
            }
        }
        inference.late_fields =
            presence::late_fields(program, inference.constructed.keys().copied());
        inference.cells.finish();
        inference
    }

    fn settle(&mut self) {
        while let Some(node) = self.cells.dequeue() {
            let ty = self.evaluate(node);
            self.cells.widen(node.cell, &ty);
        }
    }

    fn new_variable(&mut self, declared: Declared) -> CellId {
        let least = self.least(declared);
        self.cells.add(least)
    }

    /// A variable has at least the kind that it is declared with, whatever it is given.
    fn least(&mut self, declared: Declared) -> Type {
        let least = match declared {
            Declared::Type(TypeName::List) | Declared::TypedList => {
                Type::list(self.cells.new_family())
            }
            Declared::Type(ty) => Type::of(ty.tag()),
            Declared::Any | Declared::Alias => Type::never(),
        };
        least.held_in(declared)
    }

    fn variable_cell(&self, instance: InstanceId, variable: Var) -> CellId {
        match variable {
            Var::Local(local) => self.instances[instance].first_local + local.index(),
            Var::Global(global) => self.globals[global],
        }
    }

    fn expr_cell(&self, instance: InstanceId, expr: ExprId) -> CellId {
        self.instances[instance].first_expr + expr.index()
    }

    pub fn function(&self, instance: InstanceId) -> FunctionId {
        self.instances[instance].function
    }

    pub fn instances(&self, function: FunctionId) -> &[InstanceId] {
        &self.variants[function].all
    }

    /// Every function has one.
    pub fn some_instance(&self, function: FunctionId) -> Option<InstanceId> {
        self.variants[function].any()
    }

    /// The instance that gives a new object a field's first value, if any object is made with it.
    pub fn initialiser(&self, function: FunctionId) -> Option<InstanceId> {
        self.variants[function].common()
    }

    /// There is none if an argument never has a value.
    pub fn callee(
        &self,
        instance: InstanceId,
        call: ExprId,
        function: FunctionId,
    ) -> Option<InstanceId> {
        self.callees.get(&(self.expr_cell(instance, call), function)).copied()
    }

    pub fn expr(&self, instance: InstanceId, expr: ExprId) -> &Type {
        self.cells.get(self.expr_cell(instance, expr))
    }

    pub fn variable(&self, instance: InstanceId, variable: Var) -> &Type {
        self.cells.get(self.variable_cell(instance, variable))
    }

    pub fn global(&self, global: GlobalId) -> &Type {
        self.cells.get(self.globals[global])
    }

    pub fn result(&self, instance: InstanceId) -> &Type {
        self.cells.get(self.instances[instance].result)
    }

    pub fn field(&self, field: FieldId) -> &Type {
        self.cells.get(self.fields[field])
    }

    /// Whether an object can be seen before it has this field.
    pub fn is_late(&self, field: FieldId) -> bool {
        self.late_fields.contains(&field)
    }

    pub fn element(&self, list: ListId) -> &Type {
        self.cells.get(self.cells.element(list))
    }

    /// What the lists of a family are declared to hold; `None` for those that hold anything.
    pub fn sorts(&self, list: ListId) -> impl Iterator<Item = Option<TypeName>> + use<> {
        self.cells.sorts(list)
    }
}
