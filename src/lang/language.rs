//! The languages, and telling which one a file is in.

use std::fmt;
use std::path::Path;

/// A language that Quadrille runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// LEXOR: `.lxr`, `.lexor`.
    Lexor,
    /// Square: `.sqr`.
    Square,
    /// Lucas: `.luc`, `.lucas`.
    Lucas,
    /// luseed: `.lusd`, `.lsed`, `.luseed`.
    Luseed,
}

impl Language {
    /// Every language.
    pub const ALL: &[Self] = &[Self::Lexor, Self::Square, Self::Lucas, Self::Luseed];

    /// Its name in lower case, as `--lang` takes it.
    pub fn id(self) -> &'static str {
        match self {
            Self::Lexor => "lexor",
            Self::Square => "square",
            Self::Lucas => "lucas",
            Self::Luseed => "luseed",
        }
    }

    /// The extensions of its files, the usual one first.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Lexor => &["lxr", "lexor"],
            Self::Square => &["sqr"],
            Self::Lucas => &["luc", "lucas"],
            Self::Luseed => &["lusd", "lsed", "luseed"],
        }
    }

    /// The language that the extension of `path` names, in any letter case.
    pub fn from_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        Self::ALL.iter().copied().find(|language| {
            language.extensions().iter().any(|known| extension.eq_ignore_ascii_case(known))
        })
    }
}

/// The name as its authors write it.
impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Lexor => "LEXOR",
            Self::Square => "Square",
            Self::Lucas => "Lucas",
            Self::Luseed => "luseed",
        })
    }
}
