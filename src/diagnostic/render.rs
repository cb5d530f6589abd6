//! Draws a diagnostic with its source lines, through annotate-snippets.
//!
//! The renderer is handed a short excerpt and never the file, so the cost does not depend on how
//! long the file or its lines are.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::{Diagnostic, Label, Severity};
use crate::source::{SourceFile, Sources};

/// A line longer than this, in bytes, is shown only around its mark.
const LONG_LINE: usize = 240;
/// How much of a long line is kept on each side of the mark's start.
const CONTEXT: usize = 50;
/// A message longer than this quotes something huge, and is cut.
const LONG_MESSAGE: usize = 2000;

/// The text of `diagnostic`, with no final line end.
pub(crate) fn render(diagnostic: &Diagnostic, sources: &Sources, colour: bool) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    let primary = &diagnostic.primary;
    let file = sources.file(primary.span);
    let mut group = Group::with_title(level.primary_title(printable(&diagnostic.message)));

    let fits = |label: &&Label| {
        sources.file(label.span).span() == file.span()
            && file.line(file.line_of(label.span)).len() <= LONG_LINE
    };
    let (near, far): (Vec<_>, Vec<_>) =
        diagnostic.secondary.iter().partition(|label| fits(&primary) && fits(label));
    if fits(&primary) {
        group = group.element(whole_lines(file, primary, &near));
    } else {
        group = around_mark(group, file, primary, AnnotationKind::Primary);
    }
    for label in far {
        group = around_mark(group, sources.file(label.span), label, AnnotationKind::Context);
    }
    let notes = diagnostic.notes.iter().map(|note| Level::NOTE.message(printable(note)));
    let mut report = vec![group.elements(notes)];
    if let Some(help) = &diagnostic.help {
        report.push(Group::with_title(Level::HELP.secondary_title(printable(help))));
    }
    let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
    renderer.render(&report)
}

/// `text` with nothing in it that a terminal would obey, and cut to a readable length.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars().take(LONG_MESSAGE) {
        match character {
            '\n' => shown.push('\n'),
            _ if character.is_control() => shown.extend(character.escape_default()),
            _ => shown.push(character),
        }
    }
    if text.chars().nth(LONG_MESSAGE).is_some() {
        shown.push('…');
    }
    shown
}

/// One snippet for labels on short lines of one file. Lines that will be folded away are left empty.
fn whole_lines<'a>(
    file: &SourceFile,
    primary: &Label,
    others: &[&Label],
) -> Snippet<'a, Annotation<'a>> {
    let kinds = others.iter().map(|&label| (label, AnnotationKind::Context));
    let mut marks: Vec<_> = kinds.chain([(primary, AnnotationKind::Primary)]).collect();
    marks.sort_by_key(|(label, _)| label.span.start);

    let first = file.line_of(marks[0].0.span);
    let (mut excerpt, mut annotations) = (file.line(first).to_owned(), Vec::new());
    let (mut line, mut line_start) = (first, 0);
    for (label, kind) in marks {
        let next = file.line_of(label.span);
        if next > line {
            excerpt.push('\n');
            if next == line + 2 {
                let between = file.line(line + 1);
                excerpt.push_str(&between[..between.floor_char_boundary(LONG_LINE)]);
            }
            excerpt.extend(std::iter::repeat_n('\n', next - line - 1));
            (line, line_start) = (next, excerpt.len());
            excerpt.push_str(file.line(line));
        }
        annotations.push(annotate(file, label, kind, file.line_range(line), line_start));
    }
    excerpt.push('\n');
    Snippet::source(excerpt).path(printable(file.name())).line_start(first).annotations(annotations)
}

/// Adds one label with only the text around it, under a heading that gives its true column.
fn around_mark<'a>(
    group: Group<'a>,
    file: &SourceFile,
    label: &Label,
    kind: AnnotationKind,
) -> Group<'a> {
    let (text, position) = (file.text(), file.position(label.span));
    let (line, start) = (file.line_range(position.line), file.range(label.span).start);
    if line.len() <= LONG_LINE {
        let mark = annotate(file, label, kind, line.clone(), 0);
        let snippet = Snippet::source(format!("{}\n", &text[line])).path(printable(file.name()));
        return group.element(snippet.line_start(position.line).annotation(mark));
    }
    let from = text.floor_char_boundary(start.saturating_sub(CONTEXT)).max(line.start);
    let to = text.floor_char_boundary(start + CONTEXT).min(line.end);
    let before = if from > line.start { "..." } else { "" };
    let after = if to < line.end { "..." } else { "" };
    let snippet = Snippet::source(format!("{before}{}{after}\n", &text[from..to]));
    let mark = annotate(file, label, kind, from..to, before.len());
    group
        .element(
            Origin::path(printable(file.name())).line(position.line).char_column(position.column),
        )
        .element(snippet.line_start(position.line).annotation(mark))
}

/// Marks the part of `label` inside `window`, a piece of the file that the excerpt has at `offset`.
fn annotate<'a>(
    file: &SourceFile,
    label: &Label,
    kind: AnnotationKind,
    window: Range<usize>,
    offset: usize,
) -> Annotation<'a> {
    let range = file.range(label.span);
    let place = |at: usize| at.clamp(window.start, window.end) - window.start + offset;
    let text = (!label.text.is_empty()).then(|| printable(&label.text));
    kind.span(place(range.start)..place(range.end)).label(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shows_both_places_and_the_help() {
        let mut sources = Sources::default();
        let all = sources.add("a.lxr", "INT n\n\n\n\né=0.5\n".into()).unwrap().span();
        let diagnostic = Diagnostic::error(all.part(12..15), "no fit")
            .label("a FLOAT")
            .secondary(all.part(0..3), "here")
            .help("mend");
        let expected = "error: no fit\n --> a.lxr:5:3\n  |\n1 | INT n\n  \
            | --- here\n...\n5 | é=0.5\n  |   ^^^ a FLOAT\n  |\nhelp: mend";
        assert_eq!(render(&diagnostic, &sources, false), expected);
    }

    #[test]
    fn a_huge_line_is_cut_and_keeps_its_column() {
        let mut sources = Sources::default();
        let all = sources.add("a", "é\x1B".repeat(1 << 20)).unwrap().span();
        let shown =
            render(&Diagnostic::error(all.part(3000..900_000), "bad \x1B"), &sources, false);
        assert!(
            shown.contains("a:1:2001") && shown.len() < 1000 && !shown.contains('\x1B'),
            "{shown}"
        );
    }
}
