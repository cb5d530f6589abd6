//! Finding a member of a class by its name, and the words for when that fails.

use super::tree::{
    FieldId, Finding, Function, FunctionId, Member, MemberKind, Program, Usage, Viewpoint,
};
use crate::diagnostic::Diagnostic;
use crate::hir::ClassId;
use crate::lang::common::checking::wrong_argument_count;
use crate::lang::common::{Name, suggest};
use crate::lang::luseed::ast::Access;
use crate::source::Span;
use crate::vocab::ErrorClass;

/// Why a member cannot be used so.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Refusal {
    Missing,
    /// Missing from a [megamorphic](super::megamorphic) object, whose class is not known.
    MissingFromUnknownClass,
    /// That of this class may not be used from here.
    Hidden(ClassId),
    NotAField,
    NotAMethod,
    Constant,
    ArgumentCount(FunctionId),
}

impl Program {
    /// The class, then its parent, and so on.
    pub fn lineage(&self, class: ClassId) -> impl Iterator<Item = ClassId> {
        std::iter::successors(Some(class), |&class| self.classes[class].parent)
    }

    /// The class and all that inherit from it.
    pub fn family(&self, class: ClassId) -> impl Iterator<Item = ClassId> {
        let mut generations = vec![self.classes[class].children.iter()];
        let descendants = std::iter::from_fn(move || {
            loop {
                if let Some(&child) = generations.last_mut()?.next() {
                    generations.push(self.classes[child].children.iter());
                    return Some(child);
                }
                generations.pop();
            }
        });
        std::iter::once(class).chain(descendants)
    }

    /// The classes that define or inherit a member called `name`.
    pub fn classes_with(&self, name: &str) -> impl Iterator<Item = ClassId> {
        let definers = self.definers.get(name).into_iter().flatten();
        definers
            .filter(move |&&class| self.definitions(class, name).nth(1).is_none())
            .flat_map(|&class| self.family(class))
    }

    /// Every definition of `name` that the class has or overrides, nearest first.
    pub fn definitions(
        &self,
        class: ClassId,
        name: &str,
    ) -> impl Iterator<Item = (ClassId, Member)> {
        self.lineage(class)
            .filter_map(move |class| Some((class, *self.classes[class].members.get(name)?)))
    }

    pub fn method(&self, class: ClassId, name: &str) -> Option<FunctionId> {
        match self.definitions(class, name).next()?.1.kind {
            MemberKind::Method(method) => Some(method),
            MemberKind::Field(_) => None,
        }
    }

    /// The member that `name` means in `class`, if code at `from` may see it. An override may be
    /// used wherever what it overrides may, or a parent could not call its own virtual methods.
    /// A private field is not overridden: its class sees it, whatever a child declares.
    pub fn visible(
        &self,
        class: ClassId,
        name: &str,
        from: Viewpoint,
    ) -> Result<MemberKind, Refusal> {
        let (nearest, member) = self.definitions(class, name).next().ok_or(Refusal::Missing)?;
        let is_own = |(definer, member): &(ClassId, Member)| {
            from.class == Some(*definer) && member.is_private_field()
        };
        if let Some((_, own)) = self.definitions(class, name).find(is_own) {
            return Ok(own.kind);
        }
        let may_use = |(definer, member): (ClassId, Member)| match member.access {
            Access::Public => true,
            Access::Unmarked => self.classes[definer].module == from.module,
            Access::Protected => {
                from.class.is_some_and(|inside| self.lineage(inside).any(|class| class == definer))
            }
            Access::Private => from.class == Some(definer),
        };
        if self.definitions(class, name).any(may_use) {
            Ok(member.kind)
        } else {
            Err(Refusal::Hidden(nearest))
        }
    }

    pub fn member(
        &self,
        class: ClassId,
        name: &str,
        usage: Usage,
        from: Viewpoint,
    ) -> Result<MemberKind, Refusal> {
        match (self.visible(class, name, from)?, usage) {
            (MemberKind::Field(_), Usage::Call(_)) => Err(Refusal::NotAMethod),
            (MemberKind::Field(field), Usage::Write) if self.fields[field].constant => {
                Err(Refusal::Constant)
            }
            (MemberKind::Method(_), Usage::Read | Usage::Write) => Err(Refusal::NotAField),
            (MemberKind::Method(method), Usage::Call(count))
                if self.functions[method].written_parameters().len() != count =>
            {
                Err(Refusal::ArgumentCount(method))
            }
            (kind, _) => Ok(kind),
        }
    }

    /// The function that gives a declared field its first value in objects of `class`.
    pub fn initialiser(&self, class: ClassId, field: FieldId) -> Option<FunctionId> {
        self.classes[class].layout[self.fields[field].index].1
    }

    /// The error for a use of the member `name` of `class`.
    pub fn refusal(
        &self,
        class: ClassId,
        name: &Name,
        usage: Usage,
        refusal: Refusal,
    ) -> (ErrorClass, Diagnostic) {
        let (text, class_name) = (&name.text, &self.classes[class].name.text);
        let error = |message: String| Diagnostic::error(name.span, message);
        match refusal {
            Refusal::Missing => {
                let sort = if matches!(usage, Usage::Call(_)) { "method" } else { "field" };
                let help = match usage {
                    Usage::Call(_) => {
                        format!("define it in the class: `func {text}(this): {{ ... }}`")
                    }
                    _ => format!("declare it in the class, or assign `this.{text}` in `init`"),
                };
                (
                    ErrorClass::Attribute,
                    error(format!("the class `{class_name}` has no {sort} `{text}`")).help(help),
                )
            }
            Refusal::MissingFromUnknownClass => (
                ErrorClass::Attribute,
                error(format!("this object has no field or method `{text}`")),
            ),
            Refusal::Hidden(definer) => {
                let (member, definer) =
                    (self.classes[definer].members[text], &self.classes[definer].name.text);
                let message = match member.access {
                    Access::Private => {
                        format!("`{text}` is private: only the class `{definer}` may use it")
                    }
                    Access::Protected => format!(
                        "`{text}` is protected: only the class \
                            `{definer}` and its children may use it"
                    ),
                    _ => format!(
                        "`{text}` is not public: only the file that defines `{definer}` may use it"
                    ),
                };
                let error = error(message).secondary(member.span, "declared here");
                (
                    ErrorClass::Attribute,
                    error.help("mark it `public`, or reach it through a public method"),
                )
            }
            Refusal::NotAField => {
                let error = error(format!("`{text}` is a method of `{class_name}`, not a field"));
                (ErrorClass::Attribute, error.help(format!("call it with parentheses: `{text}()`")))
            }
            Refusal::NotAMethod => {
                let error = error(format!("`{text}` is a field of `{class_name}`, not a method"));
                (ErrorClass::Type, error.help("leave out the parentheses"))
            }
            Refusal::Constant => (ErrorClass::Type, constant_assigned(name)),
            Refusal::ArgumentCount(method) => {
                let given = if let Usage::Call(given) = usage { given } else { 0 };
                (ErrorClass::Type, self.functions[method].miscounted(text, given, name.span))
            }
        }
    }

    /// Help that names the member which was likely meant, if `name` is missing from `class`.
    pub fn similar_member(&self, class: ClassId, name: &str) -> Option<String> {
        let names = self.lineage(class).flat_map(|class| self.classes[class].members.keys());
        let is_missing = self.definitions(class, name).next().is_none();
        is_missing.then(|| suggest::did_you_mean(name, names.map(|name| name.as_str())))?
    }

    /// What `check` prints when a member cannot be used, and what it has then found.
    pub fn check_report(
        &self,
        class: ClassId,
        usage: Usage,
        refusal: Refusal,
    ) -> (Finding, String) {
        let class = &self.classes[class].name.text;
        match refusal {
            Refusal::ArgumentCount(method) => {
                let listed = self.functions[method].parameter_list();
                (
                    Finding::NeedsArguments,
                    requires(class, if listed.is_empty() { "none" } else { &listed }),
                )
            }
            _ => {
                let sort = if usage == Usage::Read { "property" } else { "method" };
                (Finding::Missing, format!("The {sort} does not exist within the class {class}.\n"))
            }
        }
    }
}

/// What `check` prints of a method that it has not the arguments for.
pub(super) fn requires(class: &str, parameters: &str) -> String {
    format!(
        "The method exists within class {class} but \
            requires the following parameters: {parameters}.\n"
    )
}

pub(super) fn constant_assigned(name: &Name) -> Diagnostic {
    Diagnostic::error(name.span, format!("`{}` is a constant, so it cannot change", name.text))
        .help("declare it without `const` if it has to")
}

impl Member {
    pub fn is_private_field(&self) -> bool {
        self.access == Access::Private && matches!(self.kind, MemberKind::Field(_))
    }
}

impl Function {
    /// The error for calling this function, as `name`, with the wrong number of arguments.
    pub fn miscounted(&self, name: &str, given: usize, call: Span) -> Diagnostic {
        wrong_argument_count(name, self.written_parameters().len(), given, call)
            .secondary(self.span, "defined here")
            .help(format!(
                "give one value for each parameter of `{name}({})`",
                self.parameter_list()
            ))
    }
}
