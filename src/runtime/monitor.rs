//! What a poll does: it passes on output that has waited, keeps the time limit, and finds a request
//! to stop.
//!
//! All of it happens on the program's own thread, when the [`Interrupt`] calls for attention. A
//! [`Ticker`] does so now and then. A short script is spared that thread: while it has output
//! waiting or a deadline, the call simply stays up, and polls look at the clock themselves. So they
//! do for good where the system refuses a thread.

use std::cell::{Cell, OnceCell, RefCell};
use std::io;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::output::{BUFFER, Output};
use super::ticker::Ticker;
use super::{Cause, Failure, Fallible, Interrupt, Request};
use crate::vocab::ErrorClass;

/// A run that ends sooner starts no thread.
const SHORT_RUN: Duration = Duration::from_millis(2);
/// Output is passed on no more often than this, unless the buffer fills. It is less than a tick.
const FLUSH_INTERVAL: Duration = Duration::from_millis(40);
/// Without a ticker, one in so many of the program's own polls looks at the clock.
const POLLS_PER_LOOK: u8 = 16;

pub struct Monitor<'a> {
    interrupt: Arc<Interrupt>,
    output: RefCell<Output<'a>>,
    started: Instant,
    deadline: Option<Instant>,
    flushed: Cell<Instant>,
    /// Set once a thread has been asked for.
    ticker: OnceCell<Option<Ticker>>,
    polls_to_skip: Cell<u8>,
    timed_out: Cell<bool>,
    output_error: OnceCell<io::Error>,
}

impl<'a> Monitor<'a> {
    pub fn new(interrupt: Arc<Interrupt>, output: Output<'a>, timeout: Option<Duration>) -> Self {
        let started = Instant::now();
        let deadline = timeout.and_then(|limit| started.checked_add(limit));
        if deadline.is_some() {
            interrupt.call_attention();
        }
        Self {
            interrupt,
            output: RefCell::new(output),
            started,
            deadline,
            flushed: Cell::new(started),
            ticker: OnceCell::new(),
            polls_to_skip: Cell::new(0),
            timed_out: Cell::new(false),
            output_error: OnceCell::new(),
        }
    }

    #[inline]
    pub fn interrupt(&self) -> &Interrupt {
        &self.interrupt
    }

    pub fn time_left(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// Polls, and says what is to stop the program, if anything is. It stays to be raised.
    #[inline]
    pub fn pending_stop(&self) -> Option<Cause> {
        if self.interrupt.needs_attention() { self.attend() } else { None }
    }

    /// The same for polls that come in quick succession: those of loops and calls.
    #[inline]
    pub fn must_stop(&self) -> bool {
        self.interrupt.needs_attention() && self.attend_now_and_then().is_some()
    }

    /// Polls, and fails if the program is to stop. Long operations call it as they go.
    #[inline]
    pub(super) fn poll(&self) -> Fallible<()> {
        self.pending_stop().map_or(Ok(()), |_| Err(self.take_stop()))
    }

    /// The error for the stop that a poll has found. Ctrl-C is withdrawn, so that a handler can run.
    #[cold]
    pub(super) fn take_stop(&self) -> Box<Failure> {
        self.interrupt.withdraw(Request::Interrupt);
        match self.stop() {
            Some(cause @ Cause::TimedOut) => Failure::new(cause, "the time limit ran out"),
            Some(cause @ Cause::Terminated) => Failure::new(cause, "the run was told to end"),
            Some(cause) if let Some(error) = self.output_error.get() => {
                Failure::new(cause, format!("cannot write the output: {error}"))
            }
            _ => Failure::error(ErrorClass::Interrupt, "interrupted by Ctrl-C"),
        }
    }

    fn stop(&self) -> Option<Cause> {
        match self.interrupt.requested() {
            Some(Request::Terminate) => Some(Cause::Terminated),
            _ if let Some(error) = self.output_error.get() => Some(Cause::Output(error.kind())),
            _ if self.timed_out.get() => Some(Cause::TimedOut),
            Some(Request::Interrupt) => Some(Cause::Error(ErrorClass::Interrupt)),
            None => None,
        }
    }

    /// The same, after a look at the clock.
    fn stop_at(&self, now: Instant) -> Option<Cause> {
        self.timed_out.set(self.deadline.is_some_and(|deadline| now >= deadline));
        self.stop()
    }

    fn is_ticking(&self) -> bool {
        self.ticker.get().is_some_and(Option::is_some)
    }

    #[cold]
    fn attend_now_and_then(&self) -> Option<Cause> {
        match self.polls_to_skip.get() {
            0 => self.attend(),
            left => {
                self.polls_to_skip.set(left - 1);
                self.stop()
            }
        }
    }

    #[cold]
    fn attend(&self) -> Option<Cause> {
        self.interrupt.clear_attention();
        let now = Instant::now();
        if self.stop_at(now).is_none() && now >= self.flushed.get() + FLUSH_INTERVAL {
            self.flush_waiting();
        }
        let stop = self.stop();
        let minds_the_time = self.deadline.is_some() || self.output.borrow().is_waiting();
        if minds_the_time && stop.is_none() && now >= self.started + SHORT_RUN {
            self.ticker.get_or_init(|| Ticker::start(self.interrupt.clone(), self.deadline));
        }
        let stays_up = stop.is_some() || minds_the_time && !self.is_ticking();
        self.polls_to_skip.set(if stays_up { POLLS_PER_LOOK - 1 } else { 0 });
        if stays_up {
            self.interrupt.call_attention();
        }
        stop
    }

    #[inline]
    pub(super) fn print(&self, text: &str) -> Fallible<()> {
        let is_buffered = self.output.borrow_mut().buffer_quickly(text);
        if is_buffered { Ok(()) } else { self.print_slowly(text) }
    }

    #[inline(never)]
    fn print_slowly(&self, text: &str) -> Fallible<()> {
        let allowed = &text[..text.floor_char_boundary(self.output.borrow().allowance())];
        for chunk in allowed.as_bytes().chunks(BUFFER) {
            if self.output.borrow_mut().buffer(chunk) {
                self.flush()?;
                self.poll()?;
            } else if !self.is_ticking() {
                self.interrupt.call_attention();
            }
        }
        if allowed.len() < text.len() { Err(self.output.borrow().over_limit()) } else { Ok(()) }
    }

    /// Passes on all output. It waits for a slow reader only while the program is not to stop.
    pub(super) fn flush(&self) -> Fallible<()> {
        if self.try_flush() { Ok(()) } else { Err(self.take_stop()) }
    }

    /// Passes on any output that waits, before work that cannot poll. The next poll finds a failure.
    pub fn flush_waiting(&self) {
        if self.output.borrow().is_waiting() {
            self.try_flush();
        }
    }

    /// If this fails, the program is to stop.
    fn try_flush(&self) -> bool {
        if self.output_error.get().is_some() {
            return false;
        }
        let flushed = self.output.borrow_mut().flush(|| self.stop_at(Instant::now()).is_some());
        self.flushed.set(Instant::now());
        let Err(error) = flushed else { return true };
        if error.kind() != io::ErrorKind::Interrupted {
            self.output_error.get_or_init(|| error);
        }
        self.interrupt.call_attention();
        false
    }
}

#[cfg(test)]
impl Monitor<'_> {
    /// For a run with no limits, whose output goes nowhere.
    pub(super) fn idle() -> std::rc::Rc<Self> {
        let output = Output::new(Box::leak(Box::new(io::sink())), false, usize::MAX);
        Self::new(Arc::default(), output, None).into()
    }
}
