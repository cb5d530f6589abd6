//! The values of string, character and number literals.

use std::str::FromStr;

use super::slips;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::Span;

/// The escapes that every language with backslashes has: the letter, and what it stands for.
pub(crate) const BASIC_ESCAPES: &[(char, char)] =
    &[('n', '\n'), ('t', '\t'), ('\\', '\\'), ('"', '"'), ('\'', '\'')];

/// The text that the quoted `literal` at `span` stands for.
pub(crate) fn quoted(
    literal: &str,
    span: Span,
    escapes: &[(char, char)],
    diagnostics: &mut Diagnostics,
) -> String {
    let (inside, span) = slips::unquote(literal, span, diagnostics);
    unescape(inside, span, escapes, diagnostics)
}

/// The text that `inside`, the inside of a literal at `span`, stands for. An escape that is not in
/// `escapes` is an error.
pub(crate) fn unescape(
    inside: &str,
    span: Span,
    escapes: &[(char, char)],
    diagnostics: &mut Diagnostics,
) -> String {
    let mut text = String::with_capacity(inside.len());
    let mut characters = inside.char_indices();
    while let Some((at, character)) = characters.next() {
        let escaped = if character == '\\' { characters.next() } else { None };
        let Some((_, letter)) = escaped else {
            text.push(character);
            continue;
        };
        if let Some((_, meaning)) = escapes.iter().find(|(known, _)| *known == letter) {
            text.push(*meaning);
            continue;
        }
        text.push(letter);
        let known: Vec<_> = escapes.iter().map(|(letter, _)| format!("`\\{letter}`")).collect();
        let error = Diagnostic::error(
            span.part(at..at + 1 + letter.len_utf8()),
            format!("`\\{letter}` is not an escape"),
        );
        diagnostics.push(
            error
                .help(format!("write `\\\\` for a backslash; the escapes are {}", known.join(" "))),
        );
    }
    text
}

/// The one character in `text`, the value of the character literal at `span`.
pub(crate) fn character(text: &str, span: Span, diagnostics: &mut Diagnostics) -> char {
    let count = text.chars().count();
    if count != 1 {
        let error = Diagnostic::error(
            span,
            format!("single quotes hold exactly one character, but these hold {count}"),
        );
        diagnostics.push(error.help("text goes in double quotes: `\"...\"`"));
    }
    text.chars().next().unwrap_or('\0')
}

/// The value of decimal `digits`, negated if a minus stands before them, so that a type's smallest
/// value can be written. `None` if `T` cannot hold it.
pub(crate) fn integer<T: TryFrom<i128>>(digits: &str, negated: bool) -> Option<T> {
    let magnitude: i128 = digits.parse().ok()?;
    T::try_from(if negated { -magnitude } else { magnitude }).ok()
}

/// The `f32` or `f64` nearest to `text`, rounded once. `None` if it is too large for the type.
pub(crate) fn float<T: FromStr + Copy + Into<f64>>(text: &str) -> Option<T> {
    text.parse().ok().filter(|&value: &T| value.into().is_finite())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_unknown_escape_is_pointed_at() {
        let mut diagnostics = Diagnostics::default();
        assert_eq!(
            unescape(r"a\n\q", Span { start: 10, end: 15 }, BASIC_ESCAPES, &mut diagnostics),
            "a\nq"
        );
        assert_eq!(diagnostics.finish()[0].primary.span, Span { start: 13, end: 15 });
    }

    #[test]
    fn numbers_must_fit_their_type() {
        assert_eq!(integer::<i32>("2147483648", true), Some(i32::MIN));
        assert_eq!(integer::<i32>("2147483648", false), None);
        assert_eq!(float::<f32>("1e39"), None);
    }
}
