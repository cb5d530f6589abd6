//! What beginners get wrong in LEXOR, and what to tell them.

mod habits;
pub(super) mod names;
pub(super) mod syntax;

pub(super) use habits::HABITS;
