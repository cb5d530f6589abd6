//! Command lines that clap refuses in words that a beginner cannot act on.

use std::ffi::OsString;
use std::path::Path;

use clap::error::{ContextKind, ErrorKind};
use clap::{CommandFactory, Parser};

use super::args::Arguments;
use super::{Status, USAGE, console};

/// Parses what was typed after the command's name. Options may stand before the subcommand too.
pub fn parse(typed: &[OsString]) -> Result<Arguments, Status> {
    let attempt = |words: &[OsString]| {
        Arguments::try_parse_from([OsString::from("quadrille")].iter().chain(words))
    };
    let error = match attempt(typed) {
        Ok(arguments) => return Ok(arguments),
        Err(error) => error,
    };
    let subcommands = subcommands();
    let named = typed.iter().position(|word| subcommands.iter().any(|name| word == &**name));
    if let Some(at @ 1..) = named.filter(|_| error.use_stderr()) {
        let mut reordered = typed.to_vec();
        reordered[..=at].rotate_right(1);
        return parse(&reordered);
    }
    let surplus = match error.kind() {
        ErrorKind::ArgumentConflict => error.get(ContextKind::InvalidSubcommand),
        ErrorKind::UnknownArgument => error.get(ContextKind::InvalidArg),
        _ => None,
    };
    let (Some(surplus), Some(first)) = (surplus, typed.first()) else { error.exit() };
    let (surplus, first) = (console::plain(&surplus.to_string()), Path::new(first));
    let problem = match intended_command(first).filter(|_| named.is_none() && !first.exists()) {
        Some(help) => format!(
            "there is no command `{}`\nhelp: {help}",
            console::plain(&first.to_string_lossy())
        ),
        None if surplus == "--json" => {
            "there is no option `--json`\nhelp: `check` and `compare` take `--format json`"
                .to_owned()
        }
        None if surplus.starts_with('-') || named.is_some() && first != "run" => error.exit(),
        None => format!(
            "`{surplus}` is one word too many: one program is run at a time, \
             and it takes no arguments\n\
             help: a program reads standard input, as in `quadrille FILE < input.txt`"
        ),
    };
    Err(console::fail(USAGE, problem))
}

/// Help for a word that is no file, but was probably meant as a subcommand or to ask for the version.
pub fn intended_command(word: &Path) -> Option<String> {
    let word = word.to_str()?.to_lowercase();
    let meant = match &*word {
        "version" | "-v" => "--version".to_owned(),
        _ => subcommands().into_iter().find(|name| strsim::osa_distance(name, &word) <= 1)?,
    };
    Some(format!("did you mean `quadrille {meant}`?"))
}

fn subcommands() -> Vec<String> {
    Arguments::command().get_subcommands().map(|command| command.get_name().to_owned()).collect()
}
