//! Calls of functions and methods.

use super::Emitter;
use super::conversions::Offer;
use super::objects::Receiver;
use super::values::{Value, discard};
use crate::hir::{self, Effects, Expr};
use crate::lang::luseed::check::infer::InstanceId;
use crate::lang::luseed::check::tree::{
    ExprId, FunctionId, MemberKind, MemberName, Role, Usage, Var,
};
use crate::source::Span;
use crate::vocab::Tag;

pub(super) fn object(expr: Expr) -> Offer {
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

    pub(super) fn call_instance(
        &mut self,
        callee: InstanceId,
        arguments: Vec<Expr>,
        span: Span,
    ) -> Value {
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
        targets.require_object();
        if !targets.is_single() {
            self.share_object(&mut targets, later, &mut prelude);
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
            let (mut arguments, mut unused) = (offers.swap_remove(0), Vec::new());
            match this.program.functions[method].has_this {
                true => arguments.insert(0, object(receiver)),
                false => unused.extend(discard(receiver)),
            }
            this.quietly(is_quiet, |this| this.call(id, method, arguments, layout.clone()))
                .after(unused)
        });
        call.after(prelude)
    }
}
