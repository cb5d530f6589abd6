//! Runs a program: counters, tiering, limits and statistics.

mod compiler;
mod formula;
mod listing;
mod outcome;
mod profiler;
mod report;
mod session;
mod settings;

pub use outcome::{
    CallFrame, Cause, Compilation, ListingLine, Outcome, RunError, Samples, Stage, Statistics, Unit,
};
pub use settings::{Host, Settings, Tier};

pub use crate::jit::LongCompilation;
pub use crate::runtime::{Clock, Collection, Interrupt, Request};

use std::rc::Rc;
use std::time::Instant;

use crate::runtime::{Fallible, Heap, Input, Monitor, Output, Probe, Runtime};
use crate::{address_space, hir, ir, stack};
use session::Session;

/// For recursion in compiled code; the interpreter takes over one that fills it. Only the pages that
/// are used cost memory.
const NATIVE_STACK: usize = 128 << 20;
/// Where address space is short, it gets one of so many parts.
const STACK_PARTS: usize = 8;
/// What is kept back for the runtime and the compiler.
const STACK_RESERVE: usize = 32 << 20;

/// A program that is ready to run, any number of times and on any thread.
#[derive(Debug)]
pub struct Executable {
    program: ir::Program,
}

impl Executable {
    /// Recurses as deep as the tree nests, so it needs the front end's large stack.
    pub fn new(program: &hir::Program) -> Self {
        Self { program: ir::lower(program) }
    }

    /// Runs from a fresh state, on a large stack of its own.
    pub fn run(&self, settings: &Settings, host: Host<'_>) -> Outcome {
        let on_own_stack = |program, probe| {
            stack::on_new(address_space::share(NATIVE_STACK, STACK_PARTS), |size| {
                let room = size - STACK_RESERVE.min(size / 2);
                host.interrupt.set_stack_limit(address_space::stack_pointer() - room);
                run(program, settings, host, probe)
            })
        };
        let probe = Probe::default();
        if !settings.profile {
            return on_own_stack(&self.program, &probe);
        }
        let marked = profiler::with_marks(&self.program);
        let (mut outcome, samples) = profiler::sample(&probe, || on_own_stack(&marked, &probe));
        outcome.statistics.samples = report::samples(&marked, samples);
        outcome
    }
}

fn run(program: &ir::Program, settings: &Settings, host: Host<'_>, probe: &Probe) -> Outcome {
    let Host { input, input_is_terminal, output, output_is_terminal, interrupt, on_compile } = host;
    let output = Output::new(output, output_is_terminal, settings.max_output);
    let heap = new_heap(program, settings, Monitor::new(interrupt, output, settings.timeout));
    let input = Input::new(input, input_is_terminal);
    let mut runtime = Runtime::new(heap, &program.style, input, probe, &settings.surroundings);
    let (mut statistics, mut jit_unavailable) = (Statistics::default(), None);
    match load(program, &mut runtime) {
        Ok(()) => {
            let started = Instant::now();
            (statistics, jit_unavailable) =
                Session::run(program, settings, &mut runtime, on_compile);
            let Statistics { compiling, in_compiled_code, .. } = statistics;
            statistics.interpreting =
                started.elapsed().saturating_sub(compiling + in_compiled_code);
        }
        Err(failure) => runtime.throw(failure, program.functions[program.entry].entry_site),
    }
    let read_clock = runtime.clock.was_read();
    let (result, heap) = runtime.finish();
    statistics.peak_heap_bytes = heap.peak_bytes;
    statistics.allocations = heap.allocations;
    statistics.leaked_objects = heap.leaked_objects;
    Outcome {
        result: result.map_err(|failure| report::error(program, *failure)),
        statistics,
        read_clock,
        jit_unavailable: jit_unavailable.map(|reason| reason.to_string()),
    }
}

fn new_heap<'a>(program: &'a ir::Program, settings: &Settings, monitor: Monitor<'a>) -> Heap<'a> {
    Heap::new(
        &program.shapes,
        program.caught(),
        settings.max_memory,
        settings.collection,
        Rc::new(monitor),
    )
}

/// Gives a fresh runtime the program's globals and literals.
fn load(program: &ir::Program, runtime: &mut Runtime<'_>) -> Fallible<()> {
    runtime.globals.resize(program.globals.len(), 0);
    program.literals.iter().try_for_each(|literal| match literal {
        ir::Literal::Text(text) => runtime.keep_text(text),
        ir::Literal::Big(value) => runtime.keep_big(value),
    })
}
