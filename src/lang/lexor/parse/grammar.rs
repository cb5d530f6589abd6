//! LEXOR's grammar, and what the shared parser must know about it.

use std::ops::Range;

use crate::diagnostic::Diagnostic;
use crate::lang::common::syntax::{Failure, Grammar, Habit, Lexicon, Nesting, RuleWords};
use crate::lang::common::token::TokenCategory;
use crate::lang::lexor::ast::OPERATORS;
use crate::lang::lexor::hints;

#[derive(pest_derive::Parser)]
#[grammar = "grammars/common.pest"]
#[grammar = "grammars/lexor.pest"]
pub(crate) struct LexorGrammar;

const GRAMMAR: &str = include_str!("../../../../grammars/lexor.pest");

pub(crate) static KEYWORDS: RuleWords = RuleWords::new(GRAMMAR, "keyword");
pub(crate) static TYPES: RuleWords = RuleWords::new(GRAMMAR, "type_name");

impl Grammar for LexorGrammar {
    type Rule = Rule;

    const PROGRAM: Rule = Rule::program;
    const HABITS: &[Habit] = hints::HABITS;
    const LEXICON: Lexicon = Lexicon {
        line_comments: &["%%"],
        backslash_escapes: false,
        verbatim: enclosed_character,
        brackets: &[("(", ")")],
        // Braces are not LEXOR, but those who write one write its partner too.
        blocks: &[("START", "END"), ("{", "}")],
        not_equal: "<>",
        operators: OPERATORS,
        keywords: &KEYWORDS,
        starters: &["PRINT"],
        heads: &["START", "END", "PRINT:", "IF"],
        continuations: &["ELSE"],
        blocks_are_scopes: false,
        control: &["SCRIPT", "IF", "ELSE", "FOR", "REPEAT"],
        jumps: &["BREAK", "CONTINUE"],
        ..Lexicon::PLAIN
    };

    fn describe(rule: Rule) -> Option<&'static str> {
        Some(match rule {
            Rule::value | Rule::integer => "a value",
            Rule::declarator | Rule::name => "a name",
            Rule::type_name => "a type (INT, FLOAT, CHAR or BOOL)",
            Rule::assignment => "an assignment",
            Rule::operator => "an operator",
            _ => return None,
        })
    }

    fn nesting(rule: Rule) -> Option<Nesting> {
        match rule {
            Rule::group => Some(Nesting::Bracket),
            Rule::block => Some(Nesting::Block),
            Rule::sign | Rule::NOT => Some(Nesting::Prefix),
            _ => None,
        }
    }

    fn category(rule: Rule) -> Option<TokenCategory> {
        Some(match rule {
            Rule::name => TokenCategory::Name,
            Rule::type_name | Rule::jump => TokenCategory::Keyword,
            Rule::integer | Rule::float => TokenCategory::Number,
            Rule::string | Rule::character | Rule::escape | Rule::bracket => TokenCategory::Text,
            Rule::operator | Rule::step_sign => TokenCategory::Sign,
            _ => return None,
        })
    }

    fn mend_frame(failure: &Failure<'_, Rule>) -> Option<(Range<usize>, &'static str)> {
        hints::syntax::mend_frame(failure)
    }

    fn explain(failure: &Failure<'_, Rule>) -> Option<Diagnostic> {
        hints::syntax::explain(failure)
    }

    fn can_go_on(failure: &Failure<'_, Rule>) -> bool {
        hints::syntax::frame(failure).is_none()
    }
}

/// `[c]` and `'c'`, whose character may be a quote or a bracket.
fn enclosed_character(text: &str) -> Option<usize> {
    let mut characters = text.chars();
    match (characters.next()?, characters.next()?, characters.next()?) {
        ('[', inside, ']') | ('\'', inside, '\'') if inside != '\n' => Some(inside.len_utf8() + 2),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::LexorGrammar;
    use crate::lang::common::syntax::assert_lean;

    #[test]
    fn dense_text_has_one_match_a_byte() {
        assert_lean::<LexorGrammar>(
            "SCRIPT AREA\nSTART SCRIPT\n@END SCRIPT",
            &["n=n+1\n", "PRINT:n\n"],
        );
        assert_lean::<LexorGrammar>(
            "SCRIPT AREA\nSTART SCRIPT\nn=@n\nEND SCRIPT",
            &["n+", "n&", "(n)*"],
        );
    }
}
