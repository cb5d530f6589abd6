//! The public face of the crate. It hides spans and trees behind plain values, and is the only
//! place where a front end and the engine meet.

mod analysis;
mod builtin;
mod failure;
mod front;
mod guard;
mod guide;
mod interrupter;
mod listing;
mod options;
mod outcome;
mod outline;
mod program;
mod report;
mod source;

pub use analysis::{Analysis, Symbol, Token};
pub use builtin::Builtin;
pub use guide::Guide;
pub use interrupter::Interrupter;
pub use options::Options;
pub use outcome::{Compilation, Ending, Hotspot, InnerLoop, Outcome, Statistics};
pub use program::{Program, Refusal};
pub use report::{Diagnostic, Location};
pub use source::Source;
