//! Tests of the library through its public face.

mod areas;
mod forms;
mod limits;
mod oracle;
mod properties;

use super::{DEFAULT_TOLERANCE, Error, Formula};

const NEVER: &dyn Fn() -> bool = &|| false;

#[track_caller]
fn read(text: &str) -> Formula {
    Formula::read(text, 'x', NEVER).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn print(formula: &Formula) -> String {
    formula.print(NEVER).unwrap()
}

fn value(formula: &Formula, at: f64) -> Result<f64, Error> {
    formula.program().evaluate(at)
}

fn area(text: &str, from: f64, to: f64) -> Result<f64, Error> {
    read(text).integrand(NEVER)?.between(from, to, DEFAULT_TOLERANCE, NEVER)
}
