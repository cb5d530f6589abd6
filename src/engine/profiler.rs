//! The sampling profiler: marks in the program, and a thread that reads them.

use crate::ir::{Inst, Op, Origin, Program};
use crate::runtime::Probe;
use crate::vocab::Site;
use std::collections::BTreeMap;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

const SAMPLE_INTERVAL: Duration = Duration::from_micros(250);

/// For each site, the samples in the interpreter and in compiled code.
pub type Tally = BTreeMap<Site, [u64; 2]>;

/// There are no samples where the system refuses a thread.
pub fn sample<T>(probe: &Probe, run: impl FnOnce() -> T) -> (T, Tally) {
    let (running, ended) = mpsc::channel::<()>();
    let sampler = move || {
        let mut tally = Tally::new();
        while ended.recv_timeout(SAMPLE_INTERVAL) == Err(RecvTimeoutError::Timeout) {
            if let Some((site, executor)) = probe.read() {
                tally.entry(site).or_default()[executor as usize] += 1;
            }
        }
        tally
    };
    std::thread::scope(|scope| {
        let sampler =
            std::thread::Builder::new().stack_size(256 << 10).spawn_scoped(scope, sampler);
        let result = run();
        drop(running);
        (result, sampler.ok().and_then(|sampler| sampler.join().ok()).unwrap_or_default())
    })
}

/// A copy of the program that tells the probe where it is. A run that is not profiled has no marks,
/// and so pays nothing. A generated function has none either: its time counts at the call.
pub fn with_marks(program: &Program) -> Program {
    let mut marked = program.clone();
    let functions =
        marked.functions.iter_mut().filter(|function| function.origin != Origin::Generated);
    for block in functions.flat_map(|function| &mut function.blocks) {
        let mut marked_here = false;
        for inst in std::mem::take(&mut block.insts) {
            if !std::mem::replace(&mut marked_here, true) || takes_time(inst.op) {
                block.insts.push(Inst::new(Op::Mark, &[], &[], inst.site));
            }
            marked_here = !matches!(inst.op, Op::Call(_));
            block.insts.push(inst);
        }
    }
    marked
}

/// Whether an operation deserves a mark of its own. The cheapest share that of their neighbour.
fn takes_time(op: Op) -> bool {
    !matches!(
        op,
        Op::Move | Op::Retain(_) | Op::Compare(..) | Op::NonNull(_) | Op::Narrow(..) | Op::Cast(_)
    )
}
