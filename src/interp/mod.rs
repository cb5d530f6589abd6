//! The baseline tier.
//!
//! A function is translated to compact instructions the first time it is called. Those cover the
//! common operations, and of each only the case where nothing unusual happens. Everything else is
//! carried out straight from the IR by [`step`], which is thus the one place that says what an
//! operation means, errors included.
//!
//! Registers are unboxed words in a stack. A call does not recurse in Rust, unless it comes from
//! compiled code or needs a new segment of the stack. So the interpreter also takes over a recursion
//! that has filled the native stack.
#![allow(unsafe_code)]

mod code;
mod dispatch;
mod frame;
mod memory;
mod select;
mod step;
mod translate;

use std::cell::{Cell, OnceCell};

use index_vec::IndexVec;

use crate::ir::{BlockId, FunctionId, LoopId, Program};
use crate::runtime::{Monitor, Runtime};
use crate::vocab::Fault;
use code::Code;
use frame::Stack;
use std::rc::Rc;

/// Hot code that finds the native stack full tries again after so many calls or turns.
const RETRY: u32 = 4096;

/// The error is in flight, in the runtime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Failed;

/// What the interpreter asks of whatever compiles hot code.
pub trait Tiering {
    /// How many calls make a function hot. None if it never is.
    fn calls_until_hot(&self, function: FunctionId) -> Option<u32>;

    /// How many turns make a loop hot. None if it never is.
    fn turns_until_hot(&self, function: FunctionId, id: LoopId) -> Option<u32>;

    /// Runs a hot function as machine code, or declines.
    ///
    /// # Safety
    /// `values` holds its arguments, and has room for its results.
    unsafe fn run_function(
        &self,
        function: FunctionId,
        values: *mut u64,
    ) -> Option<Result<(), Failed>>;

    /// Whether a hot loop is better left for one around it, given how many turns each loop of the
    /// function has left before it is hot.
    fn defers(&self, function: FunctionId, id: LoopId, turns_left: &dyn Fn(LoopId) -> u32) -> bool;

    /// Runs a hot loop as machine code from its header, or declines. Gives the block to go on in.
    ///
    /// # Safety
    /// `frame` is the function's registers, at the loop's header.
    unsafe fn run_loop(
        &self,
        function: FunctionId,
        id: LoopId,
        frame: *mut u64,
    ) -> Option<Result<BlockId, Failed>>;
}

pub struct Interpreter<'a> {
    program: &'a Program,
    /// Compiled code shares it, so no reference to it lasts across a call.
    runtime: *mut Runtime<'a>,
    monitor: Rc<Monitor<'a>>,
    callees: IndexVec<FunctionId, Callee<'a>>,
    stack: Stack,
}

struct Callee<'a> {
    /// Calls left before the slow path, which translates the function or finds it hot.
    countdown: Cell<u32>,
    code: OnceCell<Code<'a>>,
}

impl<'a> Interpreter<'a> {
    /// # Safety
    /// The runtime has this program's shapes, literals and globals, and outlives the interpreter.
    pub unsafe fn new(program: &'a Program, runtime: *mut Runtime<'a>) -> Self {
        let callee = |_| Callee { countdown: Cell::new(1), code: OnceCell::new() };
        let callees = program.functions.iter().map(callee).collect();
        // SAFETY: the caller vouches for the runtime.
        let monitor = unsafe { (*runtime).monitor.clone() };
        Self { program, runtime, monitor, callees, stack: Stack::new(program) }
    }

    /// Calls a function, in whichever tier it has reached.
    ///
    /// # Safety
    /// `values` holds its arguments, and has room for its results.
    pub unsafe fn call(
        &self,
        tiering: &dyn Tiering,
        id: FunctionId,
        values: *mut u64,
    ) -> Result<(), Failed> {
        // SAFETY: the caller vouches for the values.
        unsafe {
            let code = match self.count_call(id) {
                Some(code) => code,
                None => match self.enter_slowly(tiering, id, values) {
                    Ok(code) => code,
                    Err(finished) => return finished,
                },
            };
            self.interpret(tiering, code, values)
        }
    }

    /// Makes a call that begins a run of the inner loop.
    ///
    /// # Safety
    /// As for [`call`](Self::call).
    unsafe fn interpret(
        &self,
        tiering: &dyn Tiering,
        code: &Code<'a>,
        values: *mut u64,
    ) -> Result<(), Failed> {
        let function = code.function;
        // SAFETY: the caller vouches for the values, and the frame has room for either list.
        unsafe {
            let Some(frame) = self.stack.first_frame(code) else {
                let again = || self.interpret(tiering, code, values);
                let too_deep = || Err(self.fail(Fault::TooDeep, function.entry_site));
                return self.stack.in_new_segment(code, again).unwrap_or_else(too_deep);
            };
            frame.base().copy_from_nonoverlapping(values, function.params.len());
            let top = self.stack.top();
            let result = self.run(tiering, code, frame);
            self.stack.set_top(top);
            values.copy_from_nonoverlapping(frame.base(), function.results.len());
            result
        }
    }

    fn may_enter_compiled_code(&self) -> bool {
        self.monitor.interrupt().stack_has_room()
    }

    /// Counts a call, and gives the code unless the slow path is due.
    #[inline(always)]
    fn count_call(&self, id: FunctionId) -> Option<&Code<'a>> {
        let callee = &self.callees[id];
        callee.countdown.update(|left| left - 1);
        callee.code.get().filter(|_| callee.countdown.get() > 0)
    }

    /// Gives the code to interpret, or else the result of having run the function compiled.
    #[cold]
    unsafe fn enter_slowly(
        &self,
        tiering: &dyn Tiering,
        id: FunctionId,
        values: *mut u64,
    ) -> Result<&Code<'a>, Result<(), Failed>> {
        let callee = &self.callees[id];
        let is_first = callee.code.get().is_none();
        let left = if is_first {
            tiering.calls_until_hot(id).map(|n| n.saturating_sub(1))
        } else {
            Some(0)
        };
        let left =
            left.map(|left| if self.may_enter_compiled_code() { left } else { left.max(RETRY) });
        if left == Some(0) {
            callee.countdown.set(1);
            // SAFETY: the caller vouches for the values.
            if let Some(finished) = unsafe { tiering.run_function(id, values) } {
                return Err(finished);
            }
        }
        callee.countdown.set(left.filter(|&left| left > 0).unwrap_or(u32::MAX));
        // SAFETY: nothing else is using the runtime, and translation only reads it.
        let runtime = unsafe { &*self.runtime };
        Ok(callee.code.get_or_init(|| translate::translate(self.program, id, runtime, tiering)))
    }
}
