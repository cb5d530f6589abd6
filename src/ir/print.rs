//! The IR as text.

use std::fmt::{self, Write};

use super::kernel::{Kernel, Node, NodeId, Stream};
use super::{
    BlockId, Edge, Exit, Function, Guarded, Inst, Literal, Op, Order, Program, Reg, RegKind, Ty,
};
use crate::vocab::{FloatTy, Site};

/// A line of a listing, and the site that it was made for.
#[derive(Clone, Debug)]
pub struct Line {
    pub text: String,
    pub site: Option<Site>,
}

impl Line {
    pub fn plain(text: impl Into<String>) -> Self {
        Self { text: text.into(), site: None }
    }
}

impl fmt::Display for Ty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(ty) => ty.fmt(f),
            Self::Float(width) => f.write_str(&dotted(width)),
            _ => f.write_str(&dotted(self)),
        }
    }
}

/// A value's debug form as a mnemonic: `Int(FloorDivide, I32)` is `int.floor_divide.i32`.
fn dotted(value: &dyn fmt::Debug) -> String {
    let debug = format!("{value:?}");
    let words = debug.split([' ', ',', '(', ')', '{', '}']).filter(|&word| word != "ListKind");
    let mut text = String::new();
    for word in words.filter(|word| !word.is_empty() && !word.ends_with(':')) {
        for (at, letter) in word.char_indices() {
            match (at, letter) {
                (0, _) if !text.is_empty() => text.push('.'),
                (1.., 'A'..='Z') => text.push('_'),
                _ => {}
            }
            text.push(letter.to_ascii_lowercase());
        }
    }
    text
}

fn joined<T>(items: impl IntoIterator<Item = T>, show: impl Fn(T) -> String) -> String {
    items.into_iter().map(show).collect::<Vec<_>>().join(", ")
}

impl Function {
    /// The reachable blocks, with those that only errors reach last.
    pub fn listing(&self, program: &Program) -> Vec<Line> {
        let typed = |&reg: &Reg| format!("r{}: {}", reg.index(), self.ty(reg));
        let (params, results) = (joined(&self.params, typed), joined(&self.results, Ty::to_string));
        let mut lines =
            vec![Line::plain(format!("function {}({params}) -> ({results})", self.name))];
        for names in self.names.chunks(8) {
            let names = joined(names, |(reg, name)| format!("r{} is {name}", reg.index()));
            lines.push(Line::plain(format!("; {names}")));
        }
        let (warm, mut order) = (self.warm_blocks(), self.reverse_postorder());
        order.sort_by_key(|&block| !warm[block]);
        for id in order {
            let block = &self.blocks[id];
            lines.push(Line::plain(format!("{}:", label(id, &joined(&block.params, typed)))));
            lines.extend(block.insts.iter().map(|inst| Line {
                text: format!("    {}", self.show(program, inst)),
                site: Some(inst.site),
            }));
            for inst in &block.insts {
                if let Op::Vector(id) = inst.op {
                    lines.extend(self.kernel(program, inst, &self.kernels[id]).map(Line::plain));
                }
            }
            let edges = joined(block.exit.edges(), |edge| self.edge(program, edge));
            let operands = self.operands(program, block.exit.operands());
            let exit = match block.exit {
                Exit::Jump(_) => format!("jump {edges}"),
                Exit::Branch(..) => format!("branch {operands}, {edges}"),
                Exit::Return(_) => format!("return {operands}"),
                Exit::Unwind => "unwind".to_owned(),
            };
            lines.push(Line::plain(format!("    {}", exit.trim_end())));
        }
        lines
    }

    pub(super) fn show(&self, program: &Program, inst: &Inst) -> String {
        let mut text = joined(&inst.results, |&reg| format!("r{}: {}", reg.index(), self.ty(reg)));
        if !text.is_empty() {
            text.push_str(" = ");
        }
        text += &match inst.op {
            Op::Call(callee) => format!("call {}", program.functions[callee].name),
            Op::Routine(routine) => format!("runtime.{}", dotted(&routine)),
            Op::Compare(test, Order::Signed) => dotted(&test),
            Op::Compare(test, order) => format!("{}.{}", dotted(&test), dotted(&order)),
            Op::Narrow(ty, ..) => format!("narrow.{ty}"),
            Op::Get(at) => format!("get.{}", dotted(&at.kind.cell)),
            Op::GetFilled(at) => format!("get_filled.{}", dotted(&at.kind.cell)),
            Op::Set(at) => format!("set.{}", dotted(&at.kind.cell)),
            Op::Guarded(Guarded::Narrow(ty, ..)) => format!("guarded.narrow.{ty}"),
            op => dotted(&op),
        };
        if !inst.args.is_empty() {
            let _ = write!(text, " {}", self.operands(program, &inst.args));
        }
        if let Some(edge) = &inst.on_error {
            let _ = write!(text, " else {}", self.edge(program, edge));
        }
        text
    }

    /// What a vectorised loop does, as comments.
    fn kernel(
        &self,
        program: &Program,
        inst: &Inst,
        kernel: &Kernel,
    ) -> impl Iterator<Item = String> {
        let argument = |at: usize| self.operands(program, &inst.args[at..=at]);
        let place = |id| {
            let Stream { region, cells, index, offset } = kernel.streams[id];
            format!("{} {}[{}{offset:+}]", dotted(&region), argument(cells), argument(index))
        };
        let names = |nodes: &[NodeId]| joined(nodes, |node| format!("v{}", node.index()));
        let nodes = kernel.nodes.iter_enumerated().map(|(id, &(node, lane))| {
            let value = match node {
                Node::Splat(at) => format!("splat {}", argument(at)),
                Node::Count(at) => format!("count {}", argument(at)),
                Node::Load(stream) => format!("load.{}", place(stream)),
                Node::Word(op, a, b) => format!("word.{} {}", dotted(&op), names(&[a, b])),
                Node::ShiftRight(a, count) => format!("word.shift_right {}, {count}", names(&[a])),
                Node::Float(op, a, b) => format!("float.{} {}", dotted(&op), names(&[a, b])),
                Node::Compare(test, _, a, b) => format!("{} {}", dotted(&test), names(&[a, b])),
                Node::Select(mask, a, b) => format!("select {}", names(&[mask, a, b])),
                Node::Convert(a) => format!("convert {}", names(&[a])),
                Node::Reinterpret(a) => format!("reinterpret {}", names(&[a])),
            };
            format!("{}: {} = {value}", names(&[id]), dotted(&lane))
        });
        let mut lines: Vec<_> = nodes.collect();
        lines.extend(kernel.stops.iter().map(|&node| format!("stop if {}", names(&[node]))));
        lines.extend(
            kernel
                .stores
                .iter()
                .map(|&(to, node)| format!("store.{}, {}", place(to), names(&[node]))),
        );
        lines.extend(kernel.sums.iter().map(|&node| format!("sum {}", names(&[node]))));
        lines.into_iter().map(|line| format!(";     {line}"))
    }

    fn edge(&self, program: &Program, edge: &Edge) -> String {
        label(edge.block, &self.operands(program, &edge.args))
    }

    fn operands(&self, program: &Program, regs: &[Reg]) -> String {
        joined(regs, |&reg| match (self.regs[reg].kind, self.ty(reg).float()) {
            (RegKind::Constant(bits), None) => (bits as i64).to_string(),
            (RegKind::Constant(bits), Some(FloatTy::F32)) => {
                format!("{:?}", f32::from_bits(bits as u32))
            }
            (RegKind::Constant(bits), Some(FloatTy::F64)) => format!("{:?}", f64::from_bits(bits)),
            (RegKind::Literal(literal), _) => match &program.literals[literal] {
                Literal::Text(text) => format!("{text:?}"),
                Literal::Big(value) => value.to_string(),
            },
            _ => format!("r{}", reg.index()),
        })
    }
}

fn label(block: BlockId, inside: &str) -> String {
    match inside {
        "" => format!("b{}", block.index()),
        _ => format!("b{}({inside})", block.index()),
    }
}
