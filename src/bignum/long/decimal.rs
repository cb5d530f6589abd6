//! Decimal digits, both ways, by halves.

use std::fmt::Write;

use dashu_int::UBig;
use num_bigint::{BigInt, Sign};

use super::{Piecewise, Stoppable, magnitude, signed};

/// The sign and the digits of a whole number, if the text is that and nothing else.
pub(crate) fn decimal_digits(text: &str) -> Option<(Sign, &str)> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    let sign = if text.starts_with('-') { Sign::Minus } else { Sign::Plus };
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then_some((sign, digits))
}

/// A power of ten at which a number is cut in two.
struct Cut {
    digits: usize,
    weight: UBig,
}

impl Piecewise<'_> {
    /// The cuts that leave pieces of a number of so many digits, from the finest up.
    fn cuts(self, digits: usize) -> Stoppable<Vec<Cut>> {
        let halvings = digits.div_ceil(self.piece / 32).next_power_of_two().ilog2();
        let mut cuts = Vec::<Cut>::new();
        for level in 0..halvings {
            let digits = digits.div_ceil(1 << halvings) << level;
            let weight = match cuts.last() {
                Some(finer) => self.raised(&finer.weight, 2)?,
                None => self.raised(&10_u8.into(), digits as u64)?,
            };
            cuts.push(Cut { digits, weight });
        }
        Ok(cuts)
    }

    pub fn to_decimal(self, value: &BigInt) -> Stoppable<String> {
        let most = (value.bits() as f64 * std::f64::consts::LOG10_2) as usize + 2;
        let mut text = String::with_capacity(most);
        text.extend((value.sign() == Sign::Minus).then_some('-'));
        self.write(magnitude(value), 1, &self.cuts(most)?, &mut text).map(|()| text)
    }

    /// Adds at least `width` digits to the text.
    fn write(self, value: UBig, width: usize, cuts: &[Cut], text: &mut String) -> Stoppable<()> {
        let Some((cut, finer)) = cuts.split_last() else {
            let start = text.len();
            let _ = write!(text, "{value}");
            text.insert_str(start, &"0".repeat(width.saturating_sub(text.len() - start)));
            return self.poll();
        };
        if width <= cut.digits && value < cut.weight {
            return self.write(value, width, finer, text);
        }
        let (high, low) = self.division(&value, &cut.weight)?;
        drop(value);
        self.write(high, width.saturating_sub(cut.digits), finer, text)?;
        self.write(low, cut.digits, finer, text)
    }

    /// The text is all digits.
    pub fn parse_digits(self, digits: &str) -> Stoppable<BigInt> {
        Ok(signed(Sign::Plus, &self.read(digits, &self.cuts(digits.len())?)?))
    }

    fn read(self, digits: &str, cuts: &[Cut]) -> Stoppable<UBig> {
        let Some((cut, finer)) = cuts.split_last() else {
            return self.poll().map(|()| digits.parse().unwrap_or_default());
        };
        let (high, low) = digits.split_at(digits.len().saturating_sub(cut.digits));
        Ok(self.product(&self.read(high, finer)?, &cut.weight)? + self.read(low, finer)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_is_a_sign_and_digits() {
        assert_eq!(decimal_digits("-012"), Some((Sign::Minus, "012")));
        assert_eq!(decimal_digits("+7"), Some((Sign::Plus, "7")));
        for text in ["", "-", "1_000", "1.0", "--1", " 1", "１"] {
            assert_eq!(decimal_digits(text), None, "{text}");
        }
    }
}
