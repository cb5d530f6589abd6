//! What a tool needs to know of a program, as plain values.

use std::sync::Arc;

use super::{Diagnostic, Location, Program, Refusal, Source, front};
use crate::lang::common::symbols::{self, Recorder, Reference, Scope, SymbolKind};
use crate::lang::common::token::{self, TokenCategory};
use crate::lang::{self, Input};
use crate::source::{Sources, Span};

/// The tokens and symbols of a program and of the files that it imports, whether or not it has errors.
///
/// ```
/// let source = quadrille::Source::new("sum.luc", "int total = 1;\nprint(total +);\ntotal++;");
/// let analysis = source.analyse()?;
/// assert!(analysis.program().is_none());
///
/// let total = analysis.symbols().next().unwrap();
/// assert_eq!((total.name, total.ty), ("total", Some("int")));
/// assert_eq!(total.references.last().unwrap().line, 3);
/// # Ok::<(), quadrille::Refusal>(())
/// ```
#[derive(Debug)]
pub struct Analysis {
    sources: Arc<Sources>,
    tokens: Vec<token::Token>,
    symbols: Vec<symbols::Symbol>,
    /// In the order of their definitions.
    references: Vec<Reference>,
    program: Result<Program, Refusal>,
}

/// A word, literal, sign or comment.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Token<'a> {
    /// What sort of text it is.
    pub category: TokenCategory,
    /// As it stands in the file.
    pub text: &'a str,
    /// Where it is.
    pub location: Location,
}

/// Something that a program defines and names.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Symbol<'a> {
    /// What the program calls it.
    pub name: &'a str,
    /// What it is.
    pub kind: SymbolKind,
    /// Its type as the language writes it, where it has one that is known. A function's is its
    /// parameters and its result.
    pub ty: Option<&'a str>,
    /// Its name where it is defined.
    pub definition: Location,
    /// The block, function or file that holds it. A member has none.
    pub scope: Option<Location>,
    /// The name of the class or model that it is a member of.
    pub owner: Option<&'a str>,
    /// Every other place where it is named, in order.
    pub references: Vec<Location>,
}

impl Source {
    /// Parses and checks the program, and keeps what [`Program::compile`] does not.
    ///
    /// Fails only if the source is not text, or its language cannot be told.
    pub fn analyse(&self) -> Result<Analysis, Refusal> {
        let (mut tokens, mut symbols, mut references) = Default::default();
        lang::on_large_stack(|| {
            let verdict = front::run(self, |language, input: &Input<'_>| {
                let mut analysis = lang::analyse(language, input, Recorder::on());
                std::mem::swap(&mut tokens, &mut analysis.tokens);
                std::mem::swap(&mut symbols, &mut analysis.symbols);
                std::mem::swap(&mut references, &mut analysis.references);
                analysis
            })?;
            references.sort_by_key(|reference: &Reference| reference.definition);
            let sources = Arc::clone(&verdict.sources);
            Ok(Analysis { sources, tokens, symbols, references, program: Program::of(verdict) })
        })
    }
}

impl Analysis {
    /// The errors and warnings, in source order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.program.as_ref().map_or_else(|refusal| &*refusal.diagnostics, Program::warnings)
    }

    /// The program, unless it is refused.
    pub fn program(&self) -> Option<&Program> {
        self.program.as_ref().ok()
    }

    /// All that is not white space, in order.
    pub fn tokens(&self) -> impl Iterator<Item = Token<'_>> {
        self.tokens.iter().map(|&token::Token { category, span }| Token {
            category,
            text: self.sources.text(span),
            location: self.locate(span),
        })
    }

    /// The symbols, in the order of their definitions.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol<'_>> {
        self.symbols.iter().map(|symbol| {
            let definition = symbol.name.span;
            let first = self.references.partition_point(|it| it.definition < definition);
            let references =
                self.references[first..].iter().take_while(|it| it.definition == definition);
            let (scope, owner) = match symbol.scope {
                Scope::Block(span) => (Some(self.locate(span)), None),
                Scope::Class(name) => (None, Some(self.sources.text(name))),
            };
            Symbol {
                name: &symbol.name.text,
                kind: symbol.kind,
                ty: symbol.ty.as_deref(),
                definition: self.locate(definition),
                scope,
                owner,
                references: references.map(|reference| self.locate(reference.span)).collect(),
            }
        })
    }

    fn locate(&self, span: Span) -> Location {
        Location::of(span, &self.sources)
    }
}
