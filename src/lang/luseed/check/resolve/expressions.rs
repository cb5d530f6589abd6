//! Expressions, and the things that look like them until their last suffix: `math.pi`, `Dog.Bark`.

use ecow::EcoString;

use super::Resolver;
use super::names::{Meaning, Use, VariableId};
use super::shapes::Shape;
use crate::diagnostic::Diagnostic;
use crate::hir::{ClassId, LocalId};
use crate::lang::common::Name;
use crate::lang::common::foreign;
use crate::lang::common::operators::Operator;
use crate::lang::luseed::ast::{self, Keyword, Literal, OPERATORS, Prefix, Suffix, TypeName};
use crate::lang::luseed::check::members::Refusal;
use crate::lang::luseed::check::tree::{ExprId, ExprKind, MemberKind, Place, Role, Usage, Var};
use crate::lang::luseed::hints::info;
use crate::source::Span;
use crate::vocab::ErrorClass;

/// What an expression stands for, before it is known whether it is read, assigned or called.
pub(super) enum Subject {
    Value(ExprId),
    Variable(VariableId, Name),
    /// A cell or a field, and the shape of the lists that it was declared to hold.
    Place(Place, Option<Shape>),
    /// Anything else that has a name.
    Named(Meaning, Name),
    Keyword(Keyword),
    /// `inheritall()`
    Parent(ClassId),
    /// A member named through its class, or through `inheritall()`.
    Member {
        class: ClassId,
        name: Name,
        through_parent: bool,
    },
    Unknown(EcoString),
}

/// Whether a step such as `i++` is there for its value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    Value,
    Effect,
}

impl Resolver<'_> {
    pub(super) fn value(&mut self, expr: &ast::Expr) -> ExprId {
        let subject = self.subject(expr, Wanted::Value);
        self.value_of(subject, expr.span)
    }

    pub(super) fn effect(&mut self, expr: &ast::Expr) -> ExprId {
        let subject = self.subject(expr, Wanted::Effect);
        self.value_of(subject, expr.span)
    }

    pub(super) fn subject(&mut self, expr: &ast::Expr, wanted: Wanted) -> Subject {
        let span = expr.span;
        let kind = match &expr.kind {
            ast::ExprKind::Name(text) => {
                let named = |meaning| named(meaning, Name { text: text.clone(), span });
                return self
                    .resolve(text, span)
                    .map_or_else(|| Subject::Unknown(text.clone()), named);
            }
            ast::ExprKind::Keyword(keyword) => return Subject::Keyword(*keyword),
            ast::ExprKind::Postfix(base, suffixes) => return self.postfix(base, suffixes, wanted),
            ast::ExprKind::Chain(first, rest) => return Subject::Value(self.chain(first, rest)),
            ast::ExprKind::Assign { target, operator, at, value } => {
                return Subject::Value(self.assignment(
                    target,
                    operator.map(|operator| (operator, *at)),
                    value,
                ));
            }
            ast::ExprKind::Prefix(Prefix::Step(by), target) => {
                let before = self.frame.effects;
                let target = (self.subject(target, Wanted::Value), target.span);
                return Subject::Value(self.step(target, before, *by, Wanted::Effect, span));
            }
            ast::ExprKind::Prefix(Prefix::Plus, operand) => {
                ExprKind::Plus(self.value(operand), "+")
            }
            ast::ExprKind::Prefix(Prefix::Minus, operand) => ExprKind::Minus(self.value(operand)),
            ast::ExprKind::Prefix(Prefix::Not, operand) => {
                let operand = self.value(operand);
                ExprKind::Not(self.expect(operand, TypeName::Bool, Role::Operand("not")))
            }
            ast::ExprKind::Literal(literal) => ExprKind::Literal(literal.clone()),
            ast::ExprKind::Topic(keyword) => ExprKind::Literal(Literal::Str(keyword.clone())),
            ast::ExprKind::List(items) => {
                ExprKind::ListOf(items.iter().map(|item| self.value(item)).collect(), None)
            }
            ast::ExprKind::Cast(ty, operand) => ExprKind::Cast(*ty, self.value(operand)),
            ast::ExprKind::Info(topic) => {
                ExprKind::Info(topic.as_ref().map(|topic| self.topic(topic)))
            }
        };
        Subject::Value(self.push(kind, span))
    }

    /// A word such as `loop` names its page, unless the program has a variable of that name.
    fn topic(&mut self, topic: &ast::Expr) -> ExprId {
        match &topic.kind {
            ast::ExprKind::Name(word)
                if info::page(word).is_some()
                    && !matches!(self.meaning(word), Some(Meaning::Variable(_))) =>
            {
                self.text(word.clone(), topic.span)
            }
            _ => self.value(topic),
        }
    }

    fn chain(&mut self, first: &ast::Expr, rest: &[((Operator, Span), ast::Expr)]) -> ExprId {
        if let [((Operator::Compare(test), _), _), ((_, second), _), ..] = rest
            && !test.is_equality()
        {
            let error = Diagnostic::error(
                *second,
                "comparisons cannot be chained: the first gives a `bool`, which has no order",
            );
            return self.mistake(
                ErrorClass::Type,
                error.help("join two comparisons with `and`: `low < x and x < high`"),
            );
        }
        if let (ast::ExprKind::Prefix(Prefix::Not, _), [((Operator::Compare(test), _), _), ..]) =
            (&first.kind, rest)
            && !test.is_equality()
        {
            let error = Diagnostic::error(
                first.span,
                "`not` applies to the next value alone, and a `bool` has no order",
            );
            return self.mistake(
                ErrorClass::Type,
                error.help("put the comparison in parentheses: `not(x > 0)`"),
            );
        }
        let mut left = self.value(first);
        for (index, &((operator, at), ref written)) in rest.iter().enumerate() {
            let mut right = self.value(written);
            if matches!(operator, Operator::And | Operator::Or) {
                let role = Role::Operand(OPERATORS.spelling(operator));
                if index == 0 {
                    left = self.expect(left, TypeName::Bool, role.clone());
                }
                right = self.expect(right, TypeName::Bool, role);
            }
            left =
                self.push(ExprKind::Binary(operator, at, left, right), first.span.to(written.span));
        }
        left
    }

    pub(super) fn postfix(
        &mut self,
        base: &ast::Expr,
        suffixes: &[(Suffix, Span)],
        wanted: Wanted,
    ) -> Subject {
        let before = self.frame.effects;
        let (mut subject, mut so_far) = (self.subject(base, Wanted::Value), base.span);
        for (index, (suffix, span)) in suffixes.iter().enumerate() {
            subject = match suffix {
                Suffix::Member(name) => self.member(subject, so_far, name),
                Suffix::Index(index) => self.element(subject, so_far, index),
                Suffix::Call(arguments) => self.call(subject, so_far, arguments, *span),
                Suffix::Step(by) => {
                    let wanted = if index + 1 == suffixes.len() { wanted } else { Wanted::Value };
                    Subject::Value(self.step((subject, so_far), before, *by, wanted, *span))
                }
            };
            so_far = *span;
        }
        subject
    }

    pub(super) fn member(&mut self, subject: Subject, span: Span, name: &Name) -> Subject {
        let of_class = |class, through_parent| {
            if let Some((_, member)) = self.program.definitions(class, &name.text).next() {
                self.recorder.refer(name.span, member.span);
            }
            Subject::Member { class, name: name.clone(), through_parent }
        };
        match subject {
            // The member's declaration may be lost, or a value that it is given.
            _ if self.damage.mentions(&name.text)
                || !self.program.definers.contains_key(&name.text)
                    && self.damage.may_have_lost(&name.text) =>
            {
                Subject::Value(self.reported(span.to(name.span)))
            }
            Subject::Unknown(ref text)
            | Subject::Named(Meaning::Builtin(_), Name { ref text, .. })
                if let Some(help) = foreign::in_module(text, &name.text) =>
            {
                let error =
                    Diagnostic::error(span, format!("there is no object or module `{text}`"));
                Subject::Value(
                    match self.frame.unknown.is_news(text, self.diagnostics, self.damage) {
                        true => self.mistake(ErrorClass::Name, error.help(help)),
                        false => {
                            self.push(ExprKind::Fail(ErrorClass::Name, error.message.into()), span)
                        }
                    },
                )
            }
            Subject::Named(Meaning::Class(class), _) => of_class(class, false),
            Subject::Parent(class) => of_class(class, true),
            Subject::Named(Meaning::Module(module), _) => {
                let found = &self.modules[module];
                if let Some(class) = found.namesake().filter(|_| !found.defines(&name.text)) {
                    return of_class(class, false);
                }
                match self.public_name(module, name, self.frame.caught) {
                    Ok(meaning) => named(meaning, name.clone()),
                    Err(error) => Subject::Value(self.mistake(ErrorClass::Attribute, *error)),
                }
            }
            _ => {
                let object = self.value_of(subject, span);
                let shape = self.shape_of_field(object, &name.text);
                Subject::Place(Place::field(object, name.clone()), shape)
            }
        }
    }

    pub(super) fn this(&mut self, span: Span) -> ExprId {
        let function = self.function();
        if function.has_this {
            self.recorder.refer(span, function.locals[0].name.span);
            return self.read(Var::Local(LocalId::new(0)), span);
        }
        let error = match function.viewpoint.class {
            Some(_) => Diagnostic::error(span, "this method has no `this`")
                .secondary(function.span, "defined here")
                .help("write `this` as its first parameter"),
            None => Diagnostic::error(span, "`this` means something only inside a method")
                .help("use the object's own name here"),
        };
        if self.frame.unknown.is_news("this", self.diagnostics, self.damage) {
            self.refuse(error)
        } else {
            self.push(ExprKind::Fail(ErrorClass::Name, error.message.into()), span)
        }
    }

    pub(super) fn value_of(&mut self, subject: Subject, span: Span) -> ExprId {
        let (message, help) = match subject {
            Subject::Value(value) => return value,
            Subject::Place(place, _) => return self.push(ExprKind::Read(place), span),
            Subject::Variable(id, _) => {
                let facts = &self.variables[id];
                let kind = facts
                    .value
                    .clone()
                    .map_or(ExprKind::Read(Place::Variable(facts.variable)), ExprKind::Literal);
                return self.push(kind, span);
            }
            Subject::Keyword(Keyword::This) => return self.this(span),
            Subject::Unknown(name) => return self.unknown(&name, span, Use::Value),
            Subject::Member { class, name, through_parent } => {
                return self.field_of_class(class, name, through_parent, span);
            }
            Subject::Named(Meaning::Number(value), _) => {
                return self.literal(Literal::Double(value), span);
            }
            Subject::Named(Meaning::EarlierField(initialiser), _) => {
                return self.push(ExprKind::Call(initialiser, Vec::new()), span);
            }
            Subject::Named(Meaning::Broken, _) => {
                return self.reported(span);
            }
            Subject::Named(Meaning::Class(_), Name { text, .. }) => (
                format!("`{text}` is a class, not a value"),
                format!("make an object by calling it: `{text}()`"),
            ),
            Subject::Named(Meaning::Module(_), Name { text, .. }) => (
                format!("`{text}` is a module, not a value"),
                format!("name something in it: `{text}.name`"),
            ),
            Subject::Named(_, Name { text, .. }) => (
                format!("`{text}` is a function, not a value"),
                format!("call it with parentheses: `{text}()`"),
            ),
            Subject::Keyword(_) => {
                ("this keyword is not a value".to_owned(), "call it with parentheses".to_owned())
            }
            Subject::Parent(_) => (
                "`inheritall()` does nothing by itself".to_owned(),
                "run the parent's `init` with `inheritall().init(...)`".to_owned(),
            ),
        };
        self.mistake(ErrorClass::Type, Diagnostic::error(span, message).help(help))
    }

    pub(super) fn member_error(
        &self,
        class: ClassId,
        name: &Name,
        usage: Usage,
        refusal: Refusal,
    ) -> (ErrorClass, Diagnostic) {
        let (raised, error) = self.program.refusal(class, name, usage, refusal);
        let is_shown = self.frame.caught.would_show(raised, self.diagnostics);
        (
            raised,
            error.maybe_help(
                is_shown.then(|| self.program.similar_member(class, &name.text)).flatten(),
            ),
        )
    }

    /// `Foo.name` is the first value of a declared field; `inheritall().name` is `this.name`.
    fn field_of_class(
        &mut self,
        class: ClassId,
        name: Name,
        through_parent: bool,
        span: Span,
    ) -> ExprId {
        let field =
            match self.program.member(class, &name.text, Usage::Read, self.function().viewpoint) {
                Ok(MemberKind::Field(field)) => Some(field),
                Ok(MemberKind::Method(_)) => None,
                Err(refusal) => {
                    let (class, error) = self.member_error(class, &name, Usage::Read, refusal);
                    return self.mistake(class, error);
                }
            };
        if through_parent {
            let place = Place::field(self.this(span), name);
            return self.push(ExprKind::Read(place), span);
        }
        match field.and_then(|field| self.program.initialiser(class, field)) {
            Some(initialiser) => self.push(ExprKind::Call(initialiser, Vec::new()), span),
            None => {
                let error = Diagnostic::error(
                    name.span,
                    format!("`{}` belongs to each object, not to the class", name.text),
                );
                self.mistake(
                    ErrorClass::Attribute,
                    error.help("make an object, and read the field of that"),
                )
            }
        }
    }
}

fn named(meaning: Meaning, name: Name) -> Subject {
    match meaning {
        Meaning::Variable(id) => Subject::Variable(id, name),
        _ => Subject::Named(meaning, name),
    }
}
