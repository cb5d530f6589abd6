//! The last resort when the system runs out of memory outside the program's own heap, as a dense
//! source can make it under `ulimit -v`: an error and a status, where Rust would abort.

use std::process;
use std::sync::Mutex;

use quadrille::Allocator;
use rustix::stdio::stderr;

use super::{FAILED, REFUSED, Status};

#[global_allocator]
static ALLOCATOR: Allocator = Allocator::new(give_up);

/// Nothing is allocated while this is locked.
static PROGRESS: Mutex<Progress> = Mutex::new(Progress { place: String::new(), status: FAILED });

struct Progress {
    /// The line of the message that names the file, made while there is memory for it.
    place: String,
    status: Status,
}

/// From now on, a lack of memory refuses this file.
pub fn note_checking(file: &str) {
    let place = format!(" --> {file}:1:1\n");
    if let Ok(mut progress) = PROGRESS.lock() {
        *progress = Progress { place, status: REFUSED };
    }
}

/// From now on, it is a run-time error.
pub fn note_checked() {
    if let Ok(mut progress) = PROGRESS.lock() {
        progress.status = FAILED;
    }
}

extern "C" fn give_up() -> ! {
    let Ok(progress) = PROGRESS.lock() else { process::exit(FAILED.into()) };
    let message = match progress.status {
        REFUSED => "error: out of memory: this program is too large for what the system allows\n",
        _ => "error: out of memory: the system has no more to give\n",
    };
    for line in [message, &progress.place] {
        let _ = rustix::io::write(stderr(), line.as_bytes());
    }
    process::exit(progress.status.into())
}
