//! Lays out the `Debug` text of a syntax tree: what fits on a line stays on one, and spans become
//! `@line:column`.
//!
//! `{:#?}` would give every leaf three lines, and takes cubic time in the depth of the tree.

use crate::source::{Sources, Span};

const WIDTH: usize = 100;
/// Deeper parts are not indented further, which keeps the output linear in the tree.
const DEEPEST_INDENT: usize = 40;

/// The pieces of `Debug` text: a quoted literal, a span, or one character.
fn pieces(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let first = text.chars().next()?;
        let mut escaped = true;
        let ends_literal = |next| {
            let ends = !escaped && next == first;
            escaped = !escaped && next == '\\';
            ends
        };
        let length = match first {
            '"' | '\'' => text.find(ends_literal).map_or(text.len(), |end| end + 1),
            '@' => {
                text.find(|next: char| !matches!(next, '@' | '.' | '0'..='9')).unwrap_or(text.len())
            }
            _ => first.len_utf8(),
        };
        let piece;
        (piece, text) = text.split_at(length);
        Some(piece)
    })
}

/// Whether the group that starts `pieces` closes within `room` characters, spans aside.
fn fits(pieces: &[&str], room: usize) -> bool {
    let (mut depth, mut width) = (0, 0);
    for piece in pieces {
        width += if piece.starts_with('@') { 6 } else { piece.len() };
        match *piece {
            _ if width > room => return false,
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" if depth == 1 => return true,
            ")" | "]" | "}" => depth -= 1,
            _ => {}
        }
    }
    false
}

pub(super) fn outline(debug: &str, sources: &Sources) -> String {
    let pieces: Vec<_> = pieces(debug).collect();
    let (mut text, mut line) = (String::new(), String::new());
    let mut end_line = |line: &mut String, depth: usize| {
        text.push_str(line.trim_end());
        text.push('\n');
        *line = "  ".repeat(depth.min(DEEPEST_INDENT));
    };
    // For each open group, whether its items get a line each.
    let mut broken = Vec::new();
    for (index, &piece) in pieces.iter().enumerate() {
        match piece {
            "(" | "[" | "{" => {
                let room = WIDTH.saturating_sub(line.len()).max(WIDTH / 4);
                let breaks = broken.last() != Some(&false) && !fits(&pieces[index..], room);
                broken.push(breaks);
                line.push_str(piece);
                if breaks {
                    end_line(&mut line, broken.len());
                }
            }
            ")" | "]" | "}" => {
                if broken.pop() == Some(true) {
                    end_line(&mut line, broken.len());
                }
                line.push_str(piece);
            }
            "," if broken.last() == Some(&true) => end_line(&mut line, broken.len()),
            " " if line.trim_start().is_empty() => {}
            _ => {
                match piece.strip_prefix('@').and_then(|span| span.split('.').next()?.parse().ok())
                {
                    Some(start) => {
                        let span = Span { start, end: start };
                        let position = sources.file(span).position(span);
                        line.push_str(&format!("@{}:{}", position.line, position.column));
                    }
                    None => line.push_str(piece),
                }
            }
        }
    }
    end_line(&mut line, 0);
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn breaks_only_what_is_too_long_and_leaves_literals_alone() {
        let mut sources = Sources::default();
        sources.add("a", "x\ny".into()).unwrap();
        let long = "z".repeat(90);
        let debug = format!(r#"Call {{ name: "\"(@0..1" @2..3, args: [Char('('), {long}] }}"#);
        let expected = format!(
            "Call {{\n  name: \"\\\"(@0..1\" @2:1\n  args: [\n    Char('(')\n    {long}\n  ]\n}}\n"
        );
        assert_eq!(outline(&debug, &sources), expected);
    }
}
