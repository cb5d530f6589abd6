//! Reads `[[fill]align][sign][0][width][,][.precision][type]`.

use crate::vocab::Tag;

/// The largest width or precision.
const LARGEST: usize = 1_000_000;

/// What is formatted, as far as that decides which specifications suit it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Integer,
    Float,
    /// Anything else, by its printed form.
    Text,
}

impl Sort {
    pub fn of(tag: Tag) -> Self {
        match tag {
            Tag::Int | Tag::Unsigned | Tag::Big => Self::Integer,
            Tag::F32 | Tag::F64 => Self::Float,
            _ => Self::Text,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Align {
    Left,
    Right,
    Centre,
    /// Between the sign and the digits.
    AfterSign,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Presentation {
    /// No type was given.
    Printed,
    Text,
    Decimal,
    Radix {
        base: u32,
        is_upper: bool,
    },
    Fixed,
    Percent,
    Scientific,
    General,
}

#[derive(Clone, Copy, Debug)]
pub struct Specification {
    pub(super) fill: char,
    pub(super) align: Align,
    /// What stands before a number that is not negative.
    pub(super) plus: &'static str,
    pub(super) width: usize,
    pub(super) is_grouped: bool,
    pub(super) precision: Option<usize>,
    pub(super) presentation: Presentation,
}

/// Why a specification is refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Problem {
    UnknownType(char),
    Malformed,
    TooLarge,
    /// This type or option is for other values.
    Unsuited(char, Sort),
    PrecisionOfInteger,
    GroupedRadix,
}

impl Problem {
    /// The error, given the specification as it may be quoted.
    pub fn message(self, written: &str) -> String {
        let reason = match self {
            Self::UnknownType(letter) => {
                format!("`{}` is not one of the types `d b o x X f e g % s`", letter.escape_debug())
            }
            Self::Malformed => {
                "its parts are `[[fill]align][sign][0][width][,][.precision][type]`, as in `>8.2f`"
                    .to_owned()
            }
            Self::TooLarge => format!("a width or a precision can be at most {LARGEST}"),
            Self::Unsuited('s', _) => "`s` is for text, and this is a number".to_owned(),
            Self::Unsuited(letter, Sort::Text) => format!("`{letter}` is only for a number"),
            Self::Unsuited(letter, _) => format!(
                "`{letter}` is only for an integer; `.0f` shows any number with no decimals"
            ),
            Self::PrecisionOfInteger => {
                "an integer has decimals only with the type `f`, as in `.2f`".to_owned()
            }
            Self::GroupedRadix => "`,` groups only decimal digits".to_owned(),
        };
        format!("cannot format with \"{written}\": {reason}")
    }
}

/// The text that is left to read.
struct Reader<'t>(std::str::Chars<'t>);

impl Reader<'_> {
    fn take<T>(&mut self, meaning: impl FnOnce(char) -> Option<T>) -> Option<T> {
        meaning(self.0.clone().next()?).inspect(|_| _ = self.0.next())
    }

    fn takes(&mut self, wanted: char) -> bool {
        self.take(|letter| (letter == wanted).then_some(())).is_some()
    }

    fn number(&mut self) -> Result<Option<usize>, Problem> {
        let digits = std::iter::from_fn(|| self.take(|letter| letter.to_digit(10)));
        let number = digits
            .map(|digit| digit as usize)
            .reduce(|sum, digit| (10 * sum + digit).min(LARGEST + 1));
        if number > Some(LARGEST) { Err(Problem::TooLarge) } else { Ok(number) }
    }
}

fn align(letter: char) -> Option<Align> {
    match letter {
        '<' => Some(Align::Left),
        '>' => Some(Align::Right),
        '^' => Some(Align::Centre),
        '=' => Some(Align::AfterSign),
        _ => None,
    }
}

fn presentation(letter: char, sort: Sort) -> Result<Presentation, Problem> {
    let radix = |base| Presentation::Radix { base, is_upper: letter == 'X' };
    let (presentation, suits) = match letter {
        's' => (Presentation::Text, sort == Sort::Text),
        'd' => (Presentation::Decimal, sort == Sort::Integer),
        'b' => (radix(2), sort == Sort::Integer),
        'o' => (radix(8), sort == Sort::Integer),
        'x' | 'X' => (radix(16), sort == Sort::Integer),
        'f' => (Presentation::Fixed, sort != Sort::Text),
        '%' => (Presentation::Percent, sort != Sort::Text),
        'e' => (Presentation::Scientific, sort != Sort::Text),
        'g' => (Presentation::General, sort != Sort::Text),
        _ => return Err(Problem::UnknownType(letter)),
    };
    if suits { Ok(presentation) } else { Err(Problem::Unsuited(letter, sort)) }
}

impl Specification {
    pub fn parse(written: &str, sort: Sort) -> Result<Self, Problem> {
        use Presentation::{Decimal, Printed, Radix};
        let mut reader = Reader(written.chars());
        let fill = written.chars().nth(1).and_then(align).and_then(|_| reader.take(Some));
        let align = reader.take(align);
        let sign = reader.take(|letter| matches!(letter, '+' | '-' | ' ').then_some(letter));
        let has_zero = fill.is_none() && reader.takes('0');
        let width = reader.number()?.unwrap_or(0);
        let is_grouped = reader.takes(',');
        let precision = match reader.takes('.') {
            true => Some(reader.number()?.ok_or(Problem::Malformed)?),
            false => None,
        };
        let presentation = match (reader.take(Some), reader.take(Some)) {
            (None, _) => Printed,
            (Some(letter), None) => presentation(letter, sort)?,
            _ => return Err(Problem::Malformed),
        };

        let only_for_numbers =
            sign.or(is_grouped.then_some(',')).or((align == Some(Align::AfterSign)).then_some('='));
        match (sort, presentation, only_for_numbers) {
            (Sort::Text, _, Some(option)) => return Err(Problem::Unsuited(option, sort)),
            (Sort::Integer, Printed | Decimal | Radix { .. }, _) if precision.is_some() => {
                return Err(Problem::PrecisionOfInteger);
            }
            (_, Radix { .. }, _) if is_grouped => return Err(Problem::GroupedRadix),
            _ => {}
        }
        let align = align.unwrap_or(match sort {
            Sort::Text => Align::Left,
            _ if has_zero => Align::AfterSign,
            _ => Align::Right,
        });
        let fill = fill.unwrap_or(if has_zero { '0' } else { ' ' });
        let plus = match sign {
            Some('+') => "+",
            Some(' ') => " ",
            _ => "",
        };
        Ok(Self { fill, align, plus, width, is_grouped, precision, presentation })
    }

    /// The most bytes that the width and the precision can add to a result.
    pub fn room(&self) -> usize {
        self.width * self.fill.len_utf8() + self.precision.unwrap_or(0)
    }

    /// Whether a float is shown as the language prints it.
    pub fn needs_printed_float(&self) -> bool {
        self.presentation == Presentation::Printed && self.precision.is_none()
    }
}
