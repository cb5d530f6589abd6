//! Checks against the table that `tests/oracle/make_calculus.py` made with SymPy and mpmath.

use super::*;

struct Row {
    text: &'static str,
    has_antiderivative: bool,
    from: f64,
    to: f64,
    at: f64,
    value: f64,
    slope: f64,
    integral: f64,
}

/// Compares what `compute` gives with what it expects on every row, and reports all that differ.
fn check(tolerance: f64, compute: impl Fn(&Row, &Formula) -> Option<(Result<f64, Error>, f64)>) {
    let mut failures = Vec::new();
    for line in include_str!("../../../tests/oracle/calculus.tsv").lines().skip(1) {
        let fields: Vec<_> = line.split('\t').collect();
        let [from, to, at, value, slope, integral] =
            std::array::from_fn(|index| fields[2 + index].parse().unwrap());
        let row = Row {
            text: fields[0],
            has_antiderivative: fields[1] == "closed",
            from,
            to,
            at,
            value,
            slope,
            integral,
        };
        if let Some((got, expected)) = compute(&row, &read(row.text))
            && !got.as_ref().is_ok_and(|got| (got - expected).abs() <= tolerance * expected.abs())
        {
            failures.push(format!("{}: {got:?}, not {expected}", row.text));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn values() {
    check(1e-12, |row, formula| Some((value(formula, row.at), row.value)));
}

#[test]
fn slopes_read_back_from_the_printed_derivative() {
    check(1e-10, |row, formula| {
        Some((value(&read(&print(&formula.derivative(NEVER).unwrap())), row.at), row.slope))
    });
}

#[test]
fn definite_integrals() {
    check(DEFAULT_TOLERANCE, |row, _| Some((area(row.text, row.from, row.to), row.integral)));
}

#[test]
fn definite_integrals_without_an_antiderivative() {
    // The factor is 1 to thirty places, but has no antiderivative.
    check(DEFAULT_TOLERANCE, |row, _| {
        Some((
            area(&format!("({})*exp(sin(x^2/10^40)/10^30)", row.text), row.from, row.to),
            row.integral,
        ))
    });
}

#[test]
fn printed_antiderivatives() {
    check(1e-8, |row, formula| {
        let (start, end) = (row.at, row.at.midpoint(row.to));
        let rise = || {
            let integral = read(&print(&formula.antiderivative(NEVER)?));
            Ok(value(&integral, end)? - value(&integral, start)?)
        };
        row.has_antiderivative.then(|| {
            (rise(), area(&format!("({})*exp(sin(x^2)/10^30)", row.text), start, end).unwrap())
        })
    });
}
