//! `info`: the code that shows a page of the guide, and the prompt for browsing it.

use super::conversions::converted;
use super::values::int;
use super::{Emitter, Helper};
use crate::hir::{self, Expr, Label, Stmt};
use crate::lang::luseed::check::tree::ExprId;
use crate::lang::luseed::hints::info;
use crate::source::Span;
use crate::vocab::{Comparison, Routine, Tag};

const WELCOME: &str = "Welcome to the information guide of luseed!\n\n";
const DIRECTIONS: &str =
    "\nType a keyword or a topic to read its page, or quit to go back to the program.\n\n";
const PROMPT: &str = "info > ";

fn print(text: &str, span: Span) -> Stmt {
    Stmt::Print(vec![Expr::str(text, span)])
}

fn equals(text: &Expr, word: &str) -> Expr {
    Expr::compare(Comparison::Equal, text.clone(), Expr::str(word, text.span), text.span)
}

impl Emitter<'_> {
    pub(super) fn info(&mut self, topic: Option<ExprId>, span: Span) -> Vec<Stmt> {
        let Some(topic) = topic else {
            return vec![print(WELCOME, span), print(&info::index(), span), self.browse(span)];
        };
        let topic = converted(self.value(topic).expr, Tag::Str, span);
        vec![
            self.show_page(topic, span),
            Stmt::when(
                Expr::routine(Routine::InputIsTerminal, Vec::new(), span),
                vec![self.browse(span)],
            ),
        ]
    }

    fn show_page(&mut self, topic: Expr, span: Span) -> Stmt {
        Stmt::Evaluate(self.call_helper(
            Helper::ShowPage,
            "info",
            vec![topic],
            hir::Type::void(),
            span,
            |_, parameters| {
                let topic = &parameters[0];
                // At the prompt, people also type the topic as they would in a program.
                let spellings = |name| {
                    [format!("\"{name}\""), format!("info({name})"), format!("info(\"{name}\")")]
                };
                let mut arms = vec![(equals(topic, "info()"), vec![print(&info::index(), span)])];
                arms.extend(info::pages().filter_map(|page| {
                    let words = page
                        .names()
                        .flat_map(|name| std::iter::once(name.to_owned()).chain(spellings(name)));
                    Some((
                        words
                            .map(|word| equals(topic, &word))
                            .reduce(|one, other| one.or(other, span))?,
                        vec![print(page.text, span)],
                    ))
                }));
                let apology = vec![
                    Expr::str("There is no page for `", span),
                    topic.clone(),
                    Expr::str("`.\n\n", span),
                    Expr::str(info::index(), span),
                ];
                vec![Stmt::If { arms, otherwise: vec![Stmt::Print(apology)] }]
            },
        ))
    }

    fn browse(&mut self, span: Span) -> Stmt {
        Stmt::Evaluate(self.call_helper(
            Helper::Browse,
            "info",
            Vec::new(),
            hir::Type::void(),
            span,
            |this, _| {
                let label = Label(0);
                let at_end = Stmt::when(
                    Expr::routine(Routine::InputAtEnd, Vec::new(), span),
                    vec![print("\n", span), Stmt::Break(label)],
                );
                let mut body = vec![print(PROMPT, span), at_end];
                let trimmed = Expr::routine(
                    Routine::FieldOfLine,
                    vec![Expr::routine(Routine::ReadLine, Vec::new(), span), int(0, span)],
                    span,
                );
                let line = this.function.hold(trimmed, &mut body);
                let arms = vec![
                    (equals(&line, "quit"), vec![Stmt::Break(label)]),
                    (equals(&line, ""), Vec::new()),
                ];
                body.push(Stmt::If {
                    arms,
                    otherwise: vec![this.show_page(line, span), print("\n", span)],
                });
                vec![
                    print(DIRECTIONS, span),
                    Stmt::Loop(Box::new(hir::Loop {
                        label,
                        condition: None,
                        body,
                        step: Vec::new(),
                        span,
                    })),
                ]
            },
        ))
    }
}
