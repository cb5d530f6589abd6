//! What lowering needs to know about the whole program before it begins on any function.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashSet;

use super::tables::is_counted;
use crate::hir::{
    Expr, ExprKind, FunctionId, GlobalId, ListOp, LocalId, Node, Place, Program, Stmt, Type, Unary,
};
use crate::vocab::Semantics;

/// A path through a function of no more nodes than this is short even at every level of a recursion.
const LARGEST_QUICK: usize = 500;

pub struct Survey {
    functions: IndexVec<FunctionId, Facts>,
    globals: IndexVec<GlobalId, GlobalUse>,
    /// The types of list that may come to share their cells.
    shared_lists: FxHashSet<Type>,
    pub objects_compare_by_identity: bool,
}

#[derive(Clone, Default)]
struct Facts {
    callees: Vec<FunctionId>,
    assigned_params: Vec<LocalId>,
    /// Names the set of functions that can all reach each other.
    component: Option<FunctionId>,
    /// It, or something it calls, may be in a recursion.
    recurses: bool,
    /// It, or something it calls, may drop a reference that is held in memory.
    overwrites: bool,
    /// It, or something it calls, joins text or compares big integers. No poll can fail in those.
    has_long_operations: bool,
    nodes: usize,
}

#[derive(Clone, Copy, Default)]
struct GlobalUse {
    outside_entry: bool,
    /// How often a store to it can run: none, one, or more.
    stores: u8,
}

impl Survey {
    pub fn new(program: &Program) -> Self {
        let mut survey = Self {
            functions: index_vec![Facts::default(); program.functions.len()],
            globals: index_vec![GlobalUse::default(); program.globals.len()],
            shared_lists: FxHashSet::default(),
            objects_compare_by_identity: program
                .classes
                .iter()
                .all(|class| class.semantics == Semantics::Reference),
        };
        for (id, function) in program.functions.iter_enumerated() {
            for stmt in &function.body {
                // A statement directly in the entry runs once. Any other is taken to run often.
                if let (true, Stmt::Assign(Place::Global(global), value)) =
                    (id == program.entry, stmt)
                {
                    survey.globals[*global].stores =
                        survey.globals[*global].stores.saturating_add(1);
                    Node::Expr(value).walk(&mut |node| survey.note(program, id, node));
                } else {
                    Node::Stmt(stmt).walk(&mut |node| survey.note(program, id, node));
                }
            }
            let assigned = &mut survey.functions[id].assigned_params;
            assigned.retain(|local| local.index() < function.param_count);
            assigned.sort_unstable();
            assigned.dedup();
        }
        let mut search =
            Components { visited: index_vec![None; program.functions.len()], ..Default::default() };
        program.functions.indices().for_each(|id| _ = search.visit(&mut survey.functions, id));
        // The entry starts the budget, and is passed none.
        survey.functions[program.entry].recurses = false;
        survey
    }

    fn note(&mut self, program: &Program, id: FunctionId, node: Node<'_>) {
        let facts = &mut self.functions[id];
        facts.nodes += 1;
        let holds_references =
            |list: &Expr| matches!(&list.ty, Type::List(l) if is_counted(&l.element));
        match node {
            Node::Stmt(Stmt::Assign(place, _)) => {
                let mut root = place;
                while let Place::Member(record, _) = root {
                    root = record;
                }
                facts.overwrites |= match root {
                    Place::Element { list, .. } => holds_references(list),
                    Place::Field { class, index, .. } => {
                        is_counted(&program.classes[*class].fields[*index].ty)
                    }
                    Place::Global(global) => is_counted(&program.globals[*global].ty),
                    Place::Local(_) | Place::Member(..) => false,
                };
            }
            Node::Place(Place::Local(local)) => facts.assigned_params.push(*local),
            Node::Place(Place::Global(global)) => {
                self.globals[*global].outside_entry |= id != program.entry;
                self.globals[*global].stores = u8::MAX;
            }
            Node::Expr(expr) => match expr.kind() {
                ExprKind::Take(local) => facts.assigned_params.push(*local),
                ExprKind::Global(global) => {
                    self.globals[*global].outside_entry |= id != program.entry
                }
                ExprKind::Call(callee, _) => facts.callees.push(*callee),
                ExprKind::Concat(_) => facts.has_long_operations = true,
                ExprKind::Compare(_, left, right) if left.ty == Type::Big => {
                    let is_constant = |side: &Expr| matches!(side.kind(), ExprKind::Constant(_));
                    facts.has_long_operations |= !is_constant(left) && !is_constant(right);
                }
                ExprKind::List(ListOp::Pop | ListOp::Remove, args) => {
                    facts.overwrites |= holds_references(&args[0]);
                }
                ExprKind::Unary(Unary::Writable, list) => {
                    facts.overwrites |= holds_references(list)
                }
                ExprKind::Unary(Unary::Copy | Unary::CopyInstance(_), _) => {
                    self.note_copy(program, &expr.ty)
                }
                _ => {}
            },
            Node::Stmt(_) | Node::Place(_) => {}
        }
    }

    fn note_copy(&mut self, program: &Program, ty: &Type) {
        if !self.shared_lists.insert(ty.clone()) {
            return;
        }
        match ty {
            Type::List(list) => self.note_copy(program, &list.element),
            Type::Object => {
                let fields = program.classes.iter().flat_map(|class| &class.fields);
                fields.for_each(|field| self.note_copy(program, &field.ty));
            }
            _ => {}
        }
    }

    pub fn assigned_params(&self, function: FunctionId) -> &[LocalId] {
        &self.functions[function].assigned_params
    }

    /// Whether the function has a last parameter for the budget of recursion.
    pub fn takes_budget(&self, function: FunctionId) -> bool {
        self.functions[function].recurses
    }

    pub fn is_recursive_call(&self, caller: FunctionId, callee: FunctionId) -> bool {
        self.functions[caller].component == self.functions[callee].component
    }

    /// Whether something borrowed from memory could be freed during a call.
    pub fn overwrites(&self, function: FunctionId) -> bool {
        self.functions[function].overwrites
    }

    /// Whether a deep recursion of this function could take long to return, with no poll on the way.
    pub fn may_be_slow_unpolled(&self, function: FunctionId) -> bool {
        self.functions[function].has_long_operations
            || self.functions[function].nodes > LARGEST_QUICK
    }

    pub fn needs_memory(&self, global: GlobalId) -> bool {
        self.globals[global].outside_entry
    }

    pub fn written_once(&self, global: GlobalId) -> bool {
        self.globals[global].stores <= 1
    }

    pub fn may_be_shared(&self, list: &Type) -> bool {
        self.shared_lists.contains(list)
    }
}

/// Tarjan's search for strongly connected components, which finishes callees before callers.
#[derive(Default)]
struct Components {
    visited: IndexVec<FunctionId, Option<usize>>,
    count: usize,
    open: Vec<FunctionId>,
}

impl Components {
    /// Gives the earliest unfinished function that this one can reach.
    fn visit(&mut self, functions: &mut IndexVec<FunctionId, Facts>, id: FunctionId) -> usize {
        if let Some(order) = self.visited[id] {
            return if functions[id].component.is_some() { usize::MAX } else { order };
        }
        let (order, height) = (self.count, self.open.len());
        self.count += 1;
        self.visited[id] = Some(order);
        self.open.push(id);
        let mut earliest = order;
        for callee in std::mem::take(&mut functions[id].callees) {
            let reached = stacker::maybe_grow(64 << 10, 1 << 20, || self.visit(functions, callee));
            earliest = earliest.min(reached);
            functions[id].recurses |= functions[callee].recurses || reached != usize::MAX;
            functions[id].overwrites |= functions[callee].overwrites;
            functions[id].has_long_operations |= functions[callee].has_long_operations;
        }
        if earliest < order {
            return earliest;
        }
        let members = self.open.split_off(height);
        let recurses = members.iter().any(|&member| functions[member].recurses);
        let overwrites = members.iter().any(|&member| functions[member].overwrites);
        let has_long_operations = functions[id].has_long_operations;
        for member in members {
            let facts = &mut functions[member];
            facts.has_long_operations = has_long_operations;
            (facts.component, facts.recurses, facts.overwrites) = (Some(id), recurses, overwrites);
        }
        usize::MAX
    }
}
