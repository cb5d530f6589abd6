//! What beginners get wrong in luseed, and what to tell them; and the guide that `info` shows.

mod habits;
pub(crate) mod info;
pub(super) mod names;
pub(super) mod syntax;

pub(super) use habits::HABITS;
