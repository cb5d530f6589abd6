//! What the front ends share.
//!
//! A front end is a grammar, an AST, and a checker that turns the AST into the typed tree.
//!
//! **Parsing.** Derive `pest_derive::Parser` with `#[grammar = "grammars/common.pest"]` and the
//! language's own file, implement [`syntax::Grammar`] on that type, and call [`syntax::parse`]. It
//! reports every syntax error, and builds the AST from the matches of the file, or of a repaired copy.
//!
//! - The grammar is strict, with plain quoted tokens and no rule for recovery: the driver finds what
//!   was expected, pairs brackets, recognises [`syntax::Habit`]s and goes on to the next error.
//! - It does accept [`slips`] (curly quotes, dashes, a missing terminator), and anything that the AST
//!   builder can refuse in better words than "expected".
//! - Alternatives that share a recursive prefix take exponential time: left-factor them.
//! - Write operators as `operand ~ (operator ~ operand)*` and else-if arms as a repetition, and keep
//!   both as slices ([`chain::fold`]). All other recursion must pass through a rule that
//!   [`syntax::Grammar::nesting`] counts. The AST is then shallow enough to walk, print and drop by
//!   plain recursion on the large stack that front ends run on.
//! - A match costs pest eighty bytes, so a rule that only wraps another is silent: the largest
//!   source fits in memory while dense text has about one match a byte.
//! - [`literals`] gives the values of strings, characters and numbers, and [`operators`] those of
//!   operators.
//!
//! **Checking** runs on a repaired copy too, and [`syntax::Damage`] says what not to trust there.
//! [`Scopes`] resolves names and records them as [`symbols`], and [`unknown`] reports those that mean
//! nothing. [`numeric`] promotes operands, and [`builtins`] checks a call of the library. [`checking`]
//! has the errors that read the same in every language. The result is an [`analysis`].

pub(crate) mod analysis;
pub(crate) mod ast;
pub(crate) mod builtins;
pub(crate) mod chain;
pub(crate) mod checking;
pub(crate) mod foreign;
pub(crate) mod literals;
pub(crate) mod numeric;
pub(crate) mod operators;
mod scopes;
pub(crate) mod slips;
pub(crate) mod suggest;
pub(crate) mod symbols;
pub(crate) mod syntax;
pub(crate) mod token;
pub(crate) mod unknown;

pub(crate) use scopes::Scopes;

pub(crate) use crate::source::Name;
