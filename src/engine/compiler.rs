//! Takes a function, a loop or a formula through the optimiser to machine code, and keeps a record
//! of each. When to do so is the session's business.

use std::rc::Rc;
use std::time::{Duration, Instant};

use index_vec::{IndexVec, index_vec};

use super::{Compilation, Unit, formula};
use crate::calculus;
use crate::ir::kernel::Remark;
use crate::ir::{Function, FunctionId, Line, LoopId, Program};
use crate::jit::{self, Defined, Entry, Form, Jit, LongCompilation, Unavailable};
use crate::opt::{self, Assumptions, Optimiser};
use crate::runtime::Monitor;
use crate::source::Span;
use crate::vocab::Site;

/// Code of more operations than this stays in the interpreter, in every tier: Cranelift would take
/// gigabytes over it. The loops in such a function are still compiled as they get hot.
const LARGEST: usize = 250_000;
/// Code that is no larger than this before it is optimised is within that limit afterwards.
const SURELY_COMPILED: usize = LARGEST / 50;
/// More than compiling an operation takes.
const TIME_PER_OPERATION: Duration = Duration::from_micros(100);

/// `None` is code that is too large.
pub type Compiled<T> = Result<Option<T>, Unavailable>;

pub struct Compiler<'a> {
    program: &'a Program,
    optimiser: Optimiser<'a>,
    jit: Jit<'a>,
    monitor: Rc<Monitor<'a>>,
    long_compilation: LongCompilation,
    functions: IndexVec<FunctionId, Option<Option<Defined>>>,
    /// What has been compiled since the session last asked.
    made: Vec<Made<'a>>,
}

struct Made<'a> {
    code: Defined,
    unit: Unit,
    within: &'a Function,
    span: Span,
    time: Duration,
    remarks: Vec<Remark>,
}

impl<'a> Compiler<'a> {
    pub fn new(
        program: &'a Program,
        jit: Jit<'a>,
        monitor: Rc<Monitor<'a>>,
        long_compilation: LongCompilation,
    ) -> Self {
        let functions = index_vec![None; program.functions.len()];
        Self {
            program,
            optimiser: Optimiser::new(program),
            jit,
            monitor,
            long_compilation,
            functions,
            made: Vec::new(),
        }
    }

    /// The size of the largest code that may be compiled now.
    fn largest(&self) -> usize {
        match (self.long_compilation, self.monitor.time_left()) {
            (LongCompilation::Awaited, Some(left)) => LARGEST.min(
                SURELY_COMPILED.saturating_add(left.div_duration_f64(TIME_PER_OPERATION) as usize),
            ),
            _ => LARGEST,
        }
    }

    /// Compiles every function, so that they call each other directly.
    pub fn everything(&mut self, globals: &[u64]) -> Result<(), Unavailable> {
        for (id, function) in self.program.functions.iter_enumerated() {
            if function.size() <= SURELY_COMPILED && !jit::is_too_wide(function) {
                self.jit.declare(id)?;
            }
        }
        for id in self.program.functions.indices() {
            if self.monitor.pending_stop().is_some() {
                return Err(Unavailable::Abandoned);
            }
            self.define_function(id, globals)?;
        }
        self.jit.link()
    }

    pub fn function(&mut self, id: FunctionId, globals: &[u64]) -> Compiled<Entry> {
        let code = self.define_function(id, globals)?;
        code.map(|code| self.jit.entry(code, &self.program.functions[id])).transpose()
    }

    /// Compiles a loop to suit a frame, assuming less than an `earlier` version did.
    pub fn running_loop(
        &mut self,
        (id, looped): (FunctionId, LoopId),
        frame: &[u64],
        earlier: Option<&Assumptions>,
        globals: &[u64],
    ) -> Compiled<(Entry, Assumptions)> {
        let (within, started) = (&self.program.functions[id], Instant::now());
        if within.loop_size(looped) > self.largest() {
            return Ok(None);
        }
        let (code, assumptions) = opt::extract_loop(self.program, (id, looped), frame, earlier);
        let code = self.optimiser.optimise(code, None, globals);
        let entry =
            self.anonymous(&code, Unit::Loop, within, within.loops[looped].span, started)?;
        Ok(entry.map(|entry| (entry, assumptions)))
    }

    /// Compiles a formula that is evaluated at this site.
    pub fn formula(&mut self, steps: &calculus::Program, site: Site) -> Compiled<Entry> {
        let (place, started) = (self.program.sites[site], Instant::now());
        let caller = &self.program.functions[place.function];
        let span = place.span.unwrap_or(caller.span);
        let code = formula::lower(steps, caller, span, site);
        self.anonymous(&code, Unit::Formula, caller, span, started)
    }

    /// Lists every function. No code can be run afterwards.
    pub fn listings(&mut self, form: Form, globals: &[u64]) -> Result<Vec<Vec<Line>>, Unavailable> {
        let functions = &self.program.functions;
        functions.indices().try_for_each(|id| self.jit.declare(id))?;
        let list = |(id, function): (_, &Function)| match self.optimised(id, globals) {
            Some(code) => self.jit.listing(&code, id, form),
            None => {
                Ok(vec![Line::plain(format!("function {} is too large to compile", function.name))])
            }
        };
        functions.iter_enumerated().map(list).collect()
    }

    /// What has been compiled and linked since the last time, after so many calls or turns.
    pub fn take_records(&mut self, count: Option<u32>) -> Vec<Compilation> {
        let record = |Made { code, unit, within, span, time, remarks }| Compilation {
            unit,
            function: within.name.to_string(),
            span,
            count,
            time,
            address: self.jit.address(code),
            code_bytes: code.size,
            inner_loops: remarks
                .iter()
                .filter_map(|it| Some((self.program.sites[it.site].span?, it.obstacle)))
                .collect(),
        };
        self.made.drain(..).map(record).collect()
    }

    fn optimised(&mut self, id: FunctionId, globals: &[u64]) -> Option<Function> {
        let function = &self.program.functions[id];
        let largest = if function.size() <= SURELY_COMPILED { LARGEST } else { self.largest() };
        let fits = |code: &Function| code.size() <= largest && !jit::is_too_wide(code);
        let function = Some(function).filter(|function| fits(function))?;
        Some(self.optimiser.optimise(function.clone(), Some(id), globals)).filter(fits)
    }

    fn define_function(&mut self, id: FunctionId, globals: &[u64]) -> Compiled<Defined> {
        if let Some(known) = self.functions[id] {
            return Ok(known);
        }
        let (within, started) = (&self.program.functions[id], Instant::now());
        let optimised = self.optimised(id, globals);
        let code = optimised.as_ref().map(|code| self.jit.define(code, Some(id)));
        let remarks = optimised.map(|code| code.remarks).unwrap_or_default();
        let code = *self.functions[id].insert(code.transpose()?);
        let (unit, span, time) = (Unit::Function, within.span, started.elapsed());
        self.made.extend(code.map(|code| Made { code, unit, within, span, time, remarks }));
        Ok(code)
    }

    /// Compiles code that only Rust calls.
    fn anonymous(
        &mut self,
        function: &Function,
        unit: Unit,
        within: &'a Function,
        span: Span,
        started: Instant,
    ) -> Compiled<Entry> {
        if function.size() > self.largest() {
            return Ok(None);
        }
        let code = self.jit.define(function, None)?;
        let entry = self.jit.entry(code, function)?;
        let (time, remarks) = (started.elapsed(), function.remarks.clone());
        self.made.push(Made { code, unit, within, span, time, remarks });
        Ok(Some(entry))
    }
}
