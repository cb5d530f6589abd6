//! Builds expressions, and gives their operators precedence.

use std::iter::Peekable;

use super::{Builder, Node, Rule};
use crate::lang::common::syntax::Children;
use crate::lang::common::{Name, chain, slips};
use crate::lang::square::ast::{Expr, ExprKind, Increment, Link, Operator, Path, Pattern, Prefix};
use crate::source::Span;
use crate::vocab::{Arithmetic, Comparison};

/// Anything that stands between two operands.
enum Infix {
    Operator(Operator, Span),
    Junction,
    /// `? value :`
    Choice(Expr),
}

/// `not` binds looser than every operator from this precedence up.
const TIGHTER_THAN_NOT: u8 = 3;

impl Infix {
    fn precedence(&self) -> u8 {
        match self {
            Self::Choice(_) => 0,
            Self::Operator(Operator::Or, _) => 1,
            Self::Operator(Operator::And, _) => 2,
            Self::Operator(Operator::Compare(test), _) if test.is_equality() => TIGHTER_THAN_NOT,
            Self::Operator(Operator::Compare(_), _) => 4,
            Self::Junction => 5,
            Self::Operator(Operator::Arithmetic(Arithmetic::Add | Arithmetic::Subtract), _) => 6,
            Self::Operator(Operator::Arithmetic(Arithmetic::Power), _) => 8,
            Self::Operator(Operator::Arithmetic(_), _) => 7,
        }
    }
}

/// The operands and operators of one expression that are still to be read.
struct Run<'s> {
    nodes: Peekable<Children<'s, Rule>>,
    /// Whether a comparison has left out its left side.
    is_open: bool,
}

impl Run<'_> {
    fn at(&mut self, rule: Rule) -> bool {
        self.nodes.peek().is_some_and(|node| node.rule() == rule)
    }
}

impl Builder<'_> {
    pub(super) fn expression(&mut self, node: &Node<'_>) -> Expr {
        self.run(&mut Run { nodes: node.children().peekable(), is_open: false })
    }

    pub(super) fn pattern(&mut self, node: &Node<'_>) -> Pattern {
        let mut run = Run { nodes: node.children().peekable(), is_open: false };
        let test = self.run(&mut run);
        if run.is_open { Pattern::Open(test) } else { Pattern::Whole(test) }
    }

    /// The expressions in a list of any kind.
    pub(super) fn items(&mut self, node: &Node<'_>) -> Vec<Expr> {
        node.children().map(|item| self.expression(&item)).collect()
    }

    fn run(&mut self, run: &mut Run<'_>) -> Expr {
        let (first, mut next) = self.test(run);
        let mut rest = Vec::new();
        while let Some(infix) = next {
            let (test, after) = self.test(run);
            rest.push((infix, test));
            next = after;
        }
        chain::fold(first, rest, Infix::precedence, group)
    }

    /// Reads as much as one `not` would cover, and the looser operator after it, if any.
    fn test(&mut self, run: &mut Run<'_>) -> (Expr, Option<Infix>) {
        let is_not = |node: &Node<'_>| matches!(node.text(), "!" | "not");
        let nots: Vec<_> = std::iter::from_fn(|| run.nodes.next_if(is_not)).collect();
        let first = self.operand(run);
        let mut rest = Vec::new();
        let next = loop {
            let Some(node) = run.nodes.next() else { break None };
            match self.infix(&node) {
                // In `< 0 | > 9` the bar joins two whole comparisons.
                Infix::Junction if run.at(Rule::comparison) => {
                    break Some(Infix::Operator(Operator::Or, node.span()));
                }
                infix if infix.precedence() < TIGHTER_THAN_NOT => break Some(infix),
                infix => rest.push((infix, self.operand(run))),
            }
        };
        let test = chain::fold(first, rest, Infix::precedence, group);
        (nots.iter().rfold(test, |test, not| prefixed(Prefix::Not, not.span(), test)), next)
    }

    fn operand(&mut self, run: &mut Run<'_>) -> Expr {
        if let Some(comparison) = run.nodes.peek().filter(|node| node.rule() == Rule::comparison) {
            run.is_open = true;
            return Expr { kind: ExprKind::Subject, span: comparison.span() };
        }
        let node = run.nodes.next().expect("the grammar requires an operand");
        if node.rule() != Rule::prefix {
            return self.primary(&node);
        }
        let prefix = match &*slips::undash(node.text(), node.span(), self.diagnostics) {
            "-" => Prefix::Minus,
            "+" => Prefix::Plus,
            _ => Prefix::Not,
        };
        match run.nodes.next_if(|next| prefix == Prefix::Minus && next.rule() == Rule::number) {
            Some(number) => self.number(&number, Some(node.span())),
            None => prefixed(prefix, node.span(), self.operand(run)),
        }
    }

    fn infix(&mut self, node: &Node<'_>) -> Infix {
        if node.rule() == Rule::choice {
            return Infix::Choice(self.expression(&node.first()));
        }
        let operator = match &*slips::undash(node.text(), node.span(), self.diagnostics) {
            "|" => return Infix::Junction,
            "&&" => Operator::And,
            "||" => Operator::Or,
            "==" => Operator::Compare(Comparison::Equal),
            "!=" => Operator::Compare(Comparison::NotEqual),
            "<" => Operator::Compare(Comparison::Less),
            "<=" => Operator::Compare(Comparison::LessOrEqual),
            ">" => Operator::Compare(Comparison::Greater),
            ">=" => Operator::Compare(Comparison::GreaterOrEqual),
            symbol => Operator::Arithmetic(arithmetic(symbol)),
        };
        Infix::Operator(operator, node.span())
    }

    /// The operator in `+=` and its kin; none in `=`.
    pub(super) fn assignment_operator(&mut self, node: &Node<'_>) -> Option<Arithmetic> {
        let text = slips::undash(node.text(), node.span(), self.diagnostics);
        text.strip_suffix('=').filter(|symbol| !symbol.is_empty()).map(arithmetic)
    }

    pub(super) fn primary(&mut self, node: &Node<'_>) -> Expr {
        let span = node.span();
        let mut children = node.children();
        let kind = match node.rule() {
            Rule::number => return self.number(node, None),
            Rule::use_ => self.use_of(&children.required(), children.next()),
            Rule::pre_increment => {
                let operator = children.required();
                self.increment(&children.required(), &operator, true)
            }
            Rule::group => self.expression(&children.required()).kind,
            Rule::list => ExprKind::List(self.items(node)),
            Rule::get => ExprKind::Get(children.flat_map(|part| self.items(&part)).collect()),
            Rule::conversion => {
                let ty = self.builtin_type(&children.required());
                ExprKind::Convert(ty, self.items(&children.required()))
            }
            _ => self.literal(node),
        };

        Expr { kind, span }
    }

    /// A variable, or something done with one: a call or an increment.
    fn use_of(&mut self, place: &Node<'_>, suffix: Option<Node<'_>>) -> ExprKind {
        match suffix {
            Some(operator) if operator.rule() == Rule::increment => {
                self.increment(place, &operator, false)
            }
            Some(arguments) => {
                let path = self.single_place(place);
                if let Some(method) = path.fields.last() {
                    let help = match method.text.as_str() {
                        "length" | "len" | "size" => "write `len(text)`",
                        "log" | "println" | "print" => "write `print(value).`",
                        _ => {
                            "call a function by its name alone, as in `sqrt(x)`; \
                              if this dot ends a statement, put a space after it"
                        }
                    };
                    self.refuse(place.span(), "Square has no methods or modules", help);
                }
                ExprKind::Call(path.variable, self.items(&arguments))
            }
            None if place.children().count() == 1 => ExprKind::Path(path(&place.first())),
            None => {
                let read = |path: Path| Expr { span: path.last().span, kind: ExprKind::Path(path) };
                ExprKind::Batch(Self::paths(place).into_iter().map(read).collect())
            }
        }
    }

    fn increment(&mut self, place: &Node<'_>, operator: &Node<'_>, is_prefix: bool) -> ExprKind {
        let (target, operator) = (self.single_place(place), arithmetic(&operator.text()[1..]));
        ExprKind::Increment(Box::new(Increment { target, operator, is_prefix }))
    }

    /// The one path that `place` is, or one for each field of a batch.
    pub(super) fn paths(place: &Node<'_>) -> Vec<Path> {
        let mut children = place.children();
        let base = path(&children.required());
        let Some(batch) = children.next() else { return vec![base] };
        let extended = |member: Node<'_>| {
            let mut path = base.clone();
            path.fields.extend(member.children().map(Name::from));
            path
        };
        batch.children().map(extended).collect()
    }

    pub(super) fn single_place(&mut self, place: &Node<'_>) -> Path {
        if let Some(batch) = place.children().nth(1) {
            let message = "a batch of fields can only be read or assigned";
            self.refuse(batch.span(), message, "name one field at a time here");
        }
        path(&place.first())
    }
}

fn path(node: &Node<'_>) -> Path {
    let mut names = node.children();
    Path { variable: names.required().into(), fields: names.map(Name::from).collect() }
}

fn arithmetic(symbol: &str) -> Arithmetic {
    match symbol {
        "+" => Arithmetic::Add,
        "-" => Arithmetic::Subtract,
        "*" => Arithmetic::Multiply,
        "/" => Arithmetic::Divide,
        "%" => Arithmetic::Modulo,
        "**" => Arithmetic::Power,
        _ => Arithmetic::FloorDivide,
    }
}

fn prefixed(prefix: Prefix, span: Span, operand: Expr) -> Expr {
    Expr { span: span.to(operand.span), kind: ExprKind::Prefix(prefix, Box::new(operand)) }
}

/// One node for a run of operators of one precedence.
fn group(mut first: Expr, rest: Vec<(Infix, Expr)>) -> Expr {
    let span = first.span.to(rest.last().map_or(first.span, |(_, last)| last.span));
    let (mut links, mut alternatives, mut choices) = (Vec::new(), Vec::new(), Vec::new());
    for (infix, operand) in rest {
        match infix {
            Infix::Operator(operator, span) => links.push(Link { operator, span, operand }),
            Infix::Junction => alternatives.push(std::mem::replace(&mut first, operand)),
            Infix::Choice(value) => choices.push((std::mem::replace(&mut first, operand), value)),
        }
    }
    let kind = if !links.is_empty() {
        ExprKind::Chain(Box::new(first), links)
    } else if !choices.is_empty() {
        ExprKind::Conditional(choices, Box::new(first))
    } else {
        alternatives.push(first);
        ExprKind::Junction(alternatives)
    };
    Expr { kind, span }
}
