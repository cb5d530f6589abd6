//! Assignment in all its forms. A place is worked out before its value, and once.

use rustc_hash::FxHashSet;

use super::calculus::exactly;
use super::conversions::Purpose;
use super::formulas::Target;
use super::lists::{Lengths, with_lengths};
use super::moves::Spent;
use super::operators::{Operations, operands};
use super::types::Type;
use super::values::{Source, Value, within_writable};
use super::{Checker, all};
use crate::diagnostic::Diagnostic;
use crate::hir::{self, Effects, ExprKind, Stmt};
use crate::lang::common::numeric::widen;
use crate::lang::common::operators::Moment;
use crate::lang::lucas::ast::{self, OperatorKind};
use crate::library::Builtin;
use crate::source::Span;
use crate::vocab::{Arithmetic, IntTy, Routine};

/// Something that can be assigned.
pub struct Place<'a> {
    /// Reads the variable, member or element.
    stored: Value,
    /// Whether the place is the `.var` of the formula that is stored there.
    is_letter: bool,
    /// If what is stored is a whole variable.
    name: Option<&'a str>,
    written: &'a ast::Expr,
}

impl Place<'_> {
    pub fn ty(&self) -> &Type {
        if self.is_letter { &Type::Char } else { &self.stored.ty }
    }

    pub fn read(&self) -> Value {
        let stored = self.stored.clone();
        if !self.is_letter {
            return stored;
        }
        let span = stored.code.span;
        Value::fresh(
            hir::Expr::routine(Routine::FormulaLetter, vec![stored.code], span),
            Type::Char,
        )
    }
}

impl<'a> Checker<'a> {
    /// The place that is `written`. Indexes that have effects are evaluated in `prelude`.
    pub(super) fn place(
        &mut self,
        written: &'a ast::Expr,
        prelude: &mut Vec<Stmt>,
    ) -> Option<Place<'a>> {
        let written = written.bare();
        let mut place = match &written.kind {
            ast::ExprKind::Member(object, member) => match self.receiver(object)? {
                stored if stored.ty == Type::Expr && member.text == "var" => {
                    Place { stored, is_letter: true, name: object.as_name(), written }
                }
                object => Place {
                    stored: self.member(object, member, written.span)?,
                    is_letter: false,
                    name: None,
                    written,
                },
            },
            ast::ExprKind::Call(callee, _)
                if let Some(name) = callee.as_name()
                    && self.declared(name).is_some_and(|(ty, _)| *ty == Type::Expr) =>
            {
                let error =
                    Diagnostic::error(written.span, "a formula is assigned by its name alone");
                return self.refuse(error.help(format!("write `{name} = x^2;`")));
            }
            _ => Place {
                stored: self.value(written)?,
                is_letter: false,
                name: written.as_name(),
                written,
            },
        };
        if !place.stored.source.is_variable() || place.stored.code.to_place().is_none() {
            return self.refuse(not_assignable(written, &place.stored));
        }
        place.stored = place.stored.map(|path| self.frame.pin(path, Effects::None, prelude));
        Some(place)
    }

    /// Keeps `place` the same place across code with these effects.
    fn settle(&mut self, place: Place<'a>, later: Effects, prelude: &mut Vec<Stmt>) -> Place<'a> {
        Place { stored: place.stored.map(|path| self.frame.pin(path, later, prelude)), ..place }
    }

    /// `a = b += value`, which gives what its first place then holds.
    pub(super) fn assignment(
        &mut self,
        first: &'a ast::Expr,
        rest: &'a Operations,
        out: &mut Vec<Stmt>,
    ) -> Option<Value> {
        let places: Vec<_> =
            operands(first, rest).take(rest.len()).map(|place| self.place(place, out)).collect();
        let (last_operator, written) = rest.last()?;
        let target = places.last()?.as_ref();
        let mut value = self.value_for_place(written, target, last_operator)?;
        places
            .iter()
            .rev()
            .skip(1)
            .flatten()
            .filter_map(|place| place.name)
            .for_each(|name| self.note_letter(name, None));
        let later = if rest.len() > 1 { Effects::Anything } else { value.code.effects() };
        let places: Vec<_> =
            all(places)?.into_iter().map(|place| self.settle(place, later, out)).collect();
        for (place, (operator, _)) in places.iter().zip(rest).rev() {
            if let OperatorKind::Assign(Some(operation)) = operator.kind {
                let operand = self.borrowed(value);
                // A whole number stays whole only if what is added to it is.
                let is_exact = place.ty().is_integer()
                    && matches!(operation, Arithmetic::Add | Arithmetic::Subtract)
                    && operand.ty == Type::Double;
                let operand = if is_exact {
                    Value::scalar(exactly(operand.code, place.ty()))
                } else {
                    operand
                };
                value = self.arithmetic(
                    operation,
                    place.read(),
                    operand,
                    place.stored.code.span.to(written.span),
                )?;
            }
            self.store(place, value, out)?;
            value = place.read();
        }
        Some(value)
    }

    fn value_for_place(
        &mut self,
        written: &'a ast::Expr,
        place: Option<&Place<'a>>,
        operator: &ast::Operator,
    ) -> Option<Value> {
        let Some(place) = place else {
            // Without the place's type, a list or a formula would give errors that are only echoes.
            if matches!(written.kind, ast::ExprKind::Call(..)) && self.damage.is_empty() {
                self.results(written);
            }
            return None;
        };
        if place.is_letter {
            return self.letter(written);
        }
        if *place.ty() == Type::Expr && !matches!(written.bare().kind, ast::ExprKind::List(_)) {
            let target = self.formula_target(place);
            let value = self.formula(written, Some(target))?;
            return self.single(value);
        }
        let replaces = matches!(operator.kind, OperatorKind::Assign(None));
        if replaces && place.ty().is_aggregate() {
            self.frame.given_up =
                self.movable(std::slice::from_ref(written), &Spent::Place(place.written));
        }
        self.value_for(written, replaces.then(|| place.ty()))
    }

    /// The value for the `.var` of a formula.
    pub(super) fn letter(&mut self, written: &'a ast::Expr) -> Option<Value> {
        if let Some(letter) = written
            .as_name()
            .and_then(|name| name.parse::<char>().ok().filter(|_| self.binding(name).is_none()))
        {
            let error = Diagnostic::error(
                written.span,
                "the variable of a formula is a `char`, which goes in single quotes",
            );
            return self.refuse(error.help(format!("write `'{letter}'`")));
        }
        self.value_as(written, &Type::Char, Purpose::Letter)
    }

    fn formula_target(&self, place: &Place<'a>) -> Target<'a> {
        Target { formula: place.stored.code.clone(), name: place.name }
    }

    pub(super) fn store(
        &mut self,
        place: &Place<'a>,
        value: Value,
        out: &mut Vec<Stmt>,
    ) -> Option<()> {
        let declared =
            place.name.and_then(|name| Some(Purpose::Variable(name, self.declared(name)?.1)));
        let purpose =
            if place.is_letter { Purpose::Letter } else { declared.unwrap_or(Purpose::Place) };
        let value = self.convert(value, place.ty(), purpose)?;
        // Assignment overwrites: a temporary is not moved in, and has its own destructor call.
        let mut code = self.borrowed(value).owned();
        let Value { code: path, ty, source } = &place.stored;
        if place.is_letter {
            let letter = if let ExprKind::Constant(hir::Constant::Char(letter)) = code.kind() {
                Some(*letter)
            } else {
                None
            };
            place.name.into_iter().for_each(|name| self.note_letter(name, letter));
            let span = code.span;
            code = hir::Expr::routine(Routine::FormulaRename, vec![path.clone(), code], span);
        } else if matches!(ty, Type::Array(_)) {
            code = with_lengths(&mut self.frame.function, code, Lengths::Of(path.clone(), ty));
        }
        let is_whole_variable = matches!(path.kind(), ExprKind::Local(_) | ExprKind::Global(_));
        if !is_whole_variable || ty.is_aggregate() && source.is_shared() {
            self.frame.note_change(*source);
        }
        match ty {
            // A method of the old object may be running, and must see the new members.
            Type::Class(_) if source.is_shared() => {
                self.output.overwrite(&mut self.frame.function, place.stored.clone(), code, out)
            }
            _ => out.push(Stmt::Assign(within_writable(path.clone()).to_place()?, code)),
        }
        Some(())
    }

    /// `a, b = f()` or `a, b = b, a`
    pub(super) fn assign_several(
        &mut self,
        places: &'a [ast::Expr],
        values: &'a [ast::Expr],
        span: Span,
        out: &mut Vec<Stmt>,
    ) -> Option<()> {
        let places = all(places.iter().map(|place| {
            let place = self.place(place, out)?;
            Some(self.settle(place, Effects::Anything, out))
        }))?;
        let expected: Vec<_> =
            places.iter().map(|place| (place.ty(), Some(self.formula_target(place)))).collect();
        let variables: Option<FxHashSet<_>> = places.iter().map(|place| place.name).collect();
        let is_replaced = |name: &str| {
            self.local_type(name).is_some_and(Type::is_aggregate)
                && variables.as_ref().is_some_and(|variables| variables.contains(name))
        };
        self.frame.given_up = self.movable(values, &Spent::Locals(&is_replaced));
        let values = self.several(values, &expected, out)?;
        places.iter().filter_map(|place| place.name).for_each(|name| self.note_letter(name, None));
        if values.len() != places.len() {
            let message = format!(
                "there are {} places on the left, but the right gives {}",
                places.len(),
                values.len()
            );
            return self
                .refuse(Diagnostic::error(span, message).help("write one place for each value"));
        }
        let values: Vec<_> = values
            .into_iter()
            .map(|value| {
                let value = self.borrowed(value);
                self.frame.hold(value.into_fresh(), out)
            })
            .collect();
        let stores = places.iter().zip(values).map(|(place, value)| {
            let source = if self.symbols.needs_destroying(&value.ty) {
                Source::Temporary
            } else {
                Source::Fresh
            };
            self.store(place, Value { source, ..value }, out)
        });
        all(stores).map(drop)
    }

    /// The values on the right of `=` or after `return`: those listed, or those of one call.
    pub(super) fn several(
        &mut self,
        written: &'a [ast::Expr],
        expected: &[(&Type, Option<Target<'a>>)],
        prelude: &mut Vec<Stmt>,
    ) -> Option<Vec<Value>> {
        if let ([only], false) = (written, expected.len() == 1) {
            let value = self.results(only)?;
            return Some(self.split(value, prelude));
        }
        self.in_order(written.iter().enumerate(), |checker, (index, value)| {
            match expected.get(index) {
                Some((Type::Expr, target @ Some(_))) => {
                    checker.formula(value, target.clone()).and_then(|value| checker.single(value))
                }
                wanted => checker.value_for(value, wanted.map(|(ty, _)| *ty)),
            }
        })
    }

    pub(super) fn place_to_step(
        &mut self,
        written: &'a ast::Expr,
        prelude: &mut Vec<Stmt>,
    ) -> Option<Place<'a>> {
        let place = self.place(written, prelude)?;
        if place.ty().is_number() {
            return Some(place);
        }
        let error = Diagnostic::error(
            written.span,
            format!(
                "`++` and `--` work on numbers, but this is {}",
                self.symbols.described(place.ty())
            ),
        );
        self.refuse(error.maybe_help(
            (*place.ty() == Type::Char).then(|| "write `c = char(int(c) + 1)`".to_owned()),
        ))
    }

    pub(super) fn step(
        &mut self,
        place: &Place<'a>,
        change: Arithmetic,
        span: Span,
        out: &mut Vec<Stmt>,
    ) -> Option<()> {
        let one = widen(hir::Expr::int(1, IntTy::I32, span), place.ty().lowered());
        self.store(
            place,
            Value::scalar(hir::Expr::arithmetic(change, place.read().code, one, span)),
            out,
        )
    }

    pub(super) fn step_value(
        &mut self,
        written: &'a ast::Expr,
        change: Arithmetic,
        gives: Moment,
        span: Span,
    ) -> Option<Value> {
        let mut steps = Vec::new();
        let place = self.place_to_step(written, &mut steps)?;
        let place = self.settle(place, Effects::Memory, &mut steps);
        let value = match gives {
            Moment::Before => self.frame.function.hold(place.read().code, &mut steps),
            Moment::After => place.read().code,
        };
        self.step(&place, change, span, &mut steps)?;
        Some(Value::scalar(value.after(steps)))
    }
}

fn not_assignable(written: &ast::Expr, value: &Value) -> Diagnostic {
    let (message, help) = match value.code.kind() {
        ExprKind::Element(text, _) if text.ty == hir::Type::Str => (
            "the characters of a `charseq` cannot be changed",
            "build a new text with `+`, or keep the characters in a `vector<char>`",
        ),
        _ if written.as_name().and_then(Builtin::constant).is_some() => (
            "this is a built-in constant, so it cannot be changed",
            "to have a variable of this name, declare it with its type",
        ),
        _ if value.source == Source::Temporary => (
            "this is part of a temporary value, so a change would be lost",
            "store the value in a variable first",
        ),
        _ => (
            "only a variable, a member or an element can be given a value",
            "the place goes on the left of `=`; to compare, write `==`",
        ),
    };
    Diagnostic::error(written.span, message).help(help)
}
