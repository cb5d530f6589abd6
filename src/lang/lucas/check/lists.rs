//! The code that makes, fills and measures vectors and arrays.

use super::types::Type;
use super::values::writable;
use crate::hir::{self, ExprKind, Label, ListOp, Place, Stmt, Unary};
use crate::lang::common::numeric::is_not_zero;
use crate::source::Span;
use crate::vocab::{Arithmetic, Comparison, ErrorClass, IntTy, Routine};

/// A constructor may make objects of any size, so this many must be alike to foretell the rest.
const SAMPLE: usize = 16;

/// One dimension of an array being declared: its length, if that is written, and its place.
pub type Extent = (Option<hir::Expr>, Span);

/// The lengths that an array must have, outermost first.
pub enum Lengths<'l> {
    Written(&'l [Extent]),
    /// Those of this array, of this type.
    Of(hir::Expr, &'l Type),
}

/// A list of `items`, and then `default` up to an `I64` length. Each object is constructed anew.
pub fn padded(
    function: &mut hir::Function,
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
    let mut steps = Vec::new();
    let length = function.hold(length, &mut steps);
    let forecast = |list: hir::Expr, made: usize| {
        let operands = vec![list, hir::Expr::int(made as i128, IntTy::I64, span), length.clone()];
        Stmt::Evaluate(hir::Expr::routine(Routine::ForecastList, operands, span))
    };
    steps.push(forecast(list_of(Vec::new(), ty, span), 0));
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
    steps.extend(counted_loop(function, given, length.clone(), |index| {
        let sample = hir::Expr::int(SAMPLE as i128, IntTy::I64, span);
        let has_sample = hir::Expr::compare(Comparison::Equal, index, sample, span);
        Stmt::Block(vec![
            Stmt::when(has_sample, vec![forecast(list.clone(), SAMPLE)]),
            Stmt::Evaluate(hir::Expr::new(push, hir::Type::void(), span)),
        ])
    }));
    list.after(steps)
}

/// An array that is checked to have these lengths.
pub fn with_lengths(
    function: &mut hir::Function,
    array: hir::Expr,
    lengths: Lengths<'_>,
) -> hir::Expr {
    let mut steps = Vec::new();
    let array = function.hold(array, &mut steps);
    require_lengths(function, &array, lengths, &mut steps);
    array.after(steps)
}

/// The rows of an array are alike, so only the first is looked at.
fn require_lengths(
    function: &mut hir::Function,
    array: &hir::Expr,
    lengths: Lengths<'_>,
    out: &mut Vec<Stmt>,
) {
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
                row.map(|row| Lengths::Of(function.hold(first_row(model), &mut inner), row)),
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
        let row = function.hold(first_row(array.clone()), &mut inner);
        require_lengths(function, &row, lengths, &mut inner);
        out.push(Stmt::when(is_not_zero(found, span), inner));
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
    let counter = function.add_temporary(hir::Type::I64);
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
