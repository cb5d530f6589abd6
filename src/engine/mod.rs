//! Runs a program: counters, tiering, limits and statistics.

mod outcome;
mod settings;

pub use outcome::{
    CallFrame, Cause, Compilation, ListingLine, Outcome, RunError, Samples, Stage, Statistics, Unit,
};
pub use settings::{Host, Settings, Tier};

pub use crate::runtime::{Collection, Interrupt, StopReason};

use crate::hir;

/// A program that is ready to run, any number of times and on any thread.
#[derive(Debug)]
pub struct Executable {}

impl Executable {
    /// Recurses as deep as the tree nests, so it needs the front end's large stack.
    pub fn new(_program: &hir::Program) -> Self {
        Self {}
    }

    /// Runs from a fresh state, on a large stack of its own.
    pub fn run(&self, _settings: &Settings, _host: Host<'_>) -> Outcome {
        unimplemented!("the engine")
    }

    /// Fails only where this machine has no compiler.
    pub fn listing(&self, _stage: Stage) -> Result<Vec<ListingLine>, String> {
        unimplemented!("the engine")
    }
}
