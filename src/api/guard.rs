//! Carries a panic in the host's own code past the engine, through which nothing can unwind.
//!
//! The panic is caught where it leaves the host's code, the run is ended, and the panic goes on once
//! the run has given back all that it took.

use std::any::Any;
use std::io::{self, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::engine::{Interrupt, Request};

type Panic = Box<dyn Any + Send>;

pub(super) struct Guard {
    run: Arc<Interrupt>,
    panic: Mutex<Option<Panic>>,
}

impl Guard {
    pub fn new(run: Arc<Interrupt>) -> Self {
        Self { run, panic: Mutex::new(None) }
    }

    fn panic(&self) -> MutexGuard<'_, Option<Panic>> {
        self.panic.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Calls the host. Once it has panicked, it is not called again.
    pub fn call<T>(&self, host: impl FnOnce() -> T) -> Option<T> {
        if self.panic().is_some() {
            return None;
        }
        let keep = |panic| {
            *self.panic() = Some(panic);
            self.run.request(Request::Terminate);
        };
        catch_unwind(AssertUnwindSafe(host)).map_err(keep).ok()
    }

    /// The engine takes this error as a reason to poll.
    fn transfer<T>(&self, host: impl FnOnce() -> io::Result<T>) -> io::Result<T> {
        self.call(host).unwrap_or_else(|| Err(io::ErrorKind::Interrupted.into()))
    }

    /// Goes on with the panic, if there was one.
    pub fn resume(&self) {
        let panic = self.panic().take();
        if let Some(panic) = panic {
            resume_unwind(panic);
        }
    }
}

/// A stream of the host's.
pub(super) struct Guarded<'g, S>(pub S, pub &'g Guard);

impl<S: Read> Read for Guarded<'_, S> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1.transfer(|| self.0.read(buffer).inspect(|&count| assert!(count <= buffer.len())))
    }
}

impl<S: Write> Write for Guarded<'_, S> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.1.transfer(|| self.0.write(bytes).inspect(|&count| assert!(count <= bytes.len())))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.1.transfer(|| self.0.flush())
    }
}
