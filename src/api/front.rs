//! Gives a source to the front end of its language.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::{Diagnostic, Refusal, Source};
use crate::diagnostic::{self, Severity};
use crate::lang::common::analysis::Analysis;
use crate::lang::{self, Input, Language};
use crate::source::{self, Sources};

/// What a front end made of a source.
pub(super) struct Verdict<P> {
    /// None if the source is refused.
    pub program: Option<P>,
    pub language: Language,
    pub sources: Arc<Sources>,
    pub diagnostics: Vec<Diagnostic>,
    pub parsing: Duration,
    pub checking: Duration,
}

/// Decodes `source`, settles its language, and gives it to `stage`. Fails if it gets no further than that.
pub(super) fn run<P>(
    source: &Source,
    stage: impl FnOnce(Language, &Input<'_>) -> Analysis<P>,
) -> Result<Verdict<P>, Refusal> {
    let (text, undecoded) = source::decode(&source.bytes)
        .map_or_else(|error| (String::new(), Some(error)), |text| (text, None));
    let mut sources = Sources::default();
    let file = sources.add(&source.name, text).expect("one file fits the address space");
    let input = Input { sources, file, loader: &|file_name| source.load(file_name) };
    if let Some(error) = undecoded {
        return Err(refuse_file(&input, error.to_string(), error.help()));
    }
    let language = source.language.or_else(|| lang::detect(&input));
    let language = language.ok_or_else(|| unknown_language(&input))?;

    let start = Instant::now();
    let Analysis { sources, diagnostics, program, parse_time, .. } = stage(language, &input);
    let checking = start.elapsed().saturating_sub(parse_time);
    let may_be_misnamed = program.is_none() && source.language.is_some();
    let blame = may_be_misnamed.then(|| lang::blame_language(language, &input)).flatten();
    let mut found = blame.map_or_else(|| diagnostics.finish(), |error| vec![error]);

    let is_refused = source.strict && !found.is_empty();
    for warning in found.iter_mut().filter(|it| is_refused && it.severity == Severity::Warning) {
        warning.severity = Severity::Error;
        warning.notes.push("strict checking makes this warning an error".to_owned());
    }
    let sources = Arc::new(sources);
    let diagnostics = found.into_iter().map(|found| Diagnostic::new(found, &sources)).collect();
    let program = program.filter(|_| !is_refused);
    Ok(Verdict { program, language, sources, diagnostics, parsing: parse_time, checking })
}

fn unknown_language(input: &Input<'_>) -> Refusal {
    let extension = |language: &Language| format!(".{} for {language}", language.extensions()[0]);
    let extensions = Language::ALL.iter().map(extension).collect::<Vec<_>>().join(", ");
    let help = format!("name the language with `--lang`, or end the file's name in {extensions}");
    let refusal = refuse_file(input, "cannot tell which language this is".to_owned(), help);
    Refusal { language_unknown: true, ..refusal }
}

fn refuse_file(input: &Input<'_>, message: String, help: impl Into<String>) -> Refusal {
    let error = diagnostic::Diagnostic::error(input.file.span().part(0..0), message).help(help);
    let diagnostics = vec![Diagnostic::new(error, &Arc::new(input.sources.clone()))];
    Refusal { diagnostics, language_unknown: false }
}
