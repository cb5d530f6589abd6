//! The small pieces of code between Rust and compiled functions, in both directions.

use std::cell::Cell;
use std::mem::offset_of;
use std::rc::Rc;

use cranelift_codegen::ir::{
    AbiParam, InstBuilder, MemFlagsData, Signature, StackSlot, StackSlotData, StackSlotKind, Type,
    Value, types,
};
use cranelift_codegen::isa::CallConv;
use cranelift_frontend::FunctionBuilder;
use cranelift_module::{FuncId, Module};

use super::{Jit, Unavailable, signature, signature_of};
use crate::ir::FunctionId;
use crate::runtime::abi::{EntryPoint, Reply, Request};
use crate::runtime::{Monitor, Runtime};

pub const TRUSTED: MemFlagsData = MemFlagsData::trusted();

/// How compiled code calls a function that is not compiled.
#[derive(Clone, Copy)]
pub struct ColdCall {
    /// Takes the context, the function's number, and its arguments, which it replaces with the
    /// results. Says whether it failed.
    pub function: unsafe extern "C" fn(*const (), usize, *mut u64) -> bool,
    pub context: *const (),
}

impl ColdCall {
    /// Gives what a compiled callee would return. `room` has the [`width`] of its signature.
    pub(super) fn emit(
        self,
        builder: &mut FunctionBuilder<'_>,
        call_conv: CallConv,
        (callee, signature): (FunctionId, &Signature),
        args: &[Value],
        room: StackSlot,
    ) -> Vec<Value> {
        let values = builder.ins().stack_addr(types::I64, room, 0);
        store_words(builder, values, args);
        let id = builder.ins().iconst(types::I64, callee.index() as i64);
        let args = [pointer(builder, self.context), id, values];
        let failed = call_rust(builder, call_conv, self.function as *const (), &args, &[types::I8]);
        let results = &signature.returns[..signature.returns.len() - 1];
        load_words(builder, values, results).into_iter().chain(failed).collect()
    }
}

/// How many words hold a call's arguments, and then its results.
pub fn width(signature: &Signature) -> usize {
    signature.params.len().max(signature.returns.len())
}

pub fn words_on_stack(builder: &mut FunctionBuilder<'_>, count: usize) -> StackSlot {
    let slot = StackSlotData::new(StackSlotKind::ExplicitSlot, 8 * count as u32, 3);
    builder.create_sized_stack_slot(slot)
}

/// What a call into the runtime points to: its request, and where the shim is to take that.
#[repr(C)]
pub struct Call {
    pub request: Request,
    pub entry_point: EntryPoint,
}

/// # Safety
/// The object's count has just reached zero.
pub unsafe extern "C" fn free(runtime: &mut Runtime<'_>, object: u64) {
    // SAFETY: the caller vouches for the count.
    unsafe { runtime.heap.free_bits(object) };
}

/// The ways into the runtime from a rare path. An ordinary call, even on a path that is never taken,
/// makes the loop around it keep its values in memory. A call to one of these does not, since it
/// preserves every register. Each leaves a [`Reply`] in memory.
#[derive(Clone, Copy)]
pub struct Shims<F> {
    /// Takes a [`Call`] and four operands.
    pub serve: F,
    /// Fails if the program is to stop. It takes nothing, so that no loop moves a value for it.
    pub poll: F,
}

extern "C" fn poll(monitor: &Monitor<'_>, reply: &Cell<Reply>) {
    reply.set(Reply { value: 0, failed: monitor.must_stop().into() });
}

/// Calls a function of ours that has the C convention.
pub fn call_rust(
    builder: &mut FunctionBuilder<'_>,
    call_conv: CallConv,
    function: *const (),
    args: &[Value],
    results: &[Type],
) -> smallvec::SmallVec<[Value; 2]> {
    let params = args.iter().map(|&arg| builder.func.dfg.value_type(arg));
    let signature = signature_of(call_conv, params, results.iter().copied());
    let known = builder.func.dfg.signatures.iter().find(|(_, known)| **known == signature);
    let signature = known.map(|(id, _)| id).unwrap_or_else(|| builder.import_signature(signature));
    let address = pointer(builder, function);
    let call = builder.ins().call_indirect(signature, address, args);
    builder.inst_results(call).into()
}

pub fn pointer<T>(builder: &mut FunctionBuilder<'_>, to: *const T) -> Value {
    builder.ins().iconst(types::I64, to.expose_provenance() as i64)
}

fn load_words(builder: &mut FunctionBuilder<'_>, from: Value, like: &[AbiParam]) -> Vec<Value> {
    let load =
        |(at, param): (i32, &AbiParam)| builder.ins().load(param.value_type, TRUSTED, from, 8 * at);
    (0..).zip(like).map(load).collect()
}

fn store_words(builder: &mut FunctionBuilder<'_>, to: Value, values: &[Value]) {
    (0..).zip(values).for_each(|(at, &value)| _ = builder.ins().store(TRUSTED, value, to, 8 * at));
}

impl Jit<'_> {
    /// Compiles a function of one block, whose body gives what it returns.
    fn define_glue(
        &mut self,
        signature: Signature,
        body: impl FnOnce(&mut FunctionBuilder<'_>, CallConv, &[Value]) -> Vec<Value>,
    ) -> Result<FuncId, Unavailable> {
        let (id, target) = (self.declare_anonymous(&signature)?, self.module.target_config());
        self.context.clear();
        self.context.func.signature = signature;
        let mut builder = FunctionBuilder::new(&mut self.context.func, &mut self.scratch);
        let block = builder.create_block();
        builder.append_block_params_for_function_params(block);
        builder.switch_to_block(block);
        let params = builder.block_params(block).to_vec();
        let results = body(&mut builder, target.default_call_conv, &params);
        builder.ins().return_(&results);
        builder.seal_all_blocks();
        builder.finalize(target);
        self.emit(id, false).map(|_| id)
    }

    /// Calls code of this signature, with its arguments and then its results in an array.
    pub(super) fn trampoline(&mut self, callee: Signature) -> Result<FuncId, Unavailable> {
        if let Some(&known) = self.trampolines.get(&callee) {
            return Ok(known);
        }
        let own = signature_of(self.module.isa().default_call_conv(), [types::I64; 2], [types::I8]);
        let id = self.define_glue(own, |builder, _, params| {
            let args = load_words(builder, params[1], &callee.params);
            let callee = builder.import_signature(callee.clone());
            let call = builder.ins().call_indirect(callee, params[0], &args);
            let mut results = builder.inst_results(call).to_vec();
            let failed = results.split_off(results.len() - 1);
            store_words(builder, params[1], &results);
            failed
        })?;
        self.trampolines.insert(callee, id);
        Ok(id)
    }

    /// Stands in for a function that is not compiled.
    pub(super) fn define_stub(&mut self, function: FunctionId) -> Result<FuncId, Unavailable> {
        let (own, cold) = (signature(&self.program.functions[function]), self.cold_call);
        self.define_glue(own.clone(), |builder, call_conv, params| {
            let room = words_on_stack(builder, width(&own));
            cold.emit(builder, call_conv, (function, &own), params, room)
        })
    }

    pub(super) fn shims(&mut self) -> Result<Shims<FuncId>, Unavailable> {
        match self.shims {
            Some(shims) => Ok(shims),
            None => {
                let shims = Shims { serve: self.serving_shim()?, poll: self.polling_shim()? };
                Ok(*self.shims.insert(shims))
            }
        }
    }

    fn polling_shim(&mut self) -> Result<FuncId, Unavailable> {
        let (monitor, reply) = (Rc::as_ptr(&self.monitor), self.reply.as_ptr());
        self.define_glue(signature_of(CallConv::PreserveAll, [], []), |builder, call_conv, _| {
            let args = [pointer(builder, monitor), pointer(builder, reply)];
            call_rust(builder, call_conv, poll as *const (), &args, &[]).into_vec()
        })
    }

    fn serving_shim(&mut self) -> Result<FuncId, Unavailable> {
        let (runtime, reply) = (self.runtime, self.reply.as_ptr());
        let own = signature_of(CallConv::PreserveAll, [types::I64; 5], []);
        self.define_glue(own, |builder, call_conv, params| {
            let args = [params, &[pointer(builder, runtime)]].concat();
            let entry_point = builder.ins().load(
                types::I64,
                TRUSTED,
                params[0],
                offset_of!(Call, entry_point) as i32,
            );
            let signature =
                builder.import_signature(signature_of(call_conv, [types::I64; 6], [types::I64; 2]));
            let call = builder.ins().call_indirect(signature, entry_point, &args);
            let answer = builder.inst_results(call).to_vec();
            let reply = pointer(builder, reply);
            store_words(builder, reply, &answer);
            Vec::new()
        })
    }
}
