//! A program's text before it is compiled, and the only reading of files in the library.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::lang::{Language, Module};
use crate::source::MAX_SOURCE_BYTES;

/// The bytes of a program as an editor saved them, and how to read them.
#[derive(Clone, Debug)]
pub struct Source {
    pub(super) name: String,
    pub(super) bytes: Vec<u8>,
    pub(super) language: Option<Language>,
    pub(super) strict: bool,
    import_folder: Option<PathBuf>,
}

impl Source {
    /// A program held in memory. Diagnostics call it `name`.
    ///
    /// Its language is the one that the extension of `name` gives, or else is told from the text.
    /// It can import no file.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        let name = name.into();
        let language = Language::from_path(Path::new(&name));
        Self { name, bytes: bytes.into(), language, strict: false, import_folder: None }
    }

    /// The program in a file. It can import the files beside it.
    pub fn open(path: impl AsRef<Path>) -> io::Result<Self> {
        let path = path.as_ref();
        let source = Self::read(path.to_string_lossy(), File::open(path)?)?;
        Ok(source.imports_from(path.parent().unwrap_or(Path::new(""))))
    }

    /// As [`Source::new`], from a reader. Reading stops just past the limit on a program's size.
    pub fn read(name: impl Into<String>, reader: impl Read) -> io::Result<Self> {
        let mut bytes = Vec::new();
        reader.take(MAX_SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        Ok(Self::new(name, bytes))
    }

    /// Sets the language, whatever the name says.
    #[must_use]
    pub fn language(self, language: Language) -> Self {
        Self { language: Some(language), ..self }
    }

    /// Sets whether every warning refuses the program.
    #[must_use]
    pub fn strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// Lets the program import source files from `folder`, and from nowhere else.
    #[must_use]
    pub fn imports_from(self, folder: impl Into<PathBuf>) -> Self {
        Self { import_folder: Some(folder.into()), ..self }
    }

    pub(super) fn load(&self, file_name: &str) -> io::Result<Module> {
        let is_bare = Path::new(file_name).file_name().is_some_and(|name| name == file_name);
        let path =
            self.import_folder.as_ref().filter(|_| is_bare).map(|folder| folder.join(file_name));
        // A pipe or a device could make the read wait for ever.
        let path = path.filter(|path| path.is_file()).ok_or(io::ErrorKind::NotFound)?;
        let Self { name, bytes, .. } = Self::open(path)?;
        Ok(Module { name, bytes })
    }
}
