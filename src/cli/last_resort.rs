//! Ending the process where no program can be stopped in good order: while a file is being checked,
//! or when the system refuses memory that Rust cannot do without.

use std::sync::{Mutex, MutexGuard, PoisonError};

use quadrille::Allocator;

use super::{FAILED, REFUSED, Status, streams};

#[global_allocator]
static ALLOCATOR: Allocator = Allocator::new(out_of_memory);

/// Nothing is allocated while this is locked.
static PROGRESS: Mutex<Progress> =
    Mutex::new(Progress { place: String::new(), phase: Phase::Checked });

struct Progress {
    /// The line of a message that names the file, made while there is memory for it.
    place: String,
    phase: Phase,
}

#[derive(PartialEq, Eq)]
enum Phase {
    Checking,
    Checked,
}

fn progress() -> MutexGuard<'static, Progress> {
    PROGRESS.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn note_checking(file: &str) {
    let place = format!(" --> {file}:1:1\n");
    *progress() = Progress { place, phase: Phase::Checking };
}

pub fn note_checked() {
    progress().phase = Phase::Checked;
}

/// Reports an error about the file in hand, without allocating or waiting long.
pub fn report(message: &str) {
    // A signal may have come while this very thread holds the lock.
    let progress = PROGRESS.try_lock();
    let place = progress.as_ref().map_or("", |progress| &progress.place);
    if streams::errors_are_read() {
        for part in ["error: ", message, "\n", place] {
            let _ = rustix::io::write(rustix::stdio::stderr(), part.as_bytes());
        }
    }
}

pub fn exit(status: Status, message: &str) -> ! {
    report(message);
    signal_hook::low_level::exit(status.into())
}

extern "C" fn out_of_memory() -> ! {
    if progress().phase == Phase::Checking {
        exit(REFUSED, "out of memory: this program is too large for what the system allows");
    }
    exit(FAILED, "out of memory: the system has no more to give")
}
