//! From text to the syntax tree.

mod expressions;
mod habits;
mod literals;
mod mistakes;
mod statements;

use super::ast;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lang::common::syntax::{self, Failure, Grammar, Habit, Lexicon, Nesting};
use crate::source::{SourceFile, Span};

#[derive(pest_derive::Parser)]
#[grammar = "grammars/common.pest"]
#[grammar = "grammars/square.pest"]
struct SquareParser;

type Node<'s> = syntax::Node<'s, Rule>;

#[rustfmt::skip]
pub(super) const KEYWORDS: &[&str] = &[
    "bool", "char", "const", "def", "double", "exit", "false", "float", "fun", "get", "int", "long",
    "loop", "mod", "not", "print", "range", "return", "short", "signed", "skip", "static", "str",
    "true", "unsigned", "void", "when",
];

impl Grammar for SquareParser {
    type Rule = Rule;

    const PROGRAM: Rule = Rule::program;
    const LEXICON: Lexicon = Lexicon {
        line_comments: &["#"],
        block_comments: &[("##", "##")],
        brackets: &[("(", ")")],
        // Braces are no part of Square. Pairing them makes a block written with them one error.
        blocks: &[("[", "]"), ("{", "}")],
        terminator: Some("."),
        keywords: KEYWORDS,
        starters: &["static"],
        continuations: &["else", "elif"],
        special_blocks: &["when", "mod", "switch", "match", "struct", "class"],
        ..Lexicon::PLAIN
    };
    const HABITS: &'static [Habit] = habits::HABITS;

    fn describe(rule: Rule) -> Option<&'static str> {
        Some(match rule {
            Rule::expression | Rule::value | Rule::values | Rule::subject | Rule::step => "a value",
            Rule::number | Rule::prefix => "a value",
            Rule::builtin_type => "a type",
            Rule::name | Rule::names | Rule::path | Rule::parameter => "a name",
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

    fn explain(failure: &Failure<'_, Rule>) -> Option<Diagnostic> {
        mistakes::explain(failure)
    }

    fn can_go_on(failure: &Failure<'_, Rule>) -> bool {
        !matches!(failure.line(), [first, ..] if ["begin", "START", "SCRIPT"].contains(&first.text))
    }
}

/// Parses a whole file, or reports why not.
pub(super) fn program(file: &SourceFile, diagnostics: &mut Diagnostics) -> Option<ast::Program> {
    let root = syntax::parse::<SquareParser>(file, diagnostics)?;
    let mut builder = Builder {
        file,
        diagnostics,
        program: ast::Program::default(),
        depth: 0,
        returns_value: false,
    };
    let statements = builder.statements(root.children());
    Some(ast::Program { statements, span: file.span().part(0..0), ..builder.program })
}

/// Builds the syntax tree, and refuses what the grammar lets through for the sake of a better error.
struct Builder<'a> {
    file: &'a SourceFile,
    diagnostics: &'a mut Diagnostics,
    /// Collects the functions and models.
    program: ast::Program,
    /// How many blocks are open.
    depth: usize,
    /// Whether the function being read has returned a value.
    returns_value: bool,
}

impl Builder<'_> {
    fn refuse(&mut self, span: Span, message: impl Into<String>, help: impl Into<String>) {
        self.diagnostics.push(Diagnostic::error(span, message).help(help));
    }
}
