//! From a source to a program, and from a program to a run.

use std::io::{Read, Write};
use std::sync::Arc;
use std::time::{Duration, Instant};
use std::{error, fmt};

use super::front::{self, Verdict};
use super::guard::{Guard, Guarded};
use super::{Compilation, Diagnostic, Ending, Hotspot, Options, Outcome, Source, Statistics};
use super::{failure, listing, outline};
use crate::engine::{self, Clock, Executable, Host, Stage};
use crate::hir;
use crate::lang::common::symbols::Recorder;
use crate::lang::{self, Language};
use crate::source::Sources;

/// A program that passed every check. It can be run any number of times, from several threads.
#[derive(Debug)]
pub struct Program {
    executable: Executable,
    language: Language,
    sources: Arc<Sources>,
    warnings: Vec<Diagnostic>,
    parsing: Duration,
    checking: Duration,
}

/// Why a program will not run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Refusal {
    /// At least one error, with any warnings, in source order.
    pub diagnostics: Vec<Diagnostic>,
    /// Whether the trouble is that neither its name nor its text tells its language.
    pub language_unknown: bool,
}

impl Refusal {
    /// The status with which the `quadrille` command would exit.
    pub fn exit_status(&self) -> u8 {
        if self.language_unknown { 2 } else { 65 }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let reports: Vec<_> = self.diagnostics.iter().map(Diagnostic::to_string).collect();
        f.write_str(&reports.join("\n\n"))
    }
}

impl error::Error for Refusal {}

impl Source {
    /// The program's syntax tree, laid out for reading. It need only parse.
    pub fn syntax_tree(&self) -> Result<String, Refusal> {
        let Verdict { program, sources, diagnostics, .. } = front::run(self, lang::syntax_tree)?;
        let tree = program.ok_or(Refusal { diagnostics, language_unknown: false })?;
        Ok(outline::outline(&tree, &sources))
    }
}

impl Program {
    /// Parses and checks a program, and prepares it for the interpreter.
    pub fn compile(source: &Source) -> Result<Self, Refusal> {
        lang::on_large_stack(|| {
            let analyse = |language, input: &lang::Input<'_>| {
                lang::analyse(language, input, Recorder::default())
            };
            Self::of(front::run(source, analyse)?)
        })
    }

    /// Walks and drops the typed tree, so it needs the large stack.
    pub(super) fn of(verdict: Verdict<hir::Program>) -> Result<Self, Refusal> {
        let Verdict { program, language, sources, diagnostics, parsing, checking } = verdict;
        let Some(program) = program else {
            return Err(Refusal { diagnostics, language_unknown: false });
        };
        let start = Instant::now();
        let executable = Executable::new(&program);
        let checking = checking + start.elapsed();
        Ok(Self { executable, language, sources, warnings: diagnostics, parsing, checking })
    }

    /// The language that it is written in.
    pub fn language(&self) -> Language {
        self.language
    }

    /// What is off in the program, though it runs.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Runs the program from a fresh state. It reaches only `input`, `output` and what `options` give it.
    ///
    /// Output is buffered, and flushed several times a second, before each read and at the end. A limit cannot end a read or
    /// a write that blocks; a reader that may wait long should now and then fail with
    /// [`Interrupted`](std::io::ErrorKind::Interrupted), and is then tried again.
    ///
    /// # Panics
    /// If `input`, `output` or a function in `options` does. The run is ended first.
    pub fn run(&self, options: &Options, input: impl Read, output: impl Write) -> Outcome {
        let (raw, guard) = options.interrupter.clone().unwrap_or_default().watch(|interrupt| {
            let guard = Arc::new(Guard::new(interrupt.clone()));
            let host = Host {
                input: &mut Guarded(input, &guard),
                input_is_terminal: options.input_is_terminal,
                output: &mut Guarded(output, &guard),
                output_is_terminal: options.output_is_terminal,
                interrupt: interrupt.clone(),
                on_compile: &mut |compilation| {
                    if let Some(observer) = &options.on_compile {
                        guard.call(|| observer(&Compilation::of(compilation, &self.sources)));
                    }
                },
            };
            let mut settings = options.settings.clone();
            if let Some(Clock(clock)) = &mut settings.surroundings.clock {
                let (unguarded, guard) = (clock.clone(), guard.clone());
                *clock = Arc::new(move || guard.call(&*unguarded).unwrap_or_default());
            }
            (self.executable.run(&settings, host), guard.clone())
        });
        guard.resume();
        let (ending, error) = match raw.result {
            Ok(status) => (Ending::Finished(status), None),
            Err(error) => (
                failure::ending(error.cause),
                Some(Diagnostic::new(failure::diagnostic(error, &self.sources), &self.sources)),
            ),
        };
        Outcome {
            ending,
            error,
            jit_unavailable: raw.jit_unavailable,
            read_clock: raw.read_clock,
            statistics: self.statistics(&raw.statistics),
        }
    }

    /// The program at one stage of its translation, with each source line above the code made from it.
    /// The layout is for people, and may change.
    ///
    /// Fails, with the reason, only where this machine has no compiler.
    pub fn listing(&self, stage: Stage) -> Result<String, String> {
        let lines = lang::on_large_stack(|| self.executable.listing(stage))?;
        Ok(listing::annotate(&lines, &self.sources))
    }

    fn statistics(&self, raw: &engine::Statistics) -> Statistics {
        Statistics {
            parsing: self.parsing,
            checking: self.checking,
            interpreting: raw.interpreting,
            compiling: raw.compiling,
            in_compiled_code: raw.in_compiled_code,
            compilations: raw
                .compilations
                .iter()
                .map(|raw| Compilation::of(raw, &self.sources))
                .collect(),
            compiled_entries: raw.compiled_entries,
            peak_heap_bytes: raw.peak_heap_bytes,
            allocations: raw.allocations,
            leaked_objects: raw.leaked_objects,
            hotspots: Hotspot::by_line(&raw.samples, &self.sources),
        }
    }
}
