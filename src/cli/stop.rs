//! Ctrl-C, and the one wait that the engine cannot end: a write that nobody reads.

use std::sync::OnceLock;
use std::time::Duration;
use std::{process, thread};

use quadrille::Interrupter;

use super::{INTERRUPTED, Status, TIMED_OUT, console, streams};

/// How long a write may block once the program should have stopped.
const GRACE: Duration = Duration::from_millis(400);

static RUNNING: OnceLock<Interrupter> = OnceLock::new();

/// Makes Ctrl-C interrupt the program once there is one, and until then end the process.
pub fn handle_ctrl_c() {
    // Without the handler Ctrl-C still ends the process, only with no message.
    let _ = ctrlc::set_handler(|| match RUNNING.get() {
        Some(interrupter) => {
            interrupter.interrupt();
            exit_if_output_is_stuck(INTERRUPTED, "interrupted");
        }
        None => process::exit(INTERRUPTED.into()),
    });
}

/// The interrupter that Ctrl-C works from now on.
pub fn interrupter() -> &'static Interrupter {
    RUNNING.get_or_init(Interrupter::default)
}

/// Backs up the engine's own timer.
pub fn enforce_timeout(limit: Duration) {
    let _ = thread::Builder::new().spawn(move || {
        thread::sleep(limit);
        loop {
            exit_if_output_is_stuck(TIMED_OUT, "the time limit ran out");
        }
    });
}

fn exit_if_output_is_stuck(status: Status, why: &str) {
    let write = streams::current_write();
    thread::sleep(GRACE);
    if write.is_some() && write == streams::current_write() {
        process::exit(
            console::fail(
                status,
                format!("{why} while the program waited for its output to be read"),
            )
            .into(),
        );
    }
}
