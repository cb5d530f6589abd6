//! The inner loop.

use super::code::{Code, Instr};
use super::frame::{Frame, Header};
use super::step::Step;
use super::{Failed, Interpreter, RETRY, Tiering, memory};
use crate::ir::{Inst, LoopId, Op};
use crate::runtime::Heap;
use crate::vocab::layout::{self, SMALLEST_WORD};
use crate::vocab::{Arithmetic, Cell, Fault, Routine, Tag};

/// Where to go on. With no instruction, the call from outside has failed.
type Resume = Option<(*const Instr, Frame)>;

impl<'a> Interpreter<'a> {
    /// Runs until the first frame is left.
    ///
    /// # Safety
    /// The frame is this code's, from `first_frame`, and holds its arguments.
    pub(super) unsafe fn run(
        &self,
        tiering: &dyn Tiering,
        code: &Code<'a>,
        mut frame: Frame,
    ) -> Result<(), Failed> {
        let mut next = code.instrs.as_ptr();
        // SAFETY: translation ends every block in a jump, a return or the next block, and aims every
        // jump at an instruction, so `next` stays within the code. The function was verified, so each
        // slot holds a live value of the kind that its instruction takes. Nothing else uses the
        // runtime, and no reference to it lasts across a call.
        unsafe {
            let interrupt = self.monitor.interrupt();
            // Where the few instructions that dispatch lie across two cache lines, every program
            // takes half as long again. Starting half way along a line keeps them in the middle of
            // the next, whatever the linker does. Check it in `perf annotate` if the loop slows down.
            std::arch::asm!(
                ".p2align 6",
                "nop",
                ".p2align 5",
                options(nomem, nostack, preserves_flags)
            );
            loop {
                let instr = &*next;
                next = next.add(1);

                macro_rules! resume {
                    ($place:expr) => {{
                        (next, frame) = $place.ok_or(Failed)?;
                        continue;
                    }};
                }
                // Takes the value of the quick way, or else runs the instruction from the IR.
                macro_rules! quick {
                    ($option:expr) => {
                        match $option {
                            Some(value) => value,
                            None => resume!(self.step(next, frame)),
                        }
                    };
                }
                macro_rules! ensure {
                    ($condition:expr) => {
                        quick!($condition.then_some(()))
                    };
                }
                macro_rules! jump_if {
                    ($condition:expr, $offset:expr) => {
                        if $condition {
                            next = next.offset($offset as isize);
                            // Keeps this a branch: as a conditional move, every later instruction
                            // would wait for the comparison.
                            std::arch::asm!("", options(nomem, nostack, preserves_flags));
                        }
                    };
                }

                let f = frame;
                match *instr {
                    Instr::Step => resume!(self.step(next, frame)),
                    Instr::Constant(to, bits) => f.set_bits(to, bits),
                    Instr::Move(to, from) => f.set_bits(to, f.bits(from)),

                    Instr::Add32(to, a, b) => {
                        f.set_int(to, quick!(narrow(f.int(a).checked_add(f.int(b)))))
                    }
                    Instr::Add64(to, a, b) => f.set_int(to, quick!(f.int(a).checked_add(f.int(b)))),
                    Instr::AddConstant32(to, a, n) => {
                        f.set_int(to, quick!(narrow(Some(f.int(a).wrapping_add(n.into())))));
                    }
                    Instr::AddConstant64(to, a, n) => {
                        f.set_int(to, quick!(f.int(a).checked_add(n.into())))
                    }
                    Instr::Subtract32(to, a, b) => {
                        f.set_int(to, quick!(narrow(f.int(a).checked_sub(f.int(b)))));
                    }
                    Instr::Subtract64(to, a, b) => {
                        f.set_int(to, quick!(f.int(a).checked_sub(f.int(b))))
                    }
                    Instr::Multiply32(to, a, b) => {
                        f.set_int(to, quick!(narrow(f.int(a).checked_mul(f.int(b)))));
                    }
                    Instr::Multiply64(to, a, b) => {
                        f.set_int(to, quick!(f.int(a).checked_mul(f.int(b))))
                    }
                    Instr::Quotient(to, a, b) => {
                        ensure!(f.int(b) > 0);
                        f.set_int(to, f.int(a) / f.int(b));
                    }
                    Instr::Remainder(to, a, b) => {
                        ensure!(f.int(b) > 0);
                        f.set_int(to, f.int(a) % f.int(b));
                    }
                    Instr::Floor(op, to, a, b) => {
                        ensure!(f.int(b) > 0);
                        let (a, b) = (f.int(a), f.int(b));
                        f.set_int(
                            to,
                            if op == Arithmetic::Modulo {
                                a.rem_euclid(b)
                            } else {
                                a.div_euclid(b)
                            },
                        );
                    }
                    Instr::Int(op, ty, to, a, b) => {
                        let result = op.on_words(f.int(a), f.int(b));
                        f.set_int(to, quick!(result.filter(|&word| ty.holds(word.into()))));
                    }
                    Instr::Narrow32(to, a) => f.set_int(to, quick!(narrow(Some(f.int(a))))),
                    Instr::Big(op, to, a, b) => {
                        ensure!(f.int(a).min(f.int(b)) >= SMALLEST_WORD);
                        let result = op.on_words(f.int(a), f.int(b));
                        f.set_int(to, quick!(result.filter(|&word| word >= SMALLEST_WORD)));
                    }
                    Instr::Compare(test, to, a, b) => {
                        ensure!(f.int(a).min(f.int(b)) >= SMALLEST_WORD);
                        f.set_bits(to, test.holds(Some(f.int(a).cmp(&f.int(b)))).into());
                    }
                    Instr::Descend(to, budget, cost) => {
                        ensure!(f.int(budget) >= cost.into());
                        f.set_int(to, f.int(budget) - i64::from(cost));
                    }

                    Instr::AddFloat(to, a, b) => f.set_float(to, f.float(a) + f.float(b)),
                    Instr::SubtractFloat(to, a, b) => f.set_float(to, f.float(a) - f.float(b)),
                    Instr::MultiplyFloat(to, a, b) => f.set_float(to, f.float(a) * f.float(b)),
                    Instr::DivideFloat(to, a, b) => {
                        ensure!(f.float(b) != 0.0);
                        f.set_float(to, f.float(a) / f.float(b));
                    }
                    Instr::NarrowFloat(op, to, a, b) => {
                        let [a, b] = [a, b].map(|slot| f32::from_bits(f.bits(slot) as u32));
                        let result = match op {
                            Arithmetic::Add => a + b,
                            Arithmetic::Subtract => a - b,
                            Arithmetic::Multiply => a * b,
                            _ => quick!((b != 0.0).then(|| a / b)),
                        };
                        f.set_bits(to, result.to_bits().into());
                    }
                    Instr::Sqrt(to, a) => {
                        ensure!(f.float(a) >= 0.0);
                        f.set_float(to, f.float(a).sqrt());
                    }
                    Instr::IntToFloat(to, a) => f.set_float(to, f.int(a) as f64),

                    Instr::Retain(a) => Heap::retain_bits(Tag::Object, f.bits(a)),
                    Instr::Release(a) => (*self.runtime).heap.release_bits(Tag::Object, f.bits(a)),
                    Instr::RetainBig(a) => Heap::retain_bits(Tag::Big, f.bits(a)),
                    Instr::ReleaseBig(a) => (*self.runtime).heap.release_bits(Tag::Big, f.bits(a)),
                    Instr::LoadGlobal(to, global) => f.set_bits(to, global.read()),
                    Instr::StoreGlobal(from, global) => global.write(f.bits(from)),
                    Instr::NonZero(a) => ensure!(f.bits(a) != 0),
                    Instr::LoadField(to, object, slot) => {
                        ensure!(f.bits(object) != 0);
                        f.set_bits(to, memory::field(f.bits(object), slot).read());
                    }
                    Instr::StoreField(from, object, slot) => {
                        ensure!(f.bits(object) != 0);
                        memory::field(f.bits(object), slot).write(f.bits(from));
                    }
                    Instr::LoadShape(to, object) => {
                        ensure!(f.bits(object) != 0);
                        f.set_bits(
                            to,
                            memory::at::<u32>(f.bits(object), layout::SHAPE).read().into(),
                        );
                    }
                    Instr::New(to, shape) => {
                        let step = self.step_before(next, frame);
                        let object = (*self.runtime).heap.new_instance(shape, step.inst.args.len());
                        f.set_bits(to, step.fill(quick!(object.ok())));
                    }
                    Instr::Routine => {
                        let step = self.step_before(next, frame);
                        if let Op::Routine(routine) = step.inst.op
                            && step.run_routine(routine).is_err()
                        {
                            resume!(self.unwind(Some(step.inst), frame));
                        }
                    }
                    Instr::Length(to, list) => {
                        ensure!(f.bits(list) != 0);
                        f.set_bits(to, memory::length(f.bits(list)));
                    }
                    Instr::Unshare(list) => {
                        let list = f.bits(list);
                        ensure!(list != 0 && memory::at::<u64>(list, layout::SHARED).read() == 0);
                    }
                    Instr::GetByte(at, to, list, i) => {
                        f.set_int(
                            to,
                            quick!(memory::cell::<i8>(at, f.bits(list), f.bits(i))).read().into(),
                        );
                    }
                    Instr::GetHalf(at, to, list, i) => {
                        f.set_int(
                            to,
                            quick!(memory::cell::<i32>(at, f.bits(list), f.bits(i))).read().into(),
                        );
                    }
                    Instr::GetWord(at, to, list, i) => {
                        f.set_int(
                            to,
                            quick!(memory::cell::<i64>(at, f.bits(list), f.bits(i))).read(),
                        );
                    }
                    Instr::GetFilledWord(at, to, list, i) => {
                        let bits = quick!(memory::cell::<i64>(at, f.bits(list), f.bits(i))).read();
                        ensure!(bits != Cell::VACANT);
                        f.set_int(to, bits);
                    }
                    Instr::GetOptionalWord(at, tag, to, list, i) => {
                        let bits = quick!(memory::cell::<i64>(at, f.bits(list), f.bits(i))).read();
                        ensure!(bits != Cell::VACANT);
                        f.set_bits(to, tag as u64);
                        f.set_int(to + 1, bits);
                    }
                    Instr::SetOptionalWord(at, from, list, i) => {
                        ensure!(
                            f.bits(from) != Tag::Null as u64 && f.int(from + 1) != Cell::VACANT
                        );
                        quick!(memory::cell::<u64>(at, f.bits(list), f.bits(i)))
                            .write(f.bits(from + 1));
                    }
                    Instr::SetByte(at, from, list, i) => {
                        quick!(memory::cell::<u8>(at, f.bits(list), f.bits(i)))
                            .write(f.bits(from) as u8);
                    }
                    Instr::SetHalf(at, from, list, i) => {
                        quick!(memory::cell::<u32>(at, f.bits(list), f.bits(i)))
                            .write(f.bits(from) as u32);
                    }
                    Instr::SetWord(at, from, list, i) => {
                        quick!(memory::cell::<u64>(at, f.bits(list), f.bits(i)))
                            .write(f.bits(from));
                    }
                    Instr::SetFilledWord(at, from, list, i) => {
                        ensure!(f.int(from) != Cell::VACANT);
                        quick!(memory::cell::<u64>(at, f.bits(list), f.bits(i)))
                            .write(f.bits(from));
                    }

                    Instr::Jump(offset) => next = next.offset(offset as isize),
                    Instr::JumpIf(a, to) => jump_if!(f.bits(a) != 0, to),
                    Instr::JumpUnless(a, to) => jump_if!(f.bits(a) == 0, to),
                    Instr::JumpLess(a, b, to) => jump_if!(f.int(a) < f.int(b), to),
                    Instr::JumpLessOrEqual(a, b, to) => jump_if!(f.int(a) <= f.int(b), to),
                    Instr::JumpEqual(a, b, to) => jump_if!(f.int(a) == f.int(b), to),
                    Instr::JumpNotEqual(a, b, to) => jump_if!(f.int(a) != f.int(b), to),
                    Instr::JumpLessConstant(a, n, to) => jump_if!(f.int(a) < n.into(), to),
                    Instr::JumpGreaterConstant(a, n, to) => jump_if!(f.int(a) > n.into(), to),
                    Instr::JumpEqualConstant(a, n, to) => jump_if!(f.int(a) == i64::from(n), to),
                    Instr::JumpNotEqualConstant(a, n, to) => jump_if!(f.int(a) != i64::from(n), to),
                    Instr::JumpLessFloat(truth, a, b, to) => {
                        jump_if!((f.float(a) < f.float(b)) == truth, to)
                    }
                    Instr::JumpLessOrEqualFloat(truth, a, b, to) => {
                        jump_if!((f.float(a) <= f.float(b)) == truth, to);
                    }

                    Instr::Turn(id, countdown) => {
                        (*countdown).update(|left| left - 1);
                        if (*countdown).get() == 0 || interrupt.needs_attention() {
                            resume!(self.turn_slowly(tiering, id, next, frame));
                        }
                    }
                    Instr::Call(id, start, result) => {
                        let (inner, result) = (frame.inner(start), frame.address(result));
                        let code = match self.count_call(id) {
                            Some(code) => code,
                            None => {
                                let params = self.program.functions[id].params.len();
                                self.stack.set_top(inner.base().add(params));
                                match self.enter_slowly(tiering, id, inner.base()) {
                                    Ok(code) => code,
                                    Err(Ok(())) => {
                                        result.write(inner.bits(0));
                                        continue;
                                    }
                                    Err(Err(Failed)) => resume!(self.call_failed(next, frame)),
                                }
                            }
                        };
                        if !self.stack.has_room(inner, code) || interrupt.needs_attention() {
                            let header = Header { code, resume: next, caller: frame, result };
                            resume!(self.call_slowly(tiering, header, inner));
                        }
                        inner.header().write(Header { code, resume: next, caller: frame, result });
                        (next, frame) = (code.instrs.as_ptr(), inner);
                    }
                    Instr::Return(value) => {
                        let header = frame.header().read();
                        header.result.write(f.bits(value));
                        if header.resume.is_null() {
                            return Ok(());
                        }
                        (next, frame) = (header.resume, header.caller);
                    }
                    Instr::Unwind => resume!(self.unwind(None, frame)),
                }
            }
        }
    }

    /// The code that a frame runs.
    ///
    /// # Safety
    /// The frame is live. So it is for all that follow.
    #[inline(always)]
    unsafe fn code(&self, frame: Frame) -> &Code<'a> {
        // SAFETY: a live frame has a header, and code lives as long as the interpreter.
        unsafe { &*(*frame.header()).code }
    }

    /// The last IR instruction of the instruction just fetched.
    #[inline(always)]
    unsafe fn step_before(&self, next: *const Instr, frame: Frame) -> Step<'_, 'a> {
        // SAFETY: the frame is live.
        let code = unsafe { self.code(frame) };
        let origin = code.origin_before(next);
        Step { interpreter: self, code, frame, inst: &origin[origin.len() - 1] }
    }

    /// Runs the instruction just fetched from its IR.
    #[inline(never)]
    unsafe fn step(&self, next: *const Instr, frame: Frame) -> Resume {
        // SAFETY: the frame is live, and is at these instructions.
        unsafe {
            let code = self.code(frame);
            for inst in code.origin_before(next) {
                if (Step { interpreter: self, code, frame, inst }).run().is_err() {
                    return self.unwind(Some(inst), frame);
                }
            }
        }
        Some((next, frame))
    }

    /// Finds where an error goes from an instruction, or else from the end of its function.
    #[cold]
    unsafe fn unwind(&self, mut failed: Option<&'a Inst>, mut frame: Frame) -> Resume {
        // SAFETY: the frame is live, and so is each caller's. An error is in flight.
        unsafe {
            loop {
                if let Some(edge) = failed.and_then(|inst| inst.on_error.as_ref()) {
                    return Some((self.code(frame).start_of(edge.block), frame));
                }
                let Header { resume, caller, .. } = frame.header().read();
                if resume.is_null() {
                    return None;
                }
                frame = caller;
                failed = Some(self.leave_call(resume, frame));
            }
        }
    }

    /// Adds the call just fetched to the trail of the error in flight, and gives it.
    unsafe fn leave_call(&self, next: *const Instr, frame: Frame) -> &'a Inst {
        // SAFETY: the frame is live, and the routine has no operands.
        unsafe {
            let call = self.step_before(next, frame).inst;
            (*self.runtime).serve(Routine::Propagate, call.site, [0; 4]);
            call
        }
    }

    #[cold]
    unsafe fn call_failed(&self, next: *const Instr, frame: Frame) -> Resume {
        // SAFETY: the frame is live.
        unsafe { self.unwind(Some(self.leave_call(next, frame)), frame) }
    }

    /// Makes a call that must first poll, or whose frame `inner` does not fit the segment.
    #[cold]
    unsafe fn call_slowly(
        &self,
        tiering: &dyn Tiering,
        header: Header<'a>,
        inner: Frame,
    ) -> Resume {
        let Header { resume, caller, result, .. } = header;
        // SAFETY: the caller's frame is live, and has the arguments, and room for the results, at `inner`.
        unsafe {
            let code = &*header.code;
            if self.monitor.must_stop() {
                self.fail(Fault::Stopped, code.function.entry_site);
                return self.call_failed(resume, caller);
            }
            if self.stack.has_room(inner, code) {
                inner.header().write(header);
                return Some((code.instrs.as_ptr(), inner));
            }
            self.stack.set_top(inner.base());
            if self.interpret(tiering, code, inner.base()).is_err() {
                return self.call_failed(resume, caller);
            }
            result.write(inner.bits(0));
            Some((resume, caller))
        }
    }

    #[cold]
    unsafe fn turn_slowly(
        &self,
        tiering: &dyn Tiering,
        id: LoopId,
        next: *const Instr,
        frame: Frame,
    ) -> Resume {
        // SAFETY: the frame is live, and is at the header of this loop.
        unsafe {
            let Step { code, inst, .. } = self.step_before(next, frame);
            let countdown = &code.countdowns[id];
            let is_hot = countdown.replace(countdown.get().max(1)) == 0;
            if self.monitor.must_stop() {
                self.fail(Fault::Stopped, inst.site);
                return self.unwind(Some(inst), frame);
            }
            if !is_hot {
                return Some((next, frame));
            }
            if !self.may_enter_compiled_code() {
                countdown.set(RETRY);
                return Some((next, frame));
            }
            self.stack.set_top(frame.base().add(code.extent));
            let defers = tiering.defers(code.id, id, &|id| code.countdowns[id].get());
            match (!defers).then(|| tiering.run_loop(code.id, id, frame.base())).flatten() {
                Some(Ok(block)) => Some((code.start_of(block), frame)),
                Some(Err(Failed)) => self.unwind(None, frame),
                None => {
                    countdown.set(u32::MAX);
                    Some((next, frame))
                }
            }
        }
    }
}

#[inline(always)]
fn narrow(value: Option<i64>) -> Option<i64> {
    value.filter(|&value| i32::try_from(value).is_ok())
}
