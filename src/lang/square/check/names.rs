//! Variables: declaring them, finding them, and what to say when a name is not known.

use super::types::{Ty, Value};
use super::{Checker, models};
use crate::diagnostic::Diagnostic;
use crate::hir::{self, LocalId};
use crate::lang::common::symbols::SymbolKind;
use crate::lang::common::{Name, checking, foreign, suggest, unknown};
use crate::lang::square::ast::{self, Path, StmtKind};
use crate::lang::square::hints::names;
use crate::lang::square::parse::grammar::KEYWORDS;
use crate::library::Builtin;
use crate::source::Span;
use crate::vocab::FloatTy;

#[derive(Clone)]
pub(super) struct Variable {
    /// What reads it: its place, or the number that a `const` stands for. `None` if its type is wrong.
    pub value: Option<Value>,
    pub is_const: bool,
    pub declared: Span,
    /// A top-level variable whose declaration the top level has yet to reach. Functions see it.
    pub is_ahead: bool,
}

impl Variable {
    pub fn new(name: &Name, value: Option<Value>) -> Self {
        Self { value, is_const: false, declared: name.span, is_ahead: false }
    }

    pub fn ty(&self) -> Option<Ty> {
        self.value.as_ref().map(|value| value.ty)
    }
}

impl Checker<'_> {
    /// Declares every top-level variable ahead of time, for the functions to see.
    pub(super) fn declare_globals(&mut self) {
        for statement in self.program.statements.iter() {
            match &statement.kind {
                StmtKind::Declaration(declaration) => self.declare_ahead(declaration),
                StmtKind::Read(target, _) if target.fields.is_empty() => {
                    self.declare_global(&target.variable, Some(Ty::Str), false, None);
                }
                _ => {}
            }
        }
    }

    fn declare_ahead(&mut self, declaration: &ast::Declaration) {
        if declaration.update.as_ref().is_some_and(|update| update.operator.is_some()) {
            return;
        }
        let ty = self.value_type(&declaration.ty);
        for (index, name) in declaration.names.iter().enumerate() {
            let known = ty.and_then(|ty| self.known_value(declaration, index, ty));
            self.declare_global(name, ty, declaration.is_const, known);
        }
    }

    fn declare_global(
        &mut self,
        name: &Name,
        ty: Option<Ty>,
        is_const: bool,
        known: Option<Value>,
    ) {
        if self.scopes.get(&name.text).is_none() {
            let value = known.or_else(|| Some(self.global(name, ty?)));
            self.declare(
                name,
                kind_of_variable(is_const),
                Variable { is_ahead: true, ..Variable::new(name, value) },
            );
        }
    }

    /// The value of a declaration's name at `index`, if it is a `const` that is set to a literal.
    pub(super) fn known_value(
        &mut self,
        declaration: &ast::Declaration,
        index: usize,
        ty: Ty,
    ) -> Option<Value> {
        use ast::ExprKind::{Bool, Char, Float, Integer, Str};
        let values = &declaration.update.as_ref().filter(|_| declaration.is_const)?.values;
        let written = values.get(index).filter(|_| values.len() == declaration.names.len())?;
        let fits = match (&written.kind, ty) {
            (&Integer(value), Ty::Int(ty)) => ty.holds(value),
            (Integer(_) | Float(_), Ty::Float(_)) | (Bool(_), Ty::Bool) => true,
            (Char(_), Ty::Char) | (Str(_), Ty::Str) => true,
            _ => false,
        };
        fits.then(|| self.value(written))?.map(|value| value.into_type(ty).into())
    }

    pub(super) fn global(&mut self, name: &Name, ty: Ty) -> Value {
        Value::new(self.new_global(Some(name), self.hir_type(ty), name.span), ty)
    }

    /// Adds a variable to the innermost scope.
    pub(super) fn declare(&mut self, name: &Name, kind: SymbolKind, mut variable: Variable) {
        variable.is_const |= kind == SymbolKind::Constant;
        let ty = variable.ty().map(|ty| self.type_name(ty)).filter(|_| kind != SymbolKind::Class);
        self.check_spelling(name);
        let function = self.function_names.get(name.text.as_str());
        if name.text == "main" {
            let message = "`main` is reserved for the function that a program starts in";
            self.diagnostics
                .push(Diagnostic::error(name.span, message).help("choose another name"));
        } else if let Some(&function) = function.filter(|_| self.scopes.depth() == 0) {
            let other = self.signatures[function].definition.name.span;
            self.diagnostics.push(declared_twice(name, other));
        }
        if let Err(first) = self.scopes.declare(name, kind, variable) {
            let help = format!("choose another name, or assign to it: `{} = ...`", name.text);
            self.diagnostics.push(declared_twice(name, first.declared).help(help));
        }
        self.recorder.describe(name.span, || ty.map(str::to_owned));
    }

    pub(super) fn check_spelling(&mut self, name: &Name) {
        let text = &name.text;
        let rule = if text.contains(char::is_uppercase) {
            "a name has no capital letters"
        } else if text.starts_with('_') {
            "a name starts with a lowercase letter"
        } else if text.ends_with('_') {
            "a name does not end with `_`"
        } else if !text.is_ascii() {
            "a name has only the letters a to z"
        } else {
            return;
        };
        let mended = snake_case(text);
        let help = (mended != *text && !mended.is_empty()).then(|| format!("write `{mended}`"));
        let warning = Diagnostic::warning(name.span, format!("in Square, {rule}"));
        self.diagnostics.push(warning.maybe_help(help));
    }

    /// The variable that `name` means here, and the depth of its scope.
    pub(super) fn visible(&self, name: &Name) -> Option<(usize, &Variable)> {
        let found = self.scopes.meanings(&name.text).next();
        found.filter(|(_, variable)| !(variable.is_ahead && self.body.is_top_level()))
    }

    pub(super) fn read(&mut self, path: &Path) -> Option<Value> {
        let (name, is_top_level) = (&path.variable, self.body.is_top_level());
        let is_visible = |variable: &Variable| !(variable.is_ahead && is_top_level);
        let Some(variable) = self.scopes.resolve(&name.text, name.span, is_visible) else {
            let constant = Builtin::constant(&name.text)
                .filter(|_| path.fields.is_empty() && self.is_unclaimed(name));
            return match constant {
                Some(value) => Some(hir::Expr::float(value, FloatTy::F64, name.span).into()),
                None => self.unknown_variable(name, None),
            };
        };
        let declared = variable.declared;
        let value =
            variable.value.clone().filter(|_| !self.damage.may_declare(&name.text))?.at(name.span);
        if let Ty::Model(id) = value.ty {
            let model = &mut self.models[id];
            model.variable_is_used |= model.definition.name.span == declared;
        }

        path.fields.iter().try_fold(value, |model, field| self.field(model, field))
    }

    /// Whether the program has nothing of this name, here or further down.
    fn is_unclaimed(&self, Name { text, .. }: &Name) -> bool {
        self.scopes.get(text).is_none()
            && !self.function_names.contains_key(text.as_str())
            && !self.damage.may_have_lost(text)
    }

    /// Reads a variable or field that is about to be changed.
    pub(super) fn target(&mut self, path: &Path) -> Option<Value> {
        let name = &path.variable;
        if let Some((_, variable)) = self.visible(name).filter(|(_, variable)| variable.is_const) {
            let message = format!("`{}` is a `const`, so it cannot be changed", name.text);
            let error = Diagnostic::error(path.span(), message)
                .secondary(variable.declared, "declared `const` here");
            return self.report(error.help("if it must change, remove `const`"));
        }
        if self.visible(name).is_none() {
            return self.unknown_variable(name, None);
        }
        self.read(path)
    }

    fn field(&mut self, owner: Value, name: &Name) -> Option<Value> {
        let Ty::Model(model) = owner.ty else {
            let help = match (owner.ty, name.text.as_str()) {
                (Ty::Str, member) if foreign::members::LENGTH.contains(&member) => {
                    format!("write `len({})`", self.quote(owner.span()))
                }
                (_, member) => foreign::in_library(member).unwrap_or_else(|| {
                    "if this dot ends a statement, put a space after it".to_owned()
                }),
            };
            return self.refuse(
                name.span,
                format!("{} has no fields", self.described(owner.ty)),
                help,
            );
        };
        let model = &self.models[model];
        let Some(&index) = model.field_names.get(name.text.as_str()) else {
            if self.damage.touches(model.definition.span) || self.damage.mentions(&name.text) {
                return None;
            }
            let message = format!("`{}` has no field `{}`", model.definition.name.text, name.text);
            let help = suggest::did_you_mean(&name.text, model.field_names.keys().copied())
                .unwrap_or_else(|| model.field_list());
            return self.refuse(name.span, message, help);
        };
        self.recorder.refer(name.span, model.fields[index].name.span);
        if self.damage.may_declare(&name.text) {
            return None;
        }
        let (ty, span) = (model.fields[index].ty?, owner.span().to(name.span));
        Some(Value::new(models::member(owner.expr, index, span), ty))
    }

    /// Reports a name that is no variable. `assigned` is the type of a value being stored in it.
    pub(super) fn unknown_variable<T>(&mut self, name: &Name, assigned: Option<Ty>) -> Option<T> {
        let text = name.text.as_str();
        self.unknown(name, |this| {
            if let Some(later) = this.scopes.get(text) {
                unknown::used_before_declaration(text, name.span, later.declared)
                    .help("move the declaration up")
            } else if this.function_names.contains_key(text) {
                Diagnostic::error(name.span, format!("`{text}` is a function, not a variable"))
                    .help(format!("call it with parentheses: `{text}(...)`"))
            } else if let Some(help) = names::VALUES.on(text).filter(|_| assigned.is_none()) {
                Diagnostic::error(name.span, format!("Square has no `{text}`")).help(help)
            } else {
                let words = ["true", "false", "exit", "skip", "return"];
                let guess = unknown::guess(text, &this.scopes, &foreign::Advice(&[]), words)
                    .or_else(|| foreign::for_value(text));
                let ty = this.type_name(assigned.unwrap_or(Ty::INT));
                let help = format!("declare it first, with its type: `{text}: {ty} = ...`");
                unknown::undeclared(text, name.span).help(guess.unwrap_or(help))
            }
        })
    }

    pub(super) fn unknown_function<T>(&mut self, name: &Name) -> Option<T> {
        let text = name.text.as_str();
        self.unknown(name, |this| {
            let help = if this.model_names.contains_key(text) {
                format!(
                    "`{text}` is a model: list its fields in brackets, as in `p: {text} = [...].`"
                )
            } else if this.scopes.get(text).is_some() {
                format!("`{text}` is a variable; to multiply, write `{text} * (...)`")
            } else {
                let known = this.function_names.keys().copied().chain(Builtin::names());
                (names::FUNCTIONS.on(text))
                    .or_else(|| foreign::in_library(text))
                    .or_else(|| suggest::did_you_mean(text, known.chain(KEYWORDS.iter().copied())))
                    .unwrap_or_else(|| format!("define it: `fun {text}(...) [ ... ]`"))
            };
            Diagnostic::error(name.span, format!("there is no function `{text}`")).help(help)
        })
    }

    /// A new local of the current function, and what reads it at `span`.
    pub(super) fn local(&mut self, symbol: Option<&Name>, ty: Ty, span: Span) -> (LocalId, Value) {
        let variable = hir::Variable { symbol: symbol.cloned(), ty: self.hir_type(ty) };
        let local = self.body.function.locals.push(variable);
        (local, Value::new(self.body.function.read(local, span), ty))
    }
}

pub(super) fn kind_of_variable(is_const: bool) -> SymbolKind {
    if is_const { SymbolKind::Constant } else { SymbolKind::Variable }
}

pub(super) fn declared_twice(name: &Name, other: Span) -> Diagnostic {
    checking::declared_twice(&name.text, name.span, other).help("choose another name")
}

fn snake_case(name: &str) -> String {
    let mut mended = String::new();
    let mut follows_lowercase = false;
    for letter in name.trim_matches('_').chars() {
        if letter.is_uppercase() && follows_lowercase {
            mended.push('_');
        }
        follows_lowercase = letter.is_lowercase();
        mended.extend(letter.to_lowercase());
    }
    mended
}
