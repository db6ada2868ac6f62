//! Modules, functions and blocks.

use std::iter::successors;

use super::sys::core::*;
use super::sys::target::LLVMGetModuleDataLayout;
use super::sys::{LLVMBasicBlock, LLVMModule, LLVMValue};
use super::{Layout, Value, handle};

handle! {
    /// A module.
    Module(LLVMModule)
}

handle! {
    /// A function.
    Function(LLVMValue)
}

handle! {
    /// A basic block.
    Block(LLVMBasicBlock)
}

impl Module {
    /// The data layout.
    pub fn layout(self) -> Layout {
        Layout::of(unsafe { LLVMGetModuleDataLayout(self.raw()) })
    }

    /// The functions, declarations too, in order.
    pub fn functions(self) -> impl Iterator<Item = Function> {
        let first = Function::maybe(unsafe { LLVMGetFirstFunction(self.raw()) });
        successors(first, |function| Function::maybe(unsafe { LLVMGetNextFunction(function.raw()) }))
    }
}

impl Function {
    /// Whether the function says how it treats denormal numbers, and so may flush them.
    pub fn has_denormal_mode(self) -> bool {
        ["denormal-fp-math", "denormal-fp-math-f32"].iter().any(|name| {
            let whole = super::sys::LLVMAttributeFunctionIndex;
            !unsafe {
                LLVMGetStringAttributeAtIndex(
                    self.as_value().raw(),
                    whole,
                    name.as_ptr().cast(),
                    name.len() as u32,
                )
            }
            .is_null()
        })
    }

    /// The function as a constant.
    pub fn as_value(self) -> Value {
        Value::of(self.raw())
    }

    /// The module that holds it.
    pub fn module(self) -> Module {
        Module::of(unsafe { LLVMGetGlobalParent(self.raw()) })
    }

    /// The arguments, in order.
    pub fn arguments(self) -> impl Iterator<Item = Value> {
        let count = unsafe { LLVMCountParams(self.raw()) };
        (0..count).map(move |position| Value::of(unsafe { LLVMGetParam(self.raw(), position) }))
    }

    /// The blocks, the entry first.
    pub fn blocks(self) -> impl Iterator<Item = Block> {
        let first = Block::maybe(unsafe { LLVMGetFirstBasicBlock(self.raw()) });
        successors(first, |block| Block::maybe(unsafe { LLVMGetNextBasicBlock(block.raw()) }))
    }
}

impl Block {
    /// The function that holds it.
    pub fn function(self) -> Function {
        Function::of(unsafe { LLVMGetBasicBlockParent(self.raw()) })
    }

    /// The instructions, in order.
    pub fn instructions(self) -> impl Iterator<Item = Value> {
        let first = Value::maybe(unsafe { LLVMGetFirstInstruction(self.raw()) });
        successors(first, |instruction| Value::maybe(unsafe { LLVMGetNextInstruction(instruction.raw()) }))
    }

    /// The last instruction.
    pub fn terminator(self) -> Value {
        Value::of(unsafe { LLVMGetBasicBlockTerminator(self.raw()) })
    }

    /// The target of each edge out of the block, in the terminator's order.
    pub fn successors(self) -> impl ExactSizeIterator<Item = Block> {
        let terminator = self.terminator().raw();
        let count = unsafe { LLVMGetNumSuccessors(terminator) };
        (0..count).map(move |edge| Block::of(unsafe { LLVMGetSuccessor(terminator, edge) }))
    }
}
