//! Checks declarations and statements, and builds the typed tree: one function, whose locals are
//! the script's variables.
//!
//! A part that has an error gives `None`, and what contains it says nothing more.

mod expressions;

use rustc_hash::FxHashSet;

use self::expressions::{described, hir_type, type_of};
use super::STYLE;
use super::ast::{self, Declaration, Script, Statement, Type};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::hir::{self, Expr, Function, Label, LocalId, Loop, Origin, Place, Stmt};
use crate::lang::common::builtins::parsed;
use crate::lang::common::checking::declared_twice;
use crate::lang::common::{Name, Scopes, numeric, suggest};
use crate::source::Span;
use crate::vocab::{IntTy, Routine};

/// `BREAK` and `CONTINUE` act on the nearest loop, so all loops can share a label.
const LOOP: Label = Label(0);

pub(super) fn script(script: &Script, diagnostics: &mut Diagnostics) -> hir::Program {
    let function = Function::new("script", script.span, Origin::TopLevel, hir::Type::void());
    let mut checker = Checker {
        diagnostics,
        function,
        variables: Scopes::default(),
        undeclared: FxHashSet::default(),
        in_loop: false,
    };
    let mut body = Vec::with_capacity(script.declarations.len() + script.body.len());
    body.extend(script.declarations.iter().filter_map(|declaration| checker.declare(declaration)));
    for statement in &script.body {
        checker.statement(statement, &mut body);
    }
    checker.warn_of_unset_variables();

    let mut functions = index_vec::IndexVec::new();
    let entry = functions.push(Function { body, ..checker.function });
    hir::Program {
        style: STYLE,
        functions,
        globals: Default::default(),
        classes: Default::default(),
        entry,
    }
}

struct Checker<'a> {
    diagnostics: &'a mut Diagnostics,
    function: Function,
    variables: Scopes<Variable<'a>>,
    /// The unknown names already reported.
    undeclared: FxHashSet<String>,
    in_loop: bool,
}

#[derive(Clone, Copy)]
struct Variable<'a> {
    declaration: &'a Declaration,
    local: LocalId,
    is_set: bool,
    first_read: Option<Span>,
}

impl<'a> Checker<'a> {
    fn refuse<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.diagnostics.push(error);
        None
    }

    fn declare(&mut self, declaration: &'a Declaration) -> Option<Stmt> {
        let Declaration { name, ty, value, .. } = declaration;
        let initial = match value {
            Some(value) => self.value_for(declaration, value),
            None => Some(Expr::zero(hir_type(*ty), name.span)),
        };
        let local = self.function.add_local(&name.text, hir_type(*ty));
        let variable = Variable { declaration, local, is_set: value.is_some(), first_read: None };
        if let Err(earlier) = self.variables.declare(&name.text, variable) {
            let error = declared_twice(&name.text, earlier.declaration.name.span, name.span);
            return self.refuse(error.help("remove one of the two, or give it another name"));
        }
        Some(Stmt::Let(local, initial?))
    }

    fn variable(&mut self, name: &str, span: Span) -> Option<&mut Variable<'a>> {
        if self.variables.get(name).is_none()
            && !self.diagnostics.is_full()
            && self.undeclared.insert(name.to_owned())
        {
            let values = ["TRUE", "FALSE"];
            let error = Diagnostic::error(span, format!("`{name}` is not declared"))
                .help(format!("declare it after `START SCRIPT` and before it is used, as in `DECLARE INT {name}`"))
                .maybe_help(suggest::unquoted_letter(name))
                .maybe_help(suggest::did_you_mean(name, self.variables.names().chain(values))).maybe_help(super::hints::names::VALUES.on(name));
            self.diagnostics.push(error);
        }
        self.variables.get_mut(name)
    }

    fn read(&mut self, name: &str, span: Span) -> Option<Expr> {
        let variable = self.variable(name, span)?;
        variable.first_read.get_or_insert(span);
        let local = variable.local;
        Some(self.function.read(local, span))
    }

    fn target(&mut self, name: &Name) -> Option<Variable<'a>> {
        let variable = self.variable(&name.text, name.span)?;
        variable.is_set = true;
        Some(*variable)
    }

    fn warn_of_unset_variables(&mut self) {
        // After an error, the statement that sets a variable may be the one that is wrong.
        if self.diagnostics.has_errors() {
            return;
        }
        for (_, &Variable { declaration, is_set, first_read, .. }) in self.variables.iter() {
            let Some(read) = first_read.filter(|_| !is_set) else { continue };
            let Name { text, span } = &declaration.name;
            let zero = match declaration.ty {
                Type::Int => "0",
                Type::Float => "0.0",
                Type::Bool => "FALSE",
                Type::Char | Type::String => "empty",
            };
            let warning =
                Diagnostic::warning(read, format!("nothing ever sets `{text}`, so it is {zero}"));
            let help = format!("give it a value, with `{text}=...` or `SCAN: {text}`");
            self.diagnostics.push(warning.secondary(*span, "declared with no value").help(help));
        }
    }

    fn block(&mut self, statements: &[Statement]) -> Vec<Stmt> {
        let mut checked = Vec::with_capacity(statements.len());
        for statement in statements {
            self.statement(statement, &mut checked);
        }
        checked
    }

    fn statement(&mut self, statement: &Statement, out: &mut Vec<Stmt>) -> Option<()> {
        let checked = match statement {
            Statement::Assign { targets, value } => return self.assign(targets, value, out),
            Statement::Step { target, by, span } => {
                let local = self.target(target)?.local;
                let operands =
                    (self.function.read(local, target.span), Expr::int(1, IntTy::I32, *span));
                Stmt::Assign(Place::Local(local), self.arithmetic(*by, operands, *span)?)
            }
            Statement::Print(value) => Stmt::Print(self.pieces(value)?),
            Statement::Scan { targets, span } => self.scan(targets, *span),
            Statement::If { arms, otherwise } => {
                let mut arm = |arm: &ast::Arm| {
                    self.condition(&arm.condition).zip(Some(self.block(&arm.body)))
                };
                let arms = arms.iter().filter_map(&mut arm).collect();
                Stmt::If { arms, otherwise: self.block(otherwise) }
            }
            Statement::Loop(looped) => {
                if let Some(start) = &looped.start {
                    self.statement(start, out);
                }
                self.repeat(looped)
            }
            Statement::Break(span) | Statement::Continue(span) if !self.in_loop => {
                let error = Diagnostic::error(*span, "this is not inside a loop");
                return self.refuse(
                    error.help("`BREAK` and `CONTINUE` work only inside `FOR` or `REPEAT WHEN`"),
                );
            }
            Statement::Break(_) => Stmt::Break(LOOP),
            Statement::Continue(_) => Stmt::Continue(LOOP),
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

    fn value_for(&mut self, variable: &Declaration, value: &ast::Expr) -> Option<Expr> {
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
