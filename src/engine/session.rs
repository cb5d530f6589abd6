//! One run's two tiers, and the decisions to move between them.
//!
//! The interpreter, compiled code and this module call one another to any depth, so all that
//! changes is in cells, and none is borrowed while the program runs.
#![allow(unsafe_code)]

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::time::Instant;

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

use super::compiler::Compiler;
use super::{Compilation, Settings, Statistics, Tier};
use crate::calculus::{self, Step};
use crate::interp::{Failed, Interpreter, Tiering};
use crate::ir::{BlockId, FunctionId, LoopId, Program, Ty};
use crate::jit::{ColdCall, Entry, Jit, Unavailable};
use crate::opt::Assumptions;
use crate::runtime::{Executor, FormulaCompiler, MachineCode, Monitor, Runtime};
use crate::vocab::{Site, Tag};

/// By then, interpreting a formula has cost about what compiling it does, whatever its size.
const FORMULA_THRESHOLD: u32 = 5000;
/// Machine code is never freed, and a program can make formulas without end.
const MOST_FORMULAS: usize = 2000;
const MOST_FORMULA_STEPS: usize = 5000;

/// So many levels of a nest of loops are compiled as each gets hot.
const FREELY_NESTED: usize = 4;

pub struct Session<'s, 'a> {
    program: &'a Program,
    settings: &'s Settings,
    runtime: *mut Runtime<'a>,
    monitor: Rc<Monitor<'a>>,
    interpreter: Interpreter<'a>,
    /// Set up by the first thing that is hot.
    compiler: RefCell<Option<Box<Compiler<'a>>>>,
    /// What went wrong in a compilation. Code that exists stays in use, and no more is made.
    broken: RefCell<Option<Unavailable>>,
    functions: IndexVec<FunctionId, Cell<Option<Entry>>>,
    loops: RefCell<FxHashMap<(FunctionId, LoopId), (Entry, Assumptions)>>,
    /// By their steps and result, so that a formula that is built again is not compiled again.
    formulas: RefCell<FxHashMap<(Vec<Step>, usize), Entry>>,
    statistics: RefCell<Statistics>,
    on_compile: RefCell<&'s mut dyn FnMut(&Compilation)>,
    /// When compiled code took over, if it is running.
    compiled_since: Cell<Option<Instant>>,
}

/// How many calls or turns make code of this size hot. Small code waits until the interpreter has
/// spent about what any compilation costs. Large code is slower to compile than its size alone would
/// say, and little of it may run each time.
fn threshold(size: usize) -> u32 {
    (1000 + 400_000 / size.max(4) + 4 * size).try_into().unwrap_or(u32::MAX)
}

impl<'s, 'a> Session<'s, 'a> {
    /// Runs the program to its end, and releases its globals. Also says why the compiler could not
    /// be used, if it could not.
    pub fn run(
        program: &'a Program,
        settings: &'s Settings,
        runtime: &'s mut Runtime<'a>,
        on_compile: &'s mut dyn FnMut(&Compilation),
    ) -> (Statistics, Option<Unavailable>) {
        let session = Self::new(program, settings, runtime, on_compile);
        if settings.tier == Tier::Jit {
            let _ = session.with_compiler(None, Compiler::everything);
        }
        // SAFETY: the entry takes and gives nothing. A failure stays in the runtime, which nothing
        // else uses once the program has ended.
        let runtime = unsafe {
            (*session.runtime).formula_compiler = session.formula_compiler();
            let _ = session.interpreter.call(&session, program.entry, [0].as_mut_ptr());
            &mut *session.runtime
        };
        runtime.formula_compiler = None;
        runtime.probe.clear();
        // SAFETY: these are the program's globals, and it has ended.
        unsafe { release_globals(program, runtime) };
        let mut statistics = session.statistics.take();
        statistics.compiled_entries += runtime.compiled_evaluations;
        (statistics, session.broken.take().filter(|reason| *reason != Unavailable::Abandoned))
    }

    /// The runtime has been loaded with the program.
    pub fn new(
        program: &'a Program,
        settings: &'s Settings,
        runtime: &'s mut Runtime<'a>,
        on_compile: &'s mut dyn FnMut(&Compilation),
    ) -> Self {
        let (monitor, runtime) = (runtime.monitor.clone(), std::ptr::from_mut(runtime));
        Self {
            program,
            settings,
            runtime,
            monitor,
            // SAFETY: the runtime is the program's, and is borrowed for as long as the session lives.
            interpreter: unsafe { Interpreter::new(program, runtime) },
            compiler: RefCell::new(None),
            broken: RefCell::new(None),
            functions: index_vec![Cell::new(None); program.functions.len()],
            loops: RefCell::default(),
            formulas: RefCell::default(),
            statistics: RefCell::default(),
            on_compile: RefCell::new(on_compile),
            compiled_since: Cell::new(None),
        }
    }

    /// Gives some work the compiler and the globals as they stand. `count` is how many calls or turns
    /// led to it.
    pub fn with_compiler<T>(
        &self,
        count: Option<u32>,
        work: impl FnOnce(&mut Compiler<'a>, &[u64]) -> Result<T, Unavailable>,
    ) -> Result<T, Unavailable> {
        // SAFETY: the program is paused, so nothing is changing the runtime.
        let Runtime { globals, probe, .. } = unsafe { &*self.runtime };
        probe.clear();
        self.compiling(count, |compiler| work(compiler, globals))
    }

    /// The same for work that needs nothing of the runtime, which may thus be in use.
    ///
    /// Its large frame must not become part of its callers', which a recursion may repeat at each level.
    #[cold]
    #[inline(never)]
    fn compiling<T>(
        &self,
        count: Option<u32>,
        work: impl FnOnce(&mut Compiler<'a>) -> Result<T, Unavailable>,
    ) -> Result<T, Unavailable> {
        if let Some(problem) = &*self.broken.borrow() {
            return Err(problem.clone());
        }
        self.monitor.flush_waiting();
        let (started, mut compiler) = (Instant::now(), self.compiler.borrow_mut());
        let attempt = || {
            let compiler = match &mut *compiler {
                Some(compiler) => compiler,
                unmade => unmade.insert(self.new_compiler()?),
            };
            Ok((work(compiler)?, compiler.take_records(count)))
        };
        let result: Result<_, Unavailable> = attempt();
        self.statistics.borrow_mut().compiling += started.elapsed();
        let (value, records) =
            result.inspect_err(|problem| *self.broken.borrow_mut() = Some(problem.clone()))?;
        records.iter().for_each(&mut **self.on_compile.borrow_mut());
        self.statistics.borrow_mut().compilations.extend(records);
        Ok(value)
    }

    fn new_compiler(&self) -> Result<Box<Compiler<'a>>, Unavailable> {
        let cold_call = ColdCall { function: cold_call, context: std::ptr::from_ref(self).cast() };
        let (monitor, long) = (&self.monitor, self.settings.long_compilation);
        // SAFETY: code runs only within `run`, where neither the session nor the runtime moves.
        let jit =
            unsafe { Jit::new(self.program, self.runtime, monitor.clone(), long, cold_call)? };
        Ok(Box::new(Compiler::new(self.program, jit, monitor.clone(), long)))
    }

    fn function_entry(&self, id: FunctionId) -> Option<Entry> {
        if self.functions[id].get().is_none() {
            let count = Some(self.calls_until_hot(id)?);
            let entry =
                self.with_compiler(count, |compiler, globals| compiler.function(id, globals));
            self.functions[id].set(entry.ok()?);
        }
        self.functions[id].get()
    }

    /// The loop's code, compiled afresh if there is none that suits this frame.
    #[inline(never)]
    fn loop_entry(&self, id: FunctionId, looped: LoopId, frame: &[u64]) -> Option<Entry> {
        let mut loops = self.loops.borrow_mut();
        let earlier = match loops.get(&(id, looped)) {
            Some((entry, assumptions)) if assumptions.hold(frame) => return Some(*entry),
            earlier => earlier.map(|(_, assumptions)| assumptions),
        };
        let count = Some(self.turns_until_hot(id, looped)?);
        let compiled = self.with_compiler(count, |compiler, globals| {
            compiler.running_loop((id, looped), frame, earlier, globals)
        });
        Some(loops.entry((id, looped)).insert_entry(compiled.ok()??).get().0)
    }

    fn formula_compiler(&self) -> Option<FormulaCompiler> {
        let threshold = match self.settings.tier {
            Tier::Auto => self.settings.hot.unwrap_or(FORMULA_THRESHOLD),
            Tier::Jit => 0,
            Tier::Interp => return None,
        };
        let context = std::ptr::from_ref(self).cast();
        Some(FormulaCompiler { threshold, compile: compile_formula, context })
    }

    fn formula_entry(&self, steps: &calculus::Program, site: Site) -> Option<Entry> {
        let mut formulas = self.formulas.borrow_mut();
        let key = (steps.steps().to_vec(), steps.result());
        if formulas.contains_key(&key)
            || formulas.len() >= MOST_FORMULAS
            || key.0.len() > MOST_FORMULA_STEPS
        {
            return formulas.get(&key).copied();
        }
        let count = Some(self.formula_compiler()?.threshold).filter(|&count| count > 0);
        let paused = self.switch_to(Executor::Interpreter);
        let entry = self.compiling(count, |compiler| compiler.formula(steps, site));
        self.switch_to(paused);
        Some(*formulas.entry(key).or_insert(entry.ok()??))
    }

    /// Notes which tier runs from now on, for the account of time, and says which ran until now.
    fn switch_to(&self, executor: Executor) -> Executor {
        let now = Instant::now();
        let from_now = (executor == Executor::MachineCode).then_some(now);
        let Some(since) = self.compiled_since.replace(from_now) else {
            return Executor::Interpreter;
        };
        self.statistics.borrow_mut().in_compiled_code += now - since;
        Executor::MachineCode
    }

    /// # Safety
    /// As for [`Entry::call`].
    unsafe fn enter(&self, entry: Entry, values: *mut u64) -> Result<(), Failed> {
        self.statistics.borrow_mut().compiled_entries += 1;
        self.switch_to(Executor::MachineCode);
        // SAFETY: the compiler lives as long as the session, and the caller vouches for the values.
        let failed = unsafe { entry.call(values) };
        self.switch_to(Executor::Interpreter);
        if failed { Err(Failed) } else { Ok(()) }
    }

    fn hot_after(&self, size: impl FnOnce() -> usize) -> Option<u32> {
        let compiles = self.settings.tier != Tier::Interp;
        compiles.then(|| self.settings.hot.unwrap_or_else(|| threshold(size())))
    }
}

impl Tiering for Session<'_, '_> {
    fn calls_until_hot(&self, id: FunctionId) -> Option<u32> {
        match self.settings.tier {
            Tier::Jit => Some(0),
            _ => self.hot_after(|| self.program.functions[id].size()),
        }
    }

    fn turns_until_hot(&self, function: FunctionId, id: LoopId) -> Option<u32> {
        self.hot_after(|| self.program.functions[function].loop_size(id))
    }

    /// The loops of a deep nest get hot from the inside out, and each holds the code of all before it.
    /// So one that adds little waits, if the loop around it turns nearly as often.
    fn defers(&self, function: FunctionId, id: LoopId, turns_left: &dyn Fn(LoopId) -> u32) -> bool {
        let (code, compiled) = (&self.program.functions[function], self.loops.borrow());
        if compiled.len() < FREELY_NESTED || compiled.contains_key(&(function, id)) {
            return false;
        }
        let holds = |outer: LoopId, inner: LoopId| {
            (code.loops[outer].header..code.loops[outer].end).contains(&code.loops[inner].header)
        };
        let within =
            (id.index() + 1..code.loops.len()).map(LoopId::new).take_while(|&it| holds(id, it));
        let within: Vec<_> = within.filter(|&it| compiled.contains_key(&(function, it))).collect();
        let depth = within.iter().filter(|&&it| within.last().is_some_and(|&last| holds(it, last)));
        if depth.count() < FREELY_NESTED || code.loop_size(id) >= 2 * code.loop_size(within[0]) {
            return false;
        }
        let turns = |id| self.turns_until_hot(function, id).unwrap_or(0);
        let outer = (0..id.index()).map(LoopId::new).rfind(|&it| holds(it, id));
        outer.is_some_and(|outer| turns(outer).abs_diff(turns_left(outer)) >= turns(id) / 8)
    }

    unsafe fn run_function(&self, id: FunctionId, values: *mut u64) -> Option<Result<(), Failed>> {
        let entry = self.function_entry(id)?;
        // SAFETY: the caller vouches for the values.
        Some(unsafe { self.enter(entry, values) })
    }

    unsafe fn run_loop(
        &self,
        function: FunctionId,
        id: LoopId,
        frame: *mut u64,
    ) -> Option<Result<BlockId, Failed>> {
        let size = self.program.functions[function].regs.len();
        // SAFETY: the caller vouches for the frame, which is not used otherwise while it is read.
        let entry =
            self.loop_entry(function, id, unsafe { std::slice::from_raw_parts(frame, size) })?;
        let mut value = frame.expose_provenance() as u64;
        // SAFETY: a loop takes its frame, and gives the block to go on in.
        Some(unsafe { self.enter(entry, &raw mut value) }.map(|()| BlockId::new(value as usize)))
    }
}

/// # Safety
/// Each global owns a value of its type, and nothing reads it again.
unsafe fn release_globals(program: &Program, Runtime { heap, globals, .. }: &mut Runtime<'_>) {
    for (slot, global) in program.globals.iter().enumerate() {
        let tag = match global.ty {
            Ty::Ref => Tag::Object,
            Ty::Big => Tag::Big,
            Ty::Bits => Tag::from_bits(globals[slot - 1]),
            _ => continue,
        };
        // SAFETY: the caller vouches for the global.
        unsafe { heap.release_bits(tag, globals[slot]) };
    }
}

/// # Safety
/// The context is a live session, and the values are the function's arguments with room for its
/// results.
unsafe extern "C" fn cold_call(session: *const (), function: usize, values: *mut u64) -> bool {
    // SAFETY: the caller vouches for both.
    unsafe {
        let session = &*session.cast::<Session<'_, '_>>();
        session.switch_to(Executor::Interpreter);
        let result = session.interpreter.call(session, FunctionId::new(function), values);
        session.switch_to(Executor::MachineCode);
        result.is_err()
    }
}

/// # Safety
/// The context is a live session.
unsafe fn compile_formula(
    session: *const (),
    steps: &calculus::Program,
    site: Site,
) -> Option<MachineCode> {
    // SAFETY: the caller vouches for the session.
    let session = unsafe { &*session.cast::<Session<'_, '_>>() };
    session.formula_entry(steps, site).map(MachineCode::from)
}
