//! How to run a program.

use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use super::{Compilation, Interrupter};
use crate::engine::{Clock, Collection, LongCompilation, Settings, Tier};

type Observer = Arc<dyn Fn(&Compilation) + Send + Sync>;

/// The tier and the limits of a run. Start from `Options::default()` and chain what differs.
#[derive(Clone, Default)]
#[must_use]
pub struct Options {
    pub(super) settings: Settings,
    pub(super) input_is_terminal: bool,
    pub(super) output_is_terminal: bool,
    pub(super) interrupter: Option<Interrupter>,
    pub(super) on_compile: Option<Observer>,
}

impl Options {
    /// Sets the tiers that run the program. The default is [`Tier::Auto`].
    pub fn tier(mut self, tier: Tier) -> Self {
        self.settings.tier = tier;
        self
    }

    /// Sets how many calls, or turns of a loop, make code hot. By default this grows with its size.
    pub fn hot(mut self, count: u32) -> Self {
        self.settings.hot = Some(count.max(1));
        self
    }

    /// Limits the program's heap. The default is 2 GiB.
    pub fn max_memory(mut self, bytes: usize) -> Self {
        self.settings.max_memory = bytes;
        self
    }

    /// Limits the time of the run. The default is no limit.
    pub fn timeout(mut self, limit: Duration) -> Self {
        self.settings.timeout = Some(limit);
        self
    }

    /// Limits the bytes of output. A program that prints more is cut off there, between two
    /// characters, and [ends](crate::Ending::OutputLimit). The default is no limit.
    pub fn max_output(mut self, bytes: usize) -> Self {
        self.settings.max_output = bytes;
        self
    }

    /// Lets a stop leave a long compilation to end on a thread of its own, for a host that exits
    /// after the run. By default no thread outlasts a run, so a stop waits for the compiler.
    pub fn abandon_compilation(mut self) -> Self {
        self.settings.long_compilation = LongCompilation::Abandoned;
        self
    }

    /// Seeds `random`, as the program's own `seed(n)` would. By default each run differs.
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.surroundings.seed = Some(seed);
        self
    }

    /// Sets what `clock()` reads: the time since the run began. The program never sees it go back.
    /// The default is the system's clock.
    pub fn clock(mut self, clock: impl Fn() -> Duration + Send + Sync + 'static) -> Self {
        self.settings.surroundings.clock = Some(Clock(Arc::new(clock)));
        self
    }

    /// Sets the words that `arg(i)` gives. By default there are none.
    pub fn arguments(mut self, words: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.settings.surroundings.arguments = words.into_iter().map(Into::into).collect();
        self
    }

    /// Sets whether to sample where the time goes, for [`Statistics::hotspots`](crate::Statistics::hotspots).
    pub fn profile(mut self, profile: bool) -> Self {
        self.settings.profile = profile;
        self
    }

    /// Says which of input and output a person is at. Output to a terminal is not held back.
    pub fn terminal(self, input_is_terminal: bool, output_is_terminal: bool) -> Self {
        Self { input_is_terminal, output_is_terminal, ..self }
    }

    /// Lets another thread interrupt the run, as Ctrl-C does.
    pub fn interrupter(self, interrupter: &Interrupter) -> Self {
        Self { interrupter: Some(interrupter.clone()), ..self }
    }

    /// Calls `observer` as each compilation ends.
    pub fn on_compile(self, observer: impl Fn(&Compilation) + Send + Sync + 'static) -> Self {
        Self { on_compile: Some(Arc::new(observer)), ..self }
    }

    /// Looks for cycles at every chance. This is slow, and is for testing the collector.
    #[doc(hidden)]
    pub fn collect_eagerly(mut self) -> Self {
        self.settings.collection = Collection::Eager;
        self
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options").field("settings", &self.settings).finish_non_exhaustive()
    }
}
