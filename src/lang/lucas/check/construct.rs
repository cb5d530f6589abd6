//! Makes new values: defaults, lists in braces, vectors, arrays and objects.

use super::convert::Purpose;
use super::symbols::Role;
use super::types::Type;
use super::value::Value;
use super::{Checker, all};
use crate::diagnostic::Diagnostic;
use crate::hir::{self, ClassId, Constant, ExprKind, Label, ListOp, Place, Stmt, Unary};
use crate::lang::common::Name;
use crate::lang::common::numeric::widen;
use crate::lang::lucas::ast::{self, Initialiser};
use crate::source::Span;
use crate::vocab::{Arithmetic, Comparison, ErrorClass, IntTy};

/// One dimension of an array being declared: its length, if that is written, and its place.
type Extent = (Option<hir::Expr>, Span);

impl<'a> Checker<'a> {
    pub(super) fn default_value(&mut self, ty: &Type, span: Span) -> Option<hir::Expr> {
        match ty {
            Type::Class(class) => self.object(*class, &[], span).map(Value::owned),
            Type::Vector(_) | Type::Array(_) => Some(list_of(Vec::new(), ty, span)),
            _ => Some(hir::Expr::zero(ty.lowered(), span)),
        }
    }

    /// `T(arguments)`, in an expression or after the name in a declaration.
    pub(super) fn construct(
        &mut self,
        ty: &Type,
        arguments: &'a [ast::Expr],
        span: Span,
    ) -> Option<Value> {
        match (ty, arguments) {
            (Type::Class(class), _) => self.object(*class, arguments, span),
            (_, []) => Some(Value::fresh(self.default_value(ty, span)?, ty.clone())),
            (Type::Vector(element), [first, rest @ ..]) if rest.len() <= 1 => {
                self.vector(ty, element, first, rest.first(), span)
            }
            (Type::Vector(_), _) => {
                let error = Diagnostic::error(
                    span,
                    "a vector is made from a length, or a length and a value",
                );
                self.refuse(error.help("to list its elements, use braces: `{1, 2, 3}`"))
            }
            (_, [value]) => self.cast(value, ty, span),
            _ => self.refuse(Diagnostic::error(
                span,
                format!("{} is made from one value", self.described(ty)),
            )),
        }
    }

    fn vector(
        &mut self,
        ty: &Type,
        element: &Type,
        first: &'a ast::Expr,
        fill: Option<&'a ast::Expr>,
        span: Span,
    ) -> Option<Value> {
        let first = self.value_for(first, Some(ty));
        let fill = fill.map(|fill| self.value_as(fill, element, Purpose::Element));
        let first = first?;
        if first.ty == *ty && fill.is_none() {
            return Some(Value::fresh(first.owned(), ty.clone()));
        }
        let length = widen(self.whole_number(first, "a length")?, hir::Type::I64);
        let code = match fill {
            Some(fill) => filled(length, self.borrowed(fill?).code, ty, span),
            None => {
                let default = self.default_value(element, span)?;
                self.padded(Vec::new(), length, default, ty, span)
            }
        };
        Some(Value::fresh(code, ty.clone()))
    }

    /// `{a, b}` where a value of type `ty` is wanted.
    pub(super) fn braced(
        &mut self,
        items: &'a [ast::Expr],
        ty: &Type,
        span: Span,
    ) -> Option<Value> {
        match (ty, ty.element()) {
            (_, Some(element)) => {
                let items = all(items
                    .iter()
                    .map(|item| self.value_as(item, element, Purpose::Element).map(Value::owned)))?;
                Some(Value::fresh(list_of(items, ty, span), ty.clone()))
            }
            (Type::Class(class), _)
                if self.classes[*class].constructors.is_empty() && !items.is_empty() =>
            {
                self.memberwise(*class, items, span)
            }
            (Type::Class(class), _) => self.object(*class, items, span),
            _ => match items {
                [] => Some(Value::fresh(self.default_value(ty, span)?, ty.clone())),
                [only] => self.value_for(only, Some(ty)),
                _ => {
                    let error = Diagnostic::error(
                        span,
                        format!("{} is one value, but this is a list", self.described(ty)),
                    );
                    self.refuse(
                        error.help(format!("a `vector<{}>` holds several", self.type_name(ty))),
                    )
                }
            },
        }
    }

    /// `{a, b}` where no type is wanted: a vector of the widest of its elements.
    pub(super) fn untyped_list(&mut self, items: &'a [ast::Expr], span: Span) -> Option<Value> {
        let items = all(items.iter().map(|item| {
            self.value_for(item, None).map(|item| Value::fresh(item.clone().owned(), item.ty))
        }))?;
        let widest = [Type::Double, Type::Bigint]
            .into_iter()
            .find(|ty| items.iter().any(|item| item.ty == *ty));
        let Some(element) = widest.or_else(|| Some(items.first()?.ty.clone())) else {
            return self.refuse(
                Diagnostic::error(span, "nothing tells what this empty list holds")
                    .help("write `vector<int>()`"),
            );
        };
        let items = all(items
            .into_iter()
            .map(|item| self.convert(item, &element, Purpose::Element).map(Value::owned)))?;
        let ty = Type::Vector(element.into());
        Some(Value::fresh(list_of(items, &ty, span), ty))
    }

    /// `{1, 2}` for a class with no constructor: the values of its first members.
    fn memberwise(&mut self, class: ClassId, items: &'a [ast::Expr], span: Span) -> Option<Value> {
        let (name, count) = (self.classes[class].name, self.classes[class].fields.len());
        if let Some(excess) = items.get(count) {
            let error = Diagnostic::error(
                excess.span,
                format!("`{}` has no data member left for this value", name.text),
            );
            return self.refuse(error.secondary(name.span, format!("it has {count}")));
        }
        let mut steps = Vec::new();
        let object = self.object(class, &[], span)?;
        let object = self.hold(object, &mut steps);
        let stores = all(items.iter().enumerate().map(|(index, item)| {
            let field = &self.classes[class].fields[index];
            let (Name { text, span: declared }, ty) =
                (&field.declarator.name, field.ty.clone().known()?);
            self.require_access(
                class,
                field.access,
                &Name { text: text.clone(), span: item.span },
                *declared,
                self.frame.role.class(),
            );
            let value = self.value_as(item, &ty, Purpose::Variable(text, *declared))?.owned();
            Some(Stmt::Assign(
                Place::Field { object: object.code.clone(), class, index, span },
                value,
            ))
        }))?;
        steps.extend(stores);
        Some(object.map(|object| object.after(steps)))
    }

    fn object(&mut self, class: ClassId, arguments: &'a [ast::Expr], span: Span) -> Option<Value> {
        let (declared, ty) = (self.classes[class].name, Type::Class(class));
        let name = &declared.text;
        if self.classes[class].definition.is_none() {
            let error = Diagnostic::error(
                span,
                format!("the class `{name}` is declared, but never defined"),
            );
            return self.refuse(
                error
                    .secondary(declared.span, "declared here")
                    .help(format!("define it with `begin class {name}`")),
            );
        }
        let constructors = self.classes[class].constructors.clone();
        if arguments.is_empty()
            && !constructors.iter().any(|&id| self.signatures[id].parameters.is_empty())
        {
            let Some(&first) = constructors.first() else {
                return Some(Value::fresh(self.allocate(class, span), ty));
            };
            let error = Diagnostic::error(
                span,
                format!("`{name}` has no constructor that takes no arguments"),
            )
            .secondary(
                self.signatures[first].name.span,
                "writing a constructor removes the default one",
            )
            .help(format!("give the arguments in parentheses, or add `begin function {name}()`"));
            return self.refuse(error);
        }
        let mut values = self.arguments(&constructors, arguments)?;
        let takes_own_class =
            constructors.iter().any(|&id| self.signatures[id].parameters == [ty.clone()]);
        if let Some(original) =
            values.pop_if(|only| arguments.len() == 1 && only.ty == ty && !takes_own_class)
        {
            return Some(Value::fresh(original.owned(), ty));
        }
        if constructors.is_empty() {
            let error = Diagnostic::error(
                span,
                format!("`{name}` has no constructor, so it takes no arguments"),
            );
            return self
                .refuse(error.help(format!("add `begin function {name}(...)` under `public:`")));
        }
        let call = self.invoke(
            Role::Constructor(class),
            &Name { text: name.clone(), span },
            None,
            values,
            span,
        )?;
        Some(Value::fresh(call.code, ty))
    }

    pub(super) fn allocate(&mut self, class: ClassId, span: Span) -> hir::Expr {
        let allocator = self.classes[class].allocator;
        if self.writes.get(&allocator).is_none_or(|writes| writes.globals) {
            self.note_change_of_globals();
        }
        hir::Expr::call(allocator, Vec::new(), hir::Type::Object, span)
    }

    /// The first value of `int m[2][n]` and its like.
    pub(super) fn array(
        &mut self,
        declarator: &'a ast::Declarator,
        ty: &Type,
    ) -> Option<hir::Expr> {
        let mut prelude = Vec::new();
        let extents = all(declarator.dimensions.iter().map(|dimension| {
            let Some(length) = &dimension.length else { return Some((None, dimension.span)) };
            let length = self.value(length)?;
            let length = widen(self.whole_number(length, "a length")?, hir::Type::I64);
            Some((Some(self.frame.function.hold(length, &mut prelude)), dimension.span))
        }))?;
        let initial = match &declarator.initialiser {
            Initialiser::None => None,
            Initialiser::Value(value) => Some(value),
            _ => {
                let error = Diagnostic::error(
                    declarator.name.span,
                    "an array takes its first values from a list",
                );
                return self.refuse(error.help("write `= {1, 2, 3}`"));
            }
        };
        Some(self.array_part(&extents, ty, initial, declarator.name.span)?.after(prelude))
    }

    fn array_part(
        &mut self,
        extents: &[Extent],
        ty: &Type,
        initial: Option<&'a ast::Expr>,
        span: Span,
    ) -> Option<hir::Expr> {
        let (Some(((length, brackets), inner)), Some(element)) =
            (extents.split_first(), ty.element())
        else {
            return match initial {
                Some(initial) => self.value_as(initial, ty, Purpose::Element).map(Value::owned),
                None => self.default_value(ty, span),
            };
        };
        let written = match initial {
            Some(ast::Expr { kind: ast::ExprKind::List(items), .. }) => &items[..],
            Some(other) => {
                let value = self.value_as(other, ty, Purpose::Place)?.owned();
                return Some(self.with_lengths(
                    value,
                    extents.iter().map_while(|(length, _)| length.clone()).collect(),
                ));
            }
            None => &[],
        };
        let items =
            all(written.iter().map(|item| self.array_part(inner, element, Some(item), item.span)))?;
        let Some(length) = length.clone() else {
            let error = Diagnostic::error(*brackets, "this array has no length")
                .help("write one between the brackets, or use a vector, which can grow");
            return if initial.is_some() {
                Some(list_of(items, ty, span))
            } else {
                self.refuse(error)
            };
        };
        if let ExprKind::Constant(Constant::Int(fixed)) = length.kind()
            && let Ok(fixed) = usize::try_from(*fixed)
            && fixed <= items.len()
        {
            let Some(excess) = written.get(fixed) else { return Some(list_of(items, ty, span)) };
            let error = Diagnostic::error(excess.span, "this value does not fit in the array");
            return self.refuse(error.secondary(*brackets, format!("it has room for {fixed}")));
        }
        let default = self.array_part(inner, element, None, span)?;
        Some(self.padded(items, length, default, ty, span.to(*brackets)))
    }

    /// A list of `items`, and then `default` up to an `I64` length. Each object is constructed anew.
    fn padded(
        &mut self,
        items: Vec<hir::Expr>,
        length: hir::Expr,
        default: hir::Expr,
        ty: &Type,
        span: Span,
    ) -> hir::Expr {
        let constructs = ty.innermost_class().is_some() && !default.is_pure();
        if items.is_empty() && !constructs {
            return filled(length, default, ty, span);
        }
        let (function, mut steps) = (&mut self.frame.function, Vec::new());
        let length = function.hold(length, &mut steps);
        // Making a list of that length is what reports one that is negative or too large.
        let cell = hir::Expr::zero(default.ty.clone(), span);
        steps.push(Stmt::Evaluate(filled(length.clone(), cell, ty, span)));
        let count = hir::Expr::int(items.len() as i128, IntTy::I64, span);
        let message = vec![
            hir::Expr::str("an array of length ", span),
            length.clone(),
            hir::Expr::str(format!(" cannot hold {} values", items.len()), span),
        ];
        steps.push(fail_if(
            hir::Expr::compare(Comparison::Less, length.clone(), count, span),
            message,
            span,
        ));
        let given = items.len();
        let list = function.hold(list_of(items, ty, span), &mut steps);
        let push =
            ExprKind::List(ListOp::Push, vec![super::value::writable(list.clone()), default]);
        steps.extend(counted_loop(function, given, length, |_| {
            Stmt::Evaluate(hir::Expr::new(push, hir::Type::void(), span))
        }));
        list.after(steps)
    }

    /// An array that is checked to have these `I64` lengths, outermost first.
    pub(super) fn with_lengths(&mut self, array: hir::Expr, lengths: Vec<hir::Expr>) -> hir::Expr {
        let (span, mut steps) = (array.span, Vec::new());
        let array = self.frame.function.hold(array, &mut steps);
        steps.extend(for_each_dimension(
            array.clone(),
            lengths.into_iter(),
            &mut |found, length| {
                let message = vec![
                    hir::Expr::str("an array of length ", span),
                    length.clone(),
                    hir::Expr::str(" cannot be given one of length ", span),
                    found.clone(),
                ];
                fail_if(
                    hir::Expr::compare(Comparison::NotEqual, found, length, span),
                    message,
                    span,
                )
            },
        ));
        array.after(steps)
    }
}

/// The first element of a list that has one.
pub fn first_element(list: hir::Expr) -> Option<hir::Expr> {
    let hir::Type::List(of) = &list.ty else { return None };
    let (ty, span) = (of.element.clone(), list.span);
    Some(hir::Expr::new(ExprKind::Element(list, hir::Expr::int(0, IntTy::I64, span)), ty, span))
}

/// Runs `check` on the length that `array` has in each dimension, and the one it should have.
fn for_each_dimension(
    array: hir::Expr,
    mut lengths: impl Iterator<Item = hir::Expr>,
    check: &mut impl FnMut(hir::Expr, hir::Expr) -> Stmt,
) -> Vec<Stmt> {
    let (Some(length), Some(row)) = (lengths.next(), first_element(array.clone())) else {
        return Vec::new();
    };
    let span = array.span;
    let found = array.unary(Unary::Length, hir::Type::I64, span);
    let has_rows = hir::Expr::compare(
        Comparison::Greater,
        found.clone(),
        hir::Expr::int(0, IntTy::I64, span),
        span,
    );
    vec![check(found, length), Stmt::when(has_rows, for_each_dimension(row, lengths, check))]
}

fn fail_if(condition: hir::Expr, message: Vec<hir::Expr>, span: Span) -> Stmt {
    Stmt::when(
        condition,
        vec![Stmt::Raise {
            class: ErrorClass::Value,
            message: hir::Expr::concat(message, span),
            span,
        }],
    )
}

fn list_of(items: Vec<hir::Expr>, ty: &Type, span: Span) -> hir::Expr {
    hir::Expr::new(ExprKind::ListOf(items, 0), ty.lowered(), span)
}

fn filled(length: hir::Expr, fill: hir::Expr, ty: &Type, span: Span) -> hir::Expr {
    hir::Expr::new(ExprKind::ListFilled { length, fill, label: 0 }, ty.lowered(), span)
}

/// Runs `body` for each `I64` index from `start` up to `end`, which is evaluated each time round.
pub fn counted_loop(
    function: &mut hir::Function,
    start: usize,
    end: hir::Expr,
    body: impl FnOnce(hir::Expr) -> Stmt,
) -> Vec<Stmt> {
    let span = end.span;
    let counter = function.add_local("", hir::Type::I64);
    let index = function.read(counter, span);
    let next = hir::Expr::arithmetic(
        Arithmetic::Add,
        index.clone(),
        hir::Expr::int(1, IntTy::I64, span),
        span,
    );
    let looped = hir::Loop {
        label: Label(0),
        condition: Some(hir::Expr::compare(Comparison::Less, index.clone(), end, span)),
        body: vec![body(index)],
        step: vec![Stmt::Assign(Place::Local(counter), next)],
        span,
    };
    vec![
        Stmt::Let(counter, hir::Expr::int(start as i128, IntTy::I64, span)),
        Stmt::Loop(Box::new(looped)),
    ]
}
