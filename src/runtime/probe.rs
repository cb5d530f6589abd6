//! Where a profiled program is now, for a sampling thread to read.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use crate::vocab::Site;

/// Which tier is running.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Executor {
    Interpreter,
    MachineCode,
}

/// Zero while the program is nowhere: not begun, or being compiled.
#[derive(Debug, Default)]
#[repr(transparent)]
pub struct Probe(AtomicU32);

impl Probe {
    /// What compiled code stores to say where it is.
    pub fn encode(site: Site, executor: Executor) -> u32 {
        (site.raw() + 1) << 1 | u32::from(executor == Executor::MachineCode)
    }

    pub fn mark(&self, site: Site, executor: Executor) {
        self.0.store(Self::encode(site, executor), Relaxed);
    }

    pub fn clear(&self) {
        self.0.store(0, Relaxed);
    }

    pub fn read(&self) -> Option<(Site, Executor)> {
        let word = self.0.load(Relaxed);
        let executor = if word & 1 == 1 { Executor::MachineCode } else { Executor::Interpreter };
        Some((Site::from_raw((word >> 1).checked_sub(1)?), executor))
    }
}
