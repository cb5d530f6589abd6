//! The buffer of output, and its limit. When to flush it is the business of the
//! [`Monitor`](super::Monitor).

use std::io::{self, ErrorKind, Write};

use super::failure::size_in_words;
use super::{Cause, Failure};

pub(super) const BUFFER: usize = 32 << 10;

pub struct Output<'a> {
    sink: &'a mut dyn Write,
    buffer: Vec<u8>,
    /// How long the buffer may grow unnoticed. It is zero while the buffer is empty, so that the
    /// monitor learns when output begins to wait.
    unnoticed: usize,
    /// How much may wait in the buffer.
    patience: usize,
    written: usize,
    limit: usize,
}

impl<'a> Output<'a> {
    /// Output to a terminal never waits.
    pub fn new(sink: &'a mut dyn Write, is_terminal: bool, limit: usize) -> Self {
        let patience = if is_terminal { 0 } else { BUFFER };
        Self { sink, buffer: Vec::new(), unnoticed: 0, patience, written: 0, limit }
    }

    pub(super) fn is_waiting(&self) -> bool {
        !self.buffer.is_empty()
    }

    /// How many more bytes the limit allows.
    pub(super) fn allowance(&self) -> usize {
        self.limit - self.written - self.buffer.len()
    }

    pub(super) fn over_limit(&self) -> Box<Failure> {
        let limit = size_in_words(self.limit);
        let message = format!("too much output: this would pass the limit of {limit}");
        Failure::new(Cause::OutputLimit, message)
    }

    /// Takes the text, and says so, if nothing more need be done about it.
    #[inline]
    pub(super) fn buffer_quickly(&mut self, text: &str) -> bool {
        match text.as_bytes() {
            bytes if self.buffer.len() + bytes.len() > self.unnoticed => return false,
            [byte] => self.buffer.push(*byte),
            bytes => self.buffer.extend_from_slice(bytes),
        }
        true
    }

    /// Takes bytes that are within the allowance, and says whether a flush is due.
    pub(super) fn buffer(&mut self, bytes: &[u8]) -> bool {
        self.buffer.extend_from_slice(bytes);
        self.unnoticed = self.patience.min(self.limit - self.written);
        self.buffer.len() > self.patience
    }

    /// A sink that fails with `Interrupted` is tried again, unless `gives_up` says otherwise.
    pub(super) fn flush(&mut self, gives_up: impl Fn() -> bool) -> io::Result<()> {
        self.unnoticed = 0;
        loop {
            let error = match self.is_waiting().then(|| self.sink.write(&self.buffer)) {
                Some(Ok(0)) => ErrorKind::WriteZero.into(),
                Some(Ok(written)) => {
                    self.buffer.drain(..written);
                    self.written += written;
                    continue;
                }
                Some(Err(error)) => error,
                None => match self.sink.flush() {
                    Ok(()) => return Ok(()),
                    Err(error) => error,
                },
            };
            if error.kind() != ErrorKind::Interrupted || gives_up() {
                return Err(error);
            }
        }
    }
}
