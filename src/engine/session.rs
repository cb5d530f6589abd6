//! One run's two tiers, and the decisions to move between them.
//!
//! The interpreter, compiled code and this module call one another to any depth, so all that
//! changes is in cells, and none is borrowed while the program runs.
#![allow(unsafe_code)]

use std::cell::{Cell, RefCell};
use std::time::{Duration, Instant};

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

use super::{Compilation, Settings, Statistics, Tier, Unit, formula};
use crate::calculus::{self, Step};
use crate::interp::{Failed, Interpreter, Tiering};
use crate::ir::{Block, BlockId, Function, FunctionId, LoopId, Program, Ty};
use crate::jit::{ABANDONED, ColdCall, Defined, Entry, Jit, Unavailable};
use crate::opt::{self, Assumptions, Optimiser};
use crate::runtime::{FormulaCompiler, Interrupt, MachineCode, Runtime};
use crate::source::Span;
use crate::vocab::{Site, Tag};

/// By then, interpreting a formula has cost about what compiling it does, whatever its size.
const FORMULA_THRESHOLD: u32 = 5000;
/// Machine code is never freed, and a program can make formulas without end.
const MOST_FORMULAS: usize = 2000;
const MOST_FORMULA_STEPS: usize = 5000;

pub struct Session<'s, 'a> {
    program: &'a Program,
    settings: &'s Settings,
    runtime: *mut Runtime<'a>,
    interrupt: &'a Interrupt,
    interpreter: Interpreter<'a>,
    /// Set up by the first thing that is hot.
    compiler: RefCell<Option<Result<Compiler<'a>, Unavailable>>>,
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

pub struct Compiler<'a> {
    pub optimiser: Optimiser<'a>,
    pub jit: Jit<'a>,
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
            session.compile_everything();
        }
        // SAFETY: the entry takes and gives nothing. A failure stays in the runtime. Each global owns
        // a value of its type, and nothing reads it again.
        unsafe {
            (*session.runtime).formula_compiler = session.formula_compiler();
            let _ = session.interpreter.call(&session, program.entry, [0].as_mut_ptr());
            (*session.runtime).formula_compiler = None;
            session.statistics.borrow_mut().compiled_entries +=
                (*session.runtime).compiled_evaluations;
            let Runtime { heap, globals, probe, .. } = &mut *session.runtime;
            probe.clear();
            for (slot, global) in program.globals.iter().enumerate() {
                match global.ty {
                    Ty::Ref => heap.release_bits(Tag::Object, globals[slot]),
                    Ty::Big => heap.release_bits(Tag::Big, globals[slot]),
                    Ty::Bits => heap.release_bits(Tag::from_bits(globals[slot - 1]), globals[slot]),
                    _ => {}
                }
            }
        }
        (session.statistics.take(), session.broken.take().filter(|reason| reason != ABANDONED))
    }

    /// The runtime has been loaded with the program.
    pub fn new(
        program: &'a Program,
        settings: &'s Settings,
        runtime: &'s mut Runtime<'a>,
        on_compile: &'s mut dyn FnMut(&Compilation),
    ) -> Self {
        let (interrupt, runtime) = (runtime.interrupt, std::ptr::from_mut(runtime));
        Self {
            program,
            settings,
            runtime,
            interrupt,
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

    /// Gives some work the compiler and the globals as they stand, and counts its time.
    pub fn with_compiler<T>(
        &self,
        work: impl FnOnce(&mut Compiler<'a>, &[u64]) -> Result<T, Unavailable>,
    ) -> Result<T, Unavailable> {
        // SAFETY: the program is paused, so nothing is changing the runtime.
        let Runtime { globals, probe, .. } = unsafe { &*self.runtime };
        probe.clear();
        self.compiling(|compiler| work(compiler, globals))
    }

    /// The same for work that needs nothing of the runtime, which may thus be in use.
    fn compiling<T>(
        &self,
        work: impl FnOnce(&mut Compiler<'a>) -> Result<T, Unavailable>,
    ) -> Result<T, Unavailable> {
        if let Some(problem) = &*self.broken.borrow() {
            return Err(problem.clone());
        }
        let started = Instant::now();
        let mut compiler = self.compiler.borrow_mut();
        let compiler = compiler.get_or_insert_with(|| {
            let cold_call =
                ColdCall { function: cold_call, context: std::ptr::from_ref(self).cast() };
            // SAFETY: code runs only within `run`, where neither the session nor the runtime moves.
            let jit = unsafe { Jit::new(self.program, self.runtime, self.interrupt, cold_call)? };
            Ok(Compiler { optimiser: Optimiser::new(self.program), jit })
        });
        let result = compiler.as_mut().map_err(|problem| problem.clone()).and_then(work);
        self.statistics.borrow_mut().compiling += started.elapsed();
        result.inspect_err(|problem| *self.broken.borrow_mut() = Some(problem.clone()))
    }

    fn record(&self, jit: &Jit<'_>, code: Defined, made: Made<'_>) {
        let Made { unit, function, span, count, time } = made;
        let (function, address, code_bytes) =
            (function.name.to_string(), jit.address(code), code.size);
        let compilation = Compilation { unit, function, span, count, time, address, code_bytes };
        (self.on_compile.borrow_mut())(&compilation);
        self.statistics.borrow_mut().compilations.push(compilation);
    }

    fn compile_everything(&self) {
        let _ = self.with_compiler(|Compiler { optimiser, jit }, globals| {
            let functions = &self.program.functions;
            functions.indices().try_for_each(|id| jit.declare(id))?;
            let mut defined = IndexVec::<FunctionId, _>::new();
            for (id, function) in functions.iter_enumerated() {
                if self.interrupt.requested().is_some() {
                    return Err(ABANDONED.to_owned());
                }
                let started = Instant::now();
                let code =
                    jit.define(&optimiser.optimise(function.clone(), Some(id), globals), Some(id))?;
                defined.push((code, started.elapsed()));
            }
            let entry = self.program.entry;
            self.functions[entry].set(Some(jit.entry(defined[entry].0, &functions[entry])?));
            for (function, (code, time)) in functions.iter().zip(defined) {
                self.record(
                    jit,
                    code,
                    Made { unit: Unit::Function, function, span: function.span, count: None, time },
                );
            }
            Ok(())
        });
    }

    fn compile_function(&self, id: FunctionId) -> Option<Entry> {
        let (function, started) = (&self.program.functions[id], Instant::now());
        let entry = self.with_compiler(|Compiler { optimiser, jit }, globals| {
            let code =
                jit.define(&optimiser.optimise(function.clone(), Some(id), globals), Some(id))?;
            let entry = jit.entry(code, function)?;
            let (count, time) = (self.calls_until_hot(id), started.elapsed());
            self.record(
                jit,
                code,
                Made { unit: Unit::Function, function, span: function.span, count, time },
            );
            Ok(entry)
        });
        self.functions[id].set(entry.ok());
        self.functions[id].get()
    }

    /// The loop's code, compiled afresh if there is none that suits this frame.
    fn loop_entry(&self, id: FunctionId, looped: LoopId, frame: &[u64]) -> Option<Entry> {
        let mut loops = self.loops.borrow_mut();
        let earlier = match loops.get(&(id, looped)) {
            Some((entry, assumptions)) if assumptions.hold(frame) => return Some(*entry),
            earlier => earlier.map(|(_, assumptions)| assumptions),
        };
        let (function, started) = (&self.program.functions[id], Instant::now());
        let compiled = self.with_compiler(|Compiler { optimiser, jit }, globals| {
            let (extracted, assumptions) =
                opt::extract_loop(self.program, (id, looped), frame, earlier);
            let optimised = optimiser.optimise(extracted, None, globals);
            let code = jit.define(&optimised, None)?;
            let entry = jit.entry(code, &optimised)?;
            let (span, count) = (function.loops[looped].span, self.turns_until_hot(id, looped));
            self.record(
                jit,
                code,
                Made { unit: Unit::Loop, function, span, count, time: started.elapsed() },
            );
            Ok((entry, assumptions))
        });
        Some(loops.entry((id, looped)).insert_entry(compiled.ok()?).get().0)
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
        let caller = &self.program.functions[self.program.sites[site].function];
        let span = self.program.sites[site].span.unwrap_or(caller.span);
        let count = self.formula_compiler()?.threshold;
        let (was_compiled, started) = (self.compiled_since.get().is_some(), Instant::now());
        self.switch(false);
        let entry = self.compiling(|Compiler { jit, .. }| {
            let function = &formula::lower(steps, caller, span, site);
            let code = jit.define(function, None)?;
            let entry = jit.entry(code, function)?;
            let (count, time) = ((count > 0).then_some(count), started.elapsed());
            self.record(jit, code, Made { unit: Unit::Formula, function, span, count, time });
            Ok(entry)
        });
        self.switch(was_compiled);
        Some(*formulas.entry(key).or_insert(entry.ok()?))
    }

    /// Notes which tier runs from now on, for the account of time.
    fn switch(&self, to_compiled: bool) {
        let now = Instant::now();
        if let Some(since) = self.compiled_since.replace(to_compiled.then_some(now)) {
            self.statistics.borrow_mut().in_compiled_code += now - since;
        }
    }

    /// # Safety
    /// As for [`Entry::call`].
    unsafe fn enter(&self, entry: Entry, values: *mut u64) -> Result<(), Failed> {
        self.statistics.borrow_mut().compiled_entries += 1;
        self.switch(true);
        // SAFETY: the compiler lives as long as the session, and the caller vouches for the values.
        let failed = unsafe { entry.call(values) };
        self.switch(false);
        if failed { Err(Failed) } else { Ok(()) }
    }

    fn hot_after(&self, blocks: &[Block]) -> Option<u32> {
        let size = || blocks.iter().map(|block| block.insts.len() + 1).sum();
        match self.settings.tier {
            Tier::Auto => Some(self.settings.hot.unwrap_or_else(|| threshold(size()))),
            Tier::Interp | Tier::Jit => None,
        }
    }
}

struct Made<'f> {
    unit: Unit,
    function: &'f Function,
    span: Span,
    count: Option<u32>,
    time: Duration,
}

impl Tiering for Session<'_, '_> {
    fn calls_until_hot(&self, id: FunctionId) -> Option<u32> {
        self.functions[id]
            .get()
            .map(|_| 0)
            .or_else(|| self.hot_after(&self.program.functions[id].blocks.raw))
    }

    fn turns_until_hot(&self, function: FunctionId, id: LoopId) -> Option<u32> {
        let Function { blocks, loops, .. } = &self.program.functions[function];
        self.hot_after(&blocks[loops[id].header..loops[id].end].raw)
    }

    unsafe fn run_function(&self, id: FunctionId, values: *mut u64) -> Option<Result<(), Failed>> {
        let compile = || (self.settings.tier == Tier::Auto).then(|| self.compile_function(id))?;
        let entry = self.functions[id].get().or_else(compile)?;
        // SAFETY: the caller vouches for the values.
        Some(unsafe { self.enter(entry, values) })
    }

    unsafe fn run_loop(
        &self,
        function: FunctionId,
        id: LoopId,
        frame: *mut u64,
    ) -> Option<Result<BlockId, Failed>> {
        if self.settings.tier != Tier::Auto {
            return None;
        }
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
/// The context is a live session, and the values are the function's arguments with room for its
/// results.
unsafe extern "C" fn cold_call(session: *const (), function: usize, values: *mut u64) -> bool {
    // SAFETY: the caller vouches for both.
    unsafe {
        let session = &*session.cast::<Session<'_, '_>>();
        session.switch(false);
        let result = session.interpreter.call(session, FunctionId::new(function), values);
        session.switch(true);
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
