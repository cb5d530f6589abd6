//! Expressions: literals, members and elements here, and the way to the other kinds.
//!
//! [`Checker::value`] is for a value that is only looked at. One that is kept, and so may be moved,
//! comes from [`Checker::value_for`].

use super::symbols::Member;
use super::types::Type;
use super::values::{Source, Value};
use super::{Checker, all};
use crate::diagnostic::Diagnostic;
use crate::hir::{self, ExprKind, Stmt};
use crate::lang::common::Name;
use crate::lang::lucas::ast::{self, OperatorKind, Prefix};
use crate::source::Span;
use crate::vocab::{FloatTy, IntTy, Routine};

impl<'a> Checker<'a> {
    pub(super) fn value(&mut self, written: &'a ast::Expr) -> Option<Value> {
        let value = self.value_for(written, None)?;
        Some(self.borrowed(value))
    }

    /// One value. The `wanted` type says how to read a list or a formula; nothing is converted.
    pub(super) fn value_for(
        &mut self,
        written: &'a ast::Expr,
        wanted: Option<&Type>,
    ) -> Option<Value> {
        let value = match (&written.bare().kind, wanted) {
            (ast::ExprKind::List(items), Some(ty)) => self.braced(items, ty, written.span)?,
            (_, Some(Type::Expr)) => self.formula(written, None)?,
            _ => self.results(written)?,
        };
        self.single(value)
    }

    pub(super) fn single(&mut self, value: Value) -> Option<Value> {
        let error = match &value.ty {
            Type::Results(parts) if parts.is_empty() => {
                Diagnostic::error(value.code.span, "this call gives no value").help(
                    "call it as a statement of its own, as in `read(n);`; \
                    a function gives a value only if it has `->` and a type",
                )
            }
            Type::Results(parts) => Diagnostic::error(
                value.code.span,
                format!("this call gives {} values, where one is wanted", parts.len()),
            )
            .help("declare a variable for each, then assign them together: `a, b = f();`"),
            _ => return Some(value),
        };
        self.refuse(error)
    }

    /// Any number of values: a call may give none, or several.
    pub(super) fn results(&mut self, written: &'a ast::Expr) -> Option<Value> {
        let span = written.span;
        let (code, ty) = match &written.kind {
            ast::ExprKind::Bigint(value) => (hir::Expr::big(value.clone(), span), Type::Bigint),
            ast::ExprKind::Int(value) => {
                let Ok(value) = i32::try_from(*value) else {
                    let error = Diagnostic::error(span, "this number does not fit in an `int`");
                    return self.refuse(error.help("remove the `I` to make it a `bigint`"));
                };
                (hir::Expr::int(value.into(), IntTy::I32, span), Type::Int)
            }
            ast::ExprKind::Double(value) => {
                (hir::Expr::float(*value, FloatTy::F64, span), Type::Double)
            }
            ast::ExprKind::Boolean(value) => (hir::Expr::bool(*value, span), Type::Boolean),
            ast::ExprKind::Char(value) => (hir::Expr::char(*value, span), Type::Char),
            ast::ExprKind::Charseq(text) => (hir::Expr::str(text.as_str(), span), Type::Charseq),
            ast::ExprKind::Prefix(Prefix::TypeOf, operand) => {
                let ty = self.results(operand)?.ty;
                (hir::Expr::str(self.symbols.type_name(&ty), span), Type::Charseq)
            }
            ast::ExprKind::Name(name) => return self.variable(name, span),
            ast::ExprKind::Path(path) => return self.refuse(self.path_as_value(path, span)),
            ast::ExprKind::Group(inner) => return self.results(inner),
            ast::ExprKind::Tuple(_) => {
                let error =
                    Diagnostic::error(span, "these parentheses must hold exactly one value");
                return self.refuse(error.help(
                    "several go together only in `return (a, b);` \
                    and `(a, b) = f();`; a list is `{a, b}`",
                ));
            }
            ast::ExprKind::List(items) => return self.untyped_list(items, span),
            ast::ExprKind::Prefix(prefix, operand) => return self.prefix(*prefix, operand, span),
            ast::ExprKind::Step { place, change, gives } => {
                return self.step_value(place, *change, *gives, span);
            }
            ast::ExprKind::Chain(first, rest) => return self.chain(written, first, rest),
            ast::ExprKind::Call(callee, arguments) => return self.call(callee, arguments, span),
            ast::ExprKind::Index(list, index) => return self.element(list, index, span),
            ast::ExprKind::Member(object, name) => {
                self.refuse_module(object, name)?;
                let object = self.receiver(object)?;
                return self.member(object, name, span);
            }
            ast::ExprKind::Construct(ty, arguments) => {
                let ty = self.lookup().resolve(ty).known()?;
                return self.construct(&ty, arguments, span);
            }
        };
        Some(Value::fresh(code, ty))
    }

    /// Evaluates an expression as a statement.
    pub(super) fn effect(&mut self, written: &'a ast::Expr, out: &mut Vec<Stmt>) -> Option<()> {
        match &written.bare().kind {
            ast::ExprKind::Step { place, change, .. } => {
                let place = self.place_to_step(place, out)?;
                self.step(&place, *change, written.span, out)
            }
            ast::ExprKind::Chain(first, rest)
                if matches!(rest[0].0.kind, OperatorKind::Assign(_)) =>
            {
                self.assignment(first, rest, out).map(drop)
            }
            _ => {
                let value = self.results(written)?;
                self.warn_if_discarded(written.bare());
                let destroys = value.ty.parts().iter().any(|ty| self.symbols.needs_destroying(ty));
                let values = if destroys { self.split(value, out) } else { vec![value] };
                for value in values {
                    let code = self.borrowed(value).code;
                    match code.kind() {
                        // A library call that gives nothing is just its statements.
                        ExprKind::Block(_, result) if result.ty.is_void() && result.is_pure() => {
                            if let ExprKind::Block(steps, _) = code.into_kind() {
                                out.extend(steps);
                            }
                        }
                        _ => out.push(Stmt::Evaluate(code)),
                    }
                }
                Some(())
            }
        }
    }

    /// The separate values that a call gives.
    pub(super) fn split(&mut self, value: Value, prelude: &mut Vec<Stmt>) -> Vec<Value> {
        let Type::Results(parts) = value.ty else { return vec![value] };
        let record = self.frame.function.hold(value.code, prelude);
        let member = |(index, ty): (usize, &Type)| {
            Value::fresh(
                hir::Expr::new(ExprKind::Member(record.clone(), index), ty.lowered(), record.span),
                ty.clone(),
            )
        };
        parts.iter().enumerate().map(member).collect()
    }

    /// What stands before a `.` or `[`. Only here does `this` mean the current object.
    pub(super) fn receiver(&mut self, written: &'a ast::Expr) -> Option<Value> {
        if written.as_name() == Some("this")
            && let Some(this) = self.frame.this
            && self.binding("this").is_none()
        {
            if let Some(symbol) = &self.frame.function.locals[this].symbol {
                self.recorder.refer(written.span, symbol.span);
            }
            return self.frame.this(written.span);
        }
        let value = self.value(written)?;
        Some(if value.source == Source::Fresh {
            Value { source: Source::Temporary, ..value }
        } else {
            value
        })
    }

    pub(super) fn member(&mut self, object: Value, name: &Name, span: Span) -> Option<Value> {
        match object.ty {
            Type::Expr if name.text == "var" => Some(Value::fresh(
                hir::Expr::routine(Routine::FormulaLetter, vec![object.code], span),
                Type::Char,
            )),
            Type::Class(class)
                if let Some(&Member::Field(index)) =
                    self.symbols.classes[class].members.get(name.text.as_str()) =>
            {
                let field = &self.symbols.classes[class].fields[index];
                self.recorder.refer(name.span, field.declarator.name.span);
                self.lookup().require_access(class, field.access, name, field.declarator.name.span);
                self.field(object, class, index, span)
                    .filter(|_| !self.damage.may_declare(&name.text))
            }
            Type::Class(class)
                if self.symbols.classes[class].is_damaged
                    && self.damage.may_have_lost(&name.text) =>
            {
                None
            }
            _ => self.refuse(self.unknown_member(&object.ty, name)),
        }
    }

    fn element(&mut self, list: &'a ast::Expr, index: &'a ast::Expr, span: Span) -> Option<Value> {
        let list = self.receiver(list);
        let index = self.value(index).and_then(|index| self.whole_number(index, "an index"));
        let list = list?;
        let (ty, source) = match list.ty.element() {
            Some(element) => (element.clone(), list.source),
            None if list.ty == Type::Charseq => (Type::Char, Source::Fresh),
            None => {
                let error = Diagnostic::error(
                    list.code.span,
                    format!("this is {}, which has no elements", self.symbols.described(&list.ty)),
                );
                return self
                    .refuse(error.help("`[index]` works on a vector, an array or a `charseq`"));
            }
        };
        Some(Value {
            code: hir::Expr::new(ExprKind::Element(list.code, index?), ty.lowered(), span),
            ty,
            source,
        })
    }

    /// Checks operands left to right. An aggregate is copied if a later operand may change it.
    pub(super) fn in_order<T>(
        &mut self,
        operands: impl IntoIterator<Item = T>,
        mut check: impl FnMut(&mut Self, T) -> Option<Value>,
    ) -> Option<Vec<Value>> {
        let checked = all(operands
            .into_iter()
            .map(|operand| Some((check(self, operand)?, self.frame.changes))))?;
        let protect = |(value, changes): (Value, _)| {
            if changes == self.frame.changes { value } else { value.copied() }
        };
        Some(checked.into_iter().map(protect).collect())
    }
}
