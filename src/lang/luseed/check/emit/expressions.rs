//! Sends each form of expression to the code for it.

use super::conversions::Offer;
use super::operators::in_layout;
use super::values::{Value, discard, int};
use super::{Emitter, complaints};
use crate::hir::{self, Expr, Stmt, Unary};
use crate::lang::luseed::ast::Literal;
use crate::lang::luseed::check::infer::Type;
use crate::lang::luseed::check::kinds::{NUMBERS, SEQUENCES};
use crate::lang::luseed::check::tree::{ExprId, ExprKind, Place, Role, Var};
use crate::source::Span;
use crate::vocab::{ErrorClass, FloatTy, Routine};

/// How many links of a chain go into one expression, before its value is put aside.
const LINKS: usize = 32;

pub(super) fn literal(literal: &Literal, span: Span) -> Expr {
    match *literal {
        Literal::Null => Expr::zero(hir::Type::Object, span),
        Literal::Bool(value) => Expr::bool(value, span),
        Literal::Int(value) => int(value, span),
        Literal::Float(value) => Expr::float(value.into(), FloatTy::F32, span),
        Literal::Unsuffixed(value) | Literal::Double(value) => {
            Expr::float(value, FloatTy::F64, span)
        }
        Literal::Char(value) => Expr::char(value, span),
        Literal::Str(ref text) => Expr::str(text.as_str(), span),
    }
}

impl<'e> Emitter<'e> {
    pub(super) fn type_of(&self, id: ExprId) -> &'e Type {
        self.types.expr(self.instance, id)
    }

    pub(super) fn values(&mut self, ids: &[ExprId]) -> Vec<Expr> {
        ids.iter().map(|&id| self.value(id).expr).collect()
    }

    /// A chain such as `a + b + c` or `a.b().c()` is as deep as it is long, so it is walked by a
    /// loop, and broken into statements.
    pub(super) fn value(&mut self, id: ExprId) -> Value {
        let exprs = &self.source().exprs;
        let (mut first, mut links) = (id, Vec::new());
        while let Some(leading) = exprs[first].kind.leading() {
            links.push(std::mem::replace(&mut first, leading));
        }
        let typed = |this: &Self, id, expr| Value {
            expr,
            ty: this.type_of(id).clone(),
            span: exprs[id].span,
        };
        let expr = self.unchained(first);
        let (mut value, mut prelude) = (typed(self, first, expr), Vec::new());
        for (count, link) in (1..).zip(links.into_iter().rev()) {
            if count % LINKS == 0 {
                let layout = value.expr.ty.clone();
                let local = self.function.add_temporary(layout.clone());
                let taken = Expr::new(hir::ExprKind::Take(local), layout, value.span);
                prelude.push(Stmt::Let(local, std::mem::replace(&mut value.expr, taken)));
            }
            let expr = self.link(link, value);
            value = typed(self, link, expr);
        }
        Value { expr: value.expr.after(prelude), ..value }
    }

    fn link(&mut self, id: ExprId, leading: Value) -> Expr {
        let source = self.source();
        if let Some(dispatcher) = self.dispatcher(id) {
            let arguments = source.exprs[id]
                .kind
                .listed_operands()
                .iter()
                .map(|&argument| self.offer(argument));
            let operands = [Offer::Value(leading)].into_iter().chain(arguments).collect();
            return self.call(id, dispatcher, operands, self.layout(self.type_of(id)));
        }
        match source.exprs[id].kind {
            ExprKind::Binary(operator, at, left, right) => {
                let operation = source.operation(operator, [left, right]);
                let right = self.value(right);
                self.binary(operation, at, leading, right, self.type_of(id))
            }
            ExprKind::Read(Place::Element { index, .. }) => self.element(id, leading, index),
            ExprKind::Read(Place::Field { object, ref member }) => {
                self.field(id, (object, leading), member)
            }
            ExprKind::Invoke(object, ref member, ref arguments) => {
                self.invoke(id, (object, leading), member, arguments)
            }
            _ => unreachable!("only these have a leading operand"),
        }
    }

    fn unchained(&mut self, id: ExprId) -> Expr {
        let expr = &self.source().exprs[id];
        let (span, layout) = (expr.span, self.layout(self.type_of(id)));
        let value = match expr.kind {
            ExprKind::Literal(ref value) => return literal(value, span),
            ExprKind::Read(Place::Variable(variable)) => self.variable(variable, span),
            ExprKind::Assign(ref place, at, value) => {
                self.assignment_with_value(id, place, at, value)
            }
            ExprKind::Initial(variable, value) => self.held_by(variable, value),
            ExprKind::Result(value) => self.value(value),
            ExprKind::Expect(value, ty, ref role) => {
                let offer = self.offer(value);
                self.take_as(offer, ty, role)
            }
            ExprKind::Sequence(value) => {
                let value = self.value(value);
                self.restrict(value, SEQUENCES, ErrorClass::Type, &|found| {
                    complaints::not_walkable(found, span)
                })
            }
            ExprKind::Cast(ty, value) => self.cast(ty, value, span),
            ExprKind::Plus(value, operator) => self.number(value, operator),
            ExprKind::Minus(value) => {
                let value = self.number(value, "-");
                return self.by_kind(value, &layout, &mut |_, _, Value { expr, .. }| {
                    let ty = expr.ty.clone();
                    in_layout(expr.unary(Unary::Negate, ty, span), layout.clone())
                });
            }
            ExprKind::Not(value) => return self.value(value).expr.not(span),
            ExprKind::Builtin(builtin, ref arguments) => {
                return self.builtin(builtin, arguments, self.type_of(id), span);
            }
            ExprKind::ListOf(ref items, holds) => return self.list_of(id, items, holds),
            ExprKind::Blank(length, holds) => return self.blank(id, length, holds),
            ExprKind::Forecast(list, length) => return self.forecast(list, length),
            ExprKind::IsList(value, holds) => return self.is_list(value, holds),
            ExprKind::Call(function, ref arguments) => {
                let offers = arguments.iter().map(|&argument| self.offer(argument)).collect();
                return self.call(id, function, offers, layout);
            }
            ExprKind::New { class, init, ref arguments } => {
                return self.construct(id, class, init, arguments);
            }
            ExprKind::Probe(object, ref member, usage) => return self.probe(object, member, usage),
            ExprKind::Choose(condition, then, otherwise) => {
                let condition = self.value(condition).expr;
                let [then, otherwise] =
                    [then, otherwise].map(|branch| self.value(branch).laid_out_as(layout.clone()));
                return Expr::choose(condition, then, otherwise, span);
            }
            ExprKind::Ask(ref prompt) => {
                let prompt = (!prompt.is_empty()).then(|| Stmt::Print(self.values(prompt)));
                return Expr::routine(Routine::ReadLine, Vec::new(), span)
                    .after(prompt.into_iter().collect());
            }
            ExprKind::Info(topic) => return Expr::zero(layout, span).after(self.info(topic, span)),
            ExprKind::After(ref statements, value) => {
                let statements = self.statements(statements);
                return self.value(value).laid_out_as(layout).after(statements);
            }
            ExprKind::Fail(class, ref message) => {
                return Expr::failure(class, Expr::str(message.as_str(), span), layout, span);
            }
            ExprKind::Binary(..) | ExprKind::Invoke(..) | ExprKind::Read(_) => {
                unreachable!("these are links of a chain")
            }
        };
        value.laid_out_as(layout)
    }

    /// Evaluates an expression whose value is not used.
    pub(super) fn effect(&mut self, id: ExprId) -> Option<Stmt> {
        match self.source().exprs[id].kind {
            ExprKind::Assign(ref place, at, value) => {
                let offer = self.offer(value);
                Some(self.store(id, place, at, offer))
            }
            ExprKind::After(ref statements, value) => {
                let mut statements = self.statements(statements);
                statements.extend(self.effect(value));
                Some(Stmt::Block(statements))
            }
            _ => discard(self.value(id).expr),
        }
    }

    pub(super) fn variable(&self, variable: Var, span: Span) -> Value {
        let ty = self.types.variable(self.instance, variable);
        let expr = match variable {
            Var::Local(local) => self.function.read(local, span),
            Var::Global(global) => Expr::global(global, self.layout(ty), span),
        };
        Value { expr, ty: ty.clone(), span }
    }

    fn held_by(&mut self, variable: Var, value: ExprId) -> Value {
        let (offer, written) = (
            self.offer(value),
            self.program.variable(self.types.function(self.instance), variable),
        );
        self.take_into(offer, written.declared, || Role::Variable(written.name.clone()))
    }

    fn number(&mut self, id: ExprId, operator: &str) -> Value {
        let value = self.value(id);
        let span = value.span;
        self.restrict(value, NUMBERS, ErrorClass::Type, &|found| {
            complaints::not_a_number(operator, found, span)
        })
    }
}
