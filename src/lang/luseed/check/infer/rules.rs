//! The type of each form of expression, from those of its operands; and what each form stores.

use super::{Certainty, Inference, ListId, Node, Type};
use crate::hir::ClassId;
use crate::lang::common::builtins;
use crate::lang::common::operators::Operator;
use crate::lang::luseed::ast::{Literal, TypeName};
use crate::lang::luseed::check::kinds::{NUMBERS, SEQUENCES, widest};
use crate::lang::luseed::check::tree::{
    ExprId, ExprKind, FieldId, Function, FunctionId, MemberKind, MemberName, Place, Usage, Var,
};
use crate::library::{Builtin, Conversion, Gives};
use crate::vocab::Tag;

fn literal_kind(literal: &Literal) -> Tag {
    match literal {
        Literal::Null => Tag::Null,
        Literal::Bool(_) => Tag::Bool,
        Literal::Int(_) => Tag::Int,
        Literal::Float(_) => Tag::F32,
        Literal::Unsuffixed(_) | Literal::Double(_) => Tag::F64,
        Literal::Char(_) => Tag::Char,
        Literal::Str(_) => Tag::Str,
    }
}

/// How certain a member's type is, at best, when it is reached through `object`.
fn through(object: &Type) -> Certainty {
    match object.certainty {
        Certainty::Cells | Certainty::Classes => Certainty::Cells,
        uncertain => uncertain.max(Certainty::Dynamic),
    }
}

impl Inference<'_> {
    /// A type that the expression can have. A rule with several sources also adds to the
    /// expression's cell itself.
    pub(super) fn evaluate(&mut self, node: Node) -> Type {
        let instance = &self.instances[node.instance];
        let function = &self.program.functions[instance.function];
        let id = ExprId::new(node.cell.index() - instance.first_expr.index());
        if let Some(ty) = self.dispatched(node, function, id) {
            return ty;
        }
        match function.exprs[id].kind {
            ExprKind::Literal(ref literal) => Type::of(literal_kind(literal)),
            ExprKind::Read(ref place) => self.read(node, place),
            ExprKind::Assign(ref place, _, value) => {
                let value = self.operand(node, value);
                self.store(node, place, value)
            }
            ExprKind::Initial(variable, value) => {
                let value = self.operand(node, value);
                self.store_variable(node, variable, &value)
            }
            ExprKind::Result(value) => {
                let value = self.operand(node, value);
                self.cells.widen(self.instances[node.instance].result, &value);
                value
            }
            ExprKind::Expect(value, ty, _) | ExprKind::Cast(ty, value) => {
                self.operand(node, value).taken_as(ty)
            }
            ExprKind::Sequence(value) => self.operand(node, value).only(SEQUENCES),
            ExprKind::Plus(value, _) | ExprKind::Minus(value) => {
                self.operand(node, value).only(NUMBERS)
            }
            ExprKind::Not(_)
            | ExprKind::IsList(..)
            | ExprKind::Forecast(..)
            | ExprKind::Binary(Operator::Compare(_) | Operator::And | Operator::Or, ..) => {
                Type::of(Tag::Bool)
            }
            ExprKind::Binary(operator, _, left, right) => {
                let operation = function.operation(operator, [left, right]);
                let (left, right) = (self.operand(node, left), self.operand(node, right));
                Type::of_kinds(operation.results(left.kinds, right.kinds))
                    .at_most(left.certainty.max(right.certainty))
            }
            ExprKind::Builtin(builtin, ref arguments) => self.builtin(node, builtin, arguments),
            ExprKind::Probe(..) => Type::of(Tag::Int),
            ExprKind::ListOf(ref items, holds) => {
                let (list, ty) = self.new_list(node, holds);
                for &item in items {
                    let item = self.operand(node, item);
                    self.store_element(list, holds, &item);
                }
                ty
            }
            ExprKind::Blank(_, holds) => {
                let (list, ty) = self.new_list(node, holds);
                self.store_element(list, holds, &Type::of(Tag::Null));
                ty
            }
            ExprKind::Call(function, ref arguments) => {
                let arguments = self.operands(node, None, arguments);
                self.call(node, function, &arguments)
            }
            ExprKind::Invoke(object, ref member, ref arguments) => {
                self.invoke(node, object, member, arguments)
            }
            ExprKind::New { class, init, ref arguments } => {
                self.construct(node, class, init, arguments)
            }
            ExprKind::Choose(_, then, otherwise) => {
                let then = self.operand(node, then);
                self.cells.widen(node.cell, &then);
                self.operand(node, otherwise)
            }
            ExprKind::Ask(_) => Type::of(Tag::Str),
            ExprKind::Info(_) => Type::of(Tag::Null),
            ExprKind::After(_, value) => self.operand(node, value),
            ExprKind::Fail(..) => Type::never().with(Certainty::Mistaken),
        }
    }

    fn builtin(&mut self, node: Node, builtin: &Builtin, arguments: &[ExprId]) -> Type {
        let index = match builtin.gives {
            Gives::Kind(tag) => return Type::of(tag),
            Gives::Integer | Gives::Count => return Type::of(Tag::Int),
            Gives::ListOf(tag) => {
                let (list, ty) = self.new_list(node, None);
                self.store_element(list, None, &Type::of(tag));
                return ty;
            }
            Gives::Like(index) => index,
        };
        let taken = self.operands(node, None, arguments).into_iter().zip(builtin.takes());
        let mut taken: Vec<_> = taken.map(|(ty, takes)| ty.only(takes.kinds)).collect();
        if builtin.parameters[index].1.conversion != Conversion::Operand {
            return taken.swap_remove(index);
        }
        let joined = builtins::operands(builtin, taken).reduce(|left, right| {
            let pairs =
                left.kinds.iter().flat_map(|one| right.kinds.iter().map(move |other| [one, other]));
            Type::of_kinds(pairs.filter_map(widest).collect())
                .at_most(left.certainty.max(right.certainty))
        });
        joined.unwrap_or_else(Type::never)
    }

    /// The type of `id`, if it uses a member of a megamorphic value.
    fn dispatched(&mut self, node: Node, function: &Function, id: ExprId) -> Option<Type> {
        let (&dispatcher, used) = (function.dispatchers.get(&id)?, function.member_use(id)?);
        let object = Some(self.operand(node, used.object))
            .filter(|object| object.classes.is_megamorphic())?;
        let mut operands = self.operands(node, None, &used.operands);
        let result = self.call(node, dispatcher, &operands).at_most(through(&object));
        Some(if used.usage == Usage::Write { operands.swap_remove(0) } else { result })
    }

    fn operand(&mut self, node: Node, operand: ExprId) -> Type {
        self.cells.read(self.expr_cell(node.instance, operand), node)
    }

    fn operands(&mut self, node: Node, this: Option<Type>, operands: &[ExprId]) -> Vec<Type> {
        this.into_iter()
            .chain(operands.iter().map(|&operand| self.operand(node, operand)))
            .collect()
    }

    /// The member that a name means in each class that `object` can be of, where it can be used so.
    fn members(
        &self,
        node: Node,
        object: &Type,
        member: &MemberName,
        usage: Usage,
    ) -> Vec<(ClassId, MemberKind)> {
        let from = self.program.functions[self.function(node.instance)].viewpoint;
        object
            .classes
            .relevant_to(&member.name.text, self.program)
            .into_iter()
            .filter_map(|class| {
                Some((class, self.program.member(class, &member.name.text, usage, from).ok()?))
            })
            .collect()
    }

    fn fields(&self, node: Node, object: &Type, member: &MemberName, usage: Usage) -> Vec<FieldId> {
        let field =
            |(_, member)| if let MemberKind::Field(field) = member { Some(field) } else { None };
        let mut fields: Vec<_> =
            self.members(node, object, member, usage).into_iter().filter_map(field).collect();
        fields.dedup();
        fields
    }

    fn read(&mut self, node: Node, place: &Place) -> Type {
        match place {
            Place::Variable(variable) => {
                self.cells.read(self.variable_cell(node.instance, *variable), node)
            }
            Place::Element { list, .. } => {
                let sequence = self.operand(node, *list);
                if sequence.kinds.contains(Tag::Str) {
                    self.cells.widen(node.cell, &Type::of(Tag::Char));
                }
                let Some(list) = sequence.list else {
                    return Type::never().with(sequence.certainty);
                };
                let element = self.cells.read(self.cells.element(list), node);
                let certainty = match sequence.certainty {
                    Certainty::Cells if element.kinds.contains(Tag::Object) => Certainty::Kinds,
                    Certainty::Cells => Certainty::Cells,
                    uncertain => uncertain.max(Certainty::Dynamic),
                };
                element.with(certainty)
            }
            Place::Field { object, member } => {
                let object = self.operand(node, *object);
                for field in self.fields(node, &object, member, Usage::Read) {
                    let held = self.cells.read(self.fields[field], node);
                    self.cells.widen(node.cell, &held);
                }
                Type::never().with(through(&object))
            }
        }
    }

    /// Gives the type of the assignment itself.
    fn store(&mut self, node: Node, place: &Place, value: Type) -> Type {
        match place {
            Place::Variable(variable) => {
                self.store_variable(node, *variable, &value);
                return self.read(node, place);
            }
            Place::Element { list, .. } => {
                if let Some(list) = self.operand(node, *list).list {
                    self.cells.watch(self.cells.element(list), node);
                    self.cells
                        .sorts(list)
                        .for_each(|holds| self.store_element(list, holds, &value));
                }
            }
            Place::Field { object, member } => {
                let object = self.operand(node, *object);
                self.fields(node, &object, member, Usage::Write)
                    .into_iter()
                    .for_each(|field| self.store_field(field, &value));
            }
        }
        value
    }

    fn store_variable(&mut self, node: Node, variable: Var, value: &Type) -> Type {
        let held =
            value.held_in(self.program.variable(self.function(node.instance), variable).declared);
        self.cells.widen(self.variable_cell(node.instance, variable), &held);
        held
    }

    fn store_field(&mut self, field: FieldId, value: &Type) {
        self.cells.widen(
            self.fields[field],
            &value.held_in(self.program.fields[field].variable.declared),
        );
    }

    fn store_element(&mut self, list: ListId, holds: Option<TypeName>, value: &Type) {
        let held = holds.map_or_else(|| value.clone(), |ty| value.taken_as(ty));
        self.cells.widen(self.cells.element(list), &held.with(Certainty::Cells));
    }

    /// The family of the lists that one expression makes, and their type.
    fn new_list(&mut self, node: Node, holds: Option<TypeName>) -> (ListId, Type) {
        let list = self.cells.get(node.cell).list.unwrap_or_else(|| self.cells.new_family());
        self.cells.add_sort(list, holds);
        (
            list,
            Type::list(list).with(if holds.is_some() {
                Certainty::Cells
            } else {
                Certainty::Classes
            }),
        )
    }

    fn invoke(
        &mut self,
        node: Node,
        object: ExprId,
        member: &MemberName,
        arguments: &[ExprId],
    ) -> Type {
        let object = self.operand(node, object);
        let mut passed = self.operands(node, Some(Type::never()), arguments);
        for (class, member) in self.members(node, &object, member, Usage::Call(arguments.len())) {
            let MemberKind::Method(method) = member else { continue };
            passed[0] = Type::object(class);
            let result = self.call(
                node,
                method,
                &passed[usize::from(!self.program.functions[method].has_this)..],
            );
            self.cells.widen(node.cell, &result);
        }
        // Methods that give different kinds are like `return`s that do.
        self.cells.get(node.cell).clone().dynamic_if_mixed().at_most(through(&object))
    }

    fn construct(
        &mut self,
        node: Node,
        class: ClassId,
        init: Option<FunctionId>,
        arguments: &[ExprId],
    ) -> Type {
        let is_first = *self.constructed.entry(class).or_insert(node) == node;
        let layout = if is_first { &self.program.classes[class].layout[..] } else { &[] };
        for &(field, initialiser) in layout {
            if let Some(initialiser) = initialiser {
                let instance = self.common_instance(initialiser);
                let first = self.outcome(instance, node);
                self.store_field(field, &first);
            }
        }
        if let Some(init) = init {
            let this = self.program.functions[init].has_this.then(|| Type::object(class));
            let arguments = self.operands(node, this, arguments);
            self.call(node, init, &arguments);
        }
        Type::object(class)
    }
}
