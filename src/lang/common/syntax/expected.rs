//! The general account of a syntax error: what was found, what was expected, and what would mend it.

use pest::RuleType;

use super::mend::Mend;
use super::{Failure, Grammar, Token, TokenKind};
use crate::diagnostic::Diagnostic;

pub(super) fn unexpected<G: Grammar>(failure: &Failure<'_, G::Rule>, mends: &[Mend]) -> Diagnostic {
    let found = failure.culprit();
    let shown = found.map(quoted);
    let message = match (expectations::<G>(failure, mends), shown, failure.previous()) {
        (_, Some(found), _) if failure.between_statements => {
            format!("a statement cannot start with {found}")
        }
        (Some(expected), Some(found), _) => format!("expected {expected}, but found {found}"),
        (None, Some(found), _) => format!("{found} cannot stand here"),
        (Some(expected), None, Some(last)) => format!("expected {expected} after {}", quoted(last)),
        (None, None, Some(_)) => "this statement is not finished".to_owned(),
        (_, None, None) => "this file has no program in it, only comments".to_owned(),
    };
    let reserved = found.filter(|found| {
        G::LEXICON.keywords.contains(&found.text) && message.starts_with("expected a name")
    });
    Diagnostic::error(failure.span(), message).maybe_help(advice(failure, mends)).maybe_help(
        reserved.map(|word| format!("`{}` is a reserved word; choose another name", word.text)),
    )
}

/// Says which change lets the parse go on, where one stands out.
fn advice<R: RuleType>(failure: &Failure<'_, R>, mends: &[Mend]) -> Option<String> {
    let has = |wanted: fn(&Mend) -> bool| mends.iter().any(wanted);
    let removable = mends.iter().filter_map(|mend| match *mend {
        Mend::Remove(index) => Some(&failure.tokens[index]),
        _ => None,
    });
    let lacks_value = has(|mend| matches!(mend, Mend::Value));
    let is_end = |text| matches!(text, ";" | ".") || failure.lexicon.is_closer(text);
    let mut removable = removable
        .filter(|token| token.kind == TokenKind::Symbol && !(lacks_value && is_end(token.text)));
    let is_doubled = failure.culprit().is_some_and(|found| found.text == failure.previous_text());
    let mut marks = marks(mends);
    // Ending the statement early lets almost anything parse.
    if marks.len() > 1 {
        marks.retain(|mark| !matches!(*mark, ";" | "."));
    }
    Some(match (removable.next(), &marks[..]) {
        _ if is_doubled && has(|mend| matches!(mend, Mend::Remove(_))) => {
            "it is written twice; remove one".to_owned()
        }
        (None, []) if lacks_value => "write what is missing here".to_owned(),
        (Some(token), _) if lacks_value => {
            format!("write what is missing here, or remove {}", quoted(token))
        }
        (Some(token), []) => format!("remove {}", quoted(token)),
        (Some(token), [mark]) => format!("add `{mark}` here, or remove {}", quoted(token)),
        _ if has(|mend| matches!(mend, Mend::Operator)) => match marks.contains(&",") {
            true => "put a `,` or an operator between the two values".to_owned(),
            false => "put an operator between the two values, such as `*` for a product".to_owned(),
        },
        (None, [mark]) => format!("add `{mark}` after {}", quoted(failure.previous()?)),
        _ => return None,
    })
}

fn marks(mends: &[Mend]) -> Vec<&'static str> {
    let mark = |mend: &Mend| if let Mend::Mark(mark) = *mend { Some(mark) } else { None };
    mends.iter().filter_map(mark).collect()
}

/// A token as a message shows it. A character that may be invisible is given by its number too.
fn quoted(token: &Token<'_>) -> String {
    let shown: String = token.text.chars().take(40).collect();
    match shown.chars().next() {
        Some(symbol) if token.kind == TokenKind::Symbol && !symbol.is_ascii_graphic() => {
            format!("the character `{symbol}` (U+{:04X})", u32::from(symbol))
        }
        _ => format!("`{shown}`"),
    }
}

/// What could have come next, as a short list.
fn expectations<G: Grammar>(failure: &Failure<'_, G::Rule>, mends: &[Mend]) -> Option<String> {
    const PUNCTUATION: &[&str] = &[",", ":", "::", ";", "=", "{"];
    const MOST: usize = 4;
    if let [Mend::Mark(only)] = mends {
        return Some(format!("`{only}`"));
    }
    let mut choices: Vec<String> = Vec::new();
    for described in failure.rules.iter().filter_map(|&rule| G::describe(rule)) {
        if !choices.iter().any(|choice| choice == described) {
            choices.push(described.to_owned());
        }
    }
    // After `+`, the `=` of `+=` was tried too, but is never what was meant.
    let wants_value = choices.iter().any(|choice| choice == "a value");
    if wants_value {
        choices.retain(|choice| choice != "a name" && choice != "a type");
    }
    let lexicon = &G::LEXICON;
    let literals = || failure.literals.iter().map(String::as_str);
    let opens = |literal: &&str| lexicon.closer(literal).is_some();
    let closer = failure.opener().and_then(|opener| lexicon.closer(opener.text));
    let fits = |literal: &str| match literal {
        _ if lexicon.terminator == Some(literal) => failure.open_bracket().is_none(),
        ")" | "]" | "}" => closer == Some(literal),
        _ => PUNCTUATION.contains(&literal),
    };
    let mut tokens: Vec<_> = literals()
        .filter(|literal| fits(literal) && !opens(literal) && (*literal != "=" || !wants_value))
        .collect();
    // Where a value may start, so may many brackets and keywords; naming them would only distract.
    if choices.is_empty() {
        let words: Vec<_> =
            literals().filter(|literal| lexicon.keywords.contains(literal)).collect();
        tokens.extend(
            literals().filter(|literal| lexicon.opens_block(literal) && !words.contains(literal)),
        );
        if tokens.len() + words.len() <= MOST {
            tokens.extend(words);
        }
        if tokens.is_empty() {
            tokens.extend(literals().filter(opens));
        }
    }
    choices.extend(
        tokens
            .iter()
            .map(|token| format!("`{token}`"))
            .filter(|token| !failure.rules.iter().any(|&rule| G::describe(rule) == Some(token))),
    );
    choices.truncate(MOST);
    let last = choices.pop()?;
    Some(if choices.is_empty() { last } else { format!("{} or {last}", choices.join(", ")) })
}
