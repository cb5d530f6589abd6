//! Value numbering: computes nothing twice, loads nothing that is known, repeats no check, and
//! propagates constants as it goes.
//!
//! A table maps each operation on given operands to its result, and the point from which that
//! holds. Each class of memory has a version, which is part of the key of a load. What a branch or a
//! check has just established goes in the table too, as a comparison whose result is a constant.

use index_vec::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::constant_folding::Folded;
use super::ssa::Aliases;
use crate::ir::{
    BlockId, Bounds, Counted, Exit, Function, Inst, Op, Order, Program, Reg, Region, Regs, Ty,
};
use crate::opt::Context;
use crate::opt::analysis::dominators::{Dominators, Point};
use crate::opt::analysis::effects::{Effects, Summaries};
use crate::opt::osr::is_plain;
use crate::vocab::{Comparison, Fault, FloatTy, Routine, Shape, ShapeId, Tag};

type Versions = [u32; Effects::CLASSES];

#[derive(PartialEq, Eq, Hash)]
struct Key {
    op: Op,
    args: Regs,
    result: Option<FloatTy>,
    version: u32,
}

pub struct Numbering<'n> {
    pub function: &'n mut Function,
    program: &'n Program,
    summaries: &'n Summaries,
    globals: &'n [u64],
    dominators: Dominators,
    block: BlockId,
    /// The block's instructions so far.
    pub insts: Vec<Inst>,
    /// The operation and operands that define a register.
    definitions: IndexVec<Reg, Option<(Op, Regs)>>,
    table: FxHashMap<Key, SmallVec<[(Point, Reg); 2]>>,
    aliases: Aliases,
    versions: Versions,
    last_version: u32,
    changed: bool,
}

/// Says whether doing it again, after simplifying the graph, might find more.
pub fn number(function: &mut Function, context: &Context<'_, '_>) -> bool {
    let dominators = Dominators::new(function);
    let summaries = &context.optimiser.summaries;
    let effects = function
        .blocks
        .iter()
        .map(|block| block.insts.iter().map(|inst| summaries.of(function, inst)).collect());
    let effects: IndexVec<BlockId, Effects> = effects.collect();
    let mut at_end = index_vec![[0; Effects::CLASSES]; function.blocks.len()];
    let mut pass = Numbering {
        aliases: Aliases::new(function),
        definitions: index_vec![None; function.regs.len()],
        function,
        program: context.optimiser.program,
        summaries,
        globals: context.globals,
        dominators,
        block: BlockId::ENTRY,
        insts: Vec::new(),
        table: FxHashMap::default(),
        versions: [0; Effects::CLASSES],
        last_version: 0,
        changed: false,
    };
    for block in pass.dominators.order.clone() {
        pass.block = block;
        if let Some(parent) = pass.dominators.parent(block) {
            pass.versions = at_end[parent.block()];
            pass.clobber(changed_between(&pass.dominators, &effects, parent, block));
        }
        pass.number_block();
        at_end[block] = pass.versions;
    }
    pass.aliases.apply(pass.function);
    pass.changed
}

/// What may be changed on the way to a block from the end of its dominator.
fn changed_between(
    dominators: &Dominators,
    effects: &IndexVec<BlockId, Effects>,
    from: Point,
    to: BlockId,
) -> Effects {
    if from != Point::end(from.block()) {
        return Effects::ALL;
    }
    let (mut seen, mut changed) = (FxHashSet::default(), Effects::NONE);
    let mut pending: SmallVec<[_; 8]> = dominators.predecessors[to][..].into();
    while let Some(block) = pending.pop() {
        if block != from.block() && seen.insert(block) {
            changed = changed.union(effects[block]);
            pending.extend_from_slice(&dominators.predecessors[block]);
        }
    }
    changed
}

impl Numbering<'_> {
    fn number_block(&mut self) {
        let id = self.block;
        for mut inst in std::mem::take(&mut self.function.blocks[id].insts) {
            inst.for_each_use(|reg| *reg = self.aliases.resolve(*reg));
            self.add(inst);
        }
        self.function.blocks[id].insts = std::mem::take(&mut self.insts);
        self.function.blocks[id].exit.for_each_use(|reg| *reg = self.aliases.resolve(*reg));
        let Exit::Branch(condition, edges) = &self.function.blocks[id].exit else { return };
        let (condition, targets) = (*condition, edges.each_ref().map(|edge| edge.block));
        if let Some(holds) = self.truth(condition) {
            let constant = self.function.int(holds.into());
            self.function.blocks[id].exit.operands_mut()[0] = constant;
            self.changed = true;
            return;
        }
        for (target, holds) in targets.into_iter().zip([true, false]) {
            if self.dominators.predecessors[target].len() == 1 {
                self.assume(condition, holds, Point::start(target));
            }
        }
    }

    /// Appends an instruction, unless it is not needed.
    pub fn add(&mut self, mut inst: Inst) {
        let outcome = match self.fold(&mut inst) {
            Folded::Kept => match self.known_result(&inst) {
                Some(same) if makes_equal_objects(inst.op) => {
                    let retain = Op::Retain(Counted::of(self.function.ty(same)));
                    self.add(Inst::new(retain, &[same], &[], inst.site));
                    Folded::Value(same)
                }
                known => known.map_or(Folded::Kept, Folded::Value),
            },
            outcome => outcome,
        };
        self.changed |= outcome != Folded::Kept;
        match outcome {
            Folded::Value(same) => {
                inst.results.iter().for_each(|&result| self.aliases.set(result, same))
            }
            Folded::Removed => {}
            Folded::Rewritten => {
                inst.on_error.take_if(|_| !inst.op.can_fail());
                self.add(inst);
            }
            Folded::Kept => {
                self.clobber(self.summaries.of(self.function, &inst));
                self.learn_from(&inst);
                self.insts.push(inst);
            }
        }
    }

    /// Appends an operation that cannot fail, on behalf of another instruction.
    pub fn compute(&mut self, like: &Inst, op: Op, args: &[Reg], ty: Ty) -> Reg {
        let result = self.function.temporary(ty);
        self.add(Inst::new(op, args, &[result], like.site));
        self.aliases.resolve(result)
    }

    fn clobber(&mut self, effects: Effects) {
        self.last_version += 1;
        effects.classes().for_each(|class| self.versions[class] = self.last_version);
    }

    fn key(&self, op: Op, args: &[Reg], result: Ty) -> Key {
        let version =
            Effects::read_by(op, result).classes().next().map_or(0, |class| self.versions[class]);
        // Which message a check would give has no bearing on its value.
        let op = if let Op::Narrow(ty, ..) = op {
            Op::Narrow(ty, Fault::Overflow(ty), Bounds::Both)
        } else {
            op
        };
        Key { op, args: args.into(), result: result.float(), version }
    }

    pub fn lookup(&self, op: Op, args: &[Reg], result: Ty) -> Option<Reg> {
        let mut entries = self.table.get(&self.key(op, args, result))?.iter();
        entries
            .rfind(|entry| self.dominators.dominates(entry.0, Point::end(self.block)))
            .map(|entry| entry.1)
    }

    fn record(&mut self, from: Point, op: Op, args: &[Reg], value: Reg) {
        let key = self.key(op, args, self.function.ty(value));
        self.table.entry(key).or_default().push((from, value));
    }

    fn known_result(&mut self, inst: &Inst) -> Option<Reg> {
        let ty = inst.results.first().map_or(Ty::I64, |&result| self.function.ty(result));
        if let Op::Load(Region::Global(slot)) = inst.op
            && self.program.globals[slot as usize].written_once
            && let Some(&bits @ 1..) = self.globals.get(slot as usize)
            && is_plain(ty, bits)
        {
            return Some(self.function.constant(ty, bits));
        }
        (is_repeatable(inst.op) || makes_equal_objects(inst.op))
            .then(|| self.lookup(inst.op, &inst.args, ty))?
    }

    fn learn_from(&mut self, inst: &Inst) {
        let (here, args) = (Point::end(self.block), &inst.args[..]);
        if let [result] = inst.results[..] {
            self.definitions.resize(self.function.regs.len(), None);
            self.definitions[result] = Some((inst.op, inst.args.clone()));
        }
        match inst.op {
            Op::Check(_) | Op::Expect => self.assume(args[0], true, here),
            Op::Store(region) => {
                let (place, value) = args.split_at(region.operands());
                self.record(here, Op::Load(region), place, value[0]);
            }
            Op::New(shape) => {
                let (object, shape) = (inst.results[0], self.function.int(shape.raw().into()));
                self.record(here, Op::Load(Region::Shape), &[object], shape);
                (0..).zip(args).for_each(|(slot, &value)| {
                    self.record(here, Op::Load(Region::Slot(slot)), &[object], value)
                });
                self.assume_not_null(object);
            }
            Op::Routine(Routine::NewList) => {
                let shapes = &self.program.shapes;
                if let Some(shape) = self.function.known(args[0])
                    && let Shape::List { kind, .. } = shapes[ShapeId::new(shape as usize)]
                {
                    self.record(here, Op::Load(Region::Length(kind)), &inst.results, args[1]);
                }
                self.assume_not_null(inst.results[0]);
            }
            Op::CheckFilled => {
                let tag = self.function.int(Tag::Int as i64);
                self.record(here, Op::VacantTag, args, tag);
                self.record(here, inst.op, args, tag);
            }
            op if is_repeatable(op) || makes_equal_objects(op) => {
                let value = inst.results.first().copied().unwrap_or_else(|| self.function.int(0));
                self.record(here, op, args, value);
            }
            _ => {}
        }
    }

    fn assume_not_null(&mut self, pointer: Reg) {
        let null = self.function.int(0);
        self.assume_comparison(
            Comparison::NotEqual,
            Order::Signed,
            [pointer, null],
            true,
            Point::end(self.block),
        );
    }

    fn assume(&mut self, condition: Reg, holds: bool, from: Point) {
        let constant = self.function.int(holds.into());
        self.record(from, Op::Move, &[condition], constant);
        if let Some((Op::Compare(test, order), &[a, b])) = self.definition(condition) {
            self.assume_comparison(test, order, [a, b], holds, from);
        }
    }

    fn assume_comparison(
        &mut self,
        test: Comparison,
        order: Order,
        [a, b]: [Reg; 2],
        holds: bool,
        from: Point,
    ) {
        let [same, opposite] = [holds, !holds].map(|truth| self.function.int(truth.into()));
        for (test, args) in [(test, [a, b]), (test.swapped(), [b, a])] {
            self.record(from, Op::Compare(test, order), &args, same);
            self.record(from, order.opposite(test), &args, opposite);
        }
    }

    /// Whether a condition holds here, if that is known.
    pub fn truth(&self, condition: Reg) -> Option<bool> {
        let known = self.lookup(Op::Move, &[condition], Ty::Bool).or_else(|| {
            // What a place holds now says nothing of what was loaded from it before a store.
            let (op, args) = self.definition(condition)?;
            (Effects::read_by(op, Ty::Bool) == Effects::NONE)
                .then(|| self.lookup(op, args, Ty::Bool))?
        });
        self.function.known(known.unwrap_or(condition)).map(|bits| bits != 0)
    }

    pub fn definition(&self, reg: Reg) -> Option<(Op, &[Reg])> {
        self.definitions.get(reg)?.as_ref().map(|(op, args)| (*op, &args[..]))
    }
}

/// Whether doing it again, on the same operands and memory, would succeed and give the same.
pub fn is_repeatable(op: Op) -> bool {
    match op {
        Op::Routine(routine) => routine.is_repeatable(),
        Op::Int(..) | Op::Narrow(..) | Op::Check(_) | Op::CheckFilled | Op::Unshare(_) => true,
        _ => op.is_removable(),
    }
}

fn makes_equal_objects(op: Op) -> bool {
    matches!(op, Op::Routine(routine) if routine.makes_equal_objects())
}
