//! Making lists, and reading and writing their cells.

use super::conversions::Offer;
use super::operators::in_layout;
use super::values::{Value, int, raise};
use super::{Emitter, complaints};
use crate::hir::{self, Effects, Expr, ExprKind, Stmt, Unary};
use crate::lang::luseed::ast::TypeName;
use crate::lang::luseed::check::infer::{Certainty, ListId, label};
use crate::lang::luseed::check::kinds::{SEQUENCES, is_reference};
use crate::lang::luseed::check::tree::{ExprId, Role};
use crate::source::Span;
use crate::vocab::{Comparison, ErrorClass, Kinds, Routine, Tag};

impl Emitter<'_> {
    /// The family of the lists that an expression makes.
    fn made_by(&self, id: ExprId) -> ListId {
        self.type_of(id).list.expect("inference gives each new list a family")
    }

    /// A value as a cell of this family holds it, in a list that takes only one type or any.
    fn cell(&mut self, offer: Offer, list: ListId, holds: Option<TypeName>) -> Expr {
        let value = match holds {
            Some(ty) => self.take_as(offer, ty, &Role::Cell),
            None => self.take(offer),
        };
        value.laid_out_as(self.element_layout(list))
    }

    pub(super) fn list_of(
        &mut self,
        id: ExprId,
        items: &[ExprId],
        holds: Option<TypeName>,
    ) -> Expr {
        let list = self.made_by(id);
        let cells = items.iter().map(|&item| {
            let offer = self.offer(item);
            self.cell(offer, list, holds)
        });
        Expr::new(
            ExprKind::ListOf(cells.collect(), label(holds)),
            self.layout(self.type_of(id)),
            self.source().exprs[id].span,
        )
    }

    pub(super) fn blank(&mut self, id: ExprId, length: ExprId, holds: Option<TypeName>) -> Expr {
        let (span, element) = (self.source().exprs[id].span, self.element_layout(self.made_by(id)));
        let fill = match holds.map(TypeName::tag).filter(|&tag| !is_reference(tag)) {
            Some(tag) => in_layout(Expr::zero(hir::Type::of_kind(tag), span), element),
            None => Expr::zero(element, span),
        };
        let length = self.value(length).expr;
        Expr::new(
            ExprKind::ListFilled { length, fill, label: label(holds) },
            self.layout(self.type_of(id)),
            span,
        )
    }

    /// It gives true, since every expression here has a value.
    pub(super) fn forecast(&mut self, list: ExprId, length: ExprId) -> Expr {
        let (list, length) = (self.value(list), self.value(length).expr);
        let span = list.span;
        let forecast =
            Expr::routine(Routine::ForecastList, vec![list.expr, int(1, span), length], span);
        Expr::bool(true, span).after(vec![Stmt::Evaluate(forecast)])
    }

    pub(super) fn is_list(&mut self, value: ExprId, holds: Option<TypeName>) -> Expr {
        let value = self.value(value);
        let span = value.span;
        if holds.is_none() {
            return value.is(Tag::List);
        }
        let mut prelude = Vec::new();
        let value = self.share_value(value, Effects::None, &mut prelude);
        let test = self.by_kind(value, &hir::Type::Bool, &mut |_, tag, value| match tag {
            Tag::List => Expr::compare(
                Comparison::Equal,
                value.expr.unary(Unary::LabelOf, hir::Type::I64, span),
                int(label(holds).into(), span),
                span,
            ),
            _ => Expr::bool(false, span),
        });
        test.after(prelude)
    }

    pub(super) fn element(&mut self, id: ExprId, sequence: Value, index: ExprId) -> Expr {
        let (at, span, layout) =
            (sequence.span, self.source().exprs[id].span, self.layout(self.type_of(id)));
        let index = self.value(index);
        let [sequence, index] = self.both_evaluated([sequence, index], SEQUENCES);
        let mut sequence = self.restrict(sequence, SEQUENCES, ErrorClass::Type, &|found| {
            complaints::not_a_sequence("be indexed", found, at)
        });
        let (mut index, mut prelude) = (index.expr, Vec::new());
        if sequence.ty.kinds == SEQUENCES {
            sequence = self.share_value(sequence, index.effects(), &mut prelude);
            index = self.share(index, Effects::None, &mut prelude);
        }
        let mut indexes = vec![index; sequence.ty.kinds.iter().count().max(1)];
        let element = self.by_kind(sequence, &layout, &mut |this, _, sequence| {
            let read = ExprKind::Element(sequence.expr, indexes.swap_remove(0));
            match sequence.ty.list {
                Some(list) => Value {
                    expr: Expr::new(read, this.element_layout(list), span),
                    ty: this.types.element(list).clone(),
                    span,
                }
                .laid_out_as(layout.clone()),
                None => in_layout(Expr::new(read, hir::Type::Char, span), layout.clone()),
            }
        });
        element.after(prelude)
    }

    pub(super) fn store_element(
        &mut self,
        list: ExprId,
        index: ExprId,
        span: Span,
        mut offer: Offer,
    ) -> Stmt {
        let target = self.value(list);
        let at = target.span;
        let target = self.restrict(target, Kinds::of(Tag::List), ErrorClass::Type, &|found| {
            complaints::no_cells(found, at)
        });
        let index = self.value(index).expr;
        let sorts: Vec<_> =
            target.ty.list.into_iter().flat_map(|family| self.types.sorts(family)).collect();
        let (Some(family), [others @ .., last]) = (target.ty.list, &sorts[..]) else {
            return self.failed_store(
                offer,
                vec![target.expr, index],
                raise(ErrorClass::Type, complaints::no_cells(Tag::Null, at)),
            );
        };
        // What a list holds is promised only through the variable that it was declared as.
        let is_promised = target.ty.certainty == Certainty::Cells && others.is_empty();
        let store = |this: &mut Self, offer, holds, list, index| {
            let value = this.quietly(!is_promised, |this| this.cell(offer, family, holds));
            Stmt::Assign(hir::Place::Element { list, index, span }, value)
        };
        if others.is_empty() {
            return store(self, offer, *last, target.expr, index);
        }
        let (mut statements, later) = (Vec::new(), target.expr.effects().max(index.effects()));
        offer = self.share_offer(offer, later, &mut statements);
        let list = self.share(target.expr, later, &mut statements);
        let index = self.share(index, Effects::None, &mut statements);
        let mut case = |holds| vec![store(self, offer.clone(), holds, list.clone(), index.clone())];
        let cases = others.iter().map(|&holds| (vec![label(holds).into()], case(holds))).collect();
        let otherwise = case(*last);
        statements.push(Stmt::Switch {
            subject: list.unary(Unary::LabelOf, hir::Type::I64, at),
            cases,
            otherwise,
        });
        Stmt::Block(statements)
    }
}
