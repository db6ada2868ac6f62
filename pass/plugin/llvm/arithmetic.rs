//! Integer constants of any width, the flags of integer operations, and the parts of an address.

use super::sys::core::*;
use super::{Builder, Layout, Opcode, Type, Value};

unsafe extern "C" {
    fn congruent_splat_bits(value: Value, words: &mut [u64; 2]) -> bool;
    fn congruent_splat(ty: Type, words: &[u64; 2]) -> Value;
    fn congruent_resize_splat(value: Value, ty: Type, is_signed: bool) -> Option<Value>;
    fn congruent_power_of_two(ty: Type, exponent: u32) -> Value;
    fn congruent_only_nonzero_value(instruction: Value, layout: Layout) -> Option<Value>;
    fn congruent_address_terms(address: Value, layout: Layout, terms: *mut Option<Value>) -> Option<Value>;
    fn congruent_is_min_or_max(value: Value) -> bool;
    fn congruent_is_difference_or_zero(value: Value) -> bool;
    fn congruent_index_type(layout: Layout, pointer: Type) -> Type;
    fn congruent_is_never_undef(value: Value) -> bool;
    fn congruent_has_more_uses_than(value: Value, count: u32) -> bool;
}

/// What a `getelementptr` adds to its pointer. The constants have the pointer's index type.
pub struct Offsets {
    /// Each variable index, with the bytes for each unit of it.
    pub terms: Vec<(Value, Value)>,
    /// The bytes that the constant indices add.
    pub constant: Value,
}

impl Type {
    /// Whether this is an integer type, or a vector of one.
    pub fn has_integer_lanes(self) -> bool {
        self.lane().integer_width().is_some()
    }

    /// The constant with the low bits of `bits` in every lane.
    pub fn splat(self, bits: u128) -> Value {
        assert!(self.has_integer_lanes());
        unsafe { congruent_splat(self, &[bits as u64, (bits >> 64) as u64]) }
    }

    /// The constant with 2 to the `exponent`, wrapped, in every lane.
    pub fn power_of_two(self, exponent: u32) -> Value {
        assert!(self.has_integer_lanes());
        unsafe { congruent_power_of_two(self, exponent) }
    }
}

impl Layout {
    /// The type in which offsets from a `pointer` are computed; any other type itself.
    pub fn index_type(self, pointer: Type) -> Type {
        if pointer.is_pointer() { unsafe { congruent_index_type(self, pointer) } } else { pointer }
    }
}

impl Value {
    /// The bits in every lane of an integer constant, if they are the same and fit.
    pub fn splat_bits(self) -> Option<u128> {
        let mut words = [0; 2];
        unsafe { congruent_splat_bits(self, &mut words) }
            .then(|| u128::from(words[1]) << 64 | u128::from(words[0]))
    }

    /// An integer constant with the same bits in every lane, extended or truncated to `ty`.
    pub fn resize_splat(self, ty: Type, is_signed: bool) -> Option<Value> {
        assert!(ty.has_integer_lanes());
        unsafe { congruent_resize_splat(self, ty, is_signed) }
    }

    /// Whether this operation is poison unless its result is exact, taken as signed or else as unsigned.
    pub fn promises_no_wrap(self, is_signed: bool) -> bool {
        use Opcode::*;
        match self.opcode() {
            Some(LLVMAdd | LLVMSub | LLVMMul | LLVMShl | LLVMTrunc) => unsafe {
                (if is_signed { LLVMGetNSW(self.raw()) } else { LLVMGetNUW(self.raw()) }) != 0
            },
            Some(LLVMOr) => unsafe { LLVMGetIsDisjoint(self.raw()) != 0 },
            Some(LLVMZExt) => !is_signed || unsafe { LLVMGetNNeg(self.raw()) != 0 },
            _ => false,
        }
    }

    /// The one value other than zero and poison that each lane of this integer instruction can have.
    pub fn only_nonzero_value(self, layout: Layout) -> Option<Value> {
        assert!(self.is_instruction() && self.ty().has_integer_lanes());
        unsafe { congruent_only_nonzero_value(self, layout) }
    }

    /// The offsets of a `getelementptr` that yields one pointer, unless one depends on a scalable size.
    pub fn offsets(self, layout: Layout) -> Option<Offsets> {
        assert!(self.opcode() == Some(Opcode::LLVMGetElementPtr) && self.ty().is_pointer());
        // Room for a term for each index, and the null.
        let mut terms = vec![None; 2 * self.operand_count()];
        let constant = unsafe { congruent_address_terms(self, layout, terms.as_mut_ptr()) }?;
        Some(Offsets { terms: terms.chunks(2).map_while(|term| term[0].zip(term[1])).collect(), constant })
    }

    /// Whether this is a call that yields the lesser or the greater of two integers.
    pub fn is_min_or_max(self) -> bool {
        unsafe { congruent_is_min_or_max(self) }
    }

    /// Whether this is a call of `llvm.usub.sat`.
    pub fn is_difference_or_zero(self) -> bool {
        unsafe { congruent_is_difference_or_zero(self) }
    }

    /// Whether this is never undef. It may be poison.
    pub fn is_never_undef(self) -> bool {
        unsafe { congruent_is_never_undef(self) }
    }

    /// Whether this instruction has more than `count` uses.
    pub fn has_more_uses_than(self, count: u32) -> bool {
        assert!(self.is_instruction());
        unsafe { congruent_has_more_uses_than(self, count) }
    }

    /// Names this value, if it is an instruction, after `model`, if that has a name.
    pub fn name_after(self, model: Value, suffix: &str) {
        let name = model.name();
        if self.is_instruction() && !name.is_empty() {
            let name = name + suffix;
            unsafe { LLVMSetValueName2(self.raw(), name.as_ptr().cast(), name.len()) }
        }
    }
}

impl Builder {
    /// An integer, extended or truncated to `ty`.
    pub fn resize(&self, value: Value, ty: Type, is_signed: bool) -> Value {
        assert!(value.ty().has_integer_lanes() && ty.has_integer_lanes());
        Value::of(unsafe {
            LLVMBuildIntCast2(self.raw(), value.raw(), ty.raw(), is_signed.into(), c"".as_ptr())
        })
    }
}
