//! Searching and changing text. A long string is taken a stretch at a time, with a poll after each.

use memchr::memmem::Finder;

use crate::runtime::text::Text;
use crate::runtime::{Fallible, Monitor, Runtime};
use crate::vocab::{Case, CharClass};

const STRETCH: usize = 1 << 18;

/// The text in stretches. Each ends after a space if it has one, since the lower case of a sigma depends
/// on its place in a word.
fn stretches(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let mut end = text.floor_char_boundary(STRETCH);
        if end < text.len() {
            end = text[..end].rfind([' ', '\n']).map_or(end, |space| space + 1);
        }
        let stretch;
        (stretch, text) = text.split_at(end);
        Some(stretch).filter(|stretch| !stretch.is_empty())
    })
}

/// A search for one part, from left to right.
pub(super) struct Search<'s, 'a> {
    finder: Finder<'s>,
    monitor: &'s Monitor<'a>,
}

impl<'s, 'a> Search<'s, 'a> {
    pub fn new(part: &'s str, monitor: &'s Monitor<'a>) -> Self {
        Self { finder: Finder::new(part), monitor }
    }

    /// What stands before the first match, and after it.
    pub fn split<'t>(&self, text: &'t str) -> Fallible<Option<(&'t str, &'t str)>> {
        let size = self.finder.needle().len();
        let step = STRETCH.max(size);
        for start in (0..=text.len()).step_by(step) {
            self.monitor.poll()?;
            let window = &text.as_bytes()[start..text.len().min(start + step + size)];
            if let Some(at) = self.finder.find(window) {
                return Ok(Some((&text[..start + at], &text[start + at + size..])));
            }
        }
        Ok(None)
    }
}

/// The same character where its other case is several, as for `ß`.
pub(super) fn char_in_case(letter: char, case: Case) -> char {
    fn only(mut letters: impl Iterator<Item = char>) -> Option<char> {
        letters.next().filter(|_| letters.next().is_none())
    }
    let changed = match case {
        Case::Upper => only(letter.to_uppercase()),
        Case::Lower => only(letter.to_lowercase()),
    };
    changed.unwrap_or(letter)
}

impl Runtime<'_> {
    /// A new string, which `fill` appends to. Nothing is left of it if that fails.
    pub(super) fn build_text(
        &mut self,
        fill: impl FnOnce(&mut Self, &mut Text) -> Fallible<()>,
    ) -> Fallible<Text> {
        let mut text = Text::from_bits(0);
        fill(self, &mut text).inspect_err(|_| self.heap.release_text(text))?;
        Ok(text)
    }

    fn extend(&mut self, text: &mut Text, piece: &str) -> Fallible<()> {
        self.poll()?;
        if !piece.is_empty() {
            *text = self.heap.append(*text, piece, piece.chars().count())?;
        }
        Ok(())
    }

    /// A part of a string, which is shared if it is the whole.
    fn part_of(&mut self, whole: Text, part: &str) -> Fallible<Text> {
        if part.len() == whole.as_str().len() {
            Ok(whole.shared())
        } else {
            self.heap.new_text(part)
        }
    }

    pub(super) fn substring(&mut self, text: Text, from: usize, count: usize) -> Fallible<Text> {
        let [start, end] = [from, from.saturating_add(count)].map(|at| self.heap.offset(text, at));
        self.part_of(text, &text.as_str()[start..end])
    }

    pub(super) fn trim(&mut self, text: Text) -> Fallible<Text> {
        self.part_of(text, text.as_str().trim())
    }

    pub(super) fn position(&self, text: Text, part: Text) -> Fallible<i64> {
        let found = Search::new(part.as_str(), &self.monitor).split(text.as_str())?;
        let is_ascii = text.length() == text.as_str().len();
        let length = |before: &str| if is_ascii { before.len() } else { before.chars().count() };
        Ok(found.map_or(-1, |(before, _)| length(before) as i64))
    }

    /// An empty `old` matches before each character, and at the end.
    pub(super) fn replace(&mut self, mut rest: &str, old: &str, new: Text) -> Fallible<Text> {
        let monitor = self.monitor.clone();
        let search = Search::new(old, &monitor);
        self.build_text(|this, text| {
            while let Some((before, after)) = search.split(rest)? {
                this.extend(text, before)?;
                this.extend(text, new.as_str())?;
                rest = after;
                if old.is_empty() {
                    let Some(next) = rest.chars().next() else { break };
                    this.extend(text, &rest[..next.len_utf8()])?;
                    rest = &rest[next.len_utf8()..];
                }
            }
            this.extend(text, rest)
        })
    }

    pub(super) fn reverse_text(&mut self, original: &str) -> Fallible<Text> {
        let stretches: smallvec::SmallVec<[_; 1]> = stretches(original).collect();
        self.build_text(|this, text| {
            let mut reversed =
                stretches.iter().rev().map(|stretch| stretch.chars().rev().collect::<String>());
            reversed.try_for_each(|stretch| this.extend(text, &stretch))
        })
    }

    pub(super) fn text_in_case(&mut self, original: &str, case: Case) -> Fallible<Text> {
        let change = if case == Case::Upper { str::to_uppercase } else { str::to_lowercase };
        self.build_text(|this, text| {
            stretches(original).try_for_each(|stretch| this.extend(text, &change(stretch)))
        })
    }

    pub(super) fn text_is(&self, text: &str, class: CharClass) -> Fallible<bool> {
        for stretch in stretches(text) {
            self.poll()?;
            if !stretch.chars().all(|letter| class.holds(letter)) {
                return Ok(false);
            }
        }
        Ok(!text.is_empty())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_match_is_found_across_the_end_of_a_stretch() {
        let monitor = Monitor::idle();
        for before in STRETCH - 4..STRETCH + 2 {
            let text = format!("{}éabc!", "-".repeat(before));
            let found = Search::new("éab", &monitor).split(&text).unwrap();
            assert_eq!(found.map(|(before, after)| (before.len(), after)), Some((before, "c!")));
        }
    }

    #[test]
    fn stretches_make_up_the_text_and_keep_words_whole() {
        let text = "ΟΔΥΣΣΕΥΣ ".repeat(50_000);
        assert!(stretches(&text).count() > 2);
        assert_eq!(
            stretches(&text).map(str::to_lowercase).collect::<String>(),
            text.to_lowercase()
        );
    }
}
