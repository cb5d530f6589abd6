//! What both tiers share at run time: the heap and what lives on it, input and output, and one
//! definition of each awkward operation.
//!
//! Values reach the runtime as bare 64-bit words. The `unsafe` entry points ([`Runtime::serve`] and
//! the few beside it) are where a caller vouches that each word is what the operation expects, and
//! that each pointer is to a live object. Behind them, the handle types carry that promise.
#![allow(unsafe_code)]

pub mod abi;
mod account;
mod allocator;
mod big;
mod big_operator;
mod copy;
mod cycles;
mod equal;
mod failure;
mod forecast;
mod formula;
mod heap;
mod hot_formula;
mod input;
mod interrupt;
mod large;
mod library;
mod list;
mod monitor;
pub mod number;
mod object;
mod output;
mod parse;
mod print;
mod probe;
mod routines;
mod teardown;
mod text;
mod text_index;
mod ticker;
mod value;

use std::rc::Rc;

use index_vec::IndexSlice;
use num_bigint::BigInt;

pub use allocator::Allocator;
pub use failure::{Cause, Failure, Fallible};
pub use heap::{Collection, Heap, HeapReport};
pub use hot_formula::{FormulaCompiler, MachineCode};
pub use input::Input;
pub use interrupt::{Interrupt, Request};
pub use library::{Clock, Surroundings};
pub use monitor::Monitor;
pub use output::Output;
pub use probe::{Executor, Probe};

use crate::vocab::{ErrorClass, Shape, ShapeId, Site, Style, Tag};
use value::Value;

/// The state of one run.
pub struct Runtime<'a> {
    pub heap: Heap<'a>,
    pub monitor: Rc<Monitor<'a>>,
    /// The program's global memory, which begins with the random number generator. It never moves.
    pub globals: Vec<u64>,
    pub probe: &'a Probe,
    /// With none, formulas are never compiled.
    pub formula_compiler: Option<FormulaCompiler>,
    /// How many values of formulas the runtime has had from machine code.
    pub compiled_evaluations: u64,
    pub clock: library::ProgramClock,
    arguments: &'a [String],
    /// Room in which a routine builds a short text.
    scratch: String,
    style: &'a Style,
    input: Input<'a>,
    /// The error that is unwinding the program.
    in_flight: Option<Box<Failure>>,
    /// What [`keep_text`](Self::keep_text) and [`keep_big`](Self::keep_big) made.
    kept: Vec<Value>,
    exit_status: i64,
}

pub type Shapes = IndexSlice<ShapeId, [Shape]>;

impl<'a> Runtime<'a> {
    pub fn new(
        heap: Heap<'a>,
        style: &'a Style,
        input: Input<'a>,
        probe: &'a Probe,
        surroundings: &'a Surroundings,
    ) -> Self {
        let (scratch, in_flight, kept) = Default::default();
        Self {
            monitor: heap.monitor.clone(),
            heap,
            globals: surroundings.generator().into(),
            clock: library::ProgramClock::new(surroundings.clock.clone()),
            arguments: &surroundings.arguments,
            scratch,
            probe,
            formula_compiler: None,
            compiled_evaluations: 0,
            style,
            input,
            in_flight,
            kept,
            exit_status: 0,
        }
    }

    /// Adds a string to the literals, which live to the end of the run.
    pub fn keep_text(&mut self, text: &str) -> Fallible<()> {
        let bits = self.heap.new_text(text)?.bits();
        self.kept.push(Value::new(Tag::Str, bits));
        Ok(())
    }

    /// Adds a big integer to the literals.
    pub fn keep_big(&mut self, value: &BigInt) -> Fallible<()> {
        let bits = self.heap.new_big(value.clone())?.bits();
        self.kept.push(Value::new(Tag::Big, bits));
        Ok(())
    }

    /// The bits of a literal, by the order in which it was kept.
    pub fn literal(&self, index: usize) -> u64 {
        self.kept[index].bits
    }

    /// Sets an error on its way, from this site.
    pub fn throw(&mut self, mut failure: Box<Failure>, site: Site) {
        self.heap.prepare_to_unwind(failure.cause);
        failure.trail.push(site);
        self.in_flight = Some(failure);
    }

    /// Fails if the program has been asked to stop. Long operations call it as they go.
    #[inline]
    fn poll(&self) -> Fallible<()> {
        self.monitor.poll()
    }

    /// Ends the run: flushes the output and empties the heap. Gives the exit status, or the error
    /// that nothing caught.
    pub fn finish(mut self) -> (Fallible<i64>, HeapReport) {
        // Ctrl-C was withdrawn when it was raised, but must also end a wait for the output's reader.
        if self
            .in_flight
            .as_ref()
            .is_some_and(|last| last.cause == Cause::Error(ErrorClass::Interrupt))
        {
            self.monitor.interrupt().request(Request::Interrupt);
        }
        let flushed = self.monitor.flush();
        for value in std::mem::take(&mut self.kept) {
            self.heap.release_value(value);
        }
        let result = self.in_flight.take().map_or(flushed, Err).map(|()| self.exit_status);
        (result, self.heap.finish())
    }
}
