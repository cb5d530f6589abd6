//! Chance, time, the program's arguments, and assertions.

use crate::hir::{Expr, ExprKind, Type};
use crate::library::{Body, Builtin, Call, Gives, Takes};
use crate::vocab::{
    Arithmetic, Comparison, Effects, ErrorClass, FloatTy, LibraryRoutine, Rounding, Tag,
};

pub(super) static CHANCE: &[Builtin] = &[
    Builtin {
        name: "random",
        parameters: &[],
        gives: Gives::Kind(Tag::F64),
        effects: Effects::Generator,
        summary: "a `double` that is at least 0 and below 1",
        example: ("seed(1); random()", "0.8116121588818848"),
        body: Body::Code(fraction),
    },
    Builtin {
        name: "random",
        parameters: &[("a", Takes::INTEGER), ("b", Takes::INTEGER)],
        gives: Gives::Integer,
        effects: Effects::Generator,
        summary: "an integer from `a` to `b`, both included, each as likely as any other",
        example: ("seed(1); random(1, 6)", "5"),
        body: Body::Code(between),
    },
    Builtin {
        name: "seed",
        parameters: &[("n", Takes::INTEGER)],
        gives: Gives::Kind(Tag::Null),
        effects: Effects::Generator,
        summary: "nothing; it starts the random numbers afresh, the same ones for the same `n`",
        example: ("seed(7); double x = random(); seed(7); x == random()", "true"),
        body: Body::Code(|call| {
            let [seed] = call.arguments();
            call.routine(
                LibraryRoutine::Seed,
                [seed.convert(Type::Big, Rounding::Exact, call.span)],
            )
        }),
    },
    Builtin {
        name: "clock",
        parameters: &[],
        gives: Gives::Kind(Tag::F64),
        effects: Effects::Hidden,
        summary: "the seconds since the run began, as a `double` that never goes back",
        example: ("double start = clock(); clock() - start >= 0", "true"),
        body: Body::Code(|call| call.passed_to(LibraryRoutine::Clock)),
    },
    Builtin {
        name: "arg_count",
        parameters: &[],
        gives: Gives::Count,
        effects: Effects::Hidden,
        summary: "how many words follow the file's name on the command line",
        example: ("arg_count()", "1"),
        body: Body::Code(|call| call.answer(call.routine(LibraryRoutine::ArgumentCount, []))),
    },
    Builtin {
        name: "arg",
        parameters: &[("i", Takes::INTEGER)],
        gives: Gives::Kind(Tag::Str),
        effects: Effects::Hidden,
        summary: "one of those words, as text, counted from 1 in every language",
        example: ("int(arg(1)) + 2", "42"),
        body: Body::Code(argument),
    },
    Builtin {
        name: "assert",
        parameters: &[("holds", Takes::CONDITION)],
        gives: Gives::Kind(Tag::Null),
        effects: Effects::None,
        summary: "nothing; it is a run-time error unless `holds` is true",
        example: ("assert(1 < 2); \"passed\"", "passed"),
        body: Body::Code(|call| {
            let [holds] = call.arguments();
            assertion(holds, vec![call.text("the condition is false")], call)
        }),
    },
    Builtin {
        name: "assert",
        parameters: &[("holds", Takes::CONDITION), ("message", Takes::VALUE)],
        gives: Gives::Kind(Tag::Null),
        effects: Effects::None,
        summary: "the same, with a message for the error",
        example: ("assert(1 < 2, \"out of order\"); \"passed\"", "passed"),
        body: Body::Code(|call| {
            let [holds, message] = call.arguments();
            let holds = call.hold(holds);
            // The parts are evaluated at once, but joined only if the assertion fails.
            let parts = match message.kind() {
                ExprKind::Concat(parts) => parts.clone(),
                _ => vec![message],
            };
            let parts = parts.into_iter().map(|part| call.hold(part)).collect();
            assertion(holds, parts, call)
        }),
    },
];

/// The top 53 bits of the next word, times 2^-53.
fn fraction(call: &mut Call<'_>) -> Expr {
    const BITS: i64 = f64::MANTISSA_DIGITS as i64;
    let (span, word) = (call.span, call.routine(LibraryRoutine::RandomWord, []));
    let shifted = Expr::arithmetic(Arithmetic::ShiftRight, word, call.int(64 - BITS), span);
    let top = Expr::arithmetic(Arithmetic::And, shifted, call.int((1 << BITS) - 1), span);
    let unit = Expr::float(1.0 / (1_i64 << BITS) as f64, FloatTy::F64, span);
    Expr::arithmetic(
        Arithmetic::Multiply,
        top.convert(Type::F64, Rounding::Exact, span),
        unit,
        span,
    )
}

fn between(call: &mut Call<'_>) -> Expr {
    let [low, high] = call.arguments().map(|bound| {
        let span = bound.span;
        call.hold(bound.convert(call.result.clone(), Rounding::Exact, span))
    });
    let said = call.text("`random` needs its lower bound first, but it was given ");
    let message = vec![said, low.clone(), call.text(" and "), high.clone()];
    let in_order = Expr::compare(Comparison::LessOrEqual, low.clone(), high.clone(), call.span);
    call.require(in_order, low.span.to(high.span), ErrorClass::Value, message);
    let routine = if call.result == Type::Big {
        LibraryRoutine::RandomBigBetween
    } else {
        LibraryRoutine::RandomBetween
    };
    call.routine(routine, [low, high, call.routine(LibraryRoutine::RandomWord, [])])
}

fn argument(call: &mut Call<'_>) -> Expr {
    let [written] = call.held();
    let missing = |call: &Call<'_>, reason| {
        vec![call.text("there is no argument "), written.clone(), call.text(reason)]
    };
    let from_one = call.compare(&written, Comparison::GreaterOrEqual, 1);
    call.require(
        from_one,
        written.span,
        ErrorClass::Index,
        missing(call, ": they are counted from 1"),
    );
    let (number, count) =
        (call.saturated(written.clone()), call.routine(LibraryRoutine::ArgumentCount, []));
    let mut message = missing(call, ": the program was given ");
    message.push(count.clone());
    let exists = Expr::compare(Comparison::LessOrEqual, number.clone(), count, call.span);
    call.fail_unless(exists, ErrorClass::Index, message);
    call.routine(
        LibraryRoutine::Argument,
        [Expr::arithmetic(Arithmetic::Subtract, number, call.int(1), call.span)],
    )
}

fn assertion(holds: Expr, mut message: Vec<Expr>, call: &mut Call<'_>) -> Expr {
    if call.style.error_name.is_none() {
        message.insert(0, call.text("assertion failed: "));
    }
    call.fail_unless(holds, ErrorClass::Assertion, message);
    Expr::zero(Type::void(), call.span)
}
