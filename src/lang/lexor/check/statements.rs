//! Checks statements.

use super::Checker;
use super::expressions::{described, hir_type, type_of};
use super::names::Variable;
use crate::diagnostic::Diagnostic;
use crate::hir::{self, Expr, Label, Loop, Place, Stmt};
use crate::lang::common::builtins::parsed;
use crate::lang::common::{Name, numeric};
use crate::lang::lexor::ast::{self, Declaration, StmtKind, Type};
use crate::source::Span;
use crate::vocab::{IntTy, Routine};

/// `BREAK` and `CONTINUE` act on the nearest loop, so all loops can share a label.
const LOOP: Label = Label(0);

impl Checker<'_> {
    fn block(&mut self, statements: &[ast::Stmt]) -> Vec<Stmt> {
        let mut checked = Vec::with_capacity(statements.len());
        for statement in statements {
            self.statement(statement, &mut checked);
        }
        checked
    }

    pub fn statement(&mut self, statement: &ast::Stmt, out: &mut Vec<Stmt>) -> Option<()> {
        let span = statement.span;
        out.extend(self.recorder.statement(span));
        let checked = match &statement.kind {
            StmtKind::Assign { targets, value } => return self.assign(targets, value, out),
            StmtKind::Step { target, by } => {
                let local = self.target(target)?.local;
                let operands =
                    (self.function.read(local, target.span), Expr::int(1, IntTy::I32, span));
                Stmt::Assign(Place::Local(local), self.arithmetic(*by, operands, span)?)
            }
            StmtKind::Print(value) => Stmt::Print(self.pieces(value)?),
            StmtKind::Scan(targets) => self.scan(targets, span),
            StmtKind::If { arms, otherwise } => {
                let mut arm = |arm: &ast::Arm| {
                    self.condition(&arm.condition).zip(Some(self.block(&arm.body)))
                };
                let arms = arms.iter().filter_map(&mut arm).collect();
                Stmt::If { arms, otherwise: self.block(otherwise) }
            }
            StmtKind::Loop(looped) => {
                if let Some(start) = &looped.start {
                    self.statement(start, out);
                }
                self.repeat(looped)
            }
            StmtKind::Break | StmtKind::Continue if !self.in_loop => {
                let error = Diagnostic::error(span, "this is not inside a loop");
                return self.refuse(
                    error.help("`BREAK` and `CONTINUE` work only inside `FOR` or `REPEAT WHEN`"),
                );
            }
            StmtKind::Break => Stmt::Break(LOOP),
            StmtKind::Continue => Stmt::Continue(LOOP),
        };
        out.push(checked);
        Some(())
    }

    fn repeat(&mut self, looped: &ast::Loop) -> Stmt {
        let (condition, span) = (self.condition(&looped.condition), looped.header);
        let step = self.block(looped.update.as_slice());
        let was_in_loop = std::mem::replace(&mut self.in_loop, true);
        let body = self.block(&looped.body);
        self.in_loop = was_in_loop;
        Stmt::Loop(Box::new(Loop { label: LOOP, condition, body, step, span }))
    }

    /// `x=y=4` is `y=4` and then `x=y`.
    fn assign(&mut self, targets: &[Name], value: &ast::Expr, out: &mut Vec<Stmt>) -> Option<()> {
        let variables: Vec<_> = targets.iter().map(|name| self.target(name)).collect();
        let mut stored: Option<Expr> = None;
        for (name, variable) in targets.iter().zip(variables).rev() {
            let Some(Variable { declaration, local, .. }) = variable else {
                return self.expr(value).map(drop);
            };
            let value = match stored {
                Some(stored) => self.fit(declaration, stored, None),
                None => self.value_for(declaration, value),
            };
            out.push(Stmt::Assign(Place::Local(local), value?));
            stored = Some(self.function.read(local, name.span));
        }
        Some(())
    }

    fn scan(&mut self, targets: &[Name], span: Span) -> Stmt {
        let mut steps = Vec::new();
        let line =
            self.function.hold(Expr::routine(Routine::ReadLine, Vec::new(), span), &mut steps);
        let of_line = |routine, number: usize, span| {
            Expr::routine(
                routine,
                vec![line.clone(), Expr::int(number as i128, IntTy::I64, span)],
                span,
            )
        };
        steps.push(Stmt::Evaluate(of_line(Routine::ExpectFields, targets.len(), span)));
        for (index, name) in targets.iter().enumerate() {
            let Some(variable) = self.target(name) else { continue };
            let field = of_line(Routine::FieldOfLine, index, name.span);
            let value = parsed(field, &hir_type(variable.declaration.ty), name.span);
            steps.push(Stmt::Assign(Place::Local(variable.local), value));
        }
        Stmt::Block(steps)
    }

    pub fn value_for(&mut self, variable: &Declaration, value: &ast::Expr) -> Option<Expr> {
        let checked = self.expr(value)?;
        self.fit(variable, checked, Some(&value.kind))
    }

    /// Makes `value` fit to be stored in `variable`. How it was `written` sharpens the help.
    fn fit(
        &mut self,
        variable: &Declaration,
        value: Expr,
        written: Option<&ast::ExprKind>,
    ) -> Option<Expr> {
        let (name, span, found) = (&variable.name.text, value.span, type_of(&value));
        let text = match written {
            Some(ast::ExprKind::String(text)) => Some(text.as_str()),
            _ => None,
        };
        let help = match (variable.ty, found, text) {
            (wanted, ..) if wanted == found => return Some(value),
            (Type::Float, Type::Int, _) => return Some(numeric::widen(value, hir::Type::F32)),
            (Type::String, ..) => return Some(Expr::concat(vec![value], span)),
            (Type::Bool, _, Some(text))
                if ["TRUE", "FALSE"].contains(&text.to_uppercase().as_str()) =>
            {
                format!("write it in capitals: `\"{}\"`", text.to_uppercase())
            }
            (Type::Bool, ..) => "store `\"TRUE\"`, `\"FALSE\"` or a comparison".to_owned(),
            (Type::Char, _, Some(text)) if text.chars().count() == 1 => {
                format!("a CHAR goes in single quotes: `'{text}'`")
            }
            (Type::Int | Type::Float, _, Some(text)) if text.parse::<f32>().is_ok() => {
                "write the number without quotes".to_owned()
            }
            _ => format!("declare it as `DECLARE {found} {name}`"),
        };
        let message = match (variable.ty, found) {
            (Type::Int, Type::Float) => {
                format!("`{name}` holds whole numbers, but this value has a fraction")
            }
            (wanted, _) => {
                format!("`{name}` is {}, and cannot hold {}", described(wanted), described(found))
            }
        };
        let error = Diagnostic::error(span, message).label(format!("this is {}", described(found)));
        self.refuse(
            error
                .secondary(variable.type_span, format!("declared as {} here", variable.ty))
                .help(help),
        )
    }
}
