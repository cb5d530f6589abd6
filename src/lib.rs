//! One fast runtime for four teaching languages.
#![allow(dead_code, unused_imports)]

mod bignum;
mod calculus;
mod diagnostic;
mod engine;
mod hir;
mod lang;
mod runtime;
mod source;
mod vocab;
