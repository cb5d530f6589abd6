//! Range analysis: the interval that each word lies in, at each point.
//!
//! A register has a range where it is defined, which branches and checks then narrow for the code
//! they dominate. A loop's parameters start from what enters the loop and are widened until a turn
//! no longer leaves them; two more passes then take back what the loop's own tests rule out.

use index_vec::{IndexVec, index_vec};
use smallvec::{SmallVec, smallvec};

use super::dominators::{Dominators, Point};
use crate::ir::{BlockId, Edge, Exit, Function, Inst, Op, Order, Range, Reg, Region, Ty, WordOp};
use crate::vocab::layout::{MAX_LENGTH, SMALLEST_WORD};
use crate::vocab::{Arithmetic, Comparison, LibraryRoutine, Routine};

const MOST_PASSES: usize = 24;
/// Where a bound that keeps moving is tried next.
const LOWS: [i64; 4] = [0, i32::MIN as i64, SMALLEST_WORD, i64::MIN];
const HIGHS: [i64; 3] = [0, i32::MAX as i64, i64::MAX];

type Facts = SmallVec<[(Reg, Range); 4]>;

pub struct Intervals<'f> {
    function: &'f Function,
    dominators: Dominators,
    definitions: IndexVec<Reg, Option<&'f Inst>>,
    ranges: IndexVec<Reg, Range>,
    facts: IndexVec<Reg, SmallVec<[(Point, Range); 2]>>,
    /// What each parameter receives by forward edges, and by back edges.
    forward: IndexVec<Reg, Range>,
    backward: IndexVec<Reg, Range>,
    reached: IndexVec<BlockId, bool>,
    block: BlockId,
}

/// What a caller is shown on the last pass.
pub enum Visit<'f> {
    /// An instruction and its place in its block, just before it runs.
    Inst(usize, &'f Inst),
    Branch(Reg),
    /// A register that has just been given its value.
    Defined(Reg),
}

impl<'f> Intervals<'f> {
    /// Shows the visitor all that can be reached. It is shown nothing if the ranges do not settle.
    pub fn analyse(function: &'f Function, mut visit: impl FnMut(&Self, BlockId, Visit<'f>)) {
        let mut definitions = index_vec![None; function.regs.len()];
        function
            .insts()
            .for_each(|inst| inst.results.iter().for_each(|&reg| definitions[reg] = Some(inst)));
        let initial = |reg| function.known(reg).map_or(Range::of(function.ty(reg)), Range::point);
        let mut this = Self {
            function,
            dominators: Dominators::new(function),
            definitions,
            ranges: function.regs.indices().map(initial).collect(),
            facts: index_vec![SmallVec::new(); function.regs.len()],
            forward: index_vec![Range::EMPTY; function.regs.len()],
            backward: index_vec![Range::EMPTY; function.regs.len()],
            reached: index_vec![false; function.blocks.len()],
            block: BlockId::ENTRY,
        };
        let params = || function.blocks.iter().flat_map(|block| block.params.iter().copied());
        params().for_each(|param| this.ranges[param] = Range::EMPTY);
        for _ in 0..MOST_PASSES {
            this.pass(true, &mut |_, _, _| {});
            if params().all(|param| {
                this.backward[param].is_empty() || this.backward[param].within(this.ranges[param])
            }) {
                this.pass(false, &mut |_, _, _| {});
                return this.pass(false, &mut visit);
            }
        }
    }

    fn pass(&mut self, widening: bool, visit: &mut dyn FnMut(&Self, BlockId, Visit<'f>)) {
        self.facts.iter_mut().for_each(SmallVec::clear);
        self.reached.raw.fill(false);
        self.reached[BlockId::ENTRY] = true;
        for at in 0..self.dominators.order.len() {
            let id = self.dominators.order[at];
            let block = &self.function.blocks[id];
            for &param in &block.params {
                let [forward, backward] = [&mut self.forward, &mut self.backward]
                    .map(|all| std::mem::replace(&mut all[param], Range::EMPTY));
                let (old, new) = (self.ranges[param], forward.hull(backward));
                let range = if widening && !backward.is_empty() {
                    widen(old.hull(forward), new)
                } else {
                    new
                };
                self.ranges[param] = range.meet(Range::of(self.function.ty(param)));
            }
            if self.reached[id] {
                self.block = id;
                self.run_block(visit);
            }
        }
    }

    fn run_block(&mut self, visit: &mut dyn FnMut(&Self, BlockId, Visit<'f>)) {
        let (id, function) = (self.block, self.function);
        function.blocks[id].params.iter().for_each(|&param| visit(self, id, Visit::Defined(param)));
        for (index, inst) in function.blocks[id].insts.iter().enumerate() {
            visit(self, id, Visit::Inst(index, inst));
            inst.on_error.iter().for_each(|edge| self.follow(edge, &[]));
            if let [result] = inst.results[..] {
                let declared = Range::of(function.ty(result));
                // An empty range would mean that it always fails, which is not worth knowing.
                self.ranges[result] = Some(self.result(inst).meet(declared))
                    .filter(|r| !r.is_empty())
                    .unwrap_or(declared);
                visit(self, id, Visit::Defined(result));
            }
            let facts = match inst.op {
                Op::Check(_) | Op::Expect => self.assuming(inst.args[0], true),
                Op::Narrow(ty, ..) => {
                    self.with_operands(smallvec![(inst.args[0], Range::of_int(ty))])
                }
                _ => continue,
            };
            self.establish(Point::end(id), &facts);
        }
        match &function.blocks[id].exit {
            Exit::Jump(edge) => self.follow(edge, &[]),
            Exit::Branch(condition, edges) => {
                visit(self, id, Visit::Branch(*condition));
                for (edge, holds) in edges.iter().zip([true, false]) {
                    if self.truth(*condition) != Some(!holds) {
                        let facts = self.assuming(*condition, holds);
                        self.follow(edge, &facts);
                        if self.dominators.predecessors[edge.block].len() == 1 {
                            self.establish(Point::start(edge.block), &facts);
                        }
                    }
                }
            }
            Exit::Return(_) | Exit::Unwind => {}
        }
    }

    fn establish(&mut self, from: Point, facts: &[(Reg, Range)]) {
        for &(reg, range) in facts {
            let narrowed = self.range(reg).meet(range);
            if !narrowed.is_empty() && narrowed != self.range(reg) {
                self.facts[reg].push((from, narrowed));
            }
        }
    }

    fn follow(&mut self, edge: &Edge, facts: &[(Reg, Range)]) {
        self.reached[edge.block] = true;
        let is_back_edge = self.dominators.is_back_edge(self.block, edge.block);
        for (&param, &arg) in self.function.blocks[edge.block].params.iter().zip(&edge.args) {
            let known = self.range(arg).meet(Range::of(self.function.ty(param)));
            let narrowed = facts
                .iter()
                .filter(|fact| fact.0 == arg)
                .fold(known, |range, fact| range.meet(fact.1));
            let range = [narrowed, known, Range::of(self.function.ty(param))]
                .into_iter()
                .find(|range| !range.is_empty());
            let received =
                if is_back_edge { &mut self.backward[param] } else { &mut self.forward[param] };
            *received = received.hull(range.unwrap_or(Range::ALL));
        }
    }

    /// The range of a register at the current point. Each fact includes those that dominate it.
    pub fn range(&self, reg: Reg) -> Range {
        let here = Point::end(self.block);
        let fact = self.facts[reg].iter().rfind(|fact| self.dominators.dominates(fact.0, here));
        fact.map_or(self.ranges[reg], |fact| fact.1)
    }

    /// The value of a constant float.
    pub fn constant_float(&self, reg: Reg) -> Option<f64> {
        self.function.known_float(reg)
    }

    pub fn definition(&self, reg: Reg) -> Option<(Op, &'f [Reg])> {
        self.definitions[reg].map(|inst| (inst.op, &inst.args[..]))
    }

    /// Whether a condition holds at the current point, if the ranges decide it.
    pub fn truth(&self, condition: Reg) -> Option<bool> {
        match self.definition(condition) {
            Some((Op::Compare(test, order), &[a, b]))
                if let Some(holds) = self.decide(test, order, a, b) =>
            {
                Some(holds)
            }
            _ => self.range(condition).single().map(|bit| bit != 0),
        }
    }

    pub fn decide(&self, test: Comparison, order: Order, a: Reg, b: Reg) -> Option<bool> {
        let (a, b) = (self.range(a), self.range(b));
        if order != Order::Signed && (order != Order::Unsigned || a.low < 0 || b.low < 0) {
            return None;
        }
        let always = |test| constrain(a, Comparison::negated(test), b).is_empty();
        if always(test) { Some(true) } else { always(test.negated()).then_some(false) }
    }

    /// Whether a big integer is a word at the current point.
    pub fn small(&self, big: Reg) -> Option<Range> {
        let range = self.range(big);
        match self.function.ty(big) {
            Ty::Big => range.within(Range::SMALL_BIG).then_some(range),
            _ => Some(range.meet(Range::SMALL_BIG)).filter(|range| !range.is_empty()),
        }
    }

    /// The range of an operator on two big integers, if both and the result are words.
    pub fn small_result(&self, op: Arithmetic, a: Reg, b: Reg) -> Option<Range> {
        Range::exact(op, self.small(a)?, self.small(b)?)
            .filter(|range| range.within(Range::SMALL_BIG))
    }

    fn result(&self, inst: &Inst) -> Range {
        let arg = |at: usize| self.range(inst.args[at]);
        match inst.op {
            Op::Move | Op::Narrow(..) => arg(0),
            Op::Select => arg(1).hull(arg(2)),
            Op::Word(op) => word(op, arg(0), arg(1)),
            Op::Int(op, _) | Op::Attempt(op) => Range::checked(op, arg(0), arg(1)),
            Op::Compare(test, order) => self
                .decide(test, order, inst.args[0], inst.args[1])
                .map_or(Range::ALL, |holds| Range::point(holds.into())),
            Op::Load(Region::Length(_) | Region::TextLength | Region::Capacity(_)) => {
                Range::new(0, MAX_LENGTH as i64)
            }
            Op::Routine(Routine::Big(op, _)) => {
                let [a, b] = [inst.args[0], inst.args[1]];
                (self.small_result(op, a, b))
                    .or_else(|| Range::however_large(op, [self.small(a), self.small(b)]))
                    .unwrap_or(Range::ALL)
            }
            Op::Routine(Routine::Library(LibraryRoutine::RandomBetween)) => {
                Range::new(arg(0).low, arg(1).high)
            }
            Op::Routine(Routine::Library(LibraryRoutine::RandomBigBetween)) => {
                let bounds = self.small(inst.args[0]).zip(self.small(inst.args[1]));
                bounds.map_or(Range::ALL, |(low, high)| Range::new(low.low, high.high))
            }
            Op::Routine(Routine::Library(LibraryRoutine::Find)) => {
                Range::new(-1, MAX_LENGTH as i64)
            }
            _ => Range::ALL,
        }
    }

    /// What follows from a condition's having this truth.
    fn assuming(&self, condition: Reg, holds: bool) -> Facts {
        let mut facts = smallvec![(condition, Range::point(holds.into()))];
        let Some((op, &[a, b])) = self.definition(condition) else { return facts };
        let (x, y) = (self.range(a), self.range(b));
        let (test, x, y) = match op {
            Op::Compare(test, order) => {
                let test = if holds { test } else { test.negated() };
                match (order, test) {
                    (Order::Signed, _) => (test, x, y),
                    // Below a word that is not negative, without sign, is not negative either.
                    (Order::Unsigned, Comparison::Less | Comparison::LessOrEqual) if y.low >= 0 => {
                        (test, x.meet(Range::NOT_NEGATIVE), y)
                    }
                    (Order::Unsigned, Comparison::Greater | Comparison::GreaterOrEqual)
                        if x.low >= 0 =>
                    {
                        (test, x, y.meet(Range::NOT_NEGATIVE))
                    }
                    _ => return facts,
                }
            }
            Op::CompareBig(test) if let Some((x, y)) = self.small(a).zip(self.small(b)) => {
                (if holds { test } else { test.negated() }, x, y)
            }
            _ => return facts,
        };
        facts.extend([(a, constrain(x, test, y)), (b, constrain(y, test.swapped(), x))]);
        self.with_operands(facts)
    }

    /// Adds what facts about sums with a constant say about the other operand.
    fn with_operands(&self, mut facts: Facts) -> Facts {
        for at in 0..facts.len() {
            if let Some((Op::Word(WordOp::Add), &[operand, added])) = self.definition(facts[at].0)
                && let Some(added) = self.function.known(added).filter(|_| !facts[at].1.is_empty())
                && let Some(range) =
                    Range::exact(Arithmetic::Subtract, facts[at].1, Range::point(added))
            {
                facts.push((operand, range));
            }
        }
        facts
    }
}

fn word(op: WordOp, a: Range, b: Range) -> Range {
    let boolean = Range::of(Ty::Bool);
    let shifted = |op| Range::exact(op, a, b).filter(|_| b.within(Range::new(0, 63)));
    match op {
        WordOp::Or if a.within(boolean) && b.within(boolean) => {
            Range::new(a.low | b.low, a.high | b.high)
        }
        WordOp::ShiftLeft => shifted(Arithmetic::ShiftLeft).unwrap_or(Range::ALL),
        WordOp::ShiftRight => shifted(Arithmetic::ShiftRight).unwrap_or(Range::ALL),
        WordOp::Divide(op, _) => Range::checked(op, a, b),
        _ => op.arithmetic().and_then(|op| Range::exact(op, a, b)).unwrap_or(Range::ALL),
    }
}

/// The members of `a` for which the comparison with some member of `b` holds.
fn constrain(a: Range, test: Comparison, b: Range) -> Range {
    let from = |low: Option<i64>| low.map_or(Range::EMPTY, |low| Range::new(low, i64::MAX));
    let up_to = |high: Option<i64>| high.map_or(Range::EMPTY, |high| Range::new(i64::MIN, high));
    a.meet(match test {
        Comparison::Equal => b,
        Comparison::NotEqual if b.single() == Some(a.low) => from(a.low.checked_add(1)),
        Comparison::NotEqual if b.single() == Some(a.high) => up_to(a.high.checked_sub(1)),
        Comparison::NotEqual => Range::ALL,
        Comparison::Less => up_to(b.high.checked_sub(1)),
        Comparison::LessOrEqual => up_to(Some(b.high)),
        Comparison::Greater => from(b.low.checked_add(1)),
        Comparison::GreaterOrEqual => from(Some(b.low)),
    })
}

fn widen(old: Range, new: Range) -> Range {
    let low = LOWS.into_iter().find(|&low| low <= new.low).filter(|_| new.low < old.low);
    let high = HIGHS.into_iter().find(|&high| high >= new.high).filter(|_| new.high > old.high);
    Range::new(low.unwrap_or(old.low), high.unwrap_or(old.high))
}
