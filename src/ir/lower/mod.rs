//! From the typed tree to the baseline IR. This is where reference counts and clean-ups appear.
//!
//! Variables, globals, fields and cells own what they hold. A function borrows its parameters and
//! gives its caller an owned result. An expression's value is borrowed for as long as nothing can
//! change where it came from, so reading a variable or an element usually counts nothing.

mod arithmetic;
mod assign;
mod cleanup;
mod control;
mod dynamic;
mod expr;
mod heap;
mod survey;
mod tables;
mod value;

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use super::{
    BlockId, Exit, Function, FunctionId, Inst, Op, Program, Range, Reg, Regs, SiteInfo, Ty,
};
use crate::hir::{self, LocalId};
use crate::source::Span;
use crate::vocab::Site;
use cleanup::Cleanups;
use survey::Survey;
use tables::Tables;

/// How many small frames may be under way in recursive calls. Counting them in the program itself
/// makes the limit the same in both tiers.
const RECURSION_BUDGET: i64 = 250_000;
/// A frame counts once more for each so many words.
const WORDS_PER_UNIT: usize = 256;

pub fn lower(source: &hir::Program) -> Program {
    let survey = Survey::new(source);
    let mut tables = Tables::new(source, &survey);
    let functions = source.functions.indices();
    let functions = functions.map(|id| Lowering::new(source, &survey, &mut tables, id).finish());
    let functions = functions.collect();
    let program = tables.into_program(source, functions);
    if cfg!(debug_assertions) {
        for function in &program.functions {
            if let Err(problem) = super::verify(&program, function) {
                panic!("lowering `{}` went wrong: {problem}", function.name);
            }
        }
    }
    program
}

fn named_variables(function: &mut Function, variable: &hir::Variable) -> Regs {
    let regs: Regs =
        tables::flatten(&variable.ty).into_iter().map(|ty| function.variable(ty)).collect();
    if let Some((&first, symbol)) = regs.first().zip(variable.symbol.as_ref()) {
        function.names.push((first, symbol.text.as_str().into()));
    }
    regs
}

/// The state of lowering one function.
struct Lowering<'a> {
    program: &'a hir::Program,
    survey: &'a Survey,
    tables: &'a mut Tables,
    id: FunctionId,
    function: Function,
    block: BlockId,
    /// Where the next instruction comes from.
    span: Span,
    locals: IndexVec<LocalId, Regs>,
    /// The globals that are registers of this function.
    private_globals: FxHashMap<hir::GlobalId, Regs>,
    cleanups: Cleanups<'a>,
    /// Bounds of big integers that are known to be words.
    ranges: FxHashMap<Reg, Range>,
    /// What is left of the budget for recursion.
    budget: Reg,
}

impl<'a> Lowering<'a> {
    fn new(
        program: &'a hir::Program,
        survey: &'a Survey,
        tables: &'a mut Tables,
        id: FunctionId,
    ) -> Self {
        let source = &program.functions[id];
        let entry_site = tables.site(SiteInfo { span: None, function: id });
        let mut function =
            Function::new(source.name.as_str().into(), source.span, source.origin, entry_site);
        function.overwrites = survey.overwrites(id);
        function.results = tables::flatten(&source.result).into_vec();

        let (params, others) = source.locals.raw.split_at(source.param_count);
        let mut locals: IndexVec<_, _> =
            params.iter().map(|p| named_variables(&mut function, p)).collect();
        let budget = survey.takes_budget(id).then(|| function.temporary(Ty::I64));
        function.params = function.regs.indices().collect();
        locals.extend(others.iter().map(|local| named_variables(&mut function, local)));
        let budget = budget.unwrap_or_else(|| function.int(RECURSION_BUDGET));

        let (private_globals, cleanups, ranges) = Default::default();
        let (block, span) = (BlockId::ENTRY, source.span);
        Self {
            program,
            survey,
            tables,
            id,
            function,
            block,
            span,
            locals,
            private_globals,
            cleanups,
            ranges,
            budget,
        }
    }

    fn finish(mut self) -> Function {
        let source = &self.program.functions[self.id];
        for &param in self.survey.assigned_params(self.id) {
            let regs = self.locals[param].clone();
            self.retain(&regs);
            self.own_until_scope_ends(regs);
        }
        if self.id == self.program.entry {
            self.declare_private_globals();
        }
        self.scope(&source.body);
        let zero = self.zero(&source.result);
        self.return_value(zero);

        // The values of a call may stand in a frame twice: where they are kept, and as they are passed.
        let widths = self.function.insts().map(|inst| inst.args.len().max(inst.results.len()));
        let words = self.function.regs.len().max(2 * widths.max().unwrap_or(0));
        let cost = self.function.int(1 + (words / WORDS_PER_UNIT) as i64);
        let insts = self.function.blocks.iter_mut().flat_map(|block| &mut block.insts);
        insts.filter(|inst| inst.op == Op::Descend).for_each(|inst| inst.args.push(cost));
        self.function
    }

    fn declare_private_globals(&mut self) {
        for (id, global) in self.program.globals.iter_enumerated() {
            if self.tables.global_slot(id).is_none() {
                let (regs, zero) =
                    (named_variables(&mut self.function, global), self.zero(&global.ty));
                self.copy_regs(&regs, &zero.regs);
                self.own_until_scope_ends(regs.clone());
                self.private_globals.insert(id, regs);
            }
        }
    }

    fn variables(&mut self, ty: &hir::Type) -> Regs {
        tables::flatten(ty).into_iter().map(|ty| self.function.variable(ty)).collect()
    }

    fn temporaries(&mut self, ty: &hir::Type) -> Regs {
        tables::flatten(ty).into_iter().map(|ty| self.function.temporary(ty)).collect()
    }

    fn site(&mut self) -> Site {
        self.tables.site(SiteInfo { span: Some(self.span), function: self.id })
    }

    fn emit(&mut self, op: Op, args: &[Reg], results: &[Reg]) {
        let mut inst = Inst::new(op, args, results, self.site());
        if op.can_fail() {
            inst.on_error = self.landing().map(Into::into);
        }
        let insts = &mut self.function.blocks[self.block].insts;
        // Doubling a block of millions would take gigabytes of an address space that may be limited.
        if insts.len() == insts.capacity() && insts.len() >= 1 << 16 {
            insts.reserve_exact(insts.len() / 16);
        }
        insts.push(inst);
    }

    /// Emits an operation with one result.
    fn compute(&mut self, op: Op, args: &[Reg], ty: Ty) -> Reg {
        let result = self.function.temporary(ty);
        self.emit(op, args, &[result]);
        result
    }

    /// Ends the current block, and goes on in another.
    fn exit_to(&mut self, exit: Exit, next: BlockId) {
        self.function.blocks[self.block].exit = exit;
        self.block = next;
    }

    /// Ends the current block. What follows cannot be reached.
    fn exit(&mut self, exit: Exit) {
        let unreachable = self.function.add_block();
        self.exit_to(exit, unreachable);
    }

    fn jump_then(&mut self, target: BlockId, next: BlockId) {
        self.exit_to(Exit::Jump(target.into()), next);
    }
}
