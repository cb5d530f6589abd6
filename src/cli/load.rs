//! From a path on the command line to a source, and to a program.

use std::path::Path;
use std::{fs, io};

use quadrille::{Language, Program, Source};

use super::args::Reading;
use super::{Status, UNREADABLE, console, last_resort, usage};

/// A file that could not be read.
pub struct Unreadable {
    pub message: String,
    pub help: Option<String>,
}

impl Unreadable {
    pub fn new(path: &Path, error: &io::Error) -> Self {
        let (reason, help) = match error.kind() {
            io::ErrorKind::NotFound => {
                let help = similar_file(path).or_else(|| usage::intended_command(path));
                ("there is no such file".to_owned(), help)
            }
            io::ErrorKind::IsADirectory => {
                ("it is a folder, not a file".to_owned(), Some("name a file inside it".to_owned()))
            }
            _ => (console::reason(error), None),
        };
        Self { message: format!("cannot read `{}`: {reason}", console::plain(&name(path))), help }
    }

    pub fn report(&self) -> Status {
        let help = self.help.as_ref().map(|help| format!("\nhelp: {help}")).unwrap_or_default();
        console::fail(UNREADABLE, format_args!("{}{help}", self.message))
    }
}

/// What messages call the file at `path`.
pub fn name(path: &Path) -> String {
    if path == "-" { "<stdin>".to_owned() } else { path.to_string_lossy().into_owned() }
}

pub fn source(path: &Path, reading: &Reading) -> Result<Source, Unreadable> {
    last_resort::note_checking(&console::plain(&name(path)));
    let read = if path == "-" {
        Source::read(name(path), io::stdin()).map(|source| source.imports_from(""))
    } else {
        Source::open(path)
    };
    let source = read.map_err(|error| Unreadable::new(path, &error))?.strict(reading.strict);
    Ok(reading.lang.into_iter().fold(source, Source::language))
}

/// Compiles `source`, and shows what there is to say about it.
pub fn compile(source: &Source) -> Result<Program, Status> {
    let program = Program::compile(source).map_err(|refusal| console::refuse(&refusal))?;
    console::show(program.warnings());
    last_resort::note_checked();
    Ok(program)
}

/// Help that names a neighbour of a missing file: one misspelt, or with an extension that the user
/// left out or an editor added unseen.
fn similar_file(path: &Path) -> Option<String> {
    let wanted = path.file_name()?.to_str()?.to_lowercase();
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let is_close = |name: &String| {
        let lower = name.to_lowercase();
        lower.strip_prefix(&wanted).is_some_and(|rest| rest.starts_with('.'))
            || Language::from_path(Path::new(name)).is_some()
                && strsim::osa_distance(&lower, &wanted) <= 1
    };
    let names =
        fs::read_dir(folder).ok()?.filter_map(|entry| entry.ok()?.file_name().into_string().ok());
    let meant = path.with_file_name(
        names.filter(is_close).min_by_key(|name| (name.to_lowercase() != wanted, name.clone()))?,
    );
    Some(format!("did you mean `{}`?", console::plain(&meant.to_string_lossy())))
}
