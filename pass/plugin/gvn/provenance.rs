//! When one pointer may stand for another that has the same address.
//!
//! LLVM's own test also accepts null, a constant global, and a pointer behind `launder.invariant.group`. But a pointer
//! may have such an address and belong to another object, be the only lawful way to a `noalias` one, or start a new
//! invariant group.

use crate::llvm::{Opcode, Value};

/// How many values are read to find the origin of one pointer.
const MAX_VALUES_READ: usize = 16;

/// Whether `to` may do all that `from` may, once the two compare equal.
pub fn may_replace(from: Value, to: Value) -> bool {
    let is_failed_allocation = to == to.ty().zero() && from.is_allocation_or_null();
    is_failed_allocation || origin(from).is_some_and(|object| origin(to) == Some(object))
}

/// The one value from which `pointer` comes by address arithmetic, φs and selects alone.
fn origin(pointer: Value) -> Option<Value> {
    let (mut pending, mut seen, mut origin) = (vec![pointer], Vec::new(), None);
    while let Some(value) = pending.pop() {
        if seen.contains(&value) {
            continue;
        }
        seen.push(value);
        match value.opcode() {
            _ if seen.len() + value.operand_count() > MAX_VALUES_READ && value.is_phi() => return None,
            _ if seen.len() > MAX_VALUES_READ => return None,
            _ if value.is_address() => pending.push(value.base_pointer()),
            Some(Opcode::LLVMPHI) => pending.extend(value.operands()),
            Some(Opcode::LLVMSelect) => pending.extend(value.operands().skip(1)),
            _ if origin.replace(value).is_some() => return None,
            _ => {}
        }
    }
    origin
}
