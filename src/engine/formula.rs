//! Turns a formula's evaluation steps into a function of the IR.
//!
//! The function performs the same operations in the same order, so it gives the same bits. It never
//! fails: where a step might, it gives NaN, and its caller then interprets the steps to learn the
//! value or the error. So errors have one definition too, and the code needs no error edges.

use crate::calculus::{self, Step};
use crate::ir::{BlockId, Exit, FloatOp, Function, Inst, Op, Order, Origin, Reg, Ty};
use crate::source::Span;
use crate::vocab::{Comparison, MathFunction, Site};

/// A function from one float to another, in the form that the optimiser leaves.
pub fn lower(program: &calculus::Program, caller: &Function, span: Span, site: Site) -> Function {
    let mut function = Function::new(caller.name.clone(), span, Origin::Generated, site);
    let variable = function.temporary(Ty::F64);
    function.params.push(variable);
    function.results.push(Ty::F64);
    let mut builder = Builder { function, block: BlockId::ENTRY, give_up: None, site };
    let mut values = Vec::with_capacity(program.steps().len());
    for &step in program.steps() {
        values.push(builder.step(step, variable, &values));
    }
    let Builder { mut function, block, .. } = builder;
    function.blocks[block].exit = Exit::Return([values[program.result()]][..].into());
    function
}

struct Builder {
    function: Function,
    block: BlockId,
    /// The block that returns NaN.
    give_up: Option<BlockId>,
    site: Site,
}

impl Builder {
    /// Most steps give NaN just where they fail, and pass a NaN on. The others are guarded.
    fn step(&mut self, step: Step, variable: Reg, values: &[Reg]) -> Reg {
        let (op, operands): (_, &[Reg]) = match step {
            Step::Variable => return variable,
            Step::Constant(bits) => return self.function.constant(Ty::F64, bits),
            Step::Add(a, b) => (FloatOp::Add, &[values[a], values[b]]),
            Step::Subtract(a, b) => (FloatOp::Subtract, &[values[a], values[b]]),
            Step::Multiply(a, b) => (FloatOp::Multiply, &[values[a], values[b]]),
            Step::Divide(a, b) => {
                self.require(values[b], Comparison::NotEqual, 0.0);
                (FloatOp::Divide, &[values[a], values[b]])
            }
            Step::Power(a, b) => {
                // `pow` makes 1 of a NaN to the power 0, and of 1 to the power NaN.
                let magnitude = self.compute(Op::Float(FloatOp::Abs), &[values[a]], Ty::F64);
                self.require(magnitude, Comparison::Greater, 0.0);
                self.require(values[b], Comparison::LessOrEqual, f64::INFINITY);
                (FloatOp::Power, &[values[a], values[b]])
            }
            Step::Call(function, argument) => {
                let op = operation(function);
                if op == FloatOp::Math(MathFunction::Log) {
                    self.require(values[argument], Comparison::Greater, 0.0);
                }
                (op, &[values[argument]])
            }
        };
        self.compute(Op::Float(op), operands, Ty::F64)
    }

    fn compute(&mut self, op: Op, operands: &[Reg], ty: Ty) -> Reg {
        let result = self.function.temporary(ty);
        self.function.blocks[self.block].insts.push(Inst::new(op, operands, &[result], self.site));
        result
    }

    /// Gives up unless the value compares so with the bound.
    fn require(&mut self, value: Reg, test: Comparison, bound: f64) {
        let known = self.function.known(value).map(|bits| f64::from_bits(bits as u64));
        if known.is_some_and(|value| test.holds(value.partial_cmp(&bound))) {
            return;
        }
        let bound = self.function.constant(Ty::F64, bound.to_bits());
        let holds = self.compute(Op::Compare(test, Order::Float), &[value, bound], Ty::Bool);
        let give_up = *self.give_up.get_or_insert_with(|| {
            let nan = self.function.constant(Ty::F64, f64::NAN.to_bits());
            let block = self.function.add_block();
            self.function.blocks[block].exit = Exit::Return([nan][..].into());
            block
        });
        let next = self.function.add_block();
        self.function.blocks[self.block].exit = Exit::Branch(holds, [next.into(), give_up.into()]);
        self.block = next;
    }
}

fn operation(function: calculus::Function) -> FloatOp {
    use calculus::Function::*;
    FloatOp::Math(match function {
        Abs => return FloatOp::Abs,
        Sqrt => MathFunction::Sqrt,
        Exp => MathFunction::Exp,
        Sin => MathFunction::Sin,
        Cos => MathFunction::Cos,
        Tan => MathFunction::Tan,
        Asin => MathFunction::Asin,
        Acos => MathFunction::Acos,
        Atan => MathFunction::Atan,
        Ln | Log => MathFunction::Log,
    })
}
