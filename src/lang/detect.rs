//! Tells a program's language from its text.
//!
//! The surest sign is that a front end accepts it. A program with errors, which none accepts, goes
//! to the language whose marks most of its lines bear, or else whose grammar takes it, so that it
//! still gets that language's errors.

use std::sync::Arc;

use super::common::slips::is_blank;
use super::{Context, Language};
use crate::diagnostic::Diagnostics;
use crate::source::SourceFile;

/// How many lines are looked at for marks.
const SAMPLE_LINES: usize = 2000;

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

/// The language of `file`, which `context` holds. Nothing is reported.
pub(crate) fn detect(file: &Arc<SourceFile>, context: &Context<'_>) -> Option<Language> {
    let mut ranked: Vec<_> = Language::ALL
        .iter()
        .map(|&language| (marked_lines(language, file.text()), language))
        .collect();
    ranked.sort_by_key(|&(marked, _)| std::cmp::Reverse(marked));
    let (most, likeliest) = ranked[0];

    // How many diagnostics a language has for the text, if `passes` says that it takes it.
    let trial = |language, passes: fn(Language, &Arc<SourceFile>, &mut Context<'_>) -> bool| {
        let (sources, diagnostics) = (context.sources.clone(), Diagnostics::default());
        let mut trial = Context { sources, diagnostics, loader: context.loader };
        passes(language, file, &mut trial).then(|| (trial.diagnostics.finish().len(), language))
    };

    // Languages that forgive a missing terminator accept some of each other's programs, with warnings.
    let mut accepted = Vec::new();
    for &(marked, language) in &ranked {
        match trial(language, |language, file, context| {
            super::check(language, file, context).is_some()
        }) {
            Some((warnings, _)) if warnings == 0 || marked > 0 && marked == most => {
                return Some(language);
            }
            verdict => accepted.extend(verdict),
        }
    }
    let by_marks = (most > ranked[1].0).then_some(likeliest);
    let by_warnings =
        accepted.iter().min_by_key(|(warnings, _)| *warnings).map(|(_, language)| *language);
    by_marks.or(by_warnings).or_else(|| {
        let mut parsed = Language::ALL.iter().filter_map(|&language| {
            trial(language, |language, file, context| {
                super::syntax_tree(language, file, context).is_some()
            })
        });
        parsed.find(|(warnings, _)| *warnings == 0).map(|(_, language)| language)
    })
}
