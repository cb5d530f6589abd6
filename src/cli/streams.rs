//! Standard input and output as a running program gets them: unbuffered, since the engine buffers,
//! and never blocking so long that a request to stop goes unseen.

use std::io::{self, Read, Write};
use std::os::fd::{AsFd, BorrowedFd, OwnedFd};
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::fs::{FileType, Mode, OFlags, fstat, open};
use rustix::io::Errno;
use rustix::pipe::PIPE_BUF;
use rustix::stdio::{stderr, stdin, stdout};
use rustix::termios::{isatty, ttyname};

/// How long a read waits before it lets the engine look for a request to stop.
const READ_PATIENCE: Duration = Duration::from_millis(50);
/// The same for a write. A program that is stopped gives up on a reader that is slower than this.
const WRITE_PATIENCE: Duration = Duration::from_millis(200);

/// A terminal that is ready nearly always has room for this much.
const TERMINAL_ROOM: usize = 128;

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
    reader: Reader,
    /// Whether the last thing written was not a line end.
    pub line_is_open: bool,
}

/// Who takes the output, and may stop taking it.
enum Reader {
    Nobody,
    Pipe,
    /// A terminal that is ready may have room for one byte. So it is opened again where that is
    /// allowed, to write without blocking: the first description is shared with the shell.
    Terminal(Option<OwnedFd>),
}

impl Output {
    pub fn new() -> Self {
        let reader = match fstat(stdout()).map(|status| FileType::from_raw_mode(status.st_mode)) {
            Ok(FileType::Fifo | FileType::Socket) => Reader::Pipe,
            Ok(FileType::CharacterDevice) if isatty(stdout()) => {
                Reader::Terminal(reopened_terminal())
            }
            _ => Reader::Nobody,
        };
        Self { reader, line_is_open: false }
    }
}

fn reopened_terminal() -> Option<OwnedFd> {
    // Opening the master side again would make a new terminal.
    let name =
        ttyname(stdout(), Vec::new()).ok().filter(|name| !name.to_bytes().ends_with(b"ptmx"))?;
    open(name, OFlags::WRONLY | OFlags::NONBLOCK | OFlags::NOCTTY | OFlags::CLOEXEC, Mode::empty())
        .ok()
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let (stream, most) = match &self.reader {
            Reader::Nobody => (stdout(), usize::MAX),
            // A pipe that is ready has room for this much, and perhaps no more.
            Reader::Pipe => (stdout(), PIPE_BUF),
            Reader::Terminal(Some(own)) => (own.as_fd(), usize::MAX),
            Reader::Terminal(None) => (stdout(), TERMINAL_ROOM),
        };
        if !matches!(self.reader, Reader::Nobody)
            && !is_ready(stream, PollFlags::OUT, WRITE_PATIENCE)
        {
            return Err(io::ErrorKind::Interrupted.into());
        }
        let written = again_if_early(rustix::io::write(stream, &bytes[..bytes.len().min(most)]))?;
        if let Some(&last) = bytes[..written].last() {
            self.line_is_open = last != b'\n';
        }
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
