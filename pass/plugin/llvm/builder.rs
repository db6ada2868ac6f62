//! Making instructions. Operations on constants fold, so a result need not be an instruction.

use super::sys::LLVMIntPredicate::LLVMIntNE;
use super::sys::core::*;
use super::sys::prelude::LLVMBuilderRef;
use super::{Block, Opcode, Type, Value};

/// Inserts instructions at one place. They carry no flags.
pub struct Builder(LLVMBuilderRef);

impl Builder {
    /// A builder that inserts before `instruction`, at its source location.
    pub fn before(instruction: Value) -> Self {
        assert!(instruction.is_instruction());
        let builder = Self::in_context_of(instruction);
        unsafe { LLVMPositionBuilderBefore(builder.0, instruction.raw()) };
        builder
    }

    fn in_context_of(value: Value) -> Self {
        Self(unsafe { LLVMCreateBuilderInContext(LLVMGetTypeContext(value.ty().raw())) })
    }

    pub(super) fn raw(&self) -> LLVMBuilderRef {
        self.0
    }

    /// A φ with no inputs yet, at the top of `block`.
    pub fn phi(block: Block, ty: Type) -> Value {
        let first = block.instructions().next().expect("a block has a terminator");
        let builder = Self::in_context_of(first);
        unsafe {
            LLVMPositionBuilderBeforeInstrAndDbgRecords(builder.0, first.raw());
            LLVMSetCurrentDebugLocation2(builder.0, std::ptr::null_mut());
            Value::of(LLVMBuildPhi(builder.0, ty.raw(), c"".as_ptr()))
        }
    }

    /// A binary operation.
    pub fn binary(&self, opcode: Opcode, left: Value, right: Value) -> Value {
        assert!(left.ty() == right.ty());
        Value::of(unsafe { LLVMBuildBinOp(self.0, opcode, left.raw(), right.raw(), c"".as_ptr()) })
    }

    /// A conversion to `ty`, or `value` itself if it has that type.
    pub fn cast(&self, opcode: Opcode, value: Value, ty: Type) -> Value {
        Value::of(unsafe { LLVMBuildCast(self.0, opcode, value.raw(), ty.raw(), c"".as_ptr()) })
    }

    /// A `freeze`.
    pub fn freeze(&self, value: Value) -> Value {
        Value::of(unsafe { LLVMBuildFreeze(self.0, value.raw(), c"".as_ptr()) })
    }

    /// A `select`.
    pub fn select(&self, condition: Value, if_true: Value, if_false: Value) -> Value {
        assert!(if_true.ty() == if_false.ty());
        Value::of(unsafe {
            LLVMBuildSelect(self.0, condition.raw(), if_true.raw(), if_false.raw(), c"".as_ptr())
        })
    }

    /// An `icmp ne`.
    pub fn not_equal(&self, left: Value, right: Value) -> Value {
        assert!(left.ty() == right.ty());
        Value::of(unsafe { LLVMBuildICmp(self.0, LLVMIntNE, left.raw(), right.raw(), c"".as_ptr()) })
    }

    /// One field of an aggregate.
    pub fn extract(&self, aggregate: Value, index: u32) -> Value {
        Value::of(unsafe { LLVMBuildExtractValue(self.0, aggregate.raw(), index, c"".as_ptr()) })
    }

    /// The address `bytes` bytes after `address`.
    pub fn offset(&self, address: Value, bytes: Value) -> Value {
        let byte = bytes.ty().sibling_integer(8).raw();
        Value::of(unsafe { LLVMBuildGEP2(self.0, byte, address.raw(), &mut bytes.raw(), 1, c"".as_ptr()) })
    }
}

impl Drop for Builder {
    fn drop(&mut self) {
        unsafe { LLVMDisposeBuilder(self.0) }
    }
}
