//! Models: their layout as records, their defaults, and the variable that each name also is.

use rustc_hash::FxHashMap;

use super::conversions::Destination;
use super::names::{Variable, declared_twice};
use super::types::{ModelId, Ty, Value};
use super::{Body, Checker, all, assign, counted};
use crate::diagnostic::Diagnostic;
use crate::hir::{Expr, ExprKind, Function, FunctionId, Node, Origin, Stmt, Type};
use crate::lang::common::Name;
use crate::lang::common::symbols::{Scope, SymbolKind};
use crate::lang::common::syntax::{MAX_NESTING, too_deep};
use crate::lang::square::ast;
use crate::source::Span;

/// Larger defaults are written once, in a function, instead of at each declaration.
const MOST_INLINE_DEFAULTS: usize = 64;

pub(super) struct Model<'a> {
    pub definition: &'a ast::Model,
    pub fields: Vec<Field<'a>>,
    pub field_names: FxHashMap<&'a str, usize>,
    pub record: Type,
    /// The generated functions that print and compare it, once they are needed.
    pub printer: Option<FunctionId>,
    pub comparer: Option<FunctionId>,
    layout: Layout,
    /// What a bare declaration takes: a record of constants, or a call.
    defaults: Option<Expr>,
    /// Whether the defaults need nothing of the program, and so can be had before it starts.
    is_closed: bool,
    variable: Option<Expr>,
    pub variable_is_used: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Field<'a> {
    pub name: &'a Name,
    /// `None` if it is wrong.
    pub ty: Option<Ty>,
    default: Option<&'a ast::Expr>,
}

#[derive(Clone, Copy)]
enum Layout {
    Waiting,
    Started,
    /// How many fields it has in all, and how many levels of models.
    Done {
        size: usize,
        depth: usize,
    },
}

impl Model<'_> {
    /// Stores the defaults in the model's variable.
    fn reset(&self) -> Option<Stmt> {
        Some(assign(self.variable.as_ref()?, self.defaults.clone()?))
    }

    /// A help line that names the first few fields.
    pub fn field_list(&self) -> String {
        const MOST: usize = 12;
        let names: Vec<_> =
            self.fields.iter().take(MOST).map(|field| format!("`{}`", field.name.text)).collect();
        match self.fields.len() {
            0 => "it has no fields".to_owned(),
            1..=MOST => format!("it has {}", names.join(", ")),
            _ => format!("it has {} and more", names.join(", ")),
        }
    }
}

/// The field of `record` at `index`.
pub(super) fn member(record: Expr, index: usize, span: Span) -> Expr {
    let Type::Record(members) = &record.ty else { unreachable!("a model is a record") };
    let ty = members[index].clone();
    Expr::new(ExprKind::Member(record, index), ty, span)
}

/// Whether `value` is the same wherever and whenever it is evaluated.
fn reads_nothing(value: &Expr) -> bool {
    let mut reads = false;
    Node::Expr(value).walk(&mut |node| {
        reads |= matches!(node, Node::Expr(part)
            if matches!(part.kind(), ExprKind::Local(_) | ExprKind::Global(_)));
    });
    value.is_pure() && !reads
}

impl<'a> Checker<'a> {
    /// Gives each model its name, its layout and its variable.
    pub(super) fn declare_models(&mut self) {
        for definition in &self.program.models {
            let id = self.models.push(Model {
                definition,
                fields: Vec::new(),
                field_names: FxHashMap::default(),
                record: Type::void(),
                printer: None,
                comparer: None,
                layout: Layout::Waiting,
                defaults: None,
                is_closed: false,
                variable: None,
                variable_is_used: false,
            });
            self.model_names.entry(&definition.name.text).or_insert(id);
        }
        for id in self.models.indices() {
            self.lay_out(id, 1);
            let name = &self.models[id].definition.name;
            let variable = self.global(name, Ty::Model(id));
            self.models[id].variable = Some(variable.expr.clone());
            self.declare(name, SymbolKind::Class, Variable::new(name, Some(variable)));
        }
    }

    /// Resolves the fields of a model that lies `level` deep in the one being laid out.
    fn lay_out(&mut self, id: ModelId, level: usize) -> Layout {
        if !matches!(self.models[id].layout, Layout::Waiting) {
            return self.models[id].layout;
        }
        self.models[id].layout = Layout::Started;
        let definition = self.models[id].definition;
        let (mut size, mut depth) = (0, 1);
        for declaration in &definition.fields {
            let ty = self.value_type(&declaration.ty);
            let extent = ty.and_then(|ty| self.extent(ty, level, declaration.ty.span()));
            let defaults = self.written_defaults(declaration);
            for (index, name) in declaration.names.iter().enumerate() {
                size += extent.map_or(1, |(size, _)| size);
                depth = depth.max(extent.map_or(0, |(_, depth)| depth) + 1);
                let ty = ty.filter(|_| extent.is_some() && size <= Type::MAX_WIDTH);
                self.add_field(id, Field { name, ty, default: defaults.get(index) });
            }
        }
        if size > Type::MAX_WIDTH {
            let message =
                "this model is too large: the limit is 1,024 fields, nested ones included";
            self.diagnostics.push(Diagnostic::error(definition.name.span, message));
            size = 1;
        }
        let members = self.models[id].fields.iter().map(|field| field.ty.unwrap_or(Ty::INT));
        self.models[id].record = Type::Record(members.map(|ty| self.hir_type(ty)).collect());
        self.models[id].layout = Layout::Done { size: size.max(1), depth };
        self.models[id].layout
    }

    /// The size and depth of a field's type, which is written at `span`.
    fn extent(&mut self, ty: Ty, level: usize, span: Span) -> Option<(usize, usize)> {
        let Ty::Model(inner) = ty else { return Some((1, 0)) };
        match (level < MAX_NESTING).then(|| self.lay_out(inner, level + 1)) {
            Some(Layout::Done { size, depth }) if depth < MAX_NESTING => Some((size, depth)),
            Some(Layout::Started) => self.refuse(
                span,
                format!("the model `{}` cannot hold itself", self.type_name(ty)),
                "a model holds its fields' values, so this one would never end; remove the field",
            ),
            _ => self.report(too_deep(span)),
        }
    }

    fn written_defaults(&mut self, field: &'a ast::Declaration) -> &'a [ast::Expr] {
        if field.is_const || field.is_static {
            let error =
                Diagnostic::error(field.names[0].span, "a field cannot be `const` or `static`");
            self.diagnostics.push(error.help("put that word on a variable of the model instead"));
        }
        let Some(update) = &field.update else { return &[] };
        if update.operator.is_some() {
            let error = Diagnostic::error(update.span, "a field has no value to change yet");
            self.diagnostics.push(error.help("give its default with `=`"));
        } else if update.values.len() != field.names.len() {
            self.miscounted::<()>(field.names.len(), update.values.len(), update.span);
        }
        &update.values
    }

    fn add_field(&mut self, id: ModelId, field: Field<'a>) {
        self.check_spelling(field.name);
        let scope = Scope::Class(self.models[id].definition.name.span);
        self.recorder.define(field.name, SymbolKind::Field, scope);
        self.recorder.describe(field.name.span, || Some(self.type_name(field.ty?).to_owned()));
        let model = &mut self.models[id];
        if let Some(&first) = model.field_names.get(field.name.text.as_str()) {
            self.diagnostics.push(declared_twice(field.name, model.fields[first].name.span));
        } else {
            model.field_names.insert(&field.name.text, model.fields.len());
            model.fields.push(field);
        }
    }

    /// Checks the defaults of every model.
    pub(super) fn define_models(&mut self) {
        for id in self.models.indices() {
            self.default_value(Ty::Model(id), self.models[id].definition.name.span);
        }
    }

    /// Fills the models' variables that can be filled before the program starts.
    pub(super) fn start_models(&self) -> Vec<Stmt> {
        let early = self.models.iter().filter(|model| model.is_closed && model.variable_is_used);
        early.filter_map(Model::reset).collect()
    }

    /// Fills the model's variable where the model is defined, unless that was done at the start.
    pub(super) fn reach_model(&self, id: ModelId) -> Option<Stmt> {
        let model = &self.models[id];
        model.reset().filter(|_| self.scopes.depth() > 0 || !model.is_closed)
    }

    /// What a variable of type `ty` holds when it is declared without a value.
    pub(super) fn default_value(&mut self, ty: Ty, span: Span) -> Expr {
        let (Ty::Model(id), None) = (ty, &self.body.trial) else {
            return Expr::zero(self.hir_type(ty), span);
        };
        let mut defaults = self.models[id].defaults.clone().unwrap_or_else(|| self.defaults(id));
        defaults.span = span;
        defaults
    }

    /// Checks a model's defaults. Any that depend on the program are evaluated once, at first need.
    fn defaults(&mut self, id: ModelId) -> Expr {
        let (name, record) = (&self.models[id].definition.name, self.models[id].record.clone());
        let span = name.span;
        let function = Function::new(&name.text, span, Origin::Generated, record.clone());
        let body = self.within(Body::new(function, None), span, |this| {
            let mut is_closed = true;
            let fields = this.models[id].fields.clone();
            let values = all(fields.iter().map(|field| {
                let Some(written) = field.default else {
                    let value = this.default_value(field.ty?, span);
                    if let Some(Ty::Model(inner)) = field.ty {
                        is_closed &= this.models[inner].is_closed;
                    }
                    return Some(value);
                };
                let value = this.stored(written, field.ty, Destination::named(field.name))?;
                is_closed &= reads_nothing(&value);
                Some(value)
            }));
            let value =
                values.map_or(Expr::zero(record.clone(), span), |all| Expr::record(all, span));
            this.models[id].is_closed = is_closed;
            if is_closed {
                return vec![Stmt::Return(value)];
            }
            let kept = this.new_global(None, record.clone(), span);
            vec![this.once(assign(&kept, value), span), Stmt::Return(kept)]
        });
        let is_small = matches!(self.models[id].layout,
    Layout::Done { size, depth } if size * depth <= MOST_INLINE_DEFAULTS);
        let defaults = match body.function.body.as_slice() {
            [Stmt::Return(value)] if is_small => value.clone(),
            _ => Expr::call(self.functions.push(body.function), Vec::new(), record, span),
        };
        self.models[id].defaults.insert(defaults).clone()
    }

    /// `[a, b]` as a value of a model.
    pub(super) fn fill(&mut self, id: ModelId, items: &[ast::Expr], span: Span) -> Option<Value> {
        let items = super::assignments::spread(items);
        let model = &self.models[id];
        if self.damage.touches(model.definition.span) {
            return None;
        }
        if items.len() != model.fields.len() {
            let message = format!(
                "`{}` has {}, but is given {}",
                model.definition.name.text,
                counted(model.fields.len(), "field"),
                counted(items.len(), "value")
            );
            let help = format!("give one for each field, in order: {}", model.field_list());
            return self.refuse(span, message, help);
        }
        let fields = model.fields.clone();
        let values = items.into_iter().zip(fields);
        let values =
            all(values
                .map(|(item, field)| self.stored(item, field.ty, Destination::named(field.name))));
        Some(Value::new(Expr::record(values?, span), Ty::Model(id)))
    }
}
