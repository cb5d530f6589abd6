//! Runs Cranelift, which cannot be interrupted, and takes seconds over a very large function.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use cranelift_codegen::Context;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::isa::{OwnedTargetIsa, TargetIsa};

use super::Unavailable;
use crate::runtime::Monitor;

/// What a stop does about a compilation that is under way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LongCompilation {
    /// It waits. So none is begun that would end long after the time limit.
    #[default]
    Awaited,
    /// It leaves it to end by itself, on a thread that may outlast the run.
    Abandoned,
}

/// Up to so many instructions, the wait is a small part of a second.
const LARGEST_AWAITED: usize = 5000;
const POLL_INTERVAL: Duration = Duration::from_millis(20);
const STACK: usize = 32 << 20;

pub fn compile(
    context: &mut Context,
    isa: OwnedTargetIsa,
    monitor: &Monitor<'_>,
    long_compilation: LongCompilation,
) -> Result<(), Unavailable> {
    let is_short = context.func.dfg.num_insts() <= LARGEST_AWAITED;
    if is_short || long_compilation == LongCompilation::Awaited {
        return compile_here(context, &*isa);
    }
    let ((send_work, work), (sender, receiver)) = (mpsc::channel::<Context>(), mpsc::channel());
    let target = isa.clone();
    let worker = thread::Builder::new().stack_size(STACK).spawn(move || {
        for mut taken in work {
            let _ = sender.send(compile_here(&mut taken, &*target).map(|()| taken));
        }
    });
    if worker.is_err() {
        return compile_here(context, &*isa);
    }
    let _ = send_work.send(std::mem::replace(context, Context::new()));
    while monitor.pending_stop().is_none() {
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
