//! Declarations of arrays, which are lists that keep the length they were made with.

use super::conversions::Purpose;
use super::lists::{Extent, Lengths, list_of, padded, with_lengths};
use super::types::Type;
use super::values::Value;
use super::{Checker, all};
use crate::diagnostic::Diagnostic;
use crate::hir::{self, Constant, ExprKind};
use crate::lang::common::numeric::widen;
use crate::lang::lucas::ast::{self, Initialiser};
use crate::source::Span;
use crate::vocab::IntTy;

/// A row that lacks no more zeros than this is smaller as a literal than as a loop that pads it.
const MOST_WRITTEN_OUT: usize = 16;

impl<'a> Checker<'a> {
    /// The length of a list, as an `I64`. A literal stays a constant.
    pub(super) fn length(&mut self, value: Value) -> Option<hir::Expr> {
        let length = self.whole_number(value, "a length")?;
        Some(match length.kind() {
            ExprKind::Constant(Constant::Big(literal))
                if let Ok(literal) = i64::try_from(literal) =>
            {
                hir::Expr::int(literal.into(), IntTy::I64, length.span)
            }
            _ => widen(length, hir::Type::I64),
        })
    }

    /// The first value of `int m[2][n]` and its like.
    pub(super) fn array(
        &mut self,
        declarator: &'a ast::Declarator,
        ty: &Type,
    ) -> Option<hir::Expr> {
        let mut prelude = Vec::new();
        let extents = all(declarator.dimensions.iter().map(|dimension| {
            let Some(length) = &dimension.length else { return Some((None, dimension.span)) };
            let length = self.value(length)?;
            let length = self.length(length)?;
            Some((Some(self.frame.function.hold(length, &mut prelude)), dimension.span))
        }))?;
        let initial = match &declarator.initialiser {
            Initialiser::None => None,
            Initialiser::Value(value) => Some(value),
            _ => {
                let error = Diagnostic::error(
                    declarator.name.span,
                    "an array takes its first values from a list",
                );
                return self.refuse(error.help("write `= {1, 2, 3}`"));
            }
        };
        Some(self.array_part(&extents, ty, initial, declarator.name.span)?.after(prelude))
    }

    fn array_part(
        &mut self,
        extents: &[Extent],
        ty: &Type,
        initial: Option<&'a ast::Expr>,
        span: Span,
    ) -> Option<hir::Expr> {
        let (Some(((length, brackets), inner)), Some(element)) =
            (extents.split_first(), ty.element())
        else {
            return match initial {
                Some(initial) => self.value_as(initial, ty, Purpose::Element).map(Value::owned),
                None => self.default_value(ty, span),
            };
        };
        let written = match initial {
            Some(ast::Expr { kind: ast::ExprKind::List(items), .. }) => &items[..],
            Some(other) => {
                let value = self.value_as(other, ty, Purpose::Place)?.owned();
                return Some(with_lengths(
                    &mut self.frame.function,
                    value,
                    Lengths::Written(extents),
                ));
            }
            None => &[],
        };
        let mut items =
            all(written.iter().map(|item| self.array_part(inner, element, Some(item), item.span)))?;
        let Some(length) = length.clone() else {
            let error = Diagnostic::error(*brackets, "this array has no length")
                .help("write one between the brackets, or use a vector, which can grow");
            return if initial.is_some() {
                Some(list_of(items, ty, span))
            } else {
                self.refuse(error)
            };
        };
        let fixed = match length.kind() {
            ExprKind::Constant(Constant::Int(fixed)) => usize::try_from(*fixed).ok(),
            _ => None,
        };
        if let Some(fixed) = fixed.filter(|&fixed| fixed <= items.len()) {
            let Some(excess) = written.get(fixed) else { return Some(list_of(items, ty, span)) };
            let error = Diagnostic::error(excess.span, "this value does not fit in the array");
            return self.refuse(error.secondary(*brackets, format!("it has room for {fixed}")));
        }
        let default = self.array_part(inner, element, None, span)?;
        if let Some(missing @ ..=MOST_WRITTEN_OUT) =
            fixed.map(|fixed| fixed - items.len()).filter(|_| !items.is_empty())
            && matches!(default.kind(), ExprKind::Constant(_))
        {
            items.extend(std::iter::repeat_n(default, missing));
            return Some(list_of(items, ty, span));
        }
        Some(padded(&mut self.frame.function, items, length, default, ty, span.to(*brackets)))
    }
}
