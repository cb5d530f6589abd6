//! What luseed's operators, types and casts do with each kind of value.
//!
//! Inference asks these rules what can come of an operation, and emission asks them how to do it,
//! so the two cannot disagree.

use crate::lang::common::checking::with_article;
use crate::lang::common::operators::Operator;
use crate::lang::luseed::ast::TypeName;
use crate::vocab::{Arithmetic, Kinds, Tag};

pub(super) const NULL: Kinds = Kinds::of(Tag::Null);
pub(super) const NUMBERS: Kinds = Kinds::of(Tag::Int).with(Tag::F32).with(Tag::F64);
pub(super) const TEXT: Kinds = Kinds::of(Tag::Char).with(Tag::Str);
pub(super) const SEQUENCES: Kinds = Kinds::of(Tag::List).with(Tag::Str);
pub(super) const ALL: Kinds =
    NUMBERS.union(TEXT).with(Tag::Null).with(Tag::Bool).with(Tag::List).with(Tag::Object);

/// Whether a null pointer can stand for `null` beside a value of this kind.
pub(super) fn is_reference(tag: Tag) -> bool {
    matches!(tag, Tag::List | Tag::Object)
}

/// The type of this kind, as a program writes it.
pub(in crate::lang::luseed) fn name(tag: Tag) -> &'static str {
    TypeName::ALL.into_iter().find(|ty| ty.tag() == tag).map_or("null", TypeName::keyword)
}

/// A value of this kind, in a sentence.
pub(super) fn describe(tag: Tag) -> String {
    match tag {
        Tag::Null => "`null`".to_owned(),
        _ => with_article(name(tag)),
    }
}

impl TypeName {
    pub(super) fn tag(self) -> Tag {
        match self {
            Self::Int => Tag::Int,
            Self::Float => Tag::F32,
            Self::Double => Tag::F64,
            Self::Char => Tag::Char,
            Self::Str => Tag::Str,
            Self::Bool => Tag::Bool,
            Self::Obj => Tag::Object,
            Self::List => Tag::List,
        }
    }

    /// What a variable of this type can be given.
    pub(super) fn accepts(self) -> Kinds {
        match self {
            Self::Float | Self::Double => NUMBERS,
            Self::Str => TEXT,
            Self::Obj | Self::List => NULL.with(self.tag()),
            Self::Int | Self::Char | Self::Bool => Kinds::of(self.tag()),
        }
    }

    /// What a cast to this type can be given.
    pub(super) fn converts(self) -> Kinds {
        match self {
            Self::Int => NUMBERS.union(TEXT).with(Tag::Bool),
            Self::Float | Self::Double | Self::Bool => NUMBERS.with(Tag::Str).with(Tag::Bool),
            Self::Char => TEXT.with(Tag::Int),
            Self::Str => ALL,
            Self::Obj | Self::List => self.accepts(),
        }
    }
}

/// The kind that numbers of these kinds are brought to as the operands of a built-in function.
pub(super) fn widest(operands: impl IntoIterator<Item = Tag>) -> Option<Tag> {
    const _: () = assert!((Tag::Int as u8) < Tag::F32 as u8 && (Tag::F32 as u8) < Tag::F64 as u8);
    operands.into_iter().max()
}

/// A binary operator as it stands in the program.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Operation {
    pub operator: Operator,
    /// Whether each operand is a literal such as `3.8`, which is a `float` beside one.
    pub literals: [bool; 2],
}

impl Operation {
    /// The kind that both operands are brought to, if the operator takes them. `==` takes any two,
    /// but those for which this gives nothing are never equal.
    pub fn operands(self, left: Tag, right: Tag) -> Option<Tag> {
        let are = |kinds: Kinds| kinds.contains(left) && kinds.contains(right);
        let is_double =
            |tag, is_literal: bool, other| tag == Tag::F64 && !(is_literal && other == Tag::F32);
        let widest = if is_double(left, self.literals[0], right)
            || is_double(right, self.literals[1], left)
        {
            Tag::F64
        } else if left == Tag::Int && right == Tag::Int {
            Tag::Int
        } else {
            Tag::F32
        };
        match self.operator {
            Operator::Arithmetic(Arithmetic::FloorDivide) if are(NUMBERS) => Some(Tag::Int),
            Operator::Arithmetic(Arithmetic::Divide) if widest == Tag::Int => Some(Tag::F64),
            Operator::Arithmetic(_) | Operator::Compare(_) if are(NUMBERS) => Some(widest),
            Operator::Compare(_) if left == Tag::Char && right == Tag::Char => Some(Tag::Char),
            Operator::Arithmetic(Arithmetic::Add) | Operator::Compare(_) if are(TEXT) => {
                Some(Tag::Str)
            }
            Operator::Compare(test) if test.is_equality() && left == right => Some(left),
            _ => None,
        }
    }

    /// [`Self::operands`] for every pair of these kinds.
    pub fn cases(self, left: Kinds, right: Kinds) -> impl Iterator<Item = Option<Tag>> {
        left.iter().flat_map(move |left| right.iter().map(move |right| self.operands(left, right)))
    }

    pub fn results(self, left: Kinds, right: Kinds) -> Kinds {
        match self.operator {
            Operator::Arithmetic(_) => self.cases(left, right).flatten().collect(),
            _ => Kinds::of(Tag::Bool),
        }
    }
}
