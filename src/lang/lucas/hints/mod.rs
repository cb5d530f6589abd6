//! What beginners get wrong in Lucas, and what to tell them.

mod habits;
pub(super) mod names;
mod pairing;
pub(super) mod syntax;

pub(super) use habits::HABITS;

use super::parse::grammar::{PRIMITIVES, Rule};

type Failure<'s> = crate::lang::common::syntax::Failure<'s, Rule>;

fn is_primitive(word: &str) -> bool {
    PRIMITIVES.contains(&word)
}
