//! Escape analysis and scalar replacement: keeps the fields of an object in registers, if nothing
//! outside this function ever sees it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::ssa;
use crate::ir::{Counted, Function, Op, Program, Reg, Region, Ty};
use crate::opt::emit::rewrite;
use crate::vocab::{Cell, ClassShape, FloatTy, Shape, Tag};

pub fn replace(function: &mut Function, program: &Program) -> bool {
    let mut objects = FxHashMap::<Reg, (&ClassShape, Vec<Ty>)>::default();
    for inst in function.insts() {
        if let Op::New(shape) = inst.op
            && let Shape::Class(class) = &program.shapes[shape]
        {
            objects.insert(inst.results[0], (class, slot_types(class)));
        }
    }
    let escaped = escaped(function, &objects);
    objects.retain(|object, _| !escaped.contains(object));
    if objects.is_empty() {
        return false;
    }

    let mut fields = FxHashMap::<Reg, Vec<Reg>>::default();
    for (&object, (_, types)) in &objects {
        fields.insert(object, types.iter().map(|&ty| function.variable(ty)).collect());
    }
    rewrite(function, |emitter, inst| {
        let object =
            if let Op::New(_) = inst.op { inst.results.first() } else { inst.args.first() };
        let Some((object, slots)) = object.and_then(|object| fields.get_key_value(object)) else {
            return false;
        };
        match inst.op {
            Op::New(_) => inst
                .args
                .iter()
                .zip(slots)
                .for_each(|(&value, &slot)| emitter.emit(Op::Move, &[value], &[slot])),
            Op::Load(Region::Slot(slot)) => {
                emitter.emit(Op::Move, &[slots[slot as usize]], &inst.results)
            }
            Op::Store(Region::Slot(slot)) => {
                emitter.emit(Op::Move, &inst.args[1..], &[slots[slot as usize]])
            }
            Op::Release(_) => {
                for &(slot, cell) in
                    objects[object].0.fields.iter().filter(|field| field.1.is_counted())
                {
                    let counted = match cell {
                        Cell::Any => Counted::Dynamic,
                        Cell::Plain(Tag::Big) => Counted::Big,
                        _ => Counted::Pointer,
                    };
                    emitter.emit(Op::Release(counted), &slots[slot..slot + cell.slots()], &[]);
                }
            }
            _ => {}
        }
        true
    });
    ssa::construct(function);
    true
}

fn slot_types(class: &ClassShape) -> Vec<Ty> {
    let types = |cell| match cell {
        Cell::Any => vec![Ty::Tag, Ty::Bits],
        Cell::Plain(Tag::F32) => vec![Ty::Float(FloatTy::F32)],
        Cell::Plain(Tag::F64) => vec![Ty::F64],
        Cell::Plain(Tag::Big) => vec![Ty::Big],
        Cell::Plain(tag) if tag.is_pointer() => vec![Ty::Ref],
        _ => vec![Ty::I64],
    };
    class.fields.iter().flat_map(|field| types(field.1)).collect()
}

fn escaped(
    function: &Function,
    objects: &FxHashMap<Reg, (&ClassShape, Vec<Ty>)>,
) -> FxHashSet<Reg> {
    let mut escaped = FxHashSet::default();
    if objects.is_empty() {
        return escaped;
    }
    for block in &function.blocks {
        escaped.extend(
            block.exit.uses().chain(block.error_edges().flat_map(|edge| edge.args.iter().copied())),
        );
        for inst in &block.insts {
            let object = inst.args.first().and_then(|first| objects.get(first));
            let has_slot = |slot: u32, value: Reg| {
                object
                    .and_then(|(_, types)| types.get(slot as usize))
                    .is_some_and(|ty| ty.float() == function.ty(value).float())
            };
            let only_looks = match inst.op {
                Op::Load(Region::Slot(slot)) => has_slot(slot, inst.results[0]),
                Op::Store(Region::Slot(slot)) => has_slot(slot, inst.args[1]),
                Op::Release(Counted::Pointer | Counted::NonNull) => true,
                // With no retain, each release is the last. With no references in it, none matters.
                Op::Retain(Counted::Pointer | Counted::NonNull) => {
                    object.is_some_and(|(class, _)| {
                        !class.fields.iter().any(|field| field.1.is_counted())
                    })
                }
                _ => false,
            };
            escaped.extend(&inst.args[usize::from(only_looks)..]);
        }
    }
    escaped
}
