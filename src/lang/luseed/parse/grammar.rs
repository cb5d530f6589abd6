//! The grammar, and what the shared parser must know about it.

use super::{habits, mistakes};
use crate::diagnostic::Diagnostic;
use crate::lang::common::syntax::{Failure, Grammar, Habit, Lexicon, Nesting};

#[derive(pest_derive::Parser)]
#[grammar = "grammars/common.pest"]
#[grammar = "grammars/luseed.pest"]
pub(super) struct LuseedGrammar;

#[rustfmt::skip]
pub(in crate::lang::luseed) const KEYWORDS: &[&str] = &[
    "all", "and", "ask", "bool", "boolean", "break", "catch", "char", "character", "check", "class",
    "const", "constant", "continue", "display", "do", "double", "elif", "else", "false", "False",
    "finally", "float", "for", "foreach", "from", "func", "if", "import", "in", "info",
    "information", "inheritall", "init", "initialize", "int", "integer", "list", "main", "not",
    "null", "obj", "object", "or", "private", "protected", "public", "quit", "raise", "repeat",
    "return", "str", "string", "then", "this", "true", "True", "try", "until", "while",
];

impl Grammar for LuseedGrammar {
    type Rule = Rule;

    const PROGRAM: Rule = Rule::program;
    const HABITS: &'static [Habit] = habits::HABITS;
    const LEXICON: Lexicon = Lexicon {
        line_comments: &["//", "#"],
        block_comments: &[("/*", "*/")],
        keywords: KEYWORDS,
        starters: &["func"],
        heads: &["func", "class"],
        continuations: &["elif", "else", "catch", "except", "finally", "until"],
        special_blocks: &["class", "switch"],
        ..Lexicon::PLAIN
    };

    fn describe(rule: Rule) -> Option<&'static str> {
        match rule {
            Rule::expression | Rule::arm | Rule::number => Some("a value"),
            Rule::declarator | Rule::parameter | Rule::parent | Rule::name => Some("a name"),
            Rule::operator => Some("an operator"),
            _ => None,
        }
    }

    fn nesting(rule: Rule) -> Option<Nesting> {
        match rule {
            Rule::group | Rule::list | Rule::index | Rule::size | Rule::arguments | Rule::info => {
                Some(Nesting::Bracket)
            }
            Rule::block | Rule::lone_statement => Some(Nesting::Block),
            Rule::prefix | Rule::cast => Some(Nesting::Prefix),
            _ => None,
        }
    }

    fn explain(failure: &Failure<'_, Rule>) -> Option<Diagnostic> {
        mistakes::explain(failure)
    }
}

#[cfg(test)]
mod tests {
    use super::LuseedGrammar;
    use crate::lang::common::syntax::assert_lean;

    #[test]
    fn dense_text_has_one_match_a_byte() {
        assert_lean::<LuseedGrammar>("@", &["n=n+1;\n", "display(n);"]);
        assert_lean::<LuseedGrammar>("f(@n);", &["n+", "n,", "(n)*", "v[n]-"]);
    }
}
