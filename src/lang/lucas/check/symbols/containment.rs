//! Which classes hold which. A chain of them can be as long as the file, so nothing here recurses along one.

use index_vec::IndexVec;

use super::{Class, Member, Symbols};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::hir::ClassId;
use crate::lang::lucas::check::types::Type;

impl Symbols<'_> {
    pub(super) fn note_what_classes_hold(&mut self) {
        for class in self.holders_of(|class| class.destructor.is_some()) {
            self.classes[class].needs_destroying = true;
        }
        let is_method = |member: &Member| matches!(member, Member::Methods(_));
        for class in self.holders_of(|class| class.members.values().any(is_method)) {
            self.classes[class].has_methods = true;
        }
        for class in self.classes.indices() {
            let mut held =
                self.classes[class].fields.iter().filter_map(|field| field.ty.innermost_class());
            self.classes[class].holds_methods = held.any(|held| self.classes[held].has_methods);
        }
    }

    /// The classes that are `wanted`, and those that hold one however deep. Some may come twice.
    fn holders_of(&self, wanted: impl Fn(&Class<'_>) -> bool) -> Vec<ClassId> {
        let mut holders: IndexVec<ClassId, Vec<ClassId>> =
            self.classes.iter().map(|_| Vec::new()).collect();
        for (id, class) in self.classes.iter_enumerated() {
            for held in class.fields.iter().filter_map(|field| field.ty.innermost_class()) {
                holders[held].push(id);
            }
        }
        let mut found: Vec<_> =
            self.classes.indices().filter(|&class| wanted(&self.classes[class])).collect();
        let mut next = 0;
        while let Some(&class) = found.get(next) {
            found.append(&mut holders[class]);
            next += 1;
        }
        found
    }

    /// A vector may hold objects of its own class, since it can be empty; a member or array may not.
    pub(super) fn refuse_classes_that_hold_themselves(&mut self, diagnostics: &mut Diagnostics) {
        #[derive(Clone, Copy, PartialEq)]
        enum Visit {
            Pending,
            Open,
            Done,
        }
        fn held(ty: &Type) -> Option<ClassId> {
            match ty {
                Type::Class(class) => Some(*class),
                Type::Array(element) => held(element),
                _ => None,
            }
        }
        let mut visits: IndexVec<ClassId, _> =
            self.classes.iter().map(|_| Visit::Pending).collect();
        let mut path: Vec<_> = self.classes.indices().rev().map(|class| (class, 0)).collect();
        while let Some((class, index)) = path.pop() {
            let Some(field) =
                self.classes[class].fields.get(index).filter(|_| visits[class] != Visit::Done)
            else {
                visits[class] = Visit::Done;
                continue;
            };
            visits[class] = Visit::Open;
            path.push((class, index + 1));
            match held(&field.ty).map(|inner| (inner, visits[inner])) {
                Some((inner, Visit::Pending)) => path.push((inner, 0)),
                Some((inner, Visit::Open)) => {
                    let name = &self.classes[inner].name.text;
                    let error = Diagnostic::error(
                        field.declarator.name.span,
                        format!("the class `{name}` cannot hold itself"),
                    )
                    .label(format!("every `{name}` would have another inside it, without end"))
                    .help(format!("hold a `vector<{name}>`, which can be empty"));
                    diagnostics.push(error);
                    self.classes[class].fields[index].ty = Type::Unknown;
                }
                _ => {}
            }
        }
    }
}
