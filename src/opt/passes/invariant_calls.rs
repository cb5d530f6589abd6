//! Loop-invariant code motion for calls of pure built-in functions.
//!
//! Such a call may fail, may be slow, and may stand in a branch that is never taken, so it cannot simply
//! go before the loop. It stays where it is, runs the first time that it is reached, and leaves its
//! result in a variable for the later turns. A result that is a reference is released as the loop is left.

use rustc_hash::{FxHashMap, FxHashSet};

use super::ssa;
use crate::ir::{Block, BlockId, Counted, Edge, Exit, Function, Inst, Op, Reg, Ty};
use crate::opt::analysis::loops::{self, NaturalLoop};
use crate::vocab::{Effects, LibraryRoutine, Routine};

/// Each costs two registers for the whole loop.
const MOST: usize = 8;

pub fn hoist(function: &mut Function) -> bool {
    let mut count = 0;
    while count < MOST
        && function.insts().any(is_worth_keeping)
        && let Some((looped, block, index)) = find(function)
    {
        keep(function, &looped, block, index);
        ssa::construct(function);
        count += 1;
    }
    count > 0
}

/// Those on one character are cheaper than the test that would avoid them.
fn is_worth_keeping(inst: &Inst) -> bool {
    let Op::Routine(whole @ Routine::Library(routine)) = inst.op else { return false };
    whole.effects() == Effects::None
        && !matches!(routine, LibraryRoutine::CharIs(_) | LibraryRoutine::CharInCase(_))
}

/// A call, and the outermost loop in which it is invariant.
fn find(function: &Function) -> Option<(NaturalLoop, BlockId, usize)> {
    loops::to_tune(function).into_iter().rev().find_map(|looped| {
        let blocks = || looped.blocks.iter().map(|&id| (id, &function.blocks[id]));
        let varying: FxHashSet<Reg> = blocks().flat_map(|(_, block)| block.definitions()).collect();
        let is_invariant = |inst: &Inst| {
            is_worth_keeping(inst) && !inst.args.iter().any(|arg| varying.contains(arg))
        };
        let (block, index) = blocks()
            .filter(|(_, block)| !block.is_rare)
            .find_map(|(id, block)| Some((id, block.insts.iter().position(is_invariant)?)))?;
        Some((looped, block, index))
    })
}

fn keep(function: &mut Function, looped: &NaturalLoop, home: BlockId, index: usize) {
    let before = looped.add_preheader(function);
    let mut rest = function.blocks[home].insts.split_off(index);
    let mut call = rest.remove(0);
    let (result, site) = (call.results[0], call.site);
    let ty = function.ty(result);
    let counted = matches!(ty, Ty::Ref | Ty::Big).then(|| Counted::of(ty));
    let (kept, is_kept) = (function.variable(ty), function.variable(Ty::Bool));
    let copy = |from, to| Inst::new(Op::Move, &[from], &[to], site);
    let (zero, no, yes) = (function.constant(ty, 0), function.int(0), function.int(1));
    function.blocks[before].insts = vec![copy(zero, kept), copy(no, is_kept)];

    let retain = counted.map(|counted| Inst::new(Op::Retain(counted), &[result], &[], site));
    rest.splice(..0, [copy(kept, result)].into_iter().chain(retain));
    let after = function.add_block();
    call.results[0] = kept;
    let insts = vec![call, copy(yes, is_kept)];
    let first = function.blocks.push(Block {
        insts,
        exit: Exit::Jump(after.into()),
        is_rare: true,
        ..Block::default()
    });
    let exit = std::mem::replace(
        &mut function.blocks[home].exit,
        Exit::Branch(is_kept, [after.into(), first.into()]),
    );
    function.blocks[after] = Block { insts: rest, exit, ..Block::default() };

    if let Some(counted) = counted {
        let blocks: Vec<_> = looped.blocks.iter().copied().chain([first, after]).collect();
        on_leaving(function, &blocks, &Inst::new(Op::Release(counted), &[kept], &[], site));
    }
}

/// Does something on every way out of some blocks, by an error too.
fn on_leaving(function: &mut Function, blocks: &[BlockId], action: &Inst) {
    let inside: FxHashSet<_> = blocks.iter().copied().collect();
    let mut detours = FxHashMap::<Option<(BlockId, Vec<Reg>)>, BlockId>::default();
    for &id in blocks {
        let mut block = std::mem::take(&mut function.blocks[id]);
        let mut detour = |edge: Option<Edge>| match edge {
            Some(edge) if inside.contains(&edge.block) => edge,
            edge => {
                let key = edge.as_ref().map(|edge| (edge.block, edge.args.clone()));
                let exit = edge.map_or(Exit::Unwind, Exit::Jump);
                let add = || {
                    function.blocks.push(Block {
                        insts: vec![action.clone()],
                        exit,
                        ..Block::default()
                    })
                };
                Edge::from(*detours.entry(key).or_insert_with(add))
            }
        };
        for inst in block.insts.iter_mut().filter(|inst| inst.op.can_fail()) {
            inst.on_error = Some(detour(inst.on_error.take()));
        }
        block.exit.edges_mut().iter_mut().for_each(|edge| *edge = detour(Some(edge.clone())));
        // A block that is in a loop only by way of a handler may end the function.
        if block.exit.edges().is_empty() {
            block.insts.push(action.clone());
        }
        function.blocks[id] = block;
    }
}
