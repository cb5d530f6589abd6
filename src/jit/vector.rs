//! The loop of a [kernel](crate::ir::kernel), on 128-bit vectors.
//!
//! A group of turns takes one vector of 32-bit lanes, two of 64-bit lanes, or a plain 32-bit integer
//! for bytes. Lanes are in the order of memory, whichever way the loop goes.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{
    BlockArg, ConstantData, Endianness, InstBuilder, MemFlagsData, Type, Value, types,
};
use index_vec::{IndexVec, index_vec};
use smallvec::{SmallVec, smallvec};

use super::arithmetic::{ordered, signed};
use super::translate::Translator;
use crate::ir::kernel::{Kernel, LANES, Lane, Node, NodeId, StreamId};
use crate::ir::{Inst, Order};
use crate::vocab::Width;

/// A node's value in one group.
type Parts = SmallVec<[Value; 2]>;

const UNALIGNED: MemFlagsData = MemFlagsData::new().with_notrap();

fn part_type(lane: Lane) -> Type {
    match lane {
        Lane::I8 => types::I32,
        Lane::I32 => types::I32X4,
        Lane::I64 => types::I64X2,
        Lane::F64 => types::F64X2,
    }
}

fn part_count(lane: Lane) -> usize {
    if lane >= Lane::I64 { 2 } else { 1 }
}

struct Emitter<'e, 't, 'a> {
    translator: &'e mut Translator<'t, 'a>,
    kernel: &'e Kernel,
    arguments: &'e [Value],
    /// For each stream, the address of its cells and what to add for the first turn.
    starts: IndexVec<StreamId, (Value, i32, Width)>,
    /// How far the indexes have moved, and from there, where the group's lowest lane is.
    moved: Value,
    lowest: i64,
    values: IndexVec<NodeId, Parts>,
}

impl Translator<'_, '_> {
    pub fn vector_loop(&mut self, kernel: &Kernel, inst: &Inst) {
        let arguments = self.values(&inst.args);
        let starts = kernel.streams.iter().map(|stream| {
            self.cell_address(stream.region, arguments[stream.cells], arguments[stream.index])
        });
        let (starts, zero) = (starts.collect(), self.int(0));
        let end = self.builder.ins().imul_imm_s(arguments[0], kernel.step);
        let mut emitter = Emitter {
            translator: self,
            kernel,
            arguments: &arguments,
            starts,
            moved: zero,
            lowest: 0,
            values: IndexVec::new(),
        };
        let results = emitter.run(end);
        inst.results.iter().zip(results).for_each(|(&reg, value)| self.define(reg, value));
    }
}

impl Emitter<'_, '_, '_> {
    /// Gives how far the indexes have moved, and the sums.
    fn run(&mut self, end: Value) -> Vec<Value> {
        let kernel = self.kernel;
        let mut state = vec![self.moved];
        for &sum in &kernel.sums {
            let zero = self.translator.int(0);
            state.push(self.splat(zero, kernel.nodes[sum].1));
        }
        let builder = &mut self.translator.builder;
        let [head, after] = [(); 2].map(|()| builder.create_block());
        for (&value, block) in state.iter().flat_map(|value| [(value, head), (value, after)]) {
            builder.append_block_param(block, builder.func.dfg.value_type(value));
        }
        let passing =
            |state: &[Value]| state.iter().map(|&value| value.into()).collect::<Vec<BlockArg>>();
        let has_none = builder.ins().icmp_imm_s(IntCC::SignedLessThanOrEqual, self.arguments[0], 0);
        builder.ins().brif(has_none, after, &passing(&state), head, &passing(&state));
        state = builder.block_params(head).to_vec();
        self.translator.enter(head);
        self.moved = state[0];
        for group in 0..kernel.unrolling {
            let done = kernel.step * group * LANES;
            self.lowest = if kernel.step > 0 { done } else { done + 1 - LANES };
            self.values = index_vec![Parts::new(); kernel.nodes.len()];
            for is_unusual in self.stops() {
                self.translator.aside(true, is_unusual, |this, _| {
                    let moved = this.builder.ins().iadd_imm_s(state[0], done);
                    this.builder.ins().jump(after, &passing(&[&[moved], &state[1..]].concat()));
                });
            }
            for (total, &sum) in state[1..].iter_mut().zip(&kernel.sums) {
                *total = self
                    .node(sum)
                    .iter()
                    .fold(*total, |total, &part| self.translator.builder.ins().iadd(total, part));
            }
            self.store();
        }
        let builder = &mut self.translator.builder;
        state[0] = builder.ins().iadd_imm_s(state[0], kernel.step * kernel.unrolling * LANES);
        let [is_over, passage] = [builder.create_block(), builder.create_block()];
        let has_ended = builder.ins().icmp(IntCC::Equal, state[0], end);
        builder.ins().brif(has_ended, is_over, &[], passage, &[]);
        for (block, target) in [(passage, head), (is_over, after)] {
            self.translator.enter(block);
            self.translator.builder.ins().jump(target, &passing(&state));
        }
        self.translator.enter(after);
        let mut results = self.translator.builder.block_params(after).to_vec();
        results[1..].iter_mut().for_each(|sum| *sum = self.total(*sum));
        results
    }

    fn total(&mut self, sums: Value) -> Value {
        let builder = &mut self.translator.builder;
        let ty = builder.func.dfg.value_type(sums);
        let first = builder.ins().extractlane(sums, 0);
        let total = (1..ty.lane_count() as u8).fold(first, |total, lane| {
            let next = builder.ins().extractlane(sums, lane);
            builder.ins().iadd(total, next)
        });
        if ty == types::I32X4 { builder.ins().sextend(types::I64, total) } else { total }
    }

    /// Integers, one for each width of lane, that are not all zero if the group is unusual.
    fn stops(&mut self) -> Vec<Value> {
        let kernel = self.kernel;
        let of_lane = |lane| {
            let stops = kernel.stops.iter().filter(|&&stop| kernel.nodes[stop].1 == lane);
            let parts: Vec<_> = stops.flat_map(|&stop| self.node(stop)).collect();
            let builder = &mut self.translator.builder;
            let any = parts.into_iter().reduce(|a, b| builder.ins().bor(a, b))?;
            let any =
                if lane == Lane::I8 { any } else { builder.ins().vhigh_bits(types::I32, any) };
            Some(builder.ins().icmp_imm_s(IntCC::NotEqual, any, 0))
        };
        [Lane::I8, Lane::I32, Lane::I64].into_iter().filter_map(of_lane).collect()
    }

    /// Every load of the group comes before its first store.
    fn store(&mut self) {
        let stores: Vec<_> =
            self.kernel.stores.iter().map(|&(to, node)| (to, self.node(node))).collect();
        for (stream, parts) in stores {
            let (address, offset) = self.address(stream);
            for (at, part) in (0..).zip(parts) {
                self.translator.builder.ins().store(UNALIGNED, part, address, offset + 16 * at);
            }
        }
    }

    fn address(&mut self, stream: StreamId) -> (Value, i32) {
        let (start, offset, width) = self.starts[stream];
        let builder = &mut self.translator.builder;
        let distance = builder.ins().imul_imm_s(self.moved, width as i64);
        let address = builder.ins().iadd(start, distance);
        let offset =
            i64::from(offset) + (self.kernel.streams[stream].offset + self.lowest) * width as i64;
        match i16::try_from(offset) {
            Ok(near) => (address, near.into()),
            Err(_) => (builder.ins().iadd_imm_s(address, offset), 0),
        }
    }

    fn node(&mut self, id: NodeId) -> Parts {
        if self.values[id].is_empty() {
            self.values[id] = self.evaluate(id);
        }
        self.values[id].clone()
    }

    fn evaluate(&mut self, id: NodeId) -> Parts {
        let (node, lane) = self.kernel.nodes[id];
        let ty = part_type(lane);
        match node {
            Node::Splat(at) => smallvec![self.splat(self.arguments[at], lane); part_count(lane)],
            Node::Count(at) => self.count(self.arguments[at], lane),
            Node::Load(stream) => {
                let (address, offset) = self.address(stream);
                let load = |at| {
                    self.translator.builder.ins().load(ty, UNALIGNED, address, offset + 16 * at)
                };
                (0..part_count(lane) as i32).map(load).collect()
            }
            Node::Word(op, a, b) => self.map([a, b], |this, [a, b]| this.plain_word(op, a, b)),
            Node::ShiftRight(a, count) => {
                self.map([a], |this, [a]| this.builder.ins().sshr_imm_u(a, i64::from(count)))
            }
            Node::Float(op, a, b) => self.map([a, b], |this, [a, b]| this.plain_float(op, &[a, b])),
            Node::Compare(test, order, a, b) => self.map([a, b], |this, [a, b]| match order {
                Order::Signed => this.builder.ins().icmp(signed(test), a, b),
                Order::Unsigned => this.builder.ins().icmp(signed(test).unsigned(), a, b),
                Order::Float => this.builder.ins().fcmp(ordered(test), a, b),
                Order::Unordered => {
                    let opposite = this.builder.ins().fcmp(ordered(test.negated()), a, b);
                    this.builder.ins().bnot(opposite)
                }
            }),
            Node::Select(mask, a, b) => self.map([mask, a, b], |this, [mask, a, b]| {
                let mask = this.as_vector(ty, mask);
                this.builder.ins().bitselect(mask, a, b)
            }),
            Node::Reinterpret(a) => self.map([a], |this, [a]| this.as_vector(ty, a)),
            Node::Convert(a) => {
                let parts = self.node(a);
                self.convert(&parts, self.kernel.nodes[a].1, lane)
            }
        }
    }

    fn map<const N: usize>(
        &mut self,
        operands: [NodeId; N],
        emit: impl Fn(&mut Translator<'_, '_>, [Value; N]) -> Value,
    ) -> Parts {
        let operands = operands.map(|operand| self.node(operand));
        (0..operands[0].len())
            .map(|at| emit(self.translator, operands.each_ref().map(|parts| parts[at])))
            .collect()
    }

    fn splat(&mut self, value: Value, lane: Lane) -> Value {
        let translator = &mut *self.translator;
        if lane == Lane::F64 && translator.builder.func.dfg.value_type(value) == types::F64 {
            return translator.builder.ins().splat(types::F64X2, value);
        }
        let word = translator.bits_of(value);
        if lane >= Lane::I64 {
            let words = translator.builder.ins().splat(types::I64X2, word);
            return translator.as_vector(part_type(lane), words);
        }
        let half = translator.builder.ins().ireduce(types::I32, word);
        if lane == Lane::I32 {
            return translator.builder.ins().splat(types::I32X4, half);
        }
        let byte = translator.builder.ins().band_imm_s(half, 0xFF);
        translator.builder.ins().imul_imm_s(byte, 0x0101_0101)
    }

    fn count(&mut self, first: Value, lane: Lane) -> Parts {
        let here = self.translator.builder.ins().iadd(first, self.moved);
        let here = self.splat(here, lane);
        let (ty, builder) = (part_type(lane), &mut self.translator.builder);
        let lanes = (self.lowest..self.lowest + LANES).map(i64::to_le_bytes);
        let bytes: Vec<_> = lanes
            .flat_map(|bytes| bytes.into_iter().take(ty.lane_type().bytes() as usize))
            .collect();
        let add = |steps: &[u8]| {
            let steps = builder.func.dfg.constants.insert(ConstantData::from(steps));
            let steps = builder.ins().vconst(ty, steps);
            builder.ins().iadd(here, steps)
        };
        bytes.chunks(16).map(add).collect()
    }

    fn convert(&mut self, parts: &[Value], from: Lane, to: Lane) -> Parts {
        let this = &mut *self.translator;
        match (from, to) {
            (Lane::I8, _) => {
                let packed = this.builder.ins().scalar_to_vector(types::I32X4, parts[0]);
                let bytes = this.as_vector(types::I8X16, packed);
                let shorts = this.builder.ins().swiden_low(bytes);
                smallvec![this.builder.ins().swiden_low(shorts)]
            }
            (Lane::I32, _) => {
                let halves = [parts[0], this.shuffle([parts[0]; 2], [2, 3, 2, 3])];
                let widen = |half| {
                    let wide = this.builder.ins().swiden_low(half);
                    if to == Lane::F64 {
                        this.builder.ins().fcvt_from_sint(types::F64X2, wide)
                    } else {
                        wide
                    }
                };
                halves.map(widen).into()
            }
            (_, Lane::I32) => smallvec![this.shuffle([parts[0], parts[1]], [0, 2, 4, 6])],
            _ => parts
                .iter()
                .map(|&part| this.builder.ins().fcvt_from_sint(types::F64X2, part))
                .collect(),
        }
    }
}

impl Translator<'_, '_> {
    fn as_vector(&mut self, ty: Type, value: Value) -> Value {
        if self.builder.func.dfg.value_type(value) == ty {
            return value;
        }
        self.builder.ins().bitcast(
            ty,
            MemFlagsData::new().with_endianness(Endianness::Little),
            value,
        )
    }

    /// Picks four of the eight 32-bit lanes of two vectors.
    fn shuffle(&mut self, vectors: [Value; 2], lanes: [u8; 4]) -> Value {
        let [a, b] = vectors.map(|vector| self.as_vector(types::I8X16, vector));
        let bytes: Vec<_> = lanes.iter().flat_map(|lane| 4 * lane..4 * lane + 4).collect();
        let choice = self.builder.func.dfg.immediates.push(ConstantData::from(bytes));
        let picked = self.builder.ins().shuffle(a, b, choice);
        self.as_vector(types::I32X4, picked)
    }
}
