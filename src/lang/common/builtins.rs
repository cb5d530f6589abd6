//! The built-in functions: their names, what they take, and the typed tree for a call. Reading a
//! value from text is one too, whether a language spells it as a conversion or as input.

use super::checking::wrong_argument_count;
use super::numeric::{is_integer, is_number, promote, widen};
use crate::diagnostic::Diagnostic;
use crate::hir::{Expr, Type, Unary};
use crate::source::Span;
use crate::vocab::{Arithmetic, MathFunction, Rounding, Routine};

/// A function that a program can call without defining it. Its own names hide these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Builtin {
    /// Gives a 64-bit float.
    Math(MathFunction),
    /// `floor` and `ceil`, which give the language's widest integer.
    Round(MathFunction),
    Abs,
    /// `min` and `max`.
    Extreme(Arithmetic),
    Length,
}

const BUILTINS: &[(&str, Builtin)] = &[
    ("sqrt", Builtin::Math(MathFunction::Sqrt)),
    ("sin", Builtin::Math(MathFunction::Sin)),
    ("cos", Builtin::Math(MathFunction::Cos)),
    ("tan", Builtin::Math(MathFunction::Tan)),
    ("asin", Builtin::Math(MathFunction::Asin)),
    ("acos", Builtin::Math(MathFunction::Acos)),
    ("atan", Builtin::Math(MathFunction::Atan)),
    ("exp", Builtin::Math(MathFunction::Exp)),
    ("log", Builtin::Math(MathFunction::Log)),
    ("ln", Builtin::Math(MathFunction::Log)),
    ("log10", Builtin::Math(MathFunction::Log10)),
    ("floor", Builtin::Round(MathFunction::Floor)),
    ("ceil", Builtin::Round(MathFunction::Ceil)),
    ("abs", Builtin::Abs),
    ("min", Builtin::Extreme(Arithmetic::Min)),
    ("max", Builtin::Extreme(Arithmetic::Max)),
    ("len", Builtin::Length),
];

/// The integer types in which a language's built-in functions answer.
pub(crate) struct Integers {
    /// What `floor` and `ceil` give.
    pub widest: Type,
    /// What `len` gives.
    pub length: Type,
}

/// Why a built-in function cannot take its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Misuse {
    Count {
        expected: usize,
        given: usize,
    },
    /// The argument numbered `index`, from 0, is not what is `expected`, such as "a number".
    Argument {
        index: usize,
        span: Span,
        expected: &'static str,
    },
}

impl Misuse {
    /// The error for a call of `name` at `call`. `type_of` names the type of an argument, by its index.
    pub fn diagnostic(
        self,
        name: &str,
        call: Span,
        type_of: impl FnOnce(usize) -> String,
    ) -> Diagnostic {
        match self {
            Self::Count { expected, given } => wrong_argument_count(name, expected, given, call),
            Self::Argument { index, span, expected } => {
                Diagnostic::error(span, format!("`{name}` takes {expected}"))
                    .label(format!("this is of type `{}`", type_of(index)))
            }
        }
    }
}

impl Builtin {
    pub fn named(name: &str) -> Option<Self> {
        BUILTINS.iter().find(|(known, _)| *known == name).map(|(_, builtin)| *builtin)
    }

    /// Its first name.
    pub fn name(self) -> &'static str {
        BUILTINS.iter().find(|(_, known)| *known == self).map_or("", |(name, _)| name)
    }

    pub fn names<'a>() -> impl Iterator<Item = &'a str> {
        BUILTINS.iter().map(|(name, _)| *name)
    }

    pub fn arity(self) -> usize {
        if matches!(self, Self::Extreme(_)) { 2 } else { 1 }
    }

    /// The call at `span`. No argument may be dynamic.
    pub fn call(
        self,
        arguments: Vec<Expr>,
        integers: &Integers,
        span: Span,
    ) -> Result<Expr, Misuse> {
        let miscounted = Misuse::Count { expected: self.arity(), given: arguments.len() };
        if arguments.len() != self.arity() {
            return Err(miscounted);
        }
        let (accepts, expected): (fn(&Type) -> bool, _) = match self {
            Self::Length => (
                |ty| matches!(ty, Type::Str | Type::List(_)),
                "text, or something that has elements",
            ),
            _ => (is_number, "a number"),
        };
        if let Some(index) = arguments.iter().position(|argument| !accepts(&argument.ty)) {
            return Err(Misuse::Argument { index, span: arguments[index].span, expected });
        }
        let mut arguments = arguments.into_iter();
        let first = arguments.next().ok_or(miscounted)?;
        let apply =
            |function, value| widen(value, Type::F64).unary(Unary::Math(function), Type::F64, span);
        Ok(match self {
            Self::Math(function) => apply(function, first),
            Self::Round(function) => {
                let whole = if is_integer(&first.ty) { first } else { apply(function, first) };
                whole.convert(integers.widest.clone(), Rounding::Truncate, span)
            }
            Self::Abs => {
                let ty = first.ty.clone();
                first.unary(Unary::Abs, ty, span)
            }
            Self::Extreme(operator) => {
                let (left, right) =
                    arguments.next().and_then(|second| promote(first, second)).ok_or(miscounted)?;
                Expr::arithmetic(operator, left, right, span)
            }
            Self::Length => {
                let counted =
                    if integers.length == Type::Big { Type::I32 } else { integers.length.clone() };
                widen(first.unary(Unary::Length, counted, span), integers.length.clone())
            }
        })
    }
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
