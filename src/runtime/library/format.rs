//! `format` on a value of the heap.

use crate::format::{Sort, Specification, Subject};
use crate::runtime::big::Big;
use crate::runtime::failure::excerpt;
use crate::runtime::print::with_simple_form;
use crate::runtime::text::Text;
use crate::runtime::value::Value;
use crate::runtime::{Failure, Fallible, Runtime};
use crate::vocab::{ErrorClass, Tag};

/// Scratch room beyond this is not kept for the next call.
const KEPT: usize = 1 << 12;

impl Runtime<'_> {
    pub(super) fn format(&mut self, value: Value, written: &str) -> Fallible<Text> {
        let sort = Sort::of(value.tag);
        let specification = Specification::parse(written, sort).map_err(|problem| {
            Failure::error(ErrorClass::Value, problem.message(&excerpt(written)))
        })?;
        let large = value.object().filter(|_| value.tag == Tag::Big);
        let digits = large.map(|_| self.big_digits(Big::from_bits(value.bits))).transpose()?;
        let mut out = std::mem::take(&mut self.scratch);
        out.clear();
        let (style, big) = (self.style, Big::from_bits(value.bits));
        let mut render = |printed: &str| {
            // Binary digits are the longest form that can be made of a printed one.
            self.heap.afford(8 * printed.len() + specification.room())?;
            let in_base = |base| match value.tag {
                Tag::Big => big.value().magnitude().to_str_radix(base),
                Tag::Int => {
                    num_bigint::BigUint::from((value.bits as i64).unsigned_abs()).to_str_radix(base)
                }
                _ => num_bigint::BigUint::from(value.bits).to_str_radix(base),
            };
            let subject = match (sort, value.as_float()) {
                (_, Some(number)) => Subject::Float { printed, number },
                (Sort::Integer, _) => Subject::Integer { printed, in_base: &in_base },
                _ => Subject::Text(printed),
            };
            specification.render(subject, &mut out);
            self.heap.new_text(&out)
        };
        let text = match &digits {
            Some(digits) => render(digits),
            None if value.as_float().is_some() && !specification.needs_printed_float() => {
                render("")
            }
            None => with_simple_form(value, style, render).expect("other values come as text"),
        };
        if out.capacity() <= KEPT {
            self.scratch = out;
        }
        text
    }
}
