//! Lexical scopes, with a look-up that costs the same however deep or full they are. Declaring and
//! resolving a name also record it, for tools.

use ecow::EcoString;
use rustc_hash::FxHashMap;

use super::symbols::{Recorder, Scope, SymbolKind};
use crate::source::{Name, Span};

/// What each visible name means.
pub(crate) struct Scopes<T> {
    /// What the open scopes declare, in order.
    declared: Vec<Declared<T>>,
    /// Where in `declared` each name has its innermost meaning; nowhere, if its scopes have ended.
    innermost: FxHashMap<EcoString, Option<usize>>,
    /// The text that each open scope covers, outermost first.
    extents: Vec<Span>,
    recorder: Recorder,
}

struct Declared<T> {
    /// With the span of its definition.
    name: Name,
    meaning: T,
    depth: usize,
    /// The index of the meaning that this one hides.
    hides: Option<usize>,
}

impl<T> Scopes<T> {
    /// One open scope, the outermost, at depth 0.
    pub fn new(file: Span, recorder: &Recorder) -> Self {
        let (declared, innermost) = Default::default();
        Self { declared, innermost, extents: vec![file], recorder: recorder.clone() }
    }

    pub fn depth(&self) -> usize {
        self.extents.len() - 1
    }

    /// The innermost scope.
    pub fn scope(&self) -> Scope {
        Scope::Block(self.extents[self.depth()])
    }

    pub fn enter(&mut self, extent: Span) {
        self.extents.push(extent);
    }

    pub fn leave(&mut self) {
        let depth = self.depth();
        while let Some(last) = self.declared.pop_if(|last| last.depth == depth) {
            self.innermost.insert(last.name.text, last.hides);
        }
        self.extents.pop();
    }

    /// Defines a symbol in the innermost scope, or gives what its name already means there.
    pub fn declare(&mut self, name: &Name, kind: SymbolKind, meaning: T) -> Result<(), &T> {
        self.recorder.define(name, kind, self.scope());
        self.introduce(name.clone(), meaning)
    }

    /// As [`Self::declare`], for a name that is defined elsewhere, at its span.
    pub fn introduce(&mut self, name: Name, meaning: T) -> Result<(), &T> {
        let (hides, depth) = (self.find(&name.text), self.depth());
        if let Some(first) = hides.filter(|&first| self.declared[first].depth == depth) {
            return Err(&self.declared[first].meaning);
        }
        self.innermost.insert(name.text.clone(), Some(self.declared.len()));
        self.declared.push(Declared { name, meaning, depth, hides });
        Ok(())
    }

    /// What the `name` at `span` means: the innermost of its meanings that `is_visible` there.
    pub fn resolve(
        &mut self,
        name: &str,
        span: Span,
        is_visible: impl Fn(&T) -> bool,
    ) -> Option<&mut T> {
        let mut index = self.find(name)?;
        while !is_visible(&self.declared[index].meaning) {
            index = self.declared[index].hides?;
        }
        let declared = &mut self.declared[index];
        self.recorder.refer(span, declared.name.span);
        Some(&mut declared.meaning)
    }

    fn find(&self, name: &str) -> Option<usize> {
        *self.innermost.get(name)?
    }

    /// Help for a name that is unknown only because its scope has ended.
    pub fn help_if_ended(&self, name: &str) -> Option<String> {
        self.innermost.get(name)?.is_none().then(|| {
            format!(
                "the `{name}` of another block ends with that block; declare it before the block"
            )
        })
    }

    /// A look at the innermost meaning of `name`, which is no use of it.
    pub fn get(&self, name: &str) -> Option<&T> {
        self.meanings(name).next().map(|(_, meaning)| meaning)
    }

    pub fn get_mut(&mut self, name: &str) -> Option<&mut T> {
        self.find(name).map(|index| &mut self.declared[index].meaning)
    }

    /// Every meaning of `name`, hidden ones too, innermost first, each with the depth of its scope.
    pub fn meanings(&self, name: &str) -> impl Iterator<Item = (usize, &T)> + use<'_, T> {
        let at = |index: usize| &self.declared[index];
        let innermost = self.find(name).map(at);
        std::iter::successors(innermost, move |inner| inner.hides.map(at))
            .map(|declared| (declared.depth, &declared.meaning))
    }

    /// Everything that the open scopes declare, in order.
    pub fn iter(&self) -> impl Iterator<Item = (&Name, &T)> {
        self.declared.iter().map(|declared| (&declared.name, &declared.meaning))
    }

    /// The visible names, for suggestions.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.iter().map(|(name, _)| name.text.as_str())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_inner_name_hides_an_outer_one_until_its_scope_ends() {
        let at = |start| Span { start, end: start + 1 };
        let x = |start| Name { text: "x".into(), span: at(start) };
        let recorder = Recorder::on();
        let mut scopes = Scopes::new(at(0), &recorder);
        assert_eq!(scopes.declare(&x(1), SymbolKind::Variable, 1), Ok(()));
        scopes.enter(at(2));
        assert_eq!(scopes.declare(&x(2), SymbolKind::Variable, 2), Ok(()));
        assert_eq!(scopes.declare(&x(3), SymbolKind::Variable, 3), Err(&2));
        assert_eq!(scopes.resolve("x", at(4), |_| true), Some(&mut 2));
        assert_eq!(scopes.resolve("x", at(5), |&meaning| meaning != 2), Some(&mut 1));
        scopes.leave();
        assert_eq!(scopes.get("x"), Some(&1));

        let references = recorder.finish().resolved_references();
        let pairs: Vec<_> =
            references.iter().map(|it| (it.span.start, it.definition.start)).collect();
        assert_eq!(pairs, [(4, 2), (5, 1)]);
    }
}
