//! Interrupting runs from another thread.
//!
//! The word that a program watches also holds its stack limit, so no two runs may share one. An
//! [`Interrupter`] therefore keeps a list of the words of the runs under way.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::engine::{Interrupt, StopReason};

/// Interrupts the runs that were given it, as Ctrl-C does. Its clones are the same interrupter.
#[derive(Clone, Debug, Default)]
pub struct Interrupter(Arc<Mutex<State>>);

#[derive(Debug, Default)]
struct State {
    running: Vec<Arc<Interrupt>>,
    pending: bool,
}

impl Interrupter {
    /// Interrupts the runs under way, or else the next one to start.
    ///
    /// A luseed program can catch this as `KeyboardInterrupt`; only a timeout is sure to end it.
    pub fn interrupt(&self) {
        let mut state = self.state();
        state.pending = state.running.is_empty();
        state.running.iter().for_each(|run| run.request(StopReason::Interrupted));
    }

    /// Gives `run` a word of its own to watch.
    pub(super) fn watch<T>(&self, run: impl FnOnce(&Interrupt) -> T) -> T {
        let word = Arc::new(Interrupt::default());
        {
            let mut state = self.state();
            if std::mem::take(&mut state.pending) {
                word.request(StopReason::Interrupted);
            }
            state.running.push(Arc::clone(&word));
        }
        let result = run(&word);
        self.state().running.retain(|other| !Arc::ptr_eq(other, &word));
        result
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
