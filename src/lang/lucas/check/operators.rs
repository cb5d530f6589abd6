//! Operators. A run of them is folded in a loop, and kept shallow in the typed tree.

use super::calculus::combine_values;
use super::conversions::Purpose;
use super::types::Type;
use super::values::{Source, Value};
use super::{Checker, all};
use crate::diagnostic::Diagnostic;
use crate::hir::{self, Spill, Unary};
use crate::lang::common::checking::first_that_holds;
use crate::lang::common::foreign;
use crate::lang::common::numeric::{common_type, promote};
use crate::lang::common::operators::Operator as Binary;
use crate::lang::lucas::ast::{self, OPERATORS, Operator, OperatorKind, Prefix};
use crate::library::Builtin;
use crate::source::Span;
use crate::vocab::{Arithmetic, Comparison, Routine};

pub type Operations = [(Operator, ast::Expr)];

impl<'a> Checker<'a> {
    pub(super) fn prefix(
        &mut self,
        prefix: Prefix,
        operand: &'a ast::Expr,
        span: Span,
    ) -> Option<Value> {
        if prefix == Prefix::Not {
            return Some(Value::fresh(self.condition(operand)?.not(span), Type::Boolean));
        }
        if prefix == Prefix::Complement {
            let operand = self.value(operand)?;
            return self.bitwise("~", "bit_not", vec![operand], span);
        }
        let Value { code, ty, .. } = self.value(operand)?;
        let code = match ty {
            _ if !ty.is_number() && ty != Type::Expr => {
                return self.refuse(Diagnostic::error(
                    span,
                    format!(
                        "only a number has a sign, and this is {}",
                        self.symbols.described(&ty)
                    ),
                ));
            }
            _ if prefix == Prefix::Plus => code,
            Type::Expr => hir::Expr::routine(Routine::FormulaNegate, vec![code], span),
            _ => code.unary(Unary::Negate, ty.lowered(), span),
        };
        Some(Value::fresh(code, ty))
    }

    pub(super) fn chain(
        &mut self,
        whole: &'a ast::Expr,
        first: &'a ast::Expr,
        rest: &'a Operations,
    ) -> Option<Value> {
        match rest[0].0.kind {
            OperatorKind::Assign(_) => {
                let mut steps = Vec::new();
                Some(
                    self.assignment(first, rest, &mut steps)?
                        .copied()
                        .map(|code| code.after(steps)),
                )
            }
            OperatorKind::Choice(_) => {
                self.choice(first, rest, |checker, value| checker.value_for(value, None))
            }
            OperatorKind::And | OperatorKind::Or => self.logical(first, rest),
            OperatorKind::Compare(_) => self.left_to_right(first, rest),
            _ if let Some(formula) = self.formula_among(whole) => {
                self.combined_formula(whole, formula)
            }
            _ if let Some((operator, _)) = rest
                .iter()
                .find(|(operator, _)| matches!(operator.kind, OperatorKind::Implied)) =>
            {
                self.refuse(self.missing_operator(first, operator.span))
            }
            OperatorKind::Arithmetic(Arithmetic::Power) => {
                let operands = all(operands(first, rest).map(|operand| self.value(operand)))?;
                self.tower(operands)
            }
            _ => self.left_to_right(first, rest),
        }
    }

    pub(super) fn left_to_right(
        &mut self,
        first: &'a ast::Expr,
        rest: &'a Operations,
    ) -> Option<Value> {
        if let [
            (
                Operator {
                    kind: OperatorKind::Arithmetic(sign @ (Arithmetic::Multiply | Arithmetic::And)),
                    span,
                },
                _,
            ),
            ..,
        ] = rest
            && first.as_name().is_some_and(|name| {
                self.binding(name).is_none()
                    && self.symbols.visible_class(name, self.frame.role.class()).is_some()
            })
        {
            rest[0].1.as_name().into_iter().for_each(|name| self.frame.unknown_names.excuse(name));
            return self.refuse(
                Diagnostic::error(*span, "Lucas has no pointers or references").help(format!(
                    "remove the `{}`, to declare an object",
                    OPERATORS.spelling(Binary::Arithmetic(*sign))
                )),
            );
        }
        if let Some(stream @ ("cout" | "cerr" | "cin")) =
            first.as_name().filter(|name| self.binding(name).is_none())
        {
            let help = if stream == "cin" {
                "write `read(a, b);`"
            } else {
                "write `print(a, b, \"\\n\");`"
            };
            return self.refuse(
                Diagnostic::error(first.span, format!("Lucas has no `{stream}`")).help(help),
            );
        }
        let mut spill = Spill::default();
        let mut left = self.value(first);
        for (operator, operand) in rest {
            let changes = self.frame.changes;
            let right = self.value(operand);
            left = left.zip(right).and_then(|(left, right)| {
                let left = if changes == self.frame.changes { left } else { left.copied() };
                let left = left.map(|code| spill.limit(&mut self.frame.function, code));
                let span = first.span.to(operand.span);
                match operator.kind {
                    OperatorKind::Compare(comparison) => {
                        self.compare(comparison, left, right, span)
                    }
                    _ => self.arithmetic(operator.kind.arithmetic()?, left, right, span),
                }
            });
        }
        Some(left?.map(|code| spill.finish(code)))
    }

    /// `a ^ b ^ c`: evaluated from the left, and raised from the right.
    pub(super) fn tower(&mut self, mut operands: Vec<Value>) -> Option<Value> {
        let (mut prelude, mut spill) = (Vec::new(), Spill::default());
        if operands.len() > 2 {
            operands = operands
                .into_iter()
                .map(|operand| self.frame.hold(operand, &mut prelude))
                .collect();
        }
        let mut power = operands.pop()?;
        while let Some(base) = operands.pop() {
            let span = base.code.span.to(power.code.span);
            let exponent = power.map(|code| spill.limit(&mut self.frame.function, code));
            power = self.arithmetic(Arithmetic::Power, base, exponent, span)?;
        }
        Some(power.map(|code| spill.finish(code).after(prelude)))
    }

    pub(super) fn arithmetic(
        &mut self,
        operation: Arithmetic,
        left: Value,
        right: Value,
        span: Span,
    ) -> Option<Value> {
        let symbol = OPERATORS.spelling(Binary::Arithmetic(operation));
        let function = match operation {
            Arithmetic::And => Some("bit_and"),
            Arithmetic::Or => Some("bit_or"),
            Arithmetic::ShiftLeft => Some("shift_left"),
            Arithmetic::ShiftRight => Some("shift_right"),
            _ => None,
        };
        if let Some(function) = function {
            return self.bitwise(symbol, function, vec![left, right], span);
        }
        let types = [&left.ty, &right.ty];
        if types.iter().all(|ty| ty.is_number()) {
            let (left, right) = promote(left.code, right.code)?;
            return Some(Value::scalar(hir::Expr::arithmetic(operation, left, right, span)));
        }
        if operation == Arithmetic::Add && types.contains(&&Type::Charseq) {
            // Parts are printed only when all of a run has been evaluated.
            return Some(Value::fresh(
                hir::Expr::concat(vec![left.owned(), right.owned()], span),
                Type::Charseq,
            ));
        }
        if operation != Arithmetic::Remainder
            && types.iter().all(|ty| ty.is_number() || **ty == Type::Expr)
        {
            return Some(Value::fresh(
                combine_values(&mut self.frame.function, operation, left, right, span),
                Type::Expr,
            ));
        }
        let message = format!(
            "`{symbol}` cannot combine {} and {}",
            self.symbols.described(&left.ty),
            self.symbols.described(&right.ty)
        );
        let help = match types.into_iter().find(|ty| !ty.is_number()) {
            Some(Type::Char) if operation == Arithmetic::Add => {
                "write `int(c)` for a character's code, or `\"\" + c` to join it as text"
            }
            Some(Type::Char | Type::Charseq) if operation == Arithmetic::Multiply => {
                foreign::REPEAT_TEXT
            }
            Some(Type::Char) => "write `int(c)` for a character's code, and `char(n)` to go back",
            Some(Type::Boolean) if operation == Arithmetic::Power => {
                "`^` is a power; write `!=` for \"exclusive or\""
            }
            Some(Type::Boolean) => "write `int(b)` for 0 or 1",
            Some(Type::Charseq) => {
                "text can only be joined, with `+`; `int(text)` reads a number from it"
            }
            Some(Type::Expr) => "formulas combine with `+ - * / ^`",
            Some(Type::Vector(_)) => "work on its elements one by one; `push_back` adds one",
            _ => "work on its members or elements one by one",
        };
        self.refuse(Diagnostic::error(span, message).help(help))
    }

    /// An operator that stands for a built-in function of integers.
    fn bitwise(
        &mut self,
        symbol: &str,
        function: &str,
        operands: Vec<Value>,
        span: Span,
    ) -> Option<Value> {
        let Some(wrong) = operands.iter().find(|operand| !operand.ty.is_integer()) else {
            return self.apply_builtin(Builtin::known(function), operands, span);
        };
        let has_integer = operands.iter().any(|operand| operand.ty.is_integer());
        let help = match (symbol, &wrong.ty) {
            ("~", Type::Boolean) => Some("write `!` for \"not\"".to_owned()),
            ("&" | "|", Type::Boolean) if has_integer => Some(format!(
                "a comparison binds tighter than `{symbol}`: write `(a {symbol} b) == 0`"
            )),
            ("&" | "|", Type::Boolean) => {
                Some(format!("write `{symbol}{symbol}` to join conditions"))
            }
            ("&" | "<<", Type::Charseq) => Some(
                "join text with `+`, or give `print` several values with commas between".to_owned(),
            ),
            (_, Type::Char | Type::Double) => Some("convert it with `int(...)`".to_owned()),
            _ => None,
        };
        let message = format!(
            "`{symbol}` works on the bits of integers, but this is {}",
            self.symbols.described(&wrong.ty)
        );
        self.refuse(Diagnostic::error(wrong.code.span, message).maybe_help(help))
    }

    fn compare(
        &mut self,
        comparison: Comparison,
        left: Value,
        right: Value,
        span: Span,
    ) -> Option<Value> {
        let is_ordered = matches!(left.ty, Type::Char | Type::Charseq);
        let (left, right) = if left.ty.is_number() && right.ty.is_number() {
            promote(left.code, right.code)?
        } else if left.ty == right.ty && (is_ordered || comparison.is_equality()) {
            (left.code, right.code)
        } else {
            let [first, second] = [&left.ty, &right.ty].map(|ty| self.symbols.described(ty));
            let message = if left.ty == right.ty {
                format!("{first} has no order")
            } else {
                format!("{first} cannot be compared with {second}")
            };
            let help = match (&left.ty, &right.ty) {
                (Type::Boolean, other) if other.is_number() && !comparison.is_equality() => {
                    "comparisons do not chain: write `a < b && b < c`"
                }
                (Type::Char, Type::Charseq) | (Type::Charseq, Type::Char) => {
                    "`'a'` is a `char` and `\"a\"` is a `charseq`: \
                        use the same quotes on both sides"
                }
                (Type::Expr, _) | (_, Type::Expr) => "compare its value at a point: `f.eval(2)`",
                (one, other) if one == other => "only `==` and `!=` compare these",
                _ => "convert one side, as in `int(...)` or `charseq(...)`",
            };
            return self.refuse(Diagnostic::error(span, message).help(help));
        };
        Some(Value::fresh(hir::Expr::compare(comparison, left, right, span), Type::Boolean))
    }

    fn logical(&mut self, first: &'a ast::Expr, rest: &'a Operations) -> Option<Value> {
        let join = if matches!(rest[0].0.kind, OperatorKind::And) {
            hir::Expr::and
        } else {
            hir::Expr::or
        };
        let mut spill = Spill::default();
        let conditions = all(operands(first, rest).map(|operand| self.condition(operand)))?;
        let whole = conditions.into_iter().reduce(|left, right| {
            let span = first.span.to(right.span);
            join(spill.limit(&mut self.frame.function, left), right, span)
        })?;
        Some(Value::fresh(spill.finish(whole), Type::Boolean))
    }

    /// `a ? b : c ? d : e`
    pub(super) fn choice(
        &mut self,
        first: &'a ast::Expr,
        rest: &'a Operations,
        mut check: impl FnMut(&mut Self, &'a ast::Expr) -> Option<Value>,
    ) -> Option<Value> {
        let (mut conditions, mut values) = (Vec::new(), Vec::new());
        let mut next = first;
        for (operator, after) in rest {
            let OperatorKind::Choice(value) = &operator.kind else { continue };
            conditions.push(self.condition(next));
            values.push(check(self, value));
            next = after;
        }
        values.push(check(self, next));
        let (conditions, values, span) = (all(conditions)?, all(values)?, first.span.to(next.span));
        let widen = |ty: Type, value: &Value| {
            common_type(&ty.lowered(), &value.code.ty).map_or(ty, |common| Type::of_scalar(&common))
        };
        let ty = values.iter().fold(values[0].ty.clone(), widen);
        // Choosing among variables makes no object of its own for a destructor to see.
        let source = if values.iter().any(|value| value.source == Source::Fresh)
            || !self.symbols.needs_destroying(&ty)
        {
            Source::Fresh
        } else {
            Source::Temporary
        };
        let mut values = all(values
            .into_iter()
            .map(|value| self.convert(value, &ty, Purpose::Choice).map(Value::owned)))?;
        let otherwise = values.pop()?;
        let arms = conditions.into_iter().zip(values).collect();
        let code = first_that_holds(&mut self.frame.function, arms, otherwise, span);
        Some(Value { code, ty, source })
    }
}

pub fn operands<'e>(
    first: &'e ast::Expr,
    rest: &'e Operations,
) -> impl Iterator<Item = &'e ast::Expr> {
    [first].into_iter().chain(rest.iter().map(|(_, operand)| operand))
}
