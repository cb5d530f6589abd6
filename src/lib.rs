//! One fast runtime for four teaching languages: LEXOR, Square, Lucas and luseed.
//!
//! Compile a [`Source`] into a [`Program`], and run it any number of times, on any thread. The
//! library prints nothing, never exits the process and installs no signal handler: errors and
//! statistics come back as values.
//!
//! ```
//! use quadrille::{Options, Program, Source};
//!
//! let text = "SCRIPT AREA\nSTART SCRIPT\nDECLARE INT n\nSCAN: n\nPRINT: n * n\nEND SCRIPT";
//! let program = Program::compile(&Source::new("square.lxr", text))?;
//!
//! let mut output = Vec::new();
//! let outcome = program.run(&Options::default(), "12\n".as_bytes(), &mut output);
//! assert_eq!(outcome.exit_status(), 0);
//! assert_eq!(output, b"144");
//! # Ok::<(), quadrille::Refusal>(())
//! ```

mod address_space;
mod api;
mod bignum;
mod calculus;
mod diagnostic;
mod engine;
mod format;
mod hir;
mod interp;
mod ir;
mod jit;
mod lang;
mod library;
mod opt;
mod runtime;
mod source;
mod stack;
mod vocab;

/// Runs the manual's Rust example as a test.
#[cfg(doctest)]
#[doc = include_str!("../docs/embedding.md")]
struct EmbeddingPage;

pub use api::{
    Analysis, Builtin, Compilation, Diagnostic, Ending, Guide, Hotspot, InnerLoop, Interrupter,
    Location, Options, Outcome, Program, Refusal, Source, Statistics, Symbol, Token,
};
pub use diagnostic::Severity;
pub use engine::{Stage, Tier, Unit};
pub use lang::Language;
pub use lang::common::symbols::SymbolKind;
pub use lang::common::token::TokenCategory;
pub use runtime::Allocator;
