//! Interrupting runs from another thread.
//!
//! The word that a program watches also holds its stack limit, so no two runs may share one. An
//! [`Interrupter`] therefore keeps a list of the words of the runs under way.

use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::sync::{Arc, Mutex, PoisonError};

use crate::engine::{Interrupt, Request};

const REQUESTS: [Request; 2] = [Request::Interrupt, Request::Terminate];

/// Interrupts the runs that were given it, as Ctrl-C does. Its clones are the same interrupter.
#[derive(Clone, Debug, Default)]
pub struct Interrupter(Arc<State>);

#[derive(Debug, Default)]
struct State {
    running: Mutex<Vec<Arc<Interrupt>>>,
    /// For each of [`REQUESTS`], whether one is yet to be given to a run. Whoever unlocks the list
    /// passes it on.
    pending: [AtomicBool; REQUESTS.len()],
}

impl Interrupter {
    /// Interrupts the runs under way, or else the next one to start. It neither waits nor allocates,
    /// so a signal handler may call it.
    ///
    /// A luseed program can catch this as `KeyboardInterrupt`; to be sure to end it, use
    /// [`terminate`](Self::terminate).
    pub fn interrupt(&self) {
        self.send(Request::Interrupt);
    }

    /// The same, except that no program can catch it, and no `finally` runs.
    pub fn terminate(&self) {
        self.send(Request::Terminate);
    }

    fn send(&self, request: Request) {
        self.0.pending[request as usize].store(true, SeqCst);
        self.deliver();
    }

    /// Gives `run` a word of its own to watch.
    pub(super) fn watch<T>(&self, run: impl FnOnce(&Arc<Interrupt>) -> T) -> T {
        let word = Arc::new(Interrupt::default());
        self.change(|running| running.push(Arc::clone(&word)));
        let result = run(&word);
        self.change(|running| running.retain(|other| !Arc::ptr_eq(other, &word)));
        result
    }

    fn change(&self, change: impl FnOnce(&mut Vec<Arc<Interrupt>>)) {
        change(&mut self.0.running.lock().unwrap_or_else(PoisonError::into_inner));
        self.deliver();
    }

    fn deliver(&self) {
        while self.0.pending.iter().any(|pending| pending.load(SeqCst))
            && let Ok(running) = self.0.running.try_lock()
            && !running.is_empty()
        {
            for request in REQUESTS {
                if self.0.pending[request as usize].swap(false, SeqCst) {
                    running.iter().for_each(|run| run.request(request));
                }
            }
        }
    }
}
