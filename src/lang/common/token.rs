//! The tokens of a file, as tools see them.

use crate::source::Span;

/// What sort of text a token is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TokenCategory {
    /// A reserved word, or a word that acts as one where it stands.
    Keyword,
    /// Any other word.
    Name,
    /// A literal number.
    Number,
    /// A literal string or character, or a literal part of an f-string.
    Text,
    /// An operator or a mark of punctuation.
    Sign,
    /// A whole comment, with its delimiters.
    Comment,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub category: TokenCategory,
    pub span: Span,
}
