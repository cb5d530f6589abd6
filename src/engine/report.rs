//! Turns sites back into places in the source.

use super::profiler::Tally;
use super::{CallFrame, Cause, RunError, Samples};
use crate::ir::{Origin, Program};
use crate::runtime::{self, Failure};
use crate::vocab::{ErrorClass, Site};

pub fn error(program: &Program, failure: Failure) -> RunError {
    let (cause, class) = match failure.cause {
        runtime::Cause::Error(class @ ErrorClass::Interrupt) => (Cause::Interrupted, Some(class)),
        runtime::Cause::Error(class @ ErrorClass::EndOfInput) => (Cause::EndOfInput, Some(class)),
        runtime::Cause::Error(class) => (Cause::Program, Some(class)),
        runtime::Cause::OutOfMemory => (Cause::OutOfMemory, None),
        runtime::Cause::TimedOut => (Cause::TimedOut, None),
        runtime::Cause::Terminated => (Cause::Terminated, None),
        runtime::Cause::OutputLimit => (Cause::OutputLimit, None),
        runtime::Cause::Output(kind) => (Cause::Output(kind), None),
    };
    let message = match program.style.error_name.zip(class) {
        Some((name, class)) if failure.message.is_empty() => name(class).to_owned(),
        Some((name, class)) => format!("{}: {}", name(class), failure.message),
        None => failure.message,
    };

    let sites = failure.trail.iter().map(|&site| program.sites[site]);
    let places = sites.filter_map(|site| Some((&program.functions[site.function], site.span?)));
    let mut shown = places.clone().filter(|(function, _)| function.origin != Origin::Generated);
    let Some((mut inside, span)) = shown.next().or(places.clone().next()) else {
        return RunError {
            cause,
            message,
            span: program.functions[program.entry].span,
            calls: Vec::new(),
        };
    };
    let mut calls = Vec::new();
    for (caller, call) in shown {
        let callee = std::mem::replace(&mut inside, caller);
        // A call that the program did not write, such as that of `main`, has its callee's place.
        if callee.origin == Origin::Written && call != callee.span {
            calls.push(CallFrame { callee: callee.name.clone(), call });
        }
    }
    RunError { cause, message, span, calls }
}

pub fn samples(program: &Program, tally: Tally) -> Vec<Samples> {
    let describe = |(site, [interpreted, compiled]): (Site, [u64; 2])| {
        let site = program.sites[site];
        let function = &program.functions[site.function];
        let span = site.span.unwrap_or(function.span);
        Samples { function: function.name.to_string(), span, interpreted, compiled }
    };
    tally.into_iter().map(describe).collect()
}
