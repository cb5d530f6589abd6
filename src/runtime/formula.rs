//! Formulas on the heap.
//!
//! A formula never changes, so its object also keeps whatever has been worked out from it: its
//! derivative, its evaluation program and its preparation for integration.

use std::cell::{Cell, OnceCell};
use std::mem::offset_of;

use super::big::Big;
use super::failure::excerpt;
use super::hot_formula::Evaluator;
use super::object::{Header, Ref};
use super::teardown::Upkeep;
use super::text::Text;
use super::value::char_of;
use super::{Failure, Fallible, Heap, Runtime};
use crate::address_space;
use crate::calculus::{self, Cancelled, DEFAULT_TOLERANCE, Exact, Formula, Integrand, Operator};
use crate::vocab::{Arithmetic, ErrorClass, IntTy, Rounding, Routine, ShapeId, Site, Tag, layout};

/// A formula keeps its derivatives up to this order. A loop that takes a million of them one from
/// another must not keep them all.
const KEPT_DERIVATIVES: u8 = 8;
/// Symbolic work asks the system this often whether it still has so much memory, and a little for
/// each step so far, since its tables double.
const POLLS_PER_QUESTION: u32 = 1 << 13;
const WORKING_ROOM: usize = 3 << 20;

/// A formula of no more bytes is evaluated in about a microsecond.
const LARGEST_UNPOLLED: usize = 16 << 10;

#[repr(C)]
struct Held {
    /// An owned reference, so that each `f.diff()` is one object and grows hot as one.
    derivative: Cell<Option<Ref>>,
    evaluator: Evaluator,
    integrand: OnceCell<Box<Integrand>>,
    formula: Formula,
    /// How many times a formula that keeps this one was differentiated to give it.
    order: u8,
    /// What the heap has been charged, with room for what may be worked out later.
    charged: usize,
}

const _: () = {
    let start = size_of::<Header>();
    assert!(start + offset_of!(Held, derivative) == layout::FORMULA_DERIVATIVE as usize);
    assert!(start + offset_of!(Held, evaluator) + Evaluator::CODE == layout::FORMULA_CODE as usize);
};

/// A live formula. Null stands for zero, in the variable `x`.
#[derive(Clone, Copy)]
struct Handle(Option<Ref>);

impl Handle {
    fn from_bits(bits: u64) -> Self {
        Self(Ref::from_bits(bits))
    }

    fn held(&self) -> Option<&Held> {
        // SAFETY: a live formula holds a `Held`, which changes only through its cells.
        self.0.map(|object| unsafe { &*object.payload::<Held>() })
    }

    fn formula(self) -> Formula {
        self.held().map_or_else(Formula::default, |held| held.formula.clone())
    }
}

impl Heap<'_> {
    fn new_formula(&mut self, formula: Formula, order: u8) -> Fallible<Ref> {
        let charged = formula.bytes();
        self.charge(charged)?;
        let (derivative, evaluator, integrand) = Default::default();
        let held = Held { formula, order, charged, derivative, evaluator, integrand };
        self.new_boxed(ShapeId::FORMULA, held).inspect_err(|_| self.refund(charged))
    }

    pub(super) fn free_formula(&mut self, object: Ref) {
        // SAFETY: an object of this shape holds a `Held`, and this one has no references left.
        let held = unsafe { self.unbox::<Held>(object) };
        self.refund(held.charged);
        // An abandoned heap frees its formulas in any order.
        if let Some(derivative) = held.derivative.get().filter(|_| self.upkeep == Upkeep::Counted) {
            self.release(derivative);
        }
    }
}

impl Runtime<'_> {
    pub(super) fn formula(
        &mut self,
        routine: Routine,
        site: Site,
        operands: [u64; 4],
    ) -> Fallible<u64> {
        let [a, b, c, _] = operands;
        let (first, second, big) = (Handle::from_bits(a), Handle::from_bits(b), Big::from_bits(b));
        let made = match routine {
            Routine::FormulaVariable => Formula::variable(variable_named(a)?),
            Routine::FormulaPi => Formula::pi(),
            Routine::FormulaOfBig => {
                self.calculate(|_| Formula::integer(&Big::from_bits(a).value()))?
            }
            Routine::FormulaOfFloat => self.calculate(|_| Formula::decimal(f64::from_bits(a)))?,
            Routine::FormulaCombine(op) => self
                .calculate(|stop| first.formula().combine(operator(op), &second.formula(), stop))?,
            Routine::FormulaNegate => self.calculate(|stop| first.formula().negated(stop))?,
            Routine::FormulaApply(function) => {
                self.calculate(|stop| first.formula().call(function, stop))?
            }
            Routine::FormulaCompose => {
                self.calculate(|stop| first.formula().compose(&second.formula(), stop))?
            }
            Routine::FormulaAntiderivative => {
                self.calculate(|stop| first.formula().antiderivative(stop))?
            }
            Routine::FormulaParse => self.parse_formula(Text::from_bits(a).as_str(), char_of(b))?,
            Routine::FormulaRename if first.formula().letter() == char_of(b) => {
                return Ok(shared(first));
            }
            Routine::FormulaRename => first.formula().renamed(variable_named(b)?),
            Routine::FormulaDerivative
                if first.held().is_none_or(|held| held.order < KEPT_DERIVATIVES) =>
            {
                return self.derivative(first).map(shared);
            }
            Routine::FormulaDerivative => {
                self.calculate(|stop| first.formula().derivative(stop))?
            }

            Routine::FormulaLetter => return Ok(first.formula().letter().into()),
            Routine::FormulaValue => {
                return self.value(first, f64::from_bits(b), site).map(f64::to_bits);
            }
            Routine::FormulaSlope => {
                let derivative = self.derivative(first)?;
                return self.value(derivative, f64::from_bits(b), site).map(f64::to_bits);
            }
            Routine::FormulaArea => {
                let [_, from, to, tolerance] = operands.map(f64::from_bits);
                return self.area(first, from, to, tolerance).map(f64::to_bits);
            }
            Routine::FormulaExactValue(target) => {
                return self.exact_value(first, big, target, site);
            }
            Routine::FormulaExactSlope(target) => {
                let derivative = self.derivative(first)?;
                return self.exact_value(derivative, big, target, site);
            }
            Routine::FormulaExactArea(target) => {
                return self.exact_area(first, big, Big::from_bits(c), target);
            }
            _ => unreachable!("{routine:?} is not about formulas"),
        };
        self.heap.new_formula(made, 0).map(Ref::bits)
    }

    pub(super) fn formula_text(&mut self, bits: u64) -> Fallible<String> {
        self.calculate(|stop| Handle::from_bits(bits).formula().print(stop))
    }

    /// Two formulas whose difference is too large to simplify count as different. So do any two once
    /// the program is asked to stop.
    pub(super) fn formulas_equal(&self, a: u64, b: u64) -> bool {
        let [a, b] = [a, b].map(|bits| Handle::from_bits(bits).formula());
        a.equals(&b, &|| self.monitor.must_stop()).unwrap_or(false)
    }

    fn parse_formula(&self, text: &str, letter: char) -> Fallible<Formula> {
        Formula::read(text, letter, &self.cancellation()).map_err(|error| {
            let is_about_the_text = error != calculus::Error::Cancelled;
            let mut failure = self.formula_failure(error);
            if is_about_the_text {
                let name = (self.style.kind_name)(Tag::Formula);
                failure.message =
                    format!("cannot read \"{}\" as `{name}`: {}", excerpt(text), failure.message);
            }
            failure
        })
    }

    /// The result is borrowed from the formula.
    fn derivative(&mut self, formula: Handle) -> Fallible<Handle> {
        let Some(held) = formula.held() else { return Ok(formula) };
        if held.derivative.get().is_none() {
            let derivative = self.calculate(|stop| held.formula.derivative(stop))?;
            let object = self.heap.new_formula(derivative, held.order + 1)?;
            held.derivative.set(Some(object));
        }
        Ok(Handle(held.derivative.get()))
    }

    fn value(&mut self, formula: Handle, at: f64, site: Site) -> Fallible<f64> {
        let Some(Held { formula, evaluator, charged, .. }) = formula.held() else { return Ok(0.0) };
        if *charged > LARGEST_UNPOLLED {
            self.poll()?;
        }
        if let Some(compiler) = self.formula_compiler
            && let Some(value) = evaluator.compiled_value(formula, at, compiler, site)
        {
            self.compiled_evaluations += 1;
            return Ok(value);
        }
        evaluator.interpreted_value(formula, at).map_err(|error| self.formula_failure(error))
    }

    fn integrand<'h>(&self, held: &'h Held) -> Fallible<&'h Integrand> {
        if let Some(integrand) = held.integrand.get() {
            return Ok(integrand);
        }
        let integrand = self.calculate(|stop| held.formula.integrand(stop))?;
        Ok(held.integrand.get_or_init(|| Box::new(integrand)))
    }

    fn area(&self, formula: Handle, from: f64, to: f64, tolerance: f64) -> Fallible<f64> {
        let Some(held) = formula.held() else { return Ok(0.0) };
        let integrand = self.integrand(held)?;
        self.calculate(|stop| integrand.between(from, to, tolerance, stop))
    }

    fn exact_value(
        &mut self,
        formula: Handle,
        at: Big,
        target: Option<IntTy>,
        site: Site,
    ) -> Fallible<u64> {
        let exact = self.calculate(|stop| formula.formula().exact_value(&at.value(), stop))?;
        self.whole_number(exact, |this| this.value(formula, float_of(at), site), target)
    }

    fn exact_area(
        &mut self,
        formula: Handle,
        from: Big,
        to: Big,
        target: Option<IntTy>,
    ) -> Fallible<u64> {
        let Some(held) = formula.held() else { return Ok(0) };
        let integrand = self.integrand(held)?;
        let exact =
            self.calculate(|stop| integrand.exactly_between(&from.value(), &to.value(), stop))?;
        self.whole_number(
            exact,
            |this| this.area(formula, float_of(from), float_of(to), DEFAULT_TOLERANCE),
            target,
        )
    }

    /// A big integer from the exact result, or from the rounded one where there is none.
    fn whole_number(
        &mut self,
        exact: Option<Exact>,
        rounded: impl FnOnce(&mut Self) -> Fallible<f64>,
        target: Option<IntTy>,
    ) -> Fallible<u64> {
        let target = target.map_or((self.style.kind_name)(Tag::Big), self.style.int_name);
        match exact {
            Some(Exact::Whole(value)) => self.heap.new_big(value).map(Big::bits),
            Some(Exact::Fraction(nearest)) => {
                // This fails with the usual words, unless the fraction is too fine for a double.
                self.whole(nearest, Rounding::Exact, target)?;
                let source = (self.style.kind_name)(Tag::F64);
                let message = format!(
                    "this `{source}` is not a whole number, so it cannot go into `{target}`"
                );
                Err(Failure::error(ErrorClass::Type, message))
            }
            None => {
                let value = rounded(self)?;
                let whole = self.whole(value, Rounding::Exact, target)?;
                self.big_of_float(whole, Rounding::Exact).map(Big::bits)
            }
        }
    }

    /// Does symbolic work that gives up when the program is asked to stop.
    fn calculate<T>(
        &self,
        work: impl FnOnce(Cancelled) -> Result<T, calculus::Error>,
    ) -> Fallible<T> {
        work(&self.cancellation()).map_err(|error| self.formula_failure(error))
    }

    /// Says yes once the program is to stop, or the system is about to refuse the work its memory.
    fn cancellation(&self) -> impl Fn() -> bool {
        let (polls, is_short) = (Cell::new(0_u32), Cell::new(false));
        move || {
            polls.update(|polls| polls.wrapping_add(1));
            if polls.get().is_multiple_of(POLLS_PER_QUESTION) {
                is_short.set(!address_space::has_room(WORKING_ROOM + 8 * polls.get() as usize));
            }
            is_short.get() || self.monitor.must_stop()
        }
    }

    #[cold]
    fn formula_failure(&self, error: calculus::Error) -> Box<Failure> {
        use calculus::Error::*;
        let class = match error {
            Cancelled if let Err(stopped) = self.poll() => return stopped,
            Cancelled => return Failure::system_exhausted(),
            NoAntiderivative if let Some(call) = self.style.definite_integral => {
                let message = format!("{error}; `{call}` computes a definite integral without one");
                return Failure::error(ErrorClass::Arithmetic, message);
            }
            DivisionByZero => ErrorClass::ZeroDivision,
            OutsideDomain { .. } | PowerOutsideDomain { .. } => ErrorClass::Domain,
            Malformed { .. } | NotFinite(_) | ToleranceNotPositive(_) => ErrorClass::Value,
            NoAntiderivative | Divergent { .. } | Inaccurate => ErrorClass::Arithmetic,
            Overflow | NumberTooLarge => ErrorClass::Overflow,
            TooLarge | TooDeep => ErrorClass::General,
        };
        Failure::error(class, error.to_string())
    }
}

/// A new reference to a formula.
fn shared(formula: Handle) -> u64 {
    formula.0.map_or(0, |object| object.retain().bits())
}

/// Only a letter can be the variable: anything else would print as text that does not read back.
fn variable_named(bits: u64) -> Fallible<char> {
    let letter = char_of(bits);
    if letter.is_alphabetic() {
        return Ok(letter);
    }
    let message = format!("the variable of a formula must be a letter, not {letter:?}");
    Err(Failure::error(ErrorClass::Value, message))
}

fn float_of(big: Big) -> f64 {
    crate::bignum::to_f64(&big.value())
}

fn operator(op: Arithmetic) -> Operator {
    match op {
        Arithmetic::Add => Operator::Add,
        Arithmetic::Subtract => Operator::Subtract,
        Arithmetic::Multiply => Operator::Multiply,
        Arithmetic::Divide => Operator::Divide,
        Arithmetic::Power => Operator::Power,
        _ => unreachable!("{op:?} does not apply to formulas"),
    }
}
