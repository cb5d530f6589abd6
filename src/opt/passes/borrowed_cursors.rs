//! Lets the cursor of a loop borrow what it walks, as `node` does in `node = node.next`.
//!
//! If nothing in an inner loop can drop a reference from the heap, then all that a cursor reaches is
//! kept alive by what it started at. So the loop holds on to that, counts nothing, and makes the counts
//! right on each way out.

use rustc_hash::FxHashMap;

use crate::ir::{Block, BlockId, Counted, Edge, Exit, Function, Inst, Op, Program, Reg, Ty};
use crate::opt::analysis::loops::{self, NaturalLoop};
use crate::vocab::Routine;

/// The retains that have been left out, in order of register. A release takes one of them back.
type Debts = Vec<Reg>;

pub fn borrow(function: &mut Function, program: &Program) -> bool {
    let mut changed = false;
    for looped in loops::hot_inner(function) {
        let params = function.blocks[looped.header].params.iter().copied();
        let mut cursors: Debts = params.filter(|&param| function.ty(param) == Ty::Ref).collect();
        cursors.sort_unstable();
        let is_harmless = |inst: &Inst| !may_drop_references(function, program, inst);
        if !cursors.is_empty()
            && looped.insts(function).all(is_harmless)
            && let Some(exits) = debts_at_exits(function, &looped, &cursors)
        {
            stop_counting(function, &looped, exits);
            changed = true;
        }
    }
    changed
}

fn may_drop_references(function: &Function, program: &Program, inst: &Inst) -> bool {
    match inst.op {
        Op::Store(region) => {
            let value = inst.args[region.operands()];
            let may_be_null = function.ty(value) == Ty::I64 && function.known(value) == Some(0);
            may_be_null || matches!(function.ty(value), Ty::Ref | Ty::Bits)
        }
        Op::Call(callee) => program.functions[callee].overwrites,
        Op::Routine(routine) => !routine.is_repeatable() && routine != Routine::Print,
        Op::Retain(counted) | Op::Release(counted) => counted == Counted::Dynamic,
        Op::New(_) | Op::Unshare(_) | Op::Reserve(_) => true,
        _ => false,
    }
}

fn counts_pointer(op: Op) -> bool {
    matches!(op, Op::Retain(counted) | Op::Release(counted) if counted != Counted::Big)
}

/// For each block, what is owed along each of its [edges](Block::edges). None unless the debts meet at
/// every join, and each turn ends owing just its cursors.
fn debts_at_exits(
    function: &Function,
    looped: &NaturalLoop,
    cursors: &Debts,
) -> Option<Vec<Vec<Debts>>> {
    let mut on_entry = FxHashMap::from_iter([(looped.header, cursors.clone())]);
    let follow = |id: &BlockId| {
        let (block, mut debts) = (&function.blocks[*id], on_entry.get(id)?.clone());
        let mut on_errors = Vec::new();
        for inst in &block.insts {
            on_errors.extend(inst.on_error.as_ref().map(|_| debts.clone()));
            match inst.op {
                op if !counts_pointer(op) => {}
                Op::Retain(_) => debts.push(inst.args[0]),
                _ => _ = debts.swap_remove(debts.iter().position(|&owed| owed == inst.args[0])?),
            }
        }
        let mut along = vec![debts; block.exit.edges().len()];
        along.extend(on_errors);
        for (edge, debts) in
            block.edges().zip(&along).filter(|(edge, _)| looped.blocks.contains(&edge.block))
        {
            let passed = pass_on(function, edge, debts.clone());
            if *on_entry.entry(edge.block).or_insert_with(|| passed.clone()) != passed {
                return None;
            }
        }
        Some(along)
    };
    looped.blocks.iter().map(follow).collect()
}

/// The debts under the names that they have past an edge. Null can stand for any.
fn pass_on(function: &Function, edge: &Edge, mut debts: Debts) -> Debts {
    let mut renamed = Debts::new();
    for (&arg, &param) in edge.args.iter().zip(&function.blocks[edge.block].params) {
        let owed = debts.iter().position(|&owed| owed == arg).map(|at| debts.swap_remove(at));
        if owed.is_some() || function.ty(param) == Ty::Ref && function.known(arg) == Some(0) {
            renamed.push(param);
        }
    }
    renamed.extend(debts);
    renamed.sort_unstable();
    renamed
}

/// A start that is retained just before the loop has an owner that outlasts it, and need not be held.
/// Removes such retains, and gives the positions of their cursors.
fn take_retains_before(function: &mut Function, looped: &NaturalLoop) -> Vec<usize> {
    let enters = |(id, block): &(BlockId, &Block)| {
        !looped.latches.contains(id) && block.edges().any(|edge| edge.block == looped.header)
    };
    let sources: Vec<_> =
        function.blocks.iter_enumerated().filter(enters).map(|(id, _)| id).collect();
    let [source] = sources[..] else { return Vec::new() };
    let params = function.blocks[looped.header].params.iter().enumerate();
    let mut cursors: Vec<_> =
        params.filter(|it| function.ty(*it.1) == Ty::Ref).map(|it| it.0).collect();
    let Block { insts, exit: Exit::Jump(edge), .. } = &mut function.blocks[source] else {
        return Vec::new();
    };
    if edge.block != looped.header
        || insts
            .iter()
            .any(|inst| inst.on_error.as_ref().is_some_and(|it| it.block == looped.header))
    {
        return Vec::new();
    }
    let is_quiet =
        |inst: &&Inst| matches!(inst.op, Op::Retain(_) | Op::Load(_)) || inst.op.is_speculable();
    let mut take = |start: Reg| {
        let quiet = insts.len() - insts.iter().rev().take_while(is_quiet).count();
        let at = (quiet..insts.len())
            .find(|&at| counts_pointer(insts[at].op) && insts[at].args[..] == [start]);
        at.map(|at| insts.remove(at)).is_some()
    };
    cursors.retain(|&position| take(edge.args[position]));
    cursors
}

fn stop_counting(function: &mut Function, looped: &NaturalLoop, exits: Vec<Vec<Debts>>) {
    let borrowed = take_retains_before(function, looped);
    let (before, site) = (looped.add_preheader(function), function.entry_site);
    let starts = function.blocks[before].params.iter().enumerate();
    let held =
        starts.filter(|(at, start)| function.ty(**start) == Ty::Ref && !borrowed.contains(at));
    let starts: Vec<_> = held.map(|(_, &start)| start).collect();
    for (&id, along) in looped.blocks.iter().zip(exits) {
        let mut block = std::mem::take(&mut function.blocks[id]);
        block.insts.retain(|inst| !counts_pointer(inst.op));
        for (edge, debts) in
            block.edges_mut().zip(along).filter(|(edge, _)| !looped.blocks.contains(&edge.block))
        {
            let retains = debts.into_iter().map(|owed| (Op::Retain(Counted::Pointer), owed));
            let releases = starts.iter().map(|&start| (Op::Release(Counted::Pointer), start));
            let insts =
                retains.chain(releases).map(|(op, reg)| Inst::new(op, &[reg], &[], site)).collect();
            let settling = Block { insts, exit: Exit::Jump(edge.clone()), ..Block::default() };
            *edge = function.blocks.push(settling).into();
        }
        function.blocks[id] = block;
    }
}
