//! Symbols and the references to them, which a front end records for tools as it checks.
//!
//! A symbol is known by the span of the name that defines it. Checkers keep that span anyway, for their
//! messages, so they need no table of their own, and checking a function twice records nothing twice.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use super::token::Token;
use crate::hir::Stmt;
use crate::source::{Name, Span};

/// What a symbol names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SymbolKind {
    /// A local or global variable.
    Variable,
    /// A variable that cannot change.
    Constant,
    /// A parameter of a function or method.
    Parameter,
    /// A field of a class or model.
    Field,
    /// A function outside any class.
    Function,
    /// A function of a class, constructors included.
    Method,
    /// A class, or one of Square's models.
    Class,
    /// An imported file.
    Module,
    /// The name of a loop or block.
    Label,
}

/// Where a symbol can be named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    /// In this stretch of text.
    Block(Span),
    /// As a member of the class that is defined at this span.
    Class(Span),
}

#[derive(Debug)]
pub(crate) struct Symbol {
    /// Its span is the definition.
    pub name: Name,
    pub kind: SymbolKind,
    pub scope: Scope,
    /// As the language writes it. A function's is its parameters and result.
    pub ty: Option<String>,
}

/// A use of a name. Where its meaning depends on the class of an object, it has several.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Reference {
    pub span: Span,
    pub definition: Span,
}

/// What has been recorded.
#[derive(Default)]
pub(super) struct Record {
    pub tokens: Vec<Token>,
    pub symbols: BTreeMap<Span, Symbol>,
    pub references: BTreeSet<Reference>,
    is_paused: bool,
}

/// A handle on the one record of an analysis. The default is off, and costs a plain run one test a call.
#[derive(Clone, Default)]
pub(crate) struct Recorder(Option<Rc<RefCell<Record>>>);

impl Recorder {
    pub fn on() -> Self {
        Self(Some(Rc::default()))
    }

    #[inline]
    pub fn is_on(&self) -> bool {
        self.0.as_ref().is_some_and(|record| !record.borrow().is_paused)
    }

    #[inline]
    fn write(&self, change: impl FnOnce(&mut Record)) {
        if let Some(record) = self.0.as_ref().filter(|_| self.is_on()) {
            change(&mut record.borrow_mut());
        }
    }

    /// Runs `work`, which is a trial, without recording it.
    pub fn paused<T>(&self, work: impl FnOnce() -> T) -> T {
        let Some(record) = &self.0 else { return work() };
        let was_paused = std::mem::replace(&mut record.borrow_mut().is_paused, true);
        let result = work();
        record.borrow_mut().is_paused = was_paused;
        result
    }

    #[inline]
    pub fn define(&self, name: &Name, kind: SymbolKind, scope: Scope) {
        self.write(|record| {
            let symbol = Symbol { name: name.clone(), kind, scope, ty: None };
            record.symbols.entry(name.span).or_insert(symbol);
        });
    }

    /// Gives its type to the symbol at `definition`.
    #[inline]
    pub fn describe(&self, definition: Span, ty: impl FnOnce() -> Option<String>) {
        self.write(|record| {
            if let Some(symbol) = record.symbols.get_mut(&definition) {
                symbol.ty = ty();
            }
        });
    }

    /// Notes that the name at `span` means the one at `definition`, which may be a reference itself.
    #[inline]
    pub fn refer(&self, span: Span, definition: Span) {
        self.write(|record| {
            if span != definition {
                record.references.insert(Reference { span, definition });
            }
        });
    }

    /// What goes before the code of the statement at `span`.
    #[inline]
    pub fn statement(&self, span: Span) -> Option<Stmt> {
        self.is_on().then_some(Stmt::Begin(span))
    }

    pub(super) fn tokens(&self, tokens: impl FnOnce() -> Vec<Token>) {
        self.write(|record| record.tokens.extend(tokens()));
    }

    pub(super) fn finish(&self) -> Record {
        self.0.as_ref().map(|record| record.take()).unwrap_or_default()
    }
}

impl Record {
    /// The references to symbols, in order, with those that go through another reference followed.
    pub fn resolved_references(&self) -> Vec<Reference> {
        let meanings = |span: Span| {
            let all = self.references.range(Reference { span, definition: Span::default() }..);
            all.take_while(move |other| other.span == span).map(|other| other.definition)
        };
        let mut resolved = BTreeSet::new();
        for &Reference { span, definition } in &self.references {
            let candidates = std::iter::once(definition).chain(meanings(definition));
            let symbols = candidates.filter(|definition| self.symbols.contains_key(definition));
            resolved.extend(symbols.map(|definition| Reference { span, definition }));
        }
        resolved.into_iter().collect()
    }
}
