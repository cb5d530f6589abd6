//! `loop`, endless or over a range.
//!
//! A range includes its end, which may be the limit of the counter's type. So the loop tests last,
//! and before it steps: it leaves when the next value *would* be past the end.

use super::conversions::{Destination, number_of};
use super::names::Variable;
use super::types::{Ty, Value};
use super::{Checker, assign};
use crate::hir::{self, Constant, Expr, ExprKind, Label, Stmt, Type};
use crate::lang::common::Name;
use crate::lang::common::symbols::SymbolKind;
use crate::lang::square::ast;
use crate::source::Span;
use crate::vocab::{Arithmetic, Comparison, ErrorClass, IntTy, Rounding};

const ZERO_STEP: &str = "a step of 0 never reaches the end of the range";
const NO_CHANGE: &str =
    "multiplying leaves the counter as it is, so it never reaches the end of the range";

/// A range as it runs.
struct Count {
    counter: Value,
    /// Held, in a type that holds the counter too.
    end: Value,
    label: Label,
    /// What runs once, before the loop.
    setup: Vec<Stmt>,
    /// What runs at the start of each pass.
    prelude: Vec<Stmt>,
    span: Span,
}

/// How a range goes on.
struct Advance {
    /// Whether it counts down: a constant, unless that depends on the sign of an amount.
    is_down: Expr,
    /// Leaves the loop, or moves the counter.
    step: Vec<Stmt>,
}

impl Checker<'_> {
    pub(super) fn loop_statement(&mut self, written: &ast::Loop) -> Option<Stmt> {
        self.body.loops += 1;
        let (label, span) = (Label(self.body.loops), written.header);
        let checked = self.scoped(span.to(written.body.span), |this| {
            let range = written.range.as_ref().map(|range| this.range(range, label, span));
            let body = this.block(&written.body);
            let looped = |body, step| {
                Stmt::Loop(Box::new(hir::Loop { label, condition: None, body, step, span }))
            };
            let Some(range) = range else { return Some(looped(body, Vec::new())) };
            let (mut count, Advance { is_down, step }) = range?;
            let has_values = count.reaches(count.counter.clone(), &is_down);
            count.prelude.extend(body);
            count.setup.push(Stmt::when(has_values, vec![looped(count.prelude, step)]));
            Some(Stmt::Block(count.setup))
        });
        self.body.loops -= 1;
        checked
    }

    /// Checks a range, and declares its counter.
    fn range(&mut self, range: &ast::Range, label: Label, span: Span) -> Option<(Count, Advance)> {
        let unnamed = Name { text: "range".into(), span };
        let name = range.counter.as_ref().unwrap_or(&unnamed);
        let bounds = self.bounds(range, name);
        let ty = match &range.ty {
            Some(written) => self.counter_type(written),
            None => bounds.as_ref().map(|(start, _)| start.ty),
        };
        let (local, variable) =
            ty.map(|ty| self.local(range.counter.as_ref(), ty, name.span)).unzip();
        if range.counter.is_some() {
            self.declare(name, SymbolKind::Variable, Variable::new(name, variable.clone()));
        }
        let ((start, end), local, mut counter) = (bounds?, local?, variable?);

        let (mut setup, mut prelude) = (Vec::new(), Vec::new());
        let end = if counter.ty == Ty::Char {
            // Characters are counted by their codes.
            let [start, end] = [start, end].map(|bound| Value::from(number_of(bound, Ty::INT)));
            let (code, read) = self.local(None, Ty::INT, name.span);
            setup.push(Stmt::Let(code, start.expr));
            prelude.push(Stmt::Let(
                local,
                read.expr.clone().convert(Type::Char, Rounding::Exact, span),
            ));
            counter = read;
            end
        } else {
            setup.push(Stmt::Let(local, start.expr));
            end
        };
        let wide = counter.computed_with(&end)?;
        let end = self.hold(end.into_type(wide).into(), &mut setup);
        let mut count = Count { counter, end, label, setup, prelude, span };
        let advance = self.advance(&mut count, name, range.step.as_ref())?;
        Some((count, advance))
    }

    fn counter_type(&mut self, written: &ast::TypeName) -> Option<Ty> {
        let ty = self.value_type(written)?;
        self.countable(ty, written.span())
    }

    fn countable(&mut self, ty: Ty, span: Span) -> Option<Ty> {
        if ty.is_number() || ty == Ty::Char {
            return Some(ty);
        }
        let message = format!("a range cannot count with {}", self.described(ty));
        self.refuse(span, message, "count with numbers: `loop i: int in range(1, 10)`")
    }

    /// The start, in the counter's type, and the end.
    fn bounds(&mut self, range: &ast::Range, name: &Name) -> Option<(Value, Value)> {
        let written = range.ty.as_ref().map(|written| self.counter_type(written));
        let goal = written.flatten();
        let [start, end] = [&range.start, &range.end].map(|bound| self.value_for(bound, goal));
        let (start, end) = (start?, end?);
        let ty = match (written, start.computed_with(&end)) {
            (Some(ty), _) => ty?,
            (None, Some(Ty::Exact)) => Ty::UNSIGNED_LONG,
            (None, Some(ty)) => ty,
            (None, None) => self.countable(start.ty, start.span())?,
        };
        let start = self.store(start, ty, Destination::named(name));
        // An end beyond the counter's type is wrong only if the count gets there.
        let end = match end.ty.is_integer() && ty.is_integer() {
            true => Some(end),
            false => self.store(end, ty, Destination::named(name)).map(Value::from),
        };
        Some((start?.into(), end?))
    }

    fn advance(
        &mut self,
        count: &mut Count,
        name: &Name,
        step: Option<&ast::Step>,
    ) -> Option<Advance> {
        let Some(step) = step else { return Some(self.by_constant(count, 1)) };
        if let Some(other) = step.names.iter().find(|other| other.text != name.text) {
            let message =
                format!("the step must change the loop's own variable, not `{}`", other.text);
            let help = format!("write `{}++`, or just a number", name.text);
            return self.refuse(other.span, message, help);
        }
        step.names.iter().for_each(|counter| self.recorder.refer(counter.span, name.span));
        let ty = count.counter.ty;
        let mut amount = self.value_for(&step.amount, Some(ty))?;
        if ty.is_integer() && matches!(amount.ty, Ty::Float(_)) {
            let message = format!(
                "`{}` counts in whole numbers, but this step may have a fraction",
                name.text
            );
            let help =
                format!("count with a `double`, or take a whole step such as `{} /= 2`", name.text);
            return self.refuse(amount.span(), message, help);
        }
        if !(amount.ty.is_integer() && ty.is_integer()) {
            amount = self.store(amount, ty, Destination::named(name))?.into();
        }
        let is_down = match step.operator {
            Arithmetic::Add => false,
            Arithmetic::Subtract => true,
            operator => {
                let is_down = Expr::bool(operator != Arithmetic::Multiply, step.span);
                let step = self.move_by(count, operator, amount, &is_down)?;
                return Some(Advance { is_down, step });
            }
        };
        let sign = match amount.expr.kind() {
            ExprKind::Constant(Constant::Int(value)) => *value as f64,
            ExprKind::Constant(Constant::Float(value)) => *value,
            _ => return self.by_variable(count, step, amount),
        };
        if sign == 0.0 {
            return self.refuse(step.span, ZERO_STEP, "count up with `1`, or down with `-1`");
        }
        if let Some(amount) = amount.integer() {
            return Some(self.by_constant(count, if is_down { -amount } else { amount }));
        }
        let is_down = Expr::bool(is_down != (sign < 0.0), step.span);
        let step = self.move_by(count, step.operator, amount, &is_down)?;
        Some(Advance { is_down, step })
    }

    /// Adds a known integer. Where it can, this is one comparison and one addition for each pass.
    fn by_constant(&mut self, count: &mut Count, amount: i128) -> Advance {
        let (span, ty) = (count.span, count.end.ty);
        let is_down = Expr::bool(amount < 0, span);
        let operator = if amount < 0 { Arithmetic::Subtract } else { Arithmetic::Add };
        let size = amount.abs();
        let step = match ty {
            Ty::Int(int) if int.holds(size) => {
                let number = |value| Expr::int(value, int, span);
                let (back, clamp, limit, test) = match amount < 0 {
                    true => (
                        Arithmetic::Add,
                        Arithmetic::Min,
                        int.max() - (size - 1),
                        Comparison::LessOrEqual,
                    ),
                    false => (
                        Arithmetic::Subtract,
                        Arithmetic::Max,
                        int.min() + (size - 1),
                        Comparison::GreaterOrEqual,
                    ),
                };
                // The first value from which a step would pass the end.
                let mut last = count.end.expr.clone();
                if size > 1 {
                    last = Expr::arithmetic(clamp, last, number(limit), span);
                    last = Expr::arithmetic(back, last, number(size - 1), span);
                    last = self.body.function.hold(last, &mut count.setup);
                }
                let counter = count.counter.clone().into_type(ty);
                let next = Expr::arithmetic(operator, counter.clone(), number(size), span);
                vec![
                    count.leave_if(Expr::compare(test, counter, last, span)),
                    count.set(next.into()),
                ]
            }
            _ => {
                let size = Expr::int(size, IntTy::U64, span).into();
                self.move_by(count, operator, size, &is_down).unwrap_or_default()
            }
        };
        Advance { is_down, step }
    }

    /// Adds or subtracts an amount whose sign, at the start, decides the direction.
    fn by_variable(
        &mut self,
        count: &mut Count,
        step: &ast::Step,
        amount: Value,
    ) -> Option<Advance> {
        let span = step.span;
        let first = self.hold(amount.clone(), &mut count.setup);
        let zero = Expr::zero(first.ty.scalar(), span);
        let test =
            if step.operator == Arithmetic::Add { Comparison::Less } else { Comparison::Greater };
        let is_down = Expr::compare(test, first.expr.clone(), zero.clone(), span);
        let is_down = self.body.function.hold(is_down, &mut count.setup);
        let refuse_zero = |amount: &Value| {
            let (class, message) = (ErrorClass::Value, Expr::str(ZERO_STEP, span));
            let is_zero = Expr::compare(Comparison::Equal, amount.expr.clone(), zero.clone(), span);
            Stmt::when(is_zero, vec![Stmt::Raise { class, message, span }])
        };
        // A bare amount is evaluated once, as the end is. `i += k` is a statement, run each time;
        // if it calls, the value that gave the direction serves for the first step.
        let mut moves = Vec::new();
        if step.names.is_empty() {
            count.setup.push(refuse_zero(&first));
            moves = self.move_by(count, step.operator, first, &is_down)?;
        } else if amount.expr.is_pure() {
            let amount = self.hold(amount, &mut moves);
            moves.push(refuse_zero(&amount));
            moves.extend(self.move_by(count, step.operator, amount, &is_down)?);
        } else {
            moves.push(refuse_zero(&first));
            moves.extend(self.move_by(count, step.operator, first.clone(), &is_down)?);
            moves.push(assign(&first.expr, amount.expr));
        }
        Some(Advance { is_down, step: moves })
    }

    /// Any step: works out the next value in a type too wide to overflow, and tests that.
    fn move_by(
        &mut self,
        count: &Count,
        operator: Arithmetic,
        amount: Value,
        is_down: &Expr,
    ) -> Option<Vec<Stmt>> {
        let (counter, span) = (&count.counter, count.span);
        let wide = match counter.computed_with(&amount)? {
            Ty::INT => Ty::LONG,
            ty if ty.is_integer() => Ty::Exact,
            ty => ty,
        };
        let now = counter.clone().into_type(wide);
        let next = Expr::arithmetic(operator, now.clone(), amount.into_type(wide), span);
        let mut step = Vec::new();
        let next = self.hold(next.into(), &mut step);
        step.push(count.leave_if(count.reaches(next.clone(), is_down).not(span)));
        let is_at_rest = || Expr::compare(Comparison::Equal, next.expr.clone(), now.clone(), span);
        if operator.divides() {
            // Dividing comes to rest at zero, which may be short of the end or be the end.
            step.push(count.leave_if(is_at_rest()));
        }
        if operator == Arithmetic::Multiply {
            let (class, message) = (ErrorClass::Value, Expr::str(NO_CHANGE, span));
            step.push(Stmt::when(is_at_rest(), vec![Stmt::Raise { class, message, span }]));
        }
        step.push(count.set(next));
        Some(step)
    }
}

impl Count {
    /// Whether `value` is not past the end.
    fn reaches(&self, value: Value, is_down: &Expr) -> Expr {
        let ty = value.computed_with(&self.end).unwrap_or(value.ty);
        let (value, end) = (value.into_type(ty), self.end.clone().into_type(ty));
        let test = |comparison| Expr::compare(comparison, value.clone(), end.clone(), self.span);
        let (down, up) = (test(Comparison::GreaterOrEqual), test(Comparison::LessOrEqual));
        match is_down.kind() {
            ExprKind::Constant(Constant::Bool(true)) => down,
            ExprKind::Constant(_) => up,
            _ => Expr::choose(is_down.clone(), down, up, self.span),
        }
    }

    fn leave_if(&self, condition: Expr) -> Stmt {
        Stmt::when(condition, vec![Stmt::Break(self.label)])
    }

    fn set(&self, next: Value) -> Stmt {
        assign(&self.counter.expr, next.into_type(self.counter.ty))
    }
}
