//! Checks a call of a [built-in function](crate::library). Also reads a value from text, whether a
//! language spells that as a conversion or as input.

use super::checking::wrong_argument_count;
use super::numeric::{common_type, operand_type, widen};
use crate::diagnostic::Diagnostic;
use crate::hir::{Expr, Type};
use crate::library::{Builtin, Call, Conversion, Gives, Takes};
use crate::source::Span;
use crate::vocab::{Routine, Tag};

/// The integer types in which a language's built-in functions answer.
pub(crate) struct Integers {
    pub widest: Type,
    /// What counts elements. It is a machine integer.
    pub count: Type,
}

/// An argument that a built-in function cannot take.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Misfit {
    /// From 0.
    pub index: usize,
    span: Span,
    name: &'static str,
    expected: &'static str,
}

impl Misfit {
    /// The error, given the argument's type as the language writes it.
    pub fn diagnostic(self, found: &str) -> Diagnostic {
        Diagnostic::error(self.span, format!("`{}` takes {}", self.name, self.expected))
            .label(format!("this is of type `{found}`"))
    }
}

/// The row of this function that takes `count` arguments, or the error for the call at `span`.
pub(crate) fn overload(
    builtin: &Builtin,
    count: usize,
    span: Span,
) -> Result<&'static Builtin, Box<Diagnostic>> {
    builtin.taking(count).ok_or_else(|| {
        let counts =
            Builtin::all().filter(|row| row.name == builtin.name).map(|row| row.parameters.len());
        let nearest = counts.min_by_key(|expected| expected.abs_diff(count)).unwrap_or_default();
        wrong_argument_count(builtin.name, nearest, count, span).into()
    })
}

/// The code for a call of an [`overload`]. No argument may be dynamic.
pub(crate) fn call(
    builtin: &Builtin,
    arguments: Vec<Expr>,
    integers: &Integers,
    span: Span,
) -> Result<Expr, Misfit> {
    debug_assert_eq!(arguments.len(), builtin.parameters.len());
    for (index, (argument, takes)) in arguments.iter().zip(builtin.takes()).enumerate() {
        if !argument.ty.tag().is_some_and(|tag| takes.kinds.contains(tag)) {
            let (name, expected) = (builtin.name, takes.described);
            return Err(Misfit { index, span: argument.span, name, expected });
        }
    }
    let common = type_of_operands(&operands(builtin, &arguments).collect::<Vec<_>>());
    let convert = |(argument, takes): (Expr, Takes)| match (takes.conversion, &common) {
        (Conversion::To(Tag::Str), _) if argument.ty == Type::Char => {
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
        Gives::Integer => integers.widest.clone(),
        Gives::Count => integers.count.clone(),
        Gives::Like(index) => arguments[index].ty.clone(),
    };
    Ok(builtin.emit(Call { arguments, result, span }))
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
