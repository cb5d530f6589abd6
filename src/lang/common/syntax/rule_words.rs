//! Reads lists of words out of a grammar, so that Rust need not repeat them.

use std::ops::Deref;
use std::sync::OnceLock;

/// The words that one rule of a grammar quotes, such as its keywords. They are read on first use, which
/// a correct program never makes. One quoted letter is a lookahead, and no word.
pub(crate) struct RuleWords {
    grammar: &'static str,
    rule: &'static str,
    words: OnceLock<Vec<&'static str>>,
}

impl RuleWords {
    pub const fn new(grammar: &'static str, rule: &'static str) -> Self {
        Self { grammar, rule, words: OnceLock::new() }
    }

    fn read(&self) -> Option<Vec<&'static str>> {
        let mut definitions =
            self.grammar.split_inclusive('}').filter_map(|text| text.rsplit_once('{'));
        let (_, body) = definitions.find(|(head, _)| {
            head.lines().next_back().and_then(|line| line.split_whitespace().next())
                == Some(self.rule)
        })?;
        Some(body.split('"').skip(1).step_by(2).filter(|word| word.len() > 1).collect())
    }
}

impl Deref for RuleWords {
    type Target = [&'static str];

    fn deref(&self) -> &Self::Target {
        self.words.get_or_init(|| self.read().expect("the grammar has this rule"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_words_of_the_named_rule_are_read() {
        let grammar = r#"
keywords = { "{" ~ "none" ~ "}" }
// The `keyword` rule.
keyword  = _{
    &"i" ~ ("if" | "in")
  | "while"
}
other = { "not" }"#;
        assert_eq!(*RuleWords::new(grammar, "keyword"), ["if", "in", "while"]);
    }
}
