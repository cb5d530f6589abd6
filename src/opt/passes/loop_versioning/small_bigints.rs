//! Does the arithmetic of big integers in plain words, in the guarded version of a loop.
//!
//! If a value turns out not to be a word, the turn begins again in the careful version, and the loop
//! stays there. That is possible only as long as the turn has done nothing that can be observed.

use rustc_hash::FxHashSet;

use super::Replacement;
use crate::ir::{BlockId, Counted, Inst, Op, Order, Reg, Ty, WordOp};
use crate::opt::analysis::loops::NaturalLoop;
use crate::opt::emit::Emitter;
use crate::opt::passes::guards::Guards;
use crate::opt::passes::value_numbering::is_repeatable;
use crate::vocab::layout::SMALLEST_WORD;
use crate::vocab::{Arithmetic, Comparison, IntTy, Routine};

/// Picks the instructions to do in words, and guards what they start from.
pub fn plan(
    guards: &mut Guards<'_>,
    looped: &NaturalLoop,
    replaced: &[Replacement],
) -> Vec<(BlockId, usize)> {
    let function = guards.original;
    let replaced: FxHashSet<_> =
        replaced.iter().map(|replacement| (replacement.0, replacement.1)).collect();
    let (mut chosen, mut too_late) = (Vec::new(), FxHashSet::default());
    for &id in &looped.blocks {
        let block = &function.blocks[id];
        // A handler has an error in flight, which beginning again would not undo.
        too_late.extend(block.error_edges().map(|edge| edge.block));
        let mut can_restart = id == looped.header || !too_late.contains(&id);
        for (index, inst) in
            block.insts.iter().enumerate().filter(|(index, _)| !replaced.contains(&(id, *index)))
        {
            if can_restart
                && has_word_form(inst)
                && !inst
                    .args
                    .iter()
                    .any(|&arg| function.is_fixed(arg) && function.ty(arg) == Ty::Big)
            {
                chosen.push((id, index));
            } else if !is_repeatable(inst.op) && !matches!(inst.op, Op::Loop(_) | Op::Mark) {
                can_restart = false;
            }
        }
        if !can_restart {
            too_late.extend(block.exit.edges().iter().map(|edge| edge.block));
        }
    }

    let params = &function.blocks[looped.header].params;
    let operands =
        chosen.iter().flat_map(|&(block, index)| &function.blocks[block].insts[index].args);
    for &operand in operands.filter(|&&operand| function.ty(operand) == Ty::Big) {
        let initial = params
            .iter()
            .position(|&param| param == operand)
            .map(|position| guards.initial(position));
        if let Some(start) = initial.or(guards.early(operand)) {
            guards.require_with(Comparison::GreaterOrEqual, start, SMALLEST_WORD);
        }
    }
    chosen
}

fn has_word_form(inst: &Inst) -> bool {
    match inst.op {
        Op::Routine(Routine::Big(op, _)) => op != Arithmetic::Power,
        Op::CompareBig(_) | Op::Retain(Counted::Big) | Op::Release(Counted::Big) => true,
        _ => false,
    }
}

/// Emits an instruction's form for words. The emitter's error edge begins the turn again.
pub fn in_words(emitter: &mut Emitter<'_>, inst: &Inst) {
    inst.args.iter().for_each(|&arg| expect_word(emitter, arg));
    match inst.op {
        Op::CompareBig(test) => {
            emitter.emit(Op::Compare(test, Order::Signed), &inst.args, &inst.results)
        }
        Op::Routine(Routine::Big(op, _)) => {
            let result = match op {
                Arithmetic::Add | Arithmetic::Subtract | Arithmetic::Multiply => {
                    let result = emitter.compute(Op::Attempt(op), &inst.args, Ty::I64);
                    expect(emitter, result, SMALLEST_WORD);
                    result
                }
                Arithmetic::Min => emitter.word(WordOp::Min, inst.args[0], inst.args[1]),
                Arithmetic::Max => emitter.word(WordOp::Max, inst.args[0], inst.args[1]),
                Arithmetic::And | Arithmetic::Or | Arithmetic::Xor => {
                    let op = WordOp::of(op).expect("these cannot fail");
                    let result = emitter.word(op, inst.args[0], inst.args[1]);
                    expect(emitter, result, SMALLEST_WORD);
                    result
                }
                Arithmetic::ShiftLeft => {
                    let (result, fits) = emitter.shift_left(inst.args[0], inst.args[1]);
                    emitter.emit(Op::Expect, &[fits], &[]);
                    expect(emitter, result, SMALLEST_WORD);
                    result
                }
                Arithmetic::ShiftRight => {
                    let count = emitter.shift_count(inst.args[1]);
                    emitter.word(WordOp::ShiftRight, inst.args[0], count)
                }
                _ => {
                    expect(emitter, inst.args[1], 1);
                    emitter.word(WordOp::Divide(op, IntTy::I64), inst.args[0], inst.args[1])
                }
            };
            emitter.emit(Op::Move, &[result], &inst.results);
        }
        _ => {}
    }
}

fn expect_word(emitter: &mut Emitter<'_>, big: Reg) {
    if emitter.function.ty(big) == Ty::Big {
        expect(emitter, big, SMALLEST_WORD);
    }
}

fn expect(emitter: &mut Emitter<'_>, word: Reg, least: i64) {
    let holds = emitter.compare_with(Comparison::GreaterOrEqual, word, least);
    emitter.emit(Op::Expect, &[holds], &[]);
}
