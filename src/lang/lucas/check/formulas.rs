//! Formulas: arithmetic that builds an `expr`.
//!
//! Which letter is the variable can depend on input, so a one-letter name is decided when the
//! formula is built. The checker refuses one only where it can be neither that nor a variable of
//! the program.

use super::calculus::{applied, applies_to_formulas, combine, constant_formula, letter_of};
use super::formula_detection::is_formula_arithmetic;
use super::frame::Binding;
use super::operators::{Operations, operands};
use super::types::Type;
use super::values::Value;
use super::{Checker, all};
use crate::diagnostic::Diagnostic;
use crate::hir::{self, LocalId, Place, Spill, Stmt};
use crate::lang::lucas::ast::{self, Letters, OperatorKind, Prefix};
use crate::library::Builtin;
use crate::source::Span;
use crate::vocab::{Arithmetic, Comparison, ErrorClass, Routine};

/// The `expr` that a formula is assigned to, whose variable it uses.
#[derive(Clone)]
pub struct Target<'a> {
    pub formula: hir::Expr,
    pub name: Option<&'a str>,
}

/// The formula being built.
struct Building<'a> {
    /// The `expr` that it is assigned to, where that has a name.
    target: Option<&'a str>,
    /// Its variable. This can be read more than once.
    letter: hir::Expr,
    /// What that is, where it is certain.
    known: Option<char>,
    precedence: Precedence,
    mentions_letter: bool,
    /// Where the letter of the first `expr` in it is noted: that of the result, if the variable
    /// itself is not mentioned.
    inherited: Option<LocalId>,
}

/// Which a letter means, where it is both the formula's variable and one of the program's.
#[derive(Clone, Copy, PartialEq)]
enum Precedence {
    /// As in an assignment to an `expr`.
    Formula,
    Program,
}

impl Building<'_> {
    /// The letter that cannot stand in a part which is evaluated as a plain number.
    fn barred(&self) -> Option<char> {
        self.known.filter(|_| self.precedence == Precedence::Formula)
    }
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
        let (value, keeps_letter) =
            self.build_formula(written, name, (letter, known), Precedence::Formula)?;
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
        Some(
            self.build_formula(written, formula.as_name(), (letter, known), Precedence::Program)?.0,
        )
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
        target: Option<&'a str>,
        (letter, known): (hir::Expr, Option<char>),
        precedence: Precedence,
    ) -> Option<(Value, bool)> {
        let span = written.span;
        // A lost `f.var = 't'` leaves no telling what a letter means.
        if self.damage.mentions("var") {
            return None;
        }
        let fixed = self.program.letters.single();
        let (letter, known) =
            (fixed.map_or(letter, |only| hir::Expr::char(only, span)), fixed.or(known));
        let mut prelude = Vec::new();

        let letter = self.frame.function.hold(letter, &mut prelude);
        let mut building =
            Building { target, letter, known, precedence, mentions_letter: false, inherited: None };
        let barred = self.frame.barred_letter.take();
        let value = self.term(written, &mut building);
        self.frame.barred_letter = barred;
        let value = value?;
        prelude.extend(building.inherited.map(|local| Stmt::Let(local, building.letter.clone())));
        if fixed.is_some() || value.ty != Type::Expr {
            return Some((value.map(|code| code.after(prelude)), true));
        }
        let inherited = building.inherited.filter(|_| !building.mentions_letter);
        let letter =
            inherited.map_or(building.letter, |local| self.frame.function.read(local, span));
        let code = hir::Expr::routine(Routine::FormulaRename, vec![value.code, letter], span);
        Some((Value::fresh(code.after(prelude), Type::Expr), inherited.is_none()))
    }

    /// A part of a formula. What is no `expr` and no number comes back as it is, to be refused.
    fn term(&mut self, written: &'a ast::Expr, building: &mut Building<'a>) -> Option<Value> {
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
            // In `n % 2 * x`, all up to the last `%` is a plain number.
            ast::ExprKind::Chain(first, rest)
                if let Some(last) = last_remainder(rest)
                    && last + 1 < rest.len() =>
            {
                let (plain, rest) = rest.split_at(last + 1);
                let number = self.plainly(building.barred(), building, |checker| {
                    checker.left_to_right(first, plain)
                });
                formula(self.continued(
                    number.map(|number| number.code),
                    first.span,
                    rest,
                    building,
                )?)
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

    fn builtin_named(&self, name: &str) -> Option<&'static Builtin> {
        Builtin::named(name).filter(|_| self.binding(name).is_none() && !self.defines(name))
    }

    /// Whether `callee(a)` is a product, as `x(x + 1)` and `sin(x)(x + 1)` are.
    fn is_factor(&self, callee: &ast::Expr, building: &Building<'a>) -> bool {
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

    fn operand(
        &mut self,
        written: &'a ast::Expr,
        building: &mut Building<'a>,
    ) -> Option<hir::Expr> {
        let value = self.term(written, building)?;
        let value = self.single(value)?;
        if value.ty == Type::Expr {
            return Some(value.code);
        }
        let error = Diagnostic::error(
            written.span,
            format!("{} cannot be part of a formula", self.symbols.described(&value.ty)),
        );
        self.refuse(error.help("a formula is made of numbers, its variable and other formulas"))
    }

    fn operations(
        &mut self,
        first: &'a ast::Expr,
        rest: &'a Operations,
        building: &mut Building<'a>,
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
        let whole = self.operand(first, building);
        self.continued(whole, first.span, rest, building)
    }

    /// Applies operators from the left to a formula that starts at `start`.
    fn continued(
        &mut self,
        first: Option<hir::Expr>,
        start: Span,
        rest: &'a Operations,
        building: &mut Building<'a>,
    ) -> Option<hir::Expr> {
        let mut spill = Spill::default();
        let parts = all(rest.iter().map(|(_, operand)| self.operand(operand, building)))?;
        let mut whole = first?;
        for ((operator, operand), part) in rest.iter().zip(parts) {
            let left = spill.limit(&mut self.frame.function, whole);
            whole = combine(operator.kind.arithmetic()?, vec![left, part], start.to(operand.span));
        }
        Some(spill.finish(whole))
    }

    fn possible_letter(&self, name: &str, building: &Building<'a>) -> Option<char> {
        let letter = name.parse().ok()?;
        building
            .known
            .map_or(self.program.letters.contains(letter), |known| known == letter)
            .then_some(letter)
    }

    fn named_term(
        &mut self,
        name: &'a str,
        span: Span,
        building: &mut Building<'a>,
    ) -> Option<Value> {
        let declared = self.declared(name).map(|(ty, _)| ty.clone());
        let letter = self
            .possible_letter(name, building)
            .filter(|_| building.precedence == Precedence::Formula || declared.is_none());
        let Some(letter) = letter else {
            return match declared {
                Some(_) => self.variable(name, span).map(|value| self.as_term(value, building)),
                None if name == "pi" => Some(Value::fresh(
                    hir::Expr::routine(Routine::FormulaPi, Vec::new(), span),
                    Type::Expr,
                )),
                None => self.unknown_in_formula(name, span, building.known, building.target),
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
    fn plain_term(&mut self, written: &'a ast::Expr, building: &mut Building<'a>) -> Option<Value> {
        let is_mathematics = match &written.kind {
            ast::ExprKind::Call(callee, _) => {
                callee.as_name().and_then(|name| self.builtin_named(name)).is_some()
            }
            ast::ExprKind::Chain(_, rest) => rest[0].0.kind.arithmetic().is_some(),
            _ => false,
        };
        let barred = building.barred().filter(|_| is_mathematics);
        self.plainly(barred, building, |checker| checker.results(written))
    }

    fn plainly(
        &mut self,
        barred: Option<char>,
        building: &mut Building<'a>,
        check: impl FnOnce(&mut Self) -> Option<Value>,
    ) -> Option<Value> {
        self.frame.barred_letter = barred;
        let value = check(self);
        self.frame.barred_letter = None;
        Some(self.as_term(value?, building))
    }

    fn as_term(&mut self, value: Value, building: &mut Building<'a>) -> Value {
        if value.ty.is_number() {
            return Value::fresh(constant_formula(value.code), Type::Expr);
        }
        if value.ty != Type::Expr || building.inherited.is_some() {
            return value;
        }
        let (local, mut steps) = (self.frame.function.add_temporary(hir::Type::Char), Vec::new());
        building.inherited = Some(local);
        let formula = self.frame.function.hold(value.code, &mut steps);
        steps.push(Stmt::Assign(Place::Local(local), letter_of(formula.clone())));
        Value::fresh(formula.after(steps), Type::Expr)
    }
}

fn last_remainder(operations: &Operations) -> Option<usize> {
    operations
        .iter()
        .rposition(|(operator, _)| operator.kind.arithmetic() == Some(Arithmetic::Remainder))
}
