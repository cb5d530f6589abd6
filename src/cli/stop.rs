//! Signals, and the time limit, from before there is a program that the engine could stop.
//!
//! While a program runs, a signal asks the engine to stop it. The command then reports where it
//! was, and ends by that same signal, so that whoever started us learns the truth.

#![allow(unsafe_code)]

use std::ffi::c_int;
use std::ptr;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicI32, Ordering::SeqCst};
use std::time::{Duration, Instant};

use quadrille::Interrupter;
use signal_hook::consts::{SIGALRM, SIGHUP, SIGINT, SIGTERM, SIGXCPU};
use signal_hook::low_level;

use super::{TIMED_OUT, last_resort};

/// So much reading and checking does not count against the time limit, so that an ordinary program
/// has all of it, and is stopped at a place of its own.
const FREE_CHECKING: Duration = Duration::from_millis(300);
/// A process that has been told to end does so after this long, even if a write holds it up.
const GRACE: Duration = Duration::from_secs(5);

/// A signal that stops a run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Signal {
    number: c_int,
    pub message: &'static str,
}

pub const CTRL_C: Signal = Signal { number: SIGINT, message: "interrupted by Ctrl-C" };
const SIGNALS: [Signal; 4] = [
    CTRL_C,
    Signal { number: SIGTERM, message: "ended by the signal SIGTERM" },
    Signal { number: SIGHUP, message: "ended by the signal SIGHUP: the terminal was closed" },
    Signal { number: SIGXCPU, message: "ended by the signal SIGXCPU: processor time ran out" },
];

static INTERRUPTER: OnceLock<Interrupter> = OnceLock::new();
static IS_RUNNING: AtomicBool = AtomicBool::new(false);
/// The first signal that told the run to end, or zero.
static TERMINATED_BY: AtomicI32 = AtomicI32::new(0);

impl Signal {
    /// The signal that told the run to end, if one did. Ctrl-C only asks.
    pub fn terminating() -> Option<Self> {
        SIGNALS.into_iter().find(|signal| signal.number == TERMINATED_BY.load(SeqCst))
    }

    fn handle(self) {
        let Some(interrupter) = INTERRUPTER.get().filter(|_| IS_RUNNING.load(SeqCst)) else {
            last_resort::report(self.message);
            self.end_process()
        };
        if self == CTRL_C {
            interrupter.interrupt();
        } else if TERMINATED_BY.compare_exchange(0, self.number, SeqCst, SeqCst).is_ok() {
            interrupter.terminate();
            set_alarm(GRACE);
        }
    }

    /// A shell leaves its loop only if the signal itself ended the command. Away from a terminal
    /// there is no such loop to leave on Ctrl-C, and the status says enough.
    pub fn end_process(self) -> ! {
        if self != CTRL_C || is_in_foreground() {
            let _ = low_level::emulate_default_handler(self.number);
        }
        low_level::exit(128 + self.number)
    }
}

/// Handles each signal that whoever started us has not set aside, as `nohup` does.
pub fn handle_signals() {
    for signal in SIGNALS.into_iter().filter(|signal| !is_ignored(signal.number)) {
        // SAFETY: the handler takes no lock that it would wait for, and allocates nothing. Without
        // it the signal still ends the process, only with no message.
        let _ = unsafe { low_level::register(signal.number, move || signal.handle()) };
    }
}

fn is_ignored(signal: c_int) -> bool {
    // SAFETY: all zeroes is an action, and with no new one the call only reads.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, ptr::null(), &raw mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

fn is_in_foreground() -> bool {
    use rustix::fs::{Mode, OFlags, open};
    let terminal = open(c"/dev/tty", OFlags::RDONLY | OFlags::NONBLOCK, Mode::empty());
    terminal.and_then(rustix::termios::tcgetpgrp) == Ok(rustix::process::getpgrp())
}

/// Runs a program, with the interrupter that signals work meanwhile.
pub fn while_running<T>(run: impl FnOnce(&Interrupter) -> T) -> T {
    let interrupter = INTERRUPTER.get_or_init(Interrupter::default);
    IS_RUNNING.store(true, SeqCst);
    let result = run(interrupter);
    IS_RUNNING.store(false, SeqCst);
    result
}

/// Has [`ring`] called after so long, or never if that is zero. It needs no thread.
fn set_alarm(delay: Duration) {
    let time = |time: Duration| libc::timeval {
        tv_sec: time.as_secs() as _,
        tv_usec: time.subsec_micros() as _,
    };
    let timer = libc::itimerval { it_interval: time(Duration::ZERO), it_value: time(delay) };
    // SAFETY: both calls are safe in a signal handler, and so is all that `ring` does.
    unsafe {
        libc::signal(SIGALRM, ring as *const () as libc::sighandler_t);
        libc::setitimer(libc::ITIMER_REAL, &raw const timer, ptr::null_mut());
    }
}

extern "C" fn ring(_: c_int) {
    if let Some(signal) = Signal::terminating() {
        signal.end_process();
    }
    let message = "the time limit ran out while the program was being read and checked";
    last_resort::exit(TIMED_OUT, message);
}

/// A time limit that began before the program was read.
pub struct Clock {
    limit: Duration,
    started: Instant,
}

impl Clock {
    /// Ends the process if the program is still being checked when the time is up.
    pub fn start(limit: Duration) -> Self {
        set_alarm(FREE_CHECKING + limit);
        Self { limit, started: Instant::now() }
    }

    /// What is left for the run, which keeps the limit from now on.
    pub fn hand_over(self) -> Duration {
        set_alarm(Duration::ZERO);
        self.limit.saturating_sub(self.started.elapsed().saturating_sub(FREE_CHECKING))
    }
}
