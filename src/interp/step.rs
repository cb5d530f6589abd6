//! What each operation of the baseline IR means.

use super::code::Code;
use super::frame::Frame;
use super::{Failed, Interpreter, memory};
use crate::ir::{Cast, Counted, FloatOp, Indexing, Inst, Op, Order, Reg, RegKind, Region};
use crate::runtime::{Executor, Heap, number};
use crate::vocab::{Cell, Fault, FloatTy, Routine, Semantics, Site, Tag, layout};

/// One instruction, about to run in a frame of its function.
pub struct Step<'s, 'a> {
    pub interpreter: &'s Interpreter<'a>,
    pub code: &'s Code<'a>,
    pub frame: Frame,
    pub inst: &'a Inst,
}

impl Interpreter<'_> {
    /// Fails with a fault that has no operands.
    #[cold]
    pub(super) fn fail(&self, fault: Fault, site: Site) -> Failed {
        // SAFETY: no fault reads memory through a zero, and nothing else is using the runtime.
        unsafe { (*self.runtime).serve(Routine::Fail(fault), site, [0; 4]) };
        Failed
    }
}

impl Step<'_, '_> {
    #[inline(always)]
    pub fn read(&self, reg: Reg) -> u64 {
        match self.code.function.regs[reg].kind {
            RegKind::Constant(bits) => bits,
            // SAFETY: nothing else is using the runtime.
            RegKind::Literal(id) => unsafe { (*self.interpreter.runtime).literal(id.index()) },
            RegKind::Temporary | RegKind::Variable => self.frame.bits(reg.raw()),
        }
    }

    #[inline(always)]
    fn operands(&self) -> [u64; 4] {
        let mut operands = [0; 4];
        operands.iter_mut().zip(&self.inst.args).for_each(|(bits, &reg)| *bits = self.read(reg));
        operands
    }

    #[inline(always)]
    fn write(&self, result: usize, bits: u64) {
        if let Some(&reg) = self.inst.results.get(result) {
            self.frame.set_bits(self.code.slots[reg], bits);
        }
    }

    fn width(&self, reg: Reg) -> FloatTy {
        self.code.function.ty(reg).float().unwrap_or(FloatTy::F64)
    }

    /// An operand that is a float, widened. Working wide and rounding once gives the same bits
    /// as working narrow, for the four basic operators.
    fn float(&self, operand: usize) -> f64 {
        let reg = self.inst.args[operand];
        match self.width(reg) {
            FloatTy::F32 => f32::from_bits(self.read(reg) as u32).into(),
            FloatTy::F64 => f64::from_bits(self.read(reg)),
        }
    }

    fn rounded(&self, value: f64) -> u64 {
        number::float_bits(value, self.width(self.inst.results[0]))
    }

    #[inline(always)]
    unsafe fn serve(&self, routine: Routine, operands: [u64; 4]) -> Result<u64, Failed> {
        // SAFETY: the caller vouches for the operands, and nothing else is using the runtime.
        unsafe {
            (*self.interpreter.runtime).serve(routine, self.inst.site, operands).ok_or(Failed)
        }
    }

    fn check(&self, holds: bool, fault: Fault, a: u64, b: u64) -> Result<(), Failed> {
        if holds {
            return Ok(());
        }
        // SAFETY: these are the operands that the fault lists.
        unsafe { self.serve(Routine::Fail(fault), [a, b, 0, 0]).map(drop) }
    }

    /// # Safety
    /// As for [`run`](Self::run), and the instruction calls this routine.
    #[inline]
    pub unsafe fn run_routine(&self, routine: Routine) -> Result<(), Failed> {
        // SAFETY: lowering passes each routine what it takes.
        unsafe { self.serve(routine, self.operands()).map(|result| self.write(0, result)) }
    }

    /// # Safety
    /// The frame is at this instruction of a verified function, so each register holds a live value
    /// of the kind that lowering meant.
    pub unsafe fn run(&self) -> Result<(), Failed> {
        let [a, b, c, _] = self.operands();
        let (x, y) = (a as i64, b as i64);
        let result = match self.inst.op {
            Op::Move | Op::Cast(Cast::Reinterpret) => a,
            Op::Select => {
                if a != 0 {
                    b
                } else {
                    c
                }
            }
            Op::Word(op) => op.apply(x, y).unwrap_or_default() as u64,
            Op::Float(op) => self.rounded(match op {
                FloatOp::Add => self.float(0) + self.float(1),
                FloatOp::Subtract => self.float(0) - self.float(1),
                FloatOp::Multiply => self.float(0) * self.float(1),
                FloatOp::Divide => self.float(0) / self.float(1),
                FloatOp::Negate => -self.float(0),
                FloatOp::Abs => self.float(0).abs(),
                FloatOp::Power => number::pow(self.float(0), self.float(1)),
                FloatOp::Math(function) => number::math(function)(self.float(0)),
            }),
            Op::Divide => {
                self.check(self.float(1) != 0.0, Fault::ZeroDivisor, 0, 0)?;
                self.rounded(self.float(0) / self.float(1))
            }
            Op::Math(function) => {
                self.check(function.accepts(self.float(0)), Fault::Domain(function), a, 0)?;
                number::math(function)(self.float(0)).to_bits()
            }
            Op::Compare(test, Order::Signed) => test.holds(Some(x.cmp(&y))).into(),
            Op::Compare(test, Order::Unsigned) => test.holds(Some(a.cmp(&b))).into(),
            Op::Compare(test, order) => {
                order.holds_of_floats(test, self.float(0), self.float(1)).into()
            }
            Op::Cast(Cast::Resize) => self.rounded(self.float(0)),
            Op::Cast(Cast::IntToFloat) => match self.width(self.inst.results[0]) {
                FloatTy::F32 => (x as f32).to_bits().into(),
                FloatTy::F64 => (x as f64).to_bits(),
            },
            Op::Int(op, ty) => {
                self.check(!op.divides() || y != 0, Fault::ZeroDivisor, 0, 0)?;
                let result = op.on_words(x, y).filter(|&n| ty.holds(n.into()));
                self.check(result.is_some(), Fault::Overflow(ty), 0, 0)?;
                result.unwrap_or_default() as u64
            }
            Op::Narrow(ty, fault, _) => self.check(ty.holds(x.into()), fault, a, 0).map(|()| a)?,
            Op::Check(fault) => return self.check(a != 0, fault, b, c),
            Op::NonNull(kind) => return self.check(a != 0, Fault::Null(kind), 0, 0),
            Op::Descend => self.check(x >= y, Fault::TooDeep, 0, 0).map(|()| a - b)?,
            // SAFETY: the caller vouches for the registers.
            _ => return unsafe { self.run_on_memory() },
        };
        self.write(0, result);
        Ok(())
    }

    unsafe fn run_on_memory(&self) -> Result<(), Failed> {
        let operands @ [a, b, ..] = self.operands();
        let runtime = self.interpreter.runtime;
        let counted = |kind| match kind {
            Counted::Pointer | Counted::NonNull => (Tag::Object, a),
            Counted::Big => (Tag::Big, a),
            Counted::Dynamic => (Tag::from_bits(a), b),
        };
        // SAFETY: each register holds a live value of the kind that the operation takes, lowering
        // tests an object for null before it reaches into it, and nothing else is using the runtime.
        let result = unsafe {
            match self.inst.op {
                Op::Routine(routine) => self.serve(routine, operands)?,
                Op::CompareBig(test) => {
                    let order = self.serve(Routine::CompareBig, operands)? as i64;
                    test.holds(Some(order.cmp(&0))).into()
                }
                Op::Retain(kind) => {
                    Heap::retain_bits(counted(kind).0, counted(kind).1);
                    return Ok(());
                }
                Op::Release(kind) => {
                    (*runtime).heap.release_bits(counted(kind).0, counted(kind).1);
                    return Ok(());
                }
                Op::Load(Region::Global(slot)) => (&(*runtime).globals)[slot as usize],
                Op::Store(Region::Global(slot)) => {
                    (*runtime).globals.as_mut_ptr().add(slot as usize).write(a);
                    return Ok(());
                }
                Op::Load(Region::Slot(slot)) => memory::field(a, slot).read(),
                Op::Store(Region::Slot(slot)) => {
                    memory::field(a, slot).write(b);
                    return Ok(());
                }
                Op::Load(Region::Shape) => memory::at::<u32>(a, layout::SHAPE).read().into(),
                Op::New(shape) => {
                    let object = self.serve(Routine::NewObject, [shape.raw().into(), 0, 0, 0])?;
                    self.fill(object)
                }
                Op::TextLength => {
                    if a == 0 {
                        0
                    } else {
                        memory::length(a)
                    }
                }
                Op::Length(_) => self.length(a)?,
                Op::Unshare(_) => self.serve(Routine::Unshare, operands)?,
                Op::Get(indexing) => {
                    let [tag, bits] = self.get(indexing, a, b)?;
                    self.write(1, bits);
                    if self.inst.results.len() == 2 { tag } else { bits }
                }
                Op::GetFilled(indexing) => {
                    let ([tag, bits], Cell::Optional(expected)) =
                        (self.get(indexing, a, b)?, indexing.kind.cell)
                    else {
                        unreachable!("only an optional cell can be unfilled");
                    };
                    self.check(tag == expected as u64, Fault::WrongKind { expected }, tag, 0)?;
                    bits
                }
                Op::Set(indexing) => return self.set(indexing, operands),
                Op::Push(cell) => {
                    let length = self.length(a)?;
                    if length == u64::from(memory::at::<u32>(a, layout::CAPACITY).read()) {
                        self.serve(Routine::Reserve, operands)?;
                    }
                    memory::write(memory::cells(a, Semantics::Value), length, cell.width(), b);
                    memory::at::<u32>(a, layout::LENGTH).write(length as u32 + 1);
                    return Ok(());
                }
                Op::Pop(cell) => {
                    let length = self.length(a)?;
                    self.check(length > 0, Fault::Empty, 0, 0)?;
                    memory::at::<u32>(a, layout::LENGTH).write(length as u32 - 1);
                    memory::read(memory::cells(a, Semantics::Value), length - 1, cell.width())
                }
                Op::Mark => {
                    (*runtime).probe.mark(self.inst.site, Executor::Interpreter);
                    return Ok(());
                }
                op => unreachable!("{op:?} is dispatched directly, or is not in the baseline form"),
            }
        };
        self.write(0, result);
        Ok(())
    }

    /// Fills a new instance from the operands, and gives it.
    ///
    /// # Safety
    /// The object has a slot for each operand.
    #[inline]
    pub unsafe fn fill(&self, object: u64) -> u64 {
        for (slot, &reg) in (0..).zip(&self.inst.args) {
            // SAFETY: the caller vouches for the slot.
            unsafe { memory::field(object, slot).write(self.read(reg)) };
        }
        object
    }

    unsafe fn length(&self, list: u64) -> Result<u64, Failed> {
        self.check(list != 0, Fault::Null(Tag::List), 0, 0)?;
        // SAFETY: the caller vouches for a list, and it is not null.
        Ok(unsafe { memory::length(list) })
    }

    /// The tag and bits of an element. A cell that has no tag gives that of null.
    unsafe fn get(&self, indexing: Indexing, list: u64, index: u64) -> Result<[u64; 2], Failed> {
        let (cell, index) = (indexing.kind.cell, index.wrapping_sub(indexing.first.into()));
        // SAFETY: the caller vouches for a list of this kind, and the index is checked.
        unsafe {
            let length = self.length(list)?;
            self.check(index < length, Fault::Index(Tag::List), index, length)?;
            let bits =
                memory::read(memory::cells(list, indexing.kind.semantics), index, cell.width());
            let tag = match cell {
                Cell::Plain(tag) => tag as u64,
                Cell::Optional(tag) if bits as i64 != Cell::VACANT => tag as u64,
                _ if cell.has_tags() => memory::tag(list, index).read().into(),
                _ => Tag::Null as u64,
            };
            Ok([tag, bits])
        }
    }

    unsafe fn set(&self, indexing: Indexing, [list, index, c, d]: [u64; 4]) -> Result<(), Failed> {
        let cell = indexing.kind.cell;
        let bits = match cell {
            Cell::Optional(_) if c == Tag::Null as u64 => Cell::VACANT as u64,
            Cell::Optional(_) | Cell::Any => d,
            Cell::Plain(_) | Cell::Int32 => c,
        };
        // SAFETY: the caller vouches for a list of this kind, and reading the cell checks the index.
        unsafe {
            let [old_tag, old_bits] = self.get(indexing, list, index)?;
            let index = index.wrapping_sub(indexing.first.into());
            memory::write(memory::cells(list, indexing.kind.semantics), index, cell.width(), bits);
            if cell == Cell::Any || cell.has_tags() && bits as i64 == Cell::VACANT {
                memory::tag(list, index).write(c as u8);
            }
            (*self.interpreter.runtime).heap.release_bits(Tag::from_bits(old_tag), old_bits);
        }
        Ok(())
    }
}
