//! Slips that have only one possible meaning: the grammar accepts them, and these warn.

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::Span;

/// White space within a line, as `blank` in `grammars/common.pest`.
pub(crate) fn is_blank(character: char) -> bool {
    character != '\n' && character.is_whitespace()
        || matches!(character, '\u{200B}'..='\u{200D}' | '\u{2060}' | '\u{FEFF}')
}

/// The straight quote that `character` is or stands for.
pub(crate) fn plain_quote(character: char) -> Option<char> {
    match character {
        '"' | '“' | '”' | '„' => Some('"'),
        '\'' | '‘' | '’' => Some('\''),
        _ => None,
    }
}

/// The inside of the quoted `literal` at `span`, and its span. Warns of curly quotes.
pub(crate) fn unquote<'s>(
    literal: &'s str,
    span: Span,
    diagnostics: &mut Diagnostics,
) -> (&'s str, Span) {
    let mut characters = literal.chars();
    let (Some(open), Some(close)) = (characters.next(), characters.next_back()) else {
        return (literal, span);
    };
    if let Some(plain) = plain_quote(open).filter(|_| !open.is_ascii() || !close.is_ascii()) {
        let warning =
            Diagnostic::warning(span, "these are curly quotes, as a word processor types them");
        diagnostics.push(warning.help(format!("write straight quotes: `{plain}`")));
    }
    (characters.as_str(), span.part(open.len_utf8()..literal.len() - close.len_utf8()))
}

/// As `dash` in `grammars/common.pest`.
pub(crate) fn is_dash(character: char) -> bool {
    matches!(character, '\u{2010}'..='\u{2015}' | '\u{2212}')
}

/// The `operator` at `span` with any dash made a minus. Warns if there was one.
pub(crate) fn undash<'s>(
    operator: &'s str,
    span: Span,
    diagnostics: &mut Diagnostics,
) -> std::borrow::Cow<'s, str> {
    if !operator.contains(is_dash) {
        return operator.into();
    }
    let warning = Diagnostic::warning(
        span,
        "this is a dash, as a word processor types it, and is read as a minus",
    );
    diagnostics.push(warning.help("write `-`"));
    operator.replace(is_dash, "-").into()
}

/// The warning for a `statement` that lacks its `terminator`.
pub(crate) fn missing_terminator(statement: Span, terminator: char) -> Diagnostic {
    Diagnostic::warning(
        statement.after(),
        format!("this statement has no `{terminator}` at its end"),
    )
    .help(format!("add `{terminator}` here"))
}
