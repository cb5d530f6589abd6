//! The guide that luseed's `info` shows.

use crate::lang::common::suggest;
use crate::lang::luseed::hints::info;

/// The pages that luseed's `info` shows: one for every keyword, and for each of a few topics.
///
/// ```
/// let page = quadrille::Guide::page("swap").unwrap();
/// assert!(page.starts_with("Definition:"));
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct Guide;

impl Guide {
    /// The page for a keyword or topic.
    pub fn page(topic: &str) -> Option<&'static str> {
        info::page(topic)
    }

    /// Every word that has a page.
    pub fn topics() -> impl Iterator<Item = &'static str> {
        info::topics()
    }

    /// The topic that a word with no page most likely misspells.
    pub fn closest(word: &str) -> Option<&'static str> {
        suggest::closest(word, info::topics())
    }

    /// The keywords and topics, laid out to be printed.
    pub fn index() -> String {
        info::index()
    }
}
