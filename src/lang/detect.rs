//! Tells a program's language from its text.
//!
//! The surest sign is that a front end accepts it. A program with errors, which none accepts, goes
//! to the language whose marks most of its lines bear, or else whose grammar comes nearest, so that it
//! still gets that language's errors.

use super::common::analysis::Analysis;
use super::common::slips::is_blank;
use super::common::symbols::Recorder;
use super::{Input, Language};
use crate::diagnostic::Diagnostic;
use crate::source::SourceFile;
use std::cmp::Reverse;

/// How many lines are looked at for marks.
const SAMPLE_LINES: usize = 2000;

/// A longer program with no marks at all is in none of these languages.
const FRAGMENT_LINES: usize = 4;

/// A text is plainly in a language if so many times as many lines bear its marks.
const PLAINLY: usize = 3;

/// Text that the lines of one language have, and those of the others seldom.
struct Marks {
    starts: &'static [&'static str],
    contains: &'static [&'static str],
    ends: &'static [&'static str],
}

fn marks(language: Language) -> Marks {
    match language {
        Language::Lexor => Marks {
            starts: &[
                "SCRIPT AREA",
                "script area",
                "START ",
                "END ",
                "DECLARE ",
                "PRINT:",
                "SCAN:",
                "%%",
            ],
            contains: &[],
            ends: &[],
        },
        Language::Square => Marks {
            starts: &["fun ", "mod "],
            contains: &[
                ": int", ": str", ": float", ": double", ": bool", ": long", " :: ", "-> void",
            ],
            ends: &[").", " ["],
        },
        Language::Lucas => Marks {
            starts: &[
                "begin function",
                "begin class",
                "begin if",
                "begin for",
                "begin while",
                "end function",
                "decl ",
                "bigint ",
                "charseq ",
                "expr ",
            ],
            contains: &["vector<"],
            ends: &[],
        },
        Language::Luseed => Marks {
            starts: &["func ", "public func ", "main()", "foreach(", "repeat("],
            contains: &["display(", "ask(", "then:", "): {"],
            ends: &[],
        },
    }
}

fn marked_lines(language: Language, text: &str) -> usize {
    let Marks { starts, contains, ends } = marks(language);
    let is_marked = |line: &&str| {
        starts.iter().any(|mark| line.starts_with(mark))
            || contains.iter().any(|mark| line.contains(mark))
            || ends.iter().any(|mark| line.ends_with(mark))
    };
    text.lines()
        .take(SAMPLE_LINES)
        .map(|line| line.trim_matches(is_blank))
        .filter(is_marked)
        .count()
}

/// Whether `text` is a few lines that each call, assign or end a statement, as prose does not.
fn is_fragment(text: &str) -> bool {
    let calls = |line: &str| {
        line.match_indices('(').any(|(at, _)| line[..at].ends_with(char::is_alphanumeric))
    };
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let is_code =
        |line: &str| calls(line) || line.contains('=') || line.ends_with([';', '[', ']', '{', '}']);
    lines.by_ref().take(FRAGMENT_LINES).all(is_code) && lines.next().is_none()
}

/// What one stage of a language's front end makes of a text.
struct Trial {
    language: Language,
    passed: bool,
    diagnostics: Vec<Diagnostic>,
}

impl Trial {
    fn of<P>(language: Language, analysis: Analysis<P>) -> Self {
        let passed = analysis.program.is_some();
        Self { language, passed, diagnostics: analysis.diagnostics.finish() }
    }

    fn parsing(language: Language, input: &Input<'_>) -> Self {
        Self::of(language, super::parse_then(language, input, Recorder::default(), |_, _| Some(())))
    }

    fn checking(language: Language, input: &Input<'_>) -> Self {
        super::on_large_stack(|| {
            Self::of(language, super::analyse(language, input, Recorder::default()))
        })
    }

    /// Less is nearer: fewer complaints, and then a later first one.
    fn distance(&self) -> impl Ord + use<> {
        (self.diagnostics.len(), Reverse(self.diagnostics.first().map(|first| first.primary.span)))
    }
}

/// For a program that was refused as `language` but plainly is in another, the error that says so.
pub(crate) fn blame_language(language: Language, input: &Input<'_>) -> Option<Diagnostic> {
    let file: &SourceFile = &input.file;
    let marked = |language| marked_lines(language, file.text());
    let &other = Language::ALL.iter().max_by_key(|&&other| marked(other))?;
    let parses = |language| Trial::parsing(language, input).passed;
    if marked(other) < PLAINLY * marked(language).max(1) || !parses(other) || parses(language) {
        return None;
    }
    let message = format!("this is a {other} program, but it is being read as {language}");
    let help = format!(
        "end the file's name in .{}, or give `--lang {}`",
        other.extensions()[0],
        other.to_string().to_lowercase()
    );
    Some(Diagnostic::error(file.span().part(0..0), message).help(help))
}

pub(crate) fn detect(input: &Input<'_>) -> Option<Language> {
    let file = &input.file;
    let mut ranked: Vec<_> = Language::ALL
        .iter()
        .map(|&language| (marked_lines(language, file.text()), language))
        .collect();
    ranked.sort_by_key(|&(marked, _)| Reverse(marked));
    let (most, likeliest) = ranked[0];

    // Languages that forgive a missing terminator accept some of each other's programs, with warnings.
    let mut accepted = Vec::new();
    for &(marked, language) in &ranked {
        let trial = Trial::checking(language, input);
        if trial.passed && (trial.diagnostics.is_empty() || marked > 0 && marked == most) {
            return Some(language);
        }
        accepted.extend(trial.passed.then_some(trial));
    }
    if most > ranked[1].0 {
        return Some(likeliest);
    }
    if let Some(best) = accepted.iter().min_by_key(|trial| trial.diagnostics.len()) {
        return Some(best.language);
    }

    let may_guess = most > 0 || is_fragment(file.text());
    let parsed = ranked.iter().map(|&(marked, language)| (marked, Trial::parsing(language, input)));
    parsed
        .filter(|(marked, trial)| trial.diagnostics.is_empty() || may_guess && *marked == most)
        .map(|(_, trial)| trial)
        .min_by_key(|trial| (!trial.passed, trial.distance()))
        .map(|trial| trial.language)
}
