//! Differential testing: generated programs on which the tiers must agree, and a model of
//! arithmetic with which both must agree.
//!
//! `DIFFERENTIAL_PROGRAMS` sets how many programs are tried, and `DIFFERENTIAL_SEED` the seed of
//! the first. `docs/reliability.md` says what is checked.

mod agreement;
mod arithmetic;
mod coverage;
mod draft;
mod generate;
mod grammar;
mod run;
mod tree;
mod worker;

use std::env;
use std::process::ExitCode;

use libtest_mimic::{Arguments, Trial};
use quadrille::Language;

const QUICK_RUN: u64 = 120;

fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |value| value.parse().expect(name))
}

fn main() -> ExitCode {
    if env::args().nth(1).as_deref() == Some(worker::ARGUMENT) {
        worker::serve();
        return ExitCode::SUCCESS;
    }
    let first = setting("DIFFERENTIAL_SEED", 0);
    let end = first + setting("DIFFERENTIAL_PROGRAMS", QUICK_RUN);
    let mut trials = vec![Trial::test("tiers_agree", move || agreement::check(first..end))];
    trials.extend(Language::ALL.iter().map(|&language| {
        let name = format!("arithmetic/{}", language.to_string().to_lowercase());
        Trial::test(name, move || arithmetic::check(language, first..end))
    }));
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}
