//! The optimiser, which sees only hot code.
//!
//! Cranelift allocates registers and picks instructions well, but knows nothing of checks, counts
//! or the heap, and leaves loops as it finds them. These passes do that part. None changes which
//! error is raised, where, or what has been printed by then: a check is left out only where it is
//! known that it cannot fail.

mod carry;
mod counters;
mod counts;
mod dead;
mod dominators;
mod effects;
mod emit;
mod escape;
mod expand;
mod extract;
mod fold;
mod guards;
mod hoist;
mod inline;
mod intervals;
mod loops;
mod multiples;
mod numbering;
mod orient;
mod ranges;
mod rotate;
mod selects;
mod signs;
mod ssa;
#[cfg(test)]
mod tests;
mod tidy;
mod version;
mod words;

use std::rc::Rc;

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

pub use extract::{Assumptions, extract_loop};

use crate::ir::{self, Function, FunctionId, Program};
use effects::Summaries;

/// A larger function is only expanded: some passes take more than linear time.
const LARGEST: usize = 8000;
const FOLLOW_UPS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Pass {
    Inline,
    Number,
    Counts,
    Escape,
    Ranges,
    Version,
    Hoist,
    Carry,
    Selects,
    Multiples,
    Rotate,
    Orient,
}

/// Ranges come before versioning, so that no loop is doubled for a check that cannot fail, and again
/// after it, to use what the guards establish. Rotation is late, since the others look for a loop's
/// test at its head.
const PIPELINE: [Pass; 13] = {
    use Pass::{
        Carry, Counts, Escape, Hoist, Inline, Multiples, Number, Orient, Ranges, Rotate, Selects,
        Version,
    };
    [
        Number, Inline, Counts, Escape, Ranges, Version, Ranges, Hoist, Carry, Selects, Multiples,
        Rotate, Orient,
    ]
};

pub struct Optimiser<'a> {
    program: &'a Program,
    summaries: Summaries,
    sizes: IndexVec<FunctionId, usize>,
    /// Functions that have been made ready for inlining.
    bodies: FxHashMap<FunctionId, Rc<Function>>,
}

/// What the passes know beyond the function itself.
struct Context<'c, 'a> {
    optimiser: &'c mut Optimiser<'a>,
    /// Which function this is. None for a loop, or anything else that only Rust calls.
    id: Option<FunctionId>,
    /// The globals as they stand. Empty if the program has not begun.
    globals: &'c [u64],
}

impl<'a> Optimiser<'a> {
    pub fn new(program: &'a Program) -> Self {
        let sizes = program.functions.iter().map(Function::size).collect();
        Self { program, sizes, summaries: Summaries::default(), bodies: FxHashMap::default() }
    }

    /// Takes a function in the baseline form to one that can be compiled.
    pub fn optimise(
        &mut self,
        function: Function,
        id: Option<FunctionId>,
        globals: &[u64],
    ) -> Function {
        Context { optimiser: self, id, globals }.apply(function, &PIPELINE)
    }
}

impl Context<'_, '_> {
    fn apply(&mut self, mut function: Function, passes: &[Pass]) -> Function {
        self.optimiser.summaries.learn(self.optimiser.program, &function);
        expand::expand(&mut function);
        if function.size() > LARGEST {
            return function;
        }
        function.names.clear();
        ssa::construct(&mut function);
        tidy::tidy(&mut function);
        for &pass in passes {
            if self.run(pass, &mut function) {
                tidy::tidy(&mut function);
                // What one pass changes, numbering follows up, until that too has nothing to do.
                for _ in 0..if matches!(pass, Pass::Rotate | Pass::Orient) { 0 } else { FOLLOW_UPS }
                {
                    if !numbering::number(&mut function, self) {
                        break;
                    }
                    tidy::tidy(&mut function);
                }
            }
            if cfg!(debug_assertions)
                && let Err(problem) = ir::verify(self.optimiser.program, &function)
            {
                panic!("{pass:?} went wrong in `{}`: {problem}", function.name);
            }
        }
        function
    }

    /// Says whether anything changed.
    fn run(&mut self, pass: Pass, function: &mut Function) -> bool {
        let (program, summaries) = (self.optimiser.program, &self.optimiser.summaries);
        match pass {
            Pass::Inline => inline::inline(function, self),
            Pass::Number => numbering::number(function, self),
            Pass::Counts => counts::cancel(function, program),
            Pass::Escape => escape::dissolve(function, program),
            Pass::Ranges => ranges::prove(function),
            Pass::Version => version::version(function, summaries),
            Pass::Hoist => hoist::hoist(function, summaries),
            Pass::Carry => carry::carry(function, summaries),
            Pass::Selects => selects::convert(function),
            Pass::Multiples => multiples::find(function),
            Pass::Orient => orient::orient(function),
            Pass::Rotate => rotate::unroll_and_rotate(function),
        }
    }

    /// A function in SSA form, simplified, with nothing inlined in it.
    fn body(&mut self, id: FunctionId) -> Rc<Function> {
        if let Some(body) = self.optimiser.bodies.get(&id) {
            return body.clone();
        }
        let baseline = self.optimiser.program.functions[id].clone();
        let body = Rc::new(self.apply(baseline, &[Pass::Number, Pass::Counts]));
        self.optimiser.bodies.insert(id, body.clone());
        body
    }
}
