//! The runtime.

mod interrupt;

pub use interrupt::{Interrupt, StopReason};
