//! Declares variables, and finds what a name means.

use super::Checker;
use super::conversions::Purpose;
use super::frame::{Binding, Slot, Touch, Variable};
use super::symbols::{Member, Role, declared_twice};
use super::types::Type;
use super::values::{Source, Value};
use crate::diagnostic::Diagnostic;
use crate::hir::{self, ClassId, ExprKind, Place, Stmt};
use crate::lang::common::Name;
use crate::lang::common::symbols::SymbolKind;
use crate::lang::lucas::ast::{self, Initialiser, Letters};
use crate::library::Builtin;
use crate::source::Span;
use crate::vocab::FloatTy;
use crate::vocab::Routine;

impl<'a> Checker<'a> {
    pub(super) fn declaration(&mut self, declaration: &'a ast::Declaration, out: &mut Vec<Stmt>) {
        let base = self.lookup().resolve(&declaration.ty);
        for declarator in &declaration.declarators {
            let (name, ty) = (&declarator.name, base.clone().array(declarator.dimensions.len()));
            let initial = self.initial_value(declarator, &ty);
            let slot = if self.variables.depth() == 0 {
                self.refuse_global_named_like_function(name);
                let global = self.output.add_global(name, &ty);
                out.extend(initial.map(|initial| Stmt::Assign(Place::Global(global), initial)));
                Slot::Global(global)
            } else {
                let local = self.frame.function.add_local(name, ty.lowered());
                out.extend(initial.map(|initial| Stmt::Let(local, initial)));
                Slot::Local(local)
            };
            out.extend(self.destroy_at_scope_end(&self.read_slot(slot, &ty, name.span)));
            let letter = match &declarator.initialiser {
                Initialiser::None => Some(Letters::DEFAULT),
                Initialiser::Letter(ast::Expr { kind: ast::ExprKind::Char(letter), .. }) => {
                    Some(*letter)
                }
                _ => None,
            };
            // Any function may set the letter of a global.
            let is_private = matches!(slot, Slot::Local(_)) || self.symbols.signatures.is_empty();
            self.bind(name, SymbolKind::Variable, ty, slot, letter.filter(|_| is_private));
        }
    }

    fn refuse_global_named_like_function(&mut self, name: &Name) {
        if let Some(&function) = self.symbols.overloads(Role::Free, &name.text).first() {
            self.report(declared_twice(name, self.symbols.signatures[function].name.span));
        }
    }

    pub(super) fn bind(
        &mut self,
        name: &Name,
        kind: SymbolKind,
        ty: Type,
        slot: Slot,
        letter: Option<char>,
    ) {
        let variable = Variable {
            ty: ty.clone(),
            slot,
            span: name.span,
            letter,
            loop_depth: self.frame.loop_depth,
            is_used: false,
        };
        if let Err(&Variable { span, .. }) = self.variables.declare(name, kind, variable) {
            self.report(declared_twice(name, span));
        }
        self.symbols.describe(name, &ty);
    }

    /// What a variable or data member starts as.
    pub(super) fn initial_value(
        &mut self,
        declarator: &'a ast::Declarator,
        ty: &Type,
    ) -> Option<hir::Expr> {
        let (name, ty) = (&declarator.name, &ty.clone().known()?);
        let code = match &declarator.initialiser {
            _ if !declarator.dimensions.is_empty() => self.array(declarator, ty),
            Initialiser::None => self.default_value(ty, name.span),
            Initialiser::Value(value) => {
                self.value_as(value, ty, Purpose::Variable(&name.text, name.span)).map(Value::owned)
            }
            Initialiser::Arguments(arguments, span) => {
                self.construct(ty, arguments, name.span.to(*span)).map(Value::owned)
            }
            Initialiser::Letter(letter) if *ty == Type::Expr => self.letter(letter).map(|letter| {
                let span = letter.code.span;
                hir::Expr::routine(
                    Routine::FormulaRename,
                    vec![hir::Expr::zero(hir::Type::Formula, span), letter.code],
                    span,
                )
            }),
            Initialiser::Letter(_) => {
                let error = Diagnostic::error(
                    name.span,
                    format!(
                        "only an `expr` has a `.var`, and this is {}",
                        self.symbols.described(ty)
                    ),
                );
                self.refuse(error.help(format!("declare it as `expr {}.var = 'x';`", name.text)))
            }
        };
        Some(self.frame.with_temporaries(code?))
    }

    /// A local hides a member, which hides a global.
    pub(super) fn binding(&self, name: &str) -> Option<Binding<'_>> {
        let variable = self.variables.get(name);
        let member = self
            .frame
            .role
            .class()
            .and_then(|class| Some((class, self.symbols.classes[class].members.get(name)?)));
        match (variable, member) {
            (Some(local @ Variable { slot: Slot::Local(_), .. }), _) => {
                Some(Binding::Variable(local))
            }
            (_, Some((class, Member::Field(index)))) => Some(Binding::Field(class, *index)),
            (_, Some((_, Member::Methods(_)))) => None,
            (global, None) => global.map(Binding::Variable),
        }
    }

    /// The type of the variable or member called `name`, and where it is declared.
    pub(super) fn declared(&self, name: &str) -> Option<(&Type, Span)> {
        Some(match self.binding(name)? {
            Binding::Variable(variable) => (&variable.ty, variable.span),
            Binding::Field(class, index) => {
                let field = &self.symbols.classes[class].fields[index];
                (&field.ty, field.declarator.name.span)
            }
        })
    }

    pub(super) fn variable(&mut self, name: &'a str, span: Span) -> Option<Value> {
        if self.frame.barred_letter.is_some_and(|letter| name.chars().eq([letter])) {
            let error = Diagnostic::error(
                span,
                format!("the formula's variable `{name}` cannot stand here"),
            );
            return self.refuse(error.help(
                "a formula has `+ - * / ^` and sin, cos, tan, \
                asin, acos, atan, exp, log, ln and sqrt",
            ));
        }
        if let Some(variable) = self.variables.get_mut(name) {
            variable.is_used = true;
            if matches!(variable.slot, Slot::Global(_)) && variable.ty.is_aggregate() {
                self.frame.reach.globals = self.frame.reach.globals.max(Touch::Reads);
            }
        }
        if self.recorder.is_on()
            && let Some((_, definition)) = self.declared(name)
        {
            self.recorder.refer(span, definition);
        }
        match self.binding(name) {
            _ if self.damage.may_declare(name) => None,
            Some(Binding::Variable(variable)) => {
                Some(self.read_slot(variable.slot, &variable.ty.clone().known()?, span))
            }
            Some(Binding::Field(class, index)) => {
                let this = self.frame.this(span)?;
                self.field(this, class, index, span)
            }
            None => match Builtin::constant(name)
                .filter(|_| !self.defines(name) && !self.damage.may_have_lost(name))
            {
                Some(value) => Some(Value::scalar(hir::Expr::float(value, FloatTy::F64, span))),
                None => self.unknown_variable(name, span),
            },
        }
    }

    pub(super) fn field(
        &self,
        object: Value,
        class: ClassId,
        index: usize,
        span: Span,
    ) -> Option<Value> {
        let ty = self.symbols.classes[class].fields[index].ty.clone().known()?;
        Some(Value {
            code: hir::Expr::new(ExprKind::Field(object.code, class, index), ty.lowered(), span),
            ty,
            source: object.source,
        })
    }

    fn read_slot(&self, slot: Slot, ty: &Type, span: Span) -> Value {
        let (code, source) = match slot {
            Slot::Local(local) => (self.frame.function.read(local, span), Source::Local(local)),
            Slot::Global(global) => (
                hir::Expr::global(global, ty.lowered(), span),
                Source::Global { global, may_be_in_use: self.may_be_in_use(ty) },
            ),
        };
        Value { code, ty: ty.clone(), source }
    }

    /// Whether, while the current function runs, so may a method of an element in a global of type `ty`.
    fn may_be_in_use(&self, ty: &Type) -> bool {
        let is_outermost = self.frame.is_top_level() || self.frame.is_main();
        !is_outermost
            && match ty {
                Type::Class(class) => self.symbols.classes[*class].holds_methods,
                _ => ty
                    .innermost_class()
                    .is_some_and(|class| self.symbols.classes[class].has_methods),
            }
    }

    /// The type of the local called `name`.
    pub(super) fn local_type(&self, name: &str) -> Option<&Type> {
        match self.binding(name)? {
            Binding::Variable(Variable { slot: Slot::Local(_), ty, .. }) => Some(ty),
            _ => None,
        }
    }
}
