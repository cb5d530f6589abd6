//! Reads decimal digits in less than quadratic time. (num-bigint already prints that way.)

use num_bigint::{BigInt, BigUint, Sign};

/// Up to this many digits, the library's digit-by-digit method is the faster.
const BLOCK: usize = 1_216;

/// Reads digits with an optional sign, and nothing else.
pub(crate) fn parse_decimal(text: &str) -> Option<BigInt> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text).as_bytes();
    if digits.is_empty() || !digits.iter().all(u8::is_ascii_digit) {
        return None;
    }
    let mut blocks: Vec<_> = digits
        .rchunks(BLOCK)
        .map(|block| BigUint::parse_bytes(block, 10))
        .collect::<Option<_>>()?;
    // Neighbours are joined in rounds. Of 10^n = 5^n·2^n, only the fives need a multiplication.
    let mut length = BLOCK;
    let mut fives = BigUint::ONE;
    while blocks.len() > 1 {
        fives =
            if length == BLOCK { BigUint::from(5_u8).pow(BLOCK as u32) } else { &fives * &fives };
        let join = |pair: &[BigUint]| {
            pair.get(1).map_or(BigUint::ZERO, |high| (high * &fives) << length) + &pair[0]
        };
        blocks = blocks.chunks(2).map(join).collect();
        length *= 2;
    }
    Some(BigInt::from_biguint(
        if text.starts_with('-') { Sign::Minus } else { Sign::Plus },
        blocks.pop()?,
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_library_around_each_block_boundary() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in (1..=9)
            .flat_map(|blocks| [blocks * BLOCK - 1, blocks * BLOCK, blocks * BLOCK + 1])
            .chain([1, 20])
        {
            let digits: String = (0..length).map(|_| random.digit(10)).collect();
            for text in
                [format!("-{digits}"), format!("+{digits}"), format!("1{}", "0".repeat(length))]
            {
                assert_eq!(parse_decimal(&text), text.parse().ok());
            }
        }
    }

    #[test]
    fn refuses_anything_but_digits() {
        for text in ["", "-", "1_000", "1.0", "--1", " 1", "１"] {
            assert_eq!(parse_decimal(text), None, "{text}");
        }
    }
}
