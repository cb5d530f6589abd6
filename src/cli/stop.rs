//! Ctrl-C and the time limit, from before there is a program that the engine could stop.

#![allow(unsafe_code)]

use std::sync::OnceLock;
use std::thread;
use std::time::{Duration, Instant};

use quadrille::Interrupter;
use signal_hook::consts::SIGINT;

use super::{INTERRUPTED, TIMED_OUT, last_resort};

/// So much reading and checking does not count against the time limit, so that an ordinary program
/// has all of it, and is stopped at a place of its own.
const FREE_CHECKING: Duration = Duration::from_millis(300);

static RUNNING: OnceLock<Interrupter> = OnceLock::new();

/// Makes Ctrl-C interrupt the program once there is one, and until then end the process.
pub fn handle_ctrl_c() {
    let handler = || match RUNNING.get() {
        Some(interrupter) => interrupter.interrupt(),
        None => last_resort::exit(INTERRUPTED, "interrupted by Ctrl-C"),
    };
    // SAFETY: the handler takes no lock that it would wait for, and allocates nothing. Without it
    // Ctrl-C still ends the process, only with no message.
    let _ = unsafe { signal_hook::low_level::register(SIGINT, handler) };
}

/// The interrupter that Ctrl-C works from now on.
pub fn interrupter() -> &'static Interrupter {
    RUNNING.get_or_init(Interrupter::default)
}

/// A time limit that began before the program was read.
pub struct Clock {
    limit: Duration,
    started: Instant,
}

impl Clock {
    /// Ends the process if the program is still being checked when the time is up.
    pub fn start(limit: Duration) -> Self {
        let _ = thread::Builder::new().stack_size(64 << 10).spawn(move || {
            thread::sleep(FREE_CHECKING + limit);
            let message = "the time limit ran out while the program was being read and checked";
            last_resort::exit_if_checking(TIMED_OUT, message);
        });
        Self { limit, started: Instant::now() }
    }

    /// What is left for the run.
    pub fn left(&self) -> Duration {
        self.limit.saturating_sub(self.started.elapsed().saturating_sub(FREE_CHECKING))
    }
}
