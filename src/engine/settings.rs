//! What a run is given.

use std::io::{Read, Write};
use std::sync::Arc;
use std::time::Duration;

use super::Compilation;
use crate::jit::LongCompilation;
use crate::runtime::{Collection, Interrupt, Surroundings};

/// Which tiers run the program.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tier {
    /// Start in the interpreter, and compile what turns out to be hot.
    #[default]
    Auto,
    /// Never compile.
    Interp,
    /// Compile everything before running.
    Jit,
}

#[derive(Clone, Debug)]
pub struct Settings {
    pub tier: Tier,
    /// How many calls or turns of a loop make it hot. By default this depends on its size.
    pub hot: Option<u32>,
    pub max_memory: usize,
    pub max_output: usize,
    pub timeout: Option<Duration>,
    pub long_compilation: LongCompilation,
    pub collection: Collection,
    /// Whether to sample where the time goes.
    pub profile: bool,
    pub surroundings: Surroundings,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            tier: Tier::Auto,
            hot: None,
            max_memory: 2 << 30,
            max_output: usize::MAX,
            timeout: None,
            long_compilation: LongCompilation::default(),
            collection: Collection::OnGrowth,
            profile: false,
            surroundings: Surroundings::default(),
        }
    }
}

/// All that a running program can reach.
pub struct Host<'a> {
    /// A read that fails with `ErrorKind::Interrupted` is tried again unless the program has been
    /// asked to stop, so a reader that would wait long should fail so every now and then.
    pub input: &'a mut dyn Read,
    pub input_is_terminal: bool,
    /// The engine buffers. It flushes several times a second, before a read and on every way out.
    pub output: &'a mut dyn Write,
    /// Output to a terminal is passed on at once.
    pub output_is_terminal: bool,
    pub interrupt: Arc<Interrupt>,
    /// Told of each compilation as it ends.
    pub on_compile: &'a mut dyn FnMut(&Compilation),
}
