//! `quadrille run`

use std::fs::{self, File};
use std::io::{self, IsTerminal, Write};

use quadrille::{Compilation, Ending};

use super::args::RunArguments;
use super::streams::{self, Input, Output};
use super::{Done, FAILED, USAGE, console, figures, load, stop};

pub fn run(arguments: &RunArguments) -> Done {
    let path = arguments.file.as_deref().ok_or(USAGE)?;
    let clock = arguments.limits.timeout.map(stop::Clock::start);
    let source = load::source(path, &arguments.reading).map_err(|error| error.report())?;
    let program = load::compile(&source)?;

    let on_terminal = io::stdout().is_terminal();
    let (traces, perf_map) =
        (arguments.trace_jit, arguments.perf_map.then(create_perf_map).transpose()?);
    let mut options =
        arguments.limits.options(&arguments.words).tier(arguments.tier).profile(arguments.profile);
    options =
        options.terminal(io::stdin().is_terminal(), on_terminal).interrupter(stop::interrupter());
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
        options = options.timeout(clock.left());
    }

    let mut output = Output::new();
    let outcome = program.run(&options, Input, &mut output);

    if matches!(outcome.ending, Ending::TimedOut | Ending::Interrupted)
        && !streams::errors_are_read()
    {
        return Err(outcome.exit_status());
    }
    // Most of these languages print no line end of their own, and the prompt should not run on.
    if output.line_is_open && on_terminal && io::stderr().is_terminal() {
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
    if outcome.ending == Ending::EndOfInput && path == "-" {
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
    super::done(outcome.exit_status())
}

/// `perf` looks for the names of generated code at this path and no other.
fn create_perf_map() -> Result<File, super::Status> {
    let path = format!("/tmp/perf-{}.map", std::process::id());
    // The folder is shared, so whatever is there, perhaps a link, is never written through.
    let _ = fs::remove_file(&path);
    File::create_new(&path).map_err(|error| {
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
