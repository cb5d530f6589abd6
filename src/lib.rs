//! One fast runtime for four teaching languages.
#![allow(dead_code, unused_imports)]

mod engine;
mod hir;
mod runtime;
mod source;
mod vocab;
