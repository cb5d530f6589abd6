//! Passes: each rewrites a function. [`PIPELINE`](super::PIPELINE) gives their order.

pub mod block_layout;
pub mod borrowed_cursors;
pub mod cell_promotion;
pub mod check_elimination;
mod constant_folding;
mod dead_code;
pub mod expand;
pub mod float_speculation;
mod guards;
pub mod if_conversion;
pub mod inline;
pub mod invariant_calls;
pub mod licm;
pub mod loop_forwarding;
pub mod loop_rotation;
pub mod loop_versioning;
pub mod multiples;
pub mod refcounts;
pub mod register_promotion;
pub mod scalar_replacement;
pub mod simplify_cfg;
pub mod ssa;
pub mod value_numbering;
pub mod vectorise;
