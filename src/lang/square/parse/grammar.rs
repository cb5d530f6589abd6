//! The grammar, and what the shared parser must know about it.

use crate::diagnostic::Diagnostic;
use crate::lang::common::syntax::{Failure, Grammar, Habit, Lexicon, Nesting, RuleWords};
use crate::lang::common::token::TokenCategory;
use crate::lang::square::ast::OPERATORS;
use crate::lang::square::hints;

#[derive(pest_derive::Parser)]
#[grammar = "grammars/common.pest"]
#[grammar = "grammars/square.pest"]
pub(crate) struct SquareGrammar;

const GRAMMAR: &str = include_str!("../../../../grammars/square.pest");

pub(crate) static KEYWORDS: RuleWords = RuleWords::new(GRAMMAR, "keyword");
pub(crate) static TYPES: RuleWords = RuleWords::new(GRAMMAR, "type_word");
pub(crate) static SIGNS: RuleWords = RuleWords::new(GRAMMAR, "sign");

impl Grammar for SquareGrammar {
    type Rule = Rule;

    const PROGRAM: Rule = Rule::program;
    const LEXICON: Lexicon = Lexicon {
        line_comments: &["#"],
        block_comments: &[("##", "##")],
        brackets: &[("(", ")")],
        // Braces are no part of Square. Pairing them makes a block written with them one error.
        blocks: &[("[", "]"), ("{", "}")],
        terminator: Some("."),
        operators: OPERATORS,
        keywords: &KEYWORDS,
        starters: &["static"],
        heads: &["fun", "mod", "loop", "when"],
        continuations: &["else", "elif"],
        special_blocks: &["when", "mod", "switch", "match", "struct", "class"],
        control: &["when", "loop", "if", "else", "elif", "while", "for"],
        jumps: &["exit", "skip", "return"],
        ..Lexicon::PLAIN
    };
    const HABITS: &'static [Habit] = hints::HABITS;

    fn describe(rule: Rule) -> Option<&'static str> {
        Some(match rule {
            Rule::expression | Rule::value | Rule::subject | Rule::step => "a value",
            Rule::number | Rule::prefix => "a value",
            Rule::builtin_type => "a type",
            Rule::name | Rule::names | Rule::field | Rule::parameter => "a name",
            Rule::parameters => "`(`",
            Rule::operator => "an operator",

            _ => return None,
        })
    }

    fn nesting(rule: Rule) -> Option<Nesting> {
        match rule {
            Rule::group | Rule::list | Rule::arguments | Rule::choice | Rule::hole => {
                Some(Nesting::Bracket)
            }
            Rule::block | Rule::cases => Some(Nesting::Block),
            Rule::prefix => Some(Nesting::Prefix),
            Rule::inline => Some(Nesting::Prefixed),
            _ => None,
        }
    }

    fn category(rule: Rule) -> Option<TokenCategory> {
        Some(match rule {
            Rule::name | Rule::field => TokenCategory::Name,
            Rule::FROM | Rule::IN | Rule::THEN | Rule::TO => TokenCategory::Keyword,
            Rule::number => TokenCategory::Number,
            Rule::string | Rule::character | Rule::format_string | Rule::format => {
                TokenCategory::Text
            }
            Rule::operator | Rule::increment | Rule::assign | Rule::otherwise => {
                TokenCategory::Sign
            }
            _ => return None,
        })
    }

    fn explain(failure: &Failure<'_, Rule>) -> Option<Diagnostic> {
        hints::syntax::explain(failure)
    }

    fn can_go_on(failure: &Failure<'_, Rule>) -> bool {
        !matches!(failure.line(), [first, ..] if ["begin", "START", "SCRIPT"].contains(&first.text))
    }
}

#[cfg(test)]
mod tests {
    use super::SquareGrammar;
    use crate::lang::common::syntax::assert_lean;

    #[test]
    fn dense_text_has_one_match_a_byte() {
        assert_lean::<SquareGrammar>("@", &["n=n+1.\n", "print(n).\n"]);
        assert_lean::<SquareGrammar>("f(@n).", &["n+", "n,", "(n)*", "p.x-"]);
    }
}
