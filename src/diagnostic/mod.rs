//! What we tell a student about their program, as data. [`render`] turns it into text.
//!
//! ```text
//! Diagnostic::error(value, "`total` holds whole numbers, but this value has a fraction")
//!     .label("this is a FLOAT")
//!     .secondary(declaration, "declared as INT here")
//!     .help("declare it as `DECLARE FLOAT total`")
//! ```
//!
//! A message starts in lower case, has no full stop, and speaks the program's own language.

mod render;

use std::collections::BTreeMap;

pub(crate) use render::{printable, render};

use crate::source::Span;

/// Whether a diagnostic stops the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// The program is refused, or has stopped.
    Error,
    /// The program has only one possible meaning, and runs.
    Warning,
}

/// A marked stretch of source. The text may be empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Label {
    pub span: Span,
    pub text: String,
}

/// One error or warning.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub(crate) struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    pub primary: Label,
    pub secondary: Vec<Label>,
    pub help: Option<String>,
    pub notes: Vec<String>,
}

impl Diagnostic {
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            primary: Label { span, text: String::new() },
            secondary: Vec::new(),
            help: None,
            notes: Vec::new(),
        }
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    /// Puts words under the place itself.
    pub fn label(mut self, text: impl Into<String>) -> Self {
        self.primary.text = text.into();
        self
    }

    /// Marks another place that explains this one.
    pub fn secondary(mut self, span: Span, text: impl Into<String>) -> Self {
        self.secondary.push(Label { span, text: text.into() });
        self
    }

    /// Says how to mend it.
    pub fn help(self, help: impl Into<String>) -> Self {
        self.maybe_help(Some(help.into()))
    }

    /// Says how to mend it, if there is something to say; else keeps the help it has.
    pub fn maybe_help(mut self, help: Option<String>) -> Self {
        self.help = help.or(self.help);
        self
    }

    /// Every place that it marks.
    pub fn spans(&self) -> impl Iterator<Item = Span> {
        std::iter::once(&self.primary).chain(&self.secondary).map(|label| label.span)
    }

    /// Adds a fact that is not about one place.
    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }
}

/// How many errors, and how many warnings, one program is shown.
const MAX_SHOWN: usize = 100;

/// Collects the diagnostics of one program: in source order, each once, and only so many.
#[derive(Clone, Debug, Default)]
pub(crate) struct Diagnostics {
    shown: BTreeMap<(u32, Severity, String), Diagnostic>,
    errors: usize,
    warnings: usize,
    is_fatal: bool,
}

impl Diagnostics {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        let key = (diagnostic.primary.span.start, diagnostic.severity, diagnostic.message.clone());
        if self.shown.contains_key(&key) {
            return;
        }
        let count = match diagnostic.severity {
            Severity::Error => &mut self.errors,
            Severity::Warning => &mut self.warnings,
        };
        *count += 1;
        if *count <= MAX_SHOWN {
            self.shown.insert(key, diagnostic);
        }
    }

    /// Reports an error after which no later stage is safe to run.
    pub fn push_fatal(&mut self, error: Diagnostic) {
        self.is_fatal = true;
        self.push(error);
    }

    pub fn is_fatal(&self) -> bool {
        self.is_fatal
    }

    /// The errors that will be shown.
    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.shown.values().filter(|found| found.severity == Severity::Error)
    }

    pub fn move_spans(&mut self, moved: impl Fn(Span) -> Span) {
        for ((_, severity, message), mut found) in std::mem::take(&mut self.shown) {
            for label in std::iter::once(&mut found.primary).chain(&mut found.secondary) {
                label.span = moved(label.span);
            }
            self.shown.insert((found.primary.span.start, severity, message), found);
        }
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// Whether further errors go unseen, so that costly help for them need not be worked out.
    pub fn is_full(&self) -> bool {
        self.errors >= MAX_SHOWN
    }

    /// Whether one more of this severity would be shown.
    pub fn has_room_for(&self, severity: Severity) -> bool {
        match severity {
            Severity::Error => !self.is_full(),
            Severity::Warning => self.warnings < MAX_SHOWN,
        }
    }

    /// The diagnostics in source order. The last says how many were left out.
    pub fn finish(self) -> Vec<Diagnostic> {
        let hidden = self.errors + self.warnings - self.shown.len();
        let mut shown: Vec<_> = self.shown.into_values().collect();
        if let Some(last) = shown.last_mut().filter(|_| hidden > 0) {
            last.notes.push(format!("{hidden} more errors or warnings are not shown"));
        }
        shown
    }
}

impl Extend<Diagnostic> for Diagnostics {
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, diagnostics: I) {
        diagnostics.into_iter().for_each(|diagnostic| self.push(diagnostic));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(start: u32) -> Span {
        Span { start, end: start + 1 }
    }

    #[test]
    fn ordered_and_deduplicated() {
        let mut diagnostics = Diagnostics::default();
        diagnostics.extend([5, 1, 5].map(|start| Diagnostic::error(at(start), "wrong")));
        let spans: Vec<_> = diagnostics.finish().iter().map(|found| found.primary.span).collect();
        assert_eq!(spans, [at(1), at(5)]);
    }

    #[test]
    fn a_flood_of_warnings_hides_no_error() {
        let mut diagnostics = Diagnostics::default();
        diagnostics.extend((0..500).map(|start| Diagnostic::warning(at(start), "off")));
        diagnostics.push(Diagnostic::error(at(900), "wrong"));
        let shown = diagnostics.finish();
        assert_eq!(shown.len(), MAX_SHOWN + 1);
        assert_eq!(shown[MAX_SHOWN].severity, Severity::Error);
        assert_eq!(shown[MAX_SHOWN].notes, ["400 more errors or warnings are not shown"]);
    }
}
