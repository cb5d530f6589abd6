//! Loop vectorisation.
//!
//! An inner loop that counts by one gets a [kernel](crate::ir::kernel), which does several turns at a
//! time for as long as none of them is unusual. A failed check, an overflow, an early exit and a new
//! maximum are all unusual: the scalar loop does those turns, so results and errors stay as they were.
//! No sum of floats is reordered.
//!
//! The two take turns. The scalar loop runs for a stretch, which doubles whenever the kernel has made
//! no progress, and the kernel is then tried again.

mod body;
mod lanes;
mod memory;
mod operations;

use super::guards::{self, Guards};
use super::ssa;
use crate::ir::kernel::{Kernel, LANES, Remark};
use crate::ir::{self, Block, Edge, Exit, Function, Inst, Op, Order, Reg, Region, Ty, WordOp};
use crate::opt::analysis::dominators::Dominators;
use crate::opt::analysis::loops::{self, NaturalLoop};
use crate::opt::emit::Emitter;
use crate::vocab::{Arithmetic, Comparison};
use body::Body;

/// In fewer turns, the guards cost more than the kernel saves.
const FEWEST_TURNS: i64 = 12;
/// A kernel does not poll, and its sums must not overflow, so it runs no more turns at a time.
const MOST_TURNS: i64 = 1 << 11;
const LARGEST_LOOP: usize = 150;

/// Why a loop is not vectorised, in words that follow "because".
type Obstacle = &'static str;

const NOT_COUNTED: Obstacle = "it does not count by one towards a fixed limit";

/// The test at the head of a loop, which goes on while `counter test limit`.
#[derive(Clone, Copy)]
struct Counter {
    position: usize,
    step: i64,
    test: Comparison,
    limit: Reg,
}

/// A kernel, and what it takes to run it.
struct Plan {
    kernel: Kernel,
    /// The first is the number of turns.
    arguments: Vec<Reg>,
    /// The header's parameters that move with the counter, and those that the kernel's sums add to.
    counters: Vec<usize>,
    sums: Vec<usize>,
}

pub fn vectorise(function: &mut Function) -> bool {
    let mut loops = loops::hot_inner(function);
    let is_on_cells =
        |inst: &Inst| matches!(inst.op, Op::Load(Region::Cell(_)) | Op::Store(Region::Cell(_)));
    loops.retain(|looped| looped.insts(function).any(is_on_cells));
    if loops.is_empty() {
        return false;
    }
    let (original, dominators) = (function.clone(), Dominators::new(function));
    for looped in &loops {
        let obstacle = attempt(function, &original, looped, &dominators).err();
        let head = looped.insts(&original).find(|inst| matches!(inst.op, Op::Loop(_)));
        function.remarks.extend(head.map(|head| Remark { site: head.site, obstacle }));
    }
    let changed = !function.kernels.is_empty();
    if changed {
        ssa::construct(function);
    }
    changed
}

fn attempt(
    function: &mut Function,
    original: &Function,
    looped: &NaturalLoop,
    dominators: &Dominators,
) -> Result<(), Obstacle> {
    let usual =
        looped.blocks.iter().map(|&block| &original.blocks[block]).filter(|block| !block.is_rare);
    if usual.map(Block::size).sum::<usize>() > LARGEST_LOOP {
        return Err("it is too long");
    }
    let mut guards = Guards::new(function, original, looped);
    let counter = find_counter(&guards, looped).ok_or(NOT_COUNTED)?;
    if is_short(original, looped, counter) {
        return Err("it has too few turns");
    }
    // A value that is only wanted after the loop is left to the last turn, which is then scalar.
    let (last_values, turns) =
        (last_values(original, looped, dominators), count_turns(&mut guards, counter));
    let turns = guards.word_with(WordOp::Subtract, turns, (!last_values.is_empty()).into());
    let plan =
        Body::new(&mut guards, looped, dominators, counter.step).plan(turns, &last_values)?;
    let (entry, steps) = guards.finish();
    install(function, looped, counter, plan, entry, steps);
    Ok(())
}

/// The constant that each usual turn adds to a parameter of the header.
fn step_of(guards: &Guards<'_>, looped: &NaturalLoop, position: usize) -> Option<i64> {
    let function = guards.original;
    let param = function.blocks[looped.header].params[position];
    let step = |mut next: Reg| loop {
        let inst = guards.definition(next)?;
        let sign = match inst.op {
            Op::Narrow(..) => {
                next = inst.args[0];
                continue;
            }
            Op::Word(WordOp::Add) | Op::Int(Arithmetic::Add, _) | Op::Attempt(Arithmetic::Add) => 1,
            Op::Int(Arithmetic::Subtract, _) | Op::Attempt(Arithmetic::Subtract) => -1,
            _ => return None,
        };
        return function.known(inst.args[1]).filter(|_| inst.args[0] == param)?.checked_mul(sign);
    };
    let latches =
        looped.latches.iter().map(|&latch| &function.blocks[latch]).filter(|block| !block.is_rare);
    let edges = latches.flat_map(Block::edges).filter(|edge| edge.block == looped.header);
    let mut steps = edges.map(|edge| step(edge.args[position]));
    steps.next()?.filter(|&first| steps.all(|other| other == Some(first)))
}

fn find_counter(guards: &Guards<'_>, looped: &NaturalLoop) -> Option<Counter> {
    let header = &guards.original.blocks[looped.header];
    let Exit::Branch(condition, edges) = &header.exit else { return None };
    let stays = edges.each_ref().map(|edge| looped.blocks.contains(&edge.block));
    let inst = guards.definition(*condition)?;
    let Op::Compare(test, Order::Signed) = inst.op else { return None };
    // The header runs twice for the turn at which the scalar loop pauses.
    let acts = |inst: &Inst| {
        !inst.op.is_removable() && !matches!(inst.op, Op::Loop(_) | Op::Expect | Op::Check(_))
    };
    if stays[0] == stays[1] || header.insts.iter().any(acts) {
        return None;
    }
    let test = if stays[0] { test } else { test.negated() };
    let readings =
        [(inst.args[0], test, inst.args[1]), (inst.args[1], test.swapped(), inst.args[0])];
    readings.into_iter().find_map(|(variable, test, limit)| {
        let position = header.params.iter().position(|&param| param == variable)?;
        let step = match test {
            Comparison::Less | Comparison::LessOrEqual => 1,
            Comparison::Greater | Comparison::GreaterOrEqual => -1,
            Comparison::Equal | Comparison::NotEqual => return None,
        };
        let limit =
            guards.early(limit).filter(|_| step_of(guards, looped, position) == Some(step))?;
        Some(Counter { position, step, test, limit })
    })
}

/// The header's parameters that every turn assigns, and that are read only once the loop's test fails.
fn last_values(function: &Function, looped: &NaturalLoop, dominators: &Dominators) -> Vec<Reg> {
    let header = &function.blocks[looped.header];
    let live = ir::live_in(function, &dominators.order, |reg| header.params.contains(&reg));
    let onward = header.exit.edges().iter().filter(|edge| looped.blocks.contains(&edge.block));
    let later = onward
        .chain(header.error_edges())
        .flat_map(|edge| edge.args.iter().chain(&live[edge.block]));
    let read: Vec<_> = header.insts.iter().flat_map(Inst::uses).chain(later.copied()).collect();
    header.params.iter().copied().filter(|param| !read.contains(param)).collect()
}

fn is_short(function: &Function, looped: &NaturalLoop, counter: Counter) -> bool {
    let outside = function.blocks.iter_enumerated().filter(|(id, _)| !looped.latches.contains(id));
    let mut entries =
        outside.flat_map(|(_, block)| block.edges()).filter(|edge| edge.block == looped.header);
    entries.all(|edge| {
        let ends = function.known(edge.args[counter.position]).zip(function.known(counter.limit));
        ends.is_some_and(|(first, limit)| first.abs_diff(limit) < FEWEST_TURNS as u64)
    })
}

impl Counter {
    /// Picks the bound that the counter reaches first.
    fn nearer(self) -> WordOp {
        if self.step > 0 { WordOp::Min } else { WordOp::Max }
    }
}

/// How many turns the kernel may do, as far as the loop's own test says.
fn count_turns(guards: &mut Guards<'_>, counter: Counter) -> Reg {
    let Counter { position, step, test, limit } = counter;
    let first = guards.initial(position);
    let ahead = guards.word_with(WordOp::Add, first, step * (FEWEST_TURNS - 1));
    guards.require_that(Op::Compare(test, Order::Signed), ahead, limit);
    guards.require_within(first, body::SMALL);
    let farthest = guards.word_with(WordOp::Add, first, step * MOST_TURNS);
    let end = guards.word(counter.nearer(), limit, farthest);
    let [high, low] = if step > 0 { [end, first] } else { [first, end] };
    let distance = guards.word(WordOp::Subtract, high, low);
    let is_inclusive = matches!(test, Comparison::LessOrEqual | Comparison::GreaterOrEqual);
    guards.word_with(WordOp::Add, distance, is_inclusive.into())
}

/// Puts the guards and the kernel before the loop, which comes back to them after each stretch.
fn install(
    function: &mut Function,
    looped: &NaturalLoop,
    counter: Counter,
    plan: Plan,
    entry: Vec<Reg>,
    steps: Vec<guards::Step>,
) {
    // The length of the next stretch, and the limit at which this one ends.
    let [stretch, pause] = [(); 2].map(|()| function.variable(Ty::I64));
    let (before, shortest) = (looped.add_preheader(function), function.int(counter.step * LANES));
    let site = function.entry_site;
    let assigning = |to, from, next: Edge| Block {
        insts: vec![Inst::new(Op::Move, &[from], &[to], site)],
        exit: Exit::Jump(next),
        ..Block::default()
    };
    let scalar = Edge { block: looped.header, args: entry.clone() };
    let unpaused = function.blocks.push(assigning(pause, counter.limit, scalar.clone()));
    let kernel = run_kernel(function, counter, plan, scalar, [stretch, pause]);
    let kernel = function.blocks.push(kernel);
    let head = guards::chain(function, steps, kernel.into(), &unpaused.into()).block;
    function.blocks[head].params = entry;
    let params = std::mem::take(&mut function.blocks[before].params);
    let first = assigning(stretch, shortest, Edge { block: head, args: params.clone() });
    function.blocks[before] = Block { params, ..first };

    let Block { params, mut insts, exit, .. } = std::mem::take(&mut function.blocks[looped.header]);
    let Exit::Branch(_, mut edges) = exit else { unreachable!("the header tests its counter") };
    edges.sort_by_key(|edge| !looped.blocks.contains(&edge.block));
    let ([body, after], variable) = (edges, params[counter.position]);
    let mut retest = Vec::new();
    let [goes_on, is_unfinished] =
        [(&mut insts, pause), (&mut retest, counter.limit)].map(|(insts, bound)| {
            Emitter::appending(function, insts).compare(
                counter.test,
                Order::Signed,
                variable,
                bound,
            )
        });
    let exit = Exit::Branch(is_unfinished, [Edge { block: head, args: params.clone() }, after]);
    let paused = function.blocks.push(Block { insts: retest, exit, ..Block::default() });
    let exit = Exit::Branch(goes_on, [body, paused.into()]);
    function.blocks[looped.header] = Block { params, insts, exit, is_rare: false };
}

fn run_kernel(
    function: &mut Function,
    counter: Counter,
    plan: Plan,
    mut scalar: Edge,
    [stretch, pause]: [Reg; 2],
) -> Block {
    let results: Vec<_> = (0..=plan.sums.len()).map(|_| function.temporary(Ty::I64)).collect();
    let (id, mut insts) = (function.kernels.push(plan.kernel), Vec::new());
    let mut emitter = Emitter::appending(function, &mut insts);
    emitter.emit(Op::Vector(id), &plan.arguments, &results);
    let counters = plan.counters.iter().map(|position| (position, &results[0]));
    for (&position, &change) in counters.chain(plan.sums.iter().zip(&results[1..])) {
        scalar.args[position] = emitter.word(WordOp::Add, scalar.args[position], change);
    }
    let is_stuck = emitter.compare_with(Comparison::Equal, results[0], 0);
    let choice =
        [is_stuck, emitter.word(WordOp::Add, stretch, stretch), emitter.int(counter.step * LANES)];
    emitter.emit(Op::Select, &choice, &[stretch]);
    let ahead = emitter.word(WordOp::Add, scalar.args[counter.position], stretch);
    emitter.emit(Op::Word(counter.nearer()), &[counter.limit, ahead], &[pause]);
    Block { insts, exit: Exit::Jump(scalar), ..Block::default() }
}
