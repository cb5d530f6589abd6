//! Holds each row to what it declares.

use super::{Builtin, Call, Conversion, Gives, Takes};
use crate::hir::{Expr, ExprKind, Function, Node, Origin, Type};
use crate::source::Span;
use crate::vocab::{Effects, ObjectStyle, Semantics, Style, Tag};

const STYLE: Style = Style {
    booleans: ["no", "yes"],
    whole_float_suffix: "",
    list_brackets: ["(", ")"],
    quotes_in_lists: false,
    objects: ObjectStyle::Fields,
    first_index: 0,
    int_name: |_| "integer",
    kind_name: |_| "value",
    error_name: None,
    definite_integral: None,
};

/// The most that any routine within `code` does.
fn effects_of(code: &Expr) -> Effects {
    let mut most = Effects::None;
    Node::Expr(code).walk(&mut |node| {
        if let Node::Expr(expr) = node
            && let ExprKind::Routine(routine, _) = expr.kind()
        {
            most = most.max(routine.effects());
        }
    });
    most
}

#[test]
fn each_row_declares_the_effects_and_the_type_of_its_code() {
    let span = Span::default();
    let type_of = |tag| match tag {
        Tag::List => Type::list(Type::I64, Semantics::Value),
        _ => Type::of_kind(tag),
    };
    for row in Builtin::functions() {
        let sample = |takes: Takes| match takes.conversion {
            Conversion::To(tag) => type_of(tag),
            _ => type_of(takes.kinds.iter().last().unwrap()),
        };
        let arguments: Vec<_> = row.takes().map(|takes| Expr::zero(sample(takes), span)).collect();
        let result = match row.gives {
            Gives::Kind(Tag::Null) => Type::void(),
            Gives::Kind(tag) => type_of(tag),
            Gives::Integer | Gives::Count => Type::I64,
            Gives::ListOf(tag) => Type::list(type_of(tag), Semantics::Value),
            Gives::Like(index) => arguments[index].ty.clone(),
        };
        let mut caller = Function::new("caller", span, Origin::Written, Type::void());
        let (code, _) = row.emit(Call::new(arguments, result.clone(), span, &STYLE, &mut caller));
        assert_eq!((&code.ty, effects_of(&code)), (&result, row.effects), "{}", row.name);
        let alike = row.overloads().filter(|other| other.parameters.len() == row.parameters.len());
        assert_eq!(alike.count(), 1, "another row hides {}", row.name);
    }
}
