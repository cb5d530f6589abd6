//! Tells a program's language from its text.
//!
//! The surest sign is that a front end accepts it. A program with errors, which none accepts, goes
//! to the language whose marks most of its lines bear, so that it still gets that language's errors.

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

    // Languages that forgive a missing terminator accept some of each other's programs, with warnings.
    let mut accepted: Option<(usize, Language)> = None;
    for &(_, language) in &ranked {
        let mut trial = Context {
            sources: context.sources.clone(),
            diagnostics: Diagnostics::default(),
            loader: context.loader,
        };
        if super::check(language, file, &mut trial).is_none() {
            continue;
        }
        let warnings = trial.diagnostics.finish().len();
        if warnings == 0 || language == likeliest && most > 0 {
            return Some(language);
        }
        accepted =
            accepted.filter(|&(fewest, _)| fewest <= warnings).or(Some((warnings, language)));
    }
    accepted.map(|(_, language)| language).or((most > ranked[1].0).then_some(likeliest))
}
