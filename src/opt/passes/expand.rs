//! Takes each checked operation apart into its checks, loads and plain arithmetic, so that later
//! passes can remove, share or move the parts one by one.
//!
//! A result may be a variable that is also an operand, or that a handler reads. So it is always
//! written last, after everything that can fail.

use crate::ir::{
    Bounds, Counted, FloatOp, Function, Indexing, Inst, Op, Order, Reg, Region, Ty, WordOp,
};
use crate::opt::emit::{Emitter, rewrite};
use crate::vocab::Comparison::{Equal, Greater, GreaterOrEqual, Less, NotEqual};
use crate::vocab::{
    Arithmetic, Cell, Fault, IntTy, LibraryRoutine, ListKind, MathFunction, Outside, Routine,
    Semantics, Tag,
};

/// Reads as an empty string or list, so a load through it is safe where one through null is not.
static NOTHING: [u64; 4] = [0; 4];

pub const LENGTH: Ty = Ty::Int(IntTy::I32);

pub fn expand(function: &mut Function) {
    rewrite(function, |emitter, inst| emitter.expand(inst));
}

impl Emitter<'_> {
    fn expand(&mut self, inst: &Inst) -> bool {
        let Inst { args, results, .. } = inst;
        match inst.op {
            Op::Int(Arithmetic::Add | Arithmetic::Subtract | Arithmetic::Multiply, IntTy::I64) => {
                return false;
            }
            Op::Int(op, ty) => self.integer(op, ty, [args[0], args[1]], results),
            Op::Routine(Routine::Library(LibraryRoutine::RandomWord)) => self.random_word(results),
            Op::NonNull(kind) => self.non_null(args[0], kind),
            Op::Divide => {
                let zero = self.function.constant(self.function.ty(args[1]), 0);
                let divides = self.compare(NotEqual, Order::Float, args[1], zero);
                self.check(divides, Fault::ZeroDivisor, &[]);
                self.emit(Op::Float(FloatOp::Divide), args, results);
            }
            Op::Math(function) => {
                self.domain(function, args[0]);
                self.emit(Op::Float(FloatOp::Math(function)), args, results);
            }
            Op::Descend => {
                let affordable = self.compare(GreaterOrEqual, Order::Signed, args[0], args[1]);
                self.check(affordable, Fault::TooDeep, &[]);
                self.emit(Op::Word(WordOp::Subtract), args, results);
            }
            Op::TextLength => {
                let text = self.or_nothing(args[0]);
                self.emit(Op::Load(Region::TextLength), &[text], results);
            }
            Op::Length(kind) => {
                let length = self.length(kind, args[0]);
                self.emit(Op::Move, &[length], results);
            }
            Op::Get(at) => self.get(at, args, results),
            Op::GetFilled(at) => self.get_filled(at, args, results[0]),
            Op::Set(at) => self.set(at, args),
            Op::Push(cell) => {
                let (list, kind) = (args[0], growable(cell));
                let length = self.length(kind, list);
                let capacity = self.compute(Op::Load(Region::Capacity(cell)), &[list], LENGTH);
                self.emit(Op::Reserve(cell), &[list, length, capacity], &[]);
                let cells = self.cells(kind, list);
                self.emit(Op::Store(Region::Cell(kind)), &[cells, length, args[1]], &[]);
                self.resize(kind, list, length, 1);
            }
            Op::Pop(cell) => {
                let (list, kind) = (args[0], growable(cell));
                let length = self.length(kind, list);
                let has_last = self.compare_with(Greater, length, 0);
                self.check(has_last, Fault::Empty, &[]);
                let (last, cells) = (self.resize(kind, list, length, -1), self.cells(kind, list));
                self.emit(Op::Load(Region::Cell(kind)), &[cells, last], results);
            }
            _ => return false,
        }
        true
    }

    fn integer(&mut self, op: Arithmetic, ty: IntTy, [a, b]: [Reg; 2], results: &[Reg]) {
        let overflow = Fault::Overflow(ty);
        let wide = match op {
            Arithmetic::Min
            | Arithmetic::Max
            | Arithmetic::And
            | Arithmetic::Or
            | Arithmetic::Xor => {
                let op = WordOp::of(op).expect("these cannot fail");
                return self.emit(Op::Word(op), &[a, b], results);
            }
            Arithmetic::ShiftRight => {
                let count = self.shift_count(b);
                return self.emit(Op::Word(WordOp::ShiftRight), &[a, count], results);
            }
            Arithmetic::ShiftLeft => {
                let (shifted, fits) = self.shift_left(a, b);
                self.check(fits, overflow, &[]);
                shifted
            }
            Arithmetic::Add => self.word(WordOp::Add, a, b),
            Arithmetic::Subtract => self.word(WordOp::Subtract, a, b),
            // A product of 32-bit operands that wraps a signed word still fits no narrow type.
            Arithmetic::Multiply => self.word(WordOp::Multiply, a, b),
            _ => {
                let divides = self.compare_with(NotEqual, b, 0);
                self.check(divides, Fault::ZeroDivisor, &[]);
                if ty.min() < 0 && matches!(op, Arithmetic::Divide | Arithmetic::FloorDivide) {
                    let usual = [(a, ty.min() as i64), (b, -1)]
                        .map(|(n, odd)| self.compare_with(NotEqual, n, odd));
                    let fits = self.compute(Op::Word(WordOp::Or), &usual, Ty::Bool);
                    self.check(fits, overflow, &[]);
                }
                return self.emit(Op::Word(WordOp::Divide(op, ty)), &[a, b], results);
            }
        };
        self.emit(Op::Narrow(ty, overflow, Bounds::Both), &[wide], results);
    }

    /// Shifting right by more than this changes nothing further.
    pub fn shift_count(&mut self, count: Reg) -> Reg {
        let most = self.int(63);
        self.word(WordOp::Min, count, most)
    }

    /// A word shifted left, and whether no bit was lost.
    pub fn shift_left(&mut self, word: Reg, count: Reg) -> (Reg, Reg) {
        let shifted = self.word(WordOp::ShiftLeft, word, count);
        let back = self.word(WordOp::ShiftRight, shifted, count);
        let is_whole = self.compare(Equal, Order::Signed, back, word);
        if self.function.known(count).is_some_and(|count| count < 64) {
            return (shifted, is_whole);
        }
        let cases = [self.compare_with(Less, count, 64), self.compare_with(Equal, word, 0)];
        let is_near = self.compute(Op::Word(WordOp::Or), &cases, Ty::Bool);
        (shifted, self.compute(Op::Word(WordOp::And), &[is_whole, is_near], Ty::Bool))
    }

    /// One step of xoshiro256++, on the first globals.
    fn random_word(&mut self, results: &[Reg]) {
        use WordOp::{Add, RotateLeft, ShiftLeft, Xor};
        let by = |this: &mut Self, op, word, count| {
            let count = this.int(count);
            this.word(op, word, count)
        };
        let [a, b, c, d] =
            [0, 1, 2, 3].map(|slot| self.compute(Op::Load(Region::Global(slot)), &[], Ty::I64));
        let (ac, bd, high) =
            (self.word(Xor, a, c), self.word(Xor, b, d), by(self, ShiftLeft, b, 17));
        let state = [
            self.word(Xor, a, bd),
            self.word(Xor, b, ac),
            self.word(Xor, ac, high),
            by(self, RotateLeft, bd, 45),
        ];
        for (slot, word) in (0..).zip(state) {
            self.emit(Op::Store(Region::Global(slot)), &[word], &[]);
        }
        let sum = self.word(Add, a, d);
        let rotated = by(self, RotateLeft, sum, 23);
        self.emit(Op::Word(Add), &[rotated, a], results);
    }

    fn domain(&mut self, function: MathFunction, argument: Reg) {
        let Some(Outside { by_magnitude, test, bound }) = function.outside() else { return };
        let tested = match by_magnitude {
            true => self.compute(Op::Float(FloatOp::Abs), &[argument], Ty::F64),
            false => argument,
        };
        let bound = self.function.constant(Ty::F64, f64::to_bits(bound));
        let inside = self.compute(Order::Float.opposite(test), &[tested, bound], Ty::Bool);
        self.check(inside, Fault::Domain(function), &[argument]);
    }

    fn non_null(&mut self, pointer: Reg, kind: Tag) {
        let exists = self.compare_with(NotEqual, pointer, 0);
        self.check(exists, Fault::Null(kind), &[]);
    }

    /// A pointer that can be read through: the one given, unless that is null.
    pub fn or_nothing(&mut self, pointer: Reg) -> Reg {
        let exists = self.compare_with(NotEqual, pointer, 0);
        let nothing = self.int(NOTHING.as_ptr().expose_provenance() as i64);
        self.compute(Op::Select, &[exists, pointer, nothing], Ty::I64)
    }

    /// The same for a list's cells and an index, which need not be in range.
    pub fn cell_or_nothing(
        &mut self,
        kind: ListKind,
        list: Reg,
        [cells, index]: [Reg; 2],
    ) -> [Reg; 2] {
        let (list, zero) = (self.or_nothing(list), self.int(0));
        let length = self.compute(Op::Load(Region::Length(kind)), &[list], LENGTH);
        let exists = self.compare(Less, Order::Unsigned, index, length);
        let nothing = self.or_nothing(zero);
        [[exists, cells, nothing], [exists, index, zero]]
            .map(|choice| self.compute(Op::Select, &choice, Ty::I64))
    }

    fn length(&mut self, kind: ListKind, list: Reg) -> Reg {
        self.non_null(list, Tag::List);
        self.compute(Op::Load(Region::Length(kind)), &[list], LENGTH)
    }

    fn resize(&mut self, kind: ListKind, list: Reg, length: Reg, change: i64) -> Reg {
        let change = self.int(change);
        let length = self.compute(Op::Word(WordOp::Add), &[length, change], LENGTH);
        self.emit(Op::Store(Region::Length(kind)), &[list, length], &[]);
        length
    }

    fn cells(&mut self, kind: ListKind, list: Reg) -> Reg {
        match kind.semantics {
            Semantics::Reference => list,
            Semantics::Value => {
                self.compute(Op::Load(Region::CellsPointer(kind.cell)), &[list], Ty::I64)
            }
        }
    }

    /// The operands that name a cell, once the index has been checked.
    fn cell(&mut self, at: Indexing, args: &[Reg]) -> [Reg; 2] {
        let (length, first) = (self.length(at.kind, args[0]), self.int(at.first.into()));
        let index = self.word(WordOp::Subtract, args[1], first);
        let within = self.compare(Less, Order::Unsigned, index, length);
        self.check(within, Fault::Index(Tag::List), &[index, length]);
        [self.cells(at.kind, args[0]), index]
    }

    fn get(&mut self, at: Indexing, args: &[Reg], results: &[Reg]) {
        let (place, load) = (self.cell(at, args), Op::Load(Region::Cell(at.kind)));
        self.emit(load, &place, &results[results.len() - 1..]);
        match at.kind.cell {
            Cell::Plain(_) | Cell::Int32 => {}
            Cell::Any => self.emit(Op::Load(Region::Tag), &place, &results[..1]),
            Cell::Optional(Tag::Int) => {
                self.emit(Op::VacantTag, &[place[0], place[1], results[1]], &results[..1]);
            }
            Cell::Optional(tag) => {
                let filled = self.compare_with(NotEqual, results[1], Cell::VACANT);
                let tags = [tag, Tag::Null].map(|tag| self.int(tag as i64));
                self.emit(Op::Select, &[filled, tags[0], tags[1]], &results[..1]);
            }
        }
    }

    fn get_filled(&mut self, at: Indexing, args: &[Reg], result: Reg) {
        let (place, load) = (self.cell(at, args), Op::Load(Region::Cell(at.kind)));
        let bits = self.compute(load, &place, Ty::I64);
        match at.kind.cell {
            Cell::Optional(expected) if expected != Tag::Int => {
                let (filled, null) =
                    (self.compare_with(NotEqual, bits, Cell::VACANT), self.int(Tag::Null as i64));
                self.check(filled, Fault::WrongKind { expected }, &[null]);
            }
            _ => self.emit(Op::CheckFilled, &[place[0], place[1], bits], &[]),
        }
        // Reading a float again is cheaper than moving it between the two banks of registers.
        match self.function.ty(result).float() {
            Some(_) => self.emit(load, &place, &[result]),
            None => self.emit(Op::Move, &[bits], &[result]),
        }
    }

    fn set(&mut self, at: Indexing, args: &[Reg]) {
        let (place @ [base, index], region) = (self.cell(at, args), Region::Cell(at.kind));
        let (cell, mut value) = (at.kind.cell, args[args.len() - 1]);
        let old = match cell {
            Cell::Any => Some((Counted::Dynamic, Ty::Bits)),
            Cell::Plain(Tag::Big) => Some((Counted::Big, Ty::Big)),
            _ => cell.is_counted().then_some((Counted::Pointer, Ty::Ref)),
        };
        let old = old.map(|(counted, ty)| {
            let tag =
                (cell == Cell::Any).then(|| self.compute(Op::Load(Region::Tag), &place, Ty::Tag));
            (
                counted,
                Vec::from_iter(tag.into_iter().chain([self.compute(Op::Load(region), &place, ty)])),
            )
        });
        if let Cell::Optional(_) = cell {
            let (filled, vacant) =
                (self.compare_with(NotEqual, args[2], Tag::Null as i64), self.int(Cell::VACANT));
            value = self.compute(Op::Select, &[filled, value, vacant], Ty::I64);
        }
        self.emit(Op::Store(region), &[base, index, value], &[]);
        match cell {
            Cell::Any => self.emit(Op::Store(Region::Tag), &[base, index, args[2]], &[]),
            Cell::Optional(Tag::Int) => {
                self.emit(Op::MarkVacant, &[base, index, value, args[2]], &[])
            }
            _ => {}
        }
        if let Some((counted, regs)) = old {
            self.emit(Op::Release(counted), &regs, &[]);
        }
    }
}

fn growable(cell: Cell) -> ListKind {
    ListKind { cell, semantics: Semantics::Value }
}

/// The list that some cells belong to, given the instruction that defines them.
pub fn list_of(cells: Reg, semantics: Semantics, definition: Option<&Inst>) -> Option<Reg> {
    match (semantics, definition) {
        (Semantics::Reference, _) => Some(cells),
        (_, Some(Inst { op: Op::Load(Region::CellsPointer(_)), args, .. })) => Some(args[0]),
        _ => None,
    }
}
