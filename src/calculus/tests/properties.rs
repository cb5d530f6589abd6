//! Laws that must hold of random formulas.

use fastrand::Rng;

use super::*;
use crate::calculus::program::Rounded;

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

fn linear(random: &mut Rng) -> String {
    format!(
        "({}x + {})",
        pick(random, &["", "-", "2", "-3", "1/2", "0.3", "pi"]),
        pick(random, &["0", "0", "1", "-2", "3/4", "pi"])
    )
}

fn polynomial(random: &mut Rng, degree: u32) -> String {
    let lower: String =
        (0..degree).map(|power| format!(" + {}x^{power}", random.i32(-4..=4))).collect();
    format!("({}x^{degree}{lower})", random.i32(1..=3))
}

fn any_formula(random: &mut Rng, depth: u32) -> String {
    if depth == 0 {
        return pick(random, &["x", "x", "x", "2", "3", "(-1)", "(1/2)", "0.7", "pi"]).to_owned();
    }
    let (left, right_depth) = (any_formula(random, depth - 1), random.u32(..depth));
    match random.u32(..6) {
        0 | 1 => format!(
            "{}({left})",
            pick(
                random,
                &["sin", "cos", "tan", "asin", "acos", "atan", "exp", "ln", "sqrt", "abs", "-"]
            )
        ),
        2 => format!(
            "({left})^{}",
            pick(random, &["2", "3", "-1", "-2", "(1/2)", "(2/3)", "-1.5", "x"])
        ),
        _ => format!(
            "(({left}) {} ({}))",
            pick(random, &["+", "-", "*", "/"]),
            any_formula(random, right_depth)
        ),
    }
}

/// A member of one of the classes for which an antiderivative is promised.
fn integrable(random: &mut Rng) -> String {
    let (first, second) = (linear(random), linear(random));
    let degree = random.u32(..4);
    let multiplier = polynomial(random, degree);
    let function =
        pick(random, &["sin", "cos", "tan", "asin", "acos", "atan", "exp", "log", "sqrt", "1/"]);
    match random.u32(..7) {
        0 => format!("{first}^{}", pick(random, &["-1", "-3", "5", "30", "(2/3)", "-0.5", "pi"])),
        1 => format!("{function}{first}"),
        2 => format!("{multiplier}*{}{first}", pick(random, &["exp", "sin", "cos", "log"])),
        3 => format!("exp{first}*{}{second}", pick(random, &["sin", "cos"])),
        4 => format!(
            "sin{first}^{}*cos{}^{}",
            random.u32(..6),
            if random.bool() { &first } else { &second },
            random.u32(..6)
        ),
        5 => {
            let inner = match random.u32(..3) {
                0 => polynomial(random, degree + 2),
                1 => format!(
                    "({}{first})",
                    pick(random, &["sin", "cos", "tan", "exp", "ln", "sqrt", "atan", "asin", "1/"])
                ),
                _ => format!(
                    "({}(x) + {multiplier})",
                    pick(random, &["sin", "cos", "exp", "ln", "sqrt", "x*exp"])
                ),
            };
            format!("{function}({inner})*({})", print(&read(&inner).derivative(NEVER).unwrap()))
        }
        _ => {
            let factors: String = (0..=degree)
                .map(|index| format!("{}^{}", polynomial(random, 1 + index % 2), random.u32(1..3)))
                .collect::<Vec<_>>()
                .join("*");
            format!(
                "{}/({})",
                polynomial(random, 4),
                if random.bool() { print(&read(&factors)) } else { factors }
            )
        }
    }
}

/// A member of one of the classes that take the second rank of rules.
fn integrable_with_effort(random: &mut Rng) -> String {
    let degree = random.u32(..4);
    match random.u32(..3) {
        0 => format!(
            "{}*({})^({}/2)/{}^{}",
            polynomial(random, degree),
            pick(
                random,
                &["1 - x^2", "x^2 + 4", "x^2 - 1", "3 - 2x - x^2", "2x^2 + x + 1", "x(2 - x)"]
            ),
            pick(random, &["1", "3", "-1", "-3", "-5"]),
            pick(random, &["x", "(x - 1)", "(2x + 1)", "(x + 5)"]),
            random.u32(..4),
        ),
        1 => {
            let angle = linear(random);
            let [sines, cosines] = [(); 2].map(|()| random.i32(-3..=3));
            let above = pick(random, &["1", "sin(@)", "cos(@)^2", "cos(2@)", "tan(@)"]);
            format!("{above}/({} + {sines}sin(@) + {cosines}cos(@))", random.u32(1..6))
                .replace('@', &angle)
        }
        _ => format!(
            "{}*{}",
            polynomial(random, degree),
            pick(random, &["asin(x)", "acos(2x - 1)", "asin(x/3)^2", "sin(ln(x))"])
        ),
    }
}

/// Asserts that `actual` has the value of `expected` wherever that has one, but for rounding.
/// Gives the number of points compared.
#[track_caller]
fn compare(expected: &Formula, actual: &Formula, context: &str) -> usize {
    let (expected, actual) = (expected.program(), actual.program());
    let agrees = |&at: &f64| {
        let wanted = expected.evaluate_rounded(Rounded::near(at));
        let Some(wanted) = wanted
            .ok()
            .filter(|wanted| wanted.value.abs() < 1e12 && wanted.error < 1e-9 * wanted.value.abs())
        else {
            return false;
        };
        let got = actual
            .evaluate_rounded(Rounded::near(at))
            .unwrap_or_else(|error| panic!("{context} at {at}: {error}"));
        let allowed = 1e-9 * wanted.value.abs() + 8.0 * (wanted.error + got.error);
        assert!(
            (got.value - wanted.value).abs() <= allowed,
            "{context} at {at}: {} for {}",
            got.value,
            wanted.value
        );
        true
    };
    [-2.31, -0.83, -0.17, 0.23, 0.61, 1.37, 2.93].into_iter().filter(agrees).count()
}

#[test]
fn a_printed_formula_reads_back() {
    let mut random = Rng::with_seed(5);
    let mut compared = 0;
    for _ in 0..1_500 {
        let text = any_formula(&mut random, 4);
        if let Ok(formula) = Formula::read(&text, 'x', NEVER) {
            let printed = print(&formula);
            compared += compare(&formula, &read(&printed), &format!("{text} printed as {printed}"));
        }
    }
    assert!(compared > 5_000, "{compared}");
}

#[test]
fn the_normal_form_keeps_every_value() {
    let mut random = Rng::with_seed(6);
    let mut compared = 0;
    for _ in 0..1_500 {
        let [outer, inner] = [2, 2].map(|depth| any_formula(&mut random, depth));
        let composed =
            outer.replace("exp", "EXP").replace('x', &format!("({inner})")).replace("EXP", "exp");
        let [Ok(outer), Ok(inner), Ok(formula)] =
            [&outer, &inner, &composed].map(|text| Formula::read(text, 'x', NEVER))
        else {
            continue;
        };
        for at in [-1.3, 0.4] {
            let stepwise = inner
                .program()
                .evaluate_rounded(Rounded::near(at))
                .and_then(|middle| outer.program().evaluate_rounded(middle));
            if let Some(wanted) = stepwise.ok().filter(|wanted| {
                wanted.error < 1e-12 * wanted.value.abs() && wanted.value.is_finite()
            }) {
                let got = value(&formula, at);
                assert!(
                    got.as_ref().is_ok_and(|got| (got / wanted.value - 1.0).abs() < 1e-8),
                    "{composed} at {at}: {got:?}"
                );
                compared += 1;
            }
        }
    }
    assert!(compared > 1_500, "{compared}");
}

/// Gives the number of points compared.
fn check_antiderivatives(count: usize, draw: fn(&mut Rng) -> String) -> usize {
    let mut random = Rng::with_seed(7);
    let mut compared = 0;
    for _ in 0..count {
        let text = draw(&mut random);
        let formula = read(&text);
        let integral =
            formula.antiderivative(NEVER).unwrap_or_else(|error| panic!("{text}: {error}"));
        compared += compare(&formula, &integral.derivative(NEVER).unwrap(), &text);
        for at in [-1.9, 0.3, 1.1]
            .into_iter()
            .filter(|&at| value(&formula, at).is_ok_and(|value| value.abs() < 1e12))
        {
            assert!(value(&integral, at).is_ok(), "{text} at {at}");
        }
    }
    compared
}

#[test]
fn every_promised_class_has_an_antiderivative() {
    let compared = check_antiderivatives(700, integrable);
    assert!(compared > 3_500, "{compared}");
    let compared = check_antiderivatives(300, integrable_with_effort);
    assert!(compared > 1_000, "{compared}");
}

#[test]
fn formulas_that_are_called_equal_have_the_same_values() {
    let mut random = Rng::with_seed(9);
    let formulas: Vec<_> = (0..150)
        .map(|_| any_formula(&mut random, 2))
        .filter_map(|text| Formula::read(&text, 'x', NEVER).ok())
        .collect();
    let mut compared = 0;
    for (index, left) in formulas.iter().enumerate() {
        for right in &formulas[..index] {
            if left.equals(right, NEVER) == Ok(true) {
                for at in [-1.3, 0.4] {
                    if let (Ok(ours), Ok(theirs)) = (value(left, at), value(right, at)) {
                        assert!(
                            (ours - theirs).abs() < 1e-9,
                            "{} and {}",
                            print(left),
                            print(right)
                        );
                        compared += 1;
                    }
                }
            }
        }
    }
    assert!(compared > 10, "{compared}");
}

#[test]
fn any_antiderivative_that_is_found_is_right() {
    let mut random = Rng::with_seed(8);
    let mut compared = 0;
    for _ in 0..1_000 {
        let text = any_formula(&mut random, 3);
        if let Ok(formula) = Formula::read(&text, 'x', NEVER)
            && let Ok(integral) = formula.antiderivative(NEVER)
        {
            compared += compare(&formula, &integral.derivative(NEVER).unwrap(), &text);
        }
    }
    assert!(compared > 2_000, "{compared}");
}
