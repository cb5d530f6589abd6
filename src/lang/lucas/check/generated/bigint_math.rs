//! Square roots and logarithms of integers too large for a `double`, whose results are not.
//!
//! With `n = m·bᵏ` and `m` small enough, `log n = log m + k·log b` and `√n = √m·b^(k/2)`.

use super::Output;
use crate::hir::{Expr, Function, FunctionId, Origin, Stmt, Type, Unary};
use crate::lang::common::numeric::widen;
use crate::source::Span;
use crate::vocab::{Arithmetic, Comparison, FloatTy, IntTy, MathFunction};

/// How many digits `m` keeps, at least.
const KEPT_DIGITS: i128 = 250;

pub fn shrinks(function: MathFunction) -> bool {
    matches!(
        function,
        MathFunction::Sqrt | MathFunction::Log | MathFunction::Log10 | MathFunction::Log2
    )
}

impl Output<'_> {
    /// A function that [`shrinks`], of a `bigint` of any size.
    pub fn of_any_size(
        &mut self,
        caller: &mut Function,
        function: MathFunction,
        number: Expr,
        span: Span,
    ) -> Expr {
        let known = self.scaled_functions.iter().find(|(other, _)| *other == function);
        let scaled_function =
            known.map(|&(_, id)| id).unwrap_or_else(|| self.scaled_function(function, span));
        let mut prelude = Vec::new();
        let number = caller.hold(number, &mut prelude);
        let limit = Expr::big(num_bigint::BigInt::from(1) << (f64::MAX_EXP - 1), span);
        let fits = Expr::compare(Comparison::Less, number.clone(), limit, span);
        let scaled = Expr::call(scaled_function, vec![number.clone()], Type::F64, span);
        Expr::choose(fits, number.math(function, span), scaled, span).after(prelude)
    }

    fn scaled_function(&mut self, function: MathFunction, span: Span) -> FunctionId {
        use Arithmetic::{Add, Divide, Multiply, Power, Subtract};
        let mut built = Function::new("scale", span, Origin::Generated, Type::F64);
        let (parameter, mut body) = (built.add_param(None, Type::Big), Vec::new());
        let number = built.read(parameter, span);
        let of = |operation, left, right| Expr::arithmetic(operation, left, right, span);
        let int = |value| Expr::int(value, IntTy::I64, span);
        let float = |value| Expr::float(value, FloatTy::F64, span);

        let digits = Expr::concat(vec![number.clone()], span).unary(Unary::Length, Type::I64, span);
        let excess = built.hold(of(Subtract, digits, int(KEPT_DIGITS)), &mut body);
        let without = |base: i32, count| {
            of(Divide, number, of(Power, Expr::big(base.into(), span), widen(count, Type::Big)))
        };
        let result = if function == MathFunction::Sqrt {
            // A power of two scales a `double` exactly, and 4^1.66 is just short of 10.
            let count = built.hold(of(Divide, of(Multiply, excess, int(166)), int(100)), &mut body);
            let root = without(4, count.clone()).math(function, span);
            of(Multiply, root, of(Power, float(2.0), widen(count, Type::F64)))
        } else {
            let dropped =
                of(Multiply, widen(excess.clone(), Type::F64), float(10.0).math(function, span));
            of(Add, without(10, excess).math(function, span), dropped)
        };
        body.push(Stmt::Return(result));
        let id = self.functions.push(Function { body, ..built });
        self.scaled_functions.push((function, id));
        id
    }
}
