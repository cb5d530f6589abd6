//! Builds the nodes of a kernel, each once, and gathers what stops it.

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use crate::ir::kernel::{Argument, Lane, Node, NodeId};
use crate::ir::{FloatOp, Order, Range, Reg, WordOp};
use crate::opt::passes::guards::Guards;
use crate::vocab::{Comparison, IntTy};

type Nodes = IndexVec<NodeId, (Node, Lane)>;

pub struct Lanes<'b, 'g> {
    pub guards: &'b mut Guards<'g>,
    nodes: Nodes,
    known: FxHashMap<(Node, Lane), NodeId>,
    /// All but the first, which is the number of turns.
    arguments: Vec<Reg>,
    stops: Vec<NodeId>,
    /// The floats that must not be NaN.
    numbers: Vec<NodeId>,
}

impl<'b, 'g> Lanes<'b, 'g> {
    pub fn new(guards: &'b mut Guards<'g>) -> Self {
        let (nodes, known, arguments, stops, numbers) = Default::default();
        Self { guards, nodes, known, arguments, stops, numbers }
    }

    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    pub fn lane(&self, node: NodeId) -> Lane {
        self.nodes[node].1
    }

    pub fn add(&mut self, node: Node, lane: Lane) -> NodeId {
        *self.known.entry((node, lane)).or_insert_with(|| self.nodes.push((node, lane)))
    }

    pub fn argument(&mut self, reg: Reg) -> Argument {
        1 + self.arguments.iter().position(|&known| known == reg).unwrap_or_else(|| {
            self.arguments.push(reg);
            self.arguments.len() - 1
        })
    }

    pub fn splat(&mut self, reg: Reg, lane: Lane) -> NodeId {
        let range =
            self.guards.known(reg).map_or(Range::of(self.guards.ty(reg)), |n| Range::new(n, n));
        if lane == Lane::I32 && !range.within(Range::of_int(IntTy::I32)) {
            self.guards.require_fits(reg, IntTy::I32);
        }
        let argument = self.argument(reg);
        self.add(Node::Splat(argument), lane)
    }

    /// In lanes of floats, it gives their bits.
    pub fn constant(&mut self, value: i64, lane: Lane) -> NodeId {
        let reg = self.guards.int(value);
        self.splat(reg, lane)
    }

    pub fn convert(&mut self, node: NodeId, lane: Lane) -> NodeId {
        match self.lane(node) {
            from if from == lane => node,
            Lane::I8 if lane != Lane::I32 => {
                let wider = self.convert(node, Lane::I32);
                self.convert(wider, lane)
            }
            _ => self.add(Node::Convert(node), lane),
        }
    }

    /// The same 64 bits, as a float or as an integer.
    pub fn reinterpret(&mut self, node: NodeId, lane: Lane) -> NodeId {
        match self.nodes[node] {
            (_, from) if from == lane => node,
            (Node::Reinterpret(original), _) => original,
            _ => self.add(Node::Reinterpret(node), lane),
        }
    }

    /// The second operand is brought to the width of the first, which only a mask can need.
    pub fn word(&mut self, op: WordOp, a: NodeId, b: NodeId) -> NodeId {
        let b = self.convert(b, self.lane(a));
        self.add(Node::Word(op, a, b), self.lane(a))
    }

    pub fn float(&mut self, op: FloatOp, a: NodeId, b: NodeId) -> NodeId {
        self.add(Node::Float(op, a, b), Lane::F64)
    }

    pub fn compare(&mut self, test: Comparison, a: NodeId, b: NodeId) -> NodeId {
        let order = if self.lane(a) == Lane::F64 { Order::Float } else { Order::Signed };
        self.compare_in(order, test, a, b)
    }

    pub fn compare_in(&mut self, order: Order, test: Comparison, a: NodeId, b: NodeId) -> NodeId {
        self.add(Node::Compare(test, order, a, b), self.lane(a).mask())
    }

    pub fn not(&mut self, mask: NodeId) -> NodeId {
        match self.nodes[mask] {
            (Node::Compare(test, order @ (Order::Signed | Order::Unsigned), a, b), _) => {
                self.compare_in(order, test.negated(), a, b)
            }
            (Node::Compare(test, Order::Float, a, b), _) if test.is_equality() => {
                self.compare(test.negated(), a, b)
            }
            (Node::Word(WordOp::Xor, opposite, ones), _) if self.value_of(ones) == Some(-1) => {
                opposite
            }
            (_, lane) => {
                let ones = self.constant(-1, lane);
                self.word(WordOp::Xor, mask, ones)
            }
        }
    }

    pub fn select(&mut self, mask: NodeId, then: NodeId, otherwise: NodeId) -> NodeId {
        let mask = self.convert(mask, self.lane(then).mask());
        self.add(Node::Select(mask, then, otherwise), self.lane(then))
    }

    fn value_of(&self, node: NodeId) -> Option<i64> {
        let Node::Splat(argument) = self.nodes[node].0 else { return None };
        self.guards.known(self.arguments[argument - 1])
    }

    /// A turn is unusual if this is negative in it, and the mask `when` holds too.
    pub fn stop_if(&mut self, sign: NodeId, when: Option<NodeId>) {
        let stop = match (when, self.nodes[sign].0) {
            (Some(when), _) => self.word(WordOp::And, sign, when),
            // Bytes are quicker to test where they are than to widen.
            (None, Node::Compare(Comparison::NotEqual, _, a, b))
                if let Node::Convert(bytes) = self.nodes[a].0
                    && let Some(expected @ 0..0x80) = self.value_of(b)
                    && self.lane(bytes) == Lane::I8 =>
            {
                let expected = self.constant(expected, Lane::I8);
                self.word(WordOp::Xor, bytes, expected)
            }
            (None, _) => sign,
        };
        self.stop_at(stop);
    }

    /// The same for any kind of [stop](crate::ir::kernel::Kernel::stops).
    pub fn stop_at(&mut self, stop: NodeId) {
        if !self.stops.contains(&stop) {
            self.stops.push(stop);
        }
    }

    pub fn stop_if_nan(&mut self, float: NodeId) {
        self.numbers.push(float);
    }

    /// The nodes, the stops and the arguments.
    pub fn finish(mut self, turns: Reg) -> (Nodes, Vec<NodeId>, Vec<Reg>) {
        // Arithmetic passes a NaN on, so one test of a result serves for all its operands.
        for (id, &(node, _)) in self.nodes.iter_enumerated() {
            if let Node::Float(_, a, b) = node
                && self.numbers.extract_if(.., |number| [a, b].contains(number)).count() > 0
            {
                self.numbers.push(id);
            }
        }
        for number in std::mem::take(&mut self.numbers) {
            let is_nan = self.compare(Comparison::NotEqual, number, number);
            self.stop_at(is_nan);
        }
        self.arguments.insert(0, turns);
        (self.nodes, self.stops, self.arguments)
    }
}
