//! The thread that watches a run, if anything must: it keeps the time limit and takes the
//! profiler's samples.

use std::collections::BTreeMap;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use super::Settings;
use crate::ir::{Inst, Op, Origin, Program};
use crate::runtime::{Interrupt, Probe, StopReason};
use crate::vocab::Site;

const SAMPLE_INTERVAL: Duration = Duration::from_micros(250);

/// For each site, the samples in the interpreter and in compiled code.
pub type Tally = BTreeMap<Site, [u64; 2]>;

pub fn watch<T>(
    settings: &Settings,
    interrupt: &Interrupt,
    probe: &Probe,
    run: impl FnOnce() -> T,
) -> (T, Tally) {
    if settings.timeout.is_none() && !settings.profile {
        return (run(), Tally::new());
    }
    let (running, ended) = mpsc::channel::<()>();
    let watcher = move || {
        let (started, mut tally) = (Instant::now(), Tally::new());
        let mut limit = settings.timeout;
        loop {
            let left = limit.map_or(Duration::MAX, |limit| limit.saturating_sub(started.elapsed()));
            if left.is_zero() {
                interrupt.request(StopReason::TimedOut);
                limit = None;
            }
            let wait = if settings.profile { left.min(SAMPLE_INTERVAL) } else { left };
            if ended.recv_timeout(wait) != Err(RecvTimeoutError::Timeout) {
                return tally;
            }
            if let Some((site, executor)) = probe.read() {
                tally.entry(site).or_default()[executor as usize] += 1;
            }
        }
    };
    std::thread::scope(|scope| {
        let watcher =
            std::thread::Builder::new().stack_size(256 << 10).spawn_scoped(scope, watcher);
        if watcher.is_err() && settings.timeout.is_some() {
            // A limit that cannot be kept must not let the program run for ever.
            interrupt.request(StopReason::TimedOut);
        }
        let result = run();
        drop(running);
        let tally = watcher.ok().and_then(|watcher| watcher.join().ok()).unwrap_or_default();
        interrupt.withdraw(StopReason::TimedOut);
        (result, tally)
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
