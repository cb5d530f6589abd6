//! Lists with a declared size: making them, and filling them from literals or other lists.

use super::Resolver;
use super::build::when;
use super::names::Meaning;
use super::shapes::{Shape, Size};
use crate::diagnostic::Diagnostic;
use crate::lang::common::Name;
use crate::lang::common::operators::Operator;
use crate::lang::luseed::ast::{self, Literal, TypeName};
use crate::lang::luseed::check::tree::{
    Declared, ExprId, ExprKind, MemberKind, Place, Role, Stmt, Var, Variable,
};
use crate::source::Span;
use crate::vocab::{Arithmetic, Comparison, ErrorClass};

fn cell_type(ty: Option<TypeName>) -> Option<TypeName> {
    ty.filter(|&ty| ty != TypeName::List)
}

impl Resolver<'_> {
    /// Evaluates the sizes of a declaration, at the end of `prelude`.
    pub(super) fn shape(
        &mut self,
        ty: Option<TypeName>,
        sizes: &[ast::Expr],
        prelude: &mut Vec<Stmt>,
    ) -> Shape {
        let sizes = sizes.iter().map(|size| {
            let value = self.value(size);
            if let Some(known) = self.constant(size) {
                return Size::Known(known);
            }
            let (value, declared) =
                (self.expect(value, TypeName::Int, Role::Size), Declared::Type(TypeName::Int));
            if self.scopes.depth() > 0 {
                return Size::Held(self.temporary(value, declared, prelude));
            }
            let global =
                Var::Global(self.program.globals.push(Variable::temporary(size.span, declared)));
            prelude.push(self.initialise(global, value));
            Size::Held(global)
        });
        Shape { sizes: sizes.collect(), cell: cell_type(ty) }
    }

    pub(super) fn field_shape(&self, ty: Option<TypeName>, sizes: &[ast::Expr]) -> Option<Shape> {
        let sizes: Vec<_> =
            sizes.iter().map(|size| self.constant(size).map_or(Size::Lost, Size::Known)).collect();
        (!sizes.is_empty()).then(|| Shape { sizes, cell: cell_type(ty) })
    }

    /// The shape of `object.name`, where only one field can be meant.
    pub(super) fn shape_of_field(&self, object: ExprId, name: &str) -> Option<Shape> {
        let function = self.function();
        let class = match self.program.definers.get(name)?[..] {
            _ if function.is_this(object) => function.viewpoint.class?,
            [only] => only,
            _ => return None,
        };
        let MemberKind::Field(field) = self.program.definitions(class, name).next()?.1.kind else {
            return None;
        };
        self.field_shapes.get(&field).cloned()
    }

    /// Takes the outermost size from the list that a field has now, or else from the `given` values.
    pub(super) fn recover_length(
        &mut self,
        shape: &mut Shape,
        old: ExprId,
        given: usize,
        prelude: &mut Vec<Stmt>,
    ) {
        let span = self.span_of(old);
        let (is_list, length, given) = (
            self.push(ExprKind::IsList(old, None), span),
            self.length(old),
            self.int(given as i64, span),
        );
        let length = self.push(ExprKind::Choose(is_list, length, given), span);
        shape.sizes[0] = Size::Held(self.temporary(length, Declared::Alias, prelude));
    }

    fn size(&mut self, size: Size, given: usize, span: Span) -> ExprId {
        match size {
            Size::Known(length) => self.int(length, span),
            Size::Held(variable) => self.read(variable, span),
            Size::Lost => self.int(given as i64, span),
        }
    }

    /// The list that a declaration makes.
    pub(super) fn new_list(
        &mut self,
        shape: &Shape,
        name: &Name,
        value: Option<&ast::Expr>,
    ) -> ExprId {
        match value {
            None => self.blank(shape, 0, name.span),
            Some(ast::Expr { kind: ast::ExprKind::List(items), span }) => {
                self.filled(shape, items, *span)
            }
            Some(value) => {
                let value = self.value(value);
                let list = self.expect(value, TypeName::List, Role::Variable(name.clone()));
                self.fitted(shape, list)
            }
        }
    }

    /// What is stored when a place with a shape is assigned. A literal takes the shape; any other
    /// list keeps its own length, since the place then refers to that list.
    pub(super) fn replacement(&mut self, shape: &Shape, value: &ast::Expr) -> ExprId {
        if let ast::ExprKind::List(items) = &value.kind {
            return self.filled(shape, items, value.span);
        }
        let value = self.value(value);
        if shape.cell.is_none() {
            return value;
        }
        let list = self.expect(value, TypeName::List, Role::Operand("="));
        self.fitted(&Shape { sizes: vec![Size::Lost], cell: shape.holds() }, list)
    }

    /// A list of nulls or zeros. `given` is its length if the shape has lost that.
    fn blank(&mut self, shape: &Shape, given: usize, span: Span) -> ExprId {
        let length = self.size(shape.sizes[0], given, span);
        let outer = self.push(ExprKind::Blank(length, shape.holds()), span);
        let Some(row) = shape.row() else { return outer };
        let mut statements = Vec::new();
        let (list, label) = (self.hold(outer, &mut statements), self.new_label());
        statements.push(self.count_to(length, label, span, |this, index| {
            let row = this.blank(&row, 0, span);
            let one = this.int(1, span);
            let is_first = this.compare(Comparison::Equal, index, one);
            let forecast = Stmt::Evaluate(this.push(ExprKind::Forecast(list, length), span));
            vec![
                this.assign(Place::Element { list, index }, row, span),
                when(is_first, vec![forecast]),
            ]
        }));
        self.after(statements, list)
    }

    /// Raises an `IndexError` unless `given` values fit in `room` cells.
    fn require_room(&mut self, room: ExprId, given: ExprId, span: Span) -> Option<Stmt> {
        const WORDS: [&str; 2] =
            ["this list has a size of ", ", but the number of values given is "];
        if let (Some(room), Some(given)) = (self.known_int(room), self.known_int(given)) {
            return (given > room).then(|| {
                let error =
                    Diagnostic::error(span, format!("{}{room}{}{given}", WORDS[0], WORDS[1]));
                Stmt::Evaluate(self.mistake(
                    ErrorClass::Index,
                    error.help(
                        "declare a larger size, or none: \
                    `list name = [...]` takes it from the values",
                    ),
                ))
            });
        }
        let message = vec![self.text(WORDS[0], span), room, self.text(WORDS[1], span), given];
        Some(when(
            self.compare(Comparison::Greater, given, room),
            vec![Stmt::Raise { class: ErrorClass::Index, message, span }],
        ))
    }

    /// A list of this shape with the values of a literal.
    fn filled(&mut self, shape: &Shape, items: &[ast::Expr], span: Span) -> ExprId {
        let row = shape.row();
        let is_rows = |item: &ast::Expr| self.is_plainly_a_list(item);
        let has_lost_size = shape.sizes.iter().any(|size| matches!(size, Size::Lost));
        let may_be_flat = row.is_some() && !has_lost_size && !items.iter().any(is_rows);
        let values: Vec<_> = items
            .iter()
            .map(|item| match (&row, &item.kind) {
                (Some(row), ast::ExprKind::List(items)) => self.filled(row, items, item.span),
                _ => self.value(item),
            })
            .collect();
        if !may_be_flat {
            return self.by_rows(shape, values, span);
        }
        let is_scalar = |&value: &ExprId| match self.kind_of(value) {
            ExprKind::Read(Place::Variable(variable)) => matches!(
                self.program.variable(self.frame.function, *variable).declared,
                Declared::Type(_)
            ),
            ExprKind::Read(_)
            | ExprKind::Call(..)
            | ExprKind::Invoke(..)
            | ExprKind::Literal(Literal::Null) => false,
            _ => true,
        };
        if values.is_empty()
            || values.iter().any(is_scalar)
            || shape.known_length().is_some_and(|rows| rows < values.len() as i64)
        {
            return self.by_cells(shape, &values, span);
        }
        // Only the running program knows whether `[f(1), f(2)]` gives rows or cells.
        let mut statements = Vec::new();
        let values: Vec<_> = values
            .into_iter()
            .map(|value| {
                let held = self.temporary(value, Declared::Any, &mut statements);
                self.read(held, span)
            })
            .collect();
        let gives_rows = self.push(ExprKind::IsList(values[0], None), span);
        let (cells, rows) =
            (self.by_cells(shape, &values, span), self.by_rows(shape, values, span));
        let chosen = self.push(ExprKind::Choose(gives_rows, rows, cells), span);
        self.after(statements, chosen)
    }

    fn is_plainly_a_list(&self, item: &ast::Expr) -> bool {
        let ast::ExprKind::Name(name) = &item.kind else {
            return matches!(item.kind, ast::ExprKind::List(_));
        };
        let Some(Meaning::Variable(id)) = self.meaning(name) else { return false };
        let declared =
            self.program.variable(self.frame.function, self.variables[id].variable).declared;
        matches!(declared, Declared::TypedList | Declared::Type(TypeName::List))
    }

    /// One value for each cell of the outermost list.
    fn by_rows(&mut self, shape: &Shape, values: Vec<ExprId>, span: Span) -> ExprId {
        let (room, given) =
            (self.size(shape.sizes[0], values.len(), span), self.int(values.len() as i64, span));
        if self.known_int(room) == self.known_int(given) {
            return self.push(ExprKind::ListOf(values, shape.holds()), span);
        }
        let mut statements = Vec::from_iter(self.require_room(room, given, span));
        let blank = self.blank(shape, 0, span);
        let list = self.hold(blank, &mut statements);
        for (position, value) in (1..).zip(values) {
            let index = self.int(position, span);
            statements.push(self.assign(
                Place::Element { list, index },
                value,
                self.span_of(value),
            ));
        }
        self.after(statements, list)
    }

    /// One value for each innermost cell, row by row.
    fn by_cells(&mut self, shape: &Shape, values: &[ExprId], span: Span) -> ExprId {
        let sizes: Vec<_> = shape.sizes.iter().map(|&size| self.size(size, 0, span)).collect();
        let (one, given) = (self.int(1, span), self.int(values.len() as i64, span));
        let mut statements = Vec::new();
        // How many cells one step of each index passes over, innermost first.
        let mut strides = vec![one];
        for &size in sizes.iter().rev() {
            let stride = self.arithmetic(Arithmetic::Multiply, strides[strides.len() - 1], size);
            strides.push(self.hold(stride, &mut statements));
        }
        statements.extend(self.require_room(strides[sizes.len()], given, span));
        let blank = self.blank(shape, 0, span);
        let whole = self.hold(blank, &mut statements);
        for (position, &value) in (0..).zip(values) {
            let (position, mut cell) = (self.int(position, span), whole);
            for (&size, &stride) in sizes.iter().zip(strides[..sizes.len()].iter().rev()) {
                let steps = self.arithmetic(Arithmetic::FloorDivide, position, stride);
                let offset = self.arithmetic(Arithmetic::Modulo, steps, size);
                let place = Place::Element {
                    list: cell,
                    index: self.arithmetic(Arithmetic::Add, offset, one),
                };
                if stride == one {
                    statements.push(self.assign(place, value, self.span_of(value)));
                } else {
                    cell = self.push(ExprKind::Read(place), span);
                }
            }
        }
        self.after(statements, whole)
    }

    /// The list itself if it has the shape's length and type, and else a copy that has.
    fn fitted(&mut self, shape: &Shape, list: ExprId) -> ExprId {
        let (span, mut statements) = (self.span_of(list), Vec::new());
        let list = self.hold(list, &mut statements);
        let length = self.length(list);
        let room = match shape.sizes[0] {
            Size::Lost => length,
            size => self.size(size, 0, span),
        };
        let mut copying = Vec::from_iter(self.require_room(room, length, span));
        let blank = match shape.sizes[0] {
            Size::Lost => self.push(ExprKind::Blank(length, shape.holds()), span),
            _ => self.blank(shape, 0, span),
        };
        let (copy, label) = (self.hold(blank, &mut copying), self.new_label());
        copying.push(self.count_to(length, label, span, |this, index| {
            let value = this.push(ExprKind::Read(Place::Element { list, index }), span);
            vec![this.assign(Place::Element { list: copy, index }, value, span)]
        }));
        let copy = self.after(copying, copy);

        let null = self.literal(Literal::Null, span);
        let is_null = self.compare(Comparison::Equal, list, null);
        let same_length = self.compare(Comparison::Equal, length, room);
        let same_type = self.push(ExprKind::IsList(list, shape.holds()), span);
        let same = self.binary(Operator::And, same_length, same_type, span);
        let fits = self.binary(Operator::Or, is_null, same, span);
        let chosen = self.push(ExprKind::Choose(fits, list, copy), span);
        self.after(statements, chosen)
    }
}
