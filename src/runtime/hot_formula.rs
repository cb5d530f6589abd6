//! Evaluates a formula: by its steps while it is cold, and as machine code once it is hot.

use std::cell::{Cell, OnceCell};

use crate::calculus::{Error, Formula, Program};
use crate::vocab::Site;

/// A formula's steps as machine code. It gives NaN wherever the steps might fail.
#[derive(Clone, Copy)]
pub struct MachineCode {
    /// Calls the code on the float in a word, and leaves the result there.
    pub trampoline: unsafe extern "C" fn(*const u8, *mut u64) -> bool,
    pub code: *const u8,
}

/// How the runtime, which knows no compiler, asks for one.
#[derive(Clone, Copy)]
pub struct FormulaCompiler {
    /// How many evaluations make a formula hot.
    pub threshold: u32,
    /// Takes the context, and the site of the evaluation. It does not touch the runtime, and what it
    /// gives can be run for as long as the program does.
    pub compile: unsafe fn(*const (), &Program, Site) -> Option<MachineCode>,
    pub context: *const (),
}

#[derive(Default)]
#[repr(C)]
pub(super) struct Evaluator {
    /// The address of the machine code, or zero. Compiled code calls it without the runtime.
    code: Cell<usize>,
    machine_code: Cell<Option<MachineCode>>,
    evaluations: Cell<u32>,
    program: OnceCell<Program>,
}

impl Evaluator {
    pub const CODE: usize = std::mem::offset_of!(Self, code);

    /// Counts an evaluation, and gives its value if machine code could find it.
    pub fn compiled_value(
        &self,
        formula: &Formula,
        at: f64,
        compiler: FormulaCompiler,
        site: Site,
    ) -> Option<f64> {
        if self.evaluations.get() < compiler.threshold.max(1) {
            self.evaluations.update(|count| count + 1);
            if self.evaluations.get() >= compiler.threshold {
                // SAFETY: whoever installed the compiler vouches for its context.
                let compiled =
                    unsafe { (compiler.compile)(compiler.context, self.program(formula), site) };
                self.code.set(compiled.map_or(0, |compiled| compiled.code.expose_provenance()));
                self.machine_code.set(compiled);
            }
        }
        let MachineCode { trampoline, code } = self.machine_code.get()?;
        let mut word = at.to_bits();
        // SAFETY: the code lives as long as the program runs, and takes and gives one float.
        unsafe { trampoline(code, &raw mut word) };
        Some(f64::from_bits(word)).filter(|value| !value.is_nan())
    }

    pub fn interpreted_value(&self, formula: &Formula, at: f64) -> Result<f64, Error> {
        self.program(formula).evaluate(at)
    }

    fn program(&self, formula: &Formula) -> &Program {
        self.program.get_or_init(|| formula.program())
    }
}
