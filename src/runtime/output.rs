//! Buffered output.

use std::io::{ErrorKind, Write};

use super::{Cause, Failure, Fallible, Interrupt};

const BUFFER: usize = 32 << 10;

pub struct Output<'a> {
    sink: &'a mut dyn Write,
    buffer: Vec<u8>,
    /// How much may wait in the buffer: nothing, for a terminal.
    patience: usize,
}

impl<'a> Output<'a> {
    pub fn new(sink: &'a mut dyn Write, is_terminal: bool) -> Self {
        Self { sink, buffer: Vec::new(), patience: if is_terminal { 0 } else { BUFFER } }
    }

    #[inline]
    pub(super) fn write(&mut self, text: &str, interrupt: &Interrupt) -> Fallible<()> {
        match text.as_bytes() {
            [byte] => self.buffer.push(*byte),
            bytes if bytes.len() <= BUFFER => self.buffer.extend_from_slice(bytes),
            bytes => return self.write_long(bytes, interrupt),
        }
        if self.buffer.len() > self.patience { self.flush(interrupt) } else { Ok(()) }
    }

    #[cold]
    fn write_long(&mut self, bytes: &[u8], interrupt: &Interrupt) -> Fallible<()> {
        bytes.chunks(BUFFER).try_for_each(|chunk| {
            self.buffer.extend_from_slice(chunk);
            self.flush(interrupt)?;
            interrupt.poll()
        })
    }

    /// A sink that fails with `Interrupted` is tried again, unless the program is to stop.
    #[inline(never)]
    pub(super) fn flush(&mut self, interrupt: &Interrupt) -> Fallible<()> {
        let result = loop {
            if self.buffer.is_empty() {
                break self.sink.flush();
            }
            match self.sink.write(&self.buffer) {
                Ok(0) => break Err(ErrorKind::WriteZero.into()),
                Ok(written) => drop(self.buffer.drain(..written)),
                Err(error) if error.kind() == ErrorKind::Interrupted => interrupt.poll()?,
                Err(error) => break Err(error),
            }
        };
        result.map_err(|error| {
            self.buffer.clear();
            Failure::new(Cause::Output(error.kind()), format!("cannot write the output: {error}"))
        })
    }
}
