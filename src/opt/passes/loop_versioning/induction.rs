//! Induction variables, and the checks on values that are linear in one.
//!
//! An induction variable only ever moves one way, and a test that leaves the loop keeps it on one side
//! of a limit. Past that test it lies between its first value and the limit. A value that is linear in
//! it then lies between its own values at those two ends, so a check that holds at both holds between.

use rustc_hash::FxHashMap;

use super::Replacement;
use crate::ir::{BlockId, Exit, Inst, Op, Order, Reg, Region, Ty, WordOp};
use crate::opt::analysis::dominators::{Dominators, Point};
use crate::opt::analysis::loops::NaturalLoop;
use crate::opt::passes::guards::Guards;
use crate::vocab::{Arithmetic, Comparison, IntTy, Routine};

/// How far a chain of definitions is followed.
const DEPTH: usize = 10;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Direction {
    Up,
    Down,
}

/// A parameter of the header that only ever moves one way, if these steps are not negative.
struct Motion {
    position: usize,
    direction: Direction,
    steps: Vec<Reg>,
}

/// What a test says of an induction variable, from this block on.
#[derive(Clone, Copy)]
struct Limit {
    from: BlockId,
    /// The same in every turn, or an induction variable that moves the other way.
    bound: Reg,
    is_strict: bool,
}

pub struct Induction<'c, 'g> {
    guards: &'c mut Guards<'g>,
    looped: &'c NaturalLoop,
    dominators: &'c Dominators,
    motions: FxHashMap<Reg, Motion>,
    limits: FxHashMap<Reg, Limit>,
    /// What a value is in the first turn, and what it is at most or at least in the last.
    ends: FxHashMap<Reg, [Reg; 2]>,
}

impl<'c, 'g> Induction<'c, 'g> {
    pub fn new(
        guards: &'c mut Guards<'g>,
        looped: &'c NaturalLoop,
        dominators: &'c Dominators,
    ) -> Self {
        let (motions, limits, ends) = Default::default();
        let mut this = Self { guards, looped, dominators, motions, limits, ends };
        for (position, &param) in
            this.guards.original.blocks[looped.header].params.iter().enumerate()
        {
            for direction in [Direction::Up, Direction::Down] {
                let mut motion = Motion { position, direction, steps: Vec::new() };
                if this
                    .received(looped.header, position)
                    .all(|next| this.moves(param, next, &mut motion, DEPTH))
                {
                    this.motions.entry(param).or_insert(motion);
                }
            }
        }
        looped.blocks.iter().for_each(|&block| _ = this.note_test(block));
        this
    }

    /// What a block's parameter receives from within the loop.
    fn received(&self, block: BlockId, position: usize) -> impl Iterator<Item = Reg> + use<'c, 'g> {
        let function = self.guards.original;
        let edges = self.looped.blocks.iter().flat_map(|&source| function.blocks[source].edges());
        edges.filter(move |edge| edge.block == block).map(move |edge| edge.args[position])
    }

    /// Whether a value is the induction variable, moved no way or its own way.
    fn moves(&self, variable: Reg, value: Reg, motion: &mut Motion, depth: usize) -> bool {
        if value == variable || depth == 0 {
            return value == variable;
        }
        let function = self.guards.original;
        let Some(inst) = self.guards.definition(value) else {
            let joins = self.looped.blocks[1..].iter();
            let mut joins = joins.filter_map(|&b| {
                Some((b, function.blocks[b].params.iter().position(|&p| p == value)?))
            });
            return joins.next().is_some_and(|(block, position)| {
                self.received(block, position)
                    .all(|value| self.moves(variable, value, motion, depth / 2))
            });
        };
        let adds = match arithmetic(inst) {
            Some(op @ (Arithmetic::Add | Arithmetic::Subtract)) => op == Arithmetic::Add,
            _ => {
                return matches!(inst.op, Op::Narrow(..))
                    && self.moves(variable, inst.args[0], motion, depth - 1);
            }
        };
        let forwards = adds == (motion.direction == Direction::Up);
        let is_own_way = match (function.known(inst.args[1]), self.guards.early(inst.args[1])) {
            (Some(step), _) => forwards == (step >= 0),
            (None, Some(step)) if forwards => {
                motion.steps.push(step);
                true
            }
            _ => false,
        };
        is_own_way && self.moves(variable, inst.args[0], motion, depth - 1)
    }

    fn note_test(&mut self, block: BlockId) -> Option<()> {
        let Exit::Branch(condition, edges) = &self.guards.original.blocks[block].exit else {
            return None;
        };
        let stays = edges.each_ref().map(|edge| self.looped.blocks.contains(&edge.block));
        let from = edges[usize::from(stays[1])].block;
        let inst = self.guards.definition(*condition)?;
        let (Op::Compare(test, Order::Signed) | Op::CompareBig(test)) = inst.op else {
            return None;
        };
        if stays[0] == stays[1] || self.dominators.predecessors[from].len() != 1 {
            return None;
        }
        let test = if stays[0] { test } else { test.negated() };
        for (variable, test, bound) in
            [(inst.args[0], test, inst.args[1]), (inst.args[1], test.swapped(), inst.args[0])]
        {
            let direction = match test {
                Comparison::Less | Comparison::LessOrEqual => Direction::Up,
                Comparison::Greater | Comparison::GreaterOrEqual => Direction::Down,
                Comparison::Equal | Comparison::NotEqual => return None,
            };
            let moves = |reg| self.motions.get(&reg).map(|motion| motion.direction == direction);
            if moves(variable) == Some(true)
                && (self.guards.early(bound).is_some() || moves(bound) == Some(false))
            {
                let is_strict = matches!(test, Comparison::Less | Comparison::Greater);
                self.limits.entry(variable).or_insert(Limit { from, bound, is_strict });
            }
        }
        Some(())
    }

    /// Makes beforehand each check on a value that is linear in an induction variable.
    pub fn take_checks(mut self) -> Vec<Replacement> {
        let mut replacements = Vec::new();
        for (block, index, inst) in self.guards.warm_insts(self.looped) {
            if !self.limits.is_empty()
                && let Some(op) = self.take_check(block, inst)
            {
                replacements.push((
                    block,
                    index,
                    op.map(|op| Inst::new(op, &inst.args, &inst.results, inst.site)),
                ));
            }
        }
        replacements
    }

    /// What is left of an instruction whose check has been taken.
    fn take_check(&mut self, block: BlockId, inst: &Inst) -> Option<Option<Op>> {
        match inst.op {
            Op::Check(_) => {
                let test = self.guards.definition(inst.args[0])?;
                let Op::Compare(comparison, Order::Signed | Order::Unsigned) = test.op else {
                    return None;
                };
                let length =
                    self.guards.early(test.args[1]).filter(|_| !comparison.is_equality())?;
                if test.op != Op::Compare(comparison, Order::Signed)
                    && comparison != Comparison::Less
                {
                    return None;
                }
                self.ends_at(block, test.args[0])?
                    .into_iter()
                    .for_each(|end| self.guards.require_that(test.op, end, length));
                Some(None)
            }
            Op::Routine(Routine::CharAt) if self.guards.original.ty(inst.args[0]) == Ty::Ref => {
                let (text, ends) =
                    (self.guards.early(inst.args[0])?, self.ends_at(block, inst.args[1])?);
                self.guards.require_ascii_at(text, &ends);
                Some(Some(Op::Load(Region::TextByte)))
            }
            Op::Narrow(ty, ..) => {
                self.ends_at(block, inst.args[0])?
                    .into_iter()
                    .for_each(|end| self.guards.require_fits(end, ty));
                Some(Some(Op::Move))
            }
            // A product of two values that both move is not linear, but is bounded if they are.
            Op::Int(Arithmetic::Multiply, _)
                if inst.args.iter().all(|&factor| self.is_bounded_at(block, factor)) =>
            {
                for &factor in &inst.args {
                    self.ends(factor)
                        .into_iter()
                        .for_each(|end| self.guards.require_fits(end, IntTy::I32));
                }
                Some(Some(Op::Word(WordOp::Multiply)))
            }
            _ => {
                let op = self.guards.plain_form(inst)?;
                self.ends_at(block, inst.results[0]).map(|_| Some(op))
            }
        }
    }

    fn ends_at(&mut self, block: BlockId, value: Reg) -> Option<[Reg; 2]> {
        self.is_bounded_at(block, value).then(|| self.ends(value))
    }

    /// Whether a value is linear in an induction variable that is known here to be within its limit.
    fn is_bounded_at(&self, block: BlockId, value: Reg) -> bool {
        let Some(variable) = self.variable_of(value, true, DEPTH) else { return false };
        let is_past = |limit: &Limit| {
            self.dominators.dominates(Point::start(limit.from), Point::start(block))
        };
        self.limits.get(&variable).is_some_and(is_past) && !self.is_for_some_turns(block, variable)
    }

    /// Whether a branch on the induction variable keeps some turns from this block, as `if i > 0` does for
    /// `a[i - 1]`. A guard for all of them would then never hold.
    fn is_for_some_turns(&self, block: BlockId, variable: Reg) -> bool {
        let above = |&block: &BlockId| {
            self.dominators.parent(block).map(Point::block).filter(|_| block != self.looped.header)
        };
        std::iter::successors(above(&block), above).any(|block| {
            let Exit::Branch(condition, edges) = &self.guards.original.blocks[block].exit else {
                return false;
            };
            let operands = self.guards.definition(*condition).map_or(&[][..], |test| &test.args);
            edges.iter().all(|edge| self.looped.blocks.contains(&edge.block))
                && operands
                    .iter()
                    .any(|&operand| self.variable_of(operand, true, DEPTH) == Some(variable))
        })
    }

    /// The induction variable that a value is linear in. With one product at most, of modest factors, its ends
    /// cannot wrap.
    fn variable_of(&self, value: Reg, may_multiply: bool, depth: usize) -> Option<Reg> {
        if self.motions.contains_key(&value) {
            return Some(value);
        }
        let inst = self
            .guards
            .definition(value)
            .filter(|_| depth > 0 && self.guards.early(value).is_none())?;
        if let Op::Narrow(..) = inst.op {
            return self.variable_of(inst.args[0], may_multiply, depth - 1);
        }
        let may_multiply = match arithmetic(inst)? {
            Arithmetic::Add | Arithmetic::Subtract => may_multiply,
            Arithmetic::Multiply if may_multiply => false,
            _ => return None,
        };
        match inst.args.iter().map(|&arg| self.guards.early(arg)).collect::<Vec<_>>()[..] {
            [None, Some(_)] => self.variable_of(inst.args[0], may_multiply, depth - 1),
            [Some(_), None] => self.variable_of(inst.args[1], may_multiply, depth - 1),
            _ => None,
        }
    }

    /// Works out the ends of a value that is linear in an induction variable, or the same in every turn.
    fn ends(&mut self, value: Reg) -> [Reg; 2] {
        if let Some(&ends) = self.ends.get(&value) {
            return ends;
        }
        let ends = match (self.guards.early(value), self.guards.definition(value)) {
            (Some(same), _) => {
                self.guards.require_modest(same);
                [same; 2]
            }
            (None, None) => self.variable_ends(value),
            (None, Some(inst)) => match arithmetic(inst).and_then(WordOp::of) {
                Some(op) => {
                    let [a, b] = [self.ends(inst.args[0]), self.ends(inst.args[1])];
                    // A sum of modest terms need not be modest, as a factor must be.
                    for (&factor, ends) in inst.args.iter().zip([a, b]) {
                        let is_sum = self.guards.early(factor).is_none()
                            && !self.motions.contains_key(&factor);
                        if op == WordOp::Multiply && is_sum {
                            ends.into_iter().for_each(|end| self.guards.require_modest(end));
                        }
                    }
                    [0, 1].map(|end| self.guards.compute(Op::Word(op), &[a[end], b[end]], Ty::I64))
                }
                None => self.ends(inst.args[0]),
            },
        };
        self.ends.insert(value, ends);
        ends
    }

    fn variable_ends(&mut self, variable: Reg) -> [Reg; 2] {
        let Limit { bound, is_strict, .. } = self.limits[&variable];
        let first = self.first_value(variable);
        let bound = self.guards.early(bound).unwrap_or_else(|| self.first_value(bound));
        self.guards.require_modest(bound);
        let inwards = if self.motions[&variable].direction == Direction::Up { -1 } else { 1 };
        let inwards = self.guards.int(if is_strict { inwards } else { 0 });
        [first, self.guards.compute(Op::Word(WordOp::Add), &[bound, inwards], Ty::I64)]
    }

    fn first_value(&mut self, variable: Reg) -> Reg {
        let motion = &self.motions[&variable];
        motion
            .steps
            .iter()
            .for_each(|&step| self.guards.require_with(Comparison::GreaterOrEqual, step, 0));
        let first = self.guards.initial(motion.position);
        self.guards.require_modest(first);
        first
    }
}

/// The operator of an instruction on integers. A plain sum of an induction variable never wraps: it has been
/// proved not to, or its operands are narrow.
fn arithmetic(inst: &Inst) -> Option<Arithmetic> {
    match inst.op {
        Op::Word(op) => op.arithmetic(),
        Op::Int(op, _) | Op::Routine(Routine::Big(op, _)) => Some(op),
        _ => None,
    }
}
