//! Check elimination: uses range analysis to remove overflow, bounds and zero-divisor checks, to do
//! the arithmetic of big integers in words, and to pick cheaper divisions.

use crate::ir::{
    BlockId, Bounds, Cast, Counted, Function, Inst, Op, Order, Range, Reg, Regs, Ty, WordOp,
};
use crate::opt::analysis::intervals::{Intervals, Visit};
use crate::opt::analysis::signs;
use crate::vocab::{Arithmetic, Cell, Comparison, IntTy, LibraryRoutine, Routine};

enum Change {
    Remove,
    Constant(i64),
    /// Another operation on the same operands.
    Op(Op),
    Replace(Op, Regs),
}

pub fn eliminate(function: &mut Function) -> bool {
    let mut changes: Vec<(BlockId, usize, Change)> = Vec::new();
    let mut decided: Vec<(BlockId, bool)> = Vec::new();
    let mut words: Vec<Reg> = Vec::new();
    Intervals::analyse(function, |known, block, visit| match visit {
        Visit::Inst(index, inst) => {
            changes.extend(improve(known, inst).map(|change| (block, index, change)))
        }
        Visit::Branch(condition) => {
            decided.extend(known.truth(condition).map(|holds| (block, holds)))
        }
        Visit::Defined(reg) if function.ty(reg) == Ty::Big && known.small(reg).is_some() => {
            words.push(reg)
        }
        Visit::Defined(_) => {}
    });

    let changed = !changes.is_empty() || !decided.is_empty() || !words.is_empty();
    words.into_iter().for_each(|reg| function.regs[reg].ty = Ty::I64);
    for (block, holds) in decided {
        function.blocks[block].exit.operands_mut()[0] = function.int(holds.into());
    }
    for (block, index, change) in changes.into_iter().rev() {
        let (op, args) = match change {
            Change::Remove => {
                function.blocks[block].insts.remove(index);
                continue;
            }
            Change::Constant(value) => (Op::Move, Some(smallvec::smallvec![function.int(value)])),
            Change::Op(op) => (op, None),
            Change::Replace(op, args) => (op, Some(args)),
        };
        let inst = &mut function.blocks[block].insts[index];
        inst.op = op;
        inst.args = args.unwrap_or(std::mem::take(&mut inst.args));
        inst.on_error.take_if(|_| !op.can_fail());
    }
    changed
}

fn improve(known: &Intervals<'_>, inst: &Inst) -> Option<Change> {
    let args = &inst.args[..];
    let range = |at: usize| known.range(args[at]);
    let small = |at: usize| known.small(args[at]).is_some();
    Some(match inst.op {
        Op::Check(_) | Op::Expect if known.truth(args[0])? => Change::Remove,
        Op::Compare(..) if signs::always_holds(known, inst) => Change::Constant(1),
        Op::Select => Change::Replace(
            Op::Move,
            smallvec::smallvec![args[if known.truth(args[0])? { 1 } else { 2 }]],
        ),
        Op::Narrow(ty, fault, bounds) => {
            let allowed = Range::of_int(ty);
            Change::Op(match (range(0).low < allowed.low, range(0).high > allowed.high, bounds) {
                (false, false, _) => Op::Move,
                (true, false, Bounds::Both) => Op::Narrow(ty, fault, Bounds::Lower),
                (false, true, Bounds::Both) => Op::Narrow(ty, fault, Bounds::Upper),
                _ => return None,
            })
        }
        Op::Int(op, _) | Op::Attempt(op) => Range::exact(op, range(0), range(1))
            .and(WordOp::of(op))
            .map(Op::Word)
            .map(Change::Op)?,
        Op::Word(WordOp::Divide(op, ty)) => Some(division(op, ty, range(0), range(1)))
            .filter(|&new| new != inst.op)
            .map(Change::Op)?,
        Op::Compare(test, order)
            if let Some(holds) = known.decide(test, order, args[0], args[1]) =>
        {
            Change::Constant(holds.into())
        }
        Op::Compare(Comparison::Less, Order::Unsigned)
            if range(0).low >= 0 && range(1).low >= 0 =>
        {
            // In the form that a loop's own test has, so that one may be found to imply the other.
            match known.definition(args[0]) {
                Some((Op::Word(WordOp::Add), &[index, step]))
                    if known.range(step).single() == Some(-1) && known.range(index).low > 0 =>
                {
                    Change::Replace(
                        Op::Compare(Comparison::LessOrEqual, Order::Signed),
                        smallvec::smallvec![index, args[1]],
                    )
                }
                _ => Change::Op(Op::Compare(Comparison::Less, Order::Signed)),
            }
        }
        Op::CheckFilled | Op::MarkVacant if !range(2).holds(Cell::VACANT) => Change::Remove,
        Op::Retain(Counted::Big) | Op::Release(Counted::Big) if small(0) => Change::Remove,
        Op::CompareBig(test) if small(0) && small(1) => {
            Change::Op(Op::Compare(test, Order::Signed))
        }
        Op::Routine(Routine::Big(op, _)) => {
            known.small_result(op, args[0], args[1])?;
            match op.divides() {
                true if range(1).holds(0) => return None,
                true => Change::Op(division(op, IntTy::I64, range(0), range(1))),
                false => Change::Op(Op::Word(match (op, range(1).within(Range::new(0, 63))) {
                    (Arithmetic::ShiftLeft, true) => WordOp::ShiftLeft,
                    (Arithmetic::ShiftRight, true) => WordOp::ShiftRight,
                    _ => WordOp::of(op)?,
                })),
            }
        }
        Op::Routine(Routine::Library(LibraryRoutine::RandomBigBetween)) if small(0) && small(1) => {
            Change::Op(Op::Routine(Routine::Library(LibraryRoutine::RandomBetween)))
        }
        Op::Routine(Routine::BigOfInt(IntTy::I64)) if range(0).within(Range::SMALL_BIG) => {
            Change::Op(Op::Move)
        }
        Op::Routine(Routine::IntOfBig(IntTy::I64)) if small(0) => Change::Op(Op::Move),
        Op::Routine(Routine::FloatOfBig(_)) if small(0) => Change::Op(Op::Cast(Cast::IntToFloat)),
        _ => return None,
    })
}

/// The cheapest way to divide operands in these ranges. Without signs, flooring is truncating, and a
/// power of two needs only a shift or a mask.
fn division(op: Arithmetic, ty: IntTy, a: Range, b: Range) -> Op {
    let both = a.hull(b);
    let (floor, is_power_of_two) = (
        if matches!(op, Arithmetic::Divide | Arithmetic::FloorDivide) {
            Arithmetic::FloorDivide
        } else {
            Arithmetic::Modulo
        },
        b.single().is_some_and(|divisor| divisor.count_ones() == 1),
    );
    Op::Word(match both.low {
        0.. if is_power_of_two => WordOp::Divide(floor, IntTy::U64),
        0.. if both.within(Range::of_int(IntTy::U32)) => WordOp::Divide(op, IntTy::U32),
        0.. => WordOp::Divide(op, IntTy::U64),
        // The smallest 32-bit word over -1 would trap, where as a wide one it does not.
        _ if both.within(Range::of_int(IntTy::I32))
            && (a.low > i32::MIN.into() || !b.holds(-1)) =>
        {
            WordOp::Divide(op, IntTy::I32)
        }
        _ => WordOp::Divide(op, ty),
    })
}
