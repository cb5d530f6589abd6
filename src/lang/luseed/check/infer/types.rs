//! What inference knows of a value.

use std::ops::Deref;
use std::rc::Rc;

use crate::hir::ClassId;
use crate::lang::luseed::ast::TypeName;
use crate::lang::luseed::check::kinds::{self, is_reference};
use crate::lang::luseed::check::megamorphic::MOST_CLASSES;
use crate::lang::luseed::check::tree::{Declared, Program};
use crate::vocab::{Kinds, Tag};

index_vec::define_index_type! {
    /// A family of lists: those that can meet in one place, and so share one type of element.
    pub struct ListId = u32;
}

/// Everything that a value can be when the program runs. With no kinds, there is never a value.
#[derive(Clone, Debug, Default)]
pub(in crate::lang::luseed::check) struct Type {
    pub kinds: Kinds,
    /// There is one exactly when a list is among the kinds.
    pub list: Option<ListId>,
    pub classes: Classes,
    pub certainty: Certainty,
}

/// A sorted set of classes. Every expression has one, so it is small, and shared where it can be.
/// An empty list, as opposed to none, stands for a [megamorphic](crate::lang::luseed::check::megamorphic) one.
#[derive(Clone, Debug, Default)]
pub(in crate::lang::luseed::check) struct Classes(Option<Rc<Vec<ClassId>>>);

impl Deref for Classes {
    type Target = [ClassId];

    fn deref(&self) -> &[ClassId] {
        self.0.as_deref().map_or(&[], Vec::as_slice)
    }
}

impl Classes {
    /// Whether they are too many to list, so that any class may be among them.
    pub fn is_megamorphic(&self) -> bool {
        self.0.as_ref().is_some_and(|listed| listed.is_empty())
    }

    /// Those that a use of the member `name` must tell apart. If megamorphic, the rest lack it.
    pub fn relevant_to(&self, name: &str, program: &Program) -> Vec<ClassId> {
        if self.is_megamorphic() { program.classes_with(name).collect() } else { self.to_vec() }
    }

    /// Adds `more`, and gives whether any was new.
    pub fn include(&mut self, more: &Self) -> bool {
        if self.is_megamorphic() || self.0 == more.0 {
            return false;
        }
        if self.0.is_none() || more.is_megamorphic() {
            self.clone_from(more);
            return true;
        }
        let before = self.len();
        for &class in more.iter() {
            if let Err(at) = self.binary_search(&class) {
                Rc::make_mut(self.0.get_or_insert_default()).insert(at, class);
            }
        }
        if self.len() > MOST_CLASSES {
            self.0 = Some(Rc::default());
        }
        self.len() != before
    }
}

/// How much of a type the language promises, from most to least.
///
/// Inference knows more than that, and all of it makes the program fast. But only the promised part
/// may refuse a program, or what is refused would depend on how clever the analysis is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::lang::luseed::check) enum Certainty {
    /// The kinds and classes, and those of its cells too: a list such as `int marks[3]`.
    Cells,
    #[default]
    Classes,
    /// The kinds, but an object may be of any class.
    Kinds,
    /// Nothing: a cell, or something with no written type.
    Dynamic,
    /// The value comes of a mistake that has been reported.
    Mistaken,
}

impl Type {
    /// Less than every other type.
    pub fn never() -> Self {
        Self::default().with(Certainty::Cells)
    }

    pub fn of_kinds(kinds: Kinds) -> Self {
        Self { kinds, ..Self::default() }
    }

    pub fn of(tag: Tag) -> Self {
        Self::of_kinds(Kinds::of(tag))
    }

    pub fn list(list: ListId) -> Self {
        Self { list: Some(list), ..Self::of(Tag::List) }
    }

    pub fn object(class: ClassId) -> Self {
        Self { classes: Classes(Some(Rc::new(vec![class]))), ..Self::of(Tag::Object) }
    }

    pub fn with(self, certainty: Certainty) -> Self {
        Self { certainty, ..self }
    }

    /// No more certain than `certainty`.
    pub fn at_most(self, certainty: Certainty) -> Self {
        Self { certainty: self.certainty.max(certainty), ..self }
    }

    /// The part of this type that is of these kinds.
    pub fn only(&self, allowed: Kinds) -> Self {
        let kinds = self.kinds.intersection(allowed);
        let classes =
            if kinds.contains(Tag::Object) { self.classes.clone() } else { Classes::default() };
        Self {
            kinds,
            list: self.list.filter(|_| kinds.contains(Tag::List)),
            classes,
            certainty: self.certainty,
        }
    }

    /// What a value of this type is once it has been taken as a `ty`.
    pub fn taken_as(&self, ty: TypeName) -> Self {
        match ty {
            _ if !is_reference(ty.tag()) => Self::of(ty.tag()),
            TypeName::List if self.certainty == Certainty::Dynamic => {
                self.only(ty.accepts()).with(Certainty::Classes)
            }
            _ if self.certainty == Certainty::Dynamic => {
                self.only(ty.accepts()).with(Certainty::Kinds)
            }
            _ => self.only(ty.accepts()),
        }
    }

    /// What a value of this type is once it is in a variable or field.
    pub fn held_in(&self, declared: Declared) -> Self {
        match declared {
            Declared::Type(ty) => self.taken_as(ty),
            Declared::TypedList => self.taken_as(TypeName::List).with(Certainty::Cells),
            Declared::Any => self.clone().at_most(Certainty::Dynamic),
            Declared::Alias => self.clone(),
        }
    }

    /// The one kind besides `null`, where a value of that kind can also be `null` or there is none.
    pub fn plain_kind(&self) -> Option<Tag> {
        let only = self.kinds.without(Tag::Null).single();
        only.filter(|&tag| is_reference(tag) || !self.kinds.contains(Tag::Null))
    }

    pub fn is_at_most_null(&self) -> bool {
        self.kinds.without(Tag::Null) == Kinds::NONE
    }

    pub fn dynamic_if_mixed(self) -> Self {
        if self.is_at_most_null() || self.plain_kind().is_some() {
            self
        } else {
            self.at_most(Certainty::Dynamic)
        }
    }

    /// The kinds that the language allows for; none if no mistake should be laid to this value.
    pub fn possible(&self) -> Kinds {
        match self.certainty {
            Certainty::Mistaken => Kinds::NONE,
            Certainty::Dynamic => kinds::ALL,
            _ => self.kinds,
        }
    }
}
