//! Runs one program over and over in all tiers, and draws the conclusion.
//!
//! The tiers take turns, in an order that rotates, so that a machine that slows down or warms up
//! treats them alike. Every run, not only the first of each tier, is held to the same answer.

use std::time::Duration;

use quadrille::{Diagnostic, Tier};

use super::timing::Timing;
use super::transcript::{Divergence, Transcript};
use crate::cli::args::TIERS;
use crate::cli::{Status, figures};

/// With no number of runs given, rounds go on for this long, within these counts.
const BUDGET: Duration = Duration::from_secs(2);
const FEWEST_ROUNDS: u32 = 3;
const MOST_ROUNDS: u32 = 200;

/// One run in one tier.
pub struct Run {
    pub time: Duration,
    pub compiling: Duration,
    pub timed_out_after: Option<Duration>,
    pub output: Transcript,
    pub read_clock: bool,
    pub ran_out_of_memory: bool,
    pub status: Status,
    pub error: Option<Diagnostic>,
}

pub struct Measurement {
    /// In the order of [`TIERS`].
    pub timings: [Timing; 3],
    pub agreement: Agreement,
}

/// What became of holding every run to the same answer.
#[derive(Debug, PartialEq, Eq)]
pub enum Agreement {
    Identical,
    /// Two runs differed as they may, for this reason.
    Incomparable(&'static str),
    /// The first way in which two runs differed, as a sentence.
    Different(String),
}

/// `progress` is told which tier is about to run, and roughly what share of the work is done.
pub fn measure<E>(
    runs: Option<u32>,
    mut run: impl FnMut(Tier) -> Result<Run, E>,
    mut progress: impl FnMut(&str, f64),
) -> Result<Measurement, E> {
    let mut measurement =
        Measurement { timings: Default::default(), agreement: Agreement::Identical };
    let mut reference: Option<(&str, Run)> = None;
    let mut spent = Duration::ZERO;
    for round in 0.. {
        let share_of = |rounds: u32| f64::from(round) / f64::from(rounds);
        let by_clock = || {
            spent.div_duration_f64(BUDGET).min(share_of(FEWEST_ROUNDS)).max(share_of(MOST_ROUNDS))
        };
        let done = runs.map_or_else(by_clock, share_of);
        let all_timed_out =
            measurement.timings.iter().all(|timing| timing.timed_out_after.is_some());
        let failed = reference
            .as_ref()
            .is_some_and(|(_, run)| run.error.is_some() && run.timed_out_after.is_none());
        if done >= 1.0 || all_timed_out || failed || measurement.difference().is_some() {
            break;
        }
        for index in (0..TIERS.len()).map(|turn| (turn + round as usize) % TIERS.len()) {
            let ((name, tier), timing) = (TIERS[index], &mut measurement.timings[index]);
            if timing.timed_out_after.is_some() {
                continue;
            }
            progress(name, done);
            let this = run(tier)?;
            timing.add(this.time, this.compiling);
            timing.timed_out_after = this.timed_out_after;
            spent += this.time;
            if let Some((first_name, first)) = &reference
                && measurement.agreement == Agreement::Identical
            {
                measurement.agreement = agreement([first_name, name], first, &this);
            }
            if reference.as_ref().is_none_or(|(_, first)| first.timed_out_after.is_some()) {
                reference = Some((name, this));
            }
        }
    }
    Ok(measurement)
}

fn agreement(names: [&str; 2], first: &Run, second: &Run) -> Agreement {
    match difference(names, first, second) {
        None => Agreement::Identical,
        Some(_) if first.read_clock || second.read_clock => Agreement::Incomparable(
            "The program reads the clock, so its output cannot be compared.",
        ),
        Some(_) if differ_only_in_memory(first, second) => Agreement::Incomparable(
            "The tiers differ only in where they reach the limit on memory, which they may: \
     compiled code makes fewer objects.",
        ),
        Some(how) => Agreement::Different(how),
    }
}

/// Whether two runs printed the same until one of them ran out of memory.
fn differ_only_in_memory(first: &Run, second: &Run) -> bool {
    (first.ran_out_of_memory || second.ran_out_of_memory)
        && first.output.divergence(&second.output, true).is_none()
}

fn difference([first_name, second_name]: [&str; 2], first: &Run, second: &Run) -> Option<String> {
    let cut_short = first.timed_out_after.or(second.timed_out_after).is_some();
    let ending = |run: &Run| match &run.error {
        Some(error) => format!("status {} ({}: {})", run.status, error.location(), error.message()),
        None => format!("status {}", run.status),
    };
    let how = match first.output.divergence(&second.output, cut_short) {
        Some(Divergence::Line(line, [one, other])) => format!(
            "line {line} of the output is {one:?} in {first_name}, but {other:?} in {second_name}"
        ),
        Some(Divergence::Block(agreed)) => format!(
            "the outputs of {first_name} and {second_name} part \
                within the mebibyte after their first {agreed}"
        ),
        None if cut_short || ending(first) == ending(second) => return None,
        None => format!(
            "{first_name} ended with {}, but {second_name} with {}",
            ending(first),
            ending(second)
        ),
    };
    Some(format!("The tiers differ: {how}."))
}

impl Measurement {
    pub fn difference(&self) -> Option<&str> {
        if let Agreement::Different(how) = &self.agreement { Some(how) } else { None }
    }

    /// Whether all runs gave the same answer, if that can be told.
    pub fn is_identical(&self) -> Option<bool> {
        match self.agreement {
            Agreement::Identical => Some(true),
            Agreement::Incomparable(_) => None,
            Agreement::Different(_) => Some(false),
        }
    }

    /// Each tier's name and timing.
    pub fn tiers(&self) -> impl Iterator<Item = (&'static str, &Timing)> {
        TIERS.iter().map(|(name, _)| *name).zip(&self.timings)
    }

    pub fn interp(&self) -> &Timing {
        &self.timings[0]
    }

    pub fn auto(&self) -> &Timing {
        &self.timings[1]
    }

    /// What the default tier gains over the interpreter, in a sentence.
    pub fn verdict(&self) -> String {
        let (interp, auto) = (self.interp(), self.auto());
        let speedup = auto.describe_speedup_over(interp);
        match (interp.timed_out_after, auto.timed_out_after) {
            (Some(_), Some(_)) => {
                "Both interp and auto ran out of time, so the speed-up is unknown.".to_owned()
            }
            (Some(_), None) => format!(
                "Compiling paid: auto is {speedup} as fast as interp, \
                which ran out of time."
            ),
            (None, Some(_)) => {
                "Compiling did not pay: auto ran out of time, and interp did not.".to_owned()
            }
            _ if auto.compiling().is_zero() => "Nothing was hot enough to compile: \
                any difference between auto and interp is noise."
                .to_owned(),
            _ if auto.is_within_noise_of(interp) => {
                "The difference between auto and interp is within the noise.".to_owned()
            }
            _ if auto.median() < interp.median() => {
                format!("Compiling paid: auto is {speedup} as fast as interp.")
            }
            _ => format!(
                "Compiling did not pay: auto is slower than interp, and spent {} compiling.",
                figures::time(auto.compiling())
            ),
        }
    }
}

#[cfg(test)]
pub(super) mod tests {
    use std::io::Write;

    use super::*;

    pub fn run(milliseconds: u64, printed: &str) -> Run {
        let mut output = Transcript::default();
        output.write_all(printed.as_bytes()).unwrap();
        let (time, compiling) = (Duration::from_millis(milliseconds), Duration::from_micros(100));
        Run {
            time,
            compiling,
            timed_out_after: None,
            output,
            read_clock: false,
            ran_out_of_memory: false,
            status: 0,
            error: None,
        }
    }

    fn measured(runs: Option<u32>, mut runner: impl FnMut(Tier) -> Run) -> Measurement {
        measure(runs, |tier| Ok::<_, ()>(runner(tier)), |_, _| ()).unwrap()
    }

    fn verdict(interp: [u64; 3], auto: [u64; 3]) -> String {
        let (mut interp, mut auto) = (interp.into_iter(), auto.into_iter());
        let runner = |tier| match tier {
            Tier::Interp => run(interp.next().unwrap(), ""),
            Tier::Auto => run(auto.next().unwrap(), ""),
            Tier::Jit => run(1, ""),
        };
        measured(Some(3), runner).verdict()
    }

    #[test]
    fn the_verdict_heeds_the_spread() {
        assert_eq!(
            verdict([100, 90, 400], [20, 25, 30]),
            "Compiling paid: auto is 4.00x as fast as interp."
        );
        assert!(verdict([100, 90, 130], [80, 70, 95]).contains("within the noise"));
        assert!(verdict([10, 11, 12], [20, 21, 22]).contains("did not pay"));
    }

    #[test]
    fn the_tiers_take_turns() {
        let mut order = Vec::new();
        measured(Some(2), |tier| {
            order.push(tier);
            run(1, "")
        });
        assert_eq!(
            order,
            [Tier::Interp, Tier::Auto, Tier::Jit, Tier::Auto, Tier::Jit, Tier::Interp]
        );
    }

    #[test]
    fn the_number_of_runs_follows_their_length() {
        let runs = |milliseconds| measured(None, |_| run(milliseconds, "")).auto().runs();
        assert_eq!([runs(1), runs(100), runs(5000)], [200, 7, 3]);
    }

    #[test]
    fn reaching_the_heap_limit_is_no_difference_but_other_output_is() {
        let agreement = |printed| {
            measured(Some(1), |tier| match tier {
                Tier::Interp => Run { ran_out_of_memory: true, status: 70, ..run(1, printed) },
                _ => run(1, "a\nb\n"),
            })
            .agreement
        };
        assert!(matches!(agreement("a\n"), Agreement::Incomparable(why) if why.contains("memory")));
        assert!(matches!(agreement("c\n"), Agreement::Different(_)));
    }

    #[test]
    fn a_status_that_differs_is_a_difference() {
        let measurement =
            measured(Some(1), |tier| Run { status: u8::from(tier == Tier::Auto), ..run(1, "") });
        assert_eq!(
            measurement.difference().unwrap(),
            "The tiers differ: interp ended with status 0, but auto with status 1."
        );
    }

    #[test]
    fn a_tier_that_timed_out_runs_no_more_and_gives_a_bound() {
        let limit = Some(Duration::from_secs(1));
        let measurement = measured(Some(4), |tier| match tier {
            Tier::Interp => Run { timed_out_after: limit, status: 124, ..run(1001, "a") },
            _ => run(100, "ab"),
        });
        assert_eq!((measurement.interp().runs(), measurement.auto().runs()), (1, 4));
        assert_eq!(measurement.agreement, Agreement::Identical);
        assert!(measurement.verdict().contains("more than 10.0x"));
    }
}
