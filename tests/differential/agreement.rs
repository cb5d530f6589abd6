//! The tiers must agree on every generated program.

use std::fmt;
use std::ops::Range;

use fastrand::Rng;
use libtest_mimic::Failed;
use quadrille::Language;

use crate::coverage::Unreached;
use crate::draft::Draft;
use crate::grammar::Grammar;
use crate::run::{Case, Mode};
use crate::worker::{Trouble, Worker};

/// The language of a seed, in turn. Those with a heap have more to get wrong.
const ROTA: [Language; 8] = {
    use Language::{Lexor, Lucas, Luseed, Square};
    [Luseed, Lucas, Square, Luseed, Lucas, Lexor, Luseed, Square]
};
const MOST_FAULTS: usize = 3;
const REPORT_EVERY: u64 = 1000;
/// A shorter run is asked only to agree, not to be a fair sample.
const FAIR_SAMPLE: u64 = 120;
/// How many more seeds a fair sample may try, to reach the last operations.
const OVERTIME: u64 = 500;

/// What became of the programs, which shows whether they test anything.
#[derive(Default)]
struct Tally {
    compared: u64,
    ended_in_error: u64,
    /// At the highest threshold.
    tiered_up: u64,
    /// At a random moment before their end.
    stopped: u64,
    refused: u64,
    over_limits: u64,
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { compared, ended_in_error, tiered_up, stopped, refused, over_limits } = self;
        write!(f, "{compared} programs agree: {ended_in_error} end in an error, ")?;
        write!(f, "{tiered_up} tier up at the highest threshold, {stopped} were also stopped; ")?;
        write!(f, "set aside: {refused} refused, {over_limits} over the limits")
    }
}

struct Fault {
    mode: Mode,
    description: String,
}

struct Campaign {
    grammars: [Grammar; ROTA.len()],
    worker: Worker,
    tally: Tally,
    unreached: Unreached,
}

pub fn check(seeds: Range<u64>) -> Result<(), Failed> {
    let mut campaign = Campaign {
        grammars: ROTA.map(Grammar::of),
        worker: Worker::default(),
        tally: Tally::default(),
        unreached: Unreached::all(),
    };
    let mut faulty = Vec::new();
    let wanted = seeds.end - seeds.start;
    for (count, seed) in (1..).zip(seeds.start..seeds.end + OVERTIME) {
        // A fair sample goes on for a while if it has yet to reach some operation.
        if seed >= seeds.end && (wanted < FAIR_SAMPLE || campaign.unreached.0.is_empty()) {
            break;
        }
        if let Err(report) = campaign.try_seed(seed) {
            eprintln!("\nseed {seed}: {report}");
            faulty.push(seed);
        }
        if faulty.len() == MOST_FAULTS {
            break;
        } else if count % REPORT_EVERY == 0 {
            eprintln!("{}", campaign.tally);
        }
    }
    eprintln!("{}", campaign.tally);
    if !faulty.is_empty() {
        return Err(format!("the tiers differ on the seeds {faulty:?}").into());
    }
    if wanted < FAIR_SAMPLE { Ok(()) } else { campaign.check_sample() }
}

impl Campaign {
    /// Fails with a report on the smallest program that shows the fault.
    fn try_seed(&mut self, seed: u64) -> Result<(), String> {
        let mut random = Rng::with_seed(seed);
        let mut draft = Draft::new(&self.grammars[seed as usize % ROTA.len()], &mut random);
        let fault = match draft.ripen(&mut self.worker, &mut random) {
            Ok(true) => self.compare(&draft.case(), &mut random).err(),
            Ok(false) => {
                self.tally.over_limits += 1;
                None
            }
            Err(Trouble::Refused(why)) => {
                self.tally.refused += 1;
                eprintln!("seed {seed} is refused: {}", why.lines().next().unwrap_or_default());
                None
            }
            Err(Trouble::Crashed(description)) => Some(Fault { mode: Mode::Trial, description }),
        };
        let Some(Fault { mode, mut description }) = fault else { return Ok(()) };
        draft.shrink(|case| self.fault_in(case, mode).map(|found| description = found).is_some());
        let Case { language, text, input } = draft.case();
        let input = input.replace('\n', " ");
        Err(format!(
            "{language}, run as {mode:?}: {description}\n\n{text}\n\ninput lines: {input}\n"
        ))
    }

    fn compare(&mut self, case: &Case, random: &mut Rng) -> Result<(), Fault> {
        let mut run = |mode| {
            self.worker
                .run(case, mode)
                .map_err(|trouble| Fault { mode, description: trouble.words() })
        };
        let expected = run(Mode::Interpreted)?;
        let mut check = |mode| {
            let found = run(mode)?;
            let idle = (mode == Mode::Compiled && !found.ran_machine_code)
                .then(|| "no machine code ran".to_owned());
            let difference = found.difference_from(&expected).or(idle);
            difference.map_or(Ok(found), |description| Err(Fault { mode, description }))
        };
        // A run falls short of itself only by leaking.
        if let Some(description) = expected.difference_from(&expected) {
            return Err(Fault { mode: Mode::Interpreted, description });
        }
        check(Mode::Compiled)?;
        check(Mode::Hot(random.u32(1..=2)))?;
        check(Mode::HotCollecting(random.u32(3..=10)))?;
        let late = check(Mode::Hot(random.u32(11..=60)))?;
        let stopped = check(Mode::Stopped(random.u32(20..40) << random.u32(..10)))?;
        self.tally.stopped += u64::from(stopped.was_stopped());
        self.tally.compared += 1;
        self.tally.ended_in_error += u64::from(expected.failure.is_some());
        self.tally.tiered_up += u64::from(late.ran_machine_code);
        if !self.unreached.0.is_empty() {
            let fault =
                |trouble: Trouble| Fault { mode: Mode::Compiled, description: trouble.words() };
            self.unreached.strike_out(&self.worker.listings(case).map_err(fault)?);
        }
        Ok(())
    }

    /// What goes wrong in one mode, if the program is fit to be compared.
    fn fault_in(&mut self, case: &Case, mode: Mode) -> Option<String> {
        let expected = match self.worker.run(case, Mode::Trial) {
            Err(Trouble::Crashed(how)) => return Some(how),
            trial => trial.ok().filter(|trial| !trial.reached_limit)?,
        };
        let found = self.worker.run(case, mode);
        found.map_or_else(|trouble| Some(trouble.words()), |found| found.difference_from(&expected))
    }

    /// Agreement means little if the generator has decayed.
    fn check_sample(&self) -> Result<(), Failed> {
        let tally = &self.tally;
        let count = tally.compared + tally.refused + tally.over_limits;
        let complaint = if tally.refused > count / 25 {
            "too many programs are refused".to_owned()
        } else if tally.compared < count * 9 / 10 || tally.tiered_up < count / 4 {
            "too few programs run for a good while".to_owned()
        } else if tally.ended_in_error < count / 20 {
            "too few programs end in an error".to_owned()
        } else if tally.stopped == 0 {
            "no program was stopped".to_owned()
        } else if !self.unreached.0.is_empty() {
            format!("no program holds the operations {:?}", self.unreached.0)
        } else {
            return Ok(());
        };
        Err(complaint.into())
    }
}
