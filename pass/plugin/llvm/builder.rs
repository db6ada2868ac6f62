//! Making instructions. Operations on constants fold, so a result need not be an instruction.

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
}

impl Drop for Builder {
    fn drop(&mut self) {
        unsafe { LLVMDisposeBuilder(self.0) }
    }
}
