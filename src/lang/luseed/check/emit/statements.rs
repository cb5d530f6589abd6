//! Statements, and stores.

use super::Emitter;
use super::conversions::Offer;
use super::values::{Value, discard, raise};
use crate::diagnostic::Diagnostic;
use crate::hir::{self, Effects, Expr, Stmt};
use crate::lang::luseed::check::errors::covered_by;
use crate::lang::luseed::check::infer::Certainty;
use crate::lang::luseed::check::kinds::describe;
use crate::lang::luseed::check::tree::{self, ExprId, Place, Role, Var};
use crate::source::Span;
use crate::vocab::ErrorClass;

impl Emitter<'_> {
    pub(super) fn statements(&mut self, statements: &[tree::Stmt]) -> Vec<Stmt> {
        let outer = std::mem::take(&mut self.spares);
        let mut emitted = Vec::with_capacity(statements.len());
        for statement in statements {
            match self.statement(statement) {
                Some(last) if !self.spares.is_empty() && !matches!(last, Stmt::Let(..)) => {
                    emitted.push(Stmt::Block(self.spares.drain(..).chain([last]).collect()))
                }
                last => emitted.extend(self.spares.drain(..).chain(last)),
            }
        }
        self.spares = outer;
        emitted
    }

    fn statement(&mut self, statement: &tree::Stmt) -> Option<Stmt> {
        Some(match *statement {
            tree::Stmt::Begin(span) => Stmt::Begin(span),
            tree::Stmt::Let(variable, value) => {
                let value = self
                    .value(value)
                    .laid_out_as(self.layout(self.types.variable(self.instance, variable)));
                match variable {
                    Var::Local(local) => Stmt::Let(local, value),
                    Var::Global(global) => Stmt::Assign(hir::Place::Global(global), value),
                }
            }
            tree::Stmt::Evaluate(expr) => return self.effect(expr),
            tree::Stmt::Display(ref values) => Stmt::Print(self.values(values)),
            tree::Stmt::SameType(ref places, span) => return self.require_same_type(places, span),
            tree::Stmt::Block(ref body) => Stmt::Block(self.statements(body)),
            tree::Stmt::If { ref arms, ref otherwise } => {
                let arms = arms
                    .iter()
                    .map(|(condition, body)| (self.value(*condition).expr, self.statements(body)))
                    .collect();
                Stmt::If { arms, otherwise: self.statements(otherwise) }
            }
            tree::Stmt::Loop { label, test, ref body, ref step, span } => {
                let condition = test.map(|test| self.value(test).expr);
                Stmt::Loop(Box::new(hir::Loop {
                    label,
                    condition,
                    body: self.statements(body),
                    step: self.statements(step),
                    span,
                }))
            }
            tree::Stmt::Break(label) => Stmt::Break(label),
            tree::Stmt::Continue(label) => Stmt::Continue(label),
            tree::Stmt::Return(value) => {
                Stmt::Return(self.value(value).laid_out_as(self.function.result.clone()))
            }
            tree::Stmt::Try { ref body, ref catches, ref finally } => {
                let outer = self.caught;
                self.caught = outer.within(catches.iter().map(|catch| catch.class));
                let body = self.statements(body);
                self.caught = outer;
                let catch = |catch: &tree::Catch| hir::Catch {
                    classes: covered_by(catch.class),
                    message: catch.message,
                    body: self.statements(&catch.body),
                };
                let catches = catches.iter().map(catch).collect();
                Stmt::Try(Box::new(hir::Try { body, catches, finally: self.statements(finally) }))
            }
            tree::Stmt::Raise { class, ref message, span } => {
                Stmt::Raise { class, message: Expr::concat(self.values(message), span), span }
            }
        })
    }

    fn require_same_type(&mut self, places: &[ExprId], span: Span) -> Option<Stmt> {
        let declared = places
            .iter()
            .map(|&place| self.type_of(place))
            .filter(|ty| ty.certainty < Certainty::Dynamic);
        let mut kinds = declared.filter_map(|ty| ty.plain_kind());
        let first = kinds.next()?;
        let other = kinds.find(|&kind| kind != first)?;
        let message = format!(
            "`swap` takes values of one type, but these are {} and {}",
            describe(first),
            describe(other)
        );
        let error = Diagnostic::error(span, message).help("declare them with the same type");
        self.report(ErrorClass::Type, error.clone());
        Some(raise(ErrorClass::Type, error))
    }

    /// The store of the assignment `id`.
    pub(super) fn store(&mut self, id: ExprId, place: &Place, at: Span, offer: Offer) -> Stmt {
        match *place {
            Place::Variable(variable) => {
                let written = self.program.variable(self.types.function(self.instance), variable);
                let value = self
                    .take_into(offer, written.declared, || Role::Variable(written.name.clone()));
                let place = match variable {
                    Var::Local(local) => hir::Place::Local(local),
                    Var::Global(global) => hir::Place::Global(global),
                };
                Stmt::Assign(
                    place,
                    value.laid_out_as(self.layout(self.types.variable(self.instance, variable))),
                )
            }
            Place::Element { list, index } => self.store_element(list, index, at, offer),
            Place::Field { object, .. } if let Some(dispatcher) = self.dispatcher(id) => {
                let operands = vec![offer, self.offer(object)];
                Stmt::Evaluate(self.call(id, dispatcher, operands, hir::Type::void()))
            }
            Place::Field { object, ref member } => self.store_field(object, member, offer),
        }
    }

    /// An assignment that is an operand: `a = b = 0`.
    pub(super) fn assignment_with_value(
        &mut self,
        id: ExprId,
        place: &Place,
        at: Span,
        value: ExprId,
    ) -> Value {
        let (offer, mut statements) = (self.offer(value), Vec::new());
        let value = if let Place::Variable(variable) = *place {
            statements.push(self.store(id, place, at, offer));
            self.variable(variable, at)
        } else {
            let offer = self.share_offer(offer, Effects::Anything, &mut statements);
            statements.push(self.store(id, place, at, offer.clone()));
            self.take(offer)
        };
        Value { expr: value.expr.after(statements), ..value }
    }

    /// A store whose place is never reached, or is null: what comes before that is evaluated.
    pub(super) fn failed_store(
        &mut self,
        offer: Offer,
        operands: Vec<Expr>,
        failure: Stmt,
    ) -> Stmt {
        let value = self.take(offer).expr;
        Stmt::Block(
            [value].into_iter().chain(operands).filter_map(discard).chain([failure]).collect(),
        )
    }
}
