//! Formulas that would take unbounded stack, time or memory.

use super::*;
use crate::calculus::{Function, Operator};

/// Applies `step` until it fails; gives the last formula and the error.
fn grow(step: impl Fn(&Formula) -> Result<Formula, Error>) -> (Formula, Error) {
    let mut formula = read("x");
    loop {
        match step(&formula) {
            Ok(next) => formula = next,
            Err(error) => return (formula, error),
        }
    }
}

#[test]
fn the_deepest_formula_works_on_a_small_stack() {
    let work = || {
        let (deepest, error) = grow(|formula| formula.call(Function::Sin, NEVER));
        assert_eq!(error, Error::TooDeep);
        assert_eq!(value(&read(&print(&deepest)), 1.0), value(&deepest, 1.0));
    };
    std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn doubling_ends_in_an_error() {
    let doubled = |formula: &Formula| {
        formula.call(Function::Sin, NEVER)?.combine(
            Operator::Add,
            &formula.call(Function::Cos, NEVER)?,
            NEVER,
        )
    };
    assert_eq!(grow(doubled).1, Error::TooLarge);
    assert_eq!(
        grow(|formula| formula.combine(Operator::Multiply, &read("10^100"), NEVER)).1,
        Error::NumberTooLarge
    );
}

#[test]
fn nesting_is_limited_but_a_chain_is_not() {
    for opening in ["(", "-", "x^", "sin("] {
        assert_eq!(Formula::read(&opening.repeat(100_000), 'x', NEVER).err(), Some(Error::TooDeep));
    }
    assert_eq!(print(&read(&format!("{}x{}", "(".repeat(1_000), ")".repeat(1_000)))), "x");
    assert_eq!(print(&read(&["x"; 100_000].join("+"))), "100000x");
}

#[test]
fn huge_numbers_are_refused_before_they_are_computed() {
    assert_eq!(Formula::read("1e999999999", 'x', NEVER).err(), Some(Error::NumberTooLarge));
    assert_eq!(read("x^999999999").exact_value(&3.into(), NEVER), Err(Error::NumberTooLarge));
    assert_eq!(value(&read("9^9^9"), 0.0), Ok(f64::INFINITY));
}

#[test]
fn a_recurrence_stays_small() {
    let (mut earlier, mut later) = (read("1"), read("x"));
    for _ in 1..60 {
        let next = read("2x")
            .combine(Operator::Multiply, &later, NEVER)
            .unwrap()
            .combine(Operator::Subtract, &earlier, NEVER)
            .unwrap();
        earlier = std::mem::replace(&mut later, next);
    }
    assert!(print(&later).starts_with(&format!("{}x^60 - ", 1_u64 << 59)));
}

#[test]
fn high_derivatives_stay_small() {
    for text in ["exp(-x^2)", "tan(x)", "1/(1 + x^2)", "exp(x)*sin(x)/(x + 1)"] {
        let derivative = (0..20).fold(read(text), |formula, _| formula.derivative(NEVER).unwrap());
        assert!(derivative.program().steps().len() < 500, "{text}");
    }
}

#[test]
fn repeated_decimal_arithmetic_is_rounded() {
    let growth = Formula::decimal(1.000_123_456_789).unwrap();
    let grown = (0..2_000)
        .fold(read("x"), |formula, _| formula.combine(Operator::Multiply, &growth, NEVER).unwrap());
    assert!((value(&grown, 1.0).unwrap() - 1.000_123_456_789_f64.powi(2_000)).abs() < 1e-11);
}

#[test]
fn long_work_can_be_cancelled() {
    let polls = std::cell::Cell::new(0);
    let cancelled = || polls.replace(polls.get() + 1) > 1_000;
    assert_eq!(read("sin(x)^1000000").antiderivative(&cancelled).err(), Some(Error::Cancelled));
}
