//! Loads, stores, allocation and reference counts.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder, Value, types};

use super::glue::{self, TRUSTED, pointer};
use super::machine_type;
use super::translate::Translator;
use crate::ir::{Counted, Inst, Region};
use crate::runtime::Heap;
use crate::vocab::{Cell, Fault, Routine, Semantics, ShapeId, Tag, Width, layout};

impl Translator<'_, '_> {
    /// The base, offset and width of a place.
    fn place(&mut self, region: Region, inst: &Inst) -> (Value, i32, Width) {
        let base = match region {
            Region::Global(slot) => {
                let global = self.runtime().globals.as_ptr().wrapping_add(slot as usize);
                pointer(&mut self.builder, global)
            }
            _ => self.value(inst.args[0]),
        };
        match region {
            Region::Global(_) => (base, 0, Width::Word),
            Region::Frame(slot) => (base, 8 * slot as i32, Width::Word),
            Region::Slot(slot) => (base, layout::SLOTS + 8 * slot as i32, Width::Word),
            Region::Shape => (base, layout::SHAPE, Width::Half),
            Region::TextLength | Region::Length(_) => (base, layout::LENGTH, Width::Half),
            Region::Capacity(_) => (base, layout::CAPACITY, Width::Half),
            Region::CellsPointer(_) => (base, layout::CELLS_POINTER, Width::Word),
            Region::TextSize => (base, layout::TEXT_SIZE, Width::Half),
            Region::TextByte => {
                let (holder, index) = (self.holder_of_ascii(base), self.value(inst.args[1]));
                (self.builder.ins().iadd(holder, index), layout::TEXT_BYTES, Width::Byte)
            }
            Region::Shared => (base, layout::SHARED, Width::Word),
            Region::Cell(_) | Region::Tag => {
                let index = self.value(inst.args[1]);
                self.cell_address(region, base, index)
            }
        }
    }

    /// The same for a cell, or else its tag. The tags of a list follow its cells, which are words.
    pub fn cell_address(
        &mut self,
        region: Region,
        cells: Value,
        index: Value,
    ) -> (Value, i32, Width) {
        let Region::Cell(kind) = region else {
            let length = self.builder.ins().uload32(TRUSTED, cells, layout::LENGTH);
            let size = self.builder.ins().imul_imm_s(length, 8);
            let end = self.builder.ins().iadd(cells, size);
            return (self.builder.ins().iadd(end, index), layout::FIXED_CELLS, Width::Byte);
        };
        let distance = self.builder.ins().imul_imm_s(index, kind.cell.width() as i64);
        let offset = if kind.semantics == Semantics::Value { 0 } else { layout::FIXED_CELLS };
        (self.builder.ins().iadd(cells, distance), offset, kind.cell.width())
    }

    /// The string that has the bytes of an ASCII string: itself, unless it is a view.
    pub fn holder_of_ascii(&mut self, text: Value) -> Value {
        let displacement =
            self.builder.ins().load(types::I64, TRUSTED, text, layout::TEXT_DISPLACEMENT);
        self.builder.ins().iadd(text, displacement)
    }

    fn tag_address(&mut self, inst: &Inst) -> Value {
        let (address, offset, _) = self.place(Region::Tag, inst);
        self.builder.ins().iadd_imm_s(address, i64::from(offset))
    }

    pub fn load(&mut self, region: Region, inst: &Inst) -> Value {
        let (base, offset, width) = self.place(region, inst);
        let ins = self.builder.ins();
        match (machine_type(self.function.ty(inst.results[0])), width) {
            (types::I64, Width::Byte) => ins.sload8(types::I64, TRUSTED, base, offset),
            (types::I64, Width::Half) => ins.sload32(TRUSTED, base, offset),
            (ty, _) => ins.load(ty, TRUSTED, base, offset),
        }
    }

    pub fn store(&mut self, region: Region, inst: &Inst) {
        let (base, offset, width) = self.place(region, inst);
        let value = self.value(inst.args[region.operands()]);
        match (self.builder.func.dfg.value_type(value), width) {
            (types::I64, Width::Byte) => self.builder.ins().istore8(TRUSTED, value, base, offset),
            (types::I64, Width::Half) => self.builder.ins().istore32(TRUSTED, value, base, offset),
            _ => self.builder.ins().store(TRUSTED, value, base, offset),
        };
    }

    pub fn new_instance(&mut self, shape: ShapeId, inst: &Inst) -> Value {
        let size = Heap::instance_size(inst.args.len());
        let by_runtime = |this: &mut Self| {
            let shape = this.int(shape.raw().into());
            this.serve(Routine::NewObject, inst, &[shape])
        };
        let object = match size <= Heap::LARGEST_SMALL {
            true => self.either(|this, slow| this.pop_free_list(shape, size, slow), by_runtime),
            false => by_runtime(self),
        };
        for (slot, value) in (0..).zip(self.values(&inst.args)) {
            self.builder.ins().store(TRUSTED, value, object, layout::SLOTS + 8 * slot);
        }
        object
    }

    fn in_heap(&mut self, offset: usize) -> Value {
        let address = (&raw const self.runtime().heap).wrapping_byte_add(offset);
        pointer(&mut self.builder, address)
    }

    /// Frees an object and jumps, if it is small and holds no reference. Else it goes on.
    fn free_leaf(&mut self, object: Value, after: Block) {
        let sizes = self.runtime().heap.leaf_sizes.as_ptr();
        let (sizes, shape) = (
            pointer(&mut self.builder, sizes),
            self.builder.ins().uload32(TRUSTED, object, layout::SHAPE),
        );
        let distance = self.builder.ins().imul_imm_s(shape, size_of::<u32>() as i64);
        let entry = self.builder.ins().iadd(sizes, distance);
        let size = self.builder.ins().uload32(TRUSTED, entry, 0);
        self.aside(true, size, |this, _| {
            let (heap, free) = (this.in_heap(0), this.int(0));
            let list = this.builder.ins().iadd(heap, size);
            let next = this.builder.ins().load(types::I64, TRUSTED, list, Heap::FREE_LISTS as i32);
            this.builder.ins().store(TRUSTED, free, object, 0);
            this.builder.ins().store(TRUSTED, next, object, Heap::NEXT_FREE);
            this.builder.ins().store(TRUSTED, object, list, Heap::FREE_LISTS as i32);
            let freed = this.builder.ins().load(types::I64, TRUSTED, heap, Heap::FREED as i32);
            let freed = this.builder.ins().iadd_imm_s(freed, 1);
            this.builder.ins().store(TRUSTED, freed, heap, Heap::FREED as i32);
            this.builder.ins().jump(after, &[]);
        });
    }

    fn pop_free_list(&mut self, shape: ShapeId, size: usize, empty: Block) -> Value {
        let list = self.in_heap(Heap::FREE_LISTS + size);
        let object = self.builder.ins().load(types::I64, TRUSTED, list, 0);
        self.rarely(false, object, empty);
        let next = self.builder.ins().load(types::I64, TRUSTED, object, Heap::NEXT_FREE);
        self.builder.ins().store(TRUSTED, next, list, 0);
        let header =
            self.int(1 << (8 * layout::COUNT) | i64::from(shape.raw()) << (8 * layout::SHAPE));
        self.builder.ins().store(TRUSTED, header, object, 0);
        object
    }

    /// Adds or drops a reference.
    pub fn count(&mut self, counted: Counted, change: i64, inst: &Inst) {
        let value = self.value(inst.args[inst.args.len() - 1]);
        match counted {
            Counted::NonNull => self.count_object(value, change, inst),
            Counted::Pointer => self.only_if(value, |this| this.count_object(value, change, inst)),
            Counted::Dynamic => {
                let tag = self.value(inst.args[0]);
                let is_pointer = self.builder.ins().icmp_imm_s(
                    IntCC::SignedGreaterThanOrEqual,
                    tag,
                    Tag::Str as i64,
                );
                self.only_if(is_pointer, |this| this.count(Counted::Pointer, change, inst));
            }
            Counted::Big => {
                let is_large = self.builder.ins().icmp_imm_s(
                    IntCC::SignedLessThan,
                    value,
                    layout::SMALLEST_WORD,
                );
                self.aside(true, is_large, |this, after| {
                    let object = this.builder.ins().bxor_imm_s(value, i64::MIN);
                    this.count_object(object, change, inst);
                    this.builder.ins().jump(after, &[]);
                });
            }
        }
    }

    fn only_if(&mut self, condition: Value, body: impl FnOnce(&mut Self)) {
        let [then, after] = [(); 2].map(|()| self.builder.create_block());
        self.branch(false, condition, after, then);
        self.enter(then);
        body(self);
        self.builder.ins().jump(after, &[]);
        self.enter(after);
    }

    fn count_object(&mut self, object: Value, change: i64, inst: &Inst) {
        let old = self.builder.ins().load(types::I32, TRUSTED, object, layout::COUNT);
        let new = self.builder.ins().iadd_imm_s(old, change);
        self.builder.ins().store(TRUSTED, new, object, layout::COUNT);
        if change > 0 {
            return;
        }
        // An ordinary call is quicker than the shim, but would cost a loop its floats.
        let through_shim = self.is_cold || self.has_floats;
        let may_be_leaf = !self.is_cold && self.makes_leaves;
        self.aside(false, new, |this, after| {
            if may_be_leaf {
                this.free_leaf(object, after);
            }
            if through_shim {
                this.serve_rarely(Routine::Free, inst.site, &[object]);
            } else {
                let runtime = pointer(&mut this.builder, this.runtime);
                this.call_rust(glue::free as *const (), &[runtime, object], &[]);
            }
            this.builder.ins().jump(after, &[]);
        });
    }

    fn serve_if(&mut self, condition: Value, routine: Routine, inst: &Inst) {
        self.aside(true, condition, |this, after| {
            let list = this.value(inst.args[0]);
            this.serve(routine, inst, &[list]);
            this.builder.ins().jump(after, &[]);
        });
    }

    pub fn unshare(&mut self, inst: &Inst) {
        let list = self.value(inst.args[0]);
        let shared = self.builder.ins().load(types::I64, TRUSTED, list, layout::SHARED);
        self.serve_if(shared, Routine::Unshare, inst);
    }

    pub fn reserve(&mut self, inst: &Inst) {
        let sizes = self.values(&inst.args[1..]);
        let is_full = self.builder.ins().icmp(IntCC::Equal, sizes[0], sizes[1]);
        self.serve_if(is_full, Routine::Reserve, inst);
    }

    fn is_vacant(&mut self, inst: &Inst) -> Value {
        let bits = self.value(inst.args[2]);
        self.builder.ins().icmp_imm_s(IntCC::Equal, bits, Cell::VACANT)
    }

    fn stored_tag(&mut self, inst: &Inst) -> Value {
        let address = self.tag_address(inst);
        self.builder.ins().uload8(types::I64, TRUSTED, address, 0)
    }

    pub fn vacant_tag(&mut self, inst: &Inst) -> Value {
        let filled = |this: &mut Self, slow| {
            let is_vacant = this.is_vacant(inst);
            this.rarely(true, is_vacant, slow);
            this.int(Tag::Int as i64)
        };
        self.either(filled, |this| this.stored_tag(inst))
    }

    pub fn check_filled(&mut self, inst: &Inst) {
        let is_vacant = self.is_vacant(inst);
        self.aside(true, is_vacant, |this, after| {
            let tag = this.stored_tag(inst);
            this.return_if(true, tag, after);
            this.fail(inst, Routine::Fail(Fault::WrongKind { expected: Tag::Int }), &[tag]);
        });
    }

    pub fn mark_vacant(&mut self, inst: &Inst) {
        let is_vacant = self.is_vacant(inst);
        self.aside(true, is_vacant, |this, after| {
            let (address, tag) = (this.tag_address(inst), this.value(inst.args[3]));
            this.builder.ins().istore8(TRUSTED, tag, address, 0);
            this.builder.ins().jump(after, &[]);
        });
    }
}
