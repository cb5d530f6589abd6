//! What a run gives back.

use std::io;
use std::time::Duration;

use crate::source::Span;

#[derive(Debug)]
pub struct Outcome {
    /// The exit status that the program asked for, or why it did not reach its end.
    pub result: Result<i64, RunError>,
    pub statistics: Statistics,
    pub read_clock: bool,
    /// Why hot code had to stay in the interpreter, if it had to.
    pub jit_unavailable: Option<String>,
}

#[derive(Debug)]
pub struct RunError {
    pub cause: Cause,
    /// In the language's own words.
    pub message: String,
    pub span: Span,
    /// The calls that led there, innermost first and not folded.
    pub calls: Vec<CallFrame>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    /// An error of the program's own, too deep a recursion included.
    Program,
    /// The program read past the end of its input.
    EndOfInput,
    OutOfMemory,
    TimedOut,
    Interrupted,
    Terminated,
    OutputLimit,
    /// Output could not be written.
    Output(io::ErrorKind),
}

/// A call that was under way.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CallFrame {
    pub callee: std::sync::Arc<str>,
    pub call: Span,
}

#[derive(Clone, Debug, Default)]
pub struct Statistics {
    pub interpreting: Duration,
    pub compiling: Duration,
    pub in_compiled_code: Duration,
    pub compilations: Vec<Compilation>,
    /// How many times the interpreter handed over to compiled code.
    pub compiled_entries: u64,
    pub peak_heap_bytes: usize,
    pub allocations: u64,
    /// Objects that were never released. Anything but zero is a fault of the engine.
    pub leaked_objects: usize,
    /// Empty unless the run was profiled.
    pub samples: Vec<Samples>,
}

/// One piece of machine code.
#[derive(Clone, Debug)]
pub struct Compilation {
    pub unit: Unit,
    /// The function that it is, or is in.
    pub function: String,
    pub span: Span,
    /// How many calls or turns were counted first. None if it was compiled before it ran.
    pub count: Option<u32>,
    pub time: Duration,
    pub address: usize,
    pub code_bytes: usize,
    /// Each inner loop over a list, and why it was not vectorised, if it was not.
    pub inner_loops: Vec<(Span, Option<&'static str>)>,
}

/// What a piece of machine code was made from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// A whole function.
    Function,
    /// A loop, entered while it runs.
    Loop,
    /// A formula that is evaluated often.
    Formula,
}

/// How often the profiler found the program at one place, in each tier.
#[derive(Clone, Debug)]
pub struct Samples {
    pub function: String,
    pub span: Span,
    pub interpreted: u64,
    pub compiled: u64,
}

/// A stage of the translation that can be listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// The IR that the interpreter runs.
    Ir,
    /// The IR after the optimiser.
    Optimised,
    /// What Cranelift is given.
    Clif,
    /// The machine code.
    Assembly,
}

/// One line of a listing, and the source that it was made from.
#[derive(Clone, Debug)]
pub struct ListingLine {
    pub text: String,
    pub origin: Option<Span>,
}
