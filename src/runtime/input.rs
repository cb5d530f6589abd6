//! Reading the program's input, by line, word or character.
//!
//! Input is decoded as it arrives: UTF-8 or UTF-16 by its byte-order mark, with Windows-1252 for
//! bytes that are not UTF-8. Every kind of line end becomes `\n`.

use std::io::{ErrorKind, Read};

use encoding_rs::{Decoder, Encoding, UTF_8, WINDOWS_1252};

use super::{Failure, Fallible, Runtime};
use crate::vocab::ErrorClass;

const CHUNK: usize = 16 << 10;

pub struct Input<'a> {
    source: &'a mut dyn Read,
    pub(super) is_terminal: bool,
    /// Bytes that do not make a whole character yet.
    undecoded: Vec<u8>,
    encoding: Decoding,
    text: String,
    position: usize,
    /// So many bytes from the position on are known to be white space.
    blanks: usize,
    /// Whether a word or a character has been read from the current line.
    line_is_begun: bool,
    after_return: bool,
    ended: bool,
}

enum Decoding {
    Unknown,
    Bytes,
    Utf16(Decoder),
}

impl<'a> Input<'a> {
    pub fn new(source: &'a mut dyn Read, is_terminal: bool) -> Self {
        Self {
            source,
            is_terminal,
            undecoded: Vec::new(),
            encoding: Decoding::Unknown,
            text: String::new(),
            position: 0,
            blanks: 0,
            line_is_begun: false,
            after_return: false,
            ended: false,
        }
    }

    fn rest(&self) -> &str {
        &self.text[self.position..]
    }

    fn advance(&mut self, bytes: usize) {
        self.position += bytes;
        self.blanks = self.blanks.saturating_sub(bytes);
    }

    fn decode(&mut self) -> String {
        if matches!(self.encoding, Decoding::Unknown) {
            if !self.ended && matches!(self.undecoded[..], [0xEF] | [0xEF, 0xBB] | [0xFE | 0xFF]) {
                return String::new();
            }
            let marked = Encoding::for_bom(&self.undecoded);
            let (encoding, mark) = marked.unwrap_or_else(|| match self.undecoded[..] {
                [1..=255, 0, ..] => (encoding_rs::UTF_16LE, 0),
                [0, 1..=255, ..] => (encoding_rs::UTF_16BE, 0),
                _ => (UTF_8, 0),
            });
            self.undecoded.drain(..mark);
            self.encoding = match encoding == UTF_8 {
                true => Decoding::Bytes,
                false => Decoding::Utf16(encoding.new_decoder_without_bom_handling()),
            };
        }
        let bytes = std::mem::take(&mut self.undecoded);
        let mut text = String::with_capacity(3 * bytes.len() + 8);
        if let Decoding::Utf16(decoder) = &mut self.encoding {
            let _ = decoder.decode_to_string(&bytes, &mut text, self.ended);
            return text;
        }
        let mut chunks = bytes.utf8_chunks().peekable();
        while let Some(chunk) = chunks.next() {
            text.push_str(chunk.valid());
            let cut_short = str::from_utf8(chunk.invalid()).is_err_and(|e| e.error_len().is_none());
            if cut_short && chunks.peek().is_none() && !self.ended {
                self.undecoded = chunk.invalid().to_vec();
            } else {
                text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
            }
        }
        text
    }

    fn accept(&mut self, bytes: &[u8]) {
        self.ended = bytes.is_empty();
        self.undecoded.extend_from_slice(bytes);
        self.text.drain(..std::mem::take(&mut self.position));
        let decoded = self.decode();
        if !self.after_return && !decoded.contains('\r') {
            return self.text.push_str(&decoded);
        }
        for letter in decoded.chars() {
            match (letter, std::mem::replace(&mut self.after_return, letter == '\r')) {
                ('\n', true) => {}
                ('\r', _) => self.text.push('\n'),
                _ => self.text.push(letter),
            }
        }
    }
}

impl Runtime<'_> {
    /// Waits for more input, and says whether there can be any.
    fn fill_input(&mut self) -> Fallible<bool> {
        if self.input.ended {
            return Ok(false);
        }
        self.monitor.flush()?;
        // A line with no end must not grow past the heap's limit.
        self.heap.afford(2 * self.input.rest().len())?;
        let mut chunk = [0; CHUNK];
        loop {
            self.poll()?;
            match self.input.source.read(&mut chunk) {
                Ok(count) => break self.input.accept(&chunk[..count]),
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => {
                    let message = format!("cannot read the input: {error}");
                    return Err(Failure::error(ErrorClass::General, message));
                }
            }
        }
        Ok(true)
    }

    pub(super) fn input_at_end(&mut self) -> Fallible<bool> {
        while self.input.rest().is_empty() {
            if !self.fill_input()? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// How far ahead the first such character is, looking from some bytes ahead. Nothing is consumed.
    #[inline]
    fn look_ahead(
        &mut self,
        mut from: usize,
        wanted: impl Fn(char) -> bool,
    ) -> Fallible<Option<usize>> {
        loop {
            if let Some(found) = self.input.rest()[from..].find(&wanted) {
                return Ok(Some(from + found));
            }
            from = self.input.rest().len();
            if !self.fill_input()? {
                return Ok(None);
            }
        }
    }

    pub(super) fn has_word(&mut self) -> Fallible<bool> {
        let found = self.look_ahead(self.input.blanks, |letter| !letter.is_whitespace())?;
        self.input.blanks = found.unwrap_or(self.input.rest().len());
        Ok(found.is_some())
    }

    /// How far ahead the line begins that a read would give, if there is one.
    fn next_line(&mut self) -> Fallible<Option<usize>> {
        let mut start = 0;
        if self.input.line_is_begun {
            match self.look_ahead(0, |letter| letter == '\n' || !letter.is_whitespace())? {
                Some(end) if self.input.rest()[end..].starts_with('\n') => start = end + 1,
                Some(_) => {}
                None => return Ok(None),
            }
        }
        self.look_ahead(start, |_| true)
    }

    pub(super) fn has_line(&mut self) -> Fallible<bool> {
        Ok(self.next_line()?.is_some())
    }

    fn skip_blank_input(&mut self) -> Fallible<()> {
        loop {
            let rest = self.input.rest();
            self.input.advance(rest.len() - rest.trim_start().len());
            if !self.input.rest().is_empty() {
                self.input.line_is_begun = true;
                return Ok(());
            }
            if !self.fill_input()? {
                return Err(end_of_input());
            }
        }
    }

    /// A string of the input up to the first character that ends it, or to the end.
    fn read_until(&mut self, ends: impl Fn(char) -> bool) -> Fallible<u64> {
        let size = self.look_ahead(0, ends)?.unwrap_or(self.input.rest().len());
        let text = self.heap.new_text(&self.input.rest()[..size])?;
        self.input.advance(size);
        Ok(text.bits())
    }

    pub(super) fn read_line(&mut self) -> Fallible<u64> {
        let start = self.next_line()?.ok_or_else(end_of_input)?;
        self.input.advance(start);
        self.input.line_is_begun = false;
        let line = self.read_until(|letter| letter == '\n')?;
        self.input.advance(usize::from(!self.input.rest().is_empty()));
        Ok(line)
    }

    pub(super) fn read_filled_line(&mut self) -> Fallible<u64> {
        self.skip_blank_input()?;
        self.read_line()
    }

    pub(super) fn read_word(&mut self) -> Fallible<u64> {
        self.skip_blank_input()?;
        self.read_until(char::is_whitespace)
    }

    pub(super) fn read_char(&mut self) -> Fallible<char> {
        self.skip_blank_input()?;
        let letter = self.input.rest().chars().next().unwrap_or_default();
        self.input.advance(letter.len_utf8());
        Ok(letter)
    }
}

fn end_of_input() -> Box<Failure> {
    let message = "the program wants to read more, but it has reached the end of the input";
    Failure::error(ErrorClass::EndOfInput, message)
}
