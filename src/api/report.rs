//! Diagnostics with their places worked out, fit to outlive the compilation.

use std::fmt;
use std::sync::Arc;

use crate::diagnostic::{self, Severity};
use crate::source::{Sources, Span};

/// A stretch of a source file. Lines and columns count from 1, columns in characters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The name of the file.
    pub file: String,
    /// The line of the first character.
    pub line: usize,
    /// The column of the first character.
    pub column: usize,
    /// The line on which the stretch ends.
    pub end_line: usize,
    /// The column just past the last character.
    pub end_column: usize,
}

impl Location {
    pub(super) fn of(span: Span, sources: &Sources) -> Self {
        let file = sources.file(span);
        let (start, end) = (file.position(span), file.position(span.after()));
        Self {
            file: file.name().to_owned(),
            line: start.line,
            column: start.column,
            end_line: end.line,
            end_column: end.column,
        }
    }
}

/// `FILE:LINE:COLUMN`
impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}", diagnostic::printable(&self.file), self.line, self.column)
    }
}

/// An error or a warning, from before or during a run.
#[derive(Clone)]
pub struct Diagnostic {
    inner: diagnostic::Diagnostic,
    sources: Arc<Sources>,
}

impl Diagnostic {
    pub(super) fn new(inner: diagnostic::Diagnostic, sources: &Arc<Sources>) -> Self {
        Self { inner, sources: Arc::clone(sources) }
    }

    /// Whether it stopped the program.
    pub fn severity(&self) -> Severity {
        self.inner.severity
    }

    /// What is wrong, in the words of the program's language.
    pub fn message(&self) -> &str {
        &self.inner.message
    }

    /// How to mend it.
    pub fn help(&self) -> Option<&str> {
        self.inner.help.as_deref()
    }

    /// Where it is.
    pub fn location(&self) -> Location {
        Location::of(self.inner.primary.span, &self.sources)
    }

    /// The whole report with its source lines, in a terminal's colours. `Display` gives it plain.
    pub fn coloured(&self) -> String {
        diagnostic::render(&self.inner, &self.sources, true)
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&diagnostic::render(&self.inner, &self.sources, false))
    }
}

impl fmt::Debug for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} at {}: {}", self.severity(), self.location(), self.message())
    }
}
