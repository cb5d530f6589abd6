//! How types become registers and cells, and the tables that all functions share.

use index_vec::IndexVec;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

use super::Survey;
use crate::hir::{self, ClassId, GlobalId, Type};
use crate::ir::{Function, FunctionId, Global, Literal, LiteralId, Program, SiteInfo, Ty};
use crate::vocab::{Cell, ClassShape, GENERATOR_WORDS, IntTy, ListKind, Shape, ShapeId, Site, Tag};

/// The registers of a value of this type.
pub fn flatten(ty: &Type) -> SmallVec<[Ty; 4]> {
    match ty {
        Type::Bool => smallvec![Ty::Bool],
        Type::Char => smallvec![Ty::Char],
        Type::Int(ty) => smallvec![Ty::Int(*ty)],
        Type::Float(width) => smallvec![Ty::Float(*width)],
        Type::Big => smallvec![Ty::Big],
        Type::Str | Type::Formula | Type::List(_) | Type::Object => smallvec![Ty::Ref],
        Type::Record(members) => members.iter().flat_map(flatten).collect(),
        Type::Dyn(kinds) if kinds.iter().any(Tag::is_pointer) => smallvec![Ty::Tag, Ty::Bits],
        Type::Dyn(_) => smallvec![Ty::Tag, Ty::I64],
    }
}

pub fn is_counted(ty: &Type) -> bool {
    flatten(ty).iter().any(|ty| matches!(ty, Ty::Big | Ty::Ref | Ty::Bits))
}

/// Which of a record's registers are one member's.
pub fn member_regs(record: &Type, index: usize) -> (std::ops::Range<usize>, &Type) {
    let Type::Record(members) = record else { unreachable!("{record:?} has no members") };
    let start = members[..index].iter().map(Type::width).sum();
    (start..start + members[index].width(), &members[index])
}

pub fn list_kind(list: &Type) -> ListKind {
    let Type::List(list) = list else { unreachable!("{list:?} is used as a list") };
    let cell = match &list.element {
        Type::Int(ty) if IntTy::I32.includes(*ty) => Cell::Int32,
        Type::Dyn(kinds) => match kinds.without(Tag::Null).single() {
            Some(tag @ (Tag::Bool | Tag::Char | Tag::Int | Tag::F32 | Tag::F64)) => {
                Cell::Optional(tag)
            }
            _ => Cell::Any,
        },
        element => field_cell(element),
    };
    ListKind { cell, semantics: list.semantics }
}

fn field_cell(ty: &Type) -> Cell {
    ty.tag().map_or(Cell::Any, Cell::Plain)
}

pub struct Tables {
    globals: Vec<Global>,
    /// None for a global that is a register of the entry function.
    global_slots: IndexVec<GlobalId, Option<u32>>,
    shapes: IndexVec<ShapeId, Shape>,
    list_shapes: FxHashMap<(ListKind, u8), ShapeId>,
    literals: IndexVec<LiteralId, Literal>,
    literal_ids: FxHashMap<Literal, LiteralId>,
    sites: IndexVec<Site, SiteInfo>,
}

impl Tables {
    pub fn new(program: &hir::Program, survey: &Survey) -> Self {
        let mut globals = vec![Global { ty: Ty::I64, written_once: false }; GENERATOR_WORDS];
        let global_slots = program.globals.iter_enumerated().map(|(id, global)| {
            let (slot, written_once) = (globals.len() as u32, survey.written_once(id));
            survey.needs_memory(id).then(|| {
                globals
                    .extend(flatten(&global.ty).into_iter().map(|ty| Global { ty, written_once }));
                slot
            })
        });
        let global_slots = global_slots.collect();
        let shapes = Shape::BUILT_IN.into_iter().chain(program.classes.iter().map(class_shape));
        let (list_shapes, literals, literal_ids, sites) = Default::default();
        Self {
            globals,
            global_slots,
            shapes: shapes.collect(),
            list_shapes,
            literals,
            literal_ids,
            sites,
        }
    }

    pub fn into_program(
        self,
        source: &hir::Program,
        functions: IndexVec<FunctionId, Function>,
    ) -> Program {
        let Self { globals, shapes, literals, sites, .. } = self;
        Program {
            style: source.style,
            functions,
            entry: source.entry,
            globals,
            shapes,
            literals,
            sites,
        }
    }

    pub fn global_slot(&self, global: GlobalId) -> Option<u32> {
        self.global_slots[global]
    }

    pub fn class_shape(class: ClassId) -> ShapeId {
        ShapeId::FIRST_CLASS + class.index()
    }

    pub fn field_slot(&self, class: ClassId, index: usize) -> u32 {
        match &self.shapes[Self::class_shape(class)] {
            Shape::Class(shape) => shape.fields[index].0 as u32,
            _ => unreachable!("the classes follow the built-in shapes"),
        }
    }

    pub fn list_shape(&mut self, kind: ListKind, label: u8) -> ShapeId {
        let shape = self.list_shapes.entry((kind, label));
        *shape.or_insert_with(|| self.shapes.push(Shape::List { kind, label }))
    }

    pub fn literal(&mut self, literal: Literal) -> LiteralId {
        *self.literal_ids.entry(literal).or_insert_with_key(|key| self.literals.push(key.clone()))
    }

    pub fn site(&mut self, info: SiteInfo) -> Site {
        if self.sites.last() == Some(&info) { self.sites.last_idx() } else { self.sites.push(info) }
    }
}

fn class_shape(class: &hir::Class) -> Shape {
    let mut slots = 0;
    let fields = class.fields.iter().map(|field| {
        let cell = field_cell(&field.ty);
        slots += cell.slots();
        (slots - cell.slots(), cell)
    });
    let fields = fields.collect();
    Shape::Class(ClassShape { name: class.name.clone(), fields, slots, semantics: class.semantics })
}
