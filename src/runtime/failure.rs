//! Run-time errors, and the wording of the checks that both tiers make.

use std::io;

use super::Runtime;
use super::value::Value;
use crate::vocab::layout::SMALLEST_WORD;
use crate::vocab::{ErrorClass, Fault, Site, Tag};

pub type Fallible<T> = Result<T, Box<Failure>>;

#[derive(Clone, Debug)]
pub struct Failure {
    pub cause: Cause,
    pub message: String,
    /// Where it happened, and then each call that it has come out of.
    pub trail: Vec<Site>,
}

/// Only an `Error` can be caught.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Error(ErrorClass),
    OutOfMemory,
    TimedOut,
    Terminated,
    OutputLimit,
    Output(io::ErrorKind),
}

impl Failure {
    #[cold]
    pub fn new(cause: Cause, message: impl Into<String>) -> Box<Self> {
        Box::new(Self { cause, message: message.into(), trail: Vec::new() })
    }

    #[cold]
    pub fn error(class: ErrorClass, message: impl Into<String>) -> Box<Self> {
        Self::new(Cause::Error(class), message)
    }

    pub(super) fn system_exhausted() -> Box<Self> {
        Self::new(Cause::OutOfMemory, "out of memory: the system has no more to give")
    }

    pub(super) fn zero_divisor() -> Box<Self> {
        Self::error(ErrorClass::ZeroDivision, "division by zero")
    }

    pub(super) fn negative_exponent() -> Box<Self> {
        let message = "a whole number cannot be raised to a negative whole power";
        Self::error(ErrorClass::Value, message)
    }
}

/// A limit, in the largest unit that counts it whole.
pub(super) fn size_in_words(bytes: usize) -> String {
    match bytes {
        0 => "0 bytes".to_owned(),
        1 => "1 byte".to_owned(),
        _ if bytes.is_multiple_of(1 << 30) => format!("{} GiB", bytes >> 30),
        _ if bytes.is_multiple_of(1 << 20) => format!("{} MiB", bytes >> 20),
        _ if bytes.is_multiple_of(1 << 10) => format!("{} KiB", bytes >> 10),
        _ => format!("{bytes} bytes"),
    }
}

/// Text for a message: on one line, and cut short if it is long.
pub(super) fn excerpt(text: &str) -> String {
    const MOST: usize = 60;
    let mut shown = String::new();
    for (count, letter) in text.chars().enumerate() {
        if count == MOST {
            shown.push('…');
            break;
        } else if letter.is_control() {
            shown.extend(letter.escape_default());
        } else {
            shown.push(letter);
        }
    }
    shown
}

impl Runtime<'_> {
    /// The error for a failed check, given the operands that [`Fault`] lists.
    #[cold]
    pub(super) fn fault(&self, fault: Fault, a: u64, b: u64) -> Box<Failure> {
        let style = self.style;
        let (class, message) = match fault {
            Fault::Overflow(ty) => {
                let (name, min, max) = ((style.int_name)(ty), ty.min(), ty.max());
                let message = format!(
                    "overflow: the result does not fit in `{name}`, which holds {min} to {max}"
                );
                (ErrorClass::Overflow, message)
            }
            Fault::ZeroDivisor => return Failure::zero_divisor(),
            Fault::DoesNotFit { from, to } => {
                let value = self.describe(Value::new(from, a));
                let source = match from {
                    Tag::Int | Tag::Unsigned => String::new(),
                    _ => format!("the `{}` ", (style.kind_name)(from)),
                };
                let (name, min, max) = ((style.int_name)(to), to.min(), to.max());
                let message = format!(
                    "overflow: {source}{value} does not fit in `{name}`, which holds {min} to {max}"
                );
                (ErrorClass::Overflow, message)
            }
            Fault::Domain(function) => {
                let value = self.describe(Value::new(Tag::F64, a));
                (ErrorClass::Domain, format!("{}, but it was given {value}", function.domain()))
            }
            Fault::Index(kind) => (ErrorClass::Index, self.bad_index(kind, a as i64, b as i64)),
            Fault::Empty => {
                let name = (style.kind_name)(Tag::List);
                (ErrorClass::Index, format!("this {name} is empty, so nothing can be removed"))
            }
            Fault::Null(Tag::Object) => {
                (ErrorClass::Attribute, "this is null, which has no fields or methods".to_owned())
            }
            Fault::Null(kind) => {
                let name = (style.kind_name)(kind);
                (ErrorClass::Type, format!("a {name} is needed here, but this is null"))
            }
            Fault::WrongKind { expected } => {
                let expected = (style.kind_name)(expected);
                let found = match Tag::from_bits(a) {
                    Tag::Null | Tag::Absent => "null".to_owned(),
                    found => format!("of type `{}`", (style.kind_name)(found)),
                };
                let message = format!("`{expected}` is needed here, but this value is {found}");
                (ErrorClass::Type, message)
            }
            Fault::Stopped => return self.monitor.take_stop(),
            Fault::TooDeep => {
                let message = "too many calls are under way at once: the recursion is too deep";
                (ErrorClass::General, message.to_owned())
            }
        };
        Failure::error(class, message)
    }

    fn bad_index(&self, kind: Tag, from_zero: i64, length: i64) -> String {
        let first = self.style.first_index;
        let name = (self.style.kind_name)(kind);
        // A large big integer arrives as the word that points to it.
        let index = match from_zero.wrapping_add(first) {
            ..SMALLEST_WORD => "the index".to_owned(),
            index => format!("index {index}"),
        };
        match length {
            0 => format!("{index} is out of range: this {name} is empty"),
            _ => {
                let last = length - 1 + first;
                format!("{index} is out of range: this {name} has indexes {first} to {last}")
            }
        }
    }
}
