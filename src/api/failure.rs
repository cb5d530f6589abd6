//! Turns a run-time error into a diagnostic, with the calls that led to it.

use super::Ending;
use crate::diagnostic::Diagnostic;
use crate::engine::{CallFrame, Cause, RunError};
use crate::source::Sources;

/// The longest cycle of calls that is recognised as repeating.
const LONGEST_CYCLE: usize = 8;
/// How many lines of calls are shown at each end of a long list.
const SHOWN_AT_EACH_END: usize = 8;

pub(super) fn ending(cause: Cause) -> Ending {
    match cause {
        Cause::Program => Ending::Failed,
        Cause::EndOfInput => Ending::EndOfInput,
        Cause::OutOfMemory => Ending::OutOfMemory,
        Cause::TimedOut => Ending::TimedOut,
        Cause::Interrupted => Ending::Interrupted,
        Cause::Terminated => Ending::Terminated,
        Cause::OutputLimit => Ending::OutputLimit,
        Cause::Output(kind) => Ending::OutputFailed(kind),
    }
}

pub(super) fn diagnostic(error: RunError, sources: &Sources) -> Diagnostic {
    let mut diagnostic = Diagnostic::error(error.span, error.message);
    if matches!(error.cause, Cause::TimedOut | Cause::Interrupted | Cause::Terminated) {
        diagnostic = diagnostic.label("the program was here");
    }
    let lines = fold(&error.calls);
    let hidden = SHOWN_AT_EACH_END..lines.len().saturating_sub(SHOWN_AT_EACH_END);
    for (index, line) in lines.iter().enumerate() {
        if !hidden.contains(&index) {
            diagnostic = diagnostic.note(line.describe(sources));
        } else if index == hidden.start {
            let calls: usize = lines[hidden.clone()].iter().map(Line::calls).sum();
            diagnostic = diagnostic.note(format!("... and {calls} more calls"));
        }
    }
    diagnostic
}

#[derive(Debug, PartialEq)]
enum Line<'a> {
    Call(&'a CallFrame),
    /// The last `cycle` calls, so many more `times`.
    Repeat {
        cycle: usize,
        times: usize,
    },
}

impl Line<'_> {
    fn calls(&self) -> usize {
        match self {
            Self::Call(_) => 1,
            Self::Repeat { cycle, times } => cycle * times,
        }
    }

    fn describe(&self, sources: &Sources) -> String {
        match self {
            Self::Call(frame) => {
                format!("in `{}`, called at {}", frame.callee, sources.place(frame.call))
            }
            Self::Repeat { cycle: 1, times } => format!("... the same call, {times} more times"),
            Self::Repeat { cycle, times } => {
                format!("... the same {cycle} calls, {times} more times")
            }
        }
    }
}

/// Replaces each cycle of calls that comes three times or more by its first round and a count.
fn fold(mut calls: &[CallFrame]) -> Vec<Line<'_>> {
    let mut lines = Vec::new();
    while !calls.is_empty() {
        let rounds = |cycle: usize| {
            calls.chunks_exact(cycle).take_while(|round| *round == &calls[..cycle]).count()
        };
        let repeating = (1..=LONGEST_CYCLE)
            .map(|cycle| (cycle, rounds(cycle)))
            .find(|&(_, rounds)| rounds >= 3);
        let (cycle, rounds) = repeating.unwrap_or((1, 1));
        lines.extend(calls[..cycle].iter().map(Line::Call));
        lines.extend((rounds > 1).then_some(Line::Repeat { cycle, times: rounds - 1 }));
        calls = &calls[cycle * rounds..];
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::Span;

    #[test]
    fn mutual_recursion_folds_to_one_round() {
        let frame = |name: &str| CallFrame { callee: name.into(), call: Span::default() };
        let mut calls: Vec<_> = ["even", "odd"].repeat(500).into_iter().map(frame).collect();
        calls.push(frame("main"));
        let repeat = Line::Repeat { cycle: 2, times: 499 };
        assert_eq!(
            fold(&calls),
            [Line::Call(&calls[0]), Line::Call(&calls[1]), repeat, Line::Call(&calls[1000])]
        );
    }
}
