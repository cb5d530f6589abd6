//! What the fuzz targets of the four languages share.

#[path = "../../support/verdict.rs"]
mod verdict;

use quadrille::{Language, Source};

/// Any bytes are either refused with an error, or run alike in both tiers.
pub fn judge(language: Language, bytes: &[u8]) {
    verdict::judge(&Source::new("fuzz", bytes).language(language), "fuzz", bytes.len() + 1);
}
