//! Lays a value out by a specification: its digits, then their grouping, then the padding.

use std::iter::repeat_n;

use super::decimal::{self, Digits};
use super::specification::{Align, Presentation, Specification};

const DEFAULT_PRECISION: usize = 6;

/// A value, with the form in which its language prints it.
#[derive(Clone, Copy)]
pub enum Subject<'s> {
    Text(&'s str),
    Integer {
        printed: &'s str,
        /// Gives the digits of its magnitude.
        in_base: &'s dyn Fn(u32) -> String,
    },
    Float {
        printed: &'s str,
        number: f64,
    },
}

impl Specification {
    /// Fills `out`, which is empty. The specification was parsed for this sort of subject.
    pub fn render(&self, subject: Subject<'_>, out: &mut String) {
        let is_negative = match subject {
            Subject::Text(text) => {
                let end = self.precision.and_then(|count| text.char_indices().nth(count));
                out.push_str(&text[..end.map_or(text.len(), |(end, _)| end)]);
                return self.pad(0, out);
            }
            Subject::Integer { printed, .. } => printed.starts_with('-'),
            Subject::Float { number, .. } => number.is_sign_negative() && !number.is_nan(),
        };
        out.push_str(if is_negative { "-" } else { self.plus });
        let sign = out.len();
        match subject {
            Subject::Integer { printed, in_base } => {
                self.integer(printed.trim_start_matches('-'), in_base, out)
            }
            Subject::Float { printed, number } => {
                self.float(printed.trim_start_matches('-'), number.abs(), out)
            }
            Subject::Text(_) => {}
        }
        if self.is_grouped {
            self.group(sign, out);
        }
        self.pad(sign, out);
    }

    /// An integer is shown from its own digits, however many, and never by way of a float.
    fn integer(&self, digits: &str, in_base: &dyn Fn(u32) -> String, out: &mut String) {
        let precision = self.precision.unwrap_or(DEFAULT_PRECISION);
        match self.presentation {
            Presentation::Printed | Presentation::Text | Presentation::Decimal => {
                out.push_str(digits)
            }
            Presentation::Radix { base, is_upper: false } => out.push_str(&in_base(base)),
            Presentation::Radix { base, is_upper: true } => {
                out.push_str(&in_base(base).to_uppercase())
            }
            Presentation::Fixed | Presentation::Percent => {
                let is_percent = self.presentation == Presentation::Percent;
                out.push_str(digits);
                out.push_str(if is_percent && digits != "0" { "00" } else { "" });
                out.extend(
                    (precision > 0).then_some('.').into_iter().chain(repeat_n('0', precision)),
                );
                out.extend(is_percent.then_some('%'));
            }
            Presentation::Scientific | Presentation::General => {
                self.significant(|count| Digits::of_integer(digits, count), out);
            }
        }
    }

    fn float(&self, printed: &str, magnitude: f64, out: &mut String) {
        let is_percent = self.presentation == Presentation::Percent;
        let magnitude = if is_percent { magnitude * 100.0 } else { magnitude };
        match self.presentation {
            _ if !magnitude.is_finite() => {
                out.push_str(if magnitude.is_nan() { "nan" } else { "inf" })
            }
            _ if self.needs_printed_float() => out.push_str(printed),
            Presentation::Fixed | Presentation::Percent => {
                decimal::fixed(magnitude, self.precision.unwrap_or(DEFAULT_PRECISION), out);
            }
            _ => self.significant(|count| Digits::of_float(magnitude, count), out),
        }
        out.extend(is_percent.then_some('%'));
    }

    /// The forms that count significant digits.
    fn significant(&self, rounded: impl Fn(usize) -> Digits, out: &mut String) {
        let precision = self.precision.unwrap_or(DEFAULT_PRECISION);
        if self.presentation == Presentation::Scientific {
            return rounded(precision + 1).scientific(out);
        }
        let (digits, count) = (rounded(precision.max(1)).trimmed(), precision.max(1) as i64);
        // With no type, a plain form has a digit after its point, which counts as significant.
        let keeps_point = self.presentation == Presentation::Printed;
        if (-4..count - i64::from(keeps_point)).contains(&digits.exponent) {
            digits.plain(keeps_point, out);
        } else {
            digits.scientific(out);
        }
    }

    /// Puts commas in the digits that follow the sign, and in the zeros that pad them.
    fn group(&self, sign: usize, out: &mut String) {
        let body = out.split_off(sign);
        let (whole, rest) =
            body.split_at(body.find(|letter: char| !letter.is_ascii_digit()).unwrap_or(body.len()));
        let mut count = whole.len();
        if count > 0 && (self.fill, self.align) == ('0', Align::AfterSign) {
            let room = self.width.saturating_sub(sign + rest.len());
            count = count.max(room - room.saturating_sub(1) / 4);
        }
        for (at, digit) in repeat_n('0', count - whole.len()).chain(whole.chars()).enumerate() {
            out.extend((at > 0 && (count - at).is_multiple_of(3)).then_some(','));
            out.push(digit);
        }
        out.push_str(rest);
    }

    fn pad(&self, sign: usize, out: &mut String) {
        const SPACES: &str = "                                ";
        let missing =
            if self.width == 0 { 0 } else { self.width.saturating_sub(out.chars().count()) };
        let (at, before) = match self.align {
            Align::Left => (0, 0),
            Align::Right => (0, missing),
            Align::Centre => (0, missing / 2),
            Align::AfterSign => (sign, missing),
        };
        match SPACES.get(..before).filter(|_| self.fill == ' ') {
            Some(spaces) => out.insert_str(at, spaces),
            None => out.insert_str(at, &repeat_n(self.fill, before).collect::<String>()),
        }
        out.extend(repeat_n(self.fill, missing - before));
    }
}
