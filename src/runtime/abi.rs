//! The calling convention for routines. Both tiers call one through a plain function, its entry point,
//! which is chosen when the code is translated.
//!
//! The routines that loops call most have a function each, in which the choice among all routines
//! has been made already.

use super::Runtime;
use crate::vocab::{Routine, Site};

/// Takes the request, four operands and the runtime. It is as unsafe as [`Runtime::serve`].
pub type EntryPoint = unsafe extern "C" fn(&Request, u64, u64, u64, u64, &mut Runtime<'_>) -> Reply;

/// The constant part of a call.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Request {
    pub routine: Routine,
    pub site: Site,
}

/// Comes back in two registers.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Reply {
    pub value: u64,
    /// Not zero if an error is in flight.
    pub failed: u64,
}

macro_rules! entry_point_for {
    ($routines:pat) => {{
        unsafe extern "C" fn enter(
            request: &Request,
            a: u64,
            b: u64,
            c: u64,
            d: u64,
            runtime: &mut Runtime<'_>,
        ) -> Reply {
            let Request { routine, site } = *request;
            assert!(matches!(routine, $routines));
            // SAFETY: the caller vouches for the operands.
            let result = unsafe { runtime.serve_inline(routine, site, [a, b, c, d]) };
            Reply { value: result.unwrap_or(0), failed: result.is_none().into() }
        }
        enter
    }};
}

/// The quickest entry point for requests of this routine.
pub fn entry_point(routine: Routine) -> EntryPoint {
    match routine {
        Routine::Print => entry_point_for!(Routine::Print),
        Routine::Append => entry_point_for!(Routine::Append),
        Routine::CompareText => entry_point_for!(Routine::CompareText),
        Routine::Big(..) => entry_point_for!(Routine::Big(..)),
        Routine::NewList => entry_point_for!(Routine::NewList),
        Routine::Copy => entry_point_for!(Routine::Copy),
        Routine::Unshare => entry_point_for!(Routine::Unshare),
        Routine::Reserve => entry_point_for!(Routine::Reserve),
        Routine::Free => entry_point_for!(Routine::Free),
        Routine::Library(_) => entry_point_for!(Routine::Library(_)),
        _ => entry_point_for!(_),
    }
}

impl Runtime<'_> {
    /// Carries out a routine. If it fails, the error is in flight and there is no result.
    ///
    /// # Safety
    /// The operands are live values of the kinds that the routine takes, and the caller owns those
    /// that it consumes. That of `Free` is an object whose count has just reached zero.
    #[inline]
    pub unsafe fn serve(
        &mut self,
        routine: Routine,
        site: Site,
        [a, b, c, d]: [u64; 4],
    ) -> Option<u64> {
        // SAFETY: the caller vouches for the operands.
        let reply = unsafe { entry_point(routine)(&Request { routine, site }, a, b, c, d, self) };
        (reply.failed == 0).then_some(reply.value)
    }
}
