//! Analyses: what is true of a function. The passes ask these before they change it.

pub mod dominators;
pub mod effects;
pub mod intervals;
pub mod loops;
pub mod signs;
