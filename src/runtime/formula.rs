//! Formulas on the heap.

use super::object::Ref;
use super::{Failure, Fallible, Heap, Runtime};
use crate::vocab::{ErrorClass, Routine};

impl Heap<'_> {
    pub(super) fn free_formula(&mut self, _object: Ref) {}
}

impl Runtime<'_> {
    pub(super) fn formula(&mut self, _routine: Routine, _operands: [u64; 4]) -> Fallible<u64> {
        Err(Failure::error(ErrorClass::General, "formulas are not built yet"))
    }

    pub(super) fn formula_text(&mut self, _bits: u64) -> Fallible<String> {
        Err(Failure::error(ErrorClass::General, "formulas are not built yet"))
    }

    pub(super) fn formulas_equal(&self, a: u64, b: u64) -> bool {
        a == b
    }
}
