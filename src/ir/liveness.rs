//! Which registers are live on entry to each block.
//!
//! Each use is followed backwards until it meets a definition, so the work is proportional to the
//! answer. An error edge leaves from the middle of its block: it sees only what came before it.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

use super::{BlockId, Function, Reg};

/// Among `blocks`, the registers that `wanted` picks, in order of number. Edges to any other block
/// are ignored.
pub fn live_in(
    function: &Function,
    blocks: &[BlockId],
    wanted: impl Fn(Reg) -> bool,
) -> IndexVec<BlockId, Vec<Reg>> {
    // Positions in a block: 0 for its parameters, then 1 for its first instruction, and so on.
    let mut first_definition = FxHashMap::<(BlockId, Reg), usize>::default();
    let mut sources = index_vec![Vec::<(BlockId, usize)>::new(); function.blocks.len()];
    let mut exposed = Vec::new();
    for &id in blocks {
        let block = &function.blocks[id];
        let mut step = |at, uses: &mut dyn Iterator<Item = Reg>, definitions: &[Reg]| {
            let undefined = |reg: &Reg| wanted(*reg) && !first_definition.contains_key(&(id, *reg));
            exposed.extend(uses.filter(undefined).map(|reg| (reg, id)));
            for &reg in definitions.iter().filter(|&&reg| wanted(reg)) {
                first_definition.entry((id, reg)).or_insert(at);
            }
        };
        step(0, &mut std::iter::empty(), &block.params);
        for (at, inst) in (1..).zip(&block.insts) {
            step(at, &mut inst.uses(), &inst.results);
            if let Some(edge) = &inst.on_error
                && sources[edge.block].last().is_none_or(|source| source.0 != id)
            {
                sources[edge.block].push((id, at));
            }
        }
        step(usize::MAX, &mut block.exit.uses(), &[]);
        block.exit.edges().iter().for_each(|edge| sources[edge.block].push((id, usize::MAX)));
    }

    exposed.sort_unstable();
    let mut live = index_vec![Vec::new(); function.blocks.len()];
    let mut pending = Vec::new();
    for (reg, block) in exposed {
        pending.push(block);
        while let Some(block) = pending.pop() {
            if live[block].last() == Some(&reg) {
                continue;
            }
            live[block].push(reg);
            for &(source, at) in &sources[block] {
                if first_definition.get(&(source, reg)).is_none_or(|&defined| defined >= at) {
                    pending.push(source);
                }
            }
        }
    }
    live
}
