//! Standard input and output as a running program gets them: unbuffered, since the engine buffers,
//! and never blocking so that a request to stop goes unseen.

use std::io::{self, Read, Write};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::Errno;
use rustix::stdio::{stdin, stdout};

/// How long a read waits before it lets the engine look for a request to stop.
const PATIENCE: Duration = Duration::from_millis(50);

/// Counts the starts and the ends of writes, so it is odd during one.
static WRITE_EDGES: AtomicU64 = AtomicU64::new(0);

/// A number that names the write now under way, if one is.
pub fn current_write() -> Option<u64> {
    Some(WRITE_EDGES.load(Relaxed)).filter(|edges| edges % 2 == 1)
}

/// Waits up to `patience` for standard input to have data, or to end.
pub fn input_is_ready(patience: Duration) -> bool {
    let patience = Timespec::try_from(patience).ok();
    poll(&mut [PollFd::from_borrowed_fd(stdin(), PollFlags::IN)], patience.as_ref())
        .map_or_else(|error| error != Errno::INTR, |ready| ready > 0)
}

/// Standard input.
pub struct Input;

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if !input_is_ready(PATIENCE) {
            return Err(io::ErrorKind::Interrupted.into());
        }
        match rustix::io::read(stdin(), buffer) {
            Err(Errno::AGAIN) => Err(io::ErrorKind::Interrupted.into()),
            read => Ok(read?),
        }
    }
}

/// Standard output.
#[derive(Default)]
pub struct Output {
    /// Whether the last thing written was not a line end.
    pub line_is_open: bool,
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        WRITE_EDGES.fetch_add(1, Relaxed);
        let written = loop {
            match rustix::io::write(stdout(), bytes) {
                // The process that started us may have left the stream non-blocking.
                Err(Errno::AGAIN) => {
                    _ = poll(&mut [PollFd::from_borrowed_fd(stdout(), PollFlags::OUT)], None)
                }
                written => break written,
            }
        };
        WRITE_EDGES.fetch_add(1, Relaxed);
        if let Some(&last) = bytes[..written?].last() {
            self.line_is_open = last != b'\n';
        }
        Ok(written?)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
