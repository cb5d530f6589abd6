//! Refusing a table that cannot fit before it is filled, rather than when memory runs out.

use super::list::List;
use super::object::{Ref, for_each_child};
use super::text::Text;
use super::{Fallible, Heap};
use crate::vocab::{Semantics, Shape};

/// A table of fewer rows is refused soon enough by making them.
const FEWEST_ROWS: usize = 4;

impl Heap<'_> {
    /// See [`Routine::ForecastList`](crate::vocab::Routine::ForecastList).
    pub(super) fn forecast_list(&mut self, list: List, made: usize, length: i64) -> Fallible<()> {
        let length = self.checked_length(list.kind.cell, length)?;
        let own = |index| list.get(index).object().map_or(Ok(0), |it| self.held_alone_by(it));
        let sizes = (0..made).map(own).collect::<Fallible<Vec<_>>>()?;
        let each = sizes.first().filter(|&first| sizes.iter().all(|size| size == first));
        let cells = length.saturating_sub(list.length()) * list.kind.cell.width() as usize;
        self.forecast(length.saturating_sub(made), each.copied().unwrap_or(0), cells)
    }

    /// Fails unless there can be so many copies of a value, and so many bytes besides.
    pub(super) fn forecast_copies(
        &mut self,
        original: Ref,
        count: usize,
        besides: usize,
    ) -> Fallible<()> {
        if count < FEWEST_ROWS {
            return Ok(());
        }
        let is_copied = |object: Ref| match &self.shapes[object.shape()] {
            Shape::List { kind, .. } => kind.semantics == Semantics::Value,
            Shape::Class(class) => class.semantics == Semantics::Value,
            _ => false,
        };
        self.forecast(count, self.size_of_tree(original, is_copied)?, besides)
    }

    /// The pages may have free cells, so no table that would have fitted is refused.
    fn forecast(&mut self, count: usize, each: usize, besides: usize) -> Fallible<()> {
        let small = count.saturating_mul(each).saturating_sub(self.paged());
        self.afford(small.saturating_add(besides).min(isize::MAX as usize))
    }

    fn held_alone_by(&self, object: Ref) -> Fallible<usize> {
        let shares_cells = |object: Ref| {
            matches!(self.shapes[object.shape()], Shape::List { .. })
                && self.list(object).shares_cells()
        };
        self.size_of_tree(object, |part| part.is_unique() && !shares_cells(part))
    }

    /// No more than the bytes of an object and all beneath it, as far as each `counts`.
    fn size_of_tree(&self, root: Ref, counts: impl Fn(Ref) -> bool) -> Fallible<usize> {
        let (mut size, mut pending) = (0, smallvec::SmallVec::<[Ref; 4]>::from_elem(root, 1));
        while let Some(object) = pending.pop() {
            if !counts(object) {
                continue;
            }
            self.monitor.poll()?;
            size += match &self.shapes[object.shape()] {
                Shape::List { kind, .. } => List::new(object, *kind).least_size(),
                Shape::Class(class) => Self::instance_size(class.slots),
                Shape::Text => Text::from(object).footprint(),
                _ => 0,
            };
            for_each_child(self.shapes, object, |child| pending.push(child));
        }
        Ok(size)
    }
}
