//! Arrays, which are lists that keep the length they were made with, and the filling of any list.

use super::convert::Purpose;
use super::types::Type;
use super::value::{Value, writable};
use super::{Checker, all};
use crate::diagnostic::Diagnostic;
use crate::hir::{self, Constant, ExprKind, Label, ListOp, Place, Stmt, Unary};
use crate::lang::common::numeric::{is_not_zero, widen};
use crate::lang::lucas::ast::{self, Initialiser};
use crate::source::Span;
use crate::vocab::{Arithmetic, Comparison, ErrorClass, IntTy};

/// One dimension of an array being declared: its length, if that is written, and its place.
type Extent = (Option<hir::Expr>, Span);

/// A row that lacks no more zeros than this is smaller as a literal than as a loop that pads it.
const MOST_WRITTEN_OUT: usize = 16;

/// The lengths that an array must have, outermost first.
pub enum Lengths<'l> {
    Written(&'l [Extent]),
    /// Those of this array, of this type.
    Of(hir::Expr, &'l Type),
}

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
                return Some(self.with_lengths(value, Lengths::Written(extents)));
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
        Some(self.padded(items, length, default, ty, span.to(*brackets)))
    }

    /// A list of `items`, and then `default` up to an `I64` length. Each object is constructed anew.
    pub(super) fn padded(
        &mut self,
        items: Vec<hir::Expr>,
        length: hir::Expr,
        default: hir::Expr,
        ty: &Type,
        span: Span,
    ) -> hir::Expr {
        let constructs = ty.innermost_class().is_some() && !default.is_pure();
        if items.is_empty() && !constructs {
            return filled(length, default, ty, span);
        }
        let (function, mut steps) = (&mut self.frame.function, Vec::new());
        let length = function.hold(length, &mut steps);
        // Making a list of that length is what reports one that is negative or too large.
        let cell = hir::Expr::zero(default.ty.clone(), span);
        steps.push(Stmt::Evaluate(filled(length.clone(), cell, ty, span)));
        let count = hir::Expr::int(items.len() as i128, IntTy::I64, span);
        let message = vec![
            hir::Expr::str("an array of length ", span),
            length.clone(),
            hir::Expr::str(format!(" cannot hold {} values", items.len()), span),
        ];
        steps.push(fail_if(
            hir::Expr::compare(Comparison::Less, length.clone(), count, span),
            message,
            span,
        ));
        let given = items.len();
        let list = function.hold(list_of(items, ty, span), &mut steps);
        let push = ExprKind::List(ListOp::Push, vec![writable(list.clone()), default]);
        steps.extend(counted_loop(function, given, length, |_| {
            Stmt::Evaluate(hir::Expr::new(push, hir::Type::void(), span))
        }));
        list.after(steps)
    }

    /// An array that is checked to have these lengths.
    pub(super) fn with_lengths(&mut self, array: hir::Expr, lengths: Lengths<'_>) -> hir::Expr {
        let mut steps = Vec::new();
        let array = self.frame.function.hold(array, &mut steps);
        self.require_lengths(&array, lengths, &mut steps);
        array.after(steps)
    }

    /// The rows of an array are alike, so only the first is looked at.
    fn require_lengths(&mut self, array: &hir::Expr, lengths: Lengths<'_>, out: &mut Vec<Stmt>) {
        let (span, found, mut inner) = (array.span, length_of(array), Vec::new());
        let (length, of_rows) = match lengths {
            Lengths::Written([(Some(length), _), rest @ ..]) => {
                (length.clone(), (!rest.is_empty()).then_some(Lengths::Written(rest)))
            }
            Lengths::Written(_) => return,
            Lengths::Of(model, ty) => {
                let row = ty.element().filter(|row| matches!(row, Type::Array(_)));
                (
                    length_of(&model),
                    row.map(|row| {
                        Lengths::Of(self.frame.function.hold(first_row(model), &mut inner), row)
                    }),
                )
            }
        };
        let message = vec![
            hir::Expr::str("an array of length ", span),
            length.clone(),
            hir::Expr::str(" cannot be given one of length ", span),
            found.clone(),
        ];
        out.push(fail_if(
            hir::Expr::compare(Comparison::NotEqual, found.clone(), length, span),
            message,
            span,
        ));
        if let Some(lengths) = of_rows {
            let row = self.frame.function.hold(first_row(array.clone()), &mut inner);
            self.require_lengths(&row, lengths, &mut inner);
            out.push(Stmt::when(is_not_zero(found, span), inner));
        }
    }
}

/// The first row of an array that has one.
fn first_row(array: hir::Expr) -> hir::Expr {
    let hir::Type::List(of) = &array.ty else { unreachable!("an array is a list") };
    let (ty, span) = (of.element.clone(), array.span);
    hir::Expr::new(ExprKind::Element(array, hir::Expr::int(0, IntTy::I64, span)), ty, span)
}

fn length_of(list: &hir::Expr) -> hir::Expr {
    list.clone().unary(Unary::Length, hir::Type::I64, list.span)
}

fn fail_if(condition: hir::Expr, message: Vec<hir::Expr>, span: Span) -> Stmt {
    Stmt::when(
        condition,
        vec![Stmt::Raise {
            class: ErrorClass::Value,
            message: hir::Expr::concat(message, span),
            span,
        }],
    )
}

pub fn list_of(items: Vec<hir::Expr>, ty: &Type, span: Span) -> hir::Expr {
    hir::Expr::new(ExprKind::ListOf(items, 0), ty.lowered(), span)
}

pub fn filled(length: hir::Expr, fill: hir::Expr, ty: &Type, span: Span) -> hir::Expr {
    hir::Expr::new(ExprKind::ListFilled { length, fill, label: 0 }, ty.lowered(), span)
}

/// Runs `body` for each `I64` index from `start` up to `end`, which is evaluated each time round.
pub fn counted_loop(
    function: &mut hir::Function,
    start: usize,
    end: hir::Expr,
    body: impl FnOnce(hir::Expr) -> Stmt,
) -> Vec<Stmt> {
    let span = end.span;
    let counter = function.add_local("", hir::Type::I64);
    let index = function.read(counter, span);
    let next = hir::Expr::arithmetic(
        Arithmetic::Add,
        index.clone(),
        hir::Expr::int(1, IntTy::I64, span),
        span,
    );
    let looped = hir::Loop {
        label: Label(0),
        condition: Some(hir::Expr::compare(Comparison::Less, index.clone(), end, span)),
        body: vec![body(index)],
        step: vec![Stmt::Assign(Place::Local(counter), next)],
        span,
    };
    vec![
        Stmt::Let(counter, hir::Expr::int(start as i128, IntTy::I64, span)),
        Stmt::Loop(Box::new(looped)),
    ]
}
