//! `quadrille compare`: times each program in every tier, and checks that the tiers agree.

mod chart;
mod input;
mod measure;
mod tables;
mod timing;
mod transcript;

use std::fs;
use std::hash::{BuildHasher, RandomState};
use std::path::Path;
use std::time::Instant;

use indicatif::{ProgressBar, ProgressStyle};
use quadrille::{Ending, Interrupter, Options, Program, Refusal, Severity, Source};

use super::args::{CompareArguments, TableFormat};
use super::{Done, FAILED, Status, TIERS_DIFFER, console, load};
use input::Input;
use measure::{Measurement, Run};
use transcript::Transcript;

/// All that was found out about one file.
struct Comparison {
    file: String,
    /// `None` if the program could not be run.
    measurement: Option<Measurement>,
    /// Why it could not be run, or did not reach its end.
    trouble: Option<Trouble>,
}

/// Something that went wrong, and has been shown in full on standard error.
#[derive(Clone)]
struct Trouble {
    status: Status,
    summary: String,
}

impl From<Refusal> for Trouble {
    fn from(refusal: Refusal) -> Self {
        let first = refusal.diagnostics.iter().find(|found| found.severity() == Severity::Error);
        Self {
            status: console::refuse(&refusal),
            summary: first.map(|error| error.message().to_owned()).unwrap_or_default(),
        }
    }
}

impl From<load::Unreadable> for Trouble {
    fn from(unreadable: load::Unreadable) -> Self {
        Self { status: unreadable.report(), summary: unreadable.message }
    }
}

pub fn compare(arguments: &CompareArguments) -> Done {
    let mut input = Input::new(arguments.input.as_deref()).map_err(|error| error.report())?;
    let mut comparisons = Vec::new();
    for path in &arguments.files {
        let file = console::plain(&load::name(path));
        let comparison = match compare_file(path, &file, arguments, &mut input) {
            Ok((measurement, trouble)) => {
                Comparison { file, measurement: Some(measurement), trouble }
            }
            Err(trouble) => Comparison { file, measurement: None, trouble: Some(trouble) },
        };
        if arguments.format == TableFormat::Text {
            let gap = if comparisons.is_empty() { "" } else { "\n" };
            console::print(gap.to_owned() + &tables::text(&comparison))?;
        } else if let Some(difference) = comparison.difference() {
            console::fail(TIERS_DIFFER, format_args!("{}: {difference}", comparison.file));
        }
        comparisons.push(comparison);
    }
    match arguments.format {
        TableFormat::Text => {}
        TableFormat::Json => console::print(tables::json(&comparisons))?,
        TableFormat::Csv => console::print(tables::csv(&comparisons))?,
        TableFormat::Markdown => console::print(tables::markdown(&comparisons))?,
    }
    if let Some(path) = &arguments.svg {
        let cannot = |error| {
            console::fail(
                FAILED,
                format!("cannot write `{}`: {}", path.display(), console::reason(&error)),
            )
        };
        fs::write(path, chart::svg(&comparisons)).map_err(cannot)?;
    }
    super::done(status(&comparisons))
}

/// Tiers that differ matter most; then the first file that had trouble.
fn status(comparisons: &[Comparison]) -> Status {
    if comparisons.iter().any(|comparison| comparison.difference().is_some()) {
        return TIERS_DIFFER;
    }
    comparisons
        .iter()
        .find_map(|comparison| comparison.trouble.as_ref())
        .map_or(0, |trouble| trouble.status)
}

impl Comparison {
    fn difference(&self) -> Option<&str> {
        self.measurement.as_ref()?.difference()
    }

    /// What the figures mean, in a sentence.
    fn verdict(&self) -> String {
        match (&self.measurement, &self.trouble) {
            _ if let Some(difference) = self.difference() => difference.to_owned(),
            (Some(_), Some(trouble)) => format!("The program failed: {}", trouble.summary),
            (Some(measurement), None) => measurement.verdict(),
            (None, trouble) => {
                format!("Not run: {}", trouble.as_ref().map_or("", |trouble| &trouble.summary))
            }
        }
    }
}

fn compare_file(
    path: &Path,
    file: &str,
    arguments: &CompareArguments,
    input: &mut Input,
) -> Result<(Measurement, Option<Trouble>), Trouble> {
    let source = load::source(path, &arguments.reading)?;
    let program = Program::compile(&source)?;
    console::show(program.warnings());
    let source = source.language(program.language());

    let bar = ProgressBar::new(100).with_prefix(file.to_owned());
    bar.set_style(
        ProgressStyle::with_template("{prefix} {wide_bar} {msg} {elapsed}")
            .expect("the template is valid"),
    );
    if !bar.is_hidden() {
        bar.enable_steady_tick(std::time::Duration::from_millis(250));
    }
    let seed = arguments.limits.seed.unwrap_or_else(|| RandomState::new().hash_one(()));
    let options = arguments.limits.options(&arguments.words).seed(seed);
    let mut error = None;
    let run = |tier| {
        let run = loop {
            match run_once(&source, options.clone().tier(tier), arguments, input) {
                Ok(Some(run)) => break run,
                Ok(None) => bar.suspend(|| input.fetch(file))?,
                Err(refusal) => return Err(bar.suspend(|| Trouble::from(refusal))),
            }
        };
        error =
            error.take().or_else(|| run.error.clone().filter(|_| run.timed_out_after.is_none()));
        Ok(run)
    };
    let measured = measure::measure(arguments.runs, run, |tier, done| {
        bar.set_message(format!("{tier:<6}"));
        bar.set_position((done * 100.0) as u64);
    });
    bar.finish_and_clear();
    console::show(&error);
    Ok((
        measured?,
        error.map(|error| Trouble { status: FAILED, summary: error.message().to_owned() }),
    ))
}

/// One run, from the program's text to its end. `None` if it needs input that has not been read.
fn run_once(
    source: &Source,
    options: Options,
    arguments: &CompareArguments,
    input: &Input,
) -> Result<Option<Run>, Refusal> {
    let interrupter = Interrupter::default();
    let options = options.interrupter(&interrupter);
    let (mut reader, mut output) = (input.replay(&interrupter), Transcript::default());
    let start = Instant::now();
    let outcome = Program::compile(source)?.run(&options, &mut reader, &mut output);
    let time = start.elapsed();
    Ok((!reader.was_refused()).then(|| Run {
        time,
        compiling: outcome.statistics.compiling,
        timed_out_after: arguments.limits.timeout.filter(|_| outcome.ending == Ending::TimedOut),
        output,
        read_clock: outcome.read_clock,
        ran_out_of_memory: outcome.ending == Ending::OutOfMemory,
        status: outcome.exit_status(),
        error: outcome.error,
    }))
}

#[cfg(test)]
mod tests {
    use quadrille::Tier;

    use super::measure::tests::run;
    use super::*;

    #[test]
    fn tiers_that_differ_fail_the_command_and_every_report_says_so() {
        let runner =
            |tier| Ok::<_, ()>(run(1, if tier == Tier::Jit { "a\nc\n" } else { "a\nb\n" }));
        let measurement = measure::measure(Some(2), runner, |_, _| ()).ok();
        let comparisons = [Comparison { file: "f".into(), measurement, trouble: None }];
        assert_eq!(status(&comparisons), 1);
        let difference =
            "The tiers differ: line 2 of the output is \"b\\n\" in interp, but \"c\\n\" in jit.";
        assert!(tables::text(&comparisons[0]).contains(difference));
        assert!(tables::json(&comparisons).contains("\"identical\": false"));
        assert!(tables::csv(&comparisons).ends_with(b",false,\n"));
        assert!(tables::markdown(&comparisons).contains("The tiers differ"));
        assert!(chart::svg(&comparisons).contains("The tiers differ"));
    }
}
