//! Sets each source line above the code that was made from it.

use std::fmt::Write;

use crate::diagnostic::printable;
use crate::engine::ListingLine;
use crate::source::Sources;

/// The most characters of a source line that are quoted.
const EXCERPT: usize = 100;

/// A source line without its indentation, cut to a readable length.
pub(super) fn excerpt(line: &str) -> String {
    let mut characters =
        line.trim().chars().map(|character| if character == '\t' { ' ' } else { character });
    let start: String = characters.by_ref().take(EXCERPT).collect();
    printable(&start) + if characters.next().is_some() { "..." } else { "" }
}

pub(super) fn annotate(lines: &[ListingLine], sources: &Sources) -> String {
    let mut text = String::new();
    let mut quoted = None;
    for line in lines {
        if let Some(span) = line.origin {
            let file = sources.file(span);
            let number = file.line_of(span);
            if quoted.replace((file.span(), number)) != Some((file.span(), number)) {
                let _ = writeln!(
                    text,
                    ";; {}:{number}: {}",
                    printable(file.name()),
                    excerpt(file.line(number))
                );
            }
        }
        let _ = writeln!(text, "{}", line.text);
    }
    text
}
