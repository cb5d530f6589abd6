//! Builds statements.

use super::{Builder, Children, Node, Rule, opening, type_name};
use crate::diagnostic::Diagnostic;
use crate::lang::common::{Name, ast, slips};
use crate::lang::lucas::ast::{
    Block, Declaration, Declarator, Expr, ExprKind, Initialiser, Loop, Operator, OperatorKind,
    Stmt, StmtKind,
};
use crate::source::Span;

impl Builder<'_> {
    pub(super) fn statements(&mut self, block: &Node<'_>) -> Box<[Stmt]> {
        block.children().filter_map(|node| self.statement(&node)).collect()
    }

    /// The warning for a missing `;` at `span`. A condition after `begin else` looks like one.
    fn unterminated(&self, span: Span) -> Diagnostic {
        let before = &self.file.text()[..self.file.range(span).start];
        let line = before.rsplit(['\n', ';']).next().unwrap_or_default();
        let letters = line.chars().filter(|letter| !letter.is_whitespace());
        match letters.take("beginelse(".len()).eq("beginelse(".chars()) {
            true => Diagnostic::warning(span, "an `else` has no condition, so this one is ignored")
                .help("write `begin else if (condition)`"),
            false => slips::missing_terminator(span, ';'),
        }
    }

    /// Gives nothing for the mark of a missing `;`, which stands among the statements.
    pub(super) fn statement(&mut self, node: &Node<'_>) -> Option<Stmt> {
        let mut span = node.span();
        let label = || node.children().next().map(Name::from);
        let kind = match node.rule() {
            Rule::missing_terminator => {
                self.diagnostics.push(self.unterminated(span));
                return None;
            }
            Rule::if_statement => {
                span = opening(&node.first());
                self.if_statement(node)
            }
            Rule::while_loop | Rule::for_loop => {
                span = opening(node);
                StmtKind::Loop(Box::new(self.looping(node)))
            }
            Rule::break_statement => StmtKind::Break(label()),
            Rule::continue_statement => StmtKind::Continue(label()),
            Rule::return_statement => {
                let values = node.children().next().map(|values| self.expressions(&values));
                StmtKind::Return(without_parentheses(values.unwrap_or_default()))
            }
            Rule::declaration => StmtKind::Declaration(Box::new(self.declaration(node))),
            _ => {
                let statement = evaluation(self.expressions(node));
                if let StmtKind::AssignSeveral { places, .. } = &statement
                    && places.iter().any(Expr::is_letter)
                {
                    self.note_letter(None);
                }
                statement
            }
        };
        Some(Stmt { kind, span })
    }

    fn if_statement(&mut self, node: &Node<'_>) -> StmtKind {
        let (mut arms, mut otherwise) = (Vec::new(), None);
        for arm in node.children() {
            let mut parts = arm.children();
            let label = parts.optional(Rule::name).map(Name::from);
            match self.condition(&mut parts) {
                Some(condition) => arms.push((condition, self.block(&arm, label, parts))),
                None => otherwise = Some(Box::new(self.block(&arm, label, parts))),
            }
        }
        StmtKind::If { arms: arms.into(), otherwise }
    }

    fn looping(&mut self, node: &Node<'_>) -> Loop {
        let mut parts = node.children();
        let label = parts.optional(Rule::name).map(Name::from);
        let start = parts.optional(Rule::for_start).and_then(|start| start.children().next());
        let start = start.and_then(|start| self.statement(&start));
        let condition = self.condition(&mut parts);
        let step = parts.optional(Rule::expressions).and_then(|step| self.statement(&step));
        Loop { start, condition, step, body: self.block(node, label, parts) }
    }

    fn condition(&mut self, parts: &mut Children<'_>) -> Option<Expr> {
        let condition = self.expression(&parts.optional(Rule::expression)?);
        if let ExprKind::Chain(_, rest) = &condition.kind
            && let Operator { kind: OperatorKind::Assign(None), span } = rest[0].0
        {
            let error =
                Diagnostic::error(span, "`=` assigns a value, but a condition must test one");
            self.diagnostics.push(
                error.help(
                    "write `==` to compare; to assign here, add a second pair of parentheses",
                ),
            );
        }
        Some(condition)
    }

    /// The statements and the end that are the `rest` of `whole`.
    fn block(&mut self, whole: &Node<'_>, label: Option<Name>, mut rest: Children<'_>) -> Block {
        let statements =
            ast::Block { statements: self.statements(&rest.required()), span: whole.span() };
        self.block_end(whole, label.as_ref(), &rest.required());
        Block { label, statements }
    }

    pub(super) fn declaration(&mut self, node: &Node<'_>) -> Declaration {
        let mut parts = node.children();
        let ty = type_name(&parts.required());
        Declaration { ty, declarators: parts.map(|node| self.declarator(&node)).collect() }
    }

    fn declarator(&mut self, node: &Node<'_>) -> Declarator {
        let mut parts = node.children();
        let name = Name::from(parts.required());
        let dimensions = self.dimensions(&mut parts);
        let initialiser = parts.next().map_or(Initialiser::None, |node| match node.rule() {
            Rule::arguments => Initialiser::Arguments(self.expressions(&node), node.span()),
            Rule::list => Initialiser::Value(self.primary(&node)),
            Rule::variable_letter => {
                let letter = self.expression(&node.first());
                self.note_letter(Some(&letter));
                Initialiser::Letter(letter)
            }
            _ => Initialiser::Value(self.expression(&node)),
        });
        Declarator { name, dimensions, initialiser }
    }
}

/// `(a, b)` as `a, b`.
fn without_parentheses(mut values: Box<[Expr]>) -> Box<[Expr]> {
    match &mut values[..] {
        [Expr { kind: ExprKind::Tuple(inner), .. }] => std::mem::take(inner),
        _ => values,
    }
}

/// Tells `a, b = b, a` and `(a, b) = f()` from `i = 0, j = 0` and `i++, j = i`.
fn evaluation(places: Box<[Expr]>) -> StmtKind {
    let is_place = |expr: &Expr| {
        matches!(expr.kind, ExprKind::Name(_) | ExprKind::Index(..) | ExprKind::Member(..))
    };
    let leading = places.iter().take_while(|expr| is_place(expr)).count();
    let assigns_several = places.get(leading).is_some_and(|expr| match &expr.kind {
        ExprKind::Chain(place, rest) => {
            matches!(rest[..], [(Operator { kind: OperatorKind::Assign(None), .. }, _)])
                && (leading > 0 || matches!(place.kind, ExprKind::Tuple(_)))
        }
        _ => false,
    });
    if !assigns_several {
        return StmtKind::Evaluate(places);
    }
    let mut places = places.into_vec();
    let mut after = places.split_off(leading).into_iter();
    let mut values = Vec::new();
    if let Some(Expr { kind: ExprKind::Chain(place, rest), .. }) = after.next() {
        places.push(*place);
        values.extend(rest.into_iter().map(|(_, value)| value));
    }
    values.extend(after);
    StmtKind::AssignSeveral {
        places: without_parentheses(places.into()),
        values: without_parentheses(values.into()),
    }
}
