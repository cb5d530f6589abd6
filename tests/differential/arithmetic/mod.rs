//! Both tiers against an independent model of arithmetic, conversions and comparisons.
//!
//! The tiers share the front ends, the lowering and the runtime, so they could agree on a wrong
//! answer. Each program here is a series of operations that succeed, and then one that must fail.

mod model;
mod number;
mod script;

use std::cmp::Ordering::{Equal, Greater, Less};
use std::ops::Range;

use fastrand::Rng;
use libtest_mimic::Failed;
use quadrille::Language;

use crate::run::{Case, Mode, Observation};
use crate::worker::{Trouble, Worker};
use model::{Binary, Operand, Operation, Stop};
use number::Kind;
use script::Script;

const SUCCESSES: usize = 20;
const MOST_FAULTS: usize = 10;

struct Step {
    description: String,
    statement: String,
    /// None if it fails.
    printed: Option<String>,
}

pub fn check(language: Language, seeds: Range<u64>) -> Result<(), Failed> {
    let mut worker = Worker::default();
    let fault = |seed| {
        let (case, steps) = draw_program(language, &mut Rng::with_seed(seed));
        [Mode::Interpreted, Mode::Compiled].into_iter().find_map(|mode| {
            let run = worker.run(&case, mode).map_err(Trouble::words);
            let fault = run.and_then(|run| verify(&case, &steps, mode, &run)).err()?;
            Some(format!("seed {seed}, run as {mode:?}: {fault}"))
        })
    };
    let faults: Vec<_> = seeds.filter_map(fault).take(MOST_FAULTS).collect();
    if faults.is_empty() { Ok(()) } else { Err(faults.join("\n").into()) }
}

fn draw_program(language: Language, random: &mut Rng) -> (Case, Vec<Step>) {
    let (mut script, mut steps) = (Script::new(language), Vec::new());
    while steps.len() <= SUCCESSES {
        let mut kind = || *random.choice(Kind::of(language)).unwrap();
        let (kinds, target) = ([kind(), kind()], kind());
        let [left, right] = kinds.map(|kind| Operand { kind, value: kind.draw(random) });
        let operation = draw_operation(target, random);
        let printed = match model::printed(language, operation, &left, &right) {
            Ok(printed) if steps.len() < SUCCESSES => Some(printed),
            Err(Stop::RunTimeError) if steps.len() == SUCCESSES => None,
            _ => continue,
        };
        let statement = script.add(operation, &left, &right, random);
        let description = format!("`{statement}`, with {left:?} and {right:?},");
        steps.push(Step { description, statement, printed });
    }
    (script.case(), steps)
}

fn draw_operation(target: Kind, random: &mut Rng) -> Operation {
    use Binary::{Add, Divide, FloorDivide, Max, Min, Multiply, Power, Remainder, Subtract};
    use Operation::{Abs, Cast, Ceiling, Floor, Negate, SquareRoot, Store, StoreQuotient};
    let operators = [Add, Subtract, Multiply, Divide, Remainder, FloorDivide, Power, Min, Max];
    let order = random.choice([Less, Equal, Greater]).unwrap();
    let choice = match random.u32(..8) {
        0..4 => random.choice(operators).map(Operation::Binary),
        4..6 => Some(Operation::Compare { order, negated: random.bool() }),
        6 => random.choice([Negate, Abs, Floor, Ceiling, SquareRoot]),
        _ => random.choice([Cast(target), Store(target), StoreQuotient(target)]),
    };
    choice.unwrap()
}

fn verify(case: &Case, steps: &[Step], mode: Mode, run: &Observation) -> Result<(), String> {
    if run.ran_machine_code != (mode == Mode::Compiled) {
        return Err("the wrong tier ran".to_owned());
    }
    let failed_at = run.failure.as_ref().and_then(|it| case.text.lines().nth(it.line - 1));
    let mut lines = run.output.lines();
    for Step { description, statement, printed } in steps {
        let found = lines.next();
        if found != printed.as_deref() || (found.is_none() && failed_at != Some(statement)) {
            let found = found.or(run.failure.as_ref().map(|failure| failure.report.as_str()));
            let wanted = printed.as_deref().unwrap_or("an error");
            return Err(format!(
                "{description} gives {} and not {wanted}",
                found.unwrap_or("nothing")
            ));
        }
    }
    Ok(())
}
