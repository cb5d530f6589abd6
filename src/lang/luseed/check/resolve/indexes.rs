//! Indexing, and the indexes that are plainly outside their list.

use super::Resolver;
use super::expressions::Subject;
use super::names::VariableId;
use super::shapes::Shape;
use crate::diagnostic::Diagnostic;
use crate::lang::common::Name;
use crate::lang::luseed::ast::{self, TypeName};
use crate::lang::luseed::check::errors::Caught;
use crate::lang::luseed::check::tree::{ExprKind, Place, Role};
use crate::source::Span;
use crate::vocab::ErrorClass;

/// An index known before running, which is a mistake if it is past the end of the variable's list.
pub(super) struct ConstantIndex {
    list: VariableId,
    name: Name,
    index: i64,
    span: Span,
    caught: Caught,
}

impl Resolver<'_> {
    pub(super) fn element(&mut self, subject: Subject, span: Span, written: &ast::Expr) -> Subject {
        let (variable, shape) = match &subject {
            Subject::Variable(id, name) => {
                (Some((*id, name.clone())), self.variables[*id].shape.as_ref())
            }
            Subject::Place(_, shape) => (None, shape.as_ref()),
            _ => (None, None),
        };
        let row = shape.and_then(Shape::of_cells);
        let list = self.value_of(subject, span);
        let index = self.value(written);
        match (self.known_int(index), variable) {
            (Some(..=0), _) if !matches!(self.kind_of(list), ExprKind::Fail(..)) => {
                let error =
                    Diagnostic::error(written.span, "lists and strings are numbered from 1");
                let help = "the first element is `[1]`, and the last is `[len(...)]`";
                self.frame.caught.report(ErrorClass::Index, error.help(help), self.diagnostics);
            }
            (Some(index), Some((list, name))) => {
                self.constant_indexes.push(ConstantIndex {
                    list,
                    name,
                    index,
                    span: written.span,
                    caught: self.frame.caught,
                });
            }
            _ => {}
        }
        let index = self.expect(index, TypeName::Int, Role::Index);
        Subject::Place(Place::Element { list, index }, row)
    }

    /// To be run last, when it is known which variables keep the list that they were declared with.
    pub(super) fn report_indexes_past_the_end(&mut self) {
        for ConstantIndex { list, name, index, span, caught } in
            std::mem::take(&mut self.constant_indexes)
        {
            let facts = &self.variables[list];
            if let Some(length) =
                facts.length.filter(|&length| index > length && !facts.is_reassigned)
            {
                let error = Diagnostic::error(
                    span,
                    format!("`{}` has no cell {index}: its size is {length}", name.text),
                );
                let help = "a list keeps the size that it was made with; \
                    declare it with room for every value";
                caught.report(ErrorClass::Index, error.help(help), self.diagnostics);
            }
        }
    }
}
