//! Translates a function's blocks and edges, and hands each instruction to its family.

use std::cell::Cell;

use cranelift_codegen::ir::immediates::{Ieee32, Ieee64};
use cranelift_codegen::ir::{
    Block, BlockArg, FuncRef, InstBuilder, SourceLoc, StackSlot, Value, types,
};
use cranelift_frontend::FunctionBuilder;
use cranelift_jit::JITModule;
use cranelift_module::{FuncId, Module};
use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::glue::{Call, ColdCall, Shims, TRUSTED, pointer, words_on_stack};
use super::{Jit, LARGEST_OPTIMISED, machine_type, signature};
use crate::ir::{BlockId, Edge, Exit, Function, FunctionId, Inst, Op, Program, Reg, RegKind};
use crate::runtime::abi::{Reply, Request};
use crate::runtime::{Executor, Interrupt, Probe, Runtime};
use crate::vocab::{FloatTy, Routine};

/// Where a register's value is.
#[derive(Clone, Copy)]
enum Home {
    Undefined,
    Value(Value),
    /// In a function too large to put in SSA form.
    Stack(StackSlot),
}

pub struct Translator<'t, 'a> {
    pub builder: FunctionBuilder<'t>,
    pub program: &'a Program,
    pub function: &'t Function,
    pub runtime: *mut Runtime<'a>,
    pub module: &'t mut JITModule,
    pub declared: &'t IndexVec<FunctionId, Option<FuncId>>,
    pub table: &'t IndexVec<FunctionId, Cell<usize>>,
    pub requests: &'t mut FxHashMap<Request, Box<Call>>,
    pub interrupt: *const Interrupt,
    pub reply: *const Reply,
    pub shims: Shims<FuncRef>,
    pub cold_call: ColdCall,
    /// For the arguments and results of calls that are too wide to make natively.
    pub wide_values: Option<StackSlot>,
    pub callees: FxHashMap<FuncId, FuncRef>,
    /// Whether only errors lead to the block being translated.
    pub is_cold: bool,
    is_rare: bool,
    pub has_floats: bool,
    /// Whether it makes objects that it could free without the runtime.
    pub makes_leaves: bool,
    /// Rare paths to fill in last: each takes a request and two operands, and goes on by an edge.
    pub failures: Vec<(Option<Edge>, Block)>,
    pub failure_blocks: FxHashMap<Option<(BlockId, Vec<Reg>)>, Block>,
    pub failing_paths: usize,
    homes: IndexVec<Reg, Home>,
    blocks: IndexVec<BlockId, Option<Block>>,
    unwind: Option<Block>,
}

/// `id` says which function of the program this is, if it is one.
pub fn translate(
    jit: &mut Jit<'_>,
    function: &Function,
    id: Option<FunctionId>,
    shims: Shims<FuncId>,
) {
    jit.context.clear();
    jit.context.func.signature = signature(function);
    let target = jit.module.target_config();
    let builder = FunctionBuilder::new(&mut jit.context.func, &mut jit.scratch);
    let [serve, poll] = [shims.serve, shims.poll].map(|shim| {
        let shim = jit.module.declare_func_in_func(shim, builder.func);
        builder.func.dfg.ext_funcs[shim].colocated = true;
        shim
    });
    let mut translator = Translator {
        makes_leaves: false,
        builder,
        program: jit.program,
        function,
        runtime: jit.runtime,
        interrupt: jit.monitor.interrupt(),
        module: &mut jit.module,
        declared: &jit.declared,
        table: &jit.table,
        requests: &mut jit.requests,
        reply: jit.reply.as_ptr(),
        shims: Shims { serve, poll },
        cold_call: jit.cold_call,
        wide_values: None,
        callees: FxHashMap::default(),
        is_cold: false,
        is_rare: false,
        has_floats: function.insts().any(|inst| matches!(inst.op, Op::Float(_))),
        failures: Vec::new(),
        failure_blocks: FxHashMap::default(),
        failing_paths: 0,
        homes: index_vec![Home::Undefined; function.regs.len()],
        blocks: index_vec![None; function.blocks.len()],
        unwind: None,
    };
    translator.makes_leaves = function.insts().any(|inst| {
        matches!(inst.op, Op::New(shape) if translator.runtime().heap.leaf_sizes[shape.index()] > 0)
    });
    translator.body(id);
    translator.builder.seal_all_blocks();
    translator.builder.finalize(target);
}

impl<'a> Translator<'_, 'a> {
    fn body(&mut self, own_id: Option<FunctionId>) {
        let function = self.function;
        let (warm, order) = (function.warm_blocks(), function.reverse_postorder());
        self.place_variables(&order);
        for &id in &order {
            let block = self.builder.create_block();
            let params =
                if id == BlockId::ENTRY { &function.params } else { &function.blocks[id].params };
            for &param in params {
                self.builder.append_block_param(block, machine_type(function.ty(param)));
            }
            self.blocks[id] = Some(block);
        }
        for &id in &order {
            let (source, block) = (&function.blocks[id], self.block(id));
            (self.is_cold, self.is_rare) = (!warm[id], source.is_rare);
            self.enter(block);
            let params = if id == BlockId::ENTRY { &function.params } else { &source.params };
            for (at, &param) in params.iter().enumerate() {
                self.define(param, self.builder.block_params(block)[at]);
            }
            if let (BlockId::ENTRY, Some(own_id)) = (id, own_id) {
                self.poll_on_entry(own_id);
            }
            for inst in &source.insts {
                self.builder.set_srcloc(SourceLoc::new(inst.site.raw()));
                self.inst(inst);
            }
            self.exit(&source.exit);
        }
        self.builder.set_srcloc(SourceLoc::default());
        self.is_cold = true;
        self.finish_failures();
        if let Some(unwind) = self.unwind {
            self.enter(unwind);
            let zeros = function.results.iter().map(|ty| self.constant(ty.float(), 0));
            let mut results: Vec<_> = zeros.collect();
            results.push(self.builder.ins().iconst(types::I8, 1));
            self.builder.ins().return_(&results);
        }
    }

    fn place_variables(&mut self, order: &[BlockId]) {
        let function = self.function;
        let mut defined = index_vec![function.size() > LARGEST_OPTIMISED; function.regs.len()];
        let definitions = order.iter().flat_map(|&block| function.blocks[block].definitions());
        for reg in function.params.iter().copied().chain(definitions) {
            if std::mem::replace(&mut defined[reg], true)
                && matches!(self.homes[reg], Home::Undefined)
            {
                self.homes[reg] = Home::Stack(words_on_stack(&mut self.builder, 1));
            }
        }
    }

    fn block(&self, id: BlockId) -> Block {
        self.blocks[id].expect("an edge leads to a reachable block")
    }

    /// Goes on in a block that is as cold as the code being translated.
    pub fn enter(&mut self, block: Block) {
        if self.is_cold || self.is_rare {
            self.builder.set_cold_block(block);
        }
        self.builder.switch_to_block(block);
    }

    pub fn runtime(&self) -> &Runtime<'a> {
        // SAFETY: the program is paused and nothing borrows the runtime. A formula, which is compiled
        // while a routine does borrow it, has no operation that comes here.
        unsafe { &*self.runtime }
    }

    fn constant(&mut self, float: Option<FloatTy>, bits: u64) -> Value {
        match float {
            None => self.int(bits as i64),
            Some(FloatTy::F32) => self.builder.ins().f32const(Ieee32::with_bits(bits as u32)),
            Some(FloatTy::F64) => self.builder.ins().f64const(Ieee64::with_bits(bits)),
        }
    }

    pub fn int(&mut self, value: i64) -> Value {
        self.builder.ins().iconst(types::I64, value)
    }

    pub fn value(&mut self, reg: Reg) -> Value {
        let ty = self.function.ty(reg);
        match (self.function.regs[reg].kind, self.homes[reg]) {
            (RegKind::Constant(bits), _) => self.constant(ty.float(), bits),
            (RegKind::Literal(id), _) => self.int(self.runtime().literal(id.index()) as i64),
            (_, Home::Value(value)) => value,
            (_, Home::Stack(slot)) => {
                self.builder.ins().stack_load(types::I64, machine_type(ty), slot, 0)
            }
            (_, Home::Undefined) => unreachable!("r{} is read before it is assigned", reg.index()),
        }
    }

    pub fn values(&mut self, regs: &[Reg]) -> SmallVec<[Value; 4]> {
        regs.iter().map(|&reg| self.value(reg)).collect()
    }

    pub fn define(&mut self, reg: Reg, value: Value) {
        match self.homes[reg] {
            Home::Stack(slot) => _ = self.builder.ins().stack_store(types::I64, value, slot, 0),
            _ => self.homes[reg] = Home::Value(value),
        }
    }

    /// Follows an edge, or with none, leaves the function with its error.
    pub fn follow(&mut self, edge: Option<&Edge>) {
        let (block, args): (_, Vec<BlockArg>) = match edge {
            Some(edge) => (
                self.block(edge.block),
                edge.args.iter().map(|&arg| self.value(arg).into()).collect(),
            ),
            None => (*self.unwind.get_or_insert_with(|| self.builder.create_block()), Vec::new()),
        };
        self.builder.ins().jump(block, &args);
    }

    fn exit(&mut self, exit: &Exit) {
        match exit {
            Exit::Jump(edge) => self.follow(Some(edge)),
            Exit::Unwind => self.follow(None),
            Exit::Branch(condition, edges) => {
                let condition = self.condition(*condition);
                // Cranelift puts the moves for an edge right after the branch, where a loop that leaves
                // by it would jump over them in every turn, and never counts them as rare. A block of
                // our own is laid out as any other is.
                let passages = [(); 2].map(|()| self.builder.create_block());
                self.branch(true, condition, passages[0], passages[1]);
                let from_rare = self.is_rare;
                for (passage, edge) in passages.into_iter().zip(edges) {
                    self.is_rare = from_rare || self.function.blocks[edge.block].is_rare;
                    self.enter(passage);
                    self.follow(Some(edge));
                }
            }
            Exit::Return(values) => {
                let mut results = self.values(values);
                results.push(self.builder.ins().iconst(types::I8, 0));
                self.builder.ins().return_(&results);
            }
        }
    }

    fn inst(&mut self, inst: &Inst) {
        let result = match inst.op {
            Op::Move => self.value(inst.args[0]),
            Op::Select => {
                let (condition, arms) =
                    (self.condition(inst.args[0]), self.values(&inst.args[1..]));
                self.builder.ins().select(condition, arms[0], arms[1])
            }
            Op::Word(op) => self.word(op, inst),
            Op::Float(op) => self.float(op, inst),
            Op::Compare(test, order) => self.compare(test, order, inst),
            Op::CompareBig(test) => self.compare_big(test, inst),
            Op::Cast(cast) => self.cast(cast, inst),
            Op::Int(op, ty) => self.checked(op, ty, inst),
            Op::Narrow(ty, fault, bounds) => self.narrow(ty, fault, bounds, inst),
            Op::Attempt(op) => self.attempt(op, inst),
            Op::Expect => {
                let holds = self.condition(inst.args[0]);
                return self.aside(false, holds, |this, _| this.follow(inst.on_error.as_ref()));
            }
            Op::Guarded(guarded) => self.guarded(guarded, inst),
            Op::Load(region) => self.load(region, inst),
            Op::New(shape) => self.new_instance(shape, inst),
            Op::VacantTag => self.vacant_tag(inst),
            Op::Check(fault) => {
                let holds = self.condition(inst.args[0]);
                return self.check(holds, inst, fault, &inst.args[1..]);
            }
            Op::Retain(counted) => return self.count(counted, 1, inst),
            Op::Release(counted) => return self.count(counted, -1, inst),
            Op::Store(region) => return self.store(region, inst),
            Op::Unshare(_) => return self.unshare(inst),
            Op::Reserve(_) => return self.reserve(inst),
            Op::CheckFilled => return self.check_filled(inst),
            Op::MarkVacant => return self.mark_vacant(inst),
            Op::Call(callee) => return self.call(callee, inst),
            Op::Routine(routine) => return self.routine(routine, inst),
            Op::Trace => return self.serve_rarely(Routine::Propagate, inst.site, &[]),
            Op::Loop(_) => return self.poll(inst),
            Op::Vector(id) => return self.vector_loop(&self.function.kernels[id], inst),
            Op::Mark => {
                let probe = std::ptr::from_ref(self.runtime().probe);
                let address = pointer(&mut self.builder, probe);
                let mark = self.int(Probe::encode(inst.site, Executor::MachineCode).into());
                self.builder.ins().istore32(TRUSTED, mark, address, 0);
                return;
            }
            op => unreachable!("{op:?} is expanded before it is compiled"),
        };
        self.define(inst.results[0], result);
    }
}
