//! Calls: of functions, classes, methods, and what is built in.

use super::Resolver;
use super::expressions::Subject;
use super::names::{Meaning, Use};
use crate::diagnostic::Diagnostic;
use crate::hir::ClassId;
use crate::lang::common::Name;
use crate::lang::common::builtins;
use crate::lang::common::checking::wrong_argument_count;
use crate::lang::common::operators::Operator;
use crate::lang::luseed::ast::{self, Argument, Keyword, Literal, TypeName};
use crate::lang::luseed::check::members::Refusal;
use crate::lang::luseed::check::tree::{
    Declared, ExprId, ExprKind, MemberKind, Place, Role, Stmt, Usage,
};
use crate::library::{Body, Builtin, Conversion};
use crate::source::Span;
use crate::vocab::ErrorClass;

impl Resolver<'_> {
    pub(super) fn call(
        &mut self,
        callee: Subject,
        at: Span,
        arguments: &[Argument],
        span: Span,
    ) -> Subject {
        let may_be_method = match callee {
            Subject::Member { .. } | Subject::Place(..) => true,
            Subject::Value(_) => !self.damage.is_empty(),
            _ => false,
        };
        if let Some(typed) = arguments.iter().find_map(|argument| argument.typed)
            && !may_be_method
        {
            let error = Diagnostic::error(typed, "an argument is written without its type");
            self.diagnostics
                .push(error.help("types belong in the definition, which starts with `func`"));
        }
        Subject::Value(match callee {
            Subject::Keyword(Keyword::InheritAll) => return self.parent_class(arguments, span),
            Subject::Keyword(Keyword::Check) => self.check(arguments, span),
            Subject::Named(Meaning::Swap, _) => self.swap(arguments, span),
            Subject::Member { class, name, through_parent } => {
                self.call_through_class(class, &name, through_parent, arguments, span)
            }
            _ => {
                let values = self.arguments(arguments);
                self.call_with(callee, at, values, span)
            }
        })
    }

    pub(super) fn arguments(&mut self, arguments: &[Argument]) -> Vec<ExprId> {
        arguments.iter().map(|argument| self.value(&argument.value)).collect()
    }

    /// A call that is a mistake. Its arguments are still evaluated, and so checked.
    fn failed_call(&mut self, values: Vec<ExprId>, class: ErrorClass, error: Diagnostic) -> ExprId {
        let failure = self.mistake(class, error);
        self.after(values.into_iter().map(Stmt::Evaluate).collect(), failure)
    }

    fn call_with(&mut self, callee: Subject, at: Span, values: Vec<ExprId>, span: Span) -> ExprId {
        let kind = match callee {
            Subject::Keyword(Keyword::Display) => {
                ExprKind::After([Stmt::Display(values)].into(), self.literal(Literal::Null, span))
            }
            Subject::Keyword(Keyword::Ask) => ExprKind::Ask(values),
            Subject::Place(Place::Field { object, member }, _) => {
                ExprKind::Invoke(object, member, values.into())
            }
            Subject::Named(Meaning::Function(function), name) => {
                let called = &self.program.functions[function];
                if called.parameter_count != values.len() {
                    let error = called.miscounted(&name.text, values.len(), span);
                    return self.failed_call(values, ErrorClass::Type, error);
                }
                ExprKind::Call(function, values)
            }
            Subject::Named(Meaning::Class(class), _) => return self.construct(class, values, span),
            Subject::Named(Meaning::Module(module), _)
                if let Some(class) = self.modules[module].namesake() =>
            {
                return self.construct(class, values, span);
            }
            Subject::Named(Meaning::Builtin(builtin), _) => {
                return self.builtin(builtin, values, span);
            }
            Subject::Unknown(name) => {
                let failure = self.unknown(&name, at, Use::Call);
                ExprKind::After(
                    std::iter::once(failure).chain(values).map(Stmt::Evaluate).collect(),
                    failure,
                )
            }
            Subject::Variable(id, Name { text, .. }) => {
                let help = match self
                    .program
                    .variable(self.frame.function, self.variables[id].variable)
                    .declared
                {
                    _ if Builtin::named(&text).is_some() => {
                        format!("the variable hides the built-in `{text}`: give it another name")
                    }
                    Declared::TypedList | Declared::Type(TypeName::List | TypeName::Str) => {
                        format!("an index goes in square brackets: `{text}[1]`")
                    }
                    _ => "to multiply, write `*` before the parenthesis".to_owned(),
                };
                let error =
                    Diagnostic::error(at, format!("`{text}` is a variable, not a function"));
                return self.failed_call(values, ErrorClass::Type, error.help(help));
            }
            _ => {
                let value = self.value_of(callee, at);
                if matches!(self.kind_of(value), ExprKind::Fail(..)) {
                    return value;
                }
                let error = Diagnostic::error(at, "this is not a function, so it cannot be called");
                let help = "to multiply, write `*` before the parenthesis; \
                    to start a new statement, end this one with `;`";
                return self.failed_call(values, ErrorClass::Type, error.help(help));
            }
        };
        self.push(kind, span)
    }

    pub(super) fn construct(
        &mut self,
        class: ClassId,
        arguments: Vec<ExprId>,
        span: Span,
    ) -> ExprId {
        let (init, name) =
            (self.program.method(class, "init"), &self.program.classes[class].name.text);
        let error = match init.map(|init| &self.program.functions[init]) {
            _ if self.program.classes[class].is_orphan && !self.damage.is_empty() => {
                return self.reported(span);
            }
            Some(init) if init.written_parameters().len() != arguments.len() => {
                init.miscounted(name, arguments.len(), span)
            }
            None if self.program.classes[class].is_orphan => return self.reported(span),
            None if !arguments.is_empty() => wrong_argument_count(name, 0, arguments.len(), span)
                .help("give the class an `init(this, ...)` that takes them")
                .maybe_help(
                    self.program
                        .method(class, "Init")
                        .map(|_| "letter case matters: rename `Init` to `init`".to_owned()),
                ),
            _ => {
                return self.push(ExprKind::New { class, init, arguments: arguments.into() }, span);
            }
        };
        self.failed_call(arguments, ErrorClass::Type, error)
    }

    fn builtin(&mut self, builtin: &Builtin, values: Vec<ExprId>, span: Span) -> ExprId {
        if let (Body::Operator(operator), [first, rest @ ..]) = (builtin.body, &values[..])
            && !rest.is_empty()
        {
            let operator = Operator::Arithmetic(operator);
            return rest
                .iter()
                .fold(*first, |left, &right| self.binary(operator, left, right, span));
        }
        let builtin = match builtins::overload(builtin, values.len(), span) {
            Ok(builtin) => builtin,
            Err(error) => return self.failed_call(values, ErrorClass::Type, *error),
        };
        let converted = values.into_iter().zip(builtin.takes()).map(|(value, takes)| {
            let ty =
                TypeName::ALL.into_iter().find(|ty| takes.conversion == Conversion::To(ty.tag()));
            ty.map_or(value, |ty| self.expect(value, ty, Role::Operand(builtin.name)))
        });
        let arguments = converted.collect();
        self.push(ExprKind::Builtin(builtin, arguments), span)
    }

    fn parent_class(&mut self, arguments: &[Argument], span: Span) -> Subject {
        let class = self.function().viewpoint.class.map(|class| &self.program.classes[class]);
        if class.is_some_and(|class| class.is_orphan) {
            return Subject::Value(self.reported(span));
        }
        let error = match class.and_then(|class| class.parent) {
            Some(parent) if arguments.is_empty() => return Subject::Parent(parent),
            Some(_) => Diagnostic::error(span, "`inheritall()` takes no arguments")
                .help("pass them to the parent's method: `inheritall().init(...)`"),
            None => Diagnostic::error(
                span,
                "`inheritall()` works only inside a class that has a parent",
            )
            .help("name the parent after the class: `class Child(Parent):`"),
        };
        Subject::Value(self.refuse(error))
    }

    /// `Person.init(this, name)`, `Maths.Square(3)` or `inheritall().Greet()`: no dispatch is needed.
    fn call_through_class(
        &mut self,
        class: ClassId,
        name: &Name,
        through_parent: bool,
        arguments: &[Argument],
        span: Span,
    ) -> ExprId {
        let starts_with_this = matches!(
            arguments.first(),
            Some(Argument {
                value: ast::Expr { kind: ast::ExprKind::Keyword(Keyword::This), .. },
                ..
            })
        );
        let method = match self.program.visible(class, &name.text, self.function().viewpoint) {
            Ok(MemberKind::Method(method)) => method,
            _ if self.program.classes[class].is_orphan && !self.damage.is_empty() => {
                return self.reported(span);
            }
            // Every class can be initialised, if only to do nothing.
            Err(Refusal::Missing)
                if name.text == "init" && arguments.len() == usize::from(starts_with_this) =>
            {
                return self.literal(Literal::Null, span);
            }
            found => {
                let (usage, values) = (Usage::Call(arguments.len()), self.arguments(arguments));
                let (class, error) = self.member_error(
                    class,
                    name,
                    usage,
                    found.err().unwrap_or(Refusal::NotAMethod),
                );
                return self.failed_call(values, class, error);
            }
        };
        let called = &self.program.functions[method];
        let (has_this, written) = (called.has_this, called.written_parameters().len());
        let gives_object =
            arguments.len() == written + 1 && (starts_with_this || has_this && !through_parent);
        let mut values =
            Vec::from_iter((has_this && through_parent && !gives_object).then(|| self.this(span)));
        values.extend(self.arguments(&arguments[usize::from(gives_object && !has_this)..]));
        let called = &self.program.functions[method];
        let error = if !gives_object
            && (arguments.len() != written || starts_with_this && !through_parent && has_this)
        {
            called.miscounted(
                &name.text,
                arguments.len() - usize::from(starts_with_this && has_this),
                span,
            )
        } else if values.len() < called.parameter_count {
            let owner = &self.program.classes[class].name.text;
            Diagnostic::error(span, format!("`{}` takes `this`, so it needs an object", name.text))
                .help(format!(
                    "call it on an object of `{owner}`, or pass one as the first argument"
                ))
        } else {
            return self.push(ExprKind::Call(method, values), span);
        };
        self.failed_call(values, ErrorClass::Type, error)
    }
}
