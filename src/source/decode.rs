//! From the bytes that an editor saved to the text that a grammar reads.
//!
//! Whatever form a file has, the result is UTF-8 with `\n` line ends, and every line keeps its
//! number. A file that is no program at all is named for what it is.

use std::borrow::Cow;
use std::fmt;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The size of the largest source file.
pub(crate) const MAX_SOURCE_BYTES: usize = 16 << 20;

/// Why a file's bytes are not program text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecodeError {
    Empty,
    TooLarge,
    Binary,
    /// A document in a format that we know, such as "a PDF document".
    Document(&'static str),
}

impl DecodeError {
    /// What the user can do about it.
    pub fn help(self) -> &'static str {
        match self {
            Self::Empty => "write a program in it, and check that the editor has saved it",
            Self::TooLarge => {
                "a program this large is usually data; have the program read it as input"
            }
            Self::Binary => "give the file that holds the program's source text",
            Self::Document(_) => "copy the program into a text editor, and save it as plain text",
        }
    }
}

impl fmt::Display for DecodeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Empty => write!(f, "this file is empty"),
            Self::TooLarge => {
                write!(f, "this file is larger than the limit of {} MiB", MAX_SOURCE_BYTES >> 20)
            }
            Self::Binary => write!(f, "this is a binary file, not the text of a program"),
            Self::Document(kind) => write!(f, "this is {kind}, not plain text"),
        }
    }
}

const SIGNATURES: &[(&[u8], &str)] = &[
    (b"%PDF-", "a PDF document"),
    (b"{\\rtf", "a word-processor document in Rich Text Format (RTF)"),
    (b"\xD0\xCF\x11\xE0", "a word-processor document (Word .doc) or another Office file"),
    (b"PK\x03\x04", "a word-processor document (Word .docx, .odt, Pages) or another ZIP archive"),
    (b"\x89PNG", "a PNG image"),
    (b"\xFF\xD8\xFF", "a JPEG image"),
];

/// Decodes a source file.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    if let Some((_, kind)) = SIGNATURES.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(DecodeError::Document(kind));
    }
    if bytes.len() > MAX_SOURCE_BYTES {
        return Err(DecodeError::TooLarge);
    }
    let text = to_unicode(bytes);
    // DOS editors end a file with Ctrl-Z, and a file converted twice may have two marks.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\x1A');
    if looks_binary(text) {
        return Err(DecodeError::Binary);
    }
    let mut text = unify_line_ends(text);
    if text.starts_with("#!") {
        text.drain(..text.find('\n').unwrap_or(text.len()));
    }
    if text.trim().is_empty() { Err(DecodeError::Empty) } else { Ok(text) }
}

fn to_unicode(bytes: &[u8]) -> Cow<'_, str> {
    let (encoding, mark) =
        Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
    let bytes = &bytes[mark..];
    if encoding != UTF_8 {
        return encoding.decode_without_bom_handling(bytes).0;
    }
    match str::from_utf8(bytes) {
        Ok(text) => Cow::Borrowed(text),
        Err(_) if mark == 0 => from_windows(bytes),
        // The mark vouches for the rest, so the stray bytes were pasted in from an older file.
        Err(_) => bytes
            .utf8_chunks()
            .flat_map(|chunk| [chunk.valid().into(), from_windows(chunk.invalid())])
            .collect::<String>()
            .into(),
    }
}

fn from_windows(bytes: &[u8]) -> Cow<'_, str> {
    WINDOWS_1252.decode_without_bom_handling(bytes).0
}

/// Programs are mostly ASCII, so UTF-16 shows as a zero in every other byte.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let sample = &bytes[..bytes.len().min(4096)];
    let zeros = |parity| sample.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > sample.len() / 8 && even <= odd / 8 => UTF_16LE,
        (even, odd) if even > sample.len() / 8 && odd <= even / 8 => UTF_16BE,
        _ => UTF_8,
    }
}

/// A stray control character may stand in a string; a zero byte or many of them is not text.
fn looks_binary(text: &str) -> bool {
    let controls =
        text.bytes().filter(|byte| *byte < b' ' && !b"\t\n\r\x0B\x0C\x1B".contains(byte));
    text.contains('\0') || controls.count() > 2 + text.len() / 20
}

fn unify_line_ends(text: &str) -> String {
    if text.contains('\r') {
        // A CRLF file sent through a second conversion has CR CR LF.
        text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.to_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLEAN: &str = "x = \"é“\"\ny = 2\n";

    #[test]
    fn every_saved_form_reads_the_same() {
        let marked = format!("\u{FEFF}{CLEAN}");
        let mut forms = vec![
            marked.clone().into_bytes(),
            CLEAN.replace('\n', "\r\n").into_bytes(),
            CLEAN.replace('\n', "\r").into_bytes(),
            WINDOWS_1252.encode(CLEAN).0.into_owned(),
        ];
        for text in [CLEAN, &marked] {
            forms.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            forms.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
        }
        for form in forms {
            assert_eq!(decode(&form).as_deref(), Ok(CLEAN), "{form:?}");
        }
    }

    #[test]
    fn a_stray_byte_in_marked_utf_8_spoils_nothing_else() {
        let bytes = ["\u{FEFF}é“".as_bytes(), b"\xE9", "ñ".as_bytes()].concat();
        assert_eq!(decode(&bytes).as_deref(), Ok("é“éñ"));
    }

    #[test]
    fn a_shebang_line_keeps_its_number() {
        assert_eq!(decode(b"#!/usr/bin/env quadrille\r\nx").unwrap(), "\nx");
    }

    #[test]
    fn other_files_are_named() {
        assert_eq!(decode(b"\xEF\xBB\xBF \n"), Err(DecodeError::Empty));
        assert_eq!(decode(b"\x7FELF\x02\x01\x01\0\0\0\0\0"), Err(DecodeError::Binary));
        assert_eq!(decode(b"%PDF-1.7"), Err(DecodeError::Document("a PDF document")));
    }

    #[test]
    fn the_size_limit_is_exact() {
        assert!(decode(&vec![b'x'; MAX_SOURCE_BYTES]).is_ok());
        assert_eq!(decode(&vec![b'x'; MAX_SOURCE_BYTES + 1]), Err(DecodeError::TooLarge));
    }
}
