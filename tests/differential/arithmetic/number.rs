//! The kinds of number, their edge values, and how they print.

use std::fmt::{Display, LowerExp};
use std::str::FromStr;

use fastrand::Rng;
use num_bigint::BigInt;
use quadrille::Language;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Signed(u32),
    Unsigned(u32),
    Big,
    Float,
    Double,
}

#[derive(Clone, Debug)]
pub enum Number {
    Whole(BigInt),
    Float(f32),
    Double(f64),
}

impl Kind {
    pub fn of(language: Language) -> &'static [Self] {
        use Kind::{Big, Double, Float, Signed, Unsigned};
        match language {
            Language::Lexor => &[Signed(32), Float],
            Language::Lucas => &[Signed(32), Big, Double],
            Language::Luseed => &[Signed(64), Float, Double],
            _ => &[
                Signed(16),
                Signed(32),
                Signed(64),
                Unsigned(16),
                Unsigned(32),
                Unsigned(64),
                Float,
                Double,
            ],
        }
    }

    pub fn is_whole(self) -> bool {
        !matches!(self, Self::Float | Self::Double)
    }

    pub fn holds(self, value: &BigInt) -> bool {
        let power = |bits| BigInt::from(1) << bits;
        match self {
            Self::Signed(bits) => (-power(bits - 1)..power(bits - 1)).contains(value),
            Self::Unsigned(bits) => (BigInt::ZERO..power(bits)).contains(value),
            _ => true,
        }
    }

    /// A value of this kind, most often one at which something changes.
    pub fn draw(self, random: &mut Rng) -> Number {
        const FLOATS: [f64; 12] =
            [0.0, 0.1, 0.5, 1.5, 2.75, 1e-5, 9e-6, 1e16, 3e38, 1e308, 5e-324, f64::INFINITY];
        if self.is_whole() {
            let mut candidates = std::iter::repeat_with(|| whole(random));
            return Number::Whole(candidates.find(|value| self.holds(value)).unwrap());
        }
        let sign = if random.bool() { 1.0 } else { -1.0 };
        let value = match random.u32(..20) {
            0 => f64::NAN,
            1..8 => sign * random.choice(FLOATS).unwrap(),
            8..12 => sign * random.f64() * 100.0,
            _ => Number::Whole(whole(random)).double(),
        };
        if self == Self::Float { Number::Float(value as f32) } else { Number::Double(value) }
    }
}

fn whole(random: &mut Rng) -> BigInt {
    let size = match random.u32(..12) {
        0..3 => BigInt::from(random.u8(..3)),
        3..5 => random.u8(..70).into(),
        5 => (random.u64(..) >> random.u32(..64)).into(),
        // The roots of the signed limits, and where a negative big integer leaves the word.
        6 => (random.choice([46340, 3037000499, (1 << 63) - (1 << 48) - 1_u64]).unwrap()
            + random.u64(..3))
        .into(),
        7 => BigInt::from(1) << random.u32(..66),
        _ => {
            (BigInt::from(1)
                << random.choice([15, 16, 24, 31, 31, 32, 53, 63, 63, 64, 100]).unwrap())
                + random.i8(-2..=1)
        }
    };
    if random.bool() { size } else { -size }
}

impl Number {
    // Reading the digits rounds once, correctly, and shares nothing with the product's conversions.
    pub fn double(&self) -> f64 {
        match *self {
            Self::Whole(ref value) => value.to_string().parse().unwrap(),
            Self::Float(value) => value.into(),
            Self::Double(value) => value,
        }
    }

    pub fn float(&self) -> f32 {
        match self {
            Self::Whole(value) => value.to_string().parse().unwrap(),
            _ => self.double() as f32,
        }
    }

    pub fn printed(&self, language: Language) -> String {
        match self {
            Self::Whole(value) => value.to_string(),
            Self::Float(value) => printed_float(*value, language),
            Self::Double(value) => printed_float(*value, language),
        }
    }
}

fn printed_float<T: Display + LowerExp + FromStr + PartialEq>(
    value: T,
    language: Language,
) -> String {
    let (plain, scientific) = (value.to_string(), format!("{value:e}"));
    let Some((digits, exponent)) = scientific.split_once('e') else { return plain.to_lowercase() };
    // Of two shortest forms that are equally near, the even one is printed.
    let decimals = |text: &str| text.split_once('.').map_or(0, |(_, decimals)| decimals.len());
    let reads_back =
        |text: &String| text.contains('.') && text.parse().ok().as_ref() == Some(&value);
    let even_plain = Some(format!("{value:.*}", decimals(&plain))).filter(reads_back);
    let even_scientific = Some(format!("{value:.*e}", decimals(digits))).filter(reads_back);
    let plain = even_plain.unwrap_or(plain);
    if !(-5..16).contains(&exponent.parse().unwrap()) {
        even_scientific.unwrap_or(scientific)
    } else if !plain.contains('.') && matches!(language, Language::Lexor | Language::Square) {
        plain + ".0"
    } else {
        plain
    }
}
