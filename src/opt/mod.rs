//! The optimiser, which sees only hot code.
//!
//! Cranelift allocates registers and picks instructions well, but knows nothing of checks, reference
//! counts or the heap, and leaves loops as it finds them. The [`passes`] do that part, with what
//! [`analysis`] finds. None changes which error is raised, where, or what has been printed by then:
//! a check is left out only where it is known that it cannot fail.

mod analysis;
mod emit;
mod osr;
mod passes;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

pub use osr::{Assumptions, extract_loop};

use crate::ir::{self, Function, FunctionId, Program};
use analysis::effects::Summaries;
use passes::{
    block_layout, borrowed_cursors, cell_promotion, check_elimination, expand, float_speculation,
    if_conversion, inline, invariant_calls, licm, loop_forwarding, loop_rotation, loop_versioning,
    multiples, refcounts, register_promotion, scalar_replacement, simplify_cfg, ssa,
    value_numbering, vectorise,
};

/// A larger function is only expanded: some passes take more than linear time.
const LARGEST: usize = 8000;
/// How many times value numbering may follow up one pass.
const FOLLOW_UPS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Pass {
    Inline,
    ValueNumbering,
    BorrowedCursors,
    Refcounts,
    ScalarReplacement,
    RegisterPromotion,
    CheckElimination,
    LoopVersioning,
    FloatSpeculation,
    Licm,
    InvariantCalls,
    Vectorise,
    CellPromotion,
    LoopForwarding,
    IfConversion,
    Multiples,
    LoopRotation,
    BlockLayout,
}

/// Checks are eliminated before versioning, so that no loop is doubled for one that cannot fail, and
/// again after it, to use what the guards establish. Rotation is late, since the others look for a
/// loop's test at its head.
const PIPELINE: [Pass; 19] = [
    Pass::ValueNumbering,
    Pass::Inline,
    Pass::BorrowedCursors,
    Pass::Refcounts,
    Pass::ScalarReplacement,
    Pass::RegisterPromotion,
    Pass::CheckElimination,
    Pass::LoopVersioning,
    Pass::FloatSpeculation,
    Pass::CheckElimination,
    Pass::Licm,
    Pass::InvariantCalls,
    Pass::Vectorise,
    Pass::CellPromotion,
    Pass::LoopForwarding,
    Pass::IfConversion,
    Pass::Multiples,
    Pass::LoopRotation,
    Pass::BlockLayout,
];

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
        simplify_cfg::simplify(&mut function);
        for &pass in passes {
            if self.run(pass, &mut function) {
                simplify_cfg::simplify(&mut function);
                // The last two passes only arrange the code, and leave nothing new to simplify.
                let is_layout = matches!(pass, Pass::LoopRotation | Pass::BlockLayout);
                for _ in 0..if is_layout { 0 } else { FOLLOW_UPS } {
                    if !value_numbering::number(&mut function, self) {
                        break;
                    }
                    simplify_cfg::simplify(&mut function);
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
            Pass::ValueNumbering => value_numbering::number(function, self),
            Pass::Refcounts => refcounts::cancel(function, program),
            Pass::ScalarReplacement => scalar_replacement::replace(function, program),
            Pass::RegisterPromotion => register_promotion::promote(function, program),
            Pass::CheckElimination => check_elimination::eliminate(function),
            Pass::LoopVersioning => loop_versioning::version(function, summaries),
            Pass::FloatSpeculation => float_speculation::speculate(function),
            Pass::Vectorise => vectorise::vectorise(function),
            Pass::BorrowedCursors => borrowed_cursors::borrow(function, program),
            Pass::CellPromotion => cell_promotion::promote(function, summaries),
            Pass::Licm => licm::hoist(function, summaries),
            Pass::InvariantCalls => invariant_calls::hoist(function),
            Pass::LoopForwarding => loop_forwarding::forward(function, summaries),
            Pass::IfConversion => if_conversion::convert(function),
            Pass::Multiples => multiples::find(function),
            Pass::BlockLayout => block_layout::orient(function),
            Pass::LoopRotation => loop_rotation::unroll_and_rotate(function),
        }
    }

    /// A function in SSA form, simplified, with nothing inlined in it.
    fn body(&mut self, id: FunctionId) -> Rc<Function> {
        if let Some(body) = self.optimiser.bodies.get(&id) {
            return body.clone();
        }
        let baseline = self.optimiser.program.functions[id].clone();
        let body = Rc::new(self.apply(baseline, &[Pass::ValueNumbering, Pass::Refcounts]));
        self.optimiser.bodies.insert(id, body.clone());
        body
    }
}
