//! Functions of text and of lists.

use crate::format::{Sort, Specification};
use crate::hir::{Expr, ExprKind, Type, Unary};
use crate::library::{Body, Builtin, Call, Gives, Takes, constants};
use crate::vocab::{
    Arithmetic, Case, CharClass, Comparison, Effects, ErrorClass, LibraryRoutine, Semantics, Tag,
};

const TEXT_OR_CHAR: &[(&str, Takes)] = &[("s", Takes::TEXT_OR_CHAR)];
const SEARCH: &[(&str, Takes)] = &[("s", Takes::TEXT), ("part", Takes::TEXT)];

pub(super) static TEXT: &[Builtin] = &[
    Builtin {
        name: "len",
        parameters: &[("s", Takes::SEQUENCE)],
        gives: Gives::Count,
        effects: Effects::None,
        summary: "how many characters or elements `s` has",
        example: ("len(\"café\")", "4"),
        body: Body::Code(|call| {
            let [sequence] = call.arguments();
            sequence.unary(Unary::Length, call.result.clone(), call.span)
        }),
    },
    Builtin {
        name: "format",
        parameters: &[("value", Takes::VALUE), ("spec", Takes::TEXT)],
        gives: Gives::Kind(Tag::Str),
        effects: Effects::None,
        summary: "`value` as text, laid out by \
            `[[fill]align][sign][0][width][,][.precision][type]`",
        example: ("format(1234.5, \"*>10,.2f\")", "**1,234.50"),
        body: Body::Code(format),
    },
    Builtin {
        name: "char_at",
        parameters: &[("s", Takes::TEXT), ("i", Takes::INTEGER)],
        gives: Gives::Kind(Tag::Char),
        effects: Effects::None,
        summary: "the character at position `i`",
        example: ("char_at(\"pear\", 1)", "e"),
        body: Body::Code(char_at),
    },
    Builtin {
        name: "substring",
        parameters: &[("s", Takes::TEXT), ("from", Takes::INTEGER), ("count", Takes::INTEGER)],
        gives: Gives::Kind(Tag::Str),
        effects: Effects::None,
        summary: "`count` characters from position `from` on, or as many as there \
            are; `from` may be just past the end",
        example: ("substring(\"pineapple\", 4, 99)", "apple"),
        body: Body::Code(substring),
    },
    Builtin {
        name: "find",
        parameters: SEARCH,
        gives: Gives::Count,
        effects: Effects::None,
        summary: "the position where `part` first begins; if nowhere, -1, or 0 where positions \
            count from 1",
        example: ("find(\"banana\", \"na\")", "2"),
        body: Body::Code(|call| {
            let (from_zero, first) =
                (call.passed_to(LibraryRoutine::Find), call.int(call.style.first_index));
            call.answer(Expr::arithmetic(Arithmetic::Add, from_zero, first, call.span))
        }),
    },
    Builtin {
        name: "contains",
        parameters: SEARCH,
        gives: Gives::Kind(Tag::Bool),
        effects: Effects::None,
        summary: "whether `part` is somewhere in `s`",
        example: ("contains(\"banana\", 'x')", "false"),
        body: Body::Code(|call| {
            let position = call.passed_to(LibraryRoutine::Find);
            Expr::compare(Comparison::GreaterOrEqual, position, call.int(0), call.span)
        }),
    },
    Builtin {
        name: "upper",
        parameters: TEXT_OR_CHAR,
        gives: Gives::Like(0),
        effects: Effects::None,
        summary: "`s` in capitals; a `char` for a `char`, unchanged if \
            its capital is several letters",
        example: ("upper(\"café\")", "CAFÉ"),
        body: Body::Code(|call| in_case(Case::Upper, call)),
    },
    Builtin {
        name: "lower",
        parameters: TEXT_OR_CHAR,
        gives: Gives::Like(0),
        effects: Effects::None,
        summary: "`s` in small letters; a `char` for a `char`",
        example: ("lower('Q')", "q"),
        body: Body::Code(|call| in_case(Case::Lower, call)),
    },
    Builtin {
        name: "trim",
        parameters: &[("s", Takes::TEXT)],
        gives: Gives::Kind(Tag::Str),
        effects: Effects::None,
        summary: "`s` without the white space at its ends",
        example: ("trim(\" a b \") + \"!\"", "a b!"),
        body: Body::Code(|call| call.passed_to(LibraryRoutine::Trim)),
    },
    Builtin {
        name: "replace",
        parameters: &[("s", Takes::TEXT), ("old", Takes::TEXT), ("new", Takes::TEXT)],
        gives: Gives::Kind(Tag::Str),
        effects: Effects::None,
        summary: "`s` with `new` in place of every `old`",
        example: ("replace(\"banana\", \"an\", \"o\")", "booa"),
        body: Body::Code(|call| call.passed_to(LibraryRoutine::Replace)),
    },
    Builtin {
        name: "is_digit",
        parameters: TEXT_OR_CHAR,
        gives: Gives::Kind(Tag::Bool),
        effects: Effects::None,
        summary: "whether `s` is one of `0` to `9`, or text that is not empty and has only those",
        example: ("is_digit(\"2024\")", "true"),
        body: Body::Code(|call| is_of(CharClass::Digit, call)),
    },
    Builtin {
        name: "is_letter",
        parameters: TEXT_OR_CHAR,
        gives: Gives::Kind(Tag::Bool),
        effects: Effects::None,
        summary: "whether `s` is a letter of any alphabet, or text that is \
            not empty and has only those",
        example: ("is_letter('é')", "true"),
        body: Body::Code(|call| is_of(CharClass::Letter, call)),
    },
    Builtin {
        name: "is_space",
        parameters: TEXT_OR_CHAR,
        gives: Gives::Kind(Tag::Bool),
        effects: Effects::None,
        summary: "whether `s` is white space, or text that is not empty and has only that",
        example: ("is_space(\"\")", "false"),
        body: Body::Code(|call| is_of(CharClass::Space, call)),
    },
    Builtin {
        name: "split",
        parameters: &[("s", Takes::TEXT)],
        gives: Gives::ListOf(Tag::Str),
        effects: Effects::Hidden,
        summary: "a vector or list of the words in `s`",
        example: ("split(\" to  be \")", "{to, be}"),
        body: Body::Code(|call| {
            let [text] = call.arguments();
            split(text, call.text(""), call)
        }),
    },
    Builtin {
        name: "split",
        parameters: &[("s", Takes::TEXT), ("separator", Takes::TEXT)],
        gives: Gives::ListOf(Tag::Str),
        effects: Effects::Hidden,
        summary: "a vector or list of what stands between the separators, empty or not",
        example: ("split(\"a,,b\", \",\")", "{a, , b}"),
        body: Body::Code(|call| {
            let [text, separator] = call.held();
            let is_something = call.compare(&length(&separator), Comparison::Greater, 0);
            let message =
                call.text("`split` needs a separator that is not empty, but it was given \"\"");
            call.require(is_something, separator.span, ErrorClass::Value, vec![message]);
            split(text, separator, call)
        }),
    },
    Builtin {
        name: "join",
        parameters: &[("list", Takes::LIST), ("separator", Takes::TEXT)],
        gives: Gives::Kind(Tag::Str),
        effects: Effects::Hidden,
        summary: "the elements as they print, with `separator` between them",
        example: ("vector<int> v = {1, 2, 3}; join(v, \" + \")", "1 + 2 + 3"),
        body: Body::Code(|call| call.passed_to(LibraryRoutine::Join)),
    },
    Builtin {
        name: "sorted",
        parameters: &[("list", Takes::LIST)],
        gives: Gives::Like(0),
        effects: Effects::Hidden,
        summary: "a new vector or list of the same numbers, text or booleans, the \
            least first; equal ones keep their order",
        example: ("vector<int> v = {3, 1, 2}; sorted(v)", "{1, 2, 3}"),
        body: Body::Code(sorted),
    },
    Builtin {
        name: "reversed",
        parameters: &[("s", Takes::SEQUENCE)],
        gives: Gives::Like(0),
        effects: Effects::Hidden,
        summary: "new text, or a new vector or list, with the last first",
        example: ("reversed(\"stressed\")", "desserts"),
        body: Body::Code(|call| match call.result {
            Type::Str => call.passed_to(LibraryRoutine::ReverseText),
            _ => {
                let [list] = call.arguments();
                call.list_routine(LibraryRoutine::ReverseList, [list])
            }
        }),
    },
];

fn length(text: &Expr) -> Expr {
    text.clone().unary(Unary::Length, Type::I64, text.span)
}

fn format(call: &mut Call<'_>) -> Expr {
    let [value, written] = call.arguments();
    let (value, tag) = match value.ty.tag() {
        Some(tag) if !tag.is_pointer() || tag == Tag::Str => (value, tag),
        _ => (Expr::concat(vec![value], call.span), Tag::Str),
    };
    if let Some(text) = constants::text(&written)
        && let Err(problem) = Specification::parse(&text, Sort::of(tag))
    {
        let suits = |sort| Specification::parse(&text, sort).is_ok();
        let message = problem.message(&text.escape_debug().take(60).collect::<String>());
        call.object(written.span, ErrorClass::Value, message).depends_on_kinds =
            [Sort::Integer, Sort::Float, Sort::Text].into_iter().any(suits);
    }
    call.routine(LibraryRoutine::Format, [call.int(tag as i64), value, written])
}

fn char_at(call: &mut Call<'_>) -> Expr {
    let [text, index] = call.arguments();
    if let Some(at) = constants::integer(&index) {
        let (first, length) = (call.style.first_index, constants::integer(&length(&text)));
        let reason = match length {
            _ if at < first.into() => Some(format!("the first is {first}")),
            Some(length) if at >= &length + first => {
                Some(format!("the length of this text is {length}"))
            }
            _ => None,
        };
        if let Some(reason) = reason {
            call.object(
                index.span,
                ErrorClass::Index,
                format!("index {at} is out of range: {reason}"),
            );
        }
    }
    Expr::new(ExprKind::Element(text, index), Type::Char, call.span)
}

fn substring(call: &mut Call<'_>) -> Expr {
    let ([text, from, count], first, span) = (call.held(), call.style.first_index, call.span);
    let refusal = |call: &Call<'_>, reason: &str| {
        vec![call.text("`substring` cannot start at "), from.clone(), call.text(reason)]
    };
    let message = refusal(call, &format!(": the first position is {first}"));
    call.require(
        call.compare(&from, Comparison::GreaterOrEqual, first),
        from.span,
        ErrorClass::Index,
        message,
    );
    let start =
        Expr::arithmetic(Arithmetic::Subtract, call.saturated(from.clone()), call.int(first), span);
    let mut message = refusal(call, ": the length of this text is ");
    message.push(length(&text));
    let is_within = Expr::compare(Comparison::LessOrEqual, start.clone(), length(&text), span);
    call.require(is_within, from.span, ErrorClass::Index, message);
    call.require_at_least(&count, 0, "`substring` needs a count that is not negative");
    call.routine(LibraryRoutine::Substring, [text, start, call.saturated(count)])
}

fn in_case(case: Case, call: &mut Call<'_>) -> Expr {
    let routine = if call.result == Type::Char {
        LibraryRoutine::CharInCase
    } else {
        LibraryRoutine::TextInCase
    };
    call.passed_to(routine(case))
}

fn is_of(class: CharClass, call: &mut Call<'_>) -> Expr {
    let [text] = call.arguments();
    let routine =
        if text.ty == Type::Char { LibraryRoutine::CharIs } else { LibraryRoutine::TextIs };
    call.routine(routine(class), [text])
}

fn split(text: Expr, separator: Expr, call: &Call<'_>) -> Expr {
    let like = Expr::new(ExprKind::ListOf(Vec::new(), 0), call.result.clone(), call.span);
    call.list_routine(LibraryRoutine::Split, [like, text, separator])
}

fn sorted(call: &mut Call<'_>) -> Expr {
    let [list] = call.arguments();
    // The type of such a list is written in the program. That of any other is only inferred.
    if let Type::List(ty) = &list.ty
        && ty.semantics == Semantics::Value
        && let Some(tag @ (Tag::Formula | Tag::List | Tag::Object)) = ty.element.tag()
    {
        let name = (call.style.kind_name)(tag);
        call.object(
            list.span,
            ErrorClass::Type,
            format!("`sorted` cannot sort these elements: `{name}` has no order"),
        );
    }
    call.list_routine(LibraryRoutine::Sort, [list])
}
