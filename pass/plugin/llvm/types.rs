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

unsafe extern "C" {
    fn congruent_is_float(ty: Type) -> bool;
    fn congruent_lane_width(ty: Type) -> u32;
    fn congruent_with_lane(ty: Type, lane: Type) -> Type;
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

    /// Whether this is a floating-point type.
    pub fn is_float(self) -> bool {
        unsafe { congruent_is_float(self) }
    }

    /// Whether this is a vector whose length is not known at compile time.
    pub fn is_scalable(self) -> bool {
        self.kind() == LLVMTypeKind::LLVMScalableVectorTypeKind
    }

    /// The type of a vector's elements, or any other type itself.
    pub fn lane(self) -> Type {
        let is_vector = self.kind() == LLVMTypeKind::LLVMVectorTypeKind || self.is_scalable();
        if is_vector { Type::of(unsafe { LLVMGetElementType(self.raw()) }) } else { self }
    }

    /// The bits in a lane of integers or floating-point numbers; zero for any other type.
    pub fn lane_width(self) -> u32 {
        unsafe { congruent_lane_width(self) }
    }

    /// The type with as many lanes as this one, each an integer of `width` bits.
    pub fn with_lane_width(self, width: u32) -> Type {
        unsafe { congruent_with_lane(self, self.sibling_integer(width)) }
    }

    /// The type of each field of a structure or an array; none for any other type.
    pub fn fields(self) -> impl ExactSizeIterator<Item = Type> {
        let is_array = self.kind() == LLVMTypeKind::LLVMArrayTypeKind;
        let count = match self.kind() {
            LLVMTypeKind::LLVMStructTypeKind => unsafe { LLVMCountStructElementTypes(self.raw()) },
            _ if is_array => unsafe { LLVMGetArrayLength2(self.raw()) as u32 },
            _ => 0,
        };
        (0..count).map(move |index| {
            Type::of(unsafe {
                if is_array {
                    LLVMGetElementType(self.raw())
                } else {
                    LLVMStructGetTypeAtIndex(self.raw(), index)
                }
            })
        })
    }

    /// The structure of `fields`, of which there is at least one.
    pub fn structure(fields: &[Type], packed: bool) -> Type {
        let (first, count) = (fields.as_ptr().cast_mut().cast(), fields.len() as u32);
        Type::of(unsafe {
            LLVMStructTypeInContext(LLVMGetTypeContext(fields[0].raw()), first, count, packed.into())
        })
    }

    /// The array of `len` of this type.
    pub fn array(self, len: u64) -> Type {
        Type::of(unsafe { LLVMArrayType2(self.raw(), len) })
    }

    /// The integer type of `width` bits, in this type's context.
    pub fn sibling_integer(self, width: u32) -> Type {
        Type::of(unsafe { LLVMIntTypeInContext(LLVMGetTypeContext(self.raw()), width) })
    }

    /// The type `void`, in this type's context.
    pub fn sibling_void(self) -> Type {
        Type::of(unsafe { LLVMVoidTypeInContext(LLVMGetTypeContext(self.raw())) })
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
    /// The distance between neighbours in an array of `ty`, which has a fixed size.
    pub fn allocated_bytes(self, ty: Type) -> u64 {
        unsafe { LLVMABISizeOfType(self.raw(), ty.raw()) }
    }

    /// Whether the most significant byte comes first.
    pub fn is_big_endian(self) -> bool {
        unsafe { LLVMByteOrder(self.raw()) == LLVMByteOrdering::LLVMBigEndian }
    }
}
