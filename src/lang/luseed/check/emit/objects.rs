//! Reaching the members of an object.
//!
//! Inference knows the classes that an object can be of. They are grouped by what the name means in
//! each: with one group a field is a fixed slot and a method a direct call, and with more there is
//! one switch on the class.

use rustc_hash::FxHashMap;

use super::conversions::Offer;
use super::values::{Value, discard, has_tag, int, raise};
use super::{Emitter, complaints};
use crate::diagnostic::Diagnostic;
use crate::hir::{self, ClassId, Effects, Expr, ExprKind, Stmt, Unary};
use crate::lang::common::{Name, suggest};
use crate::lang::luseed::check::infer::{Certainty, Type};
use crate::lang::luseed::check::members::Refusal;
use crate::lang::luseed::check::tree::{
    ExprId, FieldId, Finding, FunctionId, MemberKind, MemberName, Role, Usage,
};
use crate::vocab::{ErrorClass, Kinds, Tag};

/// The expression before a dot, and its value.
pub(super) type Receiver = (ExprId, Value);

type Outcome = Result<MemberKind, (ClassId, Refusal)>;

/// An object, and what a member's name means in the classes that it can be of.
pub(super) struct Targets {
    object: Expr,
    may_be_null: bool,
    /// Whether the language allows for no other member than those in the groups.
    is_complete: bool,
    name: Name,
    usage: Usage,
    groups: Vec<(Outcome, Vec<i64>)>,
}

impl Targets {
    pub fn is_single(&self) -> bool {
        matches!(self.groups[..], [(Ok(_), _)])
    }

    /// Whether the name has one meaning, so that a value which does not suit it is a certain error.
    pub fn is_certain(&self) -> bool {
        self.is_single() && self.is_complete
    }

    pub fn count(&self) -> usize {
        self.groups.len()
    }

    /// Makes it an error for the object to be null. A switch on its class does that itself.
    pub fn require_object(&mut self) {
        if self.groups.len() < 2 && std::mem::take(&mut self.may_be_null) {
            self.object =
                self.take_object().unary(Unary::NonNull, hir::Type::Object, self.name.span);
        }
    }

    fn take_object(&mut self) -> Expr {
        std::mem::replace(&mut self.object, Expr::zero(hir::Type::Object, self.name.span))
    }

    fn null_failure(&self) -> Stmt {
        raise(ErrorClass::Attribute, complaints::no_members(&self.name, Tag::Null))
    }
}

impl Emitter<'_> {
    pub(super) fn targets(
        &mut self,
        (id, object): Receiver,
        member: &MemberName,
        usage: Usage,
    ) -> Targets {
        let (name, from) = (member.name.clone(), self.source().viewpoint);
        if !member.probed && object.ty.possible().contains(Tag::Object) {
            self.forewarn_member(id, &object.ty, &name, usage);
        }
        let is_unique =
            self.program.definers.get(&name.text).is_some_and(|definers| definers.len() == 1);
        let is_complete = is_unique || object.ty.certainty <= Certainty::Classes;
        let may_be_null = object.ty.kinds.contains(Tag::Null);
        let object =
            self.restrict(object, Kinds::of(Tag::Object), ErrorClass::Attribute, &|found| {
                complaints::no_members(&name, found)
            });
        let (mut groups, mut positions) = (Vec::<(Outcome, Vec<i64>)>::new(), FxHashMap::default());
        for class in object.ty.classes.relevant_to(&name.text, self.program) {
            let outcome = self
                .program
                .member(class, &name.text, usage, from)
                .map_err(|refusal| (class, refusal));
            let position = *positions.entry(outcome).or_insert_with(|| {
                groups.push((outcome, Vec::new()));
                groups.len() - 1
            });
            groups[position].1.push(class.index() as i64);
        }
        if object.ty.classes.is_megamorphic() {
            groups.push((Err((ClassId::new(0), Refusal::MissingFromUnknownClass)), Vec::new()));
        }
        Targets { object: object.expr, may_be_null, is_complete, name, usage, groups }
    }

    /// The dispatcher that `id` must call, if it uses a member of a megamorphic value.
    pub(super) fn dispatcher(&mut self, id: ExprId) -> Option<FunctionId> {
        let (&dispatcher, used) =
            (self.source().dispatchers.get(&id)?, self.source().member_use(id)?);
        let object =
            Some(self.type_of(used.object)).filter(|object| object.classes.is_megamorphic())?;
        self.forewarn_member(used.object, object, &used.member.name, used.usage);
        Some(dispatcher)
    }

    /// Reports the error if the member is of no use in any class that the language allows for.
    fn forewarn_member(&mut self, id: ExprId, object: &Type, name: &Name, usage: Usage) {
        let (program, source) = (self.program, self.source());
        let refusal = |class: ClassId| {
            program
                .member(class, &name.text, usage, source.viewpoint)
                .err()
                .filter(|_| !program.classes[class].is_orphan)
        };
        if object.classes.iter().any(|&class| refusal(class).is_none())
            || self.diagnostics.is_full()
        {
            return;
        }
        let definers = program.definers.get(&name.text).map_or(&[][..], Vec::as_slice);
        let candidates: Box<dyn Iterator<Item = ClassId>> = match source.viewpoint.class {
            Some(class) if source.is_this(id) => Box::new(program.family(class)),
            _ if object.certainty <= Certainty::Classes && !object.classes.is_empty() => {
                Box::new(object.classes.iter().copied())
            }
            _ => Box::new(definers.iter().chain(&object.classes[..]).copied()),
        };
        let Some(refusals) =
            candidates.map(|class| Some((class, refusal(class)?))).collect::<Option<Vec<_>>>()
        else {
            return;
        };
        let is_shown = self.caught.would_show(ErrorClass::Attribute, self.diagnostics);
        let (class, error) = match refusals
            .iter()
            .find(|(_, refusal)| *refusal != Refusal::Missing)
            .or(refusals.first())
        {
            Some(&(class, refusal)) => {
                let (raised, error) = program.refusal(class, name, usage, refusal);
                (
                    raised,
                    error.maybe_help(
                        is_shown.then(|| program.similar_member(class, &name.text)).flatten(),
                    ),
                )
            }
            None if let Some(found) =
                object.kinds.without(Tag::Object).without(Tag::Null).iter().last() =>
            {
                (ErrorClass::Attribute, complaints::no_members(name, found))
            }
            None => {
                let error = Diagnostic::error(
                    name.span,
                    format!("no class has a field or method `{}`", name.text),
                );
                let names = program.definers.keys().map(|name| name.as_str());
                (
                    ErrorClass::Attribute,
                    error.maybe_help(
                        is_shown.then(|| suggest::did_you_mean(&name.text, names)).flatten(),
                    ),
                )
            }
        };
        self.report(class, error);
    }

    pub(super) fn share_object(
        &mut self,
        targets: &mut Targets,
        later: Effects,
        prelude: &mut Vec<Stmt>,
    ) {
        let object = targets.take_object();
        targets.object = self.share(object, later, prelude);
    }

    /// Switches on the class. `arm` gives the statements for each group.
    fn switch(
        &mut self,
        mut targets: Targets,
        arm: &mut dyn FnMut(&mut Self, Outcome, Expr) -> Vec<Stmt>,
    ) -> Vec<Stmt> {
        let mut statements = Vec::new();
        targets.require_object();
        self.share_object(&mut targets, Effects::None, &mut statements);
        let object = targets.object;
        let mut cases: Vec<_> = targets
            .groups
            .into_iter()
            .map(|(outcome, classes)| (classes, arm(self, outcome, object.clone())))
            .collect();
        let otherwise = cases.pop().map(|(_, last)| last).unwrap_or_default();
        let span = targets.name.span;
        statements.push(match cases.is_empty() {
            true => Stmt::Block(otherwise),
            false => Stmt::Switch {
                subject: object.unary(Unary::ClassOf, hir::Type::I64, span),
                cases,
                otherwise,
            },
        });
        statements
    }

    fn refused(
        &self,
        name: &Name,
        usage: Usage,
        (class, refusal): (ClassId, Refusal),
    ) -> Vec<Stmt> {
        let (class, error) = self.program.refusal(class, name, usage, refusal);
        vec![raise(class, Diagnostic { help: None, ..error })]
    }

    /// A value that depends on the class. `arm` gives it for each member that can be meant.
    pub(super) fn by_class(
        &mut self,
        targets: Targets,
        layout: hir::Type,
        arm: &mut dyn FnMut(&mut Self, MemberKind, Expr) -> Expr,
    ) -> Expr {
        if let [(Ok(member), _)] = targets.groups[..] {
            return arm(self, member, targets.object);
        }
        let (name, usage) = (targets.name.clone(), targets.usage);
        let result = self.function.add_temporary(layout.clone());
        let mut statements = vec![Stmt::Let(result, Expr::zero(layout.clone(), name.span))];
        statements.extend(self.switch(targets, &mut |this, outcome, object| match outcome {
            Ok(member) => vec![Stmt::Assign(hir::Place::Local(result), arm(this, member, object))],
            Err(refusal) => this.refused(&name, usage, refusal),
        }));
        Expr::new(ExprKind::Take(result), layout, name.span).after(statements)
    }

    fn slot(&self, object: Expr, field: FieldId, name: &Name) -> Expr {
        let slot = &self.program.fields[field];
        Expr::new(
            ExprKind::Field(object, slot.owner, slot.index),
            self.field_layout(field),
            name.span,
        )
    }

    pub(super) fn field(&mut self, id: ExprId, receiver: Receiver, member: &MemberName) -> Expr {
        let (layout, name) = (self.layout(self.type_of(id)), &member.name);
        let targets = self.targets(receiver, member, Usage::Read);
        self.by_class(targets, layout.clone(), &mut |this, member, object| {
            let MemberKind::Field(field) = member else { unreachable!("only a field can be read") };
            let (mut slot, mut prelude) = (this.slot(object, field, name), Vec::new());
            if this.types.is_late(field) {
                slot = this.function.hold(slot, &mut prelude);
                let error =
                    Diagnostic::error(name.span, format!("this object has no `{}` yet", name.text))
                        .help("give the field its first value in `init`");
                prelude.push(Stmt::when(
                    has_tag(slot.clone(), Tag::Absent),
                    vec![raise(ErrorClass::Attribute, error)],
                ));
            }
            this.loaded(slot, this.types.field(field)).laid_out_as(layout.clone()).after(prelude)
        })
    }

    pub(super) fn store_field(
        &mut self,
        object: ExprId,
        member: &MemberName,
        offer: Offer,
    ) -> Stmt {
        let (receiver, name) = ((object, self.value(object)), &member.name);
        let targets = self.targets(receiver, member, Usage::Write);
        let is_quiet = !targets.is_certain();
        let store = |this: &mut Self, field: FieldId, object, offer| {
            let slot = &this.program.fields[field];
            let value = this.quietly(is_quiet, |this| {
                this.take_into(offer, slot.variable.declared, || {
                    Role::Variable(slot.variable.name.clone())
                })
            });
            Stmt::Assign(
                hir::Place::Field { object, class: slot.owner, index: slot.index, span: name.span },
                value.laid_out_as(this.field_layout(field)),
            )
        };
        match targets.groups[..] {
            [] => {
                return self.failed_store(
                    offer,
                    vec![targets.object.clone()],
                    targets.null_failure(),
                );
            }
            [(Ok(MemberKind::Field(field)), _)] => {
                return store(self, field, targets.object, offer);
            }
            _ => {}
        }
        let mut statements = Vec::new();
        let offer = self.share_offer(offer, targets.object.effects(), &mut statements);
        statements.extend(self.switch(targets, &mut |this, outcome, object| match outcome {
            Ok(MemberKind::Field(field)) => vec![store(this, field, object, offer.clone())],
            Ok(MemberKind::Method(_)) => unreachable!("only a field can be assigned"),
            Err(refusal) => this.refused(name, Usage::Write, refusal),
        }));
        Stmt::Block(statements)
    }

    /// What `check` finds, after printing why if the member cannot be used.
    pub(super) fn probe(&mut self, object: ExprId, member: &MemberName, usage: Usage) -> Expr {
        let name = &member.name;
        let (receiver, span) = ((object, self.value(object)), name.span);
        let classes: Vec<_> = match &receiver.1.ty.classes {
            all if all.is_megamorphic() => self.program.classes.indices().collect(),
            listed => listed.to_vec(),
        };
        let mut targets = self.targets(receiver, member, usage);
        // The report names the class, so each has a case of its own.
        let from = self.source().viewpoint;
        let outcome = |class: ClassId| {
            self.program.member(class, &name.text, usage, from).map_err(|refusal| (class, refusal))
        };
        targets.groups =
            classes.iter().map(|&class| (outcome(class), vec![class.index() as i64])).collect();
        let (result, mut classes) =
            (self.function.add_temporary(hir::Type::I64), classes.into_iter());
        let report = |this: &Self, class, refusal| {
            let (finding, text) = this.program.check_report(class, usage, refusal);
            vec![
                Stmt::Print(vec![Expr::str(text, span)]),
                Stmt::Assign(hir::Place::Local(result), int(finding as i64, span)),
            ]
        };
        let mut statements = vec![Stmt::Let(result, int(Finding::Usable as i64, span))];
        statements.extend(self.switch(targets, &mut |this, outcome, object| match (
            outcome,
            classes.next(),
        ) {
            (Err((class, refusal)), _) => report(this, class, refusal),
            (Ok(MemberKind::Field(field)), Some(class)) if this.types.is_late(field) => {
                vec![Stmt::when(
                    has_tag(this.slot(object, field, name), Tag::Absent),
                    report(this, class, Refusal::Missing),
                )]
            }
            _ => discard(object).into_iter().collect(),
        }));
        self.function.read(result, span).after(statements)
    }
}
