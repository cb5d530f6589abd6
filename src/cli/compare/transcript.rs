//! What a run printed, in bounded memory: its beginning in full, and a hash of each later block.

use std::hash::{DefaultHasher, Hasher};
use std::io::{self, Write};

const BLOCK: usize = 1 << 20;
/// How many bytes are quoted on each side of a difference.
const CONTEXT: usize = 30;

#[derive(Default)]
pub struct Transcript {
    /// The first block.
    head: Vec<u8>,
    /// The hashes of the whole blocks after it.
    blocks: Vec<u64>,
    /// The hash of the block being filled.
    tail: DefaultHasher,
    length: usize,
}

impl Write for Transcript {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let taken = &bytes[..bytes.len().min(BLOCK - self.length % BLOCK)];
        if self.length < BLOCK {
            self.head.extend_from_slice(taken);
        } else {
            self.tail.write(taken);
            if self.length % BLOCK + taken.len() == BLOCK {
                self.blocks.push(std::mem::take(&mut self.tail).finish());
            }
        }
        self.length += taken.len();
        Ok(taken.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Where two outputs part.
#[derive(Debug, PartialEq, Eq)]
pub enum Divergence {
    /// On this line, from 1, with the text of each around the place.
    Line(usize, [String; 2]),
    /// In the mebibyte after so many.
    Block(usize),
}

impl Transcript {
    /// The first difference. If either was `cut_short`, only the part that both have counts.
    pub fn divergence(&self, other: &Self, cut_short: bool) -> Option<Divergence> {
        let agreed =
            self.head.iter().zip(&other.head).take_while(|(one, other)| one == other).count();
        let lengths = [self.head.len(), other.head.len()];
        if agreed < if cut_short { lengths[0].min(lengths[1]) } else { lengths[0].max(lengths[1]) }
        {
            let line = 1 + self.head[..agreed].iter().filter(|&&byte| byte == b'\n').count();
            return Some(Divergence::Line(line, [self.around(agreed), other.around(agreed)]));
        }
        let agreed =
            self.blocks.iter().zip(&other.blocks).take_while(|(one, other)| one == other).count();
        let ends_differ = self.length != other.length || self.tail.finish() != other.tail.finish();
        (agreed < self.blocks.len().min(other.blocks.len()) || ends_differ && !cut_short)
            .then_some(Divergence::Block(agreed + 1))
    }

    fn around(&self, offset: usize) -> String {
        let before = self.head[..offset]
            .iter()
            .rev()
            .take(CONTEXT)
            .take_while(|&&byte| byte != b'\n')
            .count();
        let rest = &self.head[offset..self.head.len().min(offset + CONTEXT)];
        let after = rest.iter().position(|&byte| byte == b'\n').map_or(rest.len(), |end| end + 1);
        String::from_utf8_lossy(&self.head[offset - before..offset + after]).into_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn transcript(bytes: &[u8], chunk: usize) -> Transcript {
        let mut transcript = Transcript::default();
        bytes.chunks(chunk).for_each(|chunk| transcript.write_all(chunk).unwrap());
        transcript
    }

    #[test]
    fn long_output_is_compared_however_it_was_flushed_and_is_not_kept() {
        let mut bytes = vec![b'x'; 3 * BLOCK + 5];
        let reference = transcript(&bytes, 8191);
        assert_eq!(reference.head.len(), BLOCK);
        assert_eq!(reference.divergence(&transcript(&bytes, 70_000), false), None);
        bytes[3 * BLOCK + 1] = b'y';
        assert_eq!(
            reference.divergence(&transcript(&bytes, 8191), false),
            Some(Divergence::Block(3))
        );
        bytes[BLOCK] = b'y';
        assert_eq!(
            reference.divergence(&transcript(&bytes, 8191), true),
            Some(Divergence::Block(1))
        );
    }

    #[test]
    fn a_prefix_agrees_only_if_its_run_was_cut_short() {
        let (whole, part) = (transcript(b"ab", 1), transcript(b"a", 1));
        assert_eq!(whole.divergence(&part, true), None);
        assert_eq!(
            whole.divergence(&part, false),
            Some(Divergence::Line(1, ["ab".into(), "a".into()]))
        );
    }
}
