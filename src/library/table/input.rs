//! Reading input. These share their position with each language's own way of reading.

use crate::hir::{Expr, Type};
use crate::library::{Body, Builtin, Call, Gives};
use crate::vocab::{Effects, FloatTy, LibraryRoutine, Routine, Tag};

pub(super) static INPUT: &[Builtin] = &[
    reads(
        "read_word",
        Gives::Kind(Tag::Str),
        "the next run of characters that are not white space, across lines",
        ("read_word() + \"!\"", "12!"),
        word,
    ),
    reads(
        "read_int",
        Gives::Integer,
        "the next word, as an integer",
        ("read_int() + 1", "13"),
        |call| {
            let parser = if let Type::Int(ty) = call.result {
                Routine::ParseInt(ty)
            } else {
                Routine::ParseBig
            };
            Expr::routine(parser, vec![word(call)], call.span)
        },
    ),
    reads(
        "read_double",
        Gives::Kind(Tag::F64),
        "the next word, as a `double`",
        ("read_double() / 8", "1.5"),
        |call| Expr::routine(Routine::ParseFloat(FloatTy::F64), vec![word(call)], call.span),
    ),
    reads(
        "read_line",
        Gives::Kind(Tag::Str),
        "the rest of the line, without its end; or the next line, if words \
            were read from this one and only white space is left",
        ("read_int(); read_line()", "green apples"),
        |call| Expr::routine(Routine::ReadLine, Vec::new(), call.span),
    ),
    reads(
        "has_word",
        Gives::Kind(Tag::Bool),
        "whether there is another word to read; it consumes nothing",
        ("has_word()", "true"),
        |call| call.passed_to(LibraryRoutine::HasWord),
    ),
    reads(
        "has_line",
        Gives::Kind(Tag::Bool),
        "whether there is another line to read; it consumes nothing",
        ("read_line(); read_line(); has_line()", "false"),
        |call| call.passed_to(LibraryRoutine::HasLine),
    ),
];

const fn reads(
    name: &'static str,
    gives: Gives,
    summary: &'static str,
    example: (&'static str, &'static str),
    code: fn(&mut Call<'_>) -> Expr,
) -> Builtin {
    Builtin {
        name,
        parameters: &[],
        gives,
        effects: Effects::Hidden,
        summary,
        example,
        body: Body::Code(code),
    }
}

fn word(call: &mut Call<'_>) -> Expr {
    Expr::routine(Routine::ReadWord, Vec::new(), call.span)
}
