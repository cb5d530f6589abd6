//! Functions of numbers.

use crate::hir::{Expr, Type, Unary};
use crate::library::{Body, Builtin, Call, Gives, Takes, constants};
use crate::vocab::{
    Arithmetic, Comparison, Effects, ErrorClass, FloatTy, LibraryRoutine, MathFunction, Rounding,
    Tag, Whole, power_outside_domain,
};

type Example = (&'static str, &'static str);

const TWO_INTEGERS: &[(&str, Takes)] =
    &[("a", Takes::INTEGER_OPERAND), ("b", Takes::INTEGER_OPERAND)];
const SHIFT: &[(&str, Takes)] = &[("n", Takes::INTEGER_OPERAND), ("count", Takes::INTEGER_OPERAND)];

pub(in crate::library) static NUMBERS: &[Builtin] = &[
    math("sqrt", MathFunction::Sqrt, "the square root of `x`", ("sqrt(2.25)", "1.5")),
    math("cbrt", MathFunction::Cbrt, "the cube root of `x`", ("cbrt(-8)", "-2")),
    math("sin", MathFunction::Sin, "the sine of `x` radians", ("sin(pi / 2)", "1")),
    math("cos", MathFunction::Cos, "the cosine of `x` radians", ("cos(pi)", "-1")),
    math("tan", MathFunction::Tan, "the tangent of `x` radians", ("round(tan(1), 3)", "1.557")),
    math(
        "asin",
        MathFunction::Asin,
        "the angle, in radians, whose sine is `x`",
        ("asin(1) / pi", "0.5"),
    ),
    math(
        "acos",
        MathFunction::Acos,
        "the angle, in radians, whose cosine is `x`",
        ("acos(-1) / pi", "1"),
    ),
    math(
        "atan",
        MathFunction::Atan,
        "the angle, in radians, whose tangent is `x`",
        ("atan(1) / pi", "0.25"),
    ),
    Builtin {
        name: "atan2",
        parameters: &[("y", Takes::DOUBLE), ("x", Takes::DOUBLE)],
        gives: Gives::Kind(Tag::F64),
        effects: Effects::None,
        summary: "the angle of the point (`x`, `y`), from -pi to pi",
        example: ("atan2(1, -1) / pi", "0.75"),
        body: Body::Code(|call| call.passed_to(LibraryRoutine::Atan2)),
    },
    Builtin {
        name: "hypot",
        parameters: &[("x", Takes::DOUBLE), ("y", Takes::DOUBLE)],
        gives: Gives::Kind(Tag::F64),
        effects: Effects::None,
        summary: "the distance of the point (`x`, `y`) from the origin",
        example: ("hypot(3, 4)", "5"),
        body: Body::Code(|call| call.passed_to(LibraryRoutine::Hypot)),
    },
    math("sinh", MathFunction::Sinh, "the hyperbolic sine of `x`", ("round(sinh(1), 3)", "1.175")),
    math(
        "cosh",
        MathFunction::Cosh,
        "the hyperbolic cosine of `x`",
        ("round(cosh(1), 3)", "1.543"),
    ),
    math(
        "tanh",
        MathFunction::Tanh,
        "the hyperbolic tangent of `x`",
        ("round(tanh(1), 3)", "0.762"),
    ),
    math("exp", MathFunction::Exp, "e to the power of `x`", ("round(exp(1), 3)", "2.718")),
    math("log", MathFunction::Log, "the natural logarithm of `x`", ("round(log(10), 3)", "2.303")),
    math("ln", MathFunction::Log, "the same as `log(x)`", ("ln(1)", "0")),
    math("log10", MathFunction::Log10, "the logarithm of `x` to base 10", ("log10(1000)", "3")),
    math("log2", MathFunction::Log2, "the logarithm of `x` to base 2", ("log2(1024)", "10")),
    Builtin {
        name: "pow",
        parameters: &[("x", Takes::DOUBLE), ("y", Takes::DOUBLE)],
        gives: Gives::Kind(Tag::F64),
        effects: Effects::None,
        summary: "`x` to the power of `y`, as a `double`",
        example: ("pow(2, -2)", "0.25"),
        body: Body::Code(power),
    },
    constant(
        "pi",
        std::f64::consts::PI,
        "the circumference of a circle over its diameter",
        ("pi", "3.141592653589793"),
    ),
    constant(
        "inf",
        f64::INFINITY,
        "infinity, which is above every other number",
        ("min(inf, 7.5)", "7.5"),
    ),
    Builtin {
        name: "floor",
        parameters: &[("x", Takes::NUMBER)],
        gives: Gives::Integer,
        effects: Effects::None,
        summary: "the largest integer that is not above `x`",
        example: ("floor(-2.5)", "-3"),
        body: Body::Code(|call| rounded(MathFunction::Floor, call)),
    },
    Builtin {
        name: "ceil",
        parameters: &[("x", Takes::NUMBER)],
        gives: Gives::Integer,
        effects: Effects::None,
        summary: "the smallest integer that is not below `x`",
        example: ("ceil(2.1)", "3"),
        body: Body::Code(|call| rounded(MathFunction::Ceil, call)),
    },
    Builtin {
        name: "round",
        parameters: &[("x", Takes::NUMBER)],
        gives: Gives::Integer,
        effects: Effects::None,
        summary: "the nearest integer; a half goes away from zero",
        example: ("round(-2.5)", "-3"),
        body: Body::Code(|call| rounded(MathFunction::Round, call)),
    },
    Builtin {
        name: "round",
        parameters: &[("x", Takes::NUMBER), ("n", Takes::INTEGER)],
        gives: Gives::Kind(Tag::F64),
        effects: Effects::None,
        summary: "`x` as it prints, rounded in the same way to `n` decimals, as a \
            `double`; an `n` of -2 gives hundreds",
        example: ("round(2.675, 2)", "2.68"),
        body: Body::Code(|call| {
            let [number, decimals] = call.arguments();
            let width = if number.ty == Type::F32 { FloatTy::F32 } else { FloatTy::F64 };
            let wide = number.convert(Type::F64, Rounding::Exact, call.span);
            call.routine(LibraryRoutine::RoundTo(width), [wide, call.saturated(decimals)])
        }),
    },
    Builtin {
        name: "abs",
        parameters: &[("x", Takes::OPERAND)],
        gives: Gives::Like(0),
        effects: Effects::None,
        summary: "`x` without its sign",
        example: ("abs(-4)", "4"),
        body: Body::Code(|call| {
            let [number] = call.arguments();
            number.unary(Unary::Abs, call.result.clone(), call.span)
        }),
    },
    Builtin {
        name: "min",
        parameters: &[("a", Takes::OPERAND), ("b", Takes::OPERAND)],
        gives: Gives::Like(0),
        effects: Effects::None,
        summary: "the smaller of `a` and `b`",
        example: ("min(3, 8)", "3"),
        body: Body::Operator(Arithmetic::Min),
    },
    Builtin {
        name: "max",
        parameters: &[("a", Takes::OPERAND), ("b", Takes::OPERAND)],
        gives: Gives::Like(0),
        effects: Effects::None,
        summary: "the larger of `a` and `b`",
        example: ("max(3, 8)", "8"),
        body: Body::Operator(Arithmetic::Max),
    },
    of_integers(
        "gcd",
        TWO_INTEGERS,
        "the greatest common divisor, which is never negative",
        ("gcd(-84, 36)", "12"),
        |call| call.passed_to(LibraryRoutine::Gcd(whole(call))),
    ),
    of_integers(
        "lcm",
        TWO_INTEGERS,
        "the least common multiple, which is never negative",
        ("lcm(4, 6)", "12"),
        |call| call.passed_to(LibraryRoutine::Lcm(whole(call))),
    ),
    of_integers(
        "isqrt",
        &[("n", Takes::INTEGER_OPERAND)],
        "the largest integer whose square is not above `n`",
        ("isqrt(99)", "9"),
        |call| {
            let [number] = call.held();
            call.require_at_least(&number, 0, "`isqrt` needs a number that is not negative");
            call.routine(LibraryRoutine::Isqrt(whole(call)), [number])
        },
    ),
    of_integers(
        "powmod",
        &[
            ("b", Takes::INTEGER_OPERAND),
            ("e", Takes::INTEGER_OPERAND),
            ("m", Takes::INTEGER_OPERAND),
        ],
        "`b` to the power of `e`, modulo `m`: from 0 to `m - 1`, with no overflow on the way",
        ("powmod(2, 100, 1000)", "376"),
        |call| {
            let [base, exponent, modulus] = call.held();
            call.require_at_least(&exponent, 0, "`powmod` needs an exponent that is not negative");
            call.require_at_least(&modulus, 1, "`powmod` needs a modulus above zero");
            call.routine(LibraryRoutine::Powmod(whole(call)), [base, exponent, modulus])
        },
    ),
    Builtin {
        name: "ratio",
        parameters: &[("a", Takes::INTEGER), ("b", Takes::INTEGER)],
        gives: Gives::Kind(Tag::F64),
        effects: Effects::None,
        summary: "the `double` nearest to `a` over `b`, however large they are",
        example: ("ratio(10^400, 8 * 10^400)", "0.125"),
        body: Body::Code(|call| {
            let [a, b] = call.held();
            let message = vec![call.text("division by zero")];
            call.require(
                call.compare(&b, Comparison::NotEqual, 0),
                b.span,
                ErrorClass::ZeroDivision,
                message,
            );
            call.routine(
                LibraryRoutine::Ratio,
                [a, b].map(|n| n.convert(Type::Big, Rounding::Exact, call.span)),
            )
        }),
    },
    of_integers(
        "bit_and",
        TWO_INTEGERS,
        "the bits that are in both",
        ("bit_and(12, 10)", "8"),
        |call| bitwise(Arithmetic::And, call),
    ),
    of_integers(
        "bit_or",
        TWO_INTEGERS,
        "the bits that are in either",
        ("bit_or(12, 10)", "14"),
        |call| bitwise(Arithmetic::Or, call),
    ),
    of_integers(
        "bit_xor",
        TWO_INTEGERS,
        "the bits that are in just one",
        ("bit_xor(12, 10)", "6"),
        |call| bitwise(Arithmetic::Xor, call),
    ),
    of_integers(
        "bit_not",
        &[("n", Takes::INTEGER_OPERAND)],
        "`n` with every bit flipped, in two's complement",
        ("bit_not(5)", "-6"),
        |call| {
            let [number] = call.arguments();
            let ones = whole(call).filter(|ty| ty.min() == 0).map_or(-1, |ty| ty.max());
            Expr::arithmetic(
                Arithmetic::Xor,
                number,
                constants::integer_of(ones, &call.result, call.span),
                call.span,
            )
        },
    ),
    of_integers(
        "shift_left",
        SHIFT,
        "`n` times 2 to the power of `count`, which can overflow",
        ("shift_left(3, 4)", "48"),
        |call| shift(Arithmetic::ShiftLeft, call),
    ),
    of_integers(
        "shift_right",
        SHIFT,
        "`n` over 2 to the power of `count`, rounded down",
        ("shift_right(-7, 1)", "-4"),
        |call| shift(Arithmetic::ShiftRight, call),
    ),
];

const fn math(
    name: &'static str,
    function: MathFunction,
    summary: &'static str,
    example: Example,
) -> Builtin {
    let (parameters, gives) = (&[("x", Takes::DOUBLE)], Gives::Kind(Tag::F64));
    Builtin {
        name,
        parameters,
        gives,
        effects: Effects::None,
        summary,
        example,
        body: Body::Math(function),
    }
}

const fn constant(
    name: &'static str,
    value: f64,
    summary: &'static str,
    example: Example,
) -> Builtin {
    let (parameters, gives) = (&[], Gives::Kind(Tag::F64));
    Builtin {
        name,
        parameters,
        gives,
        effects: Effects::None,
        summary,
        example,
        body: Body::Constant(value),
    }
}

/// A function that keeps its operands' type.
const fn of_integers(
    name: &'static str,
    parameters: &'static [(&'static str, Takes)],
    summary: &'static str,
    example: Example,
    code: fn(&mut Call<'_>) -> Expr,
) -> Builtin {
    Builtin {
        name,
        parameters,
        gives: Gives::Like(0),
        effects: Effects::None,
        summary,
        example,
        body: Body::Code(code),
    }
}

fn whole(call: &Call<'_>) -> Whole {
    if let Type::Int(ty) = call.result { Some(ty) } else { None }
}

/// A function of one float. A constant outside its domain is objected to, except by the functions that
/// have always left that until the program runs.
pub(in crate::library) fn of_float(function: MathFunction, call: &mut Call<'_>) -> Expr {
    let [number] = call.arguments();
    if function == MathFunction::Log2
        && let Some(value) = constants::float(&number).filter(|&value| !function.accepts(value))
    {
        call.object(
            number.span,
            ErrorClass::Domain,
            format!("{}, but it was given {value}", function.domain()),
        );
    }
    number.math(function, call.span)
}

fn power(call: &mut Call<'_>) -> Expr {
    let [base, exponent] = call.arguments();
    if let Some((x, y)) = constants::float(&base).zip(constants::float(&exponent))
        && let Some((class, message)) = power_outside_domain(x, y)
    {
        call.object(exponent.span, class, message.to_owned());
    }
    Expr::arithmetic(Arithmetic::Power, base, exponent, call.span)
}

fn rounded(function: MathFunction, call: &mut Call<'_>) -> Expr {
    let [number] = call.arguments();
    call.answer(if matches!(number.ty, Type::Float(_)) {
        number.math(function, call.span)
    } else {
        number
    })
}

fn bitwise(operator: Arithmetic, call: &mut Call<'_>) -> Expr {
    let [left, right] = call.arguments();
    Expr::arithmetic(operator, left, right, call.span)
}

fn shift(operator: Arithmetic, call: &mut Call<'_>) -> Expr {
    let [mut number, mut count] = call.arguments();
    // A number that is held cannot be shifted in place.
    if constants::integer(&count).is_none() {
        number = call.hold(number);
    }
    count = call.hold(count);
    call.require_at_least(&count, 0, "a shift needs a count that is not negative");
    Expr::arithmetic(operator, number, count, call.span)
}
