//! Records for tools what only inference knows: the types of symbols, and which member a name means.
//!
//! A function has an instance for each sort of arguments that it is given. A symbol's type is that of
//! them all together.

use std::collections::BTreeSet;

use super::infer::{Inference, InstanceId, Type};
use super::kinds;
use super::tree::{Declared, ExprKind, Function, MemberKind, Program, Var, Variable};
use crate::hir::{ClassId, Origin};
use crate::lang::common::symbols::Recorder;
use crate::vocab::{Kinds, Tag};

/// A type names no more classes than this.
const MOST_CLASSES: usize = 4;
/// It names the cells of lists within lists to this depth.
const DEEPEST_LIST: usize = 3;

pub(super) fn record(program: &Program, types: &Inference<'_>, recorder: &Recorder) {
    let writer = Writer { program, types, recorder };
    for (id, global) in program.globals.iter_enumerated() {
        writer.variable(global, &[types.global(id)]);
    }
    for (id, field) in program.fields.iter_enumerated() {
        writer.variable(&field.variable, &[types.field(id)]);
    }
    for (id, function) in program.functions.iter_enumerated() {
        if function.origin != Origin::Generated {
            writer.function(function, types.instances(id));
        }
    }
}

struct Writer<'w> {
    program: &'w Program,
    types: &'w Inference<'w>,
    recorder: &'w Recorder,
}

impl Writer<'_> {
    fn function(&self, function: &Function, instances: &[InstanceId]) {
        for (id, local) in function.locals.iter_enumerated() {
            let types = instances.iter().map(|&it| self.types.variable(it, Var::Local(id)));
            self.variable(local, &types.collect::<Vec<_>>());
        }
        // The function that gives a field its first value has the span of the field.
        if !function.is_initialiser {
            let results: Vec<_> = instances.iter().map(|&it| self.types.result(it)).collect();
            let result = self.written(&results, DEEPEST_LIST).map(|result| format!(" -> {result}"));
            let written = format!("({}){}", function.parameter_list(), result.unwrap_or_default());
            self.recorder.describe(function.span, || Some(written));
        }
        for (id, expr) in function.exprs.iter_enumerated() {
            let (object, member) = match (&expr.kind, function.member_use(id)) {
                (ExprKind::Probe(object, member, _), _) => (*object, member),
                (_, Some(used)) => (used.object, used.member),
                _ => continue,
            };
            let (name, objects) =
                (&member.name, instances.iter().map(|&it| self.types.expr(it, object)));
            let mut classes: BTreeSet<ClassId> =
                objects.flat_map(|object| object.classes.iter().copied()).collect();
            // Where nothing is known of the object, the member may be that of any class.
            if classes.is_empty() {
                classes.extend(self.program.definers.get(&name.text).into_iter().flatten());
            }
            for class in classes {
                let visible = self.program.visible(class, &name.text, function.viewpoint).ok();
                let is_meant = |kind: MemberKind| visible.is_none_or(|visible| visible == kind);
                let mut members = self.program.definitions(class, &name.text);
                if let Some((_, member)) = members.find(|(_, member)| is_meant(member.kind)) {
                    self.recorder.refer(name.span, member.span);
                }
            }
        }
    }

    fn variable(&self, variable: &Variable, types: &[&Type]) {
        let Some(name) = variable.symbol() else { return };
        let written = match variable.declared {
            // Any of these may hold `null`, which goes without saying.
            Declared::Type(_) | Declared::TypedList => {
                let types: Vec<_> =
                    types.iter().map(|ty| ty.only(ty.kinds.without(Tag::Null))).collect();
                self.written(&types.iter().collect::<Vec<_>>(), DEEPEST_LIST)
            }
            Declared::Any | Declared::Alias => self.written(types, DEEPEST_LIST),
        };
        self.recorder.describe(name.span, || written);
    }

    /// `int or str`, `obj (Cat or Dog)`, `list (int or null)`. None if there is never a value.
    fn written(&self, types: &[&Type], depth: usize) -> Option<String> {
        let all = types.iter().fold(Kinds::NONE, |all, ty| all.union(ty.kinds));
        let null_last = all.without(Tag::Null).iter().chain(all.intersection(kinds::NULL).iter());
        let words: Vec<_> = null_last
            .map(|tag| {
                let detail = match tag {
                    Tag::Object => self.classes(types),
                    Tag::List if depth > 0 => {
                        let cells =
                            types.iter().filter_map(|ty| Some(self.types.element(ty.list?)));
                        self.written(&cells.collect::<Vec<_>>(), depth - 1)
                    }
                    _ => None,
                };
                kinds::name(tag).to_owned()
                    + &detail.map(|it| format!(" ({it})")).unwrap_or_default()
            })
            .collect();
        (!words.is_empty()).then(|| words.join(" or "))
    }

    fn classes(&self, types: &[&Type]) -> Option<String> {
        let classes: BTreeSet<_> = types.iter().flat_map(|ty| ty.classes.iter()).collect();
        let is_known = !types.iter().any(|ty| ty.classes.is_megamorphic());
        let names = classes.iter().map(|&&class| self.program.classes[class].name.text.as_str());
        (is_known && (1..=MOST_CLASSES).contains(&classes.len()))
            .then(|| names.collect::<Vec<_>>().join(" or "))
    }
}
