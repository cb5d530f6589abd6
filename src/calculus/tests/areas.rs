//! Definite integrals that are hard to get right, or must not be given a value.

use std::f64::consts::{FRAC_PI_2, LN_2, PI};

use super::*;

#[test]
fn round_areas_come_out_round() {
    for (text, from, to, expected) in [
        ("x^2", 1.0, 2.0, 7.0 / 3.0),
        ("x^2", 3.0, 0.0, -9.0),
        ("1/x", 0.0, 0.0, 0.0),
        ("sin(x)", 0.0, PI, 2.0),
        ("sin(x)", 0.0, 2.0 * PI, 0.0),
        ("sin(x^3)", -2.0, 2.0, 0.0),
        ("1/sqrt(x)", 0.0, 4.0, 4.0),
        ("ln(x)", 0.0, 1.0, -1.0),
    ] {
        assert_eq!(area(text, from, to), Ok(expected), "{text}");
    }
}

#[test]
fn hard_singularities_converge() {
    for (text, to, expected) in [
        ("sqrt(tan(x))", FRAC_PI_2, PI / 2_f64.sqrt()),
        ("ln(x)*x^(-0.95)", 1.0, -400.0),
        ("1/sqrt(abs(x - 1))", 2.0, 4.0),
    ] {
        let got = area(text, 0.0, to).unwrap();
        assert!((got / expected - 1.0).abs() < DEFAULT_TOLERANCE, "{text}: {got}");
    }
}

#[test]
fn a_divergent_integral_is_never_a_number() {
    for (text, from, to) in [
        ("1/x^2", -1.0, 2.0),
        ("1/x", -1.0, 1.0),
        ("1/x", 0.0, 1.0),
        ("x^(-1.01)", 0.0, 1.0),
        ("1/(x - 0.1)", 0.0, 1.0),
        ("1/(x^2 - 2)", 0.0, 1e9),
        ("1/(x^4 - 4x^2 + 4)", 0.0, 3.0),
        ("tan(x)", 0.0, 3.0),
        ("tan(x)", 0.0, FRAC_PI_2),
        ("tan(x)", 0.0, 1024.0 * PI),
        ("1/(1 + cos(x))", 0.0, 4.0),
        ("1/(1 - cos(x))", -1.0, 2.0),
        ("1/sin(x)", 3.0, 4.0),
        ("1/ln(x)", 0.5, 2.0),
        ("exp(1/x)", 0.0, 1.0),
        ("1/(exp(x) - 3x)", 0.0, 1e5),
        ("1/sqrt(x) + 1e-15/x^2", 0.0, 1.0),
        ("1000000 + 1e-9/(x - 1)^2", 0.0, 3.0),
    ] {
        let result = area(text, from, to);
        assert!(matches!(result, Err(Error::Divergent { .. })), "{text}: {result:?}");
    }
    for (text, from, to) in [
        ("1/(x*ln(x))", 0.0, 0.5),
        ("1/((x - 1)*ln(x - 1))", 1.0, 1.5),
        ("sqrt(x)", -1.0, 1.0),
        ("ln(x)", -2.0, -1.0),
    ] {
        let result = read(text).integrand(NEVER).unwrap().between(from, to, 0.1, NEVER);
        assert!(result.is_err(), "{text}: {result:?}");
    }
}

#[test]
fn ever_faster_waves_converge() {
    // By the sine and cosine integrals: cos 1 + Si 1 - π/2, and sin² 1 + π/2 - Si 2.
    for (text, expected) in
        [("cos(1/x)", -0.084_410_950_559_573_89), ("sin(1/x)^2", 0.673_456_768_265_772_9)]
    {
        let got = area(text, 0.0, 1.0).unwrap();
        assert!((got / expected - 1.0).abs() < DEFAULT_TOLERANCE, "{text}: {got}");
    }
}

#[test]
fn waves_hide_no_peak_and_no_divergence() {
    for text in ["sin(1/x) + 1e-12/(x^2 + 1e-24)", "sin(1/x)^2/(x*ln(x))"] {
        assert_eq!(area(text, 0.0, 0.5), Err(Error::Inaccurate), "{text}");
    }
}

#[test]
fn an_antiderivative_settles_what_a_logarithm_slows_down() {
    for (text, to, expected) in
        [("1/(x*ln(x)^2)", 0.5, 1.0 / LN_2), ("1/(x*(1 + ln(x)^2))", 1.0, FRAC_PI_2)]
    {
        let got = area(text, 0.0, to).unwrap();
        assert!((got / expected - 1.0).abs() < DEFAULT_TOLERANCE, "{text}: {got}");
    }
    assert_eq!(area("1/(x*ln(x))", 0.0, 0.5), Err(Error::Divergent { near: 0.0 }));
}

#[test]
fn a_loose_tolerance_admits_a_slow_tail() {
    let integrand = read("exp(x)/(x*ln(x/2)^4)").integrand(NEVER).unwrap();
    assert_eq!(integrand.between(0.0, 1.0, 0.0, NEVER), Err(Error::ToleranceNotPositive(0.0)));
    assert_eq!(integrand.between(0.0, 1.0, DEFAULT_TOLERANCE, NEVER), Err(Error::Inaccurate));
    assert!((integrand.between(0.0, 1.0, 1e-3, NEVER).unwrap() - 2.2025).abs() < 2e-3);
}
