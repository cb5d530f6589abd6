//! Making a list from text or from another list, and text from a list.

use std::cmp::Ordering;

use super::text::Search;
use crate::runtime::big::Big;
use crate::runtime::list::List;
use crate::runtime::text::Text;
use crate::runtime::value::{Value, char_of};
use crate::runtime::{Failure, Fallible, Monitor, Runtime};
use crate::vocab::{ErrorClass, Kinds, Semantics, Tag};

/// So many numbers are sorted between two polls.
const RUN: usize = 1 << 18;

impl Runtime<'_> {
    /// A new list with the shape of another. `fill` gives it its elements, which it then owns.
    fn build_list(
        &mut self,
        like: List,
        length: usize,
        fill: impl FnOnce(&mut Self, List) -> Fallible<()>,
    ) -> Fallible<u64> {
        let list = self.heap.zeroed_list(like.object.shape(), length as i64)?;
        fill(self, list).inspect_err(|_| self.heap.release(list.object))?;
        Ok(list.object.bits())
    }

    /// A new list of another's elements, in some order.
    fn rearranged(
        &mut self,
        original: List,
        elements: impl Iterator<Item = Value>,
    ) -> Fallible<u64> {
        let copies = original.kind.semantics == Semantics::Value;
        self.build_list(original, original.length(), |this, list| {
            for (index, element) in elements.enumerate() {
                this.poll()?;
                let own = this.heap.copy(element)?;
                list.fill(index..index + 1, own);
                if copies && matches!(own.tag, Tag::List | Tag::Object) {
                    this.heap.unshare_all(own)?;
                }
            }
            Ok(())
        })
    }

    pub(super) fn split(&mut self, like: List, text: &str, separator: &str) -> Fallible<u64> {
        let (monitor, mut count) = (&*self.monitor.clone(), 0);
        for_each_piece(text, separator, monitor, &mut |_| {
            count += 1;
            Ok(())
        })?;
        self.build_list(like, count, |this, list| {
            let mut index = 0;
            for_each_piece(text, separator, monitor, &mut |piece| {
                list.fill(
                    index..index + 1,
                    Value::new(Tag::Str, this.heap.new_text(piece)?.bits()),
                );
                index += 1;
                Ok(())
            })
        })
    }

    pub(super) fn join(&mut self, list: List, separator: Text) -> Fallible<Text> {
        self.build_text(|this, text| {
            for (index, element) in list.values().enumerate() {
                this.poll()?;
                if index > 0 {
                    *text = this.heap.append(*text, separator.as_str(), separator.length())?;
                }
                *text = this.append(*text, element)?;
            }
            Ok(())
        })
    }

    pub(super) fn reversed(&mut self, list: List) -> Fallible<u64> {
        self.rearranged(list, list.values().rev())
    }

    pub(super) fn sorted(&mut self, list: List) -> Fallible<u64> {
        let (mut kinds, mut has_objects) = (Kinds::NONE, false);
        for element in list.values() {
            self.poll()?;
            kinds = kinds.with(if element.is_null() { Tag::Null } else { element.tag });
            has_objects |= element.object().is_some();
        }
        self.require_order(kinds)?;
        let bits = list.values().map(|element| element.bits);
        match kinds.single().filter(|_| !has_objects) {
            Some(tag @ (Tag::Bool | Tag::Char | Tag::Int | Tag::Big)) => {
                let words = self.sort(bits, RUN, |a, b| (a as i64).cmp(&(b as i64)))?;
                self.rearranged(list, words.into_iter().map(|bits| Value::new(tag, bits)))
            }
            Some(tag @ Tag::F64) => {
                let floats =
                    self.sort(bits, RUN, |a, b| float_order(f64::from_bits(a), f64::from_bits(b)))?;
                self.rearranged(list, floats.into_iter().map(|bits| Value::new(tag, bits)))
            }
            // One comparison of strings or big integers may itself be long.
            _ => {
                let elements =
                    self.sort(list.values(), if has_objects { 16 } else { RUN }, order)?;
                self.rearranged(list, elements.into_iter())
            }
        }
    }

    fn require_order(&self, kinds: Kinds) -> Fallible<()> {
        let name = |tag| match tag {
            Tag::Null => "null".to_owned(),
            _ => format!("`{}`", (self.style.kind_name)(tag)),
        };
        let problem = match kinds.iter().find(|&tag| family(tag).is_none()) {
            Some(Tag::Null) => "null has no order, and a cell is null until it is assigned".into(),
            Some(tag) => format!("{} has no order", name(tag)),
            None => {
                let mut pairs = kinds.iter().zip(kinds.iter().skip(1));
                let Some((one, other)) = pairs.find(|&(one, other)| family(one) != family(other))
                else {
                    return Ok(());
                };
                format!("{} cannot be compared with {}", name(one), name(other))
            }
        };
        Err(Failure::error(
            ErrorClass::Type,
            format!("`sorted` cannot sort these elements: {problem}"),
        ))
    }

    /// A stable sort that can be stopped: the standard one on runs of this length, and then merges.
    fn sort<T: Copy>(
        &mut self,
        items: impl ExactSizeIterator<Item = T>,
        mut run: usize,
        order: impl Fn(T, T) -> Ordering,
    ) -> Fallible<Vec<T>> {
        self.heap.afford(2 * items.len() * size_of::<T>())?;
        let mut items: Vec<_> = items.collect();
        for run in items.chunks_mut(run) {
            self.poll()?;
            run.sort_by(|&a, &b| order(a, b));
        }
        let mut merged = Vec::new();
        while run < items.len() {
            merged.clear();
            merged.reserve_exact(items.len());
            for pair in items.chunks(2 * run) {
                let (left, right) = pair.split_at(run.min(pair.len()));
                let (mut from_left, mut from_right) = (0, 0);
                while let (Some(&a), Some(&b)) = (left.get(from_left), right.get(from_right)) {
                    self.poll()?;
                    let takes_right = order(b, a).is_lt();
                    merged.push(if takes_right { b } else { a });
                    from_right += usize::from(takes_right);
                    from_left += usize::from(!takes_right);
                }
                merged.extend(left[from_left..].iter().chain(&right[from_right..]));
            }
            std::mem::swap(&mut items, &mut merged);
            run *= 2;
        }
        Ok(items)
    }
}

/// With an empty separator, the pieces are the words.
fn for_each_piece(
    mut text: &str,
    separator: &str,
    monitor: &Monitor<'_>,
    visit: &mut dyn FnMut(&str) -> Fallible<()>,
) -> Fallible<()> {
    if separator.is_empty() {
        return text
            .split_whitespace()
            .try_for_each(|word| monitor.poll().and_then(|()| visit(word)));
    }
    let search = Search::new(separator, monitor);
    while let Some((piece, rest)) = search.split(text)? {
        visit(piece)?;
        text = rest;
    }
    visit(text)
}

/// Kinds that can be compared with each other have the same one.
fn family(tag: Tag) -> Option<Tag> {
    match tag {
        Tag::Int | Tag::F32 | Tag::F64 => Some(Tag::F64),
        Tag::Char | Tag::Str => Some(Tag::Str),
        Tag::Bool | Tag::Big => Some(tag),
        Tag::Null | Tag::Absent | Tag::Unsigned | Tag::Formula | Tag::List | Tag::Object => None,
    }
}

/// A NaN comes last.
fn float_order(a: f64, b: f64) -> Ordering {
    a.partial_cmp(&b).unwrap_or_else(|| a.is_nan().cmp(&b.is_nan()))
}

/// A total order within each [`family`].
fn order(a: Value, b: Value) -> Ordering {
    match (a.tag, b.tag) {
        (Tag::Str, Tag::Str) => {
            Text::from_bits(a.bits).as_str().cmp(Text::from_bits(b.bits).as_str())
        }
        (Tag::Char, Tag::Str) => {
            [char_of(a.bits)].into_iter().cmp(Text::from_bits(b.bits).as_str().chars())
        }
        (Tag::Big, _) => Big::from_bits(a.bits).compare(Big::from_bits(b.bits)),
        (Tag::Str, _) | (Tag::F32 | Tag::F64, Tag::Int) => order(b, a).reverse(),
        _ => match (a.as_float(), b.as_float(), a.bits as i64) {
            (Some(a), Some(b), _) => float_order(a, b),
            // Integers that round to one float are still told apart, or the order would not be total.
            (_, Some(b), a) => {
                float_order(a as f64, b).then_with(|| i128::from(a).cmp(&(b as i128)))
            }
            (_, None, a) => a.cmp(&(b.bits as i64)),
        },
    }
}
