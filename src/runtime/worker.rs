//! Runs one long computation so that a request to stop need not wait for it.
//!
//! num-bigint cannot be interrupted, and one product can take minutes. So such work goes to a
//! thread of its own, with its own copy of the operands. If the program is stopped first, the
//! thread is left to finish by itself, and its result is dropped.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use super::{Failure, Fallible, Runtime};

const POLL_INTERVAL: Duration = Duration::from_millis(20);

impl Runtime<'_> {
    pub(super) fn interruptibly<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Fallible<T> {
        self.poll()?;
        let (sender, receiver) = mpsc::channel();
        thread::Builder::new()
            .spawn(move || sender.send(work()))
            .map_err(|_| Failure::system_exhausted())?;
        loop {
            match receiver.recv_timeout(POLL_INTERVAL) {
                Ok(result) => return Ok(result),
                Err(RecvTimeoutError::Timeout) => self.poll()?,
                Err(RecvTimeoutError::Disconnected) => return Err(Failure::system_exhausted()),
            }
        }
    }
}
