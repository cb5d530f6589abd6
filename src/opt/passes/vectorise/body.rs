//! Follows the blocks of one turn, and makes its branches into masks.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::lanes::Lanes;
use super::memory::Memory;
use super::{Obstacle, Plan, step_of};
use crate::ir::kernel::{Kernel, LANES, Lane, Node, NodeId};
use crate::ir::{BlockId, Edge, Exit, Inst, Op, Range, Reg, WordOp};
use crate::opt::analysis::dominators::{Dominators, Point};
use crate::opt::analysis::loops::NaturalLoop;
use crate::opt::passes::guards::Guards;
use crate::vocab::{Arithmetic, Comparison};

/// A few such numbers add up within 32 bits, in every turn that a kernel does.
pub const SMALL: Range = Range::new(-(1 << 28), 1 << 28);
/// A kernel of more nodes gains nothing from being unrolled.
const LARGEST_UNROLLED: usize = 32;

pub const CARRIED: Obstacle = "each turn needs a value from the turn before";

/// What a register holds in the turns of a kernel.
#[derive(Clone, PartialEq)]
pub enum Value {
    /// The same in each: this register, which is worked out beforehand.
    Uniform(Reg),
    Linear(Linear),
    Lanes(NodeId),
    /// A truth value.
    Mask(NodeId),
    Sum(Sum),
}

/// A value that moves with the counter.
#[derive(Clone, PartialEq)]
pub struct Linear {
    /// In the first turn it is these, each added or subtracted, plus the offset. All are [`SMALL`].
    pub terms: SmallVec<[(WordOp, Reg); 4]>,
    pub offset: i64,
}

/// A parameter of the header, plus what this turn has added to it so far.
#[derive(Clone, Copy, PartialEq)]
pub struct Sum {
    pub position: usize,
    pub lane: Lane,
    pub added: Option<NodeId>,
    pub terms: usize,
}

/// The turns that reach some point. None is all of them.
pub type Predicate = Option<NodeId>;

pub struct Body<'b, 'g> {
    pub lanes: Lanes<'b, 'g>,
    pub memory: Memory,
    /// Of the block being followed.
    pub predicate: Predicate,
    values: FxHashMap<Reg, Value>,
    looped: &'b NaturalLoop,
    dominators: &'b Dominators,
    /// For each block, the ways into it so far.
    arrivals: FxHashMap<BlockId, Vec<(Predicate, &'g Edge)>>,
    pub step: i64,
}

impl<'b, 'g> Body<'b, 'g> {
    pub fn new(
        guards: &'b mut Guards<'g>,
        looped: &'b NaturalLoop,
        dominators: &'b Dominators,
        step: i64,
    ) -> Self {
        let (memory, values, arrivals) = Default::default();
        Self {
            lanes: Lanes::new(guards),
            memory,
            predicate: None,
            values,
            looped,
            dominators,
            arrivals,
            step,
        }
    }

    pub fn plan(mut self, turns: Reg, last_values: &[Reg]) -> Result<Plan, Obstacle> {
        let (function, header) = (self.lanes.guards.original, self.looped.header);
        let params = &function.blocks[header].params;
        let starts: Vec<_> = (0..params.len()).map(|position| self.start_of(position)).collect();
        self.values.extend(params.iter().copied().zip(starts.iter().cloned()));
        for &id in &self.looped.blocks {
            if id == header || self.enter(id)? {
                self.follow(id)?;
            }
        }
        let (mut counters, mut sums, mut totals) = (Vec::new(), Vec::new(), Vec::new());
        let arrivals = self.arrivals.remove(&header).ok_or(CARRIED)?;
        for (position, start) in starts.into_iter().enumerate() {
            if let Value::Linear(_) = start {
                counters.push(position);
                continue;
            } else if last_values.contains(&params[position]) {
                continue;
            }
            match (self.merge(params[position], position, &arrivals)?, start) {
                (Value::Sum(sum), Value::Sum(_)) if sum.position == position => {
                    sums.extend(sum.added.map(|_| position));
                    totals.extend(sum.added);
                }
                (end, start) if end == start => {}
                _ if function.ty(params[position]).float().is_some() => {
                    return Err(
                        "it carries a float along, and another order would round it differently",
                    );
                }
                _ => return Err(CARRIED),
            }
        }
        let turns = self.memory.guard(&mut self.lanes, turns, self.step)?;
        let unrolling = if self.lanes.count() <= LARGEST_UNROLLED { 2 } else { 1 };
        let turns = self.lanes.guards.word_with(WordOp::And, turns, -unrolling * LANES);
        let (streams, stores) = self.memory.finish();
        let (nodes, stops, arguments) = self.lanes.finish(turns);
        let kernel =
            Kernel { step: self.step, unrolling, streams, nodes, stops, stores, sums: totals };
        Ok(Plan { kernel, arguments, counters, sums })
    }

    /// A parameter of the header is a counter, a sum, or else taken never to change.
    fn start_of(&mut self, position: usize) -> Value {
        let guards = &mut *self.lanes.guards;
        let (function, first) = (guards.original, guards.initial(position));
        if step_of(guards, self.looped, position) == Some(self.step) {
            guards.require_within(first, SMALL);
            return Value::Linear(Linear { terms: [(WordOp::Add, first)][..].into(), offset: 0 });
        }
        let param = function.blocks[self.looped.header].params[position];
        let adds = |inst: &&Inst| {
            matches!(
                super::operations::arithmetic(inst.op),
                Some(Arithmetic::Add | Arithmetic::Subtract)
            ) && inst.args.contains(&param)
        };
        let mut sums =
            self.looped.insts(function).filter(adds).map(|inst| inst.results[0]).peekable();
        if sums.peek().is_none() {
            return Value::Uniform(first);
        }
        let is_narrowed = |sum| {
            self.looped
                .insts(function)
                .any(|inst| matches!(inst.op, Op::Narrow(..)) && inst.args[0] == sum)
        };
        let lane = if sums.any(is_narrowed) { Lane::I32 } else { Lane::I64 };
        Value::Sum(Sum { position, lane, added: None, terms: 0 })
    }

    pub fn value(&self, reg: Reg) -> Value {
        self.values.get(&reg).cloned().unwrap_or(Value::Uniform(reg))
    }

    /// What a register of the header started as, if `next` is all that the turn passes on to it.
    pub fn replaced_by(&self, next: Reg) -> Option<Value> {
        let function = self.lanes.guards.original;
        let params = &function.blocks[self.looped.header].params;
        let edges = self.looped.latches.iter().flat_map(|&latch| function.blocks[latch].edges());
        let mut back = edges.filter(|edge| edge.block == self.looped.header);
        let position = back.find_map(|edge| edge.args.iter().position(|&arg| arg == next));
        let position = params.iter().position(|&param| param == next).or(position)?;
        Some(self.value(params[position])).filter(|start| matches!(start, Value::Uniform(_)))
    }

    /// Says whether any usual turn comes here.
    fn enter(&mut self, id: BlockId) -> Result<bool, Obstacle> {
        let Some(arrivals) = self.arrivals.remove(&id) else { return Ok(false) };
        let function = self.lanes.guards.original;
        let mut latches =
            self.looped.latches.iter().filter(|&&latch| !function.blocks[latch].is_rare);
        let is_certain =
            latches.all(|&latch| self.dominators.dominates(Point::start(id), Point::start(latch)));
        let masks: Option<Vec<_>> = arrivals.iter().map(|arrival| arrival.0).collect();
        self.predicate = masks
            .filter(|_| !is_certain)
            .and_then(|masks| masks.into_iter().reduce(|a, b| self.lanes.word(WordOp::Or, a, b)));
        for (position, &param) in function.blocks[id].params.iter().enumerate() {
            let value = self.merge(param, position, &arrivals)?;
            self.values.insert(param, value);
        }
        Ok(true)
    }

    fn merge(
        &mut self,
        param: Reg,
        position: usize,
        arrivals: &[(Predicate, &Edge)],
    ) -> Result<Value, Obstacle> {
        let values: Vec<_> =
            arrivals.iter().map(|(when, edge)| (*when, self.value(edge.args[position]))).collect();
        // A running maximum seldom changes, so a turn that changes it counts as unusual.
        if let Some(kept) =
            self.replaced_by(param).filter(|kept| values.iter().any(|way| way.1 == *kept))
        {
            for (when, _) in values.iter().filter(|way| way.1 != kept) {
                self.lanes.stop_if(when.ok_or(CARRIED)?, None);
            }
            return Ok(kept);
        }
        let mut values = values.into_iter();
        let (_, first) = values.next().ok_or(CARRIED)?;
        values.try_fold(first, |otherwise, (when, then)| {
            self.select(when.ok_or(CARRIED)?, then, otherwise)
        })
    }

    fn follow(&mut self, id: BlockId) -> Result<(), Obstacle> {
        let block = &self.lanes.guards.original.blocks[id];
        for inst in &block.insts {
            if let Some(value) = self.perform(inst)? {
                self.values.insert(inst.results[0], value);
            }
        }
        let (condition, edges) = match &block.exit {
            Exit::Branch(condition, edges) => (*condition, edges),
            Exit::Jump(edge) if self.is_usual(edge) => {
                self.arrive(edge, self.predicate);
                return Ok(());
            }
            _ => return self.predicate.map(|mask| self.lanes.stop_if(mask, None)).ok_or(CARRIED),
        };
        match edges.each_ref().map(|edge| self.is_usual(edge)) {
            [true, true] => {
                let holds = self.mask(self.value(condition))?;
                for (edge, mask) in edges.iter().zip([holds, self.lanes.not(holds)]) {
                    let both = self
                        .predicate
                        .map_or(mask, |here| self.lanes.word(WordOp::And, here, mask));
                    self.arrive(edge, Some(both));
                }
            }
            [false, false] => self.lanes.stop_if(self.predicate.ok_or(CARRIED)?, None),
            [holds, _] => {
                // The number of turns has seen to the header's own test.
                if id != self.looped.header {
                    self.require(self.value(condition), holds)?;
                }
                self.arrive(&edges[usize::from(!holds)], self.predicate);
            }
        }
        Ok(())
    }

    fn is_usual(&self, edge: &Edge) -> bool {
        self.looped.blocks.contains(&edge.block)
            && !self.lanes.guards.original.blocks[edge.block].is_rare
    }

    fn arrive(&mut self, edge: &'g Edge, when: Predicate) {
        self.arrivals.entry(edge.block).or_default().push((when, edge));
    }

    /// A turn that comes here is unusual unless a condition has this truth.
    pub fn require(&mut self, condition: Value, truth: bool) -> Result<(), Obstacle> {
        if let (Value::Uniform(reg), None) = (&condition, self.predicate) {
            let test = if truth { Comparison::NotEqual } else { Comparison::Equal };
            self.lanes.guards.require_with(test, *reg, 0);
            return Ok(());
        }
        let holds = self.mask(condition)?;
        let fails = if truth { self.lanes.not(holds) } else { holds };
        self.lanes.stop_if(fails, self.predicate);
        Ok(())
    }

    pub fn mask(&mut self, value: Value) -> Result<NodeId, Obstacle> {
        if let Value::Mask(mask) = value {
            return Ok(mask);
        }
        let zero = Value::Uniform(self.lanes.guards.int(0));
        let [value, zero] = self.alike([value, zero])?;
        Ok(self.lanes.compare(Comparison::NotEqual, value, zero))
    }

    pub fn select(
        &mut self,
        mask: NodeId,
        then: Value,
        otherwise: Value,
    ) -> Result<Value, Obstacle> {
        Ok(match (then, otherwise) {
            (then, otherwise) if then == otherwise => then,
            (Value::Sum(then), Value::Sum(otherwise)) if then.position == otherwise.position => {
                let zero = self.lanes.constant(0, then.lane);
                let [a, b] = [then, otherwise].map(|sum| sum.added.unwrap_or(zero));
                let added = Some(self.lanes.select(mask, a, b));
                Value::Sum(Sum { added, terms: then.terms.max(otherwise.terms), ..then })
            }
            (then, otherwise) => {
                let [then, otherwise] = self.alike([then, otherwise])?;
                Value::Lanes(self.lanes.select(mask, then, otherwise))
            }
        })
    }

    /// The narrowest type of lane that suits a value.
    fn lane_of(&self, value: &Value) -> Lane {
        let guards = &self.lanes.guards;
        match *value {
            Value::Lanes(node) => self.lanes.lane(node).max(Lane::I32),
            Value::Uniform(reg) if guards.ty(reg).float().is_some() => Lane::F64,
            Value::Uniform(reg) if guards.known(reg).is_some_and(|n| i32::try_from(n).is_err()) => {
                Lane::I64
            }
            _ => Lane::I32,
        }
    }

    /// Values as nodes of one type of lane.
    pub fn alike<const N: usize>(&mut self, values: [Value; N]) -> Result<[NodeId; N], Obstacle> {
        let lane = values.iter().map(|value| self.lane_of(value)).max().unwrap_or(Lane::I32);
        let nodes = values.into_iter().map(|value| self.node(value, lane));
        Ok(nodes.collect::<Result<Vec<_>, _>>()?.try_into().expect("there is one for each value"))
    }

    /// A value in lanes that are no narrower than its own.
    pub fn node(&mut self, value: Value, lane: Lane) -> Result<NodeId, Obstacle> {
        Ok(match value {
            Value::Uniform(reg) => self.lanes.splat(reg, lane),
            Value::Linear(linear) => {
                let root = linear.root(self.lanes.guards);
                let first = self.lanes.guards.word_with(WordOp::Add, root, linear.offset);
                let first = self.lanes.argument(first);
                self.lanes.add(Node::Count(first), lane)
            }
            Value::Lanes(node) => self.lanes.convert(node, lane),
            Value::Mask(mask) => {
                let (mask, one) = (self.lanes.convert(mask, lane), self.lanes.constant(1, lane));
                self.lanes.word(WordOp::And, mask, one)
            }
            Value::Sum(_) => return Err(CARRIED),
        })
    }
}

impl Linear {
    /// The sum of the terms.
    pub fn root(&self, guards: &mut Guards<'_>) -> Reg {
        self.terms[1..].iter().fold(self.terms[0].1, |sum, &(op, term)| guards.word(op, sum, term))
    }
}
