//! Polls of the [`Interrupt`], in loops and on entry to a function.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, Value, types};

use super::glue::{TRUSTED, pointer};
use super::translate::Translator;
use crate::ir::{FunctionId, Inst, Op};
use crate::runtime::Interrupt;
use crate::runtime::abi::Reply;
use crate::vocab::{Fault, Routine};

/// A smaller function that makes no call takes too little time and stack to test for either.
const LARGEST_UNPOLLED: usize = 500;

impl Translator<'_, '_> {
    fn interrupt_word(&mut self) -> Value {
        let address = pointer(&mut self.builder, self.interrupt);
        self.builder.ins().atomic_load(types::I64, TRUSTED, address)
    }

    pub fn poll(&mut self, inst: &Inst) {
        let word = self.interrupt_word();
        let is_quiet = self.builder.ins().icmp_imm_s(IntCC::SignedGreaterThanOrEqual, word, 0);
        self.aside(false, is_quiet, |this, usual| {
            this.attend(inst);
            this.builder.ins().jump(usual, &[]);
        });
    }

    /// One test finds a call for attention, or a full stack. With that, the interpreter makes the call.
    pub fn poll_on_entry(&mut self, id: FunctionId) {
        let function = self.function;
        let makes_calls = function.insts().any(|inst| matches!(inst.op, Op::Call(_)));
        if !makes_calls && function.size() <= LARGEST_UNPOLLED {
            return;
        }
        let word = self.interrupt_word();
        let is_quiet = self.stack_is_above(word);
        self.aside(false, is_quiet, |this, usual: Block| {
            this.attend(&Inst::new(Op::Mark, &[], &[], function.entry_site));
            let word = this.interrupt_word();
            let limit = this.builder.ins().band_imm_s(word, Interrupt::STACK_LIMIT as i64);
            let has_room = this.stack_is_above(limit);
            this.return_if(true, has_room, usual);
            let args = this.values(&function.params);
            let results = this.call_through_memory(id, &args);
            this.builder.ins().return_(&results);
        });
    }

    fn stack_is_above(&mut self, limit: Value) -> Value {
        let pointer = self.builder.ins().get_stack_pointer(types::I64);
        self.builder.ins().icmp(IntCC::UnsignedGreaterThan, pointer, limit)
    }

    /// Goes on unless the program is to stop.
    fn attend(&mut self, inst: &Inst) {
        self.builder.ins().call(self.shims.poll, &[]);
        let (reply, at) =
            (pointer(&mut self.builder, self.reply), offset_of!(Reply, failed) as i32);
        let must_stop = self.builder.ins().load(types::I64, TRUSTED, reply, at);
        self.aside(true, must_stop, |this, _| this.fail(inst, Routine::Fail(Fault::Stopped), &[]));
    }
}
