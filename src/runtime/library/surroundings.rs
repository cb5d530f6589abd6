//! What the host gives a program besides its input: a seed, a clock and arguments.

use std::fmt;
use std::hash::{BuildHasher, RandomState};
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::chance;
use crate::vocab::GENERATOR_WORDS;

#[derive(Clone, Debug, Default)]
pub struct Surroundings {
    /// With none, each run differs.
    pub seed: Option<u64>,
    /// With none, the program reads the system's.
    pub clock: Option<Clock>,
    pub arguments: Vec<String>,
}

impl Surroundings {
    /// The first state of the random number generator.
    pub(in crate::runtime) fn generator(&self) -> [u64; GENERATOR_WORDS] {
        chance::seeded(self.seed.unwrap_or_else(|| RandomState::new().hash_one(())))
    }
}

/// Tells the time since the run began.
#[derive(Clone)]
pub struct Clock(pub Arc<dyn Fn() -> Duration + Send + Sync>);

impl fmt::Debug for Clock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Clock")
    }
}

/// The clock as one run sees it, which never goes back.
pub struct ProgramClock {
    host: Option<Clock>,
    started: Instant,
    last_read: Option<Duration>,
}

impl ProgramClock {
    pub fn new(host: Option<Clock>) -> Self {
        Self { host, started: Instant::now(), last_read: None }
    }

    pub fn was_read(&self) -> bool {
        self.last_read.is_some()
    }

    pub(super) fn read(&mut self) -> f64 {
        let now = self.host.as_ref().map_or_else(|| self.started.elapsed(), |clock| clock.0());
        self.last_read.insert(now.max(self.last_read.unwrap_or_default())).as_secs_f64()
    }
}
