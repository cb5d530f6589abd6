//! Makes new values: defaults, lists in braces, vectors and objects.

use super::conversions::Purpose;
use super::lists::{filled, list_of, padded};
use super::symbols::Role;
use super::types::Type;
use super::values::Value;
use super::{Checker, all};
use crate::diagnostic::Diagnostic;
use crate::hir::{self, ClassId, Place, Stmt};
use crate::lang::common::Name;
use crate::lang::lucas::ast;
use crate::source::Span;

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
                format!("{} is made from one value", self.symbols.described(ty)),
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
        let length = self.length(first)?;
        let code = match fill {
            Some(fill) => filled(length, self.borrowed(fill?).code, ty, span),
            None => {
                let default = self.default_value(element, span)?;
                padded(&mut self.frame.function, Vec::new(), length, default, ty, span)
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
            (Type::Class(class), _) if self.symbols.classes[*class].is_damaged => None,
            (Type::Class(class), _)
                if self.symbols.classes[*class].constructors.is_empty() && !items.is_empty() =>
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
                        format!("{} is one value, but this is a list", self.symbols.described(ty)),
                    );
                    self.refuse(
                        error.help(format!(
                            "a `vector<{}>` holds several",
                            self.symbols.type_name(ty)
                        )),
                    )
                }
            },
        }
    }

    /// `{a, b}` where no type is wanted: a vector of the widest of its elements.
    pub(super) fn untyped_list(&mut self, items: &'a [ast::Expr], span: Span) -> Option<Value> {
        let items =
            all(items.iter().map(|item| self.value_for(item, None).map(Value::into_fresh)))?;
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
        let (name, count) =
            (self.symbols.classes[class].name, self.symbols.classes[class].fields.len());
        if let Some(excess) = items.get(count) {
            let error = Diagnostic::error(
                excess.span,
                format!("`{}` has no data member left for this value", name.text),
            );
            return self.refuse(error.secondary(name.span, format!("it has {count}")));
        }
        let mut steps = Vec::new();
        let object = self.object(class, &[], span)?;
        let object = self.frame.hold(object, &mut steps);
        let stores = all(items.iter().enumerate().map(|(index, item)| {
            let field = &self.symbols.classes[class].fields[index];
            let (Name { text, span: declared }, ty) =
                (&field.declarator.name, field.ty.clone().known()?);
            self.lookup().require_access(
                class,
                field.access,
                &Name { text: text.clone(), span: item.span },
                *declared,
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
        let (declared, ty) = (self.symbols.classes[class].name, Type::Class(class));
        let name = &declared.text;
        if self.symbols.classes[class].is_damaged && self.damage.may_have_lost(name) {
            return None;
        }
        if self.symbols.classes[class].definition.is_none() {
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
        let (role, first) =
            (Role::Constructor(class), self.symbols.classes[class].constructors.first().copied());
        if arguments.is_empty() && self.symbols.overload(role, declared, Vec::new()).is_none() {
            let Some(first) = first else {
                return Some(Value::fresh(self.allocate(class, span), ty));
            };
            let error = Diagnostic::error(
                span,
                format!("`{name}` has no constructor that takes no arguments"),
            )
            .secondary(
                self.symbols.signatures[first].name.span,
                "writing a constructor removes the default one",
            )
            .help(format!("give the arguments in parentheses, or add `begin function {name}()`"));
            return self.refuse(error);
        }
        let mut values = self.arguments(role, name, arguments)?;
        let takes_own_class = self.symbols.overload(role, declared, vec![ty.clone()]).is_some();
        if let Some(original) =
            values.pop_if(|only| arguments.len() == 1 && only.ty == ty && !takes_own_class)
        {
            return Some(Value::fresh(original.owned(), ty));
        }
        if first.is_none() {
            let error = Diagnostic::error(
                span,
                format!("`{name}` has no constructor, so it takes no arguments"),
            );
            return self
                .refuse(error.help(format!("add `begin function {name}(...)` under `public:`")));
        }
        let call = self.invoke(role, &Name { text: name.clone(), span }, None, values, span)?;
        Some(Value::fresh(call.code, ty))
    }

    pub(super) fn allocate(&mut self, class: ClassId, span: Span) -> hir::Expr {
        let allocator = self.symbols.allocator(class);
        let arguments = self.pass(allocator, None, Vec::new(), &mut Vec::new());
        hir::Expr::call(allocator, arguments, hir::Type::Object, span)
    }
}
