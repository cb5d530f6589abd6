//! Chooses which copy of a function a call reaches.
//!
//! Were there one copy, sorting both numbers and names with one function would make both lists
//! mixed. So calls are told apart by the kinds of their untyped arguments and by the families of
//! their lists; and by their place, if the function makes a list and returns it. Past a bound they
//! are told apart by kinds alone, and then not at all.

use smallvec::SmallVec;

use super::cells::CellId;
use super::{Certainty, Inference, InstanceId, ListId, Node, Type};
use crate::lang::luseed::ast::TypeName;
use crate::lang::luseed::check::kinds::is_reference;
use crate::lang::luseed::check::megamorphic::MOST_CLASSES;
use crate::lang::luseed::check::tree::{
    Declared, ExprId, ExprKind, Function, FunctionId, Place, Var,
};
use crate::vocab::{Kinds, Tag};

/// How many instances of one function are told apart by lists, and how many there are in all.
const MOST_BY_LISTS: usize = 12;
const MOST: usize = 24;
/// How many expressions the copies of all functions may add to a program.
pub(super) const BUDGET: usize = 100_000;
/// How many callers up recursion is looked for.
const RECURSION_DEPTH: usize = 16;

/// An expression with more operands than this is not worked out again for each that grows.
const MOST_EAGER_OPERANDS: usize = 32;

pub(super) struct Instance {
    pub function: FunctionId,
    pub result: CellId,
    pub first_local: CellId,
    pub first_expr: CellId,
    key: Key,
    /// The instance whose call made this one.
    caller: Option<InstanceId>,
}

/// What tells calls apart. The empty key takes any call.
#[derive(Clone, Default, PartialEq)]
struct Key {
    kinds: SmallVec<[Kinds; 4]>,
    lists: SmallVec<[ListId; 2]>,
    place: Option<CellId>,
}

/// The instances of one function.
pub(super) struct Variants {
    pub all: Vec<InstanceId>,
    common: Option<InstanceId>,
    returns_new_list: bool,
}

impl Variants {
    pub fn new(function: &Function) -> Self {
        let is_new_list = |value: ExprId| match function.exprs[value].kind {
            ExprKind::ListOf(..) => true,
            ExprKind::Read(Place::Variable(Var::Local(local))) => {
                local >= function.parameter_count
                    && function.locals[local].declared == Declared::Type(TypeName::List)
            }
            _ => false,
        };
        let returns_new_list = function
            .exprs
            .iter()
            .any(|expr| matches!(expr.kind, ExprKind::Result(value) if is_new_list(value)));
        Self { all: Vec::new(), common: None, returns_new_list }
    }

    pub fn any(&self) -> Option<InstanceId> {
        self.all.last().copied()
    }

    pub fn common(&self) -> Option<InstanceId> {
        self.common
    }
}

impl Inference<'_> {
    /// Passes `arguments` to `function`, and gives what the call can result in.
    pub(super) fn call(&mut self, node: Node, function: FunctionId, arguments: &[Type]) -> Type {
        let parameters = &self.program.functions[function].locals;
        let passed: SmallVec<[Type; 4]> = arguments
            .iter()
            .zip(parameters)
            .map(|(argument, parameter)| argument.held_in(parameter.declared))
            .collect();
        let mut key = Key {
            place: self.variants[function].returns_new_list.then_some(node.cell),
            ..Key::default()
        };
        for (argument, parameter) in passed.iter().zip(parameters) {
            if matches!(parameter.declared, Declared::Any | Declared::Type(TypeName::List)) {
                if argument.kinds == Kinds::NONE {
                    return Type::never();
                }
                let is_nullable = argument.plain_kind().is_some_and(is_reference);
                key.kinds.push(if is_nullable {
                    argument.kinds.with(Tag::Null)
                } else {
                    argument.kinds
                });
                key.lists.extend(argument.list);
            }
        }
        let bound = self.callees.get(&(node.cell, function)).copied();
        let callee = bound
            .filter(|&bound| self.instances[bound].key.kinds == key.kinds)
            .unwrap_or_else(|| self.choose(function, key, node.instance));
        self.callees.insert((node.cell, function), callee);
        for (index, argument) in passed.iter().enumerate() {
            self.cells.widen(self.instances[callee].first_local + index, argument);
        }
        self.outcome(callee, node)
    }

    /// A result is dynamic where the `return`s differ.
    pub(super) fn outcome(&mut self, callee: InstanceId, reader: Node) -> Type {
        self.cells.read(self.instances[callee].result, reader).dynamic_if_mixed()
    }

    fn choose(&mut self, function: FunctionId, mut key: Key, caller: InstanceId) -> InstanceId {
        // A recursive call would otherwise make new lists, and so new instances, without end.
        let callers =
            std::iter::successors(Some(caller), |&instance| self.instances[instance].caller);
        let is_same_call = |&instance: &InstanceId| {
            self.instances[instance].function == function
                && self.instances[instance].key.kinds == key.kinds
        };
        if let Some(running) = callers.take(RECURSION_DEPTH).find(is_same_call) {
            return running;
        }
        let (count, size) =
            (self.variants[function].all.len(), self.program.functions[function].exprs.len());
        let is_affordable = count == 0 || size <= self.budget;
        if count >= MOST_BY_LISTS && self.find(function, &key).is_none() {
            key = Key { kinds: key.kinds, ..Key::default() };
        }
        match self.find(function, &key) {
            Some(found) => found,
            None if key == Key::default() || count >= MOST || !is_affordable => {
                self.common_instance(function)
            }
            None => {
                self.budget -= if count == 0 { 0 } else { size };
                self.new_instance(function, key, Some(caller))
            }
        }
    }

    fn find(&self, function: FunctionId, key: &Key) -> Option<InstanceId> {
        let families = |key: &Key| {
            key.lists.iter().map(|&list| self.cells.root(list)).collect::<SmallVec<[_; 2]>>()
        };
        self.variants[function].all.iter().copied().find(|&instance| {
            let other = &self.instances[instance].key;
            other.kinds == key.kinds && other.place == key.place && families(other) == families(key)
        })
    }

    /// The instance for the calls that are not told apart.
    pub(super) fn common_instance(&mut self, function: FunctionId) -> InstanceId {
        let common = self.variants[function]
            .common
            .unwrap_or_else(|| self.new_instance(function, Key::default(), None));
        *self.variants[function].common.insert(common)
    }

    /// An instance with no arguments, but for a `this` of every class that has the method.
    pub(super) fn uncalled_instance(&mut self, function: FunctionId) {
        let instance = self.common_instance(function);
        let written = &self.program.functions[function];
        for class in written
            .viewpoint
            .class
            .filter(|_| written.has_this)
            .into_iter()
            .flat_map(|class| self.program.family(class).take(MOST_CLASSES + 1))
        {
            self.cells.widen(self.instances[instance].first_local, &Type::object(class));
        }
    }

    fn new_instance(
        &mut self,
        function: FunctionId,
        key: Key,
        caller: Option<InstanceId>,
    ) -> InstanceId {
        let written = &self.program.functions[function];
        let least: Vec<_> = written.locals.iter().map(|local| self.least(local.declared)).collect();
        let result = self.cells.add(Type::never());
        let first_local = self.cells.next();
        for (index, ty) in least.into_iter().enumerate() {
            // Whatever one instance is given, an `obj` parameter is written for any class.
            let is_argument =
                (usize::from(written.has_this)..written.parameter_count).contains(&index);
            self.cells.add(if is_argument { ty.at_most(Certainty::Kinds) } else { ty });
        }
        let first_expr = self.cells.next();
        let instance = self.instances.push(Instance {
            function,
            result,
            first_local,
            first_expr,
            key,
            caller,
        });
        for expr in &written.exprs {
            let cell = self.cells.add(Type::never());
            if expr.kind.listed_operands().len() > MOST_EAGER_OPERANDS {
                self.cells.make_patient(cell);
            }
            self.cells.enqueue(Node { instance, cell });
        }
        self.variants[function].all.push(instance);
        instance
    }
}
