//! From a source to a program, and from a program to a run.

use std::io::{Read, Write};
use std::sync::Arc;
use std::time::{Duration, Instant};
use std::{error, fmt};

use super::{Compilation, Diagnostic, Ending, Hotspot, Options, Outcome, Source, Statistics};
use super::{failure, listing, outline};
use crate::diagnostic::{self, Diagnostics, Severity};
use crate::engine::{self, Executable, Host, Stage};
use crate::lang::{self, Context, Language};
use crate::source::{self, SourceFile, Sources};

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

/// What a front end made of a source.
struct Accepted<T> {
    value: T,
    language: Language,
    sources: Arc<Sources>,
    warnings: Vec<Diagnostic>,
}

/// Decodes `source`, settles its language, and gives it to `stage`, on a large stack.
fn accept<T>(
    source: &Source,
    stage: impl FnOnce(Language, &Arc<SourceFile>, &mut Context<'_>) -> Option<T>,
) -> Result<Accepted<T>, Refusal> {
    let loader = |file_name: &str| source.load(file_name);
    let mut context = Context {
        sources: Sources::default(),
        diagnostics: Diagnostics::default(),
        loader: &loader,
    };
    let (text, undecoded) = source::decode(&source.bytes)
        .map_or_else(|error| (String::new(), Some(error)), |text| (text, None));
    let file = context.sources.add(&source.name, text).expect("one file fits the address space");
    let about_file =
        |message: String| diagnostic::Diagnostic::error(file.span().part(0..0), message);

    let mut language_unknown = false;
    let result = lang::on_large_stack(|| {
        if let Some(error) = undecoded {
            context.diagnostics.push(about_file(error.to_string()).help(error.help()));
            return None;
        }
        let Some(language) = source.language.or_else(|| lang::detect(&file, &context)) else {
            language_unknown = true;
            let extensions: Vec<_> = Language::ALL
                .iter()
                .map(|language| format!(".{} for {language}", language.extensions()[0]))
                .collect();
            let help = format!(
                "name the language with `--lang`, or end the file's name in {}",
                extensions.join(", ")
            );
            context
                .diagnostics
                .push(about_file("cannot tell which language this is".to_owned()).help(help));
            return None;
        };
        let value = stage(language, &file, &mut context);
        if value.is_none() && source.language.is_some() {
            lang::blame_language(language, &file, &mut context);
        }
        Some((value?, language))
    });

    let mut found = context.diagnostics.finish();
    let refused = source.strict && !found.is_empty();
    for warning in found.iter_mut().filter(|found| refused && found.severity == Severity::Warning) {
        warning.severity = Severity::Error;
        warning.notes.push("strict checking makes this warning an error".to_owned());
    }
    let sources = Arc::new(context.sources);
    let diagnostics = found.into_iter().map(|found| Diagnostic::new(found, &sources)).collect();
    match result.filter(|_| !refused) {
        Some((value, language)) => Ok(Accepted { value, language, sources, warnings: diagnostics }),
        None => Err(Refusal { diagnostics, language_unknown }),
    }
}

impl Source {
    /// The program's syntax tree, laid out for reading. It need only parse.
    pub fn syntax_tree(&self) -> Result<String, Refusal> {
        accept(self, lang::syntax_tree).map(|tree| outline::outline(&tree.value, &tree.sources))
    }
}

impl Program {
    /// Parses and checks a program, and prepares it for the interpreter.
    pub fn compile(source: &Source) -> Result<Self, Refusal> {
        let Accepted { value, language, sources, warnings } =
            accept(source, |language, file, context| {
                let checked = lang::check(language, file, context)?;
                let start = Instant::now();
                let executable = Executable::new(&checked.program);
                Some((executable, checked.parse_time, checked.check_time + start.elapsed()))
            })?;
        let (executable, parsing, checking) = value;
        Ok(Self { executable, language, sources, warnings, parsing, checking })
    }

    /// The language that it is written in.
    pub fn language(&self) -> Language {
        self.language
    }

    /// What is off in the program, though it runs.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Runs the program from a fresh state. It reaches nothing but `input` and `output`.
    ///
    /// Output is buffered, and flushed before each read and at the end. A limit cannot end a read or
    /// a write that blocks; a reader that may wait long should now and then fail with
    /// [`Interrupted`](std::io::ErrorKind::Interrupted), and is then tried again.
    pub fn run(&self, options: &Options, mut input: impl Read, mut output: impl Write) -> Outcome {
        let raw = options.interrupter.clone().unwrap_or_default().watch(|interrupt| {
            let host = Host {
                input: &mut input,
                input_is_terminal: options.input_is_terminal,
                output: &mut output,
                output_is_terminal: options.output_is_terminal,
                interrupt,
                on_compile: &mut |compilation| {
                    if let Some(observer) = &options.on_compile {
                        observer(&Compilation::of(compilation, &self.sources));
                    }
                },
            };
            self.executable.run(&options.settings, host)
        });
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
