//! Parsing in a process whose host has called `pest::set_call_limit` for grammars of its own.
//!
//! The limit counts all the calls of a parse, so it would refuse any long program. pest keeps one for
//! the whole process, and has no way to read it.

use std::num::NonZeroUsize;
use std::sync::{Mutex, PoisonError};

use pest::error::{Error, ErrorVariant};

/// Held while the limit is lifted.
static LIFTING: Mutex<()> = Mutex::new(());

/// If a parse reaches the limit, runs it again with the limit lifted for that long.
pub(super) fn despite<T, R>(parse: impl Fn() -> Result<T, Error<R>>) -> Result<T, Error<R>> {
    match parse() {
        Err(Error { variant: ErrorVariant::CustomError { message }, .. })
            if message.starts_with("call limit") =>
        {
            let _alone = LIFTING.lock().unwrap_or_else(PoisonError::into_inner);
            let limit = measure();
            pest::set_call_limit(None);
            let parsed = parse();
            pest::set_call_limit(limit);
            parsed
        }
        parsed => parsed,
    }
}

/// Finds the limit by making calls until one is refused.
fn measure() -> Option<NonZeroUsize> {
    let mut calls = 0;
    let ran_out = pest::state::<u8, _>("", |mut state| {
        while calls < u32::MAX as usize {
            state = state.sequence(Ok)?;
            calls += 1;
        }
        Ok(state)
    });
    NonZeroUsize::new(calls).filter(|_| ran_out.is_err())
}
