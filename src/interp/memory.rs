//! Reaching into heap objects by the offsets in [`layout`].
//!
//! # Safety
//! Each function takes the bits of a live object of the kind that it names, or null where it says so.

use std::ptr;

use super::code::Addressing;
use crate::vocab::{Semantics, Width, layout};

#[inline(always)]
pub fn at<T>(object: u64, offset: i32) -> *mut T {
    ptr::with_exposed_provenance_mut(object as usize + offset as usize)
}

#[inline(always)]
pub fn field(object: u64, slot: u32) -> *mut u64 {
    at::<u64>(object, layout::SLOTS).wrapping_add(slot as usize)
}

/// Of a list or a string.
#[inline(always)]
pub unsafe fn length(object: u64) -> u64 {
    // SAFETY: both keep their length here.
    unsafe { at::<u32>(object, layout::LENGTH).read().into() }
}

#[inline(always)]
pub unsafe fn cells(list: u64, semantics: Semantics) -> *mut u8 {
    match semantics {
        Semantics::Reference => at(list, layout::FIXED_CELLS),
        // SAFETY: a growable list has this pointer.
        Semantics::Value => unsafe { at::<*mut u8>(list, layout::CELLS_POINTER).read() },
    }
}

/// A cell of a list, unless the list is null or the index is out of range.
#[inline(always)]
pub unsafe fn cell<T>(addressing: Addressing, list: u64, index: u64) -> Option<*mut T> {
    let index = index.wrapping_sub(addressing.first.into());
    // SAFETY: the list is not null, and the index is within it.
    unsafe {
        (list != 0 && index < length(list))
            .then(|| cells(list, addressing.semantics).cast::<T>().add(index as usize))
    }
}

/// The tag of a cell, in a list of fixed length that has tags.
pub unsafe fn tag(list: u64, index: u64) -> *mut u8 {
    // SAFETY: the tags follow the cells, which are words.
    unsafe { at::<u8>(list, layout::FIXED_CELLS).add((8 * length(list) + index) as usize) }
}

pub unsafe fn read(cells: *mut u8, index: u64, width: Width) -> u64 {
    // SAFETY: the caller vouches for the cell.
    unsafe {
        match width {
            Width::Byte => cells.cast::<i8>().add(index as usize).read() as u64,
            Width::Half => cells.cast::<i32>().add(index as usize).read() as u64,
            Width::Word => cells.cast::<u64>().add(index as usize).read(),
        }
    }
}

pub unsafe fn write(cells: *mut u8, index: u64, width: Width, bits: u64) {
    // SAFETY: the caller vouches for the cell.
    unsafe {
        match width {
            Width::Byte => cells.add(index as usize).write(bits as u8),
            Width::Half => cells.cast::<u32>().add(index as usize).write(bits as u32),
            Width::Word => cells.cast::<u64>().add(index as usize).write(bits),
        }
    }
}
