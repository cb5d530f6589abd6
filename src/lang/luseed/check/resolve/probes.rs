//! `check(thing.member)`: a list of whether the member exists, and its value or result.

use std::rc::Rc;

use super::Resolver;
use super::expressions::{Subject, Wanted};
use crate::diagnostic::Diagnostic;
use crate::hir::ClassId;
use crate::lang::common::Name;
use crate::lang::luseed::ast::{self, Argument, Literal, Suffix};
use crate::lang::luseed::check::members::requires;
use crate::lang::luseed::check::tree::{
    ExprId, ExprKind, Finding, MemberKind, MemberName, Place, Stmt, Usage,
};
use crate::source::Span;
use crate::vocab::Comparison;

impl Resolver<'_> {
    pub(super) fn check(&mut self, arguments: &[Argument], span: Span) -> ExprId {
        if let [
            Argument {
                value: ast::Expr { kind: ast::ExprKind::Postfix(base, suffixes), .. }, ..
            },
        ] = arguments
        {
            let (path, call) = match &suffixes[..] {
                [path @ .., (Suffix::Call(arguments), _)] => (path, Some(&arguments[..])),
                path => (path, None),
            };
            let usage = call.map_or(Usage::Read, |arguments| Usage::Call(arguments.len()));
            match path.last().map(|last| (&last.0, self.postfix(base, path, Wanted::Value))) {
                Some((Suffix::Member(_), Subject::Member { class, name, .. })) => {
                    return self.check_class(class, &name, usage, call.unwrap_or_default(), span);
                }
                Some((Suffix::Member(_), Subject::Place(Place::Field { object, member }, _))) => {
                    return self.check_object(
                        object,
                        member.name.clone(),
                        usage,
                        call.unwrap_or_default(),
                        span,
                    );
                }
                Some((_, Subject::Value(failed)))
                    if matches!(self.kind_of(failed), ExprKind::Fail(..))
                        && !self.damage.is_empty() =>
                {
                    return failed;
                }
                _ => {}
            }
        }
        let error =
            Diagnostic::error(span, "`check` takes one property or method of a class or an object");
        self.refuse(error.help("write `check(Dog.name)` or `check(pet.Bark())`"))
    }

    fn verdict(&mut self, exists: ExprId, value: Option<ExprId>, span: Span) -> ExprId {
        let value = value.unwrap_or_else(|| self.literal(Literal::Null, span));
        self.push(ExprKind::ListOf(vec![exists, value], None), span)
    }

    fn check_class(
        &mut self,
        class: ClassId,
        name: &Name,
        usage: Usage,
        arguments: &[Argument],
        span: Span,
    ) -> ExprId {
        let values = self.arguments(arguments);
        let found = match self.program.member(class, &name.text, usage, self.function().viewpoint) {
            Ok(MemberKind::Field(field)) => Ok(self
                .program
                .initialiser(class, field)
                .map(|initialiser| ExprKind::Call(initialiser, Vec::new()))),
            Ok(MemberKind::Method(method)) if !self.program.functions[method].has_this => {
                Ok(Some(ExprKind::Call(method, values)))
            }
            // A method with `this` is tried on a new object, if one can be made without arguments.
            Ok(MemberKind::Method(method)) => match self.program.method(class, "init") {
                Some(init) if !self.program.functions[init].written_parameters().is_empty() => {
                    let listed = self.program.functions[method].parameter_list();
                    let parameters = if listed.is_empty() {
                        "this".to_owned()
                    } else {
                        format!("this, {listed}")
                    };
                    Err((
                        Finding::NeedsArguments,
                        requires(&self.program.classes[class].name.text, &parameters),
                    ))
                }
                _ => {
                    let object = self.construct(class, Vec::new(), span);
                    Ok(Some(ExprKind::Call(
                        method,
                        std::iter::once(object).chain(values).collect(),
                    )))
                }
            },
            Err(refusal) => Err(self.program.check_report(class, usage, refusal)),
        };
        let exists =
            self.literal(Literal::Bool(!matches!(found, Err((Finding::Missing, _)))), span);
        match found {
            Ok(value) => {
                let value = value.map(|value| self.push(value, span));
                self.verdict(exists, value, span)
            }
            Err((_, report)) => {
                let (report, verdict) = (self.text(report, span), self.verdict(exists, None, span));
                self.after(vec![Stmt::Display(vec![report])], verdict)
            }
        }
    }

    fn check_object(
        &mut self,
        object: ExprId,
        name: Name,
        usage: Usage,
        arguments: &[Argument],
        span: Span,
    ) -> ExprId {
        let mut statements = Vec::new();
        let object = self.hold(object, &mut statements);
        let member = Rc::new(MemberName { name, probed: true });
        let finding = self.push(ExprKind::Probe(object, Rc::clone(&member), usage), span);
        let finding = self.hold(finding, &mut statements);
        let (missing, usable) =
            (self.int(Finding::Missing as i64, span), self.int(Finding::Usable as i64, span));
        let exists = self.compare(Comparison::NotEqual, finding, missing);
        let is_usable = self.compare(Comparison::Equal, finding, usable);
        let used = match usage {
            Usage::Call(_) => ExprKind::Invoke(object, member, self.arguments(arguments).into()),
            Usage::Read | Usage::Write => ExprKind::Read(Place::Field { object, member }),
        };
        let (used, null) = (self.push(used, span), self.literal(Literal::Null, span));
        let value = self.push(ExprKind::Choose(is_usable, used, null), span);
        let verdict = self.verdict(exists, Some(value), span);
        self.after(statements, verdict)
    }
}
