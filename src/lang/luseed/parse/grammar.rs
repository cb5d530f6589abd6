//! The grammar, and what the shared parser must know about it.

use crate::diagnostic::Diagnostic;
use crate::lang::common::syntax::{Failure, Grammar, Habit, Lexicon, Nesting, RuleWords};
use crate::lang::common::token::TokenCategory;
use crate::lang::luseed::ast::OPERATORS;
use crate::lang::luseed::hints;

#[derive(pest_derive::Parser)]
#[grammar = "grammars/common.pest"]
#[grammar = "grammars/luseed.pest"]
pub(crate) struct LuseedGrammar;

const GRAMMAR: &str = include_str!("../../../../grammars/luseed.pest");

pub(crate) static KEYWORDS: RuleWords = RuleWords::new(GRAMMAR, "keyword");
pub(crate) static TYPES: RuleWords = RuleWords::new(GRAMMAR, "type_name");
pub(crate) static ACCESS: RuleWords = RuleWords::new(GRAMMAR, "access");
pub(crate) static CONST: RuleWords = RuleWords::new(GRAMMAR, "CONST");

impl Grammar for LuseedGrammar {
    type Rule = Rule;

    const PROGRAM: Rule = Rule::program;
    const HABITS: &'static [Habit] = hints::HABITS;
    const LEXICON: Lexicon = Lexicon {
        line_comments: &["//", "#"],
        block_comments: &[("/*", "*/")],
        operators: OPERATORS,
        keywords: &KEYWORDS,
        starters: &["func"],
        heads: &["func", "class"],
        continuations: &["elif", "else", "catch", "except", "finally", "until"],
        special_blocks: &["class", "switch"],
        control: &["if", "elif", "else", "for", "foreach", "while", "do", "repeat", "loop"],
        jumps: &["break", "continue", "pass", "return"],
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

    fn category(rule: Rule) -> Option<TokenCategory> {
        Some(match rule {
            Rule::name => TokenCategory::Name,
            Rule::LOOP | Rule::PASS => TokenCategory::Keyword,
            Rule::number => TokenCategory::Number,
            Rule::string | Rule::character => TokenCategory::Text,
            Rule::operator | Rule::assignment | Rule::prefix | Rule::step => TokenCategory::Sign,
            _ => return None,
        })
    }

    fn explain(failure: &Failure<'_, Rule>) -> Option<Diagnostic> {
        hints::syntax::explain(failure)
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
