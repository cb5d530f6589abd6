//! Builds expressions, and gives their operators precedence.

use super::{Builder, Children, Node, Rule};
use crate::lang::common::foreign;
use crate::lang::common::operators::{Moment, Operator};
use crate::lang::common::syntax::{MAX_NESTING, too_deep};
use crate::lang::common::{Name, chain, slips};
use crate::lang::square::ast::{Expr, ExprKind, Increment, Link, OPERATORS, Path, Pattern, Prefix};
use crate::lang::square::hints;
use crate::source::Span;
use crate::vocab::Arithmetic;

/// Anything that stands between two operands.
enum Infix {
    Operator(Operator, Span),
    Junction,
    /// `? value :`
    Choice(Box<Expr>),
}

/// `not` binds looser than every operator from this precedence up.
const TIGHTER_THAN_NOT: u8 = 3;

impl Infix {
    fn precedence(&self) -> u8 {
        match *self {
            Self::Choice(_) => 0,
            Self::Junction => 5,
            Self::Operator(operator, _) => OPERATORS.precedence(operator),
        }
    }
}

/// The operands and operators of one expression that are still to be read.
struct Run<'s> {
    nodes: Children<'s>,
    /// Whether a comparison has left out its left side.
    is_open: bool,
}

/// A path, and the batch of fields after it if it has one.
pub(super) struct Place<'s> {
    path: Path,
    pub batch: Option<Node<'s>>,
}

impl Place<'_> {
    fn span(&self) -> Span {
        self.batch.map_or(self.path.span(), |batch| self.path.span().to(batch.span()))
    }

    /// The one path that it is, or one for each field of its batch.
    pub fn paths(self) -> Vec<Path> {
        let Some(batch) = self.batch else { return vec![self.path] };
        let (Path { variable, fields }, mut members) = (self.path, batch.children());
        let extended = || {
            let first = members.next()?;
            let more = [first].into_iter().chain(members.run_of(Rule::field)).map(Name::from);
            Some(Path {
                variable: variable.clone(),
                fields: fields.iter().cloned().chain(more).collect(),
            })
        };
        std::iter::from_fn(extended).collect()
    }
}

impl Builder<'_> {
    pub(super) fn expression(&mut self, node: &Node<'_>) -> Expr {
        self.run(&mut Run { nodes: node.children(), is_open: false })
    }

    pub(super) fn pattern(&mut self, node: &Node<'_>) -> Pattern {
        let mut run = Run { nodes: node.children(), is_open: false };
        let test = self.run(&mut run);
        if run.is_open { Pattern::Open(test) } else { Pattern::Whole(test) }
    }

    /// The expressions in a list of any kind.
    pub(super) fn items(&mut self, items: Children<'_>) -> Box<[Expr]> {
        items.map(|item| self.expression(&item)).collect()
    }

    fn run(&mut self, run: &mut Run<'_>) -> Expr {
        let (first, mut next) = self.test(run);
        let rest = std::iter::from_fn(|| {
            let (infix, test) = (next.take()?, self.test(run));
            next = test.1;
            Some((infix, test.0))
        });
        chain::fold(first, rest, Infix::precedence, group)
    }

    /// Reads as much as one `not` would cover, and the looser operator after it, if any.
    fn test(&mut self, run: &mut Run<'_>) -> (Expr, Option<Infix>) {
        if let Some(not) = run.nodes.next_if(|node| matches!(node.text(), "!" | "not")) {
            let (test, looser) = self.test(run);
            return (prefixed(Prefix::Not, not.span(), test), looser);
        }
        let (first, mut looser) = (self.operand(run), None);
        let rest = std::iter::from_fn(|| {
            let node = run.nodes.next()?;
            looser = Some(match self.infix(&node) {
                // In `< 0 | > 9` the bar joins two whole comparisons.
                Infix::Junction if run.nodes.at(Rule::comparison) => {
                    Infix::Operator(Operator::Or, node.span())
                }
                infix if infix.precedence() < TIGHTER_THAN_NOT => infix,
                infix => return Some((infix, self.operand(run))),
            });
            None
        });
        (chain::fold(first, rest, Infix::precedence, group), looser)
    }

    fn operand(&mut self, run: &mut Run<'_>) -> Expr {
        if let Some(comparison) = run.nodes.peek().filter(|node| node.rule() == Rule::comparison) {
            run.is_open = true;
            return Expr { kind: ExprKind::Subject, span: comparison.span() };
        }
        if run.nodes.at(Rule::name) {
            return self.use_of_place(&mut run.nodes);
        }
        let node = run.nodes.required();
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
            return Infix::Choice(Box::new(self.expression(&node.first())));
        }
        let operator = OPERATORS.spelt(&slips::undash(node.text(), node.span(), self.diagnostics));
        operator.map_or(Infix::Junction, |operator| Infix::Operator(operator, node.span()))
    }

    /// The operator in `+=` and its kin; none in `=`.
    pub(super) fn assignment_operator(&mut self, node: &Node<'_>) -> Option<Arithmetic> {
        let text = slips::undash(node.text(), node.span(), self.diagnostics);
        match OPERATORS.spelt(text.strip_suffix('=')?)? {
            Operator::Arithmetic(operator) => Some(operator),
            _ => None,
        }
    }

    pub(super) fn primary(&mut self, node: &Node<'_>) -> Expr {
        let mut children = node.children();
        let kind = match node.rule() {
            Rule::number => return self.number(node, None),
            Rule::pre_increment => {
                let (operator, place) = (children.required(), self.place(&mut children));
                self.increment(place, &operator, Moment::After)
            }
            Rule::group => self.expression(&children.required()).kind,
            Rule::list => ExprKind::List(self.items(children)),
            Rule::get => {
                children.next();
                ExprKind::Get(self.items(children.required().children()))
            }
            Rule::conversion => {
                let ty = self.builtin_type(&children.required());
                ExprKind::Convert(ty, self.items(children.required().children()))
            }
            _ => self.literal(node),
        };
        Expr { kind, span: node.span() }
    }

    /// A variable, or something done with one: a call or an increment.
    fn use_of_place(&mut self, nodes: &mut Children<'_>) -> Expr {
        let place = self.place(nodes);
        let suffix = nodes.next_if(|node| matches!(node.rule(), Rule::increment | Rule::arguments));
        let span = suffix.map_or(place.span(), |suffix| place.span().to(suffix.span()));
        let kind = match suffix {
            Some(operator) if operator.rule() == Rule::increment => {
                self.increment(place, &operator, Moment::Before)
            }
            Some(arguments) => {
                ExprKind::Call(Box::new(self.callee(place)), self.items(arguments.children()))
            }
            None if place.batch.is_some() => {
                let read = |path: Path| Expr {
                    span: path.last().span,
                    kind: ExprKind::Path(Box::new(path)),
                };
                ExprKind::Batch(place.paths().into_iter().map(read).collect())
            }
            None if place.path.fields.is_empty() => ExprKind::Variable(place.path.variable.text),
            None => ExprKind::Path(Box::new(place.path)),
        };
        Expr { kind, span }
    }

    fn callee(&mut self, place: Place<'_>) -> Name {
        let (span, path) = (place.span(), self.single(place));
        if let Some(method) = path.fields.last() {
            let help = hints::names::METHODS
                .on(&method.text)
                .or_else(|| foreign::in_library(&method.text))
                .unwrap_or_else(|| {
                    "call a function by its name alone, as in `sqrt(x)`; \
                 if this dot ends a statement, put a space after it"
                        .to_owned()
                });
            self.refuse(span, "Square has no methods or modules", help);
        }
        path.variable
    }

    fn increment(&mut self, place: Place<'_>, operator: &Node<'_>, gives: Moment) -> ExprKind {
        let operator = if operator.text() == "++" { Arithmetic::Add } else { Arithmetic::Subtract };
        ExprKind::Increment(Box::new(Increment { target: self.single(place), operator, gives }))
    }

    /// Reads the place that starts `nodes`.
    pub(super) fn place<'s>(&mut self, nodes: &mut Children<'s>) -> Place<'s> {
        let variable = nodes.required().into();
        let mut fields = nodes.run_of(Rule::field);
        // No model is nested deeper, and a batch repeats the path for each of its fields.
        let path =
            Path { variable, fields: fields.by_ref().take(MAX_NESTING).map(Name::from).collect() };
        let excess = fields.last();
        if let Some(excess) = excess {
            self.diagnostics.push_fatal(too_deep(excess.span()));
        }
        Place { path, batch: nodes.optional(Rule::batch).filter(|_| excess.is_none()) }
    }

    /// The path of a place that may have no batch.
    pub(super) fn single(&mut self, place: Place<'_>) -> Path {
        if let Some(batch) = place.batch {
            let message = "a batch of fields can only be read or assigned";
            self.refuse(batch.span(), message, "name one field at a time here");
        }
        place.path
    }
}

fn prefixed(prefix: Prefix, span: Span, operand: Expr) -> Expr {
    Expr { span: span.to(operand.span), kind: ExprKind::Prefix(prefix, Box::new(operand)) }
}

/// One node for a run of operators of one precedence.
fn group(mut first: Expr, rest: Box<[(Infix, Expr)]>) -> Expr {
    let span = first.span.to(rest.last().map_or(first.span, |(_, last)| last.span));
    let (mut links, mut alternatives, mut choices) = (Vec::new(), Vec::new(), Vec::new());
    if matches!(rest[0].0, Infix::Operator(..)) {
        links.reserve_exact(rest.len());
    }
    for (infix, operand) in rest {
        match infix {
            Infix::Operator(operator, span) => links.push(Link { operator, span, operand }),
            Infix::Junction => alternatives.push(std::mem::replace(&mut first, operand)),
            Infix::Choice(value) => choices.push((std::mem::replace(&mut first, operand), *value)),
        }
    }
    let kind = if !links.is_empty() {
        ExprKind::Chain(Box::new(first), links.into())
    } else if !choices.is_empty() {
        ExprKind::Conditional(choices.into(), Box::new(first))
    } else {
        alternatives.push(first);
        ExprKind::Junction(alternatives.into())
    };
    Expr { kind, span }
}
