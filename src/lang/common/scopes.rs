//! Lexical scopes, with a look-up that costs the same however deep or full they are.

use rustc_hash::FxHashMap;

/// What each visible name means.
#[derive(Clone, Debug)]
pub(crate) struct Scopes<T> {
    /// Each name's meanings with the depths that declared them, innermost last.
    meanings: FxHashMap<String, Vec<(usize, T)>>,
    /// The names declared in the open scopes, in order.
    declared: Vec<String>,
    /// Where in `declared` each open scope but the outermost begins.
    starts: Vec<usize>,
}

impl<T> Default for Scopes<T> {
    /// One open scope, the outermost, at depth 0.
    fn default() -> Self {
        Self { meanings: FxHashMap::default(), declared: Vec::new(), starts: Vec::new() }
    }
}

impl<T> Scopes<T> {
    pub fn depth(&self) -> usize {
        self.starts.len()
    }

    pub fn enter(&mut self) {
        self.starts.push(self.declared.len());
    }

    /// Closes the innermost scope, and gives what it declared, in order.
    pub fn leave(&mut self) -> Vec<T> {
        let start = self.starts.pop().unwrap_or(0);
        let names = self.declared.drain(start..);
        names.filter_map(|name| Some(self.meanings.get_mut(&name)?.pop()?.1)).collect()
    }

    /// Declares `name` in the innermost scope, or gives what it already means there.
    pub fn declare(&mut self, name: &str, meaning: T) -> Result<(), &T> {
        let depth = self.depth();
        let meanings = self.meanings.entry(name.to_owned()).or_default();
        if let Some(last) = meanings.len().checked_sub(1).filter(|&last| meanings[last].0 == depth)
        {
            return Err(&meanings[last].1);
        }
        meanings.push((depth, meaning));
        self.declared.push(name.to_owned());
        Ok(())
    }

    pub fn get(&self, name: &str) -> Option<&T> {
        self.meanings(name).next().map(|(_, meaning)| meaning)
    }

    pub fn get_mut(&mut self, name: &str) -> Option<&mut T> {
        self.meanings.get_mut(name)?.last_mut().map(|(_, meaning)| meaning)
    }

    /// Every meaning of `name`, hidden ones too, innermost first, each with the depth of its scope.
    pub fn meanings(&self, name: &str) -> impl Iterator<Item = (usize, &T)> + use<'_, T> {
        self.meanings
            .get(name)
            .into_iter()
            .flatten()
            .rev()
            .map(|(depth, meaning)| (*depth, meaning))
    }

    /// The visible names, for suggestions.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.declared.iter().map(String::as_str)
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
        assert_eq!(scopes.leave(), [2]);
        assert_eq!(scopes.get("x"), Some(&1));
    }
}
