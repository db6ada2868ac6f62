//! Addresses in bytes, and the places that they lead to.

use congruent_core::sequence::{Kind, Object, Place, Source};

use super::Reader;
use crate::llvm::{Step, Value};

/// `nuw` among the flags of a `getelementptr`. With it, a negative index and a negative offset differ.
const NO_UNSIGNED_WRAP: u32 = 4;

/// An address, as a constant offset from another.
#[derive(Clone, Copy)]
pub struct Pointer {
    object: Object,
    base: Source,
    offset: i64,
}

impl Pointer {
    pub fn at(base: Source, object: Object) -> Self {
        Self { object, base, offset: 0 }
    }
}

/// Adds to `key` the arithmetic of a `getelementptr`, whatever types spell it, and returns the indices that are
/// left as operands. Constant steps in a row become one, unless they go backwards and so might leave the object.
pub fn spell_steps(steps: &[Step], flags: u32, key: &mut Vec<u64>) -> (Vec<Value>, Option<i64>) {
    let (mut indices, mut run, mut total) = (Vec::new(), 0i64, Some(0i64));
    for step in steps {
        let bytes = fixed_bytes(step).filter(|&bytes| bytes >= 0 || flags & NO_UNSIGNED_WRAP == 0);
        total = total.zip(bytes).and_then(|(total, bytes)| total.checked_add(bytes));
        if let Some(longer) = bytes.filter(|&bytes| bytes >= 0).and_then(|bytes| run.checked_add(bytes)) {
            run = longer;
            continue;
        }
        let kind = u64::from(step.is_field) + 2 * u64::from(step.is_scalable);
        key.extend([std::mem::take(&mut run) as u64, bytes.map_or(kind, |_| 4)]);
        key.push(bytes.map_or(step.bytes, |bytes| bytes as u64));
        indices.extend(bytes.is_none().then_some(step.index));
    }
    key.push(run as u64);
    (indices, total)
}

fn fixed_bytes(step: &Step) -> Option<i64> {
    let bytes = i64::try_from(step.bytes).ok().filter(|_| !step.is_scalable)?;
    if step.is_field {
        return Some(bytes);
    }
    // An index that is too wide makes the address poison, which a product of zero would hide.
    bytes.checked_mul(step.index.signed_bits().filter(|&index| bytes != 0 || index == 0)?)
}

impl Reader<'_> {
    pub(super) fn address(&mut self, address: Value, base: Value) {
        address.address_steps(self.layout, &mut self.steps);
        let before = self.key.len();
        let (indices, offset) = spell_steps(&self.steps, address.flag_bits(), &mut self.key);
        let (from, pointer) = (self.meaning(base), self.pointer(base));
        if self.key[before..] == [0] && address.ty() == base.ty() && !self.is_pinned {
            self.define(address, super::Meaning { pointer, ..from });
            return;
        }
        self.operands.push(from.operand);
        self.add_operands(&indices);
        let operation = self.operation(Kind::Pure);
        let result = &mut self.push(address, operation).pointer;
        *result = match offset.and_then(|offset| offset.checked_add(pointer.offset)) {
            Some(offset) => Pointer { offset, ..pointer },
            None => Pointer { object: pointer.object, ..*result },
        };
    }

    fn pointer(&mut self, address: Value) -> Pointer {
        let constant = address.describe_constant(self.layout);
        match constant.filter(|constant| constant.base.as_symbol().is_some_and(|base| base.is_variable())) {
            Some(constant) => {
                let base = self.naming.constant(self.labels, constant.base);
                Pointer { object: Object::Global(base), base, offset: constant.number }
            }
            None => self.meaning(address).pointer,
        }
    }

    /// The `size` bytes at `address`. Offsets that are large enough to wrap in its address space tell nothing.
    pub(super) fn place(&mut self, address: Value, size: Option<u64>) -> Place {
        let Pointer { object, base, offset } = self.pointer(address);
        let bound = (1u64 << self.layout.index_type(address.ty()).lane_width().min(30)) / 4;
        let size = size.filter(|&size| size > 0 && size < bound && offset.unsigned_abs() < bound);
        Place { object, bytes: size.map(|size| (base, offset as i32, offset as i32 + size as i32)) }
    }
}
