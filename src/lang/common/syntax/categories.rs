//! Divides a file into tokens and comments, for tools.
//!
//! The grammar's matches say where the literals, names and operators are. The rough scanner does what
//! lies between them, and all of a statement that did not parse.

use std::ops::Range;

use super::mend::PAIRED_SIGNS;
use super::{Damage, Grammar, Node, TokenKind, Tree};
use crate::lang::common::token::{Token, TokenCategory};
use crate::source::{SourceFile, Span};

/// `tree` is that of `file`, or of its repaired copy.
pub(super) fn tokens<G: Grammar>(
    file: &SourceFile,
    tree: Option<&Tree<'_, G::Rule>>,
    damage: &Damage,
) -> Vec<Token> {
    let mut matched = Vec::new();
    if let Some(root) = tree.map(Tree::root) {
        gather::<G>(&root, &mut matched);
        let text =
            |file: &'_ SourceFile, span| file.text().get(file.range(span)).map(str::to_owned);
        if !damage.is_empty() {
            matched.retain_mut(|token| {
                let parsed = text(root.file(), token.span);
                token.span = damage.original(token.span);
                text(file, token.span) == parsed
            });
        }
    }
    let (mut tokens, mut done) = (Vec::with_capacity(2 * matched.len()), 0);
    for token in matched {
        let range = file.range(token.span);
        scan::<G>(file, done..range.start, &mut tokens);
        tokens.push(token);
        done = range.end;
    }
    scan::<G>(file, done..file.text().len(), &mut tokens);
    tokens
}

fn gather<G: Grammar>(node: &Node<'_, G::Rule>, tokens: &mut Vec<Token>) {
    let Some(mut category) = G::category(node.rule()) else {
        return node.children().for_each(|child| gather::<G>(&child, tokens));
    };
    if category == TokenCategory::Sign && node.text().starts_with(char::is_alphabetic) {
        category = TokenCategory::Keyword;
    }
    // An f-string has code inside it.
    let mut rest = node.span();
    for hole in node.children().filter(|child| G::nesting(child.rule()).is_some()) {
        let span = Span { end: hole.span().start, ..rest };
        tokens.extend((span.start < span.end).then_some(Token { category, span }));
        gather::<G>(&hole, tokens);
        rest.start = hole.span().end;
    }
    tokens.push(Token { category, span: rest });
}

fn scan<G: Grammar>(file: &SourceFile, gap: Range<usize>, tokens: &mut Vec<Token>) {
    let mut start = gap.start;
    while start < gap.end {
        let rest = &file.text()[start..gap.end];
        let (kind, mut length) = G::LEXICON.token(rest);
        let category = kind.map(|kind| match kind {
            TokenKind::Word if G::LEXICON.keywords.contains(&&rest[..length]) => {
                TokenCategory::Keyword
            }
            TokenKind::Word => TokenCategory::Name,
            TokenKind::Number => TokenCategory::Number,
            TokenKind::Quoted | TokenKind::UnclosedQuote => TokenCategory::Text,
            TokenKind::Comment => TokenCategory::Comment,
            TokenKind::UnclosedComment => {
                length = rest.len();
                TokenCategory::Comment
            }
            TokenKind::Symbol => {
                length = PAIRED_SIGNS
                    .iter()
                    .find(|sign| rest.starts_with(*sign))
                    .map_or(length, |sign| sign.len());
                TokenCategory::Sign
            }
        });
        let span = file.span().part(start..start + length);
        tokens.extend(category.map(|category| Token { category, span }));
        start += length;
    }
}
