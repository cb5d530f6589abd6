//! Everything that stores: assignment, `+=` and its kin, `++`, and `swap`.

use super::expressions::{Subject, Wanted};
use super::names::Meaning;
use super::shapes::Shape;
use super::{EffectCount, Resolver};
use crate::diagnostic::Diagnostic;
use crate::lang::common::Name;
use crate::lang::common::operators::Operator;
use crate::lang::luseed::ast::{self, Literal, OPERATORS};
use crate::lang::luseed::check::members::constant_assigned;
use crate::lang::luseed::check::tree::{Declared, ExprId, ExprKind, Place, Role, Stmt, Var};
use crate::source::Span;
use crate::vocab::{Arithmetic, ErrorClass};

impl Resolver<'_> {
    /// The place that a subject names, with its shape; or the failure for one that names none.
    fn place(&mut self, subject: Subject, span: Span) -> Result<(Place, Option<Shape>), ExprId> {
        let error = match subject {
            Subject::Place(place, shape) => return Ok((place, shape)),
            Subject::Variable(id, name) if self.variables[id].constant => constant_assigned(&name),
            Subject::Variable(id, _) => {
                let facts = &self.variables[id];
                return Ok((Place::Variable(facts.variable), facts.shape.clone()));
            }
            Subject::Member { name, through_parent: true, .. } => {
                return Ok((Place::field(self.this(span), name), None));
            }
            Subject::Member { name: Name { text, span }, .. } => {
                let error = Diagnostic::error(
                    span,
                    format!("`{text}` cannot be assigned through the class"),
                );
                let help = "assign the field of an object; \
                    a value that all objects share is a top-level variable";
                return Err(self.mistake(ErrorClass::Attribute, error.help(help)));
            }
            Subject::Value(failed) if matches!(self.kind_of(failed), ExprKind::Fail(..)) => {
                return Err(failed);
            }
            Subject::Unknown(_) | Subject::Named(Meaning::Broken, _) => {
                return Err(self.value_of(subject, span));
            }
            _ => Diagnostic::error(span, "this cannot be given a value")
                .help("only a variable, a cell of a list or a field can; to compare, write `==`"),
        };
        Err(self.mistake(ErrorClass::Type, error))
    }

    /// The variable may now refer to a list of any length.
    fn forget_length(&mut self, subject: &Subject) {
        if let Subject::Variable(id, _) = subject {
            self.variables[*id].is_reassigned = true;
        }
    }

    /// The same place, safe to use more than once. Its operands are evaluated in `prelude` if anything
    /// resolved since `before` has effects.
    fn pin(
        &mut self,
        place: Place,
        before: EffectCount,
        now: EffectCount,
        prelude: &mut Vec<Stmt>,
    ) -> Place {
        let mut pin = |operand| match self.kind_of(operand) {
            _ if now == before => operand,
            ExprKind::Read(Place::Variable(Var::Local(_)))
                if now.assignments == before.assignments =>
            {
                operand
            }
            _ => self.hold(operand, prelude),
        };
        match place {
            Place::Variable(_) => place,
            Place::Element { list, index } => Place::Element { list: pin(list), index: pin(index) },
            Place::Field { object, member } => Place::Field { object: pin(object), member },
        }
    }

    pub(super) fn assignment(
        &mut self,
        target: &ast::Expr,
        operator: Option<(Operator, Span)>,
        written: &ast::Expr,
    ) -> ExprId {
        let (before, span) = (self.frame.effects, target.span.to(written.span));
        let subject = self.subject(target, Wanted::Value);
        let keeps_length = matches!(written.kind, ast::ExprKind::List(_))
            && matches!(subject, Subject::Variable(id, _) if self.variables[id].shape.is_some());
        if !keeps_length {
            self.forget_length(&subject);
        }
        let (place, shape) = match self.place(subject, target.span) {
            Ok(found) => found,
            Err(failure) => {
                let value = self.value(written);
                return self.after(vec![Stmt::Evaluate(value)], failure);
            }
        };
        let Some((operator, at)) = operator else {
            let Some(mut shape) = shape else {
                let value = self.value(written);
                return self.push(ExprKind::Assign(place, target.span, value), span);
            };
            let (mut place, mut prelude) = (place, Vec::new());
            if let (true, ast::ExprKind::List(items)) = (shape.has_lost_length(), &written.kind) {
                place = self.pin(place, before, self.frame.effects, &mut prelude);
                let old = self.push(ExprKind::Read(place.clone()), target.span);
                self.recover_length(&mut shape, old, items.len(), &mut prelude);
            }
            let value = self.replacement(&shape, written);
            let assignment = self.push(ExprKind::Assign(place, target.span, value), span);
            return self.after(prelude, assignment);
        };
        let operand = self.value(written);
        let mut prelude = Vec::new();
        let place = self.pin(place, before, self.frame.effects, &mut prelude);
        let old = self.push(ExprKind::Read(place.clone()), target.span);
        let operand = self.answer_for(operand, operator, old);
        let new = self.push(ExprKind::Binary(operator, at, old, operand), span);
        let assignment = self.push(ExprKind::Assign(place, target.span, new), span);
        self.after(prelude, assignment)
    }

    /// In `total += ask()`, the answer has the type of the variable.
    fn answer_for(&mut self, operand: ExprId, operator: Operator, old: ExprId) -> ExprId {
        let (ExprKind::Ask(_), &ExprKind::Read(Place::Variable(variable))) =
            (self.kind_of(operand), self.kind_of(old))
        else {
            return operand;
        };
        match self.program.variable(self.frame.function, variable).declared {
            Declared::Type(ty) => {
                self.expect(operand, ty, Role::Operand(OPERATORS.spelling(operator)))
            }
            _ => operand,
        }
    }

    /// Adds `by` to a place. Gives its old value if that is `wanted`, else its new one.
    pub(super) fn step(
        &mut self,
        (target, at): (Subject, Span),
        before: EffectCount,
        by: i8,
        wanted: Wanted,
        span: Span,
    ) -> ExprId {
        let (place, _) = match self.place(target, at) {
            Ok(found) => found,
            Err(failure) => return failure,
        };
        let mut prelude = Vec::new();
        let place = self.pin(place, before, self.frame.effects, &mut prelude);
        let mut old = self.push(ExprKind::Read(place.clone()), at);
        old = self.push(ExprKind::Plus(old, if by > 0 { "++" } else { "--" }), span);
        if wanted == Wanted::Value {
            old = self.hold(old, &mut prelude);
        }
        let one = self.int(1, span);
        let new = self.binary(
            Operator::Arithmetic(if by > 0 { Arithmetic::Add } else { Arithmetic::Subtract }),
            old,
            one,
            span,
        );
        let assignment = self.push(ExprKind::Assign(place, at, new), span);
        if wanted == Wanted::Effect {
            return self.after(prelude, assignment);
        }
        prelude.push(Stmt::Evaluate(assignment));
        self.after(prelude, old)
    }

    /// Each value moves one place to the right, and the last comes round to the first.
    pub(super) fn swap(&mut self, arguments: &[ast::Argument], span: Span) -> ExprId {
        if !(2..=3).contains(&arguments.len()) {
            let error = Diagnostic::error(
                span,
                format!("`swap` takes 2 or 3 arguments, but is given {}", arguments.len()),
            );
            return self.mistake(ErrorClass::Type, error.help("write `swap(a, b);`"));
        }
        let before = self.frame.effects;
        let mut places = Vec::new();
        for ast::Argument { value: written, .. } in arguments {
            let subject = self.subject(written, Wanted::Value);
            self.forget_length(&subject);
            match self.place(subject, written.span) {
                Ok((place, _)) => places.push((place, written.span)),
                Err(failure) => return failure,
            }
        }
        // Storing into one place must not move another: `swap(i, next[i])`.
        let mut now = self.frame.effects;
        now.all += 1;
        now.assignments +=
            usize::from(places.iter().any(|(place, _)| matches!(place, Place::Variable(_))));
        let (mut statements, mut olds, mut moved) = (Vec::new(), Vec::new(), Vec::new());
        for (place, span) in &mut places {
            *place = self.pin(place.clone(), before, now, &mut statements);
            let old = self.push(ExprKind::Read(place.clone()), *span);
            let held = self.temporary(old, Declared::Any, &mut statements);
            olds.push(old);
            moved.push(self.read(held, *span));
        }
        statements.push(Stmt::SameType(olds, span));
        moved.rotate_right(1);
        for ((place, span), value) in places.into_iter().zip(moved) {
            statements.push(self.assign(place, value, span));
        }
        let null = self.literal(Literal::Null, span);
        self.after(statements, null)
    }
}
