//! Making objects.

use super::calls::object;
use super::conversions::Offer;
use super::expressions::literal;
use super::values::{Value, discard};
use super::{Emitter, Helper};
use crate::hir::{self, ClassId, Constant, Effects, Expr, ExprKind, Stmt};
use crate::lang::luseed::check::infer::{InstanceId, Type};
use crate::lang::luseed::check::tree::{
    self, Declared, ExprId, FieldId, FunctionId, MemberKind, Place, Role, Usage, Var,
};
use crate::source::Span;
use crate::vocab::Tag;

/// The first values of a class with more fields are written once, in a function.
const MOST_INLINE_FIELDS: usize = 32;

impl Emitter<'_> {
    pub(super) fn construct(
        &mut self,
        id: ExprId,
        class: ClassId,
        init: Option<FunctionId>,
        arguments: &[ExprId],
    ) -> Expr {
        let span = self.source().exprs[id].span;
        let mut offers: Vec<_> = arguments.iter().map(|&argument| self.offer(argument)).collect();
        let is_small = self.program.classes[class].layout.len() <= MOST_INLINE_FIELDS;
        let fields = is_small.then(|| self.first_values(class, span));
        if let Some(init) = init
            && let Some(fields) = &fields
            && fields.iter().all(|field| matches!(field.kind(), ExprKind::Constant(_)))
            && let Some(callee) = self.types.callee(self.instance, id, init)
            && let Some(stores) = self.plain_stores(class, init)
        {
            return self.filled_object(class, fields.clone(), (callee, &stores), offers, span);
        }
        let with = |fields| Expr::new(ExprKind::NewObject(class, fields), hir::Type::Object, span);
        let new = fields.map(with).unwrap_or_else(|| {
            let body =
                |this: &mut Self, _| vec![Stmt::Return(with(this.first_values(class, span)))];
            self.call_helper(Helper::New(class), "new", Vec::new(), hir::Type::Object, span, body)
        });
        let mut statements = Vec::new();
        // The arguments come first, which shows only if the fields' first values do something.
        if !new.is_pure() {
            offers = offers
                .into_iter()
                .map(|offer| self.share_offer(offer, Effects::Anything, &mut statements))
                .collect();
        }
        let Some(init) = init else { return new };
        let local = self.function.add_temporary(hir::Type::Object);
        statements.push(Stmt::Let(local, new));
        let this =
            self.program.functions[init].has_this.then(|| object(self.function.read(local, span)));
        statements.extend(discard(self.call(
            id,
            init,
            this.into_iter().chain(offers).collect(),
            hir::Type::void(),
        )));
        Expr::new(ExprKind::Take(local), hir::Type::Object, span).after(statements)
    }

    /// The stores of an `init` that does nothing but put each parameter, and perhaps some literals,
    /// in fields of its own, in ways that cannot fail.
    fn plain_stores(&self, class: ClassId, init: FunctionId) -> Option<Vec<(FieldId, ExprId)>> {
        let function = &self.program.functions[init];
        let [statements @ .., tree::Stmt::Return(end)] = &function.body[..] else { return None };
        let (mut stores, mut passed) =
            (Vec::<(FieldId, ExprId)>::new(), usize::from(function.has_this));
        for statement in statements {
            let tree::Stmt::Evaluate(store) = *statement else { return None };
            let tree::ExprKind::Assign(Place::Field { object, ref member }, _, value) =
                function.exprs[store].kind
            else {
                return None;
            };
            let Ok(MemberKind::Field(field)) =
                self.program.member(class, &member.name.text, Usage::Write, function.viewpoint)
            else {
                return None;
            };
            let declared = self.program.fields[field].variable.declared;
            let fits = match &function.exprs[value].kind {
                tree::ExprKind::Literal(_) => declared == Declared::Any,
                &tree::ExprKind::Read(Place::Variable(Var::Local(local))) if local == passed => {
                    passed += 1;
                    [Declared::Any, function.locals[local].declared].contains(&declared)
                }
                _ => false,
            };
            if !fits || !function.is_this(object) || stores.iter().any(|&(other, _)| other == field)
            {
                return None;
            }
            stores.push((field, value));
        }
        let tree::ExprKind::Result(result) = function.exprs[*end].kind else { return None };
        let ends_idly = matches!(function.exprs[result].kind, tree::ExprKind::Literal(_));
        (ends_idly && passed == function.parameter_count).then_some(stores)
    }

    /// An object made with the values that its `init` would store. That saves a call, and lets the
    /// object take over its arguments' references instead of counting them again.
    fn filled_object(
        &mut self,
        class: ClassId,
        mut fields: Vec<Expr>,
        (init, stores): (InstanceId, &[(FieldId, ExprId)]),
        offers: Vec<Offer>,
        span: Span,
    ) -> Expr {
        let function = &self.program.functions[self.types.function(init)];
        let is_in_order = stores.is_sorted_by_key(|&(field, _)| self.program.fields[field].index);
        let (mut arguments, mut prelude) =
            (offers.into_iter().zip(function.written_parameters()), Vec::new());
        for &(field, value) in stores {
            let value = match &function.exprs[value].kind {
                tree::ExprKind::Literal(written) => Value {
                    expr: literal(written, span),
                    ty: self.types.expr(init, value).clone(),
                    span,
                },
                _ => {
                    let (offer, parameter) =
                        arguments.next().expect("each parameter is stored once");
                    self.take_into(offer, parameter.declared, || {
                        Role::Parameter(parameter.name.clone())
                    })
                }
            };
            let value = value.laid_out_as(self.field_layout(field));
            fields[self.program.fields[field].index] =
                if is_in_order { value } else { self.function.hold(value, &mut prelude) };
        }
        Expr::new(ExprKind::NewObject(class, fields), hir::Type::Object, span).after(prelude)
    }

    fn first_values(&mut self, class: ClassId, span: Span) -> Vec<Expr> {
        let layout = self.program.classes[class].layout.iter();
        layout.map(|&(field, initialiser)| self.first_value(field, initialiser, span)).collect()
    }

    /// What a field holds before `init` runs.
    fn first_value(&mut self, field: FieldId, initialiser: Option<FunctionId>, span: Span) -> Expr {
        let layout = self.field_layout(field);
        let Some(instance) =
            initialiser.and_then(|initialiser| self.types.initialiser(initialiser))
        else {
            return Expr::constant(
                if self.types.is_late(field) { Constant::Absent } else { Constant::Zero },
                layout,
                span,
            );
        };
        let value = self
            .literal_result(instance)
            .unwrap_or_else(|| self.call_instance(instance, Vec::new(), span));
        let variable = &self.program.fields[field].variable;
        self.take_into(Offer::Value(value), variable.declared, || {
            Role::Variable(variable.name.clone())
        })
        .laid_out_as(layout)
    }

    /// The result of a function that just returns a literal, as most first values are.
    fn literal_result(&mut self, instance: InstanceId) -> Option<Value> {
        let function = &self.program.functions[self.types.function(instance)];
        let [tree::Stmt::Return(result)] = function.body[..] else { return None };
        let is_plain = |(id, expr): (ExprId, &tree::Expr)| match expr.kind {
            tree::ExprKind::Literal(_) | tree::ExprKind::Result(_) => true,
            tree::ExprKind::Expect(value, ty, _) => {
                let [before, after]: [&Type; 2] =
                    [value, id].map(|expr| self.types.expr(instance, expr));
                before.kinds == after.kinds
                    || before.kinds.single() == Some(Tag::Int) && ty.accepts().contains(Tag::Int)
            }
            _ => false,
        };
        function.exprs.iter_enumerated().all(is_plain).then(|| {
            let caller = std::mem::replace(&mut self.instance, instance);
            let value = self.value(result);
            self.instance = caller;
            value
        })
    }
}
