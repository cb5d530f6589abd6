//! What a grammar matched, as a tree that knows its place among all of a program's files.
//!
//! pest's own record takes eighty bytes a match, and dense text has about one match a byte. So it is
//! copied into a fifth of the room and dropped before a syntax tree is built.

use pest::iterators::Pairs;
use pest::{RuleType, Token};

use crate::source::{Name, SourceFile, Span};

/// Every match in a file, each before those inside it.
pub(crate) struct Tree<'s, R> {
    file: &'s SourceFile,
    matches: Vec<Match<R>>,
}

struct Match<R> {
    rule: R,
    /// Offsets in the file's text.
    start: u32,
    end: u32,
    /// The index of the first match that is not inside this one.
    next: u32,
}

impl<'s, R: RuleType> Tree<'s, R> {
    pub(super) fn new(pairs: Pairs<'s, R>, file: &'s SourceFile) -> Self {
        let tokens = pairs.tokens();
        let (mut matches, mut open) = (Vec::with_capacity(tokens.len() / 2), Vec::new());
        for token in tokens {
            match token {
                Token::Start { rule, pos } => {
                    open.push(matches.len());
                    matches.push(Match { rule, start: pos.pos() as u32, end: 0, next: 0 });
                }
                Token::End { pos, .. } => {
                    let next = matches.len() as u32;
                    let closed = &mut matches[open.pop().expect("an end follows its start")];
                    (closed.end, closed.next) = (pos.pos() as u32, next);
                }
            }
        }
        Self { file, matches }
    }

    /// The match of the whole file.
    pub fn root(&self) -> Node<'_, R> {
        Node { tree: self, index: 0 }
    }
}

/// One match of a grammar rule.
#[derive(Clone, Copy)]
pub(crate) struct Node<'s, R> {
    tree: &'s Tree<'s, R>,
    index: u32,
}

impl<'s, R: RuleType> Node<'s, R> {
    fn matched(&self) -> &'s Match<R> {
        &self.tree.matches[self.index as usize]
    }

    pub fn file(&self) -> &'s SourceFile {
        self.tree.file
    }

    pub fn rule(&self) -> R {
        self.matched().rule
    }

    /// The matched text, less the white space that pest takes before an absent last part.
    pub fn text(&self) -> &'s str {
        self.raw_text().trim_end()
    }

    /// The matched text exactly, for the inside of a string.
    pub fn raw_text(&self) -> &'s str {
        let Match { start, end, .. } = *self.matched();
        &self.tree.file.text()[start as usize..end as usize]
    }

    /// The span of [`Self::text`].
    pub fn span(&self) -> Span {
        let start = self.matched().start as usize;
        self.tree.file.span().part(start..start + self.text().len())
    }

    pub fn children(&self) -> Children<'s, R> {
        Children { tree: self.tree, next: self.index + 1, end: self.matched().next }
    }

    /// The first child, of a rule that always has one.
    pub fn first(&self) -> Self {
        self.children().required()
    }
}

/// The children of a [`Node`], in order.
#[derive(Clone)]
pub(crate) struct Children<'s, R> {
    tree: &'s Tree<'s, R>,
    next: u32,
    end: u32,
}

impl<'s, R: RuleType> Children<'s, R> {
    pub fn peek(&self) -> Option<Node<'s, R>> {
        (self.next < self.end).then_some(Node { tree: self.tree, index: self.next })
    }

    /// The next child, where the grammar guarantees one.
    pub fn required(&mut self) -> Node<'s, R> {
        self.next().expect("the grammar requires this part")
    }

    /// Whether the next child is a `rule`.
    pub fn at(&self, rule: R) -> bool {
        self.peek().is_some_and(|node| node.rule() == rule)
    }

    pub fn next_if(&mut self, wanted: impl FnOnce(&Node<'s, R>) -> bool) -> Option<Node<'s, R>> {
        self.peek().filter(wanted).and_then(|_| self.next())
    }

    /// The next child, if it is a `rule`.
    pub fn optional(&mut self, rule: R) -> Option<Node<'s, R>> {
        self.next_if(|node| node.rule() == rule)
    }

    /// The next children, for as long as they are a `rule`.
    pub fn run_of(&mut self, rule: R) -> impl Iterator<Item = Node<'s, R>> {
        std::iter::from_fn(move || self.optional(rule))
    }
}

impl<'s, R: RuleType> Iterator for Children<'s, R> {
    type Item = Node<'s, R>;

    fn next(&mut self) -> Option<Self::Item> {
        self.peek().inspect(|node| self.next = node.matched().next)
    }
}

impl<R: RuleType> From<Node<'_, R>> for Name {
    fn from(node: Node<'_, R>) -> Self {
        Self { text: node.text().into(), span: node.span() }
    }
}
