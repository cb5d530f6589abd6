//! The input that every run is given.
//!
//! Standard input is read only when a program first asks for it. A script that starts us often
//! leaves it open and silent, and programs that read nothing must not wait on that.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;
use std::time::Duration;

use quadrille::Interrupter;

use super::Trouble;
use crate::cli::load::Unreadable;
use crate::cli::{FAILED, console, streams};

/// All of the input is held in memory, so an endless one must be refused.
const MAX_BYTES: usize = 1 << 30;
const HOW: &str = "give it with `--input FILE`, or pipe it in";

/// `None` until it has been read.
pub struct Input(Option<Vec<u8>>);

impl Input {
    pub fn new(file: Option<&Path>) -> Result<Self, Unreadable> {
        let Some(path) = file.filter(|path| *path != "-") else { return Ok(Self(None)) };
        File::open(path)
            .and_then(read_all)
            .map(|bytes| Self(Some(bytes)))
            .map_err(|error| Unreadable::new(path, &error))
    }

    /// Reads standard input, for the program in `file`.
    pub fn fetch(&mut self, file: &str) -> Result<(), Trouble> {
        let mut bytes = Vec::new();
        if !io::stdin().is_terminal() {
            if !streams::input_is_ready(Duration::from_millis(500)) {
                console::say(format_args!(
                    "note: `{file}` reads input, so this waits for \
                        standard input to end; or use `--input FILE`"
                ));
            }
            bytes =
                read_all(io::stdin()).map_err(|error| Unreadable::new(Path::new("-"), &error))?;
        }
        if bytes.is_empty() {
            let status = console::fail(
                FAILED,
                format_args!("`{file}` reads input, and none was given\nhelp: {HOW}"),
            );
            return Err(Trouble { status, summary: format!("it reads input; {HOW}") });
        }
        self.0 = Some(bytes);
        Ok(())
    }

    /// A reader for one run. If there is nothing to replay yet, a read ends the run by `interrupter`.
    pub fn replay<'a>(&'a self, interrupter: &'a Interrupter) -> Replay<'a> {
        Replay { rest: self.0.as_deref(), interrupter, refused: false }
    }
}

fn read_all(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if reader.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)? > MAX_BYTES {
        return Err(io::Error::other("it is over one gigabyte, too much to replay"));
    }
    Ok(bytes)
}

pub struct Replay<'a> {
    rest: Option<&'a [u8]>,
    interrupter: &'a Interrupter,
    refused: bool,
}

impl Replay<'_> {
    pub fn was_refused(&self) -> bool {
        self.refused
    }
}

impl Read for Replay<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if let Some(rest) = &mut self.rest {
            return rest.read(buffer);
        }
        self.refused = true;
        self.interrupter.interrupt();
        Err(io::ErrorKind::Interrupted.into())
    }
}
