//! From text to the syntax tree, warning of slips and extensions on the way.

pub(super) mod grammar;

use self::grammar::{LexorGrammar, Rule};
use super::ast::{
    Arm, Declaration, Expr, ExprKind, Loop, OPERATORS, Prefix, Script, Statement, Type,
};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::lang::common::operators::Operator;
use crate::lang::common::{Name, chain, literals, slips, syntax};
use crate::source::{SourceFile, Span};
use crate::vocab::Arithmetic;

type Node<'s> = syntax::Node<'s, Rule>;
type Children<'s> = syntax::Children<'s, Rule>;

pub(super) fn script(file: &SourceFile, diagnostics: &mut Diagnostics) -> Option<Script> {
    let tree = syntax::parse::<LexorGrammar>(file, diagnostics)?;
    let root = tree.root();
    let span = root.first().span();
    let mut builder = Builder {
        diagnostics,
        declarations: Vec::new(),
        first_statement: None,
        open_bracket: None,
    };
    let body = builder.block(&root);
    Some(Script { span, declarations: builder.declarations, body })
}

struct Builder<'d> {
    diagnostics: &'d mut Diagnostics,
    declarations: Vec<Declaration>,
    /// The first statement that is not a declaration.
    first_statement: Option<Span>,
    /// A `[]` of this statement that stood for `[`, and awaits its partner.
    open_bracket: Option<Span>,
}

/// The children of `node` that are not just its keywords.
fn parts<'s>(node: &Node<'s>) -> impl Iterator<Item = Node<'s>> + use<'s> {
    use Rule::{AREA, DECLARE, ELSE, END, EOI, FOR, IF, PRINT, REPEAT, SCAN, SCRIPT, START, WHEN};
    node.children().filter(|child| {
        !matches!(
            child.rule(),
            SCRIPT
                | AREA
                | START
                | END
                | DECLARE
                | PRINT
                | SCAN
                | IF
                | ELSE
                | FOR
                | REPEAT
                | WHEN
                | EOI
        )
    })
}

/// The parts of a rule that always has `N`.
fn exactly<'s, const N: usize>(node: &Node<'s>) -> [Node<'s>; N] {
    let mut parts = parts(node);
    std::array::from_fn(|_| parts.next().expect("the grammar requires this part"))
}

fn prefixed(prefix: Prefix, span: Span, operand: Expr) -> Expr {
    Expr { span: span.to(operand.span), kind: ExprKind::Prefix(prefix, Box::new(operand)) }
}

impl Builder<'_> {
    fn extension(&mut self, span: Span, what: &str, help: impl Into<String>) {
        self.diagnostics.push(
            Diagnostic::warning(span, format!("{what} is not part of standard LEXOR")).help(help),
        );
    }

    fn block(&mut self, node: &Node<'_>) -> Box<[Statement]> {
        let mut statements = Vec::new();
        for child in parts(node) {
            if child.rule() == Rule::declaration {
                self.declaration(&child);
            } else {
                self.first_statement.get_or_insert(child.span());
                statements.push(self.statement(&child));
            }
        }
        statements.into()
    }

    fn declaration(&mut self, node: &Node<'_>) {
        if let Some(first) = self.first_statement {
            let error =
                Diagnostic::error(node.span(), "`DECLARE` must come directly after `START SCRIPT`");
            self.diagnostics.push(
                error
                    .secondary(first, "the declarations end here")
                    .help("move this line up, above the first statement"),
            );
        }
        let [type_name] = exactly(node);
        let ty = match type_name.text() {
            "INT" => Type::Int,
            "FLOAT" => Type::Float,
            "CHAR" => Type::Char,
            "BOOL" => Type::Bool,
            _ => {
                self.extension(
                    type_name.span(),
                    "the type STRING",
                    "other interpreters may know only INT, FLOAT, CHAR and BOOL",
                );
                Type::String
            }
        };
        for declarator in parts(node).skip(1) {
            let value = declarator.children().nth(1).map(|value| self.whole_value(&value));
            self.declarations.push(Declaration {
                ty,
                type_span: type_name.span(),
                name: declarator.first().into(),
                value,
            });
        }
    }

    fn statement(&mut self, node: &Node<'_>) -> Statement {
        let span = node.span();
        match node.rule() {
            Rule::assignment => {
                let mut children = node.children();
                let targets = children.run_of(Rule::name).map(Name::from).collect();
                Statement::Assign { targets, value: self.whole_value(&children.required()) }
            }
            Rule::step => {
                let [name, sign] = exactly(node);
                let help = format!("write `{0} = {0} {1} 1`", name.text(), &sign.text()[..1]);
                self.extension(span, &format!("`{}`", sign.text()), help);
                let by = if sign.text() == "++" { Arithmetic::Add } else { Arithmetic::Subtract };
                Statement::Step { target: name.into(), by, span }
            }
            Rule::print => {
                let [value] = exactly(node);
                Statement::Print(self.whole_value(&value))
            }
            Rule::scan => Statement::Scan { targets: parts(node).map(Name::from).collect(), span },
            Rule::selection => {
                let (mut arms, mut otherwise) = (Vec::new(), Box::default());
                for part in parts(node) {
                    if part.rule() == Rule::arm {
                        let [condition, body] = exactly(&part);
                        arms.push(Arm {
                            condition: self.whole_value(&condition),
                            body: self.block(&body),
                        });
                    } else {
                        otherwise = self.block(&part);
                    }
                }
                Statement::If { arms: arms.into(), otherwise }
            }
            Rule::for_loop => {
                let [header, body] = exactly(node);
                let [start, condition, update] = exactly(&header);
                Statement::Loop(Box::new(Loop {
                    header: header.span(),
                    start: Some(self.statement(&start)),
                    condition: self.whole_value(&condition),
                    update: Some(self.statement(&update)),
                    body: self.block(&body),
                }))
            }
            Rule::repeat_loop => {
                let [header, body] = exactly(node);
                let [condition] = exactly(&header);
                Statement::Loop(Box::new(Loop {
                    header: header.span(),
                    start: None,
                    condition: self.whole_value(&condition),
                    update: None,
                    body: self.block(&body),
                }))
            }
            _ => {
                self.extension(
                    span,
                    &format!("`{}`", node.text()),
                    "other interpreters may not know it; a BOOL variable can do its job",
                );
                if node.text() == "BREAK" {
                    Statement::Break(span)
                } else {
                    Statement::Continue(span)
                }
            }
        }
    }

    /// A value that is not part of another, within which each `[]` must find its partner.
    fn whole_value(&mut self, node: &Node<'_>) -> Expr {
        let value = self.expr(node);
        if let Some(span) = self.open_bracket.take() {
            let warning =
                Diagnostic::warning(span, "this `[]` prints `[`, and no second `[]` closes it");
            self.diagnostics.push(warning.help("write `[[]` for `[` and `[]]` for `]`"));
        }
        value
    }

    fn expr(&mut self, node: &Node<'_>) -> Expr {
        let (text, span) = (node.text(), node.span());
        let kind = match node.rule() {
            Rule::value => return self.value(node.children()),
            Rule::group => self.expr(&node.first()).kind,
            Rule::integer => ExprKind::Int(text.into()),
            Rule::float => ExprKind::Float(text.into()),
            Rule::boolean => ExprKind::Bool(text == "TRUE"),
            Rule::string => ExprKind::String(slips::unquote(text, span, self.diagnostics).0.into()),
            Rule::character => ExprKind::Char(self.character(text, span)),
            Rule::new_line => ExprKind::Char('\n'),
            Rule::escape => ExprKind::Char(text.chars().nth(1).unwrap_or_default()),
            Rule::bracket => {
                self.open_bracket = self.open_bracket.xor(Some(span));
                ExprKind::Char(if self.open_bracket.is_some() { '[' } else { ']' })
            }
            _ => ExprKind::Variable(text.into()),
        };
        Expr { kind, span }
    }

    fn character(&mut self, literal: &str, span: Span) -> char {
        let (inside, _) = slips::unquote(literal, span, self.diagnostics);
        if inside == "\\n" {
            self.diagnostics.push(
                Diagnostic::error(span, "LEXOR has no backslash escapes")
                    .help("write `$` for a new line"),
            );
            return '\n';
        }
        literals::character(inside, span, self.diagnostics)
    }

    /// A value's children are one flat run of operands and operators, which keeps pest's tree small.
    /// An `&` leaves no trace there: a piece ends where no operator follows.
    fn value(&mut self, mut children: Children<'_>) -> Expr {
        let first = self.logic(&mut children);
        if children.peek().is_none() {
            return first;
        }
        let mut pieces = vec![first];
        while children.peek().is_some() {
            pieces.push(self.logic(&mut children));
        }
        let span = pieces[0].span.to(pieces[pieces.len() - 1].span);
        Expr { kind: ExprKind::Join(pieces.into()), span }
    }

    fn logic(&mut self, children: &mut Children<'_>) -> Expr {
        self.chain(children, &[Rule::AND, Rule::OR], Self::negation)
    }

    fn negation(&mut self, children: &mut Children<'_>) -> Expr {
        match children.optional(Rule::NOT) {
            Some(not) => prefixed(Prefix::Not, not.span(), self.negation(children)),
            None => self.chain(children, &[Rule::operator], Self::signed),
        }
    }

    fn signed(&mut self, children: &mut Children<'_>) -> Expr {
        let Some(sign) = children.optional(Rule::sign) else {
            return self.expr(&children.required());
        };
        let is_minus = slips::undash(sign.text(), sign.span(), self.diagnostics) == "-";
        prefixed(
            if is_minus { Prefix::Minus } else { Prefix::Plus },
            sign.span(),
            self.signed(children),
        )
    }

    fn chain(
        &mut self,
        children: &mut Children<'_>,
        operators: &[Rule],
        operand: fn(&mut Self, &mut Children<'_>) -> Expr,
    ) -> Expr {
        let first = operand(self, children);
        let rest = std::iter::from_fn(|| {
            let operator = operators.iter().find_map(|&rule| children.optional(rule))?;
            Some((self.operator(&operator), operand(self, children)))
        });
        chain::fold(
            first,
            rest,
            |&operator| OPERATORS.precedence(operator),
            |first, rest| {
                let span = rest.iter().fold(first.span, |span, (_, operand)| span.to(operand.span));
                Expr { kind: ExprKind::Chain(Box::new(first), rest), span }
            },
        )
    }

    fn operator(&mut self, node: &Node<'_>) -> Operator {
        let written = slips::undash(node.text(), node.span(), self.diagnostics);
        let meant = match &*written {
            ">>" => ">",
            "!=" => "<>",
            standard => standard,
        };
        if meant != written {
            let warning = Diagnostic::warning(
                node.span(),
                format!("LEXOR has no `{written}`; it is read as `{meant}`"),
            );
            self.diagnostics.push(warning.help(format!("write `{meant}`")));
        }
        OPERATORS.spelt(meant).expect("the grammar has no other operators")
    }
}
