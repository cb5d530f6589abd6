//! The optimiser.

mod emit;
mod expand;
mod extract;

pub use extract::{Assumptions, extract_loop};

use crate::ir::{Function, FunctionId, Program};

pub struct Optimiser<'a> {
    program: &'a Program,
}

impl<'a> Optimiser<'a> {
    pub fn new(program: &'a Program) -> Self {
        Self { program }
    }

    pub fn optimise(
        &mut self,
        mut function: Function,
        _id: Option<FunctionId>,
        _globals: &[u64],
    ) -> Function {
        expand::expand(&mut function);
        function
    }
}
