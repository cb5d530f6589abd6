//! The pages of luseed's built-in guide, for `info` in a program and on the command line.
//!
//! In the two text files, a line `== name other-name` starts a page.

const KEYWORDS: &str = include_str!("keywords.txt");
const TOPICS: &str = include_str!("topics.txt");
const WIDTH: usize = 80;

#[derive(Clone, Copy)]
pub(crate) struct Page {
    heading: &'static str,
    pub text: &'static str,
}

impl Page {
    pub fn names(self) -> impl Iterator<Item = &'static str> {
        self.heading.split(' ')
    }
}

fn pages_of(file: &'static str) -> impl Iterator<Item = Page> {
    let mut starts: Vec<_> = file.match_indices("\n== ").map(|(at, _)| at + 1).collect();
    starts.push(file.len());
    let sections = starts
        .into_iter()
        .scan(0, move |start, end| Some(&file[std::mem::replace(start, end)..end]));
    sections
        .filter_map(|section| section.strip_prefix("== ")?.split_once('\n'))
        .map(|(heading, text)| Page { heading, text })
}

pub(crate) fn pages() -> impl Iterator<Item = Page> {
    pages_of(KEYWORDS).chain(pages_of(TOPICS))
}

/// The page for a keyword or topic.
pub(crate) fn page(name: &str) -> Option<&'static str> {
    pages().find(|page| page.names().any(|known| known == name)).map(|page| page.text)
}

/// Every name that has a page.
pub(crate) fn topics() -> impl Iterator<Item = &'static str> {
    pages().flat_map(Page::names)
}

/// The list of keywords and topics.
pub(crate) fn index() -> String {
    let listed = |title: &str, file| {
        let mut lines = vec![format!("{title}:"), "   ".to_owned()];
        for name in pages_of(file).filter_map(|page| page.names().next()) {
            match lines.last_mut().filter(|line| line.len() + name.len() < WIDTH) {
                Some(line) => *line += &format!(" {name}"),
                None => lines.push(format!("    {name}")),
            }
        }
        lines.join("\n")
    };
    format!("{}\n\n{}\n", listed("Keywords", KEYWORDS), listed("Topics", TOPICS))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_keyword_has_a_page() {
        let missing: Vec<_> = crate::lang::luseed::parse::grammar::KEYWORDS
            .iter()
            .filter(|keyword| page(keyword).is_none())
            .collect();
        assert_eq!(missing, [&""; 0]);
    }
}
