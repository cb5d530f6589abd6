//! Loop versioning: takes checks out of an inner loop by making them all beforehand, as guards.
//!
//! The loop is compiled twice. If every guard holds, no removed check could have failed, and the
//! *guarded* version runs without them. If not, the *careful* version runs, which is the original, so
//! a check that does fail fails in the same turn, after the same output, at the same place.
//!
//! A loop-invariant check is made once, with the loads that depend on it. One on a value that is linear
//! in an induction variable is made for that variable's first and last values.

mod induction;
mod small_bigints;

use rustc_hash::{FxHashMap, FxHashSet};

use self::induction::Induction;
use super::expand::LENGTH;
use super::guards::{self, Guards, Step};
use super::ssa;
use crate::ir::{BlockId, Edge, FloatOp, Function, Inst, Op, Order, Reg, Region, Ty, WordOp};
use crate::opt::analysis::dominators::Dominators;
use crate::opt::analysis::effects::{Effects, Summaries};
use crate::opt::analysis::loops::{self, NaturalLoop};
use crate::opt::emit::Emitter;
use crate::vocab::{Cell, Comparison, Routine};

const LARGEST_LOOP: usize = 300;
/// How much the second versions may add to one function.
const BUDGET: usize = 1000;

/// What stands in the guarded version for an instruction of the original: nothing, or another.
pub type Replacement = (BlockId, usize, Option<Inst>);

pub fn version(function: &mut Function, summaries: &Summaries) -> bool {
    let dominators = Dominators::new(function);
    let original = function.clone();
    let mut added = 0;
    for looped in loops::find(&dominators).iter().filter(|looped| looped.is_innermost) {
        let size = looped.size(function);
        let always_fails =
            |inst: &Inst| matches!(inst.op, Op::Check(_)) && original.is_fixed(inst.args[0]);
        if size > LARGEST_LOOP || added + size > BUDGET || looped.insts(function).any(always_fails)
        {
            continue;
        }
        let mut guards = Guards::new(function, &original, looped);
        let mut replacements = take_invariants(&mut guards, looped, summaries);
        replacements.extend(Induction::new(&mut guards, looped, &dominators).take_checks());
        let hopeful = small_bigints::plan(&mut guards, looped, &replacements);
        let (entry, steps) = guards.finish();
        let saves = |(block, index, _): &Replacement| {
            !original.blocks[*block].insts[*index].op.is_speculable()
        };
        if replacements.iter().any(saves) || !hopeful.is_empty() {
            let unshares = |(block, index, _): &Replacement| {
                matches!(original.blocks[*block].insts[*index].op, Op::Unshare(_))
            };
            let careful = if replacements.iter().any(unshares) {
                Careful::OneTurn
            } else {
                Careful::ToTheEnd
            };
            let restart = split(function, looped, entry, steps, careful);
            replace(function, looped, replacements, &hopeful, &restart);
            added += size;
        }
    }
    if added > 0 {
        ssa::construct(function);
    }
    added > 0
}

/// How long the careful version runs once a guard has failed.
#[derive(PartialEq, Eq)]
enum Careful {
    ToTheEnd,
    /// The guards are then tried again: a copy of a list has cells of its own after its first store.
    OneTurn,
}

/// Adds the guards and the careful version. Gives the edge that begins the current turn again there.
fn split(
    function: &mut Function,
    looped: &NaturalLoop,
    entry: Vec<Reg>,
    steps: Vec<Step>,
    stay: Careful,
) -> Edge {
    let known = function.blocks.len();
    let copies = looped.copy(function, function.blocks.next_idx());
    copies.iter().for_each(|&block| function.blocks[block].is_rare = true);
    let [careful, guarded] =
        [copies[0], looped.header].map(|block| Edge { block, args: entry.clone() });
    let next = guards::chain(function, steps, guarded, &careful);
    function.blocks[next.block].params = entry;
    looped.redirect_entries(function, known, next.block);
    if stay == Careful::OneTurn {
        copies.iter().for_each(|&block| loops::redirect(function, block, copies[0], next.block));
    }
    Edge { block: careful.block, args: function.blocks[looped.header].params.clone() }
}

/// Turns the original blocks into the guarded version.
fn replace(
    function: &mut Function,
    looped: &NaturalLoop,
    replacements: Vec<Replacement>,
    hopeful: &[(BlockId, usize)],
    restart: &Edge,
) {
    let mut replacements: FxHashMap<_, _> =
        replacements.into_iter().map(|(block, index, inst)| ((block, index), inst)).collect();
    for &block in &looped.blocks {
        let mut insts = Vec::new();
        for (index, mut inst) in
            std::mem::take(&mut function.blocks[block].insts).into_iter().enumerate()
        {
            if hopeful.contains(&(block, index)) {
                inst.on_error = Some(restart.clone());
                small_bigints::in_words(
                    &mut Emitter::replacing(&inst, function, &mut insts),
                    &inst,
                );
            } else {
                insts.extend(replacements.remove(&(block, index)).unwrap_or(Some(inst)));
            }
        }
        function.blocks[block].insts = insts;
    }
}

/// Does beforehand all that gives the same in every turn.
fn take_invariants(
    guards: &mut Guards<'_>,
    looped: &NaturalLoop,
    summaries: &Summaries,
) -> Vec<Replacement> {
    let function = guards.original;
    let effects = |inst: &Inst| summaries.of(function, inst);
    let (unshares, others): (Vec<_>, Vec<_>) =
        looped.insts(function).partition(|inst| matches!(inst.op, Op::Unshare(_)));
    let mut written: Effects = others.into_iter().map(effects).collect();
    // Making a list writable changes nothing if a guard has found it so. Which lists are known
    // beforehand depends in turn on what the loop changes, so begin by hoping that all are.
    let mut doubtful = unshares;
    loop {
        let invariant = invariant_regs(guards, looped, written);
        let before = doubtful.len();
        doubtful.retain(|inst| {
            let is_guarded = invariant(inst.args[0]) && is_early(guards, inst, written);
            written = if is_guarded { written } else { written.union(effects(inst)) };
            is_guarded
        });
        if doubtful.len() == before {
            break;
        }
    }

    let mut replacements = Vec::new();
    for (block, index, inst) in guards.warm_insts(looped) {
        let Some(args) =
            operands(inst).iter().map(|&arg| guards.early(arg)).collect::<Option<Vec<_>>>()
        else {
            continue;
        };
        if is_early(guards, inst, written) {
            let value = perform(guards, inst, &args);
            let moved = value.map(|value| Inst::new(Op::Move, &[value], &inst.results, inst.site));
            value.inspect(|&value| guards.remember(inst.results[0], value));
            replacements.push((block, index, moved));
        }
    }
    replacements
}

/// Tells the registers that can be worked out before the loop.
fn invariant_regs(
    guards: &Guards<'_>,
    looped: &NaturalLoop,
    written: Effects,
) -> impl Fn(Reg) -> bool + use<> {
    let definitions =
        looped.blocks.iter().flat_map(|&block| guards.original.blocks[block].definitions());
    let mut varying: FxHashSet<Reg> = definitions.collect();
    for (_, _, inst) in guards.warm_insts(looped) {
        if operands(inst).iter().all(|arg| !varying.contains(arg))
            && is_early(guards, inst, written)
        {
            inst.results.iter().for_each(|result| _ = varying.remove(result));
        }
    }
    move |reg| !varying.contains(&reg)
}

/// The operands that decide what an instruction does, leaving out those for its message.
fn operands(inst: &Inst) -> &[Reg] {
    match inst.op {
        Op::Check(_) => &inst.args[..1],
        Op::CheckFilled => &inst.args[2..],
        _ => &inst.args,
    }
}

/// Whether guards can make it safe to do this before the loop. The branches that lead to it are not
/// taken there, so a load must not rest on any of them.
fn is_early(guards: &Guards<'_>, inst: &Inst, written: Effects) -> bool {
    let function = guards.original;
    let ty = inst.results.first().map_or(Ty::I64, |&result| function.ty(result));
    // The bits of a dynamic value may be no pointer at all until its tag has been tested.
    let is_pointer = |reg: Reg| function.ty(reg) == Ty::Ref;
    let is_safe = match inst.op {
        Op::Check(_) | Op::Narrow(..) | Op::Load(Region::Global(_)) => true,
        Op::CheckFilled => return true,
        Op::Int(..) | Op::Routine(Routine::Big(..)) => guards.plain_form(inst).is_some(),
        Op::Word(WordOp::Divide(..)) => {
            function.known(inst.args[1]).is_some_and(|divisor| divisor > 0)
        }
        Op::Unshare(_)
        | Op::Load(Region::Length(_) | Region::CellsPointer(_))
        | Op::Routine(Routine::CharAt) => is_pointer(inst.args[0]),
        Op::Load(Region::Cell(kind)) => {
            guards.list_of(inst.args[0], kind.semantics).is_some_and(is_pointer)
        }
        // An object whose class is tested may not have the field.
        Op::Load(Region::Slot(_)) => {
            let tests_class =
                |other: &Inst| other.op == Op::Load(Region::Shape) && other.args == inst.args;
            is_pointer(inst.args[0]) && !function.insts().any(tests_class)
        }
        Op::Float(FloatOp::Math(_)) => false,
        op => op.is_speculable(),
    };
    is_safe && !Effects::read_by(inst.op, ty).overlaps(written)
}

/// Does an instruction before the loop, behind whatever guards it needs, and gives its result.
fn perform(guards: &mut Guards<'_>, inst: &Inst, args: &[Reg]) -> Option<Reg> {
    let ty = inst.results.first().map_or(Ty::I64, |&result| guards.original.ty(result));
    match inst.op {
        Op::Check(_) => guards.require(args[0]),
        Op::CheckFilled => guards.require_with(Comparison::NotEqual, args[0], Cell::VACANT),
        Op::Unshare(_) => {
            guards.require_with(Comparison::NotEqual, args[0], 0);
            let shared = guards.compute(Op::Load(Region::Shared), args, Ty::I64);
            guards.require_with(Comparison::Equal, shared, 0);
        }
        Op::Narrow(to, ..) => {
            guards.require_fits(args[0], to);
            return Some(args[0]);
        }
        Op::Routine(Routine::CharAt) => {
            guards.require_ascii_at(args[0], &args[1..]);
            return Some(guards.compute(Op::Load(Region::TextByte), args, ty));
        }
        Op::Int(..) | Op::Routine(_) => {
            let op = guards.plain_form(inst)?;
            args.iter().for_each(|&arg| guards.require_modest(arg));
            return Some(guards.compute(op, args, Ty::I64));
        }
        Op::Load(Region::Cell(kind)) => {
            let list =
                guards.list_of(inst.args[0], kind.semantics).and_then(|list| guards.early(list))?;
            guards.require_with(Comparison::NotEqual, list, 0);
            let length = guards.compute(Op::Load(Region::Length(kind)), &[list], LENGTH);
            guards.require_that(Op::Compare(Comparison::Less, Order::Unsigned), args[1], length);
            return Some(guards.compute(inst.op, args, ty));
        }
        op => {
            if let (Op::Load(_), &[object]) = (op, args) {
                guards.require_with(Comparison::NotEqual, object, 0);
            }
            return Some(guards.compute(op, args, ty));
        }
    }
    None
}
