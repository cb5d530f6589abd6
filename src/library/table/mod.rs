//! The table of built-in functions. `docs/library.md` and `quadrille info` are made from it.

mod chance;
mod input;
mod numbers;
mod text;

pub(super) use numbers::{NUMBERS, of_float};

use super::Builtin;

pub(super) static GROUPS: &[(&str, &[Builtin])] = &[
    ("Numbers", NUMBERS),
    ("Chance, time, arguments and assertions", chance::CHANCE),
    ("Text and lists", text::TEXT),
    ("Input", input::INPUT),
];
