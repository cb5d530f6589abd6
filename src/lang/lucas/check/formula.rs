//! Formulas: arithmetic that builds an `expr`, and the methods of one.
//!
//! Which letter is the variable can depend on input, so a one-letter name is decided when the
//! formula is built. The checker refuses one only where it can be neither that nor a variable of
//! the program.

use super::convert::Purpose;
use super::library::misused_method;
use super::operator::{Operations, operands};
use super::types::Type;
use super::value::Value;
use super::variable::Binding;
use super::{Checker, all};
use crate::calculus::{DEFAULT_TOLERANCE, Function};
use crate::diagnostic::Diagnostic;
use crate::hir::{self, ExprKind, LocalId, Place, Spill, Stmt, Unary};
use crate::lang::common::Name;
use crate::lang::common::builtins::Builtin;
use crate::lang::common::numeric::{is_integer, widen};
use crate::lang::lucas::ast::{self, Letters, OperatorKind, Prefix};
use crate::source::Span;
use crate::vocab::{Arithmetic, Comparison, ErrorClass, FloatTy, Rounding, Routine};

/// The `expr` that a formula is assigned to, whose variable it uses.
#[derive(Clone)]
pub struct Target<'a> {
    pub formula: hir::Expr,
    pub name: Option<&'a str>,
}

/// The formula being built.
struct Building {
    /// Its variable. This can be read more than once.
    letter: hir::Expr,
    /// What that is, where it is certain.
    known: Option<char>,
    /// Whether the variable hides one of the program's. It does in an assignment.
    hides: bool,
    mentions_letter: bool,
    /// Where the letter of the first `expr` in it is noted: that of the result, if the variable
    /// itself is not mentioned.
    inherited: Option<LocalId>,
}

impl<'a> Checker<'a> {
    /// An expression where an `expr` is wanted. With no target, its variable is `x`.
    pub(super) fn formula(
        &mut self,
        written: &'a ast::Expr,
        target: Option<Target<'a>>,
    ) -> Option<Value> {
        let span = written.span;
        if let ast::ExprKind::Chain(first, rest) = &written.bare().kind
            && matches!(rest[0].0.kind, OperatorKind::Choice(_))
        {
            return self.choice(first, rest, |checker, value| {
                checker.formula(value, target.clone()).and_then(|value| checker.single(value))
            });
        }
        let name = target.as_ref().and_then(|target| target.name);
        let (letter, known) = match target {
            Some(target) => {
                (letter_of(target.formula), name.and_then(|name| self.known_letter(name)))
            }
            None => (hir::Expr::char(Letters::DEFAULT, span), Some(Letters::DEFAULT)),
        };
        let (value, keeps_letter) = self.build_formula(written, letter, known, true)?;
        if let Some(name) = name.filter(|_| !keeps_letter) {
            self.note_letter(name, None);
        }
        Some(value)
    }

    /// Arithmetic that no `expr` awaits, but which has `formula` among its operands.
    pub(super) fn combined_formula(
        &mut self,
        written: &'a ast::Expr,
        formula: &'a ast::Expr,
    ) -> Option<Value> {
        let letter = letter_of(self.value(formula)?.code);
        let known = formula.as_name().and_then(|name| self.known_letter(name));
        Some(self.build_formula(written, letter, known, false)?.0)
    }

    /// The first name of an `expr` in a run of arithmetic that joins no text.
    pub(super) fn formula_among(&self, written: &'a ast::Expr) -> Option<&'a ast::Expr> {
        match &written.kind {
            ast::ExprKind::Name(name) => (*self.declared(name)?.0 == Type::Expr).then_some(written),
            ast::ExprKind::Group(inner) | ast::ExprKind::Prefix(Prefix::Minus, inner) => {
                self.formula_among(inner)
            }
            ast::ExprKind::Chain(first, rest) if is_formula_arithmetic(rest) => {
                let is_sum = matches!(
                    rest[0].0.kind.arithmetic(),
                    Some(Arithmetic::Add | Arithmetic::Subtract)
                );
                let joins_text =
                    is_sum && operands(first, rest).any(|operand| self.may_be_text(operand));
                operands(first, rest)
                    .filter(|_| !joins_text)
                    .find_map(|operand| self.formula_among(operand))
            }
            _ => None,
        }
    }

    fn may_be_text(&self, written: &ast::Expr) -> bool {
        match &written.bare().kind {
            ast::ExprKind::Name(name) => {
                self.declared(name).is_some_and(|(ty, _)| *ty == Type::Charseq)
            }
            ast::ExprKind::Bigint(_) | ast::ExprKind::Int(_) | ast::ExprKind::Double(_) => false,
            ast::ExprKind::Prefix(prefix, _) => *prefix == Prefix::TypeOf,
            ast::ExprKind::Call(callee, _) => {
                callee.as_name().is_none_or(|name| self.defines(name))
            }
            ast::ExprKind::Chain(first, rest) => match rest[0].0.kind.arithmetic() {
                Some(Arithmetic::Add | Arithmetic::Subtract) => {
                    operands(first, rest).any(|operand| self.may_be_text(operand))
                }
                operation => operation.is_none(),
            },
            _ => true,
        }
    }

    fn known_letter(&self, name: &str) -> Option<char> {
        match self.binding(name)? {
            // A later statement of a loop may set it before this one runs again.
            Binding::Variable(variable) => {
                variable.letter.filter(|_| variable.loop_depth == self.frame.loop_depth)
            }
            Binding::Field(..) => None,
        }
    }

    /// Notes that the variable of the `expr` called `name` becomes `letter`, or one not known.
    pub(super) fn note_letter(&mut self, name: &str, letter: Option<char>) {
        let is_unconditional = self
            .variables
            .meanings(name)
            .next()
            .is_some_and(|(depth, _)| depth == self.variables.depth());
        if let Some(variable) = self.variables.get_mut(name) {
            variable.letter = variable.letter.and(letter).filter(|_| is_unconditional);
        }
    }

    /// Also gives whether the result is sure to be in `letter`.
    fn build_formula(
        &mut self,
        written: &'a ast::Expr,
        letter: hir::Expr,
        known: Option<char>,
        hides: bool,
    ) -> Option<(Value, bool)> {
        let span = written.span;
        let (letter, known) = match &self.program.letters {
            Letters::Only(letters) if let [only] = letters[..] => {
                (hir::Expr::char(only, span), Some(only))
            }
            _ => (letter, known),
        };
        let mut prelude = Vec::new();
        let is_fixed =
            matches!(&self.program.letters, Letters::Only(letters) if letters.len() == 1);
        let letter = self.frame.function.hold(letter, &mut prelude);
        let mut building =
            Building { letter, known, hides, mentions_letter: false, inherited: None };
        let barred = self.frame.barred_letter.take();
        let value = self.term(written, &mut building);
        self.frame.barred_letter = barred;
        let value = value?;
        prelude.extend(building.inherited.map(|local| Stmt::Let(local, building.letter.clone())));
        if is_fixed || value.ty != Type::Expr {
            return Some((value.map(|code| code.after(prelude)), true));
        }
        let inherited = building.inherited.filter(|_| !building.mentions_letter);
        let letter =
            inherited.map_or(building.letter, |local| self.frame.function.read(local, span));
        let code = hir::Expr::routine(Routine::FormulaRename, vec![value.code, letter], span);
        Some((Value::fresh(code.after(prelude), Type::Expr), inherited.is_none()))
    }

    /// A part of a formula. What is no `expr` and no number comes back as it is, to be refused.
    fn term(&mut self, written: &'a ast::Expr, building: &mut Building) -> Option<Value> {
        let span = written.span;
        let formula = |code| Some(Value::fresh(code, Type::Expr));
        match &written.kind {
            ast::ExprKind::Group(inner) | ast::ExprKind::Prefix(Prefix::Plus, inner) => {
                self.term(inner, building)
            }
            ast::ExprKind::Prefix(Prefix::Minus, inner) => formula(hir::Expr::routine(
                Routine::FormulaNegate,
                vec![self.operand(inner, building)?],
                span,
            )),
            ast::ExprKind::Name(name) => self.named_term(name, span, building),
            ast::ExprKind::Chain(first, rest) if is_formula_arithmetic(rest) => {
                formula(self.operations(first, rest, building)?)
            }
            ast::ExprKind::Call(callee, arguments) if let [argument] = &arguments[..] => {
                match callee.as_name() {
                    _ if self.is_factor(callee, building) => {
                        let factors =
                            all([callee, argument].map(|factor| self.operand(factor, building)))?;
                        formula(combine(Arithmetic::Multiply, factors, span))
                    }
                    Some(name) if self.declared(name).is_some_and(|(ty, _)| *ty == Type::Expr) => {
                        let outer = self.value(callee)?.code;
                        formula(hir::Expr::routine(
                            Routine::FormulaCompose,
                            vec![outer, self.operand(argument, building)?],
                            span,
                        ))
                    }
                    Some(name)
                        if self.builtin_named(name).is_some() && applies_to_formulas(name) =>
                    {
                        formula(applied(name, self.operand(argument, building)?, span))
                    }
                    _ => self.plain_term(written, building),
                }
            }
            _ => self.plain_term(written, building),
        }
    }

    fn builtin_named(&self, name: &str) -> Option<Builtin> {
        Builtin::named(name).filter(|_| self.binding(name).is_none() && !self.defines(name))
    }

    /// Whether `callee(a)` is a product, as `x(x + 1)` and `sin(x)(x + 1)` are.
    fn is_factor(&self, callee: &ast::Expr, building: &Building) -> bool {
        match &callee.kind {
            ast::ExprKind::Name(name) => match self.declared(name) {
                Some((ty, _)) => ty.is_number(),
                None => {
                    !self.defines(name)
                        && (name == "pi" || self.possible_letter(name, building).is_some())
                }
            },
            ast::ExprKind::Call(inner, _) => {
                self.is_factor(inner, building)
                    || inner.as_name().and_then(|name| self.builtin_named(name)).is_some()
            }
            _ => false,
        }
    }

    fn operand(&mut self, written: &'a ast::Expr, building: &mut Building) -> Option<hir::Expr> {
        let value = self.term(written, building)?;
        let value = self.single(value)?;
        if value.ty == Type::Expr {
            return Some(value.code);
        }
        let error = Diagnostic::error(
            written.span,
            format!("{} cannot be part of a formula", self.described(&value.ty)),
        );
        self.refuse(error.help("a formula is made of numbers, its variable and other formulas"))
    }

    fn operations(
        &mut self,
        first: &'a ast::Expr,
        rest: &'a Operations,
        building: &mut Building,
    ) -> Option<hir::Expr> {
        if rest[0].0.kind.arithmetic() == Some(Arithmetic::Power) {
            // In `x(x + 1)^2` the power is of the last factor alone.
            let (factor, base) = match &first.kind {
                ast::ExprKind::Call(callee, base)
                    if base.len() == 1 && self.is_factor(callee, building) =>
                {
                    (Some(self.operand(callee, building)), &base[0])
                }
                _ => (None, first),
            };
            let tower = all(operands(base, rest)
                .map(|operand| Some(Value::fresh(self.operand(operand, building)?, Type::Expr))))?;
            let power = self.tower(tower)?.code;
            let Some(factor) = factor else { return Some(power) };
            let span = first.span.to(power.span);
            return Some(combine(Arithmetic::Multiply, vec![factor?, power], span));
        }
        let mut spill = Spill::default();
        let mut parts =
            all(operands(first, rest).map(|operand| self.operand(operand, building)))?.into_iter();
        let mut whole = parts.next()?;
        for ((operator, operand), part) in rest.iter().zip(parts) {
            let left = spill.limit(&mut self.frame.function, whole);
            whole =
                combine(operator.kind.arithmetic()?, vec![left, part], first.span.to(operand.span));
        }
        Some(spill.finish(whole))
    }

    fn possible_letter(&self, name: &str, building: &Building) -> Option<char> {
        let letter = name.parse().ok()?;
        building
            .known
            .map_or(self.program.letters.contains(letter), |known| known == letter)
            .then_some(letter)
    }

    fn named_term(&mut self, name: &'a str, span: Span, building: &mut Building) -> Option<Value> {
        let declared = self.declared(name).map(|(ty, _)| ty.clone());
        let letter =
            self.possible_letter(name, building).filter(|_| building.hides || declared.is_none());
        let Some(letter) = letter else {
            return match declared {
                Some(_) => self.variable(name, span).map(|value| self.as_term(value, building)),
                None if name == "pi" => Some(Value::fresh(
                    hir::Expr::routine(Routine::FormulaPi, Vec::new(), span),
                    Type::Expr,
                )),
                None => self.unknown_in_formula(name, span, building.known),
            };
        };
        building.mentions_letter |= building.known.is_some() || declared.is_none();
        let variable =
            hir::Expr::routine(Routine::FormulaVariable, vec![hir::Expr::char(letter, span)], span);
        if building.known.is_some() {
            return Some(Value::fresh(variable, Type::Expr));
        }
        let otherwise = if declared.is_some_and(|ty| ty.is_number() || ty == Type::Expr) {
            self.variable(name, span).map(|value| self.as_term(value, building))?.code
        } else {
            let said = hir::Expr::str(
                format!("`{name}` is not a number, and the variable of this formula is `"),
                span,
            );
            let message = hir::Expr::concat(
                vec![said, building.letter.clone(), hir::Expr::str("`", span)],
                span,
            );
            hir::Expr::failure(ErrorClass::Name, message, hir::Type::Formula, span)
        };
        let is_variable = hir::Expr::compare(
            Comparison::Equal,
            building.letter.clone(),
            hir::Expr::char(letter, span),
            span,
        );
        Some(Value::fresh(hir::Expr::choose(is_variable, variable, otherwise, span), Type::Expr))
    }

    /// A part that is evaluated as it would be outside a formula.
    fn plain_term(&mut self, written: &'a ast::Expr, building: &mut Building) -> Option<Value> {
        let is_mathematics = match &written.kind {
            ast::ExprKind::Call(callee, _) => {
                callee.as_name().and_then(|name| self.builtin_named(name)).is_some()
            }
            ast::ExprKind::Chain(_, rest) => rest[0].0.kind.arithmetic().is_some(),
            _ => false,
        };
        self.frame.barred_letter = building.known.filter(|_| is_mathematics && building.hides);
        let value = self.results(written);
        self.frame.barred_letter = None;
        Some(self.as_term(value?, building))
    }

    fn as_term(&mut self, value: Value, building: &mut Building) -> Value {
        if value.ty.is_number() {
            return Value::fresh(constant_formula(value.code), Type::Expr);
        }
        if value.ty != Type::Expr || building.inherited.is_some() {
            return value;
        }
        let (local, mut steps) = (self.frame.function.add_local("", hir::Type::Char), Vec::new());
        building.inherited = Some(local);
        let formula = self.frame.function.hold(value.code, &mut steps);
        steps.push(Stmt::Assign(Place::Local(local), letter_of(formula.clone())));
        Value::fresh(formula.after(steps), Type::Expr)
    }

    /// Combines two values, of which one at least is an `expr`, in the variable of the first that is.
    pub(super) fn combine_values(
        &mut self,
        operation: Arithmetic,
        left: Value,
        right: Value,
        span: Span,
    ) -> hir::Expr {
        let right_code =
            if right.ty == Type::Expr { right.code } else { constant_formula(right.code) };
        if left.ty == Type::Expr {
            return combine(operation, vec![left.code, right_code], span);
        }
        let mut prelude = Vec::new();
        let both = [constant_formula(left.code), right_code]
            .map(|code| self.frame.function.hold(code, &mut prelude));
        let letter = letter_of(both[1].clone());
        hir::Expr::routine(
            Routine::FormulaRename,
            vec![combine(operation, both.into(), span), letter],
            span,
        )
        .after(prelude)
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
}

/// A number on its way into an integer: a formula's value, slope or area at integers is then
/// computed as a `bigint`, with no rounding.
pub fn exactly(number: hir::Expr) -> hir::Expr {
    let ExprKind::Routine(routine, operands) = number.kind() else { return number };
    let (exact, points) = match routine {
        Routine::FormulaValue => (Routine::FormulaExactValue, &operands[1..]),
        Routine::FormulaSlope => (Routine::FormulaExactSlope, &operands[1..]),
        Routine::FormulaArea => (Routine::FormulaExactArea, &operands[1..3]),
        _ => return number,
    };
    let integers = points.iter().map(|point| match point.kind() {
        ExprKind::Unary(Unary::Convert(_), integer) if is_integer(&integer.ty) => {
            Some(widen(integer.clone(), hir::Type::Big))
        }
        _ => None,
    });
    let has_effects = operands.get(3).is_some_and(|tolerance| !tolerance.is_pure());
    match [Some(operands[0].clone())].into_iter().chain(integers).collect() {
        Some(operands) if !has_effects => hir::Expr::routine(exact, operands, number.span),
        _ => number,
    }
}

pub fn constant_formula(number: hir::Expr) -> hir::Expr {
    let span = number.span;
    match number.ty {
        hir::Type::Float(_) => hir::Expr::routine(Routine::FormulaOfFloat, vec![number], span),
        _ => hir::Expr::routine(Routine::FormulaOfBig, vec![widen(number, hir::Type::Big)], span),
    }
}

/// Whether the built-in function `name` can be part of a formula.
pub fn applies_to_formulas(name: &str) -> bool {
    name == "log10" || Function::named(name).is_some()
}

/// A call of such a function. It goes by name, since `log` and `ln` print as they were written.
pub fn applied(name: &str, formula: hir::Expr, span: Span) -> hir::Expr {
    let Some(function) = Function::named(name) else {
        let logarithms = [formula, constant_formula(hir::Expr::big(10.into(), span))]
            .map(|of| applied("log", of, span));
        return combine(Arithmetic::Divide, logarithms.into(), span);
    };
    hir::Expr::routine(Routine::FormulaApply(function), vec![formula], span)
}

fn combine(operation: Arithmetic, both: Vec<hir::Expr>, span: Span) -> hir::Expr {
    hir::Expr::routine(Routine::FormulaCombine(operation), both, span)
}

fn letter_of(formula: hir::Expr) -> hir::Expr {
    let span = formula.span;
    hir::Expr::routine(Routine::FormulaLetter, vec![formula], span)
}

fn is_formula_arithmetic(operations: &Operations) -> bool {
    operations.iter().all(|(operator, _)| {
        operator.kind.arithmetic().is_some_and(|operation| operation != Arithmetic::Remainder)
    })
}
