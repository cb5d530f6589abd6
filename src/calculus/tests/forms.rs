//! What particular formulas print as, evaluate to, or are refused with.

use num_bigint::BigInt;

use super::*;
use crate::calculus::{Exact, Function, Operator};

fn check_printed(cases: &[(&str, &str)], operation: impl Fn(Formula) -> Formula) {
    let printed: Vec<_> =
        cases.iter().map(|(text, _)| (*text, print(&operation(read(text))))).collect();
    let wrong: Vec<_> = printed.iter().zip(cases).filter(|(got, case)| got.1 != case.1).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn formulas_print_simplified() {
    let cases = [
        ("2x - 1 + 3x^2", "3x^2 + 2x - 1"),
        ("x*x/2", "x^2/2"),
        ("2/3x^3", "2x^3/3"),
        ("2(x+1)", "2x + 2"),
        ("(x+1)(x-1)", "x^2 - 1"),
        ("(1-x)^3", "-x^3 + 3x^2 - 3x + 1"),
        ("(x+1)^1000000", "(x + 1)^1000000"),
        ("9^9^9", "9^387420489"),
        ("x - x", "0"),
        ("-2^2", "-4"),
        ("0.1x + 0.2x", "0.3x"),
        ("0.5x^1.5 + x/3", "0.5x^1.5 + x/3"),
        ("1e-7x", "1e-7x"),
        ("1/(2x)", "1/(2x)"),
        ("(x^2-1)/(x-1)", "x + 1"),
        ("sqrt(8)x", "2sqrt(2)*x"),
        ("sqrt(x^2)", "sqrt(x^2)"),
        ("sqrt(2x)sqrt(2x)", "2x"),
        ("2xsin(x)", "2x*sin(x)"),
        ("3*2^x", "3*2^x"),
        ("(-2)^x", "(-2)^x"),
        ("exp(x)^2/exp(x)", "exp(x)"),
        ("sin(x)^2 + cos(x)^2", "1"),
        ("cos(pi) + sin(-x) + ln(exp(x))", "x - sin(x) - 1"),
        ("log(x)", "log(x)"),
    ];
    check_printed(&cases, |formula| formula);
}

#[test]
fn derivatives_print_as_in_a_textbook() {
    let cases = [
        ("7x^4", "28x^3"),
        ("5", "0"),
        ("sqrt(x)", "1/(2sqrt(x))"),
        ("x*exp(x)", "x*exp(x) + exp(x)"),
        ("(x+1)/(x-1)", "-2/(x - 1)^2"),
        ("ln(abs(x))", "1/x"),
        ("2^x", "ln(2)*2^x"),
        ("x^x", "(ln(x) + 1)*x^x"),
        ("sin(x)cos(x)", "-sin(x)^2 + cos(x)^2"),
        ("atan(x)", "1/(x^2 + 1)"),
    ];
    check_printed(&cases, |formula| formula.derivative(NEVER).unwrap());
}

#[test]
fn antiderivatives_have_no_constant_term() {
    let cases = [
        ("0", "0"),
        ("x", "x^2/2"),
        ("0.1x^2", "x^3/30"),
        ("(x+1)^2", "x^3/3 + x^2 + x"),
        ("(x+1)^99", "(x + 1)^100/100"),
        ("x(x+1)^99999", "(x + 1)^100001/100001 - (x + 1)^100000/100000"),
        ("1/x", "ln(abs(x))"),
        ("tan(x)", "-ln(abs(cos(x)))"),
        ("tan(x)^2", "-x + tan(x)"),
        ("log(x)", "x*log(x) - x"),
        ("sin(x)^2", "x/2 - sin(2x)/4"),
        ("x*exp(x)", "x*exp(x) - exp(x)"),
        ("x/(x+1)", "x - ln(abs(x + 1))"),
        ("1/(x^2+4)", "atan(x/2)/2"),
        ("1/sqrt(1-x^2)", "asin(x)"),
        ("1/(4-x^2)^(3/2)", "x/(4sqrt(-x^2 + 4))"),
        ("1/(x^2*sqrt(x^2+4))", "-sqrt(x^2 + 4)/(4x)"),
        ("1/(1+cos(x))", "tan(x/2)"),
        ("x/cos(x)^2", "x*tan(x) + ln(abs(cos(x)))"),
        ("x*sin(ln(x))", "2x^2*sin(ln(x))/5 - x^2*cos(ln(x))/5"),
    ];
    check_printed(&cases, |formula| formula.antiderivative(NEVER).unwrap());
}

#[test]
fn some_formulas_have_no_antiderivative() {
    for text in [
        "exp(x^2)",
        "sin(x)/x",
        "x^x",
        "1/ln(x)",
        "1/(x^3 + x + 1)",
        "sqrt(1 + x^3)",
        "tan(x + 1)*sin(sqrt(x))/ln(2x + 3)",
    ] {
        assert_eq!(read(text).antiderivative(NEVER).err(), Some(Error::NoAntiderivative), "{text}");
    }
}

#[test]
fn constructors_build_what_the_reader_does() {
    let combine =
        |left: &Formula, operator, right: &Formula| left.combine(operator, right, NEVER).unwrap();
    let scaled =
        combine(&Formula::variable('t'), Operator::Multiply, &Formula::decimal(0.1).unwrap());
    let logarithm =
        combine(&scaled, Operator::Subtract, &Formula::pi()).call(Function::Log, NEVER).unwrap();
    let formula = combine(&logarithm, Operator::Power, &Formula::integer(&2.into()).unwrap())
        .negated(NEVER)
        .unwrap();
    assert_eq!(print(&formula), "-log(0.1t - pi)^2");
    assert_eq!(print(&formula.renamed('e')), "-log(0.1*e - pi)^2");
    assert_eq!(print(&read("x^2 + x").compose(&read("x - 1"), NEVER).unwrap()), "x^2 - x");
    assert_eq!(Formula::decimal(f64::INFINITY).err(), Some(Error::NotFinite(f64::INFINITY)));
}

#[test]
fn equality_sees_through_arrangement() {
    let equal = |left, right| read(left).equals(&read(right), NEVER).unwrap();
    assert!(equal("(x+1)^2", "1 + 2x + x^2"));
    assert!(equal("1/(x-1) - 1/(x+1)", "2/(x^2-1)"));
    assert!(equal("0.5x", "x/2"));
    assert!(!equal("sqrt(x^2)", "x"));
}

#[test]
fn equality_sees_through_denominators_roots_and_angles() {
    let equal = |left, right| read(left).equals(&read(right), NEVER).unwrap();
    for (left, right) in [
        ("tan(x)", "sin(x)/cos(x)"),
        ("sin(x)^2", "(1 - cos(2x))/2"),
        ("tan(x/2)", "sin(x)/(1 + cos(x))"),
        ("exp(x)/(1 + exp(x))", "1/(1 + exp(-x))"),
        ("1/sqrt(x^2 + 1) - x^2/(x^2 + 1)^(3/2)", "(x^2 + 1)^(-3/2)"),
        ("sqrt(9 - x^2)", "3sqrt(1 - x^2/9)"),
    ] {
        assert!(equal(left, right), "{left}");
    }
    assert!(!equal("sqrt(1 - cos(x)^2)", "sin(x)"));
    assert!(!equal("sin(2x)", "2sin(x)"));
    assert!(!equal("sqrt(x^2 - 1)", "sqrt(1 - x^2)"));
}

#[test]
fn an_antiderivative_by_the_tangent_has_no_jumps() {
    let turn = 2.0 * std::f64::consts::PI;
    for text in ["1/(2 + cos(x))", "1/(1 + sin(x)^2)", "cos(x)/(4 + sin(x) - 2cos(x))^2"] {
        let integral = read(text).antiderivative(NEVER).unwrap();
        let rise = value(&integral, turn + 1.0).unwrap() - value(&integral, 0.0).unwrap();
        assert!((rise - area(text, 0.0, turn + 1.0).unwrap()).abs() < 1e-9, "{text}");
    }
}

#[test]
fn malformed_text_is_refused_with_its_column() {
    for (text, message) in [
        ("", "expected a number, `x`, a function or `(`, but the formula ends (column 1)"),
        ("2 + (x", "this `(` is never closed (column 5)"),
        ("x)", "this `)` closes nothing (column 2)"),
        ("x 2", "expected an operator, but found `2` (column 3)"),
        ("3y", "`y` is not known: the variable is `x` (column 2)"),
        ("1 + sin x", "`sin` needs brackets, as in `sin(x)` (column 5)"),
        ("e^x", "`e` is not known: write `exp(x)` for e^x (column 1)"),
        ("x**2", "a power is written with `^`, not `**` (column 3)"),
        ("1/(x - x)", "division by zero in the formula"),
    ] {
        assert_eq!(Formula::read(text, 'x', NEVER).err().unwrap().to_string(), message);
    }
}

#[test]
fn evaluation_reports_what_is_undefined() {
    assert_eq!(value(&read("1/x"), 0.0), Err(Error::DivisionByZero));
    assert_eq!(
        value(&read("ln(x)"), 0.0),
        Err(Error::OutsideDomain { function: Function::Ln, argument: 0.0 })
    );
    assert_eq!(
        value(&read("x^(1/3)"), -8.0),
        Err(Error::PowerOutsideDomain { base: -8.0, exponent: 1.0 / 3.0 })
    );
}

#[test]
fn a_zero_has_no_sign() {
    for text in ["x(x - 1)", "-x^2", "x/(x - 1)"] {
        assert_eq!(value(&read(text), 0.0).map(f64::to_bits), Ok(0), "{text}");
    }
}

#[test]
fn a_repeated_part_is_evaluated_once() {
    let program = read("sin(x)^2 + sin(x)").program();
    assert_eq!(program.steps().len(), 4, "{:?}", program.steps());
}

#[test]
fn rational_functions_are_exact_at_integers() {
    let huge = BigInt::from(10).pow(30);
    assert_eq!(
        read("(x^3 - 1)/(x - 1)").exact_value(&huge, NEVER),
        Ok(Some(Exact::Whole(&huge * &huge + &huge + 1)))
    );
    assert_eq!(read("x/2").exact_value(&3.into(), NEVER), Ok(Some(Exact::Fraction(1.5))));
    assert_eq!(read("1/x").exact_value(&0.into(), NEVER), Err(Error::DivisionByZero));
    assert_eq!(read("sin(x)").exact_value(&0.into(), NEVER), Ok(None));
    let exact_area = |text, from: i32, to: &BigInt| {
        read(text).integrand(NEVER).unwrap().exactly_between(&from.into(), to, NEVER)
    };
    assert_eq!(exact_area("3x^2", 1, &huge), Ok(Some(Exact::Whole(huge.pow(3) - 1))));
    assert_eq!(exact_area("2/x^2", 2, &1.into()), Ok(Some(Exact::Whole((-1).into()))));
    assert_eq!(exact_area("2/x^2", -1, &1.into()), Ok(None));
}
