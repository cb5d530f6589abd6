//! The table of built-in functions. `docs/library.md` lists the same rows.

use super::{Body, Builtin, Call, Gives, Takes};
use crate::hir::{Expr, Type, Unary};
use crate::vocab::{Arithmetic, Effects, MathFunction, Rounding, Tag};

pub(super) static BUILTINS: &[Builtin] = &[
    math("sqrt", MathFunction::Sqrt, "the square root of `x`"),
    math("sin", MathFunction::Sin, "the sine of `x` radians"),
    math("cos", MathFunction::Cos, "the cosine of `x` radians"),
    math("tan", MathFunction::Tan, "the tangent of `x` radians"),
    math("asin", MathFunction::Asin, "the angle, in radians, whose sine is `x`"),
    math("acos", MathFunction::Acos, "the angle, in radians, whose cosine is `x`"),
    math("atan", MathFunction::Atan, "the angle, in radians, whose tangent is `x`"),
    math("exp", MathFunction::Exp, "e to the power of `x`"),
    math("log", MathFunction::Log, "the natural logarithm of `x`"),
    math("ln", MathFunction::Log, "the same as `log(x)`"),
    math("log10", MathFunction::Log10, "the logarithm of `x` to base 10"),
    Builtin {
        name: "floor",
        parameters: &[("x", Takes::NUMBER)],
        gives: Gives::Integer,
        effects: Effects::None,
        summary: "the largest integer that is not above `x`",
        body: Body::Code(|call| rounded(MathFunction::Floor, call)),
    },
    Builtin {
        name: "ceil",
        parameters: &[("x", Takes::NUMBER)],
        gives: Gives::Integer,
        effects: Effects::None,
        summary: "the smallest integer that is not below `x`",
        body: Body::Code(|call| rounded(MathFunction::Ceil, call)),
    },
    Builtin {
        name: "abs",
        parameters: &[("x", Takes::OPERAND)],
        gives: Gives::Like(0),
        effects: Effects::None,
        summary: "`x` without its sign",
        body: Body::Code(|call| unary(Unary::Abs, call)),
    },
    Builtin {
        name: "min",
        parameters: &[("a", Takes::OPERAND), ("b", Takes::OPERAND)],
        gives: Gives::Like(0),
        effects: Effects::None,
        summary: "the smaller of `a` and `b`",
        body: Body::Operator(Arithmetic::Min),
    },
    Builtin {
        name: "max",
        parameters: &[("a", Takes::OPERAND), ("b", Takes::OPERAND)],
        gives: Gives::Like(0),
        effects: Effects::None,
        summary: "the larger of `a` and `b`",
        body: Body::Operator(Arithmetic::Max),
    },
    Builtin {
        name: "len",
        parameters: &[("s", Takes::SEQUENCE)],
        gives: Gives::Count,
        effects: Effects::None,
        summary: "how many characters or elements `s` has",
        body: Body::Code(|call| unary(Unary::Length, call)),
    },
];

const fn math(name: &'static str, function: MathFunction, summary: &'static str) -> Builtin {
    Builtin {
        name,
        parameters: &[("x", Takes::DOUBLE)],
        gives: Gives::Kind(Tag::F64),
        effects: Effects::None,
        summary,
        body: Body::Math(function),
    }
}

fn unary(operation: Unary, call: Call) -> Expr {
    let ([operand], result, span) = call.split();
    operand.unary(operation, result, span)
}

fn rounded(function: MathFunction, call: Call) -> Expr {
    let ([number], result, span) = call.split();
    let whole =
        if matches!(number.ty, Type::Float(_)) { number.math(function, span) } else { number };
    whole.convert(result, Rounding::Truncate, span)
}
