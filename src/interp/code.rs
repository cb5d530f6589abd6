//! The interpreter's own instructions.

use std::cell::Cell;

use index_vec::IndexVec;

use crate::ir::{BlockId, Function, FunctionId, Inst, LoopId, Reg};
use crate::vocab::{Arithmetic, Comparison, IntTy, Semantics, ShapeId, Tag};

/// The place of a register in its frame.
pub type Slot = u32;

/// A distance in instructions, from the one after the jump.
pub type Offset = i32;

pub struct Code<'a> {
    pub id: FunctionId,
    pub function: &'a Function,
    pub instrs: Vec<Instr>,
    /// For each instruction, the IR that it stands for.
    pub origins: Vec<&'a [Inst]>,
    pub block_starts: IndexVec<BlockId, u32>,
    /// A register's slot is its number, unless it is computed straight into a callee's frame.
    pub slots: IndexVec<Reg, Slot>,
    /// The slots in all, a callee's arguments and results included.
    pub extent: usize,
    /// Turns left before the slow path, which finds the loop hot.
    pub countdowns: IndexVec<LoopId, Cell<u32>>,
}

/// How an index becomes the address of a cell.
#[derive(Clone, Copy)]
pub struct Addressing {
    pub semantics: Semantics,
    pub first: u8,
}

/// Slots come in the order: result, operands. One that cannot do its job the quick way leaves
/// everything as it was, and the IR that it stands for is run instead.
#[derive(Clone, Copy)]
#[repr(u8)]
pub enum Instr {
    /// Always runs the IR.
    Step,
    Constant(Slot, u64),
    Move(Slot, Slot),

    Add32(Slot, Slot, Slot),
    Add64(Slot, Slot, Slot),
    AddConstant32(Slot, Slot, i32),
    AddConstant64(Slot, Slot, i32),
    Subtract32(Slot, Slot, Slot),
    Subtract64(Slot, Slot, Slot),
    Multiply32(Slot, Slot, Slot),
    Multiply64(Slot, Slot, Slot),
    // These three take only a positive divisor, which no type can overflow by.
    Quotient(Slot, Slot, Slot),
    Remainder(Slot, Slot, Slot),
    /// Floor division and its remainder.
    Floor(Arithmetic, Slot, Slot, Slot),
    /// Any other operator, whose result must fit the type.
    Int(Arithmetic, IntTy, Slot, Slot, Slot),
    Narrow32(Slot, Slot),
    Big(Arithmetic, Slot, Slot, Slot),
    /// Of words, or of big integers that are words.
    Compare(Comparison, Slot, Slot, Slot),
    Descend(Slot, Slot, i32),

    AddFloat(Slot, Slot, Slot),
    SubtractFloat(Slot, Slot, Slot),
    MultiplyFloat(Slot, Slot, Slot),
    DivideFloat(Slot, Slot, Slot),
    /// The same four on 32-bit floats.
    NarrowFloat(Arithmetic, Slot, Slot, Slot),
    Sqrt(Slot, Slot),
    IntToFloat(Slot, Slot),

    Retain(Slot),
    Release(Slot),
    RetainBig(Slot),
    ReleaseBig(Slot),
    LoadGlobal(Slot, *mut u64),
    StoreGlobal(Slot, *mut u64),
    /// Of a pointer or a condition.
    NonZero(Slot),
    /// `(result, object, slot of the object)`, with the test for null.
    LoadField(Slot, Slot, u32),
    StoreField(Slot, Slot, u32),
    /// `(result, object)`, with the test for null.
    LoadShape(Slot, Slot),
    /// Its operands are read from the IR.
    New(Slot, ShapeId),
    /// Its operands are read from the IR.
    Routine,
    Length(Slot, Slot),
    Unshare(Slot),
    GetByte(Addressing, Slot, Slot, Slot),
    GetHalf(Addressing, Slot, Slot, Slot),
    GetWord(Addressing, Slot, Slot, Slot),
    GetFilledWord(Addressing, Slot, Slot, Slot),
    /// Of an optional word that is not null, as this tag in one slot and the bits in the next.
    GetOptionalWord(Addressing, Tag, Slot, Slot, Slot),
    SetOptionalWord(Addressing, Slot, Slot, Slot),
    SetByte(Addressing, Slot, Slot, Slot),
    SetHalf(Addressing, Slot, Slot, Slot),
    SetWord(Addressing, Slot, Slot, Slot),
    /// Of an integer that is not null, into a list of optional integers.
    SetFilledWord(Addressing, Slot, Slot, Slot),

    Jump(Offset),
    JumpIf(Slot, Offset),
    JumpUnless(Slot, Offset),
    JumpLess(Slot, Slot, Offset),
    JumpLessOrEqual(Slot, Slot, Offset),
    JumpEqual(Slot, Slot, Offset),
    JumpNotEqual(Slot, Slot, Offset),
    JumpLessConstant(Slot, i32, Offset),
    JumpGreaterConstant(Slot, i32, Offset),
    JumpEqualConstant(Slot, i32, Offset),
    JumpNotEqualConstant(Slot, i32, Offset),
    /// Jumps if the truth of the comparison is the one given.
    JumpLessFloat(bool, Slot, Slot, Offset),
    JumpLessOrEqualFloat(bool, Slot, Slot, Offset),

    /// Counts a turn of a loop, and polls.
    Turn(LoopId, *const Cell<u32>),
    /// `(callee, where its frame begins, where a single result goes)`
    Call(FunctionId, Slot, Slot),
    /// Several results have been moved to the first slots, and the first of them is given here.
    Return(Slot),
    Unwind,
}

const _: () = assert!(size_of::<Instr>() == 16);

impl Instr {
    pub fn offset_mut(&mut self) -> Option<&mut Offset> {
        match self {
            Self::Jump(offset)
            | Self::JumpIf(_, offset)
            | Self::JumpUnless(_, offset)
            | Self::JumpLess(.., offset)
            | Self::JumpLessOrEqual(.., offset)
            | Self::JumpEqual(.., offset)
            | Self::JumpNotEqual(.., offset)
            | Self::JumpLessConstant(.., offset)
            | Self::JumpGreaterConstant(.., offset)
            | Self::JumpEqualConstant(.., offset)
            | Self::JumpNotEqualConstant(.., offset)
            | Self::JumpLessFloat(.., offset)
            | Self::JumpLessOrEqualFloat(.., offset) => Some(offset),
            _ => None,
        }
    }
}

impl<'a> Code<'a> {
    pub fn start_of(&self, block: BlockId) -> *const Instr {
        self.instrs.as_ptr().wrapping_add(self.block_starts[block] as usize)
    }

    /// The IR of the instruction before this one.
    #[inline]
    pub fn origin_before(&self, next: *const Instr) -> &'a [Inst] {
        self.origins[(next.addr() - self.instrs.as_ptr().addr()) / size_of::<Instr>() - 1]
    }
}
