//! What beginners get wrong in Square, and what to tell them.

mod habits;
pub(super) mod names;
pub(super) mod syntax;

pub(super) use habits::HABITS;
