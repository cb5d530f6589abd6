//! `quadrille run`

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};

use quadrille::{Compilation, Ending, Outcome};

use super::args::RunArguments;
use super::stop::{self, Signal};
use super::streams::{self, Input, Output};
use super::{Done, FAILED, USAGE, console, figures, load, process};

pub fn run(arguments: &RunArguments) -> Done {
    let path = arguments.file.as_deref().ok_or(USAGE)?;
    arguments.max_process_memory.map(process::limit_process).transpose()?;
    let clock = arguments.limits.timeout.map(stop::Clock::start);
    let source = load::source(path, &arguments.reading).map_err(|error| error.report())?;
    let program = load::compile(&source)?;

    let (traces, perf_map) =
        (arguments.trace_jit, arguments.perf_map.then(create_perf_map).transpose()?);
    let mut options =
        arguments.limits.options(&arguments.words).tier(arguments.tier).profile(arguments.profile);
    // Output to a terminal is batched like any other: it never waits long enough to be missed.
    options = options.terminal(io::stdin().is_terminal(), false).abandon_compilation();
    if traces || perf_map.is_some() {
        options = options.on_compile(move |compilation| {
            if traces {
                console::say(figures::trace(compilation));
            }
            if let Some(map) = &perf_map {
                name_for_perf(map, compilation);
            }
        });
    }
    if let Some(clock) = clock {
        options = options.timeout(clock.hand_over());
    }

    let mut output = Output::new();
    let outcome = stop::while_running(|signals| {
        program.run(&options.interrupter(signals), Input, &mut output)
    });
    let signal =
        Signal::terminating().or((outcome.ending == Ending::Interrupted).then_some(stop::CTRL_C));
    let is_stopped = signal.is_some() || outcome.ending == Ending::TimedOut;
    if !is_stopped || streams::errors_are_read() {
        report(arguments, &outcome, &output);
    }
    signal.inspect(|signal| signal.end_process());
    super::done(outcome.exit_status())
}

fn report(arguments: &RunArguments, outcome: &Outcome, output: &Output) {
    // Most of these languages print no line end of their own, and the prompt should not run on.
    if output.line_is_open && io::stdout().is_terminal() && io::stderr().is_terminal() {
        console::say("");
    }
    if let Some(reason) = &outcome.jit_unavailable {
        console::warn(format_args!(
            "the program ran interpreted, because it could not be compiled: {reason}"
        ));
    }
    if outcome.ending != Ending::OutputFailed(io::ErrorKind::BrokenPipe) {
        console::show(&outcome.error);
    }
    if let Some(signal) = Signal::terminating() {
        console::say(format_args!("note: {}", signal.message));
    }
    if outcome.ending == Ending::EndOfInput
        && arguments.file.as_ref().is_some_and(|path| path == "-")
    {
        console::say(
            "note: the program's own text used up standard input; save it in a file, and run that",
        );
    }
    if arguments.stats {
        console::say(figures::statistics(&outcome.statistics));
    }
    if arguments.profile {
        console::say(figures::profile(&outcome.statistics.hotspots));
    }
}

/// `perf` looks for the names of generated code at this path and no other.
fn create_perf_map() -> Result<File, super::Status> {
    let path = format!("/tmp/perf-{}.map", std::process::id());
    // The folder is shared, so whatever is there, perhaps a link, is never written through.
    let _ = fs::remove_file(&path);
    process::claim_perf_map();
    File::options().append(true).create_new(true).open(&path).map_err(|error| {
        console::fail(FAILED, format!("cannot write `{path}`: {}", console::reason(&error)))
    })
}

fn name_for_perf(mut map: &File, compilation: &Compilation) {
    let line = format!(
        "{:x} {:x} {}\n",
        compilation.address,
        compilation.code_bytes,
        figures::subject(compilation)
    );
    if let Err(error) = map.write_all(line.as_bytes()) {
        console::warn(format_args!("cannot write the map for perf: {}", console::reason(&error)));
    }
}
