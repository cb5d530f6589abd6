//! All that a front end learns of a program, whether or not it has errors.

use std::time::Duration;

use super::symbols::{Reference, Scope, Symbol};
use super::token::{Token, TokenCategory};
use crate::diagnostic::Diagnostics;
use crate::hir;
use crate::lang::Context;
use crate::source::{Name, Sources, Span};

/// Its tokens, symbols and references are empty unless they were asked for, with a
/// [`Recorder`](super::symbols::Recorder) that is on. Every span is one of a file as it was written.
pub(crate) struct Analysis<P = hir::Program> {
    pub sources: Sources,
    /// All that is not white space, in order.
    pub tokens: Vec<Token>,
    /// In the order of their definitions.
    pub symbols: Vec<Symbol>,
    pub references: Vec<Reference>,
    pub diagnostics: Diagnostics,
    /// There is one exactly when there is no error.
    pub program: Option<P>,
    pub parse_time: Duration,
}

impl<P> Analysis<P> {
    pub fn new(context: Context<'_>, program: Option<P>, parse_time: Duration) -> Self {
        let Context { sources, mut diagnostics, recorder, damage, .. } = context;
        let written = |span| damage.original(span);
        // A name that a mend made up is nowhere in the file.
        let is_written = |span| sources.text(span) == sources.text(written(span));

        let mut record = recorder.finish();
        record.symbols.retain(|&definition, _| is_written(definition));
        let references = record.resolved_references().into_iter().filter(|it| is_written(it.span));
        // The span of a name in parentheses is that of the whole.
        let bare = |span: Span| {
            let first = record.tokens.partition_point(|token| token.span.start < span.start);
            let mut within =
                record.tokens[first..].iter().take_while(|token| token.span.end <= span.end);
            let name = within.find(|token| {
                matches!(token.category, TokenCategory::Name | TokenCategory::Keyword)
            });
            name.filter(|_| sources.text(span).starts_with('(')).map_or(span, |name| name.span)
        };
        let mut references: Vec<_> = references
            .map(|it| Reference {
                span: bare(written(it.span)),
                definition: written(it.definition),
            })
            .collect();
        references.sort_unstable();
        let symbols = record.symbols.into_values().map(|symbol| Symbol {
            name: Name { span: written(symbol.name.span), ..symbol.name },
            scope: match symbol.scope {
                Scope::Block(span) => Scope::Block(written(span)),
                Scope::Class(span) => Scope::Class(written(span)),
            },
            ..symbol
        });
        let mut symbols: Vec<_> = symbols.collect();
        symbols.sort_by_key(|symbol| symbol.name.span);

        let program = program.filter(|_| !diagnostics.has_errors());
        if !damage.is_empty() {
            diagnostics.move_spans(written);
        }
        Self {
            sources,
            tokens: record.tokens,
            symbols,
            references,
            diagnostics,
            program,
            parse_time,
        }
    }
}
