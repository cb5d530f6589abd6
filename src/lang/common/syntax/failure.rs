//! Where a parse stopped and what would have let it go on, gathered from pest's error.

use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use pest::RuleType;
use pest::error::{Error, ErrorVariant, InputLocation};

use super::draft::Draft;
use super::{Grammar, Lexicon, Token, TokenKind};
use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// One syntax error, before it is put into words.
pub(crate) struct Failure<'s, R> {
    /// The file's text, with earlier errors mended or blanked.
    pub text: &'s str,
    /// All the tokens of `text`.
    pub tokens: Vec<Token<'s>>,
    /// The index of the token that could not be read; `tokens.len()` at the end of the file.
    pub at: usize,
    /// The offset at which the grammar gave up: in, or somewhere before, that token.
    pub offset: usize,
    /// The rules that could have started there.
    pub rules: Vec<R>,
    /// The grammar's quoted tokens that could have stood there.
    pub literals: Vec<String>,
    /// The indexes of the brackets and blocks that are open there, outermost first.
    pub open: Vec<usize>,
    /// Whether a new statement could have started there.
    pub between_statements: bool,
    /// Whether pest ran out of stack.
    pub(super) exhausted: bool,
    pub(super) lexicon: Lexicon,
    draft: &'s Draft,
}

/// Parses `text` again with pest noting the tokens it tried.
///
/// The switch for that is process-wide. A parse on another thread that sees it on is only slower,
/// and the lock keeps it from being turned off under a parse that needs it.
fn detailed_error<G: Grammar>(text: &str) -> Option<Error<G::Rule>> {
    static DETAIL: Mutex<()> = Mutex::new(());
    let _turn = DETAIL.lock().unwrap_or_else(PoisonError::into_inner);
    pest::set_error_detail(true);
    let error = G::parse_program(text).err();
    pest::set_error_detail(false);
    error
}

/// The furthest offset at which a quoted token was tried, and the tokens tried there.
fn tokens_tried<R: RuleType>(error: &Error<R>) -> (usize, Vec<String>) {
    let Some(attempts) = error.parse_attempts() else { return (0, Vec::new()) };
    (attempts.max_position, attempts.expected_tokens().iter().map(ToString::to_string).collect())
}

impl<'s, R: RuleType> Failure<'s, R> {
    /// The first failure in `draft`.
    pub(super) fn find<G: Grammar<Rule = R>>(draft: &'s Draft) -> Option<Self> {
        let text = draft.text();
        let error = detailed_error::<G>(text)?;
        let (InputLocation::Pos(rule_offset) | InputLocation::Span((rule_offset, _))) =
            error.location;
        let tokens = G::LEXICON.scan(text);
        let (mut token_offset, mut literals) = tokens_tried(&error);
        // Telling a keyword from a name reads into or past a word or sign that is then refused. Had
        // it been taken, white space would have been tried next. What could have stood in its place
        // is learnt by parsing only the text before it.
        let word = tokens.get(tokens.partition_point(|token| token.range().end < token_offset));
        if let Some(word) = word.filter(|word| {
            matches!(word.kind, TokenKind::Word | TokenKind::Symbol) && word.start < token_offset
        }) && rule_offset <= word.start
            && !literals.iter().any(|literal| literal == " ")
        {
            let before = detailed_error::<G>(&format!("{}\0", &text[..word.start]));
            let tried =
                before.as_ref().map(tokens_tried).filter(|(offset, _)| *offset == word.start);
            (token_offset, literals) = tried.unwrap_or((word.start, Vec::new()));
        }
        let offset = rule_offset.max(token_offset);
        if token_offset < offset {
            literals.clear();
        }

        let index_of = |offset| tokens.partition_point(|token| token.range().end <= offset);
        let mut at = index_of(offset);
        // An unclosed string or comment is read to its end before the grammar gives up.
        let unclosed = |token: &Token<'_>| match token.kind {
            TokenKind::UnclosedQuote => token.range().end == offset || offset == text.len(),
            kind => kind == TokenKind::UnclosedComment,
        };
        if at > 0 && unclosed(&tokens[at - 1]) {
            at -= 1;
        }
        let (rules, exhausted) = match error.variant {
            ErrorVariant::ParsingError { positives, .. } if index_of(rule_offset) == at => {
                (positives, false)
            }
            ErrorVariant::ParsingError { .. } => (Vec::new(), false),
            ErrorVariant::CustomError { .. } => (Vec::new(), true),
        };
        let between_statements =
            literals.iter().any(|literal| G::LEXICON.starters.contains(&literal.as_str()));
        let open = G::LEXICON.left_open(&tokens[..at]);
        Some(Self {
            text,
            tokens,
            at,
            offset,
            rules,
            literals,
            open,
            between_statements,
            exhausted,
            lexicon: G::LEXICON,
            draft,
        })
    }

    /// The token that could not be read; `None` at the end of the file.
    pub fn found(&self) -> Option<&Token<'s>> {
        self.tokens.get(self.at)
    }

    /// The last token that could be read.
    pub fn previous(&self) -> Option<&Token<'s>> {
        self.tokens[..self.at].last()
    }

    pub fn previous_text(&self) -> &'s str {
        self.previous().map_or("", |previous| previous.text)
    }

    /// The text of the token at `index`; none past the last.
    pub fn text_at(&self, index: usize) -> &'s str {
        self.tokens.get(index).map_or("", |token| token.text)
    }

    /// The token found, unless the fault is that the line before it stopped short.
    pub fn culprit(&self) -> Option<&Token<'s>> {
        self.found().filter(|_| !self.line_is_unfinished())
    }

    /// The innermost bracket or block that is open here.
    pub fn opener(&self) -> Option<&Token<'s>> {
        self.open.last().map(|&index| &self.tokens[index])
    }

    /// Whether that bracket or block is closed further on.
    pub fn opener_is_closed(&self) -> bool {
        self.open.last().is_some_and(|&index| self.lexicon.partner(&self.tokens, index).is_some())
    }

    /// Whether the token found follows one of `types` at the start of an argument: `f(int 3)`. After
    /// two words, or a keyword, the parentheses are a definition's or a loop's instead.
    pub fn follows_typed_argument(&self, types: &[&str]) -> bool {
        let Some(opener) = self.opener().filter(|opener| opener.text == "(") else { return false };
        let before = self.line().iter().rev().skip_while(|token| token.start >= opener.start);
        let mut words =
            before.take_while(|token| token.kind == TokenKind::Word && token.text != "return");
        types.contains(&self.previous_text())
            && matches!(self.text_at(self.at - 2), "(" | ",")
            && self.culprit().is_some_and(|found| found.kind != TokenKind::Symbol)
            && words.next().is_none_or(|callee| !self.lexicon.keywords.contains(&callee.text))
            && words.next().is_none()
    }

    /// How far from the left the line of the token at `index` starts.
    pub fn indent(&self, index: usize) -> usize {
        let start = self.tokens[self.line_around(index).start].start;
        start - self.text[..start].rfind('\n').map_or(0, |line_end| line_end + 1)
    }

    /// Whether there is a token at `index`, and it is the first of its line.
    pub fn starts_line(&self, index: usize) -> bool {
        let is_first = |token: &Token<'_>| index == 0 || self.tokens[index - 1].line < token.line;
        self.tokens.get(index).is_some_and(is_first)
    }

    /// The index of the token that holds or follows `offset`.
    pub(super) fn index_at(&self, offset: usize) -> usize {
        self.tokens.partition_point(|token| token.range().end <= offset)
    }

    pub fn expects(&self, literal: &str) -> bool {
        self.literals.iter().any(|expected| expected == literal)
    }

    /// Whether the fault is that a line stopped short, so that the token found is not to blame.
    pub fn line_is_unfinished(&self) -> bool {
        let Some(previous) = self.previous() else { return false };
        let on_a_new_line =
            |found: &Token<'_>| found.line > previous.line && found.start >= self.offset;
        !self.between_statements && self.found().is_none_or(on_a_new_line)
    }

    /// The indexes of the tokens on the same line as the one at `index`.
    pub fn line_around(&self, index: usize) -> Range<usize> {
        let Some(token) = self.tokens.get(index) else { return index..index };
        self.tokens.partition_point(|other| other.line < token.line)
            ..self.tokens.partition_point(|other| other.line <= token.line)
    }

    /// The indexes of the tokens on the line that is to blame.
    pub(super) fn blamed(&self) -> Range<usize> {
        self.line_around(self.at - usize::from(self.line_is_unfinished()))
    }

    /// The tokens on the line that is to blame.
    pub fn line(&self) -> &[Token<'s>] {
        &self.tokens[self.blamed()]
    }

    pub fn span_of(&self, token: &Token<'_>) -> Span {
        self.draft.span(token.range())
    }

    /// Where to point: at the token found, or just after a line that stopped short.
    pub fn span(&self) -> Span {
        match self.culprit() {
            Some(found) => self.span_of(found),
            None => {
                self.previous().map_or(self.draft.span(0..0), |last| self.span_of(last).after())
            }
        }
    }

    /// An error at [`Self::span`].
    pub fn error(&self, message: impl Into<String>, help: impl Into<String>) -> Diagnostic {
        Diagnostic::error(self.span(), message).help(help)
    }

    /// The error for the bracket `opener`, which should have been closed by `end`.
    pub fn unclosed(&self, opener: &Token<'_>, end: Span) -> Diagnostic {
        let closer = self.lexicon.other_end(opener.text);
        never_closed(self.span_of(opener), opener.text)
            .secondary(end, format!("expected `{closer}` by here"))
            .help(format!("add the missing `{closer}`"))
    }

    /// The error for a `closer` with no opener.
    pub(super) fn stray(&self, closer: &Token<'_>) -> Diagnostic {
        let message = format!("this `{}` has nothing to close", closer.text);
        Diagnostic::error(self.span_of(closer), message)
            .help("remove it, or add the opening that it belongs to")
    }

    /// The index of the opener that the closer at `index` pairs with.
    pub fn opener_of(&self, index: usize) -> Option<usize> {
        self.lexicon.left_open(&self.tokens[..index]).pop()
    }

    /// The innermost bracket, as opposed to a block, that is open here.
    pub(super) fn open_bracket(&self) -> Option<usize> {
        self.open
            .last()
            .copied()
            .filter(|&index| !self.lexicon.opens_block(self.tokens[index].text))
    }
}

/// The start of the error for the `opening` of a bracket or block that has no end.
pub(crate) fn never_closed(span: Span, opening: &str) -> Diagnostic {
    Diagnostic::error(span, format!("this `{opening}` is never closed")).label("opened here")
}
