//! A call on its way to becoming code.
//!
//! What a function asks of an argument is stated once, by [`Call::require`]. It becomes a check in the
//! program, which the optimiser may remove; or, where the argument is a constant, nothing at all or an
//! [`Objection`].

use super::constants;
use crate::hir::{Expr, ExprKind, Function, Stmt, Type};
use crate::source::Span;
use crate::vocab::{
    Arithmetic, Comparison, ErrorClass, IntTy, LibraryRoutine, Rounding, Routine, Style,
};

/// What a call needs to know of its language.
pub struct Dialect {
    pub style: &'static Style,
    /// The type of [`Gives::Integer`](super::Gives::Integer).
    pub widest: Type,
    /// What counts elements. It is a machine integer.
    pub count: Type,
}

/// A call whose arguments have been checked and converted.
pub struct Call<'c> {
    arguments: Vec<Expr>,
    pub result: Type,
    pub span: Span,
    pub style: &'static Style,
    caller: &'c mut Function,
    prelude: Vec<Stmt>,
    objection: Option<Objection>,
}

/// An error that is certain if the call is reached. The code for the call raises it.
#[derive(Clone, Debug)]
pub struct Objection {
    pub class: ErrorClass,
    pub message: String,
    /// The argument to blame.
    pub span: Span,
    /// Whether it would be gone if an argument were of another kind.
    pub depends_on_kinds: bool,
}

impl<'c> Call<'c> {
    pub fn new(
        arguments: Vec<Expr>,
        result: Type,
        span: Span,
        style: &'static Style,
        caller: &'c mut Function,
    ) -> Self {
        Self { arguments, result, span, style, caller, prelude: Vec::new(), objection: None }
    }

    pub(super) fn finish(self, code: Expr) -> (Expr, Option<Objection>) {
        (code.after(self.prelude), self.objection)
    }

    /// The arguments, of which the row declares `N`. Each must be used once, in order.
    pub(super) fn arguments<const N: usize>(&mut self) -> [Expr; N] {
        std::mem::take(&mut self.arguments)
            .try_into()
            .expect("the checker has counted the arguments")
    }

    /// The arguments, evaluated now, so that each can be used any number of times.
    pub(super) fn held<const N: usize>(&mut self) -> [Expr; N] {
        self.arguments().map(|argument| self.hold(argument))
    }

    pub(super) fn hold(&mut self, value: Expr) -> Expr {
        self.caller.hold(constants::folded(value), &mut self.prelude)
    }

    pub(super) fn routine(&self, routine: LibraryRoutine, operands: impl Into<Vec<Expr>>) -> Expr {
        Expr::routine(Routine::Library(routine), operands.into(), self.span)
    }

    /// A routine whose result is of the call's own type, which its signature cannot name.
    pub(super) fn list_routine(
        &self,
        routine: LibraryRoutine,
        operands: impl Into<Vec<Expr>>,
    ) -> Expr {
        Expr::new(
            ExprKind::Routine(Routine::Library(routine), operands.into()),
            self.result.clone(),
            self.span,
        )
    }

    /// A routine of all the arguments.
    pub(super) fn passed_to(&mut self, routine: LibraryRoutine) -> Expr {
        let arguments = std::mem::take(&mut self.arguments);
        self.routine(routine, arguments)
    }

    /// A number as the type of the result.
    pub(super) fn answer(&self, number: Expr) -> Expr {
        number.convert(self.result.clone(), Rounding::Truncate, self.span)
    }

    pub(super) fn int(&self, value: i64) -> Expr {
        Expr::int(value.into(), IntTy::I64, self.span)
    }

    pub(super) fn text(&self, text: &str) -> Expr {
        Expr::str(text, self.span)
    }

    /// An integer of any type as an `I64`: the nearest that is far from overflowing.
    pub(super) fn saturated(&self, integer: Expr) -> Expr {
        const FAR: i64 = 1 << 60;
        let (ty, span) = (integer.ty.clone(), integer.span);
        let bounds: &[_] = match ty {
            Type::Big => &[(Arithmetic::Min, FAR), (Arithmetic::Max, -FAR)],
            Type::Int(IntTy::U64) => &[(Arithmetic::Min, FAR)],
            _ => &[],
        };
        let clamp = |value, &(operator, bound): &(_, i64)| {
            Expr::arithmetic(operator, value, constants::integer_of(bound, &ty, span), span)
        };
        constants::folded(bounds.iter().fold(integer, clamp).convert(
            Type::I64,
            Rounding::Exact,
            span,
        ))
    }

    /// Whether an integer compares so with a bound that its type holds.
    pub(super) fn compare(&self, integer: &Expr, test: Comparison, bound: i64) -> Expr {
        Expr::compare(
            test,
            integer.clone(),
            constants::integer_of(bound, &integer.ty, self.span),
            self.span,
        )
    }

    /// Fails, with a message joined from these parts, unless a condition on held values holds.
    pub(super) fn require(
        &mut self,
        holds: Expr,
        blamed: Span,
        class: ErrorClass,
        message: Vec<Expr>,
    ) {
        match constants::truth(&holds) {
            Some(true) => return,
            Some(false) => {
                let message = message.iter().map(constants::printed).collect::<Option<_>>();
                message.into_iter().for_each(|message| _ = self.object(blamed, class, message));
            }
            None => {}
        }
        self.fail_unless(holds, class, message);
    }

    /// The same, but never before running.
    pub(super) fn fail_unless(&mut self, holds: Expr, class: ErrorClass, message: Vec<Expr>) {
        let raise =
            Stmt::Raise { class, message: Expr::concat(message, self.span), span: self.span };
        self.prelude.push(Stmt::when(holds.not(self.span), vec![raise]));
    }

    /// Requires a held integer to be at least `least`. `need` says so in words.
    pub(super) fn require_at_least(&mut self, integer: &Expr, least: i64, need: &str) {
        let message = vec![self.text(&format!("{need}, but it was given ")), integer.clone()];
        self.require(
            self.compare(integer, Comparison::GreaterOrEqual, least),
            integer.span,
            ErrorClass::Value,
            message,
        );
    }

    /// Notes an error that the code is sure to raise. The first one stands.
    pub(super) fn object(
        &mut self,
        span: Span,
        class: ErrorClass,
        message: String,
    ) -> &mut Objection {
        self.objection.get_or_insert(Objection { class, message, span, depends_on_kinds: false })
    }
}
