//! The modules that the diff compares, and the edits that put them in a normal form.
//! No analysis is kept in step.

use super::items::{Items, collect_items};
use super::sys::LLVMIntPredicate::{LLVMIntEQ, LLVMIntNE};
use super::sys::core::*;
use super::sys::target::LLVMABIAlignmentOfType;
use super::{
    Attribute, Block, Function, Layout, Metadata, Module, Opcode, Sink, Text, Type, Value, collect_text,
    copy_text,
};

/// A module that is not the host's. Its handles die with it.
pub struct OwnedModule(Module);

/// An edge that closes a cycle. It has a twin in the shim.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct BackEdge {
    pub from: Block,
    pub to: Block,
}

unsafe extern "C" {
    fn congruent_load_beside(other: Module, path: Text, error: Sink) -> Option<Module>;
    fn congruent_module_target(module: Module, out: Items<u8>);
    fn congruent_is_cplusplus(module: Module) -> bool;
    fn congruent_known_alignment(address: Value, layout: Layout) -> u64;
    fn congruent_slot_bytes(slot: Value) -> u64;
    fn congruent_using_instructions(instruction: Value, out: Items<Value>);
    fn congruent_may_unwind(instruction: Value) -> bool;
    fn congruent_set_number(instruction: Value, kind: u32, number: u32);
    fn congruent_number(instruction: Value, kind: u32) -> Option<Value>;
    fn congruent_fill_with_unknown(slot: Value, before: Value, name: Text);
    fn congruent_store_through_copy(store: Value);
    fn congruent_promote_slots(function: Function);
    fn congruent_drop_unreachable(function: Function);
    fn congruent_join_predecessor(block: Block) -> bool;
    fn congruent_back_edges(function: Function, out: Items<BackEdge>);
    fn congruent_escapes_block(instruction: Value) -> bool;
    fn congruent_copy_onto_edge(from: Block, block: Block) -> Block;
    fn congruent_select_to_branch(select: Value);
    fn congruent_folded(instruction: Value) -> Option<Value>;
    fn congruent_clear_unsigned_wrap(address: Value);
    fn congruent_may_inline(call: Value, callee: Function) -> bool;
    fn congruent_inline(call: Value, copies: Items<Value>);
    fn congruent_move_to_entry(instruction: Value);
}

impl OwnedModule {
    /// The module in a file, which must be valid, in the context of `other`, or else LLVM's complaint.
    pub fn load(path: &str, other: Module) -> Result<Self, String> {
        let mut loaded = None;
        let error = collect_text(|sink| loaded = unsafe { congruent_load_beside(other, path.into(), sink) });
        loaded.map(Self).ok_or(error)
    }

    /// The module.
    pub fn get(&self) -> Module {
        self.0
    }
}

impl Drop for OwnedModule {
    fn drop(&mut self) {
        unsafe { LLVMDisposeModule(self.0.raw()) }
    }
}

impl Module {
    /// Its triple, data layout and top-level assembly.
    pub fn target_text(self) -> Vec<u8> {
        collect_items(|out| unsafe { congruent_module_target(self, out) })
    }

    /// The name and value of each of its flags.
    pub fn flags(self) -> Vec<(String, Metadata)> {
        let mut count = 0;
        unsafe {
            let entries = LLVMCopyModuleFlagsMetadata(self.raw(), &raw mut count);
            let flag = |at| {
                let mut len = 0;
                let name = copy_text(LLVMModuleFlagEntriesGetKey(entries, at, &raw mut len), len);
                Some((name, Metadata::maybe(LLVMModuleFlagEntriesGetMetadata(entries, at))?))
            };
            let flags = (0..count as u32).filter_map(flag).collect();
            LLVMDisposeModuleFlagsMetadata(entries);
            flags
        }
    }

    /// Whether its debug information says that it was C++.
    pub fn is_cplusplus(self) -> bool {
        unsafe { congruent_is_cplusplus(self) }
    }
}

impl Function {
    /// The identity of its string attribute `name`.
    pub fn string_attribute(self, name: &str) -> Option<usize> {
        let (bytes, len) = (name.as_ptr().cast(), name.len() as u32);
        let found = unsafe { LLVMGetStringAttributeAtIndex(self.raw(), Attribute::WHOLE, bytes, len) };
        (!found.is_null()).then(|| found.addr())
    }

    /// Runs SROA, which keeps the blocks.
    pub fn promote_slots(self) {
        assert!(!self.as_symbol().is_declaration());
        unsafe { congruent_promote_slots(self) }
    }

    /// Deletes the blocks that the entry does not reach.
    pub fn drop_unreachable_blocks(self) {
        unsafe { congruent_drop_unreachable(self) }
    }

    /// The edges that a depth-first search finds to close cycles.
    pub fn back_edges(self) -> Vec<BackEdge> {
        assert!(!self.as_symbol().is_declaration());
        collect_items(|out| unsafe { congruent_back_edges(self, out) })
    }
}

impl Block {
    /// Appends it to its only predecessor, if it is that block's only successor. If so, the block is gone.
    pub fn join_predecessor(self) -> bool {
        unsafe { congruent_join_predecessor(self) }
    }

    /// Leads the edges from `from` to a new copy. No value of this block may escape it, and it is not its own
    /// successor.
    pub fn copy_onto_edge(self, from: Block) -> Block {
        assert!(from.successors().any(|next| next == self));
        unsafe { congruent_copy_onto_edge(from, self) }
    }
}

impl Value {
    /// The folder, file and line of a function, variable or instruction with debug information.
    pub fn source_position(self) -> Option<(String, String, u32)> {
        assert!(self.is_instruction() || self.as_symbol().is_some_and(|symbol| symbol.is_object()));
        let line = unsafe { LLVMGetDebugLocLine(self.raw()) };
        let text = |get: unsafe extern "C" fn(_, _) -> _| {
            let mut len = 0;
            unsafe { copy_text(get(self.raw(), &raw mut len), len as usize) }
        };
        (line > 0).then(|| (text(LLVMGetDebugLocDirectory), text(LLVMGetDebugLocFilename), line))
    }

    /// Attaches a number to an instruction, as metadata of this `kind`.
    pub fn set_number(self, kind: u32, number: u32) {
        assert!(self.is_instruction());
        unsafe { congruent_set_number(self, kind, number) }
    }

    /// That number.
    pub fn number(self, kind: u32) -> Option<u64> {
        assert!(self.is_instruction());
        unsafe { congruent_number(self, kind) }?.integer_bits()
    }

    /// Before an instruction, fills this `alloca` with bits of the address of the variable `name`, which
    /// nothing can fold.
    pub fn fill_with_unknown(self, before: Value, name: &str) {
        assert!(self.opcode() == Some(Opcode::LLVMAlloca) && before.block().is_some());
        unsafe { congruent_fill_with_unknown(self, before, name.into()) };
    }

    /// Makes this store of a number or pointer take it through a cast that does nothing, at its source line.
    pub fn store_through_copy(self) {
        assert!(self.opcode() == Some(Opcode::LLVMStore));
        unsafe { congruent_store_through_copy(self) }
    }

    /// Whether an instruction is used other than in its block and on the edges out of it.
    pub fn escapes_block(self) -> bool {
        assert!(self.block().is_some());
        unsafe { congruent_escapes_block(self) }
    }

    /// Replaces a select on one truth value by a branch and a φ.
    pub fn select_to_branch(self) {
        assert!(self.opcode() == Some(Opcode::LLVMSelect) && self.operand(0).ty().integer_width() == Some(1));
        unsafe { congruent_select_to_branch(self) }
    }

    /// The constant that an instruction on constants yields, unless its flags may make that poison.
    pub fn folded(self) -> Option<Value> {
        assert!(self.block().is_some());
        unsafe { congruent_folded(self) }
    }

    /// Whether this is poison or undef as a whole.
    pub fn is_undefined(self) -> bool {
        unsafe { LLVMIsUndef(self.raw()) != 0 }
    }

    /// Whether this is an `icmp eq` or `icmp ne`.
    pub fn is_equality(self) -> bool {
        self.opcode() == Some(Opcode::LLVMICmp)
            && matches!(unsafe { LLVMGetICmpPredicate(self.raw()) }, LLVMIntEQ | LLVMIntNE)
    }

    /// Drops `nuw` from a `getelementptr`.
    pub fn clear_unsigned_wrap(self) {
        assert!(self.opcode() == Some(Opcode::LLVMGetElementPtr));
        unsafe { congruent_clear_unsigned_wrap(self) }
    }

    /// Gives an `add` the flag `nsw`.
    pub fn set_no_signed_wrap(self) {
        assert!(self.opcode() == Some(Opcode::LLVMAdd));
        unsafe { LLVMSetNSW(self.raw(), 1) }
    }

    /// The alignment of a load, store or `alloca`.
    pub fn alignment(self) -> u64 {
        assert!(matches!(self.opcode(), Some(Opcode::LLVMLoad | Opcode::LLVMStore | Opcode::LLVMAlloca)));
        // The greatest alignment does not fit LLVM's result.
        match unsafe { LLVMGetAlignment(self.raw()) } {
            0 => 1 << 32,
            alignment => alignment.into(),
        }
    }

    /// The alignment that this pointer is sure to have.
    pub fn known_alignment(self, layout: Layout) -> u64 {
        assert!(self.ty().is_pointer());
        unsafe { congruent_known_alignment(self, layout) }
    }

    /// The size of an `alloca`, if that is fixed and not zero.
    pub fn slot_bytes(self) -> Option<u64> {
        assert!(self.opcode() == Some(Opcode::LLVMAlloca));
        Some(unsafe { congruent_slot_bytes(self) }).filter(|&bytes| bytes > 0)
    }

    /// The user of each use of an instruction.
    pub fn using_instructions(self) -> Vec<Value> {
        assert!(self.is_instruction());
        collect_items(|out| unsafe { congruent_using_instructions(self, out) })
    }

    /// Whether an exception may leave its function from this instruction.
    pub fn may_unwind(self) -> bool {
        assert!(self.is_instruction());
        unsafe { congruent_may_unwind(self) }
    }

    /// Lowers the alignment of a load or store to the usual one of `ty`.
    pub fn align_at_most_as(self, ty: Type, layout: Layout) {
        assert!(matches!(self.opcode(), Some(Opcode::LLVMLoad | Opcode::LLVMStore)));
        unsafe {
            let usual = LLVMABIAlignmentOfType(layout.raw(), ty.raw());
            LLVMSetAlignment(self.raw(), LLVMGetAlignment(self.raw()).min(usual));
        }
    }

    /// Whether the body of the callee of this call could stand in its place, attributes aside.
    pub fn may_inline(self) -> bool {
        let callee =
            self.callee().and_then(Value::as_function).filter(|callee| !callee.as_symbol().is_declaration());
        self.opcode() == Some(Opcode::LLVMCall)
            && callee.is_some_and(|callee| unsafe { congruent_may_inline(self, callee) })
    }

    /// Replaces this call by a plain copy of its callee's body, and returns the new instructions.
    pub fn inline(self) -> Vec<Value> {
        assert!(self.may_inline() && self.block().map(|block| block.function().as_value()) != self.callee());
        collect_items(|copies| unsafe { congruent_inline(self, copies) })
    }

    /// Moves an instruction to the top of its function.
    pub fn move_to_entry(self) {
        assert!(self.block().is_some());
        unsafe { congruent_move_to_entry(self) }
    }

    /// Erases an unused instruction.
    pub fn discard(self) {
        assert!(self.is_instruction() && !self.has_uses());
        unsafe { LLVMInstructionEraseFromParent(self.raw()) }
    }
}
