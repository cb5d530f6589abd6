//! Finds the remainders that are only ever compared with zero. Divisibility can be tested with a
//! floating-point division, where that is exact, which has a higher throughput than an integer one.

use index_vec::index_vec;

use crate::ir::{Function, Op, Order, WordOp};
use crate::vocab::Arithmetic;

pub fn find(function: &mut Function) -> bool {
    let (uses, mut tests) = (function.use_counts(), index_vec![0; function.regs.len()]);
    for inst in function.insts() {
        if let (Op::Compare(test, Order::Signed), &[value, zero]) = (inst.op, &inst.args[..])
            && test.is_equality()
            && function.known(zero) == Some(0)
        {
            tests[value] += 1;
        }
    }
    // A constant divisor needs no division at all.
    let is_fixed: Vec<_> = function.regs.indices().map(|reg| function.is_fixed(reg)).collect();
    let mut changed = false;
    for inst in function.blocks.iter_mut().flat_map(|block| &mut block.insts) {
        if let Op::Word(WordOp::Divide(Arithmetic::Remainder | Arithmetic::Modulo, _)) = inst.op
            && !is_fixed[inst.args[1].index()]
            && tests[inst.results[0]] == uses[inst.results[0]]
        {
            (inst.op, changed) = (Op::Word(WordOp::HasRemainder), true);
        }
    }
    changed
}
