//! The printed form of every kind of value, for output and for joining into a string.

use rustc_hash::FxHashSet;

use super::big::Big;
use super::failure::excerpt;
use super::object::Ref;
use super::text::Text;
use super::value::{Value, char_of};
use super::{Fallible, Runtime};
use crate::vocab::{ObjectStyle, Style, Tag};

/// Hands over the printed form of a value, if it is one that needs no allocation.
#[inline]
pub(super) fn with_simple_form<R>(
    value: Value,
    style: &Style,
    take: impl FnOnce(&str) -> R,
) -> Option<R> {
    Some(match value.tag {
        Tag::Str => take(Text::from_bits(value.bits).as_str()),
        Tag::Int => take(itoa::Buffer::new().format(value.bits as i64)),
        Tag::Big if value.object().is_none() => take(itoa::Buffer::new().format(value.bits as i64)),
        Tag::Unsigned => take(itoa::Buffer::new().format(value.bits)),
        Tag::Char if value.bits == 0 => take(""),
        Tag::Char => take(char_of(value.bits).encode_utf8(&mut [0; 4])),
        Tag::Bool => take(style.booleans[usize::from(value.bits != 0)]),
        Tag::F32 | Tag::F64 => take(float_form(value, style, &mut ryu::Buffer::new())),
        _ if value.is_null() => take("null"),
        _ => return None,
    })
}

/// The fewest digits that read back to the same value at its width.
fn float_form<'b>(value: Value, style: &Style, buffer: &'b mut ryu::Buffer) -> &'b str {
    let mut number = value.as_float().unwrap_or_default();
    if number.is_nan() {
        return "nan";
    }
    if value.tag == Tag::F32 {
        // The narrow value's digits, laid out by the rules for a wide one.
        number = buffer.format(number as f32).parse().unwrap_or(number);
    }
    let form = buffer.format(number);
    match style.whole_float_suffix {
        "" => form.strip_suffix(".0").unwrap_or(form),
        _ => form,
    }
}

/// A list or instance that is being printed, and how many of its parts have been.
struct Open {
    container: Ref,
    printed: usize,
    close: &'static str,
}

impl Runtime<'_> {
    #[inline(always)]
    pub(super) fn print(&mut self, value: Value) -> Fallible<()> {
        with_simple_form(value, self.style, |form| self.monitor.print(form)).unwrap_or_else(|| {
            self.write_compound(value, &mut |this, form| this.monitor.print(form))
        })
    }

    /// Consumes a string, unless this fails, and gives it with a value's printed form added.
    #[inline(always)]
    pub(super) fn append(&mut self, text: Text, value: Value) -> Fallible<Text> {
        if value.tag == Tag::Str {
            let piece = Text::from_bits(value.bits);
            return self.heap.append(text, piece.as_str(), piece.length());
        }
        let length =
            |form: &str| if value.tag == Tag::Char { form.len().min(1) } else { form.len() };
        with_simple_form(value, self.style, |form| self.heap.append(text, form, length(form)))
            .unwrap_or_else(|| self.append_compound(text, value))
    }

    fn append_compound(&mut self, text: Text, value: Value) -> Fallible<Text> {
        let mut piece = Text::from_bits(0);
        let written = self.write_compound(value, &mut |this, form| {
            piece = this.heap.append(piece, form, form.chars().count())?;
            Ok(())
        });
        let whole = written.and_then(|()| self.heap.append(text, piece.as_str(), piece.length()));
        self.heap.release_text(piece);
        whole
    }

    /// A short form of a number, for a message.
    pub(super) fn describe(&self, value: Value) -> String {
        with_simple_form(value, self.style, excerpt)
            .unwrap_or_else(|| Big::from_bits(value.bits).describe())
    }

    /// Walks with a stack of its own, since lists can nest as deep as memory allows.
    #[inline(never)]
    fn write_compound(
        &mut self,
        mut value: Value,
        write: &mut dyn FnMut(&mut Self, &str) -> Fallible<()>,
    ) -> Fallible<()> {
        let style = self.style;
        let [opening, closing] = style.list_brackets;
        let mut open: Vec<Open> = Vec::new();
        let mut enclosing = FxHashSet::default();
        loop {
            self.poll()?;
            let quote = match value.tag {
                Tag::Str if style.quotes_in_lists => "\"",
                Tag::Char if style.quotes_in_lists => "'",
                _ => "",
            };
            write(self, quote)?;
            match (value.tag, value.object()) {
                (Tag::List, Some(container)) if !enclosing.insert(container) => {
                    write(self, &format!("{opening}...{closing}"))?;
                }
                (Tag::List, Some(container)) => {
                    write(self, opening)?;
                    open.push(Open { container, printed: 0, close: closing });
                }
                (Tag::Object, Some(container)) => match style.objects {
                    ObjectStyle::Fields => open.push(Open { container, printed: 0, close: "" }),
                    ObjectStyle::ClassName => {
                        let name = &self.heap.class(container.shape()).name;
                        write(self, &format!("<{name} object>"))?;
                    }
                },
                (Tag::Big, Some(_)) => {
                    let digits = self.big_digits(Big::from_bits(value.bits))?;
                    write(self, &digits)?;
                }
                (Tag::Formula, _) => {
                    let form = self.formula_text(value.bits)?;
                    write(self, &form)?;
                }
                _ => with_simple_form(value, style, |form| write(self, form)).unwrap_or(Ok(()))?,
            }
            write(self, quote)?;
            value = loop {
                let Some(Open { container, printed, close }) = open.last_mut() else {
                    return Ok(());
                };
                if let Some(part) = self.part(*container, *printed) {
                    write(self, if *printed > 0 { ", " } else { "" })?;
                    *printed += 1;
                    break part;
                }
                write(self, close)?;
                enclosing.remove(container);
                open.pop();
            };
        }
    }
}
