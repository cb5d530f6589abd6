//! The limit on nesting, which is what lets every later stage walk a tree by recursion.

use pest::error::{Error, ErrorVariant, InputLocation};
use pest::iterators::Pairs;
use pest::{RuleType, Token};

use super::{Grammar, Lexicon};
use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// How deep brackets, blocks and prefix operators may each go.
pub(crate) const MAX_NESTING: usize = 1000;

/// The stack that the deepest program needs in an optimised build. With less, less is allowed.
pub(crate) const NESTING_STACK: usize = 16 << 20;

/// How a grammar rule nests.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Nesting {
    /// Holds expressions or types: parentheses, arguments, an index, a list.
    Bracket,
    /// Holds statements.
    Block,
    /// An operator that stands before its operand as a sibling, as in `prefix* ~ operand`.
    Prefix,
    /// An operator together with its operand, as in `negation = { "-" ~ unary }`.
    Prefixed,
}

#[derive(Clone, Copy, Default)]
struct Depth {
    brackets: usize,
    blocks: usize,
    prefixes: usize,
}

/// The error for the construct at `span`, the first one past the limit.
pub(crate) fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::error(span, "this is nested too deeply: the limit on nesting is 1,000 levels")
        .help("move the inner part out, into variables or steps of its own")
}

/// The error for the first construct that is nested too deeply, in the text at `span`.
pub(super) fn first_excess<G: Grammar>(
    pairs: &Pairs<'_, G::Rule>,
    span: Span,
) -> Option<Diagnostic> {
    let room = stacker::remaining_stack().unwrap_or(NESTING_STACK);
    let most = MAX_NESTING.min(room / (NESTING_STACK / 1024));
    let at = first_deeper_than::<G>(most, pairs)?;
    let span = span.part(at..at + 1);
    Some(match most {
        MAX_NESTING => too_deep(span),
        _ => Diagnostic::error(
            span,
            "out of memory: this is nested too deeply for what the system allows",
        ),
    })
}

fn first_deeper_than<G: Grammar>(most: usize, pairs: &Pairs<'_, G::Rule>) -> Option<usize> {
    let mut enclosing = Vec::new();
    let mut depth = Depth::default();
    // Prefix operators just passed, which cover the next sibling and no more.
    let mut pending = 0;
    for token in pairs.clone().tokens() {
        match token {
            Token::Start { rule, pos } => {
                enclosing.push((depth, pending));
                depth.prefixes += std::mem::take(&mut pending);
                match G::nesting(rule) {
                    Some(Nesting::Bracket) => depth.brackets += 1,
                    Some(Nesting::Block) => depth.blocks += 1,
                    Some(Nesting::Prefix | Nesting::Prefixed) => depth.prefixes += 1,
                    None => {}
                }
                if depth.brackets.max(depth.blocks).max(depth.prefixes) > most {
                    return Some(pos.pos());
                }
            }
            Token::End { rule, .. } => {
                (depth, pending) = enclosing.pop()?;
                pending = if G::nesting(rule) == Some(Nesting::Prefix) { pending + 1 } else { 0 };
            }
        }
    }
    None
}

/// The offset to blame if a parse failed for its depth: because pest ran out of stack, or with more
/// brackets open than any program within the limit has. Such a text is not worth parsing again.
pub(super) fn runaway<R: RuleType>(
    error: &Error<R>,
    text: &str,
    lexicon: &Lexicon,
) -> Option<usize> {
    let (InputLocation::Pos(stop) | InputLocation::Span((stop, _))) = error.location;
    let exhausted = matches!(error.variant, ErrorVariant::CustomError { .. });
    let tokens = lexicon.scan(&text[..stop]);
    let open = lexicon.left_open(&tokens);
    let first_too_deep = open.get(MAX_NESTING).map_or(stop, |&index| tokens[index].start);
    (exhausted || open.len() > 3 * MAX_NESTING).then_some(first_too_deep)
}
