//! Types, their constants, and their sizes on the target.

use super::sys::core::*;
use super::sys::target::*;
use super::sys::{LLVMType, LLVMTypeKind};
use super::{Value, handle};

handle! {
    /// A type. Equal types have equal handles.
    Type(LLVMType)
}

handle! {
    /// A module's data layout.
    Layout(LLVMOpaqueTargetData)
}

impl Type {
    #[inline]
    pub(super) fn kind(self) -> LLVMTypeKind {
        unsafe { LLVMGetTypeKind(self.raw()) }
    }

    /// The width of an integer type.
    pub fn integer_width(self) -> Option<u32> {
        (self.kind() == LLVMTypeKind::LLVMIntegerTypeKind).then(|| unsafe { LLVMGetIntTypeWidth(self.raw()) })
    }

    /// Whether this is a pointer type.
    pub fn is_pointer(self) -> bool {
        self.kind() == LLVMTypeKind::LLVMPointerTypeKind
    }

    /// The integer type of `width` bits, in this type's context.
    pub fn sibling_integer(self, width: u32) -> Type {
        Type::of(unsafe { LLVMIntTypeInContext(LLVMGetTypeContext(self.raw()), width) })
    }

    /// The constant of this integer type with the low bits of `bits`.
    pub fn integer(self, bits: u64) -> Value {
        let width = self.integer_width().expect("an integer type");
        let low_bits = bits & (u64::MAX >> 64u32.saturating_sub(width));
        Value::of(unsafe { LLVMConstInt(self.raw(), low_bits, 0) })
    }

    /// The zero of this type.
    pub fn zero(self) -> Value {
        Value::of(unsafe { LLVMConstNull(self.raw()) })
    }

    /// The poison of this type.
    pub fn poison(self) -> Value {
        Value::of(unsafe { LLVMGetPoison(self.raw()) })
    }
}

impl Layout {
    /// Whether the most significant byte comes first.
    pub fn is_big_endian(self) -> bool {
        unsafe { LLVMByteOrder(self.raw()) == LLVMByteOrdering::LLVMBigEndian }
    }
}
