//! The command's own words. Unlike `println!`, nothing here panics when a stream is closed or full.

use std::env;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

use clap::ColorChoice;
use quadrille::{Diagnostic, Refusal};

use super::streams::Output;
use super::{Done, FAILED, Status};

/// What the environment says about colour, by the conventions of `NO_COLOR` and `CLICOLOR`.
pub fn colour_choice() -> ColorChoice {
    let value = |name| env::var_os(name).filter(|value| !value.is_empty());
    let is_off = |name| value(name).is_some_and(|value| value == "0");
    if value("NO_COLOR").is_some() {
        ColorChoice::Never
    } else if value("CLICOLOR_FORCE").is_some() && !is_off("CLICOLOR_FORCE") {
        ColorChoice::Always
    } else if is_off("CLICOLOR") || value("TERM").is_some_and(|name| name == "dumb") {
        ColorChoice::Never
    } else if is_off("CLICOLOR_FORCE")
        && !(io::stdout().is_terminal() && io::stderr().is_terminal())
    {
        // Left to itself, clap would take this for a wish for colour.
        ColorChoice::Never
    } else {
        ColorChoice::Auto
    }
}

fn wants_colour() -> bool {
    let choice = colour_choice();
    choice == ColorChoice::Always || choice == ColorChoice::Auto && io::stderr().is_terminal()
}

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub fn say(line: impl Display) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

/// Writes a command's result to standard output. A reader that has gone away is no error.
pub fn print(text: impl AsRef<[u8]>) -> Done {
    match Output::new().write_all(text.as_ref()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(fail(FAILED, format!("cannot write the output: {}", reason(&error))))
        }
        _ => Ok(()),
    }
}

/// Reports an error that has no place in a program, and gives `status` back.
pub fn fail(status: Status, message: impl Display) -> Status {
    say(format_args!(
        "{}: {message}",
        if wants_colour() { "\x1B[1;91merror\x1B[0m" } else { "error" }
    ));
    status
}

pub fn warn(message: impl Display) {
    say(format_args!(
        "{}: {message}",
        if wants_colour() { "\x1B[1;33mwarning\x1B[0m" } else { "warning" }
    ));
}

pub fn show<'d>(diagnostics: impl IntoIterator<Item = &'d Diagnostic>) {
    for diagnostic in diagnostics {
        say(format_args!(
            "{}\n",
            if wants_colour() { diagnostic.coloured() } else { diagnostic.to_string() }
        ));
    }
}

/// Reports a refusal, and gives its status.
pub fn refuse(refusal: &Refusal) -> Status {
    show(&refusal.diagnostics);
    refusal.exit_status()
}

/// The system's words for an error, without its number.
pub fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or_default().to_lowercase()
}

/// A name from outside, with nothing in it that a terminal would obey.
pub fn plain(name: &str) -> String {
    name.chars()
        .map(|character| if character.is_control() { '\u{FFFD}' } else { character })
        .collect()
}
