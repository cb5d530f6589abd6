//! One run of a program, and all that can be seen of it.

use std::io::{Cursor, ErrorKind};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use quadrille::{Ending, Interrupter, Language, Options, Program, Refusal, Source, Tier};

/// A trial's limits stop a program whose text or numbers double at each turn.
const TRIAL_MEMORY: usize = 192 << 10;
const TRIAL_TIME: Duration = Duration::from_secs(5);
const MOST_OUTPUT: usize = 60 << 10;

/// A program with its input.
#[derive(Clone)]
pub struct Case {
    pub language: Language,
    pub text: String,
    pub input: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mode {
    /// Interpreted, under tight limits.
    Trial,
    Interpreted,
    Compiled,
    /// Tiering up at this threshold.
    Hot(u32),
    /// The same, with the cycle collector running at every chance.
    HotCollecting(u32),
    /// Tiering up early, and told to end after so many microseconds.
    Stopped(u32),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Failure {
    /// The message with its position and calls.
    pub report: String,
    pub message: String,
    pub line: usize,
    pub column: usize,
}

#[derive(Clone, Debug)]
pub struct Observation {
    pub output: String,
    pub status: u8,
    pub failure: Option<Failure>,
    /// Where a limit is reached depends on the tier.
    pub reached_limit: bool,
    pub leaked_objects: usize,
    pub ran_machine_code: bool,
    pub jit_unavailable: Option<String>,
}

impl Case {
    pub fn compile(&self) -> Result<Program, Refusal> {
        let name = format!("generated.{}", self.language.extensions()[0]);
        Program::compile(&Source::new(name, self.text.as_str()))
    }
}

impl Mode {
    fn options(self) -> Options {
        let readings = AtomicU64::new(0);
        let clock = move || Duration::from_millis(125 * readings.fetch_add(1, Ordering::Relaxed));
        let options =
            Options::default().max_memory(64 << 20).seed(1).clock(clock).arguments(["7", "é x"]);
        match self {
            Self::Trial => options.tier(Tier::Interp).max_memory(TRIAL_MEMORY).timeout(TRIAL_TIME),
            Self::Interpreted => options.tier(Tier::Interp),
            Self::Compiled => options.tier(Tier::Jit),
            Self::Hot(count) => options.hot(count),
            Self::HotCollecting(count) => options.hot(count).collect_eagerly(),
            Self::Stopped(delay) => options.hot(1 + delay % 20),
        }
    }

    pub fn observe(self, program: &Program, input: &str) -> Observation {
        let mut buffer = vec![0; MOST_OUTPUT];
        let mut output = Cursor::new(buffer.as_mut_slice());
        let interrupter = &Interrupter::default();
        let outcome = thread::scope(|scope| {
            let (_running, ended) = mpsc::channel::<()>();
            if let Self::Stopped(delay) = self {
                scope.spawn(move || {
                    let _ = ended.recv_timeout(Duration::from_micros(delay.into()));
                    interrupter.terminate();
                });
            }
            program.run(&self.options().interrupter(interrupter), input.as_bytes(), &mut output)
        });
        let length = output.position() as usize;
        Observation {
            output: String::from_utf8_lossy(&buffer[..length]).into_owned(),
            status: outcome.exit_status(),
            failure: outcome.error.map(|error| Failure {
                report: error.to_string(),
                message: error.message().to_owned(),
                line: error.location().line,
                column: error.location().column,
            }),
            reached_limit: matches!(
                outcome.ending,
                Ending::OutOfMemory | Ending::TimedOut | Ending::OutputFailed(ErrorKind::WriteZero)
            ),
            leaked_objects: outcome.statistics.leaked_objects,
            ran_machine_code: outcome.statistics.compiled_entries > 0,
            jit_unavailable: outcome.jit_unavailable,
        }
    }
}

impl Observation {
    pub fn was_stopped(&self) -> bool {
        self.status == 143 && self.failure.is_some()
    }

    /// How this run falls short of the one that it should be like.
    pub fn difference_from(&self, expected: &Self) -> Option<String> {
        let report = |run: &Self| run.failure.clone().map_or("no error".into(), |it| it.report);
        if let Some(reason) = &self.jit_unavailable {
            Some(format!("the compiler gave up: {reason}"))
        } else if self.was_stopped() {
            let leak =
                (self.leaked_objects > 0).then(|| format!("{} objects leak", self.leaked_objects));
            let strays = !expected.output.starts_with(&self.output);
            leak.or_else(|| {
                strays.then(|| format!("when stopped, it has printed {:?}", self.output))
            })
        } else if self.failure != expected.failure {
            Some(format!("it ends with\n{}\nand not\n{}", report(self), report(expected)))
        } else if self.output != expected.output {
            let lines = self.output.split('\n').map(Some).chain([None]);
            let pairs = lines.zip(expected.output.split('\n').map(Some).chain([None]));
            let (line, (found, wanted)) = (1..).zip(pairs).find(|(_, (a, b))| a != b)?;
            Some(format!("line {line} of the output is {found:?} and not {wanted:?}"))
        } else if self.status != expected.status {
            Some(format!("the status is {} and not {}", self.status, expected.status))
        } else {
            (self.leaked_objects > 0).then(|| format!("{} objects leak", self.leaked_objects))
        }
    }
}
