//! Register promotion: a global that a loop changes lives in a register while the loop runs, and is
//! stored on every way out, those of errors included.

use rustc_hash::FxHashMap;

use super::ssa;
use crate::ir::{Block, BlockId, Edge, Exit, Function, Inst, Op, Program, Reg, Region, Ty};
use crate::opt::analysis::loops::{self, NaturalLoop};
use crate::vocab::{Effects, GENERATOR_WORDS};

/// Each costs a register for the whole loop.
const MOST_PER_LOOP: usize = 6;

/// A global's slot, and the variable that stands for it.
type Promoted = (u32, Reg);

pub fn promote(function: &mut Function, program: &Program) -> bool {
    let mut changed = false;
    for looped in loops::to_tune(function).iter().filter(|looped| looped.is_innermost) {
        let slots = promotable(function, looped, program);
        if !slots.is_empty() {
            let variable = |slot: u32| (slot, function.variable(program.globals[slot as usize].ty));
            let promoted: Vec<Promoted> = slots.into_iter().map(variable).collect();
            keep_in_registers(function, looped, &promoted);
            changed = true;
        }
    }
    if changed {
        ssa::construct(function);
    }
    changed
}

/// The globals that the loop stores, and that nothing sees but its own loads.
fn promotable(function: &Function, looped: &NaturalLoop, program: &Program) -> Vec<u32> {
    let (mut slots, mut first_private) = (Vec::new(), 0);
    for inst in looped.insts(function) {
        match inst.op {
            Op::Call(_) => return Vec::new(),
            Op::Routine(routine) if routine.effects() == Effects::Generator => {
                first_private = GENERATOR_WORDS as u32;
            }
            Op::Store(Region::Global(slot)) if !slots.contains(&slot) => slots.push(slot),
            _ => {}
        }
    }
    let is_plain = |ty| matches!(ty, Ty::Bool | Ty::Char | Ty::Int(_) | Ty::Float(_));
    slots.retain(|&slot| slot >= first_private && is_plain(program.globals[slot as usize].ty));
    slots.truncate(MOST_PER_LOOP);
    slots
}

fn keep_in_registers(function: &mut Function, looped: &NaturalLoop, promoted: &[Promoted]) {
    let (before, site) = (looped.add_preheader(function), function.entry_site);
    let load =
        |&(slot, held): &Promoted| Inst::new(Op::Load(Region::Global(slot)), &[], &[held], site);
    function.blocks[before].insts = promoted.iter().map(load).collect();

    let mut exits = FxHashMap::default();
    let mut exit_to = |function: &mut Function, target: Option<BlockId>| {
        *exits.entry(target).or_insert_with(|| add_exit(function, target, promoted))
    };
    let held = |slot: u32| promoted.iter().find(|pair| pair.0 == slot).map(|pair| pair.1);
    for &id in &looped.blocks {
        let mut block = std::mem::take(&mut function.blocks[id]);
        for edge in block.edges_mut().filter(|edge| !looped.blocks.contains(&edge.block)) {
            edge.block = exit_to(function, Some(edge.block));
        }
        for inst in &mut block.insts {
            match inst.op {
                Op::Load(Region::Global(slot)) if let Some(held) = held(slot) => {
                    *inst = Inst::new(Op::Move, &[held], &inst.results, inst.site);
                }
                Op::Store(Region::Global(slot)) if let Some(held) = held(slot) => {
                    *inst = Inst::new(Op::Move, &inst.args, &[held], inst.site);
                }
                op if op.can_fail() && inst.on_error.is_none() => {
                    inst.on_error = Some(exit_to(function, None).into());
                }
                _ => {}
            }
        }
        function.blocks[id] = block;
    }
}

/// A block that stores the globals and goes on to the target. With none, it unwinds.
fn add_exit(function: &mut Function, target: Option<BlockId>, promoted: &[Promoted]) -> BlockId {
    let mut params = target.map_or(Vec::new(), |target| function.blocks[target].params.clone());
    params.iter_mut().for_each(|param| *param = function.temporary(function.ty(*param)));
    let site = function.entry_site;
    let store =
        |&(slot, held): &Promoted| Inst::new(Op::Store(Region::Global(slot)), &[held], &[], site);
    let exit =
        target.map_or(Exit::Unwind, |block| Exit::Jump(Edge { block, args: params.clone() }));
    let is_rare = target.is_some_and(|target| function.blocks[target].is_rare);
    function.blocks.push(Block {
        params,
        insts: promoted.iter().map(store).collect(),
        exit,
        is_rare,
    })
}
