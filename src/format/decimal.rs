//! The decimal digits of a number, correctly rounded.

use std::fmt::Write;
use std::iter::repeat_n;

use crate::vocab::FloatTy;

/// Past so many decimals or significant digits, every double has only zeros.
const MOST_DIGITS: usize = 1100;

/// The significant digits of a magnitude. The first stands for that many times 10 to the `exponent`.
pub(super) struct Digits {
    digits: String,
    pub exponent: i64,
}

impl Digits {
    /// From the form `1.25e3`.
    fn of_scientific(text: &str) -> Self {
        let (digits, exponent) = text.split_once('e').expect("the form has an exponent");
        Self {
            digits: digits.replace('.', ""),
            exponent: exponent.parse().expect("it is a number"),
        }
    }

    /// So many digits, with a tie taken to the even one.
    pub fn of_float(magnitude: f64, count: usize) -> Self {
        Self::of_scientific(&format!("{magnitude:.*e}", count.min(MOST_DIGITS) - 1)).padded(count)
    }

    /// The same from all the digits of an integer.
    pub fn of_integer(all: &str, count: usize) -> Self {
        let (kept, cut) = all.split_at(count.min(all.len()));
        let digits = Self { digits: kept.to_owned(), exponent: all.len() as i64 - 1 };
        let (cut, is_odd) = (cut.trim_end_matches('0'), kept.ends_with(['1', '3', '5', '7', '9']));
        if cut > "5" || cut == "5" && is_odd { digits.raised() } else { digits }.padded(count)
    }

    /// One more in the last place, with no zeros left at the end.
    fn raised(mut self) -> Self {
        self.digits.truncate(self.digits.trim_end_matches('9').len());
        let last = self.digits.pop();
        self.exponent += i64::from(last.is_none());
        self.digits.push(last.map_or('1', |digit| char::from(digit as u8 + 1)));
        self
    }

    fn padded(mut self, count: usize) -> Self {
        self.digits.extend(repeat_n('0', count - self.digits.len()));
        self
    }

    pub fn trimmed(mut self) -> Self {
        self.digits.truncate(self.digits.trim_end_matches('0').len().max(1));
        self
    }

    pub fn scientific(&self, out: &mut String) {
        let (first, rest) = self.digits.split_at(1);
        let _ = write!(
            out,
            "{first}{}{rest}e{:+03}",
            if rest.is_empty() { "" } else { "." },
            self.exponent
        );
    }

    pub fn plain(&self, keeps_point: bool, out: &mut String) {
        let places = usize::try_from(self.exponent + 1).unwrap_or(0);
        let (whole, decimals) = self.digits.split_at(places.min(self.digits.len()));
        out.extend(whole.chars().chain(repeat_n('0', places.max(1) - whole.len())));
        if !decimals.is_empty() {
            out.push('.');
            out.extend(
                repeat_n('0', usize::try_from(-self.exponent - 1).unwrap_or(0))
                    .chain(decimals.chars()),
            );
        } else if keeps_point {
            out.push_str(".0");
        }
    }
}

/// Appends a finite magnitude with so many decimals, taking a tie to the even digit.
pub(super) fn fixed(magnitude: f64, decimals: usize, out: &mut String) {
    let Some(scaled) = scaled(magnitude, decimals) else {
        let _ = write!(out, "{magnitude:.*}", decimals.min(MOST_DIGITS));
        return out.extend(repeat_n('0', decimals.saturating_sub(MOST_DIGITS)));
    };
    let mut buffer = itoa::Buffer::new();
    let digits = buffer.format(scaled);
    let (whole, rest) = digits.split_at(digits.len().saturating_sub(decimals));
    out.push_str(if whole.is_empty() { "0" } else { whole });
    out.extend(
        (decimals > 0).then_some('.').into_iter().chain(repeat_n('0', decimals - rest.len())),
    );
    out.push_str(rest);
}

/// The nearest integer to `magnitude * 10^decimals`, where two words are enough to find it exactly.
fn scaled(magnitude: f64, decimals: usize) -> Option<u64> {
    let (significand, shift, _) = num_traits::Float::integer_decode(magnitude);
    let shift = u32::try_from(-shift).ok().filter(|shift| (1..128).contains(shift))?;
    let product =
        u128::from(significand) * u128::from(10_u64.checked_pow(decimals.try_into().ok()?)?);
    let (floor, rest, half) = (product >> shift, product & ((1 << shift) - 1), 1 << (shift - 1));
    (floor + u128::from(rest > half || rest == half && floor % 2 == 1)).try_into().ok()
}

/// Rounds the digits that a number of this width prints with, taking halves away from zero. So 2.675
/// goes up, although the nearest double lies just below it. A result of zero has no sign.
pub fn round_as_printed(number: f64, width: FloatTy, decimals: i64) -> f64 {
    if let (FloatTy::F64, 0..=15) = (width, decimals) {
        // Far from a half, the error of the product cannot decide which way it goes.
        let scale = 10_u64.pow(decimals as u32) as f64;
        let (product, nearest) = (number * scale, (number * scale).round());
        if product.abs() < 1e12 && (product - nearest).abs() < 0.499 {
            return nearest / scale + 0.0;
        }
    }
    if !number.is_finite() {
        return number;
    }
    let mut printed = Digits::of_scientific(&match width {
        FloatTy::F32 => format!("{:e}", number.abs() as f32),
        FloatTy::F64 => format!("{:e}", number.abs()),
    });
    let Ok(kept) = usize::try_from(decimals.saturating_add(printed.exponent + 1)) else {
        return 0.0;
    };
    if kept < printed.digits.len() && printed.digits.split_off(kept).as_str() >= "5" {
        printed = printed.raised();
    }
    let magnitude: f64 =
        format!("0.{}0e{}", printed.digits, printed.exponent + 1).parse().expect("it is a number");
    magnitude.copysign(number) + 0.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_way_to_fixed_decimals_agrees_with_the_standard_library() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..50_000 {
            let (bits, decimals) = (random.u32(..54), random.usize(..22));
            let magnitude = random.u64(..1 << bits) as f64 * 2_f64.powi(random.i32(-90..10));
            let mut out = String::new();
            fixed(magnitude, decimals, &mut out);
            assert_eq!(out, format!("{magnitude:.decimals$}"));
        }
    }

    #[test]
    fn a_number_is_rounded_as_integers_say_of_its_digits() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..50_000 {
            let (length, places, cut) = (random.u32(1..15), random.i64(-3..18), random.u32(1..4));
            let (digits, unit) = (random.u64(..10_u64.pow(length)), 10_u64.pow(cut));
            let decimals = places - i64::from(cut);
            let number: f64 = format!("-{digits}e{}", -places).parse().unwrap();
            let rounded = format!("-{}e{}", (digits + unit / 2) / unit, -decimals);
            assert_eq!(
                Ok(round_as_printed(number, FloatTy::F64, decimals)),
                rounded.parse(),
                "{number}"
            );
        }
        assert_eq!(round_as_printed(2.675_f32.into(), FloatTy::F32, 2), 2.68);
        assert_eq!(
            [i64::MIN, i64::MAX].map(|n| round_as_printed(-1.5, FloatTy::F64, n)),
            [0.0, -1.5]
        );
    }
}
