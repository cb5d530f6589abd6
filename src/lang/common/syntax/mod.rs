//! Runs a pest grammar, and turns its failures into errors that a student can act on.
//!
//! A grammar is strict: it has no rules for recovery. When it fails, [`explain`] words the error
//! and [`recover`] mends or blanks the broken statement in a copy of the text, which is parsed again to
//! find the next one. Both work from a rough [`Lexicon`] of the language, and run only after a failure.

mod draft;
mod echoes;
mod expected;
mod explain;
mod failure;
mod habits;
mod indentation;
mod mend;
mod nesting;
mod node;
mod recover;
mod rule_words;
mod tokens;

use pest::{Parser, RuleType};

pub(crate) use failure::{Failure, never_closed};
pub(crate) use habits::{Habit, Sign};
pub(crate) use nesting::{MAX_NESTING, Nesting, too_deep};
pub(crate) use node::{Children, Node, Tree};
pub(crate) use rule_words::RuleWords;
pub(crate) use tokens::{Lexicon, Token, TokenKind};

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::SourceFile;

/// What the shared parser must know about a language. Implement it on the type that derives `Parser`.
pub(crate) trait Grammar: Parser<<Self as Grammar>::Rule> {
    type Rule: RuleType;

    /// The rule for a whole file, from `SOI` to `EOI`. It must not be silent.
    const PROGRAM: Self::Rule;
    const LEXICON: Lexicon;
    /// Ways of writing from other languages, tried in order on a line that does not parse.
    const HABITS: &'static [Habit];

    /// What to call `rule` after "expected": "a value", "a name". `None` keeps it out of messages.
    /// Quoted tokens of the grammar are found without this.
    fn describe(rule: Self::Rule) -> Option<&'static str>;

    /// Whether `rule` counts towards the limit on nesting.
    fn nesting(rule: Self::Rule) -> Option<Nesting>;

    /// The language's own account of a failure, tried before the habits and the general wording.
    fn explain(_failure: &Failure<'_, Self::Rule>) -> Option<Diagnostic> {
        None
    }

    /// Whether the rest of the file can be read without the statement that failed.
    fn can_go_on(_failure: &Failure<'_, Self::Rule>) -> bool {
        true
    }
}

/// Parses a whole file, or reports its syntax errors.
pub(crate) fn parse<'s, G: Grammar>(
    file: &'s SourceFile,
    diagnostics: &mut Diagnostics,
) -> Option<Tree<'s, G::Rule>> {
    let pairs = match G::parse(G::PROGRAM, file.text()) {
        Ok(pairs) => pairs,
        Err(error) => {
            match nesting::runaway(&error, file.text(), &G::LEXICON) {
                Some(offset) => diagnostics.push(too_deep(file.span().part(offset..offset + 1))),
                None => recover::report_all::<G>(file, diagnostics),
            }
            return None;
        }
    };
    if let Some(offset) = nesting::first_excess::<G>(&pairs) {
        diagnostics.push(too_deep(file.span().part(offset..offset + 1)));
        return None;
    }
    Some(Tree::new(pairs, file))
}

/// Holds a grammar to one match for each byte of each of these, repeated within `frame` at its `@`.
#[cfg(test)]
pub(crate) fn assert_lean<G: Grammar>(frame: &str, pieces: &[&str]) {
    let matches = |text: &str| G::parse(G::PROGRAM, text).unwrap().flatten().count();
    for piece in pieces {
        let [once, twice] = [1, 2].map(|times| matches(&frame.replace('@', &piece.repeat(times))));
        assert!(twice - once <= piece.len(), "{piece:?} takes {} matches", twice - once);
    }
}
