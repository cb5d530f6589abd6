//! On-stack replacement (OSR): makes a function of a running loop, so that it can be compiled and
//! entered while it runs.
//!
//! The function takes the interpreter's frame. It loads what is live at the loop's header, and on
//! each way out stores what it has changed and is still live, and returns the block to go on in.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ir::{
    self, Block, BlockId, Exit, Function, FunctionId, Inst, Loop, LoopId, Op, Program, Range, Reg,
    RegInfo, RegKind, Region, Ty, WordOp,
};

/// How far past the loop to look for uses. Beyond that, every variable is taken to be live.
const HORIZON: usize = 400;

/// What the code takes for granted about the registers on entry.
#[derive(Default)]
pub struct Assumptions(Vec<(Reg, Range)>);

impl Assumptions {
    fn of(&self, reg: Reg) -> Range {
        self.0.iter().find(|entry| entry.0 == reg).map_or(Range::ALL, |entry| entry.1)
    }

    pub fn hold(&self, frame: &[u64]) -> bool {
        self.0.iter().all(|&(reg, range)| range.holds(frame[reg.index()] as i64))
    }
}

/// `earlier` is what an earlier version of the loop assumed, wrongly: this one assumes less.
pub fn extract_loop(
    program: &Program,
    (function, id): (FunctionId, LoopId),
    frame: &[u64],
    earlier: Option<&Assumptions>,
) -> (Function, Assumptions) {
    let (source, runs_once) = (&program.functions[function], function == program.entry);
    let looped = source.loops[id];
    let (inside, around, horizon) = explore(source, looped);
    let definitions = inside.iter().flat_map(|&block| source.blocks[block].definitions());
    let assigned: FxHashSet<Reg> = definitions.collect();

    // A small copy of the neighbourhood keeps the work independent of the size of the function.
    let mut copy = Copy::new(source);
    let nearby: Vec<_> = inside.iter().chain(&around).map(|&block| copy.block(block)).collect();
    for &block in inside.iter().chain(&around) {
        copy.fill(block);
    }
    let variables = assigned.iter().filter(|&&reg| source.regs[reg].kind == RegKind::Variable);
    let mut variables: ir::Regs = variables.copied().collect();
    variables.sort_unstable();
    let everything = Exit::Return(variables.into_iter().map(|reg| copy.reg(reg)).collect());
    let beyond: Vec<_> = horizon.iter().map(|&block| copy.block(block)).collect();
    beyond.iter().for_each(|&block| copy.function.blocks[block].exit = everything.clone());
    let live = ir::live_in(&copy.function, &[&nearby[..], &beyond].concat(), |reg| {
        !copy.function.is_fixed(reg)
    });

    let Copy { mut function, blocks, originals, .. } = copy;
    let (pointer, site) = (function.temporary(Ty::I64), source.entry_site);
    (function.params, function.results) = (vec![pointer], vec![Ty::I64]);
    for original in around.iter().chain(&horizon) {
        let changed =
            live[blocks[original]].iter().filter(|reg| assigned.contains(&originals[reg]));
        let store = |&reg| {
            Inst::new(Op::Store(Region::Frame(originals[&reg].raw())), &[pointer, reg], &[], site)
        };
        let exit = Exit::Return(smallvec::smallvec![function.int(original.index() as i64)]);
        function.blocks[blocks[original]] =
            Block { insts: changed.map(store).collect(), exit, ..Block::default() };
    }

    let header = blocks[&looped.header];
    let changing = runs_once.then(|| assigned_around(source, looped));
    let fixed = |reg| changing.as_ref().is_some_and(|changing| !changing.contains(&reg));
    let mut assumptions = Assumptions::default();
    let mut loads = Vec::new();
    for &reg in &live[header] {
        let (original, ty) = (originals[&reg], function.ty(reg));
        let bits = frame[original.index()];
        if fixed(original) && is_plain(ty, bits) {
            loads.push(Inst::new(Op::Move, &[function.constant(ty, bits)], &[reg], site));
            continue;
        }
        let load = Op::Load(Region::Frame(original.raw()));
        let before = earlier.map(|earlier| earlier.of(original));
        let guessed =
            guess(ty, bits as i64, assigned.contains(&original), program.style.first_index, before);
        let Some(range) = guessed.filter(|range| range.low >= 0) else {
            loads.push(Inst::new(load, &[pointer], &[reg], site));
            continue;
        };
        // Clamping changes nothing, and tells the range analysis what has been tested.
        let [raw, raised] = [(); 2].map(|()| function.temporary(Ty::I64));
        let [low, high] = [range.low, range.high].map(|bound| function.int(bound));
        loads.push(Inst::new(load, &[pointer], &[raw], site));
        loads.push(Inst::new(Op::Word(WordOp::Max), &[raw, low], &[raised], site));
        loads.push(Inst::new(Op::Word(WordOp::Min), &[raised, high], &[reg], site));
        assumptions.0.push((original, range));
    }
    function.blocks[BlockId::ENTRY] =
        Block { insts: loads, exit: Exit::Jump(header.into()), ..Block::default() };
    (function, assumptions)
}

/// The blocks of the loop, those near it that can follow, and those just past the horizon.
fn explore(source: &Function, looped: Loop) -> (Vec<BlockId>, Vec<BlockId>, Vec<BlockId>) {
    let belongs = |block: BlockId| {
        (looped.header..looped.end).contains(&block)
            && !matches!(source.blocks[block].exit, Exit::Return(_))
    };
    let mut seen = FxHashSet::from_iter([looped.header]);
    let (mut inside, mut outside) = (vec![looped.header], Vec::new());
    let mut visited = 0;
    while let Some(&block) = inside.get(visited) {
        for edge in source.blocks[block].edges().filter(|edge| seen.insert(edge.block)) {
            if belongs(edge.block) { &mut inside } else { &mut outside }.push(edge.block);
        }
        visited += 1;
    }
    // The blocks that the loop leaves to are always looked at, since they may read temporaries.
    let (exits, mut size) = (outside.len(), 0);
    visited = 0;
    while let Some(&block) = outside.get(visited)
        && (visited < exits || size < HORIZON)
    {
        let block = &source.blocks[block];
        outside.extend(block.edges().map(|edge| edge.block).filter(|&next| seen.insert(next)));
        (visited, size) = (visited + 1, size + block.size());
    }
    let horizon = outside.split_off(visited);
    (inside, outside, horizon)
}

/// What the outermost loop around this one assigns. In a function that runs once, every other
/// register has one value whenever this loop is entered.
fn assigned_around(source: &Function, looped: Loop) -> FxHashSet<Reg> {
    let mut loops = source.loops.iter();
    let outer =
        loops.find(|outer| (outer.header..outer.end).contains(&looped.header)).unwrap_or(&looped);
    source.blocks[outer.header..outer.end].iter().flat_map(Block::definitions).collect()
}

/// Whether a value can be a constant: it holds no reference.
pub fn is_plain(ty: Ty, bits: u64) -> bool {
    match ty {
        Ty::Big => Range::SMALL_BIG.holds(bits as i64),
        Ty::Ref | Ty::Bits => false,
        _ => true,
    }
}

/// A range that an integer will probably lie in each time the loop is entered: the narrowest of a
/// few that holds it and all that was assumed before. So recompiling comes to an end.
fn guess(
    ty: Ty,
    value: i64,
    changes: bool,
    first_index: i64,
    earlier: Option<Range>,
) -> Option<Range> {
    let low = [first_index, 0].into_iter().find(|&low| low <= value)?;
    let high = if changes || value > i32::MAX.into() { i64::MAX } else { i32::MAX.into() };
    let is_signed = matches!(ty, Ty::Big) || matches!(ty, Ty::Int(ty) if ty.min() < 0);
    is_signed
        .then(|| Range::new(low, high).hull(earlier.unwrap_or(Range::EMPTY)).meet(Range::of(ty)))
}

/// A function under construction from some of another's blocks.
struct Copy<'s> {
    source: &'s Function,
    function: Function,
    blocks: FxHashMap<BlockId, BlockId>,
    regs: FxHashMap<Reg, Reg>,
    originals: FxHashMap<Reg, Reg>,
}

impl<'s> Copy<'s> {
    fn new(source: &'s Function) -> Self {
        let function =
            Function::new(source.name.clone(), source.span, source.origin, source.entry_site);
        let (blocks, regs, originals) = Default::default();
        Self { source, function, blocks, regs, originals }
    }

    fn block(&mut self, original: BlockId) -> BlockId {
        *self.blocks.entry(original).or_insert_with(|| self.function.add_block())
    }

    fn reg(&mut self, original: Reg) -> Reg {
        let info: RegInfo = self.source.regs[original];
        let reg = *self.regs.entry(original).or_insert_with(|| self.function.add_reg(info));
        self.originals.insert(reg, original);
        reg
    }

    fn fill(&mut self, original: BlockId) {
        let mut block = self.source.blocks[original].clone();
        block.for_each_use(|reg| *reg = self.reg(*reg));
        block
            .insts
            .iter_mut()
            .flat_map(|inst| &mut inst.results)
            .for_each(|reg| *reg = self.reg(*reg));
        block.edges_mut().for_each(|edge| edge.block = self.block(edge.block));
        let id = self.block(original);
        self.function.blocks[id] = block;
    }
}
