//! Calls of functions and methods, and the making of objects.

use super::Emitter;
use super::conversions::Offer;
use super::objects::Receiver;
use super::values::{Value, discard};
use crate::hir::{self, ClassId, Constant, Effects, Expr, ExprKind, Stmt};
use crate::lang::luseed::infer::{InstanceId, Type};
use crate::lang::luseed::members::Usage;
use crate::lang::luseed::tree::{
    self, ExprId, FieldId, FunctionId, MemberKind, MemberName, Role, Var,
};
use crate::source::Span;
use crate::vocab::Tag;

fn object(expr: Expr) -> Offer {
    Offer::Value(Value::plain(Tag::Object, expr))
}

impl Emitter<'_> {
    /// The call that the expression `id` makes to `function`, with its result in this layout.
    pub(super) fn call(
        &mut self,
        id: ExprId,
        function: FunctionId,
        arguments: Vec<Offer>,
        layout: hir::Type,
    ) -> Expr {
        let span = self.source().exprs[id].span;
        let parameters = &self.program.functions[function].locals;
        let passed = arguments.into_iter().zip(parameters);
        let passed: Vec<_> = passed
            .map(|(offer, parameter)| {
                self.take_into(offer, parameter.declared, || {
                    Role::Parameter(parameter.name.clone())
                })
            })
            .collect();
        let Some(callee) = self.types.callee(self.instance, id, function) else {
            return Self::unreached(passed.into_iter().map(|value| value.expr), layout, span);
        };
        let passed = passed.into_iter().zip(parameters.indices());
        let arguments = passed
            .map(|(value, local)| {
                value.laid_out_as(self.layout(self.types.variable(callee, Var::Local(local))))
            })
            .collect();
        let result = self.call_instance(callee, arguments, span);
        if layout.is_void() {
            Self::unreached([result.expr], layout, span)
        } else {
            result.laid_out_as(layout)
        }
    }

    fn call_instance(&mut self, callee: InstanceId, arguments: Vec<Expr>, span: Span) -> Value {
        let call =
            Expr::call(self.function_for(callee), arguments, self.result_layout(callee), span);
        self.loaded(call, self.types.result(callee))
    }

    pub(super) fn invoke(
        &mut self,
        id: ExprId,
        receiver: Receiver,
        member: &MemberName,
        arguments: &[ExprId],
    ) -> Expr {
        let mut offers: Vec<_> = arguments.iter().map(|&argument| self.offer(argument)).collect();
        let later = offers.iter().map(Offer::effects).max().unwrap_or(Effects::None);
        let layout = self.layout(self.type_of(id));
        let mut prelude = Vec::new();
        let mut targets = self.targets(receiver, member, Usage::Call(arguments.len()));
        self.require_object(&mut targets, later, &mut prelude);
        if !targets.is_single() {
            offers = offers
                .into_iter()
                .map(|offer| self.share_offer(offer, later, &mut prelude))
                .collect();
        }
        let (mut offers, is_quiet) = (vec![offers; targets.count()], !targets.is_certain());
        let call = self.by_class(targets, layout.clone(), &mut |this, member, receiver| {
            let MemberKind::Method(method) = member else {
                unreachable!("only a method can be called")
            };
            let receiver = this.program.functions[method].has_this.then(|| object(receiver));
            let arguments = receiver.into_iter().chain(offers.swap_remove(0)).collect();
            this.quietly(is_quiet, |this| this.call(id, method, arguments, layout.clone()))
        });
        call.after(prelude)
    }

    pub(super) fn construct(
        &mut self,
        id: ExprId,
        class: ClassId,
        init: Option<FunctionId>,
        arguments: &[ExprId],
    ) -> Expr {
        let span = self.source().exprs[id].span;
        let mut offers: Vec<_> = arguments.iter().map(|&argument| self.offer(argument)).collect();
        let fields: Vec<_> = self.program.classes[class]
            .layout
            .iter()
            .map(|&(field, initialiser)| self.first_value(field, initialiser, span))
            .collect();
        let mut statements = Vec::new();
        // The arguments come first, which shows only if the fields' first values do something.
        if !fields.iter().all(Expr::is_pure) {
            offers = offers
                .into_iter()
                .map(|offer| self.share_offer(offer, Effects::Anything, &mut statements))
                .collect();
        }
        let new = Expr::new(ExprKind::NewObject(class, fields), hir::Type::Object, span);
        let Some(init) = init else { return new };
        let local = self.function.add_local("", hir::Type::Object);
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
