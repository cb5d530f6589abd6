//! Checks a call of a [built-in function](crate::library). Also reads a value from text, whether a
//! language spells that as a conversion or as input.

use super::checking::wrong_argument_count;
use super::numeric::{common_type, operand_type, widen};
use crate::diagnostic::Diagnostic;
use crate::hir::{Expr, Function, Type};
use crate::library::{Builtin, Call, Conversion, Dialect, Gives, Objection, Takes};
use crate::source::Span;
use crate::vocab::{Routine, Tag};

/// Where a call stands.
pub(crate) struct Caller<'c> {
    pub dialect: &'c Dialect,
    pub function: &'c mut Function,
    /// The type of the list that the call makes, if its row [gives one](Gives::ListOf).
    pub new_list: Option<Type>,
    pub span: Span,
}

/// Why a call is refused.
pub(crate) enum Refusal {
    Misfit(Misfit),
    /// With code that raises the error, for a program that is ready to catch it.
    Certain(Objection, Expr),
}

impl Refusal {
    /// The error. `type_of` gives an argument's type as the language writes it.
    pub fn diagnostic<T: AsRef<str>>(self, type_of: impl FnOnce(usize) -> T) -> Diagnostic {
        match self {
            Self::Misfit(Misfit { index, span, name, expected, help }) => {
                Diagnostic::error(span, format!("`{name}` takes {expected}"))
                    .label(format!("this is of type `{}`", type_of(index).as_ref()))
                    .maybe_help(help)
            }
            Self::Certain(objection, _) => Diagnostic::error(objection.span, objection.message),
        }
    }
}

/// An argument that a built-in function cannot take.
#[derive(Clone, Debug)]
pub(crate) struct Misfit {
    /// From 0.
    index: usize,
    span: Span,
    name: &'static str,
    expected: &'static str,
    help: Option<String>,
}

/// What to do about an argument of a kind that its parameter does not take.
pub(crate) fn help_for_misfit(builtin: &Builtin, takes: Takes, found: Tag) -> Option<String> {
    let is_fraction = matches!(found, Tag::F32 | Tag::F64) && takes.kinds.contains(Tag::Int);
    Some(match (builtin.name, found) {
        ("find" | "contains", Tag::List) => "it searches text; go through a list in a loop".into(),
        ("sorted", Tag::Str) => "put its characters into a list first, with `char_at`".into(),
        ("random", _) if is_fraction => {
            "for any number from `a` up to `b`, write `a + (b - a) * random()`".into()
        }
        _ if is_fraction => "make it an integer with `round(...)` or `floor(...)`".into(),
        ("format" | "join", _) => format!("write `{builtin}`, as in `{}`", builtin.example_call()),
        _ => return None,
    })
}

/// The warning for a statement such as `sorted(v);`, which looks as if it changed its argument.
pub(crate) fn discarded(builtin: &Builtin, span: Span) -> Option<Diagnostic> {
    let (name, &(parameter, takes)) = (builtin.name, builtin.parameters.first()?);
    let gives_a_copy = match builtin.gives {
        Gives::Like(_) => true,
        Gives::Kind(tag) => tag == Tag::Str && takes.kinds.contains(tag),
        Gives::Integer | Gives::Count | Gives::ListOf(_) => false,
    };
    (gives_a_copy && !takes.kinds.contains(Tag::Int)).then(|| {
        Diagnostic::warning(span, format!("`{name}` changes nothing, and its result is not used"))
            .help(format!("keep the result: `{parameter} = {builtin}`"))
    })
}

/// The row of this function that takes `count` arguments, or the error for the call at `span`.
pub(crate) fn overload(
    builtin: &Builtin,
    count: usize,
    span: Span,
) -> Result<&'static Builtin, Box<Diagnostic>> {
    builtin.overloads().find(|row| row.parameters.len() == count).ok_or_else(|| {
        let counts = builtin.overloads().map(|row| row.parameters.len());
        let distance = |expected: &usize| (expected.abs_diff(count), *expected < count);
        let nearest = counts.min_by_key(distance).unwrap_or_default();
        let forms: Vec<_> = builtin.overloads().map(|row| format!("`{row}`")).collect();
        let help = match (builtin.name, count) {
            ("pow", 3) => "for a power modulo `m`, write `powmod(b, e, m)`".to_owned(),
            ("log", 2) => "for another base, write `log(x) / log(base)`".to_owned(),
            (name @ ("min" | "max"), 3..) => format!("write `{name}(a, {name}(b, c))`"),
            _ => format!("write {}", forms.join(" or ")),
        };
        wrong_argument_count(builtin.name, nearest, count, span).help(help).into()
    })
}

/// The code for a call of an [`overload`]. No argument may be dynamic.
pub(crate) fn call(
    builtin: &Builtin,
    arguments: Vec<Expr>,
    Caller { dialect, function, new_list, span }: Caller<'_>,
) -> Result<Expr, Refusal> {
    debug_assert_eq!(arguments.len(), builtin.parameters.len());
    for (index, (argument, takes)) in arguments.iter().zip(builtin.takes()).enumerate() {
        if !argument.ty.tag().is_some_and(|tag| takes.kinds.contains(tag)) {
            let (name, expected) = (builtin.name, takes.described);
            let help = argument.ty.tag().and_then(|found| help_for_misfit(builtin, takes, found));
            let span = argument.span;
            return Err(Refusal::Misfit(Misfit { index, span, name, expected, help }));
        }
    }
    let common = type_of_operands(&operands(builtin, &arguments).collect::<Vec<_>>());
    let convert = |(argument, takes): (Expr, Takes)| match (takes.conversion, &common) {
        (Conversion::To(Tag::Str), _) if argument.ty == Type::Char => {
            let span = argument.span;
            Expr::concat(vec![argument], span)
        }
        (Conversion::To(tag), _) => widen(argument, Type::of_kind(tag)),
        (Conversion::Operand, Some(common)) => widen(argument, common.clone()),
        _ => argument,
    };
    let arguments: Vec<_> = arguments.into_iter().zip(builtin.takes()).map(convert).collect();
    let result = match builtin.gives {
        Gives::Kind(Tag::Null) => Type::void(),
        Gives::Kind(tag) => Type::of_kind(tag),
        Gives::Integer => dialect.widest.clone(),
        Gives::Count => dialect.count.clone(),
        Gives::ListOf(_) => new_list.expect("a language that has no lists refuses this row"),
        Gives::Like(index) => arguments[index].ty.clone(),
    };
    match builtin.emit(Call::new(arguments, result, span, dialect.style, function)) {
        (code, None) => Ok(code),
        (code, Some(objection)) => Err(Refusal::Certain(objection, code)),
    }
}

/// Those of a call's arguments that are brought to one type.
pub(crate) fn operands<T>(
    builtin: &Builtin,
    arguments: impl IntoIterator<Item = T>,
) -> impl Iterator<Item = T> {
    let marked = arguments.into_iter().zip(builtin.takes());
    marked.filter(|(_, takes)| takes.conversion == Conversion::Operand).map(|(operand, _)| operand)
}

/// `None` if there are fewer than two.
fn type_of_operands(operands: &[&Expr]) -> Option<Type> {
    let [first, second, rest @ ..] = operands else { return None };
    rest.iter().try_fold(operand_type(first, second)?, |ty, next| common_type(&ty, &next.ty))
}

/// The value of type `ty` that `text` spells. Text that spells none is a run-time error at `span`.
pub(crate) fn parsed(text: Expr, ty: &Type, span: Span) -> Expr {
    let parser = match *ty {
        Type::Bool => Routine::ParseBool,
        Type::Char => Routine::ParseChar,
        Type::Int(ty) => Routine::ParseInt(ty),
        Type::Float(width) => Routine::ParseFloat(width),
        Type::Big => Routine::ParseBig,
        _ => {
            debug_assert_eq!(*ty, Type::Str);
            return text;
        }
    };
    Expr::routine(parser, vec![text], span)
}
