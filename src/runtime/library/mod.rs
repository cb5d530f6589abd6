//! What each [`LibraryRoutine`] does, on operands that are bare words.

mod chance;
mod format;
mod integers;
mod lists;
mod surroundings;
mod text;

pub use surroundings::{Clock, ProgramClock, Surroundings};

use super::big::Big;
use super::text::Text;
use super::value::{Value, char_of};
use super::{Fallible, Runtime};
use crate::vocab::LibraryRoutine;

impl Runtime<'_> {
    pub(super) fn library(
        &mut self,
        routine: LibraryRoutine,
        [a, b, c, _]: [u64; 4],
    ) -> Fallible<u64> {
        let [first, second, third] = [a, b, c].map(Text::from_bits);
        let [x, y] = [a, b].map(f64::from_bits);
        Ok(match routine {
            LibraryRoutine::Atan2 => x.atan2(y).to_bits(),
            LibraryRoutine::Hypot => x.hypot(y).to_bits(),
            LibraryRoutine::RoundTo(width) => {
                crate::format::round_as_printed(x, width, b as i64).to_bits()
            }
            LibraryRoutine::Gcd(ty) => self.gcd(ty, [a, b])?,
            LibraryRoutine::Lcm(ty) => self.lcm(ty, [a, b])?,
            LibraryRoutine::Isqrt(ty) => self.isqrt(ty, a)?,
            LibraryRoutine::Powmod(ty) => self.powmod(ty, [a, b, c])?,
            LibraryRoutine::Ratio => self.ratio([a, b].map(Big::from_bits))?.to_bits(),

            LibraryRoutine::RandomWord => self.generator().next(),
            LibraryRoutine::RandomBetween => {
                a.wrapping_add(self.generator().at_most(b.wrapping_sub(a), c))
            }
            LibraryRoutine::RandomBigBetween => {
                self.random_big([a, b].map(Big::from_bits), c)?.bits()
            }
            LibraryRoutine::Seed => {
                self.seed(Big::from_bits(a));
                0
            }
            LibraryRoutine::Clock => self.clock.read().to_bits(),
            LibraryRoutine::ArgumentCount => self.arguments.len() as u64,
            LibraryRoutine::Argument => self.heap.new_text(&self.arguments[a as usize])?.bits(),

            LibraryRoutine::Format => self.format(Value::from_bits(a, b), third.as_str())?.bits(),
            LibraryRoutine::Substring => self.substring(first, b as usize, c as usize)?.bits(),
            LibraryRoutine::Find => self.position(first, second)? as u64,
            LibraryRoutine::Trim => self.trim(first)?.bits(),
            LibraryRoutine::Replace => self.replace(first.as_str(), second.as_str(), third)?.bits(),
            LibraryRoutine::ReverseText => self.reverse_text(first.as_str())?.bits(),
            LibraryRoutine::TextInCase(case) => self.text_in_case(first.as_str(), case)?.bits(),
            LibraryRoutine::CharInCase(case) => text::char_in_case(char_of(a), case).into(),
            LibraryRoutine::TextIs(class) => self.text_is(first.as_str(), class)?.into(),
            LibraryRoutine::CharIs(class) => class.holds(char_of(a)).into(),

            LibraryRoutine::Split => self.split(self.list(a)?, second.as_str(), third.as_str())?,
            LibraryRoutine::Join => self.join(self.list(a)?, second)?.bits(),
            LibraryRoutine::Sort => self.sorted(self.list(a)?)?,
            LibraryRoutine::ReverseList => self.reversed(self.list(a)?)?,

            LibraryRoutine::HasWord => self.has_word()?.into(),
            LibraryRoutine::HasLine => self.has_line()?.into(),
        })
    }
}
