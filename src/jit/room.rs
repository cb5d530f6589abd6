//! Asks for the memory that Cranelift is about to take, since it cannot survive a refusal.
//!
//! The figures bound the growth of the address space over long functions of many shapes. About half
//! of that is ever resident.

use cranelift_codegen::ir as clif;

use super::Unavailable;
use crate::address_space;
use crate::ir::Function;

const TO_BEGIN: usize = 8 << 20;
const PER_OPERATION: usize = 3 << 10;
const PER_INSTRUCTION: usize = 1 << 10;
const PER_BLOCK: usize = 6500;

pub fn to_begin() -> Result<(), Unavailable> {
    ask(0)
}

pub fn to_translate(code: &Function) -> Result<(), Unavailable> {
    ask(PER_OPERATION * code.size())
}

pub fn to_compile(code: &clif::Function) -> Result<(), Unavailable> {
    ask((PER_INSTRUCTION * code.dfg.num_insts()).max(PER_BLOCK * code.dfg.num_blocks()))
}

fn ask(bytes: usize) -> Result<(), Unavailable> {
    address_space::has_room(TO_BEGIN + bytes).then_some(()).ok_or(Unavailable::NoRoom)
}
