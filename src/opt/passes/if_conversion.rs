//! If-conversion: turns a short branch into selects, which cannot be mispredicted.
//!
//! Both arms then run. Checked arithmetic in an arm is guarded by the arm's condition, so it fails
//! just when it did.

use crate::ir::{Block, BlockId, Edge, Exit, Function, Guarded, Op, Reg, Ty, WordOp};
use crate::opt::emit::Emitter;
use crate::vocab::{Arithmetic, Comparison};

/// The most that both arms and the selects may cost together.
const BUDGET: usize = 9;

pub fn convert(function: &mut Function) -> bool {
    let order = function.reverse_postorder();
    let predecessors = function.predecessors(&order);
    let mut changed = false;
    for &id in order.iter().rev() {
        let Exit::Branch(condition, edges) = function.blocks[id].exit.clone() else { continue };
        // An arm is a block that only this branch leads to, or else nothing: the edge itself.
        let arms = edges.map(|edge| match &function.blocks[edge.block] {
            Block { exit: Exit::Jump(onward), .. }
                if predecessors[edge.block].len() == 1 && edge.args.is_empty() =>
            {
                (Some(edge.block), onward.clone())
            }
            _ => (None, edge),
        });
        if arms[0].1.block == arms[1].1.block
            && cost(function, &arms).is_some_and(|cost| cost <= BUDGET)
        {
            flatten(function, id, condition, arms);
            changed = true;
        }
    }
    changed
}

type Arms = [(Option<BlockId>, Edge); 2];

/// None if the arms cannot both be run.
fn cost(function: &Function, arms: &Arms) -> Option<usize> {
    let insts = arms.iter().filter_map(|arm| arm.0).flat_map(|block| &function.blocks[block].insts);
    let work = insts.map(|inst| match inst.op {
        Op::Narrow(..) | Op::Int(..) => Some(1),
        Op::Attempt(_) | Op::Expect => Some(1),
        Op::Word(WordOp::Divide(Arithmetic::Divide | Arithmetic::Remainder, _)) => function
            .known(inst.args[1])
            .filter(|&divisor| divisor > 0 && divisor.count_ones() == 1)
            .map(|_| 2),
        Op::Float(_) | Op::Cast(_) => None,
        op => op.is_speculable().then_some(1),
    });
    // A select between floats is a branch in the machine anyway.
    let differing = arms[0].1.args.iter().zip(&arms[1].1.args).filter(|(a, b)| a != b);
    let selects = differing.map(|(&a, _)| function.ty(a).float().is_none().then_some(1));
    work.chain(selects).sum()
}

fn flatten(function: &mut Function, id: BlockId, condition: Reg, [then, other]: Arms) {
    let mut insts = std::mem::take(&mut function.blocks[id].insts);
    let opposite =
        Emitter::appending(function, &mut insts).compare_with(Comparison::Equal, condition, 0);
    for (block, guard) in [(then.0, condition), (other.0, opposite)] {
        for mut inst in
            block.map(|block| std::mem::take(&mut function.blocks[block].insts)).unwrap_or_default()
        {
            // The careful version may have been compiled to take this arm's condition for granted,
            // so the other arm gets an operand with which it cannot give up.
            if let Op::Attempt(_) | Op::Expect = inst.op
                && let Some(operand) = inst.args.last_mut()
            {
                let harmless = function.int((inst.op == Op::Expect).into());
                let (ty, choice) = (function.ty(*operand), [guard, *operand, harmless]);
                let mut emitter = Emitter::appending(function, &mut insts);
                *operand = emitter.compute(Op::Select, &choice, ty);
            }
            let guarded = match inst.op {
                Op::Int(op, _) => Some(Guarded::Int(op)),
                Op::Narrow(ty, fault, bounds) => Some(Guarded::Narrow(ty, fault, bounds)),
                _ => None,
            };
            if let Some(guarded) = guarded {
                inst.op = Op::Guarded(guarded);
                inst.args.insert(0, guard);
            }
            insts.push(inst);
        }
    }
    let params = function.blocks[then.1.block].params.clone();
    let mut emitter = Emitter::appending(function, &mut insts);
    let choose = |((&a, &b), &param): ((&Reg, &Reg), &Reg)| {
        let ty: Ty = emitter.function.ty(param);
        if a == b { a } else { emitter.compute(Op::Select, &[condition, a, b], ty) }
    };
    let args = then.1.args.iter().zip(&other.1.args).zip(&params).map(choose).collect();
    function.blocks[id].insts = insts;
    function.blocks[id].exit = Exit::Jump(Edge { block: then.1.block, args });
}
