//! The operations of the IR.

use super::kernel::KernelId;
use super::{FunctionId, LoopId, Ty};
use crate::vocab::{
    Arithmetic, Cell, Comparison, Fault, IntTy, ListKind, MathFunction, Routine, Semantics,
    ShapeId, Tag,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    Move,
    /// `(condition, then, otherwise)`
    Select,
    Word(WordOp),
    /// At the width of its registers.
    Float(FloatOp),
    Compare(Comparison, Order),
    CompareBig(Comparison),
    Cast(Cast),
    /// Checked arithmetic on a signed type, or one narrower than a word. Never a power.
    Int(Arithmetic, IntTy),
    /// Gives its operand, which is checked to fit the type.
    Narrow(IntTy, Fault, Bounds),
    /// `(condition, the fault's operands…)`: fails unless the condition holds.
    Check(Fault),
    Retain(Counted),
    Release(Counted),
    /// `(the region's operands…)`. What is loaded is borrowed.
    Load(Region),
    /// `(the region's operands…, value)`, with no thought for references.
    Store(Region),
    /// An instance with a value in each slot, which it takes over.
    New(ShapeId),
    Call(FunctionId),
    Routine(Routine),
    /// `(list)`: gives it cells of its own, if it may share them.
    Unshare(Cell),
    /// Heads a loop: fails if the program has been asked to stop, and counts a turn.
    Loop(LoopId),
    /// Tells the profiler that this site has been reached.
    Mark,

    // These are in the baseline form only.
    /// `(pointer)`: fails if it is null.
    NonNull(Tag),
    /// Checked division of floats.
    Divide,
    /// A maths function, checked.
    Math(MathFunction),
    /// `(budget, cost)`: what is left of the budget for recursion, checked.
    Descend,
    TextLength,
    Length(ListKind),
    /// `(list, index)`: borrows an element, as a tag and bits if the cell can hold several kinds.
    Get(Indexing),
    /// `(list, index)`: an element of an `Optional` cell, which is checked not to be null.
    GetFilled(Indexing),
    /// `(list, index, element…)`: takes over the element, and releases the old one.
    Set(Indexing),
    /// `(list, element)`: takes over the element.
    Push(Cell),
    Pop(Cell),

    // These are in optimised code only.
    /// `(list, length, capacity)`: makes room for one more element, if there is none.
    Reserve(Cell),
    /// `(list, index, bits)`: the tag of a cell in a list of optional integers.
    VacantTag,
    /// `(list, index, bits)`: fails if such a cell is null.
    CheckFilled,
    /// `(list, index, bits, tag)`: records the tag of such a cell, if its bits are the vacant ones.
    MarkVacant,
    /// `(guard, operands…)`: arithmetic from a branch that has become a select. An overflow is an
    /// error only if the guard holds.
    Guarded(Guarded),
    /// `(condition)`: unless it holds, takes the error edge with no error in flight.
    Expect,
    /// A sum, difference or product of words. If it overflows, the same happens.
    Attempt(Arithmetic),
    /// `(turns, the kernel's arguments…)`: runs at most so many turns of a vectorised loop. Gives how far
    /// the indexes have moved, and then each of the kernel's sums.
    Vector(KernelId),
    /// Adds this site to the error in flight, as a call that has been inlined.
    Trace,
}

/// Arithmetic on words, which wraps and never fails. A divisor is known not to be zero, nor the
/// quotient to overflow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum WordOp {
    Add,
    Subtract,
    Multiply,
    Min,
    Max,
    And,
    Or,
    Xor,
    // These three take their count modulo 64.
    ShiftLeft,
    /// Keeps the sign.
    ShiftRight,
    RotateLeft,
    /// One of the four dividing operators, on operands that both fit this type, which picks the
    /// cheapest instruction. `U64` stands for words that are not negative.
    Divide(Arithmetic, IntTy),
    /// 1 if dividing leaves something over, and else 0.
    HasRemainder,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Guarded {
    /// A sum, difference or product of whole words.
    Int(Arithmetic),
    Narrow(IntTy, Fault, Bounds),
}

/// Which of a type's bounds a value could be beyond.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bounds {
    Both,
    Lower,
    Upper,
}

/// Arithmetic on floats, with no check.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FloatOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Abs,
    /// Of 64-bit floats.
    Power,
    Math(MathFunction),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Order {
    Signed,
    Unsigned,
    Float,
    /// Of floats, where a NaN makes the comparison hold. Never an equality.
    Unordered,
}

/// A conversion to the type of the result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cast {
    IntToFloat,
    /// Between the two widths of float.
    Resize,
    /// Between a float and its bits.
    Reinterpret,
}

/// A kind of value that may hold a reference.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Counted {
    Pointer,
    /// A pointer that is known not to be null.
    NonNull,
    Big,
    /// `(tag, bits)`
    Dynamic,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Indexing {
    pub kind: ListKind,
    /// The index of the first element.
    pub first: u8,
}

/// A kind of place in memory. Places of different kinds never overlap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Region {
    /// `()`
    Global(u32),
    /// `(frame)`: a register of the interpreter.
    Frame(u32),
    /// `(object)`
    Slot(u32),
    /// `(object)`
    Shape,
    /// `(string)`
    TextLength,
    /// `(string)`: its size in bytes.
    TextSize,
    /// `(string, index)`: a character, where all are ASCII.
    TextByte,
    /// `(list)`
    Length(ListKind),
    /// `(list)`
    Capacity(Cell),
    /// `(list)`
    CellsPointer(Cell),
    /// `(list)`: not zero if it may share its cells.
    Shared,
    /// `(list of fixed length or pointer to cells, index)`
    Cell(ListKind),
    /// `(list, index)`: the tag of a cell that holds any kind.
    Tag,
}

impl WordOp {
    /// The operator that this is, where it does not wrap.
    pub fn arithmetic(self) -> Option<Arithmetic> {
        Some(match self {
            Self::Add => Arithmetic::Add,
            Self::Subtract => Arithmetic::Subtract,
            Self::Multiply => Arithmetic::Multiply,
            Self::Min => Arithmetic::Min,
            Self::Max => Arithmetic::Max,
            Self::Divide(op, _) => op,
            Self::And => Arithmetic::And,
            Self::Or => Arithmetic::Or,
            Self::Xor => Arithmetic::Xor,
            Self::ShiftLeft | Self::ShiftRight | Self::RotateLeft | Self::HasRemainder => {
                return None;
            }
        })
    }

    /// The unchecked form of an operator. A power has none, nor has a shift by any count.
    pub fn of(op: Arithmetic) -> Option<Self> {
        Some(match op {
            Arithmetic::Add => Self::Add,
            Arithmetic::Subtract => Self::Subtract,
            Arithmetic::Multiply => Self::Multiply,
            Arithmetic::Min => Self::Min,
            Arithmetic::Max => Self::Max,
            Arithmetic::And => Self::And,
            Arithmetic::Or => Self::Or,
            Arithmetic::Xor => Self::Xor,
            Arithmetic::Power | Arithmetic::ShiftLeft | Arithmetic::ShiftRight => return None,
            Arithmetic::Divide
            | Arithmetic::Remainder
            | Arithmetic::FloorDivide
            | Arithmetic::Modulo => Self::Divide(op, IntTy::I64),
        })
    }

    /// None for a division that could not be reached.
    pub fn apply(self, a: i64, b: i64) -> Option<i64> {
        Some(match self {
            Self::Add => a.wrapping_add(b),
            Self::Subtract => a.wrapping_sub(b),
            Self::Multiply => a.wrapping_mul(b),
            Self::Min => a.min(b),
            Self::Max => a.max(b),
            Self::And => a & b,
            Self::Or => a | b,
            Self::Xor => a ^ b,
            Self::ShiftLeft => a << (b & 63),
            Self::ShiftRight => a >> (b & 63),
            Self::RotateLeft => a.rotate_left(b as u32),
            Self::Divide(op, _) => op.on_words(a, b)?,
            Self::HasRemainder => (Arithmetic::Remainder.on_words(a, b)? != 0).into(),
        })
    }
}

impl Counted {
    /// For one register that owns a pointer or a big integer.
    pub fn of(ty: Ty) -> Self {
        if ty == Ty::Ref { Self::Pointer } else { Self::Big }
    }
}

impl Order {
    /// The comparison that holds just when this one does not.
    pub fn opposite(self, test: Comparison) -> Op {
        let order = match self {
            Self::Float if !test.is_equality() => Self::Unordered,
            Self::Unordered => Self::Float,
            order => order,
        };
        Op::Compare(test.negated(), order)
    }

    pub fn holds_of_floats(self, test: Comparison, a: f64, b: f64) -> bool {
        let order = a.partial_cmp(&b);
        test.holds(order) || self == Self::Unordered && order.is_none()
    }
}

impl Region {
    /// How many operands name the place.
    pub fn operands(self) -> usize {
        match self {
            Self::Global(_) => 0,
            Self::Cell(_) | Self::Tag | Self::TextByte => 2,
            _ => 1,
        }
    }

    /// Whether it stays the same for as long as its object lives.
    pub fn is_immutable(self) -> bool {
        match self {
            Self::Shape | Self::TextLength | Self::TextSize | Self::TextByte => true,
            Self::Length(kind) => kind.semantics == Semantics::Reference,
            _ => false,
        }
    }
}

impl Op {
    pub fn can_fail(self) -> bool {
        match self {
            Self::Int(op, _) => !matches!(op, Arithmetic::Min | Arithmetic::Max),
            Self::Routine(routine) => !matches!(routine, Routine::ErrorIs(_)),
            Self::Narrow(..)
            | Self::Check(_)
            | Self::New(_)
            | Self::Call(_)
            | Self::Unshare(_)
            | Self::Loop(_)
            | Self::NonNull(_)
            | Self::Divide
            | Self::Math(_)
            | Self::Descend
            | Self::Length(_)
            | Self::Get(_)
            | Self::GetFilled(_)
            | Self::Set(_)
            | Self::Push(_)
            | Self::Pop(_)
            | Self::Reserve(_)
            | Self::Expect
            | Self::Attempt(_)
            | Self::Guarded(_)
            | Self::CheckFilled => true,
            Self::Move
            | Self::Select
            | Self::Word(_)
            | Self::Float(_)
            | Self::Compare(..)
            | Self::CompareBig(_)
            | Self::Cast(_)
            | Self::Retain(_)
            | Self::Release(_)
            | Self::Load(_)
            | Self::Store(_)
            | Self::Mark
            | Self::TextLength
            | Self::VacantTag
            | Self::MarkVacant
            | Self::Vector(_)
            | Self::Trace => false,
        }
    }

    /// Whether its result depends on its operands alone, and it may run where it was not reached.
    pub fn is_speculable(self) -> bool {
        match self {
            Self::Word(op) => !matches!(op, WordOp::Divide(..) | WordOp::HasRemainder),
            Self::Move | Self::Select | Self::Float(_) | Self::Compare(..) | Self::Cast(_) => true,
            _ => false,
        }
    }

    /// Whether it can be left out when its result is not used.
    pub fn is_removable(self) -> bool {
        self.is_speculable()
            || matches!(self, Self::Word(_) | Self::Load(_) | Self::CompareBig(_) | Self::VacantTag)
            || matches!(self, Self::Routine(Routine::Library(routine)) if routine.is_removable())
    }
}
