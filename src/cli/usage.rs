//! Command lines that clap refuses in words that a beginner cannot act on.

use std::ffi::{OsStr, OsString};
use std::path::Path;

use clap::error::{ContextKind, ErrorKind};
use clap::{CommandFactory, Parser};
use quadrille::Language;

use super::args::Arguments;
use super::{Status, USAGE, console};

/// Parses what was typed after the command's name. Options may stand before the subcommand too.
pub fn parse(typed: &[OsString]) -> Result<Arguments, Status> {
    let attempt = |words: &[OsString]| {
        Arguments::try_parse_from([OsString::from("quadrille")].iter().chain(words))
    };
    let subcommands = subcommands();
    let is_subcommand = |word: &OsStr| subcommands.iter().any(|name| word == &**name);
    let parsed = attempt(typed);
    let file = parsed
        .as_ref()
        .ok()
        .and_then(|it| it.run.file.as_deref().filter(|_| !it.run.words.is_empty()));
    let is_astray = match (&parsed, file) {
        (Err(error), _) => error.use_stderr(),
        (Ok(_), file) => file.is_some_and(|file| is_subcommand(file.as_os_str())),
    };
    // After a program's name, such a word is one of its arguments.
    let mut before_program =
        typed.iter().take_while(|word| Language::from_path(Path::new(word)).is_none());
    if let Some(at @ 1..) =
        before_program.position(|word| is_subcommand(word)).filter(|_| is_astray)
    {
        let mut reordered = typed.to_vec();
        reordered[..=at].rotate_right(1);
        return parse(&reordered);
    }
    if let Some(word) = file.filter(|file| !file.exists())
        && let Some(help) = intended_command(word)
    {
        let word = console::plain(&word.to_string_lossy());
        return Err(console::fail(USAGE, format!("there is no command `{word}`\nhelp: {help}")));
    }
    parsed.map_err(|error| {
        let unknown = error
            .get(ContextKind::InvalidArg)
            .filter(|_| error.kind() == ErrorKind::UnknownArgument);
        let Some(option) = unknown.map(ToString::to_string) else { error.exit() };
        let help = match &*option {
            "--json" => "`check` and `compare` take `--format json`",
            "-v" if typed.len() == 1 => "did you mean `quadrille --version`?",
            _ => error.exit(),
        };
        console::fail(USAGE, format!("there is no option `{option}`\nhelp: {help}"))
    })
}

/// Help for a word that is no file, but was probably meant as a subcommand or to ask for the version.
pub fn intended_command(word: &Path) -> Option<String> {
    let word = word.to_str()?.to_lowercase();
    let meant = match &*word {
        "version" => "--version".to_owned(),
        _ => subcommands().into_iter().find(|name| strsim::osa_distance(name, &word) <= 1)?,
    };
    Some(format!("did you mean `quadrille {meant}`?"))
}

fn subcommands() -> Vec<String> {
    Arguments::command().get_subcommands().map(|command| command.get_name().to_owned()).collect()
}
