//! Compiles large code in the background, so that a request to stop need not wait for it.
//!
//! Cranelift cannot be interrupted, and takes seconds over a very large function. So that goes to a
//! thread of its own. If the program is stopped first, the thread is left to finish by itself.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use cranelift_codegen::Context;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::isa::{OwnedTargetIsa, TargetIsa};

use super::Unavailable;
use crate::runtime::Interrupt;

/// Up to so many instructions, the wait is a small part of a second.
const LARGEST_AWAITED: usize = 5000;
const POLL_INTERVAL: Duration = Duration::from_millis(20);
const STACK: usize = 32 << 20;

pub fn compile(
    context: &mut Context,
    isa: OwnedTargetIsa,
    interrupt: &Interrupt,
) -> Result<(), Unavailable> {
    if context.func.dfg.num_insts() <= LARGEST_AWAITED {
        return compile_here(context, &*isa);
    }
    let (sender, receiver) = mpsc::channel();
    let mut taken = std::mem::replace(context, Context::new());
    let work = move || _ = sender.send(compile_here(&mut taken, &*isa).map(|()| taken));
    thread::Builder::new().stack_size(STACK).spawn(work).map_err(Unavailable::because)?;
    while interrupt.requested().is_none() {
        match receiver.recv_timeout(POLL_INTERVAL) {
            Ok(compiled) => return compiled.map(|compiled| *context = compiled),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => {
                return Err(Unavailable::because("the compiler failed"));
            }
        }
    }
    Err(Unavailable::Abandoned)
}

fn compile_here(context: &mut Context, isa: &dyn TargetIsa) -> Result<(), Unavailable> {
    let compiled = context.compile(isa, &mut ControlPlane::default());
    compiled.map(drop).map_err(|error| Unavailable::because(error.inner))
}
