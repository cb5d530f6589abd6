//! Type-based alias analysis: which memory an instruction may change.
//!
//! Memory is divided by type into a few dozen classes. A store changes its whole class and no
//! other, so writing a cell of numbers leaves every length, field and row of a matrix known.

use rustc_hash::FxHashMap;

use crate::ir::{Function, FunctionId, Inst, Op, Program, Region, Ty};
use crate::vocab::{self, Cell, GENERATOR_WORDS, Ownership, Routine, Tag};

/// A set of classes of memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Effects(u64);

const GLOBALS: u32 = 0;
const SLOTS: u32 = 16;
const CELLS: u32 = 36;
const HEADS: u32 = 48;
const SHARING: u32 = 60;
const FRAME: u32 = 61;
const OWNERS: u32 = 62;

impl Effects {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(u64::MAX);
    pub const CLASSES: usize = u64::BITS as usize;
    /// Whether lists share their cells.
    pub const SHARING: Self = Self(1 << SHARING);
    /// Which objects are alive and unchanged. An object that a routine has made can stand for what it
    /// would make again only while these stay the same.
    const OWNERS: Self = Self(1 << OWNERS);
    const GENERATOR: Self = Self(((1 << GENERATOR_WORDS) - 1) << GLOBALS);
    const LISTS: Self = Self((1 << SHARING) - (1 << CELLS));

    /// The class of a place that holds a value of this type. What never changes is in none.
    pub fn of_region(region: Region, ty: Ty) -> Self {
        Self(match region {
            Region::Shape | Region::TextLength | Region::TextSize | Region::TextByte => 0,
            Region::Length(_) if region.is_immutable() => 0,
            Region::Global(slot) => 1 << (GLOBALS + slot % 16),
            Region::Slot(slot) => 1 << (SLOTS + 2 * (slot % 10) + u32::from(ty.float().is_some())),
            Region::Cell(kind) => return Self::of_cells(kind.cell),
            Region::Shared => return Self::SHARING,
            Region::Tag => return Self::of_cells(Cell::Any),
            Region::Length(kind) => return Self::of_heads(kind.cell),
            Region::Capacity(cell) | Region::CellsPointer(cell) => return Self::of_heads(cell),
            Region::Frame(_) => 1 << FRAME,
        })
    }

    pub fn of_cells(cell: Cell) -> Self {
        Self(1 << (CELLS + class_of(cell)))
    }

    fn of_heads(cell: Cell) -> Self {
        Self(1 << (HEADS + class_of(cell)))
    }

    /// What an operation with this type of result depends on, besides its operands. Those that read what
    /// no class covers are taken to read all of it.
    pub fn read_by(op: Op, result: Ty) -> Self {
        match op {
            Op::Load(region) => Self::of_region(region, result),
            Op::VacantTag | Op::CheckFilled => Self::of_cells(Cell::Optional(Tag::Int)),
            Op::Unshare(_) => Self::SHARING,
            Op::Routine(routine) if routine.makes_equal_objects() => Self::OWNERS,
            Op::Routine(routine) if routine.effects() == vocab::Effects::None => Self::NONE,
            Op::Routine(_)
            | Op::Call(_)
            | Op::Length(_)
            | Op::Get(_)
            | Op::GetFilled(_)
            | Op::Set(_)
            | Op::Push(_)
            | Op::Pop(_)
            | Op::Reserve(_)
            | Op::Vector(_) => Self::ALL,
            Op::Move
            | Op::Select
            | Op::Word(_)
            | Op::Float(_)
            | Op::Compare(..)
            | Op::CompareBig(_)
            | Op::Cast(_)
            | Op::Int(..)
            | Op::Narrow(..)
            | Op::Check(_)
            | Op::Retain(_)
            | Op::Release(_)
            | Op::Store(_)
            | Op::New(_)
            | Op::Loop(_)
            | Op::Mark
            | Op::NonNull(_)
            | Op::Divide
            | Op::Math(_)
            | Op::Descend
            | Op::TextLength
            | Op::MarkVacant
            | Op::Guarded(_)
            | Op::Expect
            | Op::Attempt(_)
            | Op::Trace => Self::NONE,
        }
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn overlaps(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn classes(self) -> impl Iterator<Item = usize> {
        let rests = std::iter::successors(Some(self.0), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
    }
}

impl FromIterator<Self> for Effects {
    fn from_iter<I: IntoIterator<Item = Self>>(all: I) -> Self {
        all.into_iter().fold(Self::NONE, Self::union)
    }
}

fn class_of(cell: Cell) -> u32 {
    match cell {
        Cell::Int32 => 0,
        Cell::Any => 1,
        Cell::Plain(tag) | Cell::Optional(tag) => match tag {
            Tag::Bool => 2,
            Tag::Char => 3,
            Tag::Int => 4,
            Tag::F32 => 5,
            Tag::F64 => 6,
            Tag::Big => 7,
            Tag::Str => 8,
            Tag::List => 9,
            Tag::Object => 10,
            Tag::Null | Tag::Absent | Tag::Unsigned | Tag::Formula => 11,
        },
    }
}

/// What each function may change, with all that it calls.
#[derive(Default)]
pub struct Summaries(FxHashMap<FunctionId, Effects>);

impl Summaries {
    /// Works out the summary of everything that this code can reach.
    pub fn learn(&mut self, program: &Program, code: &Function) {
        let callees = |code: &Function| -> Vec<FunctionId> {
            code.insts()
                .filter_map(|inst| if let Op::Call(id) = inst.op { Some(id) } else { None })
                .collect()
        };
        let mut callers = FxHashMap::<FunctionId, Vec<FunctionId>>::default();
        let (mut pending, mut changed) = (callees(code), Vec::new());
        while let Some(id) = pending.pop() {
            if !self.0.contains_key(&id) {
                let function = &program.functions[id];
                self.0.insert(id, function.insts().map(|inst| self.of(function, inst)).collect());
                changed.push(id);
                for callee in callees(function) {
                    callers.entry(callee).or_default().push(id);
                    pending.push(callee);
                }
            }
        }
        while let Some(callee) = changed.pop() {
            for &caller in callers.get(&callee).into_iter().flatten() {
                let both = self.0[&caller].union(self.0[&callee]);
                if self.0.insert(caller, both) != Some(both) {
                    changed.push(caller);
                }
            }
        }
    }

    /// What an instruction may change, in either form of the IR.
    pub fn of(&self, function: &Function, inst: &Inst) -> Effects {
        match inst.op {
            Op::Store(region) => {
                Effects::of_region(region, function.ty(inst.args[region.operands()]))
            }
            Op::Vector(id) => {
                let kernel = &function.kernels[id];
                let stored = kernel.stores.iter().map(|&(stream, _)| kernel.streams[stream].region);
                stored.map(|region| Effects::of_region(region, Ty::I64)).collect()
            }
            Op::Set(at) => Effects::of_cells(at.kind.cell).union(Effects::OWNERS),
            Op::Push(cell) | Op::Pop(cell) => {
                Effects::of_cells(cell).union(Effects::of_heads(cell))
            }
            Op::Unshare(cell) | Op::Reserve(cell) => Effects::of_heads(cell),
            Op::Release(_)
            | Op::Routine(Routine::Append | Routine::Big(_, Ownership::Consumed)) => {
                Effects::OWNERS
            }
            Op::Routine(routine) => match routine.effects() {
                vocab::Effects::Generator => Effects::GENERATOR,
                vocab::Effects::None | vocab::Effects::Hidden => Effects::NONE,
                vocab::Effects::SharesCells => Effects::SHARING,
                vocab::Effects::WritesLists => Effects::LISTS,
            },
            Op::Call(callee) => self.0.get(&callee).copied().unwrap_or_default(),
            // It follows the store of the same cell, which has changed the class already.
            Op::MarkVacant => Effects::NONE,
            Op::Move
            | Op::Select
            | Op::Word(_)
            | Op::Float(_)
            | Op::Compare(..)
            | Op::CompareBig(_)
            | Op::Cast(_)
            | Op::Int(..)
            | Op::Narrow(..)
            | Op::Check(_)
            | Op::Retain(_)
            | Op::Load(_)
            | Op::New(_)
            | Op::Loop(_)
            | Op::Mark
            | Op::NonNull(_)
            | Op::Divide
            | Op::Math(_)
            | Op::Descend
            | Op::TextLength
            | Op::Length(_)
            | Op::Get(_)
            | Op::GetFilled(_)
            | Op::VacantTag
            | Op::CheckFilled
            | Op::Guarded(_)
            | Op::Expect
            | Op::Attempt(_)
            | Op::Trace => Effects::NONE,
        }
    }
}
