//! Turning text that the program read into values. An error quotes the text.

use super::failure::excerpt;
use super::number::float_bits;
use super::{Failure, Fallible, Runtime};
use crate::vocab::{ErrorClass, FloatTy, IntTy, Tag};

const QUOTES: [char; 6] = ['"', '\'', '“', '”', '‘', '’'];

fn unquoted(text: &str) -> Option<&str> {
    text.strip_prefix(QUOTES)?.strip_suffix(QUOTES)
}

fn only_char(text: &str) -> Option<char> {
    let mut letters = text.chars();
    letters.next().filter(|_| letters.next().is_none())
}

/// The text trimmed, if it is an optional sign and then digits.
fn integer_syntax(text: &str) -> Option<&str> {
    let text = text.trim();
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())).then_some(text)
}

/// Splits at commas, but not at one that stands alone in quotes.
fn fields(line: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(line);
    std::iter::from_fn(move || {
        let line = rest?.trim_start();
        let quoted_comma = ["','", "\",\""].iter().any(|comma| line.starts_with(comma));
        let skip = if quoted_comma { 3 } else { 0 };
        let end = line[skip..].find(',').map(|at| skip + at);
        rest = end.map(|end| &line[end + 1..]);
        Some(line[..end.unwrap_or(line.len())].trim_end())
    })
}

pub(super) fn field_of_line(line: &str, index: usize) -> &str {
    fields(line).nth(index).unwrap_or_default()
}

pub(super) fn expect_fields(line: &str, wanted: usize) -> Fallible<()> {
    let found = fields(line).count();
    if found == wanted {
        return Ok(());
    }
    let wanted = match wanted {
        1 => "1 value".to_owned(),
        _ => format!("{wanted} values separated by commas"),
    };
    let message = format!("expected {wanted}, but the line \"{}\" has {found}", excerpt(line));
    Err(Failure::error(ErrorClass::Value, message))
}

pub(super) fn unreadable(text: &str, type_name: &str, expected: &str) -> Box<Failure> {
    let text = excerpt(text);
    let message = format!("cannot read \"{text}\" as `{type_name}`: expected {expected}");
    Failure::error(ErrorClass::Value, message)
}

impl Runtime<'_> {
    pub(super) fn parse_int(&self, text: &str, ty: IntTy) -> Fallible<u64> {
        if let Ok(word) = text.parse::<i64>()
            && ty.holds(word.into())
        {
            return Ok(word as u64);
        }
        let name = (self.style.int_name)(ty);
        let digits =
            integer_syntax(text).ok_or_else(|| unreadable(text, name, "a whole number"))?;
        let value = digits.parse::<i128>().ok().filter(|&value| ty.holds(value));
        value.map(|value| value as u64).ok_or_else(|| {
            unreadable(text, name, &format!("a whole number from {} to {}", ty.min(), ty.max()))
        })
    }

    pub(super) fn parse_float(&self, text: &str, width: FloatTy) -> Fallible<u64> {
        let trimmed = text.trim();
        let number = trimmed.strip_suffix(['f', 'F']).unwrap_or(trimmed);
        let value = match width {
            FloatTy::F32 => number.parse::<f32>().map(f64::from),
            FloatTy::F64 => number.parse::<f64>(),
        };
        let name = (self.style.kind_name)(Tag::of_float(width));
        match value {
            Ok(value) if value.is_finite() => Ok(float_bits(value, width)),
            Ok(_) => Err(unreadable(text, name, "a finite number that fits")),
            Err(_) => Err(unreadable(text, name, "a number such as 2.5")),
        }
    }

    pub(super) fn parse_bool(&self, text: &str) -> Fallible<bool> {
        let word = unquoted(text.trim()).unwrap_or(text.trim());
        let [no, yes] = self.style.booleans;
        match word.to_ascii_lowercase().as_str() {
            "true" => Ok(true),
            "false" => Ok(false),
            _ => {
                Err(unreadable(text, (self.style.kind_name)(Tag::Bool), &format!("{yes} or {no}")))
            }
        }
    }

    pub(super) fn parse_char(&self, text: &str) -> Fallible<char> {
        let trimmed = text.trim();
        let letter = only_char(text).or_else(|| only_char(unquoted(trimmed).unwrap_or(trimmed)));
        letter.ok_or_else(|| unreadable(text, (self.style.kind_name)(Tag::Char), "one character"))
    }
}
