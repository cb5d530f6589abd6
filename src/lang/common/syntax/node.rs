//! A pest pair that knows its place among all of a program's files.

use pest::RuleType;
use pest::iterators::{Pair, Pairs};

use crate::source::Span;

/// One match of a grammar rule.
#[derive(Clone, Debug)]
pub(crate) struct Node<'s, R: RuleType> {
    pair: Pair<'s, R>,
    /// The span of the text that was parsed.
    whole: Span,
}

impl<'s, R: RuleType> Node<'s, R> {
    /// Wraps a pair parsed from the text at `whole`.
    pub fn new(pair: Pair<'s, R>, whole: Span) -> Self {
        Self { pair, whole }
    }

    pub fn rule(&self) -> R {
        self.pair.as_rule()
    }

    /// The matched text, less the white space that pest takes before an absent last part.
    pub fn text(&self) -> &'s str {
        self.pair.as_str().trim_end()
    }

    /// The matched text exactly, for the inside of a string.
    pub fn raw_text(&self) -> &'s str {
        self.pair.as_str()
    }

    /// The span of [`Self::text`].
    pub fn span(&self) -> Span {
        let start = self.pair.as_span().start();
        self.whole.part(start..start + self.text().len())
    }

    pub fn children(&self) -> Children<'s, R> {
        Children { pairs: self.pair.clone().into_inner(), whole: self.whole }
    }

    /// The first child, of a rule that always has one.
    pub fn first(&self) -> Self {
        self.children().required()
    }
}

/// The children of a [`Node`], in order.
#[derive(Clone, Debug)]
pub(crate) struct Children<'s, R: RuleType> {
    pairs: Pairs<'s, R>,
    whole: Span,
}

impl<'s, R: RuleType> Children<'s, R> {
    /// The next child, where the grammar guarantees one.
    pub fn required(&mut self) -> Node<'s, R> {
        self.next().expect("the grammar requires this part")
    }

    pub fn is_done(&self) -> bool {
        self.pairs.peek().is_none()
    }

    /// The next child, if it is a `rule`.
    pub fn optional(&mut self, rule: R) -> Option<Node<'s, R>> {
        self.pairs.peek().filter(|pair| pair.as_rule() == rule).and_then(|_| self.next())
    }
}

impl<'s, R: RuleType> Iterator for Children<'s, R> {
    type Item = Node<'s, R>;

    fn next(&mut self) -> Option<Self::Item> {
        self.pairs.next().map(|pair| Node::new(pair, self.whole))
    }
}
