//! Formatting a value by a specification, as Python's `format` does, and rounding a number as it prints.
//!
//! A front end parses a constant specification to refuse a bad one early, and the runtime parses the
//! same way.

mod decimal;
mod render;
mod specification;

pub use decimal::round_as_printed;
pub use render::Subject;
pub use specification::{Sort, Specification};
