//! How both tiers call a routine: through a plain function, chosen when the code is translated.
//!
//! The routines that loops call most have a function each, in which the choice among all routines
//! has been made already.

use super::Runtime;
use crate::vocab::{Routine, Site};

/// Takes the request, four operands and the runtime. It is as unsafe as [`Runtime::serve`].
pub type Door = unsafe extern "C" fn(&Request, u64, u64, u64, u64, &mut Runtime<'_>) -> Reply;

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

macro_rules! door_for {
    ($routines:pat) => {{
        unsafe extern "C" fn door(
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
        door
    }};
}

/// The quickest door for requests of this routine.
pub fn to(routine: Routine) -> Door {
    match routine {
        Routine::Print => door_for!(Routine::Print),
        Routine::Append => door_for!(Routine::Append),
        Routine::CompareText => door_for!(Routine::CompareText),
        Routine::Big(..) => door_for!(Routine::Big(..)),
        Routine::NewList => door_for!(Routine::NewList),
        Routine::Copy => door_for!(Routine::Copy),
        Routine::Unshare => door_for!(Routine::Unshare),
        Routine::Reserve => door_for!(Routine::Reserve),
        Routine::Free => door_for!(Routine::Free),
        _ => door_for!(_),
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
        let reply = unsafe { to(routine)(&Request { routine, site }, a, b, c, d, self) };
        (reply.failed == 0).then_some(reply.value)
    }
}
