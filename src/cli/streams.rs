//! Standard input and output as a running program gets them: unbuffered, since the engine buffers,
//! and never blocking so long that a request to stop goes unseen.

use std::io::{self, IsTerminal, Read, Write};
use std::os::fd::BorrowedFd;
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::fs::{FileType, fstat};
use rustix::io::Errno;
use rustix::pipe::PIPE_BUF;
use rustix::stdio::{stderr, stdin, stdout};

/// How long a read waits before it lets the engine look for a request to stop.
const READ_PATIENCE: Duration = Duration::from_millis(50);
/// The same for a write. A program that is stopped gives up on a reader that is slower than this.
const WRITE_PATIENCE: Duration = Duration::from_millis(200);

/// A stream that is closed or broken counts as ready: using it then says what is wrong.
fn is_ready(stream: BorrowedFd<'_>, to: PollFlags, patience: Duration) -> bool {
    let patience = Timespec::try_from(patience).ok();
    poll(&mut [PollFd::from_borrowed_fd(stream, to)], patience.as_ref())
        .map_or_else(|error| error != Errno::INTR, |ready| ready > 0)
}

/// Waits up to `patience` for standard input to have data, or to end.
pub fn input_is_ready(patience: Duration) -> bool {
    is_ready(stdin(), PollFlags::IN, patience)
}

/// Whether a short message can go to standard error without waiting long.
pub fn errors_are_read() -> bool {
    is_ready(stderr(), PollFlags::OUT, WRITE_PATIENCE)
}

/// The process that started us may have left a stream non-blocking.
fn again_if_early(result: rustix::io::Result<usize>) -> io::Result<usize> {
    result.map_err(|error| match error {
        Errno::AGAIN => io::ErrorKind::Interrupted.into(),
        _ => error.into(),
    })
}

/// Standard input.
pub struct Input;

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if !input_is_ready(READ_PATIENCE) {
            return Err(io::ErrorKind::Interrupted.into());
        }
        again_if_early(rustix::io::read(stdin(), buffer))
    }
}

/// Standard output.
pub struct Output {
    /// Whether it has a reader, who may stop reading.
    can_block: bool,
    /// Whether the last thing written was not a line end.
    pub line_is_open: bool,
}

impl Output {
    pub fn new() -> Self {
        let kind = fstat(stdout()).map(|status| FileType::from_raw_mode(status.st_mode));
        let can_block =
            matches!(kind, Ok(FileType::Fifo | FileType::Socket)) || io::stdout().is_terminal();
        Self { can_block, line_is_open: false }
    }
}

impl Write for Output {
    fn write(&mut self, mut bytes: &[u8]) -> io::Result<usize> {
        if self.can_block {
            if !is_ready(stdout(), PollFlags::OUT, WRITE_PATIENCE) {
                return Err(io::ErrorKind::Interrupted.into());
            }
            // A pipe that is ready has room for this much, and perhaps no more.
            bytes = &bytes[..bytes.len().min(PIPE_BUF)];
        }
        let written = again_if_early(rustix::io::write(stdout(), bytes))?;
        if let Some(&last) = bytes[..written].last() {
            self.line_is_open = last != b'\n';
        }
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
