//! Puts a function in SSA form, whether it is fresh from lowering or has had blocks copied.
//!
//! Every join gets a parameter for each register that is live there and has several definitions.
//! Most of those receive one value only, and simplifying the graph removes them.

use index_vec::{IndexVec, index_vec};

use crate::ir::{self, BlockId, Edge, Function, Reg};

pub fn construct(function: &mut Function) {
    let order = function.reverse_postorder();
    let mut definitions: IndexVec<Reg, u8> = index_vec![0; function.regs.len()];
    let defined = order.iter().flat_map(|&block| function.blocks[block].definitions());
    for reg in function.params.iter().copied().chain(defined) {
        definitions[reg] = definitions[reg].saturating_add(1);
    }
    let is_renamed = |reg: Reg| definitions[reg] > 1;
    let live = ir::live_in(function, &order, is_renamed);
    let predecessors = function.predecessors(&order);

    // What each renamed register is called at this point, and on entry to each block.
    let mut current: IndexVec<Reg, Reg> = function.regs.indices().collect();
    let mut inherited: IndexVec<BlockId, Vec<Reg>> = index_vec![Vec::new(); function.blocks.len()];
    for &id in &order {
        let mut block = std::mem::take(&mut function.blocks[id]);
        let mut define = |current: &mut IndexVec<Reg, Reg>, reg: &mut Reg| {
            if is_renamed(*reg) {
                current[*reg] = function.temporary(function.ty(*reg));
                *reg = current[*reg];
            }
        };
        if predecessors[id].len() > 1 {
            block.params.extend(&live[id]);
        }
        live[id].iter().zip(&inherited[id]).for_each(|(&reg, &name)| current[reg] = name);
        block.params.iter_mut().for_each(|param| define(&mut current, param));

        let mut pass_on = |current: &IndexVec<Reg, Reg>, edge: &mut Edge| {
            let names = live[edge.block].iter().map(|&reg| current[reg]);
            match predecessors[edge.block].len() {
                1 => inherited[edge.block] = names.collect(),
                _ => edge.args.extend(names),
            }
        };
        for inst in &mut block.insts {
            inst.for_each_use(|reg| *reg = current[*reg]);
            inst.on_error.iter_mut().for_each(|edge| pass_on(&current, edge));
            inst.results.iter_mut().for_each(|result| define(&mut current, result));
        }
        block.exit.for_each_use(|reg| *reg = current[*reg]);
        block.exit.edges_mut().iter_mut().for_each(|edge| pass_on(&current, edge));
        function.blocks[id] = block;
    }
    super::simplify_cfg::drop_unreachable(function);
}

/// Registers that stand for others.
pub struct Aliases(IndexVec<Reg, Reg>);

impl Aliases {
    pub fn new(function: &Function) -> Self {
        Self(function.regs.indices().collect())
    }

    pub fn set(&mut self, reg: Reg, same: Reg) {
        self.0.extend((self.0.len()..=reg.index()).map(Reg::new));
        self.0[reg] = same;
    }

    pub fn resolve(&self, mut reg: Reg) -> Reg {
        while let Some(&same) = self.0.get(reg).filter(|&&same| same != reg) {
            reg = same;
        }
        reg
    }

    pub fn apply(&self, function: &mut Function) {
        function
            .blocks
            .iter_mut()
            .for_each(|block| block.for_each_use(|reg| *reg = self.resolve(*reg)));
    }
}
