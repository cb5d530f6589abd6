//! The words for a value of the wrong kind. The same serve before running and while running.

use crate::diagnostic::Diagnostic;
use crate::lang::common::Name;
use crate::lang::common::builtins;
use crate::lang::common::foreign;
use crate::lang::common::operators::Operator;
use crate::lang::luseed::ast::{OPERATORS, TypeName};
use crate::lang::luseed::check::kinds::{NUMBERS, TEXT, describe};
use crate::lang::luseed::check::tree::Role;
use crate::lang::luseed::hints::names;
use crate::library::{Builtin, Takes};
use crate::source::Span;
use crate::vocab::{Arithmetic, Tag};

const NO_CELLS: &str = "a list has no cells until it is given a size or values: \
    `list marks[5];` or `list marks = [1, 2];`";
const WHY_NULL: &str =
    "`null` comes from a cell with no value yet, or a function that ends without `return`";

/// A value that is `found` where a `needed` should be.
pub(super) fn mismatch(needed: TypeName, role: &Role, found: Tag, span: Span) -> Diagnostic {
    let (wanted, given) = (describe(needed.tag()), describe(found));
    let message = match role {
        Role::Condition => format!("a condition must be a `bool`, but this is {given}"),
        Role::Size => format!("the size of a list must be an `int`, but this is {given}"),
        Role::Count => format!("`repeat` takes an `int`, but this is {given}"),
        Role::Index => format!("an index must be an `int`, but this is {given}"),
        Role::Cell => format!("each cell of this list holds {wanted}, but this is {given}"),
        Role::Operand(name) if needed == TypeName::Double => {
            format!("`{name}` takes a number, but this is {given}")
        }
        Role::Operand(name) => format!("`{name}` takes {wanted}, but this is {given}"),
        Role::Variable(name) => format!("`{}` holds {wanted}, but this is {given}", name.text),
        Role::Parameter(name) => {
            format!("the parameter `{}` takes {wanted}, but this is {given}", name.text)
        }
    };
    let error = Diagnostic::error(span, message).maybe_help(mend(needed, role, found));
    match role {
        Role::Variable(name) | Role::Parameter(name) if name.span != span => {
            error.secondary(name.span, format!("declared as `{}` here", needed.keyword()))
        }
        _ => error,
    }
}

fn mend(needed: TypeName, role: &Role, found: Tag) -> Option<String> {
    let keyword = needed.keyword();
    Some(match (needed, found, role) {
        (TypeName::Bool, _, Role::Operand("not")) => "`not` applies to the next value alone: \
            put a comparison in parentheses, as in `not(x > 0)`"
            .to_owned(),
        (_, Tag::Null, _) => WHY_NULL.to_owned(),
        (TypeName::Str, _, Role::Operand(name))
            if let Some(builtin) = Builtin::named(name)
                && let Some(help) = builtins::help_for_misfit(builtin, Takes::TEXT, found) =>
        {
            help
        }
        (TypeName::Bool, _, Role::Operand(_)) => {
            "write a whole comparison on each side, as in `x == 1 or x == 2`".to_owned()
        }
        (TypeName::Bool, _, Role::Condition) => {
            "compare it with something, as in `x != 0`".to_owned()
        }
        (TypeName::Int, Tag::F32 | Tag::F64, Role::Variable(_) | Role::Parameter(_)) => {
            "drop the fraction with `int(...)`, divide with `~`, or declare it as `double`"
                .to_owned()
        }
        (TypeName::Int, Tag::F32 | Tag::F64, _) => {
            "drop the fraction with `int(...)`, or divide with `~`".to_owned()
        }
        (TypeName::Char, Tag::Str, _) => "a `char` is one character, \
            such as `'a'` or `text[1]`; longer text needs a `str`"
            .to_owned(),
        (_, Tag::List, Role::Variable(name)) => {
            format!("take one cell with `[1]`, or declare it as `list {}`", name.text)
        }
        (TypeName::List, ..) => "a list is written in square brackets: `[1, 2, 3]`".to_owned(),
        _ if needed.converts().contains(found) => format!("convert it with `{keyword}(...)`"),
        _ => return None,
    })
}

/// An operand that is `None` may be of any kind.
pub(super) fn operands(
    operator: Operator,
    left: Option<Tag>,
    right: Option<Tag>,
    span: Span,
) -> Diagnostic {
    let spelling = OPERATORS.spelling(operator);
    let kinds: Vec<_> = left.into_iter().chain(right).collect();
    let named: Vec<_> = kinds.iter().map(|&tag| describe(tag)).collect();
    let (has_text, has_number) = (
        kinds.iter().any(|&tag| TEXT.contains(tag)),
        kinds.iter().any(|&tag| NUMBERS.contains(tag)),
    );
    let help = match operator {
        _ if kinds.contains(&Tag::Null) => Some(WHY_NULL),
        _ if kinds.contains(&Tag::List) => {
            Some("work on its cells, one at a time; a list keeps the size that it was made with")
        }
        _ if kinds.contains(&Tag::Char) && has_number => {
            Some("`int(c)` gives a character's code, and `str(n)` turns a number into text")
        }
        Operator::Arithmetic(Arithmetic::Add)
            if has_text && left.is_some_and(|tag| NUMBERS.contains(tag)) =>
        {
            Some(
                "to add, turn the text into a number with `int(text)`; \
                    to join, turn the number into text with `str(n)`",
            )
        }
        Operator::Arithmetic(Arithmetic::Add) if has_text => Some(
            "turn the other value into text with `str(n)`, \
                or give both to `display` with a comma between",
        ),
        Operator::Arithmetic(Arithmetic::Multiply) if has_text && has_number => Some(
            "turn text into a number with `int(text)` or `double(text)`; \
             to repeat a character, pad with it: `format(\"\", \"*<10\")`",
        ),
        _ if has_text && has_number => {
            Some("turn text into a number with `int(text)` or `double(text)`")
        }
        _ => None,
    };
    Diagnostic::error(span, format!("`{spelling}` cannot take {}", named.join(" and ")))
        .maybe_help(help.map(str::to_owned))
}

pub(super) fn not_a_number(operator: &str, found: Tag, span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("`{operator}` takes a number, but this is {}", describe(found)))
        .maybe_help(mend(TypeName::Int, &Role::Cell, found))
}

pub(super) fn misfit(builtin: &Builtin, takes: Takes, found: Tag, span: Span) -> Diagnostic {
    if builtin == Builtin::known("len") {
        return not_a_sequence("have a length", found, span);
    }
    let (name, expected) = (builtin.name, takes.described);
    let as_number = takes.kinds.contains(Tag::Int).then(|| mend(TypeName::Int, &Role::Cell, found));
    let help = match builtin.name {
        "random" => builtins::help_for_misfit(builtin, takes, found).or(as_number.flatten()),
        _ => as_number.flatten().or_else(|| builtins::help_for_misfit(builtin, takes, found)),
    };
    Diagnostic::error(span, format!("`{name}` takes {expected}, but this is {}", describe(found)))
        .maybe_help(help)
}

pub(super) fn no_cast(ty: TypeName, found: Tag, span: Span) -> Diagnostic {
    Diagnostic::error(
        span,
        format!("{} cannot be converted to {}", describe(found), describe(ty.tag())),
    )
}

/// `action` completes "only a list or a `str` can …".
pub(super) fn not_a_sequence(action: &str, found: Tag, span: Span) -> Diagnostic {
    Diagnostic::error(
        span,
        format!("only a list or a `str` can {action}, but this is {}", describe(found)),
    )
    .maybe_help((found == Tag::Null).then(|| NO_CELLS.to_owned()))
}

pub(super) fn not_walkable(found: Tag, span: Span) -> Diagnostic {
    let help = "to count, write `for(int i = 1; i <= n; i++):` or `repeat(n):`";
    not_a_sequence("be walked by `foreach`", found, span)
        .maybe_help((found == Tag::Int).then(|| help.to_owned()))
}

pub(super) fn no_cells(found: Tag, span: Span) -> Diagnostic {
    match found {
        Tag::Str => Diagnostic::error(span, "the characters of a `str` cannot be changed")
            .help("build a new one with `+`"),
        _ => not_a_sequence("be indexed", found, span),
    }
}

pub(super) fn no_members(member: &Name, found: Tag) -> Diagnostic {
    let help = match found {
        Tag::List => names::LIST_MEMBERS.on(&member.text),
        Tag::Str => names::TEXT_MEMBERS.on(&member.text),
        _ => None,
    };
    Diagnostic::error(
        member.span,
        format!(
            "{} has no `{}`: only an object has fields and methods",
            describe(found),
            member.text
        ),
    )
    .maybe_help(
        help.or_else(|| names::MEMBERS.on(&member.text))
            .or_else(|| foreign::in_library(&member.text)),
    )
}
