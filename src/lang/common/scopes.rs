//! Lexical scopes, with a look-up that costs the same however deep or full they are.

use ecow::EcoString;
use rustc_hash::FxHashMap;

/// What each visible name means.
pub(crate) struct Scopes<T> {
    /// What the open scopes declare, in order.
    declared: Vec<Declared<T>>,
    /// Where in `declared` each name has its innermost meaning; nowhere, if its scopes have ended.
    innermost: FxHashMap<EcoString, Option<usize>>,
    /// How many scopes are open inside the outermost.
    depth: usize,
}

struct Declared<T> {
    name: EcoString,
    meaning: T,
    depth: usize,
    /// The index of the meaning that this one hides.
    hides: Option<usize>,
}

impl<T> Default for Scopes<T> {
    /// One open scope, the outermost, at depth 0.
    fn default() -> Self {
        Self { declared: Vec::new(), innermost: FxHashMap::default(), depth: 0 }
    }
}

impl<T> Scopes<T> {
    pub fn depth(&self) -> usize {
        self.depth
    }

    pub fn enter(&mut self) {
        self.depth += 1;
    }

    pub fn leave(&mut self) {
        while let Some(last) = self.declared.pop_if(|last| last.depth == self.depth) {
            self.innermost.insert(last.name, last.hides);
        }
        self.depth -= 1;
    }

    /// Declares `name` in the innermost scope, or gives what it already means there.
    pub fn declare(&mut self, name: &str, meaning: T) -> Result<(), &T> {
        let hides = self.find(name);
        if let Some(first) = hides.filter(|&first| self.declared[first].depth == self.depth) {
            return Err(&self.declared[first].meaning);
        }
        let name = EcoString::from(name);
        self.innermost.insert(name.clone(), Some(self.declared.len()));
        self.declared.push(Declared { name, meaning, depth: self.depth, hides });
        Ok(())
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
    pub fn iter(&self) -> impl Iterator<Item = (&str, &T)> {
        self.declared.iter().map(|declared| (declared.name.as_str(), &declared.meaning))
    }

    /// The visible names, for suggestions.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.iter().map(|(name, _)| name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_inner_name_hides_an_outer_one_until_its_scope_ends() {
        let mut scopes = Scopes::default();
        assert_eq!(scopes.declare("x", 1), Ok(()));
        scopes.enter();
        assert_eq!(scopes.declare("x", 2), Ok(()));
        assert_eq!(scopes.declare("x", 3), Err(&2));
        scopes.leave();
        assert_eq!(scopes.get("x"), Some(&1));
    }
}
