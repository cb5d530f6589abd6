//! Calls, to other functions and into the runtime, and the paths that failures take.

use cranelift_codegen::ir::{Block, InstBuilder, MemFlagsData, Value, types};
use cranelift_module::Module;

use super::glue::{Call, TRUSTED, call_rust, pointer, width, words_on_stack};
use super::translate::Translator;
use super::{is_too_wide, machine_type, signature};
use crate::ir::{FunctionId, Inst, Reg};
use crate::runtime::abi::{self, Request};
use crate::vocab::{Fault, Routine, Site};

/// Allocating the registers of a join takes time quadratic in the paths that lead to it.
const MOST_SHARING: usize = 64;

impl Translator<'_, '_> {
    /// Goes to one block if a condition has this truth, and else to the one that is more likely.
    ///
    /// Cranelift lays out a branch's second successor first. Were that a block outside the loop, it
    /// would also forget that it is in a loop, and hoist nothing more from it.
    pub fn branch(&mut self, truth: bool, condition: Value, unlikely: Block, likely: Block) {
        let condition = if truth { condition } else { self.inverse(condition) };
        self.builder.ins().brif(condition, unlikely, &[], likely, &[]);
    }

    /// Branches to a block, marked as rare, and goes on where the condition has the other truth.
    pub fn rarely(&mut self, truth: bool, condition: Value, rare: Block) {
        let usual = self.builder.create_block();
        self.builder.set_cold_block(rare);
        self.branch(truth, condition, rare, usual);
        self.enter(usual);
    }

    /// Emits a rare path, which ends in a jump, and goes on with the usual one.
    pub fn aside(&mut self, truth: bool, condition: Value, path: impl FnOnce(&mut Self, Block)) {
        let [rare, usual] = [(); 2].map(|()| self.builder.create_block());
        self.branch(truth, condition, rare, usual);
        self.on_rare_path(rare, |this| path(this, usual));
        self.enter(usual);
    }

    /// Within a rare path, goes back to the usual one if a condition has this truth.
    pub fn return_if(&mut self, truth: bool, condition: Value, usual: Block) {
        self.aside(truth, condition, |this, _| _ = this.builder.ins().jump(usual, &[]));
    }

    pub fn on_rare_path(&mut self, block: Block, path: impl FnOnce(&mut Self)) {
        let was_cold = std::mem::replace(&mut self.is_cold, true);
        self.enter(block);
        path(self);
        self.is_cold = was_cold;
    }

    /// Fails with a fault unless a condition holds.
    pub fn check(&mut self, holds: Value, inst: &Inst, fault: Fault, operands: &[Reg]) {
        self.aside(false, holds, |this, _| {
            let operands = this.values(operands);
            this.fail(inst, Routine::Fail(fault), &operands);
        });
    }

    /// Ends the block by calling a routine that always fails. All that share an error edge share
    /// the call, which keeps the rare code small and quick to compile.
    pub fn fail(&mut self, inst: &Inst, routine: Routine, operands: &[Value]) {
        self.failing_paths += 1;
        if self.failing_paths.is_multiple_of(MOST_SHARING) {
            self.failure_blocks.clear();
        }
        let key = inst.on_error.as_ref().map(|edge| (edge.block, edge.args.clone()));
        let block = *self.failure_blocks.entry(key).or_insert_with(|| {
            let block = self.builder.create_block();
            (0..3).for_each(|_| _ = self.builder.append_block_param(block, types::I64));
            self.failures.push((inst.on_error.clone(), block));
            block
        });
        let [request, a, b, ..] = self.arguments(routine, inst.site, operands);
        self.builder.ins().jump(block, &[request.into(), a.into(), b.into()]);
    }

    pub fn finish_failures(&mut self) {
        for (edge, block) in std::mem::take(&mut self.failures) {
            self.enter(block);
            let mut args = self.builder.block_params(block).to_vec();
            args.resize(5, self.int(0));
            self.builder.ins().call(self.shims.serve, &args);
            self.follow(edge.as_ref());
        }
    }

    /// A request and four operands, each as a word.
    fn arguments(&mut self, routine: Routine, site: Site, operands: &[Value]) -> [Value; 5] {
        let request = Request { routine, site };
        let request = &raw const **self
            .requests
            .entry(request)
            .or_insert_with(|| Box::new(Call { request, entry_point: abi::entry_point(routine) }));
        let mut args = [self.int(0); 5];
        args[0] = pointer(&mut self.builder, request);
        args[1..].iter_mut().zip(operands).for_each(|(arg, &operand)| *arg = self.bits_of(operand));
        args
    }

    pub fn bits_of(&mut self, value: Value) -> Value {
        match self.builder.func.dfg.value_type(value) {
            types::F64 => self.builder.ins().bitcast(types::I64, MemFlagsData::new(), value),
            types::F32 => {
                let bits = self.builder.ins().bitcast(types::I32, MemFlagsData::new(), value);
                self.builder.ins().uextend(types::I64, bits)
            }
            _ => value,
        }
    }

    /// The value of a register's type that has these bits.
    pub fn typed_as(&mut self, reg: Reg, bits: Value) -> Value {
        match machine_type(self.function.ty(reg)) {
            types::F64 => self.builder.ins().bitcast(types::F64, MemFlagsData::new(), bits),
            types::F32 => {
                let bits = self.builder.ins().ireduce(types::I32, bits);
                self.builder.ins().bitcast(types::F32, MemFlagsData::new(), bits)
            }
            _ => bits,
        }
    }

    /// Calls a routine through the shim, which disturbs no register.
    pub fn serve_rarely(&mut self, routine: Routine, site: Site, operands: &[Value]) {
        let args = self.arguments(routine, site, operands);
        self.builder.ins().call(self.shims.serve, &args);
    }

    /// Calls a routine and gives its result, taking the instruction's error edge if it fails.
    pub fn serve(&mut self, routine: Routine, inst: &Inst, operands: &[Value]) -> Value {
        // A copy's first write is not rare, and is worth the quicker call where that costs little.
        let is_usual = routine == Routine::Unshare && !self.has_floats;
        let [value, failed] = if self.is_cold && !is_usual {
            self.serve_rarely(routine, inst.site, operands);
            let reply = pointer(&mut self.builder, self.reply);
            [0, 8].map(|offset| self.builder.ins().load(types::I64, TRUSTED, reply, offset))
        } else {
            let mut args = self.arguments(routine, inst.site, operands).to_vec();
            args.push(pointer(&mut self.builder, self.runtime));
            let reply =
                self.call_rust(abi::entry_point(routine) as *const (), &args, &[types::I64; 2]);
            [reply[0], reply[1]]
        };
        if inst.op.can_fail() {
            self.aside(true, failed, |this, _| this.follow(inst.on_error.as_ref()));
        }
        value
    }

    pub fn call_rust(
        &mut self,
        function: *const (),
        args: &[Value],
        results: &[types::Type],
    ) -> smallvec::SmallVec<[Value; 2]> {
        call_rust(&mut self.builder, self.module.isa().default_call_conv(), function, args, results)
    }

    pub fn call(&mut self, callee: FunctionId, inst: &Inst) {
        let args = self.values(&inst.args);
        let results = if is_too_wide(&self.program.functions[callee]) {
            self.call_through_memory(callee, &args)
        } else {
            self.call_natively(callee, &args)
        };
        self.aside(true, results[inst.results.len()], |this, _| {
            this.fail(inst, Routine::Propagate, &[])
        });
        inst.results.iter().zip(results).for_each(|(&reg, value)| self.define(reg, value));
    }

    /// Calls a function by way of the interpreter. All such calls share one place in the frame, which is as large as the widest needs.
    pub fn call_through_memory(&mut self, callee: FunctionId, args: &[Value]) -> Vec<Value> {
        let signature = signature(&self.program.functions[callee]);
        let room = *self.wide_values.get_or_insert_with(|| words_on_stack(&mut self.builder, 0));
        let size = &mut self.builder.func.sized_stack_slots[room].size;
        *size = (8 * width(&signature) as u32).max(*size);
        let call_conv = self.module.isa().default_call_conv();
        self.cold_call.emit(&mut self.builder, call_conv, (callee, &signature), args, room)
    }

    fn call_natively(&mut self, callee: FunctionId, args: &[Value]) -> Vec<Value> {
        let call = match self.declared[callee] {
            Some(id) => {
                let function = *self.callees.entry(id).or_insert_with(|| {
                    let function = self.module.declare_func_in_func(id, self.builder.func);
                    self.builder.func.dfg.ext_funcs[function].colocated = true;
                    function
                });
                self.builder.ins().call(function, args)
            }
            None => {
                let entry = pointer(&mut self.builder, self.table[callee].as_ptr());
                let code = self.builder.ins().load(types::I64, TRUSTED, entry, 0);
                let signature =
                    self.builder.import_signature(signature(&self.program.functions[callee]));
                self.builder.ins().call_indirect(signature, code, args)
            }
        };
        self.builder.inst_results(call).to_vec()
    }
}
