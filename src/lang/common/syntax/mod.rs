//! Runs a pest grammar, and turns its failures into errors that a student can act on.
//!
//! A grammar is strict: it has no rules for recovery. When it fails, [`explain`] words the error
//! and [`recover`] mends or blanks the broken statement in a copy of the text, which is parsed again to
//! find the next one. Both work from a rough [`Lexicon`] of the language, and run only after a failure.
//! The copy that parses at last is the one that is checked, and its [`Damage`] says what it has lost.

mod broken;
mod call_limit;
mod categories;
mod damage;
mod draft;
mod echoes;
mod expected;
mod explain;
mod failure;
mod habits;
mod harm;
mod indentation;
mod mend;
mod nesting;
mod node;
mod recover;
mod rule_words;
mod tokens;

use std::ops::Range;
use std::sync::Arc;

use pest::iterators::Pairs;
use pest::{Parser, RuleType};

pub(crate) use damage::Damage;

pub(crate) use failure::{Failure, never_closed};
pub(crate) use habits::{Habit, Sign};
pub(crate) use nesting::{MAX_NESTING, NESTING_STACK, Nesting, too_deep};
pub(crate) use node::{Children, Node, Tree};
pub(crate) use rule_words::RuleWords;
pub(crate) use tokens::{Lexicon, Token, TokenKind};

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lang::Context;
use crate::lang::common::token::TokenCategory;
use crate::source::SourceFile;
use pest::error::Error;

/// What the shared parser must know about a language. Implement it on the type that derives `Parser`.
pub(crate) trait Grammar: Parser<<Self as Grammar>::Rule> {
    type Rule: RuleType;

    /// The rule for a whole file, from `SOI` to `EOI`. It must not be silent.
    const PROGRAM: Self::Rule;
    const LEXICON: Lexicon;
    /// Ways of writing from other languages, tried in order on a line that does not parse.
    const HABITS: &'static [Habit];

    fn parse_program(text: &str) -> Result<Pairs<'_, Self::Rule>, Error<Self::Rule>> {
        call_limit::despite(|| Self::parse(Self::PROGRAM, text))
    }

    /// What to call `rule` after "expected": "a value", "a name". `None` keeps it out of messages.
    /// Quoted tokens of the grammar are found without this.
    fn describe(rule: Self::Rule) -> Option<&'static str>;

    /// Whether `rule` counts towards the limit on nesting.
    fn nesting(rule: Self::Rule) -> Option<Nesting>;

    /// What a match of `rule` is as a token, for the literals, names and operators, and the keywords that
    /// are not reserved. The [`Lexicon`] tells the rest.
    fn category(rule: Self::Rule) -> Option<TokenCategory>;

    /// The language's own account of a failure, tried before the habits and the general wording.
    fn explain(_failure: &Failure<'_, Self::Rule>) -> Option<Diagnostic> {
        None
    }

    /// Whether the rest of the file can be read without the statement that failed.
    fn can_go_on(_failure: &Failure<'_, Self::Rule>) -> bool {
        true
    }

    /// Where recovery [cannot go on](Self::can_go_on): some bytes, and text that would mend them.
    fn mend_frame(_failure: &Failure<'_, Self::Rule>) -> Option<(Range<usize>, &'static str)> {
        None
    }
}

/// Parses a whole file, reports its syntax errors, and has `build` make the syntax tree from the matches.
/// After an error those are of a repaired copy of the file. There is no tree if it is beyond repair.
pub(crate) fn parse<G: Grammar, Ast>(
    file: &Arc<SourceFile>,
    context: &mut Context<'_>,
    build: impl FnOnce(Node<'_, G::Rule>, &mut Diagnostics) -> Ast,
) -> Option<Ast> {
    let Context { sources, diagnostics, recorder, damage, .. } = context;
    let (copy, mut unreported);
    let (tree, diagnostics) = match G::parse_program(file.text()) {
        Ok(pairs) => (within_limit::<G>(pairs, file, diagnostics), diagnostics),
        Err(error) => {
            let runaway = nesting::runaway(&error, file.text(), &G::LEXICON);
            diagnostics.extend(runaway.map(|at| too_deep(file.span().part(at..at + 1))));
            let draft =
                runaway.is_none().then(|| recover::repair::<G>(file, diagnostics)).flatten();
            copy = draft.and_then(|draft| damage.adopt(draft, file, &G::LEXICON, sources));
            // What building the tree finds in a copy may be the fault of the repair.
            unreported = Diagnostics::default();
            let tree = copy.as_ref().and_then(|copy| {
                within_limit::<G>(G::parse_program(copy.text()).ok()?, copy, &mut unreported)
            });
            (tree, &mut unreported)
        }
    };
    recorder.tokens(|| categories::tokens::<G>(file, tree.as_ref(), damage));
    let tree = tree?;
    let ast = build(tree.root(), diagnostics);
    let is_long = file.text().len() > recover::MAX_BYTES_PARSED;
    if diagnostics.is_fatal() || diagnostics.is_full() || is_long && diagnostics.has_errors() {
        return None;
    }
    damage.add_errors(diagnostics, tree.root().file(), file, &G::LEXICON);
    Some(ast)
}

fn within_limit<'s, G: Grammar>(
    pairs: Pairs<'s, G::Rule>,
    file: &'s SourceFile,
    diagnostics: &mut Diagnostics,
) -> Option<Tree<'s, G::Rule>> {
    let Some(excess) = nesting::first_excess::<G>(&pairs, file.span()) else {
        return Some(Tree::new(pairs, file));
    };
    diagnostics.push(excess);
    None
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
