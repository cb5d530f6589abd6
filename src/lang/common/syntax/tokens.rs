//! A rough scanner, for looking around a syntax error.
//!
//! It knows just enough to tell code from strings and comments and to pair brackets. It never
//! decides whether a program is valid: only the grammar does.

use std::ops::Range;

use super::RuleWords;
use crate::lang::common::operators::Operators;
use crate::lang::common::slips::{is_blank, plain_quote};

/// The surface of a language. Start from [`Lexicon::PLAIN`] with `..`.
pub(crate) struct Lexicon {
    pub line_comments: &'static [&'static str],
    pub block_comments: &'static [(&'static str, &'static str)],
    /// Whether a backslash in a string protects the next character.
    pub backslash_escapes: bool,
    /// The length of a token of the language's own that starts this text, such as LEXOR's `[(]`.
    pub verbatim: fn(&str) -> Option<usize>,
    /// Pairs that close within one statement.
    pub brackets: &'static [(&'static str, &'static str)],
    /// Pairs, of symbols or of single words, that hold statements: `{ }`, `begin end`.
    pub blocks: &'static [(&'static str, &'static str)],
    /// What ends a statement, if it is a symbol that has other uses within one.
    pub terminator: Option<&'static str>,
    /// The operator for "is not equal to".
    pub not_equal: &'static str,
    pub operators: Operators,
    /// The reserved words.
    pub keywords: &'static RuleWords,
    /// A few quoted tokens of the grammar, such that one is acceptable wherever a statement,
    /// member or arm may start, and none in the middle of one: `if`, `public`.
    pub starters: &'static [&'static str],
    /// Words that start a line, and that a beginner may leave out: `begin`, `func`.
    pub heads: &'static [&'static str],
    /// Words that carry on the statement before them: `else`, `catch`.
    pub continuations: &'static [&'static str],
    /// Words that head a block which holds something other than statements: `class`, `when`.
    pub special_blocks: &'static [&'static str],
    pub blocks_are_scopes: bool,
    /// Words that head a branch or a loop: a block whose statements mean the same without it.
    pub control: &'static [&'static str],
    /// Words that are right or wrong by the block that they are in: `break`, `return`.
    pub jumps: &'static [&'static str],
}

/// What sort of text a token is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TokenKind {
    Word,
    Number,
    /// A string or character literal, or something [`Lexicon::verbatim`] took.
    Quoted,
    /// A quote with no partner on its line, and the rest of that line.
    UnclosedQuote,
    /// The opening of a block comment that never ends.
    UnclosedComment,
    /// Never among the tokens that [`Lexicon::scan`] gives.
    Comment,
    /// Any other single character.
    Symbol,
}

/// A piece of code. White space and comments make no tokens.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'s> {
    pub kind: TokenKind,
    pub text: &'s str,
    /// Its offset in the file.
    pub start: usize,
    /// Its line, from 0.
    pub line: usize,
}

impl Token<'_> {
    pub fn range(&self) -> Range<usize> {
        self.start..self.start + self.text.len()
    }
}

pub(super) fn is_word_part(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

static NO_WORDS: RuleWords = RuleWords::new("none = {}", "none");

impl Lexicon {
    /// C-like brackets and strings, with no comments and no keywords.
    pub const PLAIN: Self = Self {
        line_comments: &[],
        block_comments: &[],
        backslash_escapes: true,
        verbatim: |_| None,
        brackets: &[("(", ")"), ("[", "]")],
        blocks: &[("{", "}")],
        terminator: None,
        not_equal: "!=",
        operators: Operators(&[]),
        keywords: &NO_WORDS,
        starters: &[],
        heads: &[],
        continuations: &[],
        special_blocks: &[],
        blocks_are_scopes: true,
        control: &[],
        jumps: &[],
    };

    /// Whether `text` is how this language writes something, letter case aside.
    pub(super) fn has(&self, text: &str) -> bool {
        let first_word = text.split(|next| !is_word_part(next)).next().unwrap_or(text);
        let operators = self.operators.0.iter().map(|(spelling, ..)| spelling);
        let comments = self.line_comments.iter().chain(self.block_comments.iter().map(|it| &it.0));
        let mut own = self.keywords.iter().chain(operators).chain(comments);
        own.any(|own| own.eq_ignore_ascii_case(text) || *own == first_word)
    }

    pub(super) fn scan<'s>(&self, text: &'s str) -> Vec<Token<'s>> {
        let (mut tokens, mut start, mut line) = (Vec::new(), 0, 0);
        while start < text.len() {
            let (kind, length) = self.token(&text[start..]);
            let kind = kind.filter(|&kind| kind != TokenKind::Comment);
            let text = &text[start..start + length];
            tokens.extend(kind.map(|kind| Token { kind, text, start, line }));
            if kind == Some(TokenKind::UnclosedComment) {
                break;
            }
            line += text.bytes().filter(|&byte| byte == b'\n').count();
            start += length;
        }
        tokens
    }

    /// The kind and length of what starts `rest`, which is not empty. White space has no kind.
    pub(super) fn token(&self, rest: &str) -> (Option<TokenKind>, usize) {
        let first = rest.chars().next().unwrap_or_default();
        let until = |stop: fn(char) -> bool| rest.find(stop).unwrap_or(rest.len());
        if first == '\n' || is_blank(first) {
            (None, first.len_utf8())
        } else if let Some(length) = (self.verbatim)(rest) {
            (Some(TokenKind::Quoted), length)
        } else if let Some((open, close)) =
            self.block_comments.iter().find(|(open, _)| rest.starts_with(open))
        {
            match rest[open.len()..].find(close) {
                Some(inside) => (Some(TokenKind::Comment), open.len() + inside + close.len()),
                None => (Some(TokenKind::UnclosedComment), open.len()),
            }
        } else if self.line_comments.iter().any(|mark| rest.starts_with(mark)) {
            (Some(TokenKind::Comment), until(|character| character == '\n'))
        } else if plain_quote(first).is_some() {
            self.quoted(rest, first)
        } else if is_word_part(first) {
            let kind = if first.is_ascii_digit() { TokenKind::Number } else { TokenKind::Word };
            (Some(kind), until(|character| !is_word_part(character)))
        } else {
            (Some(TokenKind::Symbol), first.len_utf8())
        }
    }

    fn quoted(&self, rest: &str, open: char) -> (Option<TokenKind>, usize) {
        let closes =
            |next| next == open || !open.is_ascii() && plain_quote(next) == plain_quote(open);
        let mut escaped = false;
        for (at, next) in rest.char_indices().skip(1) {
            match next {
                '\n' => return (Some(TokenKind::UnclosedQuote), at),
                _ if !escaped && closes(next) => {
                    return (Some(TokenKind::Quoted), at + next.len_utf8());
                }
                _ => escaped = !escaped && next == '\\' && self.backslash_escapes,
            }
        }
        (Some(TokenKind::UnclosedQuote), rest.len())
    }

    fn pairs(&self) -> impl Iterator<Item = &(&'static str, &'static str)> {
        self.brackets.iter().chain(self.blocks)
    }

    /// What closes `opener`, if it opens anything.
    pub(super) fn closer(&self, opener: &str) -> Option<&'static str> {
        self.pairs().find(|pair| pair.0 == opener).map(|pair| pair.1)
    }

    pub(super) fn is_closer(&self, text: &str) -> bool {
        self.pairs().any(|pair| pair.1 == text)
    }

    pub(super) fn opens_block(&self, text: &str) -> bool {
        self.blocks.iter().any(|pair| pair.0 == text)
    }

    pub(super) fn closes_block(&self, text: &str) -> bool {
        self.blocks.iter().any(|pair| pair.1 == text)
    }

    /// How many more blocks are open after this token than before it.
    pub(super) fn depth_change(&self, text: &str) -> isize {
        isize::from(self.opens_block(text)) - isize::from(self.closes_block(text))
    }

    /// What pairs with an opener or a closer.
    pub(super) fn other_end(&self, text: &str) -> &'static str {
        let opener = || self.pairs().find(|pair| pair.1 == text).map(|pair| pair.0);
        self.closer(text).or_else(opener).unwrap_or_default()
    }

    /// The indexes of the openers that `tokens` leave open, outermost first.
    pub(super) fn left_open(&self, tokens: &[Token<'_>]) -> Vec<usize> {
        let mut open: Vec<usize> = Vec::new();
        for (index, token) in tokens.iter().enumerate() {
            if self.closer(token.text).is_some() {
                open.push(index);
            } else if open
                .last()
                .is_some_and(|&last| self.closer(tokens[last].text) == Some(token.text))
            {
                open.pop();
            }
        }
        open
    }

    /// The index of the token that closes the opener at `index`, counting only its own kind of pair.
    pub(super) fn partner(&self, tokens: &[Token<'_>], index: usize) -> Option<usize> {
        let closer = self.closer(tokens[index].text)?;
        let mut depth = 0_usize;
        (index..tokens.len()).find(|&next| {
            if tokens[next].text == closer {
                depth -= 1;
            } else if self.closer(tokens[next].text) == Some(closer) {
                depth += 1;
            }
            depth == 0
        })
    }
}
