//! What every program can call: input and output, the built-in functions, and vectors' methods.

use super::calculus::{applied, applies_to_formulas};
use super::conversions::Purpose;
use super::generated::shrinks;
use super::types::Type;
use super::values::Value;
use super::{Checker, all};
use crate::calculus::DEFAULT_TOLERANCE;
use crate::diagnostic::Diagnostic;
use crate::hir::{self, ExprKind, ListOp, Stmt, Unary};
use crate::lang::common::Name;
use crate::lang::common::builtins::{self, Caller, parsed};
use crate::lang::common::numeric::{is_integer, is_not_zero, widen};
use crate::lang::lucas::{STYLE, ast};
use crate::library::{Body, Builtin, Dialect, Gives, Takes};
use crate::source::Span;
use crate::vocab::{Comparison, FloatTy, IntTy, MathFunction, Rounding, Routine};

pub const INPUT_AND_OUTPUT: &[&str] = &["print", "printf", "read"];

const DIALECT: Dialect = Dialect { style: &STYLE, widest: hir::Type::Big, count: hir::Type::I32 };

/// The methods of a type that is not a class, each with the ways to call it.
pub fn methods(ty: &Type) -> &'static [(&'static str, &'static str)] {
    const OF_VECTORS: &[(&str, &str)] = &[
        ("size", "`size()`"),
        ("search", "`search(value)`"),
        ("update", "`update(value, index)`"),
        ("insert", "`insert(value)` or `insert(value, index)`"),
        ("delete", "`delete()` or `delete(index)`"),
        ("push_back", "`push_back(value)`"),
        ("pop_back", "`pop_back()`"),
    ];
    match ty {
        Type::Vector(_) => OF_VECTORS,
        Type::Array(_) => &OF_VECTORS[..3],
        Type::Charseq => &OF_VECTORS[..1],
        Type::Expr => &[
            ("eval", "`eval(point)`"),
            ("diff", "`diff()` or `diff(point)`"),
            ("intg", "`intg()`, `intg(from, to)` or `intg(from, to, tolerance)`"),
        ],
        _ => &[],
    }
}

impl<'a> Checker<'a> {
    pub(super) fn call_library(
        &mut self,
        name: &'a str,
        at: Span,
        arguments: &'a [ast::Expr],
        span: Span,
    ) -> Option<Value> {
        match (name, Builtin::named(name)) {
            ("print" | "printf", _) => {
                let values = self.in_order(arguments, Self::value)?;
                Some(statements(
                    vec![Stmt::Print(values.into_iter().map(|value| value.code).collect())],
                    span,
                ))
            }
            ("read", _) => {
                let mut steps = Vec::new();
                all(arguments.iter().map(|argument| self.read(argument, &mut steps)))?;
                Some(statements(steps, span))
            }
            (_, Some(builtin)) => {
                let values = self.in_order(arguments, Self::value)?;
                self.apply_builtin(builtin, values, span)
            }
            (_, None) => self.unknown_function(name, at),
        }
    }

    pub(super) fn apply_builtin(
        &mut self,
        builtin: &Builtin,
        values: Vec<Value>,
        span: Span,
    ) -> Option<Value> {
        let (mut codes, types): (Vec<_>, Vec<_>) =
            values.into_iter().map(|value| (value.code, value.ty)).unzip();
        let builtin = match builtins::overload(builtin, codes.len(), span) {
            Ok(builtin) => builtin,
            Err(error) => return self.refuse(*error),
        };
        if types == [Type::Expr] && applies_to_formulas(builtin.name) {
            return Some(Value::fresh(applied(builtin.name, codes.pop()?, span), Type::Expr));
        }
        if let (Body::Math(function), [Type::Bigint]) = (builtin.body, &types[..])
            && shrinks(function)
            && !is_small_constant(&codes[0])
        {
            let caller = &mut self.frame.function;
            return Some(Value::scalar(self.output.of_any_size(
                caller,
                function,
                codes.pop()?,
                span,
            )));
        }
        let as_taken = |(code, takes): (hir::Expr, Takes)| match code.span {
            span if takes.kinds == Takes::CONDITION.kinds && is_integer(&code.ty) => {
                is_not_zero(code, span)
            }
            _ => code,
        };
        let codes = codes.into_iter().zip(builtin.takes()).map(as_taken).collect();
        let element = match builtin.gives {
            Gives::Like(index) => types[index].element().cloned(),
            Gives::ListOf(tag) => Some(Type::of_scalar(&hir::Type::of_kind(tag))),
            Gives::Kind(_) | Gives::Integer | Gives::Count => None,
        };
        let vector = element.map(|element| Type::Vector(element.into()));
        let (function, new_list) = (&mut self.frame.function, vector.as_ref().map(Type::lowered));
        match (
            builtins::call(builtin, codes, Caller { dialect: &DIALECT, function, new_list, span }),
            vector,
        ) {
            (Ok(code), Some(vector)) => Some(Value::fresh(code, vector)),
            (Ok(code), None) => Some(Value::scalar(code)),
            (Err(refusal), _) => {
                self.refuse(refusal.diagnostic(|index| self.symbols.type_name(&types[index])))
            }
        }
    }

    fn read(&mut self, written: &'a ast::Expr, out: &mut Vec<Stmt>) -> Option<()> {
        let span = written.span;
        if matches!(written.kind, ast::ExprKind::Charseq(_)) {
            return self.refuse(
                Diagnostic::error(span, "`read` takes only the places to fill")
                    .help("`print` a prompt first; there are no format codes"),
            );
        }
        let place = self.place(written, out)?;
        let run = |routine, arguments| hir::Expr::routine(routine, arguments, span);
        let code = match place.ty() {
            Type::Char => run(Routine::ReadChar, Vec::new()),
            Type::Expr => {
                let letter = run(Routine::FormulaLetter, vec![place.read().code]);
                run(Routine::FormulaParse, vec![run(Routine::ReadFilledLine, Vec::new()), letter])
            }
            ty if !ty.is_aggregate() => {
                parsed(run(Routine::ReadWord, Vec::new()), &ty.lowered(), span)
            }
            ty => {
                let error = Diagnostic::error(
                    span,
                    format!("{} cannot be read in one go", self.symbols.described(ty)),
                );
                let help = if ty.element().is_some() {
                    "read each element in a loop: `read(v[i]);`"
                } else {
                    "read its members one by one"
                };
                return self.refuse(error.help(help));
            }
        };
        self.store(&place, Value::fresh(code, place.ty().clone()), out)
    }

    pub(super) fn call_library_member(
        &mut self,
        object: Value,
        name: &Name,
        arguments: &'a [ast::Expr],
        span: Span,
    ) -> Option<Value> {
        if !methods(&object.ty).iter().any(|(known, _)| *known == name.text) {
            return self.refuse(self.unknown_member(&object.ty, name));
        }
        if object.ty == Type::Expr {
            return self.call_on_formula(object, name, arguments, span);
        }
        let element = object.ty.element().cloned().unwrap_or(Type::Char);
        let kept = |checker: &mut Self, value| {
            checker.value_as(value, &element, Purpose::Element).map(Value::owned)
        };
        let (operation, mut operands, result) = match (name.text.as_str(), arguments) {
            ("size", []) => {
                return Some(Value::scalar(object.code.unary(Unary::Length, hir::Type::I32, span)));
            }
            ("search", [value]) => return self.search(object, &element, value, span),
            ("update", [value, index]) => return self.update(object, &element, value, index, span),
            ("insert" | "push_back", [value]) => {
                (ListOp::Push, vec![kept(self, value)?], Type::nothing())
            }
            ("insert", [value, index]) => {
                (ListOp::Insert, all([kept(self, value), self.position(index)])?, Type::nothing())
            }
            ("delete" | "pop_back", []) => (ListOp::Pop, Vec::new(), element),
            ("delete", [index]) => (ListOp::Remove, vec![self.position(index)?], element),
            _ => return self.refuse(misused_method(&object.ty, name, span)),
        };
        let mut prelude = Vec::new();
        let list = self.frame.changed_with(object, &mut operands, &mut prelude);
        // An insertion takes its index first.
        let operands = [list].into_iter().chain(operands.into_iter().rev()).collect();
        let code = hir::Expr::new(ExprKind::List(operation, operands), result.lowered(), span);
        Some(Value::fresh(code.after(prelude), result))
    }

    pub(super) fn call_on_formula(
        &mut self,
        formula: Value,
        name: &Name,
        arguments: &'a [ast::Expr],
        span: Span,
    ) -> Option<Value> {
        let (routine, result) = match (name.text.as_str(), arguments.len()) {
            ("eval", 1) => (Routine::FormulaValue, Type::Double),
            ("diff", 0) => (Routine::FormulaDerivative, Type::Expr),
            ("diff", 1) => (Routine::FormulaSlope, Type::Double),
            ("intg", 0) => (Routine::FormulaAntiderivative, Type::Expr),
            ("intg", 2 | 3) => (Routine::FormulaArea, Type::Double),
            _ => return self.refuse(misused_method(&Type::Expr, name, span)),
        };
        let mut operands = all(arguments.iter().map(|argument| {
            let point = self.value(argument)?;
            // An integer stays visible under its conversion, for `exactly` to find.
            if point.ty.is_integer() {
                return Some(point.code.unary(
                    Unary::Convert(Rounding::Exact),
                    hir::Type::F64,
                    argument.span,
                ));
            }
            self.convert(point, &Type::Double, Purpose::Argument(&name.text)).map(Value::owned)
        }))?;
        operands.insert(0, formula.code);
        if arguments.len() == 2 {
            operands.push(hir::Expr::float(DEFAULT_TOLERANCE, FloatTy::F64, span));
        }
        Some(Value::fresh(hir::Expr::routine(routine, operands, span), result))
    }

    fn position(&mut self, written: &'a ast::Expr) -> Option<hir::Expr> {
        let index = self.value(written)?;
        Some(widen(self.whole_number(index, "an index")?, hir::Type::I64))
    }

    fn update(
        &mut self,
        list: Value,
        element: &Type,
        value: &'a ast::Expr,
        index: &'a ast::Expr,
        span: Span,
    ) -> Option<Value> {
        let value = self
            .value_as(value, element, Purpose::Element)
            .map(|value| self.borrowed(value).owned());
        let mut operands = all([value, self.position(index)])?;
        let mut steps = Vec::new();
        let list = self.frame.changed_with(list, &mut operands, &mut steps);
        let index = operands.pop()?;
        steps.push(Stmt::Assign(hir::Place::Element { list, index, span }, operands.pop()?));
        Some(statements(steps, span))
    }

    fn search(
        &mut self,
        list: Value,
        element: &Type,
        written: &'a ast::Expr,
        span: Span,
    ) -> Option<Value> {
        let value = self.value_for(written, Some(element))?;
        let value = self.borrowed(value);
        let search = |value| {
            hir::Expr::new(
                ExprKind::List(ListOp::Search, vec![list.code, value]),
                hir::Type::I32,
                span,
            )
        };
        let may_not_fit = matches!(
            (&value.ty, element),
            (Type::Bigint | Type::Double, Type::Int) | (Type::Double, Type::Bigint)
        );
        if !may_not_fit {
            return Some(Value::scalar(search(
                self.convert(value, element, Purpose::Element)?.code,
            )));
        }
        // A number that no element could equal is absent, which is no error.
        let mut prelude = Vec::new();
        let number = self.frame.function.hold(value.code, &mut prelude);
        let code = hir::Expr::choose(
            fits(&number, element),
            search(number.convert(element.lowered(), Rounding::Truncate, span)),
            hir::Expr::int(-1, IntTy::I32, span),
            span,
        );
        Some(Value::scalar(code.after(prelude)))
    }
}

fn is_small_constant(big: &hir::Expr) -> bool {
    matches!(big.kind(), ExprKind::Constant(hir::Constant::Big(n)) if n.bits() < 64)
}

/// Whether a `bigint` or `double` is a value of the integer type `ty`.
fn fits(number: &hir::Expr, ty: &Type) -> hir::Expr {
    let span = number.span;
    let bound = |comparison, limit: i32, infinity| {
        let limit = match ty {
            Type::Int => widen(hir::Expr::int(limit.into(), IntTy::I32, span), number.ty.clone()),
            _ => hir::Expr::constant(hir::Constant::Float(infinity), hir::Type::F64, span),
        };
        hir::Expr::compare(comparison, number.clone(), limit, span)
    };
    let in_range = bound(Comparison::GreaterOrEqual, i32::MIN, f64::MIN)
        .and(bound(Comparison::LessOrEqual, i32::MAX, f64::MAX), span);
    if number.ty != hir::Type::F64 {
        return in_range;
    }
    let whole = number.clone().unary(Unary::Math(MathFunction::Floor), hir::Type::F64, span);
    in_range.and(hir::Expr::compare(Comparison::Equal, whole, number.clone(), span), span)
}

pub fn misused_method(ty: &Type, name: &Name, call: Span) -> Diagnostic {
    let usage = methods(ty)
        .iter()
        .find(|(known, _)| *known == name.text)
        .map(|(_, usage)| format!("write {usage}"));
    Diagnostic::error(call, format!("`{}` is given the wrong number of arguments", name.text))
        .maybe_help(usage)
}

/// Statements as a call that gives nothing.
fn statements(steps: Vec<Stmt>, span: Span) -> Value {
    Value::fresh(hir::Expr::zero(hir::Type::void(), span).after(steps), Type::nothing())
}
