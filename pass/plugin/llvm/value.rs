//! Values: instructions, arguments and constants.

use super::sys::core::*;
use super::sys::{LLVMOpcode, LLVMValue};
use super::{Block, Sink, Type, collect_text, copy_text, handle};

handle! {
    /// An instruction, an argument or a constant.
    Value(LLVMValue)
}

unsafe extern "C" {
    fn congruent_insertion_point(instruction: Value) -> Option<Value>;
    fn congruent_print_operand(value: Value, sink: Sink);
    fn congruent_drop_poison_annotations(instruction: Value);
}

impl Value {
    /// The type.
    #[inline]
    pub fn ty(self) -> Type {
        Type::of(unsafe { LLVMTypeOf(self.raw()) })
    }

    /// The name, which may be empty.
    pub fn name(self) -> String {
        let mut len = 0;
        unsafe { copy_text(LLVMGetValueName2(self.raw(), &mut len), len) }
    }

    /// The value as an operand is written: `%x`, `@g`, `7`. Linear in the function if it has no name.
    pub fn as_operand_text(self) -> String {
        collect_text(|sink| unsafe { congruent_print_operand(self, sink) })
    }

    /// The opcode, if this is an instruction.
    #[inline]
    pub fn opcode(self) -> Option<LLVMOpcode> {
        self.is_instruction().then(|| unsafe { LLVMGetInstructionOpcode(self.raw()) })
    }

    /// Whether this is an instruction.
    #[inline]
    pub fn is_instruction(self) -> bool {
        !unsafe { LLVMIsAInstruction(self.raw()) }.is_null()
    }

    /// Whether this is a constant; globals are.
    #[inline]
    pub fn is_constant(self) -> bool {
        unsafe { LLVMIsConstant(self.raw()) != 0 }
    }

    /// Whether this is undef or poison, or a vector or aggregate constant with some in it.
    pub fn has_undef(self) -> bool {
        let mut pending = vec![self.raw()];
        while let Some(value) = pending.pop() {
            let has_parts = [LLVMIsAConstantVector, LLVMIsAConstantStruct, LLVMIsAConstantArray]
                .iter()
                .any(|is_a| !unsafe { is_a(value) }.is_null());
            if has_parts {
                pending.extend(
                    (0..unsafe { LLVMGetNumOperands(value) } as u32)
                        .map(|at| unsafe { LLVMGetOperand(value, at) }),
                );
            } else if unsafe { LLVMIsUndef(value) } != 0 {
                return true;
            }
        }
        false
    }

    /// The bits of an integer constant of at most 64 bits.
    pub fn integer_bits(self) -> Option<u64> {
        let is_small =
            !unsafe { LLVMIsAConstantInt(self.raw()) }.is_null() && self.ty().integer_width()? <= 64;
        is_small.then(|| unsafe { LLVMConstIntGetZExtValue(self.raw()) })
    }

    /// The block of an instruction.
    pub fn block(self) -> Option<Block> {
        self.is_instruction().then(|| Block::maybe(unsafe { LLVMGetInstructionParent(self.raw()) }))?
    }

    /// The instruction after this one in its block.
    pub fn next_instruction(self) -> Option<Value> {
        self.is_instruction().then(|| Value::maybe(unsafe { LLVMGetNextInstruction(self.raw()) }))?
    }

    /// The first instruction of its block, from this one on, before which others may be inserted.
    pub fn insertion_point(self) -> Option<Value> {
        assert!(self.block().is_some());
        unsafe { congruent_insertion_point(self) }
    }

    /// The number of operands of an instruction; zero for any other value.
    pub fn operand_count(self) -> usize {
        if self.is_instruction() { unsafe { LLVMGetNumOperands(self.raw()) as usize } } else { 0 }
    }

    /// One operand of an instruction.
    pub fn operand(self, position: usize) -> Value {
        assert!(position < self.operand_count());
        Value::of(unsafe { LLVMGetOperand(self.raw(), position as u32) })
    }

    /// The operands of an instruction.
    pub fn operands(self) -> impl Iterator<Item = Value> {
        (0..self.operand_count() as u32)
            .map(move |position| Value::of(unsafe { LLVMGetOperand(self.raw(), position) }))
    }

    /// The inputs of a φ, each with the block it comes from; none for any other value.
    pub fn incoming(self) -> impl Iterator<Item = (Value, Block)> {
        let count = if self.is_phi() { unsafe { LLVMCountIncoming(self.raw()) } } else { 0 };
        (0..count).map(move |entry| unsafe {
            (
                Value::of(LLVMGetIncomingValue(self.raw(), entry)),
                Block::of(LLVMGetIncomingBlock(self.raw(), entry)),
            )
        })
    }

    /// Whether this is a φ.
    pub fn is_phi(self) -> bool {
        !unsafe { LLVMIsAPHINode(self.raw()) }.is_null()
    }

    /// Whether anything uses this value, which must not be a constant.
    pub fn has_uses(self) -> bool {
        assert!(!self.is_constant());
        !unsafe { LLVMGetFirstUse(self.raw()) }.is_null()
    }

    /// Sets one operand of an instruction.
    pub fn set_operand(self, position: usize, operand: Value) {
        assert!(position < self.operand_count());
        unsafe { LLVMSetOperand(self.raw(), position as u32, operand.raw()) }
    }

    /// Adds an input to a φ.
    pub fn add_incoming(self, input: Value, from: Block) {
        assert!(self.is_phi());
        unsafe { LLVMAddIncoming(self.raw(), &mut input.raw(), &mut from.raw(), 1) }
    }

    /// Makes every use of this value, debug records too, a use of `replacement`.
    pub fn replace_all_uses_with(self, replacement: Value) {
        assert!(self != replacement && self.ty() == replacement.ty());
        unsafe { LLVMReplaceAllUsesWith(self.raw(), replacement.raw()) }
    }

    /// Drops the flags, metadata and return attributes by which an instruction may yield poison.
    pub fn drop_poison_annotations(self) {
        assert!(self.is_instruction());
        unsafe { congruent_drop_poison_annotations(self) }
    }
}
