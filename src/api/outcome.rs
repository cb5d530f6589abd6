//! What a run gives back.

use std::collections::BTreeMap;
use std::io;
use std::time::Duration;

use super::{Diagnostic, Location};
use crate::engine::{self, Unit};
use crate::source::Sources;

/// How a run ended, and what it cost.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// How it ended.
    pub ending: Ending,
    /// What stopped the program and where, unless it [finished](Ending::Finished).
    pub error: Option<Diagnostic>,
    /// Why hot code had to stay in the interpreter, if it had to.
    pub jit_unavailable: Option<String>,
    /// Whether the program called `clock()`. If so, another run may print something else.
    pub read_clock: bool,
    /// Where the time and the memory went.
    pub statistics: Statistics,
}

/// The ways in which a run can end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// The program ran to its end, with the status that it asked for: 0 unless a Lucas `main` says.
    Finished(i64),
    /// A run-time error of the program's own.
    Failed,
    /// The program read past the end of its input.
    EndOfInput,
    /// The limit on memory was reached.
    OutOfMemory,
    /// The limit on time was reached.
    TimedOut,
    /// An [`Interrupter`](crate::Interrupter) stopped it.
    Interrupted,
    /// Output could not be written.
    OutputFailed(io::ErrorKind),
    /// The limit on output was reached.
    OutputLimit,
    /// An [`Interrupter`](crate::Interrupter) ended it, with no chance to catch that.
    Terminated,
}

impl Outcome {
    /// The status with which the `quadrille` command would exit.
    pub fn exit_status(&self) -> u8 {
        match self.ending {
            // The operating system keeps the low byte too.
            Ending::Finished(status) => status as u8,
            // Whoever read the output has all that they wanted.
            Ending::OutputFailed(io::ErrorKind::BrokenPipe) => 0,
            Ending::TimedOut => 124,
            Ending::Interrupted => 130,
            // As a shell reports a process that SIGTERM ended.
            Ending::Terminated => 143,
            Ending::Failed
            | Ending::OutputLimit
            | Ending::EndOfInput
            | Ending::OutOfMemory
            | Ending::OutputFailed(_) => 70,
        }
    }
}

/// Where the time and the memory of one run went.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Statistics {
    /// Time spent, once for all runs, in parsing the program.
    pub parsing: Duration,
    /// Time spent, once for all runs, in checking it and making the interpreter's code.
    pub checking: Duration,
    /// Time in the interpreter.
    pub interpreting: Duration,
    /// Time in making machine code.
    pub compiling: Duration,
    /// Time in machine code.
    pub in_compiled_code: Duration,
    /// Each piece of machine code, in the order made.
    pub compilations: Vec<Compilation>,
    /// How many times the interpreter handed over to machine code.
    pub compiled_entries: u64,
    /// The most that the program's heap held at once.
    pub peak_heap_bytes: usize,
    /// How many objects were made on the heap.
    pub allocations: u64,
    /// Objects that were never released. Anything but zero is a fault in Quadrille.
    pub leaked_objects: usize,
    /// The lines where a profiled run was found, the hottest first.
    pub hotspots: Vec<Hotspot>,
}

/// One piece of machine code.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Compilation {
    /// What was compiled.
    pub unit: Unit,
    /// The function that it is, or is in.
    pub function: String,
    /// Where it is in the source.
    pub location: Location,
    /// How many calls or turns made it hot. `None` if it was compiled before it ran.
    pub count: Option<u32>,
    /// How long compiling took.
    pub time: Duration,
    /// Where the code lay in memory during the run.
    pub address: usize,
    /// The size of the code.
    pub code_bytes: usize,
    /// The inner loops over lists that the code has.
    pub inner_loops: Vec<InnerLoop>,
}

/// A compiled loop over a list, with no loop inside it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct InnerLoop {
    /// Where it is in the source.
    pub location: Location,
    /// Why it was not vectorised, in words that follow "because". `None` if it was.
    pub obstacle: Option<&'static str>,
}

impl Compilation {
    pub(super) fn of(raw: &engine::Compilation, sources: &Sources) -> Self {
        let engine::Compilation { unit, count, time, address, code_bytes, .. } = *raw;
        let (function, location) = (raw.function.clone(), Location::of(raw.span, sources));
        let inner_loops = raw
            .inner_loops
            .iter()
            .map(|&(span, obstacle)| InnerLoop { location: Location::of(span, sources), obstacle });
        Self {
            unit,
            function,
            location,
            count,
            time,
            address,
            code_bytes,
            inner_loops: inner_loops.collect(),
        }
    }
}

/// How often the profiler found the program on one line.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Hotspot {
    /// The function that the line is in.
    pub function: String,
    /// A place on the line.
    pub location: Location,
    /// The start of the line's text.
    pub text: String,
    /// Samples taken in the interpreter.
    pub interpreted: u64,
    /// Samples taken in machine code.
    pub compiled: u64,
}

impl Hotspot {
    pub(super) fn by_line(samples: &[engine::Samples], sources: &Sources) -> Vec<Self> {
        let mut lines = BTreeMap::new();
        for sample in samples {
            let file = sources.file(sample.span);
            let line = file.line_of(sample.span);
            let hotspot =
                lines.entry((file.span(), line, &sample.function)).or_insert_with(|| Self {
                    function: sample.function.clone(),
                    location: Location::of(sample.span, sources),
                    text: super::listing::excerpt(file.line(line)),
                    interpreted: 0,
                    compiled: 0,
                });
            hotspot.interpreted += sample.interpreted;
            hotspot.compiled += sample.compiled;
        }
        let mut hotspots: Vec<_> = lines.into_values().collect();
        hotspots.sort_by_key(|hotspot| std::cmp::Reverse(hotspot.interpreted + hotspot.compiled));
        hotspots
    }
}
