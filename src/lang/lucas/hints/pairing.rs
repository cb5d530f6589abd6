//! Finds the block to blame when `begin` and `end` do not pair.

use super::habits::FUNCTION;
use super::{Failure, is_primitive};
use crate::diagnostic::Diagnostic;
use crate::lang::common::syntax::never_closed;
use crate::source::Span;

/// A `begin` whose `end` has not come yet.
struct Open<'s> {
    kind: &'s str,
    span: Span,
    indent: usize,
}

impl Open<'_> {
    fn never_closed(&self, next: Span) -> Diagnostic {
        never_closed(self.span, &format!("begin {}", self.kind))
            .secondary(next, format!("expected `end {}` before this", self.kind))
            .help(format!("add `end {}` after its last line", self.kind))
    }
}

/// The kind of block that the `begin` or `end` at `index` names, and the span of those words.
fn block_words<'s>(failure: &Failure<'s>, index: usize) -> Option<(&'s str, Span)> {
    let (kind, last) = match failure.tokens.get(index + 1..)? {
        [first, second, ..]
            if (first.text, second.text) == ("else", "if") && first.line == second.line =>
        {
            ("else if", second)
        }
        [only, ..] if ["if", "else", "for", "while", "function", "class"].contains(&only.text) => {
            (only.text, only)
        }
        _ => return None,
    };
    Some((kind, failure.span_of(&failure.tokens[index]).to(failure.span_of(last))))
}

/// The last line before `end` that is like `int main()`, which the grammar takes for a declaration.
fn c_header(failure: &Failure<'_>, end: usize) -> Option<Span> {
    (0..end).rev().filter(|&index| failure.starts_line(index)).find_map(|index| {
        let [ty, _, open, .., close] = &failure.tokens[failure.line_around(index)] else {
            return None;
        };
        let is_type = is_primitive(ty.text) || ty.text == "void";
        (is_type && (open.text, close.text) == ("(", ")")).then(|| failure.span_of(ty))
    })
}

/// The grammar lets any `end` close any block, so a missing one shows only later: at the end of
/// the file, or at a `begin` that cannot stand where it now does. Pairing by kind finds it.
pub(super) fn misplaced_block(failure: &Failure<'_>) -> Option<Diagnostic> {
    let is_begin = |index: &usize| failure.tokens[*index].text == "begin";
    let stop = match failure.found() {
        None if failure.between_statements => failure.at,
        None => return None,
        Some(found) if found.text == "end" && failure.between_statements => failure.at + 1,
        Some(_) => failure.at.checked_sub(1).filter(is_begin)?,
    };
    let mut open: Vec<Open<'_>> = Vec::new();
    // An `end` of the right kind, but further left than its `begin`, may belong to an outer block.
    let mut suspect = None;
    for (index, token) in failure.tokens[..stop].iter().enumerate() {
        if let Some(kind) = token.text.strip_prefix("end").map(|kind| kind.trim_start_matches('_'))
            && open.last().is_some_and(|block| block.kind == kind)
        {
            let error =
                Diagnostic::error(failure.span_of(token), format!("`end {kind}` is two words"));
            return Some(error.help(format!("write `end {kind}`")));
        }
        if !matches!(token.text, "begin" | "end") {
            continue;
        }
        let Some((kind, span)) = block_words(failure, index) else {
            open.pop_if(|_| token.text == "end");
            continue;
        };
        let starts_line = index == 0 || failure.tokens[index - 1].line < token.line;
        let indent = if starts_line { failure.indent(index) } else { 0 };
        if token.text == "begin" {
            open.push(Open { kind, span, indent });
            continue;
        }
        let closes =
            |block: &Open<'_>| block.kind == kind || (block.kind, kind) == ("else if", "if");
        let block = open.pop();
        match block {
            Some(block) if closes(&block) => {
                if starts_line && indent < block.indent {
                    suspect = suspect.or_else(|| Some(block.never_closed(span)));
                }
            }
            Some(block) if failure.found().is_none_or(|found| found.text != "end") => {
                return suspect.or_else(|| Some(block.never_closed(span)));
            }
            _ if let Some(header) = c_header(failure, index).filter(|_| kind == "function") => {
                let error = Diagnostic::error(header, "a function opens with `begin function`");
                return Some(error.secondary(span, "it ends here").help(FUNCTION));
            }
            _ => {
                let error = Diagnostic::error(
                    span,
                    format!("this `end {kind}` has no `begin {kind}` to close"),
                );
                return Some(error.help("remove it, or add the opening that it belongs to"));
            }
        }
    }
    if failure.found().is_none() {
        let block = open.last()?;
        return suspect.or_else(|| {
            Some(
                block
                    .never_closed(failure.span())
                    .help(format!("add `end {}` at the end", block.kind)),
            )
        });
    }
    let (kind, span) = block_words(failure, stop)?;
    let innermost = open.last();
    let closes_later = || {
        let count = |word| failure.tokens.iter().filter(|token| token.text == word).count();
        count("end") >= count("begin")
    };
    Some(match (kind, innermost) {
        ("else" | "else if", Some(block)) if matches!(block.kind, "if" | "else if") => {
            block.never_closed(span)
        }
        ("else" | "else if", _) => {
            Diagnostic::error(span, format!("this `begin {kind}` does not follow an `if`"))
                .help("it must come straight after `end if` or `end else if`")
        }
        (_, Some(block)) if !closes_later() => suspect.unwrap_or_else(|| block.never_closed(span)),
        ("function" | "class", Some(block)) => Diagnostic::error(
            span,
            format!("a {kind} cannot be defined inside `begin {}`", block.kind),
        )
        .secondary(block.span, "opened here")
        .help("move it out, above the function that uses it"),
        (_, Some(_)) => Diagnostic::error(span, "a class holds only data members and functions")
            .help("move this into a function"),
        (_, None) => return None,
    })
}
