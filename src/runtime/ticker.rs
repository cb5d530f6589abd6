//! The thread that calls a run's attention to the time.

use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::Interrupt;

const TICK: Duration = Duration::from_millis(50);
const STACK: usize = 64 << 10;

/// Dropping it ends the thread, and waits for that.
pub(super) struct Ticker(Option<(Sender<()>, JoinHandle<()>)>);

impl Ticker {
    /// Ticks steadily, and once more at the deadline. None if the system refuses a thread.
    pub fn start(interrupt: Arc<Interrupt>, deadline: Option<Instant>) -> Option<Self> {
        let (running, ended) = mpsc::channel();
        let wait = move || {
            let left = deadline.and_then(|at| at.checked_duration_since(Instant::now()));
            left.map_or(TICK, |left| left.min(TICK))
        };
        let tick = move || {
            while ended.recv_timeout(wait()) == Err(RecvTimeoutError::Timeout) {
                interrupt.call_attention();
            }
        };
        let thread = thread::Builder::new().stack_size(STACK).spawn(tick).ok()?;
        Some(Self(Some((running, thread))))
    }
}

impl Drop for Ticker {
    fn drop(&mut self) {
        if let Some((running, thread)) = self.0.take() {
            drop(running);
            let _ = thread.join();
        }
    }
}
