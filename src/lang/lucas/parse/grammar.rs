//! The grammar, and what the shared parser must know about it.

use crate::diagnostic::Diagnostic;
use crate::lang::common::syntax::{Failure, Grammar, Habit, Lexicon, Nesting, RuleWords};
use crate::lang::common::token::TokenCategory;
use crate::lang::lucas::ast::OPERATORS;
use crate::lang::lucas::hints;

#[derive(pest_derive::Parser)]
#[grammar = "grammars/common.pest"]
#[grammar = "grammars/lucas.pest"]
pub(crate) struct LucasGrammar;

const GRAMMAR: &str = include_str!("../../../../grammars/lucas.pest");

pub(crate) static KEYWORDS: RuleWords = RuleWords::new(GRAMMAR, "keyword");
pub(crate) static PRIMITIVES: RuleWords = RuleWords::new(GRAMMAR, "primitive");

impl Grammar for LucasGrammar {
    type Rule = Rule;

    const PROGRAM: Rule = Rule::program;
    const LEXICON: Lexicon = Lexicon {
        line_comments: &["//"],
        block_comments: &[("/*", "*/")],
        blocks: &[("begin", "end"), ("{", "}")],
        operators: OPERATORS,
        keywords: &KEYWORDS,
        starters: &["begin"],
        heads: &["begin", "end", "begin function"],
        continuations: &["else"],
        special_blocks: &["class", "switch"],
        control: &["if", "else", "for", "while"],
        jumps: &["break", "continue", "return"],
        ..Lexicon::PLAIN
    };
    const HABITS: &'static [Habit] = hints::HABITS;

    fn describe(rule: Rule) -> Option<&'static str> {
        Some(match rule {
            Rule::expression | Rule::expressions | Rule::prefix | Rule::number => "a value",
            Rule::name | Rule::function_name | Rule::declarator => "a name",
            Rule::type_name | Rule::parameter | Rule::result | Rule::results => "a type",
            _ => return None,
        })
    }

    fn nesting(rule: Rule) -> Option<Nesting> {
        Some(match rule {
            Rule::group
            | Rule::arguments
            | Rule::index
            | Rule::list
            | Rule::choice
            | Rule::vector_type => Nesting::Bracket,
            Rule::block | Rule::members => Nesting::Block,
            Rule::prefix => Nesting::Prefix,
            _ => return None,
        })
    }

    fn category(rule: Rule) -> Option<TokenCategory> {
        Some(match rule {
            Rule::name => TokenCategory::Name,
            Rule::number => TokenCategory::Number,
            Rule::string | Rule::character => TokenCategory::Text,
            Rule::infix | Rule::step | Rule::arrow => TokenCategory::Sign,
            _ => return None,
        })
    }

    fn explain(failure: &Failure<'_, Rule>) -> Option<Diagnostic> {
        hints::syntax::explain(failure)
    }
}

#[cfg(test)]
mod tests {
    use super::LucasGrammar;
    use crate::lang::common::syntax::assert_lean;

    #[test]
    fn dense_text_has_one_match_a_byte() {
        assert_lean::<LucasGrammar>("@", &["n=n+1;\n", "print(n);"]);
        assert_lean::<LucasGrammar>("f(@n);", &["n+", "n,", "(n)*", "v[n]-"]);
    }
}
