//! Declarations and assignments, which in Square can look alike.

use super::conversions::Destination;
use super::names::{Variable, kind_of_variable};
use super::types::{Ty, Value};
use super::{Checker, all, assign, counted};
use crate::hir::{self, Expr, Stmt};
use crate::lang::common::Name;
use crate::lang::common::symbols::SymbolKind;
use crate::lang::square::ast::{self, Declaration, ExprKind, Path, Update};
use crate::source::Span;
use crate::vocab::{Arithmetic, IntTy};

/// The values in a list, with one for each field of a batch.
pub(super) fn spread(values: &[ast::Expr]) -> Vec<&ast::Expr> {
    let each = values.iter().flat_map(|value| match &value.kind {
        ExprKind::Batch(fields) => fields,
        _ => std::slice::from_ref(value),
    });
    each.collect()
}

/// How long a new variable lives, and whether it may change.
#[derive(Clone, Copy, Default)]
struct Modifiers {
    is_const: bool,
    is_static: bool,
}

impl Checker<'_> {
    pub(super) fn declaration(
        &mut self,
        declaration: &Declaration,
        scope: &mut Vec<Stmt>,
    ) -> Option<Stmt> {
        let &Declaration { is_const, is_static, ref names, ref update, .. } = declaration;
        let ty = self.value_type(&declaration.ty);
        if let Some(update) = update.as_ref().filter(|update| update.operator.is_some()) {
            return self.annotated_update(declaration, ty?, update);
        }
        if is_const && update.is_none() {
            let name = &names[0];
            let help =
                format!("write `const {}: {} = ...`", name.text, self.quote(declaration.ty.span()));
            self.refuse::<()>(
                name.span,
                format!("the `const` `{}` needs a value", name.text),
                help,
            );
        }
        let may_assign = update.is_some() && !is_const && !is_static;
        let assigns: Vec<_> =
            names.iter().map(|name| may_assign && self.is_own(name, ty)).collect();
        let is_whole = names.len() == 1 && matches!(ty, Some(Ty::Model(_)) | None);
        let written = update.as_ref().map(|update| self.sources_of(update, names.len(), is_whole));
        let must_wait = names.len() > 1 && assigns.contains(&true);
        let mut values = Vec::with_capacity(names.len());
        for (index, name) in names.iter().enumerate() {
            let value = match &written {
                None => ty.map(|ty| self.default_value(ty, name.span)),
                Some(None) => None,
                Some(Some(written)) => self.stored(written[index], ty, Destination::named(name)),
            };
            values.push(
                value.map(|it| if must_wait { self.body.function.hold(it, scope) } else { it }),
            );
        }
        for (index, (name, value)) in names.iter().zip(values).enumerate() {
            let known = ty.and_then(|ty| self.known_value(declaration, index, ty));
            scope.extend(if assigns[index] {
                self.target(&name.clone().into())
                    .zip(value)
                    .map(|(to, value)| assign(&to.expr, value))
            } else if self.is_declared_ahead(name) {
                self.reach_global(name, value.filter(|_| known.is_none()))
            } else if known.is_some() {
                self.declare(name, SymbolKind::Constant, Variable::new(name, known));
                None
            } else {
                self.bind(name, ty, value, Modifiers { is_const, is_static })
            });
        }
        None
    }

    /// Whether `name` is a variable of type `ty` in this same function, or at this top level.
    fn is_own(&self, name: &Name, ty: Option<Ty>) -> bool {
        self.visible(name).is_some_and(|(depth, variable)| {
            (depth > 0 || self.body.is_top_level()) && variable.ty() == ty
        })
    }

    /// Whether this is the very declaration that made a top-level variable.
    fn is_declared_ahead(&self, name: &Name) -> bool {
        self.scopes.get(&name.text).is_some_and(|variable| variable.declared == name.span)
    }

    fn reach_global(&mut self, name: &Name, value: Option<Expr>) -> Option<Stmt> {
        let variable = self.scopes.get_mut(&name.text)?;
        variable.is_ahead = false;
        Some(assign(&variable.value.as_ref()?.expr, value?))
    }

    /// Declares a variable of a function or block, and gives the statement that starts it off.
    fn bind(
        &mut self,
        name: &Name,
        ty: Option<Ty>,
        value: Option<Expr>,
        Modifiers { is_const, is_static }: Modifiers,
    ) -> Option<Stmt> {
        let local = ty.filter(|_| !is_static).map(|ty| self.local(Some(name), ty, name.span));
        let (local, variable) = local.unzip();
        let variable = variable.or_else(|| Some(self.global(name, ty?)));
        self.declare(name, kind_of_variable(is_const), Variable::new(name, variable.clone()));
        let (variable, value) = (variable?, value?);
        match local {
            Some(local) => Some(Stmt::Let(local, value)),
            None if is_constant(&value) => {
                self.prologue.push(assign(&variable.expr, value));
                None
            }
            None => Some(self.once(assign(&variable.expr, value), name.span)),
        }
    }

    /// `x: int += 2`
    fn annotated_update(&mut self, written: &Declaration, ty: Ty, update: &Update) -> Option<Stmt> {
        if written.is_const || written.is_static {
            return self.refuse(
                update.span,
                "a new variable has no value to change yet",
                "write `=`",
            );
        }
        for name in &written.names {
            if let Some(actual) = self.visible(name).and_then(|(_, variable)| variable.ty())
                && actual != ty
            {
                let message = format!(
                    "`{}` is {}, not {}",
                    name.text,
                    self.described(actual),
                    self.described(ty)
                );
                return self.refuse(
                    written.ty.span(),
                    message,
                    "leave the type out, or correct it",
                );
            }
        }
        let targets: Vec<Path> = written.names.iter().cloned().map(Path::from).collect();
        self.update(&targets, false, update)
    }

    pub(super) fn assignment(&mut self, assignment: &ast::Assignment) -> Option<Stmt> {
        let ast::Assignment { targets, is_batch, update } = assignment;
        if let ([Path { variable, fields }], [value]) = (&targets[..], &update.values[..])
            && fields.is_empty()
            && self.visible(variable).is_none()
        {
            return self.undeclared_target(variable, value);
        }
        self.update(targets, *is_batch, update)
    }

    /// Refuses `x = 5` where there is no `x`, with help in the type of the value.
    fn undeclared_target(&mut self, name: &Name, value: &ast::Expr) -> Option<Stmt> {
        let ty = self.type_alone(value);
        self.unknown_variable(name, ty.or(Some(Ty::INT)))
    }

    fn update(&mut self, targets: &[Path], is_batch: bool, update: &Update) -> Option<Stmt> {
        let places: Vec<_> = targets.iter().map(|target| self.target(target)).collect();
        let is_whole =
            !is_batch && matches!(places[..], [Some(Value { ty: Ty::Model(_), .. }) | None]);
        let written = self.sources_of(update, targets.len(), is_whole)?;
        let changes =
            places.into_iter().zip(targets).zip(written).map(|((place, path), written)| {
                let destination = self.destination(path);
                let value = match (update.operator, &place) {
                    (Some(operator), Some(place)) => {
                        let amount = self.beside(written, Some(place.ty))?;
                        self.changed(place.clone(), operator, amount, update.span, destination)
                    }
                    _ => self.stored(written, place.as_ref().map(|place| place.ty), destination),
                };
                Some((place?.expr, value?))
            });
        let mut changes = all(changes)?;
        if changes.len() == 1 {
            return changes.pop().map(|(place, value)| assign(&place, value));
        }
        let mut body = Vec::new();
        let stores: Vec<_> = (changes.into_iter())
            .map(|(place, value)| assign(&place, self.body.function.hold(value, &mut body)))
            .collect();
        body.extend(stores);
        Some(Stmt::Block(body))
    }

    /// One value for each of `count` targets. Brackets are a model's value if the one target
    /// `is_whole`, and else only list the values.
    fn sources_of<'u>(
        &mut self,
        update: &'u Update,
        count: usize,
        is_whole: bool,
    ) -> Option<Vec<&'u ast::Expr>> {
        let values = match &update.values[..] {
            [value] if is_whole => vec![value],
            [list @ ast::Expr { kind: ExprKind::List(items), .. }] => match spread(items) {
                items if items.len() != 1 && count == 1 => vec![list],
                items => items,
            },
            values => spread(values),
        };
        if values.len() != count {
            return self.miscounted(count, values.len(), update.span);
        }
        Some(values)
    }

    pub(super) fn miscounted<T>(&mut self, names: usize, values: usize, span: Span) -> Option<T> {
        let (names, values) = (counted(names, "name"), counted(values, "value"));
        let help = "give one value for each name, and write numbers without commas";
        self.refuse(span, format!("this gives {values} to {names}"), help)
    }

    /// What `target` holds after `+=` or one of its kin.
    fn changed(
        &mut self,
        target: Value,
        operator: Arithmetic,
        amount: Value,
        span: Span,
        destination: Destination<'_>,
    ) -> Option<Expr> {
        let ty = target.ty;
        let result = self.arithmetic(operator, target, amount, span, Some(ty))?;
        self.store(result, ty, destination)
    }

    /// The target of `x++` or its kin, and the statement that changes it.
    pub(super) fn increment(
        &mut self,
        written: &ast::Increment,
        span: Span,
    ) -> Option<(Value, Stmt)> {
        let target = self.target(&written.target)?;
        if !target.ty.is_number() {
            let message = format!("`++` and `--` change numbers, but {}", self.this_is(target.ty));
            return self.refuse(target.span(), message, "assign the new value with `=`");
        }
        let (one, destination) =
            (Expr::int(1, IntTy::I32, span), self.destination(&written.target));
        let value =
            self.changed(target.clone(), written.operator, one.into(), span, destination)?;
        let change = assign(&target.expr, value);
        Some((target, change))
    }

    /// `name: get("...")`
    pub(super) fn read_into(&mut self, target: &Path, get: &ast::Expr) -> Option<Stmt> {
        let name = &target.variable;
        if self.visible(name).is_some() || !target.fields.is_empty() {
            let place = self.target(target)?;
            let value = self.stored(get, Some(place.ty), self.destination(target))?;
            return Some(assign(&place.expr, value));
        }
        self.untyped_reads.insert(name.span);
        let line = self.value(get).map(|line| line.expr);
        match self.is_declared_ahead(name) {
            true => self.reach_global(name, line),
            false => self.bind(name, Some(Ty::Str), line, Modifiers::default()),
        }
    }
}

/// Whether `value` can be stored before the program starts, with no one the wiser.
fn is_constant(value: &Expr) -> bool {
    match value.kind() {
        hir::ExprKind::Record(members) => members.iter().all(is_constant),
        kind => matches!(kind, hir::ExprKind::Constant(_)),
    }
}
