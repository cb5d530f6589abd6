//! What beginners get wrong in Lucas, and what to tell them.

mod habits;
pub(super) mod names;
mod pairing;
pub(super) mod syntax;

pub(super) use habits::HABITS;
